package allsizes

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/field"
	"github.com/formcheck/formcheck/internal/arith/poly"
	"github.com/formcheck/formcheck/internal/arith/ratfunc"
)

// Identities of fixed size, with which every rule ends.
//
// A term is mapped to a rational function, with an indeterminate for each
// variable, for each exp(m/d) and b^(m/d) with a monomial m, for each class of
// factorials whose arguments differ by integers, and for whatever else is no sum
// or product. If the image is zero, put the true values for the indeterminates:
// the term is defined, so this divides by no zero, and the term is zero too.
//
// Factorials need a word. The map writes 1/(z+c)! as 1/z! over (z+1)…(z+c), and
// those factors may vanish. But the image stays zero if 1/(z+c)! with the greatest
// c is taken as the indeterminate instead. The others then follow without a
// division from 1/z! = (z+1)/(z+1)!, which is true for every z.

// formal holds what the identities of one proof share.
type formal struct {
	ring     *image[ratfunc.Element]
	screen   *image[field.Element]
	finest   map[poly.Monomial]int64 // the d of each monomial
	chosen   choices
	consults int // of chosen
	busy     bool
}

// finer asks to start again, because an entry of finest has grown.
type finer struct{}

// noImage says that the arithmetic cannot take a step.
type noImage struct{}

const (
	// ringBudget is the work that one ring may do, and ringSteps of its steps
	// take about as long as one step of the kernel.
	ringBudget, ringSteps = 3_000_000, 8
	// screenOrder is that of the roots of unity in the finite field.
	screenOrder = 5040
)

// formallyZero reports a proof that t is zero.
func (a *Algebra) formallyZero(t *Term) bool {
	// The finite field only saves the work of expanding what is not zero.
	return t == a.zero || a.SeemsZero(t) && a.decide(func() bool { return a.inRing(t) == arith.Yes })
}

// SeemsZero tells the search whether t is zero at one random point. It proves nothing.
func (a *Algebra) SeemsZero(t *Term) bool {
	return a.decide(func() bool { return a.formal.screen.isZero(t) != arith.No })
}

// formallyNonzero reports that the image of t is zero for no choice and no signs of the roots.
func (a *Algebra) formallyNonzero(t *Term) bool {
	return a.decide(func() bool { return a.inRing(t) == arith.No })
}

// decide reports whether holds is true for every choice. A question that arises
// on the way to another gets no proof, since it would see that one's choices alone.
func (a *Algebra) decide(holds func() bool) (answer bool) {
	f := &a.formal
	if f.busy {
		return false
	}
	f.busy = true
	defer func() { f.busy = false }()
	if f.finest == nil {
		screen, err := field.New(1, screenOrder)
		if err != nil {
			panic(err) // the order is a constant within its bounds
		}
		f.finest, f.chosen, f.screen = map[poly.Monomial]int64{}, choices{}, newImage(a, screen)
	}
	for {
		_, again := catch[finer](func() { answer = f.chosen.forAll(holds) })
		if !again {
			return answer
		}
		f.ring, f.screen = nil, newImage(a, f.screen.ar)
	}
}

// inRing keeps a ring for as long as it has room and budget.
func (a *Algebra) inRing(t *Term) arith.Truth {
	f := &a.formal
	fresh := f.ring == nil
	if fresh {
		f.ring = newImage(a, ratfunc.New(min(ringBudget, int64(a.budget)*ringSteps)))
	}
	ring := f.ring.ar.(*ratfunc.Ring)
	before := ring.Spent()
	truth := f.ring.isZero(t)
	a.Spend(int(ring.Spent()-before) / ringSteps)
	if !ring.Exhausted() {
		return truth
	}
	f.ring = nil
	if fresh {
		return arith.Unknown
	}
	return a.inRing(t)
}

// image maps terms into an arithmetic.
type image[T any] struct {
	*Algebra
	ar             arith.Algebraic[T]
	lasting, brief map[*Term]T // the latter depend on the choices
}

func newImage[T any](a *Algebra, ar arith.Algebraic[T]) *image[T] {
	return &image[T]{a, ar, map[*Term]T{}, map[*Term]T{}}
}

func (m *image[T]) isZero(t *Term) arith.Truth {
	clear(m.brief)
	truth := arith.Unknown
	catch[noImage](func() { truth = m.ar.IsZero(m.of(t)) })
	return truth
}

func (m *image[T]) must(x T, err error) T {
	if err != nil {
		panic(noImage{})
	}
	return x
}

func (m *image[T]) choose(key *Term, options int) int {
	m.formal.consults++
	return m.formal.chosen.choose(key, options)
}

func (m *image[T]) of(t *Term) T {
	if x, known := m.lasting[t]; known {
		return x
	}
	if x, known := m.brief[t]; known {
		m.formal.consults++
		return x
	}
	m.Spend(1 + len(t.Args))
	before := m.formal.consults
	x := m.compute(t)
	if m.formal.consults == before {
		m.lasting[t] = x
	} else {
		m.brief[t] = x
	}
	return x
}

func (m *image[T]) compute(t *Term) T {
	switch t.Op {
	case Number:
		return m.ar.Rat(t.Value)
	case I:
		return m.must(m.ar.RootOfUnity(1, 4))
	case Add, Mul:
		x, combine := m.of(t.Args[0]), m.ar.Mul
		if t.Op == Add {
			combine = m.ar.Add
		}
		for _, arg := range t.Args[1:] {
			x = combine(x, m.of(arg))
		}
		return x
	case Pow:
		return m.power(t.Args[0], t.Args[1])
	case Sqrt:
		return m.must(m.ar.Sqrt(m.of(t.Args[0])))
	case Exp:
		return m.exp(t.Args[0])
	case Reciprocal:
		return m.reciprocal(t.Args[0])
	case Choice:
		return m.of(t.Args[1+m.choose(t.Args[0], len(t.Args)-1)])
	case Log:
		if m.positive(t.Args[0], true) {
			return m.logarithm(t.Args[0])
		}
	}
	return m.symbol("", t)
}

func (m *image[T]) symbol(prefix string, t *Term) T { return m.ar.Symbol(prefix + strconv.Itoa(t.id)) }

// power uses b^e = exp(e·log b) for each factor b of the base, which is true of
// any logarithm because e is an integer. So is the constant term of e.
func (m *image[T]) power(base, exponent *Term) T {
	if n, small := exponent.Small(); small {
		return m.must(arith.Power(m.ar, m.of(base), int64(n)))
	}
	x := m.ar.Int(1)
	for _, f := range m.Factors(base) {
		e := m.Expanded(m.Mul(f.Exponent, exponent))
		switch constant := m.Rat(m.Poly(e).Constant()); f.Base {
		case m.Int(-1):
			x = m.ar.Mul(x, m.exp(m.Mul(m.i, m.pi, e)))
		case m.i:
			x = m.ar.Mul(x, m.exp(m.Mul(m.i, m.pi, e, m.Inverse(m.Int(2)))))
		default:
			logarithm := m.node(Log, "", f.Base)
			if f.Base.Op == Exp {
				logarithm = f.Base.Args[0]
			}
			x = m.ar.Mul(x, m.ar.Mul(m.of(m.Pow(f.Base, constant)), m.exp(m.Mul(m.Sub(e, constant), logarithm))))
		}
	}
	return x
}

// maxTurns bounds the d of a monomial.
const maxTurns = 64

// exp takes each monomial of x apart. One that is iπ times integers gives a root
// of unity, which the residues of those integers decide.
func (m *image[T]) exp(x *Term) T {
	product, p := m.ar.Int(1), m.Poly(m.Expanded(x))
	for _, monomial := range p.Monomials() {
		c := p[monomial]
		// The atoms are sorted before they are multiplied, since √(1/2)·√(1/2)
		// would give a fraction that c does not show, and so a wrong period.
		var integers, others []*Term
		for _, atom := range m.atoms(monomial) {
			if atom.Op == Integer {
				integers = append(integers, atom)
			} else {
				others = append(others, atom)
			}
		}
		var factor T
		switch {
		case slices.Equal(others, []*Term{m.i, m.pi}):
			factor = m.turn(c, m.Mul(integers...))
		case slices.Contains(others, m.i):
			factor = m.raised(m.ar.Phase, monomial, c)
		default:
			factor = m.raised(m.ar.Symbol, monomial, c)
		}
		product = m.ar.Mul(product, factor)
	}
	return product
}

// denominator returns the d of the monomial, once that is a multiple of c's.
func (m *image[T]) denominator(monomial poly.Monomial, c *big.Rat) int64 {
	d := max(1, m.formal.finest[monomial])
	missing := new(big.Rat).Mul(c, big.NewRat(d, 1)).Denom()
	switch {
	case missing.Cmp(big.NewInt(maxTurns/d)) > 0:
		panic(noImage{})
	case missing.Int64() > 1:
		m.formal.finest[monomial] = d * missing.Int64()
		panic(finer{})
	}
	return d
}

func (m *image[T]) raised(indeterminate func(string) T, monomial poly.Monomial, c *big.Rat) T {
	n, small := m.Mul(m.Rat(c), m.Int(int(m.denominator(monomial, c)))).Small()
	if !small {
		panic(noImage{})
	}
	return m.must(arith.Power(m.ar, indeterminate("exp "+string(monomial)), int64(n)))
}

// turn returns exp(iπ·c·integers), which has the period 2d in each variable.
func (m *image[T]) turn(c *big.Rat, integers *Term) T {
	var residues []int
	for _, v := range integers.integers {
		period := 2 * int(m.denominator(poly.Of(m.pi.id, v.id), c))
		residues = append(residues, m.choose(m.node(Key, "mod "+strconv.Itoa(period), v), period))
	}
	turns := m.valueAt(m.Poly(integers), integers.integers, residues)
	turns = fraction(turns.Mul(turns.Mul(turns, c), big.NewRat(1, 2)))
	if !turns.Denom().IsInt64() {
		panic(noImage{})
	}
	return m.must(m.ar.RootOfUnity(turns.Num().Int64(), turns.Denom().Int64()))
}

// maxShift bounds the distance of a factorial from the first of its class.
const maxShift = 64

func (m *image[T]) reciprocal(z *Term) T {
	constant := m.Poly(z).Constant()
	shift, small := m.Rat(new(big.Rat).Sub(constant, fraction(constant))).Small()
	if !small || max(shift, -shift) > maxShift {
		panic(noImage{})
	}
	first := m.Plus(z, -shift)
	x := m.symbol("", m.node(Reciprocal, "", first))
	if first == m.Inverse(m.Int(2)) { // (1/2)! = √π/2
		x = m.of(m.Mul(m.Int(2), m.Inverse(m.sqrt(m.pi))))
	}
	for c := 1; c <= shift; c++ {
		x = m.must(m.ar.Quo(x, m.of(m.Plus(first, c))))
	}
	for c := 0; c > shift; c-- {
		x = m.ar.Mul(x, m.of(m.Plus(first, c)))
	}
	return x
}

// logarithm uses that log x = Σ e·log|b| for a positive x = Π b^e.
func (m *image[T]) logarithm(x *Term) T {
	m.Spend(maxShift)
	sum := m.ar.Int(0)
	for _, f := range m.Factors(x) {
		logarithm := m.symbol("log abs ", f.Base)
		if f.Base == m.Int(-1) {
			continue
		} else if f.Base.Op == Reciprocal && m.positive(m.Plus(f.Base.Args[0], -1), false) {
			z := f.Base.Args[0] // z! = z·(z-1)!
			logarithm = m.logarithm(m.Mul(m.Reciprocal(m.Plus(z, -1)), m.Inverse(z)))
		}
		sum = m.ar.Add(sum, m.ar.Mul(m.of(f.Exponent), logarithm))
	}
	return sum
}
