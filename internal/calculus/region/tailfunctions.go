package region

import (
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
)

// folded returns the polynomial of x with a bounded rest in its constant term.
func (t Tails) folded(x Tail) (Tail, bool) {
	if x.rest == nil {
		return x, true
	}
	values := t.Values(Tail{rest: x.rest, isComplex: x.isComplex})
	return t.Add(Tail{polynomial: x.polynomial, isComplex: x.isComplex}, constantTail(values)), values.IsBounded()
}

// exp reads the growth off the real part of a polynomial p. With k = N + j,
// Re p is a + b·j + j²·(…), and the last part can only help one side.
func (t Tails) exp(x Tail) Tail {
	const b = tailBits
	x, isPolynomial := t.folded(x)
	if !isPolynomial {
		return t.Unknown()
	}
	shifted := make([]Interval, max(2, len(x.polynomial)))
	for n := range shifted {
		shifted[n] = x.coefficient(n).Re
	}
	for low := range shifted {
		for n := len(shifted) - 2; n >= low; n-- {
			shifted[n] = b.add(shifted[n], b.mul(shifted[n+1], t.start()))
		}
	}
	rate := shifted[1]
	for _, higher := range shifted[2:] {
		rate = b.add(rate, b.mul(higher, Interval{zero(), infinity()}))
	}
	return Tail{rest: &growth{b.exp(shifted[0]), exactly(0), b.exp(rate), exactly(0)}, isComplex: x.isComplex}
}

// isWhole reports whether the polynomial x has integer coefficients.
func (x Tail) isWhole() bool {
	for _, c := range x.polynomial {
		if !c.IsReal() || !c.Re.isPoint() || !c.Re.Lo.IsInt() {
			return false
		}
	}
	return x.rest == nil
}

// IsConstant reports whether all the terms lie in one box.
func (x Tail) IsConstant() bool { return len(x.polynomial) <= 1 && x.rest == nil }

// Pow returns x^y.
func (t Tails) Pow(x, y Tail) Tail {
	const b = tailBits
	g, values := t.growth(x), t.Values(x)
	isPositive := values.IsReal() && values.Re.isAbove0()
	var z Tail
	switch {
	case g == nil && t.Values(y).Re.isAbove0():
		return Tail{}
	case g == nil:
		return t.Unknown()
	case y.IsConstant() && (len(x.polynomial) != 1 || !values.IsBounded()):
		// |x^y| = |x|^Re y · e^(−Im y · arg x).
		angle, _ := b.phase(values)
		exponent := y.coefficient(0)
		z.rest = mulGrowths(g.raised(exponent.Re), new(steady(b.exp(b.mul(exponent.Im, angle).neg()))))
	default:
		z = t.Apply(arith.Exp, t.Mul(y, t.log(x)))
	}
	z.isComplex = x.isComplex || y.isComplex || !isPositive && !y.isWhole()
	return z
}

// log bounds the logarithm of a polynomial by log(k/N) ≤ 8·(k/N)^(1/8).
func (t Tails) log(x Tail) Tail {
	const b = tailBits
	if t.Values(x).IsBounded() {
		return t.bounded(arith.Log, x)
	}
	g, values := t.growth(x), t.Values(x)
	if !g.size.isAbove0() || !g.ratio.in(exactly(1)) || !g.climb.isZero() {
		return t.Unknown()
	}
	size := b.add(b.add(b.log(g.size).abs(), b.pi()), b.mul(exactly(8), g.power.abs()))
	rest := steady(Interval{zero(), size.Hi})
	rest.power = exactly(0.125)
	return Tail{rest: &rest, isComplex: !values.IsReal() || !values.Re.isAbove0()}
}

// bounded applies f to x = c + r, with |r| ≤ R. If f is analytic on that disc,
// then |f(c + r) − f(c)| ≤ |r|/R · max |f − f(c)| by Schwarz's lemma, so the rest
// keeps its pace. Otherwise only the range of f is kept.
func (t Tails) bounded(name arith.Function, x Tail) Tail {
	const b = tailBits
	values := t.Values(x)
	image := b.Apply(name, Span{Path: values, Smooth: true})
	if !image.Path.IsBounded() {
		return t.Unknown()
	}
	radius, isBounded := t.bound(x.rest)
	if x.rest == nil || !isBounded || len(x.polynomial) > 1 || !isHolomorphic(name) {
		return constantTail(image.Path)
	}
	// A disc that is not tiny keeps rounding errors out of the slope.
	radius = greater(radius, power2(-20))
	centre := x.coefficient(0)
	over := b.Apply(name, Span{Path: b.addBoxes(centre, disc(Interval{zero(), radius})), Smooth: true})
	at := b.Apply(name, Span{Path: centre, Smooth: true})
	if !over.Smooth || !over.Path.IsBounded() {
		return constantTail(image.Path)
	}
	slope := b.float(up).Quo(b.addBoxes(over.Path, at.Path.neg()).Upper(), radius)
	z := constantTail(at.Path)
	z.rest, z.isComplex = mulGrowths(x.rest, new(steady(Interval{zero(), slope}))), !image.Path.IsReal()
	return z
}

func isHolomorphic(name arith.Function) bool {
	switch name {
	case arith.Abs, arith.Arg, arith.Re, arith.Im, arith.Conj, arith.Floor:
		return false
	}
	return true
}

// Apply returns an elementary function of x.
func (t Tails) Apply(name arith.Function, x Tail) Tail {
	half, i := constantTail(realBox(exactly(0.5))), constantTail(realBox(exactly(1)).timesI())
	values := t.Values(x)
	switch {
	case name == arith.Abs && values.IsReal() && values.Re.isAbove0():
		return x
	case name == arith.Abs && values.IsReal() && values.Re.isBelow0():
		return t.Neg(x)
	case name == arith.Abs, name == arith.Conj:
		return Tail{rest: t.growth(x), isComplex: name == arith.Conj && x.isComplex}
	case name == arith.Re || name == arith.Im:
		return Tail{rest: mulGrowths(t.growth(x), new(steady(Between(0, 1))))}
	case name == sqrt:
		return t.Pow(x, half)
	case name == arith.Log:
		return t.log(x)
	case values.IsBounded():
	case name == arith.Exp:
		return t.exp(x)
	case name == arith.Floor && x.IsReal():
		return t.Add(x, constantTail(realBox(Between(-1, 0))))
	case name == arith.Sinh || name == arith.Cosh, (name == arith.Sin || name == arith.Cos) && x.isComplex:
		// All four are sums of e^(±x) or of e^(±ix), up to factors of modulus 1/2.
		rate := x
		if name == arith.Sin || name == arith.Cos {
			rate = t.Mul(i, x)
		}
		sum := t.Mul(half, t.Add(t.exp(rate), t.exp(t.Neg(rate))))
		return Tail{rest: sum.rest, isComplex: x.isComplex}
	}
	return t.bounded(name, x)
}

// maxGammaSlope bounds the a of Γ(a·k + c).
const maxGammaSlope = 64

// gamma returns Γ(x) for x = a·k + c with a whole a > 0, given a function for
// one value. A step multiplies it by (a·k + c)(a·k + c + 1)…, a factors in all.
func (t Tails) gamma(x Tail, f Kernel) Tail {
	const b = tailBits
	slope, offset := x.coefficient(1), x.coefficient(0)
	isLinear := len(x.polynomial) == 2 && x.rest == nil && Tail{polynomial: []Box{slope}}.isWhole()
	// An offset that moves with k, as in a Stretch, would break the recurrence.
	if !isLinear || !slope.Re.in(Between(1, maxGammaSlope)) || t.Values(x).Re.Lo.Cmp(big.NewFloat(1)) < 0 || !offset.isNarrow() {
		return t.Unknown()
	}
	first, _ := b.Ball(b.addBoxes(offset, b.mulBoxes(slope, realBox(t.start()))))
	value, err := f.Value([]bigmath.Number{first})
	if err != nil {
		return t.Unknown()
	}
	g := growth{b.modulus(b.Box(value)), exactly(0), exactly(1), slope.Re}
	factors, _ := slope.Re.Lo.Int64()
	for n := range factors {
		factor := t.leading([]Box{b.addBoxes(offset, realBox(exactly(float64(n)))), slope})
		g.ratio = b.mul(g.ratio, b.mul(b.modulus(factor), t.start()))
	}
	// What little the offset may still move is covered by |ψ(x)| ≤ 2 + log|x|.
	g.size, g.ratio = b.mul(g.size, Between(0.999, 1.001)), b.mul(g.ratio, Between(1-0x1p-30, 1+0x1p-30))
	return Tail{rest: &g, isComplex: x.isComplex}
}

// isNarrow reports whether x is no wider than rounding makes it.
func (x Box) isNarrow() bool {
	return x.IsBounded() && tailBits.addBoxes(x, x.neg()).Upper().Cmp(big.NewFloat(0x1p-40)) < 0
}
