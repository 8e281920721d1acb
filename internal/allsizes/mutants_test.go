package allsizes_test

import (
	"flag"
	"reflect"
	"slices"
	"testing"

	"github.com/formcheck/formcheck/internal/allsizes"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/mutate"
	"github.com/formcheck/formcheck/internal/subject"
	"github.com/formcheck/formcheck/internal/summation"
	"github.com/formcheck/formcheck/internal/trial"
)

var every = flag.Int("every", 0, "try each so many mutants and random claims; 1 tries all")

// stride returns how many cases a test passes over for each that it tries.
func stride(quick, thorough int) int {
	switch {
	case *every > 0:
		return *every
	case long:
		return thorough
	}
	return quick
}

// slot returns the field below root that holds node, or nil.
func slot(root *syntax.Expr, node syntax.Expr) *syntax.Expr {
	if *root == node {
		return root
	}
	var search func(v reflect.Value) *syntax.Expr
	search = func(v reflect.Value) (found *syntax.Expr) {
		switch v.Kind() {
		case reflect.Interface:
			if !v.IsNil() {
				return slot(v.Addr().Interface().(*syntax.Expr), node)
			}
		case reflect.Struct:
			for k := 0; k < v.NumField() && found == nil; k++ {
				found = search(v.Field(k))
			}
		case reflect.Slice:
			for k := 0; k < v.Len() && found == nil; k++ {
				found = search(v.Index(k))
			}
		}
		return found
	}
	return search(reflect.ValueOf(*root).Elem())
}

type tally struct{ seen, tried, proved int }

// mutants puts slips into a claim and its own definitions, one at a time. The
// trials must refute none that the kernel proves.
func (n *tally) mutants(t *testing.T, library *formula.Library, claim *syntax.Claim, prover *allsizes.Prover, stride int) {
	var variables []string
	for _, clause := range claim.Domain {
		if clause.Declares() {
			variables = append(variables, clause.Name)
		}
	}
	try := func(root *syntax.Expr, variables []string, def *syntax.Def) {
		isUntouched := func(lemma *syntax.Claim) bool {
			return lemma != claim && !slices.Contains(library.UnderClaim(lemma), def)
		}
		for _, slip := range mutate.Slips(library, *root, variables) {
			n.seen++
			if n.seen%stride != 0 {
				continue
			}
			if _, err := prover.Prove(t.Context(), claim); err != nil {
				t.Fatalf("(%s): %v", claim.ID, err)
			}
			place, words := slot(root, slip.Node), slip.String()
			*place = slip.Replacement
			n.tried++
			if _, err := prover.Keeping(isUntouched).Prove(t.Context(), claim); err == nil {
				n.proved++
				if status, err := tried(library, claim); status == trial.Refuted || err != nil {
					t.Errorf("(%s) %s = %s is proved where %s, but the trials say %v, %v", claim.ID, syntax.Format(claim.Left), syntax.Format(claim.Right), words, status, err)
				}
			}
			*place = slip.Node
		}
	}
	try(&claim.Left, variables, nil)
	try(&claim.Right, variables, nil)
	for _, def := range library.UnderSides(claim) {
		if slices.ContainsFunc(library.Files, func(file *syntax.File) bool { return file.Source == def.Source }) {
			try(&def.Body, mutate.Variables(def), def)
		}
	}
}

func (n *tally) report(t *testing.T) {
	t.Logf("%d of %d mutants tried, and %d of them proved", n.tried, n.seen, n.proved)
	if n.tried-n.proved < n.tried/2 || n.tried == 0 {
		t.Error("too few mutants were refused for the test to mean anything")
	}
}

func TestRefutedMutantsOfThePaperAreRefused(t *testing.T) {
	// A copy of its own, since the test edits it.
	files, err := syntax.ParseFiles(subject.BuiltIn.Sources)
	if err != nil {
		t.Fatal(err)
	}
	library, err := formula.Load(formula.Options{Builtins: subject.BuiltIn.Builtins()}, files...)
	if err != nil {
		t.Fatal(err)
	}
	var n tally
	prover := allsizes.New(library, nil)
	for _, statement := range library.Statements {
		for _, claim := range statement.Claims {
			if provedDisplays[statement.ID] == "" {
				continue
			}
			t.Run(claim.ID, func(t *testing.T) {
				n.mutants(t, library, claim, prover, stride(701, 101))
			})
		}
	}
	n.report(t)
}

func TestRefutedMutantsOfSumsAreRefused(t *testing.T) {
	var n tally
	for _, row := range rows(t, "proved.txt") {
		library, claim := load(t, row)
		n.mutants(t, library, claim, allsizes.New(library, summation.Search{}), stride(601, 71))
	}
	n.report(t)
}
