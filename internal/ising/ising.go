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
