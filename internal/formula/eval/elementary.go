package eval

import (
	"github.com/formcheck/formcheck/internal/arith"
)

var elementaryFunctions = []arith.Function{
	arith.Exp, arith.Log, arith.Sin, arith.Cos, arith.Tan, arith.Asin, arith.Acos, arith.Atan, arith.Sinh, arith.Cosh,
	arith.Tanh, arith.Asinh, arith.Acosh, arith.Atanh, arith.Abs, arith.Arg, arith.Re, arith.Im, arith.Conj, arith.Floor,
}

func numberBuiltins[T any]() map[string]builtin[T] {
	isEven := func(m *Machine[T], k Value[T]) bool { return m.equal(m.mod(k, m.Int(2)), m.Int(0)) }
	builtins := map[string]builtin[T]{
		"sqrt":       func(m *Machine[T], args []Value[T]) Value[T] { return m.sqrt(args[0]) },
		"mod":        func(m *Machine[T], args []Value[T]) Value[T] { return m.mod(args[0], args[1]) },
		"is_integer": func(m *Machine[T], args []Value[T]) Value[T] { return truth[T](m.isInteger(args[0])) },
		"even":       func(m *Machine[T], args []Value[T]) Value[T] { return truth[T](isEven(m, args[0])) },
		"odd":        func(m *Machine[T], args []Value[T]) Value[T] { return truth[T](!isEven(m, args[0])) },
		"binomial":   func(m *Machine[T], args []Value[T]) Value[T] { return m.binomial(args[0], args[1]) },
		"factorial":  func(m *Machine[T], args []Value[T]) Value[T] { return m.factorial(args[0]) },
	}
	for _, f := range elementaryFunctions {
		builtins[string(f)] = func(m *Machine[T], args []Value[T]) Value[T] { return m.apply(f, args[0]) }
	}
	return builtins
}

// application keys the cache of functions of exact numbers.
type application struct {
	f arith.Function
	x exact
}

func (m *Machine[T]) apply(f arith.Function, v Value[T]) Value[T] {
	if v.kind() == matrixKind && f == arith.Conj {
		m.spend(int64(extent(v.more.matrix)))
		return fromMatrix(v.more.matrix.Map(func(x T) T { return m.scalar(m.applyAnew(f, Scalar(x))) }))
	}
	if f == arith.Exp && v.value().kind() == matrixKind {
		return m.expOfMatrix(v)
	}
	if v.kind() == jetKind {
		return m.elementaryOfJet(f, v)
	}
	if v.kind() != exactKind {
		return m.applyAnew(f, v)
	}
	if result, ok := v.small().apply(f); ok {
		return fromExact[T](result)
	}
	if x, known := m.applied[application{f, v.small()}]; known {
		return Scalar(x)
	}
	result := m.applyAnew(f, v)
	if result.kind() == scalarKind && len(m.applied) < maxCached {
		m.applied[application{f, v.small()}] = result.x
	}
	return result
}

// apply returns the values of f that need no arithmetic.
func (x exact) apply(f arith.Function) (exact, bool) {
	imaginary := x.unit&unitI != 0
	switch {
	case f == arith.Abs:
		return exact{max(x.num, -x.num), x.den, x.unit &^ unitI}, true
	case f == arith.Conj && imaginary:
		return x.neg(), true
	case f == arith.Conj, f == arith.Re && !imaginary, f == arith.Im && imaginary:
		return exact{x.num, x.den, x.unit &^ unitI}, true
	case f == arith.Re, f == arith.Im:
		return exact{den: 1}, true
	case f == arith.Floor && x.unit == 0:
		return exact{num: int32((int64(x.num) - int64((x.num%x.den+x.den)%x.den)) / int64(x.den)), den: 1}, true
	}
	return x, false
}

func (m *Machine[T]) applyAnew(f arith.Function, v Value[T]) Value[T] {
	if m.analytic == nil {
		return m.applyAlgebraic(f, v)
	}
	if v.kind() == exactKind && v.small().unit&unitPi != 0 {
		part := func(of arith.Function) Value[T] {
			root := m.must(m.ar.RootOfUnity(int64(v.small().num), 2*int64(v.small().den)))
			if of == arith.Exp {
				return Scalar(root)
			}
			return Scalar(m.must(m.analytic.Apply(of, root)))
		}
		switch imaginary := v.small().unit&unitI != 0; {
		case f == arith.Exp && imaginary:
			return part(arith.Exp)
		case f == arith.Cos && !imaginary:
			return part(arith.Re)
		case f == arith.Sin && !imaginary:
			return part(arith.Im)
		case f == arith.Tan && !imaginary:
			return m.quo(part(arith.Im), part(arith.Re))
		}
	}
	return Scalar(m.must(m.analytic.Apply(f, m.scalar(v))))
}

// applyAlgebraic writes f through exponentials, logarithms and square roots, by
// formulas that are right on the principal branches, their cuts included.
func (m *Machine[T]) applyAlgebraic(f arith.Function, v Value[T]) Value[T] {
	unity, two, i := m.Int(1), m.Int(2), fromExact[T](exact{1, 1, unitI})
	switch f {
	case arith.Exp:
		return Scalar(m.expLinear(v))
	case arith.Log:
		return m.logarithm(v)
	case arith.Sinh, arith.Cosh, arith.Tanh:
		up := Scalar(m.expLinear(v))
		down := m.quo(unity, up)
		switch f {
		case arith.Sinh:
			return m.quo(m.sub(up, down), two)
		case arith.Cosh:
			return m.quo(m.add(up, down), two)
		}
		return m.quo(m.sub(up, down), m.add(up, down))
	case arith.Sin:
		return m.quo(m.applyAlgebraic(arith.Sinh, m.mul(i, v)), i)
	case arith.Cos:
		return m.applyAlgebraic(arith.Cosh, m.mul(i, v))
	case arith.Tan:
		return m.quo(m.applyAlgebraic(arith.Tanh, m.mul(i, v)), i)
	case arith.Asin:
		return m.quo(m.applyAlgebraic(arith.Asinh, m.mul(i, v)), i)
	case arith.Acos:
		return m.sub(fromExact[T](exact{1, 2, unitPi}), m.applyAlgebraic(arith.Asin, v))
	case arith.Atan:
		return m.quo(m.applyAlgebraic(arith.Atanh, m.mul(i, v)), i)
	case arith.Asinh:
		return m.logarithm(m.add(v, m.sqrt(m.add(m.mul(v, v), unity))))
	case arith.Acosh:
		return m.mul(two, m.logarithm(m.add(m.sqrt(m.quo(m.add(v, unity), two)), m.sqrt(m.quo(m.sub(v, unity), two)))))
	case arith.Atanh:
		return m.quo(m.sub(m.logarithm(m.add(unity, v)), m.logarithm(m.sub(unity, v))), two)
	}
	m.failf("%s is %w", f, arith.ErrUnsupported)
	return v
}
