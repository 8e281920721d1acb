package trial

import (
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

// chooseRounding rounds where fractions can add nothing to the evidence. A special
// function is faster at a fraction, and must see that an argument is an integer.
func (t *trial) chooseRounding(p *plan, passesInField bool) rounding {
	t.rounding = keepFractions
	switch {
	case passesInField:
		return roundAll
	case p.size.Beyond || !t.domain.IsContinuous() || t.isDear || !t.Stages.Specials:
		return keepFractions
	}
	if found := t.judgeAt(t.judges(), p.points[0], t.goal.Start, t.goal).comparison; found == enclosed || found == ordered {
		return roundNonZero
	}
	return keepFractions
}

// judgeRounded judges p with balls for its numbers. That is not enough where the
// exact point may tell more: for a witness, a zero, a pole or a cut.
func (t *trial) judgeRounded(w *worker, p sample.Point, g goal) (j judgement, isEnough bool) {
	if t.rounding == keepFractions || !t.domain.IsContinuous() {
		return j, false
	}
	for bits := g.Start; ; bits = g.Next(bits, false) {
		j = t.judgeAt(w, p.Rounded(), bits, g)
		if j.comparison != tooWide || bits >= g.ZeroCeiling || j.err != nil && bits > g.Start {
			break
		}
	}
	j.point = p
	switch j.comparison {
	case equal, ordered, enclosed:
		return j, true
	case bothZero:
		return j, t.rounding == roundAll
	}
	return j, j.comparison == noValue && sample.IsOutOfRange(j.err)
}
