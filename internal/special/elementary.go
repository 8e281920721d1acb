package special

import (
	"errors"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"sync"

	"github.com/formcheck/formcheck/bigmath"
)

// number is short for the type that all formulas here are written in.
type number = bigmath.Number

var (
	zero number
	one  = bigmath.Int(1)
	two  = bigmath.Int(2)
)

func whole(n int) number    { return bigmath.Int(int64(n)) }
func imaginaryUnit() number { return unitI() }

var unitI = sync.OnceValue(func() number { return bigmath.Rational(nil, big.NewRat(1, 1)) })

// ratio returns m/n, for n ≠ 0.
func ratio(m, n int64) number {
	z, _ := bigmath.Precision(64).Quo(bigmath.Int(m), bigmath.Int(n))
	return z
}

// modulus and realPart are estimates, for choosing a method.
func modulus(x number) float64  { return cmplx.Abs(x.Complex128()) }
func realPart(x number) float64 { return real(x.Re().Complex128()) }

// positive and negative report whether the real part certainly has that sign.
func positive(x number) bool {
	sign, _ := x.Sign()
	return sign > 0
}

func negative(x number) bool { return positive(x.Neg()) }

// exactInteger returns x if it is exactly an integer, and otherwise nil.
func exactInteger(x number) *big.Int {
	if !x.IsReal() || !x.IsExact() {
		return nil
	}
	if estimate := realPart(x); estimate != math.Floor(estimate) {
		return nil
	}
	var num, den big.Int
	x.Fraction(&num, &den)
	if den.BitLen() > 1 {
		return nil
	}
	return &num
}

// smallInteger returns x if it is exactly an integer, of at most 30 bits.
func smallInteger(x number) (n int, ok bool) {
	if m := exactInteger(x); m != nil && m.BitLen() <= 30 {
		return int(m.Int64()), true
	}
	return 0, false
}

// isGammaPole reports whether x is exactly one of 0, −1, −2, ….
func isGammaPole(x number) bool { return !positive(x) && exactInteger(x) != nil }

func allReal(xs ...number) bool {
	for _, x := range xs {
		if !x.IsReal() {
			return false
		}
	}
	return true
}

func allExact(xs ...number) bool {
	return !slices.ContainsFunc(xs, func(x number) bool { return !x.IsExact() })
}

// side returns the sign of Im z, which is 1 on the real axis as the cut of log z
// has it. It is 0 if z lies across the axis.
func side(z number) int {
	if z.IsReal() {
		return 1
	}
	sign, _ := z.Im().Sign()
	return sign
}

// crossesCut reports whether z may lie on both sides of the cut of log z.
func crossesCut(z number) bool { return side(z) == 0 && !positive(z) }

// likeOdd drops the part of f(z) that vanishes on the axes, for an odd f that is
// real on the real one.
func likeOdd(z, value number) number {
	if z.Re().IsZero() {
		return bigmath.Precision(farBits).Mul(value.Im(), imaginaryUnit())
	}
	return realIf(z.IsReal(), value)
}

// realIf drops the imaginary part of a value that is known to be real.
func realIf(isReal bool, x number) number {
	if isReal {
		return x.Re()
	}
	return x
}

// alternate returns (−1)^n·x.
func alternate(n int, x number) number {
	if n%2 != 0 {
		return x.Neg()
	}
	return x
}

func (c *calc) check(x number, err error) number {
	if err != nil {
		return c.fail(err)
	}
	return x
}

func (c *calc) add(x number, more ...number) number {
	for _, y := range more {
		x = c.precision().Add(x, y)
	}
	return x
}

func (c *calc) mul(x number, more ...number) number {
	for _, y := range more {
		x = c.precision().Mul(x, y)
	}
	return x
}

func (c *calc) sub(x, y number) number      { return c.precision().Sub(x, y) }
func (c *calc) plus(x number, n int) number { return c.precision().Add(x, whole(n)) }
func (c *calc) half(x number) number        { return c.quo(x, two) }
func (c *calc) timesI(x number) number      { return c.mul(x, imaginaryUnit()) }
func (c *calc) pi() number                  { return c.precision().Pi() }
func (c *calc) sqrt(x number) number        { return c.check(c.precision().Sqrt(x)) }

// quo divides, in discs where rectangles are too coarse or their range too short.
func (c *calc) quo(x, y number) number {
	z, err := c.precision().Quo(x, y)
	if errors.Is(err, bigmath.ErrPrecision) || errors.Is(err, bigmath.ErrRange) {
		return c.number(c.discs.quo(new(disc), c.disc(x), c.disc(y)))
	}
	return c.check(z, err)
}

// exp returns e^x. A value below the range becomes a ball around zero, since it
// is often a negligible term, as in erf(10^9).
func (c *calc) exp(x number) number {
	const logOfRange = 230_200 // e^−logOfRange < 2^−rangeBits
	if negative(x) && negative(c.plus(x.Re(), logOfRange)) {
		c.underflowed = true
		return widened(zero, pow2(-rangeBits), !x.IsReal())
	}
	return c.check(c.precision().Exp(x))
}

// expBound bounds |e^x|.
func (c *calc) expBound(x number) mag {
	top := c.add(x.Re().Mid(), c.point(radius(x.Re())))
	if realPart(top) > rangeBits/2 {
		return infinite
	}
	return upper(c.roughly(func() number { return c.exp(top) }))
}

// log returns the logarithm of any x that keeps clear of zero. Across the cut
// it encloses both sides.
func (c *calc) log(x number) number {
	p := c.precision()
	z, err := p.Log(x)
	if !errors.Is(err, bigmath.ErrPrecision) {
		return c.check(z, err)
	}
	least, most := bounds(x)
	if least.isZero() || most.isInf() {
		return c.fail(err)
	}
	low, high := c.check(p.Log(c.point(least))), c.check(p.Log(c.point(most)))
	angle, err := p.Arg(x)
	if err != nil {
		angle = widened(zero, magOf(math.Pi*up), false)
	}
	return c.add(widened(c.half(c.add(low, high)), upper(c.sub(high, low)).shift(-1), false), c.timesI(angle))
}

// point returns the value of a finite bound.
func (c *calc) point(a mag) number {
	if a.isInf() {
		return c.fail(bigmath.ErrPrecision)
	}
	return bigmath.Dyadic(big.NewInt(int64(a.man*(1<<53))), nil, a.exp-53, bigmath.Magnitude{})
}

// pow returns the principal power x^y.
func (c *calc) pow(x, y number) number {
	z, err := c.precision().Pow(x, y)
	if err != nil && !x.ContainsZero() {
		return c.exp(c.mul(y, c.log(x)))
	}
	return c.check(z, err)
}

// nearestInteger returns the integer nearest to the midpoint of Re x.
func (c *calc) nearestInteger(x number) number {
	return c.check(c.precision().Floor(c.add(x.Re().Mid(), ratio(1, 2)).Mid()))
}

// reduced returns π(x − n) for the nearest integer n, and the parity of n.
// Subtracting first keeps the relative accuracy of a sine near its zeros.
func (c *calc) reduced(x number) (angle number, parity int) {
	n := c.nearestInteger(x)
	m := exactInteger(n)
	if m == nil {
		return c.fail(bigmath.ErrRange), 0
	}
	return c.mul(c.pi(), c.sub(x, n)), int(m.Bit(0))
}

// sinPi returns sin πx.
func (c *calc) sinPi(x number) number {
	angle, parity := c.reduced(x)
	return alternate(parity, c.check(c.precision().Sin(angle)))
}

// cotPi returns cot πx.
func (c *calc) cotPi(x number) number {
	p := c.precision()
	angle, _ := c.reduced(x)
	if modulus(angle.Im()) > 1 {
		return c.quo(one, c.check(p.Tan(angle)))
	}
	return c.quo(c.check(p.Cos(angle)), c.check(p.Sin(angle)))
}

// expPiI returns e^(πix).
func (c *calc) expPiI(x number) number {
	if x.IsExact() && x.IsReal() {
		return c.pow(one.Neg(), x)
	}
	angle, parity := c.reduced(x)
	return alternate(parity, c.exp(c.timesI(angle)))
}

// rising returns x(x + 1)…(x + n − 1), exactly if x is exact.
func (c *calc) rising(x number, n int) number {
	if !c.affords(float64(n)) {
		return zero
	}
	if x.IsExact() {
		product := one
		for k := range n {
			product = c.mul(product, c.plus(x, k))
		}
		return product
	}
	product, factor, step := new(disc).setInt(1), c.disc(x), new(disc).setInt(1)
	for range n {
		c.discs.mul(product, product, factor)
		c.discs.add(factor, factor, step)
	}
	return c.number(product)
}

// factorial returns n!, for n ≥ 0.
func (c *calc) factorial(n int) number {
	if !c.affords(float64(n)) {
		return zero
	}
	return bigmath.Rational(new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(n))), nil)
}
