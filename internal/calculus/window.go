package calculus

import (
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
)

// A series that is cut off smoothly, and not at one term, loses nothing of a wave
// of any frequency: the error falls like the transform of the window. So a window
// sums terms like (sin k/k)⁶, whose recurrence is too long to be fitted. What does
// not oscillate leaves a remainder in powers of the width, which is extrapolated.

// windowOrder is how many derivatives of the window vanish at both of its ends.
const windowOrder = 40

// windowed returns the sum under a window that spans that share of the terms. At a
// fraction s of its width the window is (1 − s)^m · Σ C(m − 1 + j, j)·sʲ, over j < m.
func (t *terms) windowed(share float64) number {
	p, order := t.Precision, int64(windowOrder*t.rough()/96)
	bits := uint(t.rough()) + 32
	newFloat := func() *big.Float { return new(big.Float).SetPrec(bits) }
	coefficients := make([]*big.Float, order)
	for j := range order {
		coefficients[j] = newFloat().SetInt(new(big.Int).Binomial(order-1+j, j))
	}
	width := big.NewFloat(share * float64(len(t.values)))
	t.Spend(order * int64(len(t.values)))
	var sum number
	s, rest, weight, spare := newFloat(), newFloat(), newFloat(), newFloat()
	for k, value := range t.values {
		s.Quo(spare.SetInt64(int64(k)), width)
		if rest.Sub(big.NewFloat(1), s); rest.Sign() <= 0 {
			break
		}
		weight.SetInt64(0)
		for j := order - 1; j >= 0; j-- {
			weight.Add(spare.Mul(weight, s), coefficients[j])
		}
		for n := order; n > 0; n >>= 1 {
			if n&1 == 1 {
				weight.Set(spare.Mul(weight, rest))
			}
			rest.Set(spare.Mul(rest, rest))
		}
		sum = p.Add(sum, p.Mul(value, bigmath.Float(weight, nil)))
	}
	return centre(p, sum)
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
