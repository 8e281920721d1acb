package diagnose

import (
	"math"
	"math/cmplx"

	"github.com/formcheck/formcheck/internal/table"
)

const (
	doubleDigits = 16
	// longestDouble is the most digits with which doubles are commonly printed.
	// More claim a higher precision.
	longestDouble = 21
	// leastNoise is the relative error that any program in doubles may have.
	leastNoise = 0x1p-42
	// mostNoise is the relative error that no rounding excuses.
	mostNoise = 1e-6
)

// countedDigits returns the digits that are right, of those that were typed, and
// at most so many.
func (r *row) countedDigits(most int) int {
	switch {
	case r.isZero:
		return 0
	case r.typed.Notation == table.Fraction || r.digits() >= float64(most):
		return int(min(float64(most), r.digits()))
	case r.logError < r.logUnit:
		return r.typed.Digits
	}
	return int(min(float64(r.typed.Digits), r.digits()))
}

func (c *comparison) agrees(r *row, digits int) bool {
	switch {
	case !r.typed.Finite:
		return false
	case digits > 0 && r.isZero:
		return r.logError < -float64(digits)
	case digits > 0:
		return r.digits() >= float64(digits) || r.typed.Digits >= digits && r.logError < r.logUnit
	case c.typed > longestDouble:
		return c.isWithinNoise(r, c.typed, mostNoise)
	}
	return c.isWithinNoise(r, doubleDigits, mostNoise)
}

// isWithinNoise reports whether the typed digits and an arithmetic of that many
// digits account for the difference. The noise is that of a double, scaled, and
// that of a double counts only up to the relative error most.
func (c *comparison) isWithinNoise(r *row, digits int, most float64) bool {
	if !r.typed.Finite {
		return false
	}
	if r.logError < r.logUnit || math.IsInf(r.logError, -1) {
		return true
	}
	// What is left of the difference, scaled to a double.
	left := r.logError + math.Log10(1-math.Pow(10, r.logUnit-r.logError)+1e-9) + float64(digits-doubleDigits)
	switch {
	case r.isZero:
		return left <= math.Log10(max(leastNoise, c.noise(r.Row, 0)))
	case left-r.logSize <= math.Log10(leastNoise):
		return true
	case left-r.logSize > math.Log10(most):
		return false
	}
	return left <= math.Log10(c.noise(r.Row, cmplx.Abs(r.want)))
}
