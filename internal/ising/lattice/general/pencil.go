package general

import (
	"slices"

	"github.com/formcheck/formcheck/internal/matrix"
)

// pencil is a polynomial in λ with matrices of one size for coefficients, the
// constant term first. It is never empty.
type pencil[T any] []*matrix.Matrix[T]

func (p pencil[T]) at(lambda T) *matrix.Matrix[T] {
	value := p[len(p)-1]
	for _, coefficient := range slices.Backward(p[:len(p)-1]) {
		value = must(value.Scale(lambda).Add(coefficient))
	}
	return value
}

func (p pencil[T]) add(q pencil[T]) pencil[T] {
	sum := slices.Clone(p)
	for power, term := range q {
		sum = sum.accumulate(power, term)
	}
	return sum
}

// mul multiplies two polynomials, and their coefficients by times.
func (p pencil[T]) mul(q pencil[T], times func(x, y *matrix.Matrix[T]) *matrix.Matrix[T]) (product pencil[T]) {
	for j, x := range p {
		for k, y := range q {
			if j+k == len(product) || x.Stored() > 0 && y.Stored() > 0 {
				product = product.accumulate(j+k, times(x, y))
			}
		}
	}
	return product
}

// accumulate adds term·λ^power in place, for a power of at most len(p).
func (p pencil[T]) accumulate(power int, term *matrix.Matrix[T]) pencil[T] {
	if power == len(p) {
		return append(p, term)
	}
	p[power] = must(p[power].Add(term))
	return p
}

func mul[T any](x, y *matrix.Matrix[T]) *matrix.Matrix[T] { return must(x.Mul(y)) }

// must unwraps an operation whose sizes this package has chosen itself, so
// that no input can make it fail.
func must[T any](m *matrix.Matrix[T], err error) *matrix.Matrix[T] {
	if err != nil {
		panic(err)
	}
	return m
}
