package allsizes

import (
	"slices"
	"strconv"
)

// Rule SPLIT. A long term is the same if one element x of its set is written out:
//
//	Σ f(k)      = f(x) + Σ' f(k), and likewise a product
//	Π h(l, m)   = Π' h(x, m) · Π' h(l, m), as h is symmetric
//	Σ_signs f   = the sum, over the options for x, of Σ'_signs f
//
// where ' leaves x out. Which elements are written out is no matter of trust.

// peel writes x out of each long term whose set is wanted, and surely contains x.
func (a *Algebra) peel(t, x *Term, wanted func(set *Term) bool) *Term {
	return a.rewrite(t, func(s *Term) *Term {
		if s.height == 0 {
			return s
		}
		if !s.IsLong() || !wanted(s.Args[0]) || !surely(func() bool { return a.contains(s.Args[0], x) }) {
			return nil
		}
		rest := a.remove(s.Args[0], x)
		at := func(elements ...*Term) *Term { return a.peel(a.At(s, elements...), x, wanted) }
		indices := a.variables(s, rest)
		body, k := at(indices...), indices[0]
		switch s.Op {
		case Pairs:
			return a.Mul(a.bind(product, rest, at(x, k), k), a.bind(s, rest, body, indices...))
		case Signs:
			options, _ := strconv.Atoi(s.Name)
			terms := make([]*Term, options)
			for option := range terms {
				terms[option] = a.bind(s, rest, a.assign(body, k, x, option), k)
			}
			return a.Add(terms...)
		}
		return a.fold(s.Op, at(x), a.bind(s, rest, body, k))
	})
}

// assign chooses an option for the member x of a family.
func (a *Algebra) assign(t, family, x *Term, option int) *Term {
	return a.rewrite(t, func(s *Term) *Term {
		switch {
		case !s.Has(family):
			return s
		case s.Op != Choice || !slices.Contains(s.Args[0].Args[1:], family):
			return nil
		}
		difference := a.Expanded(a.Sub(s.Args[0].Args[0], x))
		if difference == a.zero {
			return a.assign(s.Args[1+option], family, x, option)
		}
		if !a.neverZero(difference) {
			refuse("two signs cannot be told apart")
		}
		return nil
	})
}

// closed returns the long terms in t whose sets depend on no bound variable.
func closed(t *Term) []*Term {
	return slices.DeleteFunc(Walk(t, func(s *Term) bool { return s.height > 0 }), func(s *Term) bool {
		return !s.IsLong() || slices.ContainsFunc(s.Args[0].integers, (*Term).isBound)
	})
}

// Align writes out the elements in which the sets of t differ.
func (a *Algebra) Align(t *Term) *Term {
	for {
		x, wanted := a.surplus(closed(t))
		if x == nil {
			return t
		}
		peeled := a.peel(t, x, wanted)
		if peeled == t {
			return t
		}
		t = peeled
	}
}

// surplus returns an element that one of two like sets has and the other lacks,
// and says from which sets it is to be taken.
func (a *Algebra) surplus(longs []*Term) (x *Term, wanted func(set *Term) bool) {
	// In a double sum, 0..n and 1..n + 1 are ranges of different things.
	double := isDouble(longs)
	for _, s := range longs {
		set := s.Args[0]
		if elements, _ := a.written(set); elements != nil {
			return elements[0], always
		}
		for _, other := range longs {
			if other.Args[0] == set || (s.Op == Sum) != (other.Op == Sum) {
				continue
			}
			ends := other.Args[0].Args
			before, nearLo := a.Sub(ends[0], set.Args[0]).Small()
			after, nearHi := a.Sub(set.Args[1], ends[1]).Small()
			if !nearLo || !nearHi || double && before != 0 && after != 0 {
				continue
			}
			for end, excess := range []int{before, after} {
				if x := set.Args[end]; excess > 0 && a.contains(set, x) {
					return x, func(set *Term) bool { return set.Args[end] == x }
				}
			}
			for _, x := range ends[2:] {
				if a.contains(set, x) {
					return x, always
				}
			}
		}
	}
	return nil, nil
}

func isDouble(longs []*Term) bool {
	return slices.ContainsFunc(longs, func(s *Term) bool { return s.Op == Sum && holdsSum(s.Args[1]) })
}

func holdsSum(t *Term) bool {
	return t.height > 0 && slices.ContainsFunc(Walk(t, always), func(s *Term) bool { return s.Op == Sum || s.Op == Signs })
}

// Rule LINEARITY. Sums over one set are added term by term. A factor may be taken
// into a sum, and two sums may change places if the inner set does not depend on
// the outer index.

// pull writes t as outside + Σ inside, where Σ is the closed sum like, and k is
// its index or its family.
func (a *Algebra) pull(t, like, k *Term) (outside, inside *Term) {
	switch {
	case t.height == 0:
	case t.Op == like.Op && t.Name == like.Name && t.Args[0] == like.Args[0]:
		return a.zero, a.At(t, k)
	case t.Op == Add:
		var outsides, insides []*Term
		for _, arg := range t.Args {
			outside, inside = a.pull(arg, like, k)
			outsides, insides = append(outsides, outside), append(insides, inside)
		}
		return a.Add(outsides...), a.Add(insides...)
	case t.Op == Mul:
		for n, factor := range t.Args {
			outside, inside = a.pull(factor, like, k)
			if outside != factor {
				others := a.Mul(slices.Concat(t.Args[:n], t.Args[n+1:])...)
				return a.Mul(others, outside), a.Mul(others, inside)
			}
		}
	case t.Op == Sum || t.Op == Signs:
		j := a.index(t.Args[0])
		body := a.At(t, j)
		outside, inside = a.pull(body, like, k)
		if outside != body {
			return a.bind(t, j.within, outside, j), a.bind(t, j.within, inside, j)
		}
	}
	return t, a.zero
}
