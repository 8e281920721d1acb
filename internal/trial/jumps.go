package trial

import (
	"errors"
	"fmt"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/sample"
)

// No precision decides floor(log(x)/log(2)) at x = 8, and no exact point lies on
// the jump of floor(log(x)) at e. To learn what the claim does on such a jump, it
// is evaluated with whatever straddles one put right onto it. That is a guess, so
// it can excuse an undecided point or withhold a pass, but it never refutes.

// snapper computes in balls, and decides every close call as a tie.
type snapper struct{ counter }

// closeBits is how narrow a ball must be to count as a close call.
const closeBits = 16

// isClose reports whether the real x cannot be told from 0.
func isClose(x bigmath.Number) bool {
	return x.ContainsZero() && compareSizes(x, halfTo(closeBits)) < 0
}

// onAxis drops a part of x that cannot be told from 0, since the cuts lie on the axes.
func (s *snapper) onAxis(x bigmath.Number) bigmath.Number {
	switch isReal, isImaginary := isClose(x.Im()), isClose(x.Re()); {
	case isReal && isImaginary:
		return bigmath.Int(0)
	case isReal:
		return x.Re()
	case isImaginary:
		return s.Mul(s.Precision().RootOfUnity(1, 4), x.Im())
	}
	return x
}

func (s *snapper) ToBall(x bigmath.Number) bigmath.Number { return s.onAxis(x) }
func (s *snapper) Sign(x bigmath.Number) (int, error)     { return s.counter.Sign(s.onAxis(x)) }
func (s *snapper) IsZero(x bigmath.Number) arith.Truth    { return s.counter.IsZero(s.onAxis(x)) }

func (s *snapper) Sqrt(x bigmath.Number) (bigmath.Number, error) { return s.counter.Sqrt(s.onAxis(x)) }

func (s *snapper) Quo(x, y bigmath.Number) (bigmath.Number, error) {
	return s.counter.Quo(x, s.onAxis(y))
}
func (s *snapper) Pow(x, y bigmath.Number) (bigmath.Number, error) {
	return s.counter.Pow(s.onAxis(x), y)
}

func (s *snapper) Apply(f arith.Function, x bigmath.Number) (bigmath.Number, error) {
	x = s.onAxis(x)
	if f == arith.Floor {
		if nearest, err := s.Arithmetic.Apply(f, s.Add(x.Mid(), halfTo(1))); err == nil && s.IsZero(s.Sub(x, nearest)) == arith.Yes {
			return nearest, nil
		}
	}
	return s.counter.Apply(f, x)
}

// snapped returns what the claim seems to do at p.
func (t *trial) snapped(p sample.Point, bits uint) comparison {
	ar := &snapper{counter{Arithmetic: ball.New(bits)}}
	s, err := t.freshSides(ar)
	if err != nil {
		return faulty
	}
	j := t.compare(s, p, comparer{ar.Precision(), tolerance(digitsOf(closeBits)), true})
	t.book((ar.work + s.m.Work()) * workFactor(bits))
	return j.comparison
}

// errFailsOnJump is why a claim is undecided that seems to be false on a jump.
var errFailsOnJump = errors.New("it seems to fail right on a jump")

// examine says what becomes of a point that no precision has decided. Far out, a
// value such as tanh(x) straddles a jump without lying on it.
func (t *trial) examine(j judgement, mayBeLost bool) judgement {
	_, isPlaced := errors.AsType[*syntax.Error](j.err)
	if isPlaced && errors.Is(j.err, arith.ErrPrecision) && !j.estimated && !j.point.IsFar() {
		switch found := t.snapped(j.point, j.bits); {
		case found == different:
			j.err = fmt.Errorf("%w: %w", errFailsOnJump, j.err)
			return j
		case found.passes() || found == noValue:
			j.comparison = onJump
			return j
		}
	}
	if mayBeLost {
		j.comparison = noValue
	}
	return j
}

// failsOnJump reports whether the claim seems to fail within onEdgeBits of a point
// on an edge. It must not seem so beside the edge too, where it is known to pass.
func (t *trial) failsOnJump(on sample.Point, beside []sample.Point) bool {
	fails := func(p sample.Point) bool {
		parts := p.Coordinates()
		for k, x := range scaled(parts, halfTo(onEdgeBits)) {
			if _, radius := x.AbsBounds(); radius.Sign() != 0 {
				parts[k] = bigmath.Ball(parts[k], radius).Re()
			}
		}
		return t.snapped(p.Around(searchPrecision, parts), uint(searchPrecision)) == different
	}
	return fails(on) && !slices.ContainsFunc(beside, fails)
}
