package trial

import (
	"errors"
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/sample"
)

const (
	searchPrecision bigmath.Precision = unitBits
	// maxMargins bounds the margins that one evaluation records.
	maxMargins = 32
)

// marginReader computes in balls, and records the margins of an evaluation. An
// edge is where a cut is crossed or a comparison changes its answer, and a margin
// is a real number that vanishes on one. Margins only guide a search, so no
// verdict rests on them.
type marginReader struct {
	counter
	sides    *sides[bigmath.Number]
	relation syntax.Op
	margins  []bigmath.Number
}

func (t *trial) newMarginReader() (r *marginReader, err error) {
	r = &marginReader{Arithmetic: ball.New(uint(searchPrecision)), relation: t.Claim.Relation}
	r.sides, err = t.freshSides(r)
	return r, err
}

// spent returns the work so far.
func (r *marginReader) spent() int64 { return r.work + r.sides.m.Work() }

// differenceMargin is the place of the margin of an inequality itself.
const differenceMargin = 0

// read returns the margins at p, up to any pole, and nil outside the domain.
func (r *marginReader) read(p sample.Point) []bigmath.Number {
	r.margins = make([]bigmath.Number, 1, maxMargins)
	groups, err := r.sides.at(p)
	if errors.Is(err, sample.ErrOutside) {
		return nil
	}
	if r.relation != syntax.Equal && r.relation != syntax.Approx && len(groups) == 1 && len(groups[0]) == 1 {
		difference := r.Sub(groups[0][0].Left, groups[0][0].Right)
		if r.relation == syntax.NotEqual {
			difference, _ = r.Arithmetic.Apply(arith.Abs, difference) // out of range, it is no guide
		}
		r.margins[differenceMargin] = difference.Re()
	}
	return r.margins
}

func (r *marginReader) record(margins ...bigmath.Number) {
	r.margins = append(r.margins, margins[:min(len(margins), maxMargins-len(r.margins))]...)
}

// Mul rounds, because exact products grow with no gain to a search.
func (r *marginReader) Mul(x, y bigmath.Number) bigmath.Number { return r.Round(r.counter.Mul(x, y)) }

func (r *marginReader) Quo(x, y bigmath.Number) (bigmath.Number, error) {
	r.recordPeak(y)
	return r.Arithmetic.Quo(x, y)
}

// recordPeak records a margin at whose zero a side has a pole or a peak. That
// breaks no equation, but can break an inequality in a narrow place.
func (r *marginReader) recordPeak(x bigmath.Number) {
	if r.relation != syntax.Equal {
		r.record(x.Re())
	}
}

func (r *marginReader) Sqrt(x bigmath.Number) (bigmath.Number, error) {
	r.record(x.Re(), x.Im())
	return r.counter.Sqrt(x)
}

func (r *marginReader) Pow(x, y bigmath.Number) (bigmath.Number, error) {
	r.record(x.Re(), x.Im())
	return r.counter.Pow(r.Round(x), y)
}

func (r *marginReader) Apply(f arith.Function, x bigmath.Number) (bigmath.Number, error) {
	one := bigmath.Int(1)
	switch f {
	case arith.Log, arith.Abs, arith.Arg:
		r.record(x.Re(), x.Im())
	case arith.Asin, arith.Acos, arith.Acosh, arith.Atanh:
		r.record(r.Sub(x.Re(), one), r.Add(x.Re(), one), x.Im())
	case arith.Atan, arith.Asinh:
		r.record(r.Sub(x.Im(), one), r.Add(x.Im(), one), x.Re())
	case arith.Exp, arith.Cosh:
		r.recordPeak(x)
	case arith.Tan:
		cos, _ := r.Arithmetic.Apply(arith.Cos, x) // out of range, it is no guide
		r.recordPeak(cos)
	case arith.Floor:
		nearest, _ := r.Arithmetic.Apply(f, r.Add(x.Re().Mid(), r.Rat(big.NewRat(1, 2))))
		r.record(r.Sub(x.Re(), nearest))
	}
	return r.counter.Apply(f, x)
}

func (r *marginReader) Sign(x bigmath.Number) (int, error) {
	r.record(x.Re())
	return r.Arithmetic.Sign(x)
}

func (r *marginReader) IsZero(x bigmath.Number) arith.Truth {
	r.record(x.Re())
	return r.Arithmetic.IsZero(x)
}
