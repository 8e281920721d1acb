package syntax

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/formcheck/formcheck/internal/limit"
)

// operatorWords cannot be names.
var operatorWords = []string{"for", "in", "if", "else", "and", "or", "not", "with", "subset", "beyond"}

func (p *parser) expr() Expr {
	defer p.restore(p.depth)
	first := p.peek()
	body := p.cases(p.or)
	if !p.accept("with") {
		return body
	}
	with := &With{Body: body}
	for {
		name := p.expectKind(nameToken, "a name")
		if slices.ContainsFunc(with.Bindings, func(b Binding) bool { return b.Name == name.text }) {
			panic(name.Errorf("%s is set twice", name.text))
		}
		p.deepen()
		p.variables[name.text] = true
		p.expect("=")
		value := p.cases(p.or)
		with.Bindings = append(with.Bindings, Binding{name.Span, name.text, value})
		if p.ahead(2) != "=" || !p.accept(",") {
			with.Span = p.since(first)
			return with
		}
	}
}

func (p *parser) cases(operand func() Expr) Expr {
	defer p.restore(p.depth)
	first := p.peek()
	then := operand()
	if p.depth == 0 {
		refuseTall(then, 1)
	}
	if !p.accept("if") {
		return then
	}
	p.deepen()
	condition := p.or()
	p.expect("else")
	otherwise := p.cases(operand)
	return &Cases{p.since(first), condition, then, otherwise}
}

// leftChain parses operands joined by operators that group to the left.
func (p *parser) leftChain(operand func() Expr, ops ...string) Expr {
	defer p.restore(p.depth)
	first := p.peek()
	x := operand()
	for p.at(ops...) {
		p.deepen()
		op := Op(p.advance().text)
		y := operand()
		x = &Binary{p.since(first), op, x, y}
	}
	return x
}

func (p *parser) or() Expr      { return p.leftChain(p.and, "or") }
func (p *parser) and() Expr     { return p.leftChain(p.not, "and") }
func (p *parser) without() Expr { return p.leftChain(p.span, `\`) }
func (p *parser) span() Expr    { return p.leftChain(p.sum, "..") }
func (p *parser) sum() Expr     { return p.leftChain(p.product, "+", "-") }

func (p *parser) not() Expr {
	defer p.restore(p.depth)
	first := p.peek()
	if !p.accept("not") {
		return p.comparison()
	}
	p.deepen()
	x := p.not()
	return &Unary{p.since(first), Not, x}
}

func (p *parser) comparison() Expr {
	first := p.peek()
	chain := &Compare{Operands: []Expr{p.without()}}
	for p.at("==", "!=", "<", "<=", ">", ">=", "in", "not") {
		op := Op(p.advance().text)
		if op == Not {
			p.expect("in")
			op = NotIn
		}
		chain.Ops, chain.Operands = append(chain.Ops, op), append(chain.Operands, p.without())
	}
	if chain.Ops == nil {
		return chain.Operands[0]
	}
	chain.Span = p.since(first)
	return chain
}

func (p *parser) product() Expr {
	defer p.restore(p.depth)
	first := p.peek()
	x := p.signed()
	last, divided := x, false
	for {
		op, unwritten := Mul, p.atUnwrittenProduct()
		if !unwritten && !p.at("*", "/") {
			return x
		}
		p.deepen()
		leftEnd := p.tokens[p.next-1].End
		if !unwritten {
			op = Op(p.advance().text)
		}
		if op == Div && p.at("/") {
			panic(p.peek().Errorf(`"//" may be a floor division or an exact one: write floor(x/y) or x/y`))
		}
		spaced, raised := p.peek().Start > leftEnd, p.tokens[p.next-1].kind == superscriptToken
		y := p.signed()
		joined := &Binary{p.since(first), op, x, y}
		if unwritten && (divided || !raised || isTower(last)) {
			refuseAmbiguous(joined, last, divided, spaced, leftEnd)
		}
		x, last, divided = joined, y, op == Div
	}
}

// atUnwrittenProduct reports whether a factor follows without its sign. It must
// be on the same line, where it cannot be a mistyped keyword.
func (p *parser) atUnwrittenProduct() bool {
	next := p.peek()
	isName := next.kind == nameToken && !slices.Contains(operatorWords, next.text) && !p.at("real", "complex") && !p.atTrailingWhere()
	return !next.newLine && (isName || p.at("("))
}

// atTrailingWhere reports whether "where" and a condition follow a formula, as
// in a sentence. That is no product with a variable named where.
func (p *parser) atTrailingWhere() bool {
	after := p.tokens[min(p.next+1, len(p.tokens)-1)]
	return p.at("where", "given") && !after.newLine && (after.kind == nameToken || after.kind == numberToken)
}

// isTower reports whether e is a power with more than a number in its exponent.
func isTower(e Expr) bool {
	power, ok := unsigned(e).(*Binary)
	if ok {
		_, ok = unsigned(power.Y).(*Binary)
	}
	return ok
}

func unsigned(e Expr) Expr {
	if sign, ok := e.(*Unary); ok {
		return unsigned(sign.X)
	}
	return e
}

// refuseAmbiguous fails if the unwritten product could also belong under the
// division or in the exponent that comes before it.
func refuseAmbiguous(joined *Binary, last Expr, divided, spaced bool, leftEnd int) {
	left := unsigned(last)
	if divided {
		left = joined.X
	}
	before, ok := left.(*Binary)
	if !ok || !divided && (before.Op != Pow || before.Y.Where().End != leftEnd) {
		return
	}
	if _, plain := before.Y.(*Number); !divided && plain && spaced {
		return
	}
	if base, ok := before.X.(*Name); ok && !divided && isFunctionName(base.Name) {
		panic(joined.Errorf("the power of a function goes after its argument: write %s(…)^%s", base.Name, Format(before.Y)))
	}
	inside := &Binary{Op: before.Op, X: before.X, Y: &Binary{Op: Mul, X: before.Y, Y: joined.Y}}
	// The advice replaces all that the error marks, so the rest of it is printed too.
	outside := "(" + Format(joined.X) + ")*" + Printer{}.at(PowerLevel, joined.Y)
	panic(joined.Errorf("ambiguous product without a sign: write %s or %s", outside, Printer{Edits: Edits{before: inside}}.Format(joined.X)))
}

func (p *parser) signed() Expr {
	defer p.restore(p.depth)
	p.deepen()
	first := p.peek()
	if p.accept("+") {
		return p.signed()
	}
	if p.accept("-") {
		x := p.signed()
		return &Unary{p.since(first), Sub, x}
	}
	base := p.operand()
	for p.at("[") && !p.peek().newLine {
		p.deepen()
		opener := p.advance()
		at := p.expr()
		p.close(opener)
		base = &Index{p.since(first), base, at}
	}
	if p.accept("!") {
		base = p.factorial(first, base)
	}
	if p.peek().kind == superscriptToken {
		exponent := p.superscript()
		base = &Binary{p.since(first), Pow, base, exponent}
	}
	if !p.accept("^") {
		return base
	}
	exponent := p.signed()
	return &Binary{p.since(first), Pow, base, exponent}
}

// factorial returns x! or x!!, of which the first mark has been read.
func (p *parser) factorial(first token, x Expr) Expr {
	name := "factorial"
	if p.accept("!") {
		name = "fac2"
	}
	if p.at("!") {
		panic(p.peek().Errorf("only n! and n!! are known: write the factorial of a factorial as (n!)!"))
	}
	return &Call{Span: p.since(first), Name: name, Args: []Expr{x}}
}

func (p *parser) operand() Expr {
	first := p.peek()
	switch {
	case first.kind == numberToken:
		return p.literal()
	case p.accept("("):
		inner := p.expr()
		p.close(first)
		return inner
	case p.accept("["), p.accept("{"):
		items := p.items(first, Collect)
		if loop, ok := wholeLoop(items, first); ok {
			return loop
		}
		return &List{p.since(first), items}
	}
	return p.named()
}

func (p *parser) superscript() Expr {
	raised := p.advance()
	digits, negative := strings.CutPrefix(raised.text, "-")
	raised.text = digits
	if negative {
		return &Unary{raised.Span, Sub, number(raised)}
	}
	return number(raised)
}

func (p *parser) literal() Expr {
	first := p.advance()
	if suffix := p.peek(); p.at("j") && suffix.Start == first.End {
		p.advance()
		return &Binary{p.since(first), Mul, number(first), &Name{Span: suffix.Span, Name: "i", Constant: true}}
	}
	return number(first)
}

func number(first token) *Number {
	mantissa, exponent, _ := strings.Cut(first.text, "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	if int64(len(whole)+len(fraction)) > limit.Digits.Max {
		panic(&Error{first.Span, limit.Digits.Exceeded("this number")})
	}
	var power int64
	if exponent != "" {
		var err error
		power, err = strconv.ParseInt(exponent, 10, 32)
		if err != nil || max(power, -power) > limit.Exponent.Max {
			panic(&Error{first.Span, limit.Exponent.Exceeded("this number")})
		}
		exponent = "e" + strconv.FormatInt(power, 10)
	}
	digits, _ := new(big.Int).SetString(whole+fraction, 10) // the scanner took digits alone
	power -= int64(len(fraction))
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(max(power, -power)), nil)
	value := new(big.Rat)
	if power < 0 {
		value.SetFrac(digits, scale)
	} else {
		value.SetInt(digits.Mul(digits, scale))
	}
	whole = cmp.Or(strings.TrimLeft(whole, "0"), "0")
	return &Number{first.Span, value, strings.TrimSuffix(whole+"."+fraction, ".") + exponent}
}

func (p *parser) named() Expr {
	if p.at(`\`) {
		panic(p.peek().Errorf("LaTeX is not read: write a/b, sqrt(x), x^(n + 1) and alpha"))
	}
	first := p.expectKind(nameToken, "a number, a name or a bracket")
	module, name := "", first.text
	if p.accept(".") {
		module, name = name, p.expectKind(nameToken, "a name").text
	}
	fromPython := numericModules[module]
	if fromPython {
		module = ""
	}
	opener := p.peek()
	if opener.newLine || !p.at("(") && !(p.at("[") && mathematicaFunctions[name]) {
		if !fromPython {
			return &Name{Span: p.since(first), Module: module, Name: name}
		}
		if moduleConstants[name] == "" {
			panic(p.since(first).Errorf("%s is neither pi, e nor i, and a function needs its brackets", p.since(first).Written()))
		}
		return &Name{Span: p.since(first), Name: moduleConstants[name], Constant: true}
	}
	p.advance()
	switch {
	case name == "instance" && p.inProof:
		return p.instance(first, opener)
	case name == "misprint":
		return p.misprint(first, opener)
	case name == "integral" && p.atCalculus():
		return p.integral(first, opener)
	case name == "limit" && p.atCalculus():
		return p.limit(first, opener)
	}
	var kind LoopKind
	if name == string(Sum) || name == string(Product) {
		kind = LoopKind(name)
	}
	args := p.items(opener, kind)
	if loop, ok := wholeLoop(args, opener); ok {
		loop.Span = p.since(first)
		return loop
	}
	if kind != "" && len(args) == 1 {
		if loop, ok := args[0].(*Loop); ok && loop.Kind == Collect {
			return &Loop{p.since(first), kind, loop.Body, loop.Fors}
		}
	}
	if kind != "" {
		panic(p.since(first).Errorf("write %s(term for k in 1..n)", name))
	}
	return &Call{Span: p.since(first), Module: module, Name: name, Args: args}
}

// items parses up to and including the bracket that closes opener. If kind is
// not empty, the items may be one loop, whose span starts at opener.
func (p *parser) items(opener token, kind LoopKind) []Expr {
	var items []Expr
	for !p.at(closers[opener.text]) && p.peek().kind != endToken {
		items = append(items, p.expr())
		if kind != "" && len(items) == 1 && p.at("for") {
			fors := p.fors()
			p.close(opener)
			return []Expr{&Loop{p.since(opener), kind, items[0], fors}}
		}
		if !p.accept(",") {
			break
		}
	}
	p.close(opener)
	return items
}

// wholeLoop returns the loop that fills the brackets which start at opener.
func wholeLoop(items []Expr, opener token) (*Loop, bool) {
	if len(items) != 1 {
		return nil, false
	}
	loop, ok := items[0].(*Loop)
	return loop, ok && loop.Start == opener.Start
}

func (p *parser) fors() []For {
	defer p.restore(p.depth)
	var fors []For
	for p.accept("for") {
		p.deepen()
		clause := For{Name: p.expectKind(nameToken, "the name of an index").text, Keys: p.keys()}
		p.expect("in")
		clause.Over = p.without()
		for p.accept("if") {
			clause.Ifs = append(clause.Ifs, p.or())
		}
		fors = append(fors, clause)
	}
	return fors
}

// keys parses the [D] of rho[D], if it is there.
func (p *parser) keys() Expr {
	opener := p.peek()
	if !p.accept("[") {
		return nil
	}
	keys := p.expr()
	p.close(opener)
	return keys
}

func (p *parser) misprint(first, opener token) Expr {
	mark := &Misprint{Printed: p.expr()}
	p.expect(",")
	mark.Corrected = p.expr()
	if p.accept(",") {
		mark.Note = p.expectKind(stringToken, "a note in quotation marks").text
	}
	p.close(opener)
	mark.Span = p.since(first)
	return mark
}
