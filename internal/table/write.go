package table

import (
	"cmp"
	"math/big"
	"math/cmplx"
	"strings"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// Exactly returns x, which must be exact, as a cell's number.
func Exactly(x bigmath.Number) Number { return Number{Value: x, Finite: true} }

// Double returns z as a cell's number, exactly.
func Double(z complex128) Number {
	if cmplx.IsNaN(z) || cmplx.IsInf(z) {
		return Number{}
	}
	return Exactly(bigmath.Rational(new(big.Rat).SetFloat64(real(z)), new(big.Rat).SetFloat64(imag(z))))
}

// Format writes numbers as one cell that needs no quotes: in decimal where
// that ends, with spaces between them, and complex ones as Python reads them.
func Format(numbers []Number) string {
	texts := make([]string, len(numbers))
	for k, n := range numbers {
		if n.Constant != nil {
			texts[k] = strings.ReplaceAll(syntax.Format(n.Constant), " ", "")
			continue
		}
		re, im, _ := n.Value.Rat()
		texts[k] = joined(decimal(re), decimal(im))
	}
	return strings.Join(texts, " ")
}

// Rounded writes x with at most that many digits, all of them right.
func Rounded(x bigmath.Number, digits int) string {
	re, im, _ := x.Decimal(digits)
	return joined(re, im)
}

func joined(re, im string) string {
	switch {
	case im == "0":
		return re
	case strings.HasPrefix(im, "-"):
		return "(" + re + im + "j)"
	}
	return "(" + re + "+" + im + "j)"
}

func decimal(x *big.Rat) string {
	if places, ends := x.FloatPrec(); ends {
		return x.FloatString(places)
	}
	return x.RatString()
}

// Texts returns each cell of the row as Format writes it.
func (r Row) Texts() []string {
	texts := make([]string, len(r.Cells), len(r.Cells)+1) // with room for a value
	for c, numbers := range r.Cells {
		texts[c] = Format(numbers)
	}
	return texts
}

// Cells returns the header and the texts of the rows. The values, if any, are a
// last column that the rows do not have.
func Cells(columns []Column, rows []Row, values []string) [][]string {
	cells := make([][]string, 1+len(rows))
	for _, column := range columns {
		cells[0] = append(cells[0], column.Name)
	}
	for k, row := range rows {
		cells[k+1] = row.Texts()
		if values != nil {
			cells[k+1] = append(cells[k+1], values[k])
		}
	}
	return cells
}

// CSV joins cells that need no quotes.
func CSV(cells [][]string) string {
	var text strings.Builder
	for _, row := range cells {
		// An empty list alone would be a blank line.
		text.WriteString(cmp.Or(strings.Join(row, ","), "[]") + "\n")
	}
	return text.String()
}
