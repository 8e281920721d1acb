// Package region bounds a function over a whole region of its argument.
//
// A ball is a poor shape for a wide set: that of e^x for 1 ≤ x ≤ 40 holds zero.
// So the arithmetic here keeps lower and upper ends, which may be infinite. It
// comes in four layers, each built on the one before:
//
//   - an [Interval] of real numbers;
//   - a [Box] of complex numbers;
//   - a [Span], which is a function along a straight path and around it, and
//     knows whether it is analytic there;
//   - a [Tail], which is a sequence from some index on, and bounds its sum.
//
// Every operation encloses all its true results, and none fails: what cannot be
// bounded comes out infinite. Values are immutable.
package region

import (
	"math"
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
)

// Bits is the precision of the ends that its methods return.
type Bits uint

// An Interval is the reals from Lo to Hi. Lo is never +Inf, nor Hi −Inf.
type Interval struct{ Lo, Hi *big.Float }

const (
	down = big.ToNegativeInf
	up   = big.ToPositiveInf
	// maxExponent keeps finite ends within the range of bigmath.
	maxExponent = 330_000
)

func zero() *big.Float     { return new(big.Float) }
func infinity() *big.Float { return new(big.Float).SetInf(false) }

func negative(x *big.Float) *big.Float { return new(big.Float).Neg(x) }

func power2(e int) *big.Float { return new(big.Float).SetMantExp(big.NewFloat(1), e) }

func lesser(x, y *big.Float) *big.Float {
	if x.Cmp(y) < 0 {
		return x
	}
	return y
}

func greater(x, y *big.Float) *big.Float {
	if x.Cmp(y) > 0 {
		return x
	}
	return y
}

// Log2 returns about log₂|x|, which is infinite for 0 and ±Inf.
func Log2(x *big.Float) float64 {
	mantissa := new(big.Float)
	exponent := x.MantExp(mantissa)
	m, _ := mantissa.Float64()
	return float64(exponent) + math.Log2(math.Abs(m))
}

// Between returns the interval with these ends.
func Between(lo, hi float64) Interval { return Interval{big.NewFloat(lo), big.NewFloat(hi)} }

func exactly(x float64) Interval      { return Between(x, x) }
func within(r *big.Float) Interval    { return Interval{negative(r), r} }
func line() Interval                  { return within(infinity()) }
func (x Interval) neg() Interval      { return Interval{negative(x.Hi), negative(x.Lo)} }
func (x Interval) isZero() bool       { return x.Lo.Sign() == 0 && x.Hi.Sign() == 0 }
func (x Interval) isBounded() bool    { return !x.Lo.IsInf() && !x.Hi.IsInf() }
func (x Interval) isPoint() bool      { return x.Lo.Cmp(x.Hi) == 0 }
func (x Interval) isAbove0() bool     { return x.Lo.Sign() > 0 }
func (x Interval) isBelow0() bool     { return x.Hi.Sign() < 0 }
func (x Interval) holdsZero() bool    { return !x.isAbove0() && !x.isBelow0() }
func (x Interval) in(y Interval) bool { return x.Lo.Cmp(y.Lo) >= 0 && x.Hi.Cmp(y.Hi) <= 0 }

func (x Interval) hull(y Interval) Interval {
	return Interval{lesser(x.Lo, y.Lo), greater(x.Hi, y.Hi)}
}

// meet returns the common part of two enclosures of one thing.
func (x Interval) meet(y Interval) Interval {
	return Interval{greater(x.Lo, y.Lo), lesser(x.Hi, y.Hi)}
}

func (x Interval) abs() Interval {
	switch {
	case x.Lo.Sign() >= 0:
		return x
	case x.Hi.Sign() <= 0:
		return x.neg()
	}
	return Interval{zero(), greater(negative(x.Lo), x.Hi)}
}

func (b Bits) float(mode big.RoundingMode) *big.Float {
	return new(big.Float).SetPrec(uint(b)).SetMode(mode)
}

// inRange moves a huge or a tiny end outward, to a limit of the range.
func inRange(x *big.Float, mode big.RoundingMode) *big.Float {
	exponent, isAway := x.MantExp(nil), (mode == up) == (x.Sign() > 0)
	switch {
	case exponent > maxExponent && isAway:
		return x.SetInf(x.Signbit())
	case exponent < -maxExponent && !isAway:
		return zero()
	case exponent > maxExponent:
		return x.SetMantExp(big.NewFloat(float64(x.Sign())), maxExponent-1)
	case exponent < -maxExponent:
		return x.SetMantExp(big.NewFloat(float64(x.Sign())), -maxExponent)
	}
	return x
}

// sum adds two lower ends or two upper ends.
func (b Bits) sum(x, y *big.Float, mode big.RoundingMode) *big.Float {
	switch {
	case x.Sign() == 0 || y.IsInf():
		return y
	case y.Sign() == 0 || x.IsInf():
		return x
	case x.MantExp(nil) < y.MantExp(nil):
		x, y = y, x
	}
	// big.Float would align a far smaller y bit by bit, though only its sign counts.
	if last := x.MantExp(nil) - int(max(uint(b), x.Prec())) - 4; y.MantExp(nil) < last {
		y = new(big.Float).SetMantExp(big.NewFloat(float64(y.Sign())), last)
	}
	return inRange(b.float(mode).Add(x, y), mode)
}

// product takes 0·∞ as 0, since an infinite end is not attained.
func (b Bits) product(x, y *big.Float, mode big.RoundingMode) *big.Float {
	switch {
	case x.Sign() == 0:
		return x
	case y.Sign() == 0:
		return y
	}
	return inRange(b.float(mode).Mul(x, y), mode)
}

func (b Bits) add(x, y Interval) Interval {
	return Interval{b.sum(x.Lo, y.Lo, down), b.sum(x.Hi, y.Hi, up)}
}

func (b Bits) sub(x, y Interval) Interval { return b.add(x, y.neg()) }

func (b Bits) mul(x, y Interval) Interval {
	switch {
	case x.isZero():
		return x
	case y.isZero():
		return y
	case x.Lo.Sign() >= 0 && y.Lo.Sign() >= 0:
		return Interval{b.product(x.Lo, y.Lo, down), b.product(x.Hi, y.Hi, up)}
	case x.Hi.Sign() <= 0:
		return b.mul(x.neg(), y).neg()
	case y.Hi.Sign() <= 0:
		return b.mul(x, y.neg()).neg()
	case x.Lo.Sign() >= 0:
		return Interval{b.product(x.Hi, y.Lo, down), b.product(x.Hi, y.Hi, up)}
	case y.Lo.Sign() >= 0:
		return b.mul(y, x)
	}
	return Interval{
		lesser(b.product(x.Lo, y.Hi, down), b.product(x.Hi, y.Lo, down)),
		greater(b.product(x.Lo, y.Lo, up), b.product(x.Hi, y.Hi, up)),
	}
}

func (b Bits) square(x Interval) Interval { return b.mul(x.abs(), x.abs()) }

// inverse encloses 1/x wherever that exists.
func (b Bits) inverse(x Interval) Interval {
	switch {
	case x.Lo.Sign() < 0 && x.Hi.Sign() > 0, x.isZero():
		return line()
	case x.Lo.Sign() < 0:
		return b.inverse(x.neg()).neg()
	}
	one := big.NewFloat(1)
	return Interval{b.float(down).Quo(one, x.Hi), b.float(up).Quo(one, new(big.Float).Abs(x.Lo))}
}

func (b Bits) quo(x, y Interval) Interval { return b.mul(x, b.inverse(y)) }

// sqrt takes the root of an x ≥ 0. big.Float may miss by a last place or two,
// so a root that is not exact is moved out by more than that.
func (b Bits) sqrt(x Interval) Interval {
	root := func(square *big.Float, mode big.RoundingMode, outward float64) *big.Float {
		if square.Sign() == 0 || square.IsInf() {
			return square
		}
		r := (b + 8).float(big.ToNearestEven).Sqrt(square)
		if (2*b+16).float(mode).Mul(r, r).Cmp(square) == 0 {
			return r
		}
		return b.sum(r, new(big.Float).SetMantExp(big.NewFloat(outward), r.MantExp(nil)-int(b)), mode)
	}
	return Interval{root(x.Lo, down, -1), root(x.Hi, up, 1)}
}

// interval returns the ends of the real part of x.
func (b Bits) interval(x bigmath.Number) Interval {
	x = bigmath.Precision(b).Round(x.Re())
	radius := x.Radius()
	if radius.IsInf() {
		return line()
	}
	mid, _ := x.MidFloat(uint(b))
	return b.add(Interval{mid, mid}, within(radius))
}

// ball returns a ball around a bounded x.
func (b Bits) ball(x Interval) bigmath.Number {
	mid := b.sum(x.Lo, x.Hi, up)
	mid = new(big.Float).SetMantExp(mid, -1)
	radius := b.sub(x, Interval{mid, mid}).abs().Hi
	return bigmath.Ball(bigmath.Float(mid, nil), radius).Re()
}

// A realFunction is one of bigmath, for real arguments.
type realFunction func(bigmath.Precision, bigmath.Number) (bigmath.Number, error)

// rising applies an increasing function whose values lie in image. Where the
// function fails at an end, the image stands in.
func (b Bits) rising(f realFunction, x, image Interval) Interval {
	at := func(end *big.Float) Interval {
		if end.IsInf() {
			return image
		}
		y, err := f(bigmath.Precision(b), bigmath.Float(end, nil))
		if err != nil || !y.IsReal() {
			return image
		}
		return b.interval(y).meet(image)
	}
	if x.isPoint() {
		return at(x.Lo)
	}
	return Interval{at(x.Lo).Lo, at(x.Hi).Hi}
}

// maxRate is an x with e^x just within the range.
const maxRate = 228_000

// tame moves an end outward from beyond ±maxRate, where an exponential fails.
func tame(x Interval) Interval {
	limits := Between(-maxRate, maxRate)
	x = Interval{lesser(x.Lo, limits.Hi), greater(x.Hi, limits.Lo)}
	if x.Lo.Cmp(limits.Lo) < 0 {
		x.Lo = negative(infinity())
	}
	if x.Hi.Cmp(limits.Hi) > 0 {
		x.Hi = infinity()
	}
	return x
}

func (b Bits) exp(x Interval) Interval {
	return b.rising(bigmath.Precision.Exp, tame(x), Interval{zero(), infinity()})
}

func (b Bits) log(x Interval) Interval { return b.rising(bigmath.Precision.Log, x, line()) }
func (b Bits) pi() Interval            { return b.interval(bigmath.Precision(b).Pi()) }
func (b Bits) halfPi() Interval        { return b.mul(b.pi(), exactly(0.5)) }

func (b Bits) atan(x Interval) Interval {
	return b.rising(bigmath.Precision.Atan, x, within(b.halfPi().Hi))
}

func (b Bits) sinhCosh(x Interval) (sinh, cosh Interval) {
	sinh = b.rising(bigmath.Precision.Sinh, tame(x), line())
	return sinh, b.sqrt(b.add(exactly(1), b.square(sinh)))
}

// sinCos rests on this: over less than π, each of the two has at most one
// extreme, and has it where the other changes its sign.
func (b Bits) sinCos(x Interval) (sin, cos Interval) {
	unit := Between(-1, 1)
	switch {
	case x.isZero():
		return x, exactly(1)
	case !x.isBounded() || b.sum(x.Hi, negative(x.Lo), up).Cmp(big.NewFloat(3)) > 0:
		return unit, unit
	}
	at := func(end *big.Float) (sin, cos Interval) {
		z, err := bigmath.Precision(b).Exp(bigmath.Float(nil, end))
		if err != nil {
			return unit, unit
		}
		return b.interval(z.Im()), b.interval(z)
	}
	sinLo, cosLo := at(x.Lo)
	sinHi, cosHi := at(x.Hi)
	withExtreme := func(ends, slopeLo, slopeHi Interval) Interval {
		if !slopeLo.isBelow0() && !slopeHi.isAbove0() {
			ends.Hi = unit.Hi
		}
		if !slopeLo.isAbove0() && !slopeHi.isBelow0() {
			ends.Lo = unit.Lo
		}
		return ends.meet(unit)
	}
	if x.isPoint() {
		return sinLo, cosLo
	}
	return withExtreme(sinLo.hull(sinHi), cosLo, cosHi), withExtreme(cosLo.hull(cosHi), sinLo.neg(), sinHi.neg())
}

func floor(x *big.Float) *big.Float {
	if x.IsInf() || x.IsInt() {
		return x
	}
	n, _ := x.Int(nil)
	if x.Sign() < 0 {
		n.Sub(n, big.NewInt(1))
	}
	return new(big.Float).SetInt(n)
}
