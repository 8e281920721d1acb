package proofs

import (
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/formcheck/formcheck/identities"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/subject"
	"github.com/formcheck/formcheck/internal/trial"
)

func explained(t *testing.T, equation string, given ...string) Claim {
	t.Helper()
	certificate, err := Run(t.Context(), Subject{Equation: equation, Given: given}, Options{Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return certificate.Results[0].Claims[0]
}

func TestMisreadNamesAreRepaired(t *testing.T) {
	for equation, want := range map[string]string{
		"(a + b)^2 = a^2 + 2ab + b^2": "(a + b)^2 = a^2 + 2*(a*b) + b^2",
		"E^(ix) = cos(x) + i sin(x)":  "e^(i*x) = cos(x) + i*sin(x)",
	} {
		if repairs := explained(t, equation).Repairs; len(repairs) == 0 || repairs[0].Formula != want {
			t.Errorf("%s: the repairs are %v, want %s first", equation, repairs, want)
		}
	}
}

func TestNoRegionHoldsTheWitness(t *testing.T) {
	if regions := explained(t, "binomial(3*x + 10, -2) = 0").HoldsWhere; slices.Contains(regions, "re(x) < 0") || !slices.Contains(regions, "re(x) > 0") {
		t.Errorf("a claim that fails at x = -4 is said to hold if %q", regions)
	}
}

func TestASearchEndsWithItsBudget(t *testing.T) {
	library, err := subject.Input{Equation: "x = x + 1"}.Load()
	if err != nil {
		t.Fatal(err)
	}
	r, err := newRun(t.Context(), library, Subject{Equation: "x = x + 1"}, Options{Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	claim := library.Statements[0].Claims[0]
	outcome, err := r.runner.Try(inside(claim, trial.Refute))
	if err != nil {
		t.Fatal(err)
	}
	for budget, want := range map[int64]bool{0: false, searchBudget: true} {
		s := r.newSearch(outcome.Witness)
		s.meter = trial.NewMeter(budget)
		if repairs, err := s.repairs(claim); err != nil || (repairs != nil) != want {
			t.Errorf("a budget of %d gives the repairs %v and the error %v", budget, repairs, err)
		}
	}
}

func TestAFractionInARangeIsExplained(t *testing.T) {
	_, err := Run(t.Context(), Subject{Equation: "mod(n, 2) = 0"}, Options{Seed: 1})
	if err == nil || !strings.Contains(err.Error(), "as in n integer") {
		t.Errorf("the error is %v", err)
	}
}

// BenchmarkRepairOfThePapersMisprints hides each correction in turn, and reports
// for how many the search finds an edit that makes the claim true.
func BenchmarkRepairOfThePapersMisprints(b *testing.B) {
	paper, err := subject.Paper()
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		marks, repaired := 0, 0
		for _, statement := range paper.Statements {
			for _, mark := range formula.Misprints(statement) {
				repairs := repairsWithout(b, statement.ID, mark)
				marks++
				if repairs != nil {
					repaired++
					b.Logf("(%s) is repaired: in %s, %s", statement.ID, repairs[0].In, repairs[0].Text)
				} else {
					b.Logf("(%s) is not repaired", statement.ID)
				}
			}
		}
		b.ReportMetric(float64(marks), "misprints")
		b.ReportMetric(float64(repaired), "repaired")
	}
}

func repairsWithout(b *testing.B, id string, mark *syntax.Misprint) []Edit {
	must := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	names, err := fs.Glob(identities.Sources(), "*.fc")
	must(err)
	folder := fstest.MapFS{}
	for _, name := range names {
		data, err := fs.ReadFile(identities.Sources(), name)
		must(err)
		if name == mark.Source.Name {
			data = slices.Concat(data[:mark.Start], []byte("("+syntax.Format(mark.Printed)+")"), data[mark.End:])
		}
		folder[name] = &fstest.MapFile{Data: data}
	}
	files, err := syntax.ParseFiles(folder)
	must(err)
	library, err := formula.Load(formula.Options{Builtins: subject.BuiltIn.Builtins()}, files...)
	must(err)
	r, err := newRun(b.Context(), library, Subject{}, Options{Seed: 1})
	must(err)
	statement, err := library.Statement(id)
	must(err)
	for _, claim := range r.judges(statement) {
		if outcome, err := r.runner.Try(inside(claim, trial.Refute)); err == nil && outcome.Status == trial.Refuted {
			repairs, err := r.newSearch(outcome.Witness).repairs(claim)
			must(err)
			return repairs
		}
	}
	b.Fatalf("(%s) does not fail as printed", id)
	return nil
}
