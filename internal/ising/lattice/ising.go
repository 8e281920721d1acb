package lattice

import (
	"context"

	"github.com/formcheck/formcheck/internal/arith"
)

// Ising is the model whose transfer matrix t(λ) is the trace of the monodromy
// matrix. Its eigenvectors do not depend on λ.
type Ising[T any] struct {
	*Model[T]
	coefficients [2]lax[T]
	// fromInfinity says that t(0) may vanish, as it does in the R sector at
	// b = 1, so that the generator comes from the expansion in 1/λ.
	fromInfinity bool
	// probes are two values of λ with no special meaning, for verifying.
	probes [2]T
}

// NewIsing returns the model of n sites. An Algebraic arithmetic needs a root
// s for each momentum πk/n, k = 1..n-1, to name the states: the eigenvalue of
// t(λ) has the factor λ + s if the momentum is not excited, and λ - s if it is.
// An Analytic arithmetic ignores the roots, and takes each s to be positive.
func NewIsing[T any](ar arith.Arithmetic[T], n int, a, b T, roots []T) (*Ising[T], error) {
	model, err := newModel(ar, n, roots)
	if err != nil {
		return nil, err
	}
	m := &Ising[T]{
		Model:        model,
		coefficients: laxCoefficients(ar, a, b),
		fromInfinity: !model.differ(ar.Mul(b, b), model.one),
		probes:       [2]T{model.fraction(37, 64), model.fraction(91, 64)},
	}
	model.operator = m
	return m, nil
}

// Eigenvalue returns the eigenvalue of t(λ).
func (m *Ising[T]) Eigenvalue(ctx context.Context, state *State[T], lambda T) (T, error) {
	return m.measure(ctx, state, func(ctx context.Context, side Side, v vector[T]) (vector[T], error) {
		return m.applyAt(ctx, trace, lambda, side, v)
	})
}

// applyAt applies a sum of entries of the monodromy matrix at λ.
func (m *Ising[T]) applyAt(ctx context.Context, entries []entry, lambda T, side Side, v vector[T]) (vector[T], error) {
	images, err := m.monodromy(ctx, []lax[T]{m.laxAt(m.coefficients[0], m.coefficients[1], lambda)}, entries, side, v)
	if err != nil {
		return v, err
	}
	return images[0], nil
}

func (m *Ising[T]) apply(ctx context.Context, side Side, v vector[T]) (vector[T], error) {
	return m.applyAt(ctx, trace, m.probes[0], side, v)
}

// generate applies t(0)⁻¹t′(0), or its like at infinity, to a real v. The first
// coefficient of t is a number in each sector.
func (m *Ising[T]) generate(ctx context.Context, side Side, v vector[T]) (vector[T], error) {
	var series []lax[T]
	for _, l := range m.coefficients {
		series = append(series, m.laxAt(l, l, m.zero))
	}
	if m.fromInfinity {
		series[0], series[1] = series[1], series[0]
	}
	images, err := m.monodromy(ctx, series, trace, side, v)
	if err != nil {
		return v, err
	}
	inverse, err := m.ar.Quo(m.dot(v, v), m.dot(v, images[0]))
	if err != nil {
		return v, err
	}
	return m.scaled(inverse, images[1]), nil
}

// level holds because a factor λ ± s adds ±1/s to the logarithmic derivative
// at 0, and ±s to that at infinity.
func (m *Ising[T]) level(root T) (T, error) {
	if m.fromInfinity {
		return m.ar.Add(root, root), nil
	}
	return m.ar.Quo(m.ar.Int(2), root)
}
