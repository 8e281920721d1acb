package bigmath

// The inverse sines and cosines follow Kahan, "Branch cuts for complex
// elementary functions" (1987). His products of two roots never cancel, and the
// roots put the cuts in their places.

// Asin returns the inverse sine of x. Its cuts are the real x with |x| > 1.
func (p Precision) Asin(x Number) (Number, error) { return p.apply(Precision.asin, x) }

func (p Precision) asin(x Number) Number {
	r := p.reals()
	s, t := p.sqrt(p.Sub(unit, x)), p.sqrt(p.Add(unit, x))
	return Number{
		re: r.atan2(x.re, r.dot(s.re, t.re, -1, s.im, t.im)),
		im: r.asinh(r.dot(s.re, t.im, -1, s.im, t.re)),
	}
}

// Acos returns the inverse cosine of x. Its cuts are the real x with |x| > 1.
func (p Precision) Acos(x Number) (Number, error) { return p.apply(Precision.acos, x) }

func (p Precision) acos(x Number) Number {
	r := p.reals()
	s, t := p.sqrt(p.Sub(unit, x)), p.sqrt(p.Add(unit, x))
	return Number{
		re: r.scale(r.atan2(s.re, t.re), 1),
		im: r.asinh(r.dot(t.re, s.im, -1, t.im, s.re)),
	}
}

// Acosh returns the inverse hyperbolic cosine of x. Its cut is the real x < 1.
func (p Precision) Acosh(x Number) (Number, error) { return p.apply(Precision.acosh, x) }

func (p Precision) acosh(x Number) Number {
	r := p.reals()
	s, t := p.sqrt(p.Sub(x, unit)), p.sqrt(p.Add(x, unit))
	return Number{
		re: r.asinh(r.dot(s.re, t.re, 1, s.im, t.im)),
		im: r.scale(r.atan2(s.im, t.re), 1),
	}
}

// Asinh returns the inverse hyperbolic sine of x. Its cuts are the imaginary x
// with |x| > 1.
func (p Precision) Asinh(x Number) (Number, error) { return turned(p.Asin, x) }

// Atanh returns the inverse hyperbolic tangent of x. Its cuts are the real x
// with |x| > 1.
func (p Precision) Atanh(x Number) (Number, error) {
	if p.Sub(x, unit).IsZero() || p.Add(x, unit).IsZero() {
		return Number{}, ErrPole
	}
	return p.apply(Precision.atanh, x)
}

// atanh is (log(1 + x) − log(1 − x))/2, with the real parts joined into one
// logarithm of a number that is at least 1.
func (p Precision) atanh(x Number) Number {
	if x.re.midSign() < 0 {
		return p.atanh(x.Neg()).Neg()
	}
	r := p.reals()
	if x.re == nil {
		return Number{im: r.atan2(x.im, one)}
	}
	gap := r.sub(one, x.re)
	return Number{
		re: r.scale(r.log1p(r.quo(r.scale(x.re, 2), r.norm(gap, x.im))), -2),
		im: r.scale(r.sub(r.atan2(x.im, r.add(one, x.re)), r.atan2(x.im.neg(), gap)), -1),
	}
}

// Atan returns the inverse tangent of x. Its cuts are the imaginary x with
// |x| > 1.
func (p Precision) Atan(x Number) (Number, error) { return turned(p.Atanh, x) }
