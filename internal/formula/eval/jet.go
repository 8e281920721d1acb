package eval

import (
	"fmt"
	"math"
	"slices"

	"github.com/formcheck/formcheck/internal/arith"
)

// A derivative is taken by evaluating its formula at x + h, where h is a formal
// variable. Values that depend on h are jets: the first coefficients of their
// Taylor series. The coefficients are values in their turn, so this works in every
// arithmetic, through definitions, loops and matrices, and for nested derivatives.

// variable is the h of one derivative. The coefficients of its jets may be jets in
// earlier variables alone.
type variable struct {
	serial int
	isReal bool // it moves a real point, so that abs and re have derivatives
	// isLimit lets powers of h cancel in a quotient. It also keeps functions off their
	// cuts, where a series is that of one side alone.
	isLimit bool
}

// errNoRule makes a derivative fall back on an estimate.
var errNoRule = fmt.Errorf("a derivative of this is %w", arith.ErrUnsupported)

// jet returns the series with these coefficients, or its value if that is all.
func jet[T any](by *variable, coefficients []Value[T]) Value[T] {
	if len(coefficients) == 1 {
		return coefficients[0]
	}
	return Value[T]{tag: jetKind.tag(), more: &compound[T]{items: coefficients, by: by}}
}

// latest returns the last variable on which one of the values, or an element of
// one, depends. It is nil if there is none.
func latest[T any](values ...Value[T]) (by *variable) {
	for _, v := range values {
		var own *variable
		switch v.kind() {
		case jetKind:
			own = v.more.by
		case listKind:
			own = latest(v.more.items...)
		}
		if own != nil && (by == nil || own.serial > by.serial) {
			by = own
		}
	}
	return by
}

func (v Value[T]) isJetIn(by *variable) bool { return v.kind() == jetKind && v.more.by == by }

func (v Value[T]) isNought() bool { return v.kind() == exactKind && v.small().num == 0 }

// known returns how many coefficients in by all the values have.
func known[T any](by *variable, values ...Value[T]) int {
	count := math.MaxInt
	for _, v := range values {
		if v.isJetIn(by) {
			count = min(count, len(v.more.items))
		} else if v.kind() == listKind {
			count = min(count, known(by, v.more.items...))
		}
	}
	return count
}

// eachNumber applies f to v or, if that is a list, to all that it holds.
func eachNumber[T any](v Value[T], f func(Value[T]) Value[T]) Value[T] {
	if v.kind() != listKind {
		return f(v)
	}
	return Family(v.more.keys, eachOf(v.more.items, f))
}

func eachOf[T any](values []Value[T], f func(Value[T]) Value[T]) []Value[T] {
	images := make([]Value[T], len(values))
	for k, v := range values {
		images[k] = eachNumber(v, f)
	}
	return images
}

// coefficient returns that of hᵏ in a number or a matrix.
func (m *Machine[T]) coefficient(v Value[T], by *variable, k int) Value[T] {
	switch {
	case v.isJetIn(by):
		return v.more.items[k]
	case k == 0:
		return v
	case v.kind() == matrixKind:
		return m.mul(m.Int(0), v)
	}
	return m.Int(0)
}

// coefficients is coefficient for each of some values, and in lists.
func (m *Machine[T]) coefficients(values []Value[T], by *variable, k int) []Value[T] {
	return eachOf(values, func(v Value[T]) Value[T] { return m.coefficient(v, by, k) })
}

func mapJet[T any](x Value[T], f func(Value[T]) Value[T]) Value[T] {
	return jet(x.more.by, eachOf(x.more.items, f))
}

// tabulate returns the jet whose coefficient k is f(k), given those before.
func tabulate[T any](by *variable, count int, f func(k int, before []Value[T]) Value[T]) Value[T] {
	coefficients := make([]Value[T], count)
	for k := range coefficients {
		coefficients[k] = f(k, coefficients[:k])
	}
	return jet(by, coefficients)
}

func (m *Machine[T]) addJets(x, y Value[T]) Value[T] {
	by := latest(x, y)
	return tabulate(by, known(by, x, y), func(k int, _ []Value[T]) Value[T] {
		return m.add(m.coefficient(x, by, k), m.coefficient(y, by, k))
	})
}

// addProduct returns sum + x·y. It spares the zeros of which most jets are full.
func (m *Machine[T]) addProduct(sum, x, y Value[T]) Value[T] {
	if (x.isNought() || y.isNought()) && x.kind() != matrixKind && y.kind() != matrixKind {
		return sum
	}
	m.spend(1)
	if sum.isNought() {
		return m.mul(x, y)
	}
	return m.add(sum, m.mul(x, y))
}

func (m *Machine[T]) mulJets(x, y Value[T]) Value[T] {
	by := latest(x, y)
	return tabulate(by, known(by, x, y), func(k int, _ []Value[T]) Value[T] {
		switch {
		case !x.isJetIn(by):
			return m.addProduct(m.Int(0), x, y.more.items[k])
		case !y.isJetIn(by):
			return m.addProduct(m.Int(0), x.more.items[k], y)
		}
		sum := m.Int(0)
		for j := range k + 1 {
			sum = m.addProduct(sum, x.more.items[j], y.more.items[k-j])
		}
		return sum
	})
}

// quoJets solves x = y·z for one coefficient of z after another.
func (m *Machine[T]) quoJets(x, y Value[T]) Value[T] {
	by := latest(x, y)
	for by.isLimit && x.isJetIn(by) && y.isJetIn(by) && m.startsWithZero(x) && m.startsWithZero(y) {
		if known(by, x, y) <= 2 {
			m.fail(errNoRule)
		}
		x, y = jet(by, x.more.items[1:]), jet(by, y.more.items[1:])
	}
	return m.solveJet(by, x, y, func(rest Value[T]) Value[T] { return m.quo(rest, m.coefficient(y, by, 0)) })
}

func (m *Machine[T]) startsWithZero(x Value[T]) bool {
	return m.ar.IsZero(m.scalar(x.more.items[0])) == arith.Yes
}

func (m *Machine[T]) solveJet(by *variable, x, y Value[T], divide func(Value[T]) Value[T]) Value[T] {
	return tabulate(by, known(by, x, y), func(k int, z []Value[T]) Value[T] {
		sum := m.Int(0)
		for j := 1; j <= k && y.isJetIn(by); j++ {
			sum = m.addProduct(sum, y.more.items[j], z[k-j])
		}
		return divide(m.sub(m.coefficient(x, by, k), sum))
	})
}

func (m *Machine[T]) powJetInteger(x Value[T], n int64) Value[T] {
	switch {
	case n < 0:
		inverse := m.pow(x.more.items[0], m.Int(-1))
		return m.powInteger(m.solveJet(x.more.by, m.Int(1), x, func(rest Value[T]) Value[T] { return m.mul(inverse, rest) }), -n)
	case n == 0:
		return m.pow(x.more.items[0], m.Int(0))
	case n == 1:
		return x
	case n%2 == 1:
		return m.mul(x, m.powJetInteger(x, n-1))
	}
	root := m.powJetInteger(x, n/2)
	return m.mul(root, root)
}

func (m *Machine[T]) powJets(x, y Value[T]) Value[T] {
	m.keepOffCuts(arith.Log, x)
	power := func(args []Value[T]) Value[T] { return m.pow(args[0], args[1]) }
	return m.chain([]Value[T]{x, y}, power, func(k int, args []Value[T]) Value[T] {
		if k == 0 {
			return m.mul(args[1], m.pow(args[0], m.sub(args[1], m.Int(1))))
		}
		return m.mul(power(args), m.apply(arith.Log, args[0]))
	})
}

// chain applies the function f to jets, by the chain rule: the series is the
// integral of Σ partial(k)·args[k]′, for which one coefficient fewer is enough.
func (m *Machine[T]) chain(args []Value[T], f func([]Value[T]) Value[T], partial func(k int, args []Value[T]) Value[T]) Value[T] {
	by := latest(args...)
	count := known(by, args...)
	value, slope := f(m.coefficients(args, by, 0)), m.Int(0)
	shorter := eachOf(args, func(v Value[T]) Value[T] {
		if v.isJetIn(by) {
			return jet(by, v.more.items[:count-1])
		}
		return v
	})
	for k, arg := range args {
		if arg.isJetIn(by) {
			rate := tabulate(by, count-1, func(j int, _ []Value[T]) Value[T] { return m.mul(m.Int(int64(j+1)), arg.more.items[j+1]) })
			slope = m.addProduct(slope, partial(k, shorter), rate)
		}
	}
	return tabulate(by, min(count-1, known(by, slope))+1, func(j int, _ []Value[T]) Value[T] {
		if j == 0 {
			return value
		}
		return m.quo(m.coefficient(slope, by, j-1), m.Int(int64(j)))
	})
}

// linearFunctions are linear in their first argument, and take indices after it.
var linearFunctions = []string{"matrix", "trace", "transpose", "entry", "block"}

// termByTerm extends one of them to jets.
func termByTerm[T any](f builtin[T]) (extended builtin[T]) {
	return func(m *Machine[T], args []Value[T]) Value[T] {
		by := latest(args[0])
		if by == nil {
			return f(m, args)
		}
		return tabulate(by, known(by, args[0]), func(k int, _ []Value[T]) Value[T] {
			return extended(m, slices.Concat(m.coefficients(args[:1], by, k), args[1:]))
		})
	}
}

// value returns v at h = 0, for all variables.
func (v Value[T]) value() Value[T] {
	for v.kind() == jetKind {
		v = v.more.items[0]
	}
	return v
}

// valueApart returns the value of x − y. A comparison has the same answer all
// around the point only if that is not 0.
func (m *Machine[T]) valueApart(x, y Value[T]) Value[T] {
	difference := m.sub(x.value(), y.value())
	if m.equal(difference, m.Int(0)) {
		m.fail(errNoRule)
	}
	return difference
}
