package bigmath

import (
	"math"
	"math/big"
)

// These take a Number apart and put one together, for callers that run long
// loops in an arithmetic of their own. They allocate nothing but a new Number.

// A Magnitude is the bound Frac·2^Exp, where Frac is 0, +Inf or in [½, 1).
type Magnitude struct {
	Frac float64
	Exp  int64
}

func (a mag) magnitude() Magnitude {
	if a.isInf() {
		return Magnitude{math.Inf(1), a.exp}
	}
	return Magnitude{float64(a.man) / (1 << magBits), a.exp}
}

func (m Magnitude) mag() mag {
	if !(m.Frac < 1) {
		return infinite
	}
	return magUp(uint64(math.Ceil(max(m.Frac, 0)*(1<<magBits))), min(max(m.Exp, -2*maxExp), 2*maxExp)-magBits)
}

// Magnitudes returns lower ≤ |x| ≤ upper, and a bound on the distance from the
// midpoint of x to its points. Each is good to about eight digits.
func (x Number) Magnitudes() (lower, upper, radius Magnitude) {
	least, most := x.absBounds()
	rad := x.radius()
	if !rad.isInf() {
		_, rad = x.re.radius().hypot(x.im.radius())
	}
	return least.magnitude(), most.magnitude(), rad.magnitude()
}

// Fraction sets num and den > 0 so that num/den·2^exp is the midpoint of the real
// part of x. An exact part has exp = 0 and is in lowest terms. A ball has den = 1.
func (x Number) Fraction(num, den *big.Int) (exp int64) {
	if x.re == nil {
		num.SetInt64(0)
		den.SetInt64(1)
		return 0
	}
	num.SetBits(append(num.Bits()[:0], x.re.man()...))
	den.SetBits(append(den.Bits()[:0], x.re.den()...))
	if x.re.negative {
		num.Neg(num)
	}
	return x.re.place()
}

// Dyadic returns the ball about (re + i·im)·2^exp with that radius in both parts.
// It is real if im is nil.
func Dyadic(re, im *big.Int, exp int64, radius Magnitude) Number {
	words, rest := splitExponent(min(max(exp, -2*maxExp), 2*maxExp))
	part := func(man *big.Int) *scalar {
		if man == nil {
			return nil
		}
		var s scratch
		return reals(man.BitLen()).rounded(man.Sign() < 0, s.shiftLeft(man.Bits(), rest), words, radius.mag())
	}
	return Number{re: part(re), im: part(im)}
}
