package bigmath

import "math"

// Dot returns the sum of x[k]·y[k], for slices of one length. It rounds only once,
// and so is both narrower and faster than the products and sums one by one.
func (p Precision) Dot(x, y []Number) Number {
	r := p.reals()
	var reRoom, imRoom [4]product
	re, im := reRoom[:0], imRoom[:0]
	for k, u := range x {
		v := y[k]
		re = appendProduct(appendProduct(re, u.re, v.re, false), u.im, v.im, true)
		im = appendProduct(appendProduct(im, u.re, v.im, false), u.im, v.re, false)
	}
	return Number{re: r.sumOfProducts(re), im: r.sumOfProducts(im)}
}

// A product is ±x·y, for factors that are not zero.
type product struct {
	x, y    *scalar
	negated bool
}

func appendProduct(terms []product, x, y *scalar, negated bool) []product {
	if x == nil || y == nil {
		return terms
	}
	return append(terms, product{x, y, negated})
}

// dotGuardWords lie below the precision in a sum of products. The highest word of
// each factor may be almost empty, and one more serves the roundings.
const dotGuardWords = 3

// sumOfProducts may change its argument. Products of exact numbers are summed exactly.
// The others are summed in fixed point, the positive and the negative ones apart.
// What lies below the last word of that sum adds one unit of it to the radius.
func (r reals) sumOfProducts(terms []product) *scalar {
	var exact *scalar
	balls, top, longest := terms[:0], math.MinInt, int32(0)
	for _, t := range terms {
		if t.x.exact && t.y.exact {
			exact = r.sum(exact, signOf(t.negated), r.mulExact(t.x, t.y))
			continue
		}
		t.x, t.y = r.ball(t.x), r.ball(t.y)
		balls, longest = append(balls, t), max(longest, t.x.manLen+t.y.manLen)
		if t.x.manLen > 0 && t.y.manLen > 0 {
			top = max(top, t.x.top()+t.y.top())
		}
	}
	if len(balls) == 0 {
		return exact
	}
	var s scratch
	var rad mag
	length := r.words() + dotGuardWords
	low, plus, minus, room := max(top, -maxExp)-length, s.take(length+1), s.take(length+1), s.take(int(longest))
	for _, t := range balls {
		rad = rad.add(productRadius(t.x, t.y))
		if t.x.manLen == 0 || t.y.manLen == 0 {
			continue
		}
		man, place := room[:t.x.manLen+t.y.manLen], int(t.x.exp+t.y.exp)-low
		clear(man)
		man.setProduct(t.x.man(), t.y.man())
		if cut := min(-place, len(man)); cut > 0 {
			if len(man[:cut].norm()) > 0 {
				rad = rad.add(pow2(wordBits * int64(low)))
			}
			man, place = man[cut:], 0
		}
		if t.x.negative != t.y.negative != t.negated {
			minus[place:].add(man)
		} else {
			plus[place:].add(man)
		}
	}
	plus, minus = plus.norm(), minus.norm()
	negative := plus.less(minus)
	if negative {
		plus, minus = minus, plus
	}
	plus.sub(minus)
	return r.add(exact, r.rounded(negative, plus.norm(), low, rad))
}

func signOf(negative bool) int {
	if negative {
		return -1
	}
	return 1
}
