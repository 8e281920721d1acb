package trial

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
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
	Meter    Meter       // if not nil, it counts the work, for a budget over several trials
}

// trial is the state of one call of Try.
type trial struct {
	*runner
	Case
	own    *worker
	meter  *meter // may be nil
	domain *sample.Domain
	effort Effort
	isDear bool
	goal   goal // for the digits asked for

	evidence    evidence
	fieldAgrees bool // the claim is an equation that the field has passed so far
	rounding    rounding
	proofSteps  int64    // left
	lastProofs  [2]int64 // their steps
	barren      int      // see barrenSizes
	workBefore  int64    // the reading of the meter at the start

	mutex    sync.Mutex
	compiled map[*worker]*compilation
}

// ending is the error with which a stage ends a trial that does not pass. Like
// io.EOF, it reports no fault.
type ending struct {
	status  Status
	witness *Witness
	reason  string
	// lacksBits says that the trial is undecided for want of precision alone.
	lacksBits bool
}

func (*ending) Error() string { return "the claim does not pass" }

// Try judges a case. An error is a fault of the claim or of the settings, such
// as an index out of range, a limit passed, or a domain that is all poles.
func (r *runner) Try(c Case) (Outcome, error) {
	return r.withWorker(func(w *worker) (Outcome, error) { return r.newTrial(w, c).outcome() })
}

func (r *runner) newTrial(w *worker, c Case) *trial {
	pins := r.Pins
	if c.Unpinned {
		pins = nil
	}
	t := &trial{
		runner: r, Case: c, own: w, effort: r.Effort, compiled: map[*worker]*compilation{},
		domain:      sample.NewDomain(slices.Concat(c.Claim.Domain, c.Further), pins),
		fieldAgrees: c.Stages.Field && c.Claim.Relation == syntax.Equal,
	}
	if t.domain.SizeName() == "" {
		t.effort = t.effort.withoutSize()
	}
	t.isDear = r.isDear(c.Claim)
	t.goal = t.goalOf(r.Digits)
	isOpenEnded := t.isDear || t.domain.IsUnbounded()
	if isOpenEnded {
		t.effort = t.effort.openEnded()
	}
	if t.domain.IsUnbounded() {
		t.effort.ProofSteps /= 16 // however many sizes they reach, those are not all
	}
	// Without a meter the points are shared among the cores, and memoised values
	// among the claims and their mutants.
	t.meter, _ = c.Meter.(*meter)
	if t.meter == nil && (isOpenEnded || t.effort.Work > 0 && c.Stages.Search) {
		t.meter = NewMeter(t.effort.Work).(*meter)
	}
	if t.meter != nil {
		t.effort.Work, t.workBefore = cmp.Or(t.effort.Work, Thorough.Work), t.meter.total()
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
		out = t.evidence.weigh(t.domain)
		out.Reason, err = t.caveat()
	}
	out.Changed = t.editChangedAValue()
	return out, cmp.Or(err, t.ctx.Err())
}

func (t *trial) run() error {
	if _, err := t.sidesAt(t.own, t.goal.Start); err != nil {
		return err
	}
	sizes, everySize, err := t.chooseSizes()
	if errors.Is(err, sample.ErrOutside) {
		return nil
	}
	if err != nil {
		return err
	}
	t.evidence.everySize = everySize
	for k, size := range sizes {
		if size.Beyond && !t.domain.IsPinned() && !t.Stages.Strengthen {
			continue
		}
		if !t.affordsSize(size, k, len(sizes)) {
			t.evidence.everySize = false
			continue
		}
		err := t.trySize(size, len(sizes), len(sizes)-k)
		if t.isPastReach(err) || t.isPastPrecision(err, size) {
			break
		}
		if err != nil {
			return err
		}
	}
	if err := t.sweep(); err != nil {
		return err
	}
	if e := t.evidence; len(e.jumps) > 0 && e.undecided > e.passed {
		return t.giveUp(e.jumps[0])
	}
	return nil
}

const (
	// fewSizes are all tried, whatever they cost, short of the overdraft.
	fewSizes = 16
	// dearSize is the farthest that a dear claim goes without a bound, since its
	// functions take longer at large arguments than is counted.
	dearSize = 64
	// After barrenSizes at which conditions have rejected every choice drawn, with
	// barrenWork each, the rest is left to the sweep.
	barrenSizes, barrenWork = 8, 100_000
)

// affordsSize reports whether the budget allows size k of so many.
func (t *trial) affordsSize(size sample.Size, k, count int) bool {
	switch {
	case t.barren >= barrenSizes && t.effort.SweepWork > 0 && t.share(1) > 0:
		return false
	case t.evidence.passed == 0:
		return true
	case t.domain.IsUnbounded() && t.isDear && k >= dearSize/2 && max(size.N, -size.N) > dearSize:
		return false
	case t.domain.IsUnbounded():
		return t.spent() < t.effort.Work || k < leastPoints && !t.isOverdrawn()
	case t.share(1) == 0:
		return true
	case t.isDear:
		return !t.isOverdrawn() && (count <= fewSizes || t.spent() < 2*t.effort.Work)
	}
	return count <= fewSizes || t.spent() < 2*t.effort.Work || k == count-1
}

// isPastReach reports whether err only says that an integer without a bound has
// grown too large to go on with.
func (t *trial) isPastReach(err error) bool {
	_, isPastLimit := errors.AsType[*limit.Error](err)
	return isPastLimit && t.domain.IsUnbounded() && t.evidence.passed > 0
}

// isPastPrecision is isPastReach for a large size at which too many digits cancel.
func (t *trial) isPastPrecision(err error, size sample.Size) bool {
	end, ended := errors.AsType[*ending](err)
	return ended && end.lacksBits && t.domain.IsUnbounded() && t.evidence.sizesPassed() >= fewSizes && max(size.N, -size.N) > fewSizes
}

// trySize adds what the stages find at one size to the evidence. The budget is
// shared with the sizes that are left.
func (t *trial) trySize(size sample.Size, among, left int) error {
	p, err := t.plan(size)
	if err != nil {
		return err
	}
	if len(p.choices) == 0 && !p.all {
		t.barren++
		t.book(barrenWork)
	}
	found := sizeEvidence{size: size.N}
	if len(p.points) > 0 {
		planned := t.ordinary(size.N, p.points...)
		planned.until, planned.least = t.share(left), (leastPoints+among-1)/among
		found, err = t.judgeSize(p, planned)
	}
	if err == nil && !found.basis.usesField() {
		// A claim that the field passes is an identity, and hides no failure.
		err = t.search(p, found.tally)
	}
	if err != nil {
		return err
	}
	if len(p.choices) == 0 && p.all {
		return nil // the domain is empty at this size
	}
	// A size without a valid point may still have one, so it needs a proof too.
	if found.basis.passes() {
		found.proved = found.proved && found.basis == inFieldAndBalls
	} else if !found.proved {
		found.proved = t.prove(p)
	}
	found.size, found.everyChoice = size.N, t.coversEveryChoice(p, found)
	t.evidence.sizes = append(t.evidence.sizes, found)
	return nil
}

// judgeSize judges a plan in the finite field, which sees a difference however
// small, and in balls, which see branches. The field is asked first, since the
// balls need less precision where it passes, but a witness comes from the balls.
func (t *trial) judgeSize(p *plan, planned batch) (found sizeEvidence, err error) {
	if t.needsEveryChoice(p) {
		if _, err := t.sampler().Count(t.random("count", p.size.N), p.size.N); err != nil {
			return found, err
		}
	}
	mayUseFieldAlone := t.mayUseFieldAlone(p.size)
	found.proved = !mayUseFieldAlone && t.proveIfPlausible(p)
	rounds := t.rounds(p, found.proved)
	isEnough := mayUseFieldAlone && rounds.pass()
	// This comes after the field, so that a size past a limit is refused at once.
	if isEnough && t.domain.IsPinned() {
		isEnough, err = t.isExactInRange()
	}
	if _, isPastLimit := errors.AsType[*limit.Error](rounds.err()); isPastLimit && p.size.Beyond {
		err = rounds.err()
	}
	if err == nil && !isEnough {
		t.rounding = t.chooseRounding(p, rounds.pass())
		found.tally, err = t.judgeInBalls(p, planned)
		found.basis = found.tally.basis()
	}
	if err != nil || !isEnough && !found.basis.passes() {
		return found, err
	}
	err = t.recordRounds(p.size.N, rounds, found.proved)
	switch {
	case err != nil:
	case isEnough:
		found.basis = inFieldAlone
	case rounds.pass():
		found.basis = inFieldAndBalls
	default:
		found.basis, err = t.judgeOtherChoicesInBalls(p, found.basis)
	}
	return found, err
}

// mayUseFieldAlone allows that past the range, for a claim that the field and
// the balls both pass inside it. With pins, isExactInRange has yet to show that.
func (t *trial) mayUseFieldAlone(size sample.Size) bool {
	return size.Beyond && t.fieldAgrees && t.Stages.Strengthen && !t.domain.PinsNumber() &&
		(t.domain.IsPinned() || t.evidence.sizesPassed() > 0)
}

// isExactInRange tries the claim without its pins.
func (t *trial) isExactInRange() (bool, error) {
	inside := &runner{Seed: t.Seed, Digits: t.Digits, Effort: t.Effort, Library: t.Library, ctx: t.ctx, idle: t.idle}
	outcome, err := inside.newTrial(t.own, Case{Claim: t.Claim, Stages: Detect, Further: t.Further, Edits: t.Edits}).outcome()
	return outcome.Status == Holds && outcome.Exact, err
}

// coversEveryChoice reports whether each discrete choice of the size was judged.
func (t *trial) coversEveryChoice(p *plan, found sizeEvidence) bool {
	inBalls := found.basis != inFieldAlone && found.planned >= len(p.choices) && (t.domain.IsContinuous() || found.undecided == 0)
	inField := found.basis.usesField() && len(t.fieldChoices(p)) == len(p.choices)
	return found.basis.passes() && (t.needsEveryChoice(p) || p.all && (inBalls || inField))
}
