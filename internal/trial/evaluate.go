package trial

import (
	"context"
	"errors"
	"fmt"
	"math/big"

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

// Evaluate raises the precision until each number in the value of e has that
// many digits, or is zero to that absolute bound at the ceiling for zeros. A
// value comes back as text and, if it is one, as a number. The error wraps
// arith.ErrPrecision if the last ceiling is not enough.
func Evaluate(ctx context.Context, library *formula.Library, e syntax.Expr, digits int) (text string, number *bigmath.Number, err error) {
	ladder, allowed := NewLadder(digits), tolerance(digits)
	for bits := leanBits(digits); ; {
		value, groups, err := evaluateIn(eval.New(ctx, library, ball.New(bits)), e)
		found := tooWide
		if err == nil {
			found = accuracy(groups, digits, allowed)
		} else if !errors.Is(err, arith.ErrPrecision) {
			return "", nil, err
		}
		switch {
		case found < bothZero || found == bothZero && bits >= ladder.ZeroCeiling:
			if !value.IsNumber() {
				return value.Format(func(x bigmath.Number) string { return x.Text(digits) }), nil, nil
			}
			return groups[0][0].Left.Text(digits), &groups[0][0].Left, nil
		case bits >= ladder.Ceiling && err != nil:
			return "", nil, fmt.Errorf("at %d bits this may still lie on a pole or a cut: %w", bits, err)
		case bits >= ladder.Ceiling:
			return "", nil, fmt.Errorf("%w: %d bits do not give %d digits", arith.ErrPrecision, bits, digits)
		}
		bits = max(ladder.Start, ladder.Next(bits, found == bothZero))
	}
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

func accuracy(groups [][]eval.Pair[bigmath.Number], digits int, allowed *big.Float) comparison {
	worst := equal
	for _, group := range groups {
		for _, pair := range group {
			x := pair.Left
			switch _, upper := x.AbsBounds(); {
			case x.IsExact() || x.Digits() >= digits+spareDigits:
			case x.ContainsZero() && upper.Cmp(allowed) <= 0:
				worst = bothZero
			default:
				return tooWide
			}
		}
	}
	return worst
}
