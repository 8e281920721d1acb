package calculus

import (
	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/calculus/region"
)

// Product multiplies f(first + k·step) over all k ≥ 0, as the exponential of a sum
// of logarithms. A factor 0 makes it 0, provided that the others converge.
func (s Solver) Product(f Function, first number, step int64) (Result, error) {
	p, vanishes, isReal := s.Precision, false, true
	logOf := func(at func(number) (number, error)) func(number) (number, error) {
		return func(k number) (number, error) {
			y, err := s.evaluate(f, at, k)
			if err != nil || y.IsZero() {
				vanishes = vanishes || err == nil
				return number{}, err
			}
			isReal = isReal && y.IsReal()
			// Any branch will do, and this one keeps away from the cut.
			var turn number
			if sign, _ := y.Sign(); sign < 0 {
				y, turn = y.Neg(), p.Mul(p.Pi(), p.RootOfUnity(1, 4))
			}
			log, err := p.Log(y)
			return p.Add(log, turn), ball.Translate(err, "a factor")
		}
	}
	logOver := func(over spanReading) spanReading {
		return func(b region.Bits, x region.Span) (region.Span, bool) {
			y, ok := over(b, x)
			if !ok {
				return y, false
			}
			return b.Apply(arith.Log, y), true
		}
	}
	logs := Function{
		IsIrregular: f.IsIrregular,
		At:          logOf(f.At), Roughly: logOf(f.Roughly), Try: logOf(f.Try),
		Ratio: func(x Ratio) (Ratio, bool) { return x, false },
		Over:  logOver(f.Over), Survey: logOver(f.Survey),
		Tail: func(t region.Tails, x region.Tail) (region.Tail, bool) {
			y, ok := f.Tail(t, x)
			if !ok {
				return y, false
			}
			return t.Apply(arith.Log, y), true
		},
	}
	result, err := s.sum(logs, first, step, "product")
	if err != nil || vanishes {
		return Result{bigmath.Int(0), result.Estimated}, err
	}
	result.Value, err = p.Exp(result.Value)
	// Only an estimate may judge the factors that it has not seen by those that it has.
	if isReal && result.Estimated {
		result.Value = result.Value.Re()
	}
	return result, ball.Translate(err, "this product")
}
