package trial

import (
	"errors"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ratfunc"
)

// proveIfPlausible tries a proof for a claim that the field has passed at some point. The
// proof comes before the rounds, which it spares the other signs and the bound.
func (t *trial) proveIfPlausible(p *plan) bool {
	if t.proofSteps == 0 || !t.fieldAgrees {
		return false
	}
	isPlausible := !p.all || t.evidence.sizesPassed() > 0 || t.round(t.own, "field 0", p.size.N, listed(p.choices[:1]), oneSign).isClean()
	return isPlausible && t.prove(p)
}

// prove tries to prove the claim for every discrete choice at one size. After
// one failure it tries no larger size.
func (t *trial) prove(p *plan) bool {
	if t.proofSteps > 0 && p.all && t.mayFit() {
		ring := ratfunc.New(t.proofSteps)
		if t.proveIn(ring, p) {
			t.proofSteps -= ring.Spent()
			t.lastProofs = [2]int64{t.lastProofs[1], ring.Spent()}
			return true
		}
	}
	t.proofSteps = 0
	return false
}

// mayFit reports whether the next proof may fit the budget, if it grows as the last did.
func (t *trial) mayFit() bool {
	const telling = 1000 // fewer steps say nothing of the growth
	before, last := t.lastProofs[0], t.lastProofs[1]
	return before < telling || last*last/before < 2*t.proofSteps
}

func (t *trial) proveIn(ring *ratfunc.Ring, p *plan) bool {
	s, err := t.algebraicSides(ring)
	if err != nil {
		return false
	}
	for _, choice := range p.choices {
		agrees, err := s.agree(choice, func(difference ratfunc.Element) bool { return ring.IsZero(difference) == arith.Yes })
		if !agrees && !errors.Is(err, arith.ErrPole) {
			return false
		}
	}
	return !ring.Exhausted()
}
