// Package ising is all that knows the model of the paper by von Gehlen, Iorgov,
// Pakuliak, Shadura and Tykhyy. The engine is handed it as the one value Paper.
//
// The formulas are in package identities. Here are the functions that they call
// to reach the operators of package lattice, and the tuned form factors of
// package formfactor, and the figures of the report. docs/operators.md describes them.
package ising

import (
	_ "embed"
	"maps"
	"sync"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/identities"
	"github.com/formcheck/formcheck/internal/arith/degree"
	"github.com/formcheck/formcheck/internal/arith/double"
	"github.com/formcheck/formcheck/internal/arith/field"
	"github.com/formcheck/formcheck/internal/arith/ratfunc"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/paper"
)

//go:embed shortcuts.fc
var shortcuts string

// Paper is the one that formcheck certifies.
var Paper = &paper.Paper{
	Sources: identities.Sources(), Builtins: sync.OnceValue(builtins), Shortcuts: shortcuts,
	Revisions: []paper.Revision{
		// Its sum was read over i < j, and is printed over i ≤ j.
		{ID: "3", Hash: "sha256:0b221f3610dee8510c528e3b1b5a4d9ce28a7075f0611ca56a074d39d5189a24", Verdict: "holds"},
		// It had the variables of the general model.
		{ID: "23", Hash: "sha256:b69dc6d1e9b7f84439366c426a2b32c2e3b7a2ab2c1b13f6a09551bef3959b6f", Verdict: "misprint"},
		// Its printed sum ran over the corrected range.
		{ID: "50", Hash: "sha256:fbba1dd555051a470567404a9cc076dc36c0e0fa244cedc83fffc43a3a014ec5", Verdict: "misprint"},
		// Its sides stood the other way round.
		{ID: "67", Hash: "sha256:07e74b02eb7f2c983af05f3986e87c7b64d7bdab5dd33f1e1d87059b8c4bec20", Verdict: "restricted"},
	},
	Caveat: caveat, Legend: legend, Place: place, Figures: figures,
}

func builtins() *function.Table {
	return function.Standard().With(function.Family{
		Title:   "The paper's operators",
		Records: records(),
		Kernels: []function.Kernels{
			kernels[bigmath.Number](), kernels[field.Element](), kernels[degree.Element](), kernels[ratfunc.Element](), kernels[double.Number](),
			eval.Kernels[bigmath.Number](tunedKernels),
		},
	})
}

func kernels[T any]() eval.Kernels[T] {
	return sync.OnceValue(func() map[string]eval.Kernel[T] {
		all := isingKernels[T]()
		maps.Copy(all, chainKernels[T]())
		maps.Copy(all, generalKernels[T]())
		return all
	})
}
