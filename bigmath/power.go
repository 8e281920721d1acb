package bigmath

import "math/big"

var unit = Int(1)

// Pi returns π.
func (p Precision) Pi() Number { return Number{re: p.reals().pi()} }

// RootOfUnity returns e^(2πik/m). A part that is rational is exact. Like a
// division of integers, it panics if m is 0.
func (p Precision) RootOfUnity(k, m int64) Number {
	return p.trim(p.guarded().turn(big.NewRat(k, m)))
}

// turn returns e^(2πit).
func (p Precision) turn(t *big.Rat) Number {
	r := p.reals()
	exact := r + reals(t.Num().BitLen()+t.Denom().BitLen())
	angle := exact.scale(fromRat(t), 2)
	quarters := exact.nearest(angle)
	angle = exact.sub(angle, fraction(quarters, intOne))
	sin, cos := r.sinCosSmall(r.mul(angle, r.scale(r.pi(), -1)))
	// By Niven's theorem no other angle within 45° has a rational sine or cosine.
	if angle.denom().Cmp(big.NewInt(3)) == 0 {
		sin = r.scale(one, -1).withSign(angle.sign())
	}
	return Number{re: cos, im: sin}.rotate(quarters)
}

// Sqrt returns the square root of x whose argument lies in (−π/2, π/2].
func (p Precision) Sqrt(x Number) (Number, error) { return p.apply(Precision.sqrt, x) }

func (p Precision) sqrt(x Number) Number {
	r := p.reals()
	if x.im == nil {
		return Number{re: r.sqrt(x.re), im: r.sqrt(x.re.neg())}
	}
	// The larger part of the root comes without cancellation, and gives the other.
	large := r.sqrt(r.scale(r.add(r.hypot(x.re, x.im), x.re.abs()), -1))
	small := r.scale(r.quo(x.im, large), -1)
	switch side := x.im.sign(); {
	case small.isUnbounded():
	case x.re.sign() > 0:
		return Number{re: large, im: small}
	case x.re.sign() < 0 && side == 0:
		return Number{re: small.abs(), im: around(large.upper())}
	case x.re.sign() < 0:
		return Number{re: small.abs(), im: large.withSign(side)}
	case side != 0:
		re := r.sqrt(r.scale(r.add(r.hypot(x.re, x.im), x.re), -1))
		if im := r.scale(r.quo(x.im, re), -1); !im.isUnbounded() {
			return Number{re: re, im: im}
		}
	}
	bound := around(r.sqrt(x.upper().point()).upper())
	return Number{re: bound, im: bound}
}

// Root returns the principal n-th root of x, which is x^(1/n).
func (p Precision) Root(x Number, n int64) (Number, error) {
	if n == 0 {
		return Number{}, ErrPole
	}
	return p.Pow(x, Number{re: integer(n).inverse()})
}

// Pow returns x^y = e^(y log x), with 0^0 = 1.
func (p Precision) Pow(x, y Number) (Number, error) {
	switch {
	case y.IsZero():
		return unit, nil
	case x.isLost() || y.isLost() || y.lower().exp > rangeBits:
		return Number{}, ErrRange
	case x.IsZero() && y.re.sign() > 0:
		return x, nil
	case x.IsZero() && (y.re.sign() < 0 || y.re == nil && !y.ContainsZero()):
		return Number{}, ErrPole
	}
	if y.upper().exp > 64 && !x.ContainsZero() {
		// Refuse a hopeless power before paying for its logarithm in full.
		if rough := Precision(64); overflows(rough.Mul(y, rough.log(x)).re) {
			return Number{}, ErrRange
		}
	}
	// A power multiplies the relative error by |y|, and by |log x| < 2^28 too if
	// it goes through the logarithm. More bits than y has would be wasted.
	w := p.guarded() + Precision(min(max(0, y.upper().exp-max(0, y.radius().exp)), rangeBits))
	if y.IsReal() && y.IsExact() {
		if z, ok := w.algebraicPower(x, y.re); ok {
			return checked(p.trim(z))
		}
	}
	z, err := (w + 28).transcendentalPower(x, y)
	if err != nil {
		return z, err
	}
	return checked(p.trim(z))
}

// algebraicPower returns x^y for a rational y, if products, square roots and
// exact roots give it within range.
func (p Precision) algebraicPower(x Number, y *scalar) (z Number, ok bool) {
	degree := y.denom()
	switch {
	case y.man().bitLen() > 63:
		return z, false
	case !y.isFraction():
	case degree.BitLen() <= 4 && degree.TrailingZeroBits() == uint(degree.BitLen()-1):
		for range degree.TrailingZeroBits() {
			x = p.sqrt(x)
		}
	case x.IsExact() && x.IsReal() && x.re.sign() > 0 && degree.IsInt64():
		x.re = exactRoot(x.re, degree.Int64())
		if x.re == nil {
			return z, false
		}
	default:
		return z, false
	}
	n := y.mantissa().Int64()
	z = p.power(x, uint64(max(n, -n)))
	if z.isLost() {
		return z, false
	}
	if y.sign() < 0 {
		z = p.quo(unit, z)
	}
	return z, true
}

// power returns x^n by repeated squaring.
func (p Precision) power(x Number, n uint64) Number {
	switch n {
	case 0:
		return unit
	case 1:
		return x
	}
	z := p.square(p.power(x, n/2))
	if n%2 == 1 {
		z = p.Mul(z, x)
	}
	return z
}

func (p Precision) square(x Number) Number {
	r := p.reals()
	if x.im == nil {
		return Number{re: r.square(x.re)}
	}
	return p.Mul(x, x)
}

func (p Precision) transcendentalPower(x, y Number) (Number, error) {
	r := p.reals()
	if x.ContainsZero() {
		if y.re.sign() <= 0 {
			return Number{}, ErrPrecision
		}
		// |x^y| ≤ max|x|^Re y · e^(π|Im y|).
		bound := r.exp(r.dot(y.re, r.log(x.upper().point()), 1, r.pi(), y.im.abs()))
		return Number{}.widen(bound.upper()), nil
	}
	if y.IsReal() && y.IsExact() && (x.re == nil || x.im == nil && x.re.sign() < 0) {
		// On an axis the phase is a root of unity, whose zero parts stay exact.
		angle := big.NewRat(1, 2)
		if x.re == nil {
			angle.SetFrac64(int64(x.im.sign()), 4)
		}
		modulus, err := p.Pow(p.abs(x), y)
		return p.Mul(modulus, p.turn(angle.Mul(angle, y.re.rat()))), err
	}
	log := p.log(x)
	if log.isUnbounded() {
		return Number{}, ErrPrecision
	}
	return p.Exp(p.Mul(y, log))
}

// exactRoot returns the rational n-th root of an exact x > 0, or nil if it has
// none.
func exactRoot(x *scalar, n int64) *scalar {
	den := integerRoot(x.denom(), n)
	if den == nil {
		return nil
	}
	num := integerRoot(x.mantissa(), n)
	if num == nil {
		return nil
	}
	return fraction(num, den)
}

// integerRoot returns the integer n-th root of x > 0, or nil if it has none.
func integerRoot(x *big.Int, n int64) *big.Int {
	length := int64(x.BitLen())
	switch {
	case length == 1:
		return x
	case length <= n || int64(x.TrailingZeroBits())%n != 0:
		return nil
	case n == 2 && (x.Bit(int(x.TrailingZeroBits())+1) != 0 || x.Bit(int(x.TrailingZeroBits())+2) != 0):
		return nil // an odd square is 1 modulo 8
	}
	r := reals(length/n + 64)
	guess := r.round(fraction(x, intOne))
	if n == 2 {
		guess = r.sqrt(guess)
	} else {
		guess = r.exp(r.quo(r.log(guess), integer(n)))
	}
	root := r.nearest(guess)
	if new(big.Int).Exp(root, big.NewInt(n), nil).Cmp(x) != 0 {
		return nil
	}
	return root
}
