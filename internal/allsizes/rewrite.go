package allsizes

import (
	"math/big"
	"slices"

	"github.com/formcheck/formcheck/internal/arith/poly"
)

// rewrite builds t anew. Where replace returns a term, that stands for the
// subterm, and nothing below it is visited. The body of a long term is visited
// at new indices, so that what is known of its set is known there.
func (a *Algebra) rewrite(t *Term, replace func(*Term) *Term) *Term {
	done := map[*Term]*Term{}
	var visit func(*Term) *Term
	visit = func(t *Term) *Term {
		if done[t] == nil {
			done[t] = replace(t)
		}
		if done[t] == nil {
			done[t] = a.rebuild(t, visit)
		}
		return done[t]
	}
	return visit(t)
}

func (a *Algebra) rebuild(t *Term, visit func(*Term) *Term) *Term {
	if t.IsLong() {
		variables := a.variables(t, t.Args[0])
		return a.bind(t, t.Args[0], visit(a.At(t, variables...)), variables...)
	}
	switch args := each(t.Args, visit); t.Op {
	case Add:
		return a.Add(args...)
	case Mul:
		return a.Mul(args...)
	case Pow:
		return a.Pow(args[0], args[1])
	case Sqrt:
		return a.sqrt(args[0])
	case Exp:
		return a.Exp(args[0])
	case Reciprocal:
		return a.Reciprocal(args[0])
	case Entry:
		return a.entry(t.Name, args[0])
	case Choice:
		return a.choice(args[0], args[1:])
	case Log:
		return a.log(args[0])
	case Set:
		return a.set(args[0], args[1], args[2:]...)
	default:
		return a.node(t.Op, t.Name, args...)
	}
}

// Substitute puts value for an integer variable. The value must lie within the
// bounds of the variable, since t may be undefined elsewhere.
func (a *Algebra) Substitute(t, value, variable *Term) *Term {
	return a.rewrite(t, func(s *Term) *Term {
		switch {
		case s == variable:
			return value
		case !s.Has(variable):
			return s
		case s.IsLong():
			return a.long(s, a.Substitute(s.Args[0], value, variable), a.Substitute(s.Args[1], value, variable), s.Args[2:]...)
		}
		return nil
	})
}

// Walk returns t and its subterms, each once, without those below a term for
// which enter is false.
func Walk(t *Term, enter func(*Term) bool) []*Term {
	found, seen := []*Term{t}, map[*Term]bool{t: true}
	for k := 0; k < len(found); k++ {
		if !enter(found[k]) {
			continue
		}
		for _, arg := range found[k].Args {
			if !seen[arg] {
				found, seen[arg] = append(found, arg), true
			}
		}
	}
	return found
}

func always(*Term) bool { return true }

// Poly multiplies t out. Whatever is no sum, product or natural power is a variable.
func (a *Algebra) Poly(t *Term) poly.Poly {
	p, known := a.polys[t]
	if known {
		return p
	}
	factors := t.Args
	switch {
	case t.Op == Number:
		p, factors = poly.Term(t.Value, ""), nil
	case t.Op == Add:
		for _, arg := range t.Args {
			p = p.Add(a.Poly(arg))
			a.Spend(len(p))
		}
		factors = nil
	case t.Op == Mul:
		p = poly.Int(1)
	case t.Op == Pow && isNatural(t.Args[1]):
		p, factors = poly.Int(1), slices.Repeat(t.Args[:1], count(t.Args[1]))
	case t.Op == Pow && t.Args[0].Op == Number:
		// With 2^(k+1) as 2·2^k, the angles x/2^k of neighbouring terms are related.
		shift := a.Rat(a.Poly(t.Args[1]).Constant())
		p, factors = poly.Variable(a.Pow(t.Args[0], a.Sub(t.Args[1], shift)).id), []*Term{a.Pow(t.Args[0], shift)}
	default:
		p, factors = poly.Variable(t.id), nil
	}
	for _, factor := range factors {
		q := a.Poly(factor)
		a.Spend(len(p) * len(q) * (2 + p.Degree()/8))
		p = p.Mul(q)
	}
	a.polys[t] = p
	return p
}

// FromPoly returns p as a term.
func (a *Algebra) FromPoly(p poly.Poly) *Term {
	return a.Add(each(p.Monomials(), func(m poly.Monomial) *Term { return a.Mul(a.Rat(p[m]), a.monomial(m)) })...)
}

func (a *Algebra) monomial(m poly.Monomial) *Term { return a.Mul(a.atoms(m)...) }

func (a *Algebra) atoms(m poly.Monomial) []*Term { return each(m.Variables(), a.Term) }

// Expanded returns t multiplied out, so that equal polynomials are one term.
func (a *Algebra) Expanded(t *Term) *Term {
	if len(t.Args) == 0 {
		return t
	}
	if t.expanded == nil {
		t.expanded = a.FromPoly(a.Poly(t))
	}
	return t.expanded
}

// Summands multiplies out those sums in t for which open is true.
func (a *Algebra) Summands(t *Term, open func(*Term) bool) []*Term {
	var factors []*Term
	switch base, exponent := a.Power(t); {
	case t.Op == Add && open(t):
		return slices.Concat(each(t.Args, func(arg *Term) []*Term { return a.Summands(arg, open) })...)
	case t.Op == Mul:
		factors = t.Args
	case base.Op == Add && isNatural(exponent) && open(base):
		factors = slices.Repeat([]*Term{base}, count(exponent))
	default:
		return []*Term{t}
	}
	products := []*Term{a.one}
	for _, factor := range factors {
		var next []*Term
		for _, summand := range a.Summands(factor, open) {
			next = append(next, each(products, func(p *Term) *Term { return a.Mul(p, summand) })...)
		}
		products = next
	}
	return products
}

// cleared writes t as the sum of the summands over divisor. The sums for which
// open is true are multiplied out, and no summand is divided by such a term.
func (a *Algebra) cleared(t *Term, open func(*Term) bool) (summands []*Term, divisor *Term) {
	summands, divisor = a.Summands(t, open), a.one
	for k := 0; k < len(summands); k++ {
		for _, factor := range summands[k].Operands(Mul) {
			if base, exponent := a.Power(factor); exponent.Op == Number && exponent.Value.Sign() < 0 && open(base) {
				inverse := a.Inverse(factor)
				summands = slices.Concat(each(summands, func(s *Term) []*Term { return a.Summands(a.Mul(s, inverse), open) })...)
				divisor, k = a.Mul(divisor, inverse), -1
				break
			}
		}
	}
	return summands, divisor
}

// A Factor is Base^Exponent.
type Factor struct{ Base, Exponent *Term }

// trialDivisors bounds the primes that Factors takes out of a number.
const trialDivisors = 100

// Factors writes t as a product of -1, small primes, sums without a common
// factor, and terms that are no sums. Where t is not zero, no factor is.
func (a *Algebra) Factors(t *Term) (factors []Factor) {
	raised := func(s, exponent *Term) {
		for _, f := range a.Factors(s) {
			factors = append(factors, Factor{f.Base, a.Mul(f.Exponent, exponent)})
		}
	}
	switch {
	case t == a.one:
	case t.Op == Number && !t.Value.IsInt():
		raised(a.Rat(new(big.Rat).SetInt(t.Value.Num())), a.one)
		raised(a.Rat(new(big.Rat).SetInt(t.Value.Denom())), a.Int(-1))
	case t.Op == Number && t.Value.Sign() < 0:
		return append(a.Factors(a.Neg(t)), Factor{a.Int(-1), a.one})
	case t.Op == Number && t != a.zero:
		for prime := int64(2); prime < trialDivisors; prime++ {
			if rest := new(big.Rat).Quo(t.Value, big.NewRat(prime, 1)); rest.IsInt() {
				return append(a.Factors(a.Rat(rest)), Factor{a.Int(int(prime)), a.one})
			}
		}
		return []Factor{{t, a.one}}
	case t.Op == Mul:
		for _, arg := range t.Args {
			raised(arg, a.one)
		}
	case t.Op == Pow:
		raised(t.Args[0], t.Args[1])
	case t.Op == Add:
		summands, divisor := a.cleared(t, always)
		numerator := a.Poly(a.Add(summands...))
		if len(numerator) == 0 {
			return []Factor{{a.zero, a.one}}
		}
		content, common, rest := numerator.Primitive()
		raised(a.Mul(a.Rat(content), a.monomial(common)), a.one)
		raised(divisor, a.Int(-1))
		if len(rest) > 1 {
			factors = append(factors, Factor{a.FromPoly(rest), a.one})
		}
	default:
		return []Factor{{t, a.one}}
	}
	return factors
}
