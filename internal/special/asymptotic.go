package special

import (
	"math"
	"math/cmplx"
)

// olver is Olver's bound on the remainder of the asymptotic series
//
//	z^a·U(a, b, z) ~ Σ (a)_k·(a − b + 1)_k/k! · (−z)^−k
//
// for |arg z| ≤ π (DLMF 13.7.4–10). Before the term n it is that term times
//
//	2α·C_n·exp(2αρ·C_1/|z|),  α = 1/(1 − νσ),  σ = |b − 2a|/|z|,
//	ρ = |a² − ab + b/2| + νσ·(1 + νσ/4)·α².
//
// If Re z ≥ 0 or |Im z| ≥ |b − 2a|, then ν = 1 and C_n = χ(n), which is at most
// √(π(n + 1)/2). Elsewhere σ ≤ ½ is needed, ν^−2 = ½ + √(¼ − σ²), and
// C_n = (χ(n) + σν²n)·ν^n.
type olver struct {
	scale     mag // all but C_n
	nu, slope float64
}

// slack covers the roundings of a short formula in float64 that does not cancel.
const slack = 1 + 0x1p-30

func (c *calc) olver(a, b, z number) (bound olver, applies bool) {
	offset, least := upper(c.sub(b, c.add(a, a))), lower(z)
	sigma := offset.quo(least).float() + 0x1p-60
	bound.nu = 1
	if isBeside := positive(z) || z.Re().IsZero() || !lower(z.Im()).less(offset); !isBeside {
		if sigma > 0.49 {
			return bound, false
		}
		bound.nu = slack / math.Sqrt(0.5+math.Sqrt(0.25-sigma*sigma))
		bound.slope = sigma * bound.nu * bound.nu
		sigma *= bound.nu
	}
	if sigma > 0.99 {
		return bound, false
	}
	alpha := slack / (1 - sigma)
	rho := upper(c.add(c.mul(a, c.sub(a, b)), c.half(b))).add(magOf(sigma * (1 + sigma/4) * alpha * alpha))
	bound.scale = rho.times(2 * alpha).mul(bound.growth(1)).quo(least).exponential().times(2 * alpha)
	return bound, !bound.scale.isInf()
}

// growth returns C_n.
func (o olver) growth(n int) mag {
	x := float64(n)
	twos, rest := math.Modf(x * math.Log2(o.nu) * slack)
	return scaled((math.Sqrt(math.Pi*(x+1)/2)+o.slope*x)*math.Exp2(rest)*slack, int64(twos))
}

// scaledU returns z^a·U(a, b, z), if the asymptotic series ends, or reaches the
// precision or the radius of z. The result holds on both sides of the cut.
func (c *calc) scaledU(a, b, z number) (value number, reaches bool) {
	if z.ContainsZero() {
		return zero, false
	}
	other := c.plus(c.sub(a, b), 1)
	expansion := func() series { return hypergeometric(list(a, other), nil, c.quo(one, z.Neg())) }
	if n, ends := degree(a, other); ends && n < shortPolynomial {
		return c.finiteSum(expansion(), n+1), true
	}
	goal := pow2(-min(c.bits, accuracy(z)+12))
	if lower(z).less(magOf(2)) {
		return zero, false
	}
	bound, applies := c.olver(a, b, z)
	if !applies {
		return zero, false
	}
	x, y, least := a.Complex128(), other.Complex128(), lower(z)
	last := min(least.float()+cmplx.Abs(x)+cmplx.Abs(y), c.mostTerms())
	term, peak := unit, unit
	for n := 1; float64(n) <= last; n++ {
		k := complex(float64(n-1), 0)
		// The small addend stands for what rounding hides of a + k.
		term = term.times((cmplx.Abs(x+k) + 0x1p-40) * (cmplx.Abs(y+k) + 0x1p-40) / float64(n)).quo(least)
		peak = peak.max(term)
		if term.less(goal) && term.mul(bound.scale).mul(bound.growth(n)).less(goal.shift(8)) {
			defer c.raise(float64(peak.exp))()
			total, next := c.partialSum(expansion(), n)
			return realIf(allReal(a, b, z) && positive(z), c.widen(total, next.mul(bound.scale).mul(bound.growth(n)))), true
		}
	}
	return zero, false
}

// shortPolynomial is the degree below which a series that ends is summed to its end.
const shortPolynomial = 2000

// twoWaves returns the two asymptotic series of Kummer's equation at z, those of
// U(a, b, z) and of U(b − a, b, −z), if z is so large that their sum does not cancel.
func (c *calc) twoWaves(a, b, z number) (near, far number, reaches bool) {
	least := 8 + modulus(a) + modulus(b)/2
	if side(z) == 0 {
		// The lesser wave jumps across the real axis, and must be negligible.
		least += float64(c.useful(z)) * math.Ln2
	}
	if lower(z).less(magOf(least)) {
		return zero, zero, false
	}
	near, reaches = c.scaledU(a, b, z)
	switch {
	case z.Re().IsZero() && allReal(a) && c.sub(b, c.add(a, a)).IsZero():
		far = near.Conj()
	case reaches:
		far, reaches = c.scaledU(c.sub(b, a), b, z.Neg())
	}
	return near, far, reaches
}
