// Package summation finds the steps of a proof for all sizes that a file does not
// give: antidifferences by Gosper's algorithm, and recurrences by Zeilberger's or
// from the ratio of successive products. Package allsizes checks each, so nothing
// here is trusted.
//
// A summand is first taken apart into hypergeometric terms (hyper.go). Both
// algorithms then ask for polynomials that solve one linear equation (gosper.go),
// whose coefficients are polynomials in the other variables (linear.go).
package summation

import (
	"slices"

	"github.com/formcheck/formcheck/internal/allsizes"
	"github.com/formcheck/formcheck/internal/arith/poly"
)

type term = *allsizes.Term

type algebra struct{ *allsizes.Algebra }

// Search is an allsizes.Search.
type Search struct{}

// Antidifference returns a G with G(k+1) - G(k) = t, or nil.
func (Search) Antidifference(kernel *allsizes.Algebra, t, k term) term {
	a := algebra{kernel}
	var parts []term
	for _, class := range a.classes([]term{t}) {
		equation := a.gosper(class, k)
		if equation == nil {
			return a.cancelling(t, k)
		}
		solution := a.dependence(equation.rows, equation.unknowns)
		if solution == nil {
			return nil
		}
		parts = append(parts, a.antidifference(equation, solution, t, k))
	}
	return a.Add(parts...)
}

// cancelling returns the antidifference of a t whose summands are pairs
// f(k+1) - f(k), whatever f is, or nil.
func (a algebra) cancelling(t, k term) term {
	summands := a.Add(a.Summands(t, isTranscendental)...).Operands(allsizes.Add)
	var parts []term
	for _, summand := range summands {
		if slices.Contains(summands, a.Neg(a.Substitute(summand, a.Plus(k, 1), k))) {
			parts = append(parts, a.Neg(summand))
		}
	}
	if 2*len(parts) != len(summands) {
		return nil
	}
	return a.Add(parts...)
}

// maxOrder bounds the order of a recurrence, and maxRatios how many summands
// propose one by their ratio.
const maxOrder, maxRatios = 3, 3

// Recurrences proposes, in turn, that of the sums in t, plain induction, and
// those of the single summands.
func (Search) Recurrences(kernel *allsizes.Algebra, t, u term, try func(c []term) bool) {
	a := algebra{kernel}
	summands := a.Summands(t, isTranscendental)
	var tried [][]term
	succeeds := func(c []term) bool {
		if c == nil || slices.ContainsFunc(tried, func(old []term) bool { return slices.Equal(old, c) }) {
			return false
		}
		tried = append(tried, c)
		return try(c)
	}
	if succeeds(a.zeilberger(summands, u)) {
		return
	}
	// A product is what plain induction cannot get rid of, so it goes first.
	height := func(s term) int {
		for rank, op := range []allsizes.Op{allsizes.Product, allsizes.Sum} {
			if slices.ContainsFunc(allsizes.Walk(s, always), func(x term) bool { return x.Op == op }) {
				return rank
			}
		}
		return 2
	}
	slices.SortStableFunc(summands, func(x, y term) int { return height(x) - height(y) })
	for _, summand := range summands[:min(len(summands), maxRatios)] {
		if succeeds(a.firstOrder(summand, u)) {
			return
		}
	}
	succeeds([]term{a.Int(-1), a.Int(1)})
}

// firstOrder returns the recurrence of a summand without its sums, or nil.
func (a algebra) firstOrder(summand, u term) []term {
	rest := a.Mul(slices.DeleteFunc(slices.Clone(summand.Operands(allsizes.Mul)), func(factor term) bool {
		base, _ := a.Power(factor)
		return base.Op == allsizes.Sum
	})...)
	if rest == a.Int(0) {
		return nil
	}
	kernel, rational := a.hypergeometric(a.Align(a.Mul(a.Substitute(rest, a.Plus(u, 1), u), a.Inverse(rest))))
	if slices.ContainsFunc(allsizes.Walk(kernel, always), term.IsLong) {
		return nil
	}
	return []term{a.Neg(a.Mul(kernel, a.product(rational.above()))), a.product(rational.below())}
}

// zeilberger returns the c of least order for which Σ c[j]·F(u+j, k) has an
// antidifference in k, for the term F of each sum among the summands, or nil.
func (a algebra) zeilberger(summands []term, u term) []term {
	type sum struct{ set, body, k term }
	var sums []sum
	for _, summand := range summands {
		factors := summand.Operands(allsizes.Mul)
		at := slices.IndexFunc(factors, func(factor term) bool { return factor.Op == allsizes.Sum })
		if at < 0 {
			continue
		}
		long := factors[at]
		body := a.Mul(slices.Concat(factors[:at], factors[at+1:], long.Args[1:2])...)
		if same := slices.IndexFunc(sums, func(s sum) bool { return s.set == long.Args[0] && s.k == long.Args[2] }); same >= 0 {
			sums[same].body = a.Add(sums[same].body, body)
		} else {
			sums = append(sums, sum{long.Args[0], body, long.Args[2]})
		}
	}
	if !slices.ContainsFunc(sums, func(s sum) bool { return s.body.Has(u) }) {
		return nil
	}
	for order := 1; order <= maxOrder; order++ {
		var conditions [][]poly.Poly
		for _, s := range sums {
			shifted := make([]term, order+1)
			for j := range shifted {
				shifted[j] = a.Substitute(s.body, a.Plus(u, j), u)
			}
			for _, class := range a.classes(shifted) {
				equation := a.gosper(class, s.k)
				if equation == nil {
					return nil
				}
				conditions = append(conditions, a.conditions(equation.rows, equation.unknowns)...)
			}
		}
		if c := a.dependence(append(conditions, make([]poly.Poly, order+1)), 0); c != nil {
			return a.terms(c)
		}
	}
	return nil
}

func (a algebra) terms(polys []poly.Poly) (terms []term) {
	for _, p := range polys {
		terms = append(terms, a.FromPoly(p))
	}
	return terms
}

func always(term) bool { return true }
