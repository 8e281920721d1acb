package export

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/subject"
)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func paper(t *testing.T) *formula.Library {
	t.Helper()
	library, err := subject.Paper()
	if err != nil {
		t.Fatal(err)
	}
	return library
}

func load(t *testing.T, text string) *formula.Library {
	t.Helper()
	library, err := subject.File("mine.fc", text)
	if err != nil {
		t.Fatal(err)
	}
	return library
}

func exported(t *testing.T, library *formula.Library, name, language string) string {
	t.Helper()
	text, err := Function(library, must(library.Function(name)), language)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func save(t *testing.T, folder, name, text string) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestExpressionsInEachDialect(t *testing.T) {
	for body, want := range map[string][3]string{
		"1/2 + 2*3*x^-1 - 0.1": {
			`exact(1)/2 + 2*3*x**(-1) - exact("0.1")`, `exact(1)/2 + exact(2)*3*x^(-1) - exact("0.1")`, "1/2 + 2*3*x^(-1) - 1/10"},
		"x/0.5 + 0.5^x*e^(i*pi)": {
			`x/exact("0.5") + exact("0.5")**x*exp(i*pi)`, `x/exact("0.5") + exact("0.5")^x*exp(i*pi)`, "x/(1/2) + (1/2)^x*Exp[I*Pi]"},
		"1 if not x < 1 < 2 or x not in [3] else -x": {
			"1 if not (x < 1 and 1 < 2) or x not in List([3]) else -x",
			"!(x < 1 && 1 < 2) || x ∉ List(Base.tuple(3)) ? 1 : -x", "If[!(x < 1 && 1 < 2) || !member[x, {3}], 1, -x]"},
		"sum(end[D] for end[1..x] in x for D in x if odd(D))": {
			"sum(end[D] for end in assignments(span(1, x), x) for D in x if odd(D))",
			"sum(end_[D] for end_ in assignments(span(1, x), x) for D in x if odd(D))",
			"sum[at[end, bigD], for[end, assignments[span[1, x], x]], for[bigD, x], odd[bigD]]"},
		"(s_0 with a = x + 1)*[x for x in x][1]": {
			"s_0(a=x + 1)*List(x_2 for x_2 in x)[1]", "s_0(x + 1)*List(x_2 for x_2 in x)[1]", "s0[x + 1]*at[each[x2, for[x2, x]], 1]"},
	} {
		library := load(t, "def s_0 = a\nfunction f(x)\n  form = "+body)
		for k, language := range []string{"python", "julia", "mathematica"} {
			if _, got, _ := strings.Cut(exported(t, library, "f", language), " The formulas -"); !strings.Contains(got, " "+want[k]) {
				t.Errorf("%s in %s lacks %s:\n%s", body, language, want[k], got)
			}
		}
	}
}

func TestEveryDialectHasThePapersFunctions(t *testing.T) {
	for _, f := range paper(t).Functions {
		for _, language := range languages {
			if text := exported(t, paper(t), f.Def.Name, language); strings.ContainsAny(text, space+seam) || strings.Contains(text, "%!") {
				t.Errorf("%s in %s is not laid out:\n%s", f.Def.Name, language, text)
			}
		}
	}
}

const titles = `function f(x) "coding: rot13 *) (* \:002a) #= ''' \end{document} ^^M $x
  second line` + "\u202e\u2028\"" + `
  form = misprint(x, 2*x, "*) \ %")`

func TestTitlesStayInComments(t *testing.T) {
	library := load(t, titles)
	for language, opener := range map[string]string{"python": "# ", "julia": "# ", "mathematica": "(* ", "latex": "% "} {
		text, found := exported(t, library, "f", language), 0
		for line := range strings.Lines(text) {
			if !strings.Contains(line, "rot13") && !strings.Contains(line, "second line") && !strings.Contains(line, "Corrected: 2*x, printed as x") {
				continue
			}
			found++
			inside := strings.TrimSuffix(strings.TrimPrefix(line, opener), " *)\n")
			escapes := language == "mathematica" && (strings.Contains(inside, "*)") || strings.Contains(inside, "(*") || strings.Contains(inside, `\`))
			if !strings.HasPrefix(line, opener) || escapes || strings.ContainsAny(line, "\u202e\u2028") {
				t.Errorf("in %s, this is no comment: %s", language, line)
			}
		}
		if found < 2 {
			t.Errorf("the title or the correction is missing:\n%s", text)
		}
	}
}

func TestWhatCannotBeExportedIsNamed(t *testing.T) {
	doubling := "x"
	for range 40 {
		doubling = "(" + doubling + " with x = x*x)"
	}
	for _, c := range []struct{ body, language, want string }{
		{"tuned_chain(2, x, [], [0])", "python", "mine.fc:2:10: f cannot be exported to Python: it needs formcheck's tuned code (tuned_chain)"},
		{"ising_b_square(2, x, x, [1])", "julia", "it needs the operators (ising_b_square)"},
		{"det(x)", "mathematica", "which only the export to Python has"},
		{"gamma(x)", "julia", "a function that Julia lacks (gamma)"},
		{"integral(t for t in (0, x))", "julia", "a function that Julia lacks (integral)"},
		{doubling, "python", "past the size limit"},
		{"x", "pyton", `unknown language "pyton"; did you mean python?`},
	} {
		library := load(t, "function f(x)\n  form = "+c.body)
		if _, err := Function(library, library.Functions[0], c.language); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.40s gives the error %v, want %s", c.body, err, c.want)
		}
	}
}

func TestLaTeXCompiles(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed")
	}
	body := exported(t, load(t, titles), "f", "latex")
	for _, f := range paper(t).Functions {
		body += exported(t, paper(t), f.Def.Name, "latex")
	}
	for _, id := range []string{"23", "56", "65", "77"} {
		body += must(Statement(paper(t), must(paper(t).Statement(id)), "latex"))
	}
	cmd := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-no-shell-escape", "-draftmode", "all.tex")
	cmd.Dir = t.TempDir()
	save(t, cmd.Dir, "all.tex", "\\documentclass{article}\\usepackage{amsmath,amssymb}\\begin{document}\n"+body+`\end{document}`)
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, output[max(0, len(output)-2000):])
	}
}
