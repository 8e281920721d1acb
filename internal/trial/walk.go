package trial

import (
	"cmp"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/sample"
)

// walk is a point on its way to a zero of one margin.
type walk struct {
	reader  *marginReader
	budget  int64
	point   sample.Point
	margins []bigmath.Number // at the point
	margin  int
	typical bigmath.Number // the median size of the margin in the survey
	strides int
	moves   []int            // the coordinates that may change
	slopes  []bigmath.Number // of the margin, by coordinate
	heading []bigmath.Number // uphill, along the last stride
}

// start returns the walk of that turn, unless the margin is constant. The first
// turns start where it is least, and one of them on its other side, which for a floor
// leads to another jump. Every other turn moves one coordinate alone, which can end
// exactly on an edge such as x = 2y.
func start(survey []walk, margin, turn int) (w walk, ok bool) {
	survey = slices.DeleteFunc(slices.Clone(survey), func(w walk) bool { return margin >= len(w.margins) || w.margins[margin].ContainsZero() })
	varies := func(w walk) bool {
		return !searchPrecision.Sub(w.margins[margin], survey[0].margins[margin]).ContainsZero()
	}
	if turn >= len(survey) || !slices.ContainsFunc(survey, varies) {
		return w, false
	}
	bySize := slices.SortedStableFunc(slices.Values(survey), func(v, w walk) int { return compareSizes(v.margins[margin], w.margins[margin]) })
	isAcross := func(w walk) bool {
		sign, _ := searchPrecision.Mul(w.margins[margin], bySize[0].margins[margin]).Sign()
		return sign < 0
	}
	switch across := slices.IndexFunc(bySize, isAcross); {
	case turn == acrossTurn && across >= 0:
		w = bySize[across]
	case turn < walksPerMargin/2:
		w = bySize[turn]
	default:
		w = survey[turn]
	}
	w.margin, w.typical, w.strides = margin, bySize[len(bySize)/2].margins[margin], laterStrides
	if turn == 0 {
		w.strides = firstStrides
	}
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
	// The start may be the floor of a valley, and so have no way left to fall.
	small := searchPrecision.Mul(slices.MaxFunc([]bigmath.Number{w.value(), w.typical}, compareSizes), halfTo(arrivalBits/2))
	for range w.strides {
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
		if w.reader.spent() > w.budget {
			return nil, false
		}
		slopes[k] = w.slope(here, k)
	}
	heading := w.alongValley(slopes)
	length, err := p.Quo(w.value().Neg(), p.Dot(heading, heading))
	if err != nil {
		return nil, false
	}
	w.slopes, w.heading = slopes, heading
	return scaled(heading, length), true
}

// slope returns that of the margin along one coordinate, from whichever side lies in
// the domain. It is 0 for a coordinate at 0, which so stays there.
func (w *walk) slope(here []bigmath.Number, k int) (slope bigmath.Number) {
	const p = searchPrecision
	outward := p.Mul(here[k], halfTo(slopeBits))
	for _, nudge := range []bigmath.Number{outward, outward.Neg()} {
		there := slices.Clone(here)
		there[k] = p.Add(here[k], nudge)
		if margins := w.reader.read(w.point.At(there)); w.margin < len(margins) {
			slope, _ = p.Quo(p.Round(p.Sub(margins[w.margin], w.value())), nudge)
			break
		}
	}
	return slope
}

// alongValley takes from the slopes the part that would undo the last stride.
// Otherwise a walk bounces between the walls of a narrow valley.
func (w *walk) alongValley(slopes []bigmath.Number) []bigmath.Number {
	const p = searchPrecision
	if len(w.moves) < 2 || w.heading == nil {
		return slopes
	}
	share, err := p.Quo(p.Dot(slopes, w.heading), p.Dot(w.heading, w.heading))
	if sign, _ := share.Sign(); err != nil || sign >= 0 {
		return slopes
	}
	heading := scaled(w.heading, share)
	for k := range heading {
		heading[k] = p.Round(p.Sub(slopes[k], heading[k]).Mid())
	}
	return heading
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
