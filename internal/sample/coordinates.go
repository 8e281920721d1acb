package sample

import (
	"math"
	"math/big"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
)

// Coordinates returns the real and the imaginary part of each number of p.
func (p Point) Coordinates() (parts []bigmath.Number) {
	for _, setting := range p {
		for _, x := range setting.Numbers {
			parts = append(parts, x.Re(), x.Im())
		}
	}
	return parts
}

// At returns p with other coordinates, which must be exact.
func (p Point) At(parts []bigmath.Number) Point {
	moved := slices.Clone(p)
	for k, setting := range p {
		moved[k].Numbers = nil
		for range setting.Numbers {
			re, _, _ := parts[0].Rat()
			im, _, _ := parts[1].Rat()
			moved[k].Numbers, parts = append(moved[k].Numbers, bigmath.Rational(re, im)), parts[2:]
		}
	}
	return moved
}

// Around returns p with other coordinates, which may be balls.
func (p Point) Around(precision bigmath.Precision, parts []bigmath.Number) Point {
	moved, i := slices.Clone(p), precision.RootOfUnity(1, 4)
	for k, setting := range p {
		moved[k].Numbers = nil
		for range setting.Numbers {
			x := parts[0]
			if !parts[1].IsZero() {
				x = precision.Add(x, precision.Mul(i, parts[1]))
			}
			moved[k].Numbers, parts = append(moved[k].Numbers, x), parts[2:]
		}
	}
	return moved
}

// Rounded returns p with balls in the place of its numbers.
func (p Point) Rounded() Point {
	rounded := slices.Clone(p)
	for k := range rounded {
		rounded[k].Rounded = !p[k].TimesPi
	}
	return rounded
}

// Diagonal returns p with n for each of its numbers.
func (p Point) Diagonal(n int64) Point {
	parts := make([]bigmath.Number, len(p.Coordinates()))
	for k := 0; k < len(parts); k += 2 {
		parts[k] = bigmath.Int(n)
	}
	return p.At(parts)
}

// IsFar reports whether a coordinate of p is tiny or large.
func (p Point) IsFar() bool {
	const far = 4 << Moderate
	return slices.ContainsFunc(p.Coordinates(), func(part bigmath.Number) bool {
		size := math.Abs(real(part.Complex128()))
		return !part.IsZero() && (size > far || size < 1.0/far)
	})
}

// Simplest returns the first convergent of an exact real x that agrees with it
// to that many bits.
func Simplest(x bigmath.Number, bits uint) bigmath.Number {
	target, _, _ := x.Rat()
	allowed := new(big.Rat).SetFrac(new(big.Int).Abs(target.Num()), new(big.Int).Lsh(target.Denom(), bits))
	num, den := new(big.Int).Set(target.Num()), new(big.Int).Set(target.Denom())
	p, q, lastP, lastQ := big.NewInt(1), big.NewInt(0), big.NewInt(0), big.NewInt(1)
	for {
		whole, rest := new(big.Int).DivMod(num, den, new(big.Int))
		p, lastP = lastP.Add(lastP, new(big.Int).Mul(whole, p)), p
		q, lastQ = lastQ.Add(lastQ, new(big.Int).Mul(whole, q)), q
		convergent := new(big.Rat).SetFrac(p, q)
		if gap := new(big.Rat).Sub(convergent, target); gap.Abs(gap).Cmp(allowed) <= 0 {
			return bigmath.Rational(convergent, nil)
		}
		num, den = den, rest
	}
}
