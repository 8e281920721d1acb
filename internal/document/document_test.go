package document_test

import (
	"context"
	"os"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/proofs"
)

func subjectOf(name, text string) proofs.Subject {
	return proofs.Subject{Documents: []string{name}, Sources: []proofs.Source{{Name: name, Text: text}}}
}

func check(t testing.TB, name, text string) []proofs.Result {
	t.Helper()
	c, err := proofs.Run(context.Background(), subjectOf(name, text), proofs.Options{Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return c.Results
}

// cases returns the documents of testdata/steps.txt, each with the verdicts that it is to get.
func cases(t testing.TB) (texts, verdicts []string) {
	data, err := os.ReadFile("testdata/steps.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if want, text, ok := strings.Cut(line, " :: "); ok {
			texts, verdicts = append(texts, strings.ReplaceAll(text, "⏎", "\n")), append(verdicts, strings.Join(strings.Fields(want), " "))
		}
	}
	return texts, verdicts
}

func TestVerdicts(t *testing.T) {
	texts, verdicts := cases(t)
	for k, text := range texts {
		var got, reasons []string
		for _, result := range check(t, "a.tex", text) {
			got, reasons = append(got, strings.Replace(string(result.Verdict), "suspect", "refuted", 1)), append(reasons, result.Reason)
		}
		if strings.Join(got, " ") != verdicts[k] {
			t.Errorf("%sgot %s %q, want %s", text, got, reasons, verdicts[k])
		}
	}
}

func TestRepairKeepsTheAuthorsMacros(t *testing.T) {
	result := check(t, "a.tex", `\newcommand\half{\frac{1}{2}} $$\int_0^x t \cos t^2\,dt + 3 = \half \sin(x^2) + 2$$`)[0]
	if want := `\int_0^x t \cos t^2\,dt + 3 = \half \sin(x^2) + 3`; len(result.TrueAs) == 0 || result.TrueAs[0] != want {
		t.Errorf("got %q, want %s", result.TrueAs, want)
	}
}

func TestImportGivesEachMeaningItsName(t *testing.T) {
	s := subjectOf("a.tex", `Let $f(x) = x^2$. \[ f(3) = 9 \label{eq:"f"} \] Now let $f(x) = x^3$, so $f'(x) = 3x^2$ and $\oint f = 0$. Also $f + f = 2f$.`)
	text, _, err := proofs.Import(context.Background(), s, nil)
	if err != nil {
		t.Fatal(err)
	}
	c, err := proofs.Run(context.Background(), proofs.Subject{File: "a.fc", Text: text}, proofs.Options{Points: 2})
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	var got []string
	for _, result := range c.Results {
		got = append(got, result.ID+" "+string(result.Verdict))
	}
	if want := "eq-f holds, line1 holds, line1-2 holds"; strings.Join(got, ", ") != want || !strings.Contains(text, `#   \oint f = 0`) {
		t.Errorf("got %q, want %s and a comment, in\n%s", got, want, text)
	}
}

func FuzzCheck(f *testing.F) {
	f.Add(`$f(x) = \SI{2}{m} T^+$ \begin{align} E[X] &= \langle x \rangle + f'(1) \\ &= \kB^2 \quad (x > 0) \end{align} % formcheck: given x < 1`)
	f.Fuzz(func(t *testing.T, text string) {
		c, err := proofs.Run(context.Background(), subjectOf("a.tex", text), proofs.Options{})
		if err != nil {
			return
		}
		for _, result := range c.Results {
			if strings.Contains(result.Reason, "is a bug") {
				t.Fatal(result.Reason)
			}
		}
	})
}

func BenchmarkCheck(b *testing.B) {
	texts, _ := cases(b)
	text := strings.Join(texts, `\section{Next}`)
	for b.Loop() {
		check(b, "a.tex", text)
	}
}
