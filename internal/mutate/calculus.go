package mutate

import (
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

func (c cursor) infinity(sign int) syntax.Expr { return syntax.Infinite(c.node.Where(), sign) }

// integralEnds mistakes the path of an integral. A finite end has the slips of
// any other expression too.
func (c cursor) integralEnds(e *syntax.Integral) {
	between := func(common bool, from, to syntax.Expr) {
		edited := *e
		edited.From, edited.To = from, to
		c.add(common, Range, &edited, "the integral over "+e.Name+" runs from %s to %s instead of from %s to %s", []syntax.Expr{from, to, e.From, e.To})
	}
	between(true, e.To, e.From)
	switch {
	case isLiteral(e.From, 0) && !isNegation(e.To):
		between(true, c.minus(e.To), e.To)
	case isNegation(e.From):
		between(true, c.int(0), e.To)
	}
	switch {
	case syntax.Infinity(e.To) > 0 && !isLiteral(e.From, 1):
		between(true, e.From, c.int(1))
	case isLiteral(e.To, 1):
		between(false, e.From, c.infinity(1))
	case syntax.Infinity(e.To) == 0:
		// A period is easily taken for half of one. An end that is a product loses its own factor.
		between(!isOp(e.To, syntax.Mul, syntax.Div), e.From, c.op(c.int(2), syntax.Mul, e.To))
		between(!isOp(e.To, syntax.Mul, syntax.Div), e.From, c.op(e.To, syntax.Div, c.int(2)))
	}
	if syntax.Infinity(e.To) == 0 && !isLiteral(e.To, 1) && syntax.Infinity(e.From) == 0 {
		between(false, e.From, c.infinity(1))
		between(false, e.To, c.infinity(1))
	}
}

// limit mistakes the side from which a limit is taken, and a target of 0 or inf.
func (c cursor) limit(e *syntax.Limit) {
	towards := func(common bool, to syntax.Expr) {
		edited := *e
		edited.To, edited.Side = to, ""
		if syntax.Infinity(to) == 0 {
			edited.Side = syntax.Greater
		}
		c.add(common, Range, &edited, e.Name+" tends to %s instead of %s", []syntax.Expr{to, e.To})
	}
	if sign := syntax.Infinity(e.To); sign != 0 {
		towards(true, c.infinity(-sign))
		towards(false, c.int(0))
		return
	}
	if isLiteral(e.To, 0) {
		towards(false, c.infinity(1))
	}
	words := map[syntax.Op]string{syntax.Greater: "above", syntax.Less: "below", "": "both sides"}
	for _, side := range []syntax.Op{syntax.Greater, syntax.Less} {
		if side != e.Side {
			edited := *e
			edited.Side = side
			c.add(e.Side != "", Condition, &edited, e.Name+" tends to %s from "+words[side]+" instead of from "+words[e.Side], []syntax.Expr{e.To})
		}
	}
}

// derivative mistakes the order and the variable of diff. An order that is
// written out has the slips of any other integer too.
func (c cursor) derivative(e *syntax.Call) {
	body, variable := e.Args[0], e.Args[1]
	c.slip(Function, body, "the derivative of %s is not taken", body)
	if len(e.Args) == 2 {
		c.slip(Exponent, withArgs(e, body, variable, c.int(2)), "the derivative of %s is taken twice", body)
	} else if _, isNumber := literal(e.Args[2]); !isNumber {
		c.slip(Exponent, withArgs(e, body, variable, c.shifted(e.Args[2], 1)), "the order of %s is too large by 1", e)
	}
	for _, v := range c.scope {
		if v.sort == number && v.name != symbolOf(variable) {
			other := c.read(v.name)
			c.slip(Symbol, withArgs(e, append([]syntax.Expr{body, other}, e.Args[2:]...)...), "the derivative is taken by %s instead of %s", other, variable)
		}
	}
}

// unboundedEnds mistakes the range of a series or of an infinite product.
func (c cursor) unboundedEnds(e *syntax.Binary) {
	between := func(common bool, first, last syntax.Expr) { c.replace(common, Range, c.op(first, syntax.Range, last)) }
	switch {
	case syntax.Infinity(e.X) == 0:
		c.slip(Range, c.op(c.shifted(e.X, 1), syntax.Range, e.Y), "the range %s starts one too late", e)
		c.slip(Range, c.op(c.shifted(e.X, -1), syntax.Range, e.Y), "the range %s starts one too early", e)
		between(false, c.infinity(-1), e.Y)
	case syntax.Infinity(e.Y) == 0:
		c.slip(Range, c.op(e.X, syntax.Range, c.shifted(e.Y, -1)), "the range %s ends one too early", e)
		c.slip(Range, c.op(e.X, syntax.Range, c.shifted(e.Y, 1)), "the range %s ends one too late", e)
		between(false, e.X, c.infinity(1))
	default:
		between(true, c.int(0), e.Y)
		between(true, c.int(1), e.Y)
	}
}

// constructChildren returns the body of an integral or a limit, where that name is
// a variable, and the ends. A slip in the body may well leave the whole unchanged,
// as an odd term does under a symmetric integral, so the whole stays the context.
func (c cursor) constructChildren(body syntax.Expr, name string, ends ...syntax.Expr) []cursor {
	inner := c.under(body, true)
	inner.scope = inner.scope.plus(variable{name: name, sort: number})
	children := []cursor{inner}
	for _, end := range ends {
		children = append(children, c.under(end, true))
	}
	return children
}

// isBody reports whether the node is what a loop, an integral or a limit runs over.
func (c cursor) isBody() bool {
	switch parent := c.parent.(type) {
	case *syntax.Loop:
		return true
	case *syntax.Integral:
		return parent.Body == c.node
	case *syntax.Limit:
		return parent.Body == c.node
	}
	return false
}

// isSeries reports whether a sum or a product has infinitely many terms.
func isSeries(e *syntax.Loop) bool {
	return slices.ContainsFunc(e.Fors, func(clause syntax.For) bool { return syntax.IsUnbounded(clause.Over) })
}
