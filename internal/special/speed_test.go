package special

import (
	"math/big"
	"testing"

	"github.com/formcheck/formcheck/bigmath"
)

// BenchmarkAt256Bits takes one value at z = (3 + i)/7 + k/10000, for k up to 500.
// testdata/peers.py does the same in mpmath and in Arb.
func BenchmarkAt256Bits(b *testing.B) {
	const p = 256
	ctx := b.Context()
	for _, f := range []struct {
		name string
		at   func(z number) (number, error)
	}{
		{"gamma", func(z number) (number, error) { return Gamma(ctx, p, z) }},
		{"zeta", func(z number) (number, error) { return Zeta(ctx, p, z, one, 0) }},
		{"erf", func(z number) (number, error) { return Erf(ctx, p, z) }},
		{"besselj", func(z number) (number, error) { return BesselJ(ctx, p, ratio(1, 3), z) }},
		{"hyp2f1", func(z number) (number, error) {
			return Hyper(ctx, p, list(ratio(1, 3), ratio(2, 5)), list(ratio(9, 7)), z)
		}},
		{"ellipk", func(z number) (number, error) { return EllipticK(ctx, p, z) }},
	} {
		for _, kind := range []string{"exact", "ball"} {
			points := make([]number, 500)
			for k := range points {
				points[k] = bigmath.Rational(big.NewRat(30000+7*int64(k+1), 70000), big.NewRat(1, 7))
				if kind == "ball" {
					points[k] = bigmath.Precision(p).Round(points[k])
				}
			}
			b.Run(f.name+"/"+kind, func(b *testing.B) {
				for k := 0; b.Loop(); k++ {
					if _, err := f.at(points[k%len(points)]); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
