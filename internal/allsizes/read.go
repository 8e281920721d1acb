package allsizes

import (
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// Reading. A syntax tree becomes the term that has its value for all values of
// the counters and indices. Each condition is decided, by cases if need be, and
// each divisor is checked before anything can cancel. Names mean what they mean
// to package eval. Whatever is not listed here is refused.

// A value is a *Term, a *list or a truth.
type value interface{ isValue() }

type truth bool

func (*Term) isValue() {}
func (*list) isValue() {}
func (truth) isValue() {}

// scope holds the variables, the newest first. Nil holds none.
type scope struct {
	name  string
	value value
	outer *scope
}

func (s *scope) with(name string, v value) *scope { return &scope{name, v, s} }

func (s *scope) find(name string) value {
	for ; s != nil; s = s.outer {
		if s.name == name {
			return s.value
		}
	}
	return nil
}

type reader struct {
	*Algebra
	library *formula.Library
	chosen  choices
	depth   int
	// uses has the definitions that have been read, and numbers their arguments.
	uses    map[call]value
	numbers map[argument]int
	// instance reads an instance of a claim. It is nil outside a hint.
	instance func(e *syntax.Instance, s *scope) *Term
}

func newReader(ctx Context, library *formula.Library, budget int) *reader {
	return &reader{Algebra: newAlgebra(ctx, budget), library: library, chosen: choices{}, uses: map[call]value{}, numbers: map[argument]int{}}
}

// maxDepth bounds the nest of expressions and calls.
const maxDepth = 400

func as[T value](v value, what string) T {
	t, ok := v.(T)
	if !ok {
		refuse("%s is needed", what)
	}
	return t
}

func (r *reader) term(e syntax.Expr, s *scope) *Term { return as[*Term](r.value(e, s), "a number") }
func (r *reader) list(e syntax.Expr, s *scope) *list { return as[*list](r.value(e, s), "a list") }
func (r *reader) holds(e syntax.Expr, s *scope) bool {
	return bool(as[truth](r.value(e, s), "a condition"))
}

// settled reads a number that must not be left to a choice, such as a subscript.
func (r *reader) settled(e syntax.Expr, s *scope) *Term { return r.settle(r.term(e, s)) }

func (r *reader) settle(t *Term) *Term {
	if t.polynomial {
		return r.Expanded(t)
	}
	return r.rewrite(t, func(s *Term) *Term {
		switch {
		case s.IsLong():
			return s
		case s.Op == Choice:
			return r.settle(s.Args[1+r.chosen.choose(s.Args[0], len(s.Args)-1)])
		}
		return nil
	})
}

// forking runs read for each option that it asks for. The nearest number around
// the question becomes a Choice.
func (r *reader) forking(read func() value) value {
	return explore(r.chosen, read, func(key *Term, options []value) value {
		return r.choice(key, each(options, func(option value) *Term {
			t, isNumber := option.(*Term)
			if !isNumber {
				panic(fork{key, len(options)})
			}
			return t
		}))
	})
}

func (r *reader) value(e syntax.Expr, s *scope) value {
	r.Spend(2)
	r.depth++
	defer func() { r.depth-- }()
	if r.depth > maxDepth {
		refuse("the definitions are nested too deeply")
	}
	return r.forking(func() value { return r.read(e, s) })
}

func (r *reader) read(e syntax.Expr, s *scope) value {
	switch e := e.(type) {
	case *syntax.Number:
		return r.Rat(e.Value)
	case *syntax.Name:
		return r.name(e, s)
	case *syntax.Call:
		return r.call(e, s)
	case *syntax.Misprint:
		return r.value(e.Corrected, s)
	case *syntax.Unary:
		if e.Op == syntax.Not {
			return truth(!r.holds(e.X, s))
		}
		return r.Neg(r.term(e.X, s))
	case *syntax.Binary:
		return r.binary(e, s)
	case *syntax.Compare:
		for k, op := range e.Ops {
			if !r.relates(e.Operands[k], op, e.Operands[k+1], s) {
				return truth(false)
			}
		}
		return truth(true)
	case *syntax.Cases:
		if r.holds(e.If, s) {
			return r.value(e.Then, s)
		}
		return r.value(e.Else, s)
	case *syntax.With:
		inner := s
		for _, binding := range e.Bindings {
			inner = inner.with(binding.Name, r.value(binding.Value, s))
		}
		return r.value(e.Body, inner)
	case *syntax.List:
		return &list{parts: each(e.Items, func(item syntax.Expr) part { return r.only(r.term(item, s)) })}
	case *syntax.Index:
		return r.item(r.list(e.List, s), r.settled(e.At, s))
	case *syntax.Loop:
		if e.Kind == syntax.Collect {
			return r.collect(e, s)
		}
		return r.loop(e, e.Fors, s)
	case *syntax.Instance:
		if r.instance != nil {
			return r.instance(e, s)
		}
	}
	refuse("no rule covers %s", syntax.Format(e))
	return nil
}

func (r *reader) name(e *syntax.Name, s *scope) value {
	switch variable := s.find(e.Name); {
	case e.Constant && e.Name == "e":
		return r.Exp(r.one)
	case e.Constant && e.Name == "i":
		return r.i
	case e.Constant && e.Name == "pi":
		return r.pi
	case e.Constant:
	case variable != nil && e.Module == "":
		return variable
	case e.Def != nil:
		return r.use(e.Source, e.Def, nil, s)
	}
	refuse("no rule covers %s", e.Name)
	return nil
}

func (r *reader) call(e *syntax.Call, s *scope) value {
	if record := r.library.Record(e); record != nil {
		if v := r.builtin(record.Name, e.Args, s); v != nil {
			return v
		}
	}
	if e.Def == nil {
		refuse("no rule covers %s", e.Name)
	}
	return r.use(e.Source, e.Def, e.Args, s)
}

// use reads a definition. Each of its parameters is the variable of that name
// where it is used, or else the definition without arguments that is seen there.
func (r *reader) use(source *syntax.Source, def *syntax.Def, args []syntax.Expr, s *scope) value {
	var inner *scope
	for k, arg := range args {
		inner = inner.with(def.Args[k], r.value(arg, s))
	}
	for _, name := range def.Params {
		v := s.find(name)
		if v == nil {
			v = r.value(&syntax.Name{Source: source, Name: name, Def: r.library.Lookup(source, name, 0)}, s)
		}
		inner = inner.with(name, v)
	}
	key := call{def, r.numbered(inner)}
	v := r.uses[key]
	if v == nil {
		v = r.value(def.Body, inner)
	}
	// A value that is read while an option is being tried may hold for that one alone.
	if len(r.chosen) == 0 {
		r.uses[key] = v
	}
	return v
}

// call is a definition, and the number that stands for its arguments and parameters.
type call struct {
	def       *syntax.Def
	arguments int
}

// argument is the value that follows those of that number.
type argument struct {
	before int
	value  value
}

// numbered is the same for two scopes only if they hold the same values in order.
func (r *reader) numbered(s *scope) int {
	if s == nil {
		return 0
	}
	last := argument{r.numbered(s.outer), s.value}
	if r.numbers[last] == 0 {
		r.numbers[last] = len(r.numbers) + 1
	}
	return r.numbers[last]
}

func (r *reader) binary(e *syntax.Binary, s *scope) value {
	switch e.Op {
	case syntax.And:
		return truth(r.holds(e.X, s) && r.holds(e.Y, s))
	case syntax.Or:
		return truth(r.holds(e.X, s) || r.holds(e.Y, s))
	case syntax.Add:
		return r.Add(r.term(e.X, s), r.term(e.Y, s))
	case syntax.Sub:
		return r.Sub(r.term(e.X, s), r.term(e.Y, s))
	case syntax.Mul:
		return r.Mul(r.term(e.X, s), r.term(e.Y, s))
	case syntax.Div:
		return r.quo(r.term(e.X, s), r.term(e.Y, s))
	case syntax.Pow:
		return r.power(r.term(e.X, s), r.term(e.Y, s))
	case syntax.Range:
		return &list{parts: []part{{set: r.span(r.settled(e.X, s), r.settled(e.Y, s))}}}
	case syntax.Without:
		return r.except(r.list(e.X, s), r.items(r.list(e.Y, s)))
	}
	refuse("no rule covers %s", e.Op)
	return nil
}

func (r *reader) relates(left syntax.Expr, op syntax.Op, right syntax.Expr, s *scope) bool {
	x := r.settled(left, s)
	if op == syntax.In || op == syntax.NotIn {
		return r.member(r.list(right, s), x) == (op == syntax.In)
	}
	switch y := r.settled(right, s); op {
	case syntax.Equal, syntax.NotEqual:
		return r.equal(x, y) == (op == syntax.Equal)
	case syntax.Less, syntax.GreaterEq:
		return r.atMost(y, x) == (op == syntax.GreaterEq)
	case syntax.Greater, syntax.LessEq:
		return r.atMost(x, y) == (op == syntax.LessEq)
	}
	refuse("no rule covers %s", op)
	return false
}
