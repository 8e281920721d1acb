package diagnose

import (
	"math/cmplx"
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// A paper gives some definitions in two ways, and a slip in one way need not
// be a small edit of the other. So slips are also made in each rewriting of a
// definition: an edit whose replacement stands for the whole body.

// rewritings returns the other ways to write def that leave a form right. What a
// definition without arguments is claimed to equal is a result, not a spelling.
func (s *search) rewritings(f *form, def *syntax.Def) (edits []edit) {
	if len(def.Args) == 0 {
		return nil
	}
	add := func(in *syntax.Def, e syntax.Expr) {
		at := edit{def: in, body: e, node: def.Body, replacement: e}
		isKnown := func(other edit) bool { return syntax.Format(other.body) == syntax.Format(e) }
		if !slices.Contains(s.defsUnder(e), def) && !slices.ContainsFunc(edits, isKnown) && s.leavesAlone(f, at) {
			edits = append(edits, at)
		}
	}
	if def.Owner != nil {
		for _, claim := range def.Owner.Claims {
			if claim.Relation == syntax.Equal && isOwnHead(claim.Left, def) {
				add(def, claim.Right)
			}
		}
	}
	for _, function := range s.library.Functions {
		if len(function.Forms) < 2 || !isOwnHead(generalCase(function.Forms[0].Def.Body), def) {
			continue
		}
		for _, other := range function.Forms[1:] {
			add(other.Def, other.Def.Body)
		}
	}
	return edits
}

// isOwnHead reports whether e uses def with the very names of its arguments.
func isOwnHead(e syntax.Expr, def *syntax.Def) bool {
	return syntax.Callee(e) == def && syntax.Format(e) == def.Head()
}

func generalCase(e syntax.Expr) syntax.Expr {
	if cases, ok := e.(*syntax.Cases); ok {
		return generalCase(cases.Else)
	}
	return e
}

// defsUnder returns the definitions that e uses, directly or not.
func (s *search) defsUnder(e syntax.Expr) (defs []*syntax.Def) {
	for node := range syntax.Walk(e) {
		def := syntax.Callee(node)
		if name, ok := node.(*syntax.Name); ok && def == nil && !name.Constant {
			def = s.library.Lookup(name.Source, name.Name, 0)
		}
		if def == nil || slices.Contains(defs, def) {
			continue
		}
		for _, d := range append([]*syntax.Def{def}, s.library.Under(def)...) {
			if !slices.Contains(defs, d) {
				defs = append(defs, d)
			}
		}
	}
	return defs
}

// leavesAlone reports whether a form keeps its values at some rows if rewritten.
// A claim may hold on a part of the function's domain alone.
func (s *search) leavesAlone(f *form, rewriting edit) bool {
	plain, rewritten := s.formulaOf(guess{form: f}), s.formulaOf(guess{form: f, changes: []*change{{rewriting: rewriting}}})
	return !slices.ContainsFunc(spread(s.sample, probeRows), func(k int) bool {
		x, y := plain(k), rewritten(k)
		return x.failure != y.failure || cmplx.Abs(x.Value-y.Value) > mostNoise*cmplx.Abs(x.Value)+x.Noise
	})
}

// slipsIn returns the slips of a rewriting and of the definitions under it.
func (s *search) slipsIn(rewriting edit) []slip {
	slips := slices.Clone(s.slipsOf(rewriting.def, rewriting.body))
	for _, def := range withoutStandard(s.defsUnder(rewriting.body)) {
		slips = append(slips, s.slipsOf(def, def.Body)...)
	}
	for k := range slips {
		c := *slips[k].change
		c.rewriting, c.cost = rewriting, c.cost+costRewriting
		slips[k].change = &c
	}
	return slips
}
