package general

import (
	"context"
	"fmt"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/arith/field"
)

// roots returns the roots of a polynomial that ar holds: all of them in balls,
// and some in the finite field. Their order does not depend on the precision.
// Each is simple, or else the error is arith.ErrPole, or arith.ErrPrecision if
// balls cannot tell. If the field has none, the error is arith.ErrNoRoot.
func roots[T any](ctx context.Context, ar arith.Arithmetic[T], p []T) ([]T, error) {
	f := polynomials[T]{ar}
	if len(f.trim(p)) < len(p) {
		return nil, errDegenerate
	}
	switch ar := any(ar).(type) {
	case ball.Rounder:
		found, err := ar.Precision().Roots(any(p).([]bigmath.Number))
		return any(found).([]T), ball.Translate(err, "an eigenvalue")
	case *field.Field:
		if f.hasMultipleRoot(p) {
			return nil, errDegenerate
		}
		found, err := newFinite(f, ar).roots(ctx, f.monic(p))
		if err == nil && len(found) == 0 && len(p) > 1 {
			err = arith.ErrNoRoot
		}
		return found, err
	}
	return nil, fmt.Errorf("%w: the roots of a polynomial", arith.ErrUnsupported)
}

// Radical returns one N-th root of x ≠ 0, the same at any precision.
// Unlike the principal root it does not jump on the negative axis, where a ball
// could not decide it.
func (s *Space[T]) Radical(ctx context.Context, x T) (T, error) {
	p := slices.Repeat([]T{s.ar.Int(0)}, s.order+1)
	p[0], p[s.order] = s.ar.Neg(x), s.ar.Int(1)
	found, err := roots(ctx, s.ar, p)
	if err != nil {
		return x, err
	}
	return found[0], nil
}

// rounded turns an exact rational into a ball, on which long calculations are
// faster. Other arithmetics have nothing to round.
func rounded[T any](ar arith.Arithmetic[T], x T) T {
	if balls, ok := ar.(interface{ Round(T) T }); ok {
		return balls.Round(x)
	}
	return x
}
