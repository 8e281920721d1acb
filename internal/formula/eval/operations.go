package eval

import (
	"cmp"
	"slices"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

func (m *Machine[T]) add(x, y Value[T]) Value[T] {
	switch {
	case x.kind() == scalarKind && y.kind() == scalarKind:
		return Scalar(m.ar.Add(x.x, y.x))
	case x.kind() == exactKind && y.kind() == exactKind:
		if sum, ok := x.small().add(y.small()); ok {
			return fromExact[T](sum)
		}
	case x.kind() == jetKind || y.kind() == jetKind:
		return m.addJets(x, y)
	case x.kind() == matrixKind || y.kind() == matrixKind:
		return m.addMatrices(x, y)
	}
	if m.isLinear(x) && m.isLinear(y) {
		return m.addLinear(x, y)
	}
	return Scalar(m.ar.Add(m.scalar(x), m.scalar(y)))
}

func (m *Machine[T]) sub(x, y Value[T]) Value[T] {
	if x.kind() == scalarKind && y.kind() == scalarKind {
		return Scalar(m.ar.Sub(x.x, y.x))
	}
	return m.add(x, m.neg(y))
}

func (m *Machine[T]) neg(x Value[T]) Value[T] {
	switch x.kind() {
	case exactKind:
		return fromExact[T](x.small().neg())
	case linearKind:
		return m.scaleLinear(x, minusOne)
	case matrixKind:
		return fromMatrix(x.more.matrix.Map(m.ar.Neg))
	case jetKind:
		return mapJet(x, m.neg)
	}
	return Scalar(m.ar.Neg(m.scalar(x)))
}

func (m *Machine[T]) mul(x, y Value[T]) Value[T] {
	switch {
	case x.kind() == scalarKind && y.kind() == scalarKind:
		return Scalar(m.ar.Mul(x.x, y.x))
	case x.tag == one.tag() && (y.kind() == scalarKind || y.kind() == linearKind):
		return y
	case x.tag == minusOne.tag() && y.kind() == scalarKind:
		return Scalar(m.ar.Neg(y.x))
	case x.kind() == exactKind && y.kind() == exactKind:
		if product, ok := x.small().mul(y.small()); ok {
			return fromExact[T](product)
		}
	case x.kind() == jetKind || y.kind() == jetKind:
		return m.mulJets(x, y)
	case x.kind() == matrixKind || y.kind() == matrixKind:
		return m.mulMatrices(x, y)
	case y.kind() == exactKind && x.kind() <= linearKind:
		return m.mul(y, x)
	case x.kind() == exactKind && y.kind() == linearKind:
		return m.scaleLinear(y, x.small())
	}
	return Scalar(m.ar.Mul(m.scalar(x), m.scalar(y)))
}

var one, minusOne = exact{num: 1, den: 1}, exact{num: -1, den: 1}

func (m *Machine[T]) quo(x, y Value[T]) Value[T] {
	if x.kind() == jetKind || y.kind() == jetKind {
		return m.quoJets(x, y)
	}
	if y.kind() == exactKind {
		if y.small().num == 0 {
			m.failf("division by zero: %w", arith.ErrPole)
		}
		if quotient, ok := x.small().quo(y.small()); ok && x.kind() == exactKind {
			return fromExact[T](quotient)
		}
		if inverse, ok := one.quo(y.small()); ok {
			return m.mul(x, fromExact[T](inverse))
		}
	}
	if x.kind() == matrixKind {
		return m.mul(x, m.quo(m.Int(1), y))
	}
	return Scalar(m.must(m.ar.Quo(m.scalar(x), m.scalar(y))))
}

func (m *Machine[T]) pow(x, y Value[T]) Value[T] {
	if x.tag == minusOne.tag() && y.tag.isInteger() {
		return fromExact[T](exact{num: 1 - 2*int32(y.tag&1), den: 1})
	}
	if x.kind() == matrixKind {
		return m.powMatrix(x, m.integer(y))
	}
	if n, ok := y.Integer(); ok {
		return m.powInteger(x, int64(n))
	}
	if y.kind() == exactKind && y.small().den == 2 && y.small().unit == 0 {
		return m.powInteger(m.sqrt(x), int64(y.small().num))
	}
	if x.kind() == jetKind || y.kind() == jetKind {
		return m.powJets(x, y)
	}
	base, exponent := m.scalar(x), m.scalar(y)
	return Scalar(m.must(m.ordered("a power other than a whole or a half-integer one").Pow(base, exponent)))
}

// maxSquaringPower is the largest power taken by squaring where the arithmetic
// could instead check the size of the result first.
const maxSquaringPower = 16

func (m *Machine[T]) powInteger(x Value[T], n int64) Value[T] {
	if x.kind() == exactKind {
		if x.small().num == 0 && n < 0 {
			m.failf("a negative power of zero: %w", arith.ErrPole)
		}
		if power, ok := x.small().pow(n); ok {
			return fromExact[T](power)
		}
	}
	if x.kind() == jetKind {
		return m.powJetInteger(x, n)
	}
	if m.regional != nil {
		return Scalar(m.regional.Power(m.scalar(x), n))
	}
	if m.analytic != nil && max(n, -n) > maxSquaringPower {
		return Scalar(m.must(m.analytic.Pow(m.scalar(x), m.ar.Int(n))))
	}
	return Scalar(m.must(arith.Power(m.ar, m.scalar(x), n)))
}

func (m *Machine[T]) sqrt(x Value[T]) Value[T] {
	if x.kind() == jetKind {
		return m.applyToJet("sqrt", x, m.sqrt)
	}
	if x.kind() == exactKind {
		if root, ok := x.small().sqrt(); ok {
			return fromExact[T](root)
		}
	}
	return Scalar(m.must(m.ar.Sqrt(m.scalar(x))))
}

func (m *Machine[T]) equal(x, y Value[T]) bool {
	switch {
	case x.kind() == y.kind() && (x.kind() == exactKind || x.kind() == truthKind):
		return x.small() == y.small()
	case x.kind() == jetKind || y.kind() == jetKind:
		return m.equal(m.valueApart(x, y), m.Int(0))
	case x.kind() == listKind:
		m.spend(int64(len(x.more.items)))
		return slices.EqualFunc(x.more.items, m.items(y), m.equal)
	}
	difference := m.scalar(m.sub(x, y))
	isZero := m.ordered("a condition on a parameter").IsZero(difference)
	if isZero == arith.Unknown {
		m.failf("cannot tell whether these are equal: %w", arith.ErrPrecision)
	}
	return isZero == arith.Yes
}

// order returns the sign of x - y, for real x and y.
func (m *Machine[T]) order(x, y Value[T]) int {
	if x.tag.isInteger() && y.tag.isInteger() {
		return cmp.Compare(int32(x.tag), int32(y.tag))
	}
	if x.kind() == jetKind || y.kind() == jetKind {
		return m.order(m.valueApart(x, y), m.Int(0))
	}
	if a, b := x.small(), y.small(); x.kind() == exactKind && y.kind() == exactKind && (a.unit|b.unit)&unitI == 0 {
		if a.unit == b.unit || a.num == 0 || b.num == 0 {
			return cmp.Compare(int64(a.num)*int64(b.den), int64(b.num)*int64(a.den))
		}
	}
	difference := m.ar.Sub(m.scalar(x), m.scalar(y))
	sign, err := m.ordered("a condition on a parameter").Sign(difference)
	m.check(err)
	return sign
}

func (m *Machine[T]) contains(list, x Value[T]) bool {
	for _, item := range m.items(list) {
		if m.equal(x, item) {
			return true
		}
	}
	return false
}

// comparisonsPerTerm is how many elements a search passes for the work of a term.
const comparisonsPerTerm = 16

func (m *Machine[T]) relation(op syntax.Op) func(x, y Value[T]) bool {
	switch op {
	case syntax.Equal, syntax.NotEqual:
		wanted := op == syntax.Equal
		return func(x, y Value[T]) bool { return m.equal(x, y) == wanted }
	case syntax.In, syntax.NotIn:
		wanted := op == syntax.In
		return func(x, y Value[T]) bool {
			m.spend(int64(len(m.items(y)) / comparisonsPerTerm))
			return m.contains(y, x) == wanted
		}
	case syntax.Less:
		return func(x, y Value[T]) bool { return m.order(x, y) < 0 }
	case syntax.LessEq:
		return func(x, y Value[T]) bool { return m.order(x, y) <= 0 }
	case syntax.Greater:
		return func(x, y Value[T]) bool { return m.order(x, y) > 0 }
	}
	return func(x, y Value[T]) bool { return m.order(x, y) >= 0 }
}
