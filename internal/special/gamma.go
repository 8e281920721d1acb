package special

import (
	"context"
	"math"
	"math/cmplx"

	"github.com/formcheck/formcheck/bigmath"
)

// Gamma returns Γ(z).
func Gamma(ctx context.Context, p bigmath.Precision, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.gamma(z) }, z)
}

// ReciprocalGamma returns 1/Γ(z), which is entire: 0 at the poles of Γ.
func ReciprocalGamma(ctx context.Context, p bigmath.Precision, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.rgamma(z) }, z)
}

// LogGamma returns the logarithm of Γ(z) that is real for z > 0 and continuous
// off its cut, the real z ≤ 0.
func LogGamma(ctx context.Context, p bigmath.Precision, z bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.logGamma(z) }, z)
}

const (
	// exactFactorials is the last n whose n! bigmath keeps exact.
	exactFactorials = 3800
	// walk is how far left a wide ball may reach and still be moved to the right
	// one step at a time, which encloses better than a reflection.
	walk = 64
)

// isWide reports whether z is so wide that a bound on the derivative encloses
// better than the same steps on the whole ball.
func isWide(z number) bool { return pow2(-10).less(radius(z)) }

// walks reports whether z is a wide ball that is to be moved right by one.
func (c *calc) walks(z number) bool {
	return isWide(z) && !positive(c.plus(z, -1)) && positive(c.plus(z, walk))
}

func (c *calc) gamma(z number) number {
	if isGammaPole(z) {
		return c.fail(bigmath.ErrPole)
	}
	return c.rememberedAt("Γ", z, func(c *calc) number { return c.gammaPower(z, 1) })
}

func (c *calc) rgamma(z number) number {
	if isGammaPole(z) {
		return zero
	}
	return c.rememberedAt("1/Γ", z, func(c *calc) number { return c.gammaPower(z, -1) })
}

// gammaPower returns Γ(z)^sign, for a sign of ±1.
func (c *calc) gammaPower(z number, sign int) number {
	// over returns x/y^sign.
	over := func(x, y number) number {
		if sign < 0 {
			return c.mul(x, y)
		}
		return c.quo(x, y)
	}
	switch n, isInteger := smallInteger(z); {
	case isInteger && n <= exactFactorials+1:
		return over(one, c.quo(one, c.factorial(n-1)))
	case c.walks(z):
		return over(c.gammaPower(c.plus(z, 1), sign), z)
	case negative(z):
		return over(c.gammaPower(c.sub(one, z), -sign), c.quo(c.sinPi(z), c.pi()))
	case isWide(z):
		return c.exp(c.mul(whole(sign), c.wideLogGamma(z)))
	}
	// The exponential turns the absolute error of about z·log z into a relative one.
	defer c.raise(float64(min(upper(z).exp, 64)))()
	n := c.stirlingShift(z)
	log := c.stirling(c.plus(z, n))
	if sign < 0 {
		value := c.expDisc(log.Neg())
		return c.number(c.discs.mul(value, value, c.shiftProduct(z, n)))
	}
	value := c.expDisc(log)
	return c.number(c.discs.quo(value, value, c.shiftProduct(z, n)))
}

// wideLogGamma encloses log Γ on a ball with Re z > 1 by its value at the
// midpoint and a bound on ψ. In ψ(z) − log z = ∫ (1/t − 1/(1 − e^−t))·e^−zt dt
// (DLMF 5.9.13) the bracket lies in (−1, 0), so |ψ(z)| ≤ |log z| + 1/Re z.
func (c *calc) wideLogGamma(z number) number {
	if !positive(c.plus(z, -1)) {
		return c.fail(bigmath.ErrPrecision)
	}
	least := lower(z.Re())
	angle := magOf(min(upper(z.Im()).quo(least).float(), math.Pi/2) + 0x1p-40)
	slope := upper(z).logarithm().hypot(angle, up).add(unit.quo(least))
	return widened(c.logGamma(z.Mid()), slope.mul(radius(z)), !z.IsReal())
}

func (c *calc) logGamma(z number) number {
	switch n, isInteger := smallInteger(z); {
	case isGammaPole(z):
		return c.fail(bigmath.ErrPole)
	case isInteger && n <= 2:
		return zero
	case c.walks(z):
		return c.sub(c.logGamma(c.plus(z, 1)), c.log(z))
	case !positive(z):
		return c.reflectLogGamma(z)
	case isWide(z):
		return c.wideLogGamma(z)
	}
	n := c.stirlingShift(z)
	return c.sub(c.stirling(c.plus(z, n)), c.logShiftProduct(z, n))
}

// logShiftProduct returns Σ log(z + k) over k < n, for a narrow z with Re z > 0.
// It is the logarithm of ± the product, but for a multiple of πi. Floating point
// finds that multiple, since it has the sum of the angles to far better than π/2.
func (c *calc) logShiftProduct(z number, n int) number {
	if n == 0 {
		return zero
	}
	product := c.shiftProduct(z, n)
	twos := product.exp + product.length()
	product.exp, product.rad = product.exp-twos, product.rad.shift(-twos)
	if product.re.Sign() < 0 {
		product.neg() // away from the cut, for a half turn
	}
	log := c.add(c.log(c.number(product)), c.mul(bigmath.Int(twos), c.logOf(2)))
	mid := z.Complex128()
	angle := 0.0
	if !z.IsReal() {
		first := c.disc(z) // scaled, since z may be too small for a float64
		first.exp, first.rad = -first.length(), mag{}
		angle = cmplx.Phase(c.number(first).Complex128())
	}
	for k := 1; k < n; k++ {
		angle += cmplx.Phase(mid + complex(float64(k), 0))
	}
	halfTurns := math.Round((angle - imag(log.Complex128())) / math.Pi)
	return c.add(log, c.timesI(c.mul(c.pi(), whole(int(halfTurns)))))
}

// reflectLogGamma uses, for Im z ≥ 0,
//
//	log Γ(z) = log 2π − log Γ(1 − z) + πi(z − ½) − log(1 − e^(2πiz)).
//
// Both sides are analytic in the upper half plane, and agree at z = ½.
func (c *calc) reflectLogGamma(z number) number {
	switch side, certain := z.Im().Sign(); {
	case !certain || !positive(c.sub(one, z)):
		return c.fail(bigmath.ErrPrecision)
	case side < 0:
		return c.reflectLogGamma(z.Conj()).Conj()
	}
	phase := c.timesI(c.mul(c.pi(), c.sub(z, ratio(1, 2))))
	sine := c.log(c.sub(one, c.expPiI(c.mul(two, z))))
	return c.sub(c.add(c.logTwoPi(), phase), c.add(c.logGamma(c.sub(one, z)), sine))
}
