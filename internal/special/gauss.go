package special

import "github.com/formcheck/formcheck/bigmath"

// Gauss's function ₂F₁(a, b; g; z) is written here with g for its lower parameter.

// slowSeries is the ratio of terms from which another road beats a series.
const slowSeries = 0.8

// pfaff returns z/(z − 1), in a form in which a ball stands only once.
func (c *calc) pfaff(z number) number { return c.plus(c.quo(one, c.plus(z, -1)), 1) }

// rates bounds the ratios at which the series in z and in z/(z − 1) converge.
func (c *calc) rates(z number) (direct, transformed float64) {
	return upper(z).float(), upper(z).quo(lower(c.plus(z, -1))).float()
}

func (c *calc) gauss(a, b, g, z number) number {
	excess := c.sub(g, c.add(a, b))
	direct, transformed := c.rates(z)
	slow := slowSeries
	if max(modulus(a), modulus(b), modulus(g)) > 16 {
		slow = 0.96 // the other roads cancel
	}
	switch n, ends := degree(c.sub(g, a), c.sub(g, b)); {
	case ends:
		// Euler's transformation gives a polynomial (DLMF 15.8.1).
		polynomial := c.finiteSum(hypergeometric(list(c.sub(g, a), c.sub(g, b)), list(g), z), n+1)
		return c.mul(c.pow(c.sub(one, z), excess), polynomial)
	case direct < slow && direct < 1.25*transformed:
		return c.sum(hypergeometric(list(a, b), list(g), z))
	case transformed < slow:
		return c.mul(c.pow(c.sub(one, z), a.Neg()), c.sum(hypergeometric(list(a, c.sub(g, b)), list(g), c.pfaff(z))))
	}
	if value, reaches := c.connected(a, b, g, z, slow); reaches {
		return realIf(allReal(a, b, g, z) && positive(c.sub(one, z)), c.mul(value, c.gamma(g)))
	}
	return c.continued(list(a, b), list(g), z)
}

// connected returns the regularized function from its expansion about 1, or
// about ∞, which Pfaff's transformation moves to 1 (DLMF 15.8.4 and 15.8.1). It
// reports false if the rates of both are above slow.
func (c *calc) connected(a, b, g, z number, slow float64) (value number, reaches bool) {
	w, excess := c.sub(one, z), c.sub(g, c.add(a, b))
	if w.IsZero() {
		return c.limitAtZero(excess, func() number {
			return c.mul(c.gamma(excess), c.rgammas(list(c.sub(g, a), c.sub(g, b))))
		}), true
	}
	if w.ContainsZero() {
		return c.fail(bigmath.ErrPrecision), true
	}
	// The series for an integer μ has no transformed form.
	rate := func(mu, w number) float64 {
		direct, transformed := c.rates(w)
		if _, isInteger := smallInteger(mu); isInteger {
			return direct
		}
		return min(direct, transformed)
	}
	inverse := c.quo(one, w)
	atOne, atInfinity := rate(excess, w), rate(c.sub(b, a), inverse)
	switch {
	case min(atOne, atInfinity) > slow:
		return zero, false
	case atOne < atInfinity:
		return c.second(list(a, b), excess, w, c.log(w)), true
	}
	return c.mul(c.pow(w, a.Neg()), c.second(list(a, c.sub(g, b)), c.sub(b, a), inverse, c.log(w).Neg())), true
}

// nearZero returns the regularized pF1(a; g; z), by the quicker of two series if p = 2.
func (c *calc) nearZero(a []number, g, z number) number {
	if len(a) == 2 {
		if direct, transformed := c.rates(z); transformed < direct {
			return c.mul(c.pow(c.sub(one, z), a[0].Neg()), c.regularized(list(a[0], c.sub(g, a[1])), g, c.pfaff(z)))
		}
	}
	return c.regularized(a, g, z)
}

// regularizedGauss moves a pole of Γ(g) away by DLMF 15.2.3_5.
func (c *calc) regularizedGauss(a, b, g, z number) number {
	n, isPole := degree(g)
	if !isPole {
		return c.mul(c.hyper(list(a, b), list(g), z), c.rgamma(g))
	}
	scale := c.quo(c.mul(c.rising(a, n+1), c.rising(b, n+1), c.pow(z, whole(n+1))), c.factorial(n+1))
	if scale.IsZero() {
		return zero
	}
	return c.mul(scale, c.hyper(c.addToEach(list(a, b), whole(n+1)), list(whole(n+2)), z))
}
