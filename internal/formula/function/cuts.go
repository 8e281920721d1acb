package function

import (
	"fmt"

	"github.com/formcheck/formcheck/bigmath"
)

// avoidsLeftCut reports whether z keeps clear of the real numbers up to 0.
func avoidsLeftCut(z bigmath.Number) bool {
	sign, _ := z.Sign()
	return sign > 0 || !z.Im().ContainsZero()
}

// avoidsRightCut reports whether z keeps clear of the real numbers from 1 on.
func avoidsRightCut(z bigmath.Number) bool {
	const bits = bigmath.Precision(64)
	return avoidsLeftCut(bits.Sub(bigmath.Int(1), z))
}

// cutOnTheLeft is Record.Analytic for a function that has the cut of log z in its
// last argument, and is meromorphic in the others.
func cutOnTheLeft(args []bigmath.Number, k int) bool {
	return k < len(args)-1 || avoidsLeftCut(args[k])
}

// cutOnTheRight is cutOnTheLeft for the cut of log(1 − z).
func cutOnTheRight(args []bigmath.Number, k int) bool {
	return k < len(args)-1 || avoidsRightCut(args[k])
}

// isExactInteger reports whether x is an integer, and not merely a ball around one.
func isExactInteger(x bigmath.Number) bool {
	re, _, isExact := x.Rat()
	return isExact && x.IsReal() && re.IsInt()
}

// derivativeOrder returns the argument of a function that counts its derivatives.
func derivativeOrder(name string, x bigmath.Number) (int, error) {
	// A larger order is past a limit of every kernel.
	const largest = 1 << 30
	if !isExactInteger(x) {
		return 0, fmt.Errorf("the order in %s must be an integer, but is %s", name, x.Text(6))
	}
	re, _, _ := x.Rat()
	switch {
	case re.Sign() < 0:
		return 0, bigmath.ErrPole
	case re.Num().BitLen() > 30:
		return largest, nil
	}
	return int(re.Num().Int64()), nil
}
