package function_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/subject"
)

func count(conditions ...bool) int {
	return len(slices.DeleteFunc(conditions, func(holds bool) bool { return !holds }))
}

// lacks returns all that is missing from a record, or wrong in it.
func lacks(table *function.Table, r *function.Record) error {
	var faults []error
	need := func(holds bool, what string) {
		if !holds {
			faults = append(faults, errors.New(what))
		}
	}
	need(r.Name != "" && table.Find(r.Name, len(r.Args)) == r, "a name that no other record has")
	need(r.Doc != "", "a description")
	need(count(r.Generic, r.Ball != nil, r.Defined) == 1, "one source of its value")
	need(!r.Defined || formula.Standard(r.Name, len(r.Args)) != nil, "its definition")
	need(r.Ball == nil || r.Cost > 0, "a cost")
	need(r.Ball == nil || r.Analytic != nil || len(r.Args) == 0, "a test of where it is analytic")
	need(len(r.Derivatives) <= len(r.Args), "derivatives by its arguments alone")
	for k := range r.Derivatives {
		formula.Derivative(r, k) // panics if the rule does not load
	}
	// A paper gives the symbols of its own functions in its files.
	isPapers := function.Standard().Find(r.Name, len(r.Args)) == nil && r.Needs != ""
	need(r.Hidden || isPapers || count(r.Operator != "", r.TeX != "", r.Layout) == 1, "one way to be typeset")
	if !r.Defined && !r.Hidden && r.Needs == "" {
		need(r.Python != "", "its Python")
		need(r.Mathematica != "", "its Mathematica")
	}
	for _, template := range []string{r.TeX, r.Python, r.Julia, r.Mathematica} {
		need(!strings.Contains(template, fmt.Sprint("#", len(r.Args)+1)), "templates that have only its arguments")
	}
	for _, spelling := range r.Spellings {
		need(spelling == strings.ToLower(spelling) && table.Find(spelling, len(r.Args)) == r, "spellings of its own, in lower case")
	}
	for _, other := range r.MistakenFor {
		need(other == "" || table.Find(other, len(r.Args)) != nil, "a function "+other+" of as many arguments, to be mistaken for")
	}
	return errors.Join(faults...)
}

func TestEveryRecordIsComplete(t *testing.T) {
	table := subject.BuiltIn.Builtins()
	for _, r := range table.Records() {
		if err := lacks(table, r); err != nil {
			t.Errorf("%s lacks: %v", r.Head(), err)
		}
	}
}

func TestARecordThatLacksAPartIsNoticed(t *testing.T) {
	for want, spoil := range map[string]func(*function.Record){
		"a description":   func(r *function.Record) { r.Doc = "" },
		"its value":       func(r *function.Record) { r.Ball = nil },
		"a cost":          func(r *function.Record) { r.Cost = 0 },
		"analytic":        func(r *function.Record) { r.Analytic = nil },
		"typeset":         func(r *function.Record) { r.TeX = "" },
		"its Python":      func(r *function.Record) { r.Python = "" },
		"its Mathematica": func(r *function.Record) { r.Mathematica = "" },
		"mistaken":        func(r *function.Record) { r.MistakenFor = []string{"nothing"} },
	} {
		r := *function.Standard().Find("sinc", 1)
		r.Name = "novel"
		spoil(&r)
		table := function.Standard().With(function.Family{Records: []function.Record{r}})
		if err := lacks(table, table.Find("novel", 1)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the faults are %v, want %s", err, want)
		}
	}
}

// A stored file may have a variable of any other name.
func TestNoNewNameIsReserved(t *testing.T) {
	released := strings.Fields(`sqrt exp log sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh abs arg re im conj floor binomial
		factorial mod even odd len join sort replace matrix identity det trace transpose kron entry block
		cot sec csc coth sech csch log10 ceil sign`)
	for _, r := range function.Standard().Records() {
		if r.Reserved && !slices.Contains(released, r.Name) {
			t.Errorf("%s is reserved", r.Name)
		}
	}
}
