package trial

import (
	"errors"
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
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
	rounded    bool  // the numbers of the point were taken as balls
	err        error // why the point is too wide, has no value or is faulty
}

// ballSides is a claim as one worker has compiled it, at each precision.
type ballSides struct {
	sampler sample.Sampler
	byBits  map[uint]*sides[bigmath.Number]
}

func (t *trial) compiledBy(w *worker) *ballSides {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.compiled[w] == nil {
		t.compiled[w] = &ballSides{byBits: map[uint]*sides[bigmath.Number]{}}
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
	s, err := compileSides(t.Case, m, sampler.Binder)
	if err != nil {
		return nil, err
	}
	if len(compiled.byBits) == 0 {
		compiled.sampler = sampler
	}
	compiled.byBits[bits] = s
	return s, nil
}

// freshSides compiles the claim for a machine of its own, which has memoised
// nothing. So ar sees every operation, whatever other claims were tried.
func (t *trial) freshSides(c Case, ar arith.Arithmetic[bigmath.Number]) (*sides[bigmath.Number], error) {
	m := eval.New(t.ctx, t.Library, ar)
	sampler, err := sample.NewSampler(t.domain, m)
	if err != nil {
		return nil, err
	}
	c.Watch = nil
	return compileSides(c, m, sampler.Binder)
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

// judge raises the precision until p decides the claim to that many digits. A
// point that may be a pole gets no more than the ceiling for zeros.
func (t *trial) judge(w *worker, p sample.Point, digits int, mayBePole bool) judgement {
	ladder, allowed := NewLadder(digits), tolerance(digits)
	if t.Edits != nil || mayBePole {
		ladder.Ceiling = ladder.ZeroCeiling
	}
	if j, isEnough := t.judgeRounded(w, p, ladder, allowed); isEnough {
		return j
	}
	for bits := ladder.Start; ; {
		j := t.judgeAt(w, p, bits, allowed)
		switch {
		case j.comparison == tooWide && t.isLost(j, ladder, mayBePole):
			j.comparison = noValue
			return j
		case j.comparison == tooWide && bits < ladder.Ceiling:
			bits = ladder.Next(bits, mayBePole && j.err != nil && bits > ladder.Start)
		case j.comparison == bothZero && bits < ladder.ZeroCeiling:
			bits = ladder.ZeroCeiling
		default:
			return j
		}
	}
}

// isLost reports whether a point that is too wide is to be taken for a pole.
func (t *trial) isLost(j judgement, ladder Ladder, mayBePole bool) bool {
	if j.bits >= ladder.ZeroCeiling {
		return mayBePole || j.err != nil && t.isPoleInField(j.point)
	}
	// An edit that divides by zero everywhere is not worth more precision.
	return !t.Stages.Search && t.Edits != nil && j.bits == ladder.Start && j.err != nil && t.isPoleInField(j.point)
}

// judgeAt judges p at one precision.
func (t *trial) judgeAt(w *worker, p sample.Point, bits uint, allowed *big.Float) judgement {
	j := judgement{point: p, bits: bits}
	s, err := t.sidesAt(w, bits)
	var groups [][]pair
	if err == nil {
		groups, err = s.at(p)
	}
	if err != nil {
		j.comparison, j.err = t.classify(err), err
		return j
	}
	c := comparer{bigmath.Precision(bits), allowed, bits >= NewLadder(t.Digits).ZeroCeiling}
	if t.Claim.Relation == syntax.Equal {
		j.comparison, j.pair = c.equation(groups)
		return j
	}
	if len(groups) != 1 || len(groups[0]) != 1 || groups[0][0].Where != "" {
		j.comparison, j.err = faulty, t.Claim.Errorf("%s compares two numbers, not lists or matrices", t.Claim.Relation)
		return j
	}
	j.pair = groups[0][0]
	j.comparison = c.inequality(t.Claim.Relation, j.pair.Left, j.pair.Right)
	if j.comparison == faulty {
		j.err = t.Claim.Errorf("a side is %w, so it has no order: say which variables are real", arith.ErrNotReal)
	}
	return j
}

// classify says what an error of evaluation means for its point.
func (t *trial) classify(err error) comparison {
	past, isPastLimit := errors.AsType[*limit.Error](err)
	switch {
	case errors.Is(err, arith.ErrPrecision):
		return tooWide
	case sample.IsMiss(err), isPastLimit && past.Limit == limit.Exponent && t.domain.IsContinuous():
		return noValue
	}
	return faulty
}
