package special

import (
	"context"

	"github.com/formcheck/formcheck/bigmath"
)

// Polylog returns Li_s(z) = Σ z^k/k^s, continued with a cut where z ≥ 1.
func Polylog(ctx context.Context, p bigmath.Precision, s, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.polylog(s, z) }, s, z)
}

// quickLerch is the |z| up to which the series beats two values of ζ.
const quickLerch = 0.6

func (c *calc) polylog(s, z number) number {
	w := c.sub(one, z)
	n, isInteger := smallInteger(s)
	switch {
	case z.IsZero():
		return zero
	case w.IsZero():
		return c.limitAtZero(c.plus(s, -1), func() number { return c.zeta(s, one) })
	case isInteger && n <= 0:
		return c.rationalPolylog(-n, z)
	case upper(z).less(magOf(quickLerch)):
		return c.mul(z, c.lerchSeries(z, s, one))
	case isInteger && n == 1:
		return c.log(w).Neg()
	case w.ContainsZero() || z.ContainsZero():
		return c.fail(bigmath.ErrPrecision)
	}
	at := func(s, z number) number {
		return c.removable(s, func(s number) number { return c.jonquiere(s, z) })
	}
	// A ball across the cut is refused by jonquiere.
	value := c.sharpened(z, func(z number) number { return at(s, z) }, func() number { return c.quo(at(c.plus(s, -1), z), z) })
	return realIf(allReal(s, z) && positive(w), value)
}

// rationalPolylog returns Li_−n(z) as a polynomial in u = z/(1 − z). It starts from
// Li_0 = u, and z·d/dz takes u^k to k·(u^k + u^(k+1)).
func (c *calc) rationalPolylog(n int, z number) number {
	if !c.affords(float64(n) * float64(n) / 8) {
		return zero
	}
	coefficients := make([]number, n+2)
	coefficients[1] = one
	for j := 1; j <= n; j++ {
		for k := j + 1; k > 0; k-- {
			coefficients[k] = c.add(c.mul(whole(k), coefficients[k]), c.mul(whole(k-1), coefficients[k-1]))
		}
	}
	return c.precision().Polynomial(coefficients, c.quo(z, c.sub(one, z)))
}

// jonquiere returns, with v = 1 − s and a = ½ − log(−z)/2πi (DLMF 25.12.13),
//
//	Li_s(z) = Γ(v)/(2π)^v·(i^v·ζ(v, 1 − a) + i^−v·ζ(v, a)).
//
// Below the real axis a = i·log z/2π, and within the unit circle that form
// continues across (0, 1). At a pole v = −n of Γ the bracket vanishes, and the
// limit is its derivative times the residue (−1)^n/n!.
func (c *calc) jonquiere(s, z number) number {
	twoPi := c.mul(two, c.pi())
	var a number
	if positive(z) && upper(z).less(unit) || z.IsReal() && positive(z) || side(z) < 0 {
		a = c.quo(c.timesI(c.log(z)), twoPi)
	} else if crossesCut(z.Neg()) {
		return c.fail(bigmath.ErrPrecision)
	} else {
		a = c.add(ratio(1, 2), c.quo(c.timesI(c.log(z.Neg())), twoPi))
	}
	v := c.sub(one, s)
	n, isPole := degree(v)
	part := func(sign int64, a number) number {
		turn := c.expPiI(c.mul(v, ratio(sign, 2)))
		if !isPole {
			return c.mul(turn, c.zeta(v, a))
		}
		taylor := c.zetaTaylor(v, a, 1)
		return c.mul(turn, c.add(taylor[1], c.timesI(c.mul(c.pi(), ratio(sign, 2), taylor[0]))))
	}
	value := c.mul(c.add(part(1, c.sub(one, a)), part(-1, a)), c.pow(twoPi, v.Neg()))
	if isPole {
		return alternate(n, c.quo(value, c.factorial(n)))
	}
	return c.mul(value, c.gamma(v))
}
