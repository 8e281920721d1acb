package summation

import (
	"cmp"
	"slices"

	"github.com/formcheck/formcheck/internal/allsizes"
	"github.com/formcheck/formcheck/internal/arith/poly"
)

// equation is Gosper's, for the terms t[j] = p[j]·h of a class. The p[j] are
// polynomials in k, and h(k+1)/h(k) = q(k)/r(k), where no factor of q is one of r
// shifted upwards. Then Σ c[j]·t[j] has the antidifference r(k-1)·x(k)·h(k) if
//
//	q(k)·x(k+1) - r(k-1)·x(k) = Σ c[j]·p[j](k).
//
// The rows are the coefficients of the powers of k. Their columns are those of
// the polynomial x, from the highest down, and then the c[j].
type equation struct {
	rows     [][]poly.Poly
	unknowns int   // the coefficients of x
	kernel   term  // of h
	rational ratio // of r(k-1)·h(k)
}

// maxDegree bounds that of x.
const maxDegree = 24

// gosper returns nil if the class is not hypergeometric in k.
func (a algebra) gosper(c class, k term) *equation {
	constant, step := a.hypergeometric(a.Mul(a.Substitute(c.kernel, a.Plus(k, 1), k), a.Inverse(c.kernel)))
	if constant.Has(k) {
		return nil
	}
	a.include(step, constant, 1)
	common := commonFactor(slices.Concat(c.rationals...))
	step = step.times(a.shifted(common, k, 1), 1).times(common, -1)
	if slices.ContainsFunc(step.bases(), func(base term) bool { return base.Has(k) && isTranscendental(base) }) {
		return nil
	}
	step, moved := a.coprime(step, k)
	common = common.times(moved, -1)
	earlier := a.shifted(step.below(), k, -1)
	q, r := a.expand(step.above()), a.expand(earlier)

	var columns []poly.Poly
	degree := 0
	for _, rationals := range c.rationals {
		var p poly.Poly
		for _, rational := range rationals {
			p = p.Sub(a.expand(rational.times(common, -1)))
		}
		columns, degree = append(columns, p), max(degree, len(p.Coefficients(k.ID()))-1)
	}
	unknowns := 1 + a.degreeOfX(q.Coefficients(k.ID()), r.Coefficients(k.ID()), degree)
	if unknowns > maxDegree {
		return nil
	}
	for range unknowns {
		columns = slices.Insert(columns, 0, q.Sub(r))
		q, r = a.mul(q, a.Poly(a.Plus(k, 1))), a.mul(r, a.Poly(k))
	}
	e := &equation{unknowns: unknowns, kernel: c.kernel, rational: common.times(earlier, 1)}
	e.rows = [][]poly.Poly{make([]poly.Poly, len(columns))}
	for j, column := range columns {
		for power, coefficient := range column.Coefficients(k.ID()) {
			if power == len(e.rows) {
				e.rows = append(e.rows, make([]poly.Poly, len(columns)))
			}
			e.rows[power][j] = coefficient
		}
	}
	return e
}

func (a algebra) expand(r ratio) poly.Poly {
	p := poly.Int(1)
	for _, base := range r.bases() {
		for range r[base] {
			p = a.mul(p, a.Poly(base))
		}
	}
	return p
}

// commonFactor has the least exponent of each base.
func commonFactor(rationals []ratio) ratio {
	common := ratio{}
	for _, rational := range rationals {
		for base := range rational {
			least := rational[base]
			for _, other := range rationals {
				least = min(least, other[base])
			}
			common.add(base, least-common[base])
		}
	}
	return common
}

// coprime writes step as reduced(k)·moved(k+1)/moved(k), where moved is a
// polynomial. It relates linear factors only.
func (a algebra) coprime(step ratio, k term) (reduced, moved ratio) {
	reduced, moved = step, ratio{}
	for _, f := range step.bases() {
		for _, g := range step.bases() {
			c := a.Poly(g).Coefficients(k.ID())
			if reduced[f] <= 0 || reduced[g] >= 0 || len(c) != 2 || a.FromPoly(c[1]).Op != allsizes.Number {
				continue
			}
			distance, whole := a.Mul(a.Sub(f, g), a.Inverse(a.FromPoly(c[1]))).Small()
			if !whole || distance < 1 || distance > maxShift {
				continue
			}
			times := min(reduced[f], -reduced[g])
			reduced = reduced.times(ratio{f: -1, g: 1}, times)
			for j := range distance {
				moved = moved.times(a.shifted(ratio{g: 1}, k, j), times)
			}
		}
	}
	return reduced, moved
}

// degreeOfX bounds it from the coefficients of q(k) and r(k-1), and the degree of the p[j].
func (a algebra) degreeOfX(q, r []poly.Poly, degree int) int {
	top := max(len(q), len(r)) - 1
	if len(q) != len(r) || !a.isZero(q[top].Sub(r[top])) {
		return max(0, degree-top)
	}
	bound := max(0, degree-top+1)
	if top > 0 { // at one degree, the next coefficient of the left side vanishes too
		if quotient, divides := r[top-1].Sub(q[top-1]).Quo(q[top]); divides {
			if special, whole := a.FromPoly(quotient).Small(); whole && special < maxDegree {
				return max(bound, special)
			}
		}
	}
	return bound
}

// antidifference returns G from a solution with one c. It is written with as few
// poles as may be: a factorial is the least of its class in t, and a divisor
// z + 1 beside 1/z! is taken into the factorial.
func (a algebra) antidifference(e *equation, solution []poly.Poly, t, k term) term {
	var x poly.Poly
	for _, coefficient := range solution[:e.unknowns] {
		x = a.mul(x, a.Poly(k)).Add(coefficient)
	}
	if len(x) == 0 {
		return a.Int(0)
	}
	rational := e.rational.times(nil, 1)
	factors := []term{a.Inverse(a.FromPoly(solution[e.unknowns]))}
	var reciprocals []term
	for _, factor := range e.kernel.Operands(allsizes.Mul) {
		switch base, exponent := a.Power(factor); {
		case base.Op != allsizes.Reciprocal || exponent.Op != allsizes.Number:
			factors = append(factors, factor)
		case exponent.Value.Sign() > 0:
			times, _ := exponent.Small()
			reciprocals = append(reciprocals, slices.Repeat(base.Args, times)...)
		default:
			least := a.Pow(a.leastFactorial(t, base), exponent)
			_, beyond := a.hypergeometric(least)
			factors, rational = append(factors, least), rational.times(beyond, -1)
		}
	}
	for _, base := range rational.bases() {
		for rational[base] < 0 && base.Op != allsizes.Number {
			a.Spend(len(x))
			quotient, divides := x.Quo(a.Poly(base))
			if !divides {
				break
			}
			x = quotient
			rational.add(base, 1)
		}
	}
	for _, z := range reciprocals {
		factors = append(factors, a.Reciprocal(a.absorb(z, rational)))
	}
	return a.Mul(append(factors, a.FromPoly(x), a.product(rational))...)
}

// leastFactorial returns 1/z! for the least z! in t of the class of first.
func (a algebra) leastFactorial(t, first term) term {
	var least term
	for _, s := range allsizes.Walk(t, always) {
		base, exponent := a.Power(s)
		if base.Op != allsizes.Reciprocal || exponent.Op != allsizes.Number || exponent.Value.Sign() > 0 {
			continue
		}
		if _, near := a.Sub(base.Args[0], first.Args[0]).Small(); near && (least == nil || a.Sub(base.Args[0], least.Args[0]).Value.Sign() < 0) {
			least = base
		}
	}
	return cmp.Or(least, first)
}

// absorb returns the z' > z, or z itself, for which rational/z! has fewest
// divisors when it is written over z'!, and changes rational to match.
func (a algebra) absorb(z term, rational ratio) term {
	last := 0
	for j := 1; j <= maxShift; j++ {
		next := ratio{}
		a.include(next, a.Plus(z, j), 1)
		if slices.ContainsFunc(next.bases(), func(base term) bool { return base.Op != allsizes.Number && rational[base] < 0 }) {
			last = j
		} else if j > last+maxOrder {
			break
		}
	}
	for j := 1; j <= last; j++ {
		a.include(rational, a.Plus(z, j), 1)
	}
	return a.Plus(z, last)
}
