package document

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/formcheck/formcheck/internal/notation"
)

// The letters of a step need not be numbers. They may be elements of a group, cosets,
// residues or operators, of which other things are true.

// algebraic are words, or parts of them, by which a text on such things is known.
const algebraic = "subgroup, coset, abelian, morphism, permutation group, symmetric group, a ring, of rings, an ideal of, -adic, finite field, " +
	"divisor class, line bundle, indicator function, lie algebra"

// byItsAlgebra excuses a step that has only what a group or a ring has too, where it may be about one.
func (j *judge) byItsAlgebra(f *failure) string {
	isArithmetic := !strings.Contains(f.Text, "/") && f.Has&operations&^notation.Matrix == 0 && len(without(f.Calls, []string{"matrix", "abs"})) == 0
	isMatrix := func(side string) bool { return strings.Contains(side, "matrix(") }
	switch left, right := f.Sides[0].Text, f.Sides[1].Text; {
	case f.isMereProduct():
		return "it only multiplies letters, which may not commute"
	case isMatrix(left) != isMatrix(right) && f.defs == nil && !slices.ContainsFunc(f.Calls, func(name string) bool { return among(name, "det trace") }):
		return "it sets a matrix equal to something else"
	case isArithmetic:
		return j.algebraicTopic(algebraic)
	}
	return ""
}

// byItsTopic is the weak excuse, in such a text or in one on operators, for a step that has
// a capital, a matrix or an absolute value, and does no calculus.
func (j *judge) byItsTopic(f *failure) string {
	isCapital := func(name string) bool { return name[0] <= 'Z' }
	isSuspect := slices.ContainsFunc(f.Variables, isCapital) || f.features()&notation.Matrix != 0 || slices.Contains(f.Calls, "abs")
	if !isSuspect || f.Has&operations&^notation.Matrix != 0 {
		return ""
	}
	return j.algebraicTopic(algebraic + ", commutat")
}

func (j *judge) algebraicTopic(words string) string {
	for word := range strings.SplitSeq(words, ", ") {
		if j.document.mentions(j.Passage, word) {
			return `its letters may be no numbers, in a text that has "` + word + `"`
		}
	}
	return ""
}

// isMereProduct reports whether each side is a word in several letters, as ghg^-1 is.
func (a *attempt) isMereProduct() bool {
	if a.Calls != nil || a.Has != 0 || len(a.Variables) < 2 {
		return false
	}
	isWord := func(side notation.Side) bool { return mereProduct().MatchString(side.Text) }
	return isWord(a.Sides[0]) && isWord(a.Sides[1])
}

// mereProduct matches names and their integer powers, with a sign, brackets and nothing but * between them.
var mereProduct = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^-?([A-Za-z]\w*|[*()]|\^\d+|\^\(-\d+\))+$`) })
