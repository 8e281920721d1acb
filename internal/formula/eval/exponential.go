package eval

import (
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/matrix"
)

// expOfMatrix returns the exponential of a square matrix, or of a jet of them.
func (m *Machine[T]) expOfMatrix(v Value[T]) Value[T] {
	size, _ := m.square(v.value(), 1).Size()
	if v.kind() == jetKind {
		return m.expOfMatrixJet(v, size)
	}
	balls, encloses := m.ar.(Enclosing[T])
	if !encloses {
		m.failf("the exponential of a matrix is %w", arith.ErrUnsupported)
	}
	work := float64(size) * float64(size) * float64(size) * productsOfExp
	m.foresee(work)
	m.spend(int64(work))
	power, err := exponential(balls.Precision(), size, func(add func(row, col int, x bigmath.Number)) {
		for at, x := range v.more.matrix.Entries() {
			add(at.Row, at.Col, balls.ToBall(x))
		}
	})
	m.check(err)
	return fromMatrix(matrix.Build(m.ar, size, size, func(add func(row, col int, x T)) {
		for at, x := range power.Entries() {
			add(at.Row, at.Col, balls.FromBall(x))
		}
	}))
}

// expOfMatrixJet cannot use the chain rule, since the coefficients need not commute. But
// jets multiply as the block matrices do that have coefficient k all along diagonal k.
func (m *Machine[T]) expOfMatrixJet(v Value[T], size int) Value[T] {
	coefficients := v.more.items
	rows := make([]Value[T], len(coefficients))
	for r := range rows {
		var row []Value[T]
		for range r {
			row = append(row, m.Int(0))
		}
		rows[r] = List(append(row, coefficients[:len(rows)-r]...))
	}
	power := m.expOfMatrix(m.special("matrix", List(rows)))
	var block func(of Value[T], k int) Value[T]
	block = func(of Value[T], k int) Value[T] {
		if of.kind() == jetKind { // in an earlier variable
			return mapJet(of, func(inner Value[T]) Value[T] { return block(inner, k) })
		}
		return fromMatrix(of.more.matrix.Block(matrix.Position{Col: k * size}, size, size))
	}
	return tabulate(v.more.by, len(rows), func(k int, _ []Value[T]) Value[T] { return block(power, k) })
}

const (
	// The series is summed at a norm of at most 2^−shrinkBits.
	shrinkBits = 8
	// productsOfExp is about how many products of matrices that takes.
	productsOfExp = 40
	// maxNormBits bounds the squarings.
	maxNormBits = 1 << 10
)

// exponential encloses e^A as (e^B)^(2^s), with B = A/2^s, for the A that fill makes.
//
// The norm of B, its largest sum of absolute values in a row, is at most b = 2^−shrinkBits.
// It bounds each entry, and that of a product is at most the product of the norms. So after
// the term k, what the series leaves of any entry is at most 2·b^(k+1)/(k+1)! ≤ b^(k+1).
func exponential(p bigmath.Precision, size int, fill func(add func(row, col int, x bigmath.Number))) (*matrix.Matrix[bigmath.Number], error) {
	const what = "the exponential of this matrix"
	norm, isReal := new(big.Float), true
	rowSums := make([]bigmath.Number, size)
	fill(func(row, _ int, x bigmath.Number) {
		_, upper := x.AbsBounds()
		rowSums[row], isReal = p.Add(rowSums[row], bigmath.Ball(bigmath.Number{}, upper).Re()), isReal && x.IsReal()
	})
	for _, sum := range rowSums {
		if _, upper := sum.AbsBounds(); upper.Cmp(norm) > 0 {
			norm = upper
		}
	}
	if norm.IsInf() || norm.MantExp(nil) > maxNormBits {
		return nil, limit.Exponent.Exceeded(what)
	}
	squarings := max(0, norm.MantExp(nil)+shrinkBits)
	bits := uint(p) + uint(squarings) + 2*shrinkBits // each squaring doubles the radii
	ar := ball.New(bits)
	fraction := func(n *big.Int) bigmath.Number { return ar.Rat(new(big.Rat).SetFrac(big.NewInt(1), n)) }
	small := matrix.Build(ar, size, size, fill).Scale(fraction(new(big.Int).Lsh(big.NewInt(1), uint(squarings))))

	term := matrix.Scalar(ar, size, ar.Int(1))
	sum, terms := term, int(bits)/shrinkBits
	for k := 1; k <= terms && term.Stored() > 0; k++ {
		term, _ = term.Mul(small) // all sizes are the same
		term = term.Scale(fraction(big.NewInt(int64(k))))
		if k > size { // so it is not nilpotent, and would not stay exact
			term = term.Map(ar.Round)
		}
		sum, _ = sum.Add(term)
	}
	if term.Stored() > 0 {
		tail := bigmath.Ball(bigmath.Number{}, new(big.Float).SetMantExp(big.NewFloat(1), -shrinkBits*(terms+1)))
		if isReal {
			tail = tail.Re()
		}
		tails := matrix.Build(ar, size, size, func(add func(row, col int, x bigmath.Number)) {
			for k := range size * size {
				add(k/size, k%size, tail)
			}
		})
		sum, _ = sum.Add(tails)
	}
	for range squarings {
		sum, _ = sum.Mul(sum)
		for _, x := range sum.Entries() {
			if _, err := p.Quo(x, ar.Int(1)); err != nil { // which checks the range
				return nil, ball.Translate(err, what)
			}
		}
	}
	return sum, nil
}
