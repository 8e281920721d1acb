// Package ball offers the exact rationals and the balls of bigmath as an
// arithmetic: the one that sees order and branches.
package ball

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/limit"
)

// maxCachedRoots bounds the memory that a long sum over momenta can hold.
const maxCachedRoots = 1 << 14

// Arithmetic computes at one precision. Unlike its numbers, it serves one
// goroutine at a time.
type Arithmetic struct {
	p     bigmath.Precision
	roots map[[2]int64]bigmath.Number
}

var _ arith.Analytic[bigmath.Number] = (*Arithmetic)(nil)

// New returns the arithmetic whose midpoints have that many bits.
func New(bits uint) *Arithmetic {
	return &Arithmetic{p: bigmath.Precision(bits), roots: map[[2]int64]bigmath.Number{}}
}

// Fused also takes a scalar product in one step. It is a type of its own, since an
// arithmetic that embeds Arithmetic to watch each step must not inherit that.
type Fused struct{ *Arithmetic }

// Dot rounds only once.
func (a Fused) Dot(x, y []bigmath.Number) bigmath.Number { return a.p.Dot(x, y) }

// Precision returns the working precision.
func (a *Arithmetic) Precision() bigmath.Precision { return a.p }

// Round returns x as a ball, on which a long calculation is faster than on fractions.
func (a *Arithmetic) Round(x bigmath.Number) bigmath.Number { return a.p.Round(x) }

// ToBall and FromBall let the kernels of special functions take these numbers as they are.
func (a *Arithmetic) ToBall(x bigmath.Number) bigmath.Number   { return x }
func (a *Arithmetic) FromBall(x bigmath.Number) bigmath.Number { return x }

// Bytes estimates the memory of one complex ball.
func (a *Arithmetic) Bytes() int64 {
	const overhead = 240
	return overhead + 2*int64(a.p)/8
}

func (a *Arithmetic) Int(n int64) bigmath.Number             { return bigmath.Int(n) }
func (a *Arithmetic) Rat(r *big.Rat) bigmath.Number          { return bigmath.Rational(r, nil) }
func (a *Arithmetic) Pi() bigmath.Number                     { return a.p.Pi() }
func (a *Arithmetic) Add(x, y bigmath.Number) bigmath.Number { return a.p.Add(x, y) }
func (a *Arithmetic) Sub(x, y bigmath.Number) bigmath.Number { return a.p.Sub(x, y) }
func (a *Arithmetic) Mul(x, y bigmath.Number) bigmath.Number { return a.p.Mul(x, y) }
func (a *Arithmetic) Neg(x bigmath.Number) bigmath.Number    { return x.Neg() }

func (a *Arithmetic) RootOfUnity(k, m int64) (bigmath.Number, error) {
	if m <= 0 {
		return bigmath.Number{}, fmt.Errorf("a root of unity has a positive order, not %d", m)
	}
	k %= m
	if k < 0 {
		k += m
	}
	root, ok := a.roots[[2]int64{k, m}]
	if !ok {
		if len(a.roots) == maxCachedRoots {
			clear(a.roots)
		}
		root = a.p.RootOfUnity(k, m)
		a.roots[[2]int64{k, m}] = root
	}
	return root, nil
}

func (a *Arithmetic) Quo(x, y bigmath.Number) (bigmath.Number, error) {
	z, err := a.p.Quo(x, y)
	return z, Translate(err, "a quotient")
}

func (a *Arithmetic) Sqrt(x bigmath.Number) (bigmath.Number, error) {
	z, err := a.p.Sqrt(x)
	return z, Translate(err, "a square root")
}

func (a *Arithmetic) Pow(x, y bigmath.Number) (bigmath.Number, error) {
	z, err := a.p.Pow(x, y)
	return z, Translate(err, "a power")
}

func (a *Arithmetic) Apply(f arith.Function, x bigmath.Number) (bigmath.Number, error) {
	switch f {
	case arith.Re:
		return x.Re(), nil
	case arith.Im:
		return x.Im(), nil
	case arith.Conj:
		return x.Conj(), nil
	}
	function, ok := functions[f]
	if !ok {
		return bigmath.Number{}, fmt.Errorf("unknown function %q", f)
	}
	z, err := function(a.p, x)
	if err != nil {
		return z, Translate(err, "the argument or the value of "+string(f))
	}
	return z, nil
}

var functions = map[arith.Function]func(bigmath.Precision, bigmath.Number) (bigmath.Number, error){
	arith.Exp: bigmath.Precision.Exp, arith.Log: bigmath.Precision.Log,
	arith.Sin: bigmath.Precision.Sin, arith.Asin: bigmath.Precision.Asin,
	arith.Cos: bigmath.Precision.Cos, arith.Acos: bigmath.Precision.Acos,
	arith.Tan: bigmath.Precision.Tan, arith.Atan: bigmath.Precision.Atan,
	arith.Sinh: bigmath.Precision.Sinh, arith.Asinh: bigmath.Precision.Asinh,
	arith.Cosh: bigmath.Precision.Cosh, arith.Acosh: bigmath.Precision.Acosh,
	arith.Tanh: bigmath.Precision.Tanh, arith.Atanh: bigmath.Precision.Atanh,
	arith.Abs: bigmath.Precision.Abs, arith.Arg: bigmath.Precision.Arg,
	arith.Floor: bigmath.Precision.Floor,
}

func (a *Arithmetic) IsZero(x bigmath.Number) arith.Truth {
	switch {
	case x.IsZero():
		return arith.Yes
	case x.ContainsZero():
		return arith.Unknown
	}
	return arith.No
}

func (a *Arithmetic) Sign(x bigmath.Number) (int, error) {
	if !x.Im().ContainsZero() {
		return 0, arith.ErrNotReal
	}
	sign, certain := x.Sign()
	if !certain || !x.IsReal() {
		return 0, arith.ErrPrecision
	}
	return sign, nil
}

func (a *Arithmetic) Exact(x bigmath.Number) (*big.Rat, bool) {
	if !x.IsReal() {
		return nil, false
	}
	re, _, ok := x.Rat()
	return re, ok
}

// Translate turns an error of bigmath into the one that the driver acts on.
// What names the quantity, in case it is out of range.
func Translate(err error, what string) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, bigmath.ErrPole):
		return arith.ErrPole
	case errors.Is(err, bigmath.ErrPrecision):
		return arith.ErrPrecision
	case errors.Is(err, bigmath.ErrRange):
		return limit.Exponent.Exceeded(what)
	}
	return err
}
