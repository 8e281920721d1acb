package eval

import (
	"slices"

	"github.com/formcheck/formcheck/internal/arith"
)

// An algebraic arithmetic has no exponential. So there a value remembers, for
// as long as it is one, that it is a linear combination of variables, of
// logarithms and of 1. The exponential of such a combination is a product:
//
//	e^(x/2) and e^(ix/2) are indeterminates of their own, and so are e^(1/2) and e^(i/2);
//	e^(iπk/m) is a root of unity;
//	e^(log(y)/2) is the square root of y.
//
// What holds for independent indeterminates holds for their true values too.

// term is a multiple of an atom.
type term[T any] struct {
	factor exact
	atom   *atom[T] // nil stands for 1
}

// atom is the variable of that name or, if it has none, the logarithm of of.
type atom[T any] struct {
	name string
	of   T
}

// Variable returns the indeterminate of that name, in an algebraic arithmetic.
func (m *Machine[T]) Variable(name string) Value[T] {
	v, known := m.variables[name]
	if !known {
		v = m.Named(linear(m.algebraic.Symbol(name), []term[T]{{one, &atom[T]{name: name}}}))
		m.variables[name] = v
	}
	return v
}

// linear returns x as the combination of the terms, which it copies.
func linear[T any](x T, terms []term[T]) Value[T] {
	// Most combinations are short, and are then made in one piece.
	block := new(struct {
		compound[T]
		room [2]term[T]
	})
	block.terms = append(block.room[:0], terms...)
	return Value[T]{tag: linearKind.tag(), x: x, more: &block.compound}
}

func (m *Machine[T]) logarithm(y Value[T]) Value[T] {
	x := m.scalar(y)
	m.must(m.ar.Quo(m.ar.Int(1), x)) // the logarithm of zero is a pole
	return linear(m.ar.Int(0), []term[T]{{one, &atom[T]{of: x}}})
}

func hasLogarithm[T any](terms []term[T]) bool {
	return slices.ContainsFunc(terms, func(t term[T]) bool { return t.atom != nil && t.atom.name == "" })
}

func (m *Machine[T]) isLinear(v Value[T]) bool {
	return v.kind() == linearKind || v.kind() == exactKind && m.algebraic != nil
}

// appendTerms appends those of a linear value.
func (v Value[T]) appendTerms(terms []term[T]) []term[T] {
	if v.kind() == exactKind {
		return append(terms, term[T]{factor: v.small()})
	}
	return append(terms, v.more.terms...)
}

// withoutLogarithms returns the sum of the other terms of a linear value.
func (m *Machine[T]) withoutLogarithms(v Value[T]) T {
	if v.kind() == exactKind {
		return m.lift(v.small())
	}
	return v.x
}

// maxTerms bounds a combination, so that a long sum stays cheap.
const maxTerms = 64

func (m *Machine[T]) addLinear(x, y Value[T]) Value[T] {
	var room, moreRoom [4]term[T]
	terms, more := x.appendTerms(room[:0]), y.appendTerms(moreRoom[:0])
	if len(terms)+len(more) > maxTerms {
		return Scalar(m.ar.Add(m.scalar(x), m.scalar(y)))
	}
	for _, t := range more {
		k := slices.IndexFunc(terms, func(u term[T]) bool { return u.atom == t.atom && u.factor.unit == t.factor.unit })
		if k >= 0 {
			if sum, ok := terms[k].factor.add(t.factor); ok {
				terms[k].factor = sum
				continue
			}
		}
		terms = append(terms, t)
	}
	return linear(m.ar.Add(m.withoutLogarithms(x), m.withoutLogarithms(y)), slices.DeleteFunc(terms, func(t term[T]) bool { return t.factor.num == 0 }))
}

func (m *Machine[T]) scaleLinear(v Value[T], factor exact) Value[T] {
	if factor == one {
		return v
	}
	var room [4]term[T]
	terms := v.appendTerms(room[:0])
	for k, t := range terms {
		var ok bool
		terms[k].factor, ok = t.factor.mul(factor)
		if !ok {
			return Scalar(m.ar.Mul(m.lift(factor), m.scalar(v)))
		}
	}
	return linear(m.ar.Mul(m.lift(factor), v.x), terms)
}

// expLinear returns e^v in an algebraic arithmetic.
func (m *Machine[T]) expLinear(v Value[T]) T {
	if !m.isLinear(v) {
		m.scalar(v)
		m.failf("a function of this argument is %w", arith.ErrUnsupported)
	}
	product := m.ar.Int(1)
	for _, t := range v.appendTerms(nil) {
		product = m.ar.Mul(product, m.expTerm(t))
	}
	return product
}

func (m *Machine[T]) expTerm(t term[T]) T {
	num, den := int64(t.factor.num), int64(t.factor.den)
	if num == 0 {
		return m.ar.Int(1)
	}
	if t.atom == nil && t.factor.unit == unitI|unitPi {
		return m.must(m.ar.RootOfUnity(num, 2*den))
	}
	name := "1"
	if t.atom != nil {
		name = t.atom.name
	}
	if t.factor.unit&unitPi != 0 {
		name = "π·" + name
	}
	var half T
	switch isLogarithm := t.atom != nil && t.atom.name == ""; {
	case den > 2 || isLogarithm && t.factor.unit != 0:
		m.failf("a function of %v times a parameter is %w", t.factor, arith.ErrUnsupported)
	case isLogarithm && den == 1:
		return m.must(arith.Power(m.ar, t.atom.of, num))
	case isLogarithm:
		half = m.must(m.ar.Sqrt(t.atom.of))
	case t.factor.unit&unitI != 0:
		half = m.algebraic.Phase("e^(i·" + name + "/2)")
	default:
		half = m.algebraic.Symbol("e^(" + name + "/2)")
	}
	return m.must(arith.Power(m.ar, half, 2*num/den))
}
