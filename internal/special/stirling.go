package special

import (
	"math"

	"github.com/formcheck/formcheck/bigmath"
)

// stirlingSeries returns the sum over 2k ≥ m of
//
//	B_2k / (2k(2k − 1)…(2k − m + 1)) · z^(m − 1 − 2k)
//
// with its remainder, for Re z ≥ 0. It is the tail of the Euler–Maclaurin formula
// for ψ(z) if m = 1, for log Γ(z) if m = 2, and for ζ′(−1, z) if m = 3.
//
// Stopped before the term k, whose power of 1/z is q ≥ 1, the remainder is
//
//	± q / (2k…(2k − m + 1)) · ∫ (B_2k − B̃_2k(t)) / (z + t)^(q+1) dt
//
// over t > 0 (DLMF 2.10.1). The periodic Bernoulli function B̃_2k is at most
// |B_2k|, and |z + t|² ≥ |z|² + t². So the integral is at most 2|B_2k|·|z|^−q·π/2,
// and the remainder at most πq times the term k.
func (c *calc) stirlingSeries(m int, z number) number {
	if negative(z) || z.Re().ContainsZero() && !z.Re().IsZero() {
		return c.fail(bigmath.ErrPrecision)
	}
	inverse, den := c.fraction(z)
	c.discs.quo(inverse, den, inverse)
	square := c.discs.mul(new(disc), inverse, inverse)
	first := (m + 1) / 2
	leading := square
	if m%2 == 0 {
		leading = inverse
	}

	// Find the first term that is negligible, or else the least.
	var weights []*disc
	var term mag
	last, power, shrink := first, leading.upper(), square.upper()
	for previous := infinite; ; last++ {
		if last >= len(weights) {
			weights = c.weights(m, last+8)
			if weights == nil {
				return zero
			}
		}
		term = weights[last].upper().mul(power)
		if term.less(pow2(-c.bits-8)) || !term.less(previous) {
			break
		}
		previous, power = term, power.mul(shrink)
	}

	// In Horner's rule the late terms need few bits.
	bits, sum, short := c.bits, new(disc), new(disc)
	for k := last - 1; k >= first; k-- {
		power = power.quo(shrink)
		c.bits = min(bits, max(32, bits+weights[k].upper().mul(power).exp+8))
		short.complex = square.complex
		c.discs.mul(sum, sum, c.discs.round(short, &square.re, &square.im, square.exp, square.rad))
		c.discs.add(sum, sum, weights[k])
	}
	c.bits = bits
	c.discs.mul(sum, sum, leading)
	return c.number(sum.widen(term.times(math.Pi * float64(2*last+1-m))))
}

// stirlingShift returns an even n for which Stirling's series at z + n reaches
// the precision, where z is not far left of the imaginary axis. The least term
// is about e^(−2π|z|), so |z| ≥ 0.11·bits would do. More is quicker, and far more
// where the Bernoulli numbers grow dear.
func (c *calc) stirlingShift(z number) int {
	reach := 0.2*float64(c.bits) + 4
	if c.bits > 2048 {
		reach = float64(c.bits) * max(1, float64(c.bits)/16384)
	}
	mid := z.Complex128()
	x, y := real(mid), min(math.Abs(imag(mid)), reach)
	n := max(math.Sqrt(reach*reach-y*y), 1) - x
	if n <= 0 || !c.affords(n) {
		return 0
	}
	return 2 * int(math.Ceil(n/2))
}

// stirling returns log Γ(z) for a large z with Re z ≥ 0 (DLMF 5.11.1).
func (c *calc) stirling(z number) number {
	main := c.sub(c.mul(c.sub(z, ratio(1, 2)), c.log(z)), z)
	return c.add(main, c.half(c.logTwoPi()), c.stirlingSeries(2, z))
}

// shiftProduct returns z(z + 1)…(z + n − 1) for an even n. It takes the factors
// in pairs: (z + k)(z + n − 1 − k) = z(z + n − 1) + k(n − 1 − k).
func (c *calc) shiftProduct(z number, n int) *disc {
	d := &c.discs
	num, den := c.fraction(z)
	base, pair, product := new(disc), new(disc), new(disc).setInt(1)
	d.mul(base, num, d.add(base, num, d.mul(base, den, base.setInt(int64(n-1)))))
	d.mul(den, den, den)
	// The pairs are quadratic in k, so two sums lead from each to the next.
	rise, bend := d.mul(new(disc), den, pair.setInt(int64(n-2))), d.mul(new(disc), den, pair.setInt(-2))
	for k := 0; k < n/2 && c.continues(k); k++ {
		d.mul(product, product, base)
		d.add(base, base, rise)
		d.add(rise, rise, bend)
	}
	return d.quo(product, product, d.power(pair, den, n/2))
}

// expDisc returns e^x as a disc, whose exponent has no bounds.
func (c *calc) expDisc(x number) *disc {
	twos := realPart(x) * math.Log2E
	if size := math.Abs(twos); size < rangeBits/2 || size > 1<<40 {
		return c.disc(c.exp(x))
	}
	z := c.disc(c.exp(c.sub(x, c.mul(bigmath.Int(int64(twos)), c.logOf(2)))))
	z.exp, z.rad = z.exp+int64(twos), z.rad.shift(int64(twos))
	return z
}
