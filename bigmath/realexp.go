package bigmath

import (
	"math"
	"math/big"

	"github.com/ALTree/bigfloat"
)

// expm1 returns e^x − 1, with its relative accuracy kept near zero.
func (r reals) expm1(x *scalar) *scalar {
	if x == nil {
		return nil
	}
	if !x.upper().less(pow2(-seriesBits)) {
		return r.sub((r + seriesBits).exp(x), one)
	}
	x = r.round(x)
	y := r.expm1ByHalving(x.mid())
	return r.widen(y, growth(x.radius()).mul(y.upper().add(pow2(0))))
}

// expm1ByHalving returns e^x − 1 for a point with |x| ≤ 1.
func (r reals) expm1ByHalving(x *scalar) *scalar {
	halvings := r.halvings(x)
	small := r.scale(x, -halvings)
	y := r.mul(small, r.series(1, small, expm1Ratio))
	for range halvings {
		y = r.dot(y, y, 1, y, two)
	}
	return y
}

// growth bounds e^t − 1 by t + t², for t ≤ 1.
func growth(t mag) mag { return t.add(t.mul(t)) }

func (r reals) exp(x *scalar) *scalar {
	// e^(2^29) is still below 2^maxExp.
	const maxArgumentBits = 29
	if x == nil {
		return one
	}
	size := x.upper()
	switch {
	case x.sign() < 0 && pow2(maxArgumentBits-1).less(x.lower()):
		return around(pow2(-1 << (maxArgumentBits - 1)))
	case x.isUnbounded():
		return x
	case x.hasWideRadius():
		return x.monotone(reals.exp)
	case size.exp > maxArgumentBits:
		return unbounded
	}
	// The bits before the point do not count toward the relative accuracy.
	w := r + reals(max(0, size.exp+1))
	x = w.round(x)
	var y *scalar
	if w <= tableBits {
		y = w.expByTable(x.mid())
	} else {
		y = w.expByHalving(x.mid())
	}
	return r.widen(y, growth(x.radius()).mul(y.upper()))
}

// expByHalving returns e^x for a point. Each squaring, one for each bit before
// the point, doubles the relative error.
func (r reals) expByHalving(x *scalar) *scalar {
	squarings := max(0, x.upper().exp)
	y := r.add(r.expm1ByHalving(r.scale(x, -squarings)), one)
	for range squarings {
		y = r.mul(y, y)
	}
	return y
}

// expByTable returns e^x = 2^(k/2^gridBits)·e^rest for a point, with a tiny rest.
func (r reals) expByTable(x *scalar) *scalar {
	k := int64(math.Round(x.float64() * (1 << gridBits / math.Ln2)))
	rest := r.dot(x, one, -1, integer(k), r.gridLog())
	return r.mul(r.gridPower(k), r.series(1, rest, expRatio))
}

var (
	gridLogConstant constant
	powersOfTwo     table
)

// gridLog returns log 2/2^gridBits.
func (r reals) gridLog() *scalar {
	return gridLogConstant.at(r, func(r reals) *scalar {
		w := r + guardBits
		return r.scale(w.logByNewton(w.round(two)), -gridBits)
	})
}

// gridPower returns 2^(k/2^gridBits).
func (r reals) gridPower(k int64) *scalar {
	power := func(r reals, x *scalar) Number {
		exponent := r.mul(x, r.scale(r.gridLog(), gridBits))
		y := r.expByHalving(exponent.mid())
		return Number{re: r.widen(y, growth(exponent.radius()).mul(y.upper()))}
	}
	large := powersOfTwo.at(r, k>>stepBits&(steps-1), stepBits, power)
	small := powersOfTwo.at(r, k&(steps-1), gridBits, power)
	// A ball is scaled by its exponent, where an exact 1 would grow long.
	return r.scale(r.round(r.mul(large.re, small.re)), k>>gridBits)
}

// sinhCosh returns sinh x and cosh x.
func (r reals) sinhCosh(x *scalar) (sinh, cosh *scalar) {
	switch {
	case x == nil:
		return nil, one
	case x.isUnbounded():
		return x, x
	case x.hasWideRadius():
		sinh = x.monotone(func(r reals, x *scalar) *scalar { sinh, _ := r.sinhCosh(x); return sinh })
		cosh = x.even(func(r reals, x *scalar) *scalar { _, cosh := r.sinhCosh(x); return cosh })
		return sinh, cosh
	}
	// With m = e^|x| − 1, sinh |x| = (m + m/(m+1))/2 has no cancellation.
	m := r.expm1(x.abs())
	e := r.add(m, one)
	inverse := r.quo(one, e)
	sinh = r.scale(r.dot(m, one, 1, m, inverse), -1)
	cosh = r.scale(r.add(e, inverse), -1)
	return sinh.withSign(x.midSign()), cosh
}

// log1p returns log(1 + x), with its relative accuracy kept near zero.
func (r reals) log1p(x *scalar) *scalar {
	if x.upper().less(pow2(-seriesBits)) {
		return r.logSeries(x)
	}
	return r.log(r.add(x, one))
}

// seriesBits says how small an argument is taken straight to a series.
const seriesBits = 8

// logSeries returns log(1 + x) = 2 atanh(x/(2 + x)), for |x| ≤ ½.
func (r reals) logSeries(x *scalar) *scalar {
	x = r.round(x)
	if x.midSign() != 0 && r > tableBits && pow2(-int64(r)/64).less(x.upper()) {
		// The series would be long. The sum with 1 cancels these bits again.
		w := r + reals(-x.upper().exp)
		return w.refineLog(w.add(x, one), (r / 8).logSeries(x.mid()).mid())
	}
	return r.scale(r.oddSeries(r.quo(x, r.add(x, two)), 1), 1)
}

func (r reals) log(x *scalar) *scalar {
	switch {
	case x.sign() <= 0 || x.lower().isZero():
		return unbounded
	case x.isWide():
		return x.monotone(reals.log)
	}
	if near := r.sub(x, one); near.upper().less(pow2(-seriesBits)) {
		return r.logSeries(near)
	}
	x = r.round(x)
	if r > tableBits {
		return r.logByNewton(x)
	}
	// log x = k·log 2/2^gridBits + log u, for a u very near 1.
	k := below(x.man(), x.place()).gridLog2()
	u := r.mul(x.mid(), r.gridPower(-k))
	rest := r.oddSeries(r.quo(r.sub(u, one), r.add(u, one)), 1)
	return r.widen(r.dot(integer(k), r.gridLog(), 1, rest, two), x.radius().quo(x.lower()))
}

// gridLog2 returns about 2^gridBits·log₂ a, for a > 0. Each squaring yields a bit.
func (a mag) gridLog2() int64 {
	log, man := a.exp-1, a.man
	for range gridBits {
		man *= man
		bit := man >> (2*magBits - 1)
		log, man = 2*log+int64(bit), man>>(magBits-1+bit)
	}
	return log
}

// logByNewton returns log x for a narrow positive ball, without tables. Each
// guess has an eighth of the precision of the next.
func (r reals) logByNewton(x *scalar) *scalar {
	if r <= tableBits {
		return r.refineLog(x, proposeLog(x))
	}
	return r.refineLog(x, (r / 8).logByNewton(x.mid()).mid())
}

// refineLog returns log x = y + log(x·e^−y), for a guess y. The guess decides
// only how fast the series converges: a bad one gives an unbounded result.
func (r reals) refineLog(x, y *scalar) *scalar {
	// Two factors e^(−y/2) stay in range wherever x is.
	w := r + reals(max(0, y.upper().exp))
	half := w.expByHalving(reals(y.size()).scale(y, -1).neg())
	rest := r.sub(r.mul(r.mul(x.mid(), half), half), one)
	sum := r.add(y, r.scale(r.oddSeries(r.quo(rest, r.add(rest, two)), 1), 1))
	return r.widen(sum, x.radius().quo(x.lower()))
}

// proposeLog guesses the logarithm of the midpoint of a positive ball. Unlike
// math.Log, bigfloat guesses the same on every machine. It is kept clear of its
// traps: the argument is positive, so it does not panic; 64 bits never make it
// write its unlocked cache of π; and only absolute accuracy is asked of it,
// which it keeps near 1.
func proposeLog(x *scalar) *scalar {
	return pointOf(bigfloat.Log(new(big.Float).SetPrec(64).Set(x.float())))
}

// asinh uses asinh x = log(1 + x + x²/(1 + √(1 + x²))).
func (r reals) asinh(x *scalar) *scalar {
	if x == nil || x.isUnbounded() {
		return x
	}
	m := r.round(x.mid().abs())
	square := r.mul(m, m)
	y := r.log1p(r.add(m, r.quo(square, r.add(one, r.sqrt(r.add(one, square))))))
	return r.widen(y.withSign(x.midSign()), x.radius().quo(x.lower().max(pow2(0))))
}
