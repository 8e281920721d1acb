package region

import (
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
)

// A Box is the complex numbers in a rectangle, but for those near zero.
type Box struct {
	Re, Im Interval
	// least bounds the modulus from below, unless it is nil. It keeps zero out
	// of a value whose phase turns all the way round.
	least *big.Float
}

func realBox(x Interval) Box { return Box{Re: x, Im: exactly(0)} }
func plane() Box             { return Box{Re: line(), Im: line()} }

// disc returns a box around the numbers whose modulus lies in size.
func disc(size Interval) Box { return Box{within(size.Hi), within(size.Hi), size.Lo} }

// Box returns a box around x.
func (b Bits) Box(x bigmath.Number) Box { return Box{Re: b.interval(x), Im: b.interval(x.Im())} }

// Ball returns a ball around x, unless x is unbounded.
func (b Bits) Ball(x Box) (bigmath.Number, bool) {
	if !x.IsBounded() {
		return bigmath.Number{}, false
	}
	p := bigmath.Precision(b)
	return p.Add(b.ball(x.Re), p.Mul(b.ball(x.Im), p.RootOfUnity(1, 4))), true
}

// IsReal reports whether all of x is real.
func (x Box) IsReal() bool { return x.Im.isZero() }

// IsBounded reports whether x is finite.
func (x Box) IsBounded() bool { return x.Re.isBounded() && x.Im.isBounded() }

func (x Box) isZero() bool { return x.Re.isZero() && x.Im.isZero() }

// HoldsZero reports whether x may be zero.
func (x Box) HoldsZero() bool { return x.surroundsZero() && (x.least == nil || x.least.Sign() <= 0) }

func (x Box) surroundsZero() bool { return x.Re.holdsZero() && x.Im.holdsZero() }

// Upper bounds |x| from above, within a factor of √2.
func (x Box) Upper() *big.Float { return Bits(32).sum(x.Re.abs().Hi, x.Im.abs().Hi, up) }

// extent is about the length of the diagonal.
func (x Box) extent() float64 {
	length, _ := Bits(32).addBoxes(x, x.neg()).Upper().Float64()
	return length
}

// lower bounds |x| from below.
func (x Box) lower() *big.Float {
	least := greater(x.Re.abs().Lo, x.Im.abs().Lo)
	if x.least != nil {
		return greater(least, x.least)
	}
	return least
}

func (x Box) neg() Box    { return Box{x.Re.neg(), x.Im.neg(), x.least} }
func (x Box) conj() Box   { return Box{x.Re, x.Im.neg(), x.least} }
func (x Box) timesI() Box { return Box{x.Im.neg(), x.Re, x.least} }

func (x Box) hull(y Box) Box {
	return Box{x.Re.hull(y.Re), x.Im.hull(y.Im), lesser(x.lower(), y.lower())}
}

// norm encloses |x|².
func (b Bits) norm(x Box) Interval {
	norm, least := b.add(b.square(x.Re), b.square(x.Im)), x.lower()
	return Interval{greater(norm.Lo, b.product(least, least, down)), norm.Hi}
}

func (b Bits) modulus(x Box) Interval {
	if x.IsReal() {
		return Interval{x.lower(), x.Re.abs().Hi}
	}
	return b.sqrt(b.norm(x))
}

func (b Bits) addBoxes(x, y Box) Box {
	z := Box{Re: b.add(x.Re, y.Re), Im: b.add(x.Im, y.Im)}
	if z.surroundsZero() && x.IsBounded() {
		z.least = b.sum(y.lower(), negative(x.Upper()), down)
	}
	if z.HoldsZero() && y.IsBounded() {
		z.least = b.sum(x.lower(), negative(y.Upper()), down)
	}
	return z
}

func (b Bits) mulBoxes(x, y Box) Box {
	z := Box{
		Re: b.sub(b.mul(x.Re, y.Re), b.mul(x.Im, y.Im)),
		Im: b.add(b.mul(x.Re, y.Im), b.mul(x.Im, y.Re)),
	}
	if !z.IsReal() {
		z.least = b.product(x.lower(), y.lower(), down)
	}
	return z
}

func (b Bits) squareBox(x Box) Box {
	cross := b.mul(x.Re, x.Im)
	return Box{b.sub(b.square(x.Re), b.square(x.Im)), b.add(cross, cross), b.norm(x).Lo}
}

func (b Bits) inverseBox(x Box) Box {
	if x.IsReal() && (x.HoldsZero() || !x.surroundsZero()) {
		return realBox(b.inverse(x.Re))
	}
	scale := b.inverse(b.norm(x))
	size := b.sqrt(scale.abs())
	bounds := within(size.Hi)
	return Box{b.mul(x.Re, scale).meet(bounds), b.mul(x.Im.neg(), scale).meet(bounds), size.Lo}
}

func (b Bits) expBox(x Box) Box {
	size := b.exp(x.Re)
	sin, cos := b.sinCos(x.Im)
	return Box{b.mul(size, cos), b.mul(size, sin), size.Lo}
}

// sinhCoshBox uses that both are at least |sinh Re x| in modulus.
func (b Bits) sinhCoshBox(x Box) (sinh, cosh Box) {
	sh, ch := b.sinhCosh(x.Re)
	sin, cos := b.sinCos(x.Im)
	least := sh.abs().Lo
	return Box{b.mul(sh, cos), b.mul(ch, sin), least}, Box{b.mul(ch, cos), b.mul(sh, sin), least}
}

// phase encloses the principal argument of x. It also reports whether that is
// continuous on x, as it is on the cut when x does not reach below it.
func (b Bits) phase(x Box) (angle Interval, isContinuous bool) {
	switch {
	case x.IsReal() && x.Re.Lo.Sign() >= 0:
		return exactly(0), x.Re.isAbove0()
	case x.Re.isAbove0():
		return b.atan(b.quo(x.Im, x.Re)), true
	case x.Im.isAbove0():
		return b.sub(b.halfPi(), b.atan(b.quo(x.Re, x.Im))), true
	case x.Im.isBelow0():
		return b.add(b.halfPi(), b.atan(b.quo(x.Re, x.Im))).neg(), true
	case x.Re.isBelow0() && x.Im.Lo.Sign() >= 0:
		return b.add(b.pi(), b.atan(b.quo(x.Im, x.Re))), true
	}
	return within(b.pi().Hi), false
}

func (b Bits) logBox(x Box) (log Box, isContinuous bool) {
	angle, isContinuous := b.phase(x)
	return Box{Re: b.log(b.modulus(x)), Im: angle}, isContinuous
}
