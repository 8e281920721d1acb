package report

import (
	"bytes"
	"html"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	goldhtml "github.com/yuin/goldmark/renderer/html"

	"github.com/formcheck/formcheck/proofs"
)

// rendered returns a report in Markdown as HTML, by GitHub's dialect.
func (r run) rendered(t *testing.T, name string) string {
	var out bytes.Buffer
	gfm := goldmark.New(goldmark.WithExtensions(extension.GFM), goldmark.WithRendererOptions(goldhtml.WithUnsafe()))
	if err := gfm.Convert([]byte(read(t, r.write(t, name))), &out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

var tag = regexp.MustCompile(`</?([^ >]*)[^>]*>`)

func TestMarkdownTellsOfAMisprint(t *testing.T) {
	got := must(t, sampleRun).rendered(t, "r.md")
	for _, want := range []string{
		"<h3>(2) misprint: A misprint that others repeat</h3>",
		`<code class="language-math">T_{n} := \frac{n\,(\boxed{n - 1})}{2}`,
		`<code class="language-math">T_{n} := \frac{n\,(\boxed{n + 1})}{2}`,
		"at $<code>n = 1</code>$, the left side is 1 and the right side is 0.",
		"it carries over into (3).",
		"it holds only where $<code>x &gt; 0</code>$.",
		"<td>(3) <code>cubes</code></td>\n<td>The sum of the cubes</td>\n<td>holds, with (2) corrected</td>",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("it lacks %s", want)
		}
	}
}

func TestMarkdownNamesWhatHasNoTitleOrNoClaim(t *testing.T) {
	for want, s := range map[string]proofs.Subject{
		"covers <code>sqrt(x^2) = x</code>, given <code>x &gt; 0</code>.": {Equation: "sqrt(x^2) = x", Given: []string{"x > 0"}},
		"1 + 1 = 2</code></td>":             {File: "f.fc", Text: "claim 1 + 1 = 2"},
		"no claim that holds depends on it": {File: "f.fc", Text: "equation 1\n  def f = 1"},
	} {
		if got := must(t, func() (run, error) { return certify(s, proofs.Settings{}) }).rendered(t, "r.md"); !strings.Contains(got, want) {
			t.Errorf("%s is not in\n%s", want, got)
		}
	}
}

func TestHostileTextStaysTextInMarkdown(t *testing.T) {
	got := must(t, hostileRun).rendered(t, "r.md")
	note := must(t, hostileRun).rendered(t, "errata.md")
	own := strings.Fields("h1 h2 h3 p ul li strong pre code table thead tbody tr th td")
	for _, match := range tag.FindAllStringSubmatch(got+note, -1) {
		if !slices.Contains(own, match[1]) {
			t.Fatalf("it holds %s", match[0])
		}
	}
	var cells, headings []string
	for line := range strings.Lines(got) {
		shown := html.UnescapeString(tag.ReplaceAllString(strings.TrimSpace(line), ""))
		if strings.HasPrefix(line, "<td") {
			cells = append(cells, shown)
		} else if _, title, ok := strings.Cut(shown, ") misprint: "); ok {
			headings = append(headings, title)
		}
	}
	for _, s := range hostile {
		if want := printable(strings.Join(strings.Fields(s), " ")); !slices.Contains(cells, want) || !slices.Contains(headings, want) {
			t.Errorf("a cell or a heading does not read %q", want)
		}
	}
}

// compile runs pdflatex on a report, and returns its log and the path of the PDF.
func (r run) compile(t *testing.T, name string) (log, pdf string) {
	path := r.write(t, name)
	pdflatex := exec.CommandContext(t.Context(), need(t, "pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", name)
	pdflatex.Dir = filepath.Dir(path)
	if out, err := pdflatex.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out[max(0, len(out)-1500):])
	}
	stem := strings.TrimSuffix(path, "tex")
	return read(t, stem+"log"), stem + "pdf"
}

// need returns the path of the first of the programs that is installed.
func need(t *testing.T, programs ...string) string {
	for _, program := range programs {
		if path, err := exec.LookPath(program); err == nil {
			return path
		}
	}
	t.Skipf("%s is not installed", programs[0])
	return ""
}

func TestLaTeXCompilesCleanly(t *testing.T) {
	equation := func() (run, error) { return certify(proofs.Subject{Equation: "sqrt(x^2) = x"}, proofs.Settings{}) }
	for name, get := range map[string]func(*testing.T) run{
		"paper":    func(t *testing.T) run { return wholePaper(t) },
		"errata":   func(t *testing.T) run { return must(t, errataRun) },
		"file":     func(t *testing.T) run { return must(t, sampleRun) },
		"equation": func(t *testing.T) run { return must(t, equation) },
	} {
		t.Run(name, func(t *testing.T) {
			need(t, "pdflatex")
			log, _ := get(t).compile(t, "r.tex")
			if faults := regexp.MustCompile(`(?m)^(Overfull \\hbox|Missing character).*\n.*`).FindAllString(log, -1); faults != nil {
				t.Error(strings.Join(faults, "\n"))
			}
		})
	}
}

func TestHostileTextStaysTextInLaTeX(t *testing.T) {
	_, pdf := must(t, hostileRun).compile(t, "r.tex")
	out, err := exec.CommandContext(t.Context(), need(t, "pdftotext"), pdf, "-").Output()
	if err != nil {
		t.Fatal(err)
	}
	got := strings.Join(strings.Fields(string(out)), "")
	for _, want := range []string{`\input{missing}\end{document}}}}$$%#&`, "</title></style>", "[U+4E2D]", "Verdicts"} {
		if !strings.Contains(got, want) {
			t.Errorf("the PDF lacks %s", want)
		}
	}
}
