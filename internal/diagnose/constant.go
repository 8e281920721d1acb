package diagnose

import (
	"context"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/table"
)

const (
	// constantBits are enough to tell that a constant has a value, and what a double makes of it.
	constantBits = 128
	// constantWork keeps a cell from hiding a long calculation.
	constantWork = 1000
)

// readConstant reads a cell that is a formula without variables, such as pi/3.
func (f *Function) readConstant(text string) (table.Number, bool) {
	e, err := syntax.ParseExpr(&syntax.Source{Name: "cell", Text: text})
	if err != nil || f.library.Bind(e) != nil {
		return table.Number{}, false
	}
	x, err := f.encloseConstant(context.Background(), e, constantBits)
	if x.IsExact() {
		return table.Exactly(x), err == nil
	}
	return table.Number{Value: x, Finite: true, Constant: e}, err == nil
}

func (f *Function) encloseConstant(ctx context.Context, e syntax.Expr, bits uint) (bigmath.Number, error) {
	m := eval.New(ctx, f.library, ball.New(bits))
	m.MaxWork = constantWork
	constant, err := m.Program(nil).Compile(e, nil)
	if err != nil {
		return bigmath.Number{}, err
	}
	return constant.Number()
}
