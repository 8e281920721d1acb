package special

import (
	"math/big"
	"testing"

	"github.com/formcheck/formcheck/bigmath"
)

func TestBernoulliNumbersSatisfyTheirRecurrence(t *testing.T) {
	for n := 2; n < 80; n++ {
		sum := new(big.Rat)
		for k := range n {
			b, err := Bernoulli(t.Context(), k)
			if err != nil {
				t.Fatal(err)
			}
			sum.Add(sum, b.Mul(b, new(big.Rat).SetInt(new(big.Int).Binomial(int64(n), int64(k)))))
		}
		if sum.Sign() != 0 {
			t.Errorf("Σ C(%d, k)·B_k = %v, want 0", n, sum)
		}
	}
}

func TestGammaOnTheCriticalLine(t *testing.T) {
	// Γ(z)·Γ(z̄) = π/cosh πy at z = ½ + iy.
	for _, p := range []bigmath.Precision{30, 256, 3000} {
		for _, y := range []*big.Rat{new(big.Rat), big.NewRat(3, 7), big.NewRat(500, 1)} {
			g, err := Gamma(t.Context(), p, bigmath.Rational(big.NewRat(1, 2), y))
			cosh, _ := p.Cosh(p.Mul(p.Pi(), bigmath.Rational(y, nil)))
			if err != nil || accuracy(g) < int64(p)-4 || !p.Sub(p.Mul(p.Mul(g, g.Conj()), cosh), p.Pi()).ContainsZero() {
				t.Errorf("Γ(½ + %vi) at %d bits = %v, %v", y, p, g, err)
			}
		}
	}
}
