package trial

import (
	"cmp"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/sample"
)

// An inequality fails, if anywhere, where its slack is least. That may be the floor
// of a curved valley, or one of a thousand dips. So many points are looked at in low
// precision, and the simplex method of Nelder and Mead descends from the lowest.

const (
	valleyPrecision bigmath.Precision = 128
	// valleyFactor times the budget of the search goes to the valleys, and a third
	// of that to looking for starts.
	valleyFactor = 6
	// maxStarts bounds the points that are looked at, and maxDimension the
	// coordinates that one descent varies.
	maxStarts, maxDimension = 3000, 12
	// judgedBottoms of the lowest descents are judged, and lead the search for edges.
	judgedBottoms = 6
)

// valleySearch is the state of one search.
type valleySearch struct {
	*trial
	ar    *counter
	sides *sides[bigmath.Number]
	looks int64
}

// site is a point with its slack: how far the claim is from failing there, relative
// to the sides.
type site struct {
	point sample.Point
	slack float64
	x     []float64 // its coordinates
}

func newSite(p sample.Point, slack float64) site {
	s := site{point: p, slack: slack}
	for _, part := range p.Coordinates() {
		s.x = append(s.x, real(part.Complex128()))
	}
	return s
}

// isNear reports whether a descent from s would go much as one from other.
func (s site) isNear(other site) bool {
	sameChoice := slices.EqualFunc(s.point, other.point, func(a, b sample.Setting) bool { return slices.Equal(a.Picks, b.Picks) })
	return sameChoice && slices.EqualFunc(s.x, other.x, func(x, y float64) bool { return math.Abs(x-y) <= 2*firstStep(x) })
}

func bySlack(x, y site) int { return cmp.Compare(x.slack, y.slack) }

func (v *valleySearch) spent() int64 { return v.ar.work + v.sides.m.Work() + 2*pointWork*v.looks }

// searchValleys looks for a witness, and returns the lowest points that it found.
func (t *trial) searchValleys(p *plan) (lowest []sample.Point, err error) {
	if t.Claim.Relation.Mirror() == "" && t.Claim.Relation != syntax.NotEqual {
		return nil, nil
	}
	v := &valleySearch{trial: t, ar: &counter{Arithmetic: ball.New(uint(valleyPrecision))}}
	v.sides, err = t.freshSides(v.ar)
	if err != nil {
		return nil, err
	}
	budget := t.effort.SearchWork
	if t.effort.Work > 0 && !t.isDear {
		budget *= valleyFactor
	}
	starts := v.survey(p, budget/3)
	var bottoms, visited []site
	for k := 0; k < len(starts) && v.spent() < budget; k++ {
		// The lowest starts may all lie in one valley, so every third is any other.
		start := starts[k-k/3]
		if k%3 == 2 {
			start = starts[t.random("start", k).Below(len(starts))]
		}
		if slices.ContainsFunc(visited, start.isNear) {
			continue
		}
		bottom := v.descend(start, len(bottoms)%2 == 0, budget)
		bottoms, visited = append(bottoms, bottom), append(visited, start, bottom)
		if bottom.slack < -leastSlack {
			break
		}
	}
	t.book(v.spent())
	slices.SortStableFunc(bottoms, bySlack)
	for _, bottom := range bottoms[:min(len(bottoms), judgedBottoms)] {
		lowest = append(lowest, bottom.point)
	}
	count, err := t.judgeBatch(t.picked(p.size.N, lowest...))
	count.lost, count.undecided, count.jumps = 0, 0, nil
	t.evidence.add(count)
	return lowest, err
}

// survey returns random points that have a slack, the lowest first.
func (v *valleySearch) survey(p *plan, budget int64) (starts []site) {
	random, spreads := v.random("valleys", p.size.N), []sample.Spread{sample.Moderate, sample.Wide, 2 * sample.Wide}
	for k := 0; k < maxStarts && v.spent() < budget; k++ {
		point, err := v.sampler().Complete(random, p.choices[k%len(p.choices)], spreads[random.Below(len(spreads))])
		if err != nil || point == nil {
			v.looks += maxStarts / 10
			continue // the plan has met any fault of the domain
		}
		if k%2 == 1 { // most dips of an oscillation lie far out
			point = point.At(scaled(point.Coordinates(), bigmath.Int(1<<(4+random.Below(8)))))
		}
		if _, slack := v.slackAt(point.Rounded()); !math.IsInf(slack, 1) {
			starts = append(starts, newSite(point, slack))
		}
	}
	slices.SortStableFunc(starts, bySlack)
	return starts
}

// leastSlack is told from rounding at valleyPrecision.
const leastSlack = 0x1p-100

// slackAt returns the slack at p as a difference, and relative to the sides. Both are
// +Inf where there is none.
func (v *valleySearch) slackAt(p sample.Point) (difference, relative float64) {
	v.looks++
	groups, err := v.sides.at(p)
	if err != nil || len(groups) != 1 || len(groups[0]) != 1 {
		return math.Inf(1), math.Inf(1)
	}
	left, right := groups[0][0].Left, groups[0][0].Right
	gap := valleyPrecision.Sub(left, right)
	difference = real(gap.Complex128())
	switch relation := v.Claim.Relation; {
	case gap.ContainsZero() && !gap.IsZero():
		return math.Inf(1), math.Inf(1) // it is all rounding
	case relation == syntax.NotEqual:
		difference = cmplx.Abs(gap.Complex128())
	case allows(relation, -1):
		difference = -difference
	}
	scale := cmplx.Abs(left.Complex128()) + cmplx.Abs(right.Complex128())
	if left.IsZero() || right.IsZero() {
		scale++ // against 0 every value would be as far as any other
	}
	relative = difference / scale
	if math.IsNaN(relative) {
		return math.Inf(1), math.Inf(1)
	}
	return difference, relative
}

// descend lowers the slack from a start. The difference finds the floor of a valley,
// and the relative slack is not drawn to where both sides merely vanish.
func (v *valleySearch) descend(start site, byDifference bool, budget int64) site {
	parts := start.point.Coordinates()
	var moves []int
	var x []float64
	for k, part := range parts {
		if !part.IsZero() && len(moves) < maxDimension {
			moves, x = append(moves, k), append(x, real(part.Complex128()))
		}
	}
	put := func(x []float64, as func(bigmath.Number) bigmath.Number) bool {
		for k, at := range moves {
			exact := new(big.Rat).SetFloat64(x[k])
			if exact == nil {
				return false
			}
			parts[at] = as(bigmath.Rational(exact, nil))
		}
		return true
	}
	best := start
	var bestX []float64
	minimise(x, func(x []float64) (height float64, goesOn bool) {
		if !put(x, valleyPrecision.Round) {
			return math.Inf(1), false
		}
		difference, relative := v.slackAt(start.point.Around(valleyPrecision, parts))
		if relative < best.slack {
			best.slack, bestX = relative, slices.Clone(x)
		}
		goesOn = v.spent() < budget && best.slack >= -leastSlack
		if byDifference {
			return difference, goesOn
		}
		// This is a logarithm of the ratio of the sides, and does not level off.
		return math.Atanh(max(-1, min(1, relative)) * (1 - 0x1p-50)), goesOn
	})
	if bestX != nil && put(bestX, bigmath.Number.Mid) {
		best = newSite(start.point.At(parts), best.slack)
	}
	return best
}
