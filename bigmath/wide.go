package bigmath

// A radius bounded by a derivative suits a narrow ball. On a wide one it
// overshoots so far that 1/[1, 3] would contain zero, and there the values at
// the ends do better. Quadrature evaluates its integrands on such balls.

// wideBits says when a ball is wide: its radius is above 2^−wideBits of the
// length over which the function changes.
const wideBits = 4

// roughly is the precision at the ends of a wide ball.
const roughly = reals(64)

// isWide reports whether x is wide for a power or a logarithm.
func (x *scalar) isWide() bool {
	return !x.radius().isZero() && below(x.man(), x.place()).less(x.radius().scale(wideBits))
}

// hasWideRadius reports whether x is wide for an exponential.
func (x *scalar) hasWideRadius() bool { return pow2(-wideBits).less(x.radius()) }

// monotone encloses the values on a bounded x of an f that only rises or falls there.
func (x *scalar) monotone(f func(reals, *scalar) *scalar) *scalar {
	return between(f(roughly, x.neg().upperEnd().neg()), f(roughly, x.upperEnd()))
}

// upperEnd returns a point at or above every point of the bounded ball x.
func (x *scalar) upperEnd() *scalar {
	end := roughly.add(x.mid(), x.radius().point())
	if end.midSign() < 0 {
		return end.lower().point().neg()
	}
	return end.upper().point()
}

// between returns a ball that holds all that lies between x and y.
func between(x, y *scalar) *scalar {
	return roughly.widen(roughly.scale(roughly.add(x, y), -1), roughly.sub(x, y).upper().scale(-1))
}

// even encloses the values on x of an even f that rises away from zero.
func (x *scalar) even(f func(reals, *scalar) *scalar) *scalar {
	return between(f(roughly, x.lower().point()), f(roughly, x.upper().point()))
}

// square returns x². Unlike a product, it may use that both factors are one point.
func (r reals) square(x *scalar) *scalar {
	if x.isWide() && !x.isUnbounded() {
		return x.even(reals.square)
	}
	return r.mul(x, x)
}

// norm returns x² + y².
func (r reals) norm(x, y *scalar) *scalar {
	if x.upper().max(y.upper()).less(x.radius().max(y.radius()).scale(wideBits)) {
		return r.add(r.square(x), r.square(y))
	}
	return r.dot(x, x, 1, y, y)
}
