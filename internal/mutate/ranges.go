package mutate

import (
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

func (c cursor) ends(e *syntax.Binary) {
	if syntax.IsUnbounded(e) {
		c.unboundedEnds(e)
		return
	}
	c.slip(Range, c.op(c.shifted(e.X, 1), syntax.Range, e.Y), "the range %s starts one too late", e)
	c.slip(Range, c.op(e.X, syntax.Range, c.shifted(e.Y, -1)), "the range %s ends one too early", e)
	// "k + 1" loses its term by a slip of its own, and "1" as a start is 0 in most languages.
	c.add(!isOp(e.X, syntax.Add), Range, c.op(c.shifted(e.X, -1), syntax.Range, e.Y), "the range %s starts one too early", []syntax.Expr{e})
	c.add(!isOp(e.Y, syntax.Sub), Range, c.op(e.X, syntax.Range, c.shifted(e.Y, 1)), "the range %s ends one too late", []syntax.Expr{e})
	for _, by := range []int64{-1, 1} {
		c.replace(false, Range, c.op(c.shifted(e.X, by), syntax.Range, c.shifted(e.Y, by)))
	}
}

// mistaken lists what is typed for each comparison.
var mistaken = map[syntax.Op][]syntax.Op{
	syntax.Less:      {syntax.LessEq, syntax.NotEqual, syntax.Greater},
	syntax.Greater:   {syntax.GreaterEq, syntax.NotEqual, syntax.Less},
	syntax.LessEq:    {syntax.Less, syntax.GreaterEq},
	syntax.GreaterEq: {syntax.Greater, syntax.LessEq},
	syntax.NotEqual:  {syntax.Less, syntax.Equal, syntax.Greater},
	syntax.Equal:     {syntax.NotEqual},
	syntax.In:        {syntax.NotIn},
	syntax.NotIn:     {syntax.In},
}

func (c cursor) compare(e *syntax.Compare) {
	for k, op := range e.Ops {
		for _, other := range mistaken[op] {
			edited := *e
			edited.Ops = slices.Clone(e.Ops)
			edited.Ops[k] = other
			c.replace(true, Condition, &edited)
		}
	}
}

func (c cursor) items(e *syntax.List) {
	if len(e.Items) < 2 || !isOp(c.parent, syntax.Without) {
		return
	}
	for k, item := range e.Items {
		c.slip(Condition, &syntax.List{Span: e.Span, Items: without(e.Items, k)}, "%s is not left out", item)
	}
}

func (c cursor) cases(e *syntax.Cases) {
	c.slip(Condition, e.Else, "the case %s is not treated apart", e.If)
	c.slip(Condition, e.Then, "%s is used whether or not %s", e.Then, e.If)
	c.edit(Condition, &syntax.Cases{Span: e.Span, If: e.If, Then: e.Else, Else: e.Then}, "the cases of %s are exchanged", e.If)
}

func (c cursor) with(e *syntax.With) {
	for k, binding := range e.Bindings {
		if c.scope.find(binding.Name) >= 0 {
			edited := e.Body
			if len(e.Bindings) > 1 {
				edited = &syntax.With{Span: e.Span, Body: e.Body, Bindings: without(e.Bindings, k)}
			}
			c.slip(Symbol, edited, "%s is not replaced by %s", c.read(binding.Name), binding.Value)
		}
	}
}

func (c cursor) loop(e *syntax.Loop) {
	switch {
	case isSeries(e): // it would diverge as the other kind
	case e.Kind == syntax.Sum:
		c.slip(Operator, &syntax.Loop{Span: e.Span, Kind: syntax.Product, Body: e.Body, Fors: e.Fors}, "%s is taken as a product", e)
	case e.Kind == syntax.Product:
		c.slip(Operator, &syntax.Loop{Span: e.Span, Kind: syntax.Sum, Body: e.Body, Fors: e.Fors}, "%s is taken as a sum", e)
	}
	for k, clause := range e.Fors {
		for j, condition := range clause.Ifs {
			c.slip(Condition, rewritten(e, k, clause.Over, without(clause.Ifs, j)...), "the condition %s is missing", condition)
		}
		if clause.Keys == nil {
			c.pairs(e, k)
			c.exclusions(e, k)
		}
		c.scope = c.scope.plus(c.sorts.index(clause, c.scope))
	}
}

// rewritten returns the loop with another list and other conditions for its kth index.
func rewritten(e *syntax.Loop, k int, over syntax.Expr, ifs ...syntax.Expr) syntax.Expr {
	edited := *e
	edited.Fors = slices.Clone(e.Fors)
	edited.Fors[k].Over, edited.Fors[k].Ifs = over, ifs
	return &edited
}

// pairs mistakes which pairs of its indices k-1 and k a double loop runs over.
func (c cursor) pairs(e *syntax.Loop, k int) {
	if k == 0 || e.Fors[k-1].Keys != nil {
		return
	}
	outer, inner := e.Fors[k-1], e.Fors[k]
	restrict := func(common bool, op syntax.Op, words string) {
		condition := c.relate(c.read(outer.Name), op, c.read(inner.Name))
		c.add(common, Range, rewritten(e, k, outer.Over, append(slices.Clip(inner.Ifs), condition)...), words, []syntax.Expr{e})
	}
	span, isRange := asOp(inner.Over, syntax.Range)
	switch {
	case isRange && syntax.Format(span.X) == outer.Name+" + 1":
		restrict(true, syntax.NotEqual, "%s takes each pair twice, in both orders")
		c.edit(Range, rewritten(e, k, outer.Over, inner.Ifs...), "%s runs over all ordered pairs, the diagonal included", e)
	case inner.Ifs == nil && syntax.Format(outer.Over) == syntax.Format(inner.Over):
		restrict(true, syntax.NotEqual, "%s leaves out the diagonal")
		restrict(true, syntax.Less, "%s takes each pair once, without the diagonal")
		restrict(false, syntax.LessEq, "%s takes each pair once, with the diagonal")
		restrict(false, syntax.Equal, "%s takes the diagonal alone")
	case inner.Ifs == nil:
		for _, op := range []syntax.Op{syntax.Less, syntax.LessEq, syntax.NotEqual, syntax.Equal} {
			condition := c.relate(c.read(outer.Name), op, c.read(inner.Name))
			c.edit(Range, rewritten(e, k, inner.Over, condition), "%s is restricted to %s", e, condition)
		}
	}
}

// exclusions leaves some values out of the kth index of a loop.
func (c cursor) exclusions(e *syntax.Loop, k int) {
	if !c.withRepairs {
		return
	}
	clause := e.Fors[k]
	own := c.sorts.index(clause, c.scope)
	index := c.read(clause.Name)
	only := func(conditions ...syntax.Expr) {
		condition := conditions[0]
		for _, more := range conditions[1:] {
			condition = c.op(condition, syntax.And, more)
		}
		c.edit(Range, rewritten(e, k, clause.Over, append(slices.Clip(clause.Ifs), condition)...), "%s is restricted to %s", e, condition)
	}
	for _, v := range c.scope {
		if v.sort == own.sort && v.name != own.name && (k == 0 || v.name != e.Fors[k-1].Name) {
			only(c.relate(index, syntax.NotEqual, c.read(v.name)))
			only(c.relate(c.apply("abs", index), syntax.NotEqual, c.apply("abs", c.read(v.name))))
		}
	}
	if !syntax.IsUnbounded(clause.Over) {
		c.outermost(e, k)
	}
	zero := c.int(0)
	only(c.relate(index, syntax.NotEqual, zero))
	only(c.relate(index, syntax.Greater, zero))
	only(c.relate(index, syntax.GreaterEq, zero))
	if own.sort == integer {
		only(c.apply("odd", index))
		only(c.apply("even", index))
		return
	}
	pi := c.constant("pi")
	only(c.relate(index, syntax.NotEqual, pi))
	only(c.relate(index, syntax.NotEqual, zero), c.relate(index, syntax.NotEqual, pi))
	only(c.relate(index, syntax.Greater, zero), c.relate(index, syntax.Less, pi))
}

// outermost leaves out an end of the list of the kth index, or all but its last
// element, as a loop does that assigns where it should accumulate.
func (c cursor) outermost(e *syntax.Loop, k int) {
	clause := e.Fors[k]
	keep := func(op syntax.Op, at syntax.Expr, words string) {
		condition := c.relate(c.read(clause.Name), op, &syntax.Index{Span: e.Span, List: clause.Over, At: at})
		c.edit(Range, rewritten(e, k, clause.Over, append(slices.Clip(clause.Ifs), condition)...), words, e, clause.Over)
	}
	last := c.apply("len", clause.Over)
	if e.Kind != syntax.Collect {
		keep(syntax.Equal, last, "%s keeps only the last element of %s")
	}
	if !isOp(clause.Over, syntax.Range) {
		keep(syntax.NotEqual, c.int(1), "%s skips the first element of %s")
		keep(syntax.NotEqual, last, "%s skips the last element of %s")
	}
}
