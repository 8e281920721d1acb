package lattice

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"reflect"
	"slices"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/limit"
)

// Side says on which side of an operator a vector stands.
type Side int

// A Right vector is a column, and a Left one a row.
const (
	Right Side = iota
	Left
)

var sides = [...]Side{Right, Left}

const (
	// cacheBytes bounds the states that one model keeps. All of them fit up to
	// n = 12 in the finite field.
	cacheBytes = 320 << 20
	// workingCopies is the number of arrays of 2^n numbers that building a state
	// needs at once, doubled for the garbage collector.
	workingCopies = 16
)

// space is the state space of n sites, in the basis in which σˣ is diagonal:
// bit j-1 of a configuration is set when σˣ_j = -1, and σᶻ_j flips that bit.
type space[T any] struct {
	ar          arith.Arithmetic[T]
	n           int
	zero, one   T
	numberBytes int64

	sumOfProducts func(x, y []T) T
}

// vector lies in one sector of the charge ∏σˣ = (-1)^sector. The sector fixes
// the last site, so the other n-1 index the components.
type vector[T any] struct {
	sector int
	sparse[T]
}

// sparse is an array that knows which of its numbers were ever written, so that
// the others cost no arithmetic.
type sparse[T any] struct {
	at   []T
	live []bool
}

func newSpace[T any](ar arith.Arithmetic[T], n int) (*space[T], error) {
	if n < 2 {
		return nil, fmt.Errorf("the lattice needs at least 2 sites, not %d", n)
	}
	s := &space[T]{ar: ar, n: n, zero: ar.Int(0), one: ar.Int(1), numberBytes: int64(reflect.TypeFor[T]().Size()), sumOfProducts: arith.Dot(ar)}
	if sized, ok := ar.(interface{ Bytes() int64 }); ok {
		s.numberBytes = sized.Bytes()
	}
	if room := (limit.Operators.Max - cacheBytes) / (workingCopies * s.numberBytes); n >= bits.Len64(uint64(room)) {
		return nil, limit.Operators.Exceeded(fmt.Sprintf(
			"a lattice of %d sites, whose states have 2^%d components of %d bytes,", n, n, s.numberBytes))
	}
	return s, nil
}

// round gives up exactness where the arithmetic can: over 2^n components, exact
// fractions grow and are slow.
func (s *space[T]) round(x T) T {
	if rounder, ok := s.ar.(interface{ Round(T) T }); ok {
		return rounder.Round(x)
	}
	return x
}

// fraction returns p/q, for q ≠ 0.
func (s *space[T]) fraction(p, q int64) T { return s.round(s.ar.Rat(big.NewRat(p, q))) }

func (s *space[T]) newSparse(length int) sparse[T] {
	return sparse[T]{slices.Repeat([]T{s.zero}, length), make([]bool, length)}
}

func (s *space[T]) newVector(sector int) vector[T] {
	return vector[T]{sector, s.newSparse(1 << (s.n - 1))}
}

// basis returns the vector of one configuration.
func (s *space[T]) basis(config int) vector[T] {
	v := s.newVector(parity(config))
	v.add(s.ar, s.index(config), s.one)
	return v
}

func parity(config int) int { return bits.OnesCount(uint(config)) & 1 }

// config returns the configuration that a component of that sector stands for.
func (s *space[T]) config(sector, index int) int { return index | (parity(index)^sector)<<(s.n-1) }

// index undoes config.
func (s *space[T]) index(config int) int { return config &^ (1 << (s.n - 1)) }

func (v *sparse[T]) add(ar arith.Arithmetic[T], k int, x T) {
	if v.live[k] {
		x = ar.Add(v.at[k], x)
	}
	v.at[k], v.live[k] = x, true
}

// addScaled adds c·w to v.
func (s *space[T]) addScaled(v vector[T], c T, w vector[T]) {
	for k, live := range w.live {
		if live {
			v.add(s.ar, k, s.ar.Mul(c, w.at[k]))
		}
	}
}

func (s *space[T]) scaled(c T, w vector[T]) vector[T] {
	v := s.newVector(w.sector)
	s.addScaled(v, c, w)
	return v
}

// permuted moves the component of each configuration x to move(x).
func (s *space[T]) permuted(w vector[T], move func(int) int) vector[T] {
	v := s.newVector(parity(move(s.config(w.sector, 0))))
	for k, live := range w.live {
		if live {
			v.add(s.ar, s.index(move(s.config(w.sector, k))), w.at[k])
		}
	}
	return v
}

// spin applies σᶻ of a site in 1..n. The result may share memory with v.
func (s *space[T]) spin(site int, v vector[T]) vector[T] {
	if site == s.n {
		return vector[T]{v.sector ^ 1, v.sparse}
	}
	return s.permuted(v, func(x int) int { return x ^ 1<<(site-1) })
}

// dot returns the bilinear product, without conjugation.
func (s *space[T]) dot(v, w vector[T]) T {
	if v.sector != w.sector {
		return s.zero
	}
	return s.sumOfProducts(v.at, w.at)
}

// differ reports whether x and y are provably different.
func (s *space[T]) differ(x, y T) bool { return s.ar.IsZero(s.ar.Sub(x, y)) == arith.No }

// isMultiple reports whether no component contradicts image = c·v.
func (s *space[T]) isMultiple(image vector[T], c T, v vector[T]) bool {
	for k := range v.at {
		if (image.live[k] || v.live[k]) && s.differ(image.at[k], s.ar.Mul(c, v.at[k])) {
			return false
		}
	}
	return true
}

// mismatch is the error for a number from the caller that the operator
// contradicts. Where the signs of roots are free, that refutes nothing.
func (s *space[T]) mismatch(what string) error {
	if _, ordered := s.ar.(arith.Analytic[T]); ordered {
		return errors.New(what)
	}
	return fmt.Errorf("%s: %w", what, arith.ErrUnsupported)
}
