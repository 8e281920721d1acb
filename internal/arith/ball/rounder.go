package ball

import "github.com/formcheck/formcheck/bigmath"

// Rounder is an arithmetic of balls: Arithmetic, or one that wraps it to count
// or to watch its operations. Code that needs balls asks for this.
type Rounder interface {
	Precision() bigmath.Precision
	Round(bigmath.Number) bigmath.Number
}
