package calculus

import (
	"errors"
	"math"

	"github.com/formcheck/formcheck/bigmath"
)

// accelerate estimates the sum of a series. Acceleration gives a value to many a
// divergent series too, so one counts only if the terms are seen to fall, also far
// out, and the partial sums to approach it.
func (t *terms) accelerate() (number, error) {
	var best number
	bestError, isFalling := unlimited, false
	n := max(t.first, 4*t.least)
	for n += n * t.Method / 6; ; n = n * 10 / 3 {
		hasFaded, err := t.extendUnlessFaded(n)
		if err != nil {
			return best, err
		}
		n = len(t.values)
		recent := largest(t.sizes[n/2:])
		isFalling = hasFaded || recent < largest(t.sizes[n/4:n/2])-leastFall
		// Terms that have yet to fall may rise further out.
		if err := t.lookFarOut(recent, hasFaded); err != nil && (isFalling || errors.Is(err, ErrDiverges)) {
			return best, err
		}
		if hasFaded {
			return widen(t.sum(), t.tolerance(t.rough()), t.sum().IsReal()), nil
		}
		if !isFalling && n > 2*shortTerms && t.keepsGrowing() {
			return best, unsettled("the terms of this %s keep growing", t.what)
		}
		isLast := n*10/3 > max(t.last, min(16*t.least, maxTerms))
		if isFalling && !t.isIrregular {
			isLost, err := t.followPower()
			if err != nil {
				return best, err
			}
			value, errorSize := t.extrapolate(isLost)
			if errorSize < bestError {
				best, bestError = value, errorSize
			} else if isLost && n > 2*shortTerms && t.nearlyFits(value, errorSize) {
				isLast = true // what spoils the fit grows with k
			}
		}
		scale := max(size(best), t.scale())
		if bestError <= scale-t.agreement() || isLast && !t.isStrict && bestError <= scale-t.leastBits() {
			return widen(best, max(bestError+2, noise(t.sum())+2, scale-t.rough()), t.sum().IsReal()), nil
		}
		if isLast {
			break
		}
	}
	if !isFalling && !t.isIrregular {
		return best, diverges(t.what, t.place)
	}
	return best, unsettled("this %s converges too slowly or too irregularly, if at all", t.what)
}

// keepsGrowing reports whether more terms are not worth their cost: they have grown
// vastly, or they grow like a steady power and are too dear to be had far out.
func (t *terms) keepsGrowing() bool {
	n := len(t.sizes)
	earliest, earlier, recent := largest(t.sizes[n/8:n/4]), largest(t.sizes[n/4:n/2]), largest(t.sizes[n/2:])
	isSteady := recent-earlier > 0.2 && math.Abs(recent-2*earlier+earliest) < 0.1
	return recent > largest(t.sizes[:n/8])+t.rough() || isSteady && t.far != nil && !t.look(distant).isKnown
}

// leastFall is by how many bits a size must fall while the index doubles.
const leastFall = 0.02

// extendUnlessFaded computes n terms, or stops where they have fallen steeply to nothing.
func (t *terms) extendUnlessFaded(n int) (hasFaded bool, err error) {
	for count := len(t.values); ; count = min(n, count+1+count/16) {
		if err := t.extend(count); err != nil {
			return false, err
		}
		if count >= max(8, t.least) {
			block := max(3, count/4)
			recent, earlier := largest(t.sizes[count-block:]), largest(t.sizes[count-2*block:count-block])
			// A few zeros are no sign of an end.
			isSteep := recent < earlier-2 && recent > nothing || recent == nothing && count >= t.first
			if isSteep && recent+math.Log2(float64(count)) < t.tolerance(t.rough()+8) || t.scale() == nothing && isSteep {
				return true, nil
			}
		}
		if count >= n {
			return false, nil
		}
	}
}

// extrapolate returns the best that two independent fits agree on, and how well.
// isLost says that the terms could not be followed far out.
func (t *terms) extrapolate(isLost bool) (best number, bestError float64) {
	bestError = unlimited
	goal := max(size(t.sum()), t.scale()) - t.agreement()
	consider := func(first, second number, ok bool) (isGood bool) {
		if difference := t.distance(first, second); ok && difference < bestError && t.approaches(first) {
			best, bestError = first, difference
		}
		return bestError <= goal
	}
	s := t.withoutZeros()
	for order := 1; order <= maxOrder; order++ {
		first, okFirst := s.levinSidi(order, 0)
		second, okSecond := s.levinSidi(order, 1)
		if consider(first, second, okFirst && okSecond) {
			return best, bestError
		}
		// A fit that is on its way wants more terms, and no other model.
		if bestError <= goal+t.agreement()/2 && len(t.values)*10/3 <= t.last {
			return best, bestError
		}
		// Then all that shows of a slow e^(−εk) is that a plain power nearly fits.
		if isLost && order == 1 && t.nearlyFits(best, bestError) {
			return best, bestError
		}
		// Windows are cheaper than the higher orders, if the terms only oscillate.
		if order == 2 && t.oscillates() && consider(t.windowed(1), t.windowed(0.9), true) {
			return best, bestError
		}
	}
	if len(t.values) >= 4*windowOrder && t.oscillates() {
		consider(t.extrapolateWindows())
	}
	return best, bestError
}

// nearlyBits is more than the bits of the remainder that two plain fits to a logarithm share.
const nearlyBits = 18

func (t *terms) nearlyFits(value number, errorSize float64) bool {
	return errorSize < t.distance(value, t.sum())-nearlyBits && !t.oscillates()
}

// approaches reports whether the partial sums come nearer to value.
func (t *terms) approaches(value number) bool {
	farthest := func(sums []number) float64 {
		most := nothing
		for k := 0; k < len(sums); k += 1 + len(sums)/97 {
			most = max(most, t.distance(sums[k], value))
		}
		return most
	}
	n := len(t.sums)
	return farthest(t.sums[n/2:]) < farthest(t.sums[n/4:n/2])-leastFall
}

// A sequence is partial sums with their last terms, from the variable's value start on.
type sequence struct {
	Solver
	start, length int
	regular       int // no fit reads what comes before, since it could absorb a stray term
	// at returns the partial sum number k and the term that ends it.
	at func(k int) (sum, term number, ok bool)
}

func (t *terms) withoutZeros() sequence {
	var kept []int
	regular := 0
	for k, value := range t.values {
		if !value.IsZero() {
			kept = append(kept, k)
		}
		if k < t.least {
			regular = len(kept)
		}
	}
	return sequence{t.Solver, 1 + t.offset*len(kept)/len(t.values), len(kept), regular, func(k int) (sum, term number, ok bool) {
		return t.sums[kept[k]], t.values[kept[k]], true
	}}
}

// maxOrder is the longest recurrence that terms are taken to obey.
const maxOrder = 4

// levinSidi is the d-transformation of Levin and Sidi. If the terms a obey a linear
// recurrence of that order, whose coefficients expand in powers of the index y,
// the remainder is Σ y^(j+1)·Δʲa · (a series in 1/y), over j below the order. The
// first order covers powers, alternating and geometric terms; the next ones
// logarithms, sines and orthogonal polynomials. Order 0 is Richardson's method,
// for a remainder that is a series in 1/y. The variant picks other samples.
func (s sequence) levinSidi(order, variant int) (number, bool) {
	p := s.Precision + 64
	powers := int(s.rough()/5.3*[...]float64{1, 1, 0.8, 0.65, 0.55}[order]) - variant
	high := s.length - 1 - order - variant*s.length/9
	low := max(high/7, s.regular)
	groups := max(1, order)
	powers = min(powers, (high-low)/groups)
	if powers < 3 {
		return number{}, false
	}
	var rows [][]number
	for _, k := range spread(low+s.start, high+s.start, groups*powers+1) {
		y := bigmath.Int(int64(k))
		inverse := p.Round(quo(p, bigmath.Int(1), y))
		sum, _, ok := s.at(k - s.start)
		differences := make([]number, order)
		for j := range differences {
			var isKnown bool
			_, differences[j], isKnown = s.at(k - s.start + j)
			ok = ok && isKnown
		}
		if !ok {
			return number{}, false
		}
		var row []number
		leading, scale := inverse, y
		for j := range groups {
			if order > 0 {
				leading, scale = p.Mul(scale, differences[0]), p.Mul(scale, y)
			}
			for range powers {
				row, leading = append(row, leading), p.Mul(leading, inverse)
			}
			for i := range order - 1 - j {
				differences[i] = p.Sub(differences[i+1], differences[i])
			}
		}
		rows = append(rows, append(row, sum))
	}
	return s.eliminate(rows)
}

// spread returns count distinct integers from low to high, in about equal ratios.
// Samples that lie close together would amplify noise.
func spread(low, high, count int) []int {
	places := make([]int, count)
	for j := range places {
		ideal := float64(low) * math.Pow(float64(high)/float64(low), float64(j)/float64(count-1))
		places[j] = min(int(ideal+0.5), high-(count-1-j))
		if j > 0 {
			places[j] = max(places[j], places[j-1]+1)
		}
	}
	return places
}
