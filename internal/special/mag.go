package special

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/formcheck/formcheck/bigmath"
)

// A mag is a bound on a magnitude: man·2^exp, where man is 0, +Inf or in
// [½, 1). It is a float64 that cannot overflow. Operations round up unless
// their names say otherwise.
type mag struct {
	man float64
	exp int64
}

// A product with up or down covers a dozen roundings of a float64.
const (
	up   = 1 + 0x1p-48
	down = 1 - 0x1p-48
)

var (
	unit     = mag{0.5, 1}
	infinite = mag{math.Inf(1), 1 << 60}
)

// scaled returns m·2^e, for an m that is not negative or subnormal.
func scaled(m float64, e int64) mag {
	const fraction, bias = 52, 1022
	switch {
	case m == 0:
		return mag{}
	case !(m <= math.MaxFloat64):
		return infinite
	}
	b := math.Float64bits(m)
	return mag{math.Float64frombits(b&(1<<fraction-1) | bias<<fraction), e + int64(b>>fraction) - bias}
}

func magOf(x float64) mag { return scaled(x, 0) }
func pow2(e int64) mag    { return mag{0.5, e + 1} }

func (a mag) isZero() bool { return a.man == 0 }
func (a mag) isInf() bool  { return a.man > 1 }

func (a mag) less(b mag) bool {
	if a.isZero() || b.isZero() || a.exp == b.exp {
		return a.man < b.man
	}
	return a.exp < b.exp
}

func (a mag) max(b mag) mag {
	if a.less(b) {
		return b
	}
	return a
}

// at returns a/2^e, for e ≥ a.exp. What is below 2^−200 is raised to that.
func (a mag) at(e int64) float64 {
	return float64(a.man * math.Float64frombits(uint64(1023-min(max(e-a.exp, 0), 200))<<52))
}

func (a mag) add(b mag) mag {
	switch {
	case a.isZero():
		return b
	case b.isZero():
		return a
	}
	e := max(a.exp, b.exp)
	return scaled((a.at(e)+b.at(e))*up, e)
}

// subDown bounds max(a − b, 0) from below.
func (a mag) subDown(b mag) mag {
	if !b.less(a) {
		return mag{}
	}
	return scaled((a.man-b.at(a.exp))*down, a.exp)
}

// mul takes 0·∞ as 0, since an infinite bound stands for a finite quantity.
func (a mag) mul(b mag) mag {
	if a.isZero() || b.isZero() {
		return mag{}
	}
	return scaled(a.man*b.man*up, a.exp+b.exp)
}

func (a mag) times(x float64) mag { return scaled(a.man*x*up, a.exp) }
func (a mag) shift(e int64) mag   { return scaled(a.man, a.exp+e) }

// quo bounds a/b, given a bound b from below.
func (a mag) quo(b mag) mag { return scaled(a.man/b.man*up, a.exp-b.exp) }

// hypot returns √(a² + b²)·slack, where slack is up or down.
func (a mag) hypot(b mag, slack float64) mag {
	if a.less(b) {
		a, b = b, a
	}
	if b.isZero() {
		return scaled(a.man*slack, a.exp)
	}
	small := b.at(a.exp)
	return scaled(math.Sqrt(float64(a.man*a.man)+float64(small*small))*slack, a.exp)
}

// geometric bounds 1 + a + a² + …, which is infinite from a = 1.
func (a mag) geometric() mag { return unit.quo(unit.subDown(a)) }

// exponential bounds e^a, by a power of two.
func (a mag) exponential() mag {
	if !a.less(pow2(30)) {
		return infinite
	}
	return pow2(int64(math.Ceil(a.float() * math.Log2E * up)))
}

// logarithm bounds log a for a ≥ 1, by log m ≤ m − 1.
func (a mag) logarithm() mag {
	return magOf((float64(float64(a.exp-1)*math.Ln2) + (2*a.man - 1)) * up)
}

func (a mag) sqrt() mag {
	if a.isInf() {
		return a
	}
	return scaled(math.Sqrt(math.Ldexp(a.man, int(a.exp&1)))*up, a.exp>>1)
}

// log estimates log a.
func (a mag) log() float64 { return math.Log(a.man) + float64(a.exp)*math.Ln2 }

// float returns a as a float64, which may overflow or underflow.
func (a mag) float() float64 { return math.Ldexp(a.man, int(min(max(a.exp, -2000), 2000))) }

// big returns a as a big.Float. What is far below bigmath's range is raised.
func (a mag) big() *big.Float {
	const far = 1 << 29
	f := big.NewFloat(a.man)
	if a.exp > far {
		return f.SetInf(false)
	}
	return f.SetMantExp(f, int(max(a.exp, -far)))
}

// magOfInt returns |x|·2^e to within two roundings.
func magOfInt(x *big.Int, e int64) mag {
	words := x.Bits()
	first := max(0, len(words)-1-64/bits.UintSize)
	m := 0.0
	for k := len(words) - 1; k >= first; k-- {
		m = float64(m*(1<<bits.UintSize)) + float64(words[k])
	}
	return scaled(m, e+int64(first)*bits.UintSize)
}

func magOfBound(m bigmath.Magnitude) mag { return scaled(m.Frac, m.Exp) }

// bounds returns lower ≤ |x| ≤ upper.
func bounds(x bigmath.Number) (lower, upper mag) {
	least, most, _ := x.Magnitudes()
	return magOfBound(least), magOfBound(most)
}

func lower(x bigmath.Number) mag {
	least, _ := bounds(x)
	return least
}

func upper(x bigmath.Number) mag {
	_, most := bounds(x)
	return most
}

// radius bounds the distance from the midpoint of x to its points.
func radius(x bigmath.Number) mag {
	if x.IsExact() {
		return mag{}
	}
	_, _, r := x.Magnitudes()
	return magOfBound(r)
}
