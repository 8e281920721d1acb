package calculus

import (
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/calculus/region"
)

// A Ratio is a rational function of an integer k, perhaps times (−1)ᵏ. The zero
// value is a function of any other kind.
type Ratio struct {
	num, den   polynomial
	alternates bool
}

// A polynomial has the lowest power first, and no exact zero last.
type polynomial []number

// maxDegree keeps a ratio cheap.
const maxDegree = 40

func newRatio(num, den polynomial, alternates bool) Ratio {
	for len(num) > 0 && num[len(num)-1].IsZero() {
		num = num[:len(num)-1]
	}
	if max(len(num), len(den)) > maxDegree+1 {
		return Ratio{}
	}
	return Ratio{num, den, alternates && len(num) > 0}
}

func (x Ratio) isKnown() bool { return len(x.den) > 0 }

// Ratios is the arithmetic of ratios, with the methods of [region.Spans].
type Ratios struct{ balls *ball.Arithmetic }

var _ arith.Analytic[Ratio] = Ratios{}

// NewRatios returns the arithmetic whose coefficients have that precision.
func NewRatios(p bigmath.Precision) Ratios { return Ratios{ball.New(uint(p))} }

func (r Ratios) Precision() bigmath.Precision { return r.balls.Precision() }
func (r Ratios) Int(n int64) Ratio            { return r.FromBall(bigmath.Int(n)) }
func (r Ratios) Rat(x *big.Rat) Ratio         { return r.FromBall(r.balls.Rat(x)) }
func (r Ratios) Pi() Ratio                    { return r.FromBall(r.balls.Pi()) }
func (r Ratios) Neg(x Ratio) Ratio            { return r.Mul(r.Int(-1), x) }
func (r Ratios) Sub(x, y Ratio) Ratio         { return r.Add(x, r.Neg(y)) }
func (r Ratios) Unknown() Ratio               { return Ratio{} }
func (r Ratios) Either(_, _ Ratio) Ratio      { return Ratio{} }

func (r Ratios) FromBall(x number) Ratio {
	return newRatio(polynomial{x}, polynomial{bigmath.Int(1)}, false)
}

// constant returns the value of a ratio that does not depend on k.
func (r Ratios) constant(x Ratio) (number, error) {
	switch {
	case len(x.den) != 1 || len(x.num) > 1 || x.alternates:
		return number{}, arith.ErrUnsupported
	case len(x.num) == 0:
		return number{}, nil
	}
	return r.balls.Quo(x.num[0], x.den[0])
}

// ofConstants applies a function of balls.
func (r Ratios) ofConstants(f func([]number) (number, error), args ...Ratio) (Ratio, error) {
	values := make([]number, len(args))
	for k, arg := range args {
		var err error
		values[k], err = r.constant(arg)
		if err != nil {
			return Ratio{}, err
		}
	}
	value, err := f(values)
	return r.FromBall(value), err
}

func (r Ratios) RootOfUnity(k, m int64) (Ratio, error) {
	return r.ofConstants(func([]number) (number, error) { return r.balls.RootOfUnity(k, m) })
}

func (r Ratios) Sqrt(x Ratio) (Ratio, error) {
	return r.ofConstants(func(x []number) (number, error) { return r.balls.Sqrt(x[0]) }, x)
}

func (r Ratios) Apply(f arith.Function, x Ratio) (Ratio, error) {
	return r.ofConstants(func(x []number) (number, error) { return r.balls.Apply(f, x[0]) }, x)
}

func (r Ratios) Lift(f region.Kernel, args []Ratio) Ratio {
	z, err := r.ofConstants(f.Value, args...)
	if err != nil {
		return Ratio{}
	}
	return z
}

func (r Ratios) IsZero(x Ratio) arith.Truth {
	value, err := r.constant(x)
	if err != nil {
		return arith.Unknown
	}
	return r.balls.IsZero(value)
}

func (r Ratios) Sign(x Ratio) (int, error) {
	value, err := r.constant(x)
	if err != nil {
		return 0, err
	}
	return r.balls.Sign(value)
}

func (r Ratios) Exact(x Ratio) (*big.Rat, bool) {
	value, err := r.constant(x)
	exact, isExact := r.balls.Exact(value)
	return exact, isExact && err == nil
}

func (r Ratios) times(x, y polynomial) polynomial {
	if len(x) == 0 || len(y) == 0 {
		return nil
	}
	p, z := r.Precision(), make(polynomial, len(x)+len(y)-1)
	for j := range x {
		for k := range y {
			z[j+k] = p.Add(z[j+k], p.Mul(x[j], y[k]))
		}
	}
	return z
}

func (r Ratios) Mul(x, y Ratio) Ratio {
	return newRatio(r.times(x.num, y.num), r.times(x.den, y.den), x.alternates != y.alternates)
}

func (r Ratios) Quo(x, y Ratio) (Ratio, error) {
	return r.Mul(x, Ratio{y.den, y.num, y.alternates}), nil
}

func (r Ratios) Add(x, y Ratio) Ratio {
	if x.alternates != y.alternates && len(x.num) > 0 && len(y.num) > 0 {
		return Ratio{}
	}
	long, short := r.times(x.num, y.den), r.times(y.num, x.den)
	if len(long) < len(short) {
		long, short = short, long
	}
	for k := range short {
		long[k] = r.Precision().Add(long[k], short[k])
	}
	return newRatio(long, r.times(x.den, y.den), x.alternates || y.alternates)
}

func (r Ratios) Power(x Ratio, n int64) Ratio {
	if !x.isKnown() {
		return x
	}
	if value, err := r.constant(x); err == nil {
		return r.Lift(region.Kernel{Value: func([]number) (number, error) { return r.balls.Pow(value, bigmath.Int(n)) }}, nil)
	}
	power, _ := arith.Power[Ratio](r, x, n) // Quo cannot fail
	return power
}

// Pow follows powers of constants, and (−1)^(a + bk) for whole a and b.
func (r Ratios) Pow(x, y Ratio) (Ratio, error) {
	base, isExact := r.Exact(x)
	if !isExact || base.Cmp(big.NewRat(-1, 1)) != 0 || len(y.num) != 2 || len(y.den) != 1 || y.alternates {
		return r.ofConstants(func(x []number) (number, error) { return r.balls.Pow(x[0], x[1]) }, x, y)
	}
	var isOdd [2]bool
	for k := range isOdd {
		n, isExact := r.Exact(newRatio(y.num[k:k+1], y.den, false))
		if !isExact || !n.IsInt() {
			return Ratio{}, arith.ErrUnsupported
		}
		isOdd[k] = n.Num().Bit(0) == 1
	}
	sign := r.Int(1)
	if isOdd[0] {
		sign = r.Int(-1)
	}
	sign.alternates = isOdd[1]
	return sign, nil
}
