package sample

import (
	"encoding/binary"
	"math/big"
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
		ar, rounds := m.Arithmetic().(ball.Rounder)
		rounds = rounds && rounded
		re, im, _ := x.Rat()
		switch {
		case rounds:
			return m.Shared(key('~', re, im), func() value { return eval.Scalar(ar.Round(x)) })
		case x.IsReal():
			return m.Rat(re)
		}
		return m.Shared(key('=', re, im), func() value { return eval.Scalar(x) })
	}
	return Sampler{Binder: b}, err
}

// key returns bytes that determine a complex rational, after a mark.
func key(mark byte, re, im *big.Rat) []byte {
	text := append(make([]byte, 0, 64), mark)
	for _, n := range []*big.Int{re.Num(), re.Denom(), im.Num(), im.Denom()} {
		text = binary.AppendVarint(text, int64(n.Sign()*len(n.Bits())))
		for _, word := range n.Bits() {
			text = binary.LittleEndian.AppendUint64(text, uint64(word))
		}
	}
	return text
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
