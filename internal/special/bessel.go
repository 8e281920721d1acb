package special

import (
	"context"
	"math"

	"github.com/formcheck/formcheck/bigmath"
)

// BesselJ returns J_ν(z). Like all Bessel functions it is cut where z ≤ 0. At an
// integer order J and I are entire.
func BesselJ(ctx context.Context, p bigmath.Precision, nu, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.besselJ(nu, z) }, nu, z)
}

// BesselI returns I_ν(z).
func BesselI(ctx context.Context, p bigmath.Precision, nu, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.besselI(nu, z) }, nu, z)
}

// BesselY returns Y_ν(z).
func BesselY(ctx context.Context, p bigmath.Precision, nu, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number {
		return c.sharpened(z, func(z number) number { return c.besselY(nu, z) }, func() number {
			return c.half(c.sub(c.besselY(c.plus(nu, -1), z), c.besselY(c.plus(nu, 1), z)))
		})
	}, nu, z)
}

// BesselK returns K_ν(z).
func BesselK(ctx context.Context, p bigmath.Precision, nu, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.besselK(nu, z) }, nu, z)
}

// Hankel1 returns J_ν(z) + i·Y_ν(z), without the cancellation of that sum.
func Hankel1(ctx context.Context, p bigmath.Precision, nu, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.hankel(1, nu, z) }, nu, z)
}

// Hankel2 returns J_ν(z) − i·Y_ν(z).
func Hankel2(ctx context.Context, p bigmath.Precision, nu, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.hankel(-1, nu, z) }, nu, z)
}

func (c *calc) besselJ(nu, z number) number {
	if n, isInteger := smallInteger(nu); isInteger && n < 0 {
		return alternate(n, c.besselJ(nu.Neg(), z))
	}
	return c.mul(c.besselPower(nu, z), c.besselClifford(c.plus(nu, 1), c.quarterSquare(z).Neg(), true))
}

func (c *calc) besselI(nu, z number) number {
	if n, isInteger := smallInteger(nu); isInteger && n < 0 {
		nu = nu.Neg()
	}
	return c.mul(c.besselPower(nu, z), c.besselClifford(c.plus(nu, 1), c.quarterSquare(z), true))
}

// quarterSquare returns z²/4. It does not round, so that a point stays a point.
func (c *calc) quarterSquare(z number) number {
	half := c.half(z)
	return (2*c.precision() + 128).Mul(half, half)
}

// besselPower returns (z/2)^ν. Its pole at 0 is none of J or I if ν is an integer.
func (c *calc) besselPower(nu, z number) number {
	if z.IsZero() && !nu.IsExact() && c.mayBeGammaPole(nu) {
		return c.fail(bigmath.ErrPrecision)
	}
	return c.pow(c.half(z), nu)
}

// besselClifford returns ₀F₁(; b; w), over Γ(b) if it is to be regularized. With
// a = b − ½ and x = ±4√w, the regularized function is (DLMF 10.39.5 and 13.2.41)
//
//	4^(b − 1)/√π · ((−x)^−a·e^(−x/2)·U*(a, 2a, x) + x^−a·e^(x/2)·U*(a, 2a, −x)),
//
// where U* is scaledU.
func (c *calc) besselClifford(b, w number, isRegularized bool) number {
	isReal := allReal(b, w)
	if magOf(4).less(lower(w)) {
		x := c.mul(whole(4), c.eitherRoot(w))
		a := c.sub(b, ratio(1, 2))
		if near, far, reaches := c.twoWaves(a, c.add(a, a), x); reaches {
			wave := func(x number) number {
				return c.exp(c.sub(c.half(x), c.mul(a, c.log(c.mul(x, ratio(1, 4))))))
			}
			far = c.mul(far, wave(x))
			if isReal && negative(w) {
				near = far.Conj()
			} else {
				near = c.mul(near, wave(x.Neg()))
			}
			value := c.quo(c.add(near, far), c.mul(two, c.sqrtPi()))
			if !isRegularized {
				value = c.mul(value, c.gamma(b))
			}
			return realIf(isReal, value)
		}
	}
	bySeries := func(b, w number) number {
		if isRegularized {
			return c.regularized(nil, b, w)
		}
		return c.sum(hypergeometric(nil, list(b), w))
	}
	// The terms rise to about e^(2√|w|), or at a large order to e^|w/b|.
	size := modulus(w)
	rise := min(2*math.Sqrt(size), size/max(realPart(b), 1))
	cancelled := rise * (1 - math.Sqrt((1+realPart(w)/max(size, 1e-300))/2+1e-15)) * math.Log2E
	return realIf(isReal, c.byEquation(w, cancelled, equation{
		coefficients: func(w number) (p, q number) { return c.quo(b.Neg(), w), c.quo(one, w) },
		value:        func(w number) number { return bySeries(b, w) },
		slope: func(w number) number {
			if isRegularized {
				return bySeries(c.plus(b, 1), w)
			}
			return c.quo(bySeries(c.plus(b, 1), w), b)
		},
	}))
}

// eitherRoot returns a square root of w, from a branch that w does not cross.
func (c *calc) eitherRoot(w number) number {
	if negative(w) {
		return c.timesI(c.sqrt(w.Neg()))
	}
	return c.sqrt(w)
}

// besselK uses K_ν(z) = √π·(2z)^−½·e^−z·U*(ν + ½, 2ν + 1, 2z) far out (DLMF 10.39.6).
func (c *calc) besselK(nu, z number) number {
	if z.IsZero() {
		return c.fail(bigmath.ErrPole)
	}
	a, double := c.add(nu, ratio(1, 2)), c.add(z, z)
	isReal := (nu.IsReal() || nu.Re().IsZero()) && z.IsReal() && positive(z)
	if scaled, reaches := c.scaledU(a, c.add(a, a), double); reaches {
		return realIf(isReal, c.quo(c.mul(c.sqrtPi(), c.exp(z.Neg()), scaled), c.sqrt(double)))
	}
	cancelled := (modulus(z)+max(realPart(z), 0))*math.Log2E + c.nearness(nu)
	if crossesCut(z) {
		defer c.raise(cancelled)()
		return c.besselKSeries(nu, z)
	}
	return realIf(isReal, c.byEquation(z, cancelled, equation{
		coefficients: func(z number) (p, q number) {
			steep := c.quo(nu, z)
			return c.quo(one.Neg(), z), c.plus(c.mul(steep, steep), 1)
		},
		value: func(z number) number { return c.besselKSeries(nu, z) },
		slope: func(z number) number {
			return c.half(c.add(c.besselKSeries(c.plus(nu, -1), z), c.besselKSeries(c.plus(nu, 1), z))).Neg()
		},
	}))
}

// besselKSeries is π/2·(I_−ν(z) − I_ν(z))/sin πν, or its limit (DLMF 10.27.4).
func (c *calc) besselKSeries(nu, z number) number {
	half := c.half(z)
	log := c.log(half)
	return c.half(c.mul(c.pow(half, nu.Neg()), c.second(nil, nu, c.mul(half, half), c.add(log, log))))
}

// hankel returns J_ν(z) + s·i·Y_ν(z), for s = ±1. That is 2/(sπi)·e^(−sπiν/2)·K_ν(−siz),
// unless the quarter turn takes z across the cut (DLMF 10.27.8).
func (c *calc) hankel(s int, nu, z number) number {
	switch {
	case z.IsZero():
		return c.fail(bigmath.ErrPole)
	case positive(z) || side(z) == s:
		turn := c.timesI(whole(-s))
		return c.quo(c.mul(two, turn, c.expPiI(c.mul(nu, ratio(int64(-s), 2))), c.besselK(nu, c.mul(turn, z))), c.pi())
	case side(z) == -s:
		return c.sub(c.mul(two, c.besselJ(nu, z)), c.hankel(-s, nu, z))
	}
	return c.fail(bigmath.ErrPrecision)
}

func (c *calc) besselY(nu, z number) number {
	s := 1
	if side(z) < 0 {
		s = -1
	}
	if allReal(nu, z) && positive(z) {
		return c.hankel(s, nu, z).Im()
	}
	return c.mul(c.timesI(whole(-s)), c.sub(c.hankel(s, nu, z), c.besselJ(nu, z)))
}
