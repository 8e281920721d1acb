package calculus

import (
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
)

// maxDeadEnds is how often a search may find that a stretch was smooth after all,
// and had only been too wide for intervals to show it.
const maxDeadEnds = 48

// A search halves the path from a to b, to find a point where the integrand is
// not smooth. Places on the path are fractions of it.
type search struct {
	*integration
	a, b     number
	deadEnds int
}

// locate returns a ball around a pole, a cut, a kink or a jump inside a path.
func (in *integration) locate(a, b number) (point number, found bool) {
	s := search{integration: in, a: a, b: b}
	return s.within(new(big.Rat), big.NewRat(1, 1), 0)
}

func (s *search) place(t *big.Rat) number {
	return along(s.Precision, s.a, s.b, bigmath.Rational(t, nil))
}

func (s *search) isSmooth(from, to number) bool {
	b := s.probeBits(from, to)
	span, ok := s.f.Over(b, b.Path(from, to))
	return !ok || span.Smooth
}

func (s *search) within(low, high *big.Rat, depth int) (point number, found bool) {
	from, to := s.place(low), s.place(high)
	if s.deadEnds > maxDeadEnds || s.isSmooth(from, to) {
		return point, false
	}
	middle := new(big.Rat).Add(low, high)
	middle.Mul(middle, big.NewRat(1, 2))
	if depth >= int(s.Precision)-8 {
		// At an end of the path there is nothing to cut off.
		isInside := low.Sign() > 0 && high.Cmp(big.NewRat(1, 1)) < 0
		point = s.place(middle)
		return widen(point, s.distance(from, to), point.IsReal()), isInside
	}
	// Most such points are simple numbers, or simple fractions of the path.
	if depth >= 4 && depth&(depth-1) == 0 {
		point, found = s.guess(low, high)
		if found {
			return point, true
		}
	}
	before := s.deadEnds
	point, found = s.within(low, middle, depth+1)
	if !found {
		point, found = s.within(middle, high, depth+1)
	}
	if s.deadEnds == before {
		s.deadEnds++
	}
	return point, found
}

func (s *search) guess(low, high *big.Rat) (point number, found bool) {
	p := s.Precision
	guesses := []number{s.place(simplest(low, high))}
	if s.a.IsReal() && s.b.IsReal() {
		from, _, _ := s.place(low).Mid().Rat()
		to, _, _ := s.place(high).Mid().Rat()
		if from.Cmp(to) > 0 {
			from, to = to, from
		}
		guesses = []number{bigmath.Rational(simplest(from, to), nil), guesses[0]}
	}
	gap := p.Mul(p.Sub(s.b, s.a), dyadic(-s.goal()-24))
	for _, point := range guesses {
		isInside := min(s.distance(point, s.a), s.distance(point, s.b)) > size(gap)+16
		if isInside && !s.isSmooth(p.Sub(point, gap), p.Add(point, gap)) {
			return point, true
		}
	}
	return point, false
}

// simplest returns the fraction with the least denominator from low to high, by
// the common start of their continued fractions.
func simplest(low, high *big.Rat) *big.Rat {
	whole := new(big.Rat).SetInt(new(big.Int).Div(low.Num(), low.Denom()))
	next := new(big.Rat).Add(whole, big.NewRat(1, 1))
	switch {
	case low.Sign() <= 0 && high.Sign() >= 0:
		return new(big.Rat)
	case low.IsInt():
		return low
	case next.Cmp(high) <= 0:
		return next
	}
	from, to := new(big.Rat).Sub(high, whole), new(big.Rat).Sub(low, whole)
	rest := simplest(from.Inv(from), to.Inv(to))
	return whole.Add(whole, new(big.Rat).Inv(rest))
}
