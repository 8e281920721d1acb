package eval

import (
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// Program is one reading of the library: as it stands, or with some edits. It
// shares with the plain reading every definition that the edits do not reach,
// memoised values included.
type Program[T any] struct {
	m       *Machine[T]
	edits   syntax.Edits
	defs    map[*syntax.Def]*procedure[T]
	watched syntax.Expr
	changed bool
}

// Program returns the reading with these edits, which may be none.
func (m *Machine[T]) Program(edits syntax.Edits) *Program[T] {
	if len(edits) == 0 {
		return m.plain
	}
	return &Program[T]{m: m, edits: edits, defs: map[*syntax.Def]*procedure[T]{}}
}

// Watch makes an edited program evaluate e, which is or holds its edits, in the
// plain reading too. Call it before Compile.
func (p *Program[T]) Watch(e syntax.Expr) { p.watched = e }

// Changed reports whether the edits ever changed the watched value, provably.
func (p *Program[T]) Changed() bool { return p.changed }

// Func is a compiled expression.
type Func[T any] struct {
	m  *Machine[T]
	at syntax.Span
	procedure[T]
}

// procedure is compiled code, whose frame starts with its arguments.
type procedure[T any] struct {
	body   code[T]
	slots  int
	height int64
	results[T]

	reading *Program[T] // in which a definition's body is to be compiled
}

// Compile prepares e for evaluation with values of the variables, in order.
func (p *Program[T]) Compile(e syntax.Expr, variables []string) (f *Func[T], err error) {
	defer syntax.Catch(&err)
	f = &Func[T]{m: p.m, at: e.Where()}
	p.compileInto(&f.procedure, e, variables)
	return f, nil
}

// CompileDef is Compile for the body of def, whose variables are its arguments
// and then its parameters.
func (p *Program[T]) CompileDef(def *syntax.Def) (*Func[T], error) {
	return p.Compile(def.Body, slices.Concat(def.Args, def.Params))
}

func (p *Program[T]) compileInto(target *procedure[T], e syntax.Expr, variables []string) {
	p.compiler(variables).compileInto(target, e)
}

func (p *Program[T]) compiler(variables []string) *compiler[T] {
	return &compiler[T]{Program: p, layout: &layout{names: slices.Clone(variables), slots: len(variables)}}
}

func (c *compiler[T]) compileInto(target *procedure[T], e syntax.Expr) {
	target.body = c.expr(e)
	target.slots, target.height = c.slots, c.height
}

// Call evaluates f. Its error is a *syntax.Error, which may wrap one of the
// errors of package arith, a *limit.Error or the context's error.
func (f *Func[T]) Call(values ...Value[T]) (Value[T], error) {
	return callAs(f, values, func(v Value[T]) Value[T] { return v })
}

// Number is Call for an expression that must be a number.
func (f *Func[T]) Number(values ...Value[T]) (T, error) { return callAs(f, values, f.m.scalar) }

// Holds is Call for an expression that must be a condition.
func (f *Func[T]) Holds(values ...Value[T]) (bool, error) { return callAs(f, values, f.m.holds) }

// Integer is Call for an expression that must be an integer.
func (f *Func[T]) Integer(values ...Value[T]) (int, error) { return callAs(f, values, f.m.integer) }

// Items is Call for an expression that must be a list.
func (f *Func[T]) Items(values ...Value[T]) ([]Value[T], error) { return callAs(f, values, f.m.items) }

// Integers is Call for an expression that must be a list of integers.
func (f *Func[T]) Integers(values ...Value[T]) ([]int, error) { return callAs(f, values, f.m.integers) }

func callAs[T, R any](f *Func[T], values []Value[T], convert func(Value[T]) R) (result R, err error) {
	defer syntax.Catch(&err)
	m := f.m
	if len(m.free) < frameChunk {
		m.free = make([]Value[T], 2*frameChunk)
	}
	defer func(free []Value[T]) { m.free = free }(m.free)
	m.earlierWork += m.work
	m.at, m.work, m.nextAsk, m.depth = &f.at, 0, 0, 0
	m.spend(1)
	frame := m.push(f.slots)
	copy(frame, values)
	v := f.body(frame)
	m.at = &f.at
	return convert(v), nil
}

// procedure returns the code of def in this reading.
func (p *Program[T]) procedure(def *syntax.Def) *procedure[T] {
	compiled := p.defs[def]
	if compiled != nil {
		return compiled
	}
	if p.edits != nil && !p.reaches(def) {
		compiled = p.m.plain.procedure(def)
	} else {
		// The body is compiled at its first call, which also ends any recursion.
		compiled = &procedure[T]{reading: p}
		if p.m.algebraic != nil {
			p.m.procedures = append(p.m.procedures, compiled)
		}
	}
	p.defs[def] = compiled
	return compiled
}

// Touches reports whether an edit lies in e or in a definition that e names.
func (p *Program[T]) Touches(e syntax.Expr) bool {
	for node := range syntax.Walk(e) {
		if def := syntax.Callee(node); p.edits[node] != nil || def != nil && p.reaches(def) {
			return true
		}
	}
	return false
}

// reaches reports whether an edit lies in def or in a definition under it.
func (p *Program[T]) reaches(def *syntax.Def) bool {
	under, known := p.m.under[def]
	if !known {
		under = append(p.m.library.Under(def), def)
		p.m.under[def] = under
	}
	for edited := range p.edits {
		at := edited.Where()
		if slices.ContainsFunc(under, func(d *syntax.Def) bool { return d.Body.Where().Holds(at) }) {
			return true
		}
	}
	return false
}
