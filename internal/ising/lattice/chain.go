package lattice

import (
	"context"
	"math/bits"

	"github.com/formcheck/formcheck/internal/arith"
)

// Chain is the periodic quantum Ising chain, H = -½ Σ (σᶻ_j σᶻ_(j+1) + g σˣ_j).
// On two sites the bond counts twice.
type Chain[T any] struct {
	*Model[T]
	field []T // g Σσˣ, by the number of sites with σˣ = -1
}

// NewChain returns the chain of n sites. An Algebraic arithmetic needs the
// energy of an excitation at each momentum πk/n, for k = 1..n-1, to name the
// states; an Analytic one ignores them.
func NewChain[T any](ar arith.Arithmetic[T], n int, g T, energies []T) (*Chain[T], error) {
	model, err := newModel(ar, n, energies)
	if err != nil {
		return nil, err
	}
	c := &Chain[T]{Model: model}
	for down := range n + 1 {
		c.field = append(c.field, c.round(ar.Mul(g, ar.Int(int64(n-2*down)))))
	}
	model.operator = c
	return c, nil
}

// Energy returns the eigenvalue of H.
func (c *Chain[T]) Energy(state *State[T]) T { return c.ar.Mul(c.fraction(-1, 2), state.eigenvalue) }

// apply applies -2H, which is symmetric.
func (c *Chain[T]) apply(ctx context.Context, _ Side, v vector[T]) (vector[T], error) {
	image := c.newVector(v.sector)
	for index, live := range v.live {
		if live {
			image.add(c.ar, index, c.ar.Mul(c.field[bits.OnesCount(uint(c.config(v.sector, index)))], v.at[index]))
		}
	}
	for site := range c.n {
		if err := ctx.Err(); err != nil {
			return image, err
		}
		bond := c.index(1<<site | 1<<((site+1)%c.n))
		for index, live := range v.live {
			if live {
				image.add(c.ar, index^bond, v.at[index])
			}
		}
	}
	return image, nil
}

func (c *Chain[T]) generate(ctx context.Context, side Side, v vector[T]) (vector[T], error) {
	return c.apply(ctx, side, v)
}

// level holds because two excitations lower -2H by four times their energy.
func (c *Chain[T]) level(energy T) (T, error) { return c.ar.Add(energy, energy), nil }
