package allsizes

import (
	"math/big"
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// The functions of the language, in terms of powers, exponentials and factorials.

// builtin returns the value of a standard function, or nil if it has no rule here.
func (r *reader) builtin(name string, args []syntax.Expr, s *scope) value {
	number := func(k int) *Term { return r.term(args[k], s) }
	settled := func(k int) *Term { return r.settled(args[k], s) }
	integer := func(k int) *Term { return r.integer(settled(k)) }
	switch len(args) {
	case 1:
		switch name {
		case "len":
			return r.length(r.list(args[0], s))
		case "even", "odd":
			return truth(r.equal(r.mod(integer(0), r.Int(2)), r.zero) == (name == "even"))
		case "sqrt":
			return r.sqrt(number(0))
		case "exp":
			return r.Exp(number(0))
		case "log":
			return r.log(r.divisor(number(0)))
		case "sin", "cos", "tan", "sinh", "cosh", "tanh":
			return r.circular(name, number(0))
		case "floor":
			return r.floor(settled(0))
		case "abs":
			x := settled(0)
			if r.atLeastZero(x) {
				return x
			}
			return r.Neg(x)
		case "factorial":
			return r.factorial(settled(0))
		case "gamma":
			return r.factorial(r.Plus(settled(0), -1))
		case "rgamma":
			return r.Reciprocal(r.Plus(settled(0), -1))
		case "fac2":
			return r.doubleFactorial(integer(0))
		case "harmonic":
			return r.harmonic(integer(0), r.one)
		case "fib":
			return r.fibonacci(integer(0))
		}
	case 2:
		switch name {
		case "join":
			return &list{parts: slices.Concat(r.list(args[0], s).parts, r.list(args[1], s).parts)}
		case "mod":
			return r.mod(integer(0), integer(1))
		case "binomial":
			return r.binomial(settled(0), integer(1))
		case "harmonic":
			return r.harmonic(integer(0), number(1))
		case "ff":
			return r.falling(settled(0), r.natural(settled(1)))
		case "rf":
			n := r.natural(settled(1))
			return r.falling(r.Add(settled(0), r.Plus(n, -1)), n)
		}
	case 3:
		if name == "replace" {
			return r.replace(r.list(args[0], s), integer(1), number(2))
		}
	}
	return nil
}

func (a *Algebra) quo(x, y *Term) *Term { return a.Mul(x, a.Inverse(a.divisor(y))) }

func (a *Algebra) natural(n *Term) *Term {
	if !a.atLeastZero(a.integer(n)) {
		refuse("a count is negative at some size")
	}
	return n
}

func (a *Algebra) mod(k, m *Term) *Term {
	if m.Op != Number {
		refuse("a modulus depends on the size")
	}
	return a.Expanded(a.Sub(k, a.Mul(m, a.floor(a.quo(k, m)))))
}

func (a *Algebra) circular(name string, x *Term) *Term {
	unit, half := a.one, a.Inverse(a.Int(2))
	if name == "sin" || name == "cos" || name == "tan" {
		unit = a.i
	}
	up, down := a.Exp(a.Mul(unit, x)), a.Exp(a.Neg(a.Mul(unit, x)))
	sine, cosine := a.Mul(a.Sub(up, down), half, a.Inverse(unit)), a.Mul(a.Add(up, down), half)
	switch name[:3] {
	case "sin":
		return sine
	case "cos":
		return cosine
	}
	return a.quo(sine, cosine)
}

// fibonacci is Binet's formula, in the golden ratio.
func (a *Algebra) fibonacci(n *Term) *Term {
	root := a.sqrt(a.Int(5))
	phi := a.quo(a.Plus(root, 1), a.Int(2))
	return a.quo(a.Sub(a.Pow(phi, n), a.Mul(a.Pow(a.Int(-1), n), a.Pow(phi, a.Neg(n)))), root)
}

func (r *reader) harmonic(n, order *Term) *Term {
	k := r.index(r.set(r.one, r.natural(n)))
	return r.bind(sum, k.within, r.power(k, r.Neg(order)), k)
}

// doubleFactorial is 2^m m! at n = 2m, and (2m)! over that at n = 2m - 1.
func (a *Algebra) doubleFactorial(n *Term) *Term {
	m := a.natural(a.floor(a.quo(a.Plus(n, 1), a.Int(2))))
	even, twice := a.Mul(a.Pow(a.Int(2), m), a.factorial(m)), a.Add(m, m)
	if a.equal(n, twice) {
		return even
	}
	return a.quo(a.factorial(twice), even)
}

func (a *Algebra) factorial(z *Term) *Term {
	if z.polynomial && !a.avoidsPoles(z) {
		a.natural(z)
	}
	return a.quo(a.one, a.Reciprocal(z))
}

// falling returns x(x-1)…(x-k+1) for k ≥ 0. That is x!/(x-k)!, unless x is a
// negative integer, when the signs of all factors are turned first.
func (a *Algebra) falling(x, k *Term) *Term {
	if n, small := k.Small(); small && n <= maxShift {
		factors := make([]*Term, n)
		for j := range factors {
			factors[j] = a.Plus(x, -j)
		}
		return a.Mul(factors...)
	}
	if x.polynomial && !a.avoidsPoles(x) && !a.atLeastZero(a.integer(x)) {
		return a.Mul(a.Pow(a.Int(-1), k), a.falling(a.Sub(a.Plus(k, -1), x), k))
	}
	return a.Mul(a.factorial(x), a.Reciprocal(a.Sub(x, k)))
}

// product returns that of body over the set of k. A factor such as n + k, which
// induction on n could not shorten, gives a falling factorial.
func (a *Algebra) product(body, k *Term) *Term {
	refuseRanks(body, k)
	set := k.within
	var inside, outside []*Term
	for _, factor := range body.Operands(Mul) {
		base, exponent := a.Power(factor)
		var whole *Term
		if base.Op == Add && len(base.integers) > 1 && exponent.Op == Number && len(set.Args) == 2 {
			for _, end := range []struct{ slope, greatest *Term }{{k, set.Args[1]}, {a.Neg(k), set.Args[0]}} {
				if rest := a.Sub(base, end.slope); !rest.Has(k) {
					surely(func() bool {
						whole = a.polynomialPower(a.falling(a.Add(rest, a.Substitute(end.slope, end.greatest, k)), a.size(set)), exponent)
						return true
					})
				}
			}
		}
		if whole == nil {
			inside = append(inside, factor)
		} else {
			outside = append(outside, whole)
		}
	}
	return a.Mul(append(outside, a.bind(product, set, a.Mul(inside...), k))...)
}

// binomial is x!/(k! (x-k)!) for x ≥ 0 and any integer k. For a negative k it
// jumps at the negative integers x, so there no other x is read.
func (a *Algebra) binomial(x, k *Term) *Term {
	switch {
	case k.Op != Number && x.polynomial && a.avoidsPoles(x):
		return a.Mul(a.factorial(x), a.Reciprocal(k), a.Reciprocal(a.Sub(x, k)))
	case a.atLeastZero(k):
		return a.Mul(a.falling(x, k), a.Reciprocal(k))
	case a.atLeastZero(x) || !a.atMost(k, a.integer(x)):
		return a.zero
	}
	return a.binomial(x, a.Sub(x, k))
}

// power returns the principal value exp(exponent·log base), with 0^0 = 1. It
// takes the exponent apart: a sum in it gives a product, and its integer part a Pow.
func (r *reader) power(base, exponent *Term) *Term {
	if base == r.Exp(r.one) {
		return r.Exp(exponent)
	}
	exponent = r.settle(exponent)
	if exponent.polynomial {
		return r.polynomialPower(base, exponent)
	}
	r.divisor(base)
	polynomial, factors := r.zero, []*Term{}
	for _, summand := range r.Summands(exponent, func(t *Term) bool { return !t.polynomial }) {
		switch long, c := r.partition(summand, (*Term).IsLong); {
		case summand.polynomial:
			polynomial = r.Add(polynomial, summand)
		case long.Op == Sum:
			k := r.index(long.Args[0])
			factor := r.forking(func() value { return r.power(base, r.Mul(c, r.At(long, k))) })
			factors = append(factors, r.bind(product, k.within, factor.(*Term), k))
		default:
			factors = append(factors, r.Exp(r.Mul(summand, r.log(base))))
		}
	}
	return r.Mul(r.polynomialPower(base, polynomial), r.Mul(factors...))
}

func (a *Algebra) polynomialPower(base, exponent *Term) *Term {
	if !a.integral(exponent) {
		whole := a.floor(exponent)
		fraction := a.Expanded(a.Sub(exponent, whole))
		if fraction == a.Rat(big.NewRat(1, 2)) {
			return a.Mul(a.polynomialPower(base, whole), a.sqrt(base))
		}
		return a.Mul(a.polynomialPower(base, whole), a.Exp(a.Mul(fraction, a.log(a.divisor(base)))))
	}
	switch {
	case isNatural(exponent):
		return a.Pow(base, exponent)
	case base.polynomial && a.equal(base, a.zero) && a.atLeastZero(exponent):
		if a.equal(exponent, a.zero) {
			return a.one
		}
		return a.zero
	}
	return a.Pow(a.divisor(base), exponent)
}
