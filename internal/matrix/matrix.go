// Package matrix has sparse matrices over any arithmetic. A vector is a matrix
// of one column or one row. Matrices are immutable, and indices start at 0.
package matrix

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/formcheck/formcheck/internal/arith"
)

// Matrix stores, row by row and in order of column, the entries that are not
// known to be zero.
type Matrix[T any] struct {
	ar   arith.Arithmetic[T]
	rows [][]entry[T]
	cols int
}

type entry[T any] struct {
	col   int
	value T
}

// Position is the place of an entry.
type Position struct{ Row, Col int }

// ErrShape is wrapped by the errors of operands whose sizes do not fit.
var ErrShape = errors.New("the sizes of the matrices do not fit")

// builder makes a matrix row by row. The rows share one array, since making a small
// one for each would cost more than the arithmetic of a finite field.
type builder[T any] struct {
	*Matrix[T]
	entries []entry[T] // those of the row under way, with room for the later rows
}

func newBuilder[T any](ar arith.Arithmetic[T], rows, cols, room int) builder[T] {
	return builder[T]{&Matrix[T]{ar, make([][]entry[T], 0, rows), cols}, make([]entry[T], 0, room)}
}

// put appends an entry to the row under way, unless it is known to be zero.
func (b *builder[T]) put(col int, x T) {
	if b.ar.IsZero(x) != arith.Yes {
		b.entries = append(b.entries, entry[T]{col, x})
	}
}

func (b *builder[T]) endRow() {
	b.rows = append(b.rows, slices.Clip(b.entries))
	b.entries = b.entries[len(b.entries):]
}

// Build returns the matrix whose entries are the sums of what fill adds.
func Build[T any](ar arith.Arithmetic[T], rows, cols int, fill func(add func(row, col int, x T))) *Matrix[T] {
	m := &Matrix[T]{ar, make([][]entry[T], rows), cols}
	fill(func(row, col int, x T) { m.rows[row] = append(m.rows[row], entry[T]{col, x}) })
	for r, terms := range m.rows {
		m.rows[r] = collect(ar, terms)
	}
	return m
}

// collect sorts terms, adds those of one column and drops zeros, in place.
func collect[T any](ar arith.Arithmetic[T], terms []entry[T]) []entry[T] {
	slices.SortStableFunc(terms, func(x, y entry[T]) int { return x.col - y.col })
	row := terms[:0]
	for _, term := range terms {
		if last := len(row) - 1; last >= 0 && row[last].col == term.col {
			row[last].value = ar.Add(row[last].value, term.value)
		} else {
			row = append(row, term)
		}
	}
	return slices.DeleteFunc(row, func(e entry[T]) bool { return ar.IsZero(e.value) == arith.Yes })
}

// Scalar returns x times the identity of that size.
func Scalar[T any](ar arith.Arithmetic[T], size int, x T) *Matrix[T] {
	b := newBuilder(ar, size, size, size)
	for k := range size {
		b.put(k, x)
		b.endRow()
	}
	return b.Matrix
}

// Column returns the vector as a matrix of one column.
func Column[T any](ar arith.Arithmetic[T], vector []T) *Matrix[T] {
	b := newBuilder(ar, len(vector), 1, len(vector))
	for _, x := range vector {
		b.put(0, x)
		b.endRow()
	}
	return b.Matrix
}

// Size returns the numbers of rows and columns.
func (m *Matrix[T]) Size() (rows, cols int) { return len(m.rows), m.cols }

// At returns one entry.
func (m *Matrix[T]) At(row, col int) T {
	k, found := slices.BinarySearchFunc(m.rows[row], col, func(e entry[T], col int) int { return e.col - col })
	if !found {
		return m.ar.Int(0)
	}
	return m.rows[row][k].value
}

// Entries yields the stored entries, row by row.
func (m *Matrix[T]) Entries() iter.Seq2[Position, T] {
	return func(yield func(Position, T) bool) {
		for r, row := range m.rows {
			for _, e := range row {
				if !yield(Position{r, e.col}, e.value) {
					return
				}
			}
		}
	}
}

// Map returns the matrix of f(entry), for an f that takes 0 to 0.
func (m *Matrix[T]) Map(f func(T) T) *Matrix[T] {
	b := newBuilder(m.ar, len(m.rows), m.cols, m.Stored())
	for _, row := range m.rows {
		for _, e := range row {
			b.put(e.col, f(e.value))
		}
		b.endRow()
	}
	return b.Matrix
}

// Scale returns x·m.
func (m *Matrix[T]) Scale(x T) *Matrix[T] {
	return m.Map(func(y T) T { return m.ar.Mul(x, y) })
}

// Transpose exchanges rows and columns, without conjugating.
func (m *Matrix[T]) Transpose() *Matrix[T] {
	lengths := make([]int, m.cols)
	for at := range m.Entries() {
		lengths[at.Col]++
	}
	rows, room := make([][]entry[T], m.cols), make([]entry[T], m.Stored())
	for r, length := range lengths {
		rows[r], room = room[:0:length], room[length:]
	}
	for at, x := range m.Entries() {
		rows[at.Col] = append(rows[at.Col], entry[T]{at.Row, x})
	}
	return &Matrix[T]{m.ar, rows, len(m.rows)}
}

// Add returns m + other.
func (m *Matrix[T]) Add(other *Matrix[T]) (*Matrix[T], error) {
	if len(m.rows) != len(other.rows) || m.cols != other.cols {
		return nil, m.misfit(other)
	}
	switch {
	case other.Stored() == 0:
		return m, nil
	case m.Stored() == 0:
		return other, nil
	}
	sum := newBuilder(m.ar, len(m.rows), m.cols, min(m.Stored()+other.Stored(), len(m.rows)*m.cols))
	for r, x := range m.rows {
		y := other.rows[r]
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
	return sum.Matrix, nil
}

// Mul returns m·other.
func (m *Matrix[T]) Mul(other *Matrix[T]) (*Matrix[T], error) {
	if m.cols != len(other.rows) {
		return nil, m.misfit(other)
	}
	product := newBuilder(m.ar, len(m.rows), other.cols, 0)
	// The row under way has sums[c] in the columns listed, where lastRow[c] is 1 + its number.
	sums, lastRow, cols := make([]T, other.cols), make([]int, other.cols), []int(nil)
	for r, row := range m.rows {
		cols = cols[:0]
		for _, x := range row {
			for _, y := range other.rows[x.col] {
				term := m.ar.Mul(x.value, y.value)
				if lastRow[y.col] == r+1 {
					sums[y.col] = m.ar.Add(sums[y.col], term)
				} else {
					sums[y.col], lastRow[y.col], cols = term, r+1, append(cols, y.col)
				}
			}
		}
		slices.Sort(cols)
		if cap(product.entries) < len(cols) {
			const rowsAtOnce = 64
			product.entries = make([]entry[T], 0, len(cols)*min(len(m.rows)-r, rowsAtOnce))
		}
		for _, c := range cols {
			product.put(c, sums[c])
		}
		product.endRow()
	}
	return product.Matrix, nil
}

// Kron returns the tensor product m ⊗ other.
func (m *Matrix[T]) Kron(other *Matrix[T]) *Matrix[T] {
	product := newBuilder(m.ar, len(m.rows)*len(other.rows), m.cols*other.cols, m.Stored()*other.Stored())
	for _, outer := range m.rows {
		for _, inner := range other.rows {
			for _, x := range outer {
				for _, y := range inner {
					product.entries = append(product.entries, entry[T]{x.col*other.cols + y.col, m.ar.Mul(x.value, y.value)})
				}
			}
			product.endRow()
		}
	}
	return product.Matrix
}

// Block returns the submatrix of that size whose first entry is at corner.
func (m *Matrix[T]) Block(corner Position, rows, cols int) *Matrix[T] {
	byColumn := func(e entry[T], col int) int { return e.col - col }
	block := newBuilder(m.ar, rows, cols, 0)
	for _, row := range m.rows[corner.Row : corner.Row+rows] {
		first, _ := slices.BinarySearchFunc(row, corner.Col, byColumn)
		end, _ := slices.BinarySearchFunc(row, corner.Col+cols, byColumn)
		row = row[first:end:end]
		if corner.Col > 0 {
			row = slices.Clone(row)
			for k := range row {
				row[k].col -= corner.Col
			}
		}
		block.rows = append(block.rows, row)
	}
	return block.Matrix
}

// Det returns the determinant, by elimination with the first pivot in each
// column that is provably not zero.
func (m *Matrix[T]) Det() (T, error) {
	ar, size := m.ar, len(m.rows)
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

func (m *Matrix[T]) misfit(other *Matrix[T]) error {
	return fmt.Errorf("%w: %d×%d and %d×%d", ErrShape, len(m.rows), m.cols, len(other.rows), other.cols)
}

// Stored returns the number of entries that are not known to be zero.
func (m *Matrix[T]) Stored() int {
	stored := 0
	for _, row := range m.rows {
		stored += len(row)
	}
	return stored
}
