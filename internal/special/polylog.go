package special

import (
	"context"
	"math"

	"github.com/formcheck/formcheck/bigmath"
)

// Polylog returns Li_s(z) = Σ z^k/k^s, continued with a cut where z ≥ 1.
func Polylog(ctx context.Context, p bigmath.Precision, s, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.polylog(s, z) }, s, z)
}

const (
	// quickLerch is the |z| up to which the series beats two values of ζ.
	quickLerch = 0.6
	// classicalPolylog is quicker still, up to this weight and this precision.
	lowWeight      = 20
	cheapBernoulli = 1024
)

func (c *calc) polylog(s, z number) number {
	w := c.sub(one, z)
	n, isInteger := smallInteger(s)
	isLow := isInteger && n <= lowWeight && c.bits <= cheapBernoulli
	switch {
	case z.IsZero():
		return zero
	case w.IsZero():
		return c.limitAtZero(c.plus(s, -1), func() number { return c.zeta(s, one) })
	case isInteger && n <= 0:
		return c.rationalPolylog(-n, z)
	case upper(z).less(magOf(quickLerch)) && !(isLow && unit.shift(-2).less(lower(z))),
		isInteger && n > 1 && !isLow && upper(z).less(magOf(0.91)): // integer powers are cheap
		return c.mul(z, c.lerchSeries(z, s, one))
	case isInteger && n == 1:
		return c.log(w).Neg()
	case w.ContainsZero() || z.ContainsZero():
		return c.fail(bigmath.ErrPrecision)
	case isLow:
		return realIf(z.IsReal() && positive(w), c.classicalPolylog(n, z))
	}
	at := func(s, z number) number {
		return c.removable(s, func(s number) number {
			if n, isRational := degree(s); isRational {
				return c.rationalPolylog(n, z)
			}
			return c.jonquiere(s, z)
		})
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

// classicalPolylog returns Li_n(z) for n ≥ 2 and a z that is not small. Far out it
// inverts z (DLMF 25.12.13, 25.11.14). Otherwise, with z = e^μ and |μ| < 2π, it is the
// limit of DLMF 25.12.12:
//
//	Σ c_k·μ^k/k! over k ≤ n  −  μ^(n−1)·Σ B_2j/(2j)!·μ^2j/(2j)_n over j ≥ 1,
//
// where c_k = ζ(n − k), except that c_(n−1) = H_(n−1) − log(−μ). Since |B_2j|/(2j)! is
// below 4/(2π)^2j, a geometric series bounds the tail.
func (c *calc) classicalPolylog(n int, z number) number {
	if magOf(4).less(lower(z)) {
		turn := c.timesI(c.mul(two, c.pi()))
		jump := c.mul(c.pow(turn, whole(n)), c.bernoulliPolynomial(n, c.add(ratio(1, 2), c.quo(c.log(z.Neg()), turn))))
		return c.sub(alternate(n+1, c.polylog(whole(n), c.quo(one, z))), c.quo(jump, c.factorial(n)))
	}
	var mu number
	if negative(z) {
		mu = c.add(c.log(z.Neg()), c.timesI(c.pi()))
	} else {
		mu = c.log(z)
	}
	head := zero
	for k := n; k >= 0; k-- {
		var coefficient number
		if s := whole(n - k); k == n-1 {
			coefficient = c.sub(c.reciprocalSum(one, k), c.log(mu.Neg()))
		} else {
			coefficient = c.rememberedAt("ζ", s, func(c *calc) number { return c.zeta(s, one) })
		}
		head = c.add(c.quo(c.mul(head, mu), whole(k+1)), coefficient)
	}
	d, power := &c.discs, c.disc(mu)
	square := d.mul(new(disc), power, power)
	rate := square.upper().times(up / (4 * math.Pi * math.Pi))
	if !rate.less(magOf(0.6)) {
		return c.fail(bigmath.ErrPrecision)
	}
	terms := int(float64(c.useful(z))*math.Ln2/-rate.log()) + 1
	weights := c.weights(allFactors, terms)
	if weights == nil {
		return zero
	}
	total, term, rising, tail := new(disc), new(disc), new(disc), rate.geometric().mul(rate).shift(2)
	for j := terms; j > 0; j-- {
		rising.re.MulRange(int64(2*j), int64(2*j+n-1))
		d.mul(total, d.add(total, total, d.quo(term, weights[j], rising)), square)
		tail = tail.mul(rate)
	}
	return c.sub(head, c.mul(c.pow(mu, whole(n-1)), c.number(total.widen(tail))))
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
	switch {
	case positive(z) && (upper(z).less(unit) || z.IsReal()) || side(z) < 0:
		a = c.quo(c.timesI(c.log(z)), twoPi)
	case crossesCut(z.Neg()):
		return c.fail(bigmath.ErrPrecision)
	default:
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
