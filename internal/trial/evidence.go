package trial

import (
	"math"
)

// Status is what a trial found.
type Status int

// The statuses.
const (
	Holds Status = iota
	Refuted
	Undecided
	Empty // no point of the domain was found
)

// Outcome is the result of a trial.
type Outcome struct {
	Status  Status
	Reason  string // why it is undecided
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
	size        int
	basis       basis
	everyChoice bool
	proved      bool
}

// tally counts judged points.
type tally struct {
	passed, lost int
	inexact      int   // of those passed, the ones that agree only to the digits asked for
	bothZero     int   // of those, the ones that agree to an absolute bound
	lastLoss     error // why the last of those lost had no value
}

func (t *tally) add(other tally) {
	t.passed += other.passed
	t.lost += other.lost
	t.inexact += other.inexact
	t.bothZero += other.bothZero
	if other.lastLoss != nil {
		t.lastLoss = other.lastLoss
	}
}

// evidence is all that a trial has found for its claim so far.
type evidence struct {
	tally
	sizes     []sizeEvidence
	everySize bool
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
func (e *evidence) weigh(sizeName string) Outcome {
	out := Outcome{
		SizeName: sizeName, Points: e.passed, Poles: e.lost, Absolute: e.bothZero > 0,
		Exact: true, Proved: e.everySize, Exhaustive: e.everySize,
		FalsePass: int(max(e.falsePass, leastFalsePass)),
	}
	for _, size := range e.sizes {
		out.Exact = out.Exact && size.basis != inEnclosures
		out.Proved = out.Proved && size.proved
		out.Exhaustive = out.Exhaustive && size.everyChoice
		if sizeName != "" {
			out.list(size)
		}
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
