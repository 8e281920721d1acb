package trial

import (
	"cmp"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/sample"
)

// sides is a claim compiled for one machine.
type sides[T any] struct {
	m           *eval.Machine[T]
	binder      *sample.Binder[T]
	program     *eval.Program[T]
	left, right *eval.Func[T]
	edited      []*eval.Func[T] // those that the watched edit lies in
	ends        []*eval.Func[T] // see compileEnds
	typedIsLeft bool
	span        syntax.Span
	maxWork     int64
}

// algebraicSides compiles the claim for an arithmetic of indeterminates.
func (t *trial) algebraicSides[T any](ar arith.Arithmetic[T]) (*sides[T], error) {
	m := eval.New(t.ctx, t.Library, ar)
	binder, err := sample.NewBinder(t.domain, m)
	if err != nil {
		return nil, err
	}
	c := t.limited()
	c.Watch = nil
	return compileSides(c, m, binder)
}

func compileSides[T any](c Case, m *eval.Machine[T], binder *sample.Binder[T]) (s *sides[T], err error) {
	s = &sides[T]{m: m, binder: binder, program: m.Program(c.Edits), span: c.Claim.Span, maxWork: cmp.Or(c.MaxWork, limit.Work.Max)}
	if c.Watch != nil {
		s.program.Watch(c.Watch)
	}
	s.left, err = s.program.Compile(c.Claim.Left, binder.Variables)
	if err != nil {
		return nil, err
	}
	s.right, err = s.program.Compile(c.Claim.Right, binder.Variables)
	if err == nil && c.Claim.Relation == syntax.Approx {
		err = s.compileEnds(c)
	}
	if c.Watch != nil && s.program.Touches(c.Claim.Left) {
		s.edited = append(s.edited, s.left)
	}
	if c.Watch != nil && s.program.Touches(c.Claim.Right) {
		s.edited = append(s.edited, s.right)
	}
	return s, err
}

// isUnchanged reports whether the watched edit has changed no value yet, at p
// included. Then the other side, which is often the dearer, can be left alone.
func (s *sides[T]) isUnchanged(p sample.Point) bool {
	if len(s.edited) != 1 || s.program.Changed() {
		return false
	}
	values, err := s.binder.Bind(p)
	if err == nil {
		_, err = s.call(s.edited[0], values)
	}
	return err == nil && !s.program.Changed()
}

func (s *sides[T]) call(side *eval.Func[T], values []eval.Value[T]) (eval.Value[T], error) {
	s.m.MaxWork = s.maxWork
	defer func() { s.m.MaxWork = limit.Work.Max }()
	return side.Call(values...)
}

// at evaluates both sides at p, as groups of numbers to compare.
func (s *sides[T]) at(p sample.Point) ([][]eval.Pair[T], error) {
	values, err := s.binder.Bind(p)
	if err != nil {
		return nil, err
	}
	left, err := s.call(s.left, values)
	if err != nil {
		return nil, err
	}
	right, err := s.call(s.right, values)
	if err != nil {
		return nil, err
	}
	return s.m.Pairs(s.span, left, right)
}

// agree reports whether isZero is true of every difference of the sides at p.
func (s *sides[T]) agree(p sample.Point, isZero func(T) bool) (bool, error) {
	groups, err := s.at(p)
	for _, group := range groups {
		for _, pair := range group {
			if !isZero(s.m.Arithmetic().Sub(pair.Left, pair.Right)) {
				return false, nil
			}
		}
	}
	return err == nil, err
}
