package trial

import (
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/sample"
)

// An identity between analytic functions can begin to fail only at an edge, and
// an inequality only where its sides meet. Random points miss a small region
// behind an edge, so Newton's method walks to a zero of each margin, and the
// claim is judged on it and on both sides.

const (
	// Of surveyed points, each margin starts from walksPerMargin.
	surveyed, walksPerMargin = 48, 8
	acrossTurn               = 2
	// A margin may have many zeros, so it starts from the other points too, while all
	// walks have taken less than the budget over cheapWalks.
	cheapWalks = 4
	// firstStrides let a margin's first walk go far. The later ones get fewer, since a
	// margin that only fades toward an end of the domain would take all the budget.
	firstStrides, laterStrides = 64, 16

	// A walk keeps walkBits of a coordinate, varies it in slopeBits for a
	// derivative, and has arrived when its stride is past arrivalBits.
	walkBits, slopeBits, arrivalBits = 128, 56, 44
	// On an edge the claim is judged at the simplest point within onEdgeBits.
	onEdgeBits = 40
)

// besideEdgeBits are the relative distances from an edge at which it is judged.
var besideEdgeBits = []uint{10, 30}

// searchEdges looks for a witness near the edges that can be reached from some points.
func (t *trial) searchEdges(size int, points []sample.Point) error {
	reader, err := t.newMarginReader()
	if err != nil {
		return err
	}
	defer func() { t.book(reader.spent()) }()
	budget := t.effort.SearchWork
	// Constants are computed once, so a first reading has margins that no other has.
	reader.read(points[0])
	var survey []walk
	for _, point := range points[:min(len(points), surveyed)] {
		// The evaluator compares short fractions without the arithmetic.
		point = point.At(scaled(point.Coordinates(), searchPrecision.Add(bigmath.Int(1), halfTo(2*slopeBits))))
		if reader.spent() < budget/2 {
			survey = append(survey, walk{reader: reader, budget: budget, point: point, margins: reader.read(point)})
		}
	}
	for turn := 0; turn < walksPerMargin || turn < len(survey) && reader.spent() < budget/cheapWalks; turn++ {
		for margin := range maxMargins {
			w, ok := start(survey, margin, turn)
			if !ok || reader.spent() > budget || t.isDear && t.isOverdrawn() {
				continue
			}
			arrived := w.run()
			if err := t.judgeEdge(size, w, arrived); err != nil {
				return err
			}
		}
	}
	return nil
}

func (t *trial) judgeEdge(size int, w walk, arrived bool) error {
	points := w.surroundings()
	if len(points) == 0 {
		return nil
	}
	count, err := t.judgeBatch(t.picked(size, points...))
	// Most of those that were lost lay outside the domain, or were put on a jump.
	count.lost, count.undecided, count.jumps = 0, 0, nil
	t.evidence.add(count)
	switch {
	case err != nil || !arrived:
		return err
	case w.margin == differenceMargin && count.passed == len(points) && !allows(t.Claim.Relation, 0):
		return t.undecided(points[0], "the sides seem to meet at an irrational point, and nearly meet%s")
	case w.margin != differenceMargin && t.failsOnJump(w.point, points[1:3]):
		return t.undecided(points[0], "it seems to fail on a jump at one irrational point, close to that%s")
	}
	return nil
}

// halfTo returns 2^-n.
func halfTo(n uint) bigmath.Number {
	return bigmath.Rational(new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), n)), nil)
}

func scaled(parts []bigmath.Number, factor bigmath.Number) []bigmath.Number {
	products := make([]bigmath.Number, len(parts))
	for k, x := range parts {
		products[k] = searchPrecision.Mul(x, factor)
	}
	return products
}

// compareSizes orders numbers by upper bounds of their absolute values.
func compareSizes(x, y bigmath.Number) int {
	_, left := x.AbsBounds()
	_, right := y.AbsBounds()
	return left.Cmp(right)
}
