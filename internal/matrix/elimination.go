package matrix

import (
	"fmt"
	"slices"

	"github.com/formcheck/formcheck/internal/arith"
)

// Det returns the determinant, by elimination with the first pivot in each
// column that is provably not zero.
func (m *Matrix[T]) Det() (T, error) {
	ar, size := m.ar, m.rows()
	det := ar.Int(1)
	if size != m.cols {
		return det, m.misfit(m.Transpose())
	}
	dense := make([][]T, size)
	for r := range dense {
		for c := range size {
			dense[r] = append(dense[r], m.At(r, c))
		}
	}
	for c := range size {
		isZero := func(want arith.Truth) func([]T) bool {
			return func(row []T) bool { return ar.IsZero(row[c]) == want }
		}
		offset := slices.IndexFunc(dense[c:], isZero(arith.No))
		switch {
		case offset < 0 && slices.ContainsFunc(dense[c:], isZero(arith.Unknown)):
			if c == size-1 {
				return ar.Mul(det, dense[c][c]), nil
			}
			return det, arith.ErrPrecision
		case offset < 0:
			return ar.Int(0), nil
		case offset > 0:
			dense[c], dense[c+offset] = dense[c+offset], dense[c]
			det = ar.Neg(det)
		}
		det = ar.Mul(det, dense[c][c])
		for _, row := range dense[c+1:] {
			factor, err := ar.Quo(row[c], dense[c][c])
			if err != nil {
				return det, err
			}
			for k := c + 1; k < size; k++ {
				row[k] = ar.Sub(row[k], ar.Mul(factor, dense[c][k]))
			}
		}
	}
	return det, nil
}

// Inverse returns the inverse, by Gauss–Jordan elimination with the first pivot
// in each column that is provably not zero. That of a singular matrix is a pole.
func (m *Matrix[T]) Inverse() (*Matrix[T], error) {
	ar, size := m.ar, m.rows()
	if size != m.cols {
		return nil, m.misfit(m.Transpose())
	}
	// Each row has that of the unit matrix beside it.
	rows := make([][]T, size)
	for r := range rows {
		rows[r] = slices.Repeat([]T{ar.Int(0)}, 2*size)
		rows[r][size+r] = ar.Int(1)
		for _, e := range m.row(r) {
			rows[r][e.col] = e.value
		}
	}
	for c := range size {
		offset := slices.IndexFunc(rows[c:], func(row []T) bool { return ar.IsZero(row[c]) == arith.No })
		if offset < 0 && slices.ContainsFunc(rows[c:], func(row []T) bool { return ar.IsZero(row[c]) == arith.Unknown }) {
			return nil, arith.ErrPrecision
		}
		if offset < 0 {
			return nil, fmt.Errorf("the inverse of a singular matrix: %w", arith.ErrPole)
		}
		rows[c], rows[c+offset] = rows[c+offset], rows[c]
		if err := eliminate(ar, rows, c); err != nil {
			return nil, err
		}
	}
	return Build(ar, size, size, func(add func(row, col int, x T)) {
		for r, row := range rows {
			for c, x := range row[size:] {
				add(r, c, x)
			}
		}
	}), nil
}

// eliminate scales row c to the pivot 1, and takes it from the other rows. It
// writes only to the right of column c, since the rest is not read again.
func eliminate[T any](ar arith.Arithmetic[T], rows [][]T, c int) error {
	scale, err := ar.Quo(ar.Int(1), rows[c][c])
	if err != nil {
		return err
	}
	for k := c + 1; k < len(rows[c]); k++ {
		rows[c][k] = ar.Mul(rows[c][k], scale)
		for r, row := range rows {
			if r != c {
				row[k] = ar.Sub(row[k], ar.Mul(row[c], rows[c][k]))
			}
		}
	}
	return nil
}
