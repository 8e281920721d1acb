package sample

import (
	"math/big"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

const (
	// maxSpecialVariables bounds the variables that get special values.
	maxSpecialVariables = 6
	// specialPatience draws of the other variables are spent on one special value.
	specialPatience = 8
)

// Specials returns points of the domain at which one single variable is special:
// 0, ±1, ±i, an end or the middle of its interval, one of further, or ± an earlier variable.
func (s Sampler) Specials(r Random, choices []Point, further []Setting) (points []Point, err error) {
	one, minusOne := big.NewRat(1, 1), big.NewRat(-1, 1)
	var earlier []int
	for k, clause := range s.compiled {
		if !isNumber(clause.Clause) || clause.keys != nil || clause.pin != nil || len(earlier) == maxSpecialVariables || len(choices) == 0 {
			continue
		}
		fixed := append([]Setting{single(new(big.Rat), nil), single(one, nil), single(minusOne, nil)}, further...)
		if clause.Kind == syntax.Complex {
			fixed = append(fixed, single(nil, one), single(nil, minusOne))
		}
		var values []special
		for _, x := range fixed {
			values = append(values, func(Point, *big.Rat, *big.Rat) Setting { return x })
		}
		if clause.Kind == syntax.Real {
			values = append(values,
				func(_ Point, lower, _ *big.Rat) Setting { return single(lower, nil) },
				func(_ Point, _, upper *big.Rat) Setting { return single(upper, nil) },
				func(_ Point, lower, upper *big.Rat) Setting { return single(middle(lower, upper), nil) })
		}
		for _, other := range earlier {
			for _, sign := range []*big.Rat{one, minusOne} {
				values = append(values, func(p Point, _, _ *big.Rat) Setting {
					re, im, _ := p[other].Numbers[0].Rat()
					if clause.Kind == syntax.Real {
						im.SetInt64(0)
					}
					return single(re.Mul(re, sign), im.Mul(im, sign))
				})
			}
		}
		points, err = s.appendSpecials(points, r, choices, k, values...)
		if err != nil {
			return nil, err
		}
		earlier = append(earlier, k)
	}
	return points, nil
}

// special gives a variable its value from the earlier ones and its bounds, or gives none.
type special func(p Point, lower, upper *big.Rat) Setting

// appendSpecials appends a point for each value of the variable of clause k, where one is found.
func (s Sampler) appendSpecials(points []Point, r Random, choices []Point, k int, values ...special) ([]Point, error) {
	for _, value := range values {
		instead := func(at int, p Point, lower, upper *big.Rat) (x Setting, ok bool) {
			if at == k {
				x = value(p, lower, upper)
			}
			return x, x.Numbers != nil
		}
		for range specialPatience {
			p, _, err := s.complete(r, choices[r.Below(len(choices))], Moderate, instead)
			if err == nil {
				points = append(points, p)
				break
			} else if !IsMiss(err) {
				return nil, err
			}
		}
	}
	return points, nil
}

// NearEnds returns points at which one real variable lies a little inside an end of its
// interval. A condition that is stated too weakly fails there first.
func (s Sampler) NearEnds(r Random, choices []Point) (points []Point, err error) {
	for k, clause := range s.compiled {
		if clause.Kind != syntax.Real || clause.keys != nil || clause.pin != nil || len(choices) == 0 {
			continue
		}
		for _, bound := range clause.Bounds {
			points, err = s.appendSpecials(points, r, choices, k, func(_ Point, lower, upper *big.Rat) Setting {
				step := big.NewRat(1, 17)
				if lower != nil && upper != nil && new(big.Rat).Sub(upper, lower).Cmp(big.NewRat(1, 1)) < 0 {
					step.Mul(step, new(big.Rat).Sub(upper, lower))
				}
				if bound.Op == syntax.Greater || bound.Op == syntax.GreaterEq {
					return single(step.Add(lower, step), nil)
				}
				return single(step.Sub(upper, step), nil)
			})
			if err != nil {
				return nil, err
			}
		}
	}
	return points, nil
}

// middle returns nil unless there are both ends.
func middle(lower, upper *big.Rat) *big.Rat {
	if lower == nil || upper == nil {
		return nil
	}
	sum := new(big.Rat).Add(lower, upper)
	return sum.Quo(sum, big.NewRat(2, 1))
}

// single returns the setting of one number, or an empty one if both parts are nil.
func single(re, im *big.Rat) Setting {
	if re == nil && im == nil {
		return Setting{}
	}
	return Setting{Numbers: []bigmath.Number{bigmath.Rational(re, im)}}
}

// maxLandmarks bounds the literals that become landmarks.
const maxLandmarks = 8

// literals returns the largest numbers written in the expressions, in order.
func literals(exprs []syntax.Expr) (found []*big.Rat) {
	for _, e := range exprs {
		for node := range syntax.Walk(e) {
			if number, ok := node.(*syntax.Number); ok && len(number.Text) < 30 && number.Value.Sign() > 0 {
				found = append(found, number.Value)
			}
		}
	}
	slices.SortFunc(found, (*big.Rat).Cmp)
	found = slices.CompactFunc(found, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
	return found[max(0, len(found)-maxLandmarks):]
}

// landmarkAngles are multiples of π, as fractions.
var landmarkAngles = [][2]int64{{1, 1}, {1, 2}, {2, 1}, {1, 3}, {1, 4}, {2, 3}, {3, 2}}

// Landmarks returns the literals of the expressions and the points halfway
// between them, with both signs: where a branch or a case is likely to change.
// The usual angles are added if asked for, or if π or a sine is written.
func Landmarks(angles bool, exprs ...syntax.Expr) (marks []Setting) {
	add := func(x *big.Rat, timesPi bool) {
		for _, mark := range []Setting{single(x, nil), single(new(big.Rat).Neg(x), nil)} {
			mark.TimesPi = timesPi
			marks = append(marks, mark)
		}
	}
	written := literals(exprs)
	for k, x := range written {
		next := new(big.Rat).Mul(x, big.NewRat(3, 1))
		if k+1 < len(written) {
			next.Set(written[k+1])
		}
		add(x, false)
		add(next.Add(next, x).Quo(next, big.NewRat(2, 1)), false)
	}
	if !angles && !slices.ContainsFunc(exprs, hasAngle) {
		return marks
	}
	for _, angle := range landmarkAngles {
		add(big.NewRat(angle[0], angle[1]), true)
	}
	return marks
}

func hasAngle(e syntax.Expr) bool {
	for node := range syntax.Walk(e) {
		if call, ok := node.(*syntax.Call); ok && slices.Contains([]string{"sin", "cos", "tan", "cot", "sec", "csc"}, call.Name) {
			return true
		}
		if name, ok := node.(*syntax.Name); ok && name.Constant && name.Name == "pi" {
			return true
		}
	}
	return false
}

// IntegerLandmarks returns 0 and the integers written in the expressions, with
// both signs, and their neighbours.
func IntegerLandmarks(exprs ...syntax.Expr) (marks []int) {
	for _, x := range append(literals(exprs), new(big.Rat)) {
		if n := int(x.Num().Int64()); x.IsInt() && x.Num().BitLen() < 62 {
			marks = append(marks, n-1, n, n+1, 1-n, -n, -1-n)
		}
	}
	return marks
}
