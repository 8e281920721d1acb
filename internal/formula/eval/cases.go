package eval

import (
	"errors"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

func (c *compiler[T]) cases(e *syntax.Cases) code[T] {
	m, condition, then, otherwise := c.m, c.condition(e.If), c.expr(e.Then), c.expr(e.Else)
	if m.regional != nil {
		return m.eitherCase(condition, then, otherwise)
	}
	if sign := c.extremum(e); sign != 0 && m.analytic != nil {
		return m.extremeCase(sign, condition, then, otherwise)
	}
	return func(frame []Value[T]) Value[T] {
		if condition(frame) {
			return then(frame)
		}
		return otherwise(frame)
	}
}

// extremum returns 1 if e is the greater of its two cases, as "x if x > y else y" is,
// −1 if it is the lesser, and otherwise 0.
func (c *compiler[T]) extremum(e *syntax.Cases) int {
	test, isTest := e.If.(*syntax.Compare)
	if !isTest || len(test.Ops) != 1 || c.edits != nil && c.Touches(e) {
		return 0
	}
	var sign int
	switch test.Ops[0] {
	case syntax.Greater, syntax.GreaterEq:
		sign = 1
	case syntax.Less, syntax.LessEq:
		sign = -1
	default:
		return 0
	}
	switch left, right := syntax.Format(test.Operands[0]), syntax.Format(test.Operands[1]); [2]string{syntax.Format(e.Then), syntax.Format(e.Else)} {
	case [2]string{left, right}:
		return sign
	case [2]string{right, left}:
		return -sign
	}
	return 0
}

// extremeCase is (x + y ± |x − y|)/2 where balls cannot tell which of the two it is.
func (m *Machine[T]) extremeCase(sign int, condition func([]Value[T]) bool, then, otherwise code[T]) code[T] {
	return func(frame []Value[T]) Value[T] {
		holds, err := m.attempt(func() Value[T] { return truth[T](condition(frame)) })
		switch {
		case errors.Is(err, arith.ErrPrecision):
			x, y := then(frame), otherwise(frame)
			if difference := m.sub(x, y); difference.kind() != jetKind && m.isReal(difference) {
				return m.quo(m.add(m.add(x, y), m.mul(m.Int(int64(sign)), m.apply(arith.Abs, difference))), m.Int(2))
			}
			panic(err)
		case err != nil:
			panic(err)
		case m.holds(holds):
			return then(frame)
		}
		return otherwise(frame)
	}
}

// eitherCase takes both cases where the condition may change within the region.
func (m *Machine[T]) eitherCase(condition func([]Value[T]) bool, then, otherwise code[T]) code[T] {
	return func(frame []Value[T]) Value[T] {
		holds, err := m.attempt(func() Value[T] { return truth[T](condition(frame)) })
		switch {
		case errors.Is(err, arith.ErrPrecision):
			return Scalar(m.regional.Either(m.scalar(then(frame)), m.scalar(otherwise(frame))))
		case err != nil:
			panic(err)
		case m.holds(holds):
			return then(frame)
		}
		return otherwise(frame)
	}
}
