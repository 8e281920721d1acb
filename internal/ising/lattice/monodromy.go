package lattice

import (
	"context"

	"github.com/formcheck/formcheck/internal/arith"
)

// lax is a 2×2 matrix of operators on one site, by row, column and the site's
// bit before it acts. The diagonal entries keep the bit, and the others flip it.
type lax[T any] [2][2][2]T

// laxCoefficients returns L₀ and L₁, where L(λ) = L₀ + λL₁ is
//
//	1 + λσˣ          λσᶻ(a - bσˣ)
//	σᶻ(a - bσˣ)      λa² + b²σˣ
func laxCoefficients[T any](ar arith.Arithmetic[T], a, b T) [2]lax[T] {
	one, aa, bb := ar.Int(1), ar.Mul(a, a), ar.Mul(b, b)
	none, flip := [2]T{ar.Int(0), ar.Int(0)}, [2]T{ar.Sub(a, b), ar.Add(a, b)}
	return [2]lax[T]{
		{{{one, one}, none}, {flip, {bb, ar.Neg(bb)}}},
		{{{one, ar.Neg(one)}, flip}, {none, {aa, aa}}},
	}
}

// laxAt returns x + λy.
func (s *space[T]) laxAt(x, y lax[T], lambda T) lax[T] {
	for row := range 2 {
		for col := range 2 {
			for bit := range 2 {
				x[row][col][bit] = s.round(s.ar.Add(x[row][col][bit], s.ar.Mul(lambda, y[row][col][bit])))
			}
		}
	}
	return x
}

// entry names an entry of the monodromy matrix.
type entry struct{ row, col int }

var (
	entryA = []entry{{0, 0}}
	entryB = []entry{{0, 1}}
	trace  = []entry{{0, 0}, {1, 1}}
)

// monodromy applies a sum of entries of L_1 L_2 … L_n to v. The L-operator is a
// power series, and so is the result, cut off at the same order.
//
// The factors act from the last to the first on a pair of vectors, one for each
// auxiliary index. That index changes exactly when a spin flips, so the two lie
// in opposite sectors and share one array of all 2^n configurations.
func (s *space[T]) monodromy(ctx context.Context, series []lax[T], entries []entry, side Side, v vector[T]) ([]vector[T], error) {
	sector := v.sector ^ entries[0].row ^ entries[0].col
	var images []vector[T]
	var now, next []sparse[T]
	for range series {
		images = append(images, s.newVector(sector))
		now, next = append(now, s.newSparse(1<<s.n)), append(next, s.newSparse(1<<s.n))
	}
	for _, e := range entries {
		for order := range series {
			clear(now[order].live)
		}
		for index, live := range v.live {
			if live {
				now[0].add(s.ar, s.config(v.sector, index), v.at[index])
			}
		}
		for site := s.n - 1; site >= 0; site-- {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for order := range series {
				clear(next[order].live)
				for k := range order + 1 {
					s.addLax(&next[order], &series[k], side, site, e.col^v.sector, &now[order-k])
				}
			}
			now, next = next, now
		}
		for order, image := range images {
			for index := range image.at {
				if x := s.config(sector, index); now[order].live[x] {
					image.add(s.ar, index, now[order].at[x])
				}
			}
		}
	}
	return images, nil
}

// addLax adds l·from to sum, with l at the site of that bit. The auxiliary
// index of a configuration is its parity plus offset.
func (s *space[T]) addLax(sum *sparse[T], l *lax[T], side Side, site, offset int, from *sparse[T]) {
	ar := s.ar
	var keep, flip [2][2]T
	var flips [2][2]bool
	for col := range 2 {
		for bit := range 2 {
			// From the left, the operators of the site are transposed.
			keep[col][bit], flip[col][bit] = l[col][col][bit], l[1-col][col][bit^int(side)]
			flips[col][bit] = ar.IsZero(flip[col][bit]) != arith.Yes
		}
	}
	// A configuration is reached from itself, and from the one with the other bit.
	weights, components := make([]T, 2), make([]T, 2)
	for x, stays := range from.live {
		other := x ^ 1<<site
		if !stays && !from.live[other] {
			continue
		}
		col, bit := (parity(x)^offset)&1, x>>site&1
		switch arrives := from.live[other] && flips[1-col][1-bit]; {
		case stays && arrives:
			weights[0], components[0] = keep[col][bit], from.at[x]
			weights[1], components[1] = flip[1-col][1-bit], from.at[other]
			sum.add(ar, x, s.sumOfProducts(weights, components))
		case stays:
			sum.add(ar, x, ar.Mul(keep[col][bit], from.at[x]))
		case arrives:
			sum.add(ar, x, ar.Mul(flip[1-col][1-bit], from.at[other]))
		}
	}
}
