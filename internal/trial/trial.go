package trial

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/sample"
)

// Case is a claim in one reading, and what is asked of it.
type Case struct {
	Claim    *syntax.Claim
	Stages   Stages
	Further  []syntax.Clause // conditions added to the claim's domain
	Edits    syntax.Edits
	Watch    syntax.Expr // see Outcome.Changed
	Unpinned bool        // the pins of the run do not apply
	MaxWork  int64       // if not 0, a lower limit on the terms at one point
	Salt     string      // another salt gives other points
	Meter    *Meter      // if not nil, it is charged for each point in balls
}

// trial is the state of one call of Try.
type trial struct {
	*Runner
	Case
	own    *worker
	domain *sample.Domain
	effort Effort

	evidence    evidence
	sizeCount   int
	fieldAgrees bool // the claim is an equation that the field has passed so far
	rounding    rounding
	proofSteps  int64 // left

	mutex    sync.Mutex
	compiled map[*worker]*ballSides
}

// ending is the error with which a stage ends a trial that does not pass. Like
// io.EOF, it reports no fault.
type ending struct {
	status  Status
	witness *Witness
	reason  string
}

func (*ending) Error() string { return "the claim does not pass" }

// Try judges a case. An error is a fault of the claim or of the settings, such
// as an index out of range, a limit passed, or a domain that is all poles.
func (r *Runner) Try(c Case) (Outcome, error) {
	return withWorker(r, func(w *worker) (Outcome, error) { return r.newTrial(w, c).outcome() })
}

func (r *Runner) newTrial(w *worker, c Case) *trial {
	pins := r.Pins
	if c.Unpinned {
		pins = nil
	}
	t := &trial{
		Runner: r, Case: c, own: w, effort: r.Effort, compiled: map[*worker]*ballSides{},
		domain:      sample.NewDomain(slices.Concat(c.Claim.Domain, c.Further), pins),
		fieldAgrees: c.Stages.Field && c.Claim.Relation == syntax.Equal,
	}
	if t.domain.SizeName() == "" {
		t.effort = t.effort.withoutSize()
	}
	if c.Stages.Strengthen {
		t.proofSteps = t.effort.ProofSteps
	}
	if c.Stages.Strengthen && t.fieldAgrees {
		t.evidence.falsePass = noChance
	}
	return t
}

// outcome runs the stages, and weighs what they found.
func (t *trial) outcome() (Outcome, error) {
	err := t.run()
	out := Outcome{Points: t.evidence.passed, Poles: t.evidence.lost}
	switch end, ended := errors.AsType[*ending](err); {
	case ended:
		out.Status, out.Witness, out.Reason, err = end.status, end.witness, end.reason, nil
	case err != nil:
	case out.Points == 0 && t.evidence.lastLoss != nil:
		out.Status, err = Empty, fmt.Errorf("the domain has no valid point: %w", t.evidence.lastLoss)
	case out.Points == 0:
		out.Status = Empty
	default:
		out = t.evidence.weigh(t.domain.SizeName())
	}
	out.Changed = t.editChangedAValue()
	return out, cmp.Or(err, t.ctx.Err())
}

func (t *trial) run() error {
	if _, err := t.sidesAt(t.own, NewLadder(t.Digits).Start); err != nil {
		return err
	}
	sizes, everySize, err := t.chooseSizes()
	if errors.Is(err, sample.ErrOutside) {
		return nil
	}
	if err != nil {
		return err
	}
	t.sizeCount, t.evidence.everySize = len(sizes), everySize
	for _, size := range sizes {
		if size.Beyond && !t.domain.IsPinned() && !t.Stages.Strengthen {
			continue
		}
		if err := t.trySize(size); err != nil {
			return err
		}
	}
	if t.evidence.passed == 0 {
		return nil
	}
	return t.sweep(sizes)
}

// trySize adds what the stages find at one size to the evidence.
func (t *trial) trySize(size sample.Size) error {
	p, err := t.plan(size)
	if err != nil {
		return err
	}
	basis := noPoints
	if len(p.points) > 0 {
		basis, err = t.judgeSize(p)
	}
	if err != nil {
		return err
	}
	if basis == inEnclosures || basis == inRationals {
		// A claim that the field passes is an identity, and hides no failure.
		if err := t.search(p); err != nil {
			return err
		}
	}
	if len(p.choices) == 0 && p.all {
		return nil // the domain is empty at this size
	}
	// A size without a valid point may still have one, so it needs a proof too.
	isProvable := basis == inFieldAndBalls || !basis.passes()
	t.evidence.sizes = append(t.evidence.sizes, sizeEvidence{
		size: size.N, basis: basis, everyChoice: t.coversEveryChoice(p, basis), proved: isProvable && t.prove(p),
	})
	return nil
}

// judgeSize judges a plan in balls, which see branches, and then in the finite
// field, which sees a difference however small.
func (t *trial) judgeSize(p *plan) (basis, error) {
	t.rounding = t.chooseRounding(p)
	if t.needsEveryChoice(p) {
		if _, err := t.sampler().Count(t.random("count", p.size.N), p.size.N); err != nil {
			return noPoints, err
		}
	}
	if t.mayUseFieldAlone(p.size) {
		return t.judgeBeyondRange(p)
	}
	basis, err := t.judgeInBalls(p)
	if err != nil || !basis.passes() {
		return basis, err
	}
	inField, err := t.judgeInField(p)
	if err != nil || inField {
		return inFieldAndBalls, err
	}
	return t.judgeOtherChoicesInBalls(p, basis)
}

// mayUseFieldAlone allows that past the range, for a claim that the field and
// the balls both pass inside it. With pins, isExactInRange has yet to show that.
func (t *trial) mayUseFieldAlone(size sample.Size) bool {
	return size.Beyond && t.fieldAgrees && t.Stages.Strengthen && !t.domain.PinsNumber() &&
		(t.domain.IsPinned() || t.evidence.sizesPassed() > 0)
}

// judgeBeyondRange starts with the field, and needs balls only if that is not enough.
func (t *trial) judgeBeyondRange(p *plan) (basis, error) {
	inField, err := t.judgeInField(p)
	isEnough := inField
	// This comes after the field, so that a size past a limit is refused at once.
	if inField && t.domain.IsPinned() {
		isEnough, err = t.isExactInRange()
	}
	if err != nil || isEnough {
		return inFieldAlone, err
	}
	basis, err := t.judgeInBalls(p)
	if err != nil || inField {
		return inFieldAndBalls, err
	}
	return t.judgeOtherChoicesInBalls(p, basis)
}

// isExactInRange tries the claim without its pins.
func (t *trial) isExactInRange() (bool, error) {
	inside := &Runner{Settings: Settings{Seed: t.Seed, Digits: t.Digits, Effort: t.Effort}, Library: t.Library, ctx: t.ctx, idle: t.idle}
	outcome, err := inside.newTrial(t.own, Case{Claim: t.Claim, Stages: Detect, Further: t.Further, Edits: t.Edits}).outcome()
	return outcome.Status == Holds && outcome.Exact, err
}

// coversEveryChoice reports whether each discrete choice of the size was judged.
func (t *trial) coversEveryChoice(p *plan, basis basis) bool {
	inBalls := basis != inFieldAlone && len(p.points) >= len(p.choices)
	inField := basis.usesField() && len(t.fieldChoices(p)) == len(p.choices)
	return basis.passes() && (t.needsEveryChoice(p) || p.all && (inBalls || inField))
}
