package calculus

import (
	"errors"
	"math"

	"github.com/formcheck/formcheck/bigmath"
)

// An end is the part of a path that leads to a singular point or to infinity:
// the points base + span·δ, or base + span/δ, for δ from 1 down to 0. The depth
// of a point is −log₂ δ. Either way, the integral away from the base is that of
// g(δ) = f·offset over log δ.
type end struct {
	base, span number
	isInfinite bool
	isReversed bool // the path runs toward the base
}

func (e end) offset(p bigmath.Precision, delta number) number {
	if e.isInfinite {
		return quo(p, e.span, delta)
	}
	return p.Mul(e.span, delta)
}

// point keeps every bit of a small offset, so that 1 − x near 1 loses none.
func (e end) point(p bigmath.Precision, delta number) number {
	offset := e.offset(p, delta)
	if e.base.IsZero() || offset.IsZero() {
		return p.Add(e.base, offset)
	}
	return (p + bigmath.Precision(min(max(0, size(e.base)-size(offset)), 2*maxDepth))).Add(e.base, offset)
}

// nthPoint is the one at δ = 1/n.
func (e end) nthPoint(p bigmath.Precision, n number) number {
	return e.point(p, quo(p, bigmath.Int(1), n))
}

// mouth is the point at which the rest of the path joins.
func (e end) mouth(p bigmath.Precision) number { return e.point(p, bigmath.Int(1)) }

// beyond returns the part of e that lies deeper than depth.
func (e end) beyond(p bigmath.Precision, depth float64) end {
	e.span = e.offset(p, dyadic(-depth))
	return e
}

func (e end) place() string {
	switch sign, _ := e.span.Sign(); {
	case !e.isInfinite:
		return "near " + e.base.Text(6)
	case sign < 0:
		return "toward -inf"
	}
	return "toward inf"
}

// density returns g(δ).
func (in *integration) density(e end, delta number) (number, error) {
	y, err := in.roughlyAt(e.point(in.Precision, delta))
	return in.Precision.Mul(y, e.offset(in.Precision, delta)), err
}

// maxDepth is the deepest that a function is evaluated as a rule. Where its law is too
// rough, as for x^(−0.99)/log x, it is followed down to lastDepth.
const maxDepth, lastDepth = 1000, 40_000

// A law is g(δ) ≈ value·(δ/δ₀)^exponent, fitted at a depth. It stands in where g
// cannot be computed: too deep for the range of numbers, or for the bits of an end
// such as π/2.
type law struct {
	depth           float64
	value, exponent number
	misfit          float64 // the size of its relative error, lawStep bits further out
	fades           bool    // g is negligible at that depth
}

const lawStep = 8

func (l law) fits() bool { return l.misfit < -6 }

func (l law) isExact(s Solver) bool { return l.misfit < -s.rough() }

// falls reports whether the exponent is positive. A tiny one must be known to all the
// bits of an estimate, since the integral is the value over the exponent.
func (l law) falls(s Solver) bool {
	return real(l.exponent.Complex128()) > math.Exp2(min(-30, l.misfit+s.rough()))
}

// powerLaw fits a law as deep as the bits allow. It fails if the law shows that
// the integral diverges.
func (in *integration) powerLaw(e end) (law, error) {
	best, bits := law{misfit: unlimited}, float64(in.Precision)
	for _, depth := range []float64{maxDepth, bits / 2, bits / 3, bits / 4, bits / 6, bits / 12, 16, 13, 11, 9, 7, 5} {
		l, isAccurate := in.fitLaw(e, min(math.Floor(depth), maxDepth))
		if l.fades && !best.fades && !best.fits() {
			best.depth = l.depth
		}
		best.fades = best.fades || l.fades
		if l.fits() && !l.falls(in.Solver) && !best.fits() && depth >= bits/6 {
			return l, diverges("integral", e.place())
		}
		if l.misfit < best.misfit {
			l.fades = best.fades
			best = l
		}
		// Further out a law can only fit worse, unless it is noise that spoils it here.
		// The shallowest depths serve functions that soon leave the range of numbers.
		if isAccurate || depth <= bits/12 && (best.fits() || best.fades) {
			break
		}
	}
	return best, nil
}

func (in *integration) fitLaw(e end, depth float64) (l law, isAccurate bool) {
	p := in.Precision
	l = law{depth: depth, misfit: unlimited}
	try := func(delta number) (number, bool) {
		y, err := in.evaluate(in.f, in.f.Try, e.point(p, delta))
		return p.Mul(y, e.offset(p, delta)), err == nil
	}
	var ok bool
	l.value, ok = try(dyadic(-depth))
	if !ok {
		return l, false
	}
	l.fades = size(l.value) < in.floor()-in.rough()
	if l.value.ContainsZero() {
		return l, l.fades
	}
	// A short step keeps the phase of δ^exponent on the principal branch.
	step := fraction(65, 64)
	near, isNear := try(p.Mul(dyadic(-depth), step))
	far, isFar := try(dyadic(lawStep - depth))
	change, err := p.Log(quo(p, near, l.value))
	if !isNear || !isFar || err != nil {
		return l, false
	}
	logStep, _ := p.Log(step)
	l.exponent = quo(p, change, logStep)
	logFar, _ := p.Log(dyadic(lawStep - depth))
	if predicted, err := in.follow(l, logFar); err == nil && !far.ContainsZero() {
		l.misfit = in.distance(predicted, far) - size(far)
	}
	return l, noise(l.value) < size(l.value)-in.rough()-lawStep
}

// follow returns the law's g at a log δ.
func (in *integration) follow(l law, logDelta number) (number, error) {
	p := in.Precision
	logOrigin, _ := p.Log(dyadic(-l.depth))
	rate := p.Mul(l.exponent, p.Sub(logDelta, logOrigin))
	if real(rate.Complex128()) < -4*float64(p) {
		return widen(number{}, size(l.value)-4*float64(p), l.value.IsReal()), nil
	}
	factor, err := p.Exp(rate)
	return p.Mul(l.value, factor), err
}

// An endMethod estimates the integral over an end, away from its base.
type endMethod func(end, law) (number, error)

// methodsFor returns those that may serve, the cheapest first.
func (in *integration) methodsFor(e end, l law) []endMethod {
	switch {
	case e.isInfinite && l.fades && !l.fits():
		// What fades late and has no law is mostly a wave, with too many turns for Gauss's rule.
		return []endMethod{in.untilFaded, in.doubleExponential, in.oscillating, in.inLogarithm}
	case l.fits() || l.fades:
		return []endMethod{in.doubleExponential, in.inLogarithm, in.oscillating}
	}
	return []endMethod{in.oscillating}
}

func (in *integration) integrateEnd(e end) error {
	l, err := in.powerLaw(e)
	if err != nil {
		return err
	}
	var value number
	for _, method := range in.methodsFor(e, l) {
		value, err = method(e, l)
		if !errors.Is(err, ErrUnsettled) {
			break
		}
	}
	// Panels may be slow to show a fall that the law has shown.
	if errors.Is(err, ErrDiverges) && l.isExact(in.Solver) {
		err = unsettled("this integral converges too slowly %s", e.place())
	}
	if e.isReversed {
		value = value.Neg()
	}
	in.total.Estimated = true
	in.add(value, nothing, false)
	return err
}
