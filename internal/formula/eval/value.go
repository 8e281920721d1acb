package eval

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/matrix"
)

type kind uint8

// The kinds up to linearKind are numbers.
const (
	exactKind  kind = iota // small()
	scalarKind             // x
	linearKind             // more.terms, and x unless they hold a logarithm
	listKind               // more.items, and more.keys unless they count from 1
	matrixKind             // more.matrix
	truthKind              // small().num
	jetKind                // more.items, in powers of more.by
)

var kindNames = [...]string{"a number", "a number", "a number", "a list", "a matrix", "a condition", "a number"}

// Value is an immutable number, list, matrix or truth value of one machine.
type Value[T any] struct {
	// All that is small shares one word: the compiler keeps a struct of four
	// words in registers, and copies a larger one through memory at each step.
	tag  tag
	x    T
	more *compound[T]
}

// tag has the kind in its top four bits, which an exact number fills with its
// unit instead. The lowest 32 bits are the numerator, and the 28 between the
// denominator. Other values than exact numbers and truths have no denominator,
// and for a numerator an id: if that is not 0, values with this tag are equal.
type tag uint64

const kindShift, units = 60, unitI | unitPi

func (k kind) tag() tag { return tag(k+kind(units)) << kindShift }

func (t tag) kind() kind { return max(kind(t>>kindShift), kind(units)) - kind(units) }

// identifies reports whether only equal values have this tag.
func (t tag) identifies() bool { return t<<(64-kindShift) != 0 }

// isInteger reports whether t is an exact number with the denominator 1 and the unit 1.
func (t tag) isInteger() bool { return t>>32 == 1 }

func (v Value[T]) kind() kind { return v.tag.kind() }

// small returns an exact number, or 0 or 1 for a truth value. For any other it
// returns the zero struct.
func (v Value[T]) small() exact {
	x := exact{int32(v.tag), int32(v.tag>>32) & maxDen, unit(v.tag>>kindShift) & units}
	if x.den == 0 {
		return exact{}
	}
	return x
}

func (x exact) tag() tag { return tag(uint32(x.num)) | tag(x.den)<<32 | tag(x.unit)<<kindShift }

func fromExact[T any](x exact) Value[T] { return Value[T]{tag: x.tag()} }

type compound[T any] struct {
	items  []Value[T]
	keys   []int
	nested int64 // the elements of the lists among items, at any depth, if it was made by rule
	id     uint32
	matrix *matrix.Matrix[T]
	terms  []term[T]
	by     *variable
}

// Scalar returns x as a value.
func Scalar[T any](x T) Value[T] { return Value[T]{tag: scalarKind.tag(), x: x} }

// List returns the list of the items, which it keeps.
func List[T any](items []Value[T]) Value[T] {
	return Value[T]{tag: listKind.tag(), more: &compound[T]{items: items}}
}

// Family returns the list that has items[k] at the index keys[k].
func Family[T any](keys []int, items []Value[T]) Value[T] {
	family := List(items)
	for k, key := range keys {
		if key != k+1 {
			family.more.keys = keys
			break
		}
	}
	return family
}

func truth[T any](holds bool) Value[T] {
	x := exact{den: 1}
	if holds {
		x.num = 1
	}
	return Value[T]{tag: truthKind.tag() | x.tag()}
}

// fromMatrix returns a matrix as a value, or its entry if it has only one.
func fromMatrix[T any](x *matrix.Matrix[T]) Value[T] {
	if rows, cols := x.Size(); rows == 1 && cols == 1 {
		return Scalar(x.At(0, 0))
	}
	return Value[T]{tag: matrixKind.tag(), more: &compound[T]{matrix: x}}
}

// Int returns n as a value.
func (m *Machine[T]) Int(n int64) Value[T] {
	if small, ok := newExact(n, 1, 0); ok {
		return fromExact[T](small)
	}
	return Scalar(m.ar.Int(n))
}

// Rat returns r as a value.
func (m *Machine[T]) Rat(r *big.Rat) Value[T] {
	if r.Num().BitLen() < 32 && r.Denom().BitLen() < 32 {
		if small, ok := newExact(r.Num().Int64(), r.Denom().Int64(), 0); ok {
			return fromExact[T](small)
		}
	}
	return Scalar(m.ar.Rat(r))
}

// TimesPi returns π times a number, exactly if that is a small rational.
func (m *Machine[T]) TimesPi(x Value[T]) Value[T] {
	return m.mul(x, fromExact[T](exact{1, 1, unitPi}))
}

// Items returns the elements of a list, which the caller must not change.
func (v Value[T]) Items() (items []Value[T], isList bool) {
	if v.kind() != listKind {
		return nil, false
	}
	return v.more.items, true
}

// Integer returns v if it is a small integer that has never left exact form.
func (v Value[T]) Integer() (int, bool) {
	return int(v.small().num), v.tag.isInteger()
}

func (m *Machine[T]) mismatch(want string, v Value[T]) {
	if v.kind() == jetKind {
		m.fail(errNoRule)
	}
	m.failf("expected %s, found %s", want, kindNames[v.kind()])
}

// scalar returns a number as an element of the arithmetic.
func (m *Machine[T]) scalar(v Value[T]) T {
	switch v.kind() {
	case scalarKind:
	case exactKind:
		return m.lift(v.small())
	case linearKind:
		if hasLogarithm(v.more.terms) {
			m.failf("a logarithm outside an exponential is %w", arith.ErrUnsupported)
		}
	default:
		m.mismatch("a number", v)
	}
	return v.x
}

// maxCached bounds each cache of small results.
const maxCached = 1 << 16

func (m *Machine[T]) lift(small exact) T {
	if small.isInteger() {
		return m.ar.Int(int64(small.num))
	}
	x, known := m.lifted[small]
	if known {
		return x
	}
	x = m.ar.Rat(big.NewRat(int64(small.num), int64(small.den)))
	if small.unit&unitI != 0 {
		x = m.ar.Mul(x, m.must(m.ar.RootOfUnity(1, 4)))
	}
	if small.unit&unitPi != 0 {
		if m.analytic != nil {
			x = m.ar.Mul(x, m.analytic.Pi())
		} else {
			x = m.ar.Mul(x, m.algebraic.Symbol("π"))
		}
	}
	if len(m.lifted) < maxCached {
		m.lifted[small] = x
	}
	return x
}

// rational returns v if it is known to be a rational number.
func (m *Machine[T]) rational(v Value[T]) (*big.Rat, bool) {
	if v.kind() == exactKind {
		return big.NewRat(int64(v.small().num), int64(v.small().den)), v.small().unit == 0
	}
	x := m.scalar(v)
	return m.ordered("a whole number that depends on a parameter, or is this large,").Exact(x)
}

// ErrNotInteger is the fault of another number where only an integer will do.
var ErrNotInteger = errors.New("expected an integer")

func (m *Machine[T]) bigInteger(v Value[T]) *big.Int {
	r, ok := m.rational(v)
	if balls, encloses := m.ar.(Enclosing[T]); !ok && encloses {
		if size, _ := balls.ToBall(m.scalar(v)).AbsBounds(); int64(size.MantExp(nil)) > limit.Integer.Max {
			m.fail(limit.Integer.Exceeded("this number"))
		}
	}
	if !ok || !r.IsInt() {
		what := "a number that is not known to be one"
		if ok && r.Num().BitLen()+r.Denom().BitLen() < 128 {
			what = r.RatString()
		}
		m.failf("%w, found %s", ErrNotInteger, what)
	}
	return r.Num()
}

// maxIntegerBits keeps sums and differences of integers inside an int64.
const maxIntegerBits = 61

func (m *Machine[T]) integer(v Value[T]) int {
	if n, ok := v.Integer(); ok {
		return n
	}
	n := m.bigInteger(v)
	if n.BitLen() > maxIntegerBits {
		m.fail(limit.Work.Exceeded(fmt.Sprintf("a count or an index of %d bits", n.BitLen())))
	}
	return int(n.Int64())
}

func (m *Machine[T]) items(v Value[T]) []Value[T] {
	if v.kind() != listKind {
		m.mismatch("a list", v)
	}
	return v.more.items
}

func (m *Machine[T]) integers(v Value[T]) []int {
	items := m.items(v)
	integers := make([]int, len(items))
	for k, item := range items {
		integers[k] = m.integer(item)
	}
	return integers
}

func (m *Machine[T]) scalars(v Value[T]) []T {
	items := m.items(v)
	scalars := make([]T, len(items))
	for k, item := range items {
		scalars[k] = m.scalar(item)
	}
	return scalars
}

func (m *Machine[T]) matrix(v Value[T]) *matrix.Matrix[T] {
	if v.kind() != matrixKind {
		m.mismatch("a matrix", v)
	}
	return v.more.matrix
}

func (m *Machine[T]) holds(v Value[T]) bool {
	if v.kind() != truthKind {
		m.mismatch("a condition", v)
	}
	return v.small().num != 0
}

func (m *Machine[T]) element(list, index Value[T]) Value[T] {
	if k := uint(int32(index.tag) - 1); index.tag.isInteger() && list.kind() == listKind && list.more.keys == nil && k < uint(len(list.more.items)) {
		return list.more.items[k]
	}
	place := m.place(list, index)
	return list.more.items[place]
}

// place returns where in its items a list keeps the element at index.
func (m *Machine[T]) place(list, index Value[T]) int {
	size, key := len(m.items(list)), m.integer(index)
	if keys := list.more.keys; keys != nil {
		k := slices.Index(keys, key)
		if k < 0 {
			m.failf("there is no element %d: the indices are %v", key, keys)
		}
		return k
	}
	if key < 1 || key > size {
		m.failf("there is no element %d: the list has %d, counted from 1", key, size)
	}
	return key - 1
}

// isInteger reports whether v is known to be an integer.
func (m *Machine[T]) isInteger(v Value[T]) bool {
	if v.kind() != scalarKind || m.analytic == nil {
		_, small := v.Integer()
		return small
	}
	r, isRational := m.analytic.Exact(v.x)
	return isRational && r.IsInt()
}
