package special

import (
	"context"

	"github.com/formcheck/formcheck/bigmath"
)

// Legendre's integrals are Carlson's in the strip |Re φ| ≤ π/2 (DLMF 19.25), and
// each step of π beyond it adds twice the complete integral.

// IncompleteF returns F(φ, m) = ∫ dθ/√(1 − m·sin²θ) from 0 to φ.
func IncompleteF(ctx context.Context, p bigmath.Precision, phi, m bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number {
		if m.IsZero() {
			return phi
		}
		return c.quasiperiodic(phi, func() number { return c.ellipticK(m) }, func(sin, cos number) number {
			return c.mul(sin, c.carlsonF(c.amplitudeRoots(sin, cos, m)))
		})
	}, phi, m)
}

// IncompleteE returns E(φ, m) = ∫ √(1 − m·sin²θ) dθ from 0 to φ.
func IncompleteE(ctx context.Context, p bigmath.Precision, phi, m bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number {
		if m.IsZero() {
			return phi
		}
		return c.quasiperiodic(phi, func() number { return c.ellipticE(m) }, func(sin, cos number) number {
			if c.sub(one, m).IsZero() {
				return sin
			}
			s := c.amplitudeRoots(sin, cos, m)
			return c.mul(sin, c.sub(c.carlsonF(s), c.mul(m, sin, sin, c.carlsonD(s), ratio(1, 3))))
		})
	}, phi, m)
}

// IncompletePi returns Π(n, φ, m) = ∫ dθ/((1 − n·sin²θ)·√(1 − m·sin²θ)) from 0 to φ.
func IncompletePi(ctx context.Context, p bigmath.Precision, n, phi, m bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number {
		part := func(sin, cos number) number { return c.thirdKind(n, sin, cos, m) }
		return c.quasiperiodic(phi, func() number { return part(one, zero) }, part)
	}, n, phi, m)
}

// EllipticPi returns Π(n, π/2, m).
func EllipticPi(ctx context.Context, p bigmath.Precision, n, m bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.thirdKind(n, one, zero, m) }, n, m)
}

func (c *calc) thirdKind(n, sin, cos, m number) number {
	s := c.amplitudeRoots(sin, cos, m)
	sum := c.carlsonF(s)
	if !n.IsZero() {
		sum = c.add(sum, c.mul(n, sin, sin, c.carlsonJ(s, c.delta(sin, cos, n)), ratio(1, 3)))
	}
	return c.mul(sin, sum)
}

func (c *calc) amplitudeRoots(sin, cos, m number) triple {
	return triple{cos, c.delta(sin, cos, m), one}
}

// delta returns √(1 − m·sin²φ), from the form that does not cancel.
func (c *calc) delta(sin, cos, m number) number {
	square := c.mul(sin, sin)
	direct := c.sub(one, c.mul(m, square))
	if other := c.add(c.mul(cos, cos), c.mul(c.sub(one, m), square)); radius(other).less(radius(direct)) {
		return c.sqrt(other)
	}
	return c.sqrt(direct)
}

// quasiperiodic extends a function of sin φ and cos φ from the strip. A ball
// across an edge, as at φ = π/2, is evaluated as from either side.
func (c *calc) quasiperiodic(phi number, complete func() number, inStrip func(sin, cos number) number) number {
	defer c.raise(float64(upper(phi.Re()).exp))()
	p := c.precision()
	sin, cos := c.check(p.Sin(phi)), c.check(p.Cos(phi))
	at := func(turns number) number {
		parity := 0
		if n := exactInteger(turns); n != nil {
			parity = int(n.Bit(0))
		}
		value := inStrip(alternate(parity, sin), alternate(parity, cos))
		if turns.IsZero() {
			return value
		}
		return c.add(value, c.mul(two, turns, complete()))
	}
	position := c.add(c.quo(phi.Re(), c.pi()), ratio(1, 2))
	if turns, err := p.Floor(position); err == nil {
		return at(turns)
	}
	edge := c.nearestInteger(position)
	if !upper(c.sub(position, edge)).less(unit) {
		return c.fail(bigmath.ErrPrecision)
	}
	return c.hull(at(c.plus(edge, -1)), at(edge))
}

// hull returns a ball that contains two others.
func (c *calc) hull(x, y number) number {
	return widened(c.half(c.add(x, y)), upper(c.sub(x, y)).shift(-1), !allReal(x, y))
}
