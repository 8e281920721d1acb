package allsizes

import (
	"slices"
	"strconv"
)

// Sets of integers, and the long terms over them.

// set returns lo..hi without the excluded, which are distinct and lie in it.
func (a *Algebra) set(lo, hi *Term, excluded ...*Term) *Term {
	lo, hi, excluded = a.Expanded(lo), a.Expanded(hi), each(excluded, a.Expanded)
	if k := slices.Index(excluded, lo); k >= 0 {
		return a.set(a.Plus(lo, 1), hi, slices.Delete(excluded, k, k+1)...)
	}
	if k := slices.Index(excluded, hi); k >= 0 {
		return a.set(lo, a.Plus(hi, -1), slices.Delete(excluded, k, k+1)...)
	}
	slices.SortFunc(excluded, byID)
	return a.node(Set, "", append([]*Term{lo, hi}, excluded...)...)
}

// span returns the range lo..hi of the language, which is empty when reversed.
func (a *Algebra) span(lo, hi *Term) *Term {
	if !a.atMost(a.Plus(a.integer(lo), -1), a.integer(hi)) {
		hi = a.Plus(lo, -1)
	}
	return a.set(lo, hi)
}

// integer returns t, once that is sure to be an integer.
func (a *Algebra) integer(t *Term) *Term {
	if !a.integral(t) && (!t.polynomial || a.floor(t) != a.Expanded(t)) {
		refuse("a number that must be an integer is not one at every size")
	}
	return t
}

func (a *Algebra) size(set *Term) *Term {
	return a.Plus(a.Sub(set.Args[1], set.Args[0]), 1-len(set.Args[2:]))
}

// contains decides whether x lies in the set.
func (a *Algebra) contains(set, x *Term) bool {
	return a.atMost(set.Args[0], a.integer(x)) && a.atMost(x, set.Args[1]) &&
		all(set.Args[2:], func(excluded *Term) bool { return !a.equal(x, excluded) })
}

// remove returns the set without x, which lies in it.
func (a *Algebra) remove(set, x *Term) *Term {
	return a.set(set.Args[0], set.Args[1], append(slices.Clone(set.Args[2:]), x)...)
}

// without returns the set without any of the xs.
func (a *Algebra) without(set *Term, xs ...*Term) *Term {
	for _, x := range xs {
		if a.contains(set, x) {
			set = a.remove(set, x)
		}
	}
	return set
}

// written returns the elements of a set in order, if they can be written out.
func (a *Algebra) written(set *Term) (elements []*Term, ok bool) {
	lo := set.Args[0]
	if a.size(set) == a.zero {
		return nil, true
	}
	if !all(set.Args[1:], func(x *Term) bool { return a.Sub(x, lo).Op == Number }) {
		return nil, false
	}
	for k := range count(a.Plus(a.Sub(set.Args[1], lo), 1)) {
		if x := a.Plus(lo, k); !slices.Contains(set.Args[2:], x) {
			elements = append(elements, x)
		}
	}
	return elements, true
}

// count returns a fixed length, or refuses one that cannot be written out.
func count(length *Term) int {
	n, small := length.Small()
	if !small || n < 0 {
		refuse("a list is too long to write out")
	}
	return n
}

// fold returns the sum of the terms if op is Sum, and otherwise their product.
func (a *Algebra) fold(op Op, terms ...*Term) *Term {
	if op == Sum {
		return a.Add(terms...)
	}
	return a.Mul(terms...)
}

// The kinds of long term that have no Name, for bind.
var sum, product, pairs = &Term{Op: Sum}, &Term{Op: Product}, &Term{Op: Pairs}

// variables returns new indices for the body of a long term of that kind over
// the set. That of Signs only names a family.
func (a *Algebra) variables(kind, set *Term) []*Term {
	k := a.index(set)
	if kind.Op == Pairs {
		return []*Term{k, a.index(a.remove(set, k))}
	}
	return []*Term{k}
}

// bind returns the long term of that kind whose body is given at those indices.
// Its bound variables are named after the height of the body, so no inner one
// has their names, and equal bodies give one term.
func (a *Algebra) bind(kind, set, body *Term, indices ...*Term) *Term {
	refuseRanks(body, indices[0])
	level, bound := body.height, make([]*Term, len(indices))
	for n, k := range indices {
		bound[n] = a.node(Integer, "bound "+strconv.Itoa(level)+" "+strconv.Itoa(n))
		bound[n].level = level
		body = a.Substitute(body, bound[n], k)
	}
	return a.long(kind, set, body, bound...)
}

// refuseRanks must precede each step that takes body for a function of the index
// k. A rank that is newer than k may vary with it, and Has does not see that.
func refuseRanks(body, k *Term) {
	if slices.ContainsFunc(body.integers, func(v *Term) bool { return v.of != nil && v.id > k.id }) {
		refuse("a term depends on its position in a list with gaps")
	}
}

// long writes the term out if it can, and sums or multiplies a constant.
func (a *Algebra) long(kind, set, body *Term, bound ...*Term) *Term {
	t := a.node(kind.Op, kind.Name, append([]*Term{set, body}, bound...)...)
	elements, written := a.written(set)
	switch constant := !body.Has(bound[0]); {
	case body == a.zero && (t.Op == Sum || t.Op == Signs), t.Op == Signs && constant && written && elements == nil:
		return body
	case body == a.one && (t.Op == Product || t.Op == Pairs):
		return body
	case t.Op == Signs:
	case written && t.Op == Pairs:
		var factors []*Term
		for n, x := range elements {
			factors = append(factors, each(elements[:n], func(y *Term) *Term { return a.At(t, y, x) })...)
		}
		return a.Mul(factors...)
	case written:
		return a.fold(t.Op, each(elements, func(x *Term) *Term { return a.At(t, x) })...)
	case !constant || !a.mayLeave(body, set):
	case t.Op == Sum:
		return a.Mul(body, a.size(set))
	case t.Op == Product && !slices.ContainsFunc(body.integers, (*Term).isBound) && a.nonzero(body):
		return a.Pow(body, a.size(set))
	}
	return t
}

// At returns the body of a long term at distinct elements of its set.
func (a *Algebra) At(long *Term, elements ...*Term) *Term {
	body := long.Args[1]
	for n, x := range elements {
		body = a.Substitute(body, x, long.Args[2+n])
	}
	return body
}

// A part holds the value at(k) for each k of a set, in order. If at is nil, it
// holds k itself.
type part struct {
	set *Term
	at  func(k *Term) *Term
}

func (p part) value(k *Term) *Term {
	if p.at == nil {
		return k
	}
	return p.at(k)
}

// maxCases bounds how often one variable is divided into cases.
const maxCases = 16

// cover divides a part until visit asks for no more cases. It calls visit once
// for each of the pieces that result, with any element k of it: the only one, or
// a new index. So visit must have no effect before its last step.
func (a *Algebra) cover(p part, depth int, visit func(piece part, k *Term)) {
	if elements, written := a.written(p.set); written {
		for _, x := range elements {
			visit(part{a.set(x, x), p.at}, x)
		}
		return
	}
	k := a.index(p.set)
	asked, caught := catch[split](func() { visit(p, k) })
	switch {
	case !caught:
		return
	case asked.variable != k:
		panic(asked)
	case depth == maxCases:
		refuse("an index needs too many cases")
	}
	for _, piece := range a.divide(p.set, asked) {
		if piece.at == nil {
			a.cover(part{piece.set, p.at}, depth+1, visit)
		} else {
			a.cover(part{piece.set, func(j *Term) *Term { return p.value(piece.at(j)) }}, depth+1, visit)
		}
	}
}

// divide returns parts that hold each element of the set exactly once.
//
// Positions in a set with gaps are no polynomials in its elements. So the part
// runs over the elements, and gives each position as a new index, its rank, of
// which only the bounds are known. It serves to find the element again.
func (a *Algebra) divide(set *Term, asked split) (parts []part) {
	lo, hi, excluded, at := set.Args[0], set.Args[1], set.Args[2:], asked.at
	switch {
	case asked.kind == single && a.contains(set, at):
		return []part{{set: a.remove(set, at)}, {set: a.set(at, at)}}
	case asked.kind == below && a.atMost(lo, a.integer(at)) && a.atMost(at, a.Plus(hi, 1)):
		return []part{{set: a.without(a.set(lo, a.Plus(at, -1)), excluded...)}, {set: a.without(a.set(at, hi), excluded...)}}
	case asked.kind == residues && len(excluded) == 0:
		m := a.Int(asked.modulus)
		for r := range asked.modulus {
			first, last := a.floor(a.Mul(a.Plus(lo, asked.modulus-1-r), a.Inverse(m))), a.floor(a.Mul(a.Plus(hi, -r), a.Inverse(m)))
			parts = append(parts, part{a.span(first, last), func(j *Term) *Term { return a.Plus(a.Mul(m, j), r) }})
		}
		return parts
	case asked.kind == positions && lo == a.Plus(at, 1) && hi == a.Add(at, a.size(asked.of)):
		ranks := each(excluded, func(x *Term) *Term { return a.Sub(x, at) })
		elements := each(ranks, func(rank *Term) *Term { return a.element(asked.of, rank) })
		return []part{{a.without(asked.of, elements...), func(element *Term) *Term {
			rank := a.index(a.set(a.one, a.size(asked.of), ranks...))
			rank.element, rank.of = element, asked.of
			return a.Add(at, rank)
		}}}
	}
	refuse("a condition on an index cannot be decided")
	return nil
}

// element returns the one at a position between 1 and the size of the set. In a
// set with gaps, the position must run over all of them, as a rank.
func (a *Algebra) element(set, position *Term) *Term {
	if len(set.Args) == 2 {
		return a.Add(set.Args[0], a.Plus(position, -1))
	}
	if position.of == set {
		return position.element
	}
	if elements, written := a.written(set); written && position.Op == Number {
		return elements[count(position)-1]
	}
	k, _, root := a.solve(position)
	if k == nil || position != a.Sub(k, root) {
		refuse("a list with gaps is read at a single position")
	}
	panic(split{kind: positions, variable: k, at: root, of: set})
}
