package eval

import (
	"context"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/matrix"
)

// Kernel computes a function that a paper adds to the language. It must not keep args.
type Kernel[T any] func(m Host[T], args []Value[T]) Value[T]

// Kernels returns some kernels by name. A paper lists one for each arithmetic
// in its function.Family.
type Kernels[T any] func() map[string]Kernel[T]

// Has reports whether there is a kernel of that name.
func (k Kernels[T]) Has(name string) bool { return k()[name] != nil }

// Host is what a kernel sees of the machine that calls it. A method that meets a
// fault does not return: the call fails, at its place in the formula.
type Host[T any] struct{ m *Machine[T] }

// Context returns that of the run.
func (h Host[T]) Context() context.Context { return h.m.ctx }

// Arithmetic returns the one to compute in.
func (h Host[T]) Arithmetic() arith.Arithmetic[T] { return h.m.ar }

// IsOrdered reports whether the arithmetic sees order and branches.
func (h Host[T]) IsOrdered() bool { return h.m.analytic != nil }

// Check fails if err is not nil.
func (h Host[T]) Check(err error) { h.m.check(err) }

// Must returns x, or fails with err.
func (h Host[T]) Must(x T, err error) T { return h.m.must(x, err) }

// Int returns n as a value.
func (h Host[T]) Int(n int64) Value[T] { return h.m.Int(n) }

// Integer returns an argument that must be an integer.
func (h Host[T]) Integer(v Value[T]) int { return h.m.integer(v) }

// Integers returns an argument that must be a list of integers.
func (h Host[T]) Integers(v Value[T]) []int { return h.m.integers(v) }

// Number returns an argument that must be a number.
func (h Host[T]) Number(v Value[T]) T { return h.m.scalar(v) }

// Numbers returns an argument that must be a list of numbers.
func (h Host[T]) Numbers(v Value[T]) []T { return h.m.scalars(v) }

// Items returns an argument that must be a list.
func (h Host[T]) Items(v Value[T]) []Value[T] { return h.m.items(v) }

// Matrix returns x as a value, or fails with err.
func (h Host[T]) Matrix(x *matrix.Matrix[T], err error) Value[T] {
	h.m.check(err)
	h.m.spend(int64(extent(x)))
	return fromMatrix(x)
}

// Key returns a word that only values equal to v have.
func (h Host[T]) Key(v *Value[T]) uint64 {
	key, _ := h.m.identify(v)
	return key
}

// OverPi returns num/den if v is known to be that multiple of π.
func (v Value[T]) OverPi() (num, den int, isMultiple bool) {
	x := v.small()
	return int(x.num), int(x.den), v.kind() == exactKind && (x.num == 0 || x.unit == unitPi)
}

// State returns the machine's one value of type S, where kernels keep caches.
func State[S, T any](h Host[T], create func() S) S { return state(h.m, create) }
