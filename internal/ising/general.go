package ising

import (
	"fmt"
	"slices"

	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/ising/lattice/general"
)

// generalKernels reach the inhomogeneous model. Most start with N and the
// list of sites.
func generalKernels[T any]() map[string]eval.Kernel[T] {
	return map[string]eval.Kernel[T]{
		"weyl_u": func(m eval.Host[T], args []eval.Value[T]) eval.Value[T] {
			return m.Matrix(weylSpace(m, args[0], args[1]).U(m.Integer(args[2])))
		},
		"weyl_v": func(m eval.Host[T], args []eval.Value[T]) eval.Value[T] {
			return m.Matrix(weylSpace(m, args[0], args[1]).V(m.Integer(args[2])))
		},
		"radical": func(m eval.Host[T], args []eval.Value[T]) eval.Value[T] {
			return eval.Scalar(m.Must(weylSpace(m, args[0], m.Int(1)).Radical(m.Context(), m.Number(args[1]))))
		},
		"lax": func(m eval.Host[T], args []eval.Value[T]) eval.Value[T] {
			return m.Matrix(generalModel(m, args).Lax(m.Integer(args[2]), m.Number(args[3])))
		},
		"monodromy": func(m eval.Host[T], args []eval.Value[T]) eval.Value[T] {
			return m.Matrix(generalModel(m, args).Monodromy(m.Context(), m.Number(args[2])))
		},
		"monodromy_coefficient": func(m eval.Host[T], args []eval.Value[T]) eval.Value[T] {
			return m.Matrix(generalModel(m, args).Coefficient(m.Context(), m.Integer(args[2])))
		},
		"transfer": func(m eval.Host[T], args []eval.Value[T]) eval.Value[T] {
			return m.Matrix(generalModel(m, args).Transfer(m.Context(), m.Number(args[2])))
		},
		"t_eigenvalue": func(m eval.Host[T], args []eval.Value[T]) eval.Value[T] {
			return scalarList(generalState(m, args).Eigenvalue)
		},
		"t_left": func(m eval.Host[T], args []eval.Value[T]) eval.Value[T] {
			return m.Matrix(generalState(m, args).Left, nil)
		},
		"t_right": func(m eval.Host[T], args []eval.Value[T]) eval.Value[T] {
			return m.Matrix(generalState(m, args).Right, nil)
		},
		"b_lead": func(m eval.Host[T], args []eval.Value[T]) eval.Value[T] {
			return eval.Scalar(generalCorner(m, args).Lead)
		},
		"b_zeros": func(m eval.Host[T], args []eval.Value[T]) eval.Value[T] {
			return scalarList(generalCorner(m, args).Zeros)
		},
		"b_left": func(m eval.Host[T], args []eval.Value[T]) eval.Value[T] {
			return m.Matrix(generalCorner(m, args).Left(m.Context(), phases(m, args[2], args[3])))
		},
		"b_right": func(m eval.Host[T], args []eval.Value[T]) eval.Value[T] {
			return m.Matrix(generalCorner(m, args).Right(m.Context(), phases(m, args[2], args[3])))
		},
	}
}

func scalarList[T any](scalars []T) eval.Value[T] {
	items := make([]eval.Value[T], len(scalars))
	for k, x := range scalars {
		items[k] = eval.Scalar(x)
	}
	return eval.List(items)
}

func phases[T any](m eval.Host[T], first, rest eval.Value[T]) []int {
	return slices.Insert(m.Integers(rest), 0, m.Integer(first))
}

func weylSpace[T any](m eval.Host[T], order, length eval.Value[T]) *general.Space[T] {
	space, err := general.NewSpace(m.Arithmetic(), m.Integer(order), m.Integer(length))
	m.Check(err)
	return space
}

func generalModel[T any](m eval.Host[T], args []eval.Value[T]) *general.Model[T] {
	return remember(m, args[:2], func() (*general.Model[T], error) {
		order, rows := m.Integer(args[0]), m.Items(args[1])
		sites := make([]general.Site[T], len(rows))
		for j, row := range rows {
			p := m.Numbers(row)
			if len(p) != 5 {
				return nil, fmt.Errorf("a site is a list of 5 numbers, [a, b, c, d, kappa], but site %d has %d", j+1, len(p))
			}
			sites[j] = general.Site[T]{A: p[0], B: p[1], C: p[2], D: p[3], Kappa: p[4]}
		}
		return general.New(m.Arithmetic(), order, sites)
	})
}

func generalState[T any](m eval.Host[T], args []eval.Value[T]) *general.State[T] {
	found, err := generalModel(m, args).State(m.Context(), m.Integer(args[2]), m.Integer(args[3]))
	m.Check(err)
	return found
}

func generalCorner[T any](m eval.Host[T], args []eval.Value[T]) *general.Corner[T] {
	corner, err := generalModel(m, args).Corner(m.Context())
	m.Check(err)
	return corner
}
