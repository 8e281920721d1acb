package trial

import (
	"math"
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// comparison is what the sides of a claim show at one point, from best to worst.
type comparison int

const (
	equal     comparison = iota // or in the order claimed, exactly
	ordered                     // in the order claimed, by enclosures that lie apart
	enclosed                    // to the digits asked for, relative to the sides
	bothZero                    // to as many digits, as an absolute bound
	tooWide                     // more precision may decide
	different                   // provably: the point is a witness
	onJump                      // no precision decides it, and it seems to pass if it lies on the jump
	noValue                     // a pole, or out of range: the point is of no use
	faulty                      // the claim is bad input
)

func (c comparison) passes() bool    { return c <= bothZero }
func (c comparison) endsTrial() bool { return !c.passes() && c != noValue && c != onJump }

type pair = eval.Pair[bigmath.Number]

// comparer compares balls of one precision.
type comparer struct {
	precision bigmath.Precision
	allowed   *big.Float // the relative difference that still passes
	// isLast says that more precision will not be spent on telling the sides apart.
	isLast bool
}

// equation returns the worst comparison of the groups, and a pair that differs.
func (c comparer) equation(groups [][]pair) (worst comparison, differing pair) {
	for _, group := range groups {
		if found, at := c.group(group...); found > worst {
			worst, differing = found, at
		}
	}
	return worst, differing
}

// group compares pairs that share a scale.
func (c comparer) group(pairs ...pair) (comparison, pair) {
	isExact := true
	for _, p := range pairs {
		difference := c.precision.Sub(p.Left, p.Right)
		if !difference.ContainsZero() {
			return different, p
		}
		isExact = isExact && difference.IsZero()
	}
	if isExact {
		return equal, pair{}
	}
	switch scale, widest := c.measure(pairs); {
	case scale.Sign() == 0 && widest.Cmp(c.allowed) <= 0:
		return bothZero, pair{}
	case widest.Cmp(new(big.Float).SetPrec(64).SetMode(big.ToZero).Mul(scale, c.allowed)) <= 0:
		return enclosed, pair{}
	}
	return tooWide, pair{}
}

// measure returns the largest size that a side provably has, and the largest that
// a difference may have.
func (c comparer) measure(pairs []pair) (scale, widest *big.Float) {
	scale, widest = new(big.Float), new(big.Float)
	for _, p := range pairs {
		if _, upper := c.precision.Sub(p.Left, p.Right).AbsBounds(); upper.Cmp(widest) > 0 {
			widest = upper
		}
		for _, side := range [...]bigmath.Number{p.Left, p.Right} {
			if lower, _ := side.AbsBounds(); lower.Cmp(scale) > 0 {
				scale = lower
			}
		}
	}
	return scale, widest
}

// agreement returns the digits to which all groups agree, at least: relative to
// the sides, or as an absolute bound where both may be zero.
func (c comparer) agreement(groups [][]pair) int {
	digits := math.MaxInt32
	for _, group := range groups {
		if scale, widest := c.measure(group); widest.Sign() != 0 {
			digits = min(digits, digitsOf(scale.MantExp(nil)-1-widest.MantExp(nil)))
		}
	}
	return digits
}

// agree reports whether x and y may be taken as equal. No enclosure shows that
// they are, so at the last precision the digits asked for are enough.
func (c comparer) agree(x, y bigmath.Number) bool {
	found, _ := c.group(pair{Left: x, Right: y})
	return found == equal || found.passes() && c.isLast
}

// inequality compares the sides of any relation but =. It is faulty to order a
// side that is not real.
func (c comparer) inequality(relation syntax.Op, left, right bigmath.Number) comparison {
	difference := c.precision.Sub(left, right)
	sign, certain := difference.Re().Sign()
	switch {
	case relation == syntax.NotEqual && !difference.IsZero():
		sign, certain = 1, !difference.ContainsZero()
	case relation == syntax.NotEqual:
	case !left.Im().ContainsZero() || !right.Im().ContainsZero():
		return faulty
	case !difference.IsReal():
		certain = certain && c.agree(left, left.Re()) && c.agree(right, right.Re())
	}
	switch {
	case !certain && allows(relation, 0) && c.agree(left, right):
		return enclosed
	case !certain:
		return tooWide
	case !allows(relation, sign):
		return different
	case !difference.IsExact():
		return ordered
	}
	return equal
}

// allows reports whether a relation is true where left - right has that sign.
func allows(relation syntax.Op, sign int) bool {
	switch {
	case sign == 0:
		return relation == syntax.Equal || relation == syntax.LessEq || relation == syntax.GreaterEq
	case sign < 0:
		return relation == syntax.NotEqual || relation == syntax.Less || relation == syntax.LessEq
	}
	return relation == syntax.NotEqual || relation == syntax.Greater || relation == syntax.GreaterEq
}
