package notation

import (
	"errors"
	"slices"

	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// readNative reads a text in the formula language. It stays as it is; its tree
// serves to write a repair in the user's spelling.
func readNative(source *syntax.Source, o Options) (reading *Reading, err error) {
	r := newReader(source, o, Formula)
	err = r.run(func() {
		c, err := parseNative(source)
		if _, alone := syntax.ParseExpr(source); err != nil && o.Expression {
			panic(alone)
		} else if err != nil {
			panic(err)
		}
		reading = r.describe(c)
		reading.Text, reading.sides, reading.steps = source.Text, c.sides, c.relations
	})
	return reading, err
}

// parseNative parses formula text, which is an expression or a chain of relations.
func parseNative(source *syntax.Source) (c chain, err error) {
	add := func(e syntax.Expr) {
		side := fromSyntax(e)
		c.sides, c.places = append(c.sides, side), append(c.places, side.at)
	}
	file, err := syntax.ParseEquation(source, nil)
	if err != nil {
		e, alone := syntax.ParseExpr(source)
		if alone != nil {
			return c, further(err, alone)
		}
		add(e)
		return c, nil
	}
	claims := file.Statements[0].Claims
	add(claims[0].Left)
	for _, claim := range claims {
		add(claim.Right)
		c.relations = append(c.relations, relationOf(string(claim.Relation)))
	}
	return c, nil
}

func relationOf(op string) Relation {
	if op == "==" {
		return Equal
	}
	return Relation(op)
}

// fromSyntax converts a tree of the formula language that is not yet bound.
func fromSyntax(e syntax.Expr) *node {
	return convert(e).placed(extent{e.Where().Start, e.Where().End})
}

func convert(e syntax.Expr) *node {
	var kids []*node
	for _, child := range syntax.Children(e) {
		kids = append(kids, fromSyntax(child))
	}
	switch e := e.(type) {
	case *syntax.Number:
		return build(numberNode, e.Text)
	case *syntax.Name:
		if e.Constant || e.Name == syntax.Inf {
			return constant(e.Name)
		}
		return variable(syntax.Format(e))
	case *syntax.Call:
		if record := function.Standard().Find(e.Name, len(kids)); record != nil && e.Module == "" {
			return call(record.Name, kids...)
		}
		return call(syntax.Format(&syntax.Name{Module: e.Module, Name: e.Name}), kids...)
	case *syntax.Index:
		return build(elementNode, "", kids...)
	case *syntax.Unary:
		return build(unaryNode, string(e.Op), kids...)
	case *syntax.Binary:
		return build(binaryNode, string(e.Op), kids...)
	case *syntax.Compare:
		var pairs []operand
		for k, op := range e.Ops {
			pairs = append(pairs, operand{"and", binary(kids[k], string(op), kids[k+1])})
		}
		return joined(pairs)
	case *syntax.List:
		return build(listNode, "", kids...)
	case *syntax.Cases:
		return build(casesNode, "", kids...)
	case *syntax.Integral:
		return build(integralNode, "", variable(e.Name), kids[1], kids[2], kids[0])
	case *syntax.Limit:
		return build(limitNode, string(e.Side), variable(e.Name), kids[1], kids[0])
	case *syntax.With:
		if len(e.Bindings) == 1 {
			return build(withNode, "", variable(e.Bindings[0].Name), kids[1], kids[0])
		}
	case *syntax.Loop:
		if n := convertLoop(e, kids); n != nil {
			return n
		}
	}
	return build(opaqueNode, "("+syntax.Format(e)+")")
}

// convertLoop returns nil for the loops that only the formula language has.
func convertLoop(e *syntax.Loop, kids []*node) *node {
	if e.Kind == syntax.Collect && len(e.Fors) > 1 || slices.ContainsFunc(e.Fors, func(f syntax.For) bool { return f.Keys != nil }) {
		return nil
	}
	n := kids[0]
	for _, clause := range slices.Backward(e.Fors) {
		over := len(kids) - len(clause.Ifs) - 1
		n, kids = loop(string(e.Kind), clause.Name, kids[over], n, kids[over+1:]...), kids[:over]
	}
	return n
}

// further returns the error that lies further into the text, or else the first.
func further(first, second error) error {
	var x, y *syntax.Error
	if errors.As(first, &x) && errors.As(second, &y) && y.Span.Start > x.Span.Start {
		return second
	}
	return first
}
