package general

import (
	"context"
	"fmt"
	"math"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/matrix"
)

// Site holds the five parameters of one L-operator.
type Site[T any] struct{ A, B, C, D, Kappa T }

// Model is a periodic chain of L-operators. Its matrices of size 2·N^n have
// the auxiliary index outermost, so that their quarters are A, B, C and D. It
// keeps its spectra once they are found, and serves one goroutine.
type Model[T any] struct {
	*Space[T]
	sites []Site[T]
	laxes []auxiliary[T] // each on its own site alone

	// What has been computed so far.
	monodromy *auxiliary[T]
	corner    *Corner[T]
	sectors   map[int]*sector[T]
}

// auxiliary is a 2×2 matrix of operators that are polynomials in λ.
type auxiliary[T any] [2][2]pencil[T]

// New returns the model with N states at each of the sites.
func New[T any](ar arith.Arithmetic[T], order int, sites []Site[T]) (*Model[T], error) {
	space, err := NewSpace(ar, order, len(sites))
	if err != nil {
		return nil, err
	}
	m := &Model[T]{Space: space, sites: sites, sectors: map[int]*sector[T]{}}
	if err := m.afford(m.entries()); err != nil {
		return nil, err
	}
	zero := ar.Int(0)
	for _, site := range sites {
		// Sums of products of fractions cost ten times what balls do.
		for _, parameter := range []*T{&site.A, &site.B, &site.C, &site.D, &site.Kappa} {
			*parameter = rounded(ar, *parameter)
		}
		ratio, err := ar.Quo(ar.Mul(site.B, site.D), site.Kappa)
		if err != nil {
			return nil, err
		}
		m.laxes = append(m.laxes, auxiliary[T]{
			{
				{m.identity(order), m.local(0, zero, site.Kappa)},
				{m.local(0, zero, zero), m.local(1, site.A, ar.Neg(site.B))},
			},
			{
				{m.local(-1, site.C, ar.Neg(site.D))},
				{m.local(0, zero, ratio), m.local(0, ar.Mul(site.A, site.C), zero)},
			},
		})
	}
	return m, nil
}

// entries counts the coefficients of the monodromy matrix. A row has an entry
// for each of 2^n paths through the auxiliary spaces, with up to n + 1 of them.
func (m *Model[T]) entries() float64 {
	return math.Ldexp(float64(2*m.dim*(m.length+1)), m.length)
}

// Bytes estimates the memory of the model once its spectra are found.
func (m *Model[T]) Bytes() int64 { return int64(m.bytes(m.entries())) }

// foresee refuses a spectrum that would take more products than the work limit.
func (m *Model[T]) foresee(products float64) error {
	if products > float64(limit.Work.Max) {
		return limit.Work.Exceeded("finding the eigenvectors of " + m.describe())
	}
	return nil
}

// Lax returns L_j(λ).
func (m *Model[T]) Lax(j int, lambda T) (*matrix.Matrix[T], error) {
	if err := m.checkSite(j); err != nil {
		return nil, err
	}
	lax := m.laxes[j-1].at(lambda)
	return m.assemble(func(row, col int) *matrix.Matrix[T] { return must(m.embed(j, lax[row][col][0])) }), nil
}

// Monodromy returns T(λ) = L_1(λ)…L_n(λ).
func (m *Model[T]) Monodromy(ctx context.Context, lambda T) (*matrix.Matrix[T], error) {
	t, err := product(ctx, m.laxesAt(lambda))
	if err != nil {
		return nil, err
	}
	return m.assemble(func(row, col int) *matrix.Matrix[T] { return t[row][col][0] }), nil
}

// Transfer returns t(λ) = A(λ) + D(λ).
func (m *Model[T]) Transfer(ctx context.Context, lambda T) (*matrix.Matrix[T], error) {
	t, err := product(ctx, m.laxesAt(lambda))
	if err != nil {
		return nil, err
	}
	return t[0][0].add(t[1][1])[0], nil
}

// Coefficient returns the coefficient of λ^power in T(λ).
func (m *Model[T]) Coefficient(ctx context.Context, power int) (*matrix.Matrix[T], error) {
	if power < 0 || power > m.length {
		return nil, fmt.Errorf("the monodromy matrix has the powers 0..%d of λ, not %d", m.length, power)
	}
	t, err := m.expanded(ctx)
	if err != nil {
		return nil, err
	}
	return m.assemble(func(row, col int) *matrix.Matrix[T] {
		if entry := t[row][col]; power < len(entry) {
			return entry[power]
		}
		return matrix.Scalar(m.ar, m.dim, m.ar.Int(0))
	}), nil
}

// expanded returns T as a polynomial in λ, which is computed once.
func (m *Model[T]) expanded(ctx context.Context) (*auxiliary[T], error) {
	if m.monodromy == nil {
		t, err := product(ctx, m.laxes)
		if err != nil {
			return nil, err
		}
		m.monodromy = &t
	}
	return m.monodromy, nil
}

func (m *Model[T]) laxesAt(lambda T) []auxiliary[T] {
	laxes := make([]auxiliary[T], len(m.laxes))
	for j, lax := range m.laxes {
		laxes[j] = lax.at(lambda)
	}
	return laxes
}

// at puts a number for λ, which leaves polynomials of degree 0.
func (x auxiliary[T]) at(lambda T) (value auxiliary[T]) {
	for row := range 2 {
		for col := range 2 {
			value[row][col] = pencil[T]{x[row][col].at(lambda)}
		}
	}
	return value
}

// product multiplies the factors in the auxiliary space. Each acts on a site
// of its own, so their entries multiply as tensors.
func product[T any](ctx context.Context, factors []auxiliary[T]) (auxiliary[T], error) {
	t, kron := factors[0], (*matrix.Matrix[T]).Kron
	for _, factor := range factors[1:] {
		for row, left := range t {
			for col := range 2 {
				if err := ctx.Err(); err != nil {
					return t, err
				}
				t[row][col] = left[0].mul(factor[0][col], kron).add(left[1].mul(factor[1][col], kron))
			}
		}
	}
	return t, nil
}

// assemble joins four operators into one matrix.
func (m *Model[T]) assemble(quarter func(row, col int) *matrix.Matrix[T]) *matrix.Matrix[T] {
	return matrix.Build(m.ar, 2*m.dim, 2*m.dim, func(add func(int, int, T)) {
		for row := range 2 {
			for col := range 2 {
				for at, x := range quarter(row, col).Entries() {
					add(row*m.dim+at.Row, col*m.dim+at.Col, x)
				}
			}
		}
	})
}
