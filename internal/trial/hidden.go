package trial

import (
	"fmt"
	"math"
	"math/cmplx"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/sample"
)

// A difference can hide below the digits asked for: 1 + exp(-2000) looks like 1,
// and tanh(1000) does too. So an evaluation is watched for how much it loses,
// and the sides must agree far below that.

// lossWatcher computes in balls, and records the scales of what it meets, in bits.
type lossWatcher struct {
	counter
	// absorbed is the farthest that a term lay below what it was added to.
	absorbed int
	// smallest is the farthest that a value other than 0 lay below 1.
	smallest int
	// argument is the largest that a special function has been given, as a number.
	argument float64
}

// exponent returns about log2 |x|, unless x may be zero.
func exponent(x bigmath.Number) (bits int, ok bool) {
	if x.ContainsZero() {
		return 0, false
	}
	z := x.Complex128()
	if size := max(math.Abs(real(z)), math.Abs(imag(z))); size > 0x1p-900 && size < 0x1p900 {
		return math.Ilogb(size) + 1, true
	}
	lower, _ := x.AbsBounds()
	return lower.MantExp(nil), true
}

func (w *lossWatcher) met(x bigmath.Number) bigmath.Number {
	if bits, ok := exponent(x); ok {
		w.smallest = max(w.smallest, -bits)
	}
	return x
}

// added records a sum.
func (w *lossWatcher) added(x, y bigmath.Number) {
	left, hasLeft := exponent(w.met(x))
	right, hasRight := exponent(w.met(y))
	if hasLeft && hasRight {
		w.absorbed = max(w.absorbed, left-right, right-left)
	}
}

// saturated records a value that lies within exp(-rate) of a constant.
func (w *lossWatcher) saturated(rate float64) {
	w.absorbed = max(w.absorbed, int(min(math.Abs(rate)/math.Ln2, 1<<28)))
}

func (w *lossWatcher) Add(x, y bigmath.Number) bigmath.Number {
	w.added(x, y)
	return w.counter.Add(x, y)
}

func (w *lossWatcher) Sub(x, y bigmath.Number) bigmath.Number {
	w.added(x, y)
	return w.counter.Sub(x, y)
}

func (w *lossWatcher) Mul(x, y bigmath.Number) bigmath.Number {
	return w.counter.Mul(w.met(x), w.met(y))
}

func (w *lossWatcher) Quo(x, y bigmath.Number) (bigmath.Number, error) {
	z, err := w.counter.Quo(w.met(x), y)
	if bits, ok := exponent(y); ok {
		w.smallest = max(w.smallest, bits)
	}
	return z, err
}

func (w *lossWatcher) Pow(x, y bigmath.Number) (bigmath.Number, error) {
	w.added(y, bigmath.Int(1))
	return w.counter.Pow(x, y)
}

// Apply counts a function as its series, which adds powers of x or of 1/x to 1.
func (w *lossWatcher) Apply(f arith.Function, x bigmath.Number) (bigmath.Number, error) {
	switch f {
	case arith.Log, arith.Abs, arith.Re, arith.Im, arith.Conj, arith.Floor:
	case arith.Arg:
		w.added(x.Re(), x.Im())
	case arith.Tanh, arith.Sinh, arith.Cosh:
		w.saturated(2 * real(x.Complex128()))
		w.added(x, bigmath.Int(1))
	case arith.Tan, arith.Sin, arith.Cos:
		w.saturated(2 * imag(x.Complex128()))
		fallthrough
	default:
		w.added(x, bigmath.Int(1))
	}
	return w.counter.Apply(f, x)
}

// ToBall sees the arguments of a special function.
func (w *lossWatcher) ToBall(x bigmath.Number) bigmath.Number {
	w.argument = max(w.argument, cmplx.Abs(x.Complex128()))
	return x
}

// FromBall sees its value. One that cannot be told from ±1 or 2 is taken to have
// saturated, as fast as erf does.
func (w *lossWatcher) FromBall(x bigmath.Number) bigmath.Number {
	if !x.IsExact() && (x.Contains(bigmath.Int(1)) || x.Contains(bigmath.Int(-1)) || x.Contains(bigmath.Int(2))) {
		w.saturated(w.argument * w.argument)
	}
	w.argument = 0
	return w.met(x)
}

// hiddenDigits returns how far down a difference can hide: relative to the sides,
// and absolutely. What is absorbed counts twice, since its first order may cancel.
func (w *lossWatcher) hiddenDigits() (relative, absolute int) {
	return digitsOf(2 * w.absorbed), digitsOf(2*w.absorbed + w.smallest)
}

// watch evaluates the sides at p, as far as they have a value.
func (t *trial) watch(p sample.Point) *lossWatcher {
	w := &lossWatcher{Arithmetic: ball.New(t.goal.Start)}
	if s, err := t.freshSides(w); err == nil {
		_, _ = s.at(p) // the point has been judged, and any fault reported
		t.book(w.work + s.m.Work())
	}
	return w
}

// errHidden is why a point is undecided whose sides agree as far as they can be seen.
var errHidden = fmt.Errorf("%w: a term is so much smaller than the others that a difference could hide below it", arith.ErrPrecision)

// confirmZero raises the precision of sides that are both zero, until they are so
// far below the smallest value met on the way.
func (t *trial) confirmZero(w *worker, j judgement, g goal) judgement {
	// No precision makes a ball so narrow. It stands for terms that are too small to hold.
	if int64(j.digits-digitsOf(int(j.bits))) > limit.Exponent.Max/2 {
		j.comparison, j.err = noValue, limit.Exponent.Exceeded("the size of these sides")
		return j
	}
	_, hidden := t.watch(j.point).hiddenDigits()
	for j.comparison == bothZero && j.digits < t.Digits+hidden {
		if j.bits >= g.Ceiling {
			j.comparison, j.err = tooWide, errHidden
			break
		}
		j = t.judgeAt(w, j.point, min(g.Ceiling, max(2*j.bits, NewLadder(t.Digits+hidden).Start)), g)
	}
	return j
}

// judgeDeeply judges one of the points at which the sides agree to many more
// digits: the one that hides least. If all hide too much, nothing has been seen.
func (t *trial) judgeDeeply(size int, count tally) error {
	if len(count.ties) == 0 {
		return nil
	}
	digits := deepDigits[0]
	var best sample.Point
	least := math.MaxInt
	for _, p := range count.ties {
		w := t.watch(p)
		if t.isDear || w.work*workFactor(NewLadder(digits).Start) > t.effort.SearchWork {
			digits = 2 * t.Digits
		}
		if hidden, _ := w.hiddenDigits(); hidden < least {
			best, least = p, hidden
		}
		if t.Digits+least <= digits {
			break
		}
	}
	deepest := max(digitsOf(int(t.goal.Ceiling)/2), t.Digits)
	deep := t.picked(size, best)
	deep.goal = t.goalOf(max(digits, min(t.Digits+least, deepest)))
	if _, err := t.judgeBatch(deep); err != nil {
		return err
	}
	if t.Digits+least/2 > deep.goal.digits && count.agreed == count.passed {
		return t.giveUp(judgement{point: best, bits: deep.goal.Start, err: errHidden})
	}
	return nil
}
