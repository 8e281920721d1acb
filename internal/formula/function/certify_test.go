package function_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/proofs"
)

// Each file holds functions against a second, independent definition. A statement
// whose id ends in _proved must be proved, and not only hold at points.
func TestFormcheckCertifiesItsStandardLibrary(t *testing.T) {
	names, _ := filepath.Glob("testdata/*.fc")
	if os.Getenv("FORMCHECK_LONG") != "" {
		long, _ := filepath.Glob("testdata/long/*.fc")
		names = append(names, long...)
	}
	if len(names) == 0 {
		t.Fatal("there is nothing to certify")
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			text, err := os.ReadFile(name)
			if err != nil {
				t.Fatal(err)
			}
			certificate, err := proofs.Run(t.Context(), proofs.Subject{File: filepath.Base(name), Text: string(text)}, proofs.Options{Seed: 1})
			if err != nil {
				t.Fatal(err)
			}
			for _, result := range certificate.Results {
				if result.Verdict != proofs.Holds || strings.HasSuffix(result.ID, "_proved") && result.Evidence != proofs.Proved {
					t.Errorf("%s: %s, with the evidence %q. Run formcheck check on the file.", result.ID, result.Verdict, result.Evidence)
				}
			}
		})
	}
}
