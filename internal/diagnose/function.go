package diagnose

import (
	"errors"
	"fmt"
	"slices"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/table"
)

// valueColumn names the column that holds a function's values.
const valueColumn = "value"

// Function is a function of a library, with the columns of its arguments.
type Function struct {
	Name    string
	Columns []table.Column

	// Respell, unless nil, returns the text that a user gave the function in, without
	// and with some edits. Causes are then shown in that text.
	Respell func(syntax.Edits) (plain, edited string, ok bool)
	// RealValues asks for points at which real arithmetic is enough, if there are any.
	RealValues bool

	library *formula.Library
	source  *syntax.Function
	traits
}

// Find returns the function of that name.
func Find(library *formula.Library, name string) (*Function, error) {
	source, err := library.Function(name)
	if err != nil {
		return nil, err
	}
	return New(library, source)
}

// New returns a function whose names are bound in library.
func New(library *formula.Library, source *syntax.Function) (*Function, error) {
	name := source.Def.Name
	if len(source.Def.Args) == 0 || slices.Contains(source.Def.Args, valueColumn) {
		return nil, fmt.Errorf("a table of %s needs at least one argument, and none named %s", source.Def.Head(), valueColumn)
	}
	f := &Function{Name: name, library: library, source: source, traits: traitsOf(library, source.Def)}
	for _, arg := range source.Def.Args {
		clause := source.Domain[slices.IndexFunc(source.Domain, func(c syntax.Clause) bool { return c.Declares() && c.Name == arg })]
		f.Columns = append(f.Columns, table.Column{
			Name: arg, List: clause.Keys != nil || clause.Kind == syntax.Subset, Whole: clause.Kind != syntax.Let && holdsIntegers(clause.Expr),
			ReadConstant: f.readConstant,
		})
	}
	return f, nil
}

// Value returns the column of the function's values.
func (f *Function) Value() table.Column {
	return table.Column{Name: valueColumn, Result: true, ReadConstant: f.readConstant}
}

// WithValue returns the columns of the arguments and then that of the value.
func (f *Function) WithValue() []table.Column { return append(slices.Clip(f.Columns), f.Value()) }

// holdsIntegers reports whether e is plainly a list of integers.
func holdsIntegers(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Binary:
		return e.Op == syntax.Range
	case *syntax.Loop:
		index, isName := e.Body.(*syntax.Name)
		return isName && index.Name == e.Fors[0].Name && holdsIntegers(e.Fors[0].Over)
	}
	return false
}

// hasOwnValue reports whether the function is computed otherwise than by its
// first form.
func hasOwnValue(function *syntax.Function) bool {
	return len(function.Forms) > 0 && function.Def.Body != function.Forms[0].Def.Body
}

// withoutPlace returns the cause of a fault in a formula. For a fault at one row
// of a table, the row is the place that matters.
func withoutPlace(err error) error {
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		return fault.Err
	}
	return err
}
