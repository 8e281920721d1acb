package ising

import (
	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/ising/formfactor"
)

// tunedKernels exist in balls alone. Their arguments are n, the couplings, ns and r.
func tunedKernels() map[string]eval.Kernel[bigmath.Number] {
	type (
		host  = eval.Host[bigmath.Number]
		value = eval.Value[bigmath.Number]
	)
	precision := func(m host) bigmath.Precision { return m.Arithmetic().(eval.Enclosing[bigmath.Number]).Precision() }
	states := func(m host, n, ns, r value) formfactor.States {
		return formfactor.States{N: m.Integer(n), NS: m.Integers(ns), R: m.Integers(r)}
	}
	return map[string]eval.Kernel[bigmath.Number]{
		"tuned_chain": func(m host, args []value) value {
			z, err := formfactor.Chain(m.Context(), precision(m), states(m, args[0], args[2], args[3]), m.Number(args[1]))
			return eval.Scalar(m.Must(z, ball.Translate(err, "the form factor")))
		},
		"tuned_lattice": func(m host, args []value) value {
			z, err := formfactor.Lattice(m.Context(), precision(m), states(m, args[0], args[3], args[4]), m.Number(args[1]), m.Number(args[2]))
			return eval.Scalar(m.Must(z, ball.Translate(err, "the form factor")))
		},
	}
}
