package trial

import (
	"errors"
	"fmt"
	"math"
	"slices"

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

// rounds are those of one size, up to the first that is not clean.
type rounds []round

// pass reports whether the claim passes in the finite field.
func (r rounds) pass() bool {
	return slices.ContainsFunc(r, func(r round) bool { return r.passed > 0 }) && r[len(r)-1].isClean()
}

func (r rounds) err() error {
	if len(r) == 0 {
		return nil
	}
	return r[len(r)-1].err
}

// recordRounds adds rounds to the evidence. After one that is not clean, the field
// is not asked again.
func (t *trial) recordRounds(size int, all rounds, isProved bool) error {
	if len(all) > 0 && !all[len(all)-1].isClean() {
		t.fieldAgrees, t.evidence.falsePass = false, 0
		switch last := all[len(all)-1]; {
		case last.failed != nil:
			return t.followFailure(size, last)
		case errors.Is(last.err, arith.ErrUnsupported), sample.IsOutOfRange(last.err):
			return nil
		}
		return all.err()
	}
	for _, r := range all {
		t.evidence.add(tally{passed: r.passed, lost: r.poles})
		if !isProved {
			t.evidence.falsePass = max(t.evidence.falsePass, r.bound)
		}
	}
	return nil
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
		if _, err := t.record(batch{size: size, points: points[:1], goal: t.goalOf(digits)}); err != nil {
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

// rounds judges a plan in the finite field, if that has passed the claim so far.
func (t *trial) rounds(p *plan, isProved bool) rounds {
	if !t.fieldAgrees {
		return nil
	}
	all := t.shareRounds(p, isProved)
	for _, r := range all {
		t.book(r.work)
	}
	return all
}

// shareRounds shares the choices of a size among several fields.
func (t *trial) shareRounds(p *plan, isProved bool) rounds {
	if t.needsEveryChoice(p) {
		return t.spread(t.own, shards, func(w *worker, shard int) (round, bool) {
			result := t.round(w, fmt.Sprint("shard ", shard), p.size.N, t.shard(p.size.N, shard), allSigns)
			return result, !result.isClean()
		})
	}
	choices, count, want := t.fieldChoices(p), t.roundCount(p), allSigns
	switch {
	case isProved:
		want = oneSign
	case t.evidence.falsePass == noChance:
		want = firstBound
	case t.evidence.falsePass < 0:
		want = boundAgain
	}
	return t.spread(t.own, count, func(w *worker, k int) (round, bool) {
		first, end := k*len(choices)/count, (k+1)*len(choices)/count
		result := t.round(w, fmt.Sprint("field ", k), p.size.N, listed(choices[first:max(end, first+1)]), want)
		return result, !result.isClean()
	})
}

func (t *trial) roundCount(p *plan) int {
	switch {
	case len(p.choices) < t.Points && t.domain.IsContinuous():
		return t.Points
	case t.Points > 0:
		return min(fieldRounds, t.Points)
	case t.isSparing(p.size), t.share(1) > 0 && t.spent() > t.effort.Work/2:
		return 1
	case !t.domain.IsContinuous():
		return min(fieldRounds, max(2, len(p.choices)))
	}
	return fieldRounds
}

// shard yields one shard of all the choices of a size.
func (t *trial) shard(size, shard int) choices {
	return func(w *worker, yield func(sample.Point) bool) error {
		if _, err := t.sidesAt(w, t.goal.Start); err != nil {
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
