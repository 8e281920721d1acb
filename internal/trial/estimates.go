package trial

import (
	"fmt"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/calculus"
)

// An estimate passes to fewer digits than an enclosure, and never refutes.
const (
	// estimatedDigits must agree, unless fewer are asked for.
	estimatedDigits = 20
	// suspicionBits is how far a difference must lie above its estimated error, and
	// above its change from one method to another.
	suspicionBits = 10
)

// askAnotherMethod judges a point at which the estimated sides differ again, with
// other nodes and more precision. The sides still differ only if the difference
// has stayed put.
func (t *trial) askAnotherMethod(first judgement, g goal) judgement {
	other := &worker{counts: true, method: 1}
	second := t.judgeAt(other, first.point, first.bits+guardBits, g)
	t.book(other.work())
	if second.comparison != different || !second.estimated {
		return second
	}
	p := bigmath.Precision(second.bits)
	gap := p.Sub(second.pair.Left, second.pair.Right)
	least, _ := p.Mul(gap, halfTo(suspicionBits)).AbsBounds()
	if _, change := p.Sub(gap, p.Sub(first.pair.Left, first.pair.Right)).AbsBounds(); change.Cmp(least) > 0 {
		second.comparison, second.err = tooWide, fmt.Errorf("%w: two estimates disagree", calculus.ErrUnsettled)
	}
	return second
}
