package bigmath

import "math/big"

// maxExactBits is the size past which a fraction turns into a ball, unless the
// precision is higher still. It holds any number of 10,000 digits.
const maxExactBits = 40_000

var intOne = big.NewInt(1)

// newFraction returns a copy of ±num/den, which must be in lowest terms.
func newFraction(negative bool, num, den nat) *scalar {
	if len(num) == 0 {
		return nil
	}
	if den.isOne() {
		den = nil
	}
	z := scalarIn(make(nat, scalarWords(len(num)+len(den))))
	z.exact, z.negative, z.manLen, z.denLen = true, negative, int32(len(num)), int32(len(den))
	words := z.words(z.manLen + z.denLen)
	copy(words[copy(words, num):], den)
	return z
}

func integer(n int64) *scalar {
	size := uint64(max(n, -n))
	if n == -1<<63 {
		size = 1 << 63
	}
	words := nat{big.Word(size), big.Word(size >> (wordBits - 1) >> 1)}
	return newFraction(n < 0, words.norm(), natOne)
}

// fraction returns num/den, which must be in lowest terms with den > 0.
func fraction(num, den *big.Int) *scalar { return newFraction(num.Sign() < 0, num.Bits(), den.Bits()) }

func fromRat(r *big.Rat) *scalar {
	switch {
	case r == nil:
		return nil
	case r.IsInt():
		return fraction(r.Num(), intOne)
	}
	return fraction(r.Num(), r.Denom())
}

// denom returns the denominator of an exact x, for reading only.
func (x *scalar) denom() *big.Int {
	if !x.isFraction() {
		return intOne
	}
	return new(big.Int).SetBits(x.den())
}

// rat returns a copy of an exact x.
func (x *scalar) rat() *big.Rat {
	r := new(big.Rat)
	if x != nil {
		r.Num().Set(x.mantissa())
	}
	if x.isFraction() {
		// SetFrac would look for a common factor again. Set gives r a denominator of its own.
		r.Set(r).Denom().Set(x.denom())
	}
	return r
}

// size returns the bits of the longer of numerator and denominator.
func (x *scalar) size() int {
	if x == nil {
		return 0
	}
	return max(x.man().bitLen(), x.den().bitLen())
}

// exactMid returns the midpoint as an exact number, unless its exponent is so
// far out of range that it is better left a ball of radius zero.
func (x *scalar) exactMid() *scalar {
	x = x.mid()
	if x.isExact() || max(x.place(), -x.place()) > 2*rangeBits+int64(x.size()) {
		return x
	}
	twos := min(int64(x.man().trailingZeros()), -x.place())
	return fraction(shift(new(big.Int), x.mantissa(), -twos), shift(new(big.Int), intOne, -x.place()-twos))
}

// cancel returns a/g, b/g and g, the greatest common divisor.
func (s *scratch) cancel(a, b nat) (_, _, g nat) {
	if a.isOne() || b.isOne() {
		return a, b, natOne
	}
	g = s.gcd(a, b)
	a, _ = s.quo(a, g)
	b, _ = s.quo(b, g)
	return a, b, g
}

// The sum and the product cancel before they multiply (Knuth, TAOCP 4.5.1).
// Unlike big.Rat, they then take linear time if one operand is short, as in a
// long sum of simple terms. Their operands are exact and not zero.

// addExact returns x + sign·y.
func (r reals) addExact(x *scalar, sign int, y *scalar) *scalar {
	var s scratch
	dx, dy, common := s.cancel(x.den(), y.den())
	large, small := s.mul(x.man(), dy), s.mul(y.man(), dx)
	negative, opposite := x.negative, x.negative != y.negative != (sign < 0)
	if large.less(small) {
		large, small, negative = small, large, negative != opposite
	}
	sum := s.combine(large, 0, opposite, small, 0)
	if len(sum) == 0 {
		return nil
	}
	sum, common, _ = s.cancel(sum, common)
	return r.capped(negative, sum, s.mul(s.mul(dx, dy), common))
}

// combine returns x + y, or x − y ≥ 0, with each moved up by that many words.
// The highest word of y must not come to lie above that of x.
func (s *scratch) combine(x nat, xShift int, subtract bool, y nat, yShift int) nat {
	z := s.take(xShift + len(x) + 1)
	copy(z[xShift:], x)
	if subtract {
		z[yShift:].sub(y)
	} else {
		z[yShift:].add(y)
	}
	return z.norm()
}

func (r reals) mulExact(x, y *scalar) *scalar {
	var s scratch
	nx, dx, ny, dy := x.man(), x.den(), y.man(), y.den()
	if x != y {
		nx, dy, _ = s.cancel(nx, dy)
		ny, dx, _ = s.cancel(ny, dx)
	}
	return r.capped(x.negative != y.negative, s.mul(nx, ny), s.mul(dx, dy))
}

// inverse returns 1/x for an exact x other than zero.
func (x *scalar) inverse() *scalar { return newFraction(x.negative, x.den(), x.man()) }

// capped returns ±num/den, as a ball if it is too long to keep exact.
func (r reals) capped(negative bool, num, den nat) *scalar {
	z := newFraction(negative, num, den)
	if max(num.bitLen(), den.bitLen()) > max(maxExactBits, int(r)) {
		return r.round(z)
	}
	return z
}

// ball returns x in a form whose man, exp and radius enclose it.
func (r reals) ball(x *scalar) *scalar {
	if !x.isFraction() {
		return x
	}
	return (r + 8).divideOut(x)
}

// ball is reals.ball, in the memory of s if x is a short fraction.
func (s *scratch) ball(r reals, x *scalar) *scalar {
	if x.denLen != 1 || x.manLen != 1 {
		return r.ball(x)
	}
	man, exp, rad := (r + 8).divide(s, x.man(), x.den(), 0)
	return scalarIn(s.take(scalarWords(len(man)))).set(x.negative, man, exp, rad)
}

// divideOut returns a fraction as a ball. Of a long one it reads only the head.
func (r reals) divideOut(x *scalar) *scalar {
	if int(x.manLen+x.denLen) > 4*r.words() {
		w := r + 8
		return r.quoBalls(w.rounded(x.negative, x.man(), 0, mag{}), w.rounded(false, x.den(), 0, mag{}))
	}
	var s scratch
	man, exp, rad := r.divide(&s, x.man(), x.den(), 0)
	return r.rounded(x.negative, man, exp, rad)
}
