package general

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"sync"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/field"
	"github.com/formcheck/formcheck/internal/matrix"
)

// sector is the spectrum of the transfer matrix at one charge.
//
// It rests on the matrix M of t(λ₀), for one λ₀, within the sector. If μ is a
// simple root of the characteristic polynomial p of M, then p(M)/(M − μ) is a
// multiple of the projector on its eigenvector, by Cayley and Hamilton. Nothing
// is iterated or approximated, so balls enclose the true vectors; and t(λ) has
// the same vectors for every λ, because it commutes with M.
type sector[T any] struct {
	basis          *matrix.Matrix[T]
	probe          *matrix.Matrix[T] // M
	characteristic []T
	roots          []T
	states         map[int]*State[T] // by the place of the root
}

// State is an eigenstate of t(λ). Its left vector is a row and its right vector
// a column. Their scales are arbitrary, and their product is not zero.
type State[T any] struct {
	Left, Right *matrix.Matrix[T]
	Eigenvalue  []T // E_0 … E_n, the coefficients of λ^0 … λ^n
}

// sector returns the spectrum at a charge in 0..N−1.
func (m *Model[T]) sector(ctx context.Context, charge int) (*sector[T], error) {
	if s := m.sectors[charge]; s != nil {
		return s, nil
	}
	if err := m.foresee(math.Pow(float64(m.dim/m.order), 4) / 4); err != nil {
		return nil, err
	}
	s := &sector[T]{basis: m.basis(charge), states: map[int]*State[T]{}}
	// Most fields that are drawn are known to lack the roots, and need no probe.
	probe := sync.OnceValues(func() (*matrix.Matrix[T], error) {
		transfer, err := m.Transfer(ctx, m.ar.Rat(big.NewRat(37, 53)))
		if err != nil {
			return nil, err
		}
		return mul(mul(s.basis.Transpose(), transfer), s.basis), nil
	})
	found := m.kept(fmt.Sprint("sector ", charge), func() (found spectrum[T]) {
		s.probe, found.err = probe()
		if found.err == nil {
			found.polynomial, found.err = characteristic(ctx, m.ar, s.probe)
		}
		if found.err == nil {
			found.roots, found.err = roots(ctx, m.ar, found.polynomial)
		}
		return found
	})
	if found.err == nil {
		s.probe, found.err = probe()
	}
	s.characteristic, s.roots = found.polynomial, found.roots
	if found.err != nil {
		return nil, m.explain(found.err, func(image *Model[field.Element]) error {
			_, err := image.sector(ctx, charge)
			return err
		})
	}
	m.sectors[charge] = s
	return s, nil
}

// State returns the eigenstate with v_1…v_n = ω^charge and that label, from 1
// to N^(n−1). Where the arithmetic holds only some of the eigenvalues, the
// labels go round those. Unless the spectrum at that charge is simple, the
// error is arith.ErrPole or arith.ErrPrecision.
func (m *Model[T]) State(ctx context.Context, charge, label int) (*State[T], error) {
	size := m.dim / m.order
	if label < 1 || label > size {
		return nil, fmt.Errorf("there is no state %d among the sector's 1..%d", label, size)
	}
	s, err := m.sector(ctx, m.reduce(charge))
	if err != nil {
		return nil, err
	}
	place := (label - 1) % len(s.roots)
	if state := s.states[place]; state != nil {
		return state, nil
	}
	t, err := m.expanded(ctx)
	if err != nil {
		return nil, err
	}
	filter := polynomials[T]{m.ar}.deflate(s.characteristic, s.roots[place])
	project := func(probe *matrix.Matrix[T]) *matrix.Matrix[T] {
		start := m.seed(size)
		vector := start // the filter is monic
		for _, coefficient := range slices.Backward(filter[:size-1]) {
			vector = must(mul(probe, vector).Add(start.Scale(coefficient)))
		}
		return mul(s.basis, vector)
	}
	state := &State[T]{Left: project(s.probe.Transpose()).Transpose(), Right: project(s.probe)}
	scale, err := m.ar.Quo(m.ar.Int(1), mul(state.Left, state.Right).At(0, 0))
	if err != nil {
		return nil, err
	}
	for _, hamiltonian := range t[0][0].add(t[1][1]) {
		state.Eigenvalue = append(state.Eigenvalue, m.ar.Mul(scale, mul(mul(state.Left, hamiltonian), state.Right).At(0, 0)))
	}
	s.states[place] = state
	return state, nil
}

// seed returns a fixed column without structure, from which eigenvectors are
// projected. It misses one only on a hypersurface of the parameters.
func (s *Space[T]) seed(size int) *matrix.Matrix[T] {
	entries, x := make([]T, size), int64(1)
	for k := range entries {
		x = x * 48271 % 65521
		entries[k] = s.ar.Int(x)
	}
	return matrix.Column(s.ar, entries)
}

// characteristic returns det(x − m) by Berkowitz's method, which needs no
// pivot, and about size⁴/4 products. Bordering a matrix M by a row R, a column C
// and a corner a multiplies the polynomial by
// x − a − Σ R·M^k·C/x^(k+1), where negative powers drop out.
func characteristic[T any](ctx context.Context, ar arith.Arithmetic[T], m *matrix.Matrix[T]) ([]T, error) {
	size, _ := m.Size()
	p := []T{ar.Int(1)} // the highest power first
	for k := range size {
		inner, row := m.Block(matrix.Position{}, k, k), m.Block(matrix.Position{Row: k}, 1, k)
		column := m.Block(matrix.Position{Col: k}, k, 1)
		series := []T{ar.Int(1), ar.Neg(m.At(k, k))}
		for power := range k {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if power > 0 {
				column = mul(inner, column)
			}
			series = append(series, ar.Neg(mul(row, column).At(0, 0)))
		}
		p = polynomials[T]{ar}.mul(p, series)[:k+2]
	}
	slices.Reverse(p)
	return p, nil
}
