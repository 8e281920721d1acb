// Package calculus integrates, sums, differentiates and takes limits of
// functions of balls. It knows nothing of formulas.
//
// Each method has a rigorous road, which is tried first and whose result is an
// enclosure, and roads that estimate. An estimate is a ball too, but its radius
// is a judgement and no bound, and [Result.Estimated] says so. Samples alone can
// miss a pole or a narrow peak, so a function also answers questions about whole
// regions of its argument (package region), and an estimate is made only where
// those show nothing that the samples could step over.
//
// Work is counted in evaluations and is bounded. No result depends on the clock.
package calculus

import (
	"errors"
	"fmt"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
)

// Result is a value with the kind of its radius.
type Result struct {
	Value     bigmath.Number
	Estimated bool
}

// Numerical trouble, beside that of package arith. Test with errors.Is.
var (
	// ErrDiverges means that an integral, a series, a limit or a derivative was
	// seen to have no value. It counts as a pole.
	ErrDiverges error = noValue{}
	// ErrUnsettled means that no method reached a value within its work, and
	// that more bits are unlikely to change that.
	ErrUnsettled = errors.New("no method settles on a value")
)

type noValue struct{}

func (noValue) Error() string { return "does not converge" }
func (noValue) Unwrap() error { return arith.ErrPole }

func unsettled(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrUnsettled, fmt.Sprintf(format, args...))
}
