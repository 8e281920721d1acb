package typeset

import (
	"math/big"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// What lies past these bounds is set as an ellipsis. Nobody could read it, and
// TeX would run out of room.
const (
	maxNodes  = 3000
	maxDepth  = 40
	maxDigits = 60
)

var relations = map[syntax.Op]string{
	syntax.Equal: "=", syntax.NotEqual: "≠", syntax.Less: "<", syntax.LessEq: "≤",
	syntax.Greater: ">", syntax.GreaterEq: "≥", syntax.In: "∈", syntax.NotIn: "∉", syntax.Approx: "≈",
}

// layout turns the expressions of one formula into boxes.
type layout struct {
	Setter
	budget, depth int
	editing       []syntax.Expr
	inScript      bool // fractions take a slash
	inFraction    bool // short ones do
}

func (l *layout) expr(e syntax.Expr) *box { return l.reading(e, l.bare) }

// at sets e where something looser than least needs brackets.
func (l *layout) at(least syntax.Precedence, e syntax.Expr) *box { return bracket(least, l.expr(e)) }

func bracket(least syntax.Precedence, b *box) *box {
	if b.level < least {
		return parens(b)
	}
	return b
}

// reading passes to build the node that e stands for in this reading, and
// highlights the result if e is marked.
func (l *layout) reading(e syntax.Expr, build func(syntax.Expr) *box) (b *box) {
	l.budget--
	if l.budget < 0 || l.depth == maxDepth {
		return sign("…")
	}
	l.depth++
	defer func() { l.depth-- }()
	fresh := !slices.Contains(l.editing, e)
	if replacement := l.Edits[e]; replacement != nil && fresh {
		l.editing = append(l.editing, e)
		b = l.reading(replacement, build)
		l.editing = l.editing[:len(l.editing)-1]
	} else if misprint, ok := e.(*syntax.Misprint); ok {
		b = l.reading(misprint.Corrected, build)
	} else {
		b = build(e)
	}
	if fresh && slices.Contains(l.Marked, e) {
		return mark(b)
	}
	return b
}

// plain returns e as a T if it is one, and neither edited nor marked. Only then
// may its parent take it apart.
func plain[T syntax.Expr](l *layout, e syntax.Expr) (T, bool) {
	node, ok := e.(T)
	return node, ok && l.Edits[e] == nil && !slices.Contains(l.Marked, e)
}

func (l *layout) binaryOf(e syntax.Expr, ops ...syntax.Op) (*syntax.Binary, bool) {
	node, ok := plain[*syntax.Binary](l, e)
	return node, ok && slices.Contains(ops, node.Op)
}

// spine returns the operations of a chain such as a + b - c, from the left.
func (l *layout) spine(last *syntax.Binary, ops ...syntax.Op) []*syntax.Binary {
	var chain []*syntax.Binary
	for node, ok := last, true; ok; node, ok = l.binaryOf(node.X, ops...) {
		chain = append(chain, node)
	}
	slices.Reverse(chain)
	return chain
}

func (l *layout) small(build func() *box) *box {
	defer func(outer bool) { l.inScript = outer }(l.inScript)
	l.inScript = true
	return build()
}

func (l *layout) script(e syntax.Expr) *box { return l.small(func() *box { return l.expr(e) }) }

func (l *layout) each(exprs []syntax.Expr) []*box {
	var boxes []*box
	for _, e := range exprs {
		boxes = append(boxes, l.expr(e))
		if l.budget < 0 {
			break
		}
	}
	return boxes
}

func (l *layout) bare(e syntax.Expr) *box {
	switch e := e.(type) {
	case *syntax.Number:
		return literal(e.Text)
	case *syntax.Name:
		return l.name(e)
	case *syntax.Call:
		return l.call(e)
	case *syntax.Index:
		return element(l.at(syntax.AtomLevel, e.List), l.script(e.At))
	case *syntax.Unary:
		if e.Op == syntax.Not {
			return loose(syntax.NotLevel, word("not "), l.at(syntax.WithoutLevel, e.X))
		}
		return negative(l.at(syntax.ProductLevel, e.X))
	case *syntax.Binary:
		return l.operation(e)
	case *syntax.Compare:
		return l.comparison(e)
	case *syntax.List:
		if len(e.Items) == 0 {
			return sign("∅")
		}
		return fence("[]", commas(l.each(e.Items)))
	case *syntax.Loop:
		return l.loop(e)
	case *syntax.Integral:
		return l.integral(e)
	case *syntax.Limit:
		return l.limit(e)
	case *syntax.Cases:
		return l.cases(e)
	case *syntax.With:
		return l.substitution(e)
	}
	return word("?")
}

func literal(text string) *box {
	digits, exponent, scaled := strings.Cut(strings.ToLower(text), "e")
	b := number(digits)
	if len(digits) > maxDigits {
		b = row(number(digits[:maxDigits/2]), sign("…"), number(digits[len(digits)-maxDigits/2:]))
	}
	if !scaled {
		return b
	}
	power := literal(strings.TrimLeft(exponent, "+-"))
	if strings.HasPrefix(exponent, "-") {
		power = negative(power)
	}
	return loose(syntax.ProductLevel, b, binary("×"), scripts(number("10"), nil, power))
}

// negative has the level of a sum, so that it is bracketed after another sign.
func negative(b *box) *box { return loose(syntax.SumLevel, sign("−"), b) }

// element sets an element of a list. That of a bold vector is light.
func element(list, index *box) *box {
	if list.kind == letterBox && (list.font == bold || list.font == boldItalic) {
		light := *list
		light.font, list = italic, &light
	}
	return scripts(list, index, nil)
}

func (l *layout) operation(e *syntax.Binary) *box {
	switch e.Op {
	case syntax.Add, syntax.Sub:
		return l.sum(e)
	case syntax.Mul, syntax.Div:
		return l.product(e)
	case syntax.Pow:
		return l.power(e)
	case syntax.Range:
		return fence("{}", l.run(e))
	case syntax.Without:
		return loose(syntax.WithoutLevel, bracket(syntax.RangeLevel, l.set(e.X)), binary("∖"), bracket(syntax.RangeLevel, l.set(e.Y)))
	}
	level := syntax.Level(e)
	return loose(level, l.at(level, e.X), gap(listGap), word(" "+string(e.Op)+" "), l.at(level+1, e.Y))
}

// run sets a range without its braces.
func (l *layout) run(e *syntax.Binary) *box {
	if first, ok := plain[*syntax.Number](l, e.X); ok && l.isLiteral(e.Y, new(big.Rat).Add(first.Value, big.NewRat(1, 1)).RatString()) {
		return row(l.expr(e.X), comma(","), l.expr(e.Y))
	}
	return separated([]*box{l.expr(e.X), sign("…"), l.expr(e.Y)}, comma(","))
}

// set is expr for a list whose order does not matter.
func (l *layout) set(e syntax.Expr) *box {
	return l.reading(e, func(e syntax.Expr) *box {
		if list, ok := e.(*syntax.List); ok && len(list.Items) > 0 {
			return fence("{}", commas(l.each(list.Items)))
		}
		return l.bare(e)
	})
}

func (l *layout) sum(e *syntax.Binary) *box {
	chain := l.spine(e, syntax.Add, syntax.Sub)
	parts := []*box{l.at(syntax.SumLevel, chain[0].X)}
	for _, step := range chain {
		switch term := l.expr(step.Y); {
		case step.Op == syntax.Sub:
			parts = append(parts, gap(termGap), binary("−"), bracket(syntax.ProductLevel, term))
		case term.first().isAccentedSign():
			parts = append(parts, gap(termGap), space(thinSpace), term)
		default:
			parts = append(parts, gap(termGap), binary("+"), bracket(syntax.ProductLevel, term))
		}
		if l.budget < 0 {
			break
		}
	}
	return loose(syntax.SumLevel, parts...)
}

// isAccentedSign reports whether b is a sign such as the dotted plus of (64),
// which joins its term to a sum without a further plus.
func (b *box) isAccentedSign() bool {
	return b.kind == accentBox && b.parts[0].kind == signBox && strings.Contains("+−±", b.parts[0].text)
}

func (l *layout) power(e *syntax.Binary) *box {
	if call, ok := plain[*syntax.Call](l, e.X); ok && l.isElementary(call) {
		if exponent, ok := plain[*syntax.Number](l, e.Y); ok && exponent.Value.IsInt() {
			return l.elementary(scripts(word(l.operator(call)), nil, l.script(exponent)), call.Args[0])
		}
	}
	return raised(l.expr(e.X), l.script(e.Y))
}

func raised(base, exponent *box) *box {
	if base.kind == rootBox {
		base = parens(base)
	}
	return scripts(bracket(syntax.AtomLevel, base), nil, exponent)
}

func (l *layout) comparison(e *syntax.Compare) *box {
	parts := []*box{l.at(syntax.WithoutLevel, e.Operands[0])}
	for k, op := range e.Ops {
		set := l.expr
		if op == syntax.In || op == syntax.NotIn {
			set = l.set
		}
		parts = append(parts, relation(relations[op]), bracket(syntax.WithoutLevel, set(e.Operands[k+1])))
	}
	return loose(syntax.CompareLevel, parts...)
}

func (l *layout) isLiteral(e syntax.Expr, text string) bool {
	literal, ok := plain[*syntax.Number](l, e)
	return ok && literal.Text == text
}

func (l *layout) cases(e *syntax.Cases) *box {
	test, ok := plain[*syntax.Compare](l, e.If)
	if ok && slices.Equal(test.Ops, []syntax.Op{syntax.Equal}) && l.isLiteral(e.Then, "1") && l.isLiteral(e.Else, "0") {
		return scripts(letter('δ', italic), l.small(func() *box { return commas(l.each(test.Operands)) }), nil)
	}
	if l.inScript {
		return loose(syntax.CasesLevel, l.at(syntax.OrLevel, e.Then), word(" if "), l.expr(e.If), word(", else "), l.expr(e.Else))
	}
	value := func(e syntax.Expr) *box { return folded(l.expr(e), 0.5*l.Width) }
	var rows [][]*box
	for {
		rows = append(rows, []*box{value(e.Then), folded(row(word("if "), l.expr(e.If)), 0.35*l.Width)})
		next, ok := plain[*syntax.Cases](l, e.Else)
		if !ok || l.budget < 0 {
			return loose(syntax.SumLevel, fence("{.", table("l", append(rows, []*box{value(e.Else), word("otherwise")})...)))
		}
		e = next
	}
}

func (l *layout) substitution(e *syntax.With) *box {
	body := l.expr(e.Body)
	if body.level < syntax.AtomLevel && body.kind != fractionBox {
		body = parens(body)
	}
	return loose(syntax.PowerLevel, scripts(fence(".|", body), l.small(func() *box {
		var bindings []*box
		for _, binding := range e.Bindings {
			bindings = append(bindings, row(l.variable(binding.Source, binding.Name), relation("→"), l.expr(binding.Value)))
		}
		return separated(bindings, comma(","), space(thinSpace))
	}), nil))
}
