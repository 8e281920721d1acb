package diagnose

import (
	"slices"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// traits say what a function holds beside arithmetic and elementary functions.
type traits struct {
	// isApproximated is true of an integral, a series or a limit, which a program
	// computes by some method of limited accuracy.
	isApproximated bool
	hasDerivative  bool
	// needsBalls says that even in doubles some of the work is done in balls.
	needsBalls bool
}

func traitsOf(library *formula.Library, def *syntax.Def) (t traits) {
	seen := []*syntax.Def{def}
	for k := 0; k < len(seen); k++ {
		for node := range syntax.Walk(seen[k].Body) {
			if callee := syntax.Callee(node); callee != nil && !slices.Contains(seen, callee) {
				seen = append(seen, callee)
			}
			switch e := node.(type) {
			case *syntax.Integral, *syntax.Limit:
				t.isApproximated = true
			case *syntax.Binary:
				t.isApproximated = t.isApproximated || syntax.IsUnbounded(e)
			case *syntax.Call:
				record := library.Record(e)
				t.hasDerivative = t.hasDerivative || e.IsDerivative()
				t.needsBalls = t.needsBalls || record != nil && record.Ball != nil
			}
		}
	}
	t.needsBalls = t.needsBalls || t.isApproximated
	return t
}

// withoutStandard drops the definitions of the standard library, which a user's
// program calls and does not transcribe.
func withoutStandard(defs []*syntax.Def) []*syntax.Def {
	return slices.DeleteFunc(slices.Clone(defs), func(def *syntax.Def) bool {
		record := function.Standard().Find(def.Name, len(def.Args))
		return record != nil && record.Defined && formula.Standard(def.Name, len(def.Args)) == def
	})
}
