package notation

import (
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// ReadGiven returns what a text says of some variables, as clauses of the formula
// language. Text in that language stays as it is, whatever o.From says.
func ReadGiven(source *syntax.Source, o Options) (string, error) {
	_, err := syntax.ParseEquation(&syntax.Source{Text: "0 = 0"}, []*syntax.Source{source})
	if err == nil && !isForeignGiven(source.Text, o) {
		return source.Text, nil
	}
	candidates, isSure := likelyNotations(source.Text)
	if o.From != "" && o.From != Formula && !isSure {
		candidates, isSure = []Notation{o.From}, true
	}
	for k, from := range candidates {
		readings, failure := explore(source, o, from, func(r *reader) *Reading {
			r.Variables, r.Bounded = nil, nil
			r.conditions, _ = r.withFamilies(r.grammar().givens())
			return &Reading{Text: strings.Join(r.clauses(nil), ", "), style: from}
		})
		if failure == nil && readings[0].Text != "" {
			return readings[0].Text, nil
		}
		if k == 0 && isSure && err != nil && failure != nil {
			err = failure
		}
	}
	if err == nil {
		return source.Text, nil
	}
	return "", err
}

// isForeignGiven reports whether a text that parses as a given is not meant as
// one of the formula language, as Element[x, Reals] and Sqrt[x] > E are not.
func isForeignGiven(text string, o Options) bool {
	candidates, isSure := likelyNotations(text)
	return isSure && candidates[0] != Python || o.From == Fortran && text != strings.ToLower(text)
}
