// Package paper says what a paper is to the engine, which knows no particular one.
package paper

import (
	"io/fs"

	"github.com/formcheck/formcheck/internal/formula/function"
)

// Paper is a folder of .fc files, with what cannot be said in them. The files
// give its title and its authors.
type Paper struct {
	Sources fs.FS
	// Builtins returns the table of functions, with those that the paper adds.
	Builtins func() *function.Table
	// Shortcuts is a .fc text that defines the functions whose value is built
	// in. An expression that needs no others is spared the loading of Sources.
	Shortcuts string
	// Revisions are the statements that an earlier release stated so differently
	// that its verdict or its witnesses no longer apply.
	Revisions []Revision

	// The rest is for reports, and may be empty.

	Caveat string // which text of the paper was checked
	Legend string // what an author must know to read a witness
	// Place describes a display whose id the paper does not print, and returns ""
	// for any other.
	Place   func(id string) string
	Figures func() []Figure
}

// Revision is a statement as an earlier release had it, with the verdict that it
// got. A certificate that records those is no forgery.
type Revision struct{ ID, Hash, Verdict string }
