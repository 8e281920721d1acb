package special

import (
	"context"

	"github.com/formcheck/formcheck/bigmath"
)

// AiryAi returns the n-th derivative of Ai at z, for n ≥ 0.
func AiryAi(ctx context.Context, p bigmath.Precision, z bigmath.Number, n int) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.airyDerivative(z, n, c.airyAi) }, z)
}

// AiryBi returns the n-th derivative of Bi at z, for n ≥ 0.
func AiryBi(ctx context.Context, p bigmath.Precision, z bigmath.Number, n int) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.airyDerivative(z, n, c.airyBi) }, z)
}

// airyDerivative reduces the order to 0 and 1, by y^(k+2) = z·y^(k) + k·y^(k−1).
func (c *calc) airyDerivative(z number, n int, f func(z number, order int) number) number {
	if n < 2 {
		return f(z, n)
	}
	before, y, next := zero, f(z, 0), f(z, 1)
	for k := 0; k < n-1 && c.continues(k); k++ {
		before, y, next = y, next, c.add(c.mul(z, y), c.mul(whole(k), before))
	}
	return next
}

// airyAi takes Bessel's K on the right, where the two series cancel (DLMF 9.6.2–3).
func (c *calc) airyAi(z number, order int) number {
	if !positive(c.plus(z, -2)) {
		even, odd := c.airyParts(z, order)
		return c.sub(even, odd)
	}
	root := c.sqrt(z)
	k := c.quo(c.besselK(ratio(int64(order+1), 3), c.mul(z, root, ratio(2, 3))), c.mul(c.pi(), c.sqrt(whole(3))))
	if order == 0 {
		return c.mul(root, k)
	}
	return c.mul(z.Neg(), k)
}

func (c *calc) airyBi(z number, order int) number {
	even, odd := c.airyParts(z, order)
	return c.mul(c.sqrt(whole(3)), c.add(even, odd))
}

// airyParts returns the solutions that start as Ai(0) and as −Ai′(0)·z, or their
// first derivatives (DLMF 9.4.1–2).
func (c *calc) airyParts(z number, order int) (even, odd number) {
	cube := c.mul(z, z, z, ratio(1, 9))
	root := c.constant("∛3", func(c *calc) number { return c.pow(whole(3), ratio(1, 3)) })
	part := func(thirds int64) number { return c.besselClifford(ratio(thirds, 3), cube, true) }
	if order == 0 {
		return c.quo(part(2), c.mul(root, root)), c.quo(c.mul(z, part(4)), c.mul(whole(3), root))
	}
	return c.quo(c.mul(z, z, part(5)), c.mul(whole(3), root, root)), c.quo(part(1), root)
}
