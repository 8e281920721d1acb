package special

import (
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

// A factor is a parameter plus k, as the fraction value/step.
type factor struct{ value, step *disc }

// ratios runs through t_(k+1)/t_k = above/below. For short rational parameters
// both are short integers, so that a term costs no long multiplication.
type ratios struct {
	*discs
	a, b         []factor
	num, den     *disc // the parts of above and below that do not depend on k
	above, below disc
}

func (c *calc) ratios(s series) *ratios {
	r := &ratios{discs: &c.discs}
	r.num, r.den = c.fraction(s.z)
	for _, a := range s.a {
		value, step := c.fraction(a)
		r.a = append(r.a, factor{value, step})
		r.mul(r.den, r.den, step)
	}
	for _, b := range s.b {
		value, step := c.fraction(b)
		r.b = append(r.b, factor{value, step})
		r.mul(r.num, r.num, step)
	}
	return r
}

// next sets above and below for the present k, and moves on.
func (r *ratios) next() {
	r.multiplyOut(&r.above, r.num, r.a)
	r.multiplyOut(&r.below, r.den, r.b)
}

func (r *ratios) multiplyOut(z, constant *disc, factors []factor) {
	if len(factors) == 0 {
		z.set(constant)
	}
	for _, f := range factors {
		constant = r.mul(z, constant, f.value)
		r.add(f.value, f.value, f.step)
	}
}

// advance turns t_k into t_(k+1), with that many bits.
func (r *ratios) advance(term *disc, bits int64) {
	r.next()
	full := r.bits
	r.bits = min(full, max(bits, roughBits))
	if r.mul(term, term, &r.above); !term.isZero() {
		r.quo(term, term, &r.below)
	}
	r.bits = full
}

// harmonicStep adds Σ 1/(a + k) − Σ 1/(b + k) to a weight, and returns the sum
// of the moduli of those fractions.
func (r *ratios) harmonicStep(weight *disc) (size mag) {
	for k, f := range slices.Concat(r.a, r.b) {
		inverse := r.quo(&r.above, f.step, f.value)
		if k >= len(r.a) {
			inverse.neg()
		}
		r.add(weight, weight, inverse)
		size = size.add(inverse.upper())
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
		r := (&calc{ctx: c.ctx, discs: discs{bits: exactBits}}).ratios(s)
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
