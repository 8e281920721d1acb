package proofs

import (
	"slices"
	"strings"
	"testing"
)

func TestNoHintIsVacuousOrFalse(t *testing.T) {
	for _, test := range []struct{ equation, given, never string }{
		{"fib(n + 1) = fib(n)", "n in 3..9", "fib(n) = fib(n)"},
		{"abs(sin(x) - x) <= 1e-50", "x > 1", "-abs("},
		{"tanh(x) = 1", "500 < x < 501", "tanh(x^2)"},
		{"odd(n) = (n != 7499)", "n in 1..8000", "odd(n)"},
	} {
		certificate, err := Run(t.Context(), Subject{Equation: test.equation, Given: []string{test.given}}, Options{Seed: 1})
		if err != nil {
			t.Fatal(err)
		}
		claim := certificate.Results[0].Claims[0]
		isNamed := slices.ContainsFunc(claim.Repairs, func(e Edit) bool { return strings.HasPrefix(e.Formula, test.never) })
		if claim.Verdict != Refuted || isNamed || slices.Contains(claim.HoldsWhere, test.never) {
			t.Errorf("%s is %s, with the hints %q and %v", test.equation, claim.Verdict, claim.HoldsWhere, claim.Repairs)
		}
	}
}

func TestARoundedDecimalIsNamed(t *testing.T) {
	for equation, want := range map[string]bool{"pi = 3.14159": true, "pi = 3.14158": false, "pi = 3": false} {
		repairs := explained(t, equation).Repairs
		if got := len(repairs) == 1 && strings.Contains(repairs[0].Formula, "~="); got != want {
			t.Errorf("%s has the repairs %v", equation, repairs)
		}
	}
}

func TestTwoTranscriptionsMayBeRepairedIntoOne(t *testing.T) {
	const want = "sqrt(1 - 2*g*cos(q) + g^2) = sqrt(1 - 2*g*cos(q) + g^2)"
	repairs := explained(t, "sqrt(1 - 2*g*cos(q) + g^2) = sqrt(1 + 2*g*cos(q) + g^2)").Repairs
	if !slices.ContainsFunc(repairs, func(e Edit) bool { return e.Formula == want }) {
		t.Errorf("the repairs are %v", repairs)
	}
}

func TestAFarPointCostsNoRepair(t *testing.T) {
	const want = "sin(k*x)^2 + cos(k*x)^2 - 1 = 0"
	repairs := explained(t, "sin(k*x)^2 - cos(k*x)^2 - 1 = 0").Repairs
	if !slices.ContainsFunc(repairs, func(e Edit) bool { return e.Formula == want }) {
		t.Errorf("the repairs are %v", repairs)
	}
}

func TestAnExceptionAtTheStartIsNoParity(t *testing.T) {
	if got := explained(t, "sum((-1)^k*binomial(n, k) for k in 0..n) = 0", "n in 0..12").HoldsWhere; !slices.Equal(got, []string{"n >= 1"}) {
		t.Errorf("it holds if %q", got)
	}
}
