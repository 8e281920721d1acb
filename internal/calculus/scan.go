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
		panel, ok := s.probe(a, b)
		if !ok || panel.isUseless() {
			break
		}
		share, excess := panel.height+s.distance(a, b), panel.excess
		// The size of a guess says nothing of a peak.
		if !panel.isGuessed {
			shares = append(shares, share)
		} else {
			shares = append(shares, math.NaN())
		}
		switch {
		case share <= s.negligible || excess <= tameExcess:
			alike = 0
		case s.isLocal(e.beyond(p, depth), excess):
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

// bounds are the size of a function on a path, and how much larger it is around it.
type bounds struct {
	height, excess float64
	isGuessed      bool
}

// isUseless reports whether b is so large that a later one will overflow, which would
// look like a pole.
func (b bounds) isUseless() bool {
	return b.height < unlimited && (b.height > 1<<16 || b.isGuessed && b.height > 1<<10)
}

func (s scan) probe(a, b number) (found bounds, ok bool) {
	bits := s.probeBits(a, b)
	x := bits.Around(a, b, 1.03, 0.125)
	x.Analytic = !s.pathOnly
	span, ok := s.over(bits, x)
	if !ok {
		return found, false
	}
	found = bounds{region.Log2(span.Path.Upper()), unlimited, span.Guessed}
	switch {
	case found.height == unlimited:
	case span.Analytic && found.height > nothing:
		found.excess = max(0, region.Log2(span.Around.Upper())-found.height)
	case span.Analytic || s.pathOnly && span.Smooth:
		found.excess = 0
	}
	return found, true
}

// isLocal reports whether the excess of the first panel of e comes from a small part
// of it. That of an oscillation is shared among pieces that are equal in 1/δ.
func (s scan) isLocal(e end, whole float64) bool {
	const width = 1<<panelDepth - 1
	p, excesses := s.Precision, make([]float64, pieces)
	edge := func(k int64) number { return e.point(p, fraction(pieces, pieces+k*width)) }
	isBlind := func(k int64) bool {
		piece, _ := s.probe(edge(k), edge(k+1))
		return piece.height == unlimited
	}
	// Bounds that are lost here and stay lost have overflowed.
	if isBlind(pieces-1) && isBlind(pieces+1) && isBlind(2*pieces+1) {
		return false
	}
	worst, matters := 0.0, false
	for k := range int64(pieces) {
		excess, isNegligible := s.excess(edge(k), edge(k+1), 4)
		excesses[k] = excess
		if !isNegligible {
			worst, matters = max(worst, excess), true
		}
	}
	slices.Sort(excesses)
	if !math.IsInf(whole, 1) {
		worst = max(worst, whole/pieces)
	}
	return matters && worst > 4*excesses[pieces/2]+float64(tameExcess)/pieces
}

// excess is that of a piece. Where there is no bound, the piece is halved up to that
// many times, since it may only be too wide for intervals.
func (s scan) excess(a, b number, halvings int) (excess float64, isNegligible bool) {
	piece, _ := s.probe(a, b)
	isNegligible = piece.height+s.distance(a, b) <= s.negligible
	if isNegligible || piece.excess < unlimited || halvings == 0 {
		return piece.excess, isNegligible
	}
	middle := along(s.Precision, a, b, fraction(1, 2))
	first, isFirstNegligible := s.excess(a, middle, halvings-1)
	if first == unlimited && !isFirstNegligible {
		return first, false
	}
	second, isSecondNegligible := s.excess(middle, b, halvings-1)
	return max(first, second), isFirstNegligible && isSecondNegligible
}

// scanEnd returns the depth from which an end may be left to an estimate.
func (in *integration) scanEnd(e end) float64 {
	return scan{Solver: in.Solver, over: in.f.Survey, negligible: in.floor() - in.rough() - 8}.deepestFeature(e)
}
