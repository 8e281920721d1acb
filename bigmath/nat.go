package bigmath

import (
	"math/big"
	"math/bits"
	"sync"
)

// A nat is a natural number as math/big holds one: its words from the lowest
// up, the last of them not zero.
//
// At a few words, a big.Int spends longer on its memory than on its arithmetic.
// So short numbers are worked on here, on the stack, and math/big does the
// rest: long products, long quotients and greatest common divisors.
type nat []big.Word

const wordBits = bits.UintSize

// From this many products of words on, math/big's assembly repays the copying.
const longProduct = 100

var natOne = nat{1}

// norm drops the leading zero words.
func (x nat) norm() nat {
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}

func (x nat) isOne() bool { return len(x) == 1 && x[0] == 1 }

func (x nat) bitLen() int {
	if len(x) == 0 {
		return 0
	}
	return (len(x)-1)*wordBits + bits.Len(uint(x[len(x)-1]))
}

// trailingZeros returns how often 2 divides x, and 0 for 0.
func (x nat) trailingZeros() int {
	for k, word := range x {
		if word != 0 {
			return k*wordBits + bits.TrailingZeros(uint(word))
		}
	}
	return 0
}

func (x nat) isPowerOfTwo() bool { return x.trailingZeros() == x.bitLen()-1 }

// lessAligned reports whether x < y once their highest words are lined up. If
// one runs out of words first, and they agree so far, it counts as the smaller.
func (x nat) lessAligned(y nat) bool {
	for j, k := len(x)-1, len(y)-1; j >= 0 && k >= 0; j, k = j-1, k-1 {
		if x[j] != y[k] {
			return x[j] < y[k]
		}
	}
	return len(x) < len(y) && y.trailingZeros() < (len(y)-len(x))*wordBits
}

func (x nat) less(y nat) bool { return len(x) < len(y) || len(x) == len(y) && x.lessAligned(y) }

// add adds x to z, which has the words to hold the sum.
func (z nat) add(x nat) {
	var carry, sum uint
	for k, word := range z[:len(x)] {
		sum, carry = bits.Add(uint(word), uint(x[k]), carry)
		z[k] = big.Word(sum)
	}
	for k := len(x); carry != 0; k++ {
		sum, carry = bits.Add(uint(z[k]), carry, 0)
		z[k] = big.Word(sum)
	}
}

// sub takes x from z ≥ x.
func (z nat) sub(x nat) {
	var borrow, difference uint
	for k, word := range z[:len(x)] {
		difference, borrow = bits.Sub(uint(word), uint(x[k]), borrow)
		z[k] = big.Word(difference)
	}
	for k := len(x); borrow != 0; k++ {
		difference, borrow = bits.Sub(uint(z[k]), borrow, 0)
		z[k] = big.Word(difference)
	}
}

// setProduct writes x·y into z, which is len(x) + len(y) words of zero.
func (z nat) setProduct(x, y nat) {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) > 2 && len(x)*len(y) >= longProduct {
		w := borrowInts(x, y)
		copy(z, w.z.Mul(&w.x, &w.y).Bits())
		intPool.Put(w)
		return
	}
	for k, word := range y {
		z[k+len(x)] = z[k:].addMul(x, word)
	}
}

// addMul adds x·y to the first len(x) words of z, and returns the carry.
func (z nat) addMul(x nat, y big.Word) big.Word {
	var carry uint
	z = z[:len(x)]
	for k, word := range x {
		high, low := bits.Mul(uint(word), uint(y))
		low, c := bits.Add(low, uint(z[k]), 0)
		high, _ = bits.Add(high, 0, c)
		low, c = bits.Add(low, carry, 0)
		carry, _ = bits.Add(high, 0, c)
		z[k] = big.Word(low)
	}
	return big.Word(carry)
}

// subMul takes x·y from the first len(x) words of z, and returns the borrow.
func (z nat) subMul(x nat, y big.Word) big.Word {
	var borrow uint
	z = z[:len(x)]
	for k, word := range x {
		high, low := bits.Mul(uint(word), uint(y))
		low, c := bits.Add(low, borrow, 0)
		high, _ = bits.Add(high, 0, c)
		low, c = bits.Sub(uint(z[k]), low, 0)
		borrow, _ = bits.Add(high, 0, c)
		z[k] = big.Word(low)
	}
	return big.Word(borrow)
}

// setQuotient writes x/y into z, of the same length, and returns the remainder.
func (z nat) setQuotient(x nat, y big.Word) big.Word {
	var quotient, rest uint
	z = z[:len(x)]
	for k := len(x) - 1; k >= 0; k-- {
		quotient, rest = bits.Div(rest, uint(x[k]), uint(y))
		z[k] = big.Word(quotient)
	}
	return big.Word(rest)
}

// ints are operands and results for math/big, in reused memory. The operands
// are copies: a slice that math/big has seen could not stay on the stack.
type ints struct{ x, y, z, rest big.Int }

var intPool = sync.Pool{New: func() any { return new(ints) }}

func borrowInts(x, y nat) *ints {
	w := intPool.Get().(*ints)
	w.x.SetBits(append(w.x.Bits()[:0], x...))
	w.y.SetBits(append(w.y.Bits()[:0], y...))
	return w
}

// A scratch is the memory for the steps of one operation. Declared as a local
// variable it lies on the stack, and holds them all up to about 500 bits. Its
// methods return results that are for reading, and may be their arguments.
type scratch struct {
	used  int
	words [72]big.Word
}

// take returns n words of zero.
func (s *scratch) take(n int) nat {
	from := s.used
	if from+n > len(s.words) {
		return make(nat, n)
	}
	s.used += n
	return s.words[from:s.used]
}

func (s *scratch) copyOf(x nat) nat {
	z := s.take(len(x))
	copy(z, x)
	return z
}

func (s *scratch) uint64(n uint64) nat {
	z := s.take(64 / wordBits)
	for k := range z {
		z[k] = big.Word(n >> (k * wordBits))
	}
	return z.norm()
}

// shiftLeft returns x·2^n, for n ≥ 0.
func (s *scratch) shiftLeft(x nat, n int) nat {
	z := s.take(n/wordBits + len(x) + 1)
	z[len(z)-1] = z[n/wordBits:].addMul(x, 1<<(n%wordBits))
	return z.norm()
}

func (s *scratch) mul(x, y nat) nat {
	switch {
	case y.isOne():
		return x
	case x.isOne():
		return y
	}
	z := s.take(len(x) + len(y))
	z.setProduct(x, y)
	return z.norm()
}

// gcd returns the greatest common divisor of x and y, which are not zero.
func (s *scratch) gcd(x, y nat) nat {
	if x.less(y) {
		x, y = y, x
	}
	switch {
	case y.isOne():
		return y
	case x.isPowerOfTwo() || y.isPowerOfTwo():
		return s.shiftLeft(natOne, min(x.trailingZeros(), y.trailingZeros()))
	case len(y) == 1:
		rest := s.take(len(x)).setQuotient(x, y[0])
		return s.uint64(binaryGCD(uint64(y[0]), uint64(rest)))
	}
	w := borrowInts(x, y)
	z := s.copyOf(w.z.GCD(nil, nil, &w.x, &w.y).Bits())
	intPool.Put(w)
	return z
}

// binaryGCD is Stein's algorithm, for a > 0.
func binaryGCD(a, b uint64) uint64 {
	twos := bits.TrailingZeros64(a | b)
	a >>= bits.TrailingZeros64(a)
	for b != 0 {
		b >>= bits.TrailingZeros64(b) & 63
		a, b = min(a, b), max(a, b)-min(a, b)
	}
	return a << twos
}
