package diagnose

import (
	"fmt"
	"math"
	"slices"
)

func (c *comparison) all(holds func(*row) bool) bool {
	for k := range c.rows {
		if !holds(&c.rows[k]) {
			return false
		}
	}
	return true
}

// explain finds where the table differs and why.
func (c *comparison) explain(report *Report, asked int) {
	if asked > 0 || c.typed > longestDouble {
		// The search works to the accuracy of a double, and sees no finer fault.
		for k := range c.rows {
			c.rows[k].differs = !c.isWithinNoise(&c.rows[k], doubleDigits, mostNoise)
		}
		if !slices.ContainsFunc(c.rows, func(r row) bool { return r.differs }) {
			report.blame(tooFewDigits(report.Digits, c.typed, asked))
			return
		}
	}
	s := newSearch(c)
	report.Where = s.location.words
	switch first := c.rows[0].typed; {
	case c.all(func(r *row) bool { return !r.differs || r.isOutOfRange() }):
		report.blame("the right values at these rows are too large or too small for a double")
	case c.isRounding(doubleDigits, math.Inf(1)):
		report.blame("rounding: the formula is ill-conditioned at these rows, and a double keeps few of its digits or none")
	case len(c.rows) > spareRows && c.all(func(r *row) bool { return r.typed.Finite && first.Finite && r.typed.Value.Contains(first.Value) }):
		report.blame("the value is the same in every row, as if the arguments were not used")
	default:
		report.Diagnoses = s.run()
	}
	if report.Diagnoses == nil {
		c.blameRounding(report)
	}
}

func (r *Report) blame(cause string) { r.Diagnoses = []Diagnosis{{Cause: cause}} }

func tooFewDigits(right, typed, asked int) string {
	switch {
	case typed < asked && typed <= longestDouble:
		return fmt.Sprintf("the values have at most %d digits, and %d were asked for", typed, asked)
	case typed <= longestDouble:
		return fmt.Sprintf("the values are as right as double precision makes them, which is fewer digits than the %d asked for", asked)
	case right <= doubleDigits+2:
		return fmt.Sprintf("a double has leaked in: of the %d digits given, only %d are right. Look for a float literal, "+
			"an argument read as a float, or a function of the ordinary math library", typed, right)
	}
	return fmt.Sprintf("of the %d digits given, only %d are right: the working precision is too low", typed, right)
}

func (c *comparison) isRounding(digits int, most float64) bool {
	return c.all(func(r *row) bool { return !r.differs || c.isWithinNoise(r, digits, most) })
}

// blameRounding names a coarser rounding, if one accounts for every row.
func (c *comparison) blameRounding(report *Report) {
	const singleDigits, leastMethodDigits, roughly = 7, 3, 1e-2
	c.roundedArguments = true
	roundedArguments := c.isRounding(doubleDigits, roughly)
	c.roundedArguments = false
	isSingle := report.Digits >= singleDigits-3 && report.Digits <= singleDigits+1 && 2*report.Differing > report.Rows
	switch {
	case roundedArguments:
		report.blame("the arguments may have been rounded for printing, by enough to move the values: print them in full")
	case (c.isApproximated || c.hasDerivative) && report.Digits >= leastMethodDigits:
		report.blame(fmt.Sprintf("every row is right to %d digits or more, which may be all that your quadrature, truncation or step size gives: "+
			"tighten that, or accept it with --digits %[1]d", report.Digits))
	case isSingle && c.isRounding(singleDigits, leastNoise):
		report.blame(fmt.Sprintf("rounding: every row is right to %d digits or more, as in single precision, or with a constant that has few digits", report.Digits))
	}
}
