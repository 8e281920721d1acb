package lattice

import (
	"context"
	"errors"
	"fmt"
)

// Auxiliary is the pair of eigenvectors of B(λ) whose eigenvalues are
// ±r₀·λ∏(λ + z_k). With h = B(λ)/(λ∏(λ + z_k)), which exchanges the sectors,
// they are Ψ = e ± h·e/r₀ for one e in the NS sector, so that r₀ itself, a
// square root, is not needed to build them.
type Auxiliary[T any] struct {
	model  *Ising[T]
	parts  [2][2]vector[T] // by sector and Side: e, and h·e
	norms  [2]T            // by sector
	square T               // r₀²
}

// Auxiliary returns the eigenvectors of B for those z_k, k = 1..n-1, after
// verifying them against B.
func (m *Ising[T]) Auxiliary(ctx context.Context, zeros []T) (*Auxiliary[T], error) {
	if len(zeros) != m.n-1 {
		return nil, fmt.Errorf("on %d sites B has %d zeros besides λ = 0, not %d", m.n, m.n-1, len(zeros))
	}
	// h applies B at a probe, divided by the polynomial.
	h := func(probe T, side Side, v vector[T]) (vector[T], error) {
		polynomial := probe
		for _, z := range zeros {
			polynomial = m.ar.Mul(polynomial, m.ar.Add(probe, z))
		}
		inverse, err := m.ar.Quo(m.one, polynomial)
		if err != nil {
			return v, err
		}
		return m.applyAt(ctx, entryB, probe, side, m.scaled(inverse, v))
	}
	x := &Auxiliary[T]{model: m}
	var err error
	for _, side := range sides {
		// B(z) annihilates every eigenvector with the factor λ - z in place of λ + z.
		e := m.basis(len(zeros) & 1)
		for _, z := range zeros {
			e, err = m.applyAt(ctx, entryB, z, side, e)
			if err != nil {
				return nil, err
			}
		}
		x.parts[0][side] = e
		x.parts[1][side], err = h(m.probes[0], side, e)
		if err != nil {
			return nil, err
		}
	}
	for sector, part := range x.parts {
		x.norms[sector] = m.dot(part[Left], part[Right])
	}
	x.square, err = m.ar.Quo(x.norms[1], x.norms[0])
	if err != nil {
		return nil, err
	}
	for sector, factor := range [2]T{m.one, x.square} {
		for _, side := range sides {
			image, err := h(m.probes[1], side, x.parts[sector][side])
			if err != nil {
				return nil, err
			}
			if !m.isMultiple(image, factor, x.parts[sector^1][side]) {
				return nil, m.mismatch("no eigenvector of B has these zeros")
			}
		}
	}
	return x, nil
}

// Bytes estimates the memory of its vectors and its model.
func (x *Auxiliary[T]) Bytes() int64 { return 2*x.model.numberBytes<<x.model.n + x.model.Bytes() }

// Square returns r₀².
func (x *Auxiliary[T]) Square() T { return x.square }

// overlap returns the product of one side of a state with the other side of
// the part of Ψ in its sector.
func (x *Auxiliary[T]) overlap(state *State[T], side Side) T {
	v := state.vectors[side]
	return x.model.dot(v, x.parts[v.sector][side^1])
}

// Weight returns ⟨Φ|Π|Φ⟩/⟨Φ|Φ⟩, where Π projects on the two eigenvectors along
// the others.
func (x *Auxiliary[T]) Weight(state *State[T]) (T, error) {
	ar := x.model.ar
	product := ar.Mul(x.overlap(state, Left), x.overlap(state, Right))
	return ar.Quo(ar.Mul(product, state.inverseNorm), x.norms[state.vectors[Right].sector])
}

// Element returns ⟨left|σᶻ_n|right⟩/(2⟨left|P|right⟩) for states of opposite
// sectors, where P projects on the eigenvector with that r₀ along the others.
// It does not depend on how any vector is scaled.
func (x *Auxiliary[T]) Element(left, right *State[T], r0 T) (T, error) {
	m := x.model
	if left.vectors[Left].sector == right.vectors[Right].sector {
		return m.zero, errors.New("the spin connects states of opposite sectors, and these lie in one")
	}
	if m.differ(m.ar.Mul(r0, r0), x.square) {
		return m.zero, m.mismatch("no eigenvalue of B has this leading coefficient")
	}
	// ⟨Ψ|Ψ⟩ = 2·norms[0], and the part of Ψ in the R sector carries 1/r₀.
	spin := m.dot(left.vectors[Left], m.spin(m.n, right.vectors[Right]))
	return m.ar.Quo(m.ar.Mul(spin, m.ar.Mul(r0, x.norms[0])), m.ar.Mul(x.overlap(left, Left), x.overlap(right, Right)))
}

// Shift returns ⟨Φ|A(λ)|Ψ⟩/⟨Φ|Ψ⟩ for the Left side of a state Φ, and
// ⟨Ψ|A(λ)|Φ⟩/⟨Ψ|Φ⟩ for the Right. At a zero of its eigenvalue, A takes Ψ to the
// eigenvector with that zero reflected, so these are ratios of the components
// of Φ in the basis that separates the variables.
func (x *Auxiliary[T]) Shift(ctx context.Context, state *State[T], side Side, lambda T) (T, error) {
	m, v := x.model, state.vectors[side]
	image, err := m.applyAt(ctx, entryA, lambda, side, v)
	if err != nil {
		return m.zero, err
	}
	return m.ar.Quo(m.dot(image, x.parts[v.sector][side^1]), x.overlap(state, side))
}
