package report

import (
	"html"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/proofs"
)

// TestEveryFormShowsEveryFinding edits a certificate, so that it does not depend
// on what the engine can prove or must estimate.
func TestEveryFormShowsEveryFinding(t *testing.T) {
	const file = "given n in 1..3\nclaim n = n\nclaim 2*n = n + n\nclaim n = n + 1\n"
	r := must(t, func() (run, error) { return certify(proofs.Subject{File: "f.fc", Text: file}, proofs.Settings{}) })
	r.certificate.Warnings = []string{"mind the gap"}
	proved, estimated, suspect := &r.certificate.Results[0], &r.certificate.Results[1], &r.certificate.Results[2]
	proved.ProvedFor, proved.Proof = "n >= 1", []string{"Induction on the size."}
	proved.ReadAs, proved.Variables = "ReadAsThis", []string{"SomeVariable"}
	estimated.ProvedFor, estimated.Evidence, estimated.Digits = "", proofs.Estimated, 17
	suspect.Verdict, suspect.Claims[0].Verdict, suspect.Evidence = proofs.Suspect, proofs.Suspect, proofs.Estimated
	for _, name := range []string{"r.html", "r.md", "r.tex"} {
		got := html.UnescapeString(read(t, r.write(t, name)))
		for _, want := range []string{
			"Not everything seems to hold. 1 claim is suspect and 2 hold. Of these, 1 is proved for all sizes.",
			"proved for all n", "Induction on the size.", "ReadAsThis", "SomeVariable", "mind the gap",
			"so this is no proof", "neither a pass nor a witness is a proof",
		} {
			if !strings.Contains(got, want) {
				t.Errorf("%s lacks %q", name, want)
			}
		}
	}
	if got := r.document(t).Entries[1].Guarantee().String(); !strings.Contains(got, "17 digits at each point, but some error is estimated") {
		t.Errorf("an estimate reads %q", got)
	}
}

func TestSizesSayWhereAClaimStops(t *testing.T) {
	const file = "equation 1\n  case \"Near\"\n  given n in 1..2\n  claim 2*n = n + n\n  case \"Far\"\n  given n in 1..5\n  claim 3*n = n + 2*n\n"
	r := must(t, func() (run, error) { return certify(proofs.Subject{File: "f.fc", Text: file}, proofs.Settings{}) })
	if got, want := r.document(t).Entries[0].sizesTried().String(), "n = 1–5 (not every claim past 2)"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
