package ratfunc

import "slices"

// polynomial lists its non-zero terms, the greatest monomial first.
type polynomial []term

type term struct {
	monomial
	coefficient integer
}

// addProduct appends p + q·t to sum, which shares no memory with them.
func (r *Ring) addProduct(sum, p, q polynomial, t term) polynomial {
	r.spend(len(p) + len(q))
	if sum == nil {
		sum = make(polynomial, 0, len(p)+len(q))
	}
	for _, u := range q {
		m, c := u.times(t.monomial), r.times(u.coefficient, t.coefficient)
		if m.meets(r.guards) {
			panic(surrender{})
		}
		for len(p) > 0 && p[0].above(m) {
			sum, p = append(sum, p[0]), p[1:]
		}
		if len(p) > 0 && p[0].monomial == m {
			c, p = r.plus(c, p[0].coefficient), p[1:]
		}
		if c != 0 {
			sum = append(sum, term{m, c})
		}
	}
	return append(sum, p...)
}

func (r *Ring) add(p, q polynomial) polynomial {
	return r.addProduct(nil, p, q, term{coefficient: 1})
}

// mergeRun is how many shifted copies of a factor are merged one after another.
// Longer runs are halved, which keeps a sparse product from being cubic.
const mergeRun = 8

// multiply returns p·q, without the rules for roots of unity.
func (r *Ring) multiply(p, q polynomial) polynomial {
	if len(p) < len(q) {
		p, q = q, p
	}
	if half := len(q) / 2; len(q) > mergeRun {
		return r.add(r.multiply(p, q[:half]), r.multiply(p, q[half:]))
	}
	if len(q) == 1 {
		return r.addProduct(nil, nil, p, q[0])
	}
	sum, spare := r.merges[0][:0], r.merges[1]
	for _, t := range q {
		sum, spare = r.addProduct(slices.Grow(spare[:0], len(sum)+len(p)), sum, p, t), sum
	}
	r.merges = [2]polynomial{sum, spare}
	return append(polynomial(nil), sum...)
}

// divide returns p/d if d divides p. The quotient's monomials must divide room,
// which ends most failures early.
func (r *Ring) divide(p, d polynomial, room monomial) (quotient polynomial, ok bool) {
	lead, tail := d[0], d[1:]
	// next[k] is the first term of the quotient whose product with tail[k] has
	// not been subtracted yet.
	next := make([]int, len(tail))
	for {
		r.spend(len(d))
		var top monomial
		pending := len(p) > 0
		if pending {
			top = p[0].monomial
		}
		for k, j := range next {
			if j < len(quotient) {
				if m := quotient[j].times(tail[k].monomial); !pending || m.above(top) {
					top, pending = m, true
				}
			}
		}
		if !pending {
			return quotient, true
		}
		var c integer
		if len(p) > 0 && p[0].monomial == top {
			c, p = p[0].coefficient, p[1:]
		}
		for k, j := range next {
			if j < len(quotient) && quotient[j].times(tail[k].monomial) == top {
				c = r.plus(c, -r.times(quotient[j].coefficient, tail[k].coefficient))
				next[k]++
			}
		}
		if c == 0 {
			continue
		}
		m := top.over(lead.monomial)
		c, exact := r.over(c, lead.coefficient)
		if !exact || !r.divides(lead.monomial, top) || !r.divides(m, room) {
			return nil, false
		}
		quotient = append(quotient, term{m, c})
	}
}

// coefficients returns p as a polynomial in v, from the constant term up.
func (r *Ring) coefficients(p polynomial, v *variable) []polynomial {
	r.spend(len(p))
	var parts []polynomial
	for _, t := range p {
		e := v.exponent(t.monomial)
		for uint64(len(parts)) <= e {
			parts = append(parts, nil)
		}
		parts[e] = append(parts[e], term{t.over(v.monomial(e)), t.coefficient})
	}
	return parts
}
