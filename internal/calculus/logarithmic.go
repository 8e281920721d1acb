package calculus

import (
	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/calculus/region"
)

// maxLogarithmicValues bounds the work of inLogarithm, which is a second try.
const maxLogarithmicValues = 6000

// inLogarithm estimates the integral over an end by Gauss's rule in u = −log δ, down to
// where its law takes over. That follows what the double-exponential rule spaces too
// widely for: the waves of a complex power, and a singular point just beyond the end.
func (in *integration) inLogarithm(e end, l law) (number, error) {
	p := in.Precision
	reach, tail, err := in.lawTakesOver(e, l)
	if err != nil {
		return tail, err
	}
	g := func(u number) (number, error) {
		delta, _ := p.Exp(u.Neg()) // u is within maxDepth
		return in.density(e, centre(p, delta))
	}
	opaque := func(region.Bits, region.Span) (region.Span, bool) { return region.Span{}, false }
	part := &integration{Solver: in.Solver, f: Function{At: g, Roughly: g, Over: opaque}, scale: in.scale}
	part.evaluations = maxEvaluations - maxLogarithmicValues
	part.segments = []segment{part.newSegment(bigmath.Int(0), reach)}
	if err := part.integrateSegments(); err != nil {
		return tail, err
	}
	in.scale = part.scale
	sum := p.Add(part.total.Value, tail)
	return widen(sum, in.floor()-in.rough(), sum.IsReal()), nil
}

// lawTakesOver returns a u beyond which g is its law, or nothing, and the integral from there.
func (in *integration) lawTakesOver(e end, l law) (reach, tail number, err error) {
	p, isExact := in.Precision, l.misfit < -in.rough()
	agrees := func(u number) bool {
		delta, _ := p.Exp(u.Neg())
		g, err := in.density(e, centre(p, delta))
		if isOutOfRange(err) && l.fades && !isExact {
			return true
		}
		if err == nil && isExact {
			tail, err = in.follow(l, u.Neg())
		}
		return err == nil && (in.distance(g, tail) < in.floor()-in.rough() || isExact && p.Sub(g, tail).ContainsZero())
	}
	deepest := int64(maxDepth / 2)
	if e.isInfinite && !l.fits() {
		deepest = 6 // what fades later and has no law is a wave, which would have too many turns
	}
	for u := int64(2); u <= deepest; u += u / 2 {
		if !agrees(bigmath.Int(u+1+u/3)) || !agrees(bigmath.Int(u)) {
			continue
		}
		if isExact {
			tail = quo(p, tail, l.exponent)
		}
		return bigmath.Int(u), tail, nil
	}
	return reach, tail, ErrUnsettled
}
