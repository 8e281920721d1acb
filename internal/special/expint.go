package special

import (
	"context"
	"math"

	"github.com/formcheck/formcheck/bigmath"
)

// Ei returns the exponential integral. On its cut, the real z < 0, it is the
// mean of the two sides, which is real.
func Ei(ctx context.Context, p bigmath.Precision, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.ei(z) }, z)
}

// Si returns ∫ sin t/t dt from 0 to z.
func Si(ctx context.Context, p bigmath.Precision, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.si(z) }, z)
}

// Ci returns the cosine integral, which has the cut of log z.
func Ci(ctx context.Context, p bigmath.Precision, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.ci(z) }, z)
}

// ein returns the entire function ∫ (1 − e^−t)/t dt from 0 to z. Far out it is
// E₁(z) + log z + γ, with E₁(z) = e^−z/z·U*(1, 1, z) (DLMF 6.2.4, 6.11.2). The
// integrand is the mean of e^(−zt) over 0 ≤ t ≤ 1, which bounds it near 0.
func (c *calc) ein(z number) number {
	return realIf(z.IsReal(), c.bySlope(z, func(z number) number {
		if scaled, reaches := c.scaledU(one, one, z); reaches {
			return c.add(c.quo(c.mul(scaled, c.exp(z.Neg())), z), c.log(z), c.euler())
		}
		return c.einSeries(z)
	}, func() mag {
		wave := c.expBound(z.Neg())
		if lower(z).less(magOf(2)) {
			return wave.max(unit)
		}
		return wave.add(unit).quo(lower(z))
	}))
}

// einSeries is z·₂F₂(1, 1; 2, 2; −z) (DLMF 6.6.4).
func (c *calc) einSeries(z number) number {
	defer c.raise((modulus(z) + min(realPart(z), 0)) * math.Log2E)()
	return c.mul(z, c.sum(series{list(one), list(two, two), z.Neg()}))
}

// euler returns γ = Ein(n) − log n − E₁(n), where 0 < E₁(n) < e^−n.
func (c *calc) euler() number {
	return c.constant("γ", func(c *calc) number {
		n := whole(int(float64(c.bits)*math.Ln2) + 1)
		return widened(c.sub(c.einSeries(n), c.log(n)), pow2(-c.bits), false)
	})
}

func (c *calc) ei(z number) number {
	if !negative(z) {
		return c.sub(c.add(c.euler(), c.log(z)), c.ein(z.Neg()))
	}
	value := c.mul(c.exp(z), c.tricomi(one, one, z.Neg())).Neg()
	switch {
	case z.IsReal():
		return value
	case side(z) == 0:
		return c.fail(bigmath.ErrPrecision)
	}
	return c.add(value, c.timesI(c.mul(whole(side(z)), c.pi())))
}

// einParts returns the even and the odd part of Ein(iz), which are Cin z and i·Si z.
func (c *calc) einParts(z number) (even, odd number) {
	turned := c.timesI(z)
	plus := c.ein(turned)
	if z.IsReal() {
		return plus.Re(), c.timesI(plus.Im())
	}
	minus := c.ein(turned.Neg())
	return c.half(c.add(plus, minus)), c.half(c.sub(plus, minus))
}

func (c *calc) si(z number) number {
	_, odd := c.einParts(z)
	return c.timesI(odd.Neg())
}

func (c *calc) ci(z number) number {
	even, _ := c.einParts(z)
	return c.sub(c.add(c.euler(), c.log(z)), even)
}
