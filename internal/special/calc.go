package special

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/limit"
)

const (
	// guardBits cover the roundings of some thousand terms, and mild cancellation.
	guardBits = 24
	// conditionBits is how many of its arguments' bits a function may lose before
	// that is put down to rounding, and a higher precision is tried.
	conditionBits = 20
	// roughBits is the precision of what is wanted for a bound alone.
	roughBits = 40
	// rangeBits is the binary exponent at which bigmath's range ends, rounded
	// down. Within a formula a value may reach 2^±farBits.
	rangeBits = 332_000
	farBits   = 1 << 20
)

// ErrUnderflow is bigmath.ErrRange for a value that is proven to lie within
// 2^−UnderflowBits of zero. The tail of an integral can make use of that.
var ErrUnderflow error = underflow{}

// UnderflowBits belongs to [ErrUnderflow].
const UnderflowBits = rangeBits / 2

type underflow struct{}

func (underflow) Error() string { return bigmath.ErrRange.Error() }
func (underflow) Unwrap() error { return bigmath.ErrRange }

// A calc is one run of a formula at one precision. Its first error sticks, and
// later operations return 0, so that formulas read as they are printed.
type calc struct {
	ctx   context.Context
	discs // holds the precision, in bits
	err   error
	// underflowed is whether a tiny value was replaced by a ball around zero.
	underflowed bool
	// spare and divisor are room for conversions.
	spare, divisor disc
}

func (c *calc) precision() bigmath.Precision { return bigmath.Precision(c.bits) }

// evaluate returns the value of a formula to p bits, or to as many as its
// arguments allow. A value that still contains zero is given up on once it is
// far below 2^−p, since it may well be zero.
func evaluate(ctx context.Context, p bigmath.Precision, formula func(*calc) bigmath.Number, args ...bigmath.Number) (bigmath.Number, error) {
	asked := max(int64(p), 8)
	goal := asked
	for _, x := range args {
		if upper(x).exp > farBits {
			return zero, bigmath.ErrRange
		}
		if r := radius(x); !r.isZero() {
			goal = min(goal, min(asked, -r.exp)-conditionBits)
		}
	}
	best, bestRadius, failure := zero, infinite, bigmath.ErrPrecision
	for round, bits := 0, asked+guardBits; ; round++ {
		c := &calc{ctx: ctx, bits: bits}
		z := formula(c)
		if c.err != nil && !errors.Is(c.err, bigmath.ErrPrecision) {
			if _, isLimit := errors.AsType[*limit.Error](c.err); isLimit && slices.ContainsFunc(args, isWide) {
				return zero, bigmath.ErrPrecision // the width of an argument may be to blame
			}
			if ctx.Err() != nil || bestRadius.isInf() {
				return zero, c.err
			}
			break
		}
		r, known := infinite, int64(0)
		if c.err == nil {
			r, known = radius(z), accuracy(z)
		}
		if c.underflowed && c.err == nil && z.ContainsZero() && upper(z).exp < -UnderflowBits {
			return zero, ErrUnderflow
		}
		stalled := round > 0 && !r.less(bestRadius.shift(-guardBits/2)) && (goal < asked || round > 3)
		if r.less(bestRadius) {
			best, bestRadius = z, r
		}
		vanishes := known == 0 && round >= 2 && r.exp < -2*asked
		if known >= goal || stalled || vanishes {
			break
		}
		if known > 0 {
			bits += goal - known + guardBits
		} else {
			bits *= 2
		}
		if bits > 4*asked+limit.Cancellation.Max {
			failure = errCancels()
			break
		}
	}
	if bestRadius.isInf() {
		return zero, failure
	}
	z, err := p.Quo(best, one) // rounds a ball, and checks the range
	if errors.Is(err, bigmath.ErrRange) && upper(best).exp < -UnderflowBits {
		return zero, ErrUnderflow
	}
	return z, err
}

// accuracy returns about how many leading bits of x are known.
func accuracy(x bigmath.Number) int64 {
	r, least := radius(x), lower(x)
	switch {
	case r.isZero():
		return math.MaxInt32
	case least.isZero():
		return 0
	}
	return max(0, least.exp-r.exp)
}

func errCancels() error {
	return limit.Cancellation.Exceeded("a special function at so large an argument or order")
}

// fail records an error, and returns a stand-in for the value.
func (c *calc) fail(err error) bigmath.Number {
	if c.err == nil {
		c.err = err
	}
	return zero
}

// useful returns the precision, or less if an argument is too wide to profit by it.
func (c *calc) useful(args ...bigmath.Number) int64 {
	if slices.ContainsFunc(args, isWide) {
		return min(c.bits, roughBits)
	}
	return c.bits
}

func (c *calc) mostTerms() float64 { return float64(limit.Expansion.Max + 8*c.bits) }

// affords reports whether an expansion may have that many terms. If not, the
// calculation has failed.
func (c *calc) affords(terms float64) bool {
	if !(terms <= c.mostTerms()) {
		c.fail(limit.Expansion.Exceeded("a special function at so large an argument or order"))
	}
	if c.err == nil {
		c.err = c.ctx.Err()
	}
	return c.err == nil
}

// continues is affords for the k-th turn of a loop.
func (c *calc) continues(k int) bool { return c.err == nil && (k%64 != 0 || c.affords(float64(k))) }

// raise adds the bits that a formula is expected to lose, until the function
// that it returns is called.
func (c *calc) raise(lost float64) (restore func()) {
	bits := c.bits
	if lost <= float64(4*bits+limit.Cancellation.Max) {
		c.bits += int64(max(lost, 0))
	} else {
		c.fail(errCancels())
	}
	return func() { c.bits = bits }
}
