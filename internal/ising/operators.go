package ising

import (
	"fmt"
	"slices"

	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/ising/lattice"
)

// The built-ins of the Ising model start with n, a, b and the roots; those of
// the chain with n, g and the energies. docs/operators.md describes them.

func isingKernels[T any]() map[string]eval.Kernel[T] {
	type call = isingCall[T]
	kernel := func(f func(c call, args []eval.Value[T]) (T, error)) eval.Kernel[T] {
		const own = 4
		return func(m eval.Host[T], args []eval.Value[T]) eval.Value[T] {
			return eval.Scalar(m.Must(f(ising(m, args[:own]), args[own:])))
		}
	}
	shift := func(side lattice.Side) func(c call, args []eval.Value[T]) (T, error) {
		return func(c call, args []eval.Value[T]) (T, error) {
			return c.auxiliary(args[1]).Shift(c.m.Context(), c.state(args[0]), side, c.m.Number(args[2]))
		}
	}
	return map[string]eval.Kernel[T]{
		"ising_eigenvalue": kernel(func(c call, args []eval.Value[T]) (T, error) {
			return c.ising.Eigenvalue(c.m.Context(), c.state(args[0]), c.m.Number(args[1]))
		}),
		"ising_translation": kernel(func(c call, args []eval.Value[T]) (T, error) {
			return c.model.Translation(c.m.Context(), c.state(args[0]))
		}),
		"ising_spin_product": kernel(call.spinProduct),
		"ising_correlation":  kernel(call.correlation),
		"ising_b_square":     kernel(func(c call, _ []eval.Value[T]) (T, error) { return c.auxiliary(c.roots()).Square(), nil }),
		"ising_weight":       kernel(func(c call, args []eval.Value[T]) (T, error) { return c.auxiliary(args[1]).Weight(c.state(args[0])) }),
		"ising_element": kernel(func(c call, args []eval.Value[T]) (T, error) {
			return c.auxiliary(c.roots()).Element(c.state(args[0]), c.state(args[1]), c.m.Number(args[2]))
		}),
		"ising_shift_left":  kernel(shift(lattice.Left)),
		"ising_shift_right": kernel(shift(lattice.Right)),
	}
}

func chainKernels[T any]() map[string]eval.Kernel[T] {
	type call = chainCall[T]
	kernel := func(f func(c call, args []eval.Value[T]) (T, error)) eval.Kernel[T] {
		const own = 3
		return func(m eval.Host[T], args []eval.Value[T]) eval.Value[T] {
			return eval.Scalar(m.Must(f(chain(m, args[:own]), args[own:])))
		}
	}
	return map[string]eval.Kernel[T]{
		"chain_energy":       kernel(func(c call, args []eval.Value[T]) (T, error) { return c.chain.Energy(c.state(args[0])), nil }),
		"chain_spin_product": kernel(call.spinProduct),
		"chain_correlation":  kernel(call.correlation),
	}
}

// naming returns the arguments on which a model depends. The last are the
// roots, which name states only where numbers have no order.
func naming[T any](m eval.Host[T], args []eval.Value[T]) []eval.Value[T] {
	if m.IsOrdered() {
		return args[:len(args)-1]
	}
	return args
}

// modelCall is a call of a built-in, with its model found.
type modelCall[T any] struct {
	m     eval.Host[T]
	n     int
	model *lattice.Model[T]
}

type chainCall[T any] struct {
	modelCall[T]
	chain *lattice.Chain[T]
}

type isingCall[T any] struct {
	modelCall[T]
	ising *lattice.Ising[T]
	args  []eval.Value[T] // n, a, b and the roots
}

func chain[T any](m eval.Host[T], args []eval.Value[T]) chainCall[T] {
	n := m.Integer(args[0])
	model := remember(m, naming(m, args), func() (*lattice.Chain[T], error) {
		return lattice.NewChain(m.Arithmetic(), n, m.Number(args[1]), m.Numbers(args[2]))
	})
	return chainCall[T]{modelCall[T]{m, n, model.Model}, model}
}

func ising[T any](m eval.Host[T], args []eval.Value[T]) isingCall[T] {
	n := m.Integer(args[0])
	model := remember(m, naming(m, args), func() (*lattice.Ising[T], error) {
		return lattice.NewIsing(m.Arithmetic(), n, m.Number(args[1]), m.Number(args[2]), m.Numbers(args[3]))
	})
	return isingCall[T]{modelCall[T]{m, n, model.Model}, model, args}
}

func (c isingCall[T]) roots() eval.Value[T] { return c.args[3] }

func (c isingCall[T]) auxiliary(zeros eval.Value[T]) *lattice.Auxiliary[T] {
	return remember(c.m, append(slices.Clip(naming(c.m, c.args)), zeros), func() (*lattice.Auxiliary[T], error) {
		return c.ising.Auxiliary(c.m.Context(), c.m.Numbers(zeros))
	})
}

// state returns the state with a list of excited momenta.
func (c modelCall[T]) state(angles eval.Value[T]) *lattice.State[T] {
	var room [24]int
	momenta := room[:0]
	for _, angle := range c.m.Items(angles) {
		num, den, isMultiple := angle.OverPi()
		if !isMultiple || num*c.n%den != 0 {
			c.m.Check(fmt.Errorf("a momentum on %[1]d sites is a multiple of pi/%[1]d", c.n))
		}
		momenta = append(momenta, num*c.n/den)
	}
	found, err := c.model.State(c.m.Context(), momenta)
	c.m.Check(err)
	return found
}

func (c modelCall[T]) spinProduct(args []eval.Value[T]) (T, error) {
	return c.model.SpinProduct(c.state(args[0]), c.state(args[1]), c.m.Integer(args[2]))
}

func (c modelCall[T]) correlation(args []eval.Value[T]) (T, error) {
	return c.model.Correlation(c.state(args[0]), c.m.Integer(args[1]))
}
