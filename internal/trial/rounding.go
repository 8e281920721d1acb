package trial

import (
	"errors"
	"math/big"

	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/sample"
)

// rounding says whether the points of a size are first taken as balls. At an
// exact point a polynomial of high degree grows into fractions of thousands of
// digits, which cost a hundred times more.
type rounding int

const (
	keepFractions rounding = iota
	roundNonZero           // the sides are irrational anyway, but a zero needs the exact point
	roundAll               // the field passes the claim, and so vouches for a zero too
)

// chooseRounding rounds where fractions can add nothing to the evidence.
func (t *trial) chooseRounding(p *plan) rounding {
	if !t.effort.RoundsPoints || p.size.Beyond || !t.domain.IsContinuous() {
		return keepFractions
	}
	if t.fieldAgrees {
		r := t.round(t.own, "rounding", p.size.N, listed(p.choices[:1]), false)
		if r.isClean() && r.passed > 0 {
			return roundAll
		}
	}
	t.rounding = keepFractions
	if t.judge(t.own, p.points[0], t.Digits, true).comparison == enclosed {
		return roundNonZero
	}
	return keepFractions
}

// judgeRounded judges p with balls for its numbers. That is not enough where the
// exact point may tell more: for a witness, a zero, a pole or a cut.
func (t *trial) judgeRounded(w *worker, p sample.Point, ladder Ladder, allowed *big.Float) (j judgement, isEnough bool) {
	if t.rounding == keepFractions {
		return j, false
	}
	for bits := ladder.Start; ; bits = ladder.Next(bits, j.comparison == bothZero) {
		j = t.judgeAt(w, p.Rounded(), bits, allowed)
		needsMore := j.comparison == tooWide || j.comparison == bothZero && t.rounding == roundAll
		if !needsMore || bits >= ladder.ZeroCeiling {
			break
		}
	}
	j.point, j.rounded = p, true
	switch j.comparison {
	case equal, enclosed:
		return j, true
	case bothZero:
		return j, t.rounding == roundAll
	}
	_, isPastLimit := errors.AsType[*limit.Error](j.err)
	return j, j.comparison == noValue && isPastLimit
}

// hidesFractions reports whether the sides are equal at p exactly, which the
// rounded point does not show.
func (t *trial) hidesFractions(p sample.Point) bool {
	return t.rounding != keepFractions && t.judgeAt(t.own, p, NewLadder(t.Digits).Start, tolerance(t.Digits)).comparison == equal
}
