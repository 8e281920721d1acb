package export

import (
	"fmt"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// construct calls the runtime's method for an integral, a limit or their like,
// with the body as a function of the variable.
func (p printer) construct(at syntax.Span, method, variable string, body syntax.Expr, args ...string) code {
	if p.lambda == "" {
		panic(at.Errorf("it needs a function that %s lacks (%s)", p.title, method))
	}
	inner, identifier := p.declare(variable)
	function := fmt.Sprintf(p.lambda, identifier, inner.expr(body).text)
	return p.builtin(at, method, append([]string{function}, args...)...)
}

func (p printer) derivative(e *syntax.Call) code {
	variable, order := e.Args[1].(*syntax.Name), "1"
	if len(e.Args) == 3 {
		order = p.expr(e.Args[2]).text
	}
	return p.construct(e.Span, syntax.Diff, variable.Name, e.Args[0], p.expr(variable).text, order)
}

// infiniteLoop takes off the outermost index of a sum or a product that has an
// infinite range somewhere.
func (p printer) infiniteLoop(e *syntax.Loop) code {
	outer, body := e.Fors[0], e.Body
	if len(e.Fors) > 1 {
		body = &syntax.Loop{Span: e.Span, Kind: e.Kind, Body: body, Fors: e.Fors[1:]}
	}
	if !syntax.IsUnbounded(outer.Over) {
		return p.loop(&syntax.Loop{Span: e.Span, Kind: e.Kind, Body: body, Fors: e.Fors[:1]})
	}
	method, neutral := "series", int64(0)
	if e.Kind == syntax.Product {
		method, neutral = "infinite_prod", 1
	}
	if outer.Ifs != nil {
		body = &syntax.Cases{Span: e.Span, If: conjunction(e.Span, outer.Ifs), Then: body, Else: syntax.Integer(e.Span, neutral)}
	}
	ends := outer.Over.(*syntax.Binary)
	return p.construct(e.Span, method, outer.Name, body, p.exprs(ends.X, ends.Y)...)
}
