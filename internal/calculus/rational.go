package calculus

import (
	"context"
	"math"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/calculus/region"
	"github.com/formcheck/formcheck/internal/special"
)

// maxHead bounds the terms that are added before a rational tail.
const maxHead = 2048

// sumRational encloses the sum of terms that are rational in the index y = step·k,
// or alternate besides, by the expansion of the tail in Hurwitz's ζ.
//
// With u = 1/y a term is uᵍ·p(u)/q(u). For R = 3·max |qⱼ/q₀|^(1/j) and |u| ≤ 1/R,
// |q(u)| ≥ |q₀|/2. So |p/q| has a bound M there, and its Taylor coefficients are at most
// M·Rʲ. From y = N ≥ 2R on, those from number J on add at most 4·M·(R/N)ᴶ·N^(1 − g).
func (t *terms) sumRational(f Function, first number, step int64) (sum number, applies bool, err error) {
	p, start := t.Precision, real(first.Complex128())*float64(step)
	term, ok := f.Ratio(newRatio(polynomial{{}, bigmath.Int(step)}, polynomial{bigmath.Int(1)}, false))
	if !ok || !term.isKnown() || len(term.num) == 0 || math.Abs(start) > maxHead {
		return sum, false, nil
	}
	num, den, gap := slices.Clone(term.num), slices.Clone(term.den), len(term.den)-len(term.num)
	slices.Reverse(num)
	slices.Reverse(den)
	if num[0].ContainsZero() || den[0].ContainsZero() {
		return sum, false, nil
	}
	if gap < 1 || gap == 1 && !term.alternates {
		return sum, true, diverges(t.what, t.place)
	}
	lower, _ := den[0].AbsBounds()
	leading, logR, logM := region.Log2(lower), 0.0, nothing
	for j := 1; j < len(den); j++ {
		logR = max(logR, math.Log2(3)+(size(den[j])-leading)/float64(j))
	}
	for j := range num {
		logM = max(logM, math.Log2(2*float64(len(num)))+size(num[j])-float64(j)*logR-leading)
	}
	logN := math.Ceil(max(logR+3, math.Log2(max(start+1, float64(p)/2))))
	if logN > math.Log2(max(maxHead, float64(p))) {
		return sum, false, nil
	}
	n := int64(1) << int(logN)
	if err := t.extend(int(n) - int(start)); err != nil {
		return sum, true, err
	}
	sum = t.sum()
	var coefficients []number
	for j := 0; ; j++ {
		// One bit more covers the roundings of these sizes.
		rest := 3 + logM + float64(j)*(logR-logN) + float64(1-gap)*logN
		if j > 0 && rest <= max(size(sum), size(num[0])-leading-float64(gap)*logN)-t.goal()-16 {
			return widen(sum, rest, isReal(num) && isReal(den)), true, nil
		}
		var c number
		if j < len(num) {
			c = p.Round(num[j])
		}
		for k := 1; k <= min(j, len(den)-1); k++ {
			c = p.Sub(c, p.Mul(den[k], coefficients[j-k]))
		}
		coefficients = append(coefficients, quo(p, c, den[0]))
		t.Spend(int64(len(den)) + powerSumCost)
		sum = p.Add(sum, p.Mul(coefficients[j], powerSum(p, int64(gap+j), n, term.alternates)))
	}
}

func isReal(x polynomial) bool {
	return !slices.ContainsFunc(x, func(c number) bool { return !c.IsReal() })
}

// powerSumCost is that of one value of ζ, which many series share.
const powerSumCost = 20

type powerSumKey struct {
	bits       bigmath.Precision
	power, n   int64
	alternates bool
}

var powerSums table[powerSumKey, number]

// powerSum encloses the sum of y^−power, or of (−1)ʸ·y^−power, over y from an even n on.
func powerSum(p bigmath.Precision, power, n int64, alternates bool) number {
	return powerSums.get(powerSumKey{p, power, n, alternates}, func() number {
		zeta := func(a number) number {
			z, err := special.Zeta(context.Background(), p, bigmath.Int(power), a, 0)
			if power == 1 {
				// The sums of 1/y diverge, but their differences are those of −ψ.
				z, err = special.Polygamma(context.Background(), p, 0, a)
				z = z.Neg()
			}
			if err != nil {
				return widen(z, unlimited, false)
			}
			return z
		}
		if !alternates {
			return zeta(bigmath.Int(n))
		}
		return p.Mul(p.Sub(zeta(fraction(n, 2)), zeta(fraction(n+1, 2))), dyadic(float64(-power)))
	})
}
