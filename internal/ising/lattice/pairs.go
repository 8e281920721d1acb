package lattice

import (
	"context"
	"fmt"

	"github.com/formcheck/formcheck/internal/arith"
)

// block is the generator on the span of {empty, both filled} of one pair ±q,
// less its mean diagonal entry:
//
//	-diagonal  down
//	 up        diagonal
type block[T any] struct {
	diagonal, up, down T
	// level is the eigenvalue for "neither excited"; -level is for "both".
	level T
}

// blocks returns the blocks of one sector, by k.
//
// The generator is quadratic in the modes and keeps the momentum, so it takes a
// reference state to itself and to single pairs on top of it, and one such pair
// to itself, to the reference, and to states with more particles. Two rows and
// one column of the generator therefore give the entries of every block.
func (m *Model[T]) blocks(ctx context.Context, sector int) (map[int]block[T], error) {
	if m.knownBlocks[sector] != nil || m.n < sector+2 {
		return m.knownBlocks[sector], nil
	}
	ar, reference := m.ar, m.basis(0)
	var err error
	if sector == 1 {
		reference, err = m.fill(ctx, Right, 0, reference)
		if err != nil {
			return nil, err
		}
	}
	// The reference has the component 1 at few, and no pair vanishes at more.
	few, more := m.basis(1<<sector-1), m.basis(1<<(sector+2)-1)
	fewRow, err := m.operator.generate(ctx, Left, few)
	if err != nil {
		return nil, err
	}
	moreRow, err := m.operator.generate(ctx, Left, more)
	if err != nil {
		return nil, err
	}
	column, err := m.operator.generate(ctx, Right, reference)
	if err != nil {
		return nil, err
	}
	empty, norm, half := m.dot(fewRow, reference), m.dot(reference, reference), m.fraction(1, 2)

	blocks := map[int]block[T]{}
	for k := 1 + sector; k < m.n; k += 2 {
		pair, err := m.fillPair(ctx, k, reference)
		if err != nil {
			return nil, err
		}
		filled, err := ar.Quo(m.dot(moreRow, pair), m.dot(more, pair))
		if err != nil {
			return nil, err
		}
		b := block[T]{diagonal: ar.Mul(half, ar.Sub(filled, empty)), down: m.dot(fewRow, pair)}
		b.up, err = ar.Quo(m.dot(pair, column), norm)
		if err != nil {
			return nil, err
		}
		b.level, err = m.level(k, ar.Add(ar.Mul(b.diagonal, b.diagonal), ar.Mul(b.up, b.down)))
		if err != nil {
			return nil, err
		}
		blocks[k] = b
	}
	m.knownBlocks[sector] = blocks
	return blocks, nil
}

// level returns the root of square that counts as the positive one for the pair k.
func (m *Model[T]) level(k int, square T) (T, error) {
	if m.ordered {
		return m.ar.Sqrt(square)
	}
	level, err := m.operator.level(m.roots[k-1])
	if err == nil && m.differ(m.ar.Mul(level, level), square) {
		err = m.mismatch(fmt.Sprintf("the root for the momentum %dπ/%d belongs to no eigenvector", k, m.n))
	}
	return level, err
}

// eigenvector returns the components along "empty" and "both filled".
func (b block[T]) eigenvector(ar arith.Arithmetic[T], side Side, excited bool) (empty, filled T, err error) {
	if excited {
		b.level = ar.Neg(b.level)
	}
	if side == Left {
		b.up, b.down = b.down, b.up
	}
	// Either row gives the eigenvector, unless that row vanishes. The two sums
	// differ by twice the diagonal and add up to twice the level, which is not 0.
	if sum := ar.Add(b.level, b.diagonal); ar.IsZero(sum) == arith.No {
		return b.down, sum, nil
	}
	if sum := ar.Sub(b.level, b.diagonal); ar.IsZero(sum) == arith.No {
		return sum, b.up, nil
	}
	if ar.IsZero(b.level) == arith.Yes {
		return empty, filled, arith.ErrPole
	}
	return empty, filled, arith.ErrPrecision
}
