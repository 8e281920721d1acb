package bigmath

import (
	"math"
	"math/big"
)

// sinCos returns sin x and cos x.
func (r reals) sinCos(x *scalar) (sin, cos *scalar) {
	size := x.upper()
	switch {
	case x == nil:
		return nil, one
	case x.isUnbounded():
		return x, x
	case !x.radius().less(pow2(0)) || size.exp > 2*rangeBits:
		return around(pow2(0)), around(pow2(0))
	case size.less(pow2(0)):
		return r.sinCosSmall(x)
	}
	// Taking off the quarter turns cancels the bits before the point.
	w := r + reals(size.exp)
	quarter := w.scale(w.pi(), -1)
	var turns *big.Int
	if size.exp <= magBits {
		turns = big.NewInt(int64(math.Round(x.float64() * (2 / math.Pi))))
	} else {
		turns = w.nearest(w.quo(x.mid(), quarter))
	}
	sin, cos = r.sinCosSmall(w.dot(x, one, -1, fraction(turns, intOne), quarter))
	z := Number{re: cos, im: sin}.rotate(turns)
	return z.im, z.re
}

// nearest returns an integer that is nearest to the midpoint of x.
func (r reals) nearest(x *scalar) *big.Int {
	n := r.scale(x, 1).floorMid()
	return n.Rsh(n.Add(n, intOne), 1)
}

// sinCosSmall is sinCos for a midpoint in [−1, 1].
func (r reals) sinCosSmall(x *scalar) (sin, cos *scalar) {
	x = r.round(x)
	var z Number
	if r <= tableBits {
		z = r.cisByTable(x.mid().abs())
	} else {
		z = r.cisByHalving(x.mid().abs())
	}
	sin, cos = z.im.withSign(x.midSign()), z.re
	t := x.radius()
	slope := func(derivative *scalar) mag { return t.mul(derivative.upper().add(t).min(pow2(0))) }
	return r.widen(sin, slope(cos)), r.widen(cos, slope(sin))
}

// cisByHalving returns cos x + i·sin x for a point in [0, 1]. It works on
// v = 1 − cos x, which doubles its angle as 2v(2 − v) without cancellation.
func (r reals) cisByHalving(x *scalar) Number {
	halvings := r.halvings(x)
	square := r.square(r.scale(x, -halvings))
	v := r.mul(r.scale(square, -1), r.series(-1, square, versineRatio))
	for range halvings {
		v = r.scale(r.dot(v, two, -1, v, v), 1)
	}
	return Number{re: r.sub(one, v), im: r.sqrt(r.dot(v, two, -1, v, v))}
}

var rotations, arctangents table

// cisByTable is cisByHalving as a product of three rotations. They all turn the
// same way, so the sine has no cancellation.
func (r reals) cisByTable(x *scalar) Number {
	k := min(x.gridIndex(gridBits), 1<<gridBits)
	rest := r.sub(x, gridPoint(k, gridBits))
	square := r.mul(rest, rest)
	z := Number{re: r.series(-1, square, cosRatio), im: r.mul(rest, r.series(-1, square, sinRatio))}
	if k == 0 {
		return z
	}
	p := Precision(r)
	z = p.Mul(z, rotations.at(r, k&(steps-1), gridBits, reals.cisByHalving))
	return p.Mul(z, rotations.at(r, k>>stepBits, stepBits, reals.cisByHalving))
}

// atan returns the arctangent. It is quick for |x| ≤ 1.
func (r reals) atan(x *scalar) *scalar {
	if x == nil || x.isUnbounded() {
		return x
	}
	x = r.round(x)
	m := x.mid()
	var y *scalar
	switch size := m.upper(); {
	case r > tableBits && pow2(-int64(r)/64).less(size):
		// atan m = y + atan(tan(atan m − y)) for a guess y.
		y = (r / 8).atan(m).mid()
		sin, cos := r.sinCos(y)
		y = r.add(y, r.oddSeries(r.quo(r.dot(m, cos, -1, one, sin), r.dot(one, cos, 1, m, sin)), -1))
	case r > tableBits || pow2(0).less(size):
		y = r.atanByHalving(m).re
	default:
		y = r.atanByTable(m.abs()).withSign(m.midSign())
	}
	return r.widen(y, x.radius())
}

func (r reals) atanByHalving(x *scalar) Number {
	halvings := int64(0)
	for ; pow2(-3).less(x.upper()) && !x.isUnbounded(); halvings++ {
		x = r.quo(x, r.add(one, r.sqrt(r.add(one, r.mul(x, x)))))
	}
	return Number{re: r.scale(r.oddSeries(x, -1), halvings)}
}

// atanByTable uses atan x = atan a + atan((x − a)/(1 + ax)) twice, for a point
// in [0, 1] and an a from the grid just below it.
func (r reals) atanByTable(x *scalar) *scalar {
	var sum *scalar
	for _, shift := range [...]int64{stepBits, gridBits} {
		if k := min(x.gridIndex(shift), steps); k > 0 {
			a := gridPoint(k, shift)
			x = r.quo(r.sub(x, a), r.add(one, r.mul(a, x)))
			sum = r.add(sum, arctangents.at(r, k, shift, reals.atanByHalving).re)
		}
	}
	return r.add(sum, r.oddSeries(x, -1))
}

// atan2 returns the argument of x + iy in (−π, π], and 0 at the origin.
func (r reals) atan2(y, x *scalar) *scalar {
	sx, sy := x.sign(), y.sign()
	switch {
	case y == nil && (x == nil || sx > 0):
		return nil
	case y == nil && sx < 0:
		return r.pi()
	case sy != 0 && !y.lower().less(x.lower()):
		return r.sub(r.scale(r.pi(), -1).withSign(sy), r.atan(r.quo(x, y)))
	case sx > 0:
		return r.atan(r.quo(y, x))
	case sx < 0 && sy != 0:
		return r.add(r.pi().withSign(sy), r.atan(r.quo(y, x)))
	}
	return unbounded
}
