package calculus

import (
	"errors"
	"fmt"
	"math"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/calculus/region"
)

// Bounds on the work of one integral.
const (
	maxEvaluations = 100_000
	maxBreaks      = 500 // points inside the path where the integrand is not smooth
)

// An integration first cuts its path into segments, on which the integrand is
// smooth, and ends, which lead to a singular point or to infinity. It then does
// the segments, rigorously if it can, and last estimates the ends.
type integration struct {
	Solver
	f        Function
	segments []segment
	ends     []end

	// scale is the size of ∫|f| as far as it has been seen. Errors are held to it.
	scale               float64
	total               Result
	evaluations, breaks int
	// finest is the precision that tells the start of a segment from a break before it.
	finest region.Bits
}

// Integral integrates f along the straight path between two points. One that
// runs to infinity is parallel to the real axis.
func (s Solver) Integral(f Function, from, to Point) (Result, error) {
	switch {
	case from.Infinity != 0 && to.Infinity == 0, from.Infinity > 0 && to.Infinity < 0:
		result, err := s.Integral(f, to, from)
		result.Value = result.Value.Neg()
		return result, err
	case from.Infinity != 0 && from.Infinity == to.Infinity, to.Infinity == 0 && s.Precision.Sub(from.At, to.At).IsZero():
		return Result{}, nil
	}
	in := &integration{Solver: s, f: f, scale: nothing}
	err := in.plan(from, to)
	if err == nil {
		err = in.integrateSegments()
	}
	for err == nil && len(in.ends) > 0 {
		e := in.ends[0]
		in.ends = in.ends[1:]
		err = in.integrateEnd(e)
	}
	return in.total, err
}

func (in *integration) at(x number) (number, error)        { return in.counted(in.f.At, x) }
func (in *integration) roughlyAt(x number) (number, error) { return in.counted(in.f.Roughly, x) }

func (in *integration) counted(at func(number) (number, error), x number) (number, error) {
	in.evaluations++
	if in.evaluations > maxEvaluations {
		return number{}, unsettled("this integral needs more than %d values", maxEvaluations)
	}
	return in.evaluate(in.f, at, x)
}

func (in *integration) probeBits(a, b number) region.Bits {
	return max(in.Solver.probeBits(a, b), in.finest)
}

// sample lets the value at x raise the scale, for a stretch of that length.
func (in *integration) sample(x number, length float64) {
	// A fault shows again at a node, unless it belongs to this point alone.
	if y, err := in.roughlyAt(in.Precision.Round(x)); err == nil && noise(y) < size(y)-1 {
		in.scale = max(in.scale, size(y)+length)
	}
}

// tolerance is the size of an error that does not matter to a rigorous result.
func (in *integration) tolerance() float64 { return in.floor() - in.goal() - 4 }

// floor is the scale, or a stand-in as long as only zeros have been seen.
func (in *integration) floor() float64 {
	if in.scale == nothing {
		return -float64(in.Precision)
	}
	return in.scale
}

func (in *integration) add(value number, errorSize float64, isReal bool) {
	in.total.Value = in.Precision.Add(in.total.Value, widen(value, errorSize, isReal))
}

func (in *integration) plan(from, to Point) error {
	p := in.Precision
	if to.Infinity == 0 {
		for _, t := range []float64{0.11, 0.37, 0.61, 0.89} {
			in.sample(along(p, from.At, to.At, float(t)), in.distance(from.At, to.At)-2)
		}
		return in.planPath(from.At, to.At, true, true)
	}
	// The whole line is two rays from 0, each of which must converge.
	rays := []end{{base: from.At, span: bigmath.Int(int64(to.Infinity)), isInfinite: true}}
	if from.Infinity != 0 {
		rays = append(rays, end{span: bigmath.Int(-1), isInfinite: true, isReversed: true})
	}
	for _, ray := range rays {
		for depth := -6.3; depth < 7; depth += 2 {
			in.sample(ray.point(p, dyadic(-depth)), depth)
		}
	}
	for _, ray := range rays {
		if err := in.planRay(ray); err != nil {
			return err
		}
	}
	return nil
}

// planRay plans the path from the base of an infinite end, whose span is ±1.
func (in *integration) planRay(ray end) error {
	p := in.Precision
	cut, isBounded := in.cutOff(ray)
	if !isBounded {
		ray = ray.beyond(p, max(0, math.Ceil(size(ray.base))))
		ray = ray.beyond(p, in.scanEnd(ray))
		in.ends = append(in.ends, ray)
		cut = ray
	}
	if ray.isReversed {
		return in.planPath(cut.mouth(p), ray.base, false, true)
	}
	return in.planPath(ray.base, cut.mouth(p), true, false)
}

// cutOff finds a part of a ray whose integral is provably negligible, and books it.
func (in *integration) cutOff(ray end) (end, bool) {
	// The part beyond X is covered by steps of X/steps, from number steps on.
	const stepBits, farthest = 8, 40
	p, tails := in.Precision, region.Tails{N: 1 << stepBits}
	for depth := 2.0; depth <= farthest; depth += 1 + math.Floor(depth/12) {
		step := p.Mul(ray.span, dyadic(depth-stepBits))
		tail, ok := in.f.Tail(tails, tails.Stretch(ray.base, step))
		if !ok {
			break
		}
		if bound := region.Log2(tails.Sum(tail)) + size(step); bound <= in.tolerance() {
			cut := ray.beyond(p, depth)
			if in.oscillatesAllAlong(cut) {
				break
			}
			in.add(number{}, bound, tail.IsReal())
			return cut, true
		}
	}
	return ray, false
}

// oscillatesAllAlong reports whether the way up to an end has so many waves that
// they are better summed as a series. An analytic function that grows fast off the
// path, where it is not negligible, oscillates fast on it.
func (in *integration) oscillatesAllAlong(e end) bool {
	const waves = 1500
	p := in.Precision
	a, b := e.point(p, fraction(4, 1)), e.point(p, fraction(1024, 257))
	bits := in.probeBits(a, b)
	span, ok := in.f.Over(bits, bits.Around(a, b, 1, 1))
	if !ok || !span.Analytic {
		return false
	}
	path := region.Log2(span.Path.Upper())
	return path+size(e.span) > in.tolerance() && region.Log2(span.Around.Upper())-path > waves/200
}

// planPath plans a finite path. The flags say which of its ends may be singular.
func (in *integration) planPath(a, b number, mayStart, mayEnd bool) error {
	p := in.Precision
	startsSingular, endsSingular := false, false
	if mayStart {
		a, startsSingular = in.boundary(a, b)
	}
	if mayEnd {
		b, endsSingular = in.boundary(b, a)
	}
	if startsSingular && endsSingular {
		middle := along(p, a, b, fraction(1, 2))
		if err := in.planEnd(end{base: a, span: p.Sub(middle, a)}, middle); err != nil {
			return err
		}
		return in.planEnd(end{base: b, span: p.Sub(middle, b), isReversed: true}, middle)
	}
	switch {
	case startsSingular:
		return in.planEnd(end{base: a, span: p.Sub(b, a)}, b)
	case endsSingular:
		return in.planEnd(end{base: b, span: p.Sub(a, b), isReversed: true}, a)
	}
	point, isBroken := in.locate(a, b)
	if !isBroken {
		first := in.newSegment(a, b)
		first.isFirst, first.isLast = mayStart, mayEnd
		in.segments = append(in.segments, first)
		return nil
	}
	in.breaks++
	if in.breaks > maxBreaks {
		return unsettled("this integrand breaks at more than %d points", maxBreaks)
	}
	if err := in.planPath(a, point, false, true); err != nil {
		return err
	}
	return in.planPath(point, b, true, false)
}

// planEnd plans the path between the base of a finite end and its mouth.
func (in *integration) planEnd(e end, mouth number) error {
	p := in.Precision
	if _, err := in.powerLaw(e); err != nil {
		return err
	}
	depth := in.scanEnd(e)
	e = e.beyond(p, depth)
	in.ends = append(in.ends, e)
	switch {
	case depth == 0:
		return nil
	case e.isReversed:
		return in.planPath(mouth, e.mouth(p), true, false)
	}
	return in.planPath(e.mouth(p), mouth, false, true)
}

// boundary looks at one end of a path. If the integrand only jumps or has a kink
// there, a negligible gap is booked, and the end that comes back lies beyond it.
func (in *integration) boundary(point, other number) (start number, isSingular bool) {
	p := in.Precision
	near := along(p, point, other, dyadic(-20))
	isRegular := func(from number, b region.Bits) bool {
		span, ok := in.f.Over(b, b.Around(from, near, 1.25, 0.25))
		return !ok || span.Analytic
	}
	if isRegular(point, in.probeBits(point, near)) {
		return point, false
	}
	start = along(p, point, other, dyadic(-in.goal()-16))
	b := in.probeBits(point, start)
	gap, ok := in.f.Over(b, b.Path(point, start))
	if !ok || gap.Guessed {
		return point, true
	}
	bound := region.Log2(gap.Path.Upper()) + in.distance(point, start)
	if bound > in.tolerance() && in.scale != nothing || bound == unlimited || !isRegular(start, b) {
		return point, true
	}
	in.add(number{}, bound, gap.Path.IsReal() && p.Sub(point, other).IsReal())
	in.finest = max(in.finest, b)
	return start, false
}

func diverges(what string, place string) error {
	return fmt.Errorf("this %s %w %s", what, ErrDiverges, place)
}

// rename speaks of a series where its integral fails.
func rename(err error, what, place string) error {
	switch {
	case errors.Is(err, ErrDiverges):
		return diverges(what, place)
	case errors.Is(err, ErrUnsettled):
		return unsettled("this %s converges too slowly, if at all", what)
	}
	return err
}
