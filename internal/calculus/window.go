package calculus

import (
	"github.com/formcheck/formcheck/bigmath"
)

// A series that is cut off smoothly, and not at one term, loses nothing of a wave
// of any frequency: the error falls like the transform of the window. So a window
// sums terms like (sin k/k)⁶, whose recurrence is too long to be fitted. What does
// not oscillate leaves a remainder in powers of the width, which is extrapolated.

// windowOrder is how many derivatives of the window vanish at both of its ends.
const windowOrder = 40

// windowed returns the mean of the partial sums over that share of the terms. At a
// fraction s of this width, a sum has the weight (s·(1 − s))^order.
func (t *terms) windowed(share float64) number {
	p, order := t.Precision, int(windowOrder*t.rough()/96)
	t.Spend(16 * int64(len(t.sums)))
	width := share * float64(len(t.sums))
	var sum, total number
	for k := 1; float64(k) < width; k++ {
		weight, base := bigmath.Int(1), p.Mul(float(float64(k)), float(width-float64(k)))
		for n := order; n > 0; n >>= 1 {
			if n&1 == 1 {
				weight = p.Mul(weight, base)
			}
			base = p.Mul(base, base)
		}
		sum, total = p.Add(sum, p.Mul(weight, t.sums[k-1])), p.Add(total, weight)
	}
	return centre(p, quo(p, sum, total))
}

// oscillates reports whether the later terms rise and fall.
func (t *terms) oscillates() bool {
	p, turns, last := t.Precision, 0, 0
	for k := len(t.values) / 2; k < len(t.values)-1 && turns < 3; k++ {
		if sign := side(p, p.Sub(t.values[k+1], t.values[k])); sign != last && sign != 0 {
			turns, last = turns+1, sign
		}
	}
	return turns == 3
}

// extrapolateWindows fits the sums under windows whose widths are in a fixed ratio.
// The step from one to the next is then in proportion to the remainder. It returns
// the fits to the widest windows and to the narrowest.
func (t *terms) extrapolateWindows() (wide, narrow number, ok bool) {
	// Powers of this ratio are exact in a float64, times any number of terms.
	const count, ratio = 13, 0.875
	p := t.Precision + 64
	shares, sums := []float64{1}, []number{t.windowed(1)}
	for k := 1; k < count; k++ {
		shares = append(shares, shares[k-1]*ratio)
		sums = append(sums, t.windowed(shares[k]))
	}
	fit := func(from, to int) (number, bool) {
		var rows [][]number
		for k := from; k < to; k++ {
			row := []number{p.Sub(sums[k], sums[k+1])}
			for len(row) < to-from-1 {
				row = append(row, quo(p, row[len(row)-1], float(shares[k])))
			}
			rows = append(rows, append(row, sums[k]))
		}
		return t.eliminate(rows)
	}
	wide, okWide := fit(0, count-2)
	narrow, okNarrow := fit(2, count-1)
	return wide, narrow, okWide && okNarrow
}
