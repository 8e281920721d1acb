package calculus

import (
	"errors"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/calculus/region"
)

// Bounds on the terms of one series.
const (
	// quickTerms, for each bit of precision, are summed rather than accelerated.
	quickTerms = 12
	// shortTerms and longTerms are the most that the two accelerations take.
	shortTerms, longTerms = 300, 10_000
	// maxTerms are summed if acceleration fails, or to pass a feature.
	maxTerms = 100_000
)

// Sum adds f(first + k·step) over all k ≥ 0, for a step of 1 or −1.
func (s Solver) Sum(f Function, first number, step int64) (Result, error) {
	return s.sum(f, first, step, "series")
}

func (s Solver) sum(f Function, first number, step int64, what string) (Result, error) {
	p, stride := s.Precision, bigmath.Int(step)
	index := func(k number) number { return p.Add(first, p.Mul(k, stride)) }
	t := &terms{Solver: s, what: what, place: end{span: stride, isInfinite: true}.place(), first: 64, isIrregular: f.IsIrregular}
	t.at = func(k number) (number, error) { return s.evaluate(f, f.At, index(k)) }
	t.far = func(k number) (number, error) { return s.evaluate(f, f.Try, index(k)) }
	t.offset = int(min(max(0, real(first.Complex128())*float64(step)-1), 1e9))

	if value, applies, err := t.sumRational(f, first, step); applies {
		return Result{Value: value}, err
	}
	if value, isBounded, err := t.sumToBound(f, first, stride, quickTerms*int(p)); isBounded || err != nil {
		return Result{Value: value}, err
	}
	const scanned = 8 // the scan starts at the last term that has been computed
	reach := scan{Solver: s, over: f.Survey, negligible: t.scale() - s.rough() - 8}.
		deepestFeature(end{base: first, span: p.Mul(stride, bigmath.Int(scanned)), isInfinite: true})
	if reach > 0 {
		t.least = scanned << int(min(reach, 20))
	}
	value, err := t.estimate(f, first, step)
	if errors.Is(err, ErrUnsettled) {
		if value, isBounded, errLong := t.sumToBound(f, first, stride, maxTerms); isBounded || errLong != nil {
			return Result{Value: value}, errLong
		}
	}
	return Result{value, true}, err
}

// estimate tries a short acceleration, which is cheapest. After that, smooth terms
// are left to their integral, and the others to a long one.
func (t *terms) estimate(f Function, first number, step int64) (number, error) {
	if 4*t.least <= shortTerms {
		t.last, t.isStrict = shortTerms, true
		value, err := t.accelerate()
		if !errors.Is(err, ErrUnsettled) && !errors.Is(err, ErrDiverges) {
			return value, err
		}
	}
	if value, applies, err := t.sumByIntegral(f, first, step); applies {
		return value, err
	}
	if 4*t.least > maxTerms {
		return number{}, unsettled("this %s has a peak or a pole near term %.3g", t.what, float64(t.least)/4)
	}
	t.last, t.isStrict = longTerms, false
	return t.accelerate()
}

// sumToBound adds terms up to a tail that is provably negligible, if there is
// one among the first most.
func (t *terms) sumToBound(f Function, first, step number, most int) (value number, isBounded bool, err error) {
	for n := 8; n <= 32 && err == nil && t.scale() == nothing; n *= 2 {
		err = t.extend(n)
	}
	for n := max(8, len(t.values)); n <= most && err == nil; n += n / 2 {
		tails := region.Tails{N: int64(n)}
		tail, ok := f.Tail(tails, tails.Index(first, step))
		if !ok {
			break
		}
		if tails.Persists(tail) {
			return value, false, diverges(t.what, t.place)
		}
		bound := region.Log2(tails.Sum(tail))
		if bound > t.tolerance(t.goal()) {
			continue
		}
		// The terms up to here may cancel, and ask for more.
		err = t.extend(n)
		if err == nil && bound <= t.tolerance(t.goal()) {
			return widen(t.sum(), bound, tail.IsReal() && t.sum().IsReal()), true, nil
		}
	}
	return value, false, err
}

// terms are those of a series, as far as they have been computed.
type terms struct {
	Solver
	what, place string // for messages
	at          func(k number) (number, error)
	far         func(k number) (number, error) // nil if terms far out cannot be had
	// offset makes k + 1 + offset the variable in whose powers the terms expand.
	offset int
	// Acceleration starts with first terms, and gives up after last. It takes more if
	// there are least terms up to a peak or a jump.
	first, least, last int
	isIrregular        bool // they must fade
	isStrict           bool // it does not settle for fewer digits after last

	values, sums []number
	sizes        []float64
	looks        map[uint]look
}

func (t *terms) extend(n int) error {
	for k := len(t.values); k < n; k++ {
		value, err := t.at(bigmath.Int(int64(k)))
		if err != nil {
			return err
		}
		value = t.Precision.Round(value)
		t.sums = append(t.sums, t.Precision.Add(t.sum(), value))
		t.values, t.sizes = append(t.values, value), append(t.sizes, size(value))
	}
	return nil
}

func (t *terms) sum() number {
	if len(t.sums) == 0 {
		return number{}
	}
	return t.sums[len(t.sums)-1]
}

func largest(sizes []float64) float64 {
	most := nothing
	for _, size := range sizes {
		most = max(most, size)
	}
	return most
}

// scale is the size of the largest term.
func (t *terms) scale() float64 { return largest(t.sizes) }

// tolerance is the error that leaves the sum that many bits, or is lost in its noise.
func (t *terms) tolerance(bits float64) float64 {
	return max(size(t.sum())-bits, t.scale()-float64(t.Precision)+8)
}
