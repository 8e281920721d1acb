package general

import (
	"errors"
	"fmt"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/field"
)

var errDegenerate = fmt.Errorf("%w: the spectrum is degenerate", arith.ErrPole)

// explain says whether more precision could help a spectrum that balls have
// failed to separate. They can never show that two roots coincide, so a model
// with rational parameters is solved again in a finite field. An accident of
// the prime would refuse a point, and could pass no claim.
func (m *Model[T]) explain(failure error, solve func(*Model[field.Element]) error) error {
	sites, inBalls := any(m.sites).([]Site[bigmath.Number])
	if !inBalls || !errors.Is(failure, arith.ErrPrecision) {
		return failure
	}
	f, err := field.New(0, int64(m.order))
	if err != nil {
		return failure
	}
	i, _ := f.RootOfUnity(1, 4) // every field has it
	rational := true
	reduce := func(x bigmath.Number) field.Element {
		re, im, exact := x.Rat()
		if !exact {
			rational = false
			return field.Element{}
		}
		return f.Add(f.Rat(re), f.Mul(i, f.Rat(im)))
	}
	var images []Site[field.Element]
	for _, s := range sites {
		images = append(images, Site[field.Element]{reduce(s.A), reduce(s.B), reduce(s.C), reduce(s.D), reduce(s.Kappa)})
	}
	if image, err := New(f, m.order, images); rational && err == nil && errors.Is(solve(image), errDegenerate) {
		return errDegenerate
	}
	return failure
}
