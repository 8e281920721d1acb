package mutate

import "github.com/formcheck/formcheck/internal/formula/syntax"

var opposites = map[syntax.Op]syntax.Op{
	syntax.Add: syntax.Sub, syntax.Sub: syntax.Add, syntax.Mul: syntax.Div, syntax.Div: syntax.Mul,
	syntax.And: syntax.Or, syntax.Or: syntax.And,
}

func (c cursor) number(e *syntax.Number) {
	n, ok := literal(e)
	if !ok {
		return
	}
	parent, _ := c.parent.(*syntax.Binary)
	kind, isFactor := Constant, false
	if parent != nil {
		if parent.Op == syntax.Range {
			return // the range lists these
		}
		isFactor = parent.Op == syntax.Mul || parent.Op == syntax.Div || parent.Op == syntax.Pow && parent.Y == e
	}
	if c.keepsContext && isOp(c.context, syntax.Pow) {
		kind = Exponent
	}
	write := func(common bool, wrong int64) {
		if parent == nil {
			c.replace(common, kind, c.int(wrong))
			return
		}
		edited := *parent
		if parent.X == e {
			edited.X = c.int(wrong)
		} else {
			edited.Y = c.int(wrong)
		}
		c.add(common, kind, c.int(wrong), insteadOf, []syntax.Expr{&edited, parent})
	}
	switch {
	case isFactor && n == 2:
		write(true, 4)
		write(false, 3)
	case isFactor && n > 2 && n%2 == 0:
		write(true, n/2)
		write(false, n+1)
		write(false, n-1)
	default:
		write(n != 1 || !isOp(c.parent, syntax.Div), n+1) // nobody types 2/4
		if n > 2 || n == 2 && !isFactor || n == 1 && !isOp(c.parent, syntax.Add, syntax.Sub, syntax.Mul, syntax.Div) {
			write(n > 1, n-1)
		}
	}
	if n > 2 {
		write(false, 2*n)
	}
	if n > 0 && !c.mustBeInteger {
		for _, v := range c.scope {
			if v.sort.isNumber() {
				c.replace(false, Symbol, c.read(v.name))
			}
		}
	}
}

func (c cursor) unary(e *syntax.Unary) {
	if e.Op == syntax.Not {
		c.slip(Condition, e.X, "the condition %s is reversed", e)
		return
	}
	c.slip(Sign, e.X, "the minus sign of %s is lost", e)
	if sum, ok := asOp(e.X, syntax.Add, syntax.Sub); ok {
		c.replace(true, Bracket, c.op(c.minus(sum.X), sum.Op, sum.Y))
	}
	if power, ok := asOp(e.X, syntax.Pow); ok {
		c.replace(false, Bracket, c.op(c.minus(power.X), syntax.Pow, power.Y))
	}
}

func (c cursor) binary(e *syntax.Binary) {
	switch e.Op {
	case syntax.Add, syntax.Sub:
		c.terms(e)
		c.wideBrackets(e)
	case syntax.Mul, syntax.Div:
		c.factors(e)
		c.neighbouringFactors(e)
		c.productBrackets(e)
		c.wideBrackets(e)
	case syntax.Pow:
		c.power(e)
		c.powerBrackets(e)
	case syntax.Range:
		c.ends(e)
	case syntax.Without:
		c.slip(Condition, e.X, "%s is not left out of %s", e.Y, e.X)
	default:
		c.replace(true, Condition, c.op(e.X, opposites[e.Op], e.Y))
		c.slip(Condition, e.X, "the condition %s is missing", e.Y)
		c.slip(Condition, e.Y, "the condition %s is missing", e.X)
	}
}

func (c cursor) terms(e *syntax.Binary) {
	const missing = "the term %s is missing from %s"
	c.replace(true, Sign, c.op(e.X, opposites[e.Op], e.Y))
	c.slip(Term, e.X, missing, e.Y, e)
	rest := e.Y
	if e.Op == syntax.Sub {
		rest = c.minus(e.Y)
		c.replace(true, Sign, c.op(e.Y, syntax.Sub, e.X))
		if sum, ok := asOp(e.Y, syntax.Add, syntax.Sub); ok {
			c.replace(true, Bracket, c.op(c.op(e.X, syntax.Sub, sum.X), sum.Op, sum.Y))
		}
	}
	if !isOp(e.X, syntax.Add, syntax.Sub) {
		c.slip(Term, rest, missing, e.X, e)
		c.replace(false, Sign, c.op(c.minus(e.X), e.Op, e.Y))
	}
	c.replace(false, Operator, c.op(e.X, syntax.Mul, e.Y))
	if product, ok := asOp(e.Y, syntax.Mul, syntax.Div); ok {
		c.replace(false, Bracket, c.op(c.op(e.X, e.Op, product.X), product.Op, product.Y))
	}
	if product, ok := asOp(e.X, syntax.Mul, syntax.Div); ok {
		c.replace(false, Bracket, c.op(product.X, product.Op, c.op(product.Y, e.Op, e.Y)))
	}
	if power, ok := asOp(e.Y, syntax.Pow); ok {
		c.replace(false, Bracket, c.op(c.op(e.X, e.Op, power.X), syntax.Pow, power.Y))
	}
	if power, ok := asOp(e.X, syntax.Pow); ok {
		c.replace(false, Bracket, c.op(power.X, syntax.Pow, c.op(power.Y, e.Op, e.Y)))
	}
}

// factors edits the last factor of a product, and the first if it has only two.
func (c cursor) factors(e *syntax.Binary) {
	role, other := "factor", "divides"
	if e.Op == syntax.Div {
		role, other = "divisor", "multiplies"
	}
	_, isNumber := e.Y.(*syntax.Number)
	if isNumber {
		c.slip(Factor, e.X, "the "+role+" %s is missing from %s", e.Y, e)
	} else {
		c.slip(Factor, e.X, "the "+role+" %s is missing", e.Y)
		c.add(syntax.Level(e.Y) == syntax.AtomLevel, Factor, c.op(e, e.Op, e.Y), "the "+role+" %s is there twice", []syntax.Expr{e.Y})
	}
	if c.mustBeInteger && e.Op == syntax.Mul {
		c.replace(true, Operator, c.op(e.X, syntax.Add, e.Y))
	} else {
		c.slip(Factor, c.op(e.X, opposites[e.Op], e.Y), "the "+role+" %s "+other+" instead", e.Y)
		c.replace(false, Operator, c.op(e.X, syntax.Add, e.Y))
		c.replace(false, Operator, c.op(e.X, syntax.Sub, e.Y))
	}
	if e.Op == syntax.Div {
		c.edit(Factor, c.op(e.Y, syntax.Div, e.X), "the fraction %s is upside down", e)
		if !c.mustBeInteger && c.sorts.allIntegers(syntax.Children(e), c.scope) == integer {
			c.slip(Division, c.apply("floor", e), "%s is divided as integers, which rounds it down", e)
		}
	}
	if isOp(e.X, syntax.Mul, syntax.Div) || isLiteral(e.X, 1) {
		return
	}
	rest := e.Y
	if e.Op == syntax.Div {
		rest = c.op(c.int(1), syntax.Div, e.Y)
	}
	if _, isNumber := e.X.(*syntax.Number); isNumber {
		c.slip(Factor, rest, "the factor %s is missing from %s", e.X, e)
		return
	}
	c.slip(Factor, rest, "the factor %s is missing", e.X)
	c.edit(Factor, c.op(e.X, syntax.Mul, e), "the factor %s is there twice", e.X)
	if !c.mustBeInteger {
		c.edit(Factor, c.op(rest, syntax.Div, e.X), "the factor %s divides instead", e.X)
	}
}

// neighbouringFactors edits the last two factors of a longer product together,
// since a program may compute them as one.
func (c cursor) neighbouringFactors(e *syntax.Binary) {
	before, ok := asOp(e.X, syntax.Mul)
	if !ok || e.Op != syntax.Mul || c.mustBeInteger {
		return
	}
	both := c.op(before.Y, syntax.Mul, e.Y)
	c.edit(Factor, before.X, "the factor %s is missing", both)
	c.edit(Factor, c.op(before.X, syntax.Div, both), "the factor %s divides instead", both)
	c.edit(Exponent, c.op(before.X, syntax.Mul, c.op(both, syntax.Pow, c.int(2))), "the factor %s is squared", both)
	c.edit(Function, c.op(before.X, syntax.Mul, c.apply("sqrt", both)), "the factor %s is under a square root", both)
}

func (c cursor) productBrackets(e *syntax.Binary) {
	if y, ok := asOp(e.Y, syntax.Add, syntax.Sub, syntax.Mul, syntax.Div); ok && (e.Op == syntax.Div || syntax.Level(y) == syntax.SumLevel) {
		c.slip(Bracket, c.op(c.op(e.X, e.Op, y.X), y.Op, y.Y), "the brackets around %s are lost", y)
	}
	if y, ok := asOp(e.Y, syntax.Pow); ok && !c.mustBeInteger {
		c.replace(false, Bracket, c.op(c.op(e.X, e.Op, y.X), syntax.Pow, y.Y))
	}
	switch x, _ := e.X.(*syntax.Binary); {
	case x == nil || c.mustBeInteger:
	case x.Op == syntax.Add || x.Op == syntax.Sub:
		c.slip(Bracket, c.op(x.X, x.Op, c.op(x.Y, e.Op, e.Y)), "the brackets around %s are lost", x)
	case x.Op == syntax.Div:
		c.add(e.Op == syntax.Mul, Bracket, c.op(x.X, syntax.Div, c.op(x.Y, e.Op, e.Y)), "%s has slipped into the denominator %s", []syntax.Expr{e.Y, x.Y})
	case x.Op == syntax.Pow:
		c.replace(false, Bracket, c.op(x.X, syntax.Pow, c.op(x.Y, e.Op, e.Y)))
	}
}

func (c cursor) power(e *syntax.Binary) {
	raised := func(exponent syntax.Expr) syntax.Expr { return c.op(e.X, syntax.Pow, exponent) }
	c.slip(Exponent, e.X, "the exponent of %s is missing", e)
	if !isNegation(e.Y) && !isNegation(e.X) && !c.mustBeInteger {
		c.slip(Sign, raised(c.minus(e.Y)), "the exponent of %s has the wrong sign", e)
	}
	if _, isNumber := e.Y.(*syntax.Number); isNumber {
		c.replace(false, Operator, c.op(e.X, syntax.Mul, e.Y))
		return
	}
	c.slip(Exponent, raised(c.shifted(e.Y, 1)), "the exponent of %s is too large by 1", e)
	c.edit(Exponent, raised(c.shifted(e.Y, -1)), "the exponent of %s is too small by 1", e)
}

func (c cursor) powerBrackets(e *syntax.Binary) {
	const lost = "the brackets around %s in %s are lost"
	if x, ok := asOp(e.X, syntax.Add, syntax.Sub, syntax.Mul, syntax.Div); ok {
		c.slip(Bracket, c.op(x.X, x.Op, c.op(x.Y, syntax.Pow, e.Y)), lost, x, e)
		c.replace(false, Bracket, c.op(c.op(x.X, syntax.Pow, e.Y), x.Op, x.Y))
		if product, ok := asOp(x.X, syntax.Mul); ok {
			c.replace(false, Bracket, c.op(c.op(product.X, syntax.Mul, c.op(product.Y, syntax.Pow, e.Y)), x.Op, c.op(x.Y, syntax.Pow, e.Y)))
		}
	}
	if y, ok := asOp(e.Y, syntax.Add, syntax.Sub, syntax.Mul, syntax.Div); ok {
		c.slip(Bracket, c.op(c.op(e.X, syntax.Pow, y.X), y.Op, y.Y), lost, y, e)
	}
	switch x := e.X.(type) {
	case *syntax.Unary:
		c.slip(Bracket, c.minus(c.op(x.X, syntax.Pow, e.Y)), lost, x, e)
	case *syntax.Call:
		if c.takesOneNumber(x) && c.sorts.ofArgument(x, 0) == number {
			c.replace(true, Bracket, withArgs(x, c.op(x.Args[0], syntax.Pow, e.Y)))
		}
	}
}
