package ratfunc

import (
	"math/big"
	"slices"

	"github.com/formcheck/formcheck/internal/arith/field"
)

// There is a variable ζ_q = e^(2πi/q) for each prime power q that is needed,
// with the rules
//
//	ζ_q^p = ζ_(q/p)  for a power q of p,  ζ_2 = -1,
//	ζ_p^(p-1) = -(1 + ζ_p + … + ζ_p^(p-2)).
//
// The monomials that no rule changes are a basis of the cyclotomic field, so a
// reduced polynomial that has a term is not zero.

// maxPrime bounds the primes in the order of a root of unity. The rule for ζ_p
// has p terms.
const maxPrime = 1 << 10

// rule says that the monomial power equals value.
type rule struct {
	power monomial
	value polynomial
}

// reduce applies the rules to a product of two reduced polynomials. For that
// one pass is enough, since a rule brings in only the powers of earlier rules.
func (r *Ring) reduce(p polynomial) polynomial {
	for _, rule := range slices.Backward(r.rules) {
		applies := func(t term) bool { return r.divides(rule.power, t.monomial) }
		if !slices.ContainsFunc(p, applies) {
			continue
		}
		kept, changed := make(polynomial, 0, len(p)), make(polynomial, 0, len(p)/2)
		for _, t := range p {
			if applies(t) {
				changed = append(changed, term{t.over(rule.power), t.coefficient})
			} else {
				kept = append(kept, t)
			}
		}
		p = r.add(kept, r.multiply(changed, rule.value))
	}
	return p
}

// rootOfUnity splits k/m into partial fractions, one for each prime.
func (r *Ring) rootOfUnity(k, m int64) Element {
	turns := big.NewRat(k, m)
	m = turns.Denom().Int64()
	root := one
	for prime, rest := int64(2), m; rest > 1; prime++ {
		if prime > maxPrime {
			panic(surrender{})
		}
		q := int64(1)
		for ; rest%prime == 0; rest /= prime {
			q *= prime
		}
		if q == 2 {
			root = r.Neg(root)
		} else if q > 1 {
			e := new(big.Int).ModInverse(big.NewInt(m/q), big.NewInt(q))
			e.Mod(e.Mul(e, turns.Num()), big.NewInt(q))
			root = r.product(root, r.primitive(prime, q).atom.power(e.Int64()))
		}
	}
	return root
}

// primitive returns ζ_q, for a power q > 2 of the prime.
func (r *Ring) primitive(prime, q int64) *variable {
	if r.unity[q] != nil {
		return r.unity[q]
	}
	var below polynomial
	switch q {
	case prime:
		below = polynomial{{coefficient: 1}}
	case 4:
		below, r.order = polynomial{{coefficient: -1}}, 2*r.order
	default:
		below = r.primitive(prime, q/prime).atom.polynomial
	}
	r.order, r.fields = r.order*prime, nil
	if r.order > field.MaxOrder {
		panic(surrender{})
	}
	p := uint64(prime)
	v := r.adjoin(&variable{order: q}, 2*p-1)
	if q == prime {
		var rest polynomial
		for e := range p - 1 {
			rest = append(rest, term{v.monomial(p - 2 - e), -1})
		}
		r.rules = append(r.rules, rule{v.monomial(p - 1), rest})
	}
	r.rules = append(r.rules, rule{v.monomial(p), below})
	r.unity[q] = v
	return v
}
