package proofs_test

import (
	"strings"
	"testing"

	"github.com/formcheck/formcheck/proofs"
)

var withSizes = proofs.Subject{File: "sizes.fc", Text: `
statement parities
  given n in 0..4
  case "Odd"
    where odd(n)
    claim sum((-1)^k for k in 0..n) = 0
  case "Even"
    where even(n)
    claim sum((-1)^k for k in 0..n) = 1
statement partly
  given n in 1..4
  claim sum(k for k in 1..n) = n*(n + 1)/2
  claim sum(binomial(n - 1, k) for k in 0..3) = 2^(n - 1)
statement sizeless
  given x complex
  claim x + x = 2*x
statement hinted
  given n in 1..4
  claim binomial(n, 5) = 0
proof hinted
  by instance(hinted)
`}

func TestOnlyAWholeStatementIsProvedForAllSizes(t *testing.T) {
	c := mustRun(t, withSizes, proofs.Options{Seed: 1})
	for id, want := range map[string]string{"parities": "n >= 0", "partly": "", "sizeless": "", "hinted": ""} {
		if result := resultOf(t, c, id); result.Verdict != proofs.Holds || result.ProvedFor != want || (result.Proof == nil) != (want == "") {
			t.Errorf("%s: %s for %q by %q", id, result.Verdict, result.ProvedFor, result.Proof)
		}
	}
	if got := resultOf(t, c, "parities").Claims[0].ProvedFor; got != "odd n >= 0" {
		t.Errorf("the first claim is proved for %q", got)
	}
	if reason := resultOf(t, c, "hinted").Reason; !strings.Contains(reason, "sizes.fc:20") || !strings.Contains(reason, "not smaller") {
		t.Errorf("the refusal of a hint reads %q", reason)
	}
}

func TestAReplayRunsTheKernelAgain(t *testing.T) {
	c := mustRun(t, withSizes, proofs.Options{Seed: 1})
	c.Results[1].ProvedFor = "n >= 1"
	if differences, err := proofs.Verify(t.Context(), c, nil); err != nil || len(differences) != 1 || differences[0].ID != "partly" {
		t.Errorf("a forged proof gives %v, %v", differences, err)
	}
}
