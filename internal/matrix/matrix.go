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
	ar      arith.Arithmetic[T]
	entries []entry[T]
	starts  []int32 // where each row begins among the entries, and where the last ends
	cols    int
}

type entry[T any] struct {
	col   int
	value T
}

// Position is the place of an entry.
type Position struct{ Row, Col int }

// ErrShape is wrapped by the errors of operands whose sizes do not fit.
var ErrShape = errors.New("the sizes of the matrices do not fit")

// empty returns a matrix with room for so many rows and entries, but none yet. It is
// filled row by row, with put and endRow.
func empty[T any](ar arith.Arithmetic[T], rows, cols, room int) *Matrix[T] {
	return &Matrix[T]{ar, make([]entry[T], 0, room), make([]int32, 1, rows+1), cols}
}

// put appends an entry to the row under way, unless it is known to be zero.
func (m *Matrix[T]) put(col int, x T) {
	if m.ar.IsZero(x) != arith.Yes {
		m.entries = append(m.entries, entry[T]{col, x})
	}
}

func (m *Matrix[T]) endRow() { m.starts = append(m.starts, int32(len(m.entries))) }

func (m *Matrix[T]) rows() int { return len(m.starts) - 1 }

func (m *Matrix[T]) row(r int) []entry[T] { return m.entries[m.starts[r]:m.starts[r+1]] }

// Build returns the matrix whose entries are the sums of what fill adds.
func Build[T any](ar arith.Arithmetic[T], rows, cols int, fill func(add func(row, col int, x T))) *Matrix[T] {
	terms, count := make([][]entry[T], rows), 0
	fill(func(row, col int, x T) { terms[row], count = append(terms[row], entry[T]{col, x}), count+1 })
	m := empty(ar, rows, cols, count)
	for _, row := range terms {
		m.entries = append(m.entries, collect(ar, row)...)
		m.endRow()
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
	m := empty(ar, size, size, size)
	for k := range size {
		m.put(k, x)
		m.endRow()
	}
	return m
}

// Column returns the vector as a matrix of one column.
func Column[T any](ar arith.Arithmetic[T], vector []T) *Matrix[T] {
	m := empty(ar, len(vector), 1, len(vector))
	for _, x := range vector {
		m.put(0, x)
		m.endRow()
	}
	return m
}

// Size returns the numbers of rows and columns.
func (m *Matrix[T]) Size() (rows, cols int) { return m.rows(), m.cols }

// Stored returns the number of entries that are not known to be zero.
func (m *Matrix[T]) Stored() int { return len(m.entries) }

// find returns the place of the first entry of a row at that column or past it.
func find[T any](row []entry[T], col int) (k int, isAt bool) {
	return slices.BinarySearchFunc(row, col, func(e entry[T], col int) int { return e.col - col })
}

// At returns one entry.
func (m *Matrix[T]) At(row, col int) T {
	k, found := find(m.row(row), col)
	if !found {
		return m.ar.Int(0)
	}
	return m.row(row)[k].value
}

// Entries yields the stored entries, row by row.
func (m *Matrix[T]) Entries() iter.Seq2[Position, T] {
	return func(yield func(Position, T) bool) {
		for r := range m.rows() {
			for _, e := range m.row(r) {
				if !yield(Position{r, e.col}, e.value) {
					return
				}
			}
		}
	}
}

// Map returns the matrix of f(entry), for an f that takes 0 to 0.
func (m *Matrix[T]) Map(f func(T) T) *Matrix[T] {
	image := empty(m.ar, m.rows(), m.cols, m.Stored())
	for r := range m.rows() {
		for _, e := range m.row(r) {
			image.put(e.col, f(e.value))
		}
		image.endRow()
	}
	return image
}

// Scale returns x·m.
func (m *Matrix[T]) Scale(x T) *Matrix[T] {
	return m.Map(func(y T) T { return m.ar.Mul(x, y) })
}

// Transpose exchanges rows and columns, without conjugating.
func (m *Matrix[T]) Transpose() *Matrix[T] {
	starts := make([]int32, m.cols+1)
	for _, e := range m.entries {
		starts[e.col+1]++
	}
	for c := range m.cols {
		starts[c+1] += starts[c]
	}
	entries, next := make([]entry[T], m.Stored()), slices.Clone(starts)
	for at, x := range m.Entries() {
		entries[next[at.Col]] = entry[T]{at.Row, x}
		next[at.Col]++
	}
	return &Matrix[T]{m.ar, entries, starts, m.rows()}
}

// Block returns the submatrix of that size whose first entry is at corner.
func (m *Matrix[T]) Block(corner Position, rows, cols int) *Matrix[T] {
	part := func(r int) []entry[T] {
		row := m.row(corner.Row + r)
		first, _ := find(row, corner.Col)
		end, _ := find(row, corner.Col+cols)
		return row[first:end]
	}
	room := 0
	for r := range rows {
		room += len(part(r))
	}
	block := empty(m.ar, rows, cols, room)
	for r := range rows {
		for _, e := range part(r) {
			block.entries = append(block.entries, entry[T]{e.col - corner.Col, e.value})
		}
		block.endRow()
	}
	return block
}

func (m *Matrix[T]) misfit(other *Matrix[T]) error {
	return fmt.Errorf("%w: %d×%d and %d×%d", ErrShape, m.rows(), m.cols, other.rows(), other.cols)
}
