package mutate

import "github.com/formcheck/formcheck/internal/formula/syntax"

// takesInsertions reports whether the node is a number other than a literal within
// a formula, whose edits are those of its digits. Of a with, the body takes them.
func (c cursor) takesInsertions() bool {
	_, isLiteral := c.node.(*syntax.Number)
	_, isWith := c.node.(*syntax.With)
	return c.sorts.of(c.node, c.scope).isNumber() && !isWith && (!isLiteral || c.parent == nil)
}

func (c cursor) isWholeProduct() bool {
	return !isOp(c.parent, syntax.Mul, syntax.Div) && !isNegation(c.parent)
}

// wrongSign negates the node, unless a sign beside it has a slip that does so.
func (c cursor) wrongSign() {
	e := c.node
	if c.takesInsertions() && c.isWholeProduct() && !isNegation(e) && !isOp(e, syntax.Sub) && !isOp(c.parent, syntax.Add, syntax.Sub) {
		c.add(c.parent == nil, Sign, c.minus(e), "%s has the wrong sign", []syntax.Expr{e})
	}
}

// insertions adds to a node what it does not have. Factors go only before a
// whole product, since every place in it would give the same.
func (c cursor) insertions() {
	e := c.node
	if !c.withRepairs || !c.takesInsertions() {
		return
	}
	own, isProduct := c.sorts.of(e, c.scope), c.isWholeProduct()
	if !isOp(c.parent, syntax.Add, syntax.Sub, syntax.Range) && (own == integer || isProduct || isOp(e, syntax.Add, syntax.Sub)) {
		c.replace(false, Constant, c.shifted(e, 1))
		c.replace(false, Constant, c.shifted(e, -1))
	}
	if c.mustBeInteger || c.keepsContext && own == integer {
		c.replace(false, Factor, c.op(c.int(2), syntax.Mul, e))
		for _, v := range c.scope {
			if v.sort == integer && !isOp(c.parent, syntax.Add, syntax.Sub) {
				c.replace(false, Term, c.op(e, syntax.Add, c.read(v.name)))
				c.replace(false, Term, c.op(e, syntax.Sub, c.read(v.name)))
			}
		}
	}
	if c.mustBeInteger {
		return
	}
	if !isOp(e, syntax.Mul) || isProduct {
		c.edit(Exponent, c.op(e, syntax.Pow, c.int(2)), "%s is squared", e)
		c.edit(Function, c.apply("sqrt", e), "%s is under a square root", e)
		if !isOp(e, syntax.Div) {
			c.edit(Factor, c.op(c.int(1), syntax.Div, e), "%s is inverted", e)
		}
	}
	if _, isName := e.(*syntax.Name); !isName || syntax.Callee(e) != nil {
		c.edit(Function, c.apply("abs", e), "%s has lost its sign or phase, as under abs", e)
	}
	if isProduct {
		c.extraFactors()
	}
}

func (c cursor) extraFactors() {
	e := c.node
	times := func(factor syntax.Expr) {
		c.edit(Factor, c.op(factor, syntax.Mul, e), "%s has an extra factor %s", e, factor)
	}
	either := func(factor syntax.Expr) {
		times(factor)
		c.edit(Factor, c.op(e, syntax.Div, factor), "%s is divided by an extra %s", e, factor)
	}
	either(c.int(2))
	// Rarer factors go before a whole formula, term or integrand.
	if c.parent != nil && !c.isBody() {
		return
	}
	c.edit(Function, c.apply("conj", e), "%s is conjugated", e)
	c.edit(Function, c.apply("re", e), "%s has lost its imaginary part", e)
	either(c.int(4))
	either(c.constant("i"))
	either(c.constant("pi"))
	if c.parent == nil {
		// These differ between the conventions for transforms and for Gaussians.
		turn := c.op(c.int(2), syntax.Mul, c.constant("pi"))
		either(turn)
		for _, square := range []syntax.Expr{c.int(2), c.constant("pi"), turn} {
			either(c.apply("sqrt", square))
		}
	}
	var symbols, counts []syntax.Expr
	for _, v := range c.scope {
		switch {
		case v.sort.isList():
			counts = append(counts, c.apply("len", c.read(v.name)))
		case v.sort == integer:
			counts = append(counts, c.read(v.name))
			either(c.read(v.name))
			either(c.apply("factorial", c.read(v.name)))
		default:
			symbols = append(symbols, c.read(v.name))
		}
	}
	for _, def := range c.neighbours(nil, 0, number) {
		for _, d := range append(c.twinsOf(def), def) {
			name := &syntax.Name{Span: e.Where(), Name: d.Name, Def: d}
			if c.sorts.ofDef(d).value == integer {
				counts = appendNew(counts, name)
			} else {
				symbols = appendNew(symbols, name)
			}
		}
	}
	for _, count := range counts {
		times(c.op(c.int(-1), syntax.Pow, count))
		times(c.op(c.int(-1), syntax.Pow, c.shifted(count, 1)))
		times(c.op(c.int(-1), syntax.Pow, c.op(c.op(count, syntax.Mul, c.shifted(count, -1)), syntax.Div, c.int(2))))
		either(c.op(c.int(2), syntax.Pow, count))
	}
	for k, x := range symbols {
		either(x)
		if c.parent == nil && len(symbols) <= mostPairedSymbols {
			for _, y := range symbols[:k] {
				either(c.op(y, syntax.Add, x))
				either(c.op(y, syntax.Sub, x))
			}
		}
	}
}

// mostPairedSymbols keeps the sums and differences of two symbols few.
const mostPairedSymbols = 8

func appendNew(names []syntax.Expr, name *syntax.Name) []syntax.Expr {
	for _, known := range names {
		if syntax.Format(known) == name.Name {
			return names
		}
	}
	return append(names, name)
}
