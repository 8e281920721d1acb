package trial

import (
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/sample"
	"github.com/formcheck/formcheck/internal/subject"
)

// lean is Thorough with budgets that keep the tests quick.
var lean = Effort{Sizes: 16, Points: 6, Choices: 24, Signs: 1, ProofSteps: 50_000, NoSizeFactor: 4, Work: 100_000, SearchWork: 20_000, SweepWork: 400_000}

// load reads "claim | clause; clause".
func load(t *testing.T, text string) (*formula.Library, *syntax.Claim) {
	t.Helper()
	equation, domain, _ := strings.Cut(text, " | ")
	in := subject.Input{Equation: equation}
	if domain != "" {
		in.Given = strings.Split(domain, "; ")
	}
	library, err := in.Load()
	if err != nil {
		t.Fatal(err)
	}
	return library, library.Statements[0].Claims[0]
}

func tryWith(t *testing.T, text string, settings Settings, stages Stages) (Outcome, error) {
	t.Helper()
	library, claim := load(t, text)
	settings.Seed, settings.Digits = 1, 50
	return NewRunner(t.Context(), library, settings).Try(Case{Claim: claim, Stages: stages})
}

func try(t *testing.T, text string) Outcome {
	t.Helper()
	out, err := tryWith(t, text, Settings{Effort: lean}, Certify)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return out
}

// expect requires that each claim ends with that status.
func expect(t *testing.T, want Status, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if out := try(t, text); out.Status != want {
			t.Errorf("%s: got status %d, want %d; %s %+v", text, out.Status, want, out.Reason, out.Witness)
		}
	}
}

// onlySearchFinds requires that each claim passes without the search, and not with it.
func onlySearchFinds(t *testing.T, want Status, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if out, err := tryWith(t, text, Settings{Effort: lean}, Survey); err != nil || out.Status != Holds {
			t.Errorf("%s: the planned points alone give status %d and the error %v", text, out.Status, err)
		}
	}
	expect(t, want, texts...)
}

func TestEachArithmeticGivesItsEvidence(t *testing.T) {
	for text, want := range map[string][2]bool{
		"sin(2*x) = 2*sin(x)*cos(x)":                 {true, true},
		"mod(n^2, 4) < 2 | n in -300..300":           {true, true},
		"sum(k for k in 1..n) = n*(n + 1)/2":         {false, true},
		"abs(x*y) = abs(x)*abs(y) | x, y real":       {false, true},
		"atan(x) + atan(1/x) = pi/2 | x > 0":         {false, false},
		"sqrt(x*y) = sqrt(x)*sqrt(y) | x > 0; y > 0": {false, false},
	} {
		if out := try(t, text); out.Status != Holds || [2]bool{out.Proved, out.Exact} != want {
			t.Errorf("%s: got %+v, want proved and exact to be %v", text, out, want)
		}
	}
}

func TestOnlyTheFieldBoundsAFalsePass(t *testing.T) {
	if out := try(t, "x^2 >= 0 | x real"); out.FalsePass != 0 {
		t.Errorf("an inequality has the bound 1e%d", out.FalsePass)
	}
	if out := try(t, "(x + 1)^2 = x^2 + 2*x + 1"); out.FalsePass > -12 {
		t.Errorf("a polynomial identity has the bound 1e%d", out.FalsePass)
	}
}

func TestTheFieldSeesWhatBallsMiss(t *testing.T) {
	onlySearchFinds(t, Refuted, "exp(x) + exp(x)/10^300 = exp(x) | x real")
}

func TestTheSweepTriesSmallIntegersFirst(t *testing.T) {
	for text, want := range map[string][]sample.Assignment{
		"mod(2^(n - 1), n^2) != 1 | n in 2..2000":       {{Name: "n", Value: "1093"}},
		"mod(2^(n - 1), n^2) != 1 | n in 2..inf":        {{Name: "n", Value: "1093"}},
		"a^2 - 7*b^2 != 1 | a in 9..10^6; b in 1..10^6": {{Name: "a", Value: "127"}, {Name: "b", Value: "48"}},
	} {
		effort := lean
		effort.SweepWork = Thorough.SweepWork
		out, err := tryWith(t, text, Settings{Effort: effort}, Refute)
		if err != nil || out.Witness == nil || !slices.Equal(out.Witness.Point, want) {
			t.Errorf("%s: got %+v and the error %v, want the witness %v", text, out.Witness, err, want)
		}
	}
}

func TestAnUnfinishedSweepSaysHowFarItGot(t *testing.T) {
	const text = "a^2 != 2*b^2 | a in 1..200; b in 1..200"
	if out := try(t, text); out.Exhaustive || out.Proved || out.AllChoices != 40_000 || out.Choices == 0 || out.Choices >= 40_000 {
		t.Errorf("within the budget: %+v", out)
	}
	out, err := tryWith(t, text, Settings{Effort: lean, Exhaustive: true}, Certify)
	if err != nil || !out.Exhaustive || !out.Proved || out.Swept != "a = 1..200, b = 1..200" {
		t.Errorf("asked for all: %+v and the error %v", out, err)
	}
}

func TestAnIntegerWithoutABoundIsNeverExhausted(t *testing.T) {
	for _, text := range []string{"2^(2^n) > n | n in 0..inf", "m*n = n*m | n in 1..3; m integer", "cos(n*pi) = (-1)^n | n integer"} {
		if out := try(t, text); out.Status != Holds || out.Exhaustive || out.Proved {
			t.Errorf("%s: %+v", text, out)
		}
	}
	expect(t, Refuted, "abs(n) = n | n integer", "n + m < 30 | n in 0..inf; m in 0..inf")
	if _, err := tryWith(t, "n = n | n integer", Settings{Exhaustive: true}, Certify); err == nil {
		t.Error("all integers were tried")
	}
}

func TestASizeThatTheTrialChoseTooLargeEndsNothing(t *testing.T) {
	out, err := tryWith(t, "fib(n)^2 - fib(n - 1)*fib(n + 1) = (-1)^(n - 1) | n integer", Settings{Effort: Standard}, Detect)
	if err != nil || out.Status != Holds {
		t.Errorf("got %+v and the error %v", out, err)
	}
}

func TestADifferenceCannotHideBelowTheDigits(t *testing.T) {
	expect(t, Refuted, "log(1 + exp(-2000)) = 0", "cos(exp(-800)) - 1 = 0")
	onlySearchFinds(t, Refuted, "sqrt(2 + exp(-1000)) = sqrt(2) + abs(0*pi)", "atan(exp(1000)) = pi/2")
	onlySearchFinds(t, Undecided, "tanh(x^2) = 1 | 500 < x < 501")
	expect(t, Holds, "tanh(x) <= 1 | x real", "exp(-2000)*(atan(1/2) + atan(1/3) - pi/4) = 0")
}

func TestAFailureOnAJumpWithholdsThePass(t *testing.T) {
	onlySearchFinds(t, Undecided, "ceil(log(x)) = floor(log(x)) + 1 | x > 2", "sign(x^2 - 2)^2 = 1 | x real")
	onlySearchFinds(t, Refuted, "floor(sin(x)) <= 0 | 1 < x < 2")
	expect(t, Holds, "floor(exp(x)) <= exp(x) | 0 < x < 3", "floor(tanh(x)) = 0 | x > 0")
}

func TestOnePointOnAJumpIsExcused(t *testing.T) {
	out := try(t, "floor(sqrt(2)*sqrt(n)) <= n + 1 | n in 1..7")
	if out.Status != Holds || out.Exhaustive || !strings.Contains(out.Reason, "n = 2") {
		t.Errorf("got %+v", out)
	}
	expect(t, Undecided, "floor(sin(1)^2 + cos(1)^2) = 1", "floor(sqrt(2)*sqrt(n)) != 2 | n in 1..2")
}

func TestAValleyIsFollowed(t *testing.T) {
	onlySearchFinds(t, Refuted, "(3 - x)^2 + 100*(y - x^2)^2 > 1/1000 | x, y real", "sin(x) + sin(sqrt(2)*x) < 1.99 | x real")
	expect(t, Holds, "(3 - x)^2 + 100*(y - x^2)^2 >= 0 | x, y real")
}

func TestABadPointDoesNotEndTheTrial(t *testing.T) {
	expect(t, Holds,
		"u + 1/u = 2*cosh(t) | t > 0, u = exp(t)",
		"mod(a, d) = 0 | a in -4..4; d in -4..4; mod(a, d) == 0",
		"x > 1 | x real; log(x) > 0")
}

func TestDigitsTypedAreRoundedOrCutOff(t *testing.T) {
	expect(t, Holds, "e ~= 2.718281", "e ~= 2.718282", "-2.72 ~= -e", "2^100 ~= 1.27*10^30", "1/137.036 ~= 7.297e-3",
		"exp(i*pi/3) ~= 0.5 + 0.866*i", "[pi, e] ~= [3.14, 2.72]", "exp(pi) - pi ~= 20", "x/3 ~= 0.333*x | x real")
	expect(t, Refuted, "e ~= 2.718280", "e ~= 2.718283", "sqrt(2)^2 ~= 1.999", "sin(0.5) ~= 0.49", "[pi, e] ~= [3.14, 2.73]", "pi + i/1000 ~= 3.14")
	if _, err := tryWith(t, "pi ~= 22/7", Settings{}, Certify); err == nil {
		t.Error("a fraction has digits")
	}
}

func TestAnEstimateNeverRefutes(t *testing.T) {
	const gauss = "integral(exp(-x^2)*log(x) for x in (0, inf))"
	if out := try(t, gauss+" = -sqrt(pi)*(euler + 2*log(2))/4"); out.Status != Holds || !out.Estimated || out.Exact || out.Digits < estimatedDigits {
		t.Errorf("a true claim: %+v", out)
	}
	expect(t, Suspect, gauss+" = -sqrt(pi)*(euler + log(2))/4")
	expect(t, Refuted, "integral(x^2 for x in (0, 1)) = 1/2")
}

func TestADearClaimGetsFewerPoints(t *testing.T) {
	points := func(text string) int {
		effort := Thorough
		effort.Work = 50_000
		out, err := tryWith(t, text, Settings{Effort: effort}, Survey)
		if err != nil || out.Status != Holds {
			t.Fatalf("%s: %+v and the error %v", text, out, err)
		}
		return out.Points
	}
	cheap, dear := points("exp(x) = exp(x) | 0 < x < 9"), points("integral(exp(t) for t in (0, x)) = exp(x) - 1 | 0 < x < 9")
	if dear < leastPoints || dear >= cheap {
		t.Errorf("a dear claim gets %d points, and a cheap one %d", dear, cheap)
	}
}

func TestAnOutcomeDoesNotDependOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, effort := range []Effort{lean, Standard} {
		var outcomes []Outcome
		for _, cores := range []int{1, 4} {
			runtime.GOMAXPROCS(cores)
			out, err := tryWith(t, "log(x^n) = n*log(x) | n in 1..6; x > 0", Settings{Effort: effort}, Certify)
			if err != nil {
				t.Fatal(err)
			}
			outcomes = append(outcomes, out)
		}
		if diff := cmp.Diff(outcomes[0], outcomes[1]); diff != "" {
			t.Error(diff)
		}
	}
}
