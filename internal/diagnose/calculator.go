package diagnose

import (
	"context"
	"errors"
	"maps"
	"math"
	"math/cmplx"
	"slices"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/double"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/table"
)

// form is one formula for the function: a right one, or a pitfall.
type form struct {
	syntax.Variant
	isPitfall bool
	// projection is the re or abs that is taken last, or "". root is the body without
	// it, since a user may have made the value real in another way.
	root       syntax.Expr
	projection arith.Function
	// written puts formulas in the place of the tuned code that root calls.
	written syntax.Edits
}

func (f *Function) newForm(variant syntax.Variant, isPitfall bool) *form {
	made := &form{Variant: variant, isPitfall: isPitfall, written: syntax.Edits{}}
	made.root, made.projection = withoutProjection(variant.Def.Body)
	under := f.library.Under(variant.Def)
	for _, function := range f.library.Functions {
		if hasOwnValue(function) && slices.Contains(under, function.Def) {
			made.written[function.Def.Body] = function.Forms[0].Def.Body
		}
	}
	return made
}

func withoutProjection(e syntax.Expr) (syntax.Expr, arith.Function) {
	switch e := e.(type) {
	case *syntax.Call:
		if f := arith.Function(e.Name); e.Def == nil && (f == arith.Re || f == arith.Abs) {
			return e.Args[0], f
		}
	case *syntax.With:
		if body, projection := withoutProjection(e.Body); projection != "" {
			return &syntax.With{Span: e.Span, Body: body, Bindings: e.Bindings}, projection
		}
	}
	return e, ""
}

func project(projection arith.Function, z complex128) complex128 {
	switch projection {
	case arith.Re:
		return complex(real(z), 0)
	case arith.Abs:
		return complex(cmplx.Abs(z), 0)
	}
	return z
}

// compileForm returns the form with these edits, as a function of the arguments.
func compileForm[T any](c *caller[T], f *form, edits syntax.Edits) (*eval.Func[T], error) {
	if len(f.written) > 0 {
		all := maps.Clone(f.written)
		maps.Copy(all, edits)
		edits = all
	}
	return c.m.Program(edits).Compile(f.root, c.source.Def.Args)
}

// calculator evaluates the forms of a function in doubles.
type calculator struct {
	*caller[double.Number]
	arithmetic *double.Arithmetic
	forms      []*form
	plain      []*eval.Func[double.Number] // for each form
	regions    []*eval.Func[double.Number]
	// roundedArguments makes each argument uncertain in its last digit.
	roundedArguments bool
}

// mostTerms bounds one evaluation in doubles.
const mostTerms = 2_000_000

func (f *Function) newCalculator(ctx context.Context) *calculator {
	c := &calculator{arithmetic: new(double.Arithmetic)}
	m := eval.New(ctx, f.library, c.arithmetic)
	m.MaxWork = mostTerms
	c.caller = newCaller(f, m, c.read)
	variants := f.source.Forms
	if len(variants) == 0 {
		variants = []syntax.Variant{{Def: f.source.Def}}
	}
	for _, variant := range variants {
		form := f.newForm(variant, false)
		if plain, err := compileForm(c.caller, form, nil); err == nil {
			c.forms, c.plain = append(c.forms, form), append(c.plain, plain)
		}
	}
	for _, condition := range f.regionConditions() {
		if compiled, err := m.Program(nil).Compile(condition, f.source.Def.Args); err == nil {
			c.regions = append(c.regions, compiled)
		}
	}
	return c
}

func (f *Function) regionConditions() (conditions []syntax.Expr) {
	for _, clause := range f.source.Domain {
		conditions = append(conditions, clause.Conditions...)
	}
	return conditions
}

// roundedDigits is the least number of digits that suggests a rounded argument.
const roundedDigits = 5

func (c *calculator) read(n table.Number) eval.Value[double.Number] {
	z := n.Value.Complex128()
	if whole := math.Trunc(real(z)); z == complex(whole, 0) && math.Abs(whole) < math.MaxInt32 {
		return c.m.Int(int64(whole))
	}
	x := double.Rounded(z)
	if c.roundedArguments && n.Digits >= roundedDigits {
		x.Noise += math.Pow10(n.Last) / 2
	}
	return eval.Scalar(x)
}

// region returns which conditions of the domain's regions hold at a row.
func (c *calculator) region(row table.Row) (pattern []bool) {
	if arguments, err := c.arguments(row); err == nil {
		for _, condition := range c.regions {
			holds, _ := condition.Holds(arguments...)
			pattern = append(pattern, holds)
		}
	}
	return pattern
}

// isPreferred reports whether a row meets the function's wishes for its points.
func (c *calculator) isPreferred(row table.Row) (bool, error) {
	for _, wish := range c.source.Prefer {
		condition, err := c.m.Program(nil).CompileDef(wish.Def)
		if err != nil {
			return false, err
		}
		arguments, err := c.arguments(row)
		if err != nil {
			return false, err
		}
		if holds, err := condition.Holds(arguments...); !holds {
			return false, err
		}
	}
	return true, nil
}

func isFinite(z complex128) bool { return !cmplx.IsInf(z) && !cmplx.IsNaN(z) }

// isWellConditioned reports whether the first form keeps most digits of a double at
// a row and, if it must, stays real there.
func (c *calculator) isWellConditioned(row table.Row, mustBeReal bool) bool {
	arguments, err := c.arguments(row)
	if err != nil || len(c.plain) == 0 {
		return false
	}
	x, err := c.plain[0].Number(arguments...)
	most := wellConditioned
	if c.isApproximated {
		most = methodError
	}
	isReal := imag(x.Value) == 0 && !x.TurnedComplex
	return err == nil && x.IsInRange() && x.Noise <= most*cmplx.Abs(x.Value) && (isReal || !mustBeReal)
}

// noiseMargin allows for another order of the same operations.
const noiseMargin = 8

// methodError is allowed to a program's integral, series or limit. It is the
// root of a double's precision, the default tolerance of the common quadratures.
const methodError = 0x1p-26

// noise returns how far a right program in doubles may be off at a row whose
// value has that size, whichever form it follows.
func (c *calculator) noise(row table.Row, size float64) (worst float64) {
	arguments, err := c.arguments(row)
	if err != nil {
		return 0
	}
	for _, plain := range c.plain {
		before := c.arithmetic.Operations
		x, err := plain.Number(arguments...)
		_, tooLong := errors.AsType[*limit.Error](err)
		switch {
		case tooLong:
			worst = max(worst, mostTerms*double.Roundoff*size)
		case err != nil:
		case x.IsInRange():
			worst = max(worst, x.Noise)
		default:
			// The products left the range of a double. A program can avoid that,
			// but not a rounding for each operation.
			worst = max(worst, float64(c.arithmetic.Operations-before)*double.Roundoff*size)
		}
	}
	if c.isApproximated {
		return max(noiseMargin*worst, methodError*size)
	}
	return noiseMargin * worst
}
