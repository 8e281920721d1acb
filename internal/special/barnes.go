package special

import (
	"context"

	"github.com/formcheck/formcheck/bigmath"
)

// BarnesG returns Barnes's entire function, with G(1) = 1 and G(z + 1) = Γ(z)·G(z).
func BarnesG(ctx context.Context, p bigmath.Precision, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.barnesG(z) }, z)
}

// exactBarnes is the last n whose G(n) bigmath keeps exact.
const exactBarnes = 125

// barnesG moves z to x = z + n, by G(z) = G(x)/Γ(x)^n·∏ (z + k)^(k+1) over k < n. There
//
//	log G(x) = ζ′(−1) − ζ′(−1, x) + (x − 1)·log Γ(x),
//	ζ′(−1, x) = (x² − x + 1/6)/2·log x − x²/4 + 1/12 − S,
//
// where S is the stirlingSeries for m = 3 (DLMF 25.11.44).
func (c *calc) barnesG(z number) number {
	if isGammaPole(z) {
		return zero
	}
	if n, isInteger := smallInteger(z); isInteger && n <= exactBarnes {
		product := one
		for k := 2; k <= n-2; k++ {
			product = c.mul(product, c.factorial(k))
		}
		return product
	}
	n := c.stirlingShift(z)
	// The exponential turns the absolute error of about x²·log x into a relative one.
	defer c.raise(float64(2 * min(upper(z).add(magOf(float64(n))).exp+2, 64)))()
	x := c.plus(z, n)
	square := c.mul(x, x)
	hurwitz := c.mul(c.half(c.add(c.sub(square, x), ratio(1, 6))), c.log(x))
	hurwitz = c.sub(c.add(hurwitz, ratio(1, 12)), c.add(c.mul(square, ratio(1, 4)), c.stirlingSeries(3, x)))
	riemann := c.constant("ζ′(−1)", func(c *calc) number { return c.zetaTaylor(one.Neg(), one, 1)[1] })
	value := c.expDisc(c.add(c.sub(riemann, hurwitz), c.mul(c.plus(z, -1), c.stirling(x))))
	d, factor, back, rising := &c.discs, c.disc(x), new(disc).setInt(-1), new(disc).setInt(1)
	for k := 0; k < n && c.continues(k); k++ {
		d.mul(value, value, d.mul(rising, rising, d.add(factor, factor, back)))
	}
	return c.number(value)
}
