package function

import (
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
)

// sinc encloses sin z/z. The quotient has no value on a ball around 0, so there
// it takes Taylor's series. For |z| ≤ 1 each term is at most a sixth of the one
// before, and the tail is below twice its first term. On a wider ball
// |sinc z| ≤ cosh(Im z), since sinc z is the mean of e^(izt) over −1 ≤ t ≤ 1.
func sinc(c Call) (bigmath.Number, error) {
	p, z := c.Precision, c.Args[0]
	if z.IsZero() {
		return bigmath.Int(1), nil
	}
	lower, upper := z.AbsBounds()
	isNarrow := lower.Cmp(new(big.Float).Quo(upper, big.NewFloat(1+1.0/1024))) >= 0
	if !isNarrow && upper.Cmp(big.NewFloat(1)) <= 0 {
		return sincSeries(p, z)
	}
	if z.ContainsZero() {
		bound, err := p.Cosh(z.Im())
		return widened(bigmath.Int(0), bound, z.IsReal()), err
	}
	sine, err := p.Sin(z)
	if err != nil {
		return sine, err
	}
	return p.Quo(sine, z)
}

func sincSeries(p bigmath.Precision, z bigmath.Number) (sum bigmath.Number, err error) {
	term, square := bigmath.Int(1), p.Mul(z, z).Neg()
	for k := int64(2); err == nil; k += 2 {
		if _, size := term.AbsBounds(); size.Sign() == 0 || size.MantExp(nil) < -int(p) {
			break
		}
		sum = p.Add(sum, term)
		term, err = p.Quo(p.Mul(term, square), bigmath.Int(k*(k+1)))
	}
	return widened(sum, p.Add(term, term), z.IsReal()), err
}

// widened returns x with an error of up to |by|.
func widened(x, by bigmath.Number, isReal bool) bigmath.Number {
	_, radius := by.AbsBounds()
	if isReal {
		return bigmath.Ball(x, radius).Re()
	}
	return bigmath.Ball(x, radius)
}
