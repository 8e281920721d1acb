package summation_test

import (
	"strings"
	"testing"

	"github.com/formcheck/formcheck/internal/allsizes"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/summation"
)

// The kernel is the only maker of terms, so the search is seen through its proofs.
// Each recurrence must be the known one: of least order, and without a common factor.
func TestWhatIsFound(t *testing.T) {
	for claim, want := range map[string]string{
		"sum(k*k! for k in 1..n) = (n + 1)! - 1":                                                      "a sum telescopes",
		"sum(1/((x + k)*(x + k + 3)) for k in 1..n) = sum(1/(x + j) - 1/(x + n + j) for j in 1..3)/3": "a sum telescopes",
		"sum(binomial(n, k)^2 for k in 0..n) = binomial(2*n, n)":                                      "(n + 1)*f(n + 1) - (4*n + 2)*f(n) = 0",
		"sum(binomial(n, k)*x^k for k in 0..n) = (1 + x)^n":                                           "f(n + 1) - (x + 1)*f(n) = 0",
		"sum(binomial(n + k, 2*k) for k in 0..n) = fib(2*n + 1)":                                      "f(n + 2) - 3*f(n + 1) + f(n) = 0",
		"prod(x + k for k in 1..n) = rf(x + 1, n)":                                                    "f(n + 1) - (x + n + 1)*f(n) = 0",
		"sum(binomial(n, k)^3 for k in 0..n) = sum(binomial(n, k)^2*binomial(2*k, n) for k in 0..n)":  "(n^2 + 4*n + 4)*f(n + 2) - (7*n^2 + 21*n + 16)*f(n + 1) - (8*n^2 + 16*n + 8)*f(n) = 0",
	} {
		file, err := syntax.ParseFile(&syntax.Source{Name: "sum.fc", Text: "given n in 0..inf, x complex\nclaim " + claim})
		if err != nil {
			t.Fatal(err)
		}
		library, err := formula.Load(formula.Options{}, file)
		if err != nil {
			t.Fatal(err)
		}
		goal := library.Statements[0].Claims[0]
		if theorem, err := allsizes.New(library, summation.Search{}).Prove(t.Context(), goal); !strings.Contains(strings.Join(theorem.Steps, "\n"), want) {
			t.Errorf("%s: got %q, %v, want %s", claim, theorem.Steps, err, want)
		}
		if _, err := allsizes.New(library, nil).Prove(t.Context(), goal); err == nil {
			t.Errorf("%s needs no search", claim)
		}
	}
}
