package diagnose

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/table"
)

// Options adjusts a comparison.
type Options struct {
	// Digits, unless 0, is how many digits must be right, whatever was typed.
	Digits   int
	Progress Progress
}

// comparison is a table that has been held against the right values.
type comparison struct {
	*calculator
	ctx   context.Context
	rows  []row // in which a cause is sought: all of them, unless the table is long
	typed int   // the most digits in a value
	// compared is how many digits are looked at: those typed or asked for, or of a double.
	compared int
}

const (
	mostExamples = 3
	// guardDigits are computed beyond those that are compared.
	guardDigits = 3
	// calculatorOperations is the work after which a calculator is replaced while
	// rows are judged, to drop what it has memoised.
	calculatorOperations = 500_000
)

// Compare judges rows that have the columns of WithValue, and explains a difference.
func (f *Function) Compare(ctx context.Context, rows table.Rows, options Options) (*Report, error) {
	c := &comparison{calculator: f.newCalculator(ctx), ctx: ctx, typed: rows.Digits()}
	c.compared = max(c.typed, options.Digits, doubleDigits)
	digits := c.compared + guardDigits
	report := &Report{Function: f.Name, Rows: rows.Len(), AsTyped: true, Digits: c.compared}
	differing, agreeing := newSubset(), newSubset()
	err := f.Evaluate(ctx, rows, digits, options.Progress, func(k int, cells table.Row, want Value) error {
		if c.arithmetic.Operations > calculatorOperations {
			c.calculator = f.newCalculator(ctx)
		}
		r, err := c.newRow(k, cells, want.Number, digits)
		if err != nil {
			return fmt.Errorf("%s: %w", cells.Place(k), withoutPlace(err))
		}
		r.differs = !c.agrees(&r, options.Digits)
		c.count(report, &r, want.Number)
		report.Estimated = report.Estimated || want.Estimated
		if r.differs {
			differing.add(r)
		} else {
			agreeing.add(r)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if report.Differing > 0 {
		c.rows = slices.Concat(differing.rows, agreeing.rows)
		slices.SortFunc(c.rows, func(x, y row) int { return x.index - y.index })
		report.Searched = len(c.rows)
		c.explain(report, options.Digits)
	}
	return report, ctx.Err()
}

// count adds a row that has been judged to the report.
func (c *comparison) count(report *Report, r *row, want bigmath.Number) {
	if r.differs {
		report.Differing++
		if len(report.Examples) < mostExamples {
			report.Examples = append(report.Examples, c.example(r, want))
		}
	}
	report.AsTyped = report.AsTyped && (r.logError < r.logUnit || math.IsInf(r.logError, -1))
	if r.differs || !r.isZero && r.got != 0 {
		report.Digits = min(report.Digits, r.countedDigits(c.compared))
	}
}

func (c *comparison) example(r *row, want bigmath.Number) Example {
	shown := int(min(max(r.digits()+4, 10), 60))
	if r.isZero {
		shown, want = 10, bigmath.Number{}
	}
	example := Example{Place: r.Place(r.index), Got: "not a finite number", Want: want.Text(shown)}
	if r.typed.Finite {
		example.Got = r.typed.Value.Text(shown)
	}
	for j, column := range c.Columns {
		text := table.Format(r.Cells[j])
		if column.List {
			text = "[" + commas.Replace(text) + "]"
		}
		example.Arguments += ", " + text
	}
	example.Arguments = fmt.Sprintf("%s(%s)", c.Name, example.Arguments[2:])
	return example
}
