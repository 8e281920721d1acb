// Package arith states what the evaluator and the operators ask of a number
// system. Its subpackages are the number systems themselves.
//
// Elements are immutable, and only the arithmetic that made one may read it.
// An arithmetic may keep state, so each goroutine uses its own.
package arith

import (
	"errors"
	"fmt"
	"math/big"
)

// Arithmetic is a field with square roots and roots of unity.
type Arithmetic[T any] interface {
	Int(n int64) T
	Rat(r *big.Rat) T
	// RootOfUnity returns e^(2πik/m), for m > 0.
	RootOfUnity(k, m int64) (T, error)

	Add(x, y T) T
	Sub(x, y T) T
	Mul(x, y T) T
	Neg(x T) T
	Quo(x, y T) (T, error)
	// Sqrt returns the principal root in an Analytic arithmetic. In an
	// Algebraic one the sign is free, but equal radicands have equal roots.
	Sqrt(x T) (T, error)

	IsZero(x T) Truth
}

// Analytic is an arithmetic of complex numbers, which sees order and branches.
type Analytic[T any] interface {
	Arithmetic[T]
	Pi() T
	Pow(x, y T) (T, error)
	Apply(f Function, x T) (T, error)
	// Sign returns -1, 0 or +1 for a real x. It fails with ErrNotReal or
	// ErrPrecision.
	Sign(x T) (int, error)
	// Exact returns x if it is known to be that very rational number.
	Exact(x T) (*big.Rat, bool)
}

// Algebraic is an arithmetic in which parameters are indeterminates, or random
// stand-ins for them. It has no order, no branches and no complex conjugate.
type Algebraic[T any] interface {
	Arithmetic[T]
	// Symbol returns the indeterminate of that name, the same at each call.
	Symbol(name string) T
	// Phase is Symbol for a quantity e^(iq): in the finite field it has norm
	// 1, so that cos q lies in F_p and has square roots.
	Phase(name string) T
}

// Truth is the answer to a question that an enclosure may leave open.
type Truth int8

// No and Yes are proven in the arithmetic that gives them.
const (
	No Truth = iota
	Yes
	Unknown
)

// Function names an elementary function as the formula language does.
type Function string

// The functions of one argument that an Analytic arithmetic applies.
const (
	Exp   Function = "exp"
	Log   Function = "log"
	Sin   Function = "sin"
	Cos   Function = "cos"
	Tan   Function = "tan"
	Asin  Function = "asin"
	Acos  Function = "acos"
	Atan  Function = "atan"
	Sinh  Function = "sinh"
	Cosh  Function = "cosh"
	Tanh  Function = "tanh"
	Asinh Function = "asinh"
	Acosh Function = "acosh"
	Atanh Function = "atanh"
	Abs   Function = "abs"
	Arg   Function = "arg"
	Re    Function = "re"
	Im    Function = "im"
	Conj  Function = "conj"
	Floor Function = "floor"
)

// Numerical trouble, as values that the driver acts on. Test with errors.Is.
var (
	// ErrPole means that the value does not exist at this point: draw another.
	ErrPole = errors.New("on a pole")
	// ErrPrecision means that an enclosure was too wide: try more bits.
	ErrPrecision = errors.New("not enough precision")
	// ErrNotReal means that a number with an imaginary part was to be ordered.
	ErrNotReal = errors.New("not a real number")
	// ErrUnsupported means that this arithmetic cannot express the step at any
	// point: use another.
	ErrUnsupported = errors.New("not algebraic")
	// ErrNoRoot means that a radicand is no square in the finite field at this
	// point: draw another.
	ErrNoRoot = errors.New("no square root in the finite field")
)

// OrderError says that the finite field lacks the roots of unity of this
// order. The caller builds a field that has them and starts again.
type OrderError struct{ Order int64 }

func (e *OrderError) Error() string {
	return fmt.Sprintf("the finite field has no root of unity of order %d", e.Order)
}

// Dot returns the way to sum x[k]·y[k], for slices of one length that are not empty.
// An arithmetic may have a fast method of that name.
func Dot[T any](ar Arithmetic[T]) func(x, y []T) T {
	if fast, ok := ar.(interface{ Dot(x, y []T) T }); ok {
		return fast.Dot
	}
	return func(x, y []T) T {
		sum := ar.Mul(x[0], y[0])
		for k := 1; k < len(x); k++ {
			sum = ar.Add(sum, ar.Mul(x[k], y[k]))
		}
		return sum
	}
}

// Power returns x^n by repeated squaring, with 0^0 = 1.
func Power[T any](ar Arithmetic[T], x T, n int64) (T, error) {
	bits := uint64(n)
	if n < 0 {
		inverse, err := ar.Quo(ar.Int(1), x)
		if err != nil {
			return inverse, err
		}
		x, bits = inverse, -bits
	}
	if bits == 0 {
		return ar.Int(1), nil
	}
	for ; bits&1 == 0; bits >>= 1 {
		x = ar.Mul(x, x)
	}
	result := x
	for bits >>= 1; bits != 0; bits >>= 1 {
		x = ar.Mul(x, x)
		if bits&1 == 1 {
			result = ar.Mul(result, x)
		}
	}
	return result, nil
}
