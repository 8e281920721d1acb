package sample

import (
	"slices"
	"strings"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/formula/eval"
)

type value = eval.Value[bigmath.Number]

// Sampler is a binder in balls, where it can also choose points.
type Sampler struct{ *Binder[bigmath.Number] }

// NewSampler returns a sampler that computes in m.
func NewSampler(d *Domain, m *eval.Machine[bigmath.Number]) (Sampler, error) {
	b, err := NewBinder(d, m)
	b.number = func(x bigmath.Number, rounded bool) value {
		if ar, ok := m.Arithmetic().(ball.Rounder); ok && rounded {
			return m.Shared("about "+ExactText(x), eval.Scalar(ar.Round(x)))
		}
		if re, im, _ := x.Rat(); im.Sign() == 0 {
			return m.Rat(re)
		}
		return m.Shared(ExactText(x), eval.Scalar(x))
	}
	return Sampler{b}, err
}

// Size is one value of a domain's size. A domain that has none has one Size, 0.
type Size struct {
	N      int
	Beyond bool // past the range
}

// Of a range with too many sizes, these many of the largest are kept, and a
// third of the rest is drawn at random.
const largestSizes = 3

// Sizes returns about that many sizes at most, in order, and whether that is all.
// Those of further that lie in the range are among them.
func (s Sampler) Sizes(r Random, most int, further ...int) (sizes []Size, all bool, err error) {
	if s.size < 0 {
		return []Size{{}}, true, nil
	}
	clause := &s.compiled[s.size]
	before := make([]value, clause.place)
	first, count, err := s.options(clause, before)
	if err != nil {
		return nil, false, err
	}
	if clause.pin != nil {
		v, err := s.pinned(clause, before)
		n, _ := v.Integer()
		return []Size{{n, n >= first+count}}, true, err
	}
	chosen := slices.DeleteFunc(slices.Clone(further), func(n int) bool { return n < first || n >= first+count })
	for k := range min(count, most) {
		switch {
		case count <= most || k < most*2/3:
		case k < most-largestSizes:
			k = r.Below(count)
		default:
			k += count - most
		}
		chosen = append(chosen, first+k)
	}
	slices.Sort(chosen)
	for _, n := range slices.Compact(chosen) {
		sizes = append(sizes, Size{N: n})
	}
	if clause.Beyond != nil {
		beyond, err := s.m.Program(nil).Compile(clause.Beyond, nil)
		if err != nil {
			return nil, false, err
		}
		past, err := beyond.Integers()
		if err != nil {
			return nil, false, err
		}
		for _, n := range past {
			sizes = append(sizes, Size{n, true})
		}
	}
	return sizes, count <= most, nil
}

// SizeCount returns the length of the range of the size, which there must be.
func (s Sampler) SizeCount() (int, error) {
	clause := &s.compiled[s.size]
	_, count, err := s.options(clause, make([]value, clause.place))
	return count, err
}

// options returns the least pick of a discrete clause, and how many there are.
func (s Sampler) options(clause *compiledClause[bigmath.Number], before []value) (first, count int, err error) {
	if clause.first == nil {
		items, err := clause.expr.Items(before...)
		return 0, len(items), err
	}
	first, err = clause.first.Integer(before...)
	if err != nil {
		return 0, 0, err
	}
	last, err := clause.last.Integer(before...)
	return first, max(0, last-first+1), err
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
