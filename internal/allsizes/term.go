package allsizes

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"slices"
	"strconv"

	"github.com/formcheck/formcheck/internal/arith/poly"
)

// Op says what a Term is.
type Op uint8

// The kinds of term. The search may use those before Choice.
const (
	Number     Op = iota // Value
	I                    // the imaginary unit
	Pi                   // π
	Integer              // an integer variable
	Symbol               // a real or complex variable
	Entry                // Name[Args[0]], of a family of such variables
	Add                  // of Args
	Mul                  // of Args, of which only the first may be a Number
	Pow                  // Args[0]^Args[1], where the exponent is a polynomial with integer values
	Sqrt                 // the principal root of Args[0]
	Exp                  // of Args[0]
	Reciprocal           // 1/Args[0]!, which is entire, and 0 at the negative integers
	Log                  // the principal logarithm of Args[0] ≠ 0
	Choice               // Args[1+c], where c is the option that is chosen for the Key Args[0]
	Key                  // the member Args[0] of the discrete family Name, or of the family Args[1] that Signs binds
	Set                  // the integers from Args[0] to Args[1] ≥ Args[0] - 1, without the distinct ones Args[2:] among them

	// The long terms have a Set, a body, and the variables that they bind in it.
	Sum
	Product
	Pairs // the product over the pairs of elements, of a symmetric body
	Signs // the sum over all ways to choose one of Name options for each element
)

// Term is a number that depends on the sizes and the variables. It is never
// changed, and terms that are written alike are one pointer.
//
// A term that the kernel reasons with is defined: at each size, none of its
// divisors is the zero function. The constructors rely on that when they cancel,
// so whoever divides must check first. The body of a long term is defined at the
// elements of its set, and need not be where that is empty.
type Term struct {
	Op    Op
	Name  string
	Value *big.Rat
	Args  []*Term

	// An Integer is a counter, which is any integer from 0; or an index, which lies
	// within a Set of older variables; or else is bound by a long term.
	counter bool
	within  *Term
	level   int // of a bound variable: no long term in its scope is higher
	// An index that is a rank is the position, from 1, of element in the Set of.
	element, of *Term

	id         int
	integers   []*Term // the free integer variables, by id
	height     int     // of the nest of long terms
	continuous bool    // it holds a Symbol or an Entry
	polynomial bool    // in the integer variables, over Q

	// What has been worked out already.
	expanded                                *Term
	defined, nonzero, nonnegative, integral answer
}

// answer remembers that to one question.
type answer struct{ known, yes bool }

func (a *answer) get(ask func() bool) bool {
	if !a.known {
		a.yes = ask()
		a.known = true
	}
	return a.yes
}

// ID numbers the term as a variable of a poly.Poly.
func (t *Term) ID() int { return t.id }

// Integers returns the free integer variables of t.
func (t *Term) Integers() []*Term { return slices.Clone(t.integers) }

// Has reports whether t depends on the integer variable.
func (t *Term) Has(variable *Term) bool { return slices.Contains(t.integers, variable) }

// IsLong reports whether t is a sum or a product over a Set.
func (t *Term) IsLong() bool { return t.Op >= Sum }

func (t *Term) isBound() bool { return t.Op == Integer && !t.counter && t.within == nil }

// maxSmall bounds the integers that count things: lengths, exponents and shifts.
const maxSmall = 1 << 12

// Small returns t, if it is an integer of moderate size.
func (t *Term) Small() (int, bool) {
	if t.Op != Number || !t.Value.IsInt() || t.Value.Num().CmpAbs(big.NewInt(maxSmall)) > 0 {
		return 0, false
	}
	return int(t.Value.Num().Int64()), true
}

// Operands returns the Args of t if it is an op, and otherwise t alone.
func (t *Term) Operands(op Op) []*Term {
	if t.Op == op {
		return t.Args
	}
	return []*Term{t}
}

// Algebra makes the terms of one proof, and counts its work.
type Algebra struct {
	terms    []*Term
	interned map[string]*Term
	polys    map[*Term]poly.Poly
	small    map[int]*Term
	formal   formal
	budget   int
	ctx      Context
	spends   int // the calls of Spend

	zero, one, i, pi *Term
}

func newAlgebra(ctx Context, budget int) *Algebra {
	a := &Algebra{interned: map[string]*Term{}, polys: map[*Term]poly.Poly{}, small: map[int]*Term{}, budget: budget, ctx: ctx}
	a.zero, a.one, a.i, a.pi = a.Int(0), a.Int(1), a.node(I, ""), a.node(Pi, "")
	return a
}

// spendsPerLook is how often Spend is called for one look at the context.
const spendsPerLook = 256

// Spend counts steps of work, and ends the proof once its budget is spent or its
// context is done.
func (a *Algebra) Spend(steps int) {
	a.budget -= steps
	a.spends++
	if a.budget < 0 || len(a.terms) >= poly.MaxVariable || a.spends%spendsPerLook == 0 && a.ctx.Err() != nil {
		panic(exhausted{})
	}
}

// Term returns the term of that ID.
func (a *Algebra) Term(id int) *Term { return a.terms[id] }

func byID(s, t *Term) int { return cmp.Compare(s.id, t.id) }

// node returns the term as it is written, without simplifying it.
func (a *Algebra) node(op Op, name string, args ...*Term) *Term {
	a.Spend(2 + len(args))
	key := append(make([]byte, 0, 64), byte(op))
	key = append(binary.AppendUvarint(key, uint64(len(name))), name...)
	for _, arg := range args {
		key = binary.AppendUvarint(key, uint64(arg.id))
	}
	if known := a.interned[string(key)]; known != nil {
		return known
	}
	t := &Term{Op: op, Name: name, Args: args, id: len(a.terms), continuous: op == Symbol || op == Entry}
	t.polynomial = op == Number || op == Integer || op == Add || op == Mul || op == Pow && isNatural(args[1])
	for _, arg := range args {
		t.integers, t.height = append(t.integers, arg.integers...), max(t.height, arg.height)
		t.continuous, t.polynomial = t.continuous || arg.continuous, t.polynomial && arg.polynomial
	}
	slices.SortFunc(t.integers, byID)
	t.integers = slices.Compact(t.integers)
	if op == Integer {
		t.integers = []*Term{t}
	} else if t.IsLong() {
		t.integers = slices.DeleteFunc(t.integers, func(v *Term) bool { return slices.Contains(args[2:], v) })
		t.height = args[2].level + 1
	}
	a.terms, a.interned[string(key)] = append(a.terms, t), t
	return t
}

func isNatural(t *Term) bool { return t.Op == Number && t.Value.IsInt() && t.Value.Sign() >= 0 }

// Rat returns the number r.
func (a *Algebra) Rat(r *big.Rat) *Term {
	if r.IsInt() && r.Num().BitLen() < 16 {
		return a.Int(int(r.Num().Int64()))
	}
	return a.number(r)
}

func (a *Algebra) number(r *big.Rat) *Term {
	words := (r.Num().BitLen() + r.Denom().BitLen()) / 128
	a.Spend(words * words)
	t := a.node(Number, r.RatString())
	if t.Value == nil {
		t.Value = new(big.Rat).Set(r)
	}
	return t
}

// Int returns the number n.
func (a *Algebra) Int(n int) *Term {
	if a.small[n] == nil {
		a.small[n] = a.number(big.NewRat(int64(n), 1))
	}
	return a.small[n]
}

// counter returns a variable that is any integer from 0.
func (a *Algebra) counter(name string) *Term {
	u := a.node(Integer, "counter "+name)
	u.counter = true
	return u
}

// index returns a new variable that is any element of the set.
func (a *Algebra) index(set *Term) *Term {
	k := a.node(Integer, "index "+strconv.Itoa(len(a.terms)))
	k.within = set
	return k
}

func each[S, T any](items []S, f func(S) T) []T {
	results := make([]T, len(items))
	for k, item := range items {
		results[k] = f(item)
	}
	return results
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}
