package bigmath

import (
	"math/bits"
	"sync"
	"sync/atomic"
)

// Constants and tables are computed when they are first needed. Each precision
// is served from its own entry, and not from the best known, which keeps results
// independent of history.

// A constant holds a number to 2^k bits at index k.
type constant [bits.UintSize]struct {
	once  sync.Once
	value *scalar
}

func (c *constant) at(r reals, compute func(reals) *scalar) *scalar {
	k := bits.Len(uint(r) + 8)
	entry := &c[k]
	entry.once.Do(func() { entry.value = compute(1 << k) })
	return r.round(entry.value)
}

const (
	// tableBits is the precision up to which tables shrink the argument of an
	// elementary function. Beyond it, the argument is halved again and again.
	tableBits = 1024
	// A function has two tables, of steps 2^−stepBits and 2^−gridBits.
	stepBits = 8
	gridBits = 2 * stepBits
	steps    = 1 << stepBits
)

// A table holds f(k/2^stepBits) and f(k/2^gridBits) for 0 ≤ k ≤ steps, in one
// row for every 64 bits of precision.
type table [tableBits/64 + 1]atomic.Pointer[tableRow]

type tableRow [2][steps + 1]atomic.Pointer[Number]

// at returns f(k/2^shift) to at least r bits, where shift is stepBits or gridBits.
func (t *table) at(r reals, k, shift int64, f func(reals, *scalar) Number) Number {
	level := (r + 63) / 64
	if t[level].Load() == nil {
		t[level].CompareAndSwap(nil, new(tableRow))
	}
	entry := &t[level].Load()[shift/gridBits][k]
	if entry.Load() == nil {
		p := Precision(64 * level)
		value := p.trim(f(p.guarded().reals(), gridPoint(k, shift)))
		entry.Store(&value)
	}
	return *entry.Load()
}

// gridPoint returns k/2^shift, for a k ≥ 0 of a few bits.
func gridPoint(k, shift int64) *scalar { return magUp(uint64(k), -shift).point() }

// gridIndex returns about |x|·2^shift, rounded down, for |x| < 2.
func (x *scalar) gridIndex(shift int64) int64 {
	size := x.lower()
	return int64(size.man >> min(63, max(0, magBits-size.exp-shift)))
}
