package summation

import (
	"slices"

	"github.com/formcheck/formcheck/internal/allsizes"
	"github.com/formcheck/formcheck/internal/arith/poly"
)

// Linear equations whose coefficients are polynomials.

// termSteps is the work of one product of two terms, in the kernel's steps.
const termSteps = 3

func (a algebra) mul(p, q poly.Poly) poly.Poly {
	a.Spend(1 + termSteps*len(p)*len(q))
	return p.Mul(q)
}

func (a algebra) quo(p, d poly.Poly) (poly.Poly, bool) {
	a.Spend(len(p) * (termSteps*len(d) + len(p)/8))
	return p.Quo(d)
}

// isZero knows that a variable such as sqrt(5) or exp(x) obeys equations.
func (a algebra) isZero(p poly.Poly) bool {
	isBound := func(v int) bool { return a.Term(v).Op != allsizes.Integer && a.Term(v).Op != allsizes.Symbol }
	return len(p) == 0 || slices.ContainsFunc(p.Variables(), isBound) && a.SeemsZero(a.FromPoly(p))
}

// elimination is Gauss and Jordan's, without fractions: by Bareiss's theorem each
// entry is a minor, so the last pivot divides the next round exactly.
type elimination struct {
	algebra
	rows   [][]poly.Poly
	pivots []int // the column of each row that is done
	last   poly.Poly
}

// clear reports whether the column has a pivot, and uses it.
func (e *elimination) clear(column int) bool {
	done, best := len(e.pivots), -1
	for k := done; k < len(e.rows); k++ {
		if entry := e.rows[k][column]; !e.isZero(entry) && (best < 0 || len(entry) <= len(e.rows[best][column])) {
			best = k
		}
	}
	if best < 0 {
		return false
	}
	e.rows[done], e.rows[best] = e.rows[best], e.rows[done]
	chosen := e.rows[done]
	for k, row := range e.rows {
		for j := column + 1; j < len(row) && k != done; j++ {
			row[j], _ = e.quo(e.mul(row[j], chosen[column]).Sub(e.mul(chosen[j], row[column])), e.last)
		}
	}
	e.pivots, e.last = append(e.pivots, column), chosen[column]
	return true
}

func (a algebra) eliminate(rows [][]poly.Poly, columns int) *elimination {
	e := &elimination{algebra: a, rows: rows, last: poly.Int(1)}
	for column := range columns {
		e.clear(column)
	}
	return e
}

// conditions returns what the rows ask of the later unknowns, whatever the first are.
func (a algebra) conditions(rows [][]poly.Poly, first int) (conditions [][]poly.Poly) {
	e := a.eliminate(rows, first)
	for _, row := range rows[len(e.pivots):] {
		conditions = append(conditions, a.primitive(row[first:]))
	}
	return conditions
}

// dependence returns the shortest solution that ends with one of the unknowns
// after the first, and does not end with 0. It is nil if there is none.
func (a algebra) dependence(rows [][]poly.Poly, first int) []poly.Poly {
	e := a.eliminate(rows, first)
	for column := first; column < len(rows[0]); column++ {
		if e.clear(column) {
			continue
		}
		solution := make([]poly.Poly, column+1)
		solution[column] = e.last
		for k, pivot := range e.pivots {
			solution[pivot] = poly.Int(0).Sub(rows[k][column])
		}
		return a.primitive(solution)
	}
	return nil
}

// primitive takes the common factor out, and leaves the last entry a positive lead.
func (a algebra) primitive(entries []poly.Poly) []poly.Poly {
	divisor := a.content(entries)
	if len(divisor) == 0 {
		return entries
	}
	quotients := make([]poly.Poly, len(entries))
	for k, entry := range entries {
		quotients[k], _ = a.quo(entry, divisor)
	}
	if last := quotients[len(entries)-1]; len(last) > 0 {
		scale, _, _ := last.Primitive()
		for k := range quotients {
			quotients[k], _ = quotients[k].Quo(poly.Term(scale, ""))
		}
	}
	return quotients
}

func (a algebra) content(entries []poly.Poly) (divisor poly.Poly) {
	for _, entry := range slices.SortedStableFunc(slices.Values(entries), func(p, q poly.Poly) int { return len(p) - len(q) }) {
		divisor = a.gcd(divisor, entry)
	}
	return divisor
}

// gcd is Euclid's algorithm in one variable, with the content taken out of each remainder.
func (a algebra) gcd(p, q poly.Poly) poly.Poly {
	switch {
	case len(p) == 0:
		return q
	case len(q) == 0:
		return p
	case p.Degree() == 0 || q.Degree() == 0:
		return poly.Int(1)
	}
	if _, divides := a.quo(q, p); divides {
		return p
	}
	v := slices.MinFunc(append(p.Variables(), q.Variables()...), func(v, w int) int {
		return min(len(p.Coefficients(v)), len(q.Coefficients(v))) - min(len(p.Coefficients(w)), len(q.Coefficients(w)))
	})
	if len(p.Coefficients(v)) == 1 || len(q.Coefficients(v)) == 1 {
		return a.content(append(p.Coefficients(v), q.Coefficients(v)...))
	}
	reduced := func(p poly.Poly) (rest, content poly.Poly) {
		content = a.content(p.Coefficients(v))
		rest, _ = a.quo(p, content)
		scale, _, _ := rest.Primitive()
		rest, _ = rest.Quo(poly.Term(scale, ""))
		return rest, content
	}
	p, contentP := reduced(p)
	q, contentQ := reduced(q)
	for remainder := a.remainder(p, q, v); len(remainder) > 0; remainder = a.remainder(p, q, v) {
		p = q
		q, _ = reduced(remainder)
	}
	return a.mul(q, a.gcd(contentP, contentQ))
}

// remainder returns that of a multiple of p on division by q, as polynomials in v.
func (a algebra) remainder(p, q poly.Poly, v int) poly.Poly {
	divisor := q.Coefficients(v)
	for c := p.Coefficients(v); len(c) >= len(divisor); c = p.Coefficients(v) {
		lead := c[len(c)-1]
		for range len(c) - len(divisor) {
			lead = lead.Mul(poly.Variable(v))
		}
		p = a.mul(p, divisor[len(divisor)-1]).Sub(a.mul(q, lead))
	}
	return p
}
