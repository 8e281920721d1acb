package calculus

import (
	"math"
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
)

// point is a complex number without a radius. An elimination is so ill
// conditioned that balls would swell beyond use, though its result is good.
type point struct{ re, im *big.Float }

func (z point) exponent() int {
	most := math.MinInt
	for _, part := range []*big.Float{z.re, z.im} {
		if part.Sign() != 0 {
			most = max(most, part.MantExp(nil))
		}
	}
	return most
}

// eliminate solves for the limit L in the equations L + Σ cⱼ·row[j] = the last
// entry of the row, where the cⱼ are unknown too. Every extrapolation here is that,
// for its own model of the remainder.
func (s Solver) eliminate(equations [][]number) (number, bool) {
	p, n := s.Precision+64, int64(len(equations))
	s.Spend(n * n * n / 2)
	newFloat := func() *big.Float { return new(big.Float).SetPrec(uint(p)) }
	split := func(x number) point {
		re, im := x.MidFloat(uint(p))
		return point{newFloat().Set(re), newFloat().Set(im)}
	}
	join := func(z point) number { return bigmath.Float(z.re, z.im) }
	rows := make([][]point, len(equations))
	for k, equation := range equations {
		for _, entry := range equation {
			rows[k] = append(rows[k], split(entry))
		}
		rows[k] = append(rows[k], split(bigmath.Int(1)))
	}
	product, spare := newFloat(), newFloat()
	// subtract sets z to z − x·y.
	subtract := func(z, x, y *big.Float) {
		if x.Sign() != 0 && y.Sign() != 0 {
			z.Set(spare.Sub(z, product.Mul(x, y)))
		}
	}
	for len(rows) > 1 && len(rows[0]) > 2 {
		for k := range rows {
			if rows[k][0].exponent() > rows[0][0].exponent() {
				rows[0], rows[k] = rows[k], rows[0]
			}
		}
		pivot := rows[0]
		for _, row := range rows[1:] {
			quotient, err := p.Quo(join(row[0]), join(pivot[0]))
			if err != nil {
				continue
			}
			factor := split(quotient)
			minusIm := newFloat().Neg(factor.im)
			for j := 1; j < len(row); j++ {
				subtract(row[j].re, factor.re, pivot[j].re)
				subtract(row[j].re, minusIm, pivot[j].im)
				subtract(row[j].im, factor.re, pivot[j].im)
				subtract(row[j].im, factor.im, pivot[j].re)
			}
		}
		rows = rows[1:]
		for k := range rows {
			rows[k] = rows[k][1:]
		}
	}
	last := rows[0][len(rows[0])-2:]
	limit, err := p.Quo(join(last[0]), join(last[1]))
	return centre(p, limit), err == nil
}
