package special

import (
	"context"
	"math"

	"github.com/formcheck/formcheck/bigmath"
)

// Erf returns the error function, 2/√π·∫ e^(−t²) dt from 0 to z.
func Erf(ctx context.Context, p bigmath.Precision, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.erf(z) }, z)
}

// Erfc returns 1 − erf z, without the cancellation of that difference.
func Erfc(ctx context.Context, p bigmath.Precision, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.erfc(z) }, z)
}

// FresnelS returns ∫ sin(πt²/2) dt from 0 to z.
func FresnelS(ctx context.Context, p bigmath.Precision, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.fresnel(1, z) }, z)
}

// FresnelC returns ∫ cos(πt²/2) dt from 0 to z.
func FresnelC(ctx context.Context, p bigmath.Precision, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.fresnel(0, z) }, z)
}

func (c *calc) erf(z number) number {
	if z.IsZero() {
		return zero
	}
	return likeOdd(z, c.bySlope(z, func(z number) number {
		if tail, reaches := c.erfcFar(z); reaches {
			return c.sub(one, tail)
		}
		return c.erfSeries(z)
	}, func() mag { return c.erfSlope(z) }))
}

func (c *calc) erfc(z number) number {
	if realPart(z) < 1 {
		return c.sub(one, c.erf(z))
	}
	return realIf(z.IsReal(), c.bySlope(z, func(z number) number {
		if tail, reaches := c.erfcFar(z); reaches {
			return tail
		}
		defer c.raise(realPart(c.mul(z, z)) * math.Log2E)()
		return c.sub(one, c.erfSeries(z))
	}, func() mag { return c.erfSlope(z) }))
}

// erfSlope bounds |erf′| = 2/√π·e^(y² − x²) on z = x + iy.
func (c *calc) erfSlope(z number) mag {
	const twoOverRootPi = 1.1284
	x, y := z.Re(), z.Im()
	if isWide(z) {
		x, y = c.point(lower(x)), c.point(upper(y))
	}
	return c.expBound(c.mul(c.sub(y, x), c.add(y, x))).times(twoOverRootPi)
}

// erfSeries is 2z/√π·₁F₁(½; 3/2; −z²) (DLMF 7.11.4).
func (c *calc) erfSeries(z number) number {
	square := c.mul(z, z)
	defer c.raise((modulus(square) - math.Abs(realPart(square))) * math.Log2E)()
	var total number
	if realPart(square) > 8 {
		total = c.mul(c.exp(square.Neg()), c.sum(series{nil, list(ratio(3, 2)), square}))
	} else {
		total = c.sum(series{list(ratio(1, 2)), list(ratio(3, 2), one), square.Neg()})
	}
	return c.quo(c.mul(c.add(z, z), total), c.sqrtPi())
}

// erfcFar uses erfc z = e^(−z²)/(z√π)·U*(½, ½, z²) for Re z ≥ 0, where U* is
// scaledU (DLMF 7.11.5). On the left erfc z = 2 − erfc(−z) adds 2 to that.
func (c *calc) erfcFar(z number) (value number, reaches bool) {
	if lower(z).less(magOf(3)) {
		return zero, false
	}
	square := c.mul(z, z)
	scaled, reaches := c.scaledU(ratio(1, 2), ratio(1, 2), square)
	if !reaches {
		return zero, false
	}
	value = c.quo(c.mul(scaled, c.exp(square.Neg())), c.mul(z, c.sqrtPi()))
	switch {
	case positive(z):
		return value, true
	case negative(z):
		return c.plus(value, 2), true
	}
	return c.add(value, widened(one, unit, false)), true
}

// fresnel returns C(z) if odd is 0, and S(z) if it is 1. Near 0 it takes their
// series, and further out C ± iS = (1 ± i)/2·erf((1 ∓ i)·z·√π/2) (DLMF 7.6.4–6, 7.5.8).
func (c *calc) fresnel(odd int64, z number) number {
	if upper(z).less(magOf(2)) {
		phase := c.half(c.mul(c.pi(), z, z))
		a := ratio(1+2*odd, 4)
		total := c.sum(hypergeometric(list(a), list(ratio(1+2*odd, 2), c.plus(a, 1)), c.mul(phase, phase, ratio(-1, 4))))
		return c.mul(z, c.pow(phase, bigmath.Int(odd)), ratio(1, 1+2*odd), total)
	}
	spiral := func(diagonal number) number {
		return c.mul(diagonal, c.erf(c.mul(diagonal.Conj(), z, c.sqrtPi())))
	}
	diagonal := c.half(c.plus(imaginaryUnit(), 1))
	plus, minus := spiral(diagonal), spiral(diagonal.Conj())
	if odd == 0 {
		return likeOdd(z, c.half(c.add(plus, minus)))
	}
	return likeOdd(z, c.half(c.timesI(c.sub(minus, plus))))
}
