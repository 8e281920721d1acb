package special

import (
	"context"
	"math"
	"math/cmplx"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/limit"
)

// Zeta returns the n-th derivative by s of Hurwitz's ζ(s, a) = Σ (a + k)^−s, for
// n ≥ 0. The powers are principal ones. At a = 1 it is Riemann's function.
func Zeta(ctx context.Context, p bigmath.Precision, s, a bigmath.Number, n int) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number {
		return c.sharpened(s, func(s number) number { return c.zetaDerivative(s, a, n) }, func() number { return c.zetaDerivative(s, a, n+1) })
	}, s, a)
}

func (c *calc) zetaDerivative(s, a number, n int) number {
	switch {
	case int64(n) > limit.Order.Max:
		return c.fail(limit.Order.Exceeded("this derivative of zeta"))
	case n > 0:
		return c.mul(c.zetaTaylor(s, a, n)[n], c.factorial(n))
	case crossesCut(a):
		return c.zeta(s, a)
	}
	return c.sharpened(a, func(a number) number { return c.zeta(s, a) }, func() number { return c.mul(s.Neg(), c.zeta(c.plus(s, 1), a)) })
}

func (c *calc) zeta(s, a number) number {
	isRiemann := c.plus(a, -1).IsZero()
	n, isPolynomial := degree(s)
	switch {
	case isPolynomial && isRiemann && n > 0 && n%2 == 0:
		return zero
	case isPolynomial && isRiemann && n < shortPolynomial:
		return alternate(n, c.quo(c.bernoulli(n+1), whole(n+1)))
	case isPolynomial && n < shortPolynomial:
		return c.quo(c.bernoulliPolynomial(n+1, a), whole(-n-1)) // DLMF 25.11.14
	case isRiemann && negative(c.plus(s, 1)):
		// The reflection formula (DLMF 25.4.2).
		mirror := c.sub(one, s)
		scale := c.exp(c.sub(c.logGamma(mirror), c.mul(mirror, c.logTwoPi())))
		return c.mul(two, scale, c.sinPi(c.half(s)), c.zeta(mirror, one))
	}
	return c.zetaTaylor(s, a, 0)[0]
}

// bernoulliPolynomial returns B_n(x) = Σ C(n, k)·B_k·x^(n − k).
func (c *calc) bernoulliPolynomial(n int, x number) number {
	total, binomial := zero, one
	for k := 0; k <= n && c.continues(k); k++ {
		total = c.add(c.mul(total, x), c.mul(binomial, c.bernoulli(k)))
		binomial = c.mul(binomial, ratio(int64(n-k), int64(k+1)))
	}
	return total
}

// zetaTaylor returns the Taylor coefficients of ζ(s + ε, a) up to that order. With
// x = a + n, the formula of Euler and Maclaurin is
//
//	ζ(s, a) = Σ (a + k)^−s over k < n
//	        + x^−s·(x/(s − 1) + ½ + Σ B_2k/(2k)!·(s)_(2k−1)/x^(2k−1) over 1 ≤ k ≤ m) + R.
func (c *calc) zetaTaylor(s, a number, order int) []number {
	if c.plus(s, -1).IsZero() {
		c.fail(bigmath.ErrPole)
	}
	coefficients := make([]number, order+1)
	// By Cauchy's estimate, a bound on R within 1 of s bounds all its coefficients.
	around := s
	if order > 0 {
		around = widened(s, unit, true)
	}
	n, _ := c.planZeta(around, a, c.useful(s, a))
	defer c.raise(max(0, 1-realPart(s))*math.Log2(float64(n)+1) + 2*float64(order))()
	n, m := c.planZeta(around, a, c.useful(s, a))
	powers := c.inversePowers(s, a, n+1)
	if c.err != nil {
		return coefficients
	}
	d, x := &c.discs, c.plus(a, n)
	total, term := newDiscs(order+1), newDiscs(order+1)
	for k, power := range powers[:n] {
		c.powerTaylor(term, power, a, k)
		for j := range total {
			d.add(total[j], total[j], term[j])
		}
	}
	c.powerTaylor(term, powers[n], a, n)
	bracket, product := c.zetaBracket(s, x, m, order), new(disc)
	remainder := c.zetaRemainder(around, x, m)
	for j := range total {
		for k := 0; k <= j; k++ {
			d.add(total[j], total[j], d.mul(product, term[k], bracket[j-k]))
		}
		total[j].complex = total[j].complex || !allReal(s, a)
		coefficients[j] = c.number(total[j].widen(remainder))
	}
	return coefficients
}

// powerTaylor sets z to the Taylor coefficients of power·(a + k)^−ε.
func (c *calc) powerTaylor(z []*disc, power *disc, a number, k int) {
	z[0].set(power)
	if len(z) == 1 {
		return
	}
	log, count := c.disc(c.log(c.plus(a, k))).neg(), new(disc)
	for j := 1; j < len(z); j++ {
		c.discs.quo(z[j], c.discs.mul(z[j], z[j-1], log), count.setInt(int64(j)))
	}
}

// zetaBracket returns the Taylor coefficients of the bracket in zetaTaylor.
func (c *calc) zetaBracket(s, x number, m, order int) []*disc {
	d, total := &c.discs, newDiscs(order+1)
	weights := c.weights(allFactors, m)
	if weights == nil {
		return total
	}
	// Horner's rule runs down through the factors s + j + ε = (factor + den·ε)/den.
	factor, den := c.fraction(s)
	spare := new(disc)
	d.add(factor, factor, d.mul(spare, den, spare.setInt(int64(2*m-2))))
	inverse := d.quo(new(disc), spare.setInt(1), d.mul(new(disc), c.disc(x), den))
	square, back := d.mul(new(disc), inverse, inverse), new(disc).set(den).neg()
	multiply := func() {
		for j := order; j >= 0; j-- {
			d.mul(total[j], total[j], factor)
			if j > 0 {
				d.add(total[j], total[j], d.mul(spare, total[j-1], den))
			}
		}
		d.add(factor, factor, back)
	}
	for k := m; c.continues(k); k-- {
		d.add(total[0], total[0], weights[k])
		multiply()
		if k == 1 {
			break
		}
		multiply()
		for _, z := range total {
			d.mul(z, z, square)
		}
	}
	pole, gap := c.disc(x), c.disc(c.plus(s, -1))
	for _, z := range total {
		d.add(z, d.mul(z, z, inverse), d.quo(pole, pole, gap))
		pole.neg()
	}
	d.add(total[0], total[0], c.disc(ratio(1, 2)))
	return total
}

// zetaRemainder bounds R = −∫ B̃_2m(t)/(2m)!·(s)_2m·(x + t)^(−s − 2m) dt over t > 0.
// The periodic Bernoulli function is below 4·(2m)!/(2π)^2m. With s = σ + iτ and
// e = σ + 2m − 1 > 0, the power is at most (Re x + t)^(−e − 1)·max(1, e^(τ·arg x)), so
//
//	|R| ≤ 4·|(s)_2m|/(2π)^2m · (Re x)^−e/e · max(1, e^(τ·arg x))
//
// (Johansson, Rigorous high-precision computation of the Hurwitz zeta function
// and its derivatives, 2015, theorem 1).
func (c *calc) zetaRemainder(s, x number, m int) mag {
	exponent := c.plus(s.Re(), 2*m-1)
	if !positive(exponent) || !positive(c.plus(x, -1)) {
		return infinite
	}
	bound := magOf(4).quo(lower(exponent))
	factor, step := c.disc(s), new(disc).setInt(1)
	for range 2 * m {
		bound = bound.mul(factor.upper()).times(up / (2 * math.Pi))
		c.discs.add(factor, factor, step)
	}
	return bound.mul(upper(c.roughly(func() number {
		size := c.exp(c.mul(c.point(lower(exponent)), c.log(c.point(lower(x.Re())))).Neg())
		if x.IsReal() {
			return size
		}
		return c.mul(size, c.point(c.expBound(c.mul(s.Im(), c.log(x).Im())).max(unit)))
	})))
}

// planZeta returns the n and m of zetaTaylor. It tries ever larger n, until the
// remainder falls below the precision with not many more Bernoulli terms than powers.
func (c *calc) planZeta(s, a number, bits int64) (n, m int) {
	const far = 1e150
	clamp := func(z complex128) complex128 {
		return complex(max(-far, min(real(z), far)), max(-far, min(imag(z), far)))
	}
	exponent, base := clamp(s.Complex128()), clamp(a.Complex128())
	spread, left := radius(s).float(), real(base)-radius(a).float()
	sigma, tau := real(exponent)-spread, imag(exponent)
	logPower := func(k float64) float64 { return -real(exponent * cmplx.Log(base+complex(k, 0))) }
	share := 1.2
	if c.bits > 2048 {
		share = 0.4 // Bernoulli numbers have grown dear
	}
	goal := float64(bits) * math.Ln2
	start := max(0, math.Ceil(1-left))
	for count := max(0, math.Ceil(2-left)); c.affords(count); count = math.Ceil(1.15*(count-start)+start) + 1 {
		x := left + count
		excess := math.Log(4) + (1-sigma)*math.Log(x) + max(0, tau*math.Atan(imag(base)/x))
		excess += goal - max(logPower(start), logPower(count))
		scale := 1 / (2 * math.Pi * x)
		for m = 1; float64(m) <= min(share*x+max(0, 1-sigma), c.mostTerms()); m++ {
			size := (cmplx.Abs(exponent+complex(float64(2*m)-1.5, 0)) + spread + 0.5) * scale
			excess += 2 * math.Log(size)
			if excess < 0 && sigma+float64(2*m) >= 2 {
				return int(count), m
			}
			if size > 1 && sigma+float64(2*m) >= 2 {
				break
			}
		}
	}
	return 0, 1
}

// inversePowers returns (a + k)^−s for k < n. If a is 1, only primes need an
// exponential.
func (c *calc) inversePowers(s, a number, n int) []*disc {
	d, powers := &c.discs, newDiscs(n)
	exponent, isInteger := smallInteger(s)
	isRiemann := c.plus(a, -1).IsZero()
	num, den := c.fraction(a)
	base, minusS := new(disc), c.precision().Round(s.Neg())
	for k := 0; k < n && c.continues(k); k++ {
		z := powers[k]
		switch p := smallestFactor(k + 1); {
		case isRiemann && k == 0:
			z.setInt(1)
		case isRiemann && p <= k:
			d.mul(z, powers[p-1], powers[(k+1)/p-1])
		case num.lower().isZero():
			z.set(c.disc(c.pow(c.plus(a, k), s.Neg())))
		case isInteger && exponent >= 0:
			d.power(z, d.quo(base, den, num), exponent)
		case isInteger:
			d.power(z, d.quo(base, num, den), -exponent)
		case isRiemann:
			z.set(c.disc(c.exp(c.mul(minusS, c.logOf(p)))))
		default:
			z.set(c.disc(c.exp(c.mul(minusS, c.log(c.plus(a, k))))))
		}
		d.add(num, num, den)
	}
	return powers
}
