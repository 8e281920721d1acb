package trial

import (
	"cmp"
	"math/big"
	"slices"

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
	// maxStrides lets a walk reach a double zero, where it gains a bit a stride.
	maxStrides = 64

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
	for turn := range walksPerMargin {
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

// walk is a point on its way to a zero of one margin.
type walk struct {
	reader  *marginReader
	budget  int64
	point   sample.Point
	margins []bigmath.Number // at the point
	margin  int
	moves   []int            // the coordinates that may change
	slopes  []bigmath.Number // of the margin, by coordinate
	heading []bigmath.Number // uphill, along the last stride
}

// start returns the walk of that turn, unless the margin is constant. The first
// turns start where it is least. Every other turn moves one coordinate alone,
// which can end exactly on an edge such as x = 2y.
func start(survey []walk, margin, turn int) (w walk, ok bool) {
	survey = slices.DeleteFunc(slices.Clone(survey), func(w walk) bool { return margin >= len(w.margins) || w.margins[margin].ContainsZero() })
	varies := func(w walk) bool {
		return !searchPrecision.Sub(w.margins[margin], survey[0].margins[margin]).ContainsZero()
	}
	if turn >= len(survey) || !slices.ContainsFunc(survey, varies) {
		return w, false
	}
	if turn < walksPerMargin/2 {
		slices.SortStableFunc(survey, func(v, w walk) int { return compareSizes(v.margins[margin], w.margins[margin]) })
	}
	w = survey[turn]
	w.margin = margin
	for k, x := range w.point.Coordinates() {
		if !x.IsZero() {
			w.moves = append(w.moves, k)
		}
	}
	if turn%2 == 1 && len(w.moves) > 0 {
		w.moves = w.moves[turn/2%len(w.moves):][:1]
	}
	return w, true
}

func (w *walk) value() bigmath.Number { return w.margins[w.margin] }

// run goes on while the margin falls, and reports whether it reached a zero.
func (w *walk) run() (arrived bool) {
	small := searchPrecision.Mul(w.value(), halfTo(arrivalBits/2))
	for range maxStrides {
		stride, ok := w.stride()
		if !ok || w.reader.spent() > w.budget {
			return false
		}
		arrived = true
		for k, x := range scaled(w.point.Coordinates(), halfTo(arrivalBits)) {
			arrived = arrived && compareSizes(stride[k], x) <= 0
		}
		if moved := w.advance(stride, shares); arrived || !moved {
			break
		}
		// At the bottom of a valley the zero is double, and a stride goes half the way.
		w.advance(stride, shares[:1])
	}
	return arrived && compareSizes(w.value(), small) < 0
}

// stride returns the shortest step that would bring a linear margin to zero.
func (w *walk) stride() (stride []bigmath.Number, ok bool) {
	const p = searchPrecision
	here := w.point.Coordinates()
	slopes := make([]bigmath.Number, len(here))
	for _, k := range w.moves {
		there, nudge := slices.Clone(here), p.Mul(here[k], halfTo(slopeBits))
		there[k] = p.Add(here[k], nudge)
		if w.reader.spent() > w.budget {
			return nil, false
		}
		if margins := w.reader.read(w.point.At(there)); w.margin < len(margins) {
			slopes[k], _ = p.Quo(p.Round(p.Sub(margins[w.margin], w.value())), nudge) // a coordinate at 0 stays there
		}
	}
	heading := w.alongValley(slopes)
	length, err := p.Quo(w.value().Neg(), dot(heading, heading))
	if err != nil {
		return nil, false
	}
	w.slopes, w.heading = slopes, heading
	return scaled(heading, length), true
}

// alongValley takes from the slopes the part that would undo the last stride.
// Otherwise a walk bounces between the walls of a narrow valley.
func (w *walk) alongValley(slopes []bigmath.Number) []bigmath.Number {
	const p = searchPrecision
	if len(w.moves) < 2 || w.heading == nil {
		return slopes
	}
	share, err := p.Quo(dot(slopes, w.heading), dot(w.heading, w.heading))
	if sign, _ := share.Sign(); err != nil || sign >= 0 {
		return slopes
	}
	heading := scaled(w.heading, share)
	for k := range heading {
		heading[k] = p.Round(p.Sub(slopes[k], heading[k]).Mid())
	}
	return heading
}

func dot(x, y []bigmath.Number) (sum bigmath.Number) {
	for k := range x {
		sum = searchPrecision.Add(sum, searchPrecision.Mul(x[k], y[k]))
	}
	return sum
}

// maxStrideBits keeps a coordinate between 2^±maxStrideBits, where it is cheap.
const maxStrideBits = 2048

// shares are those of a stride. The second stops just short of an open end.
var shares = []bigmath.Number{halfTo(0), searchPrecision.Sub(halfTo(0), halfTo(onEdgeBits)), halfTo(1), halfTo(2), halfTo(4), halfTo(8)}

// advance takes the first share that stays in the domain and lowers the margin.
func (w *walk) advance(stride, shares []bigmath.Number) bool {
	const p = searchPrecision
	for _, share := range shares {
		there := w.point.Coordinates()
		for k, step := range scaled(stride, share) {
			if step.IsZero() {
				continue
			}
			x := p.Add(there[k], step)
			if _, size := x.AbsBounds(); size.IsInf() || max(size.MantExp(nil), -size.MantExp(nil)) > maxStrideBits {
				return false
			}
			there[k] = bigmath.Precision(walkBits).Round(x).Mid()
			if x.ContainsZero() {
				there[k] = bigmath.Int(0)
			}
		}
		point := w.point.At(there)
		if margins := w.reader.read(point); w.margin < len(margins) && compareSizes(margins[w.margin], w.value()) < 0 {
			w.point, w.margins = point, margins
			return true
		}
	}
	return false
}

// surroundings returns the simplest point where the walk has ended, and points
// before and behind it.
func (w *walk) surroundings() (points []sample.Point) {
	if w.slopes == nil {
		return nil
	}
	add := func(offset bigmath.Number, bits uint) {
		there := w.point.Coordinates()
		for k, x := range there {
			uphill, _ := searchPrecision.Mul(w.slopes[k], x).Sign()
			x = searchPrecision.Add(x, searchPrecision.Mul(searchPrecision.Mul(x, offset), bigmath.Int(int64(uphill))))
			there[k] = sample.Simplest(x, cmp.Or(bits*uint(uphill*uphill), onEdgeBits))
		}
		points = append(points, w.point.At(there))
	}
	add(bigmath.Int(0), onEdgeBits)
	for _, bits := range besideEdgeBits {
		add(halfTo(bits), bits+2)
		add(halfTo(bits).Neg(), bits+2)
	}
	return points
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
