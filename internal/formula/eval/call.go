package eval

import (
	"slices"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
)

func (c *compiler[T]) call(e *syntax.Call) code[T] {
	if e.Def != nil {
		if c.m.library.IsImported(e) {
			return blaming(e.Span, c.use(&e.Span, e.Def, e.Args))
		}
		return c.use(&e.Span, e.Def, e.Args)
	}
	if e.IsDerivative() {
		return c.derivative(e)
	}
	if e.Name == "mod" && len(e.Args) == 2 && c.m.regional == nil && c.hasPower(e.Args[0]) {
		return c.remainder(e)
	}
	m, args := c.m, c.exprs(e.Args)
	record := m.library.Record(e)
	if record == nil {
		panic(e.Errorf("unknown function %s", e.Name))
	}
	if record.Defined { // as after an edit that put one function for another
		return blaming(e.Span, c.use(&e.Span, formula.Standard(record.Name, len(args)), e.Args))
	}
	compute := m.builtin(record)
	return func(frame []Value[T]) Value[T] {
		free := m.free
		values := m.push(len(args))
		for k, arg := range args {
			values[k] = arg(frame)
		}
		m.at = &e.Span
		result := compute(m, values)
		m.free = free
		return result
	}
}

// blaming moves a fault inside the paper's files to the user's call.
func blaming[T any](at syntax.Span, call code[T]) code[T] {
	return func(frame []Value[T]) Value[T] {
		defer func() {
			fault := recover()
			if err, ok := fault.(*syntax.Error); ok && err.Span.Source != at.Source {
				err.Span = at
			}
			if fault != nil {
				panic(fault)
			}
		}()
		return call(frame)
	}
}

// operand is an expression that is read in place if it is a variable.
type operand[T any] struct {
	slot int
	code code[T] // nil for a variable
}

func (o operand[T]) in(frame []Value[T]) Value[T] {
	if o.code == nil {
		return frame[o.slot]
	}
	return o.code(frame)
}

func (c *compiler[T]) operand(e syntax.Expr) operand[T] {
	if name, ok := e.(*syntax.Name); ok && !name.Constant && name.Module == "" && c.isPlain(e) && c.slot(name.Name) >= 0 {
		return operand[T]{slot: c.slot(name.Name)}
	}
	return operand[T]{code: c.expr(e)}
}

// parameter compiles what a use at that place passes for the parameter name.
func (c *compiler[T]) parameter(at *syntax.Span, name string) operand[T] {
	if slot := c.slot(name); slot >= 0 {
		return operand[T]{slot: slot}
	}
	supplier := c.m.library.Lookup(at.Source, name, 0)
	if supplier == nil || c.depth > limit.Nesting.Max {
		panic(at.Errorf("%s is not given here", name))
	}
	c.depth++
	defer func() { c.depth-- }()
	return operand[T]{code: c.use(at, supplier, nil)}
}

// callLevels is the height of tree that a call may have without counting twice
// towards limit.Nesting.
const callLevels = 32

// use compiles a memoised call of def.
func (c *compiler[T]) use(at *syntax.Span, def *syntax.Def, exprs []syntax.Expr) code[T] {
	var args []operand[T]
	for _, e := range exprs {
		args = append(args, c.operand(e))
	}
	for _, name := range def.Params {
		args = append(args, c.parameter(at, name))
	}
	m, callee := c.m, c.procedure(def)
	return func(frame []Value[T]) Value[T] {
		if callee.body == nil {
			callee.reading.compileInto(callee, def.Body, slices.Concat(def.Args, def.Params))
		}
		free := m.free
		inner := m.push(callee.slots)
		var room [12]uint64
		key, mayBeKnown := room[:0], true
		for k, arg := range args {
			v := &inner[k]
			if arg.code == nil {
				v = &frame[arg.slot]
			} else {
				*v = arg.code(frame)
			}
			word, known := uint64(v.tag), true
			if !v.tag.identifies() {
				word, known = m.identify(v)
			}
			key, mayBeKnown = append(key, word), mayBeKnown && known
		}
		if mayBeKnown {
			if known := callee.memo.get(key); known != nil {
				m.free = free
				return *known
			}
			if known := callee.estimated.get(key); known != nil {
				m.free = free
				m.estimates++
				return *known
			}
		}
		for k, arg := range args {
			if arg.code == nil {
				inner[k] = frame[arg.slot]
			}
		}
		levels := 1 + callee.height/callLevels
		m.at, m.depth = at, m.depth+levels
		if m.depth > limit.Nesting.Max {
			m.fail(limit.Nesting.Exceeded("the recursion of " + def.Name))
		}
		m.spend(m.termWork)
		estimates := m.estimates
		result := callee.body(inner)
		if result.kind() != listKind {
			result = m.Named(result)
		}
		callee.tableFor(m.estimates > estimates).put(key, result, m.depth)
		m.free, m.depth = free, m.depth-levels
		return result
	}
}
