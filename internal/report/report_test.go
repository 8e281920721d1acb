package report

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/subject"
	"github.com/formcheck/formcheck/proofs"
)

var update = flag.Bool("update", false, "write docs/errata.md and docs/report.png anew")

// run is a certificate to write reports of.
type run struct{ certificate *proofs.Certificate }

func certify(s proofs.Subject, settings proofs.Settings) (run, error) {
	certificate, err := proofs.Run(context.Background(), s, proofs.Options{Seed: 1, Settings: settings})
	return run{certificate}, err
}

var (
	paperRun = sync.OnceValues(func() (run, error) { return certify(proofs.Subject{}, proofs.Settings{}) })
	// errataRun has the displays of the paper that an erratum speaks of.
	errataRun = sync.OnceValues(func() (run, error) {
		library, err := subject.Paper()
		if err != nil {
			return run{}, err
		}
		var ids []string
		for _, s := range library.Statements {
			isRestricted := slices.ContainsFunc(s.Claims, func(c *syntax.Claim) bool { return c.Only != nil })
			if isRestricted || formula.Misprints(s) != nil || s.Typos != nil {
				ids = append(ids, s.ID)
			}
		}
		return certify(proofs.Subject{Select: ids}, proofs.Settings{})
	})
	sampleRun = sync.OnceValues(func() (run, error) {
		text, err := subject.Read("testdata/sample.fc")
		if err != nil {
			return run{}, err
		}
		return certify(proofs.Subject{File: "sample.fc", Text: text}, proofs.Settings{Mutants: true})
	})
)

func must(t testing.TB, get func() (run, error)) run {
	t.Helper()
	r, err := get()
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// wholePaper returns the one run over the whole paper that all tests share.
func wholePaper(t testing.TB) run {
	if os.Getenv("FORMCHECK_LONG") == "" {
		t.Skip("it certifies the whole paper; set FORMCHECK_LONG=1")
	}
	return must(t, paperRun)
}

// write writes a report into a directory of the test, and returns its path.
func (r run) write(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := Write(t.Context(), path, r.certificate); err != nil {
		t.Fatal(err)
	}
	return path
}

func (r run) document(t testing.TB) *document {
	t.Helper()
	d, err := newDocument(r.certificate)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func read(t testing.TB, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestJSONIsTheCertificate(t *testing.T) {
	r := must(t, sampleRun)
	var got proofs.Certificate
	if err := json.Unmarshal([]byte(read(t, r.write(t, "r.JSON"))), &got); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(r.certificate, &got, cmpopts.EquateEmpty()); diff != "" {
		t.Error(diff)
	}
}

func TestGravestFirst(t *testing.T) {
	order := func(r run) (ids []string) {
		for _, e := range r.document(t).Faults {
			ids = append(ids, e.ID)
		}
		return ids
	}
	r := must(t, sampleRun)
	if got, want := order(r), []string{"7", "9", "2", "1", "4"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	final := r.certificate.Subject
	final.Text += "function f(x)\n  given x complex\n  form 1 = (x + 1)^2\n"
	r = must(t, func() (run, error) { return certify(final, proofs.Settings{}) })
	if got, want := order(r), []string{"7", "9", "1", "2", "4"}; !slices.Equal(got, want) {
		t.Errorf("with (1) as a final formula: got %v, want %v", got, want)
	}
}

func TestTheAnswerClaimsNoMoreThanWasFound(t *testing.T) {
	s := must(t, sampleRun).certificate.Subject
	for selection, want := range map[string]string{
		"5 6": "Nothing was found wrong. 1 display holds as printed and 1 is a definition.",
		"3":   "Sound, with corrections. 1 display needs a correction made elsewhere.",
		"1 6": "Sound, with corrections. 1 display is misprinted",
		"1 9": "Not everything could be decided.",
		"7 9": "Not everything holds.",
	} {
		s.Select = strings.Fields(selection)
		d := must(t, func() (run, error) { return certify(s, proofs.Settings{}) }).document(t)
		if got := d.Answer().String(); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %q, want %q", selection, got, want)
		}
		if got := d.Scope().String(); !strings.Contains(got, "only a selection") {
			t.Errorf("%s passes for the whole: %s", selection, got)
		}
	}
}

func TestCheck(t *testing.T) {
	dir := t.TempDir()
	if err := errors.Join(os.Mkdir(filepath.Join(dir, "dir.md"), 0o777), os.WriteFile(filepath.Join(dir, "kept.md"), nil, 0o444)); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{
		"r.pdf":                          "must end in .html, .md, .tex or .json",
		"missing/r.html":                 "there is no directory",
		"dir.md":                         "it is a directory",
		"kept.md":                        "it is read-only",
		"kept.md/r.tex":                  "r.tex",
		strings.Repeat("x", 300) + ".md": "xxx",
	} {
		if err := Check(filepath.Join(dir, name)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
	if err := Check(filepath.Join(dir, "r.html")); err != nil {
		t.Error(err)
	}
	if left, _ := os.ReadDir(dir); len(left) != 2 {
		t.Errorf("the directory now holds %v", left)
	}
}

func TestAFailureLeavesTheOldReport(t *testing.T) {
	path := must(t, sampleRun).write(t, "r.md")
	old, failure := read(t, path), errors.New("halfway")
	err := replace(path, func(w io.Writer) error {
		io.WriteString(w, "the first half")
		return failure
	})
	if left, _ := os.ReadDir(filepath.Dir(path)); err != failure || read(t, path) != old || len(left) != 1 {
		t.Errorf("got %v, and the directory holds %v", err, left)
	}
}

func TestALinkAndItsTargetsModeAreKept(t *testing.T) {
	r, dir := must(t, sampleRun), t.TempDir()
	target, link := filepath.Join(dir, "target.md"), filepath.Join(dir, "link.md")
	if err := errors.Join(os.WriteFile(target, nil, 0o600), os.Symlink(target, link)); err != nil {
		t.Skip(err)
	}
	if err := Write(t.Context(), link, r.certificate); err != nil {
		t.Fatal(err)
	}
	if info, _ := os.Stat(target); info.Size() == 0 || info.Mode().Perm() != 0o600 {
		t.Errorf("the target has %d bytes and the mode %v", info.Size(), info.Mode())
	}
}

// hostile are texts that would act in a page, in Markdown or in LaTeX.
var hostile = []string{
	`</title></style></script><script>document.title='INJECTED'</script><img src=x onerror=alert(1)>`,
	`' onmouseover='alert(1) &amp; <!-- {{.Fonts}} %s %d`,
	`\input{missing} \end{document} }}} $$ % # & _ ^^5cbad ~ \\[3pt]`,
	"[link](x) ![image](x) **bold** _it_ ~~gone~~ `code` | a \\| b | $x$ $a|b$ @name #1 :smile: www.example.org http://example.org/ ``` `$`",
	"*two\n\n# lines\n- of\ttext",
	"Schrödinger α ≤ ∞ 中文 😀 \u202eright to left",
}

// hostileRun has each hostile text in every place where a user can put one.
var hostileRun = sync.OnceValues(func() (run, error) {
	file := `paper "` + hostile[0] + hostile[2] + "\"\nauthors \"" + hostile[0] + hostile[2] + "\"\n" + `section 1 "` + hostile[0] + hostile[2] + "\"\n"
	for k, s := range append(hostile, strings.Repeat("W", 30_000)) {
		file += strings.NewReplacer("TEXT", `"`+s+`"`, "ID", string(rune('a'+k))+"_x_").Replace(`
notation x_ID TEXT
equation ID label ID-label TEXT
  def f_ID(x) as TEXT = misprint(x, 2*x, TEXT)
  remark TEXT
  typo TEXT
  reconstructed TEXT
  given x_ID real
  case TEXT
  claim TEXT f_ID(x_ID) = x_ID + x_ID
statement ID.1a TEXT
  from ID
  given x real
  only x > 0 TEXT
  claim abs(x) = x
equation ID-cited TEXT
  cited TEXT
`)
	}
	return certify(proofs.Subject{File: strings.Join(hostile, " ") + `".fc`, Text: file}, proofs.Settings{})
})

func BenchmarkWrite(b *testing.B) {
	r := wholePaper(b)
	for _, form := range []string{"html", "md", "tex"} {
		b.Run(form, func(b *testing.B) {
			var path string
			for b.Loop() {
				path = r.write(b, "report."+form)
			}
			b.ReportMetric(float64(len(read(b, path)))/1e6, "MB")
		})
	}
}
