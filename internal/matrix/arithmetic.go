package matrix

import (
	"slices"

	"github.com/formcheck/formcheck/internal/arith"
)

// Add returns m + other.
func (m *Matrix[T]) Add(other *Matrix[T]) (*Matrix[T], error) {
	switch {
	case m.rows() != other.rows() || m.cols != other.cols:
		return nil, m.misfit(other)
	case other.Stored() == 0:
		return m, nil
	case m.Stored() == 0:
		return other, nil
	}
	sum := empty(m.ar, m.rows(), m.cols, min(m.Stored()+other.Stored(), m.rows()*m.cols))
	for r := range m.rows() {
		x, y := m.row(r), other.row(r)
		for len(x) > 0 && len(y) > 0 {
			switch {
			case x[0].col < y[0].col:
				sum.entries, x = append(sum.entries, x[0]), x[1:]
			case x[0].col > y[0].col:
				sum.entries, y = append(sum.entries, y[0]), y[1:]
			default:
				sum.put(x[0].col, m.ar.Add(x[0].value, y[0].value))
				x, y = x[1:], y[1:]
			}
		}
		sum.entries = append(append(sum.entries, x...), y...)
		sum.endRow()
	}
	return sum, nil
}

// Mul returns m·other.
func (m *Matrix[T]) Mul(other *Matrix[T]) (*Matrix[T], error) {
	switch {
	case m.cols != other.rows():
		return nil, m.misfit(other)
	case other.cols == 1:
		return m.timesColumn(other), nil
	}
	product := empty(m.ar, m.rows(), other.cols, min(max(m.Stored(), other.Stored()), m.rows()*other.cols))
	// The row under way has sums[c] in the columns listed, where lastRow[c] is 1 + its number.
	sums, lastRow, cols := make([]T, other.cols), make([]int, other.cols), make([]int, 0, other.cols)
	for r := range m.rows() {
		cols = cols[:0]
		for _, x := range m.row(r) {
			for _, y := range other.row(x.col) {
				term := m.ar.Mul(x.value, y.value)
				if lastRow[y.col] == r+1 {
					sums[y.col] = m.ar.Add(sums[y.col], term)
				} else {
					sums[y.col], lastRow[y.col], cols = term, r+1, append(cols, y.col)
				}
			}
		}
		slices.Sort(cols)
		for _, c := range cols {
			product.put(c, sums[c])
		}
		product.endRow()
	}
	return product, nil
}

// timesColumn takes each entry as one scalar product, which is rounded or reduced only once.
func (m *Matrix[T]) timesColumn(column *Matrix[T]) *Matrix[T] {
	product := empty(m.ar, m.rows(), 1, min(m.rows(), m.Stored()))
	var left, right []T
	dot := arith.Dot(m.ar)
	for r := range m.rows() {
		row := m.row(r)
		left, right = slices.Grow(left[:0], len(row)), slices.Grow(right[:0], len(row))
		for _, x := range row {
			if y := column.row(x.col); len(y) > 0 {
				left, right = append(left, x.value), append(right, y[0].value)
			}
		}
		if len(left) > 0 {
			product.put(0, dot(left, right))
		}
		product.endRow()
	}
	return product
}

// Kron returns the tensor product m ⊗ other.
func (m *Matrix[T]) Kron(other *Matrix[T]) *Matrix[T] {
	product := empty(m.ar, m.rows()*other.rows(), m.cols*other.cols, m.Stored()*other.Stored())
	for outer := range m.rows() {
		for inner := range other.rows() {
			for _, x := range m.row(outer) {
				for _, y := range other.row(inner) {
					product.entries = append(product.entries, entry[T]{x.col*other.cols + y.col, m.ar.Mul(x.value, y.value)})
				}
			}
			product.endRow()
		}
	}
	return product
}
