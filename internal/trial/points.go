package trial

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/calculus"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/sample"
)

// batch is points of one size that are judged alike.
type batch struct {
	size   int
	points []sample.Point
	goal   goal
	// If until is not 0, no point past the least is begun once so much work is spent.
	until int64
	least int
	// mayBePoles says that the points were picked where poles are likely. One that
	// stays undecided is then lost, and does not end the trial.
	mayBePoles bool
}

// ordinary returns a batch of random points.
func (t *trial) ordinary(size int, points ...sample.Point) batch {
	return batch{size: size, points: points, goal: t.goal}
}

// picked returns a batch of points that were picked for being special.
func (t *trial) picked(size int, points ...sample.Point) batch {
	return batch{size: size, points: points, goal: t.goal, mayBePoles: true}
}

// judgeInBalls judges the planned points, fresh ones for those that had no value,
// and special values at the smallest sizes.
func (t *trial) judgeInBalls(p *plan, planned batch) (tally, error) {
	if !t.Stages.Specials {
		return t.screen(planned)
	}
	size, before := p.size.N, t.spent()
	count, err := t.record(planned)
	count.planned, count.work = count.passed+count.lost, t.spent()-before
	if err != nil {
		return count, err
	}
	if count.lost > 0 && t.domain.IsContinuous() {
		again := planned
		again.least -= count.passed
		again.points, err = t.sampler().Points(t.random("again", size), p.choices, count.lost, false)
		if err != nil {
			return count, err
		}
		more, err := t.record(again)
		count.add(more)
		if err != nil {
			return count, err
		}
	}
	if t.evidence.sizesPassed() >= specialSizes || len(t.evidence.sizes) >= fewSizes {
		return count, nil
	}
	specials := t.picked(size)
	specials.points, specials.least, err = t.specialPoints(p, count.inexact == 0)
	if err != nil {
		return count, err
	}
	if planned.until > 0 {
		specials.until = t.spent() + t.effort.Work/4
	}
	more, err := t.record(specials)
	if t.evidence.passed == more.passed && t.domain.IsContinuous() {
		// Without a value at any random point, a pass at a special one says nothing.
		t.evidence.passed, more.passed = 0, 0
	}
	count.add(more)
	return count, err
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
		count.count(j)
		switch j.comparison {
		case faulty:
			return count, t.advise(j.err)
		case different:
			return count, t.refute(j, b)
		case tooWide:
			return count, t.giveUp(j)
		}
	}
	return count, nil
}

// affords reports whether point k of a batch is to be begun.
func (t *trial) affords(b batch, k int) bool {
	isOwed := k < b.least && (k == 0 || !t.isOverdrawn())
	return b.until == 0 || isOwed || t.spent() < b.until
}

// judgements stops at the first point that ends the trial. No precision suffices
// for cosh(x)^2 - sinh(x)^2 at x = 10^5, so a far point may be given up like a
// pole, as long as most points are decided.
func (t *trial) judgements(b batch) []judgement {
	judged := t.judgeAll(b, func(p sample.Point) bool { return b.mayBePoles || p.IsFar() })
	isGivenUp := func(j judgement) bool {
		return j.comparison == noValue && (j.err == nil || t.classify(j.err) == tooWide)
	}
	again := batch{size: b.size, goal: b.goal, until: b.until, least: 1}
	for _, j := range judged {
		if isGivenUp(j) {
			again.points = append(again.points, j.point)
		}
	}
	if b.mayBePoles || 2*len(again.points) <= len(judged) || judged[len(judged)-1].comparison.endsTrial() {
		return judged
	}
	return append(slices.DeleteFunc(judged, isGivenUp), t.judgeAll(again, func(sample.Point) bool { return false })...)
}

func (t *trial) judgeAll(b batch, mayBeLost func(sample.Point) bool) (judged []judgement) {
	judgeOne := func(w *worker, k int) (judgement, bool) {
		j := t.judge(w, b.points[k], b.goal, mayBeLost(b.points[k]))
		return j, j.comparison.endsTrial()
	}
	if t.meter == nil {
		return t.spread(t.own, len(b.points), judgeOne)
	}
	for k := 0; k < len(b.points) && t.affords(b, k); k++ {
		j, ends := judgeOne(t.judges(), k)
		t.book(pointWork)
		judged = append(judged, j)
		if ends {
			break
		}
	}
	return judged
}

// advise explains a fault that comes of a random fraction, which the user never wrote.
func (t *trial) advise(fault error) error {
	place, isPlaced := errors.AsType[*syntax.Error](fault)
	if !isPlaced || !errors.Is(fault, eval.ErrNotInteger) || !t.domain.IsContinuous() {
		return fault
	}
	return place.Span.Errorf("%w; say that a variable is an integer, as in n integer or n in 1..12", place.Err)
}

// place returns the words " at x = 1" for a point, or none if the sides are constants.
func (t *trial) place(p sample.Point) (string, error) {
	point, err := t.sampler().Describe(p)
	var values []string
	for _, assignment := range point {
		values = append(values, assignment.Name+" = "+assignment.Value)
	}
	if values == nil {
		return "", err
	}
	return " at " + strings.Join(values, ", "), err
}

// undecided ends the trial for a reason that has %s for the place of p.
func (t *trial) undecided(p sample.Point, reason string) error {
	place, err := t.place(p)
	if err != nil {
		return err
	}
	return &ending{status: Undecided, reason: strings.Replace(reason, "%s", place, 1)}
}

// giveUp ends the trial at a point that could not be decided.
func (t *trial) giveUp(j judgement) error {
	reason, cause := fmt.Sprintf("%d bits were not enough%%s", j.bits), ""
	part, isPlaced := errors.AsType[*syntax.Error](j.err)
	switch {
	case errors.Is(j.err, errHidden):
		reason = "the sides agree%s, but one term is so much smaller than the others that a difference could hide below it"
	case errors.Is(j.err, errFailsOnJump):
		reason, cause = "it seems to fail%s, which no precision can confirm", "seems to lie on a jump"
	case errors.Is(j.err, calculus.ErrUnsettled) && isPlaced:
		reason, cause = "no value was reached%s", "has none yet: "+part.Err.Error()
	case j.estimated:
		reason = fmt.Sprintf("the estimates are not good to %d digits%%s", min(t.Digits, estimatedDigits))
	default:
		cause = "may lie on a pole, a cut or a jump"
	}
	if isPlaced && cause != "" {
		reason += fmt.Sprintf("; %.60s %s (%s)", part.Span.Written(), cause, part.Span.Place())
	}
	err := t.undecided(j.point, reason)
	if end, ended := errors.AsType[*ending](err); ended {
		end.lacksBits = !errors.Is(j.err, errFailsOnJump)
	}
	return err
}

// caveat says where a claim that holds was not seen to, other than on a pole.
func (t *trial) caveat() (string, error) {
	var texts []string
	if j := t.evidence.diverges; j != nil {
		place, err := t.place(j.point)
		if err != nil {
			return "", err
		}
		texts = append(texts, "it holds only where it converges, and does not converge"+place)
	}
	if len(t.evidence.jumps) > 0 {
		place, err := t.place(t.evidence.jumps[0].point)
		if err != nil {
			return "", err
		}
		texts = append(texts, "on a jump, as"+place+", it seems to hold too, but no precision can confirm that")
	}
	return strings.Join(texts, "; "), nil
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
