package bigmath

import (
	"math"
	"math/big"
	"math/bits"
)

const (
	magBits = 30
	// maxExp bounds binary exponents, so that their sums cannot overflow and
	// every bound fits a big.Float.
	maxExp = 1 << 30
)

// A mag is a bound on a magnitude: man·2^(exp−30), with man = 0 or
// 2^29 ≤ man < 2^30. It is infinite if exp > maxExp. Operations round up unless
// their names say otherwise.
type mag struct {
	man uint64
	exp int64
}

var infinite = mag{1 << (magBits - 1), maxExp + 1}

func (a mag) isZero() bool { return a.man == 0 }
func (a mag) isInf() bool  { return a.exp > maxExp }

// pow2 returns a bound of 2^e from above.
func pow2(e int64) mag { return magUp(1, e) }

// magUp returns a bound of m·2^e from above.
func magUp(m uint64, e int64) mag {
	if m == 0 {
		return mag{}
	}
	n := bits.Len64(m)
	e += int64(n)
	m <<= uint(64-n) & 63
	man := m >> (64 - magBits)
	if m<<magBits != 0 {
		man++
		if man == 1<<magBits {
			man, e = man>>1, e+1
		}
	}
	if e > maxExp {
		return infinite
	}
	return mag{man, max(e, -maxExp)}
}

// magDown returns a bound of m·2^e from below.
func magDown(m uint64, e int64) mag {
	n := bits.Len64(m)
	e += int64(n)
	if m == 0 || e < -maxExp {
		return mag{}
	}
	return mag{m << (uint(64-n) & 63) >> (64 - magBits), min(e, maxExp)}
}

// leading returns a word m with its highest bit set, and the shift for which
// m·2^shift ≤ x < (m+1)·2^shift. It needs x > 0.
func leading(x nat) (m uint64, shift int64) {
	last := len(x) - 1
	zeros := uint(bits.LeadingZeros(uint(x[last]))) % wordBits
	word := x[last] << zeros
	if last > 0 {
		word |= x[last-1] >> 1 >> (wordBits - 1 - zeros)
	}
	return uint64(word), int64(last)*wordBits - int64(zeros)
}

// sticky is leading, with the lowest bit of m set if x has more bits than m.
// Then m rounds to fewer bits just as x does.
func sticky(x nat) (m uint64, shift int64) {
	m, shift = leading(x)
	if int64(x.trailingZeros()) < shift {
		m |= 1
	}
	return m, shift
}

// above returns a bound of x·2^e from above.
func above(x nat, e int64) mag {
	if len(x) == 0 {
		return mag{}
	}
	m, shift := sticky(x)
	return magUp(m, e+shift)
}

// below returns a bound of x·2^e from below.
func below(x nat, e int64) mag {
	if len(x) == 0 {
		return mag{}
	}
	m, shift := leading(x)
	return magDown(m, e+shift)
}

// coarse is a quicker above, for times alone: its man may reach 2^30.
func coarse(x nat, e int64) mag {
	if len(x) == 0 {
		return mag{}
	}
	m, shift := leading(x)
	return mag{m>>(wordBits-magBits) + 1, e + shift + wordBits}
}

// times returns the exact product m·2^e of finite bounds, with m ≤ 2^60. A zero
// has an exponent below all others.
func (a mag) times(b mag) (m uint64, e int64) {
	m = a.man * b.man
	if m == 0 {
		return 0, -4 * maxExp
	}
	return m, a.exp + b.exp - 2*magBits
}

// shiftUp returns m/2^n rounded up, for m < 2^62.
func shiftUp(m uint64, n int64) uint64 {
	k := uint(min(n, 62)) & 63
	return (m + 1<<k - 1) >> k
}

func (a mag) less(b mag) bool {
	if a.isZero() || b.isZero() || a.exp == b.exp {
		return a.man < b.man
	}
	return a.exp < b.exp
}

func (a mag) max(b mag) mag {
	if a.less(b) {
		return b
	}
	return a
}

func (a mag) min(b mag) mag {
	if b.less(a) {
		return b
	}
	return a
}

func (a mag) add(b mag) mag {
	switch {
	case a.isZero():
		return b
	case b.isZero():
		return a
	case a.exp < b.exp:
		a, b = b, a
	}
	// Raising a far smaller b to 2^−32 of a costs a unit in the last place.
	gap := uint(min(a.exp-b.exp, 32))
	return magUp(a.man<<gap+b.man, a.exp-int64(gap)-magBits)
}

// subDown returns a bound of max(a − b, 0) from below.
func (a mag) subDown(b mag) mag {
	switch {
	case b.isZero():
		return a
	case !b.less(a):
		return mag{}
	}
	gap := uint(min(a.exp-b.exp, 32))
	return magDown(a.man<<gap-b.man, a.exp-int64(gap)-magBits)
}

func (a mag) mul(b mag) mag {
	switch {
	case a.isZero() || b.isZero():
		return mag{}
	case a.isInf() || b.isInf():
		return infinite
	}
	return magUp(a.times(b))
}

// quo bounds a/b from above, given a finite bound b from below.
func (a mag) quo(b mag) mag {
	switch {
	case a.isInf() || b.isZero():
		return infinite
	case a.isZero():
		return a
	}
	return magUp((a.man<<32+b.man-1)/b.man, a.exp-b.exp-32)
}

// quoDown bounds a/b from below, given a finite bound b > 0 from above.
func (a mag) quoDown(b mag) mag { return magDown(a.man<<32/b.man, a.exp-b.exp-32) }

// hypot returns bounds of √(a² + b²) from below and above, for finite a and b.
func (a mag) hypot(b mag) (lower, upper mag) {
	if a.less(b) {
		a, b = b, a
	}
	if b.isZero() {
		return a, a
	}
	// Moving b to the exponent of a, and cutting off the root, each lose less
	// than 1. The two roundings of the float64 are far smaller.
	x, y := a.man<<1, b.man<<1>>min(a.exp-b.exp, 63)
	root := uint64(math.Sqrt(float64(x*x + y*y)))
	return magDown(root-1, a.exp-magBits-1), magUp(root+3, a.exp-magBits-1)
}

// scale multiplies by 2^e.
func (a mag) scale(e int64) mag {
	if a.isInf() {
		return a
	}
	return magUp(a.man, a.exp+e-magBits)
}

func (a mag) float() *big.Float {
	f := new(big.Float)
	if a.isInf() {
		return f.SetInf(false)
	}
	return f.SetMantExp(f.SetUint64(a.man), int(a.exp-magBits))
}

// magOf returns a bound of |f| from above.
func magOf(f *big.Float) mag {
	if f.IsInf() {
		return infinite
	}
	mant := new(big.Float)
	e := f.MantExp(mant)
	m, accuracy := mant.SetMantExp(mant.Abs(mant), magBits).Uint64()
	if accuracy != big.Exact || !mant.IsInt() {
		m++
	}
	return magUp(m, int64(e)-magBits)
}
