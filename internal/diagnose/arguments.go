package diagnose

import (
	"fmt"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/table"
)

// caller turns rows into the arguments of a function, in one machine.
type caller[T any] struct {
	*Function
	m      *eval.Machine[T]
	number func(table.Number) eval.Value[T]
	rules  []rule[T]
}

// rule is a discrete clause of the domain, compiled for the arguments and the
// names that earlier rules give.
type rule[T any] struct {
	syntax.Clause
	f *eval.Func[T]
}

// newCaller keeps the clauses that say which arguments make sense. Sizes and the
// bounds of real variables only guide the choice of points.
func newCaller[T any](f *Function, m *eval.Machine[T], number func(table.Number) eval.Value[T]) *caller[T] {
	c, names := &caller[T]{Function: f, m: m, number: number}, slices.Clone(f.source.Def.Args)
	for _, clause := range f.source.Domain {
		isArgument := slices.Contains(f.source.Def.Args, clause.Name)
		var e syntax.Expr
		switch {
		case clause.Keys != nil && isArgument:
			e = clause.Keys
		case clause.Continuous:
		case clause.Kind == syntax.Let && !isArgument:
			e = clause.Expr
		case clause.Kind == syntax.Where || isArgument && clause.Kind != syntax.Let:
			if !hasOwnValue(f.source) { // a built-in checks its arguments, with better messages
				e = membership(clause)
			}
		}
		if e == nil {
			continue
		}
		// A clause about a variable that is no argument does not compile.
		if compiled, err := m.Program(nil).Compile(e, names); err == nil {
			c.rules = append(c.rules, rule[T]{clause, compiled})
			if clause.Kind == syntax.Let {
				names = append(names, clause.Name)
			}
		}
	}
	return c
}

// membership returns the condition that a discrete clause makes, or nil for a size.
func membership(clause syntax.Clause) syntax.Expr {
	at := clause.Span
	variable := &syntax.Name{Span: at, Name: clause.Name}
	length := func(e syntax.Expr) syntax.Expr { return &syntax.Call{Span: at, Name: "len", Args: []syntax.Expr{e}} }
	switch {
	case clause.Kind == syntax.Where:
		return clause.Expr
	case clause.Kind == syntax.Subset:
		rest := length(&syntax.Binary{Span: at, Op: syntax.Without, X: clause.Expr, Y: variable})
		return relate(&syntax.Binary{Span: at, Op: syntax.Add, X: rest, Y: length(variable)}, syntax.Equal, length(clause.Expr))
	case syntax.SizeClause([]syntax.Clause{clause}) == 0:
		return nil
	}
	return relate(variable, syntax.In, clause.Expr)
}

func relate(x syntax.Expr, op syntax.Op, y syntax.Expr) syntax.Expr {
	return &syntax.Compare{Span: x.Where(), Operands: []syntax.Expr{x, y}, Ops: []syntax.Op{op}}
}

// arguments returns the values of a row, or the rule of the domain that it breaks.
func (c *caller[T]) arguments(row table.Row) ([]eval.Value[T], error) {
	values := make([]eval.Value[T], len(c.Columns))
	for k, column := range c.Columns {
		items := make([]eval.Value[T], len(row.Cells[k]))
		for j, n := range row.Cells[k] {
			item, err := c.valueOf(n)
			if err != nil {
				return nil, err
			}
			items[j] = c.m.Named(item)
		}
		if column.List {
			values[k] = eval.List(items)
		} else {
			values[k] = items[0]
		}
	}
	for _, rule := range c.rules {
		var err error
		values, err = c.apply(rule, values)
		if err != nil {
			return nil, err
		}
	}
	return values[:len(c.Columns)], nil
}

// valueOf evaluates a constant anew, so that it has the machine's precision and a
// multiple of pi stays exact.
func (c *caller[T]) valueOf(n table.Number) (eval.Value[T], error) {
	if n.Constant == nil {
		return c.number(n), nil
	}
	constant, err := c.m.Program(nil).Compile(n.Constant, nil)
	if err != nil {
		return eval.Value[T]{}, err
	}
	return constant.Call()
}

// apply lets a rule give a family its keys, add a name, or refuse the values.
func (c *caller[T]) apply(rule rule[T], values []eval.Value[T]) ([]eval.Value[T], error) {
	switch {
	case rule.Keys != nil:
		keys, err := rule.f.Integers(values...)
		if err != nil {
			return nil, err
		}
		k := slices.Index(c.source.Def.Args, rule.Name)
		items, _ := values[k].Items()
		if len(items) != len(keys) {
			return nil, fmt.Errorf("%s has %d elements, but %s[%s] needs %d", rule.Name, len(items), rule.Name, syntax.Format(rule.Keys), len(keys))
		}
		values[k] = eval.Family(keys, items)
		return values, nil
	case rule.Kind == syntax.Let:
		v, err := rule.f.Call(values...)
		return append(values, v), err
	}
	holds, err := rule.f.Holds(values...)
	if err == nil && !holds {
		words := map[syntax.ClauseKind]string{syntax.Element: rule.Name + " in ", syntax.Subset: rule.Name + " subset "}[rule.Kind]
		err = fmt.Errorf("%s needs %s%s", c.Name, words, syntax.Format(rule.Expr))
	}
	return values, err
}

// exactIn returns the reader of a table's numbers for a machine of balls.
func exactIn(m *eval.Machine[bigmath.Number]) func(table.Number) eval.Value[bigmath.Number] {
	return func(n table.Number) eval.Value[bigmath.Number] {
		if re, im, _ := n.Value.Rat(); im.Sign() == 0 {
			return m.Rat(re)
		}
		return eval.Scalar(n.Value)
	}
}
