package bigmath

import (
	"math/big"
	"math/bits"
)

// series returns Σ t_k, where t_0 = 1 and t_k = t_{k−1}·sign·z·num/den with
// (num, den) = ratio(k). It needs |z| ≤ ½ and 0 < num ≤ den.
//
// The sum is taken in fixed point, at the midpoint of z, of which a small term
// reads only the leading words. In units of the last place, a term inherits at
// most half the error of the one before, and gains 1 from cutting z and 2 from
// its own two roundings: so it is off by at most 6. The loop ends at a term
// below 16, and the tail is at most that term's true value, 22. The sum's
// derivative is at most Σ k·2^(1−k) = 4.
func (r reals) series(sign int, z *scalar, ratio func(k uint) (num, den uint)) *scalar {
	if z == nil {
		return one
	}
	z = r.ball(z)
	if pow2(-1).less(z.upper()) {
		return unbounded
	}
	var s scratch
	n := (r + reals(bits.Len(uint(r))) + 4).words() // after the point
	fixed, sum, term, product := s.take(n), s.take(n+1), s.take(n+2), s.take(2*n+1)
	if low := int(z.exp) + n; z.manLen > 0 && z.top()+n > 0 {
		copy(fixed[max(0, low):], z.man()[max(0, -low):])
	}
	fixed = fixed.norm()
	sum[n], term[n] = 1, 1
	alternates := z.negative != (sign < 0)
	k := uint(1)
	for length := n + 1; term[:length].bitLen() > 4; k++ {
		cut := min(len(fixed), max(0, n-length))
		next := product[:length+len(fixed)-cut]
		clear(next)
		next.setProduct(term[:length], fixed[cut:])
		next = next[min(len(next), n-cut):]

		num, den := ratio(k)
		if num != 1 {
			clear(term[:len(next)])
			term[len(next)] = term.addMul(next, big.Word(num))
			next = term[:len(next)+1]
		}
		next = next.norm()
		term.setQuotient(next, big.Word(den))
		length = len(term[:len(next)].norm())
		if alternates && k%2 == 1 {
			sum.sub(term[:length])
		} else {
			sum.add(term[:length])
		}
	}
	rad := magUp(6*uint64(k)+22, -wordBits*int64(n)).add(z.radius().scale(2))
	return newBall(false, sum.norm(), -n, rad)
}

// The ratios of the series of e^x, (e^x − 1)/x, cos x, sin x/x, 2(1 − cos x)/x²
// and atanh x/x. The last four are series in x².
func expRatio(k uint) (num, den uint)     { return 1, k }
func expm1Ratio(k uint) (num, den uint)   { return 1, k + 1 }
func cosRatio(k uint) (num, den uint)     { return 1, (2*k - 1) * 2 * k }
func sinRatio(k uint) (num, den uint)     { return 1, 2 * k * (2*k + 1) }
func versineRatio(k uint) (num, den uint) { return 1, (2*k + 1) * (2*k + 2) }
func atanhRatio(k uint) (num, den uint)   { return 2*k - 1, 2*k + 1 }

// halvings returns how often to halve x so that a series in it and the
// doublings that follow cost about the same: until |x| < 2^(−√r/2).
func (r reals) halvings(x *scalar) int64 {
	target := int64(1) << (bits.Len(uint(r))/2 - 1)
	return max(0, x.upper().exp+max(target, 2))
}

// oddSeries returns x + sign·x³/3 + x⁵/5 + …: atanh x for sign +1 and atan x
// for sign −1. It needs x² ≤ ½.
func (r reals) oddSeries(x *scalar, sign int) *scalar {
	x = r.round(x)
	return r.mul(x, r.series(sign, r.mul(x, x), atanhRatio))
}

var piConstant constant

func (r reals) pi() *scalar { return piConstant.at(r, reals.chudnovsky) }

// chudnovsky returns π = 426880·√10005 / S, where
//
//	S = Σ (6k)! (13591409 + 545140134k) / ((3k)! k!³ (−640320)^(3k)).
//
// The terms alternate, and the k-th is below 2^30·(k+1)·2^(−47k).
func (r reals) chudnovsky() *scalar {
	terms := int64(r)/47 + 2
	_, q, t := splitChudnovsky(0, terms)
	s := r.quoBalls(fraction(t, intOne), fraction(q, intOne))
	s = r.widen(s, magUp(uint64(terms+1), 30-47*terms))
	return r.quo(r.mul(integer(426880), r.sqrt(integer(10005))), s)
}

// splitChudnovsky sums the terms from ≤ k < to by binary splitting: relative to
// the factorials of the term before, their sum is t/q and the last has p/q.
func splitChudnovsky(from, to int64) (p, q, t *big.Int) {
	if to-from > 1 {
		p, q, t = splitChudnovsky(from, (from+to)/2)
		p2, q2, t2 := splitChudnovsky((from+to)/2, to)
		t.Add(t.Mul(t, q2), t2.Mul(t2, p))
		return p.Mul(p, p2), q.Mul(q, q2), t
	}
	p, q = big.NewInt(1), big.NewInt(1)
	if k := from; k > 0 {
		p.Mul(big.NewInt((5-6*k)*(2*k-1)), big.NewInt(6*k-1))
		q.Exp(big.NewInt(640320*k), big.NewInt(3), nil).Quo(q, big.NewInt(24))
	}
	return p, q, new(big.Int).Mul(p, big.NewInt(13591409+545140134*from))
}
