package special

import (
	"context"
	"math"

	"github.com/formcheck/formcheck/bigmath"
)

// LambertW returns the solution of w·e^w = z on the branch k, numbered as by
// Corless and others (1996). Branch 0 is cut along z < −1/e, and the others along
// z ≤ 0.
func LambertW(ctx context.Context, p bigmath.Precision, z bigmath.Number, k int) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.lambertW(z, k) }, z)
}

// lambertW guesses a solution, proves that a true one is near, and then proves
// which branch that is on.
func (c *calc) lambertW(z number, k int) number {
	switch {
	case z.IsZero() && k == 0:
		return zero
	case z.IsZero():
		return c.fail(bigmath.ErrPole)
	}
	offset := c.plus(c.mul(c.exp(one), z), 1) // 0 at the branch point
	side, isOnOneSide := z.Im().Sign()
	meetsBranchPoint := k == 0 || isOnOneSide && (k == -1 && side >= 0 || k == 1 && side < 0)
	isReal := z.IsReal() && positive(offset) && (k == 0 || k == -1 && negative(z))
	if size := upper(offset); meetsBranchPoint && size.less(pow2(-4)) && size.less(radius(offset).shift(6)) {
		// With v = w + 1, the offset is v²/2 + v³/3 + v⁴/8 + …, which exceeds |v|²/4
		// for |v| ≤ ½. By Rouché's theorem both branches that meet there have
		// |v| ≤ 2·√|offset|.
		return widened(one.Neg(), sqrtBound(size).shift(1), !isReal)
	}
	mid := c.precision().Round(z.Mid())
	guess := c.polishLambert(mid, realIf(isReal, c.guessLambert(mid, k, meetsBranchPoint)))
	w := widened(guess, c.lambertError(z, guess), !isReal)
	if c.err == nil && !c.isOnBranch(z, w, k) {
		return c.fail(bigmath.ErrPrecision)
	}
	return w
}

// guessLambert returns a start from which Halley's method finds the branch.
func (c *calc) guessLambert(z number, k int, meetsBranchPoint bool) number {
	offset := c.plus(c.mul(c.exp(one), z), 1).Mid()
	switch {
	case k == 0 && modulus(z) < 0.2:
		return z
	case meetsBranchPoint && modulus(offset) < 0.7:
		root := alternate(k, c.sqrt(c.mul(two, offset)))
		return c.precision().Polynomial([]number{one.Neg(), one, ratio(-1, 3), ratio(11, 72)}, root)
	case k == 0:
		// Iacono and Boyd, New approximations to the principal real-valued branch
		// of the Lambert W-function (2017).
		y := c.sqrt(offset)
		quotient := c.quo(c.plus(c.mul(ratio(1150, 1000), y), 1), c.plus(c.mul(ratio(455, 1000), c.log(c.plus(y, 1))), 1))
		return c.plus(c.mul(ratio(2036, 1000), c.log(quotient)), -1)
	}
	// The solution is a fixed point of w → log z + 2πik − log w.
	log := c.add(c.log(z), c.timesI(c.mul(two, whole(k), c.pi())))
	w := log
	for range 3 {
		w = c.sub(log, c.log(w))
	}
	return w
}

// polishLambert runs Halley's method on w − z·e^−w, and returns a point.
func (c *calc) polishLambert(z, w number) number {
	// The digits triple at each step, once a few are right.
	for range 8 + int(math.Log2(float64(c.bits))) {
		w = c.precision().Round(w.Mid())
		y := c.mul(z, c.exp(w.Neg()))
		residual, slope := c.sub(w, y), c.plus(y, 1)
		if residual.ContainsZero() {
			break
		}
		step := c.quo(residual, c.add(slope, c.half(c.quo(c.mul(residual, y), slope))))
		w = c.sub(w, step)
	}
	return w.Mid()
}

// lambertError bounds the distance from the point w to a solution, for every z.
//
// Let R bound the residual w − z·e^−w, and ρ = 2R/|1 + w| ≤ 1. Within ρ of w the
// residual's derivative differs from 1 + w by at most R + 2ρ·|z·e^−w| = κ·|1 + w|.
// If κ ≤ ½, Newton's map with that fixed slope contracts the disc into itself. Its
// one fixed point is within R/((1 − κ)·|1 + w|) of w, and real if z and w are.
func (c *calc) lambertError(z, w number) mag {
	y := c.mul(z, c.exp(w.Neg()))
	residual, slope := upper(c.sub(w, y)), lower(c.plus(w, 1))
	rho := residual.quo(slope).shift(1)
	kappa := residual.add(rho.mul(upper(y)).shift(1)).quo(slope)
	if !rho.less(unit) || !kappa.less(pow2(-1)) {
		c.fail(bigmath.ErrPrecision)
		return mag{}
	}
	return residual.quo(slope).mul(kappa.geometric())
}

// isOnBranch reports whether the solutions in w are certainly on the branch k.
// The unit disc belongs to branch 0, and the real w < −1 to branch −1. Elsewhere
// w + log w = log z + 2πik (Jeffrey, Hare and Corless, Unwinding the branches of
// the Lambert W function, 1996).
func (c *calc) isOnBranch(z, w number, k int) bool {
	switch {
	case positive(c.sub(one, c.mul(w, w.Conj()))):
		return k == 0
	case w.IsReal() && positive(c.plus(w, 1)):
		return k == 0
	case w.IsReal():
		return k == -1 && negative(c.plus(w, 1))
	}
	p := c.precision()
	angle := c.sub(c.add(w.Im(), c.check(p.Arg(w))), c.check(p.Arg(z)))
	return upper(c.sub(angle, c.mul(two, whole(k), c.pi()))).less(unit)
}
