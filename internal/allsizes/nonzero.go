package allsizes

import (
	"slices"

	"github.com/formcheck/formcheck/internal/arith/poly"
)

// Divisors. A term is nonzero if, at every size and for every value of its
// indices, it vanishes on no open set of its continuous variables. So x - k is
// nonzero, but n - 20 and sin(n*x) are not.

// farEnough is how many of the smallest sizes may be set aside for a divisor.
const farEnough = 8

// divisor refuses a t that may be zero, or asks to treat its first sizes apart.
func (a *Algebra) divisor(t *Term) *Term {
	for _, factor := range t.Operands(Mul) {
		if a.nonzero(factor) {
			continue
		}
		for _, u := range factor.integers {
			if u.counter && a.nonzero(a.later(factor, u)) {
				panic(split{kind: single, variable: u, at: a.zero})
			}
		}
		refuse("a divisor may be zero at some size")
	}
	return t
}

// later returns t beyond the first values of the counter u. It only guides a split.
func (a *Algebra) later(t, u *Term) *Term {
	shifted := func(s *Term) *Term { return a.Substitute(s, a.Plus(u, farEnough), u) }
	result := shifted(t)
	for _, k := range t.integers {
		if k.within != nil {
			result = a.Substitute(result, a.index(shifted(k.within)), k)
		}
	}
	return result
}

// mayLeave reports that a factor without the index may be taken out of a sum or a
// product over the set. Inside, it need only be defined where the set has elements:
// for k in 1..n, the last term of the sum of 1/l over k..n is 1/n.
func (a *Algebra) mayLeave(factor, set *Term) bool {
	return a.exceedsZero(a.size(set)) || a.isDefined(factor)
}

// isDefined checks the divisors and the sets in t anew.
func (a *Algebra) isDefined(t *Term) bool {
	return t.polynomial || t.defined.get(func() bool {
		switch {
		case t.IsLong():
			set := t.Args[0]
			isProper := surely(func() bool { return a.without(a.span(set.Args[0], set.Args[1]), set.Args[2:]...) == set })
			return isProper && a.isDefined(a.At(t, a.variables(t, set)...))
		case divides(t):
			return a.nonzero(t.Args[0]) && a.isDefined(t.Args[0])
		}
		return all(t.Args, a.isDefined)
	})
}

// divides reports that t has no value where its first operand is zero.
func divides(t *Term) bool { return t.Op == Log || t.Op == Pow && !isNatural(t.Args[1]) }

func (a *Algebra) nonzero(t *Term) bool {
	return t.nonzero.get(func() bool { return a.proveNonzero(t) })
}

func (a *Algebra) proveNonzero(t *Term) bool {
	switch t.Op {
	case I, Pi, Symbol, Entry, Exp:
		return true
	case Mul:
		return all(t.Args, a.nonzero)
	case Pow, Sqrt:
		return a.nonzero(t.Args[0])
	case Choice:
		return all(t.Args[1:], a.nonzero)
	case Product, Pairs:
		return a.nonzero(a.At(t, a.variables(t, t.Args[0])...))
	case Reciprocal:
		return a.avoidsPoles(t.Args[0])
	case Number, Integer, Add, Sum:
		return a.nonzeroSum(t)
	}
	return false
}

func (a *Algebra) nonzeroSum(t *Term) bool {
	switch {
	case t.polynomial:
		return a.neverZero(t)
	case a.positive(t, true) || a.positive(a.Neg(t), true):
		return true
	case t.Op == Sum || !a.hasDistinctEntries(t):
		return false
	case a.isGeneric(t):
		return a.formallyNonzero(t)
	case t.continuous:
		return a.hasLoneSummand(t)
	case a.moduliDiffer(t):
		return true
	}
	return all(a.Factors(t), func(f Factor) bool {
		return f.Base.polynomial && a.neverZero(f.Base) || f.Base.Op != Add && a.nonzero(f.Base) || a.phasesDiffer(f.Base)
	})
}

// moduliDiffer reports that t has two summands whose quotient is ±b^e, for a positive
// b ≠ 1 and an e ≠ 0. So it is with 2^k - 1 and with fib(k), for k > 0.
func (a *Algebra) moduliDiffer(t *Term) bool {
	if t.Op != Add || len(t.Args) != 2 || !a.nonzero(t.Args[1]) {
		return false
	}
	_, modulus := a.partition(a.Mul(t.Args[0], a.Inverse(t.Args[1])), func(factor *Term) bool {
		base, _ := a.Power(factor)
		return base == a.Int(-1)
	})
	b, e := a.Power(modulus)
	return modulus.Op == Pow && a.neverZero(e) && a.positive(b, true) && a.nonzero(a.Plus(b, -1))
}

// phasesDiffer reports that t is a multiple of exp(iπθ) - 1 with 0 < |θ| < 2, as
// sin(πk/n) is for 0 < k < n.
func (a *Algebra) phasesDiffer(t *Term) bool {
	if t.Op != Add || len(t.Args) != 2 {
		return false
	}
	theta := a.one
	for n, summand := range t.Args {
		for _, factor := range summand.Operands(Mul) {
			base, exponent := a.Power(factor)
			turns := a.one
			if base.Op == Exp {
				turns = a.Mul(base.Args[0], a.Inverse(a.Mul(a.i, a.pi)))
			} else if base == a.one {
				turns = a.zero
			} else if base != a.Int(-1) {
				return false
			}
			theta = a.Add(theta, a.Mul(a.Int(1-2*n), turns, exponent))
		}
	}
	return slices.ContainsFunc([]int{-2, 0, 2}, func(even int) bool {
		above := a.Expanded(a.Plus(theta, -even))
		return a.isPositiveRatio(above) && a.isPositiveRatio(a.Sub(a.Int(2), above))
	})
}

// isPositiveRatio reports a proof that t is a positive quotient of polynomials.
func (a *Algebra) isPositiveRatio(t *Term) bool {
	positive := true
	for _, f := range a.Factors(t) {
		switch exponent, small := f.Exponent.Small(); {
		case !small || !f.Base.polynomial:
			return false
		case a.exceedsZero(a.Neg(f.Base)):
			positive = positive == (exponent%2 == 0)
		case !a.exceedsZero(f.Base):
			return false
		}
	}
	return positive
}

// positive reports a proof that t > 0, or without strict that t ≥ 0.
func (a *Algebra) positive(t *Term, strict bool) bool {
	weakly, strictly := func(s *Term) bool { return a.positive(s, false) }, func(s *Term) bool { return a.positive(s, true) }
	switch {
	case t.polynomial && (a.exceedsZero(t) || !strict && a.nonnegative(t)):
		return true
	case t.Op == Add:
		return all(t.Args, weakly) && (!strict || slices.ContainsFunc(t.Args, strictly))
	case t.Op == Mul:
		return all(t.Args, func(s *Term) bool { return a.positive(s, strict) })
	case t.Op == Pow:
		return a.positive(t.Args[0], strict || !isNatural(t.Args[1]))
	case t.Op == Sqrt:
		return a.positive(t.Args[0], strict)
	case t.Op == Reciprocal:
		return weakly(t.Args[0])
	case t.Op == Sum:
		return (!strict || strictly(a.size(t.Args[0]))) && a.positive(a.At(t, a.index(t.Args[0])), strict)
	}
	return t.Op == Pi
}

// avoidsPoles reports that z is no negative integer: it is at least 0, or is an
// integer plus a fraction, or varies with a continuous variable at every size.
func (a *Algebra) avoidsPoles(z *Term) bool {
	p := a.Poly(z)
	if z.polynomial {
		return a.nonnegative(z) || !p.Constant().IsInt() && a.integral(a.Sub(z, a.Rat(p.Constant())))
	}
	atoms := each(p.Variables(), a.Term)
	return all(atoms, func(x *Term) bool { return x.Op == Integer || x.Op == Symbol }) &&
		slices.ContainsFunc(atoms, func(x *Term) bool { return x.Op == Symbol && a.nonzero(a.FromPoly(p.Coefficients(x.id)[1])) })
}

// hasDistinctEntries reports that entries which are written differently are
// different variables, as x[1] and x[n] are not at n = 1.
func (a *Algebra) hasDistinctEntries(t *Term) bool {
	entries := slices.DeleteFunc(Walk(t, always), func(s *Term) bool { return s.Op != Entry })
	for k, x := range entries {
		if !all(entries[:k], func(y *Term) bool { return x.Name != y.Name || a.neverZero(a.Sub(x.Args[0], y.Args[0])) }) {
			return false
		}
	}
	return true
}

// isGeneric reports that what formal.go takes for indeterminates in t is in truth
// algebraically independent: π, the variables, and the exponentials of distinct
// monomials in them. Then t is nonzero if it is formally so.
func (a *Algebra) isGeneric(t *Term) bool {
	isVariable := func(x *Term) bool { return x.Op == Symbol || x.Op == Entry }
	isIndependent := func(m poly.Monomial) bool {
		atoms := a.atoms(m)
		return a.monomial(m) == a.Mul(a.i, a.pi) ||
			slices.ContainsFunc(atoms, isVariable) && all(atoms, func(x *Term) bool { return isVariable(x) || x == a.i || x == a.pi })
	}
	return all(Walk(t, func(s *Term) bool { return s.Op != Entry && s.Op != Key }), func(s *Term) bool {
		switch s.Op {
		case Number, I, Pi, Symbol, Entry, Add, Mul, Sqrt, Pow, Choice, Key:
			return true // an exponent that varies holds an Integer
		case Exp:
			return all(a.Poly(s.Args[0]).Monomials(), isIndependent)
		}
		return false
	})
}

// hasLoneSummand writes t as a sum of c·Π x^e·exp(Σ f·x) over its continuous
// variables x, where c, e and f depend on the sizes alone. Such functions are
// linearly independent unless all their e and f agree. So t is nonzero if one
// of them has c ≠ 0, and at every size differs from each of the others. It is
// nonzero too if every c is positive, since then none can cancel another.
func (a *Algebra) hasLoneSummand(t *Term) bool {
	type kind struct {
		growth      map[*Term]*Term // e under x, and f under exp(x)
		coefficient *Term
	}
	var kinds []*kind
	differs := func(x, y *kind, how func(*Term) bool) bool {
		for _, key := range sortedKeys(x.growth, y.growth) {
			if how(a.Sub(a.orZero(x.growth[key]), a.orZero(y.growth[key]))) {
				return true
			}
		}
		return false
	}
	summands, _ := a.cleared(t, func(s *Term) bool { return s.Op == Add && s.continuous })
	for _, summand := range summands {
		growth, coefficient := a.growth(summand)
		if growth == nil {
			return false
		}
		next := &kind{growth, coefficient}
		k := slices.IndexFunc(kinds, func(known *kind) bool { return !differs(known, next, func(d *Term) bool { return d != a.zero }) })
		if k < 0 {
			kinds = append(kinds, next)
		} else {
			kinds[k].coefficient = a.Add(kinds[k].coefficient, coefficient)
		}
	}
	if len(kinds) > 0 && all(kinds, func(x *kind) bool { return a.positive(x.coefficient, true) }) {
		return true
	}
	return slices.ContainsFunc(kinds, func(x *kind) bool {
		return a.nonzero(x.coefficient) && all(kinds, func(y *kind) bool { return x == y || differs(x, y, a.nonzero) })
	})
}

// growth returns the e, f and c of one summand, or nil if it has another form.
func (a *Algebra) growth(summand *Term) (growth map[*Term]*Term, coefficient *Term) {
	growth, coefficient = map[*Term]*Term{}, a.one
	grow := func(key, by *Term) { growth[key] = a.Add(a.orZero(growth[key]), by) }
	for _, factor := range summand.Operands(Mul) {
		switch base, exponent := a.Power(factor); {
		case !factor.continuous:
			coefficient = a.Mul(coefficient, factor)
		case base.Op == Symbol || base.Op == Entry:
			grow(base, exponent)
		case base.Op == Exp:
			for _, part := range a.Summands(a.Mul(base.Args[0], exponent), func(s *Term) bool { return s.continuous }) {
				switch x, f := a.partition(part, func(s *Term) bool { return s.continuous }); {
				case x == a.one:
					coefficient = a.Mul(coefficient, a.Exp(f))
				case x.Op == Symbol || x.Op == Entry:
					grow(a.Exp(x), f)
				default:
					return nil, nil
				}
			}
		default:
			return nil, nil
		}
	}
	return growth, coefficient
}

// partition returns the product of the factors of t for which holds is true, and
// that of the others.
func (a *Algebra) partition(t *Term, holds func(*Term) bool) (those, others *Term) {
	var yes, no []*Term
	for _, factor := range t.Operands(Mul) {
		if holds(factor) {
			yes = append(yes, factor)
		} else {
			no = append(no, factor)
		}
	}
	return a.Mul(yes...), a.Mul(no...)
}

func (a *Algebra) orZero(t *Term) *Term {
	if t == nil {
		return a.zero
	}
	return t
}

// sortedKeys fixes an order, since the work that is counted must not depend on chance.
func sortedKeys(tables ...map[*Term]*Term) (keys []*Term) {
	for _, table := range tables {
		for key := range table {
			keys = append(keys, key)
		}
	}
	slices.SortFunc(keys, byID)
	return slices.Compact(keys)
}
