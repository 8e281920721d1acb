package special

import (
	"context"

	"github.com/formcheck/formcheck/bigmath"
)

// Polygamma returns the n-th derivative of ψ = Γ′/Γ at z, for n ≥ 0.
func Polygamma(ctx context.Context, p bigmath.Precision, n int, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number {
		if n == 0 {
			return c.digamma(z)
		}
		return alternate(n+1, c.mul(c.factorial(n), c.zeta(whole(n+1), z))) // DLMF 25.11.12
	}, z)
}

// shortHarmonic is the integer up to which ψ is a harmonic number less γ.
const shortHarmonic = 64

func (c *calc) digamma(z number) number {
	switch n, isInteger := smallInteger(z); {
	case isGammaPole(z):
		return c.fail(bigmath.ErrPole)
	case isInteger && n <= shortHarmonic:
		return c.sub(c.reciprocalSum(one, n-1), c.euler())
	case negative(c.plus(z, walk)):
		return c.sub(c.digamma(c.sub(one, z)), c.mul(c.pi(), c.cotPi(z))) // DLMF 5.5.4
	}
	return c.rememberedAt("ψ", z, func(c *calc) number {
		n := c.stirlingShift(z)
		x := c.plus(z, n)
		// DLMF 5.11.2
		return c.sub(c.log(x), c.add(c.quo(ratio(1, 2), x), c.stirlingSeries(1, x), c.reciprocalSum(z, n)))
	})
}

// reciprocalSum returns Σ 1/(z + k) over k < n.
func (c *calc) reciprocalSum(z number, n int) number {
	d := &c.discs
	num, den := c.fraction(z)
	total, term := new(disc), new(disc)
	for k := 0; k < n && c.continues(k); k++ {
		d.add(total, total, d.quo(term, den, num))
		d.add(num, num, den)
	}
	return c.number(total)
}
