package special

import (
	"math"
	"slices"
)

// sumAtOne returns pFq(a; b; 1) for p = q + 1, whose terms t_k fall only like
// k^(−1−s), with s = Σb − Σa. It converges if Re s > 0.
//
// The tail from k = n is made to telescope. Write t_(k+1)/t_k = A(k)/B(k), with
// polynomials of degree p, and G_j(k) = t_k·B(k − 1)/(k)_j. Then
//
//	G_j(k) − G_j(k + 1) = t_k·D_j(k)/(k)_(j+1),  D_j(k) = (k + j)·B(k − 1) − k·A(k),
//
// where D_j has degree p and the leading coefficient s + j + 1 − p. The summand
// starts as t_k·R(k)/(k)_(j+1), with j = p − 1 and R = (k)_p. Each turn takes off the
// multiple of D_j that lowers the degree of R, which adds that multiple of G_j(n)
// to the sum, and then multiplies R by k + j + 1 for the next j.
//
// What remains is small. If |t_(k+1)/t_k| ≤ 1 + g/k from k = n on, and |R| has the
// moduli of R's coefficients, then the terms |t_k|·|R|(k)/(k)_(j+1) have ratios of at
// most (1 + g/k)·(1 + 1/k)^p·k/(k + j + 1). That is below k/(k + 2) once
// (n + j + 1)/(n + 2) ≥ e^((g + p)/n), and their sum is then below n + 1 times the first.
func (c *calc) sumAtOne(a, b []number) number {
	size := 0.0
	for _, x := range slices.Concat(a, b) {
		size += upper(x).float()
	}
	return c.limitAtZero(c.excess(a, b), func() number {
		// For k ≥ n ≥ 4·size, the ratio is at most e^(4·size/3k) ≤ 1 + 2·size/k.
		growth := 2*size + float64(len(a))
		reach := float64(c.bits) + 8*growth
		if !c.affords(reach) {
			return zero
		}
		n := int(reach)
		defer c.raise(reach / 4)()
		// The condition is weaker at a larger k, since e^(x/k) − 1 ≤ (e^(x/n) − 1)·n/k.
		least := int(math.Ceil(float64(n+2)*math.Expm1(growth/float64(n))*slack)) + 2
		return c.telescope(a, b, n, least)
	})
}

// telescope sums n terms, and takes at least that many turns on the tail.
func (c *calc) telescope(a, b []number, n, least int) number {
	p := len(a)
	r := c.ratios(hypergeometric(a, b, one))
	term, head := new(disc).setInt(1), new(disc)
	for range n {
		r.add(head, head, term)
		r.advance(term, c.bits)
	}
	rising := make([]number, p)
	for k := range rising {
		rising[k] = whole(k)
	}
	above, below, rest := c.expand(a), c.expand(append(c.addToEach(b, one.Neg()), zero)), c.expand(rising)
	first := c.number(term)
	weight := c.precision().Round(c.quo(first, c.rising(whole(n), p-1))) // t_n/(n)_j
	tail := zero
	for j := p - 1; c.continues(j); j++ {
		var remainder mag
		for _, x := range slices.Backward(rest) {
			remainder = remainder.times(float64(n)).add(upper(x))
		}
		remainder = remainder.mul(upper(weight)) // (n + 1)/(n + j) ≤ 1 covers the sum
		isSmall := remainder.less(head.upper().max(unit).shift(-c.bits * 3 / 4).max(head.rad))
		if j >= least && (isSmall || j > 2*n) {
			total := c.add(c.number(head), c.mul(tail, c.precision().Polynomial(below, whole(n))))
			return realIf(allReal(a...) && allReal(b...), c.widen(total, remainder))
		}
		difference := func(k int) number {
			d := c.mul(whole(j), below[k])
			if k > 0 {
				d = c.add(d, c.sub(below[k-1], above[k-1]))
			}
			return d
		}
		multiple := c.precision().Round(c.quo(rest[p], difference(p)))
		tail = c.add(tail, c.mul(multiple, weight))
		carried := zero
		for k := range p {
			lowered := c.sub(rest[k], c.mul(multiple, difference(k)))
			rest[k], carried = c.add(carried, c.mul(lowered, whole(j+1))), lowered
		}
		rest[p], weight = carried, c.quo(weight, whole(n+j))
	}
	return zero
}
