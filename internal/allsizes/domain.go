package allsizes

import (
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// The domain of a claim. Its real and complex variables range over the complex
// plane, whatever their bounds. Its sizes are the integers that have no bound. If
// it has none, the first range with constant ends loses its upper one.

// sizes returns the places of the sizes in a domain.
func sizes(domain []syntax.Clause) (places []int) {
	for k, clause := range domain {
		if clause.Kind == syntax.Element && clause.Keys == nil && syntax.IsUnbounded(clause.Expr) {
			places = append(places, k)
		}
	}
	if first := syntax.SizeClause(domain); places == nil && first >= 0 {
		return []int{first}
	}
	return places
}

// rangeOf returns the range of a clause that gives one integer, or else nil.
func rangeOf(clause syntax.Clause) *syntax.Binary {
	span, isBinary := clause.Expr.(*syntax.Binary)
	if !isBinary || span.Op != syntax.Range || clause.Kind != syntax.Element || clause.Keys != nil {
		return nil
	}
	return span
}

// ends returns those of a size, each of which is nil if it is missing.
func (r *reader) ends(clause syntax.Clause, s *scope) (lo, hi *Term) {
	span := rangeOf(clause)
	switch {
	case syntax.Infinity(span.X) >= 0:
		return r.integer(r.settled(span.X, s)), nil
	case syntax.Infinity(span.Y) <= 0:
		return nil, r.integer(r.settled(span.Y, s))
	}
	return nil, nil
}

// points walks through a domain.
type points struct {
	*reader
	domain []syntax.Clause
	// counters has the value, in the case at hand, of the counter of each name.
	// The others are any integer from 0.
	counters map[string]*Term
	// bySize reads k in 0..n as a size with k ≤ n, and not as an index.
	bySize bool
}

func (d *points) count(name string) *Term {
	if d.counters[name] == nil {
		return d.counter(name)
	}
	return d.counters[name]
}

// each calls visit with scopes that together hold every point of the case, from
// the clause k on.
func (d *points) each(k int, s *scope, visit func(*scope)) {
	if k == len(d.domain) {
		visit(s)
		return
	}
	clause := d.domain[k]
	next := func(v value) { d.each(k+1, s.with(clause.Name, v), visit) }
	switch continuous := clause.Kind == syntax.Complex || clause.Kind == syntax.Real; {
	case clause.Kind == syntax.Regions, clause.Kind == syntax.Where:
		if d.meets(clause, s) {
			d.each(k+1, s, visit)
		}
	case clause.Kind == syntax.Let:
		if clause.Dividend != nil {
			d.divisor(d.term(clause.Dividend, s)) // y = n/x is only half of x·y = n at n = 0
		}
		next(d.value(clause.Expr, s))
	case continuous && clause.Keys == nil:
		next(d.node(Symbol, clause.Name))
	case continuous:
		next(family(d.keys(clause.Keys, s), func(key *Term) *Term { return d.entry(clause.Name, key) }))
	case clause.Kind != syntax.Element:
		refuse("no rule covers the subset %s", clause.Name)
	case clause.Keys != nil:
		options := d.items(d.list(clause.Expr, s))
		if len(options) == 0 {
			refuse("there is nothing to choose from")
		}
		next(family(d.keys(clause.Keys, s), func(key *Term) *Term { return d.choice(d.node(Key, clause.Name, key), options) }))
	case slices.Contains(sizes(d.domain), k):
		switch lo, hi := d.ends(clause, s); {
		case lo != nil:
			next(d.Add(lo, d.count(clause.Name)))
		case hi != nil:
			next(d.Sub(hi, d.count(clause.Name)))
		default:
			next(d.count(clause.Name))
			next(d.Sub(d.Int(-1), d.count(clause.Name)))
		}
	default:
		d.elements(clause.Name, d.list(clause.Expr, s), next)
	}
}

// meets ignores a condition on continuous variables, since nothing rests on one.
func (r *reader) meets(clause syntax.Clause, s *scope) bool {
	return clause.Kind != syntax.Where || clause.Continuous || r.holds(clause.Expr, s)
}

func (d *points) elements(name string, l *list, next func(value)) {
	set := l.asSet()
	if set != nil && d.size(set).Op == Number && !d.atMost(d.size(set), d.Int(maxCases)) {
		next(d.Add(set.Args[0], d.count(name))) // more than is asked, but one proof and not many
		return
	}
	if set != nil && d.size(set).Op != Number && d.bySize {
		if x := d.Add(set.Args[0], d.count(name)); d.contains(set, x) {
			next(x)
		}
		return
	}
	for _, p := range l.parts {
		d.cover(p, 0, func(piece part, k *Term) {
			if d.atMost(d.one, d.size(piece.set)) {
				next(piece.value(k))
			}
		})
	}
}

// Rule CASES. A counter u is 0 or u + 1; it is m·u + r for some residue r; and of
// two counters, u is u + v or else v is u + v + 1. Each case is read anew.

// cases runs prove until it asks for no more cases.
func (d *points) cases(depth int, prove func()) {
	asked, caught := catch[split](prove)
	if !caught {
		return
	}
	u, before := asked.variable, d.counters
	in := func(value, counter *Term) {
		d.counters = before
		now := map[string]*Term{}
		for _, clause := range d.domain {
			now[clause.Name] = d.Substitute(d.count(clause.Name), value, counter)
		}
		d.counters = now
		d.cases(depth+1, prove)
	}
	switch {
	case !u.counter:
		refuse("a condition on an index cannot be decided")
	case depth == maxCases:
		refuse("a size needs too many cases")
	case asked.kind == residues:
		for r := range asked.modulus {
			in(d.Plus(d.Mul(d.Int(asked.modulus), u), r), u)
		}
	case asked.kind == below && asked.at.counter && asked.at != u:
		in(d.Add(u, asked.at), u)
		in(d.Add(u, asked.at, d.one), asked.at)
	default:
		in(d.Plus(u, 1), u) // first, since it is the likelier to fail
		in(d.zero, u)
	}
}
