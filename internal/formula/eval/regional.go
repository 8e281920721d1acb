package eval

import (
	"errors"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/calculus/region"
	"github.com/formcheck/formcheck/internal/formula/function"
)

// regional is an arithmetic each of whose numbers stands for a whole function: over
// a region, along the tail of a sequence, or as a ratio of polynomials.
type regional[T any] interface {
	Precision() bigmath.Precision
	FromBall(x bigmath.Number) T
	// Power knows that the factors are one and the same function.
	Power(x T, n int64) T
	Either(x, y T) T
	Unknown() T
	Lift(f region.Kernel, args []T) T
}

func (m *Machine[T]) isOverSpans() bool {
	_, isSpans := any(m.regional).(region.Spans)
	return isSpans
}

func (m *Machine[T]) isConstantAlongTail(x Value[T]) bool {
	if m.regional == nil {
		return false
	}
	tail, isTail := any(m.scalar(x.value())).(region.Tail)
	return isTail && tail.IsConstant()
}

// unknownIfUncounted leaves a loop unknown if its length moves with the region.
func (m *Machine[T]) unknownIfUncounted(loop code[T]) code[T] {
	return func(frame []Value[T]) Value[T] {
		total, err := m.attempt(func() Value[T] { return loop(frame) })
		switch {
		case errors.Is(err, ErrNotInteger):
			return Scalar(m.regional.Unknown())
		case err != nil:
			panic(err)
		}
		return total
	}
}

// kernelOverRegion passes rational arguments exactly, as an order often must be.
func (m *Machine[T]) kernelOverRegion(record *function.Record, args []Value[T]) Value[T] {
	isRational := func(v Value[T]) bool { return v.kind() == exactKind && v.small().unit == 0 }
	var moving []T
	var places []int // of those among args
	for k, arg := range args {
		eachNumber(arg, func(v Value[T]) Value[T] {
			if !isRational(v) {
				moving, places = append(moving, m.scalar(v)), append(places, k)
			}
			return v
		})
	}
	call := func(balls []bigmath.Number) function.Call {
		return m.kernelCall(record, args, m.regional.Precision(), func(v Value[T]) (x bigmath.Number) {
			if isRational(v) {
				r, _ := m.rational(v)
				return bigmath.Rational(r, nil)
			}
			x, balls = balls[0], balls[1:]
			return x
		})
	}
	if len(moving) == 0 {
		z, err := record.Ball(call(nil))
		m.check(err)
		if re, _, isExact := z.Rat(); isExact && z.IsReal() {
			return m.Rat(re)
		}
		return Scalar(m.regional.FromBall(z))
	}
	for _, k := range places {
		if record.Analytic == nil || record.Args[k].Sort == function.Integers {
			return Scalar(m.regional.Unknown())
		}
	}
	return Scalar(m.regional.Lift(region.Kernel{
		Name:     record.Name,
		Value:    func(balls []bigmath.Number) (bigmath.Number, error) { return record.Ball(call(balls)) },
		Analytic: func(balls []bigmath.Number, k int) bool { return isAnalytic(record, call(balls), places[k]) },
	}, moving))
}

// innerPieces is into how many an inner integral is cut, to bound it over a region.
const innerPieces = 8

// integralOverRegion bounds an inner integral by the means of its integrand. If that
// is analytic in the outer variable at each point of the path, so is the integral.
func (b *body[T]) integralOverRegion(frame []Value[T], from, to Value[T]) Value[T] {
	m := b.program.m
	if !m.isOverSpans() || b.readsJets(frame) {
		return Scalar(m.regional.Unknown())
	}
	// T is region.Span here, which the compiler cannot know.
	toSpan := func(v Value[T]) region.Span { return any(m.scalar(v)).(region.Span) }
	fromSpan := func(x region.Span) Value[T] { return Scalar(any(x).(T)) }
	step, sum := m.quo(m.sub(to, from), m.Int(innerPieces)), m.Int(0)
	for k := range innerPieces {
		piece := fromSpan(region.Within(float64(k), float64(k+1)))
		y, err := m.attempt(func() Value[T] { return fromSpan(toSpan(b.at(frame, m.add(from, m.mul(step, piece)))).Mean()) })
		if err != nil || !toSpan(y).Smooth {
			return b.guessOverRegion(frame, from, m.mul(step, m.Int(3)))
		}
		sum = m.add(sum, y)
	}
	return m.mul(step, sum)
}

// guessOverRegion stands for an inner construct that cannot be bounded. A narrow peak in
// the outer variable is one of its body too, so that is read at a few steps from first.
func (b *body[T]) guessOverRegion(frame []Value[T], first, step Value[T]) Value[T] {
	m := b.program.m
	spans, isSpans := any(m.regional).(region.Spans)
	if !isSpans || b.readsJets(frame) {
		return Scalar(m.regional.Unknown())
	}
	var samples []region.Span
	for k := range int64(3) {
		y, err := m.attempt(func() Value[T] { return Scalar(m.scalar(b.at(frame, m.add(first, m.mul(step, m.Int(k)))))) })
		if err == nil {
			samples = append(samples, any(m.scalar(y)).(region.Span))
		}
	}
	return Scalar(any(spans.UnknownLike(samples)).(T))
}
