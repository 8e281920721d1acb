package calculus

import (
	"testing"

	"github.com/formcheck/formcheck/bigmath"
)

func TestGaussIsExactUpToItsDegreeAndNoFurther(t *testing.T) {
	s := Solver{Precision: 192}
	for _, degree := range []int{2, 6, 20, 48} {
		for _, power := range []int64{0, int64(2*degree - 1), int64(2 * degree)} {
			monomial := func(x number) (number, error) { return s.Precision.Pow(x, bigmath.Int(power)) }
			q, err := s.gauss(monomial, bigmath.Int(0), bigmath.Int(2), degree)
			want := quo(s.Precision, dyadic(float64(power+1)), bigmath.Int(power+1))
			isExact := s.Precision.Sub(q.sum, want).ContainsZero()
			if power < 96 && isExact != (power < int64(2*degree)) || err != nil || q.sum.Digits() < 50 {
				t.Errorf("%d nodes give %v for x^%d, and the error %v", degree, q.sum, power, err)
			}
		}
	}
}
