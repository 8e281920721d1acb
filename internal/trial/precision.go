package trial

import (
	"math"
	"math/big"
)

const (
	// guardBits absorb the rounding errors of a typical formula, so that the
	// first precision is mostly the last.
	guardBits = 64
	// leastZeroCeiling is the precision at which sides that still contain zero
	// are taken to be zero, to an absolute bound.
	leastZeroCeiling = 2048
	// leastCeiling is the precision at which all else is undecided.
	leastCeiling = 32768
)

// Ladder is the precisions, in bits, that are tried for some number of digits.
type Ladder struct{ Start, ZeroCeiling, Ceiling uint }

// NewLadder returns the precisions for that many digits.
func NewLadder(digits int) Ladder {
	start := (uint(digits)*10/3 + guardBits + 63) / 64 * 64
	return Ladder{start, max(leastZeroCeiling, 2*start), max(leastCeiling, 2*start)}
}

// Next returns the precision to try after bits. Sides that look like zero go
// straight to their ceiling.
func (l Ladder) Next(bits uint, looksZero bool) uint {
	if bits >= l.ZeroCeiling {
		return min(2*bits, l.Ceiling)
	}
	if looksZero {
		return l.ZeroCeiling
	}
	return min(2*bits, l.ZeroCeiling)
}

// tolerance returns a lower bound of 10^-digits.
func tolerance(digits int) *big.Float {
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(digits)), nil)
	return new(big.Float).SetPrec(64).SetMode(big.ToZero).Quo(big.NewFloat(1), new(big.Float).SetInt(power))
}

// goal is some digits, with what it takes to decide a point to them.
type goal struct {
	Ladder
	digits  int
	allowed *big.Float // see tolerance
}

// lowered returns the ladder for what is dear, whose cost grows faster than the square
// of the precision.
func (l Ladder) lowered() Ladder {
	return Ladder{l.Start, 2 * l.Start, max(2*leastZeroCeiling, 4*l.Start)}
}

func (t *trial) goalOf(digits int) goal {
	ladder := NewLadder(digits)
	if t.isDear {
		ladder = ladder.lowered()
	}
	if most := t.effort.MaxBits; most > 0 {
		most = max(most, 2*ladder.Start)
		ladder.ZeroCeiling, ladder.Ceiling = min(ladder.ZeroCeiling, most), min(ladder.Ceiling, most)
	}
	return goal{ladder, digits, tolerance(digits)}
}

// digitsOf returns about how many decimal digits so many bits are.
func digitsOf(bits int) int { return int(float64(bits) * math.Ln2 / math.Ln10) }
