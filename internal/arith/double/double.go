// Package double computes in complex128, as a user's program does, and keeps a
// first-order estimate of the rounding error beside each number. It proves
// nothing: it tells how much noise to expect, and tries many formulas quickly.
package double

import (
	"math"
	"math/big"
	"math/cmplx"

	"github.com/formcheck/formcheck/internal/arith"
)

// Roundoff is the relative error of one rounding.
const Roundoff = 0x1p-53

// leastNormal is the size below which a number, or its noise, loses digits.
const leastNormal = 0x1p-969

// Number is a value with the error that it may have gathered.
type Number struct {
	Value complex128
	Noise float64
	// TurnedComplex says that a function left the real axis on the way here, as the
	// root of a negative number does. Real arithmetic gives NaN there.
	TurnedComplex bool
}

// Rounded returns z with the error of one rounding.
func Rounded(z complex128) Number { return Number{Value: z, Noise: Roundoff * size(z)} }

// IsInRange reports whether nothing has overflowed or underflowed on the way to x.
func (x Number) IsInRange() bool { return size(x.Value)+x.Noise <= math.MaxFloat64 }

// size lies between |z| and √2·|z|, and is cheaper.
func size(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }

// Arithmetic counts its operations, so that a search can keep to a budget that
// does not depend on the clock.
type Arithmetic struct{ Operations int64 }

var _ arith.Analytic[Number] = (*Arithmetic)(nil)

func (a *Arithmetic) result(z complex128, inherited float64, turnedComplex bool) Number {
	a.Operations++
	return Number{z, inherited + Roundoff*size(z), turnedComplex}
}

func (a *Arithmetic) Int(n int64) Number { return Number{Value: complex(float64(n), 0)} }
func (a *Arithmetic) Pi() Number         { return Rounded(math.Pi) }

func (a *Arithmetic) Rat(r *big.Rat) Number {
	x, _ := r.Float64()
	return Rounded(complex(x, 0))
}

func (a *Arithmetic) RootOfUnity(k, m int64) (Number, error) {
	k %= m
	if 4*k%m == 0 {
		return Number{Value: [...]complex128{1, 1i, -1, -1i}[(4*k/m+4)%4]}, nil
	}
	angle := 2 * math.Pi * float64(k) / float64(m)
	return a.result(cmplx.Rect(1, angle), Roundoff*math.Abs(angle), false), nil
}

func (a *Arithmetic) Neg(x Number) Number { return Number{-x.Value, x.Noise, x.TurnedComplex} }

func (a *Arithmetic) Add(x, y Number) Number {
	return a.result(x.Value+y.Value, x.Noise+y.Noise, x.TurnedComplex || y.TurnedComplex)
}

func (a *Arithmetic) Sub(x, y Number) Number { return a.Add(x, a.Neg(y)) }

func (a *Arithmetic) Mul(x, y Number) Number {
	z := a.result(x.Value*y.Value, x.Noise*modulus(y.Value)+y.Noise*modulus(x.Value), x.TurnedComplex || y.TurnedComplex)
	if size(z.Value) < leastNormal && x.Value != 0 && y.Value != 0 {
		z.Noise = math.Inf(1)
	}
	return z
}

// modulus is |z|. Along a product the excess of size would pile up.
func modulus(z complex128) float64 {
	if imag(z) == 0 {
		return math.Abs(real(z))
	}
	return cmplx.Abs(z)
}

func (a *Arithmetic) Quo(x, y Number) (Number, error) {
	if y.Value == 0 && y.IsInRange() {
		return Number{}, arith.ErrPole
	}
	z := x.Value / y.Value
	return a.result(z, (x.Noise+y.Noise*modulus(z))/modulus(y.Value), x.TurnedComplex || y.TurnedComplex), nil
}

func (a *Arithmetic) Sqrt(x Number) (Number, error) {
	z := cmplx.Sqrt(upper(x.Value))
	return a.image(x, z, 0.5/max(modulus(z), math.Sqrt(x.Noise)/2)), nil
}

func (a *Arithmetic) Pow(x, y Number) (Number, error) {
	switch {
	case !x.IsInRange():
		return x, nil
	case y.Value == 0:
		return a.Int(1), nil
	case x.Value == 0 && real(y.Value) <= 0:
		return Number{}, arith.ErrPole
	case x.Value == 0:
		return Number{TurnedComplex: x.TurnedComplex}, nil
	}
	var z complex128
	base, exponent := real(x.Value), real(y.Value)
	if imag(x.Value) == 0 && imag(y.Value) == 0 && (base > 0 || exponent == math.Trunc(exponent)) {
		z = complex(math.Pow(base, exponent), 0)
	} else {
		z = cmplx.Exp(y.Value * cmplx.Log(upper(x.Value)))
	}
	power := a.image(x, z, modulus(z)*modulus(y.Value)/modulus(x.Value))
	power.Noise += modulus(z) * (y.Noise + Roundoff*size(y.Value)) * (math.Abs(math.Log(modulus(x.Value))) + math.Pi)
	power.TurnedComplex = x.TurnedComplex || y.TurnedComplex || power.TurnedComplex && imag(y.Value) == 0
	return power, nil
}

// upper puts a real number on the upper side of the axis, whatever the sign of
// its zero.
func upper(z complex128) complex128 {
	if imag(z) == 0 {
		return complex(real(z), 0)
	}
	return z
}

// functionCost is the time of an elementary function, in operations.
const functionCost = 3

// image returns z as the value at x of a function with that slope.
func (a *Arithmetic) image(x Number, z complex128, slope float64) Number {
	a.Operations += functionCost
	inherited := 0.0
	if x.Noise != 0 {
		inherited = slope * x.Noise
	}
	return a.result(z, inherited+Roundoff*size(z), x.TurnedComplex || imag(x.Value) == 0 && imag(z) != 0)
}

// IsZero compares as a program does, without regard to the noise.
func (a *Arithmetic) IsZero(x Number) arith.Truth {
	if x.Value == 0 {
		return arith.Yes
	}
	return arith.No
}

func (a *Arithmetic) Sign(x Number) (int, error) {
	switch {
	case !(math.Abs(imag(x.Value)) <= x.Noise):
		return 0, arith.ErrNotReal
	case real(x.Value) < 0:
		return -1, nil
	case real(x.Value) > 0:
		return 1, nil
	}
	return 0, nil
}

// Exact knows the integers that a double holds without a gap.
func (a *Arithmetic) Exact(x Number) (*big.Rat, bool) {
	n := real(x.Value)
	if imag(x.Value) != 0 || n != math.Trunc(n) || math.Abs(n) > 1/Roundoff {
		return nil, false
	}
	return big.NewRat(int64(n), 1), true
}
