package report

import (
	"io/fs"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/formcheck/formcheck/identities"
	"github.com/formcheck/formcheck/proofs"
)

// copyOfThePaper returns a folder that holds the paper's files, after an edit.
func copyOfThePaper(t *testing.T, edit *strings.Replacer, selection ...string) run {
	folder := proofs.Subject{Folder: "copy", Select: selection}
	names, _ := fs.Glob(identities.Sources(), "*.fc")
	for _, name := range names {
		text, err := fs.ReadFile(identities.Sources(), name)
		if err != nil {
			t.Fatal(err)
		}
		folder.Sources = append(folder.Sources, proofs.Source{Name: "copy/" + name, Text: edit.Replace(string(text))})
	}
	return must(t, func() (run, error) {
		return certify(folder, proofs.Settings{Points: 1, Set: map[string]string{"n": "2"}})
	})
}

func TestACopyOfThePaperHasItsErratum(t *testing.T) {
	ours := must(t, func() (run, error) {
		return certify(proofs.Subject{Select: []string{"55c"}}, proofs.Settings{Points: 1, Set: map[string]string{"n": "2"}})
	})
	theirs := copyOfThePaper(t, strings.NewReplacer(), "55c")
	note := func(r run) string {
		text, _, _ := strings.Cut(read(t, r.write(t, "errata.md")), "The command")
		return text
	}
	if diff := cmp.Diff(note(ours), note(theirs)); diff != "" {
		t.Error(diff)
	}
}

func TestFiguresGoWithThePaperAndNotWithANumber(t *testing.T) {
	for _, c := range []struct {
		old, edited     string
		plots, warnings int
	}{
		{"", "", 1, 0},
		{"form 65 = (momentum_form with qs", "form 66 = (momentum_form with qs", 0, 1},
		{`paper "Form`, `paper "No form`, 0, 0},
	} {
		d := copyOfThePaper(t, strings.NewReplacer(c.old, c.edited), "65").document(t)
		before := len(d.Cautions)
		plots, err := d.figures(t.Context())
		if err != nil || len(plots) != c.plots || len(d.Cautions)-before != c.warnings {
			t.Errorf("with %q: %d figures, the warnings %v and the error %v", c.edited, len(plots), d.Cautions, err)
		}
	}
}
