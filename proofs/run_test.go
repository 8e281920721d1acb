package proofs_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/formcheck/formcheck/proofs"
)

func mustRun(t *testing.T, s proofs.Subject, options proofs.Options) *proofs.Certificate {
	t.Helper()
	certificate, err := proofs.Run(t.Context(), s, options)
	if err != nil {
		t.Fatal(err)
	}
	return certificate
}

func resultOf(t *testing.T, c *proofs.Certificate, id string) proofs.Result {
	t.Helper()
	k := slices.IndexFunc(c.Results, func(result proofs.Result) bool { return result.ID == id })
	if k < 0 {
		t.Fatalf("there is no result for %s", id)
	}
	return c.Results[k]
}

// everyVerdict has a statement for each way to a verdict.
var everyVerdict = proofs.Subject{File: "verdicts.fc", Text: `
equation slip
  def square(x) = misprint(x^3, x^2, "A cube.")
  given x complex
  claim square(x) = x*x
equation heir
  given x complex
  from slip
  claim square(2*x) = 4*x^2
equation apart
  def fourth(x) = x^4
  given x complex
  from slip
  claim fourth(x) = square(square(x))
  claim fourth(x) = x*x*x*x
equation needless-mark
  given x complex
  claim misprint(2*x, x + x) = 2*x
equation marks-that-cancel
  given x complex
  claim misprint(-x, x) = misprint(-x, x)
equation bad-correction
  given x complex
  claim misprint(x, 3*x) = 2*x
equation part
  given x real
  only x >= 0 "The root is positive."
  claim sqrt(x^2) = x
equation needless-part
  given x real
  only x > 0 "No reason."
  claim x + x = 2*x
equation wrong-part
  given x real
  only x > -1 "Too wide."
  claim sqrt(x^2) = x
equation used
  def twice(x) = 2*x
equation unused
  def thrice(x) = 3*x
equation used-by-a-failure
  def half(x) = x/3
equation earlier
  cited "It is in another paper."
equation user
  given x complex
  from earlier
  claim twice(x) = x + x
equation wrong
  given x complex
  claim 2*half(x) = x
equation follower
  given x complex
  from user, wrong
  claim 4*half(x) = 2*x
equation small-sizes
  given n in 1..30
  given x[1..n] complex
  claim prod(1 + x[k] for k in 1..n)*prod(1 - x[k] for k in 1..n) = prod(1 - x[k]^2 for k in 1..n)
`}

func TestAVerdictIsComputedAndNotDeclared(t *testing.T) {
	certificate := mustRun(t, everyVerdict, proofs.Options{Seed: 1, Points: 16})
	got := map[string]string{}
	for _, r := range certificate.Results {
		links := slices.Concat(r.Inherits, r.Affects, []string{r.SupportedBy, r.Earliest})
		got[r.ID] = strings.Join(strings.Fields(string(r.Verdict)+" "+strings.Join(links, " ")), " ")
		if needs := r.Verdict == proofs.Refuted || r.Verdict == proofs.Misprinted || r.Verdict == proofs.Restricted; needs && r.Witness == nil {
			t.Errorf("%s has no witness", r.ID)
		}
	}
	want := map[string]string{
		"slip": "misprint heir", "heir": "holds slip", "apart": "holds",
		"needless-mark": "undecided", "marks-that-cancel": "undecided", "bad-correction": "refuted",
		"part": "restricted", "needless-part": "holds", "wrong-part": "refuted",
		"used": "definition user", "unused": "undecided", "used-by-a-failure": "undecided", "earlier": "cited user",
		"user": "holds", "wrong": "refuted", "follower": "refuted wrong", "small-sizes": "holds",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if r := resultOf(t, certificate, "small-sizes"); r.Evidence != proofs.Exact || len(r.ProvedAt) < 3 || len(r.ProvedAt) == 30 {
		t.Errorf("past the budget of proofs, the evidence is %s, proved at %v", r.Evidence, r.ProvedAt)
	}
}

func TestAWitnessFailsAgainWhenItIsSet(t *testing.T) {
	for _, id := range []string{"slip", "part", "wrong"} {
		s := everyVerdict
		s.Select = []string{id}
		first := mustRun(t, s, proofs.Options{Seed: 1}).Results[0]
		set := map[string]string{}
		for _, assignment := range first.Witness.Point {
			set[assignment.Name] = assignment.Value
		}
		again := mustRun(t, s, proofs.Options{Seed: 1, Set: set}).Results[0]
		if diff := cmp.Diff(first.Witness, again.Witness); diff != "" || again.Verdict != first.Verdict {
			t.Errorf("%s is %s, then %s\n%s", id, first.Verdict, again.Verdict, diff)
		}
	}
}

func TestARefutedClaimIsExplained(t *testing.T) {
	for _, c := range []struct{ equation, given, where, repair string }{
		{"sqrt(x^2) = x", "x real", "x > 0", ""},
		{"log(x*y) = log(x) + log(y)", "x, y real", "x > 0", ""},
		{"asin(sin(x)) = x", "x real", "-pi/2 < x < pi/2", ""},
		{"abs(x - y) = x - y", "x, y real", "x > y", ""},
		{"(-x)^n = x^n", "n in 1..9", "even(n)", "(-1)^n*(-x)^n = x^n"},
		{"factorial(n) = n", "n in 1..9", "n <= 2", ""},
		{"cos(2*x) = cos(x)^2 + sin(x)^2", "", "", "cos(2*x) = cos(x)^2 - sin(x)^2"},
		{"sum(k for k in 1..n - 1) = n*(n + 1)/2", "n in 1..9", "", "sum(k for k in 1..n) = n*(n + 1)/2"},
		{"cosh(x + y) = cosh(x)*cosh(y) + sin(x)*sinh(y)", "", "", "cosh(x + y) = cosh(x)*cosh(y) + sinh(x)*sinh(y)"},
	} {
		s := proofs.Subject{Equation: c.equation}
		if c.given != "" {
			s.Given = []string{c.given}
		}
		claim := mustRun(t, s, proofs.Options{Seed: 1, Points: 48}).Results[0].Claims[0]
		if c.where != "" && !slices.Contains(claim.HoldsWhere, c.where) {
			t.Errorf("%s holds where %q, want %q", c.equation, claim.HoldsWhere, c.where)
		}
		if c.repair != "" && !slices.ContainsFunc(claim.Repairs, func(e proofs.Edit) bool { return e.Formula == c.repair }) {
			t.Errorf("%s has the repairs %v, want %q", c.equation, claim.Repairs, c.repair)
		}
	}
}

func TestMutantsThatCannotBeSeenSurvive(t *testing.T) {
	options := proofs.Options{Seed: 1, Mutants: true, Points: 8}
	sharp := mustRun(t, proofs.Subject{Equation: "(x + y)^2 = x^2 + 2*x*y + y^2"}, options).Results[0].Mutants
	if sharp.Tried < 20 || sharp.Caught != sharp.Tried {
		t.Errorf("a sharp claim has the mutants %+v", sharp)
	}
	blunt := mustRun(t, proofs.Subject{File: "blunt.fc", Text: "def f(x) = x^2 + 3*x\ngiven x complex\nclaim f(x) = f(x)"}, options).Results[0].Mutants
	if len(blunt.Survivors) < 5 || blunt.Tried != blunt.Caught+len(blunt.Survivors) {
		t.Errorf("a claim that cannot fail has the mutants %+v", blunt)
	}
}

func TestRunStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	options := proofs.Options{Progress: func(int, int) { cancel() }}
	if _, err := proofs.Run(ctx, proofs.Subject{}, options); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}

func TestRunsAtOnceAgree(t *testing.T) {
	var runs sync.WaitGroup
	certificates := make([]*proofs.Certificate, 3)
	for k := range certificates {
		runs.Go(func() {
			var err error
			certificates[k], err = proofs.Run(t.Context(), proofs.Subject{Select: []string{"65f", "76a"}}, proofs.Options{Seed: 2})
			if err != nil {
				t.Error(err)
			}
		})
	}
	runs.Wait()
	if diff := cmp.Diff(certificates[:2], certificates[1:]); diff != "" {
		t.Error(diff)
	}
}
