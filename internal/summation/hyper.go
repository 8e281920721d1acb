package summation

import (
	"maps"
	"math/big"
	"slices"

	"github.com/formcheck/formcheck/internal/allsizes"
	"github.com/formcheck/formcheck/internal/arith/poly"
)

// ratio is a rational function, as the exponent of each of its factors.
type ratio map[term]int

// bases has a fixed order, so that the work does not depend on chance.
func (r ratio) bases() []term {
	return slices.SortedFunc(maps.Keys(r), func(x, y term) int { return x.ID() - y.ID() })
}

func (r ratio) add(base term, exponent int) {
	r[base] += exponent
	if r[base] == 0 {
		delete(r, base)
	}
}

// times returns r·s^exponent.
func (r ratio) times(s ratio, exponent int) ratio {
	product := ratio{}
	maps.Copy(product, r)
	for base, e := range s {
		product.add(base, e*exponent)
	}
	return product
}

func (r ratio) above() ratio {
	top := maps.Clone(r)
	maps.DeleteFunc(top, func(_ term, e int) bool { return e < 0 })
	return top
}

func (r ratio) below() ratio { return r.above().times(r, -1) }

func (a algebra) product(r ratio) term {
	var factors []term
	for _, base := range r.bases() {
		factors = append(factors, a.Pow(base, a.Int(r[base])))
	}
	return a.Mul(factors...)
}

// shifted returns r at k + by.
func (a algebra) shifted(r ratio, k term, by int) ratio {
	result := ratio{}
	for _, base := range r.bases() {
		a.include(result, a.Substitute(base, a.Plus(k, by), k), r[base])
	}
	return result
}

// include multiplies r by t^exponent.
func (a algebra) include(r ratio, t term, exponent int) {
	for _, f := range a.Factors(t) {
		if e, small := f.Exponent.Small(); small {
			r.add(f.Base, e*exponent)
		} else {
			r.add(a.Pow(f.Base, f.Exponent), exponent)
		}
	}
}

// isTranscendental reports whether t is more than a rational function of its integers.
func isTranscendental(t term) bool {
	return slices.ContainsFunc(allsizes.Walk(t, always), func(s term) bool {
		switch s.Op {
		case allsizes.Number, allsizes.Integer, allsizes.Add, allsizes.Mul:
			return false
		case allsizes.Pow:
			return s.Args[1].Op != allsizes.Number
		}
		return len(s.Integers()) > 0
	})
}

// maxShift bounds the distance between two factors that are taken as related.
const maxShift = 32

// hypergeometric writes a product as a kernel times a rational function. The
// kernel has no constant in an exponent, and no whole one in a factorial, so two
// terms with a rational quotient mostly have one kernel.
func (a algebra) hypergeometric(t term) (kernel term, rational ratio) {
	kernel, rational = a.Int(1), ratio{}
	keep := func(base, exponent term) { kernel = a.Mul(kernel, a.Pow(base, exponent)) }
	for _, f := range a.Factors(t) {
		exponent := a.Expanded(f.Exponent)
		constant := a.Rat(a.Poly(exponent).Constant())
		e, small := constant.Small()
		switch {
		case !small:
			keep(f.Base, exponent)
		case !isTranscendental(f.Base):
			keep(f.Base, a.Sub(exponent, constant))
			rational.add(f.Base, e)
		case f.Base.Op == allsizes.Exp && exponent == constant:
			fixed := maps.Clone(a.Poly(a.Expanded(f.Base.Args[0])))
			maps.DeleteFunc(fixed, func(m poly.Monomial, _ *big.Rat) bool {
				return slices.ContainsFunc(m.Variables(), func(v int) bool { return len(a.Term(v).Integers()) > 0 })
			})
			a.include(rational, a.Exp(a.FromPoly(fixed)), e)
			kernel = a.timesExp(kernel, a.Mul(exponent, a.Sub(a.Expanded(f.Base.Args[0]), a.FromPoly(fixed))))
		case f.Base.Op == allsizes.Reciprocal:
			z := f.Base.Args[0]
			c := a.Poly(z).Constant()
			shift, near := a.Rat(new(big.Rat).SetInt(new(big.Int).Div(c.Num(), c.Denom()))).Small()
			first := a.Reciprocal(a.Plus(z, -shift))
			if exponent != constant || !near || max(shift, -shift) > maxShift || first.Op != allsizes.Reciprocal {
				keep(f.Base, exponent)
				continue
			}
			keep(first, exponent)
			for j := range max(shift, 0) {
				a.include(rational, a.Plus(z, -j), -e)
			}
			for j := range max(-shift, 0) {
				a.include(rational, a.Plus(z, j+1), e)
			}
		default:
			keep(f.Base, exponent)
		}
	}
	return kernel, rational
}

// timesExp returns kernel·e^x, with a single exponential.
func (a algebra) timesExp(kernel, x term) term {
	var others []term
	for _, factor := range kernel.Operands(allsizes.Mul) {
		if factor.Op == allsizes.Exp {
			x = a.Add(x, factor.Args[0])
		} else {
			others = append(others, factor)
		}
	}
	return a.Mul(append(others, a.Exp(a.Expanded(x)))...)
}

// A class is the summands of some terms that have one kernel. It has the rational
// functions of each term.
type class struct {
	kernel    term
	rationals [][]ratio
}

func (a algebra) classes(terms []term) (classes []class) {
	for j, t := range terms {
		for _, summand := range a.Summands(t, isTranscendental) {
			kernel, rational := a.hypergeometric(summand)
			at := slices.IndexFunc(classes, func(c class) bool { return c.kernel == kernel })
			if at < 0 {
				at, classes = len(classes), append(classes, class{kernel, make([][]ratio, len(terms))})
			}
			classes[at].rationals[j] = append(classes[at].rationals[j], rational)
		}
	}
	return classes
}
