package trial

import (
	"errors"
	"fmt"
	"math"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/sample"
)

const (
	// fieldRounds is how many primes and points share the choices of one size.
	fieldRounds = 6
	// beyondChoices are tried at a size that a domain lists as beyond its range.
	beyondChoices = 4
	// An exhaustive run is dealt out to a fixed number of shards, whatever the
	// number of cores, in blocks of choices that share most of their work.
	shards, blockChoices = 4, 512
)

// judgeInField reports whether the claim passes in the finite field at one size.
// After one size at which it does not, the field is not asked again.
func (t *trial) judgeInField(p *plan) (passes bool, err error) {
	if !t.fieldAgrees {
		return false, nil
	}
	rounds := t.rounds(p)
	if last := rounds[len(rounds)-1]; !last.isClean() {
		t.fieldAgrees, t.evidence.falsePass = false, 0
		switch {
		case last.failed != nil:
			return false, t.followFailure(p.size.N, last)
		case errors.Is(last.err, arith.ErrUnsupported):
			return false, nil
		}
		return false, last.err
	}
	for _, r := range rounds {
		t.evidence.add(tally{passed: r.passed, lost: r.poles})
		t.evidence.falsePass = max(t.evidence.falsePass, r.bound)
		passes = passes || r.passed > 0
	}
	return passes, nil
}

// deepDigits are tried in turn on a difference that the field has seen.
var deepDigits = []int{400, 4000}

// followFailure looks for a witness at a choice that failed in the field. The
// failure may belong to other signs of the roots than the principal ones. If it
// belongs to all, the claim is false, however small the difference.
func (t *trial) followFailure(size int, failure round) error {
	const tries = 4
	points, err := t.sampler().Points(t.random("pursuit", size), []sample.Point{failure.failed}, tries, true)
	if err != nil {
		return err
	}
	if _, err := t.record(t.ordinary(size, points...)); err != nil || !failure.forAllSigns || len(points) == 0 {
		return err
	}
	for _, digits := range deepDigits {
		if digits <= t.Digits {
			continue
		}
		if _, err := t.record(batch{size: size, points: points[:1], digits: digits}); err != nil {
			return err
		}
	}
	return &ending{status: Undecided, reason: "the sides differ in the finite field, but no real or complex witness was found"}
}

// isSparing reports whether the field gets only beyondChoices at that size.
func (t *trial) isSparing(size sample.Size) bool {
	return size.Beyond && !t.domain.IsPinned() && t.Points == 0
}

// fieldChoices returns those of the plan that the field judges.
func (t *trial) fieldChoices(p *plan) []sample.Point {
	if t.isSparing(p.size) {
		return p.choices[:min(len(p.choices), beyondChoices)]
	}
	return p.choices
}

// rounds shares the choices of a size among several fields, up to the first
// round that is not clean.
func (t *trial) rounds(p *plan) []round {
	if t.needsEveryChoice(p) {
		return spread(t.Runner, t.own, shards, func(w *worker, shard int) (round, bool) {
			result := t.round(w, fmt.Sprint("shard ", shard), p.size.N, t.shard(p.size.N, shard), false)
			return result, !result.isClean()
		})
	}
	choices, count, wantBound := t.fieldChoices(p), t.roundCount(p), t.evidence.falsePass < 0
	return spread(t.Runner, t.own, count, func(w *worker, k int) (round, bool) {
		first, end := k*len(choices)/count, (k+1)*len(choices)/count
		result := t.round(w, fmt.Sprint("field ", k), p.size.N, listed(choices[first:max(end, first+1)]), wantBound)
		return result, !result.isClean()
	})
}

func (t *trial) roundCount(p *plan) int {
	switch {
	case len(p.choices) < t.Points && t.domain.IsContinuous():
		return t.Points
	case t.Points > 0:
		return min(fieldRounds, t.Points)
	case t.isSparing(p.size):
		return 1
	case !t.domain.IsContinuous():
		return min(fieldRounds, max(2, len(p.choices)))
	}
	return fieldRounds
}

// shard yields one shard of all the choices of a size.
func (t *trial) shard(size, shard int) choices {
	return func(w *worker, yield func(sample.Point) bool) error {
		if _, err := t.sidesAt(w, NewLadder(t.Digits).Start); err != nil {
			return err
		}
		seen := 0
		_, err := t.compiledBy(w).sampler.Enumerate(size, math.MaxInt, func(p sample.Point) bool {
			seen++
			return (seen-1)/blockChoices%shards != shard || yield(p)
		})
		return err
	}
}
