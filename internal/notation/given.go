package notation

import (
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// ReadGiven returns what a text says of some variables, as clauses of the formula
// language. Text in that language stays as it is, whatever o.From says.
func ReadGiven(source *syntax.Source, o Options) (string, error) {
	_, err := syntax.ParseEquation(&syntax.Source{Text: "0 = 0"}, []*syntax.Source{source})
	candidates, marked := []Notation{Text, Python}, markedAs(source.Text)
	switch {
	case marked != "":
		candidates = []Notation{marked}
	case err == nil:
		return source.Text, nil
	case o.From != "" && o.From != Formula:
		candidates = []Notation{o.From, Text}
	}
	o.From, o.Variables, o.Bounded = "", nil, nil
	for _, from := range candidates {
		readings, failure := explore(source, o, from, func(r *reader) *Reading {
			r.conditions, _ = r.withFamilies(r.grammar().givens())
			r.least = nil
			return &Reading{Text: strings.Join(r.clauses(nil), ", "), style: from, isForeign: r.isForeign}
		})
		switch {
		case failure == nil && readings[0].Text != "" && (err != nil || readings[0].isForeign):
			return readings[0].Text, nil
		case failure != nil && err != nil && marked != "":
			return "", failure
		}
	}
	return source.Text, err
}
