package special

import (
	"github.com/formcheck/formcheck/bigmath"
)

// A formula that cancels magnifies the radius of its argument along with its
// roundings, and more bits cure only the roundings. The methods here evaluate
// it at the midpoint, and bound the change over the ball separately.

// centre returns the midpoint of z as a ball, on which arithmetic is quick.
func (c *calc) centre(z number) number { return c.precision().Round(z.Mid()) }

// roughly runs a formula whose value is wanted for a bound alone.
func (c *calc) roughly(formula func() number) number {
	defer func(bits int64) { c.bits = bits }(c.bits)
	c.bits = roughBits
	return formula()
}

// bySlope encloses f on z, given a formula that bounds |f′| there.
func (c *calc) bySlope(z number, f func(number) number, slope func() mag) number {
	r := radius(z)
	if r.isZero() {
		return f(z)
	}
	return c.widen(f(c.centre(z)), r.mul(slope()))
}

// sharpenFrom is the loss of bits from which sharpened takes a second look.
const sharpenFrom = 32

// sharpened returns f(z), on a ball that no cut crosses. If that has lost many
// bits it tries bySlope, for which a derivative that loses as many is good enough.
func (c *calc) sharpened(z number, f func(number) number, derivative func() number) number {
	value := f(z)
	if c.err != nil || radius(z).isZero() || isWide(z) || accuracy(value) >= min(accuracy(z), c.bits)-sharpenFrom {
		return value
	}
	sharper := c.bySlope(z, f, func() mag { return upper(derivative()) })
	if c.err != nil || !radius(sharper).less(radius(value)) {
		c.err = c.ctx.Err()
		return value
	}
	// A real enclosure shows that f is real on the ball.
	return realIf(value.IsReal(), sharper)
}

// widen adds a complex error to x.
func (c *calc) widen(x number, err mag) number {
	if err.exp > farBits {
		return c.fail(bigmath.ErrPrecision)
	}
	return widened(x, err, true)
}

// An equation is y″ = p·y′ + q·y, with one solution and its derivative.
type equation struct {
	coefficients func(z number) (p, q number)
	value, slope func(z number) number
}

// magnifiesFrom is the number of cancelled bits from which byEquation is worth
// its second value.
const magnifiesFrom = 12

// byEquation encloses the solution on a ball z that no cut crosses. The
// coefficients may have a pole at 0. The formula for the value cancels about
// that many bits.
//
// Let λ² ≥ |p|·λ + |q| on the ball. Along a ray from the midpoint,
// m = max(|y|, |y′|/λ) grows no faster than λm, and |y″| ≤ λ²m. So at a distance r
// the solution has changed by at most |y′|·r + m·(λr)²·e^(λr)/2, with y′ and m
// taken at the midpoint.
func (c *calc) byEquation(z number, cancelled float64, e equation) number {
	raised := func(f func(number) number, z number) number {
		defer c.raise(cancelled)()
		return f(z)
	}
	r := radius(z)
	if r.isZero() || !r.less(lower(z)) || cancelled < magnifiesFrom && !isWide(z) {
		return raised(e.value, z)
	}
	mid := c.centre(z)
	y := raised(e.value, mid)
	derivative := c.roughly(func() number { return raised(e.slope, mid) })
	if derivative.ContainsZero() {
		derivative = raised(e.slope, mid)
	}
	slope := upper(derivative)
	p, q := e.coefficients(z)
	lambda := upper(p).add(upper(q).sqrt()).max(pow2(-64))
	reach := lambda.mul(r)
	curve := upper(y).max(slope.quo(lambda)).mul(reach).mul(reach).mul(reach.exponential()).shift(-1)
	return c.widen(y, slope.mul(r).add(curve))
}

// removable encloses f(μ) for an entire f that has one formula for exact integers,
// and another that is 0/0 there.
//
// If |f| ≤ M on a circle of radius R, then f's Taylor coefficients at its centre
// are at most M/R^k. So within r of the centre f changes by at most M·(r/R)/(1 − r/R).
func (c *calc) removable(mu number, f func(number) number) number {
	const (
		arcs      = 12
		arcRadius = 0.27 // above 2·sin(π/2arcs), the distance to the ends of an arc
		near      = -16  // log₂ of the distance from an integer at which it matters
	)
	if mu.IsExact() {
		return f(mu)
	}
	integer := c.nearestInteger(mu)
	r, gap := radius(mu), c.sub(mu, integer)
	if r.times(3).max(pow2(near)).less(lower(gap)) {
		return f(mu)
	}
	centre := c.centre(mu)
	if lower(gap).less(r.times(3)) {
		centre = integer
	}
	circle := upper(gap).times(2.5).max(pow2(-4))
	var most mag
	for k := int64(0); k < arcs && c.err == nil; k++ {
		most = most.max(upper(c.roughly(func() number {
			middle := c.add(centre, c.mul(c.point(circle), c.precision().RootOfUnity(2*k+1, 2*arcs)))
			return f(widened(middle, circle.times(arcRadius), true))
		})))
	}
	share := upper(c.sub(mu, centre)).quo(circle)
	defer c.raise(c.nearness(centre))()
	return c.widen(f(centre), most.mul(share).mul(share.geometric()))
}

// nearness estimates the bits that a formula loses because μ is almost an integer.
func (c *calc) nearness(mu number) float64 {
	return float64(max(0, -lower(c.sub(mu, c.nearestInteger(mu))).exp))
}
