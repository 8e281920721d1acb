// Package eval evaluates syntax trees in any arithmetic.
//
// A tree is compiled to closures over a frame of variables. Small rational
// multiples of 1, i, π and iπ stay outside the arithmetic, exactly, so that
// indices and momenta can be compared even where numbers have no order.
package eval

import (
	"context"
	"fmt"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
)

// Machine is one arithmetic with all that has been computed in it. It serves
// one goroutine. Inside the package, faults unwind as a panic with a
// *syntax.Error, which the exported methods return.
type Machine[T any] struct {
	// MaxWork bounds the terms of one Call. It starts at limit.Work.
	MaxWork int64

	ctx       context.Context
	library   *formula.Library
	ar        arith.Arithmetic[T]
	analytic  arith.Analytic[T]  // nil unless ar is one
	algebraic arith.Algebraic[T] // likewise
	regional  regional[T]        // likewise
	plain     *Program[T]
	builtins  map[string]builtin[T]
	under     map[*syntax.Def][]*syntax.Def

	at      *syntax.Span // the operation under way
	free    []Value[T]   // room for frames
	depth   int64        // of the calls under way, in levels of their trees
	work    int64
	nextAsk int64 // the work at which to look at the limit and the context

	termWork    int64 // of one term or one call
	earlierWork int64 // of the calls before this one

	estimation

	procedures []*procedure[T] // of the definitions in every reading, if it can Restart
	restarts   int
	stamps     tag // see hoist.go

	lastID    uint32
	listIDs   map[string]uint32
	shared    map[string]Value[T]
	lifted    map[exact]T
	applied   map[application]T
	variables map[string]Value[T]
	states    []any
}

// New returns a machine for expressions that are bound in library.
func New[T any](ctx context.Context, library *formula.Library, ar arith.Arithmetic[T]) *Machine[T] {
	m := &Machine[T]{
		MaxWork: limit.Work.Max, ctx: ctx, library: library, ar: ar,
		under:     map[*syntax.Def][]*syntax.Def{},
		listIDs:   map[string]uint32{},
		shared:    map[string]Value[T]{},
		lifted:    map[exact]T{},
		applied:   map[application]T{},
		variables: map[string]Value[T]{},
	}
	m.analytic, _ = ar.(arith.Analytic[T])
	m.algebraic, _ = ar.(arith.Algebraic[T])
	m.regional, _ = ar.(regional[T])
	m.termWork = 1
	if m.regional != nil {
		m.termWork = regionalTermWork
	}
	m.plain = &Program[T]{m: m, defs: map[*syntax.Def]*procedure[T]{}}
	return m
}

// Restart forgets all that has been computed, and keeps what has been compiled. It is
// for an algebraic arithmetic whose elements have got a new meaning, as in a finite field
// that is drawn anew.
func (m *Machine[T]) Restart() {
	for _, p := range m.procedures {
		p.memo.empty()
	}
	clear(m.listIDs)
	clear(m.shared)
	clear(m.lifted)
	clear(m.applied)
	clear(m.variables)
	m.states, m.lastID, m.earlierWork, m.work = nil, 0, 0, 0
	m.restarts++
}

// Arithmetic returns the arithmetic that m computes in.
func (m *Machine[T]) Arithmetic() arith.Arithmetic[T] { return m.ar }

// Work returns the terms of all the calls so far.
func (m *Machine[T]) Work() int64 { return m.earlierWork + m.work }

func (m *Machine[T]) fail(err error) { panic(&syntax.Error{Span: *m.at, Err: err}) }

func (m *Machine[T]) failf(format string, args ...any) { m.fail(fmt.Errorf(format, args...)) }

func (m *Machine[T]) check(err error) {
	if err != nil {
		m.fail(err)
	}
}

func (m *Machine[T]) must(x T, err error) T {
	m.check(err)
	return x
}

// ordered returns the arithmetic for a step that needs order or branches.
func (m *Machine[T]) ordered(step string) arith.Analytic[T] {
	if m.analytic == nil {
		m.failf("%s is %w", step, arith.ErrUnsupported)
	}
	return m.analytic
}

// askInterval is the work between two looks at the context.
const askInterval = 64

func (m *Machine[T]) spend(terms int64) {
	m.work += terms
	if m.work >= m.nextAsk {
		m.ask()
	}
}

func (m *Machine[T]) ask() {
	m.foresee(float64(m.work))
	m.check(m.ctx.Err())
	m.nextAsk = m.work + askInterval
}

// foresee refuses work that is yet to be done.
func (m *Machine[T]) foresee(terms float64) {
	if terms > float64(m.MaxWork) {
		m.fail(limit.Work.Exceeded("this"))
	}
}

// frameChunk is how many slots are allocated at a time.
const frameChunk = 256

// push returns a frame. The caller gives it back by restoring m.free.
func (m *Machine[T]) push(size int) []Value[T] {
	if len(m.free) < size {
		m.free = make([]Value[T], size+frameChunk)
	}
	frame := m.free[:size:size]
	m.free = m.free[size:]
	return frame
}

// state returns the machine's one value of type S, where built-ins keep caches.
func state[S, T any](m *Machine[T], create func() S) S {
	return cached(&m.states, create)
}
