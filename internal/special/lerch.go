package special

import (
	"context"
	"math"

	"github.com/formcheck/formcheck/bigmath"
)

// Lerch returns Φ(z, s, a) = Σ z^k·(a + k)^−s, continued with a cut where z ≥ 1.
// The limit on expansions refuses a z near 1, and one far outside the unit
// circle, unless a is 1.
func Lerch(ctx context.Context, p bigmath.Precision, z, s, a bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.lerch(z, s, a) }, z, s, a)
}

func (c *calc) lerch(z, s, a number) number {
	switch w := c.sub(one, z); {
	case z.IsZero():
		return c.pow(a, s.Neg())
	case w.IsZero():
		return c.zeta(s, a)
	case upper(z).less(magOf(quickLerch)):
		return c.lerchSeries(z, s, a)
	case c.plus(a, -1).IsZero():
		return c.quo(c.polylog(s, z), z)
	case w.ContainsZero() || crossesCut(w):
		return c.fail(bigmath.ErrPrecision)
	}
	at := func(a number) number { return c.lerchByDifferences(z, s, a) }
	if crossesCut(a) {
		return at(a)
	}
	value := c.sharpened(a, at, func() number { return c.mul(s.Neg(), c.lerchByDifferences(z, c.plus(s, 1), a)) })
	return realIf(allReal(z, s, a) && positive(a), value)
}

// lerchSeries returns Σ z^k·(a + k)^−s for |z| < 1. Since |log(1 + 1/x)| ≤ 1/Re x,
// the ratio of terms from k = n on is at most |z|·e^(|s|/Re(a + n)).
func (c *calc) lerchSeries(z, s, a number) number {
	fall := -upper(z).log()
	goal := float64(c.useful(z, s, a)) * math.Ln2
	count := max(goal/fall, 2*upper(s).float()/fall, 2) + max(0, -realPart(a))
	count += max(0, -realPart(s)) * math.Log(2*count) / fall
	if !c.affords(count) {
		return zero
	}
	n, d := int(count)+1, &c.discs
	powers := c.inversePowers(s, a, n+1)
	total, power, base, term := new(disc), new(disc).setInt(1), c.disc(z), new(disc)
	for _, x := range powers[:n] {
		d.add(total, total, d.mul(term, x, power))
		d.mul(power, power, base)
	}
	end := c.plus(a.Re(), n)
	if !positive(end) {
		return c.fail(bigmath.ErrPrecision)
	}
	ratio := upper(z).times(math.Exp(upper(s).quo(lower(end)).float()) * slack)
	total.complex = total.complex || !allReal(z, s, a)
	return c.number(total.widen(powers[n].upper().mul(power.upper()).mul(ratio.geometric())))
}

// lerchByDifferences sums n terms, and applies Euler's transformation m times to
// the rest. With f(k) = (x + k)^−s, x = a + n and u = z/(1 − z), that is z^n times
//
//	Σ u^j·Δ^j f(0)/(1 − z) over j < m  +  u^m/Γ(s)·∫ t^(s−1)·e^(−xt)·(e^−t − 1)^m/(1 − z·e^−t) dt
//
// by DLMF 25.14.5. If d is the distance from 1 to the segment between 0 and z, the
// integral is at most Γ(σ + m)/(Re x)^(σ + m)/d, for σ = Re s > −m. The remainder
// is least near m = n/|u|, about |z|^n·e^−m. Where |z| > 1 that need not be small.
func (c *calc) lerchByDifferences(z, s, a number) number {
	w := c.sub(one, z)
	// For 0 ≤ t ≤ 1, |1 − tz| ≥ 1 if Re z ≤ 0, and 2·|1 − tz| ≥ |1 − z| if |z| ≤ 1.
	u, distance := c.quo(z, w), lower(w).shift(-1)
	switch {
	case negative(z):
		distance = unit
	case !upper(z).less(unit):
		distance = lower(z.Im()).quo(upper(z)).times(down * down) // from the whole line
	}
	// With n = 2|u|·m each turn gains log 2e, and the powers of z take some of that back.
	pace := 2 * max(upper(u).float(), 0.5)
	gain := 1 + math.Ln2 - pace*max(0, upper(z).log())
	turns := (float64(c.useful(z, s, a))*math.Ln2+2*modulus(s)+8)/max(gain, 1e-9) + max(0, -realPart(s))
	count := pace*turns + 2*modulus(s) + max(0, -realPart(a))
	if distance.isZero() {
		count = math.Inf(1)
	}
	if !c.affords(count + turns*turns/64) {
		return zero
	}
	n, m := int(count), int(turns)
	defer c.raise(count*max(0, upper(z).log())*math.Log2E + turns*math.Log2(max(pace, 1)) + max(0, -realPart(s))*math.Log2(count))()
	d, f := &c.discs, c.inversePowers(s, a, n+m)
	total, power, term := new(disc), new(disc).setInt(1), new(disc)
	base := c.disc(z)
	for _, x := range f[:n] {
		d.add(total, total, d.mul(term, x, power))
		d.mul(power, power, base)
	}
	d.quo(power, power, c.disc(w))
	base = c.disc(c.quo(z, w))
	for f = f[n:]; len(f) > 0 && c.continues(len(f)); f = f[:len(f)-1] {
		d.add(total, total, d.mul(term, f[0], power))
		d.mul(power, power, base)
		for k := range len(f) - 1 {
			d.add(f[k], f[k].neg(), f[k+1])
		}
	}
	exponent, x := c.plus(s.Re(), m), c.plus(a.Re(), n)
	if !positive(exponent) || !positive(x) {
		return c.fail(bigmath.ErrPrecision)
	}
	integral := c.roughly(func() number {
		return c.mul(w, c.rgamma(s), c.exp(c.sub(c.logGamma(exponent), c.mul(exponent, c.log(x)))))
	})
	return c.widen(c.number(total), power.upper().mul(upper(integral)).quo(distance))
}
