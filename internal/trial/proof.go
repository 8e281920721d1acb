package trial

import (
	"errors"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ratfunc"
)

// prove tries to prove the claim for every discrete choice at one size. After
// one failure it tries no larger size.
func (t *trial) prove(p *plan) bool {
	if t.proofSteps > 0 && p.all {
		ring := ratfunc.New(t.proofSteps)
		if t.proveIn(ring, p) {
			t.proofSteps -= ring.Spent()
			return true
		}
	}
	t.proofSteps = 0
	return false
}

func (t *trial) proveIn(ring *ratfunc.Ring, p *plan) bool {
	s, err := algebraicSides(t, ring)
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
