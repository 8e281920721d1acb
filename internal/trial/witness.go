package trial

import (
	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/sample"
)

// Witness is a point at which the two sides provably differ.
type Witness struct {
	Point       []sample.Assignment
	Where       string // the place in a list or a matrix, or ""
	Left, Right string
	Ratio       string // left/right, or "" if the right side may be zero
	Exact       bool   // both sides are rational

	point  sample.Point
	digits int // at which it was found
}

// PassesAt reports whether a case passes at the witness of another reading of
// it. Its only error is that of the context.
func (r *runner) PassesAt(c Case, witness *Witness) (bool, error) {
	found, err := r.revisit(c, witness)
	return found.passes(), err
}

// FailsAt reports whether a witness lies in the domain of a case, which has the
// same variables and further conditions, and refutes it. Its only error is that
// of the context.
func (r *runner) FailsAt(c Case, witness *Witness) (bool, error) {
	found, err := r.revisit(c, witness)
	return found == different, err
}

func (r *runner) revisit(c Case, witness *Witness) (comparison, error) {
	found, err := r.withWorker(func(w *worker) (comparison, error) {
		t := r.newTrial(w, c)
		p := make(sample.Point, len(t.domain.Clauses))
		copy(p, witness.point)
		j := t.judge(t.judges(), p, t.goalOf(witness.digits), true)
		t.book(trialWork)
		return j.comparison, r.ctx.Err()
	})
	if err != nil {
		return faulty, err
	}
	return found, nil
}

const (
	// shownDigits are shown of a value, beyond those on which the sides agree.
	shownDigits = 12
	// maxExactText is the longest fraction that is shown as one.
	maxExactText = 24
)

// refute ends the trial with the witness j of a batch.
func (t *trial) refute(j judgement, b batch) error {
	sampler, until := t.sampler(), t.spent()+t.overdraft()/4
	if t.Stages.Shrink {
		sampler.Shrink(j.point, b.size, func(p sample.Point) bool {
			if t.spent() > until {
				return false
			}
			plainer := t.judge(t.judges(), p, b.goal, true)
			fails := plainer.comparison == different && (j.estimated || !plainer.estimated)
			if fails {
				j = plainer
			}
			return fails
		})
	}
	point, err := sampler.Describe(j.point)
	if err != nil {
		return err
	}
	precision := bigmath.Precision(j.bits)
	shown := shownDigits + sharedDigits(j.pair.Left, precision.Sub(j.pair.Left, j.pair.Right))
	w := &Witness{Point: point, Where: j.pair.Where, Left: show(j.pair.Left, shown), Right: show(j.pair.Right, shown)}
	w.Exact, w.point = j.pair.Left.IsExact() && j.pair.Right.IsExact(), j.point
	w.digits = b.goal.digits
	if ratio, err := precision.Quo(j.pair.Left, j.pair.Right); err == nil {
		w.Ratio = show(ratio, shown)
	}
	if j.estimated {
		return &ending{status: Suspect, witness: w}
	}
	return &ending{status: Refuted, witness: w}
}

// sharedDigits estimates how many digits of x lie above the difference.
func sharedDigits(x, difference bigmath.Number) int {
	_, size := x.AbsBounds()
	gap, _ := difference.AbsBounds()
	if size.Sign() == 0 || gap.Sign() == 0 {
		return 0
	}
	return max(0, digitsOf(size.MantExp(nil)-gap.MantExp(nil))-3)
}

// show writes a short fraction exactly, and leaves out a part that may be zero.
func show(x bigmath.Number, digits int) string {
	if text := sample.ExactText(x); x.IsExact() && len(text) <= maxExactText {
		return text
	}
	if x.Im().ContainsZero() && x.Digits() > digits {
		x = x.Re()
	}
	if x.Re().ContainsZero() && x.Digits() > digits {
		return x.Im().Text(digits) + "i"
	}
	return x.Text(digits)
}
