package trial

import (
	"errors"
	"fmt"
	"math"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/degree"
	"github.com/formcheck/formcheck/internal/arith/field"
	"github.com/formcheck/formcheck/internal/sample"
)

const (
	// Up to maxEnumeratedRoots roots get every choice of signs. More get random
	// choices in each round, more of them where a claim gets more points.
	maxEnumeratedRoots = 3
	// maxDraws bounds the draws of one round, since a root may be missing.
	maxDraws = 400
	// A bound on a false pass covers 10^boundedDrawsLog10 draws.
	boundedDraws, boundedDrawsLog10 = 10, 1
)

// choices yields discrete choices until told to stop.
type choices func(w *worker, yield func(sample.Point) bool) error

func listed(points []sample.Point) choices {
	return func(_ *worker, yield func(sample.Point) bool) error {
		for _, p := range points {
			if !yield(p) {
				break
			}
		}
		return nil
	}
}

// round is the result of trying some choices at one random point of one field.
type round struct {
	passed, poles int
	failed        sample.Point // the choice at which the sides differ
	forAllSigns   bool         // they differ there whatever the signs of the roots
	roots         int
	bound         float64 // log10 of the chance of a false pass; 0 if none is derived
	work          int64   // the terms of one choice of signs
	err           error
}

func (r round) isClean() bool { return r.err == nil && r.failed == nil }

// depth is how much a round does.
type depth int

const (
	oneSign    depth = iota // for a size that is proved, for all signs
	allSigns                // see everySign
	firstBound              // it also bounds a false pass, if it can
	boundAgain              // likewise, where an earlier size had a bound
)

// round draws fields from the seed until one has all the roots that are needed.
func (t *trial) round(w *worker, purpose string, size int, each choices, want depth) round {
	random, order := t.random(purpose, size), int64(4)
	if size > 0 && size <= field.MaxOrder/4 {
		order *= int64(size)
	}
	for draw := range maxDraws {
		f, err := field.New(random.Uint64(), order)
		if err != nil {
			return round{err: fmt.Errorf("%w: %w", arith.ErrUnsupported, err)}
		}
		if draw == boundedDraws {
			want = min(want, allSigns)
		}
		result := t.everySign(w, f, random.Uint64(), each, want)
		if result.failed != nil {
			result.forAllSigns = t.failsForAllSigns(w, f, result.failed)
		}
		if missing, ok := errors.AsType[*arith.OrderError](result.err); ok {
			order = lcm(order, missing.Order)
		} else if !errors.Is(result.err, arith.ErrNoRoot) {
			return result
		}
	}
	return round{err: fmt.Errorf("%w: %w", arith.ErrUnsupported, arith.ErrNoRoot)}
}

// lcm saturates just past the largest order of a field.
func lcm(x, y int64) int64 {
	a, b := x, y
	for b != 0 {
		a, b = b, a%b
	}
	if y > field.MaxOrder/(x/a) {
		return field.MaxOrder + 1
	}
	return x / a * y
}

// everySign tries the choices with each choice of signs for the square roots, or
// with random ones if there are many. The field cannot tell which is principal.
func (t *trial) everySign(w *worker, f *field.Field, signs uint64, each choices, want depth) round {
	// Degrees cost time and memory, so they are followed only where a bound can come of it.
	result := t.withSigns(w, f.WithSigns(signs), each, want == boundAgain)
	if want == boundAgain && errors.Is(result.err, arith.ErrUnsupported) {
		result = t.withSigns(w, f.WithSigns(signs), each, false)
	}
	if want == firstBound && result.isClean() && result.roots <= maxEnumeratedRoots {
		if bounded := t.withSigns(w, f.WithSigns(signs), each, true); !errors.Is(bounded.err, arith.ErrUnsupported) {
			result = bounded
		}
	}
	tries, next := 1<<min(result.roots, maxEnumeratedRoots), func(k int) uint64 { return signs ^ uint64(k) }
	if result.roots > maxEnumeratedRoots {
		random := sample.NewRandom(signs, "signs", 0)
		result.bound, tries, next = 0, t.effort.Signs, func(int) uint64 { return random.Uint64() }
	}
	// There is a bound only if no value with a root was compared. Then all signs take
	// the same course, and have the same degrees.
	for k := 1; k < tries && result.isClean() && want != oneSign; k++ {
		other := t.withSigns(w, f.WithSigns(next(k)), each, false)
		if !other.isClean() {
			return other
		}
		if other.roots != result.roots || other.poles != result.poles {
			result.bound = 0
		}
	}
	return result
}

// maxRootsOfFailure bounds the roots whose signs failsForAllSigns tries.
const maxRootsOfFailure = 6

// failsForAllSigns reports whether the sides differ at a choice for all signs of
// the roots, and so for the principal ones too.
func (t *trial) failsForAllSigns(w *worker, f *field.Field, choice sample.Point) bool {
	for signs, roots := uint64(0), 0; signs < 1<<roots; signs++ {
		result := t.withSigns(w, f.WithSigns(signs), listed([]sample.Point{choice}), false)
		roots = max(roots, result.roots)
		if result.failed == nil || roots > maxRootsOfFailure {
			return false
		}
	}
	return true
}

// fieldSides is a claim compiled once for any number of fields, which take turns in one place.
type fieldSides struct {
	field   field.Field
	tracker degree.Tracker
	plain   *sides[field.Element]
	tracked *sides[degree.Element]
}

// withSigns tries the choices with one choice of signs.
func (t *trial) withSigns(w *worker, signed *field.Field, each choices, wantBound bool) (result round) {
	compiled := &t.compiledBy(w).fields
	f, tracker := &compiled.field, &compiled.tracker
	*f, *tracker = *signed, *degree.New(f)
	if wantBound {
		bound := math.Inf(-1)
		result = t.tryChoices(w, tracker, &compiled.tracked, each, func(difference degree.Element) bool {
			chance, derived := tracker.FalsePass(difference)
			bound = max(bound, chance+boundedDrawsLog10)
			if !derived {
				bound = 0
			}
			return f.IsZero(difference.Value()) == arith.Yes
		})
		if result.poles == 0 {
			result.bound = min(0, bound)
		}
	} else {
		result = t.tryChoices(w, f, &compiled.plain, each, func(difference field.Element) bool { return f.IsZero(difference) == arith.Yes })
	}
	result.roots = f.Roots()
	if f.Err() != nil {
		result.failed, result.err = nil, fmt.Errorf("%w: %w", arith.ErrNoRoot, f.Err())
	}
	return result
}

// tryChoices compiles the claim for ar, unless that has been done.
func (t *trial) tryChoices[T any](w *worker, ar arith.Arithmetic[T], compiled **sides[T], each choices, isZero func(T) bool) (result round) {
	if *compiled == nil {
		s, err := t.algebraicSides(ar)
		if err != nil {
			return round{err: err}
		}
		*compiled = s
	}
	s := *compiled
	s.m.Restart()
	err := each(w, func(p sample.Point) bool {
		switch agrees, err := s.agree(p, isZero); {
		case errors.Is(err, arith.ErrPole):
			result.poles++
		case err != nil:
			result.err = err
		case agrees:
			result.passed++
		default:
			result.failed = p
		}
		return result.isClean()
	})
	if err != nil {
		result.err = err
	}
	result.work = s.m.Work()
	return result
}

// isPoleInField reports whether the choices of p divide by zero at a random
// point, which a ball around zero can never show.
func (t *trial) isPoleInField(w *worker, p sample.Point) bool {
	return t.round(w, "pole", 0, listed([]sample.Point{p}), allSigns).poles > 0
}
