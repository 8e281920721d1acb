package general

import (
	"context"
	"fmt"
	"slices"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/field"
	"github.com/formcheck/formcheck/internal/matrix"
)

// Corner is the spectrum of B(λ), the upper right corner of the monodromy
// matrix.
//
// The B(λ) commute, and the product of B(ω^s·λ) over s is a multiple of the
// identity. So one entry of that product gives an eigenvalue
//
//	Lead·λ·∏(λ − Zeros[k]),
//
// and the others come from it when Lead and the zeros turn by powers of ω.
type Corner[T any] struct {
	Lead  T
	Zeros []T

	model             *Model[T]
	reduced, mirrored pencil[T] // B(λ)/λ, and its transpose
}

// Corner returns the spectrum of B(λ). Unless it is simple, the error is
// arith.ErrPole or arith.ErrPrecision.
func (m *Model[T]) Corner(ctx context.Context) (*Corner[T], error) {
	if m.corner != nil {
		return m.corner, nil
	}
	var err error
	m.corner, err = m.findCorner(ctx)
	return m.corner, m.explain(err, func(image *Model[field.Element]) error {
		_, err := image.findCorner(ctx)
		return err
	})
}

func (m *Model[T]) findCorner(ctx context.Context) (*Corner[T], error) {
	// Each phase of a left and a right vector takes N − 1 products by B, which is
	// a quarter of the monodromy matrix.
	if err := m.foresee(float64(m.length*(m.order-1)) * m.entries() / 2); err != nil {
		return nil, err
	}
	found := m.kept("corner", func() (s spectrum[T]) {
		s.roots, s.err = m.cornerRoots(ctx)
		return s
	})
	if found.err != nil {
		return nil, found.err
	}
	t, err := m.expanded(ctx)
	if err != nil {
		return nil, err
	}
	c := &Corner[T]{Lead: found.roots[m.length-1], Zeros: found.roots[:m.length-1], model: m, reduced: t[0][1][1:]}
	for _, coefficient := range c.reduced {
		c.mirrored = append(c.mirrored, coefficient.Transpose())
	}
	return c, nil
}

// cornerRoots returns the zeros of one eigenvalue of B(λ), and then its lead.
func (m *Model[T]) cornerRoots(ctx context.Context) ([]T, error) {
	t, err := m.expanded(ctx)
	if err != nil {
		return nil, err
	}
	average, err := m.average(ctx, t[0][1][1:])
	if err != nil {
		return nil, err
	}
	powers, err := roots(ctx, m.ar, average)
	if err != nil {
		return nil, err
	}
	if len(powers) < m.length-1 {
		return nil, arith.ErrNoRoot
	}
	// Each zero brings the product of all powers of ω into the leading term.
	lead := average[m.length-1]
	if m.order%2 == 0 && m.length%2 == 0 {
		lead = m.ar.Neg(lead)
	}
	powers = append(powers, lead)
	for k, power := range powers {
		powers[k], err = m.Radical(ctx, power)
		if err != nil {
			return nil, err
		}
	}
	return powers, nil
}

// average returns the first entry of the product of B(x)/x over x = ω^s·λ, as
// a polynomial in λ^N.
func (m *Model[T]) average(ctx context.Context, reduced pencil[T]) ([]T, error) {
	row := pencil[T]{m.identity(m.dim).Block(matrix.Position{}, 1, m.dim)}
	for range m.order {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		// Put ωλ for λ in the product so far, and multiply by one more factor.
		for power, coefficient := range row {
			row[power] = coefficient.Scale(m.powers[power%m.order])
		}
		row = row.mul(reduced, mul)
	}
	var coefficients []T
	for chunk := range slices.Chunk(row, m.order) {
		coefficients = append(coefficients, chunk[0].At(0, 0))
	}
	return coefficients, nil
}

// Right returns, as a column of arbitrary scale, the eigenvector on which Lead
// is turned by ω^(−phases[0]), and Zeros[k] by ω^(−phases[k+1]).
func (c *Corner[T]) Right(ctx context.Context, phases []int) (*matrix.Matrix[T], error) {
	return c.project(ctx, c.reduced, phases)
}

// Left is Right for the left eigenvector, which is a row.
func (c *Corner[T]) Left(ctx context.Context, phases []int) (*matrix.Matrix[T], error) {
	column, err := c.project(ctx, c.mirrored, phases)
	if err != nil {
		return nil, err
	}
	return column.Transpose(), nil
}

// project removes every other eigenvector from the seed: B(ν) annihilates
// those that have the zero ν.
func (c *Corner[T]) project(ctx context.Context, b pencil[T], phases []int) (*matrix.Matrix[T], error) {
	m := c.model
	if len(phases) != m.length {
		return nil, fmt.Errorf("an eigenvector of B on %d sites has %d phases, not %d", m.length, m.length, len(phases))
	}
	vector := m.seed(m.dim)
	for k, phase := range phases {
		for step := 1; step < m.order; step++ {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			turn := m.powers[m.reduce(step-m.reduce(phase))]
			if k == 0 {
				vector = must(mul(b[len(b)-1], vector).Add(vector.Scale(m.ar.Neg(m.ar.Mul(turn, c.Lead)))))
			} else {
				vector = b.mul(pencil[T]{vector}, mul).at(m.ar.Mul(turn, c.Zeros[k-1]))
			}
		}
	}
	trouble := arith.ErrPole
	for _, x := range vector.Entries() {
		if m.ar.IsZero(x) == arith.No {
			return vector, nil
		}
		trouble = arith.ErrPrecision
	}
	return nil, trouble
}
