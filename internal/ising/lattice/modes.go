package lattice

import (
	"context"
	"fmt"

	"github.com/formcheck/formcheck/internal/arith"
)

// modes makes Jordan–Wigner fermions. A momentum πk/n is named by k.
type modes[T any] struct {
	*space[T]
	// At index k in 0..2n-1: e^(iπk/n), its real part times 2/n, and its imaginary part.
	phases, cosines, sines []T
}

func newModes[T any](ar arith.Arithmetic[T], n int) (*modes[T], error) {
	s, err := newSpace(ar, n)
	if err != nil {
		return nil, err
	}
	m := &modes[T]{space: s}
	for k := range 2 * n {
		phase, err := ar.RootOfUnity(int64(k), int64(2*n))
		if err != nil {
			return nil, err
		}
		m.phases = append(m.phases, s.round(phase))
	}
	minusI, err := ar.RootOfUnity(3, 4)
	if err != nil {
		return nil, err
	}
	forCosine, forSine := s.fraction(1, int64(n)), ar.Mul(s.fraction(1, 2), minusI)
	for k, phase := range m.phases {
		inverse := m.phases[m.wrap(-k)]
		cosine, sine := ar.Mul(forCosine, ar.Add(phase, inverse)), ar.Mul(forSine, ar.Sub(phase, inverse))
		if analytic, ok := ar.(arith.Analytic[T]); ok {
			// Balls that are known to be real multiply faster.
			cosine, err = analytic.Apply(arith.Re, cosine)
			if err != nil {
				return nil, err
			}
			sine, err = analytic.Apply(arith.Re, sine)
			if err != nil {
				return nil, err
			}
		}
		m.cosines, m.sines = append(m.cosines, cosine), append(m.sines, sine)
	}
	return m, nil
}

func (m *modes[T]) wrap(k int) int { return (k%(2*m.n) + 2*m.n) % (2 * m.n) }

// create applies Σ_j wave[jk] c†_j.
func (m *modes[T]) create(ctx context.Context, wave []T, k int, v vector[T]) (vector[T], error) {
	image := m.newVector(v.sector ^ 1)
	for site := 1; site <= m.n; site++ {
		if err := ctx.Err(); err != nil {
			return image, err
		}
		amplitude, bit := wave[m.wrap(site*k)], 1<<(site-1)
		if m.ar.IsZero(amplitude) == arith.Yes {
			continue
		}
		signed := [2]T{amplitude, m.ar.Neg(amplitude)}
		for index, live := range v.live {
			if x := m.config(v.sector, index); live && x&bit == 0 {
				image.add(m.ar, m.index(x|bit), m.ar.Mul(signed[parity(x&(bit-1))], v.at[index]))
			}
		}
	}
	return image, nil
}

// fill fills the mode k. On the left that is the adjoint, with the opposite phases.
func (m *modes[T]) fill(ctx context.Context, side Side, k int, v vector[T]) (vector[T], error) {
	if side == Right {
		k = -k
	}
	return m.create(ctx, m.phases, k, v)
}

// fillPair fills the empty modes k and -k, for 0 < k < n. It uses the standing
// waves, which are real and so serve both sides, and it keeps the norm.
func (m *modes[T]) fillPair(ctx context.Context, k int, v vector[T]) (vector[T], error) {
	v, err := m.create(ctx, m.sines, k, v)
	if err != nil {
		return v, err
	}
	return m.create(ctx, m.cosines, k, v)
}

// label is a set of momenta: bit k+n-1 stands for k. The memory limit keeps 2n below 64.
type label uint64

func (m *modes[T]) has(l label, k int) bool { return l>>(k+m.n-1)&1 == 1 }

// label checks the momenta of a state, whose count gives its sector.
func (m *modes[T]) label(momenta []int) (label, error) {
	var l label
	for _, k := range momenta {
		switch {
		case k <= -m.n || k > m.n:
			return 0, fmt.Errorf("the momentum %dπ/%d is outside (-π, π]", k, m.n)
		case (k+len(momenta))&1 == 0:
			return 0, fmt.Errorf("the momenta %v, in units of π/%d, name no state: NS has an even count of odd ones, and R an odd count of even ones", momenta, m.n)
		case m.has(l, k):
			return 0, fmt.Errorf("the momentum %dπ/%d is excited twice", k, m.n)
		}
		l |= 1 << (k + m.n - 1)
	}
	return l, nil
}
