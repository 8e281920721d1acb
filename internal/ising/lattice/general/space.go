// Package general builds the operators of the inhomogeneous
// Baxter–Bazhanov–Stroganov model, for any N, and finds their eigenvectors by
// linear algebra. It is a witness: of the paper it knows the L-operator and
// the Weyl algebra, and no closed formula.
//
// A basis state is a number of n digits to base N, with site 1 first. Sites
// count from 1, as in the paper.
package general

import (
	"fmt"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/matrix"
)

// entryBytes is what a stored entry takes, beside the memory that its
// arithmetic reports for a number.
const entryBytes = 64

// Space is the tensor product of n copies of C^N, on which v|γ⟩ = ω^γ|γ⟩ and
// u|γ⟩ = |γ−1⟩ at each site.
type Space[T any] struct {
	ar     arith.Arithmetic[T]
	order  int // N
	length int // n
	dim    int // N^n
	powers []T // ω^0 … ω^(N−1)
}

// NewSpace returns the space of n sites with N states each.
func NewSpace[T any](ar arith.Arithmetic[T], order, length int) (*Space[T], error) {
	if order < 2 || length < 1 {
		return nil, fmt.Errorf("the model needs N ≥ 2 and n ≥ 1, not N = %d and n = %d", order, length)
	}
	s := &Space[T]{ar: ar, order: order, length: length, dim: 1}
	for range length {
		if err := s.afford(float64(s.dim) * float64(order)); err != nil {
			return nil, err
		}
		s.dim *= order
	}
	for k := range order {
		power, err := ar.RootOfUnity(int64(k), int64(order))
		if err != nil {
			return nil, err
		}
		s.powers = append(s.powers, power)
	}
	return s, nil
}

// bytes estimates the memory of that many entries.
func (s *Space[T]) bytes(entries float64) float64 {
	if sized, ok := s.ar.(interface{ Bytes() int64 }); ok {
		return entries * float64(entryBytes+sized.Bytes())
	}
	return entries * entryBytes
}

// afford refuses more entries than would fit in memory.
func (s *Space[T]) afford(entries float64) error {
	if s.bytes(entries) > float64(limit.Operators.Max) {
		return limit.Operators.Exceeded(s.describe())
	}
	return nil
}

func (s *Space[T]) describe() string {
	return fmt.Sprintf("the general model with N = %d and n = %d", s.order, s.length)
}

// U returns u_j.
func (s *Space[T]) U(j int) (*matrix.Matrix[T], error) {
	return s.embed(j, s.local(-1, s.ar.Int(1), s.ar.Int(0)))
}

// V returns v_j.
func (s *Space[T]) V(j int) (*matrix.Matrix[T], error) {
	return s.embed(j, s.local(0, s.ar.Int(0), s.ar.Int(1)))
}

// local returns u^(−shift)·(x + y·v) on one site.
func (s *Space[T]) local(shift int, x, y T) *matrix.Matrix[T] {
	return matrix.Build(s.ar, s.order, s.order, func(add func(int, int, T)) {
		for state, power := range s.powers {
			add(s.reduce(state+shift), state, s.ar.Add(x, s.ar.Mul(y, power)))
		}
	})
}

// embed lets a matrix of one site act at site j.
func (s *Space[T]) embed(j int, local *matrix.Matrix[T]) (*matrix.Matrix[T], error) {
	if err := s.checkSite(j); err != nil {
		return nil, err
	}
	before := 1
	for range j - 1 {
		before *= s.order
	}
	return s.identity(before).Kron(local).Kron(s.identity(s.dim / before / s.order)), nil
}

func (s *Space[T]) checkSite(j int) error {
	if j < 1 || j > s.length {
		return fmt.Errorf("there is no site %d among 1..%d", j, s.length)
	}
	return nil
}

func (s *Space[T]) identity(size int) *matrix.Matrix[T] {
	return matrix.Scalar(s.ar, size, s.ar.Int(1))
}

// reduce returns k modulo N, in 0..N−1.
func (s *Space[T]) reduce(k int) int { return (k%s.order + s.order) % s.order }

// basis returns the matrix whose columns are the basis states on which
// v_1…v_n = ω^charge. The last digit of such a state follows from the others.
func (s *Space[T]) basis(charge int) *matrix.Matrix[T] {
	return matrix.Build(s.ar, s.dim, s.dim/s.order, func(add func(int, int, T)) {
		for head := range s.dim / s.order {
			last := s.reduce(charge)
			for rest := head; rest > 0; rest /= s.order {
				last -= rest % s.order
			}
			add(head*s.order+s.reduce(last), head, s.ar.Int(1))
		}
	})
}
