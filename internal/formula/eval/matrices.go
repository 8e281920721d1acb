package eval

import (
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/matrix"
)

func matrixBuiltins[T any]() map[string]builtin[T] {
	return map[string]builtin[T]{
		"matrix": func(m *Machine[T], args []Value[T]) Value[T] { return m.assemble(m.items(args[0])) },
		"identity": func(m *Machine[T], args []Value[T]) Value[T] {
			size := m.integer(args[0])
			if size < 1 {
				m.failf("a matrix has at least one row, not %d", size)
			}
			m.reserve(size)
			return fromMatrix(m.square(m.Int(1), size))
		},
		"det": func(m *Machine[T], args []Value[T]) Value[T] {
			x := m.square(args[0], 1)
			size, _ := x.Size()
			m.foresee(float64(size) * float64(size) * float64(size) / 3)
			m.spend(int64(size * size * size / 3))
			return Scalar(m.must(x.Det()))
		},
		"inv": func(m *Machine[T], args []Value[T]) Value[T] { return m.invert(args[0]) },
		"trace": func(m *Machine[T], args []Value[T]) Value[T] {
			x, trace := m.square(args[0], 1), m.ar.Int(0)
			size, _ := x.Size()
			for k := range size {
				trace = m.ar.Add(trace, x.At(k, k))
			}
			return Scalar(trace)
		},
		"transpose": func(m *Machine[T], args []Value[T]) Value[T] { return fromMatrix(m.promote(args[0], 1).Transpose()) },
		"kron": func(m *Machine[T], args []Value[T]) Value[T] {
			x, y := m.promote(args[0], 1), m.promote(args[1], 1)
			m.reserve(extent(x) * extent(y))
			return fromMatrix(x.Kron(y))
		},
		"entry": func(m *Machine[T], args []Value[T]) Value[T] {
			x := m.promote(args[0], 1)
			rows, cols := x.Size()
			at := m.position(args[1:], rows, cols)
			return Scalar(x.At(at.Row, at.Col))
		},
		"block": func(m *Machine[T], args []Value[T]) Value[T] {
			x, at := m.matrix(args[0]), m.position(args[1:], 2, 2)
			rows, cols := x.Size()
			if rows%2 != 0 || cols%2 != 0 {
				m.failf("a %d×%d matrix has no quarters", rows, cols)
			}
			return fromMatrix(x.Block(matrix.Position{Row: at.Row * rows / 2, Col: at.Col * cols / 2}, rows/2, cols/2))
		},
	}
}

func (m *Machine[T]) position(indices []Value[T], rows, cols int) matrix.Position {
	row, col := m.integer(indices[0]), m.integer(indices[1])
	if row < 1 || row > rows || col < 1 || col > cols {
		m.failf("there is no place (%d, %d) among %d×%d, counted from 1", row, col, rows, cols)
	}
	return matrix.Position{Row: row - 1, Col: col - 1}
}

// extent measures what a matrix costs to hold or to go through.
func extent[T any](x *matrix.Matrix[T]) int {
	rows, cols := x.Size()
	return max(rows, cols, x.Stored())
}

// promote returns a matrix as it is, and a number as a multiple of the identity.
func (m *Machine[T]) promote(v Value[T], size int) *matrix.Matrix[T] {
	if v.kind() == matrixKind {
		return v.more.matrix
	}
	return matrix.Scalar(m.ar, size, m.scalar(v))
}

func (m *Machine[T]) square(v Value[T], size int) *matrix.Matrix[T] {
	x := m.promote(v, size)
	if rows, cols := x.Size(); rows != cols {
		m.failf("expected a square matrix, found one of %d×%d", rows, cols)
	}
	return x
}

// alike returns x and y, one of which is a matrix, as two matrices.
func (m *Machine[T]) alike(x, y Value[T]) (left, right *matrix.Matrix[T]) {
	if x.kind() != matrixKind {
		right, left = m.alike(y, x)
		return left, right
	}
	rows, _ := x.more.matrix.Size()
	return x.more.matrix, m.promote(y, rows)
}

func (m *Machine[T]) addMatrices(x, y Value[T]) Value[T] {
	if x.kind() == exactKind && x.small().num == 0 {
		return y // the start of a sum of vectors
	}
	if y.kind() == exactKind && y.small().num == 0 {
		return x
	}
	left, right := m.alike(x, y)
	m.spend(int64(extent(left) + extent(right)))
	sum, err := left.Add(right)
	m.check(err)
	return fromMatrix(sum)
}

func (m *Machine[T]) mulMatrices(x, y Value[T]) Value[T] {
	if y.kind() != matrixKind {
		x, y = y, x
	}
	right := y.more.matrix
	if x.kind() != matrixKind {
		m.spend(int64(extent(right)))
		return fromMatrix(right.Scale(m.scalar(x)))
	}
	inner, _ := right.Size()
	terms := int64(extent(x.more.matrix)) * int64(extent(right)) / int64(inner)
	if terms > limit.Work.Max {
		m.fail(limit.Work.Exceeded("this product of matrices"))
	}
	m.spend(terms)
	product, err := x.more.matrix.Mul(right)
	m.check(err)
	return fromMatrix(product)
}

func (m *Machine[T]) invert(v Value[T]) Value[T] {
	x := m.square(v, 1)
	size, _ := x.Size()
	m.foresee(float64(size) * float64(size) * float64(size))
	m.spend(int64(size * size * size))
	inverse, err := x.Inverse()
	m.check(err)
	return fromMatrix(inverse)
}

// powMatrix squares its way to a high power. A low one is taken factor by
// factor, which is cheaper for a sparse x, whose square is less so.
func (m *Machine[T]) powMatrix(x Value[T], n int) Value[T] {
	size, _ := m.square(x, 1).Size()
	switch {
	case n < 0:
		return m.powMatrix(m.invert(x), -n)
	case n == 0:
		return fromMatrix(m.square(m.Int(1), size))
	case n <= maxSquaringPower || n%2 == 1:
		return m.mul(m.powMatrix(x, n-1), x)
	}
	half := m.powMatrix(x, n/2)
	return m.mul(half, half)
}

// assemble builds a matrix from rows of numbers, or of square blocks.
func (m *Machine[T]) assemble(rows []Value[T]) Value[T] {
	if len(rows) == 0 {
		return m.Int(1) // so that the empty determinant is 1
	}
	cols, size := len(m.items(rows[0])), 1
	for _, row := range rows {
		if len(m.items(row)) != cols || cols == 0 {
			m.failf("the rows of a matrix must have one length, and not 0")
		}
		for _, block := range row.more.items {
			if block.kind() == matrixKind {
				size, _ = block.more.matrix.Size()
			}
		}
	}
	m.reserve(size * len(rows) * cols)
	return fromMatrix(matrix.Build(m.ar, size*len(rows), size*cols, func(add func(int, int, T)) {
		for r, row := range rows {
			for c, item := range row.more.items {
				block := m.square(item, size)
				if own, _ := block.Size(); own != size {
					m.failf("blocks of %d and of %d rows: %w", own, size, matrix.ErrShape)
				}
				m.spend(int64(extent(block)))
				for at, x := range block.Entries() {
					add(r*size+at.Row, c*size+at.Col, x)
				}
			}
		}
	}))
}
