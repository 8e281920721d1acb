package special

import (
	"context"
	"math"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
)

// Carlson's integrals are taken over t ≥ 0, with s(t) = √(t + x)·√(t + y)·√(t + z).
// Each argument has a cut along the negative axis, where the value is the limit
// from above.
//
// Inside, they are functions of the roots √x, √y and √z. These and their sums
// lie in the right half plane, so after the first step no cut is near.

// CarlsonF returns R_F(x, y, z) = ½·∫ dt/s(t).
func CarlsonF(ctx context.Context, p bigmath.Precision, x, y, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.carlsonF(c.rootsOf(x, y, z)) }, x, y, z)
}

// CarlsonD returns R_D(x, y, z) = R_J(x, y, z, z).
func CarlsonD(ctx context.Context, p bigmath.Precision, x, y, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.carlsonD(c.rootsOf(x, y, z)) }, x, y, z)
}

// CarlsonG returns R_G(x, y, z), the mean of √(xa² + yb² + zc²) over the unit sphere.
func CarlsonG(ctx context.Context, p bigmath.Precision, x, y, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.carlsonG(x, y, z) }, x, y, z)
}

// A triple holds √x, √y and √z.
type triple [3]number

func (c *calc) rootsOf(x, y, z number) triple { return triple{c.sqrt(x), c.sqrt(y), c.sqrt(z)} }

// diverges reports whether the integrals do, at t = 0, and fails if they may.
func (c *calc) diverges(s triple) bool {
	var zeros, possible int
	for _, root := range s {
		if root.IsZero() {
			zeros++
		}
		if root.ContainsZero() {
			possible++
		}
	}
	switch {
	case zeros > 1:
		c.fail(bigmath.ErrPole)
	case possible > 1:
		c.fail(bigmath.ErrPrecision)
	}
	return c.err != nil
}

// duplicate takes each x to (x + λ)/4 = (√x + √y)(√x + √z)/4, which keeps R_F
// and brings the three four times closer (DLMF 19.26.18).
func (c *calc) duplicate(s triple) triple {
	var r triple
	for k := range r {
		r[k] = c.sqrt(c.half(c.precision().Round(c.add(s[(k+1)%3], s[(k+2)%3]))))
	}
	return triple{c.mul(r[1], r[2]), c.mul(r[0], r[2]), c.mul(r[0], r[1])}
}

// deviations returns each 1 − (root/base)², if the roots are near enough to base
// for a series. The goal balances its terms against more duplications.
func (c *calc) deviations(base number, roots ...number) (zs []number, ok bool) {
	least := lower(base)
	var widest number
	var size mag
	for _, root := range roots {
		if gap := c.sub(base, root); size.less(upper(gap)) {
			widest, size = gap, upper(gap)
		}
	}
	goal := pow2(-2 - int64(math.Sqrt(float64(c.bits))/2))
	if least.isZero() || !isSettled(size.quo(least).shift(1), goal, widest) {
		return nil, false
	}
	for _, root := range roots {
		relative := c.quo(root, base)
		zs = append(zs, c.sub(one, c.mul(relative, relative)))
	}
	return zs, true
}

// duplicates reports whether the k-th duplication may be made. Only the first
// can start from a root that may be zero.
func (c *calc) duplicates(k int, s triple) bool {
	if k > 0 && slices.ContainsFunc(s[:], number.ContainsZero) {
		c.fail(bigmath.ErrPrecision)
	}
	return c.err == nil && c.continues(k)
}

func (c *calc) carlsonF(s triple) number {
	for k := 0; !c.diverges(s) && c.duplicates(k, s); k++ {
		if zs, ok := c.deviations(s[2], s[0], s[1]); ok {
			return c.quo(c.binomialIntegral(1, zs), s[2])
		}
		s = c.duplicate(s)
	}
	return zero
}

// carlsonD uses R_D = R_D′/4 + 3/(4·√z·z′), where a prime marks the duplicated
// arguments (DLMF 19.26.20).
func (c *calc) carlsonD(s triple) number {
	if s[2].IsZero() {
		return c.fail(bigmath.ErrPole)
	}
	sum, weight := zero, whole(3)
	for k := 0; !c.diverges(s) && c.duplicates(k, s); k++ {
		if zs, ok := c.deviations(s[2], s[0], s[1]); ok {
			return c.add(sum, c.quo(c.mul(weight, c.binomialIntegral(3, zs)), c.mul(s[2], s[2], s[2])))
		}
		next := c.duplicate(s)
		weight = c.mul(weight, ratio(1, 4))
		sum, s = c.add(sum, c.quo(weight, c.mul(s[2], next[2], next[2]))), next
	}
	return zero
}

// carlsonG uses 2·R_G = z·R_F − (x − z)(y − z)·R_D/3 + √x·√y/√z (DLMF 19.21.10),
// with the largest argument as z.
func (c *calc) carlsonG(x, y, z number) number {
	if lower(z).less(lower(x)) {
		x, z = z, x
	}
	if lower(z).less(lower(y)) {
		y, z = z, y
	}
	s := c.rootsOf(x, y, z)
	if x.IsZero() && y.IsZero() {
		return c.half(s[2])
	}
	second := c.mul(c.sub(x, z), c.sub(y, z), c.carlsonD(s), ratio(-1, 3))
	return c.half(c.add(c.mul(z, c.carlsonF(s)), second, c.quo(c.mul(s[0], s[1]), s[2])))
}

// binomialIntegral returns ∫ u^(a−1)·∏ (1 − z·u²)^(−½) du over 0 ≤ u ≤ 1, for at
// most five z with |z| ≤ r < 1. That is Σ Tₙ/(2n + a), where Σ Tₙ·tⁿ is the
// product at u² = t.
//
// The logarithmic derivative gives 2n·Tₙ = Σ U, where each U = z·(U + Tₙ₋₁) in
// turn. The product is majorised by (1 − rt)^−3, so a term is at most (n + 2)·rⁿ,
// and those from the n-th on sum to at most (n + 2)·rⁿ/(1 − r)².
func (c *calc) binomialIntegral(a int, zs []number) number {
	var r, noise mag
	for _, z := range zs {
		r, noise = r.max(upper(z)), noise.max(radius(z))
	}
	if !r.less(magOf(0.75)) {
		return c.fail(bigmath.ErrPrecision)
	}
	negligible := pow2(-c.bits).max(noise.shift(-8))
	us := make([]number, len(zs))
	sum, term, power := ratio(1, int64(a)), one, r
	n := 1
	for ; negligible.less(power.times(float64(n+2))) && c.continues(n); n++ {
		total := zero
		for k, z := range zs {
			us[k] = c.mul(z, c.add(us[k], term))
			total = c.add(total, us[k])
		}
		term, power = c.quo(total, whole(2*n)), power.mul(r)
		sum = c.add(sum, c.quo(term, whole(2*n+a)))
	}
	return widened(sum, power.times(float64(n+2)).mul(r.geometric()).mul(r.geometric()), !allReal(zs...))
}
