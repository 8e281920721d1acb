package bigmath

import (
	"math"
	"math/big"
	"math/bits"
)

// Quotients and roots are found word by word, as by hand. Each word is guessed
// from the leading ones, never too low, and is then lowered until what remains
// is not negative (Knuth, TAOCP 4.3.1).

const maxWord = ^big.Word(0)

// guessWord returns (high, low)/top, or the largest word if that is less.
func guessWord(high, low, top big.Word) big.Word {
	if high >= top {
		return maxWord
	}
	q, _ := bits.Div(uint(high), uint(low), uint(top))
	return big.Word(q)
}

// quo returns the floor of x/y, and whether nothing remains.
func (s *scratch) quo(x, y nat) (z nat, exact bool) {
	n := len(y)
	switch {
	case y.isOne():
		return x, true
	case len(x) < n:
		return nil, len(x) == 0
	case n == 1:
		z = s.take(len(x))
		exact = z.setQuotient(x, y[0]) == 0
		return z.norm(), exact
	case n*(len(x)-n) >= 2*longProduct:
		w := borrowInts(x, y)
		w.z.QuoRem(&w.x, &w.y, &w.rest)
		z, exact = s.copyOf(w.z.Bits()), w.rest.Sign() == 0
		intPool.Put(w)
		return z, exact
	}
	// With the highest bit of y set, a guess is at most 2 too high.
	factor := big.Word(1) << bits.LeadingZeros(uint(y[n-1]))
	divisor, rest := s.take(n), s.take(len(x)+1)
	divisor.addMul(y, factor)
	rest[len(x)] = rest.addMul(x, factor)
	for k := len(x) - n; k >= 0; k-- {
		q := guessWord(rest[k+n], rest[k+n-1], divisor[n-1])
		for top := rest[k+n] - rest[k:].subMul(divisor, q); top != 0; q-- {
			top += rest[k:].addMul(divisor, 1)
		}
		rest[k+n] = q
	}
	return rest[n:].norm(), len(rest[:n].norm()) == 0
}

// twiceRoot returns twice the floor of √x, and whether x is a square. It needs an
// even number of words, with one of the two highest bits set.
func (s *scratch) twiceRoot(x nat) (z nat, exact bool) {
	n := len(x) / 2
	rest := append(s.take(2*n + 2)[:0], x...)[:2*n+2]
	z = s.take(n + 1)
	for k := n - 1; k >= 0; k-- {
		var q big.Word
		if k == n-1 {
			q = guessRoot(x[2*n-1], x[2*n-2])
		} else {
			half := func(x nat, j int) big.Word { return x[j+1]<<(wordBits-1) | x[j]>>1 }
			q = guessWord(half(rest, k+n), half(rest, k+n-1), half(z, n-1))
		}
		// A root r that gains the word q has a square that is larger by (2r + q)·q.
		head, part := z[k:], rest[2*k:]
		head[0] = q
		top := part[len(head)] - part.subMul(head, q)
		head.add(nat{q})
		for top != 0 {
			head.sub(natOne)
			top += part.addMul(head, 1)
			head.sub(natOne)
		}
		part[len(head)] = 0
	}
	return z, len(rest.norm()) == 0
}

// guessRoot returns at least the floor of the root of (high, low), by one step
// of Newton's method, which never falls short.
func guessRoot(high, low big.Word) big.Word {
	const ceiling = (1 - 0x1p-50) * (1 << wordBits)
	start := big.Word(min(math.Sqrt(float64(high))*(1<<(wordBits/2)), ceiling))
	if high >= start {
		return maxWord
	}
	other := guessWord(high, low, start)
	return start/2 + other/2 + start&other&1
}
