package special

import (
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
)

// A disc is the set of numbers within rad of (re + i·im)·2^exp, or its real
// points unless it is complex. The zero value is 0.
//
// Long sums and products run in discs for two reasons. A bigmath.Number is a
// rectangle, which grows by up to √2 each time a product turns it, and a disc
// does not. And a disc is changed in place, so a loop allocates nothing.
type disc struct {
	re, im  big.Int
	exp     int64
	rad     mag
	complex bool
}

// discs is the arithmetic of discs whose midpoints have that many bits. Like
// math/big it writes each result to its first argument, which may be one of the
// others. A result that fits is not rounded, so short integers stay exact and
// cheap. A quotient by a disc around zero has an infinite radius.
type discs struct {
	bits       int64
	s, t, u, v big.Int
}

func (x *disc) set(y *disc) *disc {
	x.re.Set(&y.re)
	x.im.Set(&y.im)
	x.exp, x.rad, x.complex = y.exp, y.rad, y.complex
	return x
}

func (x *disc) setInt(n int64) *disc {
	x.re.SetInt64(n)
	x.im.SetInt64(0)
	x.exp, x.rad, x.complex = 0, mag{}, false
	return x
}

func (x *disc) neg() *disc {
	x.re.Neg(&x.re)
	x.im.Neg(&x.im)
	return x
}

// widen adds an error to x. The error of a real disc must be real.
func (x *disc) widen(err mag) *disc {
	x.rad = x.rad.add(err)
	return x
}

// isZero reports whether x is exactly 0.
func (x *disc) isZero() bool { return x.rad.isZero() && x.re.Sign() == 0 && x.im.Sign() == 0 }

func (x *disc) length() int64 { return int64(max(x.re.BitLen(), x.im.BitLen())) }

// size returns the modulus of the midpoint, rounded by slack: up or down.
func (x *disc) size(slack float64) mag {
	return magOfInt(&x.re, x.exp).hypot(magOfInt(&x.im, x.exp), slack)
}

func (x *disc) upper() mag { return x.size(up).add(x.rad) }
func (x *disc) lower() mag { return x.size(down).subDown(x.rad) }

// lastPlace bounds the error of cutting both parts of a midpoint off at 2^exp.
func lastPlace(exp int64) mag { return mag{0.75, exp + 1} }

// rescale sets z to x·2^n, rounded toward zero.
func rescale(z, x *big.Int, n int64) *big.Int {
	switch {
	case n >= 0:
		return z.Lsh(x, uint(n))
	case -n >= int64(x.BitLen()):
		return z.SetInt64(0)
	case x.Sign() < 0:
		return z.Neg(z.Rsh(z.Neg(x), uint(-n)))
	}
	return z.Rsh(x, uint(-n))
}

// round sets z to the disc of radius rad about (re + i·im)·2^exp.
func (d *discs) round(z *disc, re, im *big.Int, exp int64, rad mag) *disc {
	excess := int64(max(re.BitLen(), im.BitLen())) - d.bits
	if excess <= 0 {
		z.re.Set(re)
		z.im.Set(im)
		z.exp, z.rad = exp, rad
		return z
	}
	rescale(&z.re, re, -excess)
	rescale(&z.im, im, -excess)
	z.exp, z.rad = exp+excess, rad.add(lastPlace(exp+excess))
	return z
}

func (d *discs) add(z, x, y *disc) *disc {
	rad, complex := x.rad.add(y.rad), x.complex || y.complex
	if x.exp < y.exp {
		x, y = y, x
	}
	exp := y.exp
	switch lx, ly := x.length(), y.length(); {
	case lx == 0:
		z.set(y)
	case ly == 0:
		z.set(x)
	case x.exp == y.exp:
		z.re.Add(&x.re, &y.re)
		z.im.Add(&x.im, &y.im)
		z.exp = exp
	default:
		// Only y is cut, and only below the last place of x and of the sum.
		exp = min(x.exp, max(y.exp, x.exp+lx-d.bits))
		if exp > y.exp {
			rad = rad.add(lastPlace(exp))
		}
		z.re.Add(d.aligned(&d.s, &x.re, x.exp-exp), d.aligned(&d.t, &y.re, y.exp-exp))
		z.im.Add(d.aligned(&d.s, &x.im, x.exp-exp), d.aligned(&d.t, &y.im, y.exp-exp))
		z.exp = exp
	}
	z.rad, z.complex = rad, complex
	return z
}

// aligned is rescale without the copy, where there is nothing to shift.
func (d *discs) aligned(spare, x *big.Int, n int64) *big.Int {
	if n == 0 || x.Sign() == 0 {
		return x
	}
	return rescale(spare, x, n)
}

// product sets s + i·t to the product of the mantissas of x and y.
func (d *discs) product(x, y *disc) {
	if x.im.Sign() == 0 {
		x, y = y, x
	}
	d.s.Mul(&x.re, &y.re)
	d.t.Mul(&x.im, &y.re)
	if y.im.Sign() != 0 {
		d.s.Sub(&d.s, d.u.Mul(&x.im, &y.im))
		d.t.Add(&d.t, d.u.Mul(&x.re, &y.im))
	}
}

func (d *discs) mul(z, x, y *disc) *disc {
	var rad mag
	if !x.rad.isZero() {
		rad = x.rad.mul(y.upper())
	}
	if !y.rad.isZero() {
		rad = rad.add(y.rad.mul(x.size(up)))
	}
	d.product(x, y)
	z.complex = x.complex || y.complex
	return d.round(z, &d.s, &d.t, x.exp+y.exp, rad)
}

// quo divides. With midpoints m and n, and radii r and s,
// |x/y − m/n| ≤ (r + s·|m/n|) / (|n| − s).
func (d *discs) quo(z, x, y *disc) *disc {
	least := y.lower()
	if least.isZero() {
		z.setInt(0).rad = infinite
		return z
	}
	rad := x.rad
	if !y.rad.isZero() {
		rad = rad.add(y.rad.mul(x.size(up)).quo(y.size(down)))
	}
	re, im, den := &x.re, &x.im, &d.v
	if y.im.Sign() == 0 {
		den.Set(&y.re)
	} else {
		d.s.Add(d.s.Mul(&x.re, &y.re), d.u.Mul(&x.im, &y.im))
		d.t.Sub(d.t.Mul(&x.im, &y.re), d.u.Mul(&x.re, &y.im))
		den.Add(den.Mul(&y.re, &y.re), d.u.Mul(&y.im, &y.im))
		re, im = &d.s, &d.t
	}
	length := int64(max(re.BitLen(), im.BitLen()))
	extra := max(0, d.bits+int64(den.BitLen())-length)
	z.exp, z.complex, z.rad = x.exp-y.exp-extra, x.complex || y.complex, rad.quo(least)
	z.re.QuoRem(d.aligned(&d.s, re, extra), den, &d.u)
	z.im.QuoRem(d.aligned(&d.t, im, extra), den, &d.u)
	if length > 0 {
		z.widen(lastPlace(z.exp))
	}
	return z
}

// power sets z, which is not x, to x^n for n ≥ 0.
func (d *discs) power(z, x *disc, n int) *disc {
	if n == 0 {
		return z.setInt(1)
	}
	d.power(z, x, n/2)
	if d.mul(z, z, z); n%2 == 1 {
		d.mul(z, z, x)
	}
	return z
}

// commonDenominator returns exact discs with re + i·im = num/den.
func commonDenominator(re, im *big.Rat) (num, den *disc) {
	num, den = &disc{complex: im.Sign() != 0}, new(disc)
	if re.Denom().Cmp(im.Denom()) == 0 {
		num.re.Set(re.Num())
		num.im.Set(im.Num())
		den.re.Set(re.Denom())
		return num, den
	}
	num.re.Mul(re.Num(), im.Denom())
	num.im.Mul(im.Num(), re.Denom())
	den.re.Mul(re.Denom(), im.Denom())
	return num, den
}

// fraction returns discs with x = num/den, where den is an exact positive
// integer. A short rational x gives short exact discs, which are quick to
// multiply by. Any other gives den = 1.
func (c *calc) fraction(x bigmath.Number) (num, den *disc) {
	re, im, exact := x.Rat()
	if !exact {
		return c.disc(x), new(disc).setInt(1)
	}
	if num, den = commonDenominator(re, im); max(num.length(), den.length()) > c.bits/2 {
		c.discs.quo(num, num, den)
		den.setInt(1)
	}
	return num, den
}

// disc returns a disc that contains x.
func (c *calc) disc(x bigmath.Number) *disc {
	re, im, ok := x.Mid().Rat()
	if !ok {
		// The midpoint is out of range.
		return &disc{rad: upper(x), complex: !x.IsReal()}
	}
	z, den := commonDenominator(re, im)
	if twos := den.length() - 1; int64(den.re.TrailingZeroBits()) == twos {
		c.discs.round(z, &z.re, &z.im, -twos, mag{})
	} else {
		c.discs.quo(z, z, den)
	}
	z.complex = !x.IsReal()
	return z.widen(radius(x))
}

// number returns a Number that contains x.
func (c *calc) number(x *disc) bigmath.Number {
	switch size := x.upper(); {
	case size.exp > farBits && x.lower().isZero():
		return c.fail(bigmath.ErrPrecision)
	case size.exp > farBits:
		return c.fail(bigmath.ErrRange)
	case size.exp < -farBits:
		c.underflowed = true
		return widened(zero, pow2(-farBits), x.complex)
	}
	return widened(bigmath.Rational(dyadic(&x.re, x.exp), dyadic(&x.im, x.exp)), x.rad, x.complex)
}

// dyadic returns man·2^exp, without big.Rat's search for a common factor.
func dyadic(man *big.Int, exp int64) *big.Rat {
	if man.Sign() == 0 {
		return nil
	}
	r := new(big.Rat).SetInt64(1)
	shift := max(exp, -int64(man.TrailingZeroBits()))
	rescale(r.Num(), man, shift)
	r.Denom().Lsh(r.Denom(), uint(shift-exp))
	return r
}

// widened returns x with an error added, to its real part alone unless complex.
func widened(x bigmath.Number, err mag, complex bool) bigmath.Number {
	if err.isZero() {
		return x
	}
	ball := bigmath.Ball(x, err.big())
	if !complex && x.IsReal() {
		return ball.Re()
	}
	return ball
}
