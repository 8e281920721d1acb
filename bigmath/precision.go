package bigmath

import "math/big"

// A Precision is the number of bits in the midpoints of the balls that its
// methods return. Less than 8 counts as 8.
//
// Add, Sub and Mul cannot fail: far beyond the range of the other methods, a
// result turns into a ball of infinite radius, or a tiny one around zero. The
// others report such an argument, or a result out of range, as [ErrRange].
type Precision uint

const (
	minPrecision = 8
	// guardBits cover the roundings within one function: some hundreds of steps
	// at the highest precisions, and up to seriesBits of cancellation.
	guardBits = 24
	// rangeBits is the binary exponent of 10^100001, rounded up.
	rangeBits = 332_197
)

func (p Precision) reals() reals { return reals(max(p, minPrecision)) }

// Round returns x as a ball of precision p. Only a part that is 0 stays exact.
// Long calculations are faster on balls than on growing fractions.
func (p Precision) Round(x Number) Number {
	return Number{re: p.reals().round(x.re), im: p.reals().round(x.im)}
}

// Add returns x + y.
func (p Precision) Add(x, y Number) Number {
	return Number{re: p.reals().add(x.re, y.re), im: p.reals().add(x.im, y.im)}
}

// Sub returns x − y.
func (p Precision) Sub(x, y Number) Number {
	return Number{re: p.reals().sub(x.re, y.re), im: p.reals().sub(x.im, y.im)}
}

// Mul returns x·y.
func (p Precision) Mul(x, y Number) Number {
	r := p.reals()
	if x.im == nil && y.im == nil {
		return Number{re: r.mul(x.re, y.re)}
	}
	// A fraction that meets two balls is divided out only once.
	if !y.re.isExact() && !y.im.isExact() {
		x = Number{re: r.ball(x.re), im: r.ball(x.im)}
	} else if !x.re.isExact() && !x.im.isExact() {
		y = Number{re: r.ball(y.re), im: r.ball(y.im)}
	}
	return Number{re: r.dot(x.re, y.re, -1, x.im, y.im), im: r.dot(x.re, y.im, 1, x.im, y.re)}
}

// Quo returns x/y.
func (p Precision) Quo(x, y Number) (Number, error) {
	switch {
	case y.IsZero():
		return Number{}, ErrPole
	case x.isLost() || y.isLost():
		return Number{}, ErrRange
	}
	return checked(p.quo(x, y))
}

func (p Precision) quo(x, y Number) Number {
	r := p.reals()
	switch {
	case y.re == nil && y.im != nil:
		x, y = x.overI(), y.overI()
	case y.im != nil:
		x, y = (p+4).Mul(x, y.Conj()), Number{re: (r + 4).norm(y.re, y.im)}
	}
	return Number{re: r.quo(x.re, y.re), im: r.quo(x.im, y.re)}
}

func (x Number) isUnbounded() bool { return x.re.isUnbounded() || x.im.isUnbounded() }

// isLost reports whether x has overflowed or underflowed, or could if squared.
func (x Number) isLost() bool {
	if x.isModest() {
		return false
	}
	e := x.upper().exp
	return max(e, -e) > maxExp/8
}

// isModest is a quick test that x is far from the ends of the range.
func (x Number) isModest() bool { return x.re.isModest() && x.im.isModest() }

func (x *scalar) isModest() bool {
	const bits = rangeBits / 2
	return x == nil || max(x.exp, -x.exp)+x.manLen+x.denLen < bits/wordBits && max(x.radExp, -x.radExp) < bits
}

// checked returns the result z of an operation, or the trouble that it shows.
func checked(z Number) (Number, error) {
	if z.isModest() {
		return z, nil
	}
	e := z.upper().exp
	switch {
	case z.isUnbounded():
		return Number{}, ErrPrecision
	case max(e, -e) <= rangeBits:
		return z, nil
	case !z.ContainsZero():
		return Number{}, ErrRange
	case e > 0:
		return Number{}, ErrPrecision
	}
	return z, nil
}

// apply evaluates f with guard bits, and checks its argument and its result.
func (p Precision) apply(f func(Precision, Number) Number, x Number) (Number, error) {
	if x.isLost() {
		return Number{}, ErrRange
	}
	return checked(p.trim(f(p.guarded(), x)))
}

func (p Precision) guarded() Precision { return Precision(p.reals()) + guardBits }

func (p Precision) trim(x Number) Number {
	return Number{re: p.reals().trim(x.re), im: p.reals().trim(x.im)}
}

// Abs returns |x|.
func (p Precision) Abs(x Number) (Number, error) { return p.apply(Precision.abs, x) }

func (p Precision) abs(x Number) Number { return Number{re: p.reals().hypot(x.re, x.im)} }

func (r reals) hypot(x, y *scalar) *scalar {
	switch {
	case y == nil:
		return x.abs()
	case x == nil:
		return y.abs()
	}
	return r.sqrt(r.norm(x, y))
}

// Arg returns the argument of x, in (−π, π]. That of 0 is 0.
func (p Precision) Arg(x Number) (Number, error) { return p.apply(Precision.arg, x) }

func (p Precision) arg(x Number) Number { return Number{re: p.reals().atan2(x.im, x.re)} }

// Floor rounds both parts of x down to integers. The result is exact: a ball
// that straddles an integer gives [ErrPrecision].
func (p Precision) Floor(x Number) (Number, error) {
	if x.lower().exp > rangeBits {
		return Number{}, ErrRange
	}
	return p.apply(func(_ Precision, x Number) Number {
		return Number{re: x.re.floor(), im: x.im.floor()}
	}, x)
}

func (x *scalar) floor() *scalar {
	if !x.radius().less(pow2(0)) {
		return unbounded
	}
	n := x.floorMid()
	floor := fraction(n, intOne)
	if x.radius().isZero() {
		return floor
	}
	r := reals(x.size() + 64)
	if r.sub(x, floor).sign() > 0 && r.sub(x, fraction(new(big.Int).Add(n, intOne), intOne)).sign() < 0 {
		return floor
	}
	return unbounded
}
