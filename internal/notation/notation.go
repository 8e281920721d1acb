// Package notation turns a formula as it is written, in LaTeX, in a program or
// in everyday text, into the formula language. docs/notations.md has the rules.
//
// A text goes through these steps:
//
//  1. Its notation is detected, unless it is named (detect.go).
//  2. One of two grammars parses it into a tree whose nodes know their place in
//     the text. LaTeX has its own (tex*.go). All the others share one (code*.go),
//     and differ by a record in dialect.go. Both find functions in conventions.txt.
//  3. What the language cannot say directly is restated: dots (dots.go),
//     subscripts (family.go), antiderivatives and O(…) (restate.go).
//  4. The domains that the notation implies are gathered (implied.go), and the
//     tree is written as formula text (write.go). finish.go has these two steps in order.
//
// Where a text has several meanings the grammar asks the reader to choose, and
// steps 2 to 4 run again for each other answer (reader.go). The places in the
// tree lead back from a repaired formula to the user's own text (rewrite.go).
package notation

import (
	"fmt"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/suggest"
)

// Notation is a way to write formulas.
type Notation string

// The notations.
const (
	Formula     Notation = "formula"
	Text        Notation = "text" // as people type it, with Maple's and Maxima's spellings
	LaTeX       Notation = "latex"
	Mathematica Notation = "mathematica"
	Python      Notation = "python"
	Julia       Notation = "julia"
	MATLAB      Notation = "matlab"
	Fortran     Notation = "fortran"
	C           Notation = "c"
)

// Named returns the notation of that name. The empty name asks for detection.
func Named(name string) (Notation, error) {
	names := []string{"latex", "mathematica", "python", "julia", "matlab", "fortran", "c", "text", "formula"}
	others := map[string]Notation{
		"tex": LaTeX, "wolfram": Mathematica, "sympy": Python, "numpy": Python, "mpmath": Python,
		"octave": MATLAB, "c++": C, "cpp": C, "maple": Text, "maxima": Text,
	}
	switch lower := strings.ToLower(name); {
	case lower == "" || slices.Contains(names, lower):
		return Notation(lower), nil
	case others[lower] != "":
		return others[lower], nil
	}
	return "", fmt.Errorf("the notation %q is none of %s%s", name, strings.Join(names, ", "), suggest.Hint(name, names))
}

// Options say what is known about a text before it is read. Names are spelled as
// in the formula language.
type Options struct {
	From      Notation   // detected if empty
	Variables []string   // declared, and so never a constant or a special function
	Integers  []string   // those of them that C and Fortran divide as integers
	Bounded   []string   // those of them that have only bounds, and may yet be taken as integers
	Defined   []string   // defined without arguments, so that dy/dx has a meaning
	Families  []string   // x, if x[…] is given
	Functions []Function // the user's own

	// Symbols has commands of LaTeX, with their backslash, that stand for a variable
	// or a function, and the names of those.
	Symbols map[string]string

	// Expression says that a value is wanted. Then of a definition, as in
	// "E(q) = …" or a line of a program, only the right side is read.
	Expression bool

	// Loads, if set, says why the text, which parses in the formula language,
	// does not bind there. Otherwise the known functions decide that.
	Loads func() error
}

// Function is the head of a user's function. Its subscripts are its first
// arguments: f_n(x) has one of each, and is read as f(n, x).
type Function struct {
	Name             string
	Subscripts, Args int
}

// UnknownFunction is the cause of an error at f(x), y' or du/dx, if nothing says
// what the function is.
type UnknownFunction struct{ Name string }

func (e *UnknownFunction) Error() string {
	return fmt.Sprintf("%s is used as a function, but is not a known one", e.Name)
}

// Relation is what stands between two sides.
type Relation string

// The relations. In formula text the last two are written as =.
const (
	Equal     Relation = "="
	NotEqual  Relation = "!="
	Less      Relation = "<"
	LessEq    Relation = "<="
	Greater   Relation = ">"
	GreaterEq Relation = ">="
	Approx    Relation = "~="
	Defines   Relation = ":="
	Other     Relation = "~" // is asymptotic to, is proportional to, tends to
)

// Feature is a set of things that a formula holds.
type Feature uint

// The features.
const (
	Antiderivative Feature = 1 << iota
	Integral
	Derivative
	Series // a sum or a product, finite or not
	Limit
	Matrix
	Order // O(…), or a power series that ends in dots
	Dots
	PlusMinus
	Decimal
	Special        // a letter is read as the special function that it usually is
	GuessedProduct // y(t + 1) is read as y*(t + 1)
	Operator       // a symbol is bold, or has an arrow or a hat, and so may not commute
)

// Reading is one meaning of a text.
type Reading struct {
	From     Notation        // Formula, if Text is the user's own text
	Text     string          // an expression, or a chain of relations
	Givens   []string        // the clauses that the text implies, to follow the user's own
	Choices  []string        // how each ambiguity was settled
	Warnings []*syntax.Error // where it rests on a guess
	Rare     bool            // it is seldom meant, and worth trying only if the others fail

	Sides     []Side // as they are written
	Relations []Relation
	Variables []string // the free names, in the order of their first use
	Calls     []string
	Has       Feature

	source    *syntax.Source
	options   Options
	style     Notation   // in which a repair is written
	sides     []*node    // of Text
	steps     []Relation // between them
	isForeign bool       // some name in it has a meaning that the formula language lacks
}

// Side is a side of a relation.
type Side struct {
	Span      syntax.Span
	Text      string // empty if it has no value alone, as an antiderivative has none
	Variables []string
	Has       Feature
}

// Read returns the plausible readings of an expression or a chain of relations,
// the likeliest first. An error is a *syntax.Error with a place in source.
func Read(source *syntax.Source, o Options) ([]*Reading, error) {
	if o.From == "" {
		return detectAndRead(source, o)
	}
	return readFrom(source, o, o.From)
}

func readFrom(source *syntax.Source, o Options, from Notation) ([]*Reading, error) {
	if from == Formula {
		reading, err := readNative(source, o)
		if err != nil {
			return nil, err
		}
		return []*Reading{reading}, nil
	}
	return explore(source, o, from, func(r *reader) *Reading { return r.finish(r.grammar().claim()) })
}

// Shown returns the reading as one line in the formula language, or "" if that
// is how the user wrote it.
func (r *Reading) Shown() string {
	switch {
	case r.style == Formula:
		return ""
	case r.From == Formula:
		return r.Plain()
	case r.Givens != nil:
		return r.Text + " where " + strings.Join(r.Givens, ", ")
	}
	return r.Text
}

// Plain returns Text as the formula language prints it, without any pasted spelling.
func (r *Reading) Plain() string { return chainText(r.sides, r.steps) }

// Side returns a Plain expression, in brackets if a side of an equation needs them.
func (r *Reading) Side() string { return writer{}.at(syntax.WithoutLevel, r.sides[0]) }

// Says reports whether the reading is this expression, which is not yet bound.
func (r *Reading) Says(e syntax.Expr) bool { return meaningOf(r.sides[0]) == meaningOf(fromSyntax(e)) }

// Where returns the first place of a variable in the user's text.
func (r *Reading) Where(name string) syntax.Span {
	for _, side := range r.sides {
		if n := side.find(func(n *node) bool { return n.is(nameNode, name) && !n.at.isEmpty() }); n != nil {
			return syntax.Span{Source: r.source, Start: n.at.start, End: n.at.end}
		}
	}
	return r.Sides[0].Span
}

// CompareRare orders readings by their Rare, the rare ones last.
func CompareRare(x, y bool) int {
	switch {
	case x == y:
		return 0
	case x:
		return 1
	}
	return -1
}
