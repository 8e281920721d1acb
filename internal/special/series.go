package special

import (
	"math/bits"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
)

// A series is the sum over k ≥ 0 of t_k = ∏(a)_k / ∏(b)_k · z^k. The k! of a
// hypergeometric function is one more b, which is 1.
type series struct {
	a, b []number
	z    number
}

// hypergeometric returns the series of pFq(a; b; z).
func hypergeometric(a, b []number, z number) series {
	return series{a, append(slices.Clip(b), one), z}
}

func list(xs ...number) []number { return xs }

// addToEach returns the xs with y added to each.
func (c *calc) addToEach(xs []number, y number) []number {
	sums := make([]number, len(xs))
	for k, x := range xs {
		sums[k] = c.add(x, y)
	}
	return sums
}

// factors is a product of parameters plus k, times a constant. Each is a fraction
// whose denominator is its step, and is left out. Short ones need no discs.
type factors struct {
	constant *disc
	long     []struct{ value, step *disc }
	short    []struct{ value, step int64 }
}

// ratios runs through t_(k+1)/t_k = above/below. For short rational parameters
// both are short integers, so that a term costs no long multiplication.
type ratios struct {
	*discs
	a, b                factors
	above, below, spare disc
}

func (c *calc) ratios(s series) *ratios {
	r := &ratios{discs: &c.discs}
	r.a.constant, r.b.constant = c.fraction(s.z)
	c.include(s.a, &r.a, &r.b)
	c.include(s.b, &r.b, &r.a)
	return r
}

// include makes factors of parameters, and moves their denominators to the other side.
func (c *calc) include(parameters []number, into, other *factors) {
	// No series is so long that value + k·step then outgrows 62 bits.
	const shortBits = 24
	for _, x := range parameters {
		value, step := c.fraction(x)
		c.discs.mul(other.constant, other.constant, step)
		if !value.complex && value.rad.isZero() && value.exp == 0 && max(value.length(), step.length()) <= shortBits {
			into.short = append(into.short, struct{ value, step int64 }{value.re.Int64(), step.re.Int64()})
		} else {
			into.long = append(into.long, struct{ value, step *disc }{value, step})
		}
	}
}

// next sets above and below for the present k, and moves on.
func (r *ratios) next() {
	r.multiplyOut(&r.above, &r.a)
	r.multiplyOut(&r.below, &r.b)
}

func (r *ratios) multiplyOut(z *disc, f *factors) {
	length := func(n int64) int { return bits.Len64(uint64(max(n, -n))) }
	product, word := f.constant, int64(1)
	for k := range f.short {
		x := &f.short[k]
		if length(word)+length(x.value) > 62 {
			product, word = r.mul(z, product, r.spare.setInt(word)), 1
		}
		word *= x.value
		x.value += x.step
	}
	r.mul(z, product, r.spare.setInt(word))
	for _, x := range f.long {
		r.mul(z, z, x.value)
		r.add(x.value, x.value, x.step)
	}
}

// advance turns t_k into t_(k+1), with that many bits.
func (r *ratios) advance(term *disc, precision int64) {
	r.next()
	full := r.bits
	r.bits = min(full, max(precision, roughBits))
	r.mul(term, term, &r.above)
	if !term.isZero() {
		r.quo(term, term, &r.below)
	}
	r.bits = full
}

// harmonicStep adds Σ 1/(a + k) − Σ 1/(b + k) to a weight, and returns the sum
// of the moduli of those fractions.
func (r *ratios) harmonicStep(weight *disc) (size mag) {
	for _, f := range []*factors{&r.a, &r.b} {
		include := func(step, value *disc) {
			r.add(weight, weight, r.quo(&r.spare, step, value))
			size = size.add(r.spare.upper())
		}
		for _, x := range f.short {
			include(r.above.setInt(x.step), r.below.setInt(x.value))
		}
		for _, x := range f.long {
			include(x.step, x.value)
		}
		weight.neg() // twice in all, around the terms of b
	}
	return size
}

// decay bounds |t_(k+1)/t_k| for all k ≥ n. If Re(b + n) > 0 then |b + k| grows
// with k, and so |a + k|/|b + k| ≤ 1 + |a − b|/|b + n|. Each a is paired with a
// b in this way, and the other b give 1/|b + n|.
func (c *calc) decay(s series, n int) mag {
	bound := upper(s.z)
	for k, b := range s.b {
		moved := c.plus(b, n)
		if !positive(moved) {
			return infinite
		}
		if k < len(s.a) {
			bound = bound.mul(unit.add(upper(c.sub(s.a[k], b)).quo(lower(moved))))
		} else {
			bound = bound.quo(lower(moved))
		}
	}
	return bound
}

// sum returns the sum of a series with no more a than b. From t_n on it is at
// most |t_n|/(1 − ρ), where ρ is the decay.
func (c *calc) sum(s series) number { return c.weightedSum(s, nil) }

// digammaSum returns Σ t_k·(offset + Σψ(a + k) − Σψ(b + k)).
func (c *calc) digammaSum(s series, offset number) number {
	for _, a := range s.a {
		offset = c.add(offset, c.digamma(a))
	}
	for _, b := range s.b {
		offset = c.sub(offset, c.digamma(b))
	}
	return c.weightedSum(s, c.disc(offset))
}

// weightedSum is sum if the weight is nil, and otherwise digammaSum with that
// first weight w_0. Once every a + n and b + n lies in the right half plane, the
// steps of the weight stay below the bound δ on the n-th. So the tail is at
// most Σ |t_n|·ρ^j·(|w_n| + jδ) ≤ |t_n|·(|w_n|/(1 − ρ) + δ/(1 − ρ)²).
func (c *calc) weightedSum(s series, weight *disc) number {
	if len(s.a) == len(s.b) && !upper(s.z).less(unit) {
		return c.fail(bigmath.ErrPrecision)
	}
	r := c.ratios(s)
	term, total, weighted := new(disc).setInt(1), new(disc), new(disc)
	peak, nextTry := unit, 0
	for k := 0; c.continues(k); k++ {
		size := term.upper()
		if size.isInf() {
			return c.fail(bigmath.ErrPrecision)
		}
		peak = peak.max(size)
		// Nothing is gained below the radius that the sum has already.
		negligible := peak.shift(-c.bits).max(total.rad.shift(-12))
		if size.isZero() || size.less(negligible) && k >= nextTry {
			tail := size.mul(c.tailFactor(s, r, weight, k))
			if tail.less(negligible.shift(8)) {
				total.complex = total.complex || !allReal(s.z) || !allReal(s.a...) || !allReal(s.b...)
				return c.number(total.widen(tail))
			}
			nextTry = k + 1 + k/16
		}
		if weight == nil {
			r.add(total, total, term)
		} else {
			r.add(total, total, r.mul(weighted, term, weight))
			r.harmonicStep(weight)
		}
		r.advance(term, c.bits+size.exp-peak.exp+8)
	}
	return zero
}

// tailFactor bounds the tail of weightedSum from t_n on, in units of |t_n|.
func (c *calc) tailFactor(s series, r *ratios, weight *disc, n int) mag {
	geometric := c.decay(s, n).geometric()
	if weight == nil {
		return geometric
	}
	if slices.ContainsFunc(s.a, func(a number) bool { return !positive(c.plus(a, n)) }) {
		return infinite
	}
	return weight.upper().add(r.harmonicStep(new(disc)).mul(geometric)).mul(geometric)
}

// partialSum returns the sum of the terms before t_n, and a bound on |t_n|.
func (c *calc) partialSum(s series, n int) (number, mag) {
	r := c.ratios(s)
	term, total := new(disc).setInt(1), new(disc)
	for k := 0; k < n && c.continues(k); k++ {
		r.add(total, total, term)
		r.advance(term, c.bits)
	}
	return c.number(total), term.upper()
}

// exactBits is the length up to which bigmath keeps a fraction exact.
const exactBits = 40_000

// finiteSum returns the sum of the terms before t_n, exactly if it can.
func (c *calc) finiteSum(s series, n int) number {
	if !c.affords(float64(n)) || n == 0 {
		return zero
	}
	if allExact(s.z) && allExact(s.a...) && allExact(s.b...) {
		// The term and the sum share a denominator, so nothing is divided.
		r := (&calc{ctx: c.ctx, bits: exactBits}).ratios(s)
		term, total, den := new(disc).setInt(1), new(disc).setInt(1), new(disc).setInt(1)
		isExact := true
		for k := 1; k < n && isExact; k++ {
			r.next()
			r.add(total, r.mul(total, total, &r.below), r.mul(term, term, &r.above))
			r.mul(den, den, &r.below)
			isExact = total.rad.isZero() && den.rad.isZero()
		}
		if isExact {
			return c.quo(c.number(total), c.number(den))
		}
	}
	total, _ := c.partialSum(s, n)
	return total
}

// degree returns the least n for which some a is −n. The series ends with t_n.
func degree(a ...number) (n int, ends bool) {
	for _, x := range a {
		if m, isInteger := smallInteger(x); isInteger && m <= 0 && (!ends || -m < n) {
			n, ends = -m, true
		}
	}
	return n, ends
}

// regularized returns pF1(a; b; z)/Γ(b) by its series. That is entire in b: near
// a pole of Γ the first m terms are written over Γ(b + m), with Re(b + m) > 0.
func (c *calc) regularized(a []number, b, z number) number {
	nearest := c.nearestInteger(b)
	isClear := positive(b) || !isWide(b) && pow2(-8).less(lower(c.sub(b, nearest)))
	if isClear {
		return c.mul(c.rgamma(b), c.sum(hypergeometric(a, list(b), z)))
	}
	reach := upper(b.Re()).float() + 1
	if !c.affords(reach) {
		return zero
	}
	m := int(reach)
	r := c.ratios(hypergeometric(a, nil, z))
	term, head, moving, step := new(disc).setInt(1), new(disc), c.disc(b), new(disc).setInt(1)
	for range m {
		r.mul(head, r.add(head, head, term), moving)
		r.add(moving, moving, step)
		r.advance(term, c.bits)
	}
	if !term.isZero() {
		rest := c.sum(series{c.addToEach(a, whole(m)), list(c.plus(b, m), whole(m+1)), z})
		r.add(head, head, r.mul(term, term, c.disc(rest)))
	}
	return c.mul(c.number(head), c.rgamma(c.plus(b, m)))
}
