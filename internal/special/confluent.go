package special

import (
	"context"
	"math"

	"github.com/formcheck/formcheck/bigmath"
)

// HyperU returns Tricomi's function U(a, b, z). Its cut is the real z ≤ 0.
func HyperU(ctx context.Context, p bigmath.Precision, a, b, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.tricomi(a, b, z) }, a, b, z)
}

// kummerEquation is z·y″ + (b − z)·y′ − a·y = 0. Its solution f(a, b, z) has the
// derivative scale·f(a + 1, b + 1, z).
func (c *calc) kummerEquation(a, b, scale number, f func(a, b, z number) number) equation {
	return equation{
		coefficients: func(z number) (p, q number) { return c.sub(one, c.quo(b, z)), c.quo(a, z) },
		value:        func(z number) number { return f(a, b, z) },
		slope:        func(z number) number { return c.mul(scale, f(c.plus(a, 1), c.plus(b, 1), z)) },
	}
}

// kummer returns ₁F₁(a; b; z). Far out it is, by DLMF 13.2.41,
//
//	Γ(b)·((−z)^−a·U*(a, b, z)/Γ(b − a) + z^(a − b)·e^z·U*(b − a, b, −z)/Γ(a)),
//
// where U* is scaledU.
func (c *calc) kummer(a, b, z number) number {
	isReal := allReal(a, b, z)
	if near, far, reaches := c.twoWaves(a, b, z); reaches {
		near = c.mul(near, c.pow(z.Neg(), a.Neg()), c.rgamma(c.sub(b, a)))
		far = c.mul(far, c.pow(z, c.sub(a, b)), c.exp(z), c.rgamma(a))
		return realIf(isReal, c.mul(c.gamma(b), c.add(near, far)))
	}
	cancelled := (modulus(z) - math.Abs(realPart(z))) * math.Log2E
	return realIf(isReal, c.byEquation(z, cancelled, c.kummerEquation(a, b, c.quo(a, b), c.kummerSeries)))
}

// kummerSeries avoids an alternating series by Kummer's transformation (DLMF 13.2.39).
func (c *calc) kummerSeries(a, b, z number) number {
	if realPart(z) < -2 {
		return c.mul(c.exp(z), c.sum(hypergeometric(list(c.sub(b, a)), list(b), z.Neg())))
	}
	return c.sum(hypergeometric(list(a), list(b), z))
}

func (c *calc) tricomi(a, b, z number) number {
	other := c.plus(c.sub(a, b), 1)
	if n, ends := degree(a); ends {
		return c.tricomiPolynomial(n, b, z)
	}
	if n, ends := degree(other); ends {
		return c.mul(c.pow(z, c.sub(one, b)), c.tricomiPolynomial(n, c.sub(two, b), z)) // DLMF 13.2.40
	}
	if z.IsZero() && c.mayBeGammaPole(a) && !positive(c.sub(one, b)) {
		return c.fail(bigmath.ErrPrecision)
	}
	if z.IsZero() {
		return c.limitAtZero(c.sub(one, b), func() number { return c.mul(c.gamma(c.sub(one, b)), c.rgamma(other)) })
	}
	if scaled, reaches := c.scaledU(a, b, z); reaches {
		return c.mul(scaled, c.pow(z, a.Neg()))
	}
	bySeries := func(a, b, z number) number { return c.second(list(a), c.sub(one, b), z, c.log(z)) }
	cancelled := modulus(z)*math.Log2E + c.nearness(b)
	if crossesCut(z) {
		defer c.raise(cancelled)()
		return bySeries(a, b, z)
	}
	e := c.kummerEquation(a, b, a.Neg(), bySeries)
	value := c.sharpened(z, func(z number) number { return c.byEquation(z, cancelled, e) }, func() number { return e.slope(z) })
	return realIf(allReal(a, b, z) && positive(z), value)
}

// tricomiPolynomial returns U(−n, b, z) = (−1)^n·Σ C(n, k)·(b + k)_(n − k)·(−z)^k.
func (c *calc) tricomiPolynomial(n int, b, z number) number {
	if !z.ContainsZero() {
		return c.mul(c.pow(z, whole(n)), c.finiteSum(hypergeometric(list(whole(-n), c.sub(whole(1-n), b)), nil, c.quo(one, z.Neg())), n+1))
	}
	total, term := one, one
	for k := 0; k < n && c.continues(k); k++ {
		term = c.mul(term, z, ratio(int64(k-n), int64(k+1)))
		total = c.add(c.mul(total, c.plus(b, k)), term)
	}
	return alternate(n, total)
}

// limitAtZero returns the value at w = 0 of a function with a part w^exponent.
// It has one only if that part vanishes.
func (c *calc) limitAtZero(exponent number, value func() number) number {
	switch sign, certain := exponent.Sign(); {
	case !certain:
		return c.fail(bigmath.ErrPrecision)
	case sign <= 0:
		return c.fail(bigmath.ErrPole)
	}
	return value()
}
