package special

import (
	"context"
	"math"

	"github.com/formcheck/formcheck/bigmath"
)

// AGM returns the arithmetic-geometric mean a·M(b/a), where M(z) = AGM(1, z) is
// cut along z ≤ 0. On the cut its first step takes the principal √(ab), which
// keeps it symmetric.
func AGM(ctx context.Context, p bigmath.Precision, a, b bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.agm(a, b) }, a, b)
}

// EllipticK returns the complete integral of the first kind, cut along m ≥ 1.
func EllipticK(ctx context.Context, p bigmath.Precision, m bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.ellipticK(m) }, m)
}

// EllipticE returns the complete integral of the second kind, cut along m > 1.
func EllipticE(ctx context.Context, p bigmath.Precision, m bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.ellipticE(m) }, m)
}

func (c *calc) agm(a, b number) number {
	if a.ContainsZero() || b.ContainsZero() {
		if a.IsZero() || b.IsZero() {
			return zero
		}
		// Neither mean exceeds the larger of its two numbers.
		return widened(zero, upper(a).max(upper(b)), true)
	}
	z := c.quo(b, a)
	switch {
	case c.sub(z, one).IsZero():
		return a
	case c.add(z, one).IsZero():
		return zero
	case z.IsReal() && negative(z):
		return c.agm(c.half(c.add(a, b)), c.sqrt(c.mul(a, b)))
	}
	return c.mul(a, c.converge(z, 10, nil).limit(c))
}

// means are where Gauss's iteration stopped: at two numbers mean·(1 ± t).
type means struct{ mean, t number }

// converge iterates from 1 and z until t^order is negligible, and shows half the
// gap of each pair to visit, if there is one.
//
// Both numbers stay between the rays through 1 and z, so the product of their
// principal roots is the root that lies between them.
func (c *calc) converge(z number, order int64, visit func(halfGap number)) means {
	a, b := one, c.precision().Round(z)
	for k := 0; c.err == nil && c.continues(k); k++ {
		mean, halfGap := c.half(c.add(a, b)), c.half(c.sub(a, b))
		if visit != nil {
			visit(halfGap)
		}
		if gap := upper(halfGap); isSettled(gap.quo(lower(mean)), pow2(-c.bits/order), halfGap) {
			return means{mean, c.quo(halfGap, mean)}
		}
		switch {
		case b.ContainsZero():
			c.fail(bigmath.ErrPrecision)
		case positive(a) && positive(b):
			b = c.sqrt(c.mul(a, b))
		default:
			b = c.mul(c.sqrt(a), c.sqrt(b))
		}
		a = mean
	}
	return means{one, zero}
}

// isSettled reports whether an iteration may hand over to a series in a variable
// of that size: it has reached its goal, or the gap that it closes is lost in
// the radii, which further steps would only widen.
func isSettled(size, goal mag, gap number) bool {
	return size.less(pow2(-1)) && (size.less(goal) || upper(gap).less(radius(gap).shift(2)))
}

// limit returns the common limit, mean/₂F₁(½, ½; 1; t²), which is
//
//	mean·(1 − t²/4 − 5t⁴/64 − 11t⁶/256 − 469t⁸/16384 − …).
//
// The coefficients of ₂F₁ are log-convex, so by Kaluza's theorem those of its
// reciprocal are negative after the first. They sum to −1, its value at t = 1
// being 0. So the rest is below |t|^10.
func (s means) limit(c *calc) number {
	square := c.mul(s.t, s.t)
	sum := whole(469)
	for _, coefficient := range [...]int{704, 1280, 4096, -16384} {
		sum = c.plus(c.mul(sum, square), coefficient)
	}
	size := upper(square)
	fourth := size.mul(size)
	return c.mul(s.mean, widened(c.mul(sum, ratio(-1, 16384)), fourth.mul(fourth).mul(size), !s.t.IsReal()))
}

func (c *calc) ellipticK(m number) number {
	complement := c.sub(one, m)
	if complement.IsZero() {
		return c.fail(bigmath.ErrPole)
	}
	return c.quo(c.half(c.pi()), c.converge(c.sqrt(complement), 10, nil).limit(c))
}

// ellipticE uses E = K·(1 − m/2 − Σ 2ⁿ·gₙ²), where gₙ is half the gap of the n-th
// pair (DLMF 19.8.6). The next half gap is at most |gₙ·t|/2, and t falls. So the
// terms after the last are together below |t|² times that one.
func (c *calc) ellipticE(m number) number {
	complement := c.sub(one, m)
	if complement.ContainsZero() {
		// The integrand √(cos²θ + (1 − m)·sin²θ) is within √|1 − m|·sin θ of cos θ.
		return widened(one, sqrtBound(upper(complement)), true)
	}
	sum, weight, term := c.sub(one, c.half(m)), one, zero
	last := c.converge(c.sqrt(complement), 4, func(halfGap number) {
		term = c.mul(halfGap, halfGap, weight)
		sum, weight = c.sub(sum, term), c.add(weight, weight)
	})
	t := upper(last.t)
	sum = widened(sum, upper(term).mul(t).mul(t), !last.t.IsReal() || !term.IsReal())
	return c.quo(c.mul(c.half(c.pi()), sum), last.limit(c))
}

// sqrtBound bounds the root of a bound.
func sqrtBound(a mag) mag {
	return scaled(math.Sqrt(a.man*float64(1+a.exp&1))*up, a.exp>>1)
}
