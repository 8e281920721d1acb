package trial

import (
	"context"
	"errors"
	"fmt"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// spareDigits beyond those asked for make the last one right after rounding.
const spareDigits = 3

// leanBits is the first precision for a single value. It is below the ladder's
// start, since a second try costs less than guard bits that a form factor, whose
// cost is cubic in them, does not need.
func leanBits(digits int) uint { return max(128, uint(digits+spareDigits)*10/3+8) }

// Value is that of an expression.
type Value struct {
	Text   string
	Number *bigmath.Number // nil for a list, a matrix or a condition
	// Estimated says that the radius is an estimate and no bound. Then there may be
	// fewer digits than were asked for.
	Estimated bool
}

// Evaluate raises the precision until each number in the value of e has that many
// digits, or is zero far below the smallest value met on the way. The error wraps
// arith.ErrPrecision if the last ceiling is not enough.
func Evaluate(ctx context.Context, library *formula.Library, e syntax.Expr, digits int) (Value, error) {
	ladder, zeroDigits := NewLadder(digits), 0
	if hasDearNode(library, e) {
		ladder = ladder.lowered()
	}
	for bits := leanBits(digits); ; {
		m := eval.New(ctx, library, ball.New(bits))
		value, groups, err := evaluateIn(m, e)
		if err != nil && !errors.Is(err, arith.ErrPrecision) {
			return Value{}, err
		}
		found, estimated := tooWide, m.Estimates() > 0
		if err == nil {
			found = accuracy(groups, digits, max(digits, zeroDigits))
		}
		// An estimate has about half the bits, up to a most that no precision raises.
		isLastEstimate := estimated && bits >= 2*ladder.Start
		if err == nil && found >= bothZero && estimated && (isLastEstimate || found == bothZero) {
			found = accuracy(groups, min(digits, estimatedDigits), min(digits, estimatedDigits))
			isLastEstimate = true
		}
		if found == bothZero && zeroDigits == 0 && !estimated {
			zeroDigits = digits + hiddenInZero(ctx, library, e, ladder.Start)
			found = accuracy(groups, digits, zeroDigits)
		}
		switch isLast := bits >= ladder.Ceiling || isLastEstimate; {
		case found < bothZero || found == bothZero && (isLast || bits >= ladder.ZeroCeiling):
			return newValue(value, groups, digits, estimated), nil
		case isLast && err != nil:
			return Value{}, fmt.Errorf("at %d bits this may still lie on a pole or a cut: %w", bits, err)
		case isLast && estimated:
			return Value{}, fmt.Errorf("%w: the estimate is not good to %d digits", arith.ErrPrecision, min(digits, estimatedDigits))
		case isLast && zeroDigits > 0:
			return Value{}, fmt.Errorf("%w: at %d bits it cannot be told from 0, and its terms are such that it may well be smaller", arith.ErrPrecision, bits)
		case isLast:
			return Value{}, fmt.Errorf("%w: %d bits do not give %d digits", arith.ErrPrecision, bits, digits)
		}
		bits = max(ladder.Start, ladder.Next(bits, found == bothZero))
	}
}

func newValue(value eval.Value[bigmath.Number], groups [][]pair, digits int, estimated bool) Value {
	if !value.IsNumber() {
		return Value{Text: value.Format(func(x bigmath.Number) string { return x.Text(digits) }), Estimated: estimated}
	}
	return Value{groups[0][0].Left.Text(digits), &groups[0][0].Left, estimated}
}

// hiddenInZero returns how many digits below 1 the value of e may hide.
func hiddenInZero(ctx context.Context, library *formula.Library, e syntax.Expr, bits uint) int {
	w := &lossWatcher{Arithmetic: ball.New(bits)}
	_, _, _ = evaluateIn(eval.New(ctx, library, w), e) // it has been evaluated, and any fault reported
	_, absolute := w.hiddenDigits()
	return absolute
}

// evaluateIn also returns the numbers of the value, each paired with itself.
func evaluateIn[T any](m *eval.Machine[T], e syntax.Expr) (value eval.Value[T], groups [][]eval.Pair[T], err error) {
	f, err := m.Program(nil).Compile(e, nil)
	if err == nil {
		value, err = f.Call()
	}
	if err == nil {
		groups, err = m.Pairs(e.Where(), value, value)
	}
	return value, groups, err
}

// accuracy says whether all numbers have so many digits, or else lie below 10^-zeroDigits.
func accuracy(groups [][]pair, digits, zeroDigits int) comparison {
	worst := equal
	for _, group := range groups {
		for _, pair := range group {
			x := pair.Left
			switch _, upper := x.AbsBounds(); {
			case x.IsExact() || x.Digits() >= digits+spareDigits:
			case x.ContainsZero() && !upper.IsInf() && digitsOf(-upper.MantExp(nil)) >= zeroDigits:
				worst = bothZero
			default:
				return tooWide
			}
		}
	}
	return worst
}
