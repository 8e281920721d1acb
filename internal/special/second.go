package special

import (
	"slices"

	"github.com/formcheck/formcheck/bigmath"
)

// second returns the solution of a hypergeometric equation that Tricomi's U,
// Bessel's K and Gauss's function near 1 all are, with one, none and two a:
//
//	π/sin πμ · (F(a; 1 − μ; w)/∏Γ(a + μ) − w^μ·F(a + μ; 1 + μ; w)/∏Γ(a)),
//
// where F is regularized, and w^μ is e^(μ·logW). It is entire in a and in μ.
func (c *calc) second(a []number, mu, w, logW number) number {
	return c.removable(mu, func(mu number) number {
		if m, isInteger := smallInteger(mu); isInteger {
			return c.secondAtInteger(a, m, w, logW)
		}
		return c.secondOffIntegers(a, mu, w, logW)
	})
}

func (c *calc) secondOffIntegers(a []number, mu, w, logW number) number {
	moved := c.addToEach(a, mu)
	regular := c.mul(c.rgammas(moved), c.nearZero(a, c.sub(one, mu), w))
	branched := c.mul(c.rgammas(a), c.nearZero(moved, c.plus(mu, 1), w), c.exp(c.mul(mu, logW)))
	return c.quo(c.mul(c.pi(), c.sub(regular, branched)), c.sinPi(mu))
}

// secondAtInteger is the limit at μ = m ≥ 0 (DLMF 10.31.1, 13.2.9 and 15.8.10),
//
//	(Σ (a)_k·(m − k − 1)!/k!·(−w)^k over k < m  −  (a)_m·(−w)^m/m!·S) / ∏Γ(a + m),
//
// where S is the digammaSum of F(a + m; m + 1; w) with the offset log w. No a + m
// may be a pole of Γ. The function is then a polynomial times a power, which the
// callers take first.
func (c *calc) secondAtInteger(a []number, m int, w, logW number) number {
	moved := c.addToEach(a, whole(m))
	if m < 0 {
		return c.mul(c.pow(w, whole(m)), c.secondAtInteger(moved, -m, w, logW))
	}
	if slices.ContainsFunc(moved, c.mayBeGammaPole) {
		return c.fail(bigmath.ErrPrecision)
	}
	scale := c.quo(c.pow(w.Neg(), whole(m)), c.factorial(m))
	for _, x := range a {
		scale = c.mul(scale, c.rising(x, m))
	}
	total := c.mul(scale, c.digammaSum(hypergeometric(moved, list(whole(m+1)), w), logW)).Neg()
	if m > 0 {
		head, _ := c.partialSum(hypergeometric(a, list(whole(1-m)), w), m)
		total = c.add(total, c.mul(head, c.factorial(m-1)))
	}
	return c.mul(total, c.rgammas(moved))
}

// rgammas returns 1/∏Γ(x).
func (c *calc) rgammas(xs []number) number {
	product := one
	for _, x := range xs {
		product = c.mul(product, c.rgamma(x))
	}
	return product
}
