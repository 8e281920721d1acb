// Package ratfunc proves identities. It is the field of rational functions over
// Q, with roots of unity and square roots adjoined.
//
// An element is kept as a product of powers of polynomials, so that products
// cost next to nothing and a sum expands only what its terms do not share. A
// square root is one more variable. Its equation is applied only to decide
// whether an element is zero, since much cancels before that.
//
// docs/exact.md says what a proof in this ring shows.
package ratfunc

import (
	"fmt"
	"math/big"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/field"
)

// Ring holds the variables met so far, and what is left of the budget.
type Ring struct {
	budget, spent int64
	exhausted     bool

	integers  // coefficients too large for a word
	layout    // the places of the variables in a monomial
	variables []*variable
	symbols   map[symbol]*variable
	roots     []*variable // square roots, each after those in its radicand
	unity     map[int64]*variable
	order     int64 // the least common multiple of the keys of unity
	rules     []rule

	merges [2]polynomial // memory that multiply uses again

	atoms       int
	interned    map[uint64][]*atom
	indivisible map[[2]int]bool
	fields      []*field.Field // random points, for roots of unity of that order
}

var _ arith.Algebraic[Element] = (*Ring)(nil)

type symbol struct {
	name  string
	phase bool
}

// variable is a symbol, a root of unity or a square root.
type variable struct {
	slot
	atom     *atom // the polynomial that is this variable
	symbol   symbol
	order    int64   // of a root of unity
	radicand Element // of a square root
}

var (
	errExhausted   = fmt.Errorf("%w within the budget for a proof", arith.ErrUnsupported)
	errZeroDivisor = fmt.Errorf("%w: a divisor may vanish for some signs of the square roots", arith.ErrUnsupported)
)

// New returns a ring that gives up after budget steps. A step is about the work
// of one term in a product of polynomials.
func New(budget int64) *Ring {
	return &Ring{
		budget: budget, order: 1,
		symbols: map[symbol]*variable{}, unity: map[int64]*variable{},
		interned: map[uint64][]*atom{}, indivisible: map[[2]int]bool{},
	}
}

// Exhausted reports that the ring gave up: it passed its budget, or had no room
// for a variable or a degree. From then on IsZero is arith.Unknown, whatever can
// fail does so with arith.ErrUnsupported, and other results mean nothing.
func (r *Ring) Exhausted() bool { return r.exhausted }

// Spent returns the number of steps taken.
func (r *Ring) Spent() int64 { return r.spent }

// surrender is the panic that unwinds an operation which cannot be finished. It
// never leaves attempt.
type surrender struct{}

func (r *Ring) spend(steps int) {
	r.spent += int64(steps)
	if r.spent > r.budget {
		panic(surrender{})
	}
}

// attempt returns the result of op, or the zero value once the ring gives up.
func attempt[T any](r *Ring, op func() T) (result T) {
	if r.exhausted {
		return result
	}
	defer func() {
		switch cause := recover(); cause {
		case nil:
		case surrender{}:
			r.exhausted = true
		default:
			panic(cause)
		}
	}()
	r.spend(1)
	return op()
}

// checked is attempt for the operations that can report failure.
func (r *Ring) checked(op func() Element) (Element, error) {
	x := attempt(r, op)
	if r.exhausted {
		return x, errExhausted
	}
	return x, nil
}

// Int returns n.
func (r *Ring) Int(n int64) Element {
	if c := integer(n); c.small() {
		return Element{num: c, den: 1}
	}
	return r.Rat(big.NewRat(n, 1))
}

// Rat returns q.
func (r *Ring) Rat(q *big.Rat) Element {
	return attempt(r, func() Element {
		return Element{num: r.fromBig(new(big.Int).Set(q.Num())), den: r.fromBig(new(big.Int).Set(q.Denom()))}
	})
}

// Symbol returns the indeterminate of that name.
func (r *Ring) Symbol(name string) Element { return r.indeterminate(symbol{name, false}) }

// Phase returns an indeterminate too, and not the one that Symbol returns.
func (r *Ring) Phase(name string) Element { return r.indeterminate(symbol{name, true}) }

func (r *Ring) indeterminate(s symbol) Element {
	return attempt(r, func() Element {
		if r.symbols[s] == nil {
			r.symbols[s] = r.adjoin(&variable{symbol: s}, maxSymbolDegree)
		}
		return r.symbols[s].atom.power(1)
	})
}

// adjoin gives v a place in the monomials, with room for that degree.
func (r *Ring) adjoin(v *variable, degree uint64) *variable {
	v.slot = r.allocate(degree)
	r.variables = append(r.variables, v)
	v.atom = r.intern(polynomial{{v.monomial(1), 1}})
	return v
}

// Add returns x + y.
func (r *Ring) Add(x, y Element) Element { return attempt(r, func() Element { return r.sum(x, y) }) }

// Sub returns x - y.
func (r *Ring) Sub(x, y Element) Element { return r.Add(x, r.Neg(y)) }

// Neg returns -x.
func (r *Ring) Neg(x Element) Element { return Element{-x.num, x.den, x.factors} }

// Mul returns x·y.
func (r *Ring) Mul(x, y Element) Element {
	return attempt(r, func() Element { return r.product(x, y) })
}

// Quo returns x/y. It fails with arith.ErrPole if y is zero, and with
// arith.ErrUnsupported if y may be zero for some signs of the roots.
func (r *Ring) Quo(x, y Element) (Element, error) {
	switch zero := r.IsZero(y); {
	case zero == arith.Yes:
		return Element{}, arith.ErrPole
	case zero == arith.Unknown && !r.exhausted:
		return Element{}, errZeroDivisor
	}
	return r.checked(func() Element { return r.product(x, y.inverse()) })
}

// Sqrt returns a root of x whose sign is free.
func (r *Ring) Sqrt(x Element) (Element, error) {
	return r.checked(func() Element { return r.squareRoot(x) })
}

// RootOfUnity returns e^(2πik/m).
func (r *Ring) RootOfUnity(k, m int64) (Element, error) {
	return r.checked(func() Element { return r.rootOfUnity(k, m) })
}

// IsZero is arith.Yes if x is zero for every choice of the signs of the roots,
// and arith.No if it is the zero function for none. Both are proofs.
func (r *Ring) IsZero(x Element) arith.Truth {
	truth := attempt(r, func() arith.Truth { return r.decide(x) })
	if r.exhausted {
		return arith.Unknown
	}
	return truth
}
