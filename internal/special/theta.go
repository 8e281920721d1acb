package special

import (
	"context"
	"fmt"
	"math"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/limit"
)

// Theta returns a derivative by z of Jacobi's θ_kind(z, q), in the form with
// θ₃ = Σ q^(n²)·e^(2inz). θ₁ and θ₂ have the principal q^(1/4) as a factor. For
// |q| ≥ 1 there is no value.
func Theta(ctx context.Context, p bigmath.Precision, kind int, z, q bigmath.Number, order int) (bigmath.Number, error) {
	switch {
	case kind < 1 || kind > 4:
		return zero, fmt.Errorf("the theta functions are numbered 1 to 4, and there is none numbered %d", kind)
	case order < 0:
		return zero, fmt.Errorf("the order of a derivative cannot be %d", order)
	case int64(order) > limit.ThetaOrder.Max:
		return zero, limit.ThetaOrder.Exceeded(fmt.Sprintf("a derivative of order %d", order))
	}
	return evaluate(ctx, p, func(c *calc) number { return c.theta(kind, z, q, order) }, z, q)
}

// EulerProduct returns ∏ (1 − qⁿ) over n ≥ 1, by the pentagonal number theorem.
func EulerProduct(ctx context.Context, p bigmath.Precision, q bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number {
		if !c.isNome(q) {
			return zero
		}
		return realIf(q.IsReal(), c.sumTheta(thetaSeries{q: q, a: 3, b: -1, alternates: true}))
	}, q)
}

// QPochhammer returns ∏ (1 − a·qⁿ) over n ≥ 0. The factors from the n-th on
// differ from 1 by at most e^ε − 1 ≤ 2ε, if ε = |a·qⁿ|/(1 − |q|) ≤ 1.
func QPochhammer(ctx context.Context, p bigmath.Precision, a, q bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number {
		if !c.isNome(q) {
			return zero
		}
		// A vanishing factor makes the product exactly 0.
		for term := a; term.IsExact() && !upper(term).less(magOf(0.99)) && upper(q).less(magOf(0.99)); term = c.mul(term, q) {
			if c.sub(term, one).IsZero() {
				return zero
			}
		}
		product, term, step, unity := new(disc).setInt(1), c.disc(a.Neg()), c.disc(q), new(disc).setInt(1)
		var factor disc
		spread := upper(q).geometric()
		for n := 0; !term.upper().mul(spread).less(pow2(-c.bits)) && c.continues(n); n++ {
			c.discs.mul(product, product, c.discs.add(&factor, unity, term))
			c.discs.mul(term, term, step)
		}
		product.complex = !allReal(a, q)
		return c.number(product.widen(product.upper().mul(term.upper()).mul(spread).shift(1)))
	}, a, q)
}

// isNome reports whether |q| < 1, and fails otherwise.
func (c *calc) isNome(q number) bool {
	if upper(q).less(unit) {
		return true
	}
	switch sign, certain := c.sub(one, c.mul(q, q.Conj())).Sign(); {
	case !certain:
		c.fail(bigmath.ErrPrecision)
	case sign <= 0:
		c.fail(bigmath.ErrPole)
	}
	return c.err == nil
}

func (c *calc) theta(kind int, z, q number, order int) number {
	isOdd := (kind == 1) != (order%2 == 1)
	if !c.isNome(q) || isOdd && z.IsZero() {
		return zero
	}
	series := thetaSeries{z: z, q: q, a: 2, alternates: kind == 1 || kind == 4, order: order}
	factor := one
	if kind <= 2 {
		series.b, series.shift = 2, 1
		factor = c.sqrt(c.sqrt(q))
	}
	sum := c.sumTheta(series)
	if kind == 1 {
		sum = c.timesI(sum).Neg()
	}
	switch {
	case !q.IsReal():
	case z.IsReal() || z.Re().IsZero() && !isOdd:
		sum = sum.Re()
	case z.Re().IsZero():
		sum = c.timesI(sum.Im())
	}
	return c.mul(factor, sum)
}

// A thetaSeries is a derivative by z of Σ (±1)ⁿ·q^((an² + bn)/2)·e^((2n + shift)·iz),
// over all integers n. Here a ≥ |b|, and a + b is even.
type thetaSeries struct {
	z, q        number
	a, b, shift int
	alternates  bool
	order       int
}

func (c *calc) sumTheta(s thetaSeries) number {
	// Near the unit circle the terms fall slowly, and cancel.
	if magOf(0.6).less(lower(s.q)) || !upper(s.q).less(magOf(0.9)) {
		return c.sumTransformed(s)
	}
	power := func(n int) number { return c.pow(s.q, whole(n)) }
	i := imaginaryUnit()
	turn := c.check(c.precision().Exp(c.timesI(s.z)))
	square := c.mul(turn, turn)
	if s.alternates {
		square = square.Neg()
	}
	sum := c.sumGaussian(gaussianSum{
		up: c.mul(power((s.a+s.b)/2), square), down: c.quo(power((s.a-s.b)/2), square), step: power(s.a),
		order: s.order, slope: c.mul(i, whole(s.shift)), slopeStep: c.mul(i, two),
	})
	if s.shift == 0 {
		return sum
	}
	return c.mul(sum, turn)
}

// sumTransformed writes the series, with z + h for z, as
//
//	factor·exp πi(A + B·h + C·h²)·Σ exp πi(n²τ + 2n(ζ + D·h)),
//
// and keeps that form while it moves τ to Im τ > ¾ and ζ to |Im ζ| ≤ Im τ/2. The
// moves are the periods of the sum, and Jacobi's transformation τ → −1/τ
// (DLMF 20.2.8 and 20.7.32).
func (c *calc) sumTransformed(s thetaSeries) number {
	overPi := c.quo(one, c.pi())
	// Any logarithm of q will do, so the cut is kept on the far side.
	halfTurns := zero
	if realPart(s.q) < 0 {
		s.q, halfTurns = s.q.Neg(), one
	}
	angle := c.half(c.sub(halfTurns, c.timesI(c.mul(c.log(s.q), overPi)))) // q = e^(2πi·angle)
	tau := c.mul(whole(s.a), angle)
	zeta := c.add(c.mul(ratio(int64(s.b), 2), angle), c.mul(s.z, overPi))
	if s.alternates {
		zeta = c.add(zeta, ratio(1, 2))
	}
	B, C, D := c.mul(whole(s.shift), overPi), zero, overPi
	factor, A := one, c.mul(B, s.z)
	for k := 0; c.err == nil && c.continues(k); k++ {
		if !positive(tau.Im()) || !radius(tau).less(lower(tau.Im())) {
			return c.fail(bigmath.ErrPrecision)
		}
		n := c.nearestInteger(tau)
		tau, zeta = c.sub(tau, n), c.add(zeta, c.half(n))
		n = c.nearestInteger(c.quo(zeta.Im(), tau.Im()))
		A = c.add(A, c.mul(n, c.sub(c.mul(n, tau), c.mul(two, zeta))))
		B, zeta = c.sub(B, c.mul(two, n, D)), c.sub(zeta, c.mul(n, tau))
		zeta = c.sub(zeta, c.nearestInteger(zeta))
		if realPart(tau.Im()) > 0.75 {
			break
		}
		inverse := c.quo(one, tau)
		factor = c.mul(factor, c.sqrt(c.timesI(inverse)))
		A = c.sub(A, c.mul(zeta, zeta, inverse))
		B = c.sub(B, c.mul(two, zeta, D, inverse))
		C = c.sub(C, c.mul(D, D, inverse))
		tau, zeta, D = inverse.Neg(), c.mul(zeta, inverse), c.mul(D, inverse)
	}
	piI := c.timesI(c.pi())
	up, down := c.expPiI(c.add(tau, zeta, zeta)), c.expPiI(c.sub(tau, c.add(zeta, zeta)))
	if !upper(up).max(upper(down)).less(pow2(16)) {
		return c.fail(bigmath.ErrPrecision) // their true values are at most 1
	}
	sum := c.sumGaussian(gaussianSum{
		up: up, down: down, step: c.expPiI(c.add(tau, tau)),
		order: s.order, slope: c.mul(piI, B), slopeStep: c.mul(two, piI, D), curvature: c.mul(two, piI, C),
	})
	return c.mul(factor, c.expPiI(A), sum)
}

// A gaussianSum is Σ tₙ·Hₙ over all integers n. The terms start from t₀ = 1 with
// t₁ = up and t₋₁ = down, and each further ratio is the one before times step.
// Hₙ is a derivative at h = 0 of exp((slope + n·slopeStep)·h + curvature·h²/2).
type gaussianSum struct {
	up, down, step              number
	order                       int
	slope, slopeStep, curvature number
}

// sumGaussian needs |step| < 1.
//
// The derivatives obey H⁽ᵏ⁺¹⁾ = b·H⁽ᵏ⁾ + k·curvature·H⁽ᵏ⁻¹⁾, where b is the
// coefficient of h. By induction |Hₙ| ≤ Xₙ^order, with
// Xₙ = |slope| + |n·slopeStep| + √(order·|curvature|). From the n-th term on these
// bounds grow by at most e^(order/n) at each step, so once the terms fall twice
// as fast as that, the rest is below twice its first bound.
func (c *calc) sumGaussian(s gaussianSum) number {
	if c.err != nil {
		return zero
	}
	step, slopeStep, curvature := c.disc(s.step), c.disc(s.slopeStep), c.disc(s.curvature)
	reach := upper(s.slope).add(sqrtBound(curvature.upper().times(float64(s.order))))
	sum := c.gaussianDerivative(s.order, c.disc(s.slope), curvature)
	largest := sum.upper()
	for _, first := range [...]number{s.up, s.down} {
		term, fall, slope := c.disc(first), c.disc(first), c.disc(s.slope)
		for n := 1; c.continues(n); n++ {
			if pow2(farBits).less(term.upper()) {
				return c.number(term) // which says that it is out of range, or too wide
			}
			c.discs.mul(fall, fall, step)
			bound := term.upper().mul(powerBound(reach.add(slopeStep.upper().times(float64(n))), s.order))
			growth := pow2(int64(math.Ceil(1.5 * float64(s.order) / float64(n))))
			if fall.upper().mul(growth).less(pow2(-1)) && !largest.shift(-c.bits).less(bound) {
				sum.widen(bound.shift(1))
				sum.complex = true
				break
			}
			addend := term
			if s.order > 0 {
				addend = c.gaussianDerivative(s.order, c.discs.add(slope, slope, slopeStep), curvature)
				c.discs.mul(addend, addend, term)
			}
			c.discs.add(sum, sum, addend)
			c.discs.mul(term, term, fall)
			largest = largest.max(bound)
		}
		slopeStep.neg()
	}
	return c.number(sum)
}

// gaussianDerivative returns a derivative of exp(slope·h + curvature·h²/2) at h = 0.
func (c *calc) gaussianDerivative(order int, slope, curvature *disc) *disc {
	before, value := new(disc), new(disc).setInt(1)
	var count disc
	for k := range order {
		c.discs.mul(before, c.discs.mul(before, before, curvature), count.setInt(int64(k)))
		c.discs.add(before, before, c.discs.mul(&count, slope, value))
		before, value = value, before
	}
	return value
}

// powerBound bounds aⁿ, for n ≥ 0.
func powerBound(a mag, n int) mag {
	power := unit
	for range n {
		power = power.mul(a)
	}
	return power
}
