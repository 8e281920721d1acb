package calculus

import (
	"math"
	"slices"

	"github.com/formcheck/formcheck/internal/calculus/region"
)

const (
	// horizon is the depth to which an end is scanned: from its mouth to 2^−64 of
	// the way to a point, or out to 2^64 times as far.
	horizon = 64
	// panelDepth makes each panel four times as near, or as far, as the last.
	panelDepth = 2
	// pieces is into how many a panel is cut, to see whether its trouble is local.
	pieces = 8
	// tameExcess is how far, in bits, a function may grow just off a panel.
	tameExcess = 10
	// maxAlike is how many panels in a row may be troubled all over, before the
	// scan stops asking what troubles them.
	maxAlike = 4
	// uselessHeight is the size of a bound that will overflow within the next panel,
	// which would look like a pole.
	uselessHeight = 1 << 16
)

// A scan looks along an end for what samples could step over. It bounds the
// function on each panel, and in a thin rectangle around it. A pole leaves it no
// bound. A high peak makes the bounds rise and fall again. A low, narrow peak grows
// steeply off the path, as e^(−x²/σ²) does. Trouble that fills a whole panel alike
// is an oscillation, or intervals that are too wide, and is no such feature.
type scan struct {
	Solver
	over       spanReading
	negligible float64 // the size of a panel's share that does not matter
	pathOnly   bool
}

// deepestFeature returns the depth beyond which an end shows no feature.
func (s scan) deepestFeature(e end) float64 {
	p := s.Precision
	var shares []float64
	reach, alike := 0.0, 0
	for depth := 0.0; depth < min(horizon, float64(p)/2) && alike < 2*maxAlike; depth += panelDepth {
		a, b := e.point(p, dyadic(-depth)), e.point(p, dyadic(-depth-panelDepth))
		s.pathOnly = s.pathOnly || alike >= maxAlike
		height, excess, ok := s.probe(a, b)
		if !ok || uselessHeight < height && height < unlimited {
			break
		}
		share := height + s.distance(a, b)
		shares = append(shares, share)
		switch {
		case share <= s.negligible || excess <= tameExcess:
			alike = 0
		case s.isLocal(a, b, excess):
			reach, alike = depth+panelDepth, 0
		default:
			alike++
		}
	}
	for k := 1; k < len(shares); k++ {
		rises := shares[k] > max(shares[k-1]+1, s.negligible) && shares[k] < unlimited
		if rises && slices.ContainsFunc(shares[k+1:], func(later float64) bool { return later < shares[k]-1 }) {
			// The peak may reach into the next panel.
			reach = max(reach, float64(k+2)*panelDepth)
		}
	}
	return reach
}

// probe returns the size of the function on a path, and how much larger it is around it.
func (s scan) probe(a, b number) (height, excess float64, ok bool) {
	bits := s.probeBits(a, b)
	x := bits.Around(a, b, 1.03, 0.125)
	x.Analytic = !s.pathOnly
	span, ok := s.over(bits, x)
	if !ok {
		return 0, 0, false
	}
	height = region.Log2(span.Path.Upper())
	switch {
	case height == unlimited:
		return height, unlimited, true
	case span.Analytic && height > nothing:
		return height, max(0, region.Log2(span.Around.Upper())-height), true
	case span.Analytic || s.pathOnly && span.Smooth:
		return height, 0, true
	}
	return height, unlimited, true
}

// isLocal reports whether the excess of a panel comes from a small part of it.
// That of an oscillation is shared among the pieces.
func (s scan) isLocal(a, b number, whole float64) bool {
	excesses := make([]float64, pieces)
	for k := range int64(pieces) {
		from, to := along(s.Precision, a, b, fraction(k, pieces)), along(s.Precision, a, b, fraction(k+1, pieces))
		if height, excess, _ := s.probe(from, to); height+s.distance(from, to) > s.negligible {
			excesses[k] = excess
		}
	}
	slices.Sort(excesses)
	worst := excesses[pieces-1]
	if !math.IsInf(whole, 1) {
		worst = max(worst, whole/pieces)
	}
	return worst > 4*excesses[pieces/2]+float64(tameExcess)/pieces
}

// scanEnd returns the depth from which an end may be left to an estimate.
func (in *integration) scanEnd(e end) float64 {
	return scan{Solver: in.Solver, over: in.f.Survey, negligible: in.floor() - in.rough() - 8}.deepestFeature(e)
}
