package syntax

// Integral is that of Body over Name, along the straight path between the ends.
type Integral struct {
	Span
	Body     Expr
	Name     string
	From, To Expr // either may be infinite
}

// Limit is that of Body as Name tends to To, which may be infinite.
type Limit struct {
	Span
	Body Expr
	Name string
	To   Expr
	Side Op // Greater from above, Less from below, or "" from both sides
}

// Diff names the derivative. It is a Call and no node of its own, because a file
// may define a diff for itself. Loading checks that the second argument of the
// built-in one is a variable; the third, if there is one, is the order.
const Diff = "diff"

// IsDerivative reports whether a loaded call is the built-in diff.
func (e *Call) IsDerivative() bool { return e.Def == nil && e.Name == Diff }

// Inf is the name of the constant that stands for a missing end.
const Inf = "inf"

// Infinite returns inf for a positive sign, and -inf for a negative one.
func Infinite(at Span, sign int) Expr {
	if sign < 0 {
		return &Unary{at, Sub, Infinite(at, 1)}
	}
	return &Name{Span: at, Name: Inf, Constant: true}
}

// Infinity returns +1 if the loaded e is inf, -1 if it is -inf, and otherwise 0.
func Infinity(e Expr) int {
	switch e := e.(type) {
	case *Name:
		if e.Constant && e.Name == Inf {
			return 1
		}
	case *Unary:
		if e.Op == Sub {
			return -Infinity(e.X)
		}
	}
	return 0
}

// IsUnbounded reports whether e is a range with an infinite end.
func IsUnbounded(e Expr) bool {
	span, ok := e.(*Binary)
	return ok && span.Op == Range && (Infinity(span.X) != 0 || Infinity(span.Y) != 0)
}
