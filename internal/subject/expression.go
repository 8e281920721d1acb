package subject

import (
	"errors"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/notation"
)

// Expression parses a text without variables and binds it in library. The name
// stands for the text in errors.
func Expression(library *formula.Library, name, text string) (syntax.Expr, error) {
	return bound(library, &syntax.Source{Name: name, Text: text})
}

func bound(library *formula.Library, source *syntax.Source) (syntax.Expr, error) {
	e, err := syntax.ParseExpr(source)
	if err != nil {
		return nil, err
	}
	return e, library.Bind(e)
}

// Value is an expression without variables, in any notation, and what it is bound in.
type Value struct {
	Library *formula.Library
	Expr    syntax.Expr

	// Readings are those of its text. It has the first.
	Readings []*notation.Reading
}

// Standalone reads and binds a value in library. If that is nil it takes the
// paper's, or its shortcuts if they are enough for the text.
func Standalone(library *formula.Library, source *syntax.Source, from string) (*Value, error) {
	v := &Value{}
	o := notation.Options{Expression: true, Loads: func() error { return v.bind(library, source) }}
	var err error
	o.From, err = notation.Named(from)
	if err != nil {
		return nil, err
	}
	if library != nil {
		for _, file := range library.Files {
			for _, def := range file.Defs {
				o.Functions = append(o.Functions, notation.Function{Name: def.Name, Args: len(def.Args)})
			}
		}
	}
	v.Readings, err = notation.Read(source, o)
	if err != nil {
		return nil, err
	}
	reading := v.Readings[0]
	switch {
	case reading.From == notation.Formula:
		return v, v.bind(library, source)
	case reading.Has&notation.PlusMinus != 0:
		return nil, reading.Sides[0].Span.Errorf("with ± this has two values: write the one that is wanted")
	}
	// A variable named like a constant must stay a variable, and so without a value.
	if len(reading.Variables) > 0 && library == nil {
		return nil, reading.Where(reading.Variables[0]).Errorf("%s has no value", reading.Variables[0])
	}
	return v, v.Locate(v.bind(library, &syntax.Source{Name: readAsName, Text: reading.Text}))
}

const readAsName = "read as"

func (v *Value) bind(library *formula.Library, source *syntax.Source) (err error) {
	loaders := []func() (*formula.Library, error){loadShortcuts, Paper}
	if library != nil {
		loaders = []func() (*formula.Library, error){func() (*formula.Library, error) { return library, nil }}
	}
	for _, load := range loaders {
		v.Library, err = load()
		if err != nil {
			return err
		}
		v.Expr, err = bound(v.Library, source)
		if err == nil {
			break
		}
	}
	return err
}

// Locate moves an error from the text that was read to the user's own.
func (v *Value) Locate(err error) error {
	var placed *syntax.Error
	if errors.As(err, &placed) && placed.Span.Source.Name == readAsName {
		return &syntax.Error{Span: v.Readings[0].Locate(placed.Span.Start, placed.Span.End), Err: placed.Err}
	}
	return err
}
