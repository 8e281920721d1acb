package document

import (
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/notation"
)

// solutions solves a plain equation for each variable that stands in it once, so
// that p + q = 1 can be put into a later step. A root is the positive one.
func solutions(r *reading) (definitions []*definition) {
	const mostVariables = 8
	if r.Has&^notation.Decimal != 0 || r.functions != nil || r.Givens != nil || len(r.Variables) > mostVariables {
		return nil
	}
	var sides [2]syntax.Expr
	for k := range sides {
		var err error
		sides[k], err = syntax.ParseExpr(&syntax.Source{Text: r.Sides[k].Text})
		if err != nil {
			return nil
		}
	}
	for _, name := range r.Variables {
		if among(name, "e i pi") {
			continue // which other formulas take for constants
		}
		own, other := sides[0], sides[1]
		if occurrences(name, other) > 0 {
			own, other = other, own
		}
		if _, isAlone := own.(*syntax.Name); isAlone || occurrences(name, own) != 1 || occurrences(name, other) > 0 {
			continue
		}
		if value := solved(name, own, other); value != nil {
			uses := slices.DeleteFunc(slices.Clone(r.Variables), func(other string) bool { return other == name })
			definitions = append(definitions, &definition{name: name, body: syntax.Format(value), uses: uses, has: r.Has, isInferred: true})
		}
	}
	return definitions
}

func occurrences(name string, e syntax.Expr) (count int) {
	for node := range syntax.Walk(e) {
		if use, ok := node.(*syntax.Name); ok && use.Name == name {
			count++
		}
	}
	return count
}

// solved undoes the operations of e, which equals value, down to the name. It
// returns nil at one that it cannot undo.
func solved(name string, e, value syntax.Expr) syntax.Expr {
	binary := func(x syntax.Expr, op syntax.Op, y syntax.Expr) syntax.Expr {
		return &syntax.Binary{Op: op, X: x, Y: y}
	}
	call := func(function string, x syntax.Expr) syntax.Expr {
		return &syntax.Call{Name: function, Args: []syntax.Expr{x}}
	}
	switch e := e.(type) {
	case *syntax.Name:
		return value
	case *syntax.Unary:
		return solved(name, e.X, &syntax.Unary{Op: e.Op, X: value})
	case *syntax.Call:
		inverse := map[string]string{"exp": "log", "log": "exp", "sin": "asin", "cos": "acos", "tan": "atan", "sinh": "asinh", "cosh": "acosh", "tanh": "atanh"}[e.Name]
		switch {
		case len(e.Args) != 1:
		case e.Name == "sqrt":
			return solved(name, e.Args[0], binary(value, syntax.Pow, syntax.Integer(e.Span, 2)))
		case inverse != "":
			return solved(name, e.Args[0], call(inverse, value))
		}
	case *syntax.Binary:
		isFirst := occurrences(name, e.X) > 0
		own, other := e.X, e.Y
		if !isFirst {
			own, other = other, own
		}
		switch {
		case e.Op == syntax.Add:
			return solved(name, own, binary(value, syntax.Sub, other))
		case e.Op == syntax.Mul:
			return solved(name, own, binary(value, syntax.Div, other))
		case e.Op == syntax.Sub && isFirst:
			return solved(name, own, binary(value, syntax.Add, other))
		case e.Op == syntax.Div && isFirst:
			return solved(name, own, binary(value, syntax.Mul, other))
		case e.Op == syntax.Sub || e.Op == syntax.Div:
			return solved(name, own, binary(other, e.Op, value))
		case e.Op == syntax.Pow && isFirst:
			return solved(name, own, binary(value, syntax.Pow, binary(syntax.Integer(e.Span, 1), syntax.Div, other)))
		case e.Op == syntax.Pow:
			return solved(name, own, binary(call("log", value), syntax.Div, call("log", other)))
		}
	}
	return nil
}
