package diagnose

import (
	"math"
	"math/big"
	"math/cmplx"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/table"
)

// row is a row of the table beside the right value.
type row struct {
	table.Row
	index     int          // in the table
	typed     table.Number // the user's value
	got, want complex128   // the user's value and the right one, rounded
	// These are logarithms to base 10, since a number may lie beyond the range of a
	// double: of the right value, of the difference, and of the last digit typed.
	logSize, logError, logUnit float64
	isZero                     bool // the right value
	differs                    bool
}

// newRow sets the kth row beside its right value, which has that many digits.
func (c *comparison) newRow(k int, cells table.Row, want bigmath.Number, digits int) (r row, err error) {
	r = row{Row: cells, index: k, typed: cells.Cells[len(c.Columns)][0], want: want.Complex128(), isZero: want.ContainsZero()}
	bits := 4 * uint(digits)
	if r.typed.Constant != nil {
		r.typed.Value, err = c.encloseConstant(c.ctx, r.typed.Constant, bits+constantBits)
	}
	r.got, r.logUnit = r.typed.Value.Complex128(), logUnitOf(r.typed)
	r.logSize, r.logError = magnitude(want), magnitude(bigmath.Precision(bits).Sub(r.typed.Value, want))
	if !r.typed.Finite {
		r.got = cmplx.NaN()
	} else if r.isZero && r.typed.Value.IsZero() {
		r.logError = math.Inf(-1)
	}
	return r, err
}

// digits returns to how many digits the row is right.
func (r *row) digits() float64 {
	if !r.typed.Finite {
		return 0
	}
	return max(0, r.logSize-r.logError)
}

// isOutOfRange reports whether the user's value is what a double makes of a right
// value that it cannot hold.
func (r *row) isOutOfRange() bool {
	const mostExponent = 308
	return !r.isZero && (r.logSize > mostExponent && !r.typed.Finite || r.logSize < -mostExponent && r.typed.Finite && r.typed.Value.IsZero())
}

// magnitude returns the logarithm of a bound on |x|.
func magnitude(x bigmath.Number) float64 {
	_, upper := x.AbsBounds()
	mantissa := new(big.Float)
	exponent := upper.MantExp(mantissa)
	fraction, _ := mantissa.Float64()
	return math.Log10(fraction) + float64(exponent)*math.Log10(2)
}

// logUnitOf returns the logarithm of the error that the typed digits leave open. A
// whole unit of the last one allows for cutting instead of rounding.
func logUnitOf(n table.Number) float64 {
	switch {
	case n.Notation == table.Fraction:
		return math.Inf(-1)
	case n.Notation == table.Integer:
		return math.Log10(0.5)
	}
	return float64(n.Last)
}

// isInformative reports whether the user's value is a number that a guess could be
// fitted to: finite, not 0, and within some orders of the right one.
func (r *row) isInformative() bool {
	got, want := cmplx.Abs(r.got), cmplx.Abs(r.want)
	return isFinite(r.got) && got > 0 && (r.isZero || got < want*extremeRatio && want < got*extremeRatio)
}
