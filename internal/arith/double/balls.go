package double

import (
	"math"
	"math/big"
	"math/cmplx"

	"github.com/formcheck/formcheck/bigmath"
)

// Special functions, integrals, series and limits are computed in balls alone.
// These methods hand them doubles, and take their values back.

// libraryUlps is the error of a special function in a good numerical library.
const libraryUlps = 16

// Precision is that of the balls: enough for every bit of a double.
func (a *Arithmetic) Precision() bigmath.Precision { return 64 }

// ToBall takes the noise as the radius, so that the radius of a result shows the
// condition of the function. An integer stays exact, as an order must.
func (a *Arithmetic) ToBall(x Number) bigmath.Number {
	if n, isInteger := a.Exact(x); isInteger {
		return bigmath.Rational(n, nil)
	}
	if !x.IsInRange() {
		return bigmath.Ball(bigmath.Number{}, big.NewFloat(math.Inf(1)))
	}
	z := bigmath.Ball(bigmath.Float(big.NewFloat(real(x.Value)), big.NewFloat(imag(x.Value))), big.NewFloat(x.Noise))
	if imag(x.Value) == 0 {
		return z.Re()
	}
	return z
}

// FromBall rounds a result. A part that cannot be told from 0 becomes 0.
func (a *Arithmetic) FromBall(x bigmath.Number) Number {
	z := x.Complex128()
	if x.Im().ContainsZero() {
		z = complex(real(z), 0)
	}
	radius, _ := x.Radius().Float64()
	if cmplx.Abs(z) < leastNormal && !x.ContainsZero() {
		radius = math.Inf(1)
	}
	return a.result(z, radius+libraryUlps*Roundoff*size(z), false)
}
