package trial

import (
	"cmp"
	"errors"
	"math"
	"strings"

	"github.com/formcheck/formcheck/internal/sample"
)

// swept is what the sweep has found.
type swept struct {
	Sweep
	complete bool
	sizes    map[int]bool // at which a point passed, while they are few
}

const (
	// listedSizes is the most that an outcome lists.
	listedSizes = 4096
	// dearWindow is how far an integer without a bound is swept in a dear claim.
	dearWindow = 4 * dearSize
	// mostSwept choices are tried where the run asks for all.
	mostSwept = 100_000_000
)

// sweepsAll reports whether the run asks for every choice, and leaves that to the sweep.
func (t *trial) sweepsAll() bool {
	if !t.Exhaustive || !t.sweeps() || t.domain.IsContinuous() {
		return false
	}
	all := t.sampler().AllChoices()
	return all > 0 && all <= mostSwept
}

func (t *trial) sweeps() bool {
	return t.Stages.Search && t.effort.SweepWork > 0 && t.Points == 0 && t.domain.IsDiscrete()
}

// sweepWork is all of the budget only where it can settle the claim.
func (t *trial) sweepWork() int64 {
	switch {
	case t.sweepsAll():
		return math.MaxInt64 / 2
	case t.domain.IsContinuous() || t.isDear && t.evidence.inexact > 0:
		return min(t.effort.SweepWork, t.effort.Work) / 4
	case t.domain.IsUnbounded():
		return t.effort.SweepWork / 6
	}
	return t.effort.SweepWork
}

// sweep gives one point to each discrete choice, the small integers first, where the
// plans have left some out. If the budget ends first, some random choices follow.
func (t *trial) sweep() error {
	if !t.sweeps() || t.evidence.passed == 0 && t.evidence.lost > 0 {
		return nil
	}
	if out := t.evidence.weigh(t.domain); out.Exhaustive && (out.Proved || t.domain.IsContinuous() || t.evidence.inexact > 0) || out.FieldAlone != nil {
		return nil
	}
	if _, err := t.sidesAt(t.judges(), t.goal.Start); err != nil {
		return err
	}
	// The field has not seen these choices, and vouches for none of them.
	t.rounding = min(t.rounding, roundNonZero)
	s := &sweeper{trial: t, sampler: t.compiledBy(t.judges()).sampler, random: t.random("sweep", 0), sizes: map[int]bool{}}
	budget, widest := t.sweepWork(), math.MaxInt
	if t.isDear && t.domain.IsUnbounded() {
		widest = dearWindow
	}
	s.until = t.spent() + budget/8*7
	window, complete, err := s.sampler.Sweep(widest, s.goesOn, s.judge)
	tried := s.count.passed + s.count.lost
	if !complete && err == nil && !t.domain.IsUnbounded() {
		s.until += budget / 8
		err = s.judgeAtRandom()
	}
	t.evidence.add(s.count)
	err = cmp.Or(s.err, err)
	if err != nil && !t.isPastReach(err) {
		return err
	}
	if complete && !t.domain.IsContinuous() {
		t.evidence.passed, t.evidence.lost = s.count.passed, s.count.lost // the plans had no others
	}
	found := swept{complete: complete && (s.count.undecided == 0 || t.domain.IsContinuous()), sizes: s.sizes}
	if s.count.undecided == 0 || t.domain.IsContinuous() {
		found.Swept = strings.Join(s.sampler.Window(window), ", ")
	}
	if !complete && !t.domain.IsUnbounded() {
		found.Choices, found.AllChoices = tried, s.sampler.AllChoices()
	}
	t.evidence.swept = found
	return nil
}

// sweeper is the state of one sweep.
type sweeper struct {
	*trial
	sampler sample.Sampler // whose work is counted
	random  sample.Random
	until   int64
	count   tally
	sizes   map[int]bool
	err     error // that ended it
}

// goesOn books a candidate, and reports whether the budget allows it.
func (s *sweeper) goesOn() bool {
	s.book(1)
	return s.err == nil && s.spent() < s.until
}

// judge judges one choice, and reports whether the trial goes on.
func (s *sweeper) judge(choice sample.Point) bool {
	var p sample.Point
	p, s.err = s.sampler.Complete(s.random, choice, sample.Moderate)
	if p == nil {
		return s.err == nil
	}
	size := s.domain.SizeOf(p)
	var one tally
	one, s.err = s.judgeBatch(s.picked(size, p))
	s.count.add(one)
	if one.passed > 0 && len(s.sizes) <= listedSizes {
		s.sizes[size] = true
	}
	return s.err == nil
}

func (s *sweeper) judgeAtRandom() error {
	for s.goesOn() {
		switch choice, err := s.sampler.Pick(s.random); {
		case err == nil:
			s.judge(choice)
		case !errors.Is(err, sample.ErrOutside):
			return err
		}
	}
	return nil
}
