package subject

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/notation"
)

// Formula is an expression in any notation, taken as a function of its variables.
type Formula struct {
	Library  *formula.Library
	Function *syntax.Function
	ReadAs   string // the definition of Function, in the formula language
	// TakenAsReal lists the variables that nothing was said of. A program mostly
	// computes with real numbers, so they are not complex as those of a claim are.
	TakenAsReal []string
	Warnings    []string

	reading *notation.Reading
	body    syntax.Expr
}

// formulaName names the function in reports.
const formulaName = "f"

// ReadFormula reads the likeliest meaning of in.Equation, which is an expression
// or a definition such as "E(q) = …".
func ReadFormula(in Input) (*Formula, error) {
	if strings.TrimSpace(in.Equation) == "" {
		return nil, errors.New("the formula is empty")
	}
	// Loading the claim that it is 0 binds its names and completes its domain.
	in.Against = "0"
	meanings, err := Meanings(in)
	if err != nil {
		return nil, err
	}
	meaning := meanings[0]
	library, err := meaning.Load()
	if err != nil {
		return nil, err
	}
	claim := library.Statements[0].Claims[0]
	f := &Formula{Library: library, reading: meaning.parts[0], body: claim.Left}
	f.define(claim)
	if f.Function.Def.Args == nil {
		return nil, f.reading.Sides[0].Span.Errorf("this has no variable, and so no table: eval gives its value")
	}
	f.ReadAs = f.Function.Def.Head() + " = " + syntax.Format(f.Function.Def.Body)
	for _, warning := range library.Warnings {
		f.Warnings = append(f.Warnings, warning.Error())
	}
	if len(meanings) > 1 && !meanings[1].Rare {
		f.Warnings = append(f.Warnings, fmt.Sprintf("the formula has several readings, and in the one taken %s", strings.Join(meaning.Choices, "; ")))
	}
	return f, nil
}

// define makes the free variables of the claim's domain the arguments. A name that
// is given a value is none, and is set around the body.
func (f *Formula) define(claim *syntax.Claim) {
	def := &syntax.Def{Span: f.body.Where(), Name: formulaName, Body: f.body}
	f.Function = &syntax.Function{Span: def.Span, Def: def, Domain: slices.Clone(claim.Domain)}
	for k, clause := range claim.Domain {
		if clause.Kind == syntax.Complex && (clause.Source == def.Source || clause.Source.Name == impliedName) {
			f.Function.Domain[k].Kind, f.TakenAsReal = syntax.Real, append(f.TakenAsReal, clause.Name)
		}
		if clause.Declares() && clause.Kind != syntax.Let {
			def.Args = append(def.Args, clause.Name)
		}
	}
	for _, clause := range slices.Backward(claim.Domain) {
		if clause.Kind == syntax.Let {
			binding := syntax.Binding{Span: clause.Span, Name: clause.Name, Value: clause.Expr}
			def.Body = &syntax.With{Span: def.Span, Body: def.Body, Bindings: []syntax.Binding{binding}}
		}
	}
}

// Respell returns the user's own text, and that text with the edits made in its
// notation. It fails for edits that the text does not show.
func (f *Formula) Respell(edits syntax.Edits) (plain, edited string, ok bool) {
	rewritten, ok := f.reading.Rewrite(syntax.Printer{Edits: edits}.Format(f.body))
	return f.reading.Sides[0].Span.Source.Text, rewritten.Text, ok
}
