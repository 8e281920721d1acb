package trial

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/calculus"
	"github.com/formcheck/formcheck/internal/sample"
)

// Status is what a trial found.
type Status int

// The statuses.
const (
	Holds Status = iota
	Refuted
	Undecided
	Empty   // no point of the domain was found
	Suspect // as Refuted, but an error at the witness is only estimated
)

// Outcome is the result of a trial.
type Outcome struct {
	Status  Status
	Reason  string // why it is undecided, or where a pass was not seen
	Witness *Witness
	Changed bool // the edits changed the value of Case.Watch at some point

	Points int // that were decided
	Poles  int // the points that had no value

	// The rest is the evidence for a claim that holds.
	SizeName                    string
	Sizes, ProvedAt, FieldAlone []int
	Undefined                   []int // the sizes at which no point had a value
	Exact                       bool  // at every size, in the field or in rationals
	Proved                      bool  // at every size of the domain
	Absolute                    bool  // at some point both sides were zero, to an absolute bound
	Exhaustive                  bool  // every discrete choice was tried
	FalsePass                   int   // log10 of a bound on the chance of a false pass in the field, or 0
	Estimated                   bool  // at some point an error was estimated
	Digits                      int   // if so, to which the sides of an equation agree at least
	Sweep
}

// Sweep says how far the discrete choices were gone through.
type Sweep struct {
	Swept      string // the ranges of which every choice was tried, as in "n = 2..2000"
	Choices    int    // how many were tried, if those are not all
	AllChoices int    // how many there are then, or 0 if that is unknown or infinite
}

// basis is what the pass at one size rests on.
type basis int

const (
	noPoints        basis = iota // none was found in the domain
	noValues                     // the sides had no value at any point
	inEnclosures                 // at some point the sides agree only to the digits asked for
	inRationals                  // at every point the sides are exact
	inFieldAlone                 // the field passed it, and balls were not tried
	inFieldAndBalls              // both passed it
)

func (b basis) passes() bool    { return b >= inEnclosures }
func (b basis) usesField() bool { return b >= inFieldAlone }

// sizeEvidence is what the stages found at one size.
type sizeEvidence struct {
	tally       // of the points in balls
	size        int
	basis       basis
	everyChoice bool
	proved      bool
}

// tally counts judged points.
type tally struct {
	passed, lost int
	inexact      int // of those passed, the ones with a side that is no fraction
	agreed       int // of those, the ones whose sides agree to the digits asked for
	bothZero     int // of those, the ones that agree to an absolute bound
	undecided    int // of those lost, the ones that may well have a value
	estimated    int
	digits       int // to which the estimated points agree, or 0

	ties     []sample.Point // the first few that agreed
	jumps    []judgement    // the first on a jump
	diverges *judgement     // the first at which something does not converge
	lastLoss error          // why the last of those lost had no value

	// Of one size alone: how many of its planned points were judged, with what work.
	planned int
	work    int64
}

// keptTies is enough to hold one of moderate size.
const keptTies = 8

// count adds one point. A witness counts as decided.
func (t *tally) count(j judgement) {
	var one tally
	switch j.comparison {
	case equal, different:
		one.passed = 1
	case ordered:
		one.passed, one.inexact = 1, 1
	case bothZero:
		one.bothZero = 1
		fallthrough
	case enclosed:
		one.passed, one.inexact, one.agreed, one.ties = 1, 1, 1, []sample.Point{j.point}
	case onJump:
		one.lost, one.undecided, one.jumps = 1, 1, []judgement{j}
	case noValue:
		one.lost, one.lastLoss = 1, j.err
		if !errors.Is(j.err, arith.ErrPole) && !errors.Is(j.err, sample.ErrOutside) {
			one.undecided = 1
		}
		if errors.Is(j.err, calculus.ErrDiverges) {
			one.diverges = new(j)
		}
	}
	if j.estimated && j.comparison.passes() {
		one.estimated, one.inexact, one.ties, one.digits = 1, 1, nil, j.digits*one.agreed
	}
	t.add(one)
}

func (t *tally) add(other tally) {
	t.passed += other.passed
	t.lost += other.lost
	t.inexact += other.inexact
	t.agreed += other.agreed
	t.bothZero += other.bothZero
	t.undecided += other.undecided
	t.estimated += other.estimated
	if other.digits > 0 {
		t.digits = min(cmp.Or(t.digits, other.digits), other.digits)
	}
	t.ties = append(t.ties, other.ties[:min(len(other.ties), keptTies-len(t.ties))]...)
	if t.jumps == nil {
		t.jumps = other.jumps
	}
	t.diverges = cmp.Or(t.diverges, other.diverges)
	if other.lastLoss != nil {
		t.lastLoss = other.lastLoss
	}
}

// evidence is all that a trial has found for its claim so far.
type evidence struct {
	tally
	sizes     []sizeEvidence
	everySize bool
	swept     swept
	// falsePass is log10 of a bound on the chance that the field has passed a false
	// claim. At 0 there is no bound, and none is worked out any more.
	falsePass float64
}

const (
	// noChance is falsePass before the first round.
	noChance = -math.MaxFloat64
	// leastFalsePass is reported for a chance of 0, as for a constant difference.
	leastFalsePass = -18
)

func (e *evidence) sizesPassed() (count int) {
	for _, size := range e.sizes {
		if size.basis.passes() {
			count++
		}
	}
	return count
}

// weigh returns the outcome for a claim that has passed at every point. It is as
// strong as the weakest of its sizes.
func (e *evidence) weigh(domain *sample.Domain) Outcome {
	out := Outcome{
		SizeName: domain.SizeName(), Points: e.passed, Poles: e.lost, Absolute: e.bothZero > 0,
		Exact: e.estimated == 0, Proved: e.everySize, Exhaustive: e.everySize,
		FalsePass: int(max(e.falsePass, leastFalsePass)), Estimated: e.estimated > 0, Digits: e.digits, Sweep: e.swept.Sweep,
	}
	// Finitely many choices are proved by trying each in fractions.
	eachInFractions := e.everySize
	for _, size := range e.sizes {
		out.Exact = out.Exact && size.basis != inEnclosures
		out.Proved = out.Proved && size.proved
		out.Exhaustive = out.Exhaustive && size.everyChoice
		eachInFractions = eachInFractions && size.everyChoice && size.basis == inRationals
		if out.SizeName != "" && size.size != sample.HugeSize {
			out.list(size)
		}
	}
	out.Exhaustive = out.Exhaustive || e.swept.complete
	if domain.IsDiscrete() && !domain.IsContinuous() && e.inexact+e.undecided == 0 && (eachInFractions || e.swept.complete) {
		out.Proved = true
	}
	if e.swept.complete && len(e.swept.sizes) <= listedSizes && out.SizeName != "" {
		out.Sizes = slices.AppendSeq(out.Sizes, maps.Keys(e.swept.sizes))
	}
	for _, list := range []*[]int{&out.Sizes, &out.ProvedAt, &out.Undefined} {
		slices.Sort(*list)
		*list = slices.Compact(*list)
	}
	return out
}

// list adds a size to the lists that it belongs in.
func (out *Outcome) list(s sizeEvidence) {
	if s.basis == noValues {
		out.Undefined = append(out.Undefined, s.size)
	}
	if s.basis.passes() {
		out.Sizes = append(out.Sizes, s.size)
	}
	if s.basis.passes() && s.proved {
		out.ProvedAt = append(out.ProvedAt, s.size)
	}
	if s.basis == inFieldAlone {
		out.FieldAlone = append(out.FieldAlone, s.size)
	}
}
