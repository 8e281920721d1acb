package allsizes

import "slices"

// Rule CUTOFF decides that a sum of products is zero at every size.
//
// Take a quotient Q of powers b^e, of products Π g(l)^e and of products
// Π h(l, m)^e over pairs. Let the exponents e be polynomials in the counters, and
// the sizes of the sets be affine in them with natural coefficients. Let b, g and
// h be formally nonzero. Let d be the greatest number of indices of a factor plus
// the degree of its exponent. Write Q out at a value of the counters, with new
// variables for the elements. Within b, g and h the counters stay indeterminates,
// so only the exponents and the numbers of elements change with that value.
//
//	Q is formally the same at all values if it is so at those whose sum is at most d.
//
// Proof. Let each unit of a counter own the elements that it adds, so that Q is
// a function of a set V of units. An exponent is an integer combination of
// products of binomials C(u, i), which count sets of units. So Q(V) is the
// product of some μ(W) over the W ⊆ V with |W| ≤ d. If Q(V) = Q(∅) for |V| ≤ d,
// then μ(W) = 1 for each W ≠ ∅, by induction on |W|. One V for each value of the
// counters is enough, since the others differ from it in the names of the
// elements alone, and h is symmetric. ∎
//
// The products are sorted into classes with such quotients. If each class sums
// to zero at the smallest size, the sum is formally zero at every size. Put the
// true elements for the new variables: the sum is defined, so it is zero.

// maxCutoff bounds d.
const maxCutoff = 6

// A power is a factor base^exponent, for all values of its indices.
type power struct {
	long           *Term // a Product or Pairs over the set, or nil
	base, exponent *Term
	indices        []*Term
}

func varies(t *Term) bool {
	return t.Op == Product || t.Op == Pairs || t.Op == Pow && (t.Args[1].Op != Number || varies(t.Args[0]))
}

// holdsVarying reports whether multiplying t out would show a factor that varies.
func holdsVarying(t *Term) bool {
	return slices.ContainsFunc(Walk(t, func(s *Term) bool { return s.Op == Add || s.Op == Mul || s.Op == Pow }), varies)
}

// cutoff reports a proof that t is zero.
func (a *Algebra) cutoff(t *Term) bool {
	if !holdsVarying(t) {
		return false
	}
	summands, _ := a.cleared(t, holdsVarying)
	type class struct{ first, total *Term }
	var classes []*class
	labels := map[*Term][]*Term{}
next:
	for _, summand := range a.Add(summands...).Operands(Add) {
		varying, coefficient := a.partition(summand, varies)
		for _, c := range classes {
			if q := a.constant(a.Mul(varying, a.Inverse(c.first)), labels); q != nil {
				c.total = a.Add(c.total, a.Mul(coefficient, q))
				continue next
			}
		}
		classes = append(classes, &class{varying, coefficient})
	}
	return all(classes, func(c *class) bool { return a.formallyZero(c.total) })
}

// constant returns Q at the smallest size, or nil unless it is the same at all.
// The labels are the new variables, for each set.
func (a *Algebra) constant(q *Term, labels map[*Term][]*Term) *Term {
	powers, degree := a.powers(q), 0
	var counters []*Term
	for _, p := range powers {
		degree, counters = max(degree, len(p.indices)+a.Poly(p.exponent).Degree()), append(counters, p.exponent.integers...)
		if p.long != nil {
			counters = append(counters, a.naturalSize(p.long.Args[0]).integers...)
		}
	}
	slices.SortFunc(counters, byID)
	counters = slices.Compact(counters)
	if degree > maxCutoff {
		return nil
	}
	at := func(point []int) *Term {
		value := func(t *Term) *Term { return a.Rat(a.valueAt(a.Poly(t), counters, point)) }
		var factors []*Term
		for _, p := range powers {
			if p.long == nil {
				factors = append(factors, a.Pow(p.base, value(p.exponent)))
				continue
			}
			set := p.long.Args[0]
			size := count(value(a.naturalSize(set)))
			for len(labels[set]) < size {
				labels[set] = append(labels[set], a.index(set))
			}
			for n, l := range labels[set][:size] {
				base := a.Substitute(p.base, l, p.indices[0])
				if len(p.indices) == 1 {
					factors = append(factors, a.Pow(base, value(p.exponent)))
					continue
				}
				for _, m := range labels[set][:n] {
					factors = append(factors, a.Pow(a.Substitute(base, m, p.indices[1]), value(p.exponent)))
				}
			}
		}
		return a.Mul(factors...)
	}
	points := a.grid(len(counters), degree)
	smallest := at(points[0])
	isSame := func(point []int) bool { return a.formallyZero(a.Plus(a.Mul(at(point), a.Inverse(smallest)), -1)) }
	if !all(points[1:], isSame) || !all(powers, func(p power) bool { return a.formallyNonzero(p.base) }) {
		return nil
	}
	return smallest
}

// powers takes q apart. Its exponents are written in counters alone.
func (a *Algebra) powers(q *Term) (powers []power) {
	for _, factor := range q.Operands(Mul) {
		base, exponent := a.Power(factor)
		if base.Op != Product && base.Op != Pairs {
			powers = append(powers, power{nil, base, a.inCounters(exponent), nil})
			continue
		}
		indices := a.variables(base, base.Args[0])
		body := a.At(base, indices...)
		if base.Op == Pairs { // only the whole of it is known to be symmetric
			powers = append(powers, power{base, body, a.inCounters(exponent), indices})
			continue
		}
		for _, inner := range body.Operands(Mul) {
			b, e := a.Power(inner)
			if slices.ContainsFunc(indices, e.Has) {
				b, e = inner, a.one
			}
			powers = append(powers, power{base, b, a.inCounters(a.Mul(e, exponent)), indices})
		}
	}
	return powers
}

// inCounters writes each index of a polynomial as its lower bound plus a counter.
func (a *Algebra) inCounters(t *Term) *Term {
	t = a.Expanded(t)
	for _, k := range slices.Backward(t.integers) {
		if !k.counter {
			return a.inCounters(a.fromBelow(t, k))
		}
	}
	return t
}

func (a *Algebra) naturalSize(set *Term) *Term {
	size := a.inCounters(a.natural(a.size(set)))
	if !a.nonnegative(size) || a.Poly(size).Degree() > 1 {
		refuse("the length of a product is not affine in the sizes")
	}
	return size
}
