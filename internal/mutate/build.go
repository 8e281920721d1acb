package mutate

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// The constructors give each new node the span of the node that is edited.

func (c cursor) op(x syntax.Expr, op syntax.Op, y syntax.Expr) syntax.Expr {
	return &syntax.Binary{Span: c.node.Where(), Op: op, X: x, Y: y}
}

func (c cursor) int(n int64) syntax.Expr { return syntax.Integer(c.node.Where(), n) }

func (c cursor) minus(x syntax.Expr) syntax.Expr {
	return &syntax.Unary{Span: c.node.Where(), Op: syntax.Sub, X: x}
}

func (c cursor) apply(function string, x syntax.Expr) syntax.Expr {
	return &syntax.Call{Span: c.node.Where(), Name: function, Args: []syntax.Expr{x}}
}

func (c cursor) read(name string) syntax.Expr { return &syntax.Name{Span: c.node.Where(), Name: name} }

func (c cursor) constant(name string) syntax.Expr {
	return &syntax.Name{Span: c.node.Where(), Name: name, Constant: true}
}

func (c cursor) relate(x syntax.Expr, op syntax.Op, y syntax.Expr) syntax.Expr {
	return &syntax.Compare{Span: c.node.Where(), Operands: []syntax.Expr{x, y}, Ops: []syntax.Op{op}}
}

// shifted returns x + by, folded into a literal that x is or ends in.
func (c cursor) shifted(x syntax.Expr, by int64) syntax.Expr {
	if n, ok := literal(x); ok {
		return c.int(n + by)
	}
	if sum, ok := asOp(x, syntax.Add, syntax.Sub); ok {
		if n, ok := literal(sum.Y); ok {
			if sum.Op == syntax.Sub {
				n = -n
			}
			x, by = sum.X, by+n
		}
	}
	switch {
	case by == 0:
		return x
	case by < 0:
		return c.op(x, syntax.Sub, c.int(-by))
	}
	return c.op(x, syntax.Add, c.int(by))
}

// literal returns the value of a small integer that is written out.
func literal(e syntax.Expr) (int64, bool) {
	number, ok := e.(*syntax.Number)
	if !ok || !number.Value.IsInt() || number.Value.Num().Cmp(big.NewInt(1<<40)) > 0 {
		return 0, false
	}
	return number.Value.Num().Int64(), true
}

func isLiteral(e syntax.Expr, n int64) bool {
	value, ok := literal(e)
	return ok && value == n
}

func asOp(e syntax.Expr, ops ...syntax.Op) (*syntax.Binary, bool) {
	binary, ok := e.(*syntax.Binary)
	return binary, ok && slices.Contains(ops, binary.Op)
}

func isOp(e syntax.Expr, ops ...syntax.Op) bool {
	_, ok := asOp(e, ops...)
	return ok
}

func isNegation(e syntax.Expr) bool {
	unary, ok := e.(*syntax.Unary)
	return ok && unary.Op == syntax.Sub
}

func without[T any](items []T, k int) []T { return slices.Delete(slices.Clone(items), k, k+1) }

// outline returns the shape of e without its names. A detailed outline keeps
// the literals, the operators and the functions.
func outline(e syntax.Expr, detailed bool) string {
	var text strings.Builder
	for node := range syntax.Walk(e) {
		fmt.Fprint(&text, len(syntax.Children(node)), " ")
		switch node := node.(type) {
		case *syntax.Number:
			if detailed {
				text.WriteString("#" + node.Text)
			}
		case *syntax.Name:
			if detailed && node.Constant {
				text.WriteString(node.Name)
			}
		case *syntax.Call:
			text.WriteString("()")
			if detailed {
				text.WriteString(node.Name)
			}
		case *syntax.Binary:
			if detailed || node.Op != syntax.Add && node.Op != syntax.Sub {
				text.WriteString(string(node.Op))
			}
		case *syntax.Loop:
			text.WriteString(string(node.Kind))
		case *syntax.Integral:
			text.WriteString("integral")
		case *syntax.Limit:
			text.WriteString("limit")
		}
	}
	return text.String()
}
