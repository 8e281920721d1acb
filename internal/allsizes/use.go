package allsizes

import (
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// Rule USE. A hint is an expression H in which an instance stands for the left
// side minus the right side of a claim, at a point of that claim's domain. If the
// claims are proved, each instance that is defined is 0. So if H is zero with 0 for
// each instance, and the goal minus H is zero, then the goal is zero.
//
// A proof leaves out the points where one of its own divisors vanishes. They fill
// no open set, so a claim follows there by continuity, if both sides are defined.
// That needs two things. No condition may depend on a continuous variable. And a
// branch cut must do no harm: no rule asks which root or logarithm is taken, but
// for positive constants, so the cuts may be moved away from the point.
//
// Rule INDUCTION. The claim itself may be an instance, at a point where the sum of
// its integer variables is smaller and at least 0. The cases cover the domain, so
// no point of it can be a least one at which the claim fails.

// byHint reports a proof that goal is zero, for the claim's variables in s.
func (p *attempt) byHint(goal *Term, hint *syntax.Proof, s *scope, lemma func(*syntax.Instance) *syntax.Claim) bool {
	measure := p.measure(hint.Claim, s)
	read := func(instance func(*syntax.Instance, *scope) *Term) *Term {
		p.instance = instance
		defer func() { p.instance = nil }()
		inner := s
		for _, given := range hint.Givens {
			inner = inner.with(given.Name, p.value(given.Expr, inner))
		}
		return p.term(hint.By, inner)
	}
	if !p.isZero(read(func(*syntax.Instance, *scope) *Term { return p.zero }), 0) {
		refuse("the hint is not 0 when its instances are")
	}
	combination := read(func(e *syntax.Instance, s *scope) *Term {
		claim := lemma(e)
		point := p.point(claim, e, s)
		if claim == hint.Claim {
			if smaller := p.measure(claim, point); !p.atLeastZero(smaller) || p.atMost(measure, smaller) {
				refuse("(%s) is used in its own proof at a size that is not smaller", claim.ID)
			}
		}
		p.note(step{rule: use, claim: claim})
		return p.difference(claim, point)
	})
	return p.isZero(p.Sub(goal, combination), 0)
}

func (r *reader) difference(claim *syntax.Claim, s *scope) *Term {
	if claim.Relation != syntax.Equal {
		refuse("(%s) is no equation", claim.ID)
	}
	return r.Sub(r.term(claim.Left, s), r.term(claim.Right, s))
}

func (r *reader) measure(claim *syntax.Claim, s *scope) *Term {
	total := r.zero
	for _, clause := range claim.Domain {
		if rangeOf(clause) != nil {
			total = r.Add(total, as[*Term](s.find(clause.Name), "a number"))
		}
	}
	return total
}

// point returns the variables of an instance, which must lie in the domain of its
// claim. One that the instance does not set keeps the value that it has in s.
func (r *reader) point(claim *syntax.Claim, e *syntax.Instance, s *scope) (point *scope) {
	given := s
	for _, binding := range e.Bindings {
		if !slices.ContainsFunc(claim.Domain, func(c syntax.Clause) bool { return c.Declares() && c.Kind != syntax.Let && c.Name == binding.Name }) {
			refuse("(%s) has no variable %s to set", claim.ID, binding.Name)
		}
		given = given.with(binding.Name, r.value(binding.Value, s))
	}
	for k, clause := range claim.Domain {
		v, inside := given.find(clause.Name), true
		switch {
		case !clause.Declares():
			inside = r.meets(clause, point)
		case clause.Kind == syntax.Let:
			v = r.value(clause.Expr, point)
		case v == nil:
			refuse("an instance of (%s) does not set %s", claim.ID, clause.Name)
		case clause.Keys != nil:
			members := r.rekeyed(as[*list](v, "a list for "+clause.Name), r.keys(clause.Keys, point))
			v, inside = members, clause.Kind != syntax.Element || r.allAmong(members, r.list(clause.Expr, point))
		case slices.Contains(sizes(claim.Domain), k):
			x := r.integer(r.settle(as[*Term](v, "a number for "+clause.Name)))
			lo, hi := r.ends(clause, point)
			v, inside = x, (lo == nil || r.atMost(lo, x)) && (hi == nil || r.atMost(x, hi))
		default:
			x := as[*Term](v, "a number for "+clause.Name)
			inside = clause.Kind != syntax.Element || r.member(r.list(clause.Expr, point), r.settle(x))
		}
		if !inside {
			refuse("an instance of (%s) lies outside its domain: %s", claim.ID, syntax.FormatDomain(claim.Domain[k:k+1]))
		}
		if clause.Declares() {
			point = point.with(clause.Name, v)
		}
	}
	return point
}

// rekeyed returns the items of l, in order, as a family with those keys.
func (r *reader) rekeyed(l *list, keys *Term) *list {
	if l.family && l.parts[0].set == keys {
		return l
	}
	if len(keys.Args) > 2 || !r.equal(r.length(l), r.size(keys)) {
		refuse("a list in an instance has the wrong length")
	}
	return family(keys, func(key *Term) *Term { return r.item(&list{parts: l.parts}, r.Plus(r.Sub(key, keys.Args[0]), 1)) })
}

func (r *reader) allAmong(members, options *list) bool {
	among := true
	r.cover(members.parts[0], 0, func(piece part, k *Term) {
		among = r.chosen.forAll(func() bool { return r.member(options, r.settle(piece.value(k))) }) && among
	})
	return among
}
