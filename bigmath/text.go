package bigmath

import (
	"math"
	"strings"

	"github.com/cockroachdb/apd/v3"
)

// Digits returns how many significant digits of x are known, relative to |x|:
// 0 if x may be zero, and [math.MaxInt32] if its radius is zero.
func (x Number) Digits() int { return knownDigits(x.lower(), x.radius()) }

// knownDigits returns a d with rad ≤ size·10^−d/20, or 0. Then the radius is
// within a twentieth of a unit in the d-th digit.
func knownDigits(size, rad mag) int {
	switch {
	case rad.isZero():
		return math.MaxInt32
	case size.isZero() || rad.isInf():
		return 0
	}
	return int(max(0, decimalExponent(-rad.mul(magUp(20, 0)).quo(size).exp)))
}

// decimalExponent returns the floor of e·log₁₀2, or up to one less.
func decimalExponent(e int64) int64 {
	const log2 = 1292913986 // 2^32·log₁₀2, rounded down
	if e < 0 {
		return e * (log2 + 1) >> 32
	}
	return e * log2 >> 32
}

// maxDigits ends the text of a number that has no end of known digits.
const maxDigits = 100_000

// String returns x.Text(20).
func (x Number) String() string { return x.Text(20) }

// Text returns x with at most that many significant digits in each part (from 1
// to 100,000), as in "1.5 - 2.25i" or "2.82e-324". It shows only digits that are
// known, rounded to nearest, so a part is off by at most 0.55 units in its last
// place. Exact parts are not padded with zeros. A part with no known digit is
// shown with its radius, as in "0 ± 1.2e-70".
func (x Number) Text(digits int) string {
	re, im := x.re.text(digits), x.im.text(digits)
	if x.im == nil {
		return re
	}
	bracket := func(s string) string {
		if strings.Contains(s, "±") {
			return "(" + s + ")"
		}
		return s
	}
	re, im = bracket(re), bracket(im)+"i"
	if x.re == nil {
		return im
	}
	if magnitude, negative := strings.CutPrefix(im, "-"); negative {
		return re + " - " + magnitude
	}
	return re + " + " + im
}

func (x *scalar) text(digits int) string {
	value, off := x.decimal(digits)
	if x != nil && value == "0" || knownDigits(x.lower(), x.radius()) == 0 {
		return value + " ± " + off.text()
	}
	return value
}

// Decimal returns the parts of x as [Number.Text] rounds them, and a bound on
// the distance from re + i·im to every point of x. A part that may be zero is
// "0". The radius is "0" if the text is exact, and "Infinity" after an overflow.
func (x Number) Decimal(digits int) (re, im, radius string) {
	re, reOff := x.re.decimal(digits)
	im, imOff := x.im.decimal(digits)
	return re, im, reOff.add(imOff).text()
}

// decimal rounds x to its known digits, at least one and at most those asked
// for, and bounds the distance from the text to the points of x.
func (x *scalar) decimal(digits int) (text string, off mag) {
	if e := x.upper().exp; x.sign() == 0 || max(e, -e) >= maxExp/2 {
		return "0", x.upper()
	}
	if x.radius().isZero() {
		x = x.exactMid()
	}
	digits = max(1, min(digits, maxDigits, knownDigits(x.lower(), x.radius())))
	d, off := x.mid().roundDecimal(digits, false)
	off = off.add(x.radius())
	if off.isZero() {
		// Decimal.Reduce would take a division for each zero.
		all := d.Coeff.String()
		kept := strings.TrimRight(all, "0")
		d.Coeff.SetString(kept, 10)
		d.Exponent += int32(len(all) - len(kept))
	}
	return format(d, digits), off
}

// text returns a rounded up to two digits.
func (a mag) text() string {
	switch {
	case a.isZero():
		return "0"
	case a.exp >= maxExp/2:
		return "Infinity"
	}
	d, _ := a.max(pow2(-maxExp/2)).point().roundDecimal(2, true)
	return format(d, 2)
}

// roundDecimal rounds a nonzero point to that many digits, to nearest or away
// from zero, and bounds the error. It scales in ball arithmetic, since the
// exponents of apd's own operations stop short of those of a radius.
func (x *scalar) roundDecimal(digits int, away bool) (*apd.Decimal, mag) {
	p := Precision(4*digits + 2*x.size() + 128)
	r := p.reals()
	for e := decimalExponent(x.lower().exp-1) - int64(digits) + 1; ; e++ {
		power := p.power(Int(10), uint64(max(e, -e))).re
		if e > 0 {
			power = r.quo(one, power)
		}
		scaled := r.mul(x.abs(), power)
		n := r.nearest(scaled)
		rest := r.sub(fraction(n, intOne), scaled)
		if away && rest != nil && rest.sign() <= 0 {
			n.Add(n, intOne)
			rest = r.add(rest, one)
		}
		d := apd.NewWithBigInt(new(apd.BigInt).SetMathBigInt(n), int32(e))
		if d.NumDigits() <= int64(digits) {
			d.Negative = x.midSign() < 0
			return d, rest.upper().quo(power.lower())
		}
	}
}

// format writes d without an exponent, unless that takes zeros beyond the
// significant digits or more than five after the point.
func format(d *apd.Decimal, digits int) string {
	if before := d.NumDigits() + int64(d.Exponent); before > int64(digits) || before < -5 {
		return d.Text('e')
	}
	return d.Text('f')
}
