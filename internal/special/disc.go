package special

import (
	"math/big"
	"math/bits"
	"slices"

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

// rescale sets z to x·2^n, rounded toward zero, which big.Int's Rsh does not do.
func rescale(z, x *big.Int, n int64) *big.Int {
	if n >= 0 {
		return z.Lsh(x, uint(n))
	}
	from, isNegative := x.Bits(), x.Sign() < 0
	from = from[min(-n/bits.UintSize, int64(len(from))):]
	to, shift := slices.Grow(z.Bits()[:0], len(from))[:len(from)], uint(-n)%bits.UintSize
	for k, word := range from {
		to[k] = word >> shift
		if k > 0 {
			to[k-1] |= word << 1 << (bits.UintSize - 1 - shift)
		}
	}
	return setWords(z, to, isNegative)
}

func setWords(z *big.Int, words []big.Word, isNegative bool) *big.Int {
	z.SetBits(words)
	if isNegative {
		z.Neg(z)
	}
	return z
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
	if x.exp == y.exp {
		z.re.Add(&x.re, &y.re)
		z.im.Add(&x.im, &y.im)
		z.exp, z.rad, z.complex = x.exp, rad, complex
		return z
	}
	if x.exp < y.exp {
		x, y = y, x
	}
	switch lx, ly := x.length(), y.length(); {
	case lx == 0:
		z.set(y)
	case ly == 0:
		z.set(x)
	default:
		// Only y is cut, and only below the last place of x and of the sum.
		exp := min(x.exp, max(y.exp, x.exp+lx-d.bits))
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
	d.divide(&z.re, d.aligned(&d.s, re, extra), den)
	d.divide(&z.im, d.aligned(&d.t, im, extra), den)
	if length > 0 {
		z.widen(lastPlace(z.exp))
	}
	return z
}

// divide sets z to x/y, rounded toward zero. For a y of one word it spares
// big.Int's reciprocal, which costs more than a few words of quotient.
func (d *discs) divide(z, x, y *big.Int) {
	from := x.Bits()
	if len(y.Bits()) > 1 || len(from) > 16 {
		z.QuoRem(x, y, &d.u)
		return
	}
	divisor, isNegative := uint(y.Bits()[0]), x.Sign() != y.Sign()
	to := slices.Grow(z.Bits()[:0], len(from))[:len(from)]
	var word, rest uint
	for k := len(from) - 1; k >= 0; k-- {
		word, rest = bits.Div(rest, uint(from[k]), divisor)
		to[k] = big.Word(word)
	}
	setWords(z, to, isNegative)
}

// power sets z, which is not x, to x^n for n ≥ 0.
func (d *discs) power(z, x *disc, n int) *disc {
	if n == 0 {
		return z.setInt(1)
	}
	d.power(z, x, n/2)
	d.mul(z, z, z)
	if n%2 == 1 {
		d.mul(z, z, x)
	}
	return z
}

// fraction returns discs with x = num/den, where den is an exact positive
// integer. A short rational x gives short exact discs, which are quick to
// multiply by. Any other gives den = 1.
func (c *calc) fraction(x bigmath.Number) (num, den *disc) {
	if !x.IsExact() {
		return c.disc(x), new(disc).setInt(1)
	}
	num, den = &disc{complex: !x.IsReal()}, new(disc)
	x.Fraction(&num.re, &den.re)
	if num.complex {
		other := &c.v
		x.Im().Fraction(&num.im, other)
		if other.Cmp(&den.re) != 0 {
			num.re.Mul(c.s.Set(&num.re), other)
			num.im.Mul(c.s.Set(&num.im), &den.re)
			den.re.Mul(c.s.Set(&den.re), other)
		}
	}
	if max(num.length(), den.length()) > c.bits/2 {
		c.discs.quo(num, num, den)
		den.setInt(1)
	}
	return num, den
}

// disc returns a disc that contains x.
func (c *calc) disc(x bigmath.Number) *disc {
	z := c.midpoint(new(disc), x)
	if !x.IsReal() {
		im := c.midpoint(&c.spare, x.Im())
		im.re, im.im = im.im, im.re
		c.discs.add(z, z, im).complex = true
	}
	return z.widen(radius(x))
}

// midpoint sets z to the midpoint of the real part of x.
func (c *calc) midpoint(z *disc, x bigmath.Number) *disc {
	den := c.divisor.setInt(1)
	z.setInt(0).exp = x.Fraction(&z.re, &den.re)
	twos := den.length() - 1
	if int64(den.re.TrailingZeroBits()) != twos {
		return c.discs.quo(z, z, den)
	}
	return c.discs.round(z, &z.re, &z.im, z.exp-twos, mag{})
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
	case x.rad.isZero():
		return bigmath.Rational(dyadic(&x.re, x.exp), dyadic(&x.im, x.exp))
	case x.complex:
		return bigmath.Dyadic(&x.re, &x.im, x.exp, bigmath.Magnitude{Frac: x.rad.man, Exp: x.rad.exp})
	}
	return bigmath.Dyadic(&x.re, nil, x.exp, bigmath.Magnitude{Frac: x.rad.man, Exp: x.rad.exp})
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
