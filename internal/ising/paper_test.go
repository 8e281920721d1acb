package ising_test

import (
	"io/fs"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/internal/ising"
	"github.com/formcheck/formcheck/proofs"
)

func certify(t *testing.T, s proofs.Subject, settings proofs.Settings) []proofs.Result {
	t.Helper()
	certificate, err := proofs.Run(t.Context(), s, proofs.Options{Seed: 1, Settings: settings})
	if err != nil {
		t.Fatal(err)
	}
	return certificate.Results
}

func TestTheEnergyIsCheckedWithItsSign(t *testing.T) {
	inverted := strings.NewReplacer("log((a*s + b)/(a*s - b))", "log((a*s - b)/(a*s + b))")
	folder := proofs.Subject{Folder: "copy", Select: []string{"69"}}
	names, _ := fs.Glob(ising.Paper.Sources, "*.fc")
	for _, name := range names {
		text, err := fs.ReadFile(ising.Paper.Sources, name)
		if err != nil {
			t.Fatal(err)
		}
		folder.Sources = append(folder.Sources, proofs.Source{Name: name, Text: inverted.Replace(string(text))})
	}
	if got := certify(t, folder, proofs.Settings{Points: 1, Set: map[string]string{"n": "2"}})[0].Verdict; got != proofs.Refuted {
		t.Errorf("with its ratio inverted, (69) has the verdict %s", got)
	}
}

func TestTheGeneralModelTakesMoreThanThreeStates(t *testing.T) {
	for _, states := range []string{"4", "5"} {
		settings := proofs.Settings{Points: 1, Set: map[string]string{"N": states, "n": "2"}}
		for _, result := range certify(t, proofs.Subject{Select: []string{"1a", "7"}}, settings) {
			if result.Verdict != proofs.Holds {
				t.Errorf("at N = %s, (%s) has the verdict %s", states, result.ID, result.Verdict)
			}
		}
	}
}

func TestTheCasesOfTheBaxterEquationsCanFail(t *testing.T) {
	settings := proofs.Settings{Points: 1, Set: map[string]string{"n": "3"}, Mutants: true}
	if mutants := certify(t, proofs.Subject{Select: []string{"baxter-cases"}}, settings)[0].Mutants; 2*mutants.Caught <= mutants.Tried {
		t.Errorf("%d of %d mutants are caught", mutants.Caught, mutants.Tried)
	}
}

func TestPlace(t *testing.T) {
	for id, want := range map[string]string{
		"65f": "the sixth unnumbered display after (65)", "1a": "the first unnumbered display after (1)",
		"65": "", "a": "", "sum-rule": "", "": "",
	} {
		if got := ising.Paper.Place(id); got != want {
			t.Errorf("%q: got %q, want %q", id, got, want)
		}
	}
}
