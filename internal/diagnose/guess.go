package diagnose

import (
	"slices"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/mutate"
)

// The cost of a guess says how far-fetched it is. The parts of one add up.
const (
	costKnown      = 1 // a misprint, a pitfall, or a plain function of the value
	costSlip       = 2
	costRare       = 4
	costRepeat     = 1 // of making one edit in each like place
	costRegion     = 2 // of making an edit in a part of the domain alone
	costProjection = 1 // of a re or an abs that the form does not have
	costRewriting  = 1 // of spelling a definition in its second way
	costDearest    = costRare + costRepeat
)

// change is one edit, or the same edit in several places.
type change struct {
	words func() string
	cost  int
	edits []edit
	kind  mutate.Kind // empty unless it is made of slips
	alike []slip      // those that it is made of, if it repeats one
	// rewriting, if it has a node, brings in the body that the edits lie in or under.
	rewriting edit
}

func newChange(words func() string, cost int, edits []edit) *change {
	return &change{words: words, cost: cost, edits: edits}
}

// edit is one replaced node, in the body of a definition or of a form.
type edit struct {
	def                     *syntax.Def // nil for an edit that is not shown
	body, node, replacement syntax.Expr
	context                 syntax.Expr // the least that the edit changes the value of
}

// guess is a formula that may have given the user's numbers.
type guess struct {
	form      *form // nil for the right values themselves
	changes   []*change
	transform *transform

	// These are found while it is tested.
	projection  arith.Function
	reprojected bool // otherwise than its form
	region      int  // the cost of the place, if the guess is for that alone
	failures    failure
	digits      float64 // that it accounts for
	keystrokes  int
}

func (g guess) cost() (total int) {
	for _, c := range g.changes {
		total += c.cost
	}
	if g.form != nil && g.form.isPitfall {
		total += costKnown
	}
	if g.reprojected {
		total += costProjection
	}
	if g.projection == anyBranch && g.isPlain() {
		total += costRare // it fits any loss of a sign in those rows, which an edit says better
	}
	if g.transform != nil {
		total += g.transform.cost
	}
	return total + g.region
}

// isPlain reports whether the guess is a right formula, but for its projection.
func (g guess) isPlain() bool { return g.changes == nil && g.transform == nil && !g.form.isPitfall }

// replacements returns the edits of all changes, and whether no two replace one node.
func (g guess) replacements() (syntax.Edits, bool) {
	edits := syntax.Edits{}
	for _, c := range g.changes {
		for _, s := range c.edits {
			if edits[s.node] != nil {
				return nil, false
			}
			edits[s.node] = s.replacement
		}
	}
	for _, c := range g.changes {
		if at := c.rewriting; at.node != nil {
			if other := edits[at.node]; other != nil && other != at.replacement {
				return nil, false
			}
			edits[at.node] = at.replacement
		}
	}
	return edits, true
}

func (g guess) with(changes ...*change) guess {
	return guess{form: g.form, changes: slices.Concat(g.changes, changes), transform: g.transform}
}
