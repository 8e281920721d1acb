package typeset

import (
	"reflect"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// domain sets clauses in a list, with neighbours of one kind joined: a, b > 0.
func (l *layout) domain(clauses []syntax.Clause) *box {
	var items, previous []*box
	for _, clause := range clauses {
		parts := l.clause(clause)
		joinable := len(parts) > 1 && len(previous) > 1 && parts[1].kind == relationBox && parts[1].text != "="
		if joinable && reflect.DeepEqual(parts[1:], previous[1:]) && len(clause.Bounds) < 2 {
			parts[0], items = row(previous[0], comma(","), parts[0]), items[:len(items)-1]
		}
		item := *row(parts...)
		item.whole = true
		items, previous = append(items, &item), parts
		if l.budget < 0 {
			break
		}
	}
	return separated(items, comma(";"), space(0.5), gap(listGap))
}

func (l *layout) clause(c syntax.Clause) []*box {
	if !c.Declares() {
		return []*box{l.expr(c.Expr)}
	}
	name := l.variable(c.Source, c.Name)
	switch c.Kind {
	case syntax.Let:
		return []*box{name, relation("="), l.expr(c.Expr)}
	case syntax.Subset:
		return []*box{name, relation("⊆"), l.set(c.Expr)}
	case syntax.Complex:
		return []*box{name, relation("∈"), l.family(letter('C', blackboard), c.Keys)}
	case syntax.Real:
		return l.real(name, c)
	}
	parts := []*box{name, relation("∈"), l.family(l.set(c.Expr), c.Keys)}
	if c.Beyond != nil {
		parts = append(parts, word(" and, in the finite field, "), l.set(c.Beyond))
	}
	return parts
}

func (l *layout) real(name *box, c syntax.Clause) []*box {
	if len(c.Bounds) == 0 || c.Keys != nil {
		parts := []*box{name, relation("∈"), l.family(letter('R', blackboard), c.Keys)}
		for _, bound := range c.Bounds {
			parts = append(parts, word(", each "), relation(relations[bound.Op]), l.expr(bound.Limit))
		}
		return parts
	}
	isLower := func(bound syntax.Bound) bool { return bound.Op == syntax.Greater || bound.Op == syntax.GreaterEq }
	var parts []*box
	bounds := c.Bounds
	if len(bounds) > 1 && isLower(bounds[0]) && !isLower(bounds[1]) {
		parts, bounds = []*box{l.expr(bounds[0].Limit), relation(relations[bounds[0].Op.Mirror()])}, bounds[1:]
	}
	for k, bound := range bounds {
		if k > 0 {
			parts = append(parts, comma(","))
		}
		parts = append(parts, name, relation(relations[bound.Op]), l.expr(bound.Limit))
	}
	return parts
}
