package export

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
)

// code is an expression of the dialect.
type code struct {
	text   string
	level  syntax.Precedence
	native bool  // it may be an integer of the language's own, not the runtime's
	fault  error // why a name has no code, which matters only if it is used
}

func atom(text string) code { return code{text: text, level: syntax.AtomLevel} }

// at returns the text for a place where a looser operator needs brackets.
func (c code) at(least syntax.Precedence) string {
	if c.level < least {
		return "(" + c.text + ")"
	}
	return c.text
}

// printer writes the expressions of one scope. A name that with or a domain sets
// stands for the code of its value, so an index never reuses a live identifier.
type printer struct {
	*module
	scope map[string]code
	live  []string
}

func (p printer) set(name string, value code) printer {
	p.scope = maps.Clone(p.scope)
	p.scope[name] = value
	return p
}

func (p printer) declare(name string) (inner printer, identifier string) {
	identifier = p.names.variable(name)
	for k := 2; slices.Contains(p.live, identifier); k++ {
		identifier = p.names.variable(name + "_" + strconv.Itoa(k))
	}
	p.live = append(slices.Clip(p.live), identifier)
	return p.set(name, atom(identifier)), identifier
}

func (p printer) expr(e syntax.Expr) code { return bounded(e.Where(), p.node(e)) }

func bounded(at syntax.Span, c code) code {
	if int64(len(c.text)) > limit.Size.Max {
		panic(&syntax.Error{Span: at, Err: limit.Size.Exceeded("the code for this")})
	}
	return c
}

func (p printer) exprs(exprs ...syntax.Expr) []string {
	texts := make([]string, len(exprs))
	for k, e := range exprs {
		texts[k] = p.expr(e).text
	}
	return texts
}

func commas(texts []string) string { return strings.Join(texts, ","+space) }

func (p printer) node(e syntax.Expr) code {
	switch e := e.(type) {
	case *syntax.Number:
		return p.number(e)
	case *syntax.Name:
		return p.name(e)
	case *syntax.Call:
		if e.IsDerivative() {
			return p.derivative(e)
		}
		if record := p.library.Record(e); e.Def != nil && (record == nil || p.template(record) == "") {
			return p.use(e.Span, e.Def, p.exprs(e.Args...))
		}
		c := p.builtin(e.Span, e.Name, p.exprs(e.Args...)...)
		c.native = e.Name == "len" || e.Name == "abs" || e.Name == "whole"
		return c
	case *syntax.Index:
		// In Julia a new line between square brackets starts a row.
		return atom(fmt.Sprintf(p.element, p.expr(e.List).at(syntax.AtomLevel), flat(p.expr(e.At).text)))
	case *syntax.List:
		return atom(fmt.Sprintf(p.list, commas(p.exprs(e.Items...))))
	case *syntax.Unary:
		x := p.expr(e.X)
		return code{text: p.op(e.Op) + x.at(syntax.PowerLevel), level: syntax.Level(e), native: x.native}
	case *syntax.Binary:
		return p.binary(e)
	case *syntax.Compare:
		return p.compare(e)
	case *syntax.Cases:
		then, otherwise := p.expr(e.Then), p.expr(e.Else)
		text := fmt.Sprintf(p.cases, p.expr(e.If).at(syntax.OrLevel), then.at(syntax.OrLevel), otherwise.text)
		return code{text: text, level: syntax.CasesLevel, native: then.native || otherwise.native}
	case *syntax.Loop:
		return p.loop(e)
	case *syntax.Integral:
		return p.construct(e.Span, "integral", e.Name, e.Body, p.exprs(e.From, e.To)...)
	case *syntax.Limit:
		side := map[syntax.Op]string{syntax.Greater: "1", syntax.Less: "-1", "": "0"}[e.Side]
		return p.construct(e.Span, "limit", e.Name, e.Body, p.expr(e.To).text, side)
	case *syntax.With:
		inner := p
		for _, binding := range e.Bindings {
			inner = inner.set(binding.Name, p.expr(binding.Value))
		}
		return inner.expr(e.Body)
	case *syntax.Misprint:
		return p.expr(e.Corrected)
	}
	panic(e.Where().Errorf("this cannot be exported"))
}

// nativeDigits keeps any sum of literals inside a machine integer.
const nativeDigits = 12

func (p printer) number(e *syntax.Number) code {
	switch plain := len(e.Text) <= nativeDigits && !strings.ContainsAny(e.Text, ".e"); {
	case plain:
		return code{text: e.Text, level: syntax.AtomLevel, native: true}
	case p.inexactOps != nil:
		return p.builtin(e.Span, "exact", strconv.Quote(e.Text))
	}
	return code{text: e.Value.RatString(), level: syntax.ProductLevel}
}

func (p printer) name(e *syntax.Name) code {
	_, inScope := p.scope[e.Name]
	switch {
	case e.Constant && e.Name == "e":
		return p.builtin(e.Span, "exp", "1")
	case e.Constant && e.Name == syntax.Inf && p.lambda == "":
		panic(e.Errorf("it needs a function that %s lacks (an infinite sum, product, integral or limit)", p.title))
	case e.Constant:
		return atom(cmp.Or(p.functions[e.Name], e.Name))
	case e.Def != nil && (!inScope || e.Module != ""):
		if record := p.library.Builtins.Find(e.Name, 0); record != nil && e.Def == formula.Standard(e.Name, 0) && p.template(record) != "" {
			return p.builtin(e.Span, e.Name)
		}
		return p.use(e.Span, e.Def, nil)
	}
	return p.variable(e.Span, e.Name)
}

// variable returns the variable of that name, or else the definition.
func (p printer) variable(at syntax.Span, name string) code {
	value, inScope := p.scope[name]
	if supplier := p.library.Lookup(at.Source, name, 0); !inScope && supplier != nil {
		return bounded(at, p.use(at, supplier, nil))
	}
	if !inScope {
		panic(at.Errorf("%s is not given here", name))
	}
	if value.fault != nil {
		panic(value.fault)
	}
	return value
}

// use calls a definition, with its parameters as further arguments. From the
// first that is not passed on under its own name, they are named if they can be.
func (p printer) use(at syntax.Span, def *syntax.Def, args []string) code {
	named := false
	for _, param := range def.Params {
		name, value := p.names.variable(param), p.variable(at, param).text
		named = named || value != name
		if named && p.namedArgument != "" {
			value = fmt.Sprintf(p.namedArgument, name, value)
		}
		args = append(args, value)
	}
	p.need(def)
	return atom(fmt.Sprintf(p.call, p.names.def(def), commas(args)))
}

// builtin calls a function of the table, or else a helper of the runtime.
func (p printer) builtin(at syntax.Span, name string, args ...string) code {
	if record := p.library.Builtins.Find(name, len(args)); record != nil {
		if p.template(record) == "" {
			panic(at.Errorf("it needs %s (%s)", cmp.Or(record.Needs, "a function that "+p.title+" lacks"), name))
		}
		return atom(fill(p.template(record), args))
	}
	spelled := cmp.Or(p.functions[name], p.spell(name))
	if p.functions[name] == "" && !p.support.defines(spelled) {
		panic(at.Errorf("it needs a function that %s lacks (%s)", p.title, name))
	}
	return atom(fmt.Sprintf(p.call, spelled, commas(args)))
}

// fill puts the arguments for #1, #2, … into a template.
func fill(template string, args []string) string {
	pairs := []string{", ", "," + space}
	for k, arg := range args {
		pairs = append(pairs, "#"+strconv.Itoa(k+1), arg)
	}
	return strings.NewReplacer(pairs...).Replace(template)
}

func (p printer) op(op syntax.Op) string { return cmp.Or(p.ops[op], string(op)) }

func (p printer) binary(e *syntax.Binary) code {
	if base, ok := e.X.(*syntax.Name); ok && e.Op == syntax.Pow && base.Constant && base.Name == "e" {
		return p.builtin(e.Span, "exp", p.expr(e.Y).text)
	}
	x, y, level, op := p.expr(e.X), p.expr(e.Y), syntax.Level(e), p.op(e.Op)
	if x.native && y.native && slices.Contains(p.inexactOps, e.Op) {
		x = p.builtin(e.Span, "exact", x.text)
	}
	var text string
	switch e.Op {
	case syntax.Range:
		return p.builtin(e.Span, "span", x.text, y.text)
	case syntax.Without:
		return p.builtin(e.Span, "without", x.text, y.text)
	case syntax.Pow:
		if p.support.defines("power") && mayBeZero(e.X) && mayBeZero(e.Y) {
			return p.builtin(e.Span, "power", x.text, y.text)
		}
		text = x.at(syntax.AtomLevel) + op + y.at(syntax.AtomLevel)
	case syntax.Mul, syntax.Div:
		text = x.at(level) + seam + op + y.at(syntax.PowerLevel)
	default:
		text = x.at(level) + space + op + " " + y.at(level+1)
	}
	return code{text: text, level: level, native: x.native && y.native}
}

// compare writes a chain as its steps, since the languages chain differently.
func (p printer) compare(e *syntax.Compare) code {
	var steps []string
	level, left := syntax.CompareLevel, p.expr(e.Operands[0])
	for k, op := range e.Ops {
		right := p.expr(e.Operands[k+1])
		step := left.at(syntax.SumLevel) + " " + p.op(op) + " " + right.at(syntax.SumLevel)
		if p.functions["in"] != "" && (op == syntax.In || op == syntax.NotIn) {
			step = p.builtin(e.Span, "in", left.text, right.text).text
			if op == syntax.NotIn {
				step, level = p.op(syntax.Not)+step, syntax.NotLevel
			}
		}
		steps, left = append(steps, step), right
	}
	if len(steps) > 1 {
		level = syntax.AndLevel
	}
	return code{text: strings.Join(steps, space+p.op(syntax.And)+" "), level: level}
}

// mayBeZero is false for what is made of non-zero numbers without a sum.
func mayBeZero(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Number:
		return e.Value.Sign() == 0
	case *syntax.Name:
		return !e.Constant
	case *syntax.Unary:
		return mayBeZero(e.X)
	case *syntax.Binary:
		return mayBeZero(e.X) || e.Op != syntax.Div && e.Op != syntax.Pow
	}
	return true
}

func (p printer) loop(e *syntax.Loop) code {
	if slices.ContainsFunc(e.Fors, func(clause syntax.For) bool { return syntax.IsUnbounded(clause.Over) }) {
		return p.infiniteLoop(e)
	}
	var clauses string
	for _, clause := range e.Fors {
		over := p.expr(clause.Over)
		if clause.Keys != nil {
			over = p.builtin(e.Span, "assignments", p.expr(clause.Keys).text, over.text)
		}
		var index string
		p, index = p.declare(clause.Name)
		clauses += fmt.Sprintf(p.loopFor, index, over.at(syntax.OrLevel))
		if clause.Ifs != nil {
			clauses += fmt.Sprintf(p.loopIf, p.expr(conjunction(e.Span, clause.Ifs)).at(syntax.OrLevel))
		}
	}
	return atom(fmt.Sprintf(p.loops[e.Kind], p.expr(e.Body).at(syntax.OrLevel)+clauses))
}
