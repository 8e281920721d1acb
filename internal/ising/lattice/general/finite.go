package general

import (
	"context"
	"math/big"
	"slices"
)

// finite is arithmetic on polynomials over a field of 2·half + 1 elements.
type finite[T any] struct {
	polynomials[T]
	half *big.Int
}

// newFinite returns the polynomials over F_p[i].
func newFinite[T any](f polynomials[T], prime uint64) finite[T] {
	half := new(big.Int).SetUint64(prime)
	return finite[T]{f, half.Rsh(half.Mul(half, half), 1)}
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

// power returns base^half modulo a monic p.
func (f finite[T]) power(base, p []T) []T {
	result := base
	for bit := f.half.BitLen() - 2; bit >= 0; bit-- {
		result = f.mul(result, result)
		if f.half.Bit(bit) == 1 {
			result = f.mul(result, base)
		}
		result = f.reduce(result, p)
	}
	return result
}
