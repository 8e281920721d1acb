package calculus

import (
	"math"
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
)

// Acceleration reads a few hundred terms, and would give (−1)ᵏ·(1 + 100/k) a sum. So
// terms are also looked at far out, at k = 2^exponent, wherever they can be had.

// The exponents of the last two looks.
const distant, farthest = 34, 68

// lookFarOut checks that terms far out are smaller than recent, and keep falling. A
// part that does not oscillate must fall faster than 1/k.
func (t *terms) lookFarOut(recent float64, hasFaded bool) error {
	if t.far == nil {
		return nil
	}
	if hasFaded {
		recent = t.tolerance(t.rough())
	}
	near := uint(math.Log2(float64(len(t.values))))
	lastHeight, lastShare, lastExponent, isLevel := unlimited, unlimited, near, false
	var doublings []float64 // the heights from 2^(near + 1) on
	for _, exponent := range []uint{near + 1, near + 2, near + 3, near + 4, near + 5, near + 8, distant, farthest} {
		if exponent < distant && exponent > max(near+2, 14) {
			continue // a polynomial of such a degree is slow to evaluate
		}
		height, share, ok := t.farBlock(exponent)
		if !ok && turnsAround(doublings, near+1) {
			return unsettled("the terms of this %s fall ever more slowly, as those of an asymptotic series do", t.what)
		}
		if !ok {
			break
		}
		if exponent <= near+5 {
			doublings = append(doublings, height)
		}
		// Terms that have just been summed may be neighbours of the first look.
		if exponent == near+1 {
			continue
		}
		isLevel = height > lastHeight-leastFall*float64(exponent-lastExponent)
		switch {
		case exponent == farthest && (height > lastHeight-leastFall || share < unlimited && share > lastShare-leastFall):
			return diverges(t.what, t.place)
		case height > recent+1 && exponent != distant:
			return unsettled("the terms of this %s rise again", t.what)
		}
		if height > nothing {
			lastHeight, lastShare, lastExponent = height, share, exponent
		}
	}
	if isLevel {
		return unsettled("the terms of this %s level off", t.what)
	}
	return nil
}

// turnsAround reports whether terms, whose sizes at k = 2^first, 2^(first + 1), … are given,
// hold a factor like k!. The ratio of two neighbours then doubles whenever k does.
func turnsAround(heights []float64, first uint) bool {
	last := len(heights) - 1
	if last < 3 {
		return false
	}
	slope := func(j int) float64 { return math.Ldexp(heights[j]-heights[j-1], 1-j-int(first)) }
	earlier, later := slope(last-1)-slope(last-2), slope(last)-slope(last-1)
	return later > 0.4 && later > 0.8*earlier
}

// certainSize is that of a value that stands well above its noise, and otherwise nothing.
func certainSize(x number) float64 {
	if noise(x) < size(x)-8 {
		return size(x)
	}
	return nothing
}

// farBlock returns the size of a few terms from k = 2^exponent on. If they have a part
// that varies slowly, share is the size of k times that, and otherwise it is unlimited.
func (t *terms) farBlock(exponent uint) (height, share float64, ok bool) {
	var block [5]number
	p, k := t.Precision, bigmath.Rational(new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), exponent)), nil)
	height = nothing
	for j := range block {
		var err error
		block[j], err = t.far(p.Add(k, bigmath.Int(int64(j))))
		if err != nil {
			return 0, 0, false
		}
		height = max(height, certainSize(block[j]))
	}
	// Neighbours may all lie in the trough of a slow wave.
	for j := int64(1); j <= 10 && exponent >= distant; j++ {
		if y, err := t.far(p.Add(k, bigmath.Int(37*j*j*j))); err == nil {
			height = max(height, certainSize(y))
		}
	}
	// Binomial means take an alternating part away.
	for range 3 {
		for j := range len(block) - 1 {
			block[j] = p.Add(block[j], block[j+1])
		}
	}
	if t.distance(block[0], block[1]) < size(block[0])-12 {
		return height, size(block[0]) + float64(exponent), true
	}
	return height, unlimited, true
}

// keepsFalling is lookFarOut for a wave whose period changes. The integral between two
// zeros is about the amplitude over the frequency, which is max |f|²/max |f′|.
func (w wave) keepsFalling() bool {
	p := w.Precision
	panel := func(exponent float64) float64 {
		height, slope, step := nothing, nothing, dyadic(exponent-float64(p)/2)
		for j := range 16 {
			y := p.Mul(dyadic(exponent), float(1+float64(j*j)/317))
			here, errHere := w.at(y)
			next, errNext := w.at(p.Add(y, step))
			if errHere == nil && errNext == nil {
				height, slope = max(height, certainSize(here)), max(slope, certainSize(p.Sub(next, here))-size(step))
			}
		}
		return 2*height - slope
	}
	near, far := panel(12), panel(distant)
	return far < near-1 || math.IsNaN(far-near) || math.IsInf(far, 0)
}
