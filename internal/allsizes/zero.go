package allsizes

import "slices"

// Search finds what the kernel cannot. Its answers are checked, so they may be wrong.
type Search interface {
	// Antidifference returns a G with G(k+1) - G(k) = t, or nil.
	Antidifference(a *Algebra, t, k *Term) *Term
	// Recurrences calls try with lists c for which Σ c[j]·t(u+j) may be zero,
	// until it returns true.
	Recurrences(a *Algebra, t, u *Term, try func(c []*Term) bool)
}

// attempt is the state of the proof of one claim.
type attempt struct {
	*reader
	search Search
	steps  []step // of the case at hand
}

// isZero reports a proof that t is zero, with at most that many nested inductions.
func (p *attempt) isZero(t *Term, inductions int) (proved bool) {
	before := len(p.steps)
	defer func() {
		if !proved {
			p.steps = p.steps[:before]
		}
	}()
	var tried []*Term
	for !p.formallyZero(t) {
		if aligned := p.Align(t); aligned != t {
			t = aligned
			continue
		}
		t = p.Add(p.Summands(t, holdsSum)...)
		like := nextSum(t, tried)
		switch {
		case like != nil:
		case p.cutoff(t):
			return p.note(step{rule: cutoff})
		case isDouble(closed(t)) && p.formallyZero(p.separate(t)):
			return p.note(step{rule: linearity})
		case inductions > 0 && p.induction(t, inductions-1):
			return true
		default:
			p.askForSigns(t)
			return false
		}
		k := p.index(like.Args[0])
		outside, inside := p.pull(t, like, k)
		if total := p.total(like, inside, k); outside != t && total != nil {
			t = p.Add(outside, total)
		} else {
			tried = append(tried, like)
		}
	}
	return true
}

// askForSigns asks for cases if t has a factor such as 1/(3 - n)!, which is zero
// at all sizes but a few.
func (a *Algebra) askForSigns(t *Term) {
	for _, s := range Walk(t, func(s *Term) bool { return !s.IsLong() }) {
		if s.Op == Reciprocal && len(s.integers) == 1 && s.integers[0].counter && a.integral(s.Args[0]) {
			a.atLeastZero(s.Args[0])
		}
	}
}

// nextSum prefers a sum over an index, which a sum over signs must follow inside.
func nextSum(t *Term, tried []*Term) *Term {
	longs := closed(t)
	for _, op := range []Op{Sum, Signs} {
		for _, s := range longs {
			if s.Op == op && !slices.ContainsFunc(tried, func(other *Term) bool { return other.Op == op && other.Args[0] == s.Args[0] }) {
				return s
			}
		}
	}
	return nil
}

// total returns the sum of t over the index or the family k, without a long sum, or nil.
func (p *attempt) total(like, t, k *Term) (total *Term) {
	asked, caught := catch[split](func() {
		if p.isZero(t, 0) {
			total = p.zero
			p.note(step{rule: linearity})
		} else if like.Op == Sum {
			total = p.telescope(t, k)
		}
	})
	if caught && asked.variable != k {
		panic(asked)
	}
	return total
}

// separate multiplies out the body of each sum, from the inside out. It takes out
// the factors that do not depend on the index, and sums what telescopes.
func (p *attempt) separate(t *Term) *Term {
	return p.rewrite(t, func(s *Term) *Term {
		if s.Op != Sum {
			return nil
		}
		k := p.index(s.Args[0])
		hasIndex := func(x *Term) bool { return x.Has(k) }
		return p.Add(each(p.Summands(p.separate(p.At(s, k)), hasIndex), func(summand *Term) *Term {
			factor, body := p.partition(summand, func(x *Term) bool { return !x.Has(k) && p.mayLeave(x, k.within) })
			var total *Term
			if !surely(func() bool { total = p.telescope(body, k); return total != nil }) {
				total = p.bind(sum, k.within, body, k)
			}
			return p.Mul(factor, total)
		})...)
	})
}

// maxEnds bounds the terms that are written out at each end of a sum.
const maxEnds = 3

// Rule TELESCOPE. If G is defined from lo to hi + 1, and t(k) = G(k+1) - G(k) from
// lo to hi, then the sum of t is G(hi+1) - G(lo). Where G has a pole at an end of
// the range, the terms there are written out. Nothing is assumed to vanish.
func (p *attempt) telescope(t, k *Term) *Term {
	if p.search == nil || len(k.within.Args) > 2 {
		return nil
	}
	found := p.search.Antidifference(p.Algebra, t, k)
	if found == nil {
		return nil
	}
	first, last := k.within.Args[0], k.within.Args[1]
	ends := p.grid(2, maxEnds)
	slices.SortStableFunc(ends, func(x, y []int) int { return x[0] + x[1] - y[0] - y[1] })
	for _, skipped := range ends {
		lo, hi := p.Plus(first, skipped[0]), p.Plus(last, -skipped[1])
		j := p.index(p.set(lo, p.Plus(hi, 1)))
		var g *Term
		if !succeeds(func() { g = p.defined(p.Substitute(found, j, k), append(p.older(t, k), j)) }) {
			continue
		}
		inner := p.index(p.set(lo, hi))
		at := func(x *Term) *Term { return p.Substitute(g, x, j) }
		if !p.atMost(p.Plus(lo, -1), hi) || !p.formallyZero(p.Add(p.Substitute(t, inner, k), at(inner), p.Neg(at(p.Plus(inner, 1))))) {
			return nil
		}
		term := func(x *Term) *Term { return p.Substitute(t, x, k) }
		before, _ := p.written(p.set(first, p.Plus(lo, -1)))
		after, _ := p.written(p.set(p.Plus(hi, 1), last))
		p.note(step{rule: telescope})
		return p.Add(append(each(append(before, after...), term), at(p.Plus(hi, 1)), p.Neg(at(lo)))...)
	}
	return nil
}

// older returns the variables of t but k.
func (a *Algebra) older(t, k *Term) []*Term {
	return slices.DeleteFunc(t.Integers(), func(v *Term) bool { return v == k })
}

// Rule RECURRENCE. If Σ c[j]·t(u+j) = 0 for all u, with j from 0 to J, if c[J] is
// never zero, and if t is zero at u = 0, …, J-1, then t is zero by induction on u.
// It is kept to terms without indices, whose sets could depend on u.
func (p *attempt) induction(t *Term, inductions int) (proved bool) {
	if p.search == nil || !all(t.integers, func(v *Term) bool { return v.counter }) {
		return false
	}
	var wanted []split // by the recurrences that failed
	for _, u := range t.integers {
		p.search.Recurrences(p.Algebra, t, u, func(c []*Term) bool {
			before := len(p.steps)
			asked, caught := catch[split](func() { succeeds(func() { proved = p.recurs(t, u, c, inductions) }) })
			if caught {
				wanted = append(wanted, asked)
			}
			if !proved {
				p.steps = p.steps[:before]
			}
			return proved
		})
		if proved {
			return true
		}
	}
	if wanted != nil {
		panic(wanted[0])
	}
	return false
}

func (p *attempt) recurs(t, u *Term, c []*Term, inductions int) bool {
	order, combination := len(c)-1, p.zero
	for j := range c {
		combination = p.Add(combination, p.Mul(p.defined(c[j], t.integers), p.Substitute(t, p.Plus(u, j), u)))
	}
	p.divisor(c[order])
	p.note(step{rule: recurrence, counter: u, coefficients: c})
	if !p.isZero(combination, inductions) {
		return false
	}
	for j := range order {
		if !p.isZero(p.Substitute(t, p.Int(j), u), inductions+1) {
			return false
		}
	}
	return true
}

// defined returns a term of the search, once it is sure to be defined for all
// values of its variables, which must be among those given.
func (a *Algebra) defined(t *Term, variables []*Term) *Term {
	if !all(t.integers, func(v *Term) bool { return slices.Contains(variables, v) }) {
		refuse("a term of the search has an unknown variable")
	}
	for _, s := range slices.Backward(Walk(t, always)) {
		switch {
		case s.Op >= Choice, s.Op == Pow && !a.integral(s.Args[1]), s.Op == Entry && !a.integral(s.Args[0]):
			refuse("a term of the search is of an unknown kind")
		case divides(s):
			a.divisor(s.Args[0])
		}
	}
	return t
}
