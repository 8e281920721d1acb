package formula

import (
	"maps"
	"math/big"
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// polynomial holds, for each power of one variable, its coefficient as a formula.
// Powers may be negative.
type polynomial map[int]syntax.Expr

// maxSolvedPower bounds the powers that are multiplied out.
const maxSolvedPower = 4

// expander writes a bound formula in powers of one variable.
type expander struct {
	at       syntax.Span
	variable string
	values   map[string]syntax.Expr // of the names that are given one
	depends  func(syntax.Expr) bool // on the variable, directly or not
}

// expand returns nil if e is no such polynomial.
func (x expander) expand(e syntax.Expr) polynomial {
	if !x.depends(e) {
		return polynomial{0: e}.trimmed()
	}
	switch e := e.(type) {
	case *syntax.Name:
		if e.Name == x.variable && e.Def == nil {
			return polynomial{1: syntax.Integer(x.at, 1)}
		}
		if value := x.values[e.Name]; value != nil && e.Def == nil {
			return x.expand(value)
		}
	case *syntax.Unary:
		return x.product(polynomial{0: syntax.Integer(x.at, -1)}, x.expand(e.X))
	case *syntax.Binary:
		p := x.expand(e.X)
		switch e.Op {
		case syntax.Add, syntax.Sub:
			return x.sum(p, e.Op, x.expand(e.Y))
		case syntax.Mul:
			return x.product(p, x.expand(e.Y))
		case syntax.Div:
			return x.quotient(p, x.expand(e.Y))
		case syntax.Pow:
			return x.power(p, literal(e.Y))
		}
	}
	return nil
}

func (p polynomial) trimmed() polynomial {
	maps.DeleteFunc(p, func(_ int, c syntax.Expr) bool { return isLiteral(c, 0) })
	return p
}

func (p polynomial) powers() []int { return slices.Sorted(maps.Keys(p)) }

func (x expander) sum(p polynomial, op syntax.Op, q polynomial) polynomial {
	if p == nil || q == nil {
		return nil
	}
	total := maps.Clone(p)
	for k, c := range q {
		total[k] = x.combine(x.coefficient(p, k), op, c)
	}
	return total.trimmed()
}

func (x expander) product(p, q polynomial) polynomial {
	if p == nil || q == nil {
		return nil
	}
	total := polynomial{}
	for _, j := range p.powers() {
		for _, k := range q.powers() {
			if max(j+k, -j-k) > maxSolvedPower {
				return nil
			}
			total[j+k] = x.combine(x.coefficient(total, j+k), syntax.Add, x.combine(p[j], syntax.Mul, q[k]))
		}
	}
	return total.trimmed()
}

// quotient divides by a single term.
func (x expander) quotient(p, q polynomial) polynomial {
	if p == nil || len(q) != 1 {
		return nil
	}
	shift, result := q.powers()[0], polynomial{}
	for k, c := range p {
		result[k-shift] = x.combine(c, syntax.Div, q[shift])
	}
	return result
}

func (x expander) power(p polynomial, n *big.Rat) polynomial {
	if n == nil || !n.IsInt() || n.Num().CmpAbs(big.NewInt(maxSolvedPower)) > 0 {
		return nil
	}
	one := polynomial{0: syntax.Integer(x.at, 1)}
	result, count := one, n.Num().Int64()
	for range max(count, -count) {
		result = x.product(result, p)
	}
	if count < 0 {
		return x.quotient(one, result)
	}
	return result
}

func (x expander) coefficient(p polynomial, k int) syntax.Expr {
	if p[k] == nil {
		return syntax.Integer(x.at, 0)
	}
	return p[k]
}

// combine returns a op b, without the zeros, ones and double signs that would
// make the result hard to read.
func (x expander) combine(a syntax.Expr, op syntax.Op, b syntax.Expr) syntax.Expr {
	isSum := op == syntax.Add || op == syntax.Sub
	if folded := fold(literal(a), op, literal(b)); folded != nil && folded.IsInt() && folded.Num().IsInt64() {
		return syntax.Integer(x.at, folded.Num().Int64())
	}
	switch {
	case isSum && isLiteral(b, 0), !isSum && isLiteral(b, 1), op == syntax.Mul && isLiteral(a, 0):
		return a
	case op == syntax.Add && isLiteral(a, 0), op == syntax.Mul && (isLiteral(a, 1) || isLiteral(b, 0)):
		return b
	case op == syntax.Sub && isLiteral(a, 0), op == syntax.Mul && isLiteral(a, -1):
		return x.negative(b)
	case !isSum && isLiteral(b, -1):
		return x.negative(a)
	}
	return &syntax.Binary{Span: x.at, Op: op, X: a, Y: b}
}

func (x expander) negative(e syntax.Expr) syntax.Expr {
	if minus, ok := e.(*syntax.Unary); ok && minus.Op == syntax.Sub {
		return minus.X
	}
	if difference, ok := e.(*syntax.Binary); ok && difference.Op == syntax.Sub {
		return &syntax.Binary{Span: x.at, Op: syntax.Sub, X: difference.Y, Y: difference.X}
	}
	if isLiteral(e, 0) {
		return e
	}
	return &syntax.Unary{Span: x.at, Op: syntax.Sub, X: e}
}

func fold(a *big.Rat, op syntax.Op, b *big.Rat) *big.Rat {
	switch {
	case a == nil || b == nil:
		return nil
	case op == syntax.Add:
		return new(big.Rat).Add(a, b)
	case op == syntax.Sub:
		return new(big.Rat).Sub(a, b)
	case op == syntax.Mul:
		return new(big.Rat).Mul(a, b)
	case op == syntax.Div && b.Sign() != 0:
		return new(big.Rat).Quo(a, b)
	}
	return nil
}

// literal returns the value of a sum, product or quotient of plain numbers, and else nil.
func literal(e syntax.Expr) *big.Rat {
	switch e := e.(type) {
	case *syntax.Number:
		return e.Value
	case *syntax.Unary:
		if value := literal(e.X); value != nil && e.Op == syntax.Sub {
			return new(big.Rat).Neg(value)
		}
	case *syntax.Binary:
		return fold(literal(e.X), e.Op, literal(e.Y))
	}
	return nil
}

func isLiteral(e syntax.Expr, n int64) bool {
	value := literal(e)
	return value != nil && value.Cmp(big.NewRat(n, 1)) == 0
}
