package bigmath

import (
	"math"
	"math/big"
)

// A Number is a complex number whose real and imaginary parts are each an exact
// rational or a ball. It is immutable and cheap to copy. The zero value is 0.
type Number struct {
	_      [0]func() // == would compare pointers
	re, im *scalar
}

// Int returns n, exactly.
func Int(n int64) Number { return Number{re: integer(n)} }

// Rational returns re + i·im, exactly. A nil part is 0.
func Rational(re, im *big.Rat) Number { return Number{re: fromRat(re), im: fromRat(im)} }

// Ball returns mid with both of its parts widened by |radius|. The Re of the
// result is a real interval.
func Ball(mid Number, radius *big.Float) Number { return mid.widen(magOf(radius)) }

func (x Number) widen(rad mag) Number {
	// An exact part is rounded to well below the new radius.
	r := reals(64 + min(max(0, x.upper().exp-rad.exp), 2*rangeBits))
	return Number{re: r.widen(x.re, rad), im: r.widen(x.im, rad)}
}

// Neg returns −x.
func (x Number) Neg() Number { return Number{re: x.re.neg(), im: x.im.neg()} }

// Conj returns the complex conjugate of x.
func (x Number) Conj() Number { return Number{re: x.re, im: x.im.neg()} }

// Re returns the real part of x.
func (x Number) Re() Number { return Number{re: x.re} }

// Im returns the imaginary part of x, as a real number.
func (x Number) Im() Number { return Number{re: x.im} }

func (x Number) timesI() Number { return Number{re: x.im.neg(), im: x.re} }
func (x Number) overI() Number  { return Number{re: x.im, im: x.re.neg()} }

// rotate returns x·i^quarters.
func (x Number) rotate(quarters *big.Int) Number {
	if quarters.Bit(0) == 1 {
		x = x.timesI()
	}
	if quarters.Bit(1) == 1 {
		x = x.Neg()
	}
	return x
}

// IsExact reports whether both parts of x are held as rationals.
func (x Number) IsExact() bool { return x.re.isExact() && x.im.isExact() }

// Rat returns copies of the parts of x, if it is exact.
func (x Number) Rat() (re, im *big.Rat, ok bool) {
	if !x.IsExact() {
		return nil, nil, false
	}
	return x.re.rat(), x.im.rat(), true
}

// IsZero reports whether x is exactly 0.
func (x Number) IsZero() bool { return x.re == nil && x.im == nil }

// IsReal reports whether the imaginary part of x is exactly 0.
func (x Number) IsReal() bool { return x.im == nil }

// ContainsZero reports whether x may be 0. If not, it is provably nonzero.
func (x Number) ContainsZero() bool { return x.re.sign() == 0 && x.im.sign() == 0 }

// Contains reports whether every point of y lies in x.
func (x Number) Contains(y Number) bool { return x.re.contains(y.re) && x.im.contains(y.im) }

func (x *scalar) contains(y *scalar) bool {
	if x.isUnbounded() || y.isUnbounded() {
		return x.isUnbounded()
	}
	// At these many bits every step is exact, for numbers within range.
	r := reals(16*rangeBits + 4*(x.size()+y.size()))
	slack := r.sub(x.radius().point().exactMid(), y.radius().point().exactMid())
	slack = r.sub(slack, r.sub(x.exactMid(), y.exactMid()).abs())
	return slack == nil || slack.sign() > 0
}

// Sign returns the sign of the real part of x, and whether that is certain.
func (x Number) Sign() (sign int, certain bool) {
	sign = x.re.sign()
	return sign, sign != 0 || x.re == nil
}

// Mid returns the midpoint of x, as an exact number. An iteration should pass
// it through [Precision.Round], or its fractions will grow.
func (x Number) Mid() Number { return Number{re: x.re.exactMid(), im: x.im.exactMid()} }

func (x Number) mid() Number { return Number{re: x.re.mid(), im: x.im.mid()} }

// Radius returns a bound on the distance from the midpoint of x to its points.
// It is +Inf if a chain of products has overflowed 2^(2^30).
func (x Number) Radius() *big.Float { return x.radius().float() }

func (x Number) radius() mag { return x.re.radius().add(x.im.radius()) }

// upper and lower bound |x| within a factor of √2.
func (x Number) upper() mag { return x.re.upper().add(x.im.upper()) }
func (x Number) lower() mag { return x.re.lower().max(x.im.lower()) }

// AbsBounds returns lower ≤ |x| ≤ upper, each good to about eight digits.
func (x Number) AbsBounds() (lower, upper *big.Float) {
	least, most := x.absBounds()
	return least.float(), most.float()
}

func (x Number) absBounds() (lower, upper mag) {
	reLower, reUpper, imLower, imUpper := x.re.lower(), x.re.upper(), x.im.lower(), x.im.upper()
	lower, upper = reLower.max(imLower), reUpper.add(imUpper)
	if x.re == nil || x.im == nil || upper.isInf() {
		return lower, upper
	}
	least, _ := reLower.hypot(imLower)
	_, most := reUpper.hypot(imUpper)
	return lower.max(least), upper.min(most)
}

// Complex128 returns the midpoint of x, rounded to the nearest complex128.
func (x Number) Complex128() complex128 { return complex(x.re.float64(), x.im.float64()) }

func (x *scalar) float64() (f float64) {
	// Exponents up to this are clear of overflow and of subnormal numbers.
	const safeExponent = 900
	if x.midSign() == 0 {
		return 0
	}
	m, shift := sticky(x.man())
	switch e := x.place() + shift; {
	case wordBits == 64 && !x.isFraction() && max(e, -e) < safeExponent:
		return math.Ldexp(float64(m), int(e)) * float64(x.midSign())
	case x.isFraction() && x.size() <= min(53, wordBits):
		return float64(x.man()[0]) / float64(x.den()[0]) * float64(x.midSign())
	case x.exact:
		f, _ = x.rat().Float64()
	default:
		f, _ = x.float().Float64()
	}
	return f
}
