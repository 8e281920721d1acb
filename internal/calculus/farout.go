package calculus

import (
	"math"
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
)

// Acceleration reads a few hundred terms, and would give (−1)ᵏ·(1 + 100/k) a sum. So
// terms are also looked at far out, at k = 2^exponent, wherever they can be had.

// The exponents of the far looks. Those past remote are taken while the terms still matter.
const distant, remote = 34, 68

// lookExponents starts with near + 1 and near + 2.
func lookExponents(near uint) []uint {
	exponents := []uint{near + 1, near + 2}
	for _, exponent := range []uint{near + 3, near + 4, near + 5, near + 8} {
		// A polynomial of a higher degree is slow to evaluate.
		if exponent <= 14 {
			exponents = append(exponents, exponent)
		}
	}
	return append(exponents, distant, remote, 2*remote, 2*remote+distant)
}

// A look is what a few terms show, from k = 2^exponent on.
type look struct {
	exponent uint
	isKnown  bool    // they could be computed
	height   float64 // their size
	// If they have a part that varies slowly, share is the size of k times that, and
	// otherwise it is unlimited.
	share float64
	// power is the α of the law k^α that the terms follow here, without an alternating part.
	power       number
	hasVanished bool // that far below any power
}

// nearExponent is that of the last power of 2 among the terms that are summed.
func (t *terms) nearExponent() uint { return uint(math.Log2(float64(len(t.values)))) }

// lookFarOut checks that terms far out are smaller than recent, and keep falling. A
// part that does not oscillate must fall faster than 1/k.
func (t *terms) lookFarOut(recent float64, hasFaded bool) error {
	if t.far == nil {
		return nil
	}
	negligible := t.tolerance(t.rough())
	if hasFaded {
		recent = negligible
	}
	near := t.nearExponent()
	last, isLevel := look{exponent: near, height: unlimited, share: unlimited}, false
	var doublings []float64 // the heights from 2^(near + 1) on
	for _, exponent := range lookExponents(near) {
		here := t.look(exponent)
		if !here.isKnown && turnsAround(doublings, near+1) {
			return unsettled("the terms of this %s fall ever more slowly, as those of an asymptotic series do", t.what)
		}
		if !here.isKnown {
			break
		}
		if exponent <= near+5 && here.height > nothing {
			doublings = append(doublings, here.height)
		}
		// Terms that have just been summed may be neighbours of the first look.
		if exponent == near+1 {
			continue
		}
		isLevel = here.height > last.height-leastFall*float64(exponent-last.exponent)
		persists := here.height > last.height-leastFall || here.share < unlimited && here.share > last.share-leastFall
		switch {
		case exponent >= remote && persists:
			return diverges(t.what, t.place)
		case here.height > recent+1 && exponent != distant:
			return unsettled("the terms of this %s rise again", t.what)
		}
		if exponent >= remote && here.height < negligible && (here.share == unlimited || here.share < negligible) {
			break
		}
		if here.height > nothing {
			last = here
		}
	}
	if isLevel {
		return unsettled("the terms of this %s level off", t.what)
	}
	return nil
}

// followPower checks that terms which fall like a power do so for as long as they
// matter. With a small ε, a fit takes e^(−εk)/k^s or cos(εk)/k^s for a series in ε, and
// misses the part ε^(s−1) of the sum. The result is true if a power could not be followed.
func (t *terms) followPower() (isLost bool, err error) {
	if t.far == nil {
		return false, nil
	}
	near := t.nearExponent()
	first, second, last := t.look(near), t.look(near+1), t.look(near+2)
	if !last.isKnown || !second.isKnown || !first.isKnown {
		return true, nil
	}
	drift := math.Exp2(max(t.distance(first.power, second.power), t.distance(second.power, last.power)))
	if drift > 0.25 {
		return false, nil
	}
	// A logarithm moves the power by about ten times its drift, all the way out.
	steepest := math.Exp2(size(last.power)) + 16*drift + 0.1
	for _, exponent := range lookExponents(near)[2:] {
		if last.height+float64(last.exponent) < t.tolerance(t.rough()) {
			break
		}
		last = t.look(exponent)
		switch {
		case !last.isKnown:
			return true, nil
		case last.hasVanished || math.Exp2(certainSize(last.power)) > steepest:
			return false, unsettled("the terms of this %s change their law far out", t.what)
		}
	}
	return false, nil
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

func (t *terms) look(exponent uint) look {
	if t.looks == nil {
		t.looks = map[uint]look{}
	}
	if _, isTaken := t.looks[exponent]; !isTaken {
		t.looks[exponent] = t.takeLook(exponent)
	}
	return t.looks[exponent]
}

func (t *terms) takeLook(exponent uint) look {
	var block [5]number
	p, k := t.Precision, bigmath.Rational(new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), exponent)), nil)
	l := look{exponent: exponent, height: nothing, share: unlimited}
	for j := range block {
		var err error
		block[j], err = t.far(p.Add(k, bigmath.Int(int64(j))))
		if err != nil {
			return l
		}
		l.height = max(l.height, certainSize(block[j]))
	}
	// Neighbours may all lie in the trough of a slow wave.
	for j := int64(1); j <= 10 && exponent >= distant; j++ {
		if y, err := t.far(p.Add(k, bigmath.Int(37*j*j*j))); err == nil {
			l.height = max(l.height, certainSize(y))
		}
	}
	// Binomial means take an alternating part away.
	for range 3 {
		for j := range len(block) - 1 {
			block[j] = p.Add(block[j], block[j+1])
		}
	}
	step := p.Sub(block[1], block[0])
	if size(step) < size(block[0])-12 {
		l.share = size(block[0]) + float64(exponent)
	}
	l.power = quo(p, p.Mul(step, p.Add(k, bigmath.Int(int64(t.offset)))), block[0])
	l.isKnown, l.hasVanished = true, size(block[0]) < t.scale()-8*float64(p)
	return l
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
