package subject

import (
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/notation"
)

// comparisons returns the meanings of the claim that two formulas are equal.
func comparisons(in Input, givens []*syntax.Source, o notation.Options) (meanings []*Meaning, err error) {
	sources := []*syntax.Source{{Name: "formula", Text: in.Equation}, {Name: "against", Text: in.Against}}
	var readings [2][]*notation.Reading
	for k, source := range sources {
		own := o
		if !notation.Suits(source.Text, o.From) {
			own.From = ""
		}
		own.Expression = true
		own.Loads = func() error {
			if _, err := syntax.ParseExpr(source); err != nil {
				return err
			}
			_, err := loadEquation(&syntax.Source{Name: source.Name, Text: source.Text + "\n= 0"}, givens)
			return err
		}
		readings[k], err = notation.Read(source, own)
		if err != nil {
			return nil, err
		}
		if sides := readings[k][0].Sides; len(sides) > 1 {
			return nil, sides[1].Span.Errorf("a formula is wanted here, but this is a side of a relation")
		}
	}
	for _, second := range readings[1] {
		for _, first := range readings[0] {
			aliases, warnings := matchNames(first, second, o.Variables)
			m := newMeaning(givens, o, aliases, first, second)
			m.warnings, meanings = append(m.warnings, warnings...), append(meanings, m)
		}
	}
	slices.SortStableFunc(meanings, func(x, y *Meaning) int { return notation.CompareRare(x.Rare, y.Rare) })
	return meanings, nil
}

// matchNames looks at the variables that only one of two formulas has. Those that
// differ just in spelling, as omega_0 and omega0 do, are made one by a clause. If
// each formula is left with some, they may be meant as the same, which gives a warning.
func matchNames(first, second *notation.Reading, declared []string) (aliases []string, warnings []*syntax.Error) {
	only := func(x, y *notation.Reading) []string {
		return slices.DeleteFunc(slices.Clone(x.Variables), func(name string) bool { return slices.Contains(y.Variables, name) })
	}
	left, right := only(first, second), only(second, first)
	right = slices.DeleteFunc(right, func(name string) bool {
		k := slices.IndexFunc(left, func(other string) bool { return plainSpelling(other) == plainSpelling(name) })
		isDeclared := slices.Contains(declared, name)
		if k < 0 || isDeclared && slices.Contains(declared, left[k]) {
			return isDeclared
		}
		if isDeclared {
			aliases = append(aliases, left[k]+" = "+name)
		} else {
			aliases = append(aliases, name+" = "+left[k])
		}
		left = slices.Delete(left, k, k+1)
		return true
	})
	if len(left) > 0 && len(right) > 0 {
		warnings = append(warnings, second.Sides[0].Span.Errorf("only this formula has %s, and only the first has %s: if two are the same, add --given '%s = %s'",
			strings.Join(right, ", "), strings.Join(left, ", "), right[0], left[0]))
	}
	return aliases, warnings
}

// plainSpelling returns a name without what programs leave out of it, or shorten.
func plainSpelling(name string) string {
	if rest, ok := strings.CutPrefix(name, "var"); ok && slices.Contains([]string{"epsilon", "phi", "theta", "rho"}, rest) {
		name = rest
	}
	name = strings.ReplaceAll(name, "_", "")
	if long := map[string]string{"lam": "lambda", "lamda": "lambda", "lmbda": "lambda", "eps": "epsilon"}[name]; long != "" {
		return long
	}
	return name
}
