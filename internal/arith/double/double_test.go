package double_test

import (
	"math"
	"math/big"
	"math/cmplx"
	"testing"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/arith/double"
)

// The grid has points on both axes, where the cuts are.
var grid = []int64{-23, -10, -3, 0, 2, 9, 17}

func TestFunctionsAgreeWithBallsWithinTheirNoise(t *testing.T) {
	doubles, balls := new(double.Arithmetic), ball.New(128)
	for _, re := range grid {
		for _, im := range grid {
			exact := bigmath.Rational(big.NewRat(re, 7), big.NewRat(im, 7))
			x := double.Rounded(exact.Complex128())
			check := func(name string, got double.Number, gotErr error, want bigmath.Number, wantErr error) {
				if (gotErr == nil) != (wantErr == nil) {
					t.Errorf("%s(%v): error %v, want %v", name, exact, gotErr, wantErr)
				} else if off := cmplx.Abs(got.Value - want.Complex128()); gotErr == nil && (off > 64*got.Noise || got.Noise > 1e-13) {
					t.Errorf("%s(%v) = %v ± %g, want %v", name, exact, got.Value, got.Noise, want)
				}
			}
			for _, f := range []arith.Function{
				arith.Exp, arith.Log, arith.Sin, arith.Cos, arith.Tan, arith.Asin, arith.Acos, arith.Atan, arith.Sinh, arith.Cosh,
				arith.Tanh, arith.Asinh, arith.Acosh, arith.Atanh, arith.Abs, arith.Arg, arith.Re, arith.Im, arith.Conj, arith.Floor,
			} {
				got, gotErr := doubles.Apply(f, x)
				want, wantErr := balls.Apply(f, exact)
				check(string(f), got, gotErr, want, wantErr)
			}
			got, gotErr := doubles.Sqrt(x)
			want, wantErr := balls.Sqrt(exact)
			check("sqrt", got, gotErr, want, wantErr)
			got, gotErr = doubles.Pow(x, doubles.Rat(big.NewRat(-1, 4)))
			want, wantErr = balls.Pow(exact, balls.Rat(big.NewRat(-1, 4)))
			check("power", got, gotErr, want, wantErr)
		}
	}
}

func TestCancellationShowsAsNoise(t *testing.T) {
	a := new(double.Arithmetic)
	third := a.Rat(big.NewRat(1, 3))
	x := a.Sub(a.Add(a.Int(1e12), third), a.Int(1e12))
	if off := cmplx.Abs(x.Value - third.Value); off == 0 || off > x.Noise || x.Noise > 1e-3 {
		t.Errorf("off by %g with the noise %g", off, x.Noise)
	}
}

func TestStrayingIsRemembered(t *testing.T) {
	a := new(double.Arithmetic)
	root, _ := a.Sqrt(a.Int(-4))
	if square := a.Mul(root, root); square.Value != -4 || !square.TurnedComplex {
		t.Errorf("sqrt(-4)^2 = %+v", square)
	}
	if root, _ := a.Sqrt(a.Int(4)); root.TurnedComplex {
		t.Error("sqrt(4) has strayed")
	}
}

func TestLeavingTheRangeIsRemembered(t *testing.T) {
	a := new(double.Arithmetic)
	for _, x := range []double.Number{double.Rounded(1e200), double.Rounded(1e-200)} {
		if z, err := a.Quo(a.Int(1), a.Mul(x, x)); err != nil || z.IsInRange() || !x.IsInRange() {
			t.Errorf("1/%v^2 = %+v, %v", x.Value, z, err)
		}
	}
}

func TestABallHoldsTheNoiseAndKeepsARealNumberReal(t *testing.T) {
	a := new(double.Arithmetic)
	x := double.Number{Value: 0.3, Noise: 1e-12}
	ball := a.ToBall(x)
	if back := a.FromBall(ball); !ball.IsReal() || back.Value != x.Value || back.Noise < x.Noise || back.Noise > 2*x.Noise {
		t.Errorf("%v comes back from %v as %v", x, ball, back)
	}
	if !a.ToBall(a.Int(3)).IsExact() {
		t.Error("3 is not exact")
	}
	if overflow := (double.Number{Value: complex(math.Inf(1), 0)}); a.FromBall(a.ToBall(overflow)).IsInRange() {
		t.Error("an overflow is forgotten")
	}
}
