package lattice

import (
	"context"
	"errors"
	"fmt"

	"github.com/formcheck/formcheck/internal/arith"
)

// operator is what the transfer matrix and the Hamiltonian have in common.
type operator[T any] interface {
	// apply applies the full operator, against which states are verified.
	apply(ctx context.Context, side Side, v vector[T]) (vector[T], error)
	// generate applies an operator with the same eigenvectors that is quadratic
	// in the modes, and that an excited pair lowers.
	generate(ctx context.Context, side Side, v vector[T]) (vector[T], error)
	// level returns half of that lowering, for a pair with the caller's root.
	level(root T) (T, error)
}

// Model has the eigenstates of one operator. Like its arithmetic, it serves one
// goroutine.
type Model[T any] struct {
	*modes[T]
	operator    operator[T]
	ordered     bool
	roots       []T
	knownBlocks [2]map[int]block[T]
	states      map[label]*State[T]
}

// State is a verified eigenstate. The transfer matrix is not Hermitian, so the
// left vector is not the conjugate of the right one.
type State[T any] struct {
	vectors     [2]vector[T] // by Side
	inverseNorm T            // 1/⟨left|right⟩
	eigenvalue  T            // of operator.apply
}

func newModel[T any](ar arith.Arithmetic[T], n int, roots []T) (*Model[T], error) {
	modes, err := newModes(ar, n)
	if err != nil {
		return nil, err
	}
	_, ordered := ar.(arith.Analytic[T])
	if !ordered && len(roots) != n-1 {
		return nil, fmt.Errorf("%d sites need %d roots, not %d", n, n-1, len(roots))
	}
	return &Model[T]{modes: modes, ordered: ordered, roots: roots, states: map[label]*State[T]{}}, nil
}

// State returns the state whose excited momenta are πk/n, for -n < k ≤ n: an
// even count of odd k (the NS sector), or an odd count of even k (R).
func (m *Model[T]) State(ctx context.Context, momenta []int) (*State[T], error) {
	l, err := m.label(momenta)
	if err != nil {
		return nil, err
	}
	if state, ok := m.states[l]; ok {
		return state, nil
	}
	state := new(State[T])
	for _, side := range sides {
		state.vectors[side], err = m.build(ctx, side, len(momenta)&1, l)
		if err != nil {
			return nil, err
		}
	}
	state.inverseNorm, err = m.ar.Quo(m.one, m.dot(state.vectors[Left], state.vectors[Right]))
	if err != nil {
		return nil, err
	}
	state.eigenvalue, err = m.measure(ctx, state, m.operator.apply)
	if err != nil {
		return nil, err
	}
	if m.Bytes() > cacheBytes {
		clear(m.states)
	}
	m.states[l] = state
	return state, nil
}

// Bytes estimates the memory of the model, with room for one more state.
func (m *Model[T]) Bytes() int64 { return int64(len(m.states)+1) * (m.numberBytes + 1) << m.n }

// build makes one side of a state. The pairs come first, while all is real.
func (m *Model[T]) build(ctx context.Context, side Side, sector int, l label) (vector[T], error) {
	v := m.basis(0)
	blocks, err := m.blocks(ctx, sector)
	if err != nil {
		return v, err
	}
	paired := func(k int) bool { return k != 0 && k != m.n && m.has(l, k) == m.has(l, -k) }
	for k := 1 + sector; k < m.n; k += 2 {
		if !paired(k) {
			continue
		}
		empty, filled, err := blocks[k].eigenvector(m.ar, side, m.has(l, k))
		if err != nil {
			return v, err
		}
		pair, err := m.fillPair(ctx, k, m.scaled(filled, v))
		if err != nil {
			return v, err
		}
		m.addScaled(pair, empty, v)
		v = pair
	}
	for k := 1 - m.n; k <= m.n; k++ {
		if m.has(l, k) && !paired(k) {
			v, err = m.fill(ctx, side, k, v)
			if err != nil {
				return v, err
			}
		}
	}
	return v, nil
}

// measure returns the eigenvalue of an operator in a state, after checking
// every component of the eigenvalue equation on both sides.
func (m *Model[T]) measure(ctx context.Context, state *State[T], apply func(context.Context, Side, vector[T]) (vector[T], error)) (T, error) {
	var eigenvalue T
	for _, side := range sides {
		image, err := apply(ctx, side, state.vectors[side])
		if err != nil {
			return eigenvalue, err
		}
		if side == Right {
			eigenvalue = m.expectation(state, image)
		}
		if !m.isMultiple(image, eigenvalue, state.vectors[side]) {
			return eigenvalue, errNotEigenvector
		}
	}
	return eigenvalue, nil
}

var errNotEigenvector = errors.New("a state built from the modes is no eigenvector of the full operator")

// expectation returns ⟨state|image⟩/⟨state|state⟩.
func (m *Model[T]) expectation(state *State[T], image vector[T]) T {
	return m.ar.Mul(m.dot(state.vectors[Left], image), state.inverseNorm)
}

// Translation returns the eigenvalue of U, where U σ_j U⁻¹ = σ_(j+1).
func (m *Model[T]) Translation(ctx context.Context, state *State[T]) (T, error) {
	return m.measure(ctx, state, func(_ context.Context, side Side, v vector[T]) (vector[T], error) {
		shift := 1
		if side == Left {
			shift = m.n - 1
		}
		return m.permuted(v, func(x int) int { return (x<<shift | x>>(m.n-shift)) & (1<<m.n - 1) }), nil
	})
}

// SpinProduct returns ⟨x|σᶻ|y⟩⟨y|σᶻ|x⟩/(⟨x|x⟩⟨y|y⟩), with σᶻ at a site in 1..n.
func (m *Model[T]) SpinProduct(x, y *State[T], site int) (T, error) {
	if err := m.checkSite(site); err != nil {
		return m.zero, err
	}
	return m.ar.Mul(m.expectation(x, m.spin(site, y.vectors[Right])), m.expectation(y, m.spin(site, x.vectors[Right]))), nil
}

// Correlation returns ⟨σᶻ_site σᶻ_n⟩ in a state, for a site in 1..n.
func (m *Model[T]) Correlation(state *State[T], site int) (T, error) {
	if err := m.checkSite(site); err != nil {
		return m.zero, err
	}
	return m.expectation(state, m.spin(site, m.spin(m.n, state.vectors[Right]))), nil
}

func (m *Model[T]) checkSite(site int) error {
	if site < 1 || site > m.n {
		return fmt.Errorf("the site %d is outside 1..%d", site, m.n)
	}
	return nil
}
