package trial

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/sample"
)

// batch is points of one size that are judged alike.
type batch struct {
	size   int
	points []sample.Point
	digits int
	// mayBePoles says that the points were picked where poles are likely. One that
	// stays undecided is then lost, and does not end the trial.
	mayBePoles bool
}

// ordinary returns a batch of random points.
func (t *trial) ordinary(size int, points ...sample.Point) batch {
	return batch{size: size, points: points, digits: t.Digits}
}

// picked returns a batch of points that were picked for being special.
func (t *trial) picked(size int, points ...sample.Point) batch {
	return batch{size: size, points: points, digits: t.Digits, mayBePoles: true}
}

// judgeInBalls judges the points of a plan, fresh ones for those that had no
// value, and special values at the smallest sizes.
func (t *trial) judgeInBalls(p *plan) (basis, error) {
	if !t.Stages.Specials {
		return t.screen(p)
	}
	size := p.size.N
	count, err := t.record(t.ordinary(size, p.points...))
	if err != nil {
		return noPoints, err
	}
	if count.lost > 0 && t.domain.IsContinuous() {
		fresh, err := t.sampler().Points(t.random("again", size), p.choices, count.lost, false)
		if err != nil {
			return noPoints, err
		}
		more, err := t.record(t.ordinary(size, fresh...))
		if err != nil {
			return noPoints, err
		}
		count.add(more)
	}
	if t.evidence.sizesPassed() >= specialSizes || t.evidence.passed == 0 {
		return count.basis(), nil
	}
	specials, err := t.specialPoints(p, count.inexact == 0)
	if err != nil {
		return noPoints, err
	}
	more, err := t.record(t.picked(size, specials...))
	count.add(more)
	return count.basis(), err
}

// basis returns what a pass at these points rests on.
func (t tally) basis() basis {
	switch {
	case t.passed == 0:
		return noValues
	case t.inexact > 0:
		return inEnclosures
	}
	return inRationals
}

// record judges a batch, and adds it to the evidence.
func (t *trial) record(b batch) (tally, error) {
	count, err := t.judgeBatch(b)
	t.evidence.add(count)
	return count, err
}

// judgeBatch counts the points of a batch up to the first that ends the trial.
func (t *trial) judgeBatch(b batch) (count tally, err error) {
	for _, j := range t.judgements(b) {
		t.charge(b.size, j)
		switch j.comparison {
		case faulty:
			return count, t.advise(j.err)
		case different:
			count.passed++
			return count, t.refute(j, b)
		case tooWide:
			return count, t.giveUp(j.point, fmt.Sprintf("%d bits were not enough", j.bits), j.err)
		case noValue:
			count.add(tally{lost: 1, lastLoss: j.err})
		case bothZero:
			count.add(tally{passed: 1, inexact: 1, bothZero: 1})
		case enclosed:
			count.add(tally{passed: 1, inexact: 1})
		case equal:
			count.passed++
		}
	}
	return count, nil
}

// judgements stops at the first point that ends the trial. No precision suffices
// for cosh(x)^2 - sinh(x)^2 at x = 10^5, so a far point may be given up like a
// pole, as long as most points are decided.
func (t *trial) judgements(b batch) []judgement {
	judgeAll := func(mayBeLost func(sample.Point) bool) []judgement {
		return spread(t.Runner, t.own, len(b.points), func(w *worker, k int) (judgement, bool) {
			j := t.judge(w, b.points[k], b.digits, b.mayBePoles || mayBeLost(b.points[k]))
			return j, j.comparison.endsTrial()
		})
	}
	judged := judgeAll(sample.Point.IsFar)
	givenUp := 0
	for _, j := range judged {
		if j.comparison == noValue && (j.err == nil || errors.Is(j.err, arith.ErrPrecision)) {
			givenUp++
		}
	}
	if b.mayBePoles || 2*givenUp <= len(b.points) {
		return judged
	}
	return judgeAll(func(sample.Point) bool { return false })
}

// advise explains a fault that comes of a random fraction, which the user never wrote.
func (t *trial) advise(fault error) error {
	place, isPlaced := errors.AsType[*syntax.Error](fault)
	if !isPlaced || !errors.Is(fault, eval.ErrNotInteger) || !t.domain.IsContinuous() {
		return fault
	}
	return place.Span.Errorf("%w; a variable is an integer only if it is given a finite range, as in n in 1..12", place.Err)
}

// giveUp ends the trial as undecided at p. The cause may be nil.
func (t *trial) giveUp(p sample.Point, reason string, cause error) error {
	point, err := t.sampler().Describe(p)
	if err != nil {
		return err
	}
	var values []string
	for _, assignment := range point {
		values = append(values, assignment.Name+" = "+assignment.Value)
	}
	if values != nil {
		reason += " at " + strings.Join(values, ", ")
	}
	if place, isPlaced := errors.AsType[*syntax.Error](cause); isPlaced {
		reason += fmt.Sprintf("; %.60s may lie on a pole or a cut (%s)", place.Span.Written(), place.Span.Place())
	}
	return &ending{status: Undecided, reason: reason}
}

// judgeOtherChoicesInBalls gives each choice a point, if the run asks for every
// choice and the field could not judge them. It returns the basis of all.
func (t *trial) judgeOtherChoicesInBalls(p *plan, planned basis) (basis, error) {
	if !t.needsEveryChoice(p) {
		return planned, nil
	}
	size, random := p.size.N, t.random("every choice", p.size.N)
	var count tally
	var block []sample.Point
	judgeBlock := func() error {
		points, err := t.sampler().Points(random, block, len(block), false)
		if err != nil {
			return err
		}
		more, err := t.record(t.ordinary(size, points...))
		count.add(more)
		block = nil
		return err
	}
	var stop error
	complete, err := t.sampler().Enumerate(size, math.MaxInt, func(choice sample.Point) bool {
		block = append(block, choice)
		if len(block) == blockChoices {
			stop = judgeBlock()
		}
		return stop == nil
	})
	if complete {
		stop = judgeBlock()
	}
	if planned == inEnclosures || count.passed == 0 {
		return planned, errors.Join(stop, err)
	}
	return count.basis(), errors.Join(stop, err)
}
