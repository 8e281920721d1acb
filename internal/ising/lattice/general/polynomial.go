package general

import (
	"slices"

	"github.com/formcheck/formcheck/internal/arith"
)

// polynomials computes with lists of coefficients, the constant term first.
type polynomials[T any] struct{ arith.Arithmetic[T] }

// hasMultipleRoot decides that for a trimmed p ≠ 0 with exact coefficients.
func (f polynomials[T]) hasMultipleRoot(p []T) bool { return len(f.gcd(p, f.derivative(p))) > 1 }

// reduce returns x modulo a monic p, in place of x.
func (f polynomials[T]) reduce(x, p []T) []T {
	for ; len(x) >= len(p); x = x[:len(x)-1] {
		top, tail := x[len(x)-1], x[len(x)-len(p):]
		for k, coefficient := range p[:len(p)-1] {
			tail[k] = f.Sub(tail[k], f.Mul(top, coefficient))
		}
	}
	return x
}

// gcd returns the monic greatest common divisor, for a trimmed x ≠ 0.
func (f polynomials[T]) gcd(x, y []T) []T {
	x = f.monic(x)
	for y = f.trim(y); len(y) > 0; y = f.trim(y) {
		y = f.monic(y)
		x, y = y, f.reduce(x, y)
	}
	return x
}

// monic returns a new polynomial, for a trimmed p ≠ 0.
func (f polynomials[T]) monic(p []T) []T {
	inverse, _ := f.Quo(f.Int(1), p[len(p)-1])
	return f.mul(p, []T{inverse})
}

func (f polynomials[T]) trim(p []T) []T {
	for len(p) > 0 && f.IsZero(p[len(p)-1]) == arith.Yes {
		p = p[:len(p)-1]
	}
	return p
}

func (f polynomials[T]) derivative(p []T) (slope []T) {
	for power := 1; power < len(p); power++ {
		slope = append(slope, f.Mul(f.Int(int64(power)), p[power]))
	}
	return slope
}

func (f polynomials[T]) mul(x, y []T) []T {
	product := slices.Repeat([]T{f.Int(0)}, len(x)+len(y)-1)
	for j, a := range x {
		for k, b := range y {
			product[j+k] = f.Add(product[j+k], f.Mul(a, b))
		}
	}
	return product
}

// deflate returns p(x)/(x − root).
func (f polynomials[T]) deflate(p []T, root T) []T {
	quotient := slices.Clone(p[1:])
	for k := len(quotient) - 2; k >= 0; k-- {
		quotient[k] = f.Add(quotient[k], f.Mul(root, quotient[k+1]))
	}
	return quotient
}
