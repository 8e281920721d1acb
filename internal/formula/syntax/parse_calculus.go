package syntax

import "slices"

// atCalculus reports whether the call whose bracket has just opened has a "for"
// of its own. Without one, integral and limit are names like any other.
func (p *parser) atCalculus() bool {
	depth := 0
	for _, next := range p.tokens[p.next:] {
		switch {
		case next.kind == stringToken:
		case next.text == "for" && depth == 0:
			return true
		case closers[next.text] != "":
			depth++
		case next.text == ")" || next.text == "]" || next.text == "}":
			depth--
		}
		if depth < 0 {
			break
		}
	}
	return false
}

// integral parses what follows "integral(". Several variables nest, the first
// outermost, as they do in a sum.
func (p *parser) integral(first, opener token) Expr {
	defer p.restore(p.depth)
	body := p.expr()
	var nest []*Integral
	for p.accept("for") {
		p.deepen()
		integral := &Integral{Name: p.boundVariable()}
		p.expect("in")
		bracket := p.peek()
		if !p.accept("(") && !p.accept("[") {
			panic(p.unexpected("the ends of the integral, as in (0, 1)"))
		}
		integral.From = p.cases(p.sum)
		p.expect(",")
		integral.To = p.cases(p.sum)
		p.close(bracket)
		nest = append(nest, integral)
	}
	p.close(opener)
	for _, n := range slices.Backward(nest) {
		n.Span, n.Body = p.since(first), body
		body = n
	}
	return body
}

// limit parses what follows "limit(".
func (p *parser) limit(first, opener token) Expr {
	limit := &Limit{Body: p.expr()}
	p.expect("for")
	limit.Name = p.boundVariable()
	p.expect("->")
	limit.To = p.sum()
	if p.accept("if") {
		limit.Side = p.side(limit)
	}
	p.close(opener)
	limit.Span = p.since(first)
	return limit
}

// side parses "x > a" or "x < a" for the limit x -> a, in either order.
func (p *parser) side(limit *Limit) Op {
	condition, target := p.comparison(), Format(limit.To)
	if c, ok := condition.(*Compare); ok && len(c.Ops) == 1 && (c.Ops[0] == Less || c.Ops[0] == Greater) {
		switch [2]string{Format(c.Operands[0]), Format(c.Operands[1])} {
		case [2]string{limit.Name, target}:
			return c.Ops[0]
		case [2]string{target, limit.Name}:
			return c.Ops[0].Mirror()
		}
	}
	panic(condition.Where().Errorf("a limit from one side takes %[1]s > %[2]s or %[1]s < %[2]s", limit.Name, target))
}

// boundVariable reads the variable of an integral or a limit. Like one that is
// set by with, it reaches the definitions that the body uses.
func (p *parser) boundVariable() string {
	name := p.expectKind(nameToken, "the name of a variable").text
	p.variables[name] = true
	return name
}
