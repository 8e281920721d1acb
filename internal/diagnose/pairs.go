package diagnose

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
	"sort"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// There are too many pairs of changes to try them all. Three things find the
// likely ones from the values of the single changes at two rows:
//
//   - Changes of different factors multiply their effects, and changes of
//     different terms add them, so a sorted list gives each change its partner.
//   - A change that explains some rows by itself is searched on from.
//   - What is left of the budget goes to the pairs of common slips of which
//     one changes what the other works on.

// attempt is a guess with its outcomes at the two rows.
type attempt struct {
	guess
	first, second outcome
}

func (s *search) tryPairs(tried []attempt) {
	informative := slices.DeleteFunc(slices.Clone(s.sample), func(k int) bool { return !s.rows[k].differs || !s.rows[k].isInformative() })
	if len(informative) == 0 || !s.wants(2*costSlip) {
		return
	}
	// The first row is small, and the second has enough in it to show most changes.
	first, second := s.differing[0], slices.MaxFunc(informative[:(len(informative)+1)/2], func(j, k int) int { return cmp.Compare(s.shortestList(j), s.shortestList(k)) })
	for _, pitfall := range s.pitfalls {
		g := guess{form: pitfall}
		tried = append(tried, attempt{guess: g, first: s.formulaOf(g)(first)})
	}
	slices.SortStableFunc(tried, func(x, y attempt) int { return x.cost() - y.cost() })
	// The common changes go first, since the rare ones are most of the work. Those
	// that are also repeated would use up the budget of a large formula.
	const costCommon = costSlip + costRepeat
	done := 0
	for _, most := range []int{costCommon, costRare, costDearest} {
		for ; done < len(tried) && tried[done].cost() <= most && !s.isSpent(); done++ {
			if a := &tried[done]; a.first.failure == failError {
				a.second = a.first
			} else {
				a.second = s.formulaOf(a.guess)(second)
			}
		}
		s.tryWithTransforms(tried[:done], first, second)
		s.tryPartners(tried[:done], first, second)
		if s.isSettled() {
			return
		}
		s.tryOnFrom(tried[:done], first, second, most)
		if s.isSettled() {
			return
		}
		switch {
		case most == costCommon && len(s.agreeing) > 0:
			s.tryNested(s.neutralWhereRight(tried[:done]), first)
		case most == costRare && len(s.agreeing) == 0:
			s.tryNested(slices.DeleteFunc(slices.Clone(tried), func(a attempt) bool { return a.cost() > costCommon || !s.hasEffect(a.first, first) }), first)
		}
		if s.isSettled() {
			return
		}
	}
}

// probeRows is how many rows show whether a change has an effect.
const probeRows = 6

// neutralWhereRight keeps the attempts that leave some agreeing rows alone. They
// are few, so that those without an effect of their own can be kept too.
func (s *search) neutralWhereRight(tried []attempt) []attempt {
	return slices.DeleteFunc(slices.Clone(tried), func(a attempt) bool {
		if a.first.failure == failError || s.isSpent() {
			return true
		}
		formula := s.formulaOf(a.guess)
		return slices.ContainsFunc(spread(s.agreeing, probeRows), func(k int) bool { return !s.passes(a.guess, k, formula(k)) })
	})
}

// hasEffect reports whether an outcome differs from the right value of its row.
func (s *search) hasEffect(x outcome, k int) bool {
	want := s.rows[k].want
	return x.failure != failError && cmplx.Abs(x.Value-want) > fitNoise*cmplx.Abs(want)
}

func (s *search) isSettled() bool { return len(s.found) > 0 && s.found[0].region == 0 }

// shortestList is the length of a row's shortest list.
func (s *search) shortestList(k int) int {
	shortest := math.MaxInt
	for c, column := range s.Columns {
		if column.List {
			shortest = min(shortest, len(s.rows[k].Cells[c]))
		}
	}
	return shortest
}

func (s *search) tryWithTransforms(tried []attempt, first, second int) {
	for _, transform := range fixedTransforms() {
		for _, a := range tried {
			a.transform = transform
			if s.passes(a.guess, first, a.first) && s.passes(a.guess, second, a.second) {
				s.offer(a.guess)
			}
		}
	}
}

// mostPartners bounds the pairs that one way of combining may propose.
const mostPartners = 20_000

// tryPartners tries the pairs whose effects, multiplied or added, give the
// user's values at both rows.
func (s *search) tryPartners(tried []attempt, first, second int) {
	logarithm := func(z complex128) float64 { return math.Log(cmplx.Abs(z)) }
	realPart := func(z complex128) float64 { return real(z) }
	var pairs []guess
	for _, measure := range []func(complex128) float64{logarithm, realPart} {
		for _, f := range s.forms {
			pairs = append(pairs, s.partners(f, tried, [2]int{first, second}, measure)...)
		}
	}
	slices.SortStableFunc(pairs, func(x, y guess) int { return x.cost() - y.cost() })
	for _, g := range pairs {
		s.offer(g)
	}
}

func (s *search) partners(f *form, tried []attempt, rows [2]int, measure func(complex128) float64) (pairs []guess) {
	type effect struct {
		*attempt
		at [2]float64
	}
	var origin, target, tolerance [2]float64
	for j, k := range rows {
		r := &s.rows[k]
		origin[j] = measure(r.want)
		target[j] = measure(r.got) - origin[j]
		size := cmplx.Abs(r.got)
		tolerance[j] = math.Abs(measure(complex(size+r.tolerance(size, fitNoise), 0)) - measure(complex(size, 0)))
	}
	var effects []effect
	for k := range tried {
		a := &tried[k]
		e := effect{a, [2]float64{measure(a.first.Value) - origin[0], measure(a.second.Value) - origin[1]}}
		hasEffect := math.Abs(e.at[0]) > tolerance[0] || math.Abs(e.at[1]) > tolerance[1]
		if (a.form == f || a.form.isPitfall) && a.first.failure|a.second.failure == 0 && hasEffect && isFinite(complex(e.at[0], e.at[1])) {
			effects = append(effects, e)
		}
	}
	sorted := slices.SortedStableFunc(slices.Values(effects), func(x, y effect) int { return cmp.Compare(x.at[1], y.at[1]) })
	seen := map[*attempt]bool{}
	for _, x := range effects {
		seen[x.attempt] = true
		wanted := target[1] - x.at[1]
		for _, y := range sorted[sort.Search(len(sorted), func(k int) bool { return sorted[k].at[1] >= wanted-tolerance[1] }):] {
			if y.at[1] > wanted+tolerance[1] || len(pairs) >= mostPartners {
				break
			}
			switch {
			case seen[y.attempt] || !(math.Abs(x.at[0]+y.at[0]-target[0]) <= tolerance[0]) || x.form.isPitfall && y.form.isPitfall:
			case y.form.isPitfall:
				pairs = append(pairs, y.with(x.changes...))
			default:
				pairs = append(pairs, x.with(y.changes...))
			}
		}
	}
	return pairs
}

const (
	// mostLeads are scored on leadRows each, and bestLeads of them followed.
	mostLeads, leadRows, bestLeads = 60, 16, 3
)

// tryOnFrom takes the guesses that explain the most rows, up to their signs, and
// tries each with a second change, of at most that cost.
func (s *search) tryOnFrom(tried []attempt, first, second, most int) {
	type lead struct {
		guess
		missed []int
	}
	hasModulus := func(k int, x outcome) bool {
		r, size := &s.rows[k], cmplx.Abs(x.Value)
		return x.failure == 0 && math.Abs(size-cmplx.Abs(r.got)) <= r.tolerance(size, fitNoise)
	}
	var leads []lead
	rows := spread(s.sample, leadRows)
	for _, a := range tried {
		if len(leads) < mostLeads && (hasModulus(first, a.first) || hasModulus(second, a.second)) {
			formula := s.formulaOf(a.guess)
			leads = append(leads, lead{a.guess, slices.DeleteFunc(slices.Clone(rows), func(k int) bool { return hasModulus(k, formula(k)) })})
		}
	}
	slices.SortStableFunc(leads, func(x, y lead) int { return len(x.missed) - len(y.missed) })
	leads = slices.CompactFunc(leads, func(x, y lead) bool { return x.form == y.form && slices.Equal(x.missed, y.missed) })
	for _, l := range leads[:min(len(leads), bestLeads)] {
		formula := s.formulaOf(l.guess)
		k := slices.IndexFunc(s.sample, func(k int) bool { return s.rows[k].isInformative() && !s.passes(l.guess, k, formula(k)) })
		if k < 0 {
			continue
		}
		s.tryTransforms(l.guess)
		for _, c := range s.changesOf(l.form) {
			if c.cost <= most && s.wants(l.cost()+c.cost) {
				s.try(l.with(c), s.sample[k])
			}
		}
	}
}

// hasEffectThroughout reports whether an attempt changes each of some differing rows.
func (s *search) hasEffectThroughout(a attempt) bool {
	if !s.hasEffect(a.first, s.differing[0]) || s.isSpent() {
		return false
	}
	formula := s.formulaOf(a.guess)
	return !slices.ContainsFunc(spread(s.differing, probeRows), func(k int) bool { return !s.hasEffect(formula(k), k) })
}

// tryNested tries the pairs whose effects do not separate, at the first row k.
func (s *search) tryNested(tried []attempt, k int) {
	for _, f := range s.forms {
		var outers []attempt
		var reached [][]*syntax.Def
		for _, a := range tried {
			if a.form == f || a.form.isPitfall && f == s.forms[0] {
				outers, reached = append(outers, a), append(reached, s.reachedBy(a.guess))
			}
		}
		for _, inner := range outers {
			if inner.form != f || !s.hasEffectThroughout(inner) {
				continue
			}
			for j, outer := range outers {
				if inner.liesIn(outer.guess, reached[j]) && s.wants(inner.cost()+outer.cost()) {
					s.try(outer.with(inner.changes...), k)
				}
			}
		}
	}
}

// reachedBy returns the definitions on which the effect of a guess depends.
func (s *search) reachedBy(g guess) (defs []*syntax.Def) {
	if g.form.isPitfall || g.changes[0].edits[0].context == nil {
		return s.library.Under(g.form.Def)
	}
	for _, at := range g.changes[0].edits {
		defs = append(defs, s.defsUnder(cmp.Or(at.context, at.node))...)
	}
	return defs
}

// liesIn reports whether the one change of g is in a part that outer works on.
func (g guess) liesIn(outer guess, reached []*syntax.Def) bool {
	own := g.changes[0].edits[0]
	if slices.Contains(reached, own.def) {
		return true
	}
	return outer.changes != nil && slices.ContainsFunc(outer.changes[0].edits, func(at edit) bool {
		return at.context != nil && at.context.Where().Holds(own.node.Where())
	})
}
