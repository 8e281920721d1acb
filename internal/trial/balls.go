package trial

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/calculus"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/sample"
)

// judgement is the result of judging one point in balls.
type judgement struct {
	point      sample.Point
	comparison comparison
	pair       pair // that differs
	bits       uint
	estimated  bool  // a radius is an estimate, and no bound
	digits     int   // to which the sides agree, if they are estimated or both zero
	err        error // why the point is too wide, has no value or is faulty
}

// compilation is a claim as one worker has compiled it: for balls of each precision, and for fields.
type compilation struct {
	sampler sample.Sampler
	byBits  map[uint]*sides[bigmath.Number]
	fields  fieldSides
}

func (t *trial) compiledBy(w *worker) *compilation {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.compiled[w] == nil {
		t.compiled[w] = &compilation{byBits: map[uint]*sides[bigmath.Number]{}}
	}
	return t.compiled[w]
}

// sampler returns that of the trial's own worker, which run has compiled.
func (t *trial) sampler() sample.Sampler { return t.compiledBy(t.own).sampler }

func (t *trial) sidesAt(w *worker, bits uint) (*sides[bigmath.Number], error) {
	compiled := t.compiledBy(w)
	if s := compiled.byBits[bits]; s != nil {
		return s, nil
	}
	m := t.machine(w, t.Claim.Statement.File, bits)
	sampler, err := sample.NewSampler(t.domain, m)
	if err != nil {
		return nil, err
	}
	s, err := compileSides(t.limited(), m, sampler.Binder)
	if err != nil {
		return nil, err
	}
	if t.isDear {
		sampler.Widest = sample.Wide // far out, a special function mostly meets a limit
	}
	if len(compiled.byBits) == 0 {
		compiled.sampler = sampler
	}
	compiled.byBits[bits] = s
	return s, nil
}

// freshSides compiles the claim for a machine of its own, which has memoised
// nothing. So ar sees every operation, whatever other claims were tried.
func (t *trial) freshSides(ar arith.Arithmetic[bigmath.Number]) (*sides[bigmath.Number], error) {
	m := eval.New(t.ctx, t.Library, ar)
	sampler, err := sample.NewSampler(t.domain, m)
	if err != nil {
		return nil, err
	}
	c := t.limited()
	c.Watch = nil
	return compileSides(c, m, sampler.Binder)
}

// limited returns the case. Where the trial itself chooses how large an integer
// gets, one point must not cost more than the whole budget.
func (t *trial) limited() Case {
	c := t.Case
	if t.domain.IsUnbounded() && !t.isDear {
		c.MaxWork = cmp.Or(c.MaxWork, 2*openWork)
	}
	return c
}

// judges returns the worker that judges the points which are not shared among cores.
func (t *trial) judges() *worker {
	if t.meter != nil {
		return &t.meter.worker
	}
	return t.own
}

func (t *trial) editChangedAValue() bool {
	for _, compiled := range t.compiled {
		for _, s := range compiled.byBits {
			if s.program.Changed() {
				return true
			}
		}
	}
	return false
}

// judge decides p to the digits of a goal, or says why it cannot. A point that may
// be lost gets no more than the ceiling for zeros.
func (t *trial) judge(w *worker, p sample.Point, g goal, mayBeLost bool) judgement {
	if t.Edits != nil || mayBeLost {
		g.Ceiling = g.ZeroCeiling
	}
	j, isEnough := t.judgeRounded(w, p, g)
	if !isEnough {
		j = t.climb(w, p, g)
	}
	switch {
	case j.estimated && j.comparison == different:
		j = t.askAnotherMethod(j, g)
	case j.comparison == bothZero && !j.estimated && t.rounding != roundAll:
		j = t.confirmZero(w, j, g)
	}
	if j.comparison == tooWide {
		j = t.examine(j, mayBeLost)
	}
	return j
}

// climb raises the precision while that can help, and can be afforded.
func (t *trial) climb(w *worker, p sample.Point, g goal) judgement {
	for bits := g.Start; ; {
		before := w.work()
		j := t.judgeAt(w, p, bits, g)
		// Twice the precision costs about five times as much.
		isAffordable := !t.isDear || 5*(w.work()-before) < t.overdraft()
		switch {
		case j.comparison == tooWide && t.isPole(w, j, g):
			j.comparison, j.err = noValue, fmt.Errorf("%w: %s", arith.ErrPole, j.err)
			return j
		case !isAffordable || j.estimated && (j.comparison != tooWide || bits > g.Start) || errors.Is(j.err, calculus.ErrUnsettled):
			return j
		case j.comparison == tooWide && bits < g.Ceiling:
			bits = g.Next(bits, g.Ceiling == g.ZeroCeiling && j.err != nil && bits > g.Start)
		case j.comparison == bothZero && bits < g.ZeroCeiling && t.rounding != roundAll:
			bits = g.ZeroCeiling
		default:
			return j
		}
	}
}

// isPole reports whether a point that is too wide divides by zero in the field. That
// is asked late, except that an edit which may do so everywhere is worth no more precision.
func (t *trial) isPole(w *worker, j judgement, g goal) bool {
	isTime := j.bits == g.ZeroCeiling || j.bits == g.Start && t.Edits != nil && !t.Stages.Search
	return j.err != nil && isTime && t.isPoleInField(w, j.point)
}

// judgeAt judges p at one precision.
func (t *trial) judgeAt(w *worker, p sample.Point, bits uint, g goal) judgement {
	s, err := t.sidesAt(w, bits)
	if err != nil {
		return judgement{point: p, bits: bits, comparison: faulty, err: err}
	}
	j := t.compare(s, p, comparer{bigmath.Precision(bits), g.allowed, bits >= t.goal.ZeroCeiling})
	j.bits = bits
	return j
}

// compare evaluates the sides at p, and compares them as the claim says.
func (t *trial) compare(s *sides[bigmath.Number], p sample.Point, c comparer) judgement {
	j, estimates := judgement{point: p}, s.m.Estimates()
	groups, err := s.at(p)
	j.estimated = s.m.Estimates() > estimates
	if j.estimated {
		c.allowed, c.isLast = tolerance(min(t.Digits, estimatedDigits)), true
	}
	switch relation := t.Claim.Relation; {
	case err != nil:
	case relation == syntax.Equal:
		j.comparison, j.pair = c.equation(groups)
	case relation == syntax.Approx:
		j.comparison, j.pair, err = c.approximation(s, p, slices.Concat(groups...))
	case len(groups) != 1 || len(groups[0]) != 1 || groups[0][0].Where != "":
		err = t.Claim.Errorf("%s compares two numbers, not lists or matrices", relation)
	default:
		j.pair = groups[0][0]
		j.comparison = c.inequality(relation, j.pair.Left, j.pair.Right)
	}
	if j.comparison == faulty {
		err = t.Claim.Errorf("a side is %w, so it has no order: say which variables are real", arith.ErrNotReal)
	}
	if err != nil {
		j.comparison, j.err = t.classify(err), err
	} else if j.estimated || j.comparison == bothZero {
		j.digits = c.agreement(groups)
	}
	return j
}

// classify says what an error of evaluation means for its point.
func (t *trial) classify(err error) comparison {
	_, isPastLimit := errors.AsType[*limit.Error](err)
	switch {
	case errors.Is(err, arith.ErrPrecision), errors.Is(err, calculus.ErrUnsettled):
		return tooWide
	case sample.IsOutOfRange(err) && t.domain.IsUnbounded() && !t.domain.IsContinuous():
		return faulty // see isPastReach
	case sample.IsMiss(err), isPastLimit && t.isDear && t.domain.IsContinuous():
		return noValue
	}
	return faulty
}
