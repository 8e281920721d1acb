package passage

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func inMemory(files map[string]string) Files {
	return func(name string) (string, error) {
		if text, ok := files[name]; ok {
			return text, nil
		}
		return "", fmt.Errorf("%s: %w", name, fs.ErrNotExist)
	}
}

func texts(passages []*Passage) (found []string) {
	for _, p := range passages {
		found = append(found, p.Text())
	}
	return found
}

func TestFindsMathematics(t *testing.T) {
	for _, test := range []struct {
		name, text string
		want       []string
	}{
		{"delimiters.tex", `$a$ \(b\) $$c$$ \[d\] \begin{equation*}e\end{equation*}`, []string{"a", "b", "c", "d", `\begin{equation*}e\end{equation*}`}},
		{"comments.tex", "5\\% % $a$\n\\verb|$b$| \\begin{verbatim}$c$\\end{verbatim} \\iffalse $d$ \\else $e$ \\fi", []string{"e"}},
		{"newcommand.tex", `\newcommand{\p}[2][2]{#2^{#1}} $\p{x} + \p[3]y$`, []string{"x^{2} + y^{3}"}},
		{"def.tex", `\def\pair#1,#2;{#1-#2} \let\old\pair \def\pair{0} $\old a,b; \pair$`, []string{"a-b 0"}},
		{"operator.tex", `\DeclareMathOperator{\erf}{erf} \DeclarePairedDelimiter\abs{|}{|} $\erf\abs*{x}$`, []string{`\operatorname{erf}\left|x\right|`}},
		{"abbreviations.tex", `\newcommand\bb{\begin{align}} \bb a \end{align} \be b \ee`, []string{`\begin{align} a \end{align}`, `\begin{equation} b \end{equation}`}},
		{"text in a formula.tex", `$a \text{ if $b$}$`, []string{`a \text{ if $b$}`}},
		{"after the end.tex", `\begin{document}$a$\end{document} $b$`, []string{"a"}},
		{"prices.md", "From $5 to $7.\n\nBut $x$ and `$y$`.", []string{"x"}},
		{"fences.md", "```python\n$a$\n```\n```math\nb\n```\n> $$\n> c\n> $$", []string{"b", "c"}},
		{"macros.md", `$\newcommand{\h}{\frac12}$ $$\h a\_1$$`, []string{`\frac12 a_1`}},
		{"cells.ipynb", `{"cells": [{"cell_type": "code", "source": "$a$"}, {"source": ["$\\pi", " b$"], "cell_type": "markdown"}]}`, []string{`\pi b`}},
	} {
		passages, warnings, err := Read(test.name, nil, inMemory(map[string]string{test.name: test.text}))
		if got := texts(passages); err != nil || warnings != nil || !slices.Equal(got, test.want) {
			t.Errorf("%s: got %q, %q, %v; want %q", test.name, got, warnings, err, test.want)
		}
	}
}

func TestTokensKnowTheirPlace(t *testing.T) {
	files := map[string]string{
		"main.tex":       "\\input{parts/one}\n",
		"parts/one.tex":  "Größe\né $\\same$",
		"macros.tex":     `\def\same{a = a}`,
		"notebook.ipynb": "{\"cells\": [{\"cell_type\": \"markdown\", \"source\": [\n\"x\\n\",\n\"$\\\\pi = 3$\"]}]}",
	}
	for name, want := range map[string]string{"main.tex": filepath.FromSlash("parts/one.tex:2:4"), "notebook.ipynb": "notebook.ipynb:3:8"} {
		passages, _, err := Read(name, []string{"macros.tex"}, func(name string) (string, error) { return inMemory(files)(filepath.ToSlash(name)) })
		if err != nil {
			t.Fatal(err)
		}
		tokens := passages[0].Tokens
		if got := tokens[slices.IndexFunc(tokens, func(t Token) bool { return t.Text == "=" })].Place(); got != want {
			t.Errorf("the sign stands at %s, want %s", got, want)
		}
	}
}

func TestAFaultCostsOneFormula(t *testing.T) {
	for text, want := range map[string]string{
		`\def\a{\a\a} $\a = 1$ and $b$`: "macro",
		"$a = 1\n\n$b$":                 "not closed",
	} {
		passages, _, err := Read("a.tex", nil, inMemory(map[string]string{"a.tex": text}))
		if err != nil || len(passages) != 2 || !strings.Contains(passages[0].Fault, want) || passages[1].Fault != "" {
			t.Errorf("%q: got %q and %v, want a fault with %q in the first of two", text, texts(passages), err, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	files := map[string]string{"loop.tex": `\input{loop}`, "broken.ipynb": "{\n\"cells\": [}", "other.ipynb": "{}"}
	for name, want := range map[string]string{
		"loop.tex": "includes itself", "broken.ipynb": "damaged at line 2", "other.ipynb": `no "cells"`, "a.txt": "is no document", "absent.md": "not exist",
	} {
		if _, _, err := Read(name, nil, inMemory(files)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}

func TestProjectKeepsToItsFolder(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"outside.tex": "$outside$", "paper/.hidden.tex": "$hidden$", "paper/parts/inside.tex": "caf\xe9\r\n$inside$",
		"paper/main.tex": `\input{../outside} \input{.hidden} \input{parts/inside} \input{link}`,
	} {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	// Where links cannot be made, the file is missing instead, with a warning too.
	_ = os.Symlink(filepath.Join(folder, "outside.tex"), filepath.Join(folder, "paper", "link.tex"))
	name := filepath.Join(folder, "paper", "main.tex")
	passages, warnings, err := Read(name, nil, Project(name))
	if got := texts(passages); err != nil || !slices.Equal(got, []string{"inside"}) || len(warnings) != 3 {
		t.Errorf("got %q, %q, %v; want the inner file and three warnings", got, warnings, err)
	}
}

func fuzzFormat(f *testing.F, name string, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		passages, _, _ := Read(name, nil, inMemory(map[string]string{name: text}))
		for _, p := range passages {
			for _, token := range p.Tokens {
				if first, last := token.Lines(); first < 1 || last < first || last > 1+strings.Count(text, "\n") {
					t.Fatalf("%q stands on the lines %d to %d", token.Text, first, last)
				}
			}
		}
	})
}

func FuzzLaTeX(f *testing.F) {
	fuzzFormat(f, "a.tex", `\newcommand{\p}[2][2]{#2^{#1}} $\p{x}$ % formcheck: skip`, `\def\a#1.{\ifmmode#1\else$#1$\fi}\a x=1. \begin{align}a&=b\end{align}`,
		`\NewDocumentCommand\n{s o m}{\IfBooleanTF{#1}{#3}{#2}} \newenvironment{e}{\[}{\]} \begin{e}\n*{x}\end{e} \verb|$|`)
}

func FuzzMarkdown(f *testing.F) {
	fuzzFormat(f, "a.md", "# A\n$a$ <!-- formcheck: claim -->\n\n```math\nb = c\n```\n> $$\\\\frac12$$", "---\nx\n---\n- `a` \\\\(b\\\\) <code>$c$</code>")
}

func FuzzNotebook(f *testing.F) {
	fuzzFormat(f, "a.ipynb", `{"cells": [{"cell_type": "markdown", "source": ["$\\pi\u00e9\n", "= 3$"], "outputs": [{"a": "b"}]}]}`)
}

func TestAChapterFindsItsMacrosInTheFolderAbove(t *testing.T) {
	texts := map[string]string{"macros.tex": `\def\two{2}`, filepath.Join("part", "one.tex"): `\input{macros} $\two$`}
	passages, warnings, err := Read(filepath.Join("part", "one.tex"), nil, func(name string) (string, error) {
		if text, ok := texts[name]; ok {
			return text, nil
		}
		return "", os.ErrNotExist
	})
	if err != nil || warnings != nil || passages[0].Text() != "2" {
		t.Errorf("got %q, %q, %v; want 2", passages[0].Text(), warnings, err)
	}
}
