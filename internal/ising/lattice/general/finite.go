package general

import (
	"context"
	"math/big"
	"slices"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/field"
)

// finite is arithmetic on polynomials over a field of 2·half + 1 elements.
type finite[T any] struct {
	polynomials[T]
	half *big.Int
	dot  func(x, y []T) T // over the length of x
}

// newFinite returns the polynomials over F_p[i].
func newFinite[T any](f polynomials[T], over *field.Field) finite[T] {
	half := new(big.Int).SetUint64(over.Prime())
	return finite[T]{f, half.Rsh(half.Mul(half, half), 1), arith.Dot(f.Arithmetic)}
}

// roots splits a monic p without multiple roots, by Cantor and Zassenhaus. At a
// root x in the field, (x + shift)^half is 1 or −1, about evenly, or else
// x = −shift; at a root outside the field it is neither.
func (f finite[T]) roots(ctx context.Context, p []T) ([]T, error) {
	i, err := f.RootOfUnity(1, 4)
	if err != nil {
		return nil, err
	}
	var roots []T
	pending := [][]T{p}
	for round := int64(1); len(pending) > 0; round++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		p, shift := pending[0], f.Add(f.Int(round), i)
		pending = pending[1:]
		if len(p) == 2 {
			roots = append(roots, f.Neg(p[0]))
		}
		if len(p) <= 2 {
			continue
		}
		character := f.power([]T{shift, f.Int(1)}, p)
		for _, value := range []int64{1, -1} {
			difference := slices.Clone(character)
			difference[0] = f.Sub(difference[0], f.Int(value))
			pending = append(pending, f.gcd(p, difference))
		}
		pending = append(pending, f.gcd(p, []T{shift, f.Int(1)}))
	}
	return roots, nil
}

// power returns base^half modulo a monic p, for a monic base of degree 1. Nearly all
// the time of finding roots goes here, so each coefficient is one scalar product.
func (f finite[T]) power(base, p []T) []T {
	n := len(p) - 1
	result := slices.Repeat([]T{f.Int(0)}, n)
	copy(result, base)
	down, reversed, square := slices.Clone(p[:n]), make([]T, n), make([]T, 2*n-1)
	slices.Reverse(down)
	for bit := f.half.BitLen() - 2; bit >= 0; bit-- {
		copy(reversed, result)
		slices.Reverse(reversed)
		for k := range square {
			first, last := max(0, k-n+1), min(k, n-1)
			square[k] = f.dot(result[first:last+1], reversed[n-1-k+first:])
		}
		// Long division leaves the quotient in the upper part, and the remainder below.
		for k := len(square) - 2; k >= 0; k-- {
			first, last := max(n, k+1), min(k+n, len(square)-1)
			square[k] = f.Sub(square[k], f.dot(square[first:last+1], down[first-k-1:]))
		}
		copy(result, square)
		if f.half.Bit(bit) == 1 {
			top, below := result[n-1], f.Int(0)
			for k, x := range result {
				result[k], below = f.Sub(f.Add(below, f.Mul(base[0], x)), f.Mul(top, p[k])), x
			}
		}
	}
	return result
}
