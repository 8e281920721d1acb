package bigmath

// overflows reports whether e^|rate| is provably out of range.
func overflows(rate *scalar) bool {
	const logOfRange = 230_262
	return magUp(logOfRange, 0).less(rate.lower())
}

// applyExponential applies a function that grows like e^|rate| and turns with
// the other part of x.
func (p Precision) applyExponential(f func(Precision, Number) Number, x Number, rate *scalar) (Number, error) {
	if overflows(rate) || !x.isModest() && x.lower().exp > rangeBits {
		return Number{}, ErrRange
	}
	return p.apply(f, x)
}

// Exp returns e^x.
func (p Precision) Exp(x Number) (Number, error) { return p.applyExponential(Precision.exp, x, x.re) }

func (p Precision) exp(x Number) Number {
	if x.im == nil {
		return Number{re: p.reals().exp(x.re)}
	}
	sin, cos := p.reals().sinCos(x.im)
	return p.Mul(Number{re: p.reals().exp(x.re)}, Number{re: cos, im: sin})
}

// Log returns the natural logarithm of x, with imaginary part in (−π, π].
func (p Precision) Log(x Number) (Number, error) {
	if x.IsZero() {
		return Number{}, ErrPole
	}
	return p.apply(Precision.log, x)
}

func (p Precision) log(x Number) Number {
	r := p.reals()
	z := Number{im: r.atan2(x.im, x.re)}
	a, b := x.re.abs(), x.im.abs()
	if a.upper().less(b.upper()) {
		a, b = b, a
	}
	switch near := r.sub(a, one); {
	case b == nil:
		z.re = r.log(a)
	case near.upper().less(pow2(-1)):
		z.re = r.scale(r.log1p(r.dot(near, r.add(a, one), 1, b, b)), -1)
	default:
		z.re = r.scale(r.log(r.norm(a, b)), -1)
	}
	return z
}

// Sinh returns the hyperbolic sine of x.
func (p Precision) Sinh(x Number) (Number, error) { return p.applyExponential(Precision.sinh, x, x.re) }

func (p Precision) sinh(x Number) Number {
	r := p.reals()
	sinh, cosh := r.sinhCosh(x.re)
	sin, cos := r.sinCos(x.im)
	return Number{re: r.mul(sinh, cos), im: r.mul(cosh, sin)}
}

// Cosh returns the hyperbolic cosine of x.
func (p Precision) Cosh(x Number) (Number, error) { return p.applyExponential(Precision.cosh, x, x.re) }

func (p Precision) cosh(x Number) Number {
	r := p.reals()
	sinh, cosh := r.sinhCosh(x.re)
	sin, cos := r.sinCos(x.im)
	return Number{re: r.mul(cosh, cos), im: r.mul(sinh, sin)}
}

// Tanh returns the hyperbolic tangent of x.
func (p Precision) Tanh(x Number) (Number, error) { return p.applyExponential(Precision.tanh, x, nil) }

// tanh uses a form that neither overflows nor cancels: with t = tanh a and
// s = 1/cosh² a, tanh(a + ib) = (t + i·s·sin b·cos b) / (t² + s·cos² b).
func (p Precision) tanh(x Number) Number {
	r := p.reals()
	rate := r.scale(x.re.abs(), 1).neg()
	m := r.expm1(rate)
	sum := r.add(m, two)
	t := r.quo(m.neg(), sum).withSign(x.re.midSign())
	if x.im == nil {
		return Number{re: t}
	}
	sin, cos := r.sinCos(x.im)
	scaled := r.mul(cos, r.quo(r.scale(r.exp(rate), 2), r.mul(sum, sum)))
	return p.quo(Number{re: t, im: r.mul(scaled, sin)}, Number{re: r.dot(t, t, 1, scaled, cos)})
}

// Sin returns the sine of x.
func (p Precision) Sin(x Number) (Number, error) { return turned(p.Sinh, x) }

// Cos returns the cosine of x.
func (p Precision) Cos(x Number) (Number, error) { return p.Cosh(x.timesI()) }

// Tan returns the tangent of x.
func (p Precision) Tan(x Number) (Number, error) { return turned(p.Tanh, x) }

// turned returns f(ix)/i, which takes an odd function to its circular or
// hyperbolic twin, cuts included.
func turned(f func(Number) (Number, error), x Number) (Number, error) {
	z, err := f(x.timesI())
	return z.overI(), err
}
