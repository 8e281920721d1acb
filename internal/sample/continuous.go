package sample

import (
	"cmp"
	"errors"
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
)

// Spread is how many octaves a magnitude may lie above or below 1.
type Spread int

// The spreads in use. A family of variables is never drawn wider than Wide,
// since every scale among its members costs precision.
const (
	Moderate Spread = 2
	Wide     Spread = 7
	Vast     Spread = 24
	Extreme  Spread = 80
)

// mantissaBits is the size of a drawn numerator and denominator.
const mantissaBits = 12

// maxCancelled bounds the bits that they may have in common. A plain value such
// as 1 is often a pole, and is tried among the special values, which allow for that.
const maxCancelled = mantissaBits / 2

// magnitude draws a positive rational whose logarithm is about uniform.
func magnitude(r Random, spread Spread) *big.Rat {
	const least = 1 << mantissaBits
	num, den := least+r.Below(least), least+r.Below(least)
	common := gcd(num, den)
	if common >= 1<<maxCancelled {
		return magnitude(r, spread)
	}
	// The fraction is put in lowest terms here, where that takes no long arithmetic.
	numTwos, denTwos := bits.TrailingZeros(uint(num/common)), bits.TrailingZeros(uint(den/common))
	twos := numTwos - denTwos + r.Below(2*int(spread)+1) - int(spread)
	x := big.NewRat(1, 1)
	x.Num().Lsh(x.Num().SetInt64(int64(num/common>>numTwos)), uint(max(twos, 0)))
	x.Denom().Lsh(x.Denom().SetInt64(int64(den/common>>denTwos)), uint(max(-twos, 0)))
	return x
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func signed(r Random, spread Spread) *big.Rat {
	x := magnitude(r, spread)
	if r.Below(2) == 0 {
		x.Neg(x)
	}
	return x
}

// drawComplex puts some single variables on an axis, where the cuts are.
func drawComplex(r Random, spread Spread, single bool) bigmath.Number {
	re, im := signed(r, spread), signed(r, spread)
	switch axis := r.Below(8); {
	case single && axis < 2:
		im = nil
	case single && axis == 2:
		re = nil
	}
	return bigmath.Rational(re, im)
}

// drawReal draws between the bounds, either of which may be nil.
func drawReal(r Random, spread Spread, lower, upper *big.Rat) bigmath.Number {
	x := signed(r, spread)
	above, below := lower == nil || x.Cmp(lower) > 0, upper == nil || x.Cmp(upper) < 0
	offset := magnitude(r, spread)
	switch {
	case above && below && (lower == nil && upper == nil || r.Below(2) == 0):
	case upper == nil:
		x.Add(lower, offset)
	case lower == nil:
		x.Sub(upper, offset)
	default:
		// The point that divides the interval in the ratio offset : 1.
		x.Mul(upper, offset).Add(x, lower).Quo(x, offset.Add(offset, big.NewRat(1, 1)))
	}
	return bigmath.Rational(x, nil)
}

// boundBits is the precision to which a bound that is not rational guides draws.
const boundBits = 40

// interval returns the tightest bounds of a real variable.
func interval(clause *compiledClause[bigmath.Number], before []value) (lower, upper *big.Rat, err error) {
	for k, bound := range clause.Bounds {
		limit, err := clause.limits[k].Number(before...)
		if err != nil {
			return nil, nil, err
		}
		end, _, _ := limit.Mid().Rat()
		if !limit.IsExact() {
			end, _ = new(big.Float).SetPrec(boundBits).SetRat(end).Rat(nil)
		}
		isLower := bound.Op == syntax.Greater || bound.Op == syntax.GreaterEq
		if isLower && (lower == nil || end.Cmp(lower) > 0) {
			lower = end
		} else if !isLower && (upper == nil || end.Cmp(upper) < 0) {
			upper = end
		}
	}
	return lower, upper, nil
}

// override may replace what was drawn for the single variable of clause k.
type override func(k int, p Point, lower, upper *big.Rat) (Setting, bool)

// complete gives the real and complex variables of a choice their values. It
// also returns the region of the point, a letter for each condition.
func (s Sampler) complete(r Random, choice Point, spread Spread, instead override) (p Point, region string, err error) {
	p, values := slices.Clone(choice), make([]value, len(s.Variables))
	for k := range p {
		clause := &s.compiled[k]
		before := values[:clause.place]
		if isNumber(clause.Clause) && clause.pin == nil {
			p[k], err = s.draw(r, k, p, before, spread, instead)
			if err != nil {
				return nil, "", err
			}
		}
		if err := s.follow(clause, p[k], values); err != nil {
			return nil, "", err
		}
		for _, condition := range clause.regions {
			holds, err := condition.Holds(before...)
			if err != nil {
				return nil, "", err
			}
			region += strconv.FormatBool(holds)[:1]
		}
	}
	return p, region, nil
}

func (s Sampler) draw(r Random, k int, p Point, before []value, spread Spread, instead override) (setting Setting, err error) {
	clause := &s.compiled[k]
	keys, err := clause.indices(before)
	if err != nil {
		return setting, err
	}
	lower, upper, err := interval(clause, before)
	if err != nil {
		return setting, err
	}
	if instead != nil && clause.keys == nil {
		if special, ok := instead(k, p, lower, upper); ok {
			return special, nil
		}
	}
	if clause.keys != nil {
		spread = min(spread, Wide)
	}
	for range keys {
		if clause.Kind == syntax.Real {
			setting.Numbers = append(setting.Numbers, drawReal(r, spread, lower, upper))
		} else {
			setting.Numbers = append(setting.Numbers, drawComplex(r, spread, clause.keys == nil))
		}
	}
	return setting, nil
}

// IsMiss reports whether err only says that a drawn point is of no use.
func IsMiss(err error) bool {
	return errors.Is(err, ErrOutside) || errors.Is(err, arith.ErrPole) || errors.Is(err, arith.ErrPrecision) || IsOutOfRange(err)
}

// IsOutOfRange reports whether err is about a value too large, too small or too
// dear to compute, at a point that is not at fault otherwise.
func IsOutOfRange(err error) bool {
	past, isPastLimit := errors.AsType[*limit.Error](err)
	return isPastLimit && slices.Contains([]limit.Limit{limit.Exponent, limit.Integer, limit.Expansion, limit.Cancellation}, past.Limit)
}

const (
	// regionPatience draws in a row without a new region end the search for them.
	regionPatience = 96
	// drawPatience draws are spent on one point before it is given up.
	drawPatience = 256
	// emptyPatience points given up at the start end the search.
	emptyPatience = 24
)

// regions returns the regions that draws of these choices reach.
func (s Sampler) regions(r Random, choices []Point) (regions []string, err error) {
	if !slices.ContainsFunc(s.Clauses, func(c syntax.Clause) bool { return c.Kind == syntax.Regions }) {
		return nil, nil
	}
	for draw, last := 0, 0; draw-last < regionPatience; draw++ {
		_, region, err := s.complete(r, choices[draw%len(choices)], []Spread{Moderate, Wide}[draw%2], nil)
		if err != nil && !IsMiss(err) {
			return nil, err
		}
		if err == nil && !slices.Contains(regions, region) {
			regions, last = append(regions, region), draw
		}
	}
	return regions, nil
}

// Points completes the choices, in turn, to that many points, or to one for each
// region if atLeastRegions. It goes round the regions, and from moderate
// magnitudes to tiny and large ones. It returns fewer points where few draws lie
// in the domain.
func (s Sampler) Points(r Random, choices []Point, count int, atLeastRegions bool) (points []Point, err error) {
	if len(choices) == 0 {
		return nil, nil
	}
	regions, err := s.regions(r, choices)
	if err != nil {
		return nil, err
	}
	if !s.IsContinuous() {
		count = min(count, len(choices))
	} else if atLeastRegions {
		count = max(count, len(regions))
	}
	for k := 0; k < count && (points != nil || k < emptyPatience); k++ {
		// Each lap of the choices meets the regions at another offset.
		turn := k + k/max(len(choices), len(regions), 1)
		p, err := s.point(r, choices[k%len(choices)], min(spreadAt(k, len(regions)), cmp.Or(s.Widest, Extreme)), regions, turn)
		if err != nil {
			return nil, err
		}
		if p != nil {
			points = append(points, p)
		}
	}
	return points, nil
}

// Complete gives the real and complex variables of one choice values of that
// spread, whatever their region. It returns nil if no draw lies in the domain.
func (s Sampler) Complete(r Random, choice Point, spread Spread) (Point, error) {
	if !s.IsContinuous() {
		return choice, nil
	}
	return s.point(r, choice, spread, nil, 0)
}

// spreadAt keeps the first lap of the regions, and half of the other points,
// moderate. A domain with regions is about them, not about extreme magnitudes.
func spreadAt(k, regions int) Spread {
	switch {
	case k < regions || k%2 == 0:
		return Moderate
	case regions > 0 || k%4 == 1:
		return Wide
	case k%16 == 15:
		return Extreme
	}
	return Vast
}

// point draws until it is in the region whose turn it is, or else anywhere in
// the domain. It returns nil if that fails too.
func (s Sampler) point(r Random, choice Point, spread Spread, regions []string, turn int) (found Point, err error) {
	for draw := range drawPatience {
		if draw >= drawPatience/2 {
			spread = []Spread{Moderate, Wide, Vast}[draw%3]
		}
		p, region, err := s.complete(r, choice, spread, nil)
		switch {
		case err != nil && !IsMiss(err):
			return nil, err
		case !s.IsContinuous() || err == nil && (regions == nil || region == regions[turn%len(regions)]):
			return p, nil
		case err == nil:
			found = p
		}
	}
	return found, nil
}
