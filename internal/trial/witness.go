package trial

import (
	"math"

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

	point        sample.Point
	size, digits int // at which it was found
}

// PassesAt reports whether a case passes at the witness of another reading of
// it. Its only error is that of the context.
func (r *Runner) PassesAt(c Case, witness *Witness) (bool, error) {
	found, err := r.revisit(c, witness)
	return found.passes(), err
}

// FailsAt reports whether a witness lies in the domain of a case, which has the
// same variables and further conditions, and refutes it. Its only error is that
// of the context.
func (r *Runner) FailsAt(c Case, witness *Witness) (bool, error) {
	found, err := r.revisit(c, witness)
	return found == different, err
}

func (r *Runner) revisit(c Case, witness *Witness) (comparison, error) {
	found, err := withWorker(r, func(w *worker) (comparison, error) {
		t := r.newTrial(w, c)
		p := make(sample.Point, len(t.domain.Clauses))
		copy(p, witness.point)
		j := t.judge(w, p, witness.digits, true)
		t.charge(witness.size, j)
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
	sampler, size, digits := t.sampler(), b.size, b.digits
	if t.Stages.Shrink {
		sampler.Shrink(j.point, size, func(p sample.Point) bool {
			plainer := t.judge(t.own, p, digits, true)
			if plainer.comparison == different {
				j = plainer
			}
			return plainer.comparison == different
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
	w.size, w.digits = size, digits
	if ratio, err := precision.Quo(j.pair.Left, j.pair.Right); err == nil {
		w.Ratio = show(ratio, shown)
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
	return max(0, int(float64(size.MantExp(nil)-gap.MantExp(nil))*math.Ln2/math.Ln10)-3)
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
