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

// Equation loads the likeliest meaning of one equation.
func Equation(in Input) (*formula.Library, error) {
	meanings, err := Meanings(in)
	if err != nil {
		return nil, err
	}
	return meanings[0].Load()
}

// Meaning is one way to read an equation, or two formulas that are to be equal.
type Meaning struct {
	ReadAs  string   // in the formula language; empty if the user wrote just that
	Choices []string // how its ambiguities are settled
	Rare    bool     // it is worth trying only if the others fail

	parts  []*notation.Reading // the equation, or the two formulas
	text   *syntax.Source
	givens []*syntax.Source

	warnings []*syntax.Error
	loaded   *formula.Library
}

// Meanings returns those of an equation in any notation, the likeliest first.
func Meanings(in Input) ([]*Meaning, error) {
	from, err := notation.Named(in.From)
	if err != nil {
		return nil, err
	}
	var givens []*syntax.Source
	for k, text := range in.Given {
		given := &syntax.Source{Name: fmt.Sprintf("given #%d", k+1), Text: text}
		read, err := notation.ReadGiven(given, notation.Options{From: from})
		if err != nil {
			return nil, err
		}
		if read != text {
			given = &syntax.Source{Name: given.Name + ", as it is read", Text: read}
		}
		givens = append(givens, given)
	}
	options := declaredBy(givens)
	options.From = from
	if in.Against != "" {
		return comparisons(in, givens, options)
	}
	source := &syntax.Source{Name: "equation", Text: in.Equation}
	var native *formula.Library
	options.Loads = func() (err error) {
		native, err = loadEquation(source, givens)
		return err
	}
	readings, err := notation.Read(source, options)
	if err != nil {
		return nil, err
	}
	var meanings []*Meaning
	for _, reading := range readings {
		if reading.From == notation.Formula {
			return []*Meaning{{ReadAs: reading.Shown(), parts: readings, text: source, givens: givens, loaded: native}}, nil
		}
		if len(reading.Sides) == 1 {
			return nil, reading.Sides[0].Span.Errorf(`this is an expression, and no claim: add "=" and a right side, or --against and a second formula`)
		}
		if k := slices.Index(reading.Relations, notation.Other); k >= 0 && reading.Has&notation.Order == 0 {
			between := syntax.Span{Source: source, Start: reading.Sides[k].Span.End, End: reading.Sides[k+1].Span.Start}
			return nil, between.Errorf("this relation has no precise meaning: write a limit, or a remainder such as O(x^2)")
		}
		meanings = append(meanings, newMeaning(givens, options, nil, reading))
	}
	return meanings, nil
}

// declaredBy returns what the givens say of names. If they are at fault, loading
// the equation will say so.
func declaredBy(givens []*syntax.Source) (o notation.Options) {
	if givens == nil {
		return o
	}
	library, err := loadEquation(&syntax.Source{Name: "equation", Text: "0 = 0"}, givens)
	if err != nil {
		return o
	}
	for _, clause := range library.Statements[0].Claims[0].Domain {
		switch {
		case !clause.Declares():
			continue
		case clause.Keys != nil:
			o.Families = append(o.Families, clause.Name)
			continue
		case clause.Kind == syntax.Element:
			o.Integers = append(o.Integers, clause.Name)
		case clause.Kind == syntax.Real && len(clause.Bounds) > 0 && !strings.ContainsAny(clause.Written(), "(["):
			o.Bounded = append(o.Bounded, clause.Name)
		}
		o.Variables = append(o.Variables, clause.Name)
	}
	return o
}

// newMeaning joins the readings of the parts, and puts what they imply around the
// user's givens: before them where it makes an integer of a name that they only bound.
func newMeaning(givens []*syntax.Source, o notation.Options, aliases []string, parts ...*notation.Reading) *Meaning {
	m := &Meaning{parts: parts}
	var texts, implied []string
	for _, part := range parts {
		texts, m.Choices, m.Rare = append(texts, part.Side()), append(m.Choices, part.Choices...), m.Rare || part.Rare
		m.warnings = append(m.warnings, part.Warnings...)
		for _, clause := range part.Givens {
			if !slices.ContainsFunc(implied, func(known string) bool {
				return known == clause || declares(known) != "" && declares(known) == declares(clause)
			}) {
				implied = append(implied, clause)
			}
		}
	}
	if len(parts) == 1 {
		texts[0] = parts[0].Text
	}
	for _, alias := range aliases {
		name, _, _ := strings.Cut(alias, " ")
		implied = append(slices.DeleteFunc(implied, func(clause string) bool { return declares(clause) == name }), alias)
	}
	m.text = &syntax.Source{Name: readAsName, Text: strings.Join(texts, " = ")}
	m.ReadAs, m.givens = m.text.Text, slices.Clone(givens)
	for _, clause := range implied {
		source := &syntax.Source{Name: impliedName, Text: clause}
		if slices.Contains(o.Bounded, declares(clause)) {
			m.givens = slices.Insert(m.givens, 0, source)
		} else {
			m.givens = append(m.givens, source)
		}
	}
	if implied != nil {
		m.ReadAs += " where " + strings.Join(implied, ", ")
	}
	return m
}

const impliedName = "implied by the formula"

// declares returns the name that an implied clause declares, or "".
func declares(clause string) string {
	if words := strings.Fields(clause); len(words) > 1 && slices.Contains([]string{"in", "integer", "real", "complex"}, words[1]) {
		return words[0]
	}
	return ""
}

// Load returns the library of this meaning. Its errors and warnings have their
// places in the user's own text.
func (m *Meaning) Load() (library *formula.Library, err error) {
	if m.loaded != nil {
		return m.loaded, nil
	}
	library, err = loadEquation(m.text, m.givens)
	if err != nil {
		return nil, m.Locate(err)
	}
	for k, warning := range library.Warnings {
		library.Warnings[k] = m.located(warning)
	}
	library.Warnings = append(library.Warnings, m.warnings...)
	m.loaded = library
	return library, nil
}

// Locate moves an error from the text that was read to the user's own.
func (m *Meaning) Locate(err error) error {
	var placed *syntax.Error
	if errors.As(err, &placed) && m.located(placed) != placed {
		return m.located(placed)
	}
	return err
}

func (m *Meaning) located(err *syntax.Error) *syntax.Error {
	if err.Span.Source != m.text || len(m.parts) == 1 && m.parts[0].From == notation.Formula {
		return err
	}
	part, offset := m.parts[0], 0
	if second := len(part.Side()) + len(" = "); len(m.parts) > 1 && err.Span.Start >= second {
		part, offset = m.parts[1], second
	}
	if len(m.parts) > 1 && part.Side() != part.Plain() {
		offset++ // its bracket
	}
	return &syntax.Error{Span: part.Locate(err.Span.Start-offset, err.Span.End-offset), Err: err.Err}
}

// Rewrite returns the user's text with a step of the claim replaced by a repaired
// one in the formula language. It fails where that would say nothing new.
func (m *Meaning) Rewrite(step int, repaired string) (notation.Rewritten, bool) {
	if len(m.parts) == 1 && m.ReadAs != "" {
		return m.parts[0].RewriteFrom(step, repaired)
	}
	file, err := syntax.ParseEquation(&syntax.Source{Text: repaired}, nil)
	if err != nil || len(m.parts) == 1 {
		return notation.Rewritten{}, false
	}
	claim := file.Statements[0].Claims[0]
	left, inLeft := m.parts[0].Rewrite(claim.Left.Where().Written())
	right, inRight := m.parts[1].Rewrite(claim.Right.Where().Written())
	if inLeft {
		return left, m.parts[1].Says(claim.Right)
	}
	return right, inRight && m.parts[0].Says(claim.Left)
}

// loadEquation loads formula text. A name that is not given is a complex variable.
func loadEquation(equation *syntax.Source, givens []*syntax.Source) (*formula.Library, error) {
	file, err := syntax.ParseEquation(equation, givens)
	if err != nil {
		return nil, err
	}
	// Most equations call none of the paper's functions, and load without it.
	library, err := formula.Load(formula.Options{Builtins: BuiltIn.Builtins(), Open: true}, file)
	if err == nil {
		return library, nil
	}
	// Loading binds names in place, so the second try needs a fresh tree.
	file, again := syntax.ParseEquation(equation, givens)
	if again != nil {
		return nil, again
	}
	return overPaper(formula.Options{Open: true}, file)
}
