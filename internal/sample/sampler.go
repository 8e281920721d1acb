package sample

import (
	"strings"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/formula/eval"
)

type value = eval.Value[bigmath.Number]

// Sampler is a binder in balls, where it can also choose points.
type Sampler struct {
	*Binder[bigmath.Number]
	// Widest, if not 0, keeps Points from wider spreads.
	Widest Spread
}

// NewSampler returns a sampler that computes in m.
func NewSampler(d *Domain, m *eval.Machine[bigmath.Number]) (Sampler, error) {
	b, err := NewBinder(d, m)
	b.number = func(x bigmath.Number, rounded bool) value {
		if !x.IsExact() {
			return eval.Scalar(x)
		}
		if ar, ok := m.Arithmetic().(ball.Rounder); ok && rounded {
			return m.Shared("about "+ExactText(x), eval.Scalar(ar.Round(x)))
		}
		if re, im, _ := x.Rat(); im.Sign() == 0 {
			return m.Rat(re)
		}
		return m.Shared(ExactText(x), eval.Scalar(x))
	}
	return Sampler{Binder: b}, err
}

// Assignment is the value of a variable, as text in the language.
type Assignment struct{ Name, Value string }

// inexactDigits are shown of an element of a list that is not rational.
const inexactDigits = 30

// Describe returns the values that p chooses.
func (s Sampler) Describe(p Point) ([]Assignment, error) {
	values, err := s.Bind(p)
	if err != nil {
		return nil, err
	}
	var assignments []Assignment
	for _, clause := range s.compiled {
		if !IsFree(clause.Clause) {
			continue
		}
		text := values[clause.place].Format(ExactText)
		if clause.pin != nil {
			text = s.pins[clause.Name].Where().Written()
		}
		assignments = append(assignments, Assignment{clause.Name, text})
	}
	return assignments, nil
}

// ExactText writes a complex rational as an expression of the language, and any
// other number in decimal.
func ExactText(x bigmath.Number) string {
	re, im, exact := x.Rat()
	if !exact {
		return x.Text(inexactDigits)
	}
	if im.Sign() == 0 {
		return re.RatString()
	}
	text := im.Num().String() + "*i"
	if im.Num().BitLen() == 1 {
		text = strings.Replace(text, "1*", "", 1)
	}
	if !im.IsInt() {
		text += "/" + im.Denom().String()
	}
	switch {
	case re.Sign() == 0:
		return text
	case im.Sign() < 0:
		return re.RatString() + " - " + text[1:]
	}
	return re.RatString() + " + " + text
}
