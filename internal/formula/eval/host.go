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
//
// It is an interface because Go compiles all of Machine anew in each package that
// can reach that type, for each arithmetic.
type Host[T any] interface {
	// Context returns that of the run.
	Context() context.Context
	// Arithmetic returns the one to compute in.
	Arithmetic() arith.Arithmetic[T]
	// IsOrdered reports whether the arithmetic sees order and branches.
	IsOrdered() bool

	// Check fails if err is not nil.
	Check(err error)
	// Must returns x, or fails with err.
	Must(x T, err error) T

	// These five return an argument, and fail if it is of another sort.
	Integer(v Value[T]) int
	Integers(v Value[T]) []int
	Number(v Value[T]) T
	Numbers(v Value[T]) []T
	Items(v Value[T]) []Value[T]

	// Int returns n as a value.
	Int(n int64) Value[T]
	// Matrix returns x as a value, or fails with err.
	Matrix(x *matrix.Matrix[T], err error) Value[T]
	// Key returns a word that only values equal to v have.
	Key(v *Value[T]) uint64

	caches() *[]any
}

type host[T any] struct{ *Machine[T] }

func (h host[T]) Context() context.Context    { return h.ctx }
func (h host[T]) IsOrdered() bool             { return h.analytic != nil }
func (h host[T]) Check(err error)             { h.check(err) }
func (h host[T]) Must(x T, err error) T       { return h.must(x, err) }
func (h host[T]) Integer(v Value[T]) int      { return h.integer(v) }
func (h host[T]) Integers(v Value[T]) []int   { return h.integers(v) }
func (h host[T]) Number(v Value[T]) T         { return h.scalar(v) }
func (h host[T]) Numbers(v Value[T]) []T      { return h.scalars(v) }
func (h host[T]) Items(v Value[T]) []Value[T] { return h.items(v) }
func (h host[T]) caches() *[]any              { return &h.states }

func (h host[T]) Matrix(x *matrix.Matrix[T], err error) Value[T] {
	h.check(err)
	h.spend(int64(extent(x)))
	return fromMatrix(x)
}

func (h host[T]) Key(v *Value[T]) uint64 {
	key, _ := h.identify(v)
	return key
}

// OverPi returns num/den if v is known to be that multiple of π.
func (v Value[T]) OverPi() (num, den int, isMultiple bool) {
	x := v.small()
	return int(x.num), int(x.den), v.kind() == exactKind && (x.num == 0 || x.unit == unitPi)
}

// State returns the machine's one value of type S, where kernels keep caches.
func State[S, T any](h Host[T], create func() S) S { return cached(h.caches(), create) }

// cached returns the one value of type S among states, which it adds if need be.
func cached[S any](states *[]any, create func() S) S {
	for _, kept := range *states {
		if s, ok := kept.(S); ok {
			return s
		}
	}
	s := create()
	*states = append(*states, s)
	return s
}
