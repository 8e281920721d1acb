package calculus

import (
	"math"
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
)

// Terms that vary slowly, like 1/(k² + 10¹²), show nothing of their end among those
// that can be computed. But their sum is then close to their integral. Gregory's
// formula gives the difference from the terms at the start:
//
//	Σ f(N + k) = ∫ f + f(N)/2 − Δf(N)/12 + Δ²f(N)/24 − …
//
// It holds only if f is smooth between the integers too, which a scan has to show.

// sumByIntegral estimates the sum of f(first + k·step), if it applies.
func (t *terms) sumByIntegral(f Function, first number, step int64) (sum number, applies bool, err error) {
	p, stride := t.Precision, bigmath.Int(step)
	start := int(t.rough()) + 11*t.Method
	from := p.Add(first, p.Mul(bigmath.Int(int64(start)), stride))
	ray := end{base: first, span: p.Sub(from, first), isInfinite: true}
	if !(scan{Solver: t.Solver, over: f.Over, negligible: t.scale() - t.rough() - 8}).isTame(ray) {
		return sum, false, nil
	}
	if err := t.extend(start + start/2); err != nil {
		return sum, true, err
	}
	differences := append([]number(nil), t.values[start:start+start/2]...)
	sum, coefficients, small := t.sums[start-1], gregoryCoefficients(len(differences)), 0
	for j := 0; small < 2; j++ {
		if len(differences) == 0 {
			return sum, false, nil
		}
		term := p.Mul(coefficients[j], differences[0])
		sum, small = p.Add(sum, term), small+1
		if size(term) > t.scale()-t.rough() {
			small = 0
		}
		for k := range len(differences) - 1 {
			differences[k] = p.Sub(differences[k+1], differences[k])
		}
		differences = differences[:len(differences)-1]
	}
	integral, err := t.Integral(f, Point{At: from}, Point{Infinity: int(step)})
	if err != nil {
		return sum, true, rename(err, t.what, t.place)
	}
	sum = p.Add(sum, p.Mul(integral.Value, stride))
	return widen(sum, t.scale()-t.rough()+2, sum.IsReal()), true, nil
}

var gregoryTables table[int, []number]

// gregoryCoefficients returns those of z/log(1 + z), from that of z on.
func gregoryCoefficients(count int) []number {
	return gregoryTables.get(count, func() []number {
		exact, coefficients := []*big.Rat{big.NewRat(1, 1)}, []number(nil)
		for n := 1; n <= count; n++ {
			next := new(big.Rat)
			for k := 1; k <= n; k++ {
				next.Add(next, new(big.Rat).Mul(exact[n-k], big.NewRat(int64(2*(k%2)-1), int64(k+1))))
			}
			exact, coefficients = append(exact, next), append(coefficients, bigmath.Rational(next, nil))
		}
		return coefficients
	})
}

// isTame reports whether a function is analytic and of moderate growth around all of
// an end, as far as it is not negligible.
func (s scan) isTame(e end) bool {
	p := s.Precision
	for depth := 0.0; depth < horizon; depth += panelDepth {
		if !s.isTameOn(e.point(p, dyadic(-depth)), e.point(p, dyadic(-depth-panelDepth)), 4) {
			return false
		}
	}
	return true
}

// isTameOn halves a panel up to that many times, since a steep fall looks wild on a
// wide one. The rectangle must stay high: by Poisson's formula, a height h leaves an
// error of about e^(−2πh).
func (s scan) isTameOn(a, b number, halvings int) bool {
	panel, ok := s.probe(a, b)
	if !ok || panel.isGuessed {
		return false
	}
	if panel.height+s.distance(a, b) <= s.negligible || panel.excess <= tameExcess {
		return true
	}
	middle := along(s.Precision, a, b, fraction(1, 2))
	return halvings > 0 && s.distance(a, b) > math.Log2(4*s.rough()) && s.isTameOn(a, middle, halvings-1) && s.isTameOn(middle, b, halvings-1)
}
