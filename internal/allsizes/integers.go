package allsizes

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/formcheck/formcheck/internal/arith/poly"
)

// What is known of integers: polynomials in counters, which are any integers
// from 0, and in indices, which lie within their sets.

// grid returns the points with that many natural coordinates whose sum is at
// most degree. The origin is the first.
func (a *Algebra) grid(coordinates, degree int) (points [][]int) {
	if coordinates == 0 {
		return [][]int{nil}
	}
	for last := range degree + 1 {
		for _, point := range a.grid(coordinates-1, degree-last) {
			a.Spend(coordinates)
			points = append(points, append(point, last))
		}
	}
	return points
}

func (a *Algebra) valueAt(p poly.Poly, variables []*Term, point []int) *big.Rat {
	a.Spend(len(p))
	return p.At(func(v int) int64 { return int64(point[slices.Index(variables, a.terms[v])]) })
}

// integral reports that t is an integer for all values of its variables.
//
// A polynomial of degree d is a combination of products of binomials C(u, i),
// and by Newton's formula the coefficients are differences of its values at the
// points whose sum is at most d.
func (a *Algebra) integral(t *Term) bool {
	return t.polynomial && t.integral.get(func() bool {
		p := a.Poly(t)
		return all(a.grid(len(t.integers), p.Degree()), func(point []int) bool { return a.valueAt(p, t.integers, point).IsInt() })
	})
}

// nonnegative reports a proof that the polynomial t is at least 0. In counters
// alone, no coefficient may be negative. An index is its lower bound plus some
// counter, and also its upper bound minus one, and either form may serve.
func (a *Algebra) nonnegative(t *Term) bool {
	return t.nonnegative.get(func() bool { return a.proveNonnegative(a.Expanded(t)) })
}

func (a *Algebra) proveNonnegative(t *Term) bool {
	for _, k := range slices.Backward(t.integers) {
		if k.counter {
			continue
		}
		return !k.isBound() && (a.nonnegative(a.fromBelow(t, k)) || a.nonnegative(a.Substitute(t, a.Sub(k.within.Args[1], a.gap(k)), k)))
	}
	p := a.Poly(t)
	return all(p.Monomials(), func(m poly.Monomial) bool { return p[m].Sign() > 0 })
}

// gap returns the counter that stands for the distance of an index from an end.
func (a *Algebra) gap(k *Term) *Term { return a.counter("gap " + strconv.Itoa(k.id)) }

func (a *Algebra) fromBelow(t, k *Term) *Term {
	return a.Substitute(t, a.Add(k.within.Args[0], a.gap(k)), k)
}

// whole returns a positive multiple of the polynomial t whose coefficients are integers.
func (a *Algebra) whole(t *Term) *Term {
	if len(a.Poly(t)) == 0 {
		return a.zero
	}
	content, _, _ := a.Poly(t).Primitive()
	return a.Expanded(a.Mul(t, a.Inverse(a.Rat(content.Abs(content)))))
}

// exceedsZero reports a proof that the polynomial t is positive.
func (a *Algebra) exceedsZero(t *Term) bool { return a.nonnegative(a.Plus(a.whole(t), -1)) }

// maxModulus bounds the number of residues that are told apart.
const maxModulus = 6

// neverZero reports a proof that the polynomial t has no zero: it has one sign,
// or is an index minus what its set leaves out, or has no zero modulo some m.
func (a *Algebra) neverZero(t *Term) bool {
	t = a.whole(t)
	if a.exceedsZero(t) || a.exceedsZero(a.Neg(t)) {
		return true
	}
	for _, k := range t.integers {
		if k.within != nil && slices.ContainsFunc(k.within.Args[2:], func(x *Term) bool {
			difference := a.whole(a.Sub(k, x))
			return t == difference || t == a.Neg(difference)
		}) {
			return true
		}
	}
	for m := 2; m <= maxModulus && len(t.integers) <= 2; m++ {
		if all(a.grid(len(t.integers), len(t.integers)*(m-1)), func(point []int) bool {
			return new(big.Int).Mod(a.valueAt(a.Poly(t), t.integers, point).Num(), big.NewInt(int64(m))).Sign() != 0
		}) {
			return true
		}
	}
	return false
}

// atLeastZero decides whether t ≥ 0. If that depends on the variables, it asks
// for cases. They need not help, so the choice of them is no matter of trust.
func (a *Algebra) atLeastZero(t *Term) bool {
	switch {
	case !t.polynomial:
		refuse("an inequality is not between polynomials in the sizes")
	case a.nonnegative(t):
		return true
	case a.exceedsZero(a.Neg(t)):
		return false
	}
	t = a.whole(t)
	if k, slope, root := a.solve(t); k != nil && slope > 0 {
		panic(split{kind: below, variable: k, at: a.Neg(a.floor(a.Neg(root)))})
	} else if k != nil {
		panic(split{kind: below, variable: k, at: a.Plus(a.floor(root), 1)})
	}
	var rising, falling *Term
	for _, u := range t.integers {
		if a.nonnegative(a.FromPoly(a.Poly(t).Coefficients(u.id)[1])) {
			rising = u
		} else {
			falling = u
		}
	}
	if rising != nil && falling != nil {
		panic(split{kind: below, variable: rising, at: falling})
	}
	panic(split{kind: single, variable: t.integers[0], at: a.zero})
}

// solve returns the newest index k of the polynomial t, the sign of the slope of
// t in k, and the k at which t = 0. If t has only counters, k is nil.
func (a *Algebra) solve(t *Term) (k *Term, slope int, root *Term) {
	for _, k := range slices.Backward(t.integers) {
		if k.counter {
			continue
		}
		c := each(a.Poly(t).Coefficients(k.id), a.FromPoly)
		if len(c) != 2 || c[1].Op != Number {
			refuse("a condition on an index cannot be decided")
		}
		return k, c[1].Value.Sign(), a.Neg(a.Mul(c[0], a.Inverse(c[1])))
	}
	return nil, 0, nil
}

func (a *Algebra) atMost(x, y *Term) bool { return a.atLeastZero(a.Sub(y, x)) }

// floor returns the floor of a polynomial. It asks for residues until all
// coefficients but the constant are integers.
func (a *Algebra) floor(t *Term) *Term {
	if !t.polynomial {
		refuse("a floor is not that of a polynomial in the sizes")
	}
	p := a.Poly(t)
	for _, m := range p.Monomials() {
		if den := p[m].Denom(); m != "" && !p[m].IsInt() {
			if den.Cmp(big.NewInt(maxModulus)) > 0 {
				refuse("a floor or a remainder would need more than %d cases", maxModulus)
			}
			panic(split{kind: residues, variable: slices.MaxFunc(a.atoms(m), byID), modulus: int(den.Int64())})
		}
	}
	return a.Expanded(a.Sub(t, a.Rat(fraction(p.Constant()))))
}

// fraction returns r minus its floor.
func fraction(r *big.Rat) *big.Rat {
	return new(big.Rat).SetFrac(new(big.Int).Mod(r.Num(), r.Denom()), r.Denom())
}

// equal decides whether x = y. That must not depend on a continuous variable.
func (a *Algebra) equal(x, y *Term) bool {
	difference := a.Sub(x, y)
	if difference.polynomial {
		difference = a.Expanded(difference)
	}
	switch {
	case difference == a.zero:
		return true
	case difference.continuous:
		refuse("a condition depends on a real or complex variable")
	case a.nonzero(difference):
		return false
	case difference.polynomial:
		if k, _, root := a.solve(difference); k != nil && a.integral(root) {
			panic(split{kind: single, variable: k, at: root})
		}
	}
	return a.atMost(x, y) && a.atMost(y, x)
}
