package calculus

import (
	"errors"
	"math"
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/calculus/region"
	"github.com/formcheck/formcheck/internal/limit"
)

type number = bigmath.Number

// Function is one function of one variable, in several readings. One that
// reports false cannot follow the function.
type Function struct {
	// IsIrregular says that its values at the integers follow no law that could be extrapolated.
	IsIrregular bool
	// At returns the value at a point.
	At func(x number) (number, error)
	// Roughly is At for an estimate, which inner integrals and series need not outdo.
	Roughly func(x number) (number, error)
	// Try is At for a point far out, where it gives up rather than work hard.
	Try func(x number) (number, error)
	// Over encloses the function along a path and around it.
	Over spanReading
	// Survey is Over for stretches so long that special functions are not worth asking.
	Survey spanReading
	// Tail bounds the function along a sequence.
	Tail func(t region.Tails, x region.Tail) (region.Tail, bool)
	// Ratio writes it as a rational function.
	Ratio func(x Ratio) (Ratio, bool)
}

type spanReading = func(b region.Bits, x region.Span) (region.Span, bool)

// opaque is the reading of a function that cannot be followed over regions.
func opaque(region.Bits, region.Span) (region.Span, bool) { return region.Span{}, false }

// Point is an end of a range, or the place of a limit.
type Point struct {
	At       number
	Infinity int // the sign of an infinite point, and 0 for At
}

// Solver holds what all the methods share.
type Solver struct {
	Precision bigmath.Precision
	// Method chooses among unrelated nodes and sequences.
	Method int
	// IsInner asks for better estimates, which an outer method is to work on.
	IsInner bool
	// IsRough says that the outer method estimates, so that bounds can be as wide as estimates.
	IsRough bool
	// Spend books work beside the evaluations, in products of balls.
	Spend func(products int64)
}

// maxEstimateBits is where estimates stop following the precision.
const maxEstimateBits = 200

// goal is the relative accuracy, in bits, at which rigorous roads aim.
func (s Solver) goal() float64 {
	if s.IsRough {
		return s.rough()
	}
	return float64(max(int(s.Precision)-64, int(s.Precision)*3/4))
}

// rough is that of estimates. Their cost grows with its cube, and the rest of the
// bits is left to cancellation.
func (s Solver) rough() float64 {
	bits := float64(min(s.Precision*3/8+8, maxEstimateBits))
	if s.IsInner {
		bits += 12
	}
	return bits
}

// agreement is the bits to which two estimates must agree. The better of them
// is then mostly far better still.
func (s Solver) agreement() float64 { return s.rough() - 12 }

// leastBits is the accuracy below which an estimate is not given at all.
func (s Solver) leastBits() float64 { return s.rough() * 0.7 }

// evaluate calls at, which is a reading of f at points. Where a step leaves the range of
// numbers, as e^x does in 1/(e^x + 1), intervals still give the value.
func (s Solver) evaluate(f Function, at func(number) (number, error), x number) (number, error) {
	y, err := at(x)
	if !isOutOfRange(err) {
		return y, err
	}
	b := region.Bits(s.Precision)
	if span, ok := f.Over(b, b.Path(x, x)); ok && !span.Guessed {
		if y, isBounded := b.Ball(span.Path); isBounded {
			return y, nil
		}
	}
	return y, err
}

func isOutOfRange(err error) bool {
	past, isPast := errors.AsType[*limit.Error](err)
	return isPast && past.Limit == limit.Exponent
}

// Sizes are binary logarithms in a float64, which covers every range. They steer
// the methods. One that becomes a radius is rounded up by far more than its error.

var (
	nothing   = math.Inf(-1)
	unlimited = math.Inf(1)
)

func size(x number) float64 {
	_, upper := x.AbsBounds()
	return region.Log2(upper)
}

// noise returns the size of the radius of x.
func noise(x number) float64 { return region.Log2(x.Radius()) }

func (s Solver) distance(x, y number) float64 { return size(s.Precision.Sub(x, y)) }

// widen adds an error of that size to x, and to its real part alone if isReal.
func widen(x number, errorSize float64, isReal bool) number {
	if errorSize == nothing {
		return x
	}
	exponent := int(math.Ceil(min(max(errorSize, -1e8), 1e8) + 0.01))
	wide := bigmath.Ball(x, new(big.Float).SetMantExp(big.NewFloat(1), exponent))
	if isReal {
		return wide.Re()
	}
	return wide
}

// float returns x as a ball of radius zero.
func float(x float64) number { return bigmath.Float(big.NewFloat(x), nil) }

// dyadic returns about 2^exponent, as a ball of radius zero.
func dyadic(exponent float64) number {
	whole, part := math.Modf(exponent)
	mantissa := big.NewFloat(float64(float32(math.Exp2(part))))
	return bigmath.Float(mantissa.SetMantExp(mantissa, int(whole)), nil)
}

func fraction(num, den int64) number { return bigmath.Rational(big.NewRat(num, den), nil) }

// centre returns the midpoint of x as a ball of radius zero.
func centre(p bigmath.Precision, x number) number { return bigmath.Float(x.MidFloat(uint(p))) }

// quo divides by a y that is known not to hold zero.
func quo(p bigmath.Precision, x, y number) number {
	z, err := p.Quo(x, y)
	if err != nil {
		return widen(number{}, unlimited, false)
	}
	return z
}

// along returns a + (b − a)·t.
func along(p bigmath.Precision, a, b, t number) number { return p.Add(a, p.Mul(p.Sub(b, a), t)) }

// probeBits returns a precision that tells the points of a path apart, and
// leaves some for a cancellation like that in e^x − 1 near zero.
func (s Solver) probeBits(a, b number) region.Bits {
	length := max(s.distance(a, b), -1e8)
	return region.Bits(48 + min(max(0, size(a)-length, -length), 2*float64(s.Precision)))
}
