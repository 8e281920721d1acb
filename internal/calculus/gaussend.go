package calculus

import "github.com/formcheck/formcheck/bigmath"

// Gauss's rule can estimate an end too, up to where the rest of it is known.

// maxGaussValues bounds the work of one such try.
const maxGaussValues = 6000

// byGauss estimates the integral of g between two points, to the scale of the whole.
func (in *integration) byGauss(g func(number) (number, error), from, to number) (number, error) {
	part := &integration{Solver: in.Solver, f: Function{At: g, Roughly: g, Over: opaque}, scale: in.scale}
	part.evaluations = maxEvaluations - maxGaussValues
	part.segments = []segment{part.newSegment(from, to)}
	if err := part.integrateSegments(); err != nil {
		return number{}, err
	}
	in.scale = part.scale
	return widen(part.total.Value, in.floor()-in.rough(), part.total.Value.IsReal()), nil
}

// untilFaded estimates the integral over an infinite end on which the integrand soon
// fades. For e^(−x²) it takes a third of the values of the double-exponential rule.
func (in *integration) untilFaded(e end, _ law) (number, error) {
	const farthest = 400
	w := wave{in, e}
	hasFaded := func(y float64) bool {
		value, err := w.at(float(y))
		return err == nil && size(value)+size(float(y)) < in.floor()-in.rough()-4
	}
	for y := 3.0; y < farthest; y *= 1.5 {
		if hasFaded(y) && hasFaded(1.37*y) && hasFaded(2.9*y) {
			return in.byGauss(w.at, bigmath.Int(1), float(y))
		}
	}
	return number{}, ErrUnsettled
}

// inLogarithm estimates the integral over an end in u = −log δ, down to where its law
// takes over. That follows what the double-exponential rule spaces too widely for: the
// waves of a complex power, a singular point just beyond the end, and a late cut-off.
func (in *integration) inLogarithm(e end, l law) (number, error) {
	p := in.Precision
	g := func(u number) (number, error) {
		delta, _ := p.Exp(u.Neg()) // u is within maxDepth
		return in.density(e, centre(p, delta))
	}
	// Beyond its reach, g is its law, or else nothing.
	rest := func(u int64) (value number, agrees bool) {
		y, err := g(bigmath.Int(u))
		if isOutOfRange(err) {
			return value, l.fades && !l.isExact(in.Solver)
		}
		if err == nil && l.fits() {
			value, err = in.follow(l, bigmath.Int(-u))
		}
		isLost := l.isExact(in.Solver) && p.Sub(y, value).ContainsZero()
		return value, err == nil && (in.distance(y, value) < in.floor()-in.rough() || isLost)
	}
	for reach := int64(2); reach <= maxDepth/2; reach += reach / 2 {
		if _, agrees := rest(reach + 1 + reach/3); !agrees {
			continue
		}
		tail, agrees := rest(reach)
		if !agrees {
			continue
		}
		if l.fits() {
			tail = quo(p, tail, l.exponent)
		}
		head, err := in.byGauss(g, bigmath.Int(0), bigmath.Int(reach))
		sum := p.Add(head, tail)
		return widen(sum, size(sum)-in.rough(), sum.IsReal()), err
	}
	return number{}, unsettled("this integral converges too slowly, if at all, %s", e.place())
}
