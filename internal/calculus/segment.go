package calculus

import (
	"cmp"
	"math"
	"slices"

	"github.com/formcheck/formcheck/internal/calculus/region"
)

const (
	// maxSegments bounds the halvings of one integral.
	maxSegments = 5000
	// maxBlindness is how many halvings in a row may leave both halves without a
	// bound, before the fault is laid on the intervals and not on the integrand.
	maxBlindness = 4
)

// A segment is a part of the path on which Gauss's rule is to be used.
type segment struct {
	a, b            number
	depth           int
	isFirst, isLast bool // it reaches a point that may be singular, unseen
	blindness       int

	isOpaque bool        // the integrand has no reading over regions
	span     region.Span // over the first ellipse
	bound    float64     // the size of ∫|f|
}

// ellipses are the sums ρ of the half axes that are tried, for foci at ±1.
var ellipses = [...]float64{2, 4, 16, 256, 65536}

func (in *integration) overEllipse(a, b number, rho float64) (region.Span, bool) {
	bits := in.probeBits(a, b)
	if span, ok := in.f.Over(bits, bits.Around(a, b, (rho+1/rho)/2, (rho-1/rho)/2)); ok {
		return span, true
	}
	return region.Span{}, false
}

func (in *integration) newSegment(a, b number) segment {
	span, ok := in.overEllipse(a, b, ellipses[0])
	s := segment{a: a, b: b, isOpaque: !ok, span: span, bound: unlimited}
	if ok && !span.Guessed {
		s.bound = region.Log2(span.Path.Upper()) + in.distance(a, b)
	}
	return s
}

func (s segment) isReal(in *integration) bool {
	return s.span.Path.IsReal() && in.Precision.Sub(s.a, s.b).IsReal()
}

// integrateSegments takes the segment that may hold most first, so that a peak
// sets the scale before work is spent on what is negligible beside it.
func (in *integration) integrateSegments() error {
	for count := 0; len(in.segments) > 0; count++ {
		slices.SortStableFunc(in.segments, func(x, y segment) int { return cmp.Compare(x.bound, y.bound) })
		s := in.segments[len(in.segments)-1]
		in.segments = in.segments[:len(in.segments)-1]
		isDone, err := in.integrateSegment(s)
		switch {
		case err != nil:
			return err
		case isDone:
		case count > maxSegments || s.depth > int(in.Precision):
			return unsettled("this integrand is too rough near %s", s.a.Text(6))
		default:
			in.halve(s)
		}
	}
	return nil
}

func (in *integration) integrateSegment(s segment) (isDone bool, err error) {
	if s.bound <= in.tolerance() {
		in.add(number{}, s.bound, s.isReal(in))
		return true, nil
	}
	degree, errorSize := in.chooseDegree(s)
	switch {
	case degree > 0 && !s.span.Guessed:
		q, err := in.gauss(in.at, s.a, s.b, degree)
		in.scale = max(in.scale, q.mass)
		in.add(q.sum, errorSize, s.isReal(in))
		return true, err
	case degree == 0 && !s.isOpaque && s.blindness < maxBlindness:
		return false, nil
	}
	isDone, err = in.estimateSegment(s)
	if isDone || err != nil || s.depth < 2 {
		return isDone, err
	}
	// What holds the rule back here may be a singular end that no region showed.
	switch p := in.Precision; {
	case s.isFirst:
		in.ends = append(in.ends, end{base: s.a, span: p.Sub(s.b, s.a)})
	case s.isLast:
		in.ends = append(in.ends, end{base: s.b, span: p.Sub(s.a, s.b), isReversed: true})
	}
	return s.isFirst || s.isLast, nil
}

// chooseDegree returns the least degree whose error is provably negligible, or 0.
//
// If f is analytic with |f| ≤ M inside the ellipse ρ, the rule of n ≥ 2 nodes on
// [−1, 1] errs by at most 64/15 · M · ρ^(2 − 2n)/(ρ² − 1). This is Theorem 19.3 of
// Trefethen's Approximation Theory and Approximation Practice.
func (in *integration) chooseDegree(s segment) (degree int, errorSize float64) {
	span, least := s.span, unlimited
	most := degreeFor(max(32, in.goal()*0.7))
	for k, rho := range ellipses {
		if k > 0 {
			span, _ = in.overEllipse(s.a, s.b, rho)
		}
		if !span.Analytic {
			break
		}
		factor := math.Log2(64.0/15/(rho*rho-1)) + region.Log2(span.Around.Upper()) + in.distance(s.a, s.b) - 1
		needed := 1 + (factor-in.tolerance())/(2*math.Log2(rho))
		if needed >= least {
			break
		}
		least = needed
		if needed <= float64(most) {
			degree = degreeFor(needed)
			errorSize = factor - float64(2*degree-2)*math.Log2(rho)
		}
		// Another probe would cost more than it could save.
		if needed <= 12 {
			break
		}
	}
	return degree, errorSize
}

// estimateSegment compares two Gauss rules.
func (in *integration) estimateSegment(s segment) (isDone bool, err error) {
	degree := degreeFor(in.rough()/4 + float64(4*(in.Method%2)))
	coarse, err := in.gauss(in.roughlyAt, s.a, s.b, degree)
	if err != nil {
		return false, err
	}
	fine, err := in.gauss(in.roughlyAt, s.a, s.b, degreeFor(float64(degree+1)))
	if err != nil {
		return false, err
	}
	in.scale = max(in.scale, fine.mass)
	difference := max(in.distance(coarse.sum, fine.sum), in.distance(coarse.moment, fine.moment))
	if difference > max(in.floor()-in.agreement(), noise(fine.sum)+4) {
		return false, nil
	}
	in.total.Estimated = true
	in.add(fine.sum, difference, fine.sum.IsReal())
	return true, nil
}

func (in *integration) halve(s segment) {
	middle := along(in.Precision, s.a, s.b, fraction(1, 2))
	left, right := in.newSegment(s.a, middle), in.newSegment(middle, s.b)
	left.depth, left.isFirst = s.depth+1, s.isFirst
	right.depth, right.isLast = s.depth+1, s.isLast
	if !left.span.Analytic && !right.span.Analytic || s.blindness >= maxBlindness {
		left.blindness, right.blindness = s.blindness+1, s.blindness+1
	}
	in.sample(along(in.Precision, s.a, s.b, float(0.47)), in.distance(s.a, s.b)-4)
	in.segments = append(in.segments, left, right)
}
