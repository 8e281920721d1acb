package special

import (
	"context"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
)

// Hyper returns the hypergeometric function pFq(a; b; z). If some a is −n the
// series ends with z^n, and a b may be a negative integer from −n down. Otherwise
// for p = q + 1 the function is cut where z ≥ 1, and for p > q + 1 it has no value.
func Hyper(ctx context.Context, p bigmath.Precision, a, b []bigmath.Number, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.hyper(a, b, z) }, slices.Concat(a, b, list(z))...)
}

// RegularizedGauss returns ₂F₁(a, b; g; z)/Γ(g), which is entire in g.
func RegularizedGauss(ctx context.Context, p bigmath.Precision, a, b, g, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number {
		return c.removable(g, func(g number) number { return c.regularizedGauss(a, b, g, z) })
	}, a, b, g, z)
}

// Ends reports whether a series with those upper parameters is a polynomial.
func Ends(a []bigmath.Number) bool {
	_, ends := degree(a...)
	return ends
}

func (c *calc) hyper(a, b []number, z number) number {
	n, ends := degree(a...)
	pole, hasPole := degree(b...)
	switch {
	case z.IsZero():
		return one
	case hasPole && (!ends || pole < n):
		return c.noValue(a, z)
	case ends:
		return c.finiteSum(hypergeometric(a, b, z), n+1)
	case slices.ContainsFunc(b, c.mayBeGammaPole):
		return c.fail(bigmath.ErrPrecision)
	case len(a) == len(b)+1 && c.sub(z, one).IsZero() && slices.ContainsFunc(a, c.mayBeGammaPole) && !positive(c.excess(a, b)):
		return c.noValue(a, z)
	case len(a) > len(b)+1:
		return c.noValue(a, z)
	}
	a, b = c.cancel(a, b)
	if len(a) > len(b) && crossesCut(c.sub(one, z)) {
		return c.infiniteHyper(a, b, z)
	}
	return c.sharpened(z, func(z number) number { return c.infiniteHyper(a, b, z) }, func() number {
		return c.mul(c.firstRatio(a, b), c.infiniteHyper(c.addToEach(a, one), c.addToEach(b, one), z))
	})
}

// excess returns Σb − Σa. The series converges at 1 if its real part is positive.
func (c *calc) excess(a, b []number) number { return c.sub(c.add(zero, b...), c.add(zero, a...)) }

// firstRatio returns ∏a/∏b.
func (c *calc) firstRatio(a, b []number) number { return c.quo(c.mul(one, a...), c.mul(one, b...)) }

// noValue fails for a series that has no value unless it ends early. That is a
// pole if no point of the balls could make it end.
func (c *calc) noValue(a []number, z number) number {
	mayEnd := func(x number) bool { return !x.IsExact() && c.mayBeGammaPole(x) }
	if z.ContainsZero() || slices.ContainsFunc(a, mayEnd) {
		return c.fail(bigmath.ErrPrecision)
	}
	return c.fail(bigmath.ErrPole)
}

func (c *calc) infiniteHyper(a, b []number, z number) number {
	switch p, q := len(a), len(b); {
	case p == 0 && q == 0:
		return c.exp(z)
	case p == 1 && q == 0:
		return c.pow(c.sub(one, z), a[0].Neg())
	case p == 0 && q == 1:
		return c.besselClifford(b[0], z, false)
	case p == 1 && q == 1:
		return c.kummer(a[0], b[0], z)
	case p == 2 && q == 1:
		return c.gauss(a[0], a[1], b[0], z)
	case p <= q || upper(z).less(magOf(slowSeries)):
		return c.sum(hypergeometric(a, b, z))
	case c.sub(z, one).IsZero():
		return c.sumAtOne(a, b)
	}
	return c.continued(a, b, z)
}

// mayBeGammaPole reports whether x holds one of 0, −1, −2, ….
func (c *calc) mayBeGammaPole(x number) bool {
	if positive(x) || !x.Im().ContainsZero() {
		return false
	}
	return x.ContainsZero() || c.sub(x, c.nearestInteger(x)).ContainsZero()
}

// cancel returns the parameters without those that stand in both lists.
func (c *calc) cancel(a, b []number) (above, below []number) {
	below = slices.Clone(b)
	for _, x := range a {
		k := slices.IndexFunc(below, func(y number) bool { return c.sub(x, y).IsZero() })
		if k < 0 {
			above = append(above, x)
		} else {
			below = slices.Delete(below, k, k+1)
		}
	}
	return above, below
}
