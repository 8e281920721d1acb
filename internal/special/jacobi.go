package special

import (
	"context"

	"github.com/formcheck/formcheck/bigmath"
)

// JacobiSN returns sn(u, m). Like cn and dn it is meromorphic in u and in m.
func JacobiSN(ctx context.Context, p bigmath.Precision, u, m bigmath.Number) (bigmath.Number, error) {
	return jacobiFunction(ctx, p, u, m, func(v jacobiValues) number { return v.s })
}

// JacobiCN returns cn(u, m).
func JacobiCN(ctx context.Context, p bigmath.Precision, u, m bigmath.Number) (bigmath.Number, error) {
	return jacobiFunction(ctx, p, u, m, func(v jacobiValues) number { return v.c })
}

// JacobiDN returns dn(u, m).
func JacobiDN(ctx context.Context, p bigmath.Precision, u, m bigmath.Number) (bigmath.Number, error) {
	return jacobiFunction(ctx, p, u, m, func(v jacobiValues) number { return v.d })
}

// jacobiValues hold sn, cn and dn as s/n, c/n and d/n, so that a pole on the way
// does no harm.
type jacobiValues struct{ s, c, d, n number }

func jacobiFunction(ctx context.Context, p bigmath.Precision, u, m number, numerator func(jacobiValues) number) (number, error) {
	return evaluate(ctx, p, func(c *calc) number {
		v := c.jacobi(u, m)
		return realIf(allReal(u, m), c.quo(numerator(v), v.n))
	}, u, m)
}

func (c *calc) jacobi(u, m number) jacobiValues {
	p := c.precision()
	complement := c.sub(one, m)
	switch {
	case u.IsZero():
		return jacobiValues{zero, one, one, one}
	case complement.IsZero():
		return jacobiValues{c.check(p.Sinh(u)), one, one, c.check(p.Cosh(u))}
	case !m.ContainsZero() && pow2(20).less(lower(u).mul(lower(u)).mul(lower(m).max(unit))):
		u = c.reduceByPeriods(u, m)
	}
	if !negative(complement) {
		return c.landen(u, m, c.sqrt(complement))
	}
	// Either root serves. This one keeps clear of the cut, and of −1.
	root := c.timesI(c.sqrt(complement.Neg()))
	if negative(root) {
		root = root.Neg()
	}
	return c.landen(u, m, root)
}

// reduceByPeriods brings u near the origin by the periods 4K and 4iK′, so that
// the circular functions at the end of the descent stay within range.
func (c *calc) reduceByPeriods(u, m number) number {
	first, second := c.mul(whole(4), c.ellipticK(m)), c.timesI(c.mul(whole(4), c.ellipticK(c.sub(one, m))))
	u = c.sub(u, c.mul(second, c.nearestInteger(c.quo(c.quo(u, first).Im(), c.quo(second, first).Im()))))
	return c.sub(u, c.mul(first, c.nearestInteger(c.quo(u, first))))
}

// landen descends to the modulus k = m/(1 + root)², where root² = 1 − m, and the
// argument u/(1 + k) (DLMF 22.7.1–3), until the functions are circular.
//
// Then let g = |m|·e^(2|Im u| + 1). The amplitude has φ′ = √(1 − m·sin²φ). While it is
// within ½ of its argument, |φ′ − 1| ≤ g. So |φ − u| ≤ g·|u|, if g and that are below ½.
func (c *calc) landen(u, m, root number) jacobiValues {
	p := c.precision()
	g := upper(m).mul(upper(u.Im()).shift(1).add(unit).exponential())
	switch {
	case c.err != nil:
		return jacobiValues{}
	case pow2(16).less(lower(u.Im())):
		return jacobiValues{s: c.fail(bigmath.ErrRange)}
	case pow2(10).less(radius(u)):
		return jacobiValues{s: c.fail(bigmath.ErrPrecision)}
	case m.IsZero() || g.mul(upper(u).max(unit)).less(pow2(-c.bits)):
		amplitude := widened(u, g.mul(upper(u)), !allReal(u, m))
		sin := c.check(p.Sin(amplitude))
		return jacobiValues{sin, c.check(p.Cos(amplitude)), c.sqrt(c.sub(one, c.mul(m, sin, sin))), one}
	case root.ContainsZero():
		return jacobiValues{s: c.fail(bigmath.ErrPrecision)}
	}
	sum := p.Round(c.add(one, root))
	k := c.quo(m, c.mul(sum, sum))
	v := c.landen(c.half(c.mul(u, sum)), c.mul(k, k), c.quo(c.mul(two, c.sqrt(root)), sum))
	if c.err != nil {
		return v
	}
	nn, kss := c.mul(v.n, v.n), c.mul(k, v.s, v.s)
	v = jacobiValues{c.quo(c.mul(two, v.s, v.n), sum), c.mul(v.c, v.d), c.sub(nn, kss), c.add(nn, kss)}
	// Each step squares the common factor, which would soon leave the range.
	scale := c.point(pow2(-upper(v.s).max(upper(v.n)).exp))
	return jacobiValues{c.mul(v.s, scale), c.mul(v.c, scale), c.mul(v.d, scale), c.mul(v.n, scale)}
}
