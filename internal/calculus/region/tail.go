package region

import (
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
)

// A Tail is a sequence u(k) for all k ≥ N: a polynomial in k, plus a rest of
// which only the size is known. The polynomial is what makes the exponent of
// q^(k²) and the argument of Γ(2k + 1) readable.
type Tail struct {
	// polynomial has the lowest power first. At each k a coefficient may be
	// another point of its box.
	polynomial []Box
	rest       *growth // nil for none
	isComplex  bool    // unless every u(k) is real
}

// growth bounds the modulus of a sequence from both sides, by the lower and by
// the upper ends in
//
//	size · (k/N)^power · Π ratio·(j/N)^climb, over N ≤ j < k.
//
// So ratio·(j/N)^climb is the ratio of terms of a hypergeometric series.
type growth struct{ size, power, ratio, climb Interval }

func steady(size Interval) growth { return growth{size, exactly(0), exactly(1), exactly(0)} }

// Tails is the arithmetic of the tails from the index N ≥ 1 on.
type Tails struct{ N int64 }

const (
	tailBits Bits = 64
	// maxDegree keeps a polynomial cheap. A higher one is known by its growth.
	maxDegree = 8
)

func (t Tails) start() Interval { return exactly(float64(t.N)) }

// inverseIndex encloses 1/k.
func (t Tails) inverseIndex() Box { return realBox(Interval{zero(), tailBits.inverse(t.start()).Hi}) }

// Constant returns the sequence that is always x.
func (Tails) Constant(x bigmath.Number) Tail { return constantTail(tailBits.Box(x)) }

func constantTail(x Box) Tail { return Tail{polynomial: []Box{x}, isComplex: !x.IsReal()}.trimmed() }

// Unknown returns a sequence of which nothing is known.
func (Tails) Unknown() Tail {
	return Tail{rest: new(steady(Interval{zero(), infinity()})), isComplex: true}
}

// Index returns first + step·k.
func (Tails) Index(first, step bigmath.Number) Tail {
	return Tail{polynomial: []Box{tailBits.Box(first), tailBits.Box(step)}, isComplex: !first.IsReal() || !step.IsReal()}
}

// Stretch returns a sequence that may be anywhere from Index at k to Index at k + 1.
func (t Tails) Stretch(first, step bigmath.Number) Tail {
	x := t.Index(first, step)
	x.polynomial[0] = tailBits.addBoxes(x.polynomial[0], tailBits.mulBoxes(x.polynomial[1], realBox(Between(0, 1))))
	return x
}

func (x Tail) trimmed() Tail {
	for len(x.polynomial) > 0 && x.polynomial[len(x.polynomial)-1].isZero() {
		x.polynomial = x.polynomial[:len(x.polynomial)-1]
	}
	return x
}

func (x Tail) coefficient(n int) Box {
	if n < len(x.polynomial) {
		return x.polynomial[n]
	}
	return realBox(exactly(0))
}

func (x Tail) isUnbounded() bool { return x.rest != nil && x.rest.size.Hi.IsInf() }

// IsReal reports whether every term is real.
func (x Tail) IsReal() bool { return !x.isComplex }

// leading encloses p(k)/k^degree.
func (t Tails) leading(p []Box) Box {
	value := p[0]
	for _, coefficient := range p[1:] {
		value = tailBits.addBoxes(tailBits.mulBoxes(value, t.inverseIndex()), coefficient)
	}
	return value
}

func (t Tails) polynomialGrowth(p []Box) *growth {
	if len(p) == 0 {
		return nil
	}
	g := steady(tailBits.modulus(t.leading(p)))
	for range p[1:] {
		g.size = tailBits.mul(g.size, t.start())
	}
	g.power = exactly(float64(len(p) - 1))
	return &g
}

// growth returns nil for the sequence of zeros.
func (t Tails) growth(x Tail) *growth { return t.addGrowths(t.polynomialGrowth(x.polynomial), x.rest) }

// A pace is one side of a growth, without its size.
type pace struct{ power, ratio, climb *big.Float }

func (g growth) fastest() pace { return pace{g.power.Hi, g.ratio.Hi, g.climb.Hi} }
func (g growth) slowest() pace { return pace{g.power.Lo, g.ratio.Lo, g.climb.Lo} }
func level() pace              { return steady(exactly(1)).fastest() }

// stepRatio bounds from above how much a gains on b in one step, given that its
// climb is no steeper: a power gains at most (1 + 1/N)^power ≤ e^(power/N).
func (t Tails) stepRatio(a, b pace) *big.Float {
	const p = tailBits
	if b.ratio.Sign() == 0 || a.ratio.IsInf() {
		return infinity()
	}
	ratio := p.float(up).Quo(a.ratio, b.ratio)
	if excess := p.sum(a.power, negative(b.power), up); excess.Sign() > 0 {
		ratio = p.product(ratio, p.exp(p.quo(Interval{zero(), excess}, t.start())).Hi, up)
	}
	return ratio
}

// keepsBelow reports whether a never gains on b.
func (t Tails) keepsBelow(a, b pace) bool {
	if b.power.IsInf() || a.power.IsInf() {
		return false
	}
	return a.climb.Cmp(b.climb) <= 0 && t.stepRatio(a, b).Cmp(big.NewFloat(1)) <= 0
}

func (t Tails) addGrowths(x, y *growth) *growth {
	switch {
	case x == nil:
		return y
	case y == nil:
		return x
	}
	if t.keepsBelow(x.fastest(), y.fastest()) && (!t.keepsBelow(y.fastest(), x.fastest()) || x.size.Hi.Cmp(y.size.Hi) < 0) {
		x, y = y, x
	}
	z := *x
	z.size = tailBits.add(x.size, within(y.size.Hi))
	if z.size.Lo.Sign() < 0 || !t.keepsBelow(y.fastest(), x.slowest()) {
		z.size.Lo = zero()
	}
	if !t.keepsBelow(y.fastest(), x.fastest()) {
		z.power, z.ratio, z.climb = x.power.hull(y.power), x.ratio.hull(y.ratio), x.climb.hull(y.climb)
	}
	return &z
}

func mulGrowths(x, y *growth) *growth {
	const b = tailBits
	if x == nil || y == nil {
		return nil
	}
	return &growth{b.mul(x.size, y.size), b.add(x.power, y.power), b.mul(x.ratio, y.ratio), b.add(x.climb, y.climb)}
}

// raised returns the growth of |u|^s, for a real s that does not depend on k.
func (g growth) raised(s Interval) *growth {
	const b = tailBits
	pow := func(x Interval) Interval { return b.exp(b.mul(s, b.log(x))) }
	return &growth{pow(g.size), b.mul(s, g.power), pow(g.ratio), b.mul(s, g.climb)}
}

// Neg returns −x.
func (t Tails) Neg(x Tail) Tail { return t.Mul(constantTail(realBox(exactly(-1))), x) }

// Add returns x + y.
func (t Tails) Add(x, y Tail) Tail {
	z := Tail{make([]Box, max(len(x.polynomial), len(y.polynomial))), t.addGrowths(x.rest, y.rest), x.isComplex || y.isComplex}
	for n := range z.polynomial {
		z.polynomial[n] = tailBits.addBoxes(x.coefficient(n), y.coefficient(n))
	}
	return z.trimmed()
}

// Mul returns x·y.
func (t Tails) Mul(x, y Tail) Tail {
	// What has no bound may be a pole, which a zero does not simply cancel.
	if x.isUnbounded() || y.isUnbounded() {
		return t.Unknown()
	}
	z := Tail{isComplex: x.isComplex || y.isComplex}
	if len(x.polynomial) == 0 || len(y.polynomial) == 0 || len(x.polynomial)+len(y.polynomial) > maxDegree+2 {
		z.rest = mulGrowths(t.growth(x), t.growth(y))
		return z
	}
	for n := range len(x.polynomial) + len(y.polynomial) - 1 {
		sum := realBox(exactly(0))
		for j := range n + 1 {
			sum = tailBits.addBoxes(sum, tailBits.mulBoxes(x.coefficient(j), y.coefficient(n-j)))
		}
		z.polynomial = append(z.polynomial, sum)
	}
	if x.rest != nil {
		z.rest = mulGrowths(x.rest, t.growth(y))
	}
	if y.rest != nil {
		z.rest = t.addGrowths(z.rest, mulGrowths(t.polynomialGrowth(x.polynomial), y.rest))
	}
	return z.trimmed()
}

// Inverse returns 1/x.
func (t Tails) Inverse(x Tail) Tail {
	const b = tailBits
	g := t.growth(x)
	if g == nil || !g.size.isAbove0() {
		return t.Unknown()
	}
	inverse := &growth{b.inverse(g.size), g.power.neg(), b.inverse(g.ratio), g.climb.neg()}
	if _, isBounded := t.bound(x.rest); isBounded && len(x.polynomial) == 1 && !x.polynomial[0].HoldsZero() {
		// 1/(c + r) = 1/c − r/(c·(c + r)) keeps the constant, which a product needs.
		z := constantTail(b.inverseBox(x.polynomial[0]))
		z.rest, z.isComplex = mulGrowths(mulGrowths(x.rest, inverse), t.polynomialGrowth(z.polynomial)), x.isComplex
		return z
	}
	return Tail{rest: inverse, isComplex: x.isComplex}
}

// Power returns x^n.
func (t Tails) Power(x Tail, n int64) Tail {
	switch {
	case n < 0:
		return t.Inverse(t.Power(x, -n))
	case n == 0:
		return t.Add(constantTail(realBox(exactly(1))), t.Mul(Tail{}, x))
	case n == 1:
		return x
	case n%2 == 1:
		return t.Mul(x, t.Power(x, n-1))
	}
	root := t.Power(x, n/2)
	return t.Mul(root, root)
}

// bound returns a bound on all terms.
func (t Tails) bound(g *growth) (*big.Float, bool) {
	if g == nil {
		return zero(), true
	}
	return g.size.Hi, !g.size.Hi.IsInf() && t.keepsBelow(g.fastest(), level())
}

// Values encloses all the terms.
func (t Tails) Values(x Tail) Box {
	const b = tailBits
	values := x.coefficient(0)
	if len(x.polynomial) > 1 {
		values = b.mulBoxes(t.leading(x.polynomial), realBox(Interval{t.start().Lo, infinity()}))
	}
	if size, isBounded := t.bound(x.rest); isBounded {
		values = b.addBoxes(values, disc(Interval{zero(), size}))
	} else {
		values = plane()
	}
	if !x.isComplex {
		values.Im = exactly(0)
	}
	return values
}

// Sum bounds the sum of the moduli of the terms. It is +Inf if no bound is known.
func (t Tails) Sum(x Tail) *big.Float {
	const b = tailBits
	g, one := t.growth(x), exactly(1)
	switch {
	case g == nil:
		return zero()
	case g.climb.Hi.Sign() > 0 || g.power.Hi.IsInf() || g.size.Hi.IsInf():
		return infinity()
	}
	terms := infinity()
	if ratio := t.stepRatio(g.fastest(), level()); ratio.Cmp(one.Lo) < 0 {
		terms = b.inverse(b.sub(one, Interval{zero(), ratio})).Hi
	}
	// The sum of (k/N)^power is at most 1 + N/(−power − 1), by its integral.
	if excess := b.add(g.power, one).neg(); excess.isAbove0() && g.ratio.Hi.Cmp(one.Lo) <= 0 {
		terms = lesser(terms, b.add(one, b.quo(t.start(), excess)).Hi)
	}
	return b.product(g.size.Hi, terms, up)
}

// Persists reports whether the terms provably do not tend to zero.
func (t Tails) Persists(x Tail) bool {
	g := t.growth(x)
	if g == nil || !g.size.isAbove0() || !g.ratio.isAbove0() || g.climb.Lo.Sign() < 0 || g.power.Lo.IsInf() {
		return false
	}
	growth := g.ratio.Lo.Cmp(big.NewFloat(1))
	return g.climb.isAbove0() || growth > 0 || growth == 0 && g.power.Lo.Sign() >= 0
}
