package sample

import (
	"errors"
	"slices"
	"strconv"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
)

// Binder turns the points of a domain into values of one machine.
type Binder[T any] struct {
	*Domain
	m        *eval.Machine[T]
	compiled []compiledClause[T]
	// number gives a real or complex variable its value. It is nil where they
	// are indeterminates.
	number func(x bigmath.Number, rounded bool) eval.Value[T]
}

// compiledClause is a compiled clause. Its functions take the variables before it, and
// its tests also take the value to be tested.
type compiledClause[T any] struct {
	syntax.Clause
	place           int // of its variable among the values
	keys, expr, pin *eval.Func[T]
	isRange         bool
	first, last     *eval.Func[T] // instead of expr, for a range; nil for an infinite end
	limits, regions []*eval.Func[T]
	tests           []*eval.Func[T]
}

// NewBinder returns a binder for an algebraic arithmetic. It ignores the
// conditions on real and complex variables, which it cannot see.
func NewBinder[T any](d *Domain, m *eval.Machine[T]) (_ *Binder[T], err error) {
	b, place := &Binder[T]{Domain: d, m: m}, 0
	compile := func(e syntax.Expr, tested ...string) (f *eval.Func[T]) {
		if e != nil && err == nil {
			f, err = m.Program(nil).Compile(e, slices.Concat(d.Variables[:place], tested))
		}
		return f
	}
	for k, clause := range d.Clauses {
		s := compiledClause[T]{Clause: clause, place: place, keys: compile(clause.Keys)}
		if IsFree(clause) {
			s.pin = compile(d.pins[clause.Name])
		}
		test := func(op syntax.Op, against syntax.Expr) {
			tested := &syntax.Name{Span: clause.Span, Name: "?"}
			condition := &syntax.Compare{Span: clause.Span, Operands: []syntax.Expr{tested, against}, Ops: []syntax.Op{op}}
			s.tests = append(s.tests, compile(condition, tested.Name))
		}
		if span, ok := clause.Expr.(*syntax.Binary); ok && span.Op == syntax.Range && clause.Kind == syntax.Element {
			s.isRange = true
			if syntax.Infinity(span.X) >= 0 {
				s.first = compile(span.X)
				test(syntax.GreaterEq, span.X)
			}
			if syntax.Infinity(span.Y) <= 0 {
				s.last = compile(span.Y)
			}
			if s.last != nil && k != d.size { // a size may be pinned past its range
				test(syntax.LessEq, span.Y)
			}
		} else {
			s.expr = compile(clause.Expr)
		}
		if s.pin != nil && s.expr != nil {
			test(syntax.In, clause.Expr)
		}
		for _, bound := range clause.Bounds {
			s.limits = append(s.limits, compile(bound.Limit))
			test(bound.Op, bound.Limit)
		}
		for _, condition := range clause.Conditions {
			s.regions = append(s.regions, compile(condition))
		}
		if clause.Declares() {
			place++
		}
		b.compiled = append(b.compiled, s)
	}
	return b, err
}

// Bind returns the values of the domain's variables at p, or ErrOutside.
func (b *Binder[T]) Bind(p Point) ([]eval.Value[T], error) {
	values := make([]eval.Value[T], len(b.Variables))
	for k := range b.compiled {
		if err := b.follow(&b.compiled[k], p[k], values); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// follow follows one clause, given the values before it.
func (b *Binder[T]) follow(s *compiledClause[T], setting Setting, values []eval.Value[T]) (err error) {
	before := values[:s.place:s.place]
	switch {
	case s.Kind == syntax.Regions, s.Kind == syntax.Where && s.Continuous && b.number == nil:
		return nil
	case s.Kind == syntax.Where:
		return s.meets(before)
	}
	var v eval.Value[T]
	switch {
	case s.Kind == syntax.Let:
		v, err = s.expr.Call(before...)
	case s.pin != nil:
		v, err = b.pinned(s, before)
	default:
		v, err = b.chosen(s, setting, before)
	}
	if err == nil {
		values[s.place] = b.m.Named(v)
	}
	return err
}

// meets tests a condition. It is not met where it has no meaning: on a pole, or
// where it orders what is not real, as log(x) > 1 does at a negative x.
func (s *compiledClause[T]) meets(before []eval.Value[T]) error {
	err := require(s.expr, before)
	if errors.Is(err, arith.ErrPole) || errors.Is(err, arith.ErrNotReal) && s.Continuous {
		return ErrOutside
	}
	return err
}

func require[T any](condition *eval.Func[T], values []eval.Value[T]) error {
	holds, err := condition.Holds(values...)
	if err == nil && !holds {
		return ErrOutside
	}
	return err
}

// indices returns the keys of a family, and one key for a single variable.
func (s *compiledClause[T]) indices(before []eval.Value[T]) ([]int, error) {
	if s.keys == nil {
		return []int{1}, nil
	}
	keys, err := s.keys.Integers(before...)
	if int64(len(keys)) > limit.Family.Max {
		return nil, &syntax.Error{Span: s.Span, Err: limit.Family.Exceeded("this")}
	}
	return keys, err
}

func (s *compiledClause[T]) pack(keys []int, items []eval.Value[T]) eval.Value[T] {
	switch {
	case s.Kind == syntax.Subset:
		return eval.List(items)
	case s.keys != nil:
		return eval.Family(keys, items)
	}
	return items[0]
}

func (b *Binder[T]) admit(s *compiledClause[T], before, items []eval.Value[T]) error {
	if s.Continuous && b.number == nil {
		return nil
	}
	for _, item := range items {
		for _, test := range s.tests {
			if err := require(test, append(before, item)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *Binder[T]) chosen(s *compiledClause[T], setting Setting, before []eval.Value[T]) (v eval.Value[T], err error) {
	keys, err := s.indices(before)
	if err != nil {
		return v, err
	}
	items := make([]eval.Value[T], 0, max(len(keys), len(setting.Picks)))
	switch {
	case s.isRange:
		for _, pick := range setting.Picks {
			items = append(items, b.m.Int(int64(pick)))
		}
	case s.expr != nil:
		options, err := s.expr.Items(before...)
		if err != nil {
			return v, err
		}
		for _, pick := range setting.Picks {
			items = append(items, options[pick])
		}
	case b.number == nil:
		for _, key := range keys {
			items = append(items, b.m.Variable(s.Name+"["+strconv.Itoa(key)+"]"))
		}
	case len(setting.Numbers) != len(keys), s.Kind == syntax.Real && slices.ContainsFunc(setting.Numbers, isComplex):
		return v, ErrOutside
	default:
		for _, number := range setting.Numbers {
			item := b.number(number, setting.Rounded)
			if setting.TimesPi {
				item = b.m.TimesPi(item)
			}
			items = append(items, item)
		}
		err = b.admit(s, before, items)
	}
	return s.pack(keys, items), err
}

func isComplex(x bigmath.Number) bool { return !x.IsReal() }

func (b *Binder[T]) pinned(s *compiledClause[T], before []eval.Value[T]) (v eval.Value[T], err error) {
	keys, err := s.indices(before)
	if err != nil {
		return v, err
	}
	v, err = s.pin.Call(before...)
	if err != nil {
		return v, err
	}
	items, isList := v.Items()
	if s.Kind != syntax.Subset && s.keys == nil {
		items, isList = []eval.Value[T]{v}, !isList || s.expr != nil
	}
	if !isList || s.Kind != syntax.Subset && len(items) != len(keys) {
		return v, ErrOutside
	}
	for k, item := range items {
		if s.isRange && !b.mayBeInteger(item) {
			return v, ErrOutside
		}
		if s.Kind == syntax.Subset && slices.ContainsFunc(items[:k], item.IsExactly) || s.Kind == syntax.Real && !b.m.MayBeReal(item) {
			return v, ErrOutside
		}
	}
	return s.pack(keys, items), b.admit(s, before, items)
}

// mayBeInteger is exact in balls. An algebraic arithmetic cannot tell of a large
// number, and is asked only about points that the balls have admitted.
func (b *Binder[T]) mayBeInteger(v eval.Value[T]) bool {
	analytic, isAnalytic := b.m.Arithmetic().(arith.Analytic[T])
	if !v.IsNumber() || !isAnalytic {
		return v.IsNumber()
	}
	pairs, err := b.m.Pairs(syntax.Span{}, v, v)
	if err != nil {
		return false
	}
	x, isExact := analytic.Exact(pairs[0][0].Left)
	return isExact && x.IsInt()
}
