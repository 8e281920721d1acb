package bigmath

import "math/big"

// reals is the arithmetic of scalars whose midpoints have that many bits. What
// it cannot bound, such as a quotient by a ball around zero, comes out unbounded.
//
// An operation forms its midpoint exactly, in a scratch, and rounds once. Its
// result is the only memory that it allocates.
type reals int

// words returns how many whole words hold r bits.
func (r reals) words() int { return (int(r) + wordBits - 1) / wordBits }

// rounded returns the ball about ±man·2^(wordBits·exp), rounded toward zero.
// Overflow makes it unbounded, and underflow a tiny ball around zero.
func (r reals) rounded(negative bool, man nat, exp int, rad mag) *scalar {
	length, place := man.bitLen(), wordBits*int64(exp)
	switch top := place + int64(length); {
	case rad.isInf() || length > 0 && top >= maxExp:
		return unbounded
	case length == 0 || top <= -maxExp:
		return around(rad.add(above(man, place)))
	}
	zeros, excess := man.trailingZeros(), length-int(r)
	if zeros < excess {
		zeros = excess
		rad = rad.add(pow2(place + int64(excess)))
	}
	dropped := int(uint(zeros) / wordBits)
	z := newBall(negative, man[dropped:], exp+dropped, rad)
	z.first &^= 1<<(uint(zeros)%wordBits) - 1
	return z
}

// round returns x as a ball of r bits. Zero stays exact.
func (r reals) round(x *scalar) *scalar {
	switch {
	case x.isFraction():
		return r.divideOut(x)
	case x == nil || !x.exact && x.man().bitLen()-x.man().trailingZeros() <= int(r):
		return x
	}
	return r.rounded(x.negative, x.man(), int(x.exp), x.radius())
}

// trim rounds a ball and leaves an exact number alone.
func (r reals) trim(x *scalar) *scalar {
	if x.isExact() {
		return x
	}
	return r.round(x)
}

// widen adds rad to the radius of x.
func (r reals) widen(x *scalar, rad mag) *scalar {
	switch {
	case rad.isZero():
		return x
	case x == nil:
		return around(rad)
	}
	x = r.ball(x)
	rad = rad.add(x.radius())
	if rad.isInf() {
		return unbounded
	}
	return x.withRadius(rad)
}

func (r reals) add(x, y *scalar) *scalar { return r.sum(x, 1, y) }
func (r reals) sub(x, y *scalar) *scalar { return r.sum(x, -1, y) }

// sum returns x + sign·y.
func (r reals) sum(x *scalar, sign int, y *scalar) *scalar {
	switch {
	case y == nil:
		return x
	case x == nil:
		return y.withSign(sign)
	case x.exact && y.exact:
		return r.addExact(x, sign, y)
	}
	var s scratch
	return r.addBalls(&s, s.ball(r, x), sign, s.ball(r, y))
}

// addBalls returns x + sign·y. A summand far below the other's last place goes
// into the radius, which keeps the sum short.
func (r reals) addBalls(s *scratch, x *scalar, sign int, y *scalar) *scalar {
	rad := x.radius().add(y.radius())
	negative, opposite := x.negative, x.negative != y.negative != (sign < 0)
	if x.hasSmallerMid(y) {
		x, y, negative = y, x, negative != opposite
	}
	if y.manLen == 0 || y.top() < x.top()-r.words()-1 {
		return r.rounded(negative, x.man(), int(x.exp), rad.add(above(y.man(), y.place())))
	}
	exp := min(x.exp, y.exp)
	return r.rounded(negative, s.combine(x.man(), int(x.exp-exp), opposite, y.man(), int(y.exp-exp)), int(exp), rad)
}

// hasSmallerMid compares the magnitudes of the midpoints of two balls.
func (x *scalar) hasSmallerMid(y *scalar) bool {
	switch {
	case x.manLen == 0 || y.manLen == 0:
		return y.manLen != 0
	case x.top() != y.top():
		return x.top() < y.top()
	}
	return x.man().lessAligned(y.man())
}

// product returns the product of two balls, not rounded, in the memory of s.
func (s *scratch) product(x, y *scalar) *scalar {
	n := x.manLen + y.manLen
	z := scalarIn(s.take(scalarWords(int(n))))
	man := z.words(n)
	man.setProduct(x.man(), y.man())
	z.negative, z.manLen, z.exp = x.negative != y.negative, int32(len(man.norm())), x.exp+y.exp
	z.setRadius(productRadius(x, y))
	return z
}

// productRadius bounds s·|n| + t·|m| + s·t, for midpoints m and n and radii s
// and t. It is mag's mul and add, with one rounding in the place of seven.
func productRadius(x, y *scalar) mag {
	s, t := x.radius(), y.radius()
	if s.isInf() || t.isInf() {
		return infinite
	}
	m1, e1 := s.times(coarse(y.man(), y.place()))
	m2, e2 := t.times(coarse(x.man(), x.place()))
	m3, e3 := s.times(t)
	e := max(e1, e2, e3)
	return magUp(shiftUp(m1, e-e1)+shiftUp(m2, e-e2)+shiftUp(m3, e-e3), e)
}

// shortWords hold the usual product, for which clearing a whole scratch would take a tenth of the time.
const shortWords = 12

func (r reals) mul(x, y *scalar) *scalar {
	switch {
	case x == nil || y == nil:
		return nil
	case x.exact && y.exact:
		return r.mulExact(x, y)
	case x.isUnit():
		return r.round(y).withSign(x.midSign())
	case y.isUnit():
		return r.round(x).withSign(y.midSign())
	}
	if n := x.manLen + y.manLen; n <= shortWords && x.denLen+y.denLen == 0 {
		var room [shortWords]big.Word
		man := nat(room[:n])
		man.setProduct(x.man(), y.man())
		return r.rounded(x.negative != y.negative, man.norm(), int(x.exp+y.exp), productRadius(x, y))
	}
	var s scratch
	z := s.product(s.ball(r, x), s.ball(r, y))
	return r.rounded(z.negative, z.man(), int(z.exp), z.radius())
}

// dot returns u·v + sign·x·y, rounded once.
func (r reals) dot(u, v *scalar, sign int, x, y *scalar) *scalar {
	if u == nil || v == nil || x == nil || y == nil || u.exact && v.exact || x.exact && y.exact {
		return r.sum(r.mul(u, v), sign, r.mul(x, y))
	}
	var s scratch
	return r.addBalls(&s, s.product(r.ball(u), r.ball(v)), sign, s.product(r.ball(x), r.ball(y)))
}

// scale returns x·2^e.
func (r reals) scale(x *scalar, e int64) *scalar {
	if x == nil || e == 0 {
		return x
	}
	var s scratch
	if x.exact {
		power := newFraction(false, s.shiftLeft(natOne, int(max(e, -e))), natOne)
		if e < 0 {
			power = power.inverse()
		}
		return r.mulExact(x, power)
	}
	words, rest := splitExponent(e)
	return r.rounded(x.negative, s.shiftLeft(x.man(), rest), int(x.exp)+words, x.radius().scale(e))
}

func (r reals) quo(x, y *scalar) *scalar {
	switch {
	case y == nil:
		return unbounded
	case x == nil && y.sign() != 0:
		return nil
	case x == nil:
		return unbounded
	case x.exact && y.exact:
		return r.mulExact(x, y.inverse())
	case y.exact && !y.negative && !y.isFraction() && y.man().isPowerOfTwo():
		return r.round(r.scale(x, 1-int64(y.size())))
	case y.isWide() && !y.lower().isZero():
		return r.mul(x, y.monotone(func(r reals, y *scalar) *scalar { return r.quoBalls(one, y) }))
	}
	return r.quoBalls(r.ball(x), r.ball(y))
}

// quoBalls divides. With midpoints m and n, and radii s and t,
// |x/y − m/n| ≤ (s + t·|m/n|) / (|n| − t).
func (r reals) quoBalls(x, y *scalar) *scalar {
	least := y.lower()
	if least.isZero() {
		return unbounded
	}
	var s scratch
	man, exp, rad := r.divide(&s, x.man(), y.man(), int(x.exp-y.exp))
	quotient := above(man, wordBits*int64(exp)).add(rad)
	rad = rad.add(x.radius().add(y.radius().mul(quotient)).quo(least))
	return r.rounded(x.negative != y.negative, man, exp, rad)
}

// divide returns x/y·2^(wordBits·exp) to more than r bits, as the parts of a ball.
func (r reals) divide(s *scratch, x, y nat, exp int) (man nat, _ int, rad mag) {
	if len(x) == 0 {
		return nil, 0, mag{}
	}
	extra := max(0, r+2+reals(y.bitLen()-x.bitLen())).words()
	padded := s.take(extra + len(x))
	copy(padded[extra:], x)
	man, exact := s.quo(padded, y)
	if !exact {
		rad = pow2(wordBits * int64(exp-extra))
	}
	return man, exp - extra, rad
}

// sqrt returns the root of max(x, 0).
func (r reals) sqrt(x *scalar) *scalar {
	switch {
	case x == nil || x.sign() < 0:
		return nil
	case x.isUnbounded():
		return x
	case x.exact:
		if root := exactRoot(x, 2); root != nil {
			return root
		}
	case x.isWide() && !x.lower().isZero():
		return x.monotone(reals.sqrt)
	}
	x = r.round(x)
	if x.lower().isZero() {
		// The root lies in [0, 2h].
		h := reals(magBits + 2).sqrt(x.upper().point()).upper().scale(-1)
		return r.widen(h.point(), h)
	}
	var s scratch
	n := max(r.words(), int(x.manLen+1)/2)
	lift := (2*n*wordBits - x.man().bitLen()) &^ 1
	twice, exact := s.twiceRoot(s.shiftLeft(x.man(), lift))
	e := (x.place()-int64(lift))/2 - 1
	// For a midpoint m and a radius t, |√x − √m| ≤ t/(√x + √m), and √x ≥ √m − t/√m.
	size := below(twice, e)
	rad := x.radius().quo(size)
	rad = rad.min(x.radius().quo(size.scale(1).subDown(rad)))
	if !exact {
		rad = rad.add(pow2(e + 1))
	}
	words, rest := splitExponent(e)
	return r.rounded(false, s.shiftLeft(twice, rest), words, rad)
}
