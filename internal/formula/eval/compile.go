package eval

import (
	"math/big"
	"slices"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// code computes a value from a frame of variables.
type code[T any] func(frame []Value[T]) Value[T]

// layout is the frame of the procedure being compiled.
type layout struct {
	names         []string // of the slots now in use
	slots         int
	read          []int // the slots that have been looked up
	depth, height int64
	loops         []*float64 // for each loop around this place, its length times that of those around it
}

type compiler[T any] struct {
	*Program[T]
	*layout
	editing []syntax.Expr
}

func (l *layout) declare(name string) (slot int) {
	l.names = append(l.names, name)
	l.slots = max(l.slots, len(l.names))
	return len(l.names) - 1
}

func (l *layout) slot(name string) int {
	for k, known := range slices.Backward(l.names) {
		if known == name {
			l.read = append(l.read, k)
			return k
		}
	}
	return -1
}

func (c *compiler[T]) exprs(exprs []syntax.Expr) []code[T] {
	codes := make([]code[T], len(exprs))
	for k, e := range exprs {
		codes[k] = c.expr(e)
	}
	return codes
}

// isPlain reports whether e is to be compiled just as it stands.
func (c *compiler[T]) isPlain(e syntax.Expr) bool {
	return c.edits[e] == nil && e != c.watched || slices.Contains(c.editing, e)
}

func (c *compiler[T]) expr(e syntax.Expr) code[T] {
	c.depth++
	c.height = max(c.height, c.depth)
	defer func(names int) { c.depth, c.names = c.depth-1, c.names[:names] }(len(c.names))
	if c.isPlain(e) {
		return c.hoisted(e)
	}
	inner := &compiler[T]{c.Program, c.layout, append(slices.Clip(c.editing), e)}
	replacement := c.edits[e]
	if replacement == nil {
		replacement = e
	}
	edited := inner.expr(replacement)
	if e != c.watched {
		return edited
	}
	p, plain := c.Program, (&compiler[T]{Program: c.m.plain, layout: c.layout}).expr(e)
	return func(frame []Value[T]) Value[T] {
		v := edited(frame)
		p.changed = p.changed || p.m.differ(v, plain(frame))
		return v
	}
}

func constant[T any](v Value[T]) code[T] { return func([]Value[T]) Value[T] { return v } }

func (c *compiler[T]) node(e syntax.Expr) code[T] {
	m := c.m
	switch e := e.(type) {
	case *syntax.Number:
		return c.number(e.Value)
	case *syntax.Name:
		return c.name(e)
	case *syntax.Call:
		return c.call(e)
	case *syntax.Misprint:
		return c.expr(e.Corrected)
	case *syntax.Binary:
		return c.binary(e)
	case *syntax.Compare:
		holds := c.compare(e)
		return func(frame []Value[T]) Value[T] { return truth[T](holds(frame)) }
	case *syntax.Loop:
		return c.loop(e)
	case *syntax.Integral:
		return c.integral(e)
	case *syntax.Limit:
		return c.limit(e)
	case *syntax.With:
		return c.with(e)
	case *syntax.Index:
		return c.element(e)
	case *syntax.Unary:
		if e.Op == syntax.Not {
			x := c.condition(e.X)
			return func(frame []Value[T]) Value[T] { return truth[T](!x(frame)) }
		}
		x := c.expr(e.X)
		return func(frame []Value[T]) Value[T] {
			v := x(frame)
			m.at = &e.Span
			return m.neg(v)
		}
	case *syntax.List:
		items := c.exprs(e.Items)
		return func(frame []Value[T]) Value[T] {
			values := make([]Value[T], len(items))
			for k, item := range items {
				values[k] = item(frame)
			}
			return List(values)
		}
	case *syntax.Cases:
		return c.cases(e)
	}
	panic(e.Where().Errorf("this cannot be evaluated"))
}

func (c *compiler[T]) element(e *syntax.Index) code[T] {
	m, list, index := c.m, c.operand(e.List), c.operand(e.At)
	if list.code == nil && index.code == nil { // as in r[k], the commonest step of all
		return func(frame []Value[T]) Value[T] {
			m.at = &e.Span
			return m.element(frame[list.slot], frame[index.slot])
		}
	}
	return func(frame []Value[T]) Value[T] {
		items, at := list.in(frame), index.in(frame)
		m.at = &e.Span
		return m.element(items, at)
	}
}

// number compiles a literal. A long one is converted again after Restart.
func (c *compiler[T]) number(r *big.Rat) code[T] {
	m, v, restarts := c.m, c.m.Named(c.m.Rat(r)), c.m.restarts
	if v.kind() == exactKind {
		return constant(v)
	}
	return func([]Value[T]) Value[T] {
		if restarts != m.restarts {
			v, restarts = m.Named(m.Rat(r)), m.restarts
		}
		return v
	}
}

func (c *compiler[T]) condition(e syntax.Expr) func([]Value[T]) bool {
	if test, isTest := e.(*syntax.Compare); isTest && c.isPlain(e) {
		return c.compare(test)
	}
	m, x, at := c.m, c.expr(e), e.Where()
	return func(frame []Value[T]) bool {
		v := x(frame)
		m.at = &at
		return m.holds(v)
	}
}

func (c *compiler[T]) name(e *syntax.Name) code[T] {
	m := c.m
	switch slot := c.slot(e.Name); {
	case e.Constant && e.Name == "e":
		return func([]Value[T]) Value[T] {
			m.at = &e.Span
			return m.apply(arith.Exp, m.Int(1))
		}
	case e.Constant && e.Name == "i":
		return constant(fromExact[T](exact{1, 1, unitI}))
	case e.Constant && e.Name == syntax.Inf:
		panic(e.Errorf("inf is no number: it stands only at the end of a range or an integral, or as the target of a limit"))
	case e.Constant:
		return constant(fromExact[T](exact{1, 1, unitPi}))
	case slot >= 0 && e.Module == "":
		return func(frame []Value[T]) Value[T] { return frame[slot] }
	case e.Def != nil:
		return c.use(&e.Span, e.Def, nil)
	}
	panic(e.Errorf("unknown name %s", e.Name))
}

func (c *compiler[T]) binary(e *syntax.Binary) code[T] {
	m := c.m
	if e.Op == syntax.And || e.Op == syntax.Or {
		x, y, decisive := c.condition(e.X), c.condition(e.Y), e.Op == syntax.Or
		return func(frame []Value[T]) Value[T] {
			if x(frame) == decisive {
				return truth[T](decisive)
			}
			return truth[T](y(frame))
		}
	}
	if base, ok := e.X.(*syntax.Name); ok && e.Op == syntax.Pow && base.Constant && base.Name == "e" && c.isPlain(base) {
		return c.call(&syntax.Call{Span: e.Span, Name: string(arith.Exp), Args: []syntax.Expr{e.Y}})
	}
	x, y, operate := c.expr(e.X), c.expr(e.Y), m.operation(e.Op)
	plain := func(frame []Value[T]) Value[T] {
		left, right := x(frame), y(frame)
		m.at = &e.Span
		return operate(left, right)
	}
	if e.Op == syntax.Mul || e.Op == syntax.Div {
		return c.product(e, plain)
	}
	return plain
}

func (m *Machine[T]) operation(op syntax.Op) func(x, y Value[T]) Value[T] {
	switch op {
	case syntax.Add:
		return m.add
	case syntax.Sub:
		return m.sub
	case syntax.Mul:
		return m.mul
	case syntax.Div:
		return m.quo
	case syntax.Pow:
		return m.pow
	case syntax.Range:
		return m.span
	}
	return m.without
}

func (c *compiler[T]) compare(e *syntax.Compare) func([]Value[T]) bool {
	m, operands, relations := c.m, c.exprs(e.Operands), make([]func(x, y Value[T]) bool, len(e.Ops))
	for k, op := range e.Ops {
		relations[k] = m.relation(op)
	}
	return func(frame []Value[T]) bool {
		left := operands[0](frame)
		for k, relates := range relations {
			right := operands[k+1](frame)
			m.at = &e.Span
			if !relates(left, right) {
				return false
			}
			left = right
		}
		return true
	}
}

func (c *compiler[T]) with(e *syntax.With) code[T] {
	// The slots get their names only after all the values are compiled, which
	// see the old meanings.
	first := len(c.names)
	for range e.Bindings {
		c.declare("")
	}
	values := make([]code[T], len(e.Bindings))
	for k, binding := range e.Bindings {
		values[k] = c.expr(binding.Value)
	}
	for k, binding := range e.Bindings {
		c.names[first+k] = binding.Name
	}
	m, body := c.m, c.expr(e.Body)
	return func(frame []Value[T]) Value[T] {
		for k, value := range values {
			frame[first+k] = m.Named(value(frame))
		}
		return body(frame)
	}
}
