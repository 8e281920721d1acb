package sample

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// Plain values for a witness, as numerators of the two parts and a denominator.
// 0 and ±1 come late, because a witness on a boundary convinces less.
var plainValues = [][3]int64{
	{2, 0, 1}, {3, 0, 1}, {1, 0, 2}, {1, 0, 3}, {-2, 0, 1}, {-3, 0, 1}, {-1, 0, 2}, {4, 0, 1}, {1, 0, 4}, {3, 0, 2}, {2, 0, 3},
	{5, 0, 1}, {1, 0, 5}, {1, 0, 1}, {-1, 0, 1}, {0, 0, 1}, {-4, 0, 1}, {-5, 0, 1}, {6, 0, 1}, {7, 0, 1}, {10, 0, 1}, {1, 0, 10},
	{0, 1, 1}, {0, -1, 1}, {0, 2, 1}, {1, 1, 1}, {-1, 1, 1}, {-1, -1, 1}, {1, -1, 1},
}

// plainerChoices is how many of the plainest discrete choices Shrink tries.
const plainerChoices = 48

// Shrink returns a point of the same size, as plain as it can find, at which
// fails is still true. It passes fails only points of the domain.
func (s Sampler) Shrink(p Point, size int, fails func(Point) bool) Point {
	improves := func(candidate Point) bool {
		if _, err := s.Bind(candidate); err != nil || !fails(candidate) {
			return false
		}
		p = candidate
		return true
	}
	tried := 0
	// An error here ends the search for a plainer choice, and no more.
	_, _ = s.Enumerate(size, rejectionsPerChoice*plainerChoices, func(choice Point) bool {
		for k := range choice {
			choice[k].Numbers, choice[k].TimesPi = p[k].Numbers, p[k].TimesPi
		}
		tried++
		return !improves(choice) && tried < plainerChoices
	})
	var used []string
	for k := range p {
		for j, drawn := range p[k].Numbers {
			for _, x := range plainer(drawn, s.Clauses[k].Kind == syntax.Real, used) {
				numbers := slices.Clone(p[k].Numbers)
				numbers[j] = x
				if improves(p.withNumbers(k, numbers)) {
					used = append(used, ExactText(x))
					break
				}
			}
		}
	}
	return p
}

// plainer lists values to try for drawn: plain ones, those not yet used first,
// and then its own roundings.
func plainer(drawn bigmath.Number, isReal bool, used []string) []bigmath.Number {
	var fresh, repeated []bigmath.Number
	for _, v := range plainValues {
		x := bigmath.Rational(big.NewRat(v[0], v[2]), big.NewRat(v[1], v[2]))
		switch {
		case isReal && v[1] != 0:
		case slices.Contains(used, ExactText(x)):
			repeated = append(repeated, x)
		default:
			fresh = append(fresh, x)
		}
	}
	re, im, _ := drawn.Rat()
	for digits := range 10 {
		repeated = append(repeated, bigmath.Rational(rounded(re, digits), rounded(im, digits)))
	}
	return append(fresh, repeated...)
}

func rounded(x *big.Rat, decimals int) *big.Rat {
	approximate, _ := x.Float64()
	short, ok := new(big.Rat).SetString(strconv.FormatFloat(approximate, 'e', decimals, 64))
	if !ok {
		return x
	}
	return short
}
