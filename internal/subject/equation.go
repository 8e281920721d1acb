package subject

import (
	"fmt"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// Equation loads one equation. A name that is not given is a complex variable.
func Equation(in Input) (*formula.Library, error) {
	var sources []*syntax.Source
	for k, given := range in.Given {
		sources = append(sources, &syntax.Source{Name: fmt.Sprintf("given #%d", k+1), Text: given})
	}
	parse := func() (*syntax.File, error) {
		return syntax.ParseEquation(&syntax.Source{Name: "equation", Text: in.Equation}, sources)
	}
	file, err := parse()
	if err != nil {
		return nil, err
	}
	// Most equations call none of the paper's functions, and load without it.
	if library, err := formula.Load(formula.Options{Builtins: BuiltIn.Builtins(), Open: true}, file); err == nil {
		return library, nil
	}
	// Loading binds names in place, so the second try needs a fresh tree.
	if file, err = parse(); err != nil {
		return nil, err
	}
	return overPaper(formula.Options{Open: true}, file)
}

// Expression parses a text without variables and binds it in library. The name
// stands for the text in errors.
func Expression(library *formula.Library, name, text string) (syntax.Expr, error) {
	e, err := syntax.ParseExpr(&syntax.Source{Name: name, Text: text})
	if err != nil {
		return nil, err
	}
	return e, library.Bind(e)
}

// Standalone is Expression in the paper's library, or in its shortcuts if they
// are enough for the text.
func Standalone(name, text string) (library *formula.Library, e syntax.Expr, err error) {
	for _, load := range []func() (*formula.Library, error){loadShortcuts, Paper} {
		if library, err = load(); err != nil {
			return nil, nil, err
		}
		if e, err = Expression(library, name, text); err == nil {
			break
		}
	}
	return library, e, err
}
