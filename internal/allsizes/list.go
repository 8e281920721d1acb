package allsizes

import (
	"slices"
	"strconv"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// list is the values of its parts, one after another. A family is a list of one
// part that is read by the elements of its set, and not by position.
type list struct {
	parts  []part
	family bool
}

func family(keys *Term, at func(key *Term) *Term) *list { return &list{[]part{{keys, at}}, true} }

func (r *reader) only(x *Term) part {
	return part{r.set(r.one, r.one), func(*Term) *Term { return x }}
}

func (r *reader) length(l *list) *Term {
	return r.Add(each(l.parts, func(p part) *Term { return r.size(p.set) })...)
}

func (r *reader) item(l *list, at *Term) *Term {
	if l.family && r.contains(l.parts[0].set, at) {
		return l.parts[0].value(at)
	}
	if !l.family && r.atMost(r.one, r.integer(at)) {
		for _, p := range l.parts {
			if r.atMost(at, r.size(p.set)) {
				return p.value(r.element(p.set, at))
			}
			at = r.Sub(at, r.size(p.set))
		}
	}
	refuse("a subscript is out of range at some size")
	return nil
}

// items writes out a list of fixed length.
func (r *reader) items(l *list) (items []*Term) {
	for _, p := range l.parts {
		elements, written := r.written(p.set)
		if !written {
			refuse("a list of fixed length is needed")
		}
		items = append(items, each(elements, p.value)...)
	}
	return items
}

// asSet returns the set that a list holds, or nil if it is more than a range with gaps.
func (l *list) asSet() *Term {
	if len(l.parts) != 1 || l.parts[0].at != nil {
		return nil
	}
	return l.parts[0].set
}

func (r *reader) keys(e syntax.Expr, s *scope) *Term {
	set := r.list(e, s).asSet()
	if set == nil {
		refuse("the keys of a family are no range")
	}
	return set
}

func (r *reader) member(l *list, x *Term) bool {
	if set := l.asSet(); set != nil {
		return r.contains(set, x)
	}
	return slices.ContainsFunc(r.items(l), func(item *Term) bool { return r.equal(x, r.settle(item)) })
}

func (r *reader) except(l *list, removed []*Term) *list {
	removed = each(removed, r.settle)
	if set := l.asSet(); set != nil {
		return &list{parts: []part{{set: r.without(set, removed...)}}}
	}
	return &list{parts: each(slices.DeleteFunc(r.items(l), func(item *Term) bool {
		return slices.ContainsFunc(removed, func(x *Term) bool { return r.equal(x, r.settle(item)) })
	}), r.only)}
}

func (r *reader) replace(l *list, at, x *Term) *list {
	r.item(l, at)
	keys := r.set(r.one, r.length(l))
	if l.family {
		keys = l.parts[0].set
	}
	return family(keys, func(key *Term) *Term {
		if r.equal(key, at) {
			return x
		}
		return r.item(l, key)
	})
}

func (r *reader) admits(clause syntax.For, s *scope) bool {
	return all(clause.Ifs, func(condition syntax.Expr) bool { return r.holds(condition, s) })
}

// collect reads a list by rule. Its items are read when they are asked for, and
// once before that, since the list has no value unless all of them have one.
func (r *reader) collect(e *syntax.Loop, s *scope) *list {
	clause, result := e.Fors[0], &list{}
	if len(e.Fors) > 1 || clause.Keys != nil {
		refuse("a list has more than one index")
	}
	for _, p := range r.list(clause.Over, s).parts {
		kept := []part{p}
		if clause.Ifs != nil {
			kept = nil
			r.cover(p, 0, func(piece part, k *Term) {
				if _, chosen := catch[fork](func() {
					if r.admits(clause, s.with(clause.Name, piece.value(k))) {
						kept = append(kept, piece)
					}
				}); chosen {
					refuse("the length of a list depends on a choice")
				}
			})
			if _, written := r.written(p.set); !written && len(kept) > 1 {
				refuse("the order of a list depends on its conditions")
			}
		}
		for _, piece := range kept {
			items := part{piece.set, func(k *Term) *Term { return r.term(e.Body, s.with(clause.Name, piece.value(k))) }}
			r.cover(items, 0, func(some part, k *Term) { some.value(k) })
			result.parts = append(result.parts, items)
		}
	}
	return result
}

// loop reads a sum or a product, from the first of the fors on.
func (r *reader) loop(e *syntax.Loop, fors []syntax.For, s *scope) *Term {
	if len(fors) == 0 {
		return r.term(e.Body, s)
	}
	kind, clause := sum, fors[0]
	if e.Kind == syntax.Product {
		kind = product
	}
	body := func(x value) *Term {
		inner := s.with(clause.Name, x)
		return r.forking(func() value {
			if !r.admits(clause, inner) {
				return r.fold(kind.Op)
			}
			return r.loop(e, fors[1:], inner)
		}).(*Term)
	}
	over := r.list(clause.Over, s)
	switch {
	case clause.Keys != nil && kind == sum:
		return r.signs(r.keys(clause.Keys, s), r.items(over), body)
	case clause.Keys != nil:
		refuse("no rule covers a product over assignments")
	case kind == product && len(fors) == 2 && r.runsOverPairs(over.asSet(), clause, fors[1], s):
		if t := r.pairs(over.asSet(), func(l, m *Term) *Term { return r.term(e.Body, s.with(clause.Name, l).with(fors[1].Name, m)) }); t != nil {
			return t
		}
	}
	var terms []*Term
	for _, p := range over.parts {
		r.cover(p, 0, func(piece part, k *Term) {
			t := r.forking(func() value { return body(piece.value(k)) }).(*Term)
			if k.within == piece.set && kind == product {
				t = r.product(t, k)
			} else if k.within == piece.set {
				t = r.bind(sum, piece.set, t, k)
			}
			terms = append(terms, t)
		})
	}
	return r.fold(kind.Op, terms...)
}

// runsOverPairs knows "for l in S for m in S if l < m" and "for l in a..b for m in l + 1..b".
func (r *reader) runsOverPairs(set *Term, first, second syntax.For, s *scope) bool {
	if set == nil || first.Ifs != nil || second.Keys != nil || first.Name == second.Name {
		return false
	}
	if _, written := r.written(set); written {
		return false
	}
	l := r.index(set)
	var inner *Term
	surely(func() bool {
		catch[fork](func() { inner = r.list(second.Over, s.with(first.Name, l)).asSet() })
		return true
	})
	if second.Ifs == nil {
		return len(set.Args) == 2 && inner == r.set(r.Plus(l, 1), set.Args[1])
	}
	return inner == set && len(second.Ifs) == 1 && syntax.Format(second.Ifs[0]) == first.Name+" < "+second.Name
}

// pairs returns the product of body over the pairs of a set, or nil unless body
// is symmetric and needs no cases.
func (r *reader) pairs(set *Term, body func(l, m *Term) *Term) *Term {
	var found []*Term
	succeeds(func() {
		var pieces []*Term
		r.cover(part{set: set}, 0, func(piece part, l *Term) {
			if l.within != piece.set {
				refuse("the factor of a pair needs cases")
			}
			m := r.index(r.remove(piece.set, l))
			var factor, mirrored *Term
			asked, caught := catch[split](func() { factor, mirrored = body(piece.value(l), piece.value(m)), body(piece.value(m), piece.value(l)) })
			switch {
			case caught && asked.variable == m && asked.kind == positions:
				asked.variable = l
				panic(asked)
			case caught && asked.variable != m:
				panic(asked)
			case caught || !r.formallyZero(r.Sub(factor, mirrored)):
				refuse("the factor of a pair is not symmetric")
			}
			pieces = append(pieces, r.bind(pairs, piece.set, factor, l, m))
		})
		found = pieces
	})
	if len(found) != 1 {
		return nil
	}
	return found[0]
}

// signs returns the sum of body over all families with those keys and options.
// Where the keys prove to be the positions in a set, the sum is taken over the
// families on that set instead.
func (r *reader) signs(keys *Term, options []*Term, body func(family value) *Term) (t *Term) {
	if len(options) == 0 {
		refuse("there is nothing to choose from")
	}
	kind, f := &Term{Op: Signs, Name: strconv.Itoa(len(options))}, r.index(keys)
	read := func(set *Term, element func(key *Term) *Term) *Term {
		return r.bind(kind, set, body(family(keys, func(key *Term) *Term { return r.choice(r.node(Key, "", element(key), f), options) })), f)
	}
	asked, caught := catch[split](func() {
		t = read(keys, func(key *Term) *Term {
			if key.of != nil && key.id > f.id {
				panic(split{kind: positions, variable: f, at: r.zero, of: key.of})
			}
			return key
		})
	})
	switch {
	case !caught:
		return t
	case asked.variable != f || keys != r.set(r.one, r.size(asked.of)):
		panic(asked)
	}
	return read(asked.of, func(key *Term) *Term { return r.element(asked.of, key) })
}
