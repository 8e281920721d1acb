package document

import (
	"cmp"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/notation"
)

// attempt is a reading with some definitions put in.
type attempt struct {
	*reading
	defs        []*definition
	left, right []string // the keys that are still free on each side, sorted
	rank        int      // the sum of the places of defs among their rivals
}

func newAttempt(r *reading) *attempt {
	a := &attempt{reading: r}
	keys := func(side notation.Side) []string {
		keys := slices.DeleteFunc(slices.Clone(side.Variables), func(name string) bool { return !slices.Contains(r.Variables, name) })
		for _, key := range r.functions {
			if side.Text == "" || slices.Contains(identifier().FindAllString(side.Text, -1), key[:len(key)-len("()")]) {
				keys = append(keys, key)
			}
		}
		return union(keys, nil)
	}
	a.left, a.right = keys(r.Sides[0]), keys(r.Sides[1])
	return a
}

func union(x, y []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(x, y))))
}

func without(x, y []string) []string {
	return slices.DeleteFunc(slices.Clone(x), func(key string) bool { return slices.Contains(y, key) })
}

// free returns the keys that are left of these when the definitions are put in.
func (a *attempt) free(keys []string) (free []string) {
	// No definition uses one that was put in before it is itself, unless that has been replaced already.
	free = keys
	for changed := true; changed; {
		changed = false
		for _, def := range a.defs {
			if slices.Contains(free, def.key()) {
				free, changed = union(without(free, []string{def.key()}), def.uses), true
			}
		}
	}
	return free
}

// with returns the attempt with one more definition, or nil if that would go in a circle.
func (a *attempt) with(def *definition, rank int) *attempt {
	isUsed := slices.ContainsFunc(a.defs, func(other *definition) bool {
		return other.from == def.from && def.from != nil && other.name != def.name
	})
	if isUsed || slices.Contains(a.free(def.uses), def.key()) {
		return nil
	}
	next := &attempt{reading: a.reading, defs: append(slices.Clip(a.defs), def), rank: a.rank + rank}
	next.left, next.right = next.free(a.left), next.free(a.right)
	return next
}

// undefined returns the key of a function, or the name in a substitution, that still lacks its definition, or "".
func (a *attempt) undefined() string {
	keys := slices.Concat(a.left, a.right)
	if k := slices.IndexFunc(keys, func(key string) bool { return isFunctionKey(key) || key == a.substitution.name }); k >= 0 {
		return keys[k]
	}
	return ""
}

// oneSided returns the variables that only the left side has, and those of the right.
func (a *attempt) oneSided() (left, right []string) {
	return without(a.left, a.right), without(a.right, a.left)
}

// mismatch is 0 if the sides have the same variables. One that a single side has
// may cancel; that both have such is far less likely.
func (a *attempt) mismatch() int {
	const bothSides = 3
	left, right := a.oneSided()
	return len(left) + len(right) + bothSides*min(len(left), len(right))
}

// isHopeless reports whether the sides cannot be equal, to judge by their variables.
func (a *attempt) isHopeless() bool {
	left, right := a.oneSided()
	isBare := func(side int, own []string) bool { return slices.Contains(own, a.Sides[side].Text) }
	return len(left) > 0 && len(right) > 0 && a.defs != nil && (len(left) == len(a.left) || len(left)+len(right) > 2) || isBare(0, left) || isBare(1, right)
}

func (a *attempt) variables() []string {
	return union(slices.Concat(a.left, a.right), a.free(a.Variables))
}

// isClosed reports whether the attempt has no variables but units.
func (a *attempt) isClosed() bool {
	return !slices.ContainsFunc(a.variables(), func(name string) bool { return !isUnit(name) })
}

func (a *attempt) features() notation.Feature {
	has := a.Has
	for _, def := range a.defs {
		has |= def.has
	}
	return has
}

// operations are what an author evaluates, and does not merely state.
const operations = notation.Antiderivative | notation.Integral | notation.Derivative | notation.Series | notation.Limit | notation.Matrix

// isEvaluated reports whether the step itself works something out, or expands it.
func (a *attempt) isEvaluated() bool { return a.Has&(operations|notation.Dots|notation.Order) != 0 }

// isDear reports whether one value may cost thousands of terms.
func (a *attempt) isDear() bool {
	return a.features()&(notation.Integral|notation.Limit|notation.Special) != 0 || slices.ContainsFunc(a.texts(), mentionsInfinity)
}

func mentionsInfinity(text string) bool {
	return slices.Contains(identifier().FindAllString(text, -1), "inf")
}

func (a *attempt) texts() []string { return append(a.using(), a.Text) }

func (a *attempt) using() (texts []string) {
	for _, def := range a.defs {
		texts = append(texts, def.String())
	}
	return texts
}

// implied returns the clauses that the notation implies for the variables that are left.
func (a *attempt) implied() (clauses []string) {
	all := a.Givens
	for _, def := range a.defs {
		all = slices.Concat(all, def.givens)
	}
	for _, clause := range all {
		name := declaredBy(clause)
		isDefined := slices.ContainsFunc(a.defs, func(def *definition) bool { return def.key() == name })
		isRepeated := slices.ContainsFunc(clauses, func(other string) bool {
			return other == clause || declares(other) && declares(clause) && declaredBy(other) == name
		})
		if !isDefined && !isRepeated {
			clauses = append(clauses, clause)
		}
	}
	return clauses
}

// explanation says what the names that the author did not write stand for.
func (a *attempt) explanation() string {
	notes := a.notes
	for _, def := range a.defs {
		notes = slices.Concat(notes, without(def.notes, notes))
	}
	return strings.Join(notes, "; ")
}

func byPromise(x, y *attempt) int {
	return cmp.Or(cmp.Compare(x.mismatch(), y.mismatch()), cmp.Compare(len(x.defs)+x.rank, len(y.defs)+y.rank))
}

// The bounds on the search for the definitions that a step needs.
const (
	maxExpansions  = 24
	maxDefinitions = 8
)

// attempts returns the reading with no more definitions than its functions need,
// which is nil if one has none, and then with others, the most promising first.
func (d *Document) attempts(r *reading, e *entry) (plain *attempt, others []*attempt) {
	open, seen := []*attempt{newAttempt(r)}, map[[maxDefinitions]*definition]bool{}
	rivals, independent := map[string][]*definition{}, r.differentiatesBy()
	for k := 0; k < maxExpansions && len(open) > 0; k++ {
		best := slices.Index(open, slices.MinFunc(open, byPromise))
		if plain == nil {
			best = 0
		}
		a := open[best]
		open = slices.Delete(open, best, best+1)
		keys := union(a.left, a.right)
		switch key := a.undefined(); {
		case key != "":
			keys = []string{key}
		case plain == nil:
			plain = a
		default:
			others = append(others, a)
		}
		var found []*attempt
		for _, key := range without(keys, independent) {
			if _, known := rivals[key]; !known {
				rivals[key] = d.candidates(key, e)
			}
			for rank, def := range rivals[key] {
				isUnrelated := key == r.substitution.name && !slices.Contains(def.uses, r.substitution.by)
				if isUnrelated || len(a.defs) == maxDefinitions || (a.pins(def) || def.isOpaque) && a.features()&operations != 0 {
					continue
				}
				if next := a.with(def, rank); next != nil && !seen[next.identity()] {
					seen[next.identity()], found = true, append(found, next)
				}
			}
		}
		open = append(found, open...)
	}
	others = append(others, slices.DeleteFunc(open, func(a *attempt) bool { return a.undefined() != "" })...)
	others = slices.DeleteFunc(others, (*attempt).isHopeless)
	slices.SortStableFunc(others, byPromise)
	return plain, others
}

// identity is the same for the same definitions in any order.
func (a *attempt) identity() (defs [maxDefinitions]*definition) {
	copy(defs[:], a.defs)
	slices.SortFunc(defs[:len(a.defs)], func(x, y *definition) int { return cmp.Compare(x.key(), y.key()) })
	return defs
}

// pins reports whether a definition sets a variable of both sides to a number, or to
// another such variable. A step that needs it is an equation with a solution, and no identity.
func (a *attempt) pins(def *definition) bool {
	isShared := func(name string) bool { return slices.Contains(a.left, name) && slices.Contains(a.right, name) }
	return def.args == nil && isShared(def.name) && (def.isValue() || isShared(def.body))
}

// pinning returns such a definition among those that were put in, or nil.
func (a *attempt) pinning() *definition {
	before := newAttempt(a.reading)
	for _, def := range a.defs {
		if before.pins(def) {
			return def
		}
		before = before.with(def, 0)
	}
	return nil
}
