package typeset

import (
	"cmp"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

var fenceFunctions = map[string]string{"abs": "||", "len": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}

func (l *layout) name(e *syntax.Name) *box {
	switch {
	case e.Constant && e.Name == "i":
		return letter('i', roman)
	case e.Constant && e.Name == syntax.Inf:
		return sign("∞")
	case e.Constant:
		return fromName(e.Name)
	case e.Def != nil:
		return l.symbol(l.symbolOf(e.Def), e.Name, nil)
	}
	return l.variable(e.Source, e.Name)
}

// variable sets a variable, which looks like the definition that it may hide.
func (l *layout) variable(source *syntax.Source, name string) *box {
	tex := l.Library.Notation(source, name, 0)
	if def := l.Library.Lookup(source, name, 0); def != nil {
		tex = cmp.Or(tex, def.Symbol)
	}
	return l.symbol(tex, name, nil)
}

func (l *layout) symbolOf(def *syntax.Def) string {
	if record := l.Library.Record(&syntax.Call{Name: def.Name, Args: make([]syntax.Expr, len(def.Args)), Def: def}); record != nil {
		return record.TeX
	}
	return cmp.Or(def.Symbol, l.Library.Notation(def.Source, def.Name, len(def.Args)))
}

func (l *layout) head(def *syntax.Def) *box {
	var args []syntax.Expr
	for _, arg := range def.Args {
		args = append(args, &syntax.Name{Span: def.Span, Name: arg})
	}
	return l.symbol(l.symbolOf(def), def.Name, args)
}

// symbol sets a name and its arguments by tex, or by the name's own spelling if
// there is no tex or it is not understood.
func (l *layout) symbol(tex, name string, args []syntax.Expr) *box {
	if b, ok := l.fromTeX(tex, args, false); ok {
		return b
	}
	if args == nil {
		return fromName(name)
	}
	return row(fromName(name), parens(commas(l.each(args))))
}

func (l *layout) call(e *syntax.Call) *box {
	record := l.Library.Record(e)
	switch {
	case e.IsDerivative():
		return l.derivative(e)
	case record == nil && e.Def != nil:
		return l.symbol(l.symbolOf(e.Def), e.Name, e.Args)
	}
	tex := l.Library.Notation(e.Source, e.Name, len(e.Args))
	if tex == "" {
		if b := l.builtin(e); b != nil {
			return b
		}
		if record != nil {
			tex = record.TeX
		}
	}
	if b, ok := l.fromTeX(tex, e.Args, record != nil && tex == record.TeX); ok {
		return b
	}
	if len(e.Args) == 0 {
		return fromName(e.Name)
	}
	return row(word(e.Name), parens(commas(l.each(e.Args))))
}

func (l *layout) isElementary(e *syntax.Call) bool {
	return l.operator(e) != ""
}

// operator returns the name of a function that needs no brackets around a
// simple argument, or "".
func (l *layout) operator(e *syntax.Call) string {
	if record := l.Library.Record(e); record != nil {
		return record.Operator
	}
	return ""
}

func (l *layout) elementary(name *box, arg syntax.Expr) *box {
	x := l.expr(arg)
	closed := loose(syntax.PowerLevel, name, parens(x))
	if l.inScript || x.kind != fractionBox && x.kind != letterBox && x.kind != numberBox && (x.kind != scriptsBox || x.parts[0].kind == fenceBox) {
		return closed
	}
	b := loose(syntax.ProductLevel, name, space(thinSpace), x)
	b.closed = closed
	return b
}

// builtin sets the functions that have a customary notation, and returns nil
// for the others.
func (l *layout) builtin(e *syntax.Call) *box {
	args := e.Args
	infix := func(level syntax.Precedence, set func(syntax.Expr) *box, op *box) *box {
		return loose(level, bracket(syntax.PowerLevel, set(args[0])), op, bracket(syntax.PowerLevel, set(args[1])))
	}
	if l.isElementary(e) {
		return l.elementary(word(l.operator(e)), args[0])
	}
	if pair := fenceFunctions[e.Name]; pair != "" {
		return fence(pair, l.expr(args[0]))
	}
	switch e.Name {
	case "sqrt":
		return l.root("", l.expr(args[0]))
	case "cbrt":
		return l.root("3", l.expr(args[0]))
	case "exp":
		if x := l.script(args[0]); !x.tall && x.width < l.Width/3 {
			return scripts(letter('e', italic), nil, x)
		}
		return loose(syntax.PowerLevel, word("exp"), parens(l.expr(args[0])))
	case "conj":
		return accent("‾", l.expr(args[0]))
	case "factorial":
		return loose(syntax.PowerLevel, l.at(syntax.AtomLevel, args[0]), sign("!"))
	case "binomial":
		return parens(fraction(binomialBox, l.expr(args[0]), l.expr(args[1])))
	case "even", "odd":
		return loose(syntax.CompareLevel, l.at(syntax.SumLevel, args[0]), word(" "+e.Name))
	case "mod":
		return infix(syntax.RangeLevel, l.expr, word(" mod "))
	case "join":
		return infix(syntax.RangeLevel, l.set, binary("⊔"))
	case "kron":
		return infix(syntax.RangeLevel, l.expr, binary("⊗"))
	case "identity":
		return scripts(letter('1', bold), l.script(args[0]), nil)
	case "transpose":
		return raised(l.expr(args[0]), letter('T', sansSerif))
	case "entry":
		return scripts(fence("[]", l.expr(args[0])), l.small(func() *box { return commas(l.each(args[1:])) }), nil)
	case "block":
		return scripts(fence("[]", l.expr(args[0])), l.small(func() *box { return parens(commas(l.each(args[1:]))) }), nil)
	case "matrix":
		return l.matrix(args[0])
	}
	return nil
}

func (l *layout) root(degree string, x *box) *box {
	x = folded(x, widestPiece*l.Width)
	return composite(rootBox, degree, x.width+0.9, x)
}

// matrix sets a matrix whose rows are written out, and returns nil for another.
func (l *layout) matrix(e syntax.Expr) *box {
	list, ok := plain[*syntax.List](l, e)
	if !ok || len(list.Items) == 0 {
		return nil
	}
	for _, item := range list.Items {
		if _, ok := plain[*syntax.List](l, item); !ok {
			return nil
		}
	}
	var rows [][]*box
	for _, item := range list.Items {
		rows = append(rows, l.each(item.(*syntax.List).Items))
		if l.budget < 0 {
			break
		}
	}
	return parens(table("c", rows...))
}
