package bigmath

import (
	"math/big"
	"unsafe"
)

// A scalar is an immutable real number, of one of two kinds.
//
// If exact, it is ±man/den in lowest terms, with exp and the radius zero, so
// that an integer (no den) can be read as a ball as it stands. The nil scalar is
// the only exact zero.
//
// Otherwise it is a ball about ±man·2^(wordBits·exp). The exponent counts whole
// words, so that sums need no shifts. An infinite radius stands for "no
// information", and spreads like a NaN.
//
// The words of man, and then those of den, follow the struct in memory. A
// scalar is thus one small block without pointers, which the collector never
// has to read. Only scalarIn and words know this. Never copy the struct.
type scalar struct {
	radMan          uint32 // the radius: a mag in half the room
	radExp          int32
	exp             int32
	manLen, denLen  int32
	negative, exact bool
	first           big.Word
}

const headerWords = int(unsafe.Offsetof(scalar{}.first) / unsafe.Sizeof(big.Word(0)))

// scalarWords returns the size of the block for a scalar of n words.
func scalarWords(n int) int { return headerWords + max(n, 1) }

// scalarIn lays a scalar over a block of zeros.
func scalarIn(block nat) *scalar { return (*scalar)(unsafe.Pointer(&block[:headerWords+1][0])) }

func (x *scalar) words(n int32) nat { return unsafe.Slice(&x.first, n) }

func (x *scalar) man() nat { return x.words(x.manLen) }

func (x *scalar) den() nat {
	if x.denLen == 0 {
		return natOne
	}
	return x.words(x.manLen + x.denLen)[x.manLen:]
}

var (
	unbounded = around(infinite)
	one       = integer(1)
	two       = integer(2)
)

// newBall returns the ball about a copy of ±man·2^(wordBits·exp).
func newBall(negative bool, man nat, exp int, rad mag) *scalar {
	return scalarIn(make(nat, scalarWords(len(man)))).set(negative, man, exp, rad)
}

// set and setRadius complete a ball that nobody has seen yet.
func (x *scalar) set(negative bool, man nat, exp int, rad mag) *scalar {
	x.negative, x.manLen, x.exp = negative, int32(len(man)), int32(exp)
	x.setRadius(rad)
	copy(x.man(), man)
	return x
}

func (x *scalar) setRadius(rad mag) { x.radMan, x.radExp = uint32(rad.man), int32(rad.exp) }

// withRadius returns the ball of another radius about the midpoint of a ball.
func (x *scalar) withRadius(rad mag) *scalar { return newBall(x.negative, x.man(), int(x.exp), rad) }

// around returns the ball of radius rad about zero.
func around(rad mag) *scalar {
	if rad.isZero() {
		return nil
	}
	return newBall(false, nil, 0, rad)
}

// dyadic returns ±man·2^e as a ball of radius zero.
func dyadic(negative bool, man nat, e int64) *scalar {
	if len(man) == 0 {
		return nil
	}
	var s scratch
	words, rest := splitExponent(e)
	return newBall(negative, s.shiftLeft(man, rest), words, mag{})
}

// splitExponent writes e as wordBits·words + rest, with 0 ≤ rest < wordBits.
func splitExponent(e int64) (words, rest int) {
	rest = int(e & (wordBits - 1))
	return int((e - int64(rest)) / wordBits), rest
}

// point returns the value of a finite a, as a ball of radius zero.
func (a mag) point() *scalar {
	if a.isInf() {
		return unbounded
	}
	return dyadic(false, nat{big.Word(a.man)}.norm(), a.exp-magBits)
}

// pointOf returns the value of a finite f, as a ball of radius zero.
func pointOf(f *big.Float) *scalar {
	shift := int(f.MinPrec()) - f.MantExp(nil)
	man, _ := new(big.Float).SetMantExp(f, shift).Int(nil)
	return dyadic(f.Sign() < 0, man.Bits(), -int64(shift))
}

func (x *scalar) isExact() bool     { return x == nil || x.exact }
func (x *scalar) isFraction() bool  { return x != nil && x.denLen > 0 }
func (x *scalar) isUnit() bool      { return x.exact && x.denLen == 0 && x.man().isOne() }
func (x *scalar) isUnbounded() bool { return x != nil && x.radExp > maxExp }

// place returns the binary exponent of the lowest word, and top the exponent,
// in words, just above the highest.
func (x *scalar) place() int64 { return wordBits * int64(x.exp) }
func (x *scalar) top() int     { return int(x.exp + x.manLen) }

func (x *scalar) radius() mag {
	if x == nil {
		return mag{}
	}
	return mag{uint64(x.radMan), int64(x.radExp)}
}

// upper bounds |x| from above.
func (x *scalar) upper() mag {
	switch {
	case x == nil:
		return mag{}
	case x.isFraction():
		return above(x.man(), 0).quo(below(x.den(), 0))
	}
	return above(x.man(), x.place()).add(x.radius())
}

// lower bounds |x| from below. It is zero also if x only just misses zero.
func (x *scalar) lower() mag {
	switch {
	case x == nil:
		return mag{}
	case x.isFraction():
		return below(x.man(), 0).quoDown(above(x.den(), 0))
	}
	return below(x.man(), x.place()).subDown(x.radius())
}

// midSign returns the sign of the midpoint.
func (x *scalar) midSign() int {
	switch {
	case x == nil || x.manLen == 0:
		return 0
	case x.negative:
		return -1
	}
	return 1
}

// sign returns the sign that all points of x share, or 0 if x contains zero.
func (x *scalar) sign() int {
	rad := x.radius()
	if rad.isZero() || rad.less(below(x.man(), x.place())) {
		return x.midSign()
	}
	if rad.isInf() || !rad.less(above(x.man(), x.place())) {
		return 0
	}
	// Too close for the bounds to tell. The midpoint of a rounded difference of
	// two points has the right sign.
	if reals(64).sub(x.mid().abs(), rad.point()).midSign() > 0 {
		return x.midSign()
	}
	return 0
}

// mid returns the midpoint, of the same kind as x unless it is zero.
func (x *scalar) mid() *scalar {
	switch {
	case x.midSign() == 0:
		return nil
	case x.radius().isZero():
		return x
	}
	return x.withRadius(mag{})
}

func (x *scalar) neg() *scalar {
	switch {
	case x.midSign() == 0:
		return x
	case x.exact:
		return newFraction(!x.negative, x.man(), x.den())
	}
	return newBall(!x.negative, x.man(), int(x.exp), x.radius())
}

// withSign returns −x for a negative sign, and x otherwise.
func (x *scalar) withSign(sign int) *scalar {
	if sign < 0 {
		return x.neg()
	}
	return x
}

// abs encloses |x|, since |x| is no farther from |mid| than x is from mid.
func (x *scalar) abs() *scalar { return x.withSign(x.midSign()) }

// mantissa returns ±man, for reading only.
func (x *scalar) mantissa() *big.Int {
	n := new(big.Int).SetBits(x.man())
	if x.negative {
		n.Neg(n)
	}
	return n
}

// float returns the midpoint of a ball.
func (x *scalar) float() *big.Float {
	f := new(big.Float)
	if x == nil {
		return f
	}
	return f.SetMantExp(f.SetInt(x.mantissa()), int(x.place()))
}

// floorMid returns the floor of the midpoint. The caller bounds its magnitude.
func (x *scalar) floorMid() *big.Int {
	n := new(big.Int)
	switch {
	case x == nil:
		return n
	case x.isFraction():
		return n.Div(x.mantissa(), x.denom())
	}
	return shift(n, x.mantissa(), x.place())
}

// shift sets z to the floor of x·2^n.
func shift(z, x *big.Int, n int64) *big.Int {
	if n < 0 {
		return z.Rsh(x, uint(-n))
	}
	return z.Lsh(x, uint(n))
}
