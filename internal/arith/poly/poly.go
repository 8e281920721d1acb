// Package poly is polynomials over Q in numbered variables, fully expanded.
//
// Package ratfunc is faster at deciding whether a formula is zero. This one is
// for reading off coefficients and degrees.
package poly

import (
	"cmp"
	"maps"
	"math/big"
	"slices"
	"unicode"
)

// Monomial is a product of variables: one rune for each, repeated and in order.
// The empty one is 1.
type Monomial string

// firstRune lies past the surrogates, so that every variable is a valid rune.
const firstRune = 0x10000

// MaxVariable is the greatest number that a variable may have.
const MaxVariable = unicode.MaxRune - firstRune

// Of returns the product of the variables.
func Of(variables ...int) Monomial {
	runes := make([]rune, len(variables))
	for k, v := range variables {
		runes[k] = rune(firstRune + v)
	}
	slices.Sort(runes)
	return Monomial(runes)
}

// Variables returns the factors of m, each as often as it occurs.
func (m Monomial) Variables() []int {
	variables := make([]int, 0, m.Degree())
	for _, r := range m {
		variables = append(variables, int(r-firstRune))
	}
	return variables
}

// width is the number of bytes of each rune in a monomial.
const width = 4

// Degree returns the number of factors.
func (m Monomial) Degree() int { return len(m) / width }

func (m Monomial) times(n Monomial) Monomial {
	product := make([]byte, 0, len(m)+len(n))
	for m != "" && n != "" {
		if n[:width] < m[:width] {
			m, n = n, m
		}
		product, m = append(product, m[:width]...), m[width:]
	}
	return Monomial(append(append(product, m...), n...))
}

// over divides m by their greatest common divisor, which it returns too.
func (m Monomial) over(n Monomial) (quotient, common Monomial) {
	for m != "" && n != "" {
		switch {
		case m[:width] < n[:width]:
			quotient, m = quotient+m[:width], m[width:]
		case m[:width] > n[:width]:
			n = n[width:]
		default:
			common, m, n = common+m[:width], m[width:], n[width:]
		}
	}
	return quotient + m, common
}

// compare orders monomials by degree and then lexically, which products preserve.
func compare(m, n Monomial) int { return cmp.Or(cmp.Compare(len(m), len(n)), cmp.Compare(n, m)) }

// Poly has the coefficients that are not zero, and is never changed. Nil is 0.
type Poly map[Monomial]*big.Rat

// Term returns c·m.
func Term(c *big.Rat, m Monomial) Poly {
	if c.Sign() == 0 {
		return nil
	}
	return Poly{m: c}
}

// Int returns the constant n.
func Int(n int64) Poly { return Term(big.NewRat(n, 1), "") }

// Variable returns the variable of that number.
func Variable(v int) Poly { return Term(big.NewRat(1, 1), Of(v)) }

func (p Poly) accumulate(m Monomial, c *big.Rat) {
	if known := p[m]; known != nil {
		c = new(big.Rat).Add(known, c)
	}
	if c.Sign() == 0 {
		delete(p, m)
	} else {
		p[m] = c
	}
}

// Add returns p + q.
func (p Poly) Add(q Poly) Poly {
	sum := make(Poly, len(p)+len(q))
	maps.Copy(sum, p)
	for m, c := range q {
		sum.accumulate(m, c)
	}
	return sum
}

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly { return p.Add(q.Mul(Int(-1))) }

// Mul returns p·q.
func (p Poly) Mul(q Poly) Poly {
	product := make(Poly, max(len(p), len(q)))
	for m, c := range p {
		for n, d := range q {
			product.accumulate(m.times(n), new(big.Rat).Mul(c, d))
		}
	}
	return product
}

// Monomials returns those of p, the greatest first.
func (p Poly) Monomials() []Monomial {
	return slices.SortedFunc(maps.Keys(p), func(m, n Monomial) int { return compare(n, m) })
}

// Variables returns those that occur in p, in order.
func (p Poly) Variables() (variables []int) {
	for m := range p {
		variables = append(variables, m.Variables()...)
	}
	slices.Sort(variables)
	return slices.Compact(variables)
}

// Degree returns the total degree, and 0 for the zero polynomial.
func (p Poly) Degree() (degree int) {
	for m := range p {
		degree = max(degree, m.Degree())
	}
	return degree
}

// Constant returns the coefficient of 1.
func (p Poly) Constant() *big.Rat { return cmp.Or(p[""], new(big.Rat)) }

// Coefficients returns p as a polynomial in v, from the constant term up.
func (p Poly) Coefficients(v int) (coefficients []Poly) {
	for m, c := range p {
		rest := slices.DeleteFunc(m.Variables(), func(w int) bool { return w == v })
		power := m.Degree() - len(rest)
		for len(coefficients) <= power {
			coefficients = append(coefficients, Poly{})
		}
		coefficients[power][Of(rest...)] = c
	}
	return coefficients
}

// At returns the value of p where each variable has that value.
func (p Poly) At(value func(v int) int64) *big.Rat {
	sum := new(big.Rat)
	for m, c := range p {
		term := new(big.Rat).Set(c)
		for _, v := range m.Variables() {
			term.Mul(term, big.NewRat(value(v), 1))
		}
		sum.Add(sum, term)
	}
	return sum
}

// Primitive writes p ≠ 0 as c·m·q, where no integer and no variable divides q,
// its coefficients are integers, and the first is positive.
func (p Poly) Primitive() (c *big.Rat, m Monomial, q Poly) {
	first := p.Monomials()[0]
	num, den := new(big.Int), big.NewInt(1)
	m = first
	for n, d := range p {
		num.GCD(nil, nil, num, d.Num())
		den.Mul(den, new(big.Int).Quo(d.Denom(), new(big.Int).GCD(nil, nil, den, d.Denom())))
		_, m = m.over(n)
	}
	if p[first].Sign() < 0 {
		num.Neg(num)
	}
	c, q = new(big.Rat).SetFrac(num, den), make(Poly, len(p))
	for n, d := range p {
		rest, _ := n.over(m)
		q[rest] = new(big.Rat).Quo(d, c)
	}
	return c, m, q
}

// Quo returns p/d, if d ≠ 0 divides p.
func (p Poly) Quo(d Poly) (quotient Poly, ok bool) {
	lead := d.Monomials()[0]
	quotient, rest := Poly{}, p.Add(nil)
	for len(rest) > 0 {
		var top Monomial
		for m := range rest {
			if compare(m, top) > 0 {
				top = m
			}
		}
		m, common := top.over(lead)
		if common != lead {
			return nil, false
		}
		quotient[m] = new(big.Rat).Quo(rest[top], d[lead])
		minus := new(big.Rat).Neg(quotient[m])
		for n, c := range d {
			rest.accumulate(m.times(n), new(big.Rat).Mul(minus, c))
		}
	}
	return quotient, true
}
