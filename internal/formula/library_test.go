package formula_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// load loads the files a.fc, b.fc, …, whose texts are separated by "---". A
// semicolon stands for a line end.
func load(texts string, open bool) (*formula.Library, error) {
	var files []*syntax.File
	for k, text := range strings.Split(texts, "---") {
		file, err := syntax.ParseFile(&syntax.Source{Name: fmt.Sprintf("%c.fc", 'a'+k), Text: strings.ReplaceAll(text, ";", "\n")})
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return formula.Load(formula.Options{Open: open}, files...)
}

func mustLoad(t *testing.T, texts string, open bool) *formula.Library {
	t.Helper()
	library, err := load(texts, open)
	if err != nil {
		t.Fatal(err)
	}
	return library
}

// doubling repeats a line, in which %[1]d is a level and %[2]d the next.
func doubling(line string) (text string) {
	for level := range 40 {
		text += fmt.Sprintf(line, level, level+1)
	}
	return text
}

var faults = map[string]string{
	"claim x = 1":                            "a.fc:1:7: unknown name x; add a line such as: given x complex",
	"given alpha real;claim alpah = 1":       "unknown name alpah; did you mean alpha?",
	"claim sqr(2) = 1":                       "unknown function sqr; did you mean sqrt?",
	"claim sqrt(1, 2) = 1":                   "sqrt has 2 argument(s) here, but is written sqrt(z)",
	"def f = ln x":                           "ln is a function: write ln(…)",
	"def f(x) = x(1 + x)":                    "x is not a function: write x*(…)",
	"def f = 1;def f(x) = 2;def g = f(1, 2)": "f is defined as f and f(x), but has 2 arguments here",
	"def f(x) = 1;def f(y) = 2":              "a.fc:2:5: f(y) is already defined at a.fc:1:5",
	"def f = a;claim f = 1":                  "f uses a, which is not given here",
	"def f = k;def g = sum(f for k in 1..2)": "k is an index here and a parameter of f",
	"def y = 2*x;def f = (y with x = 1);claim (f with y = 3) = 3": "y depends on x, which is set here",
	"def y = 2*x;def f(x) = y;given y real;claim f(1) = y":        "y depends on x, which is set here",
	"def f = sum(2j for j in 1..2)":                               "write *j or *i",
	"def f = e;given e real;claim f = e":                          "e is a variable here, but the constant at a.fc:1:9",
	"def f = pi;claim (f with pi = 3) = 3":                        "pi is a variable here",
	"def x = y;def y = x;def f(x, y) = 1;claim x = 1":             "in turn",
	"def f = misprint(nothing(1), 1)":                             "unknown function nothing",
	"function f(x);  form = x*y":                                  "this uses y, which is not an argument of f",

	"def z = 1;def f = z---use a;claim (f with z = 2) = 2": "z keeps its definition at a.fc:1:5",

	"def f = b;given b real;claim (f with bb = -b) = f": "a.fc:3:15: setting bb changes nothing",

	"given x real;claim cot x = 1":    "cot is a function: write cot(…)",
	"claim max(1, 2, 3) = 3":          "but is written max(x, y)",
	"claim secc(1) = 1":               "did you mean sec",
	"def f(x) = sin^2(x)":             "write sin(…)^2",
	"def f = \\frac{1}{2}":            "LaTeX is not read",
	"def f = 1.0d-3":                  "write 1.0e-3 or 1.0*d-3",
	"given 0 < x, y < 1;claim 1 = 1":  "write 0 < x and y < 1, or 0 < x < 1, 0 < y < 1",
	"given x in 0.0..1.0;claim 1 = 1": "write 0.0 <= x <= 1.0",

	"use z":                           "there is no file z to use",
	"use b---use a":                   "a uses this file in turn",
	"def f = 1---def g = a.f":         "a is not a file that this one uses",
	"def ff = 1---use a;def g = a.fg": "a does not define fg; did you mean ff?",

	"equation 1;  claim 1 = 1;equation 2 label 1;  claim 1 = 1":           "1 already names the statement at a.fc:1:10",
	"equation 1;  remark \"r\"":                                           "1 has neither a claim nor an indented def",
	"equation 12;  from 13;  claim 1 = 1":                                 `a.fc:2:8: unknown equation "13"; did you mean 12?`,
	"equation 1;  from 2;  claim 1 = 1;equation 2;  from 1;  claim 1 = 1": "the derivation runs in a circle",

	"domain sizes;over size;claim 1 = 1":                 "unknown domain size; did you mean sizes?",
	"domain d;  over d;over d;claim 1 = 1":               "the domain d contains itself",
	"domain d;domain d":                                  "the domain d is already defined",
	"given x real, x complex;claim 1 = 1":                "x is already given",
	"given x real, k in [x];claim 1 = 1":                 "cannot depend on a real or complex variable",
	"given x, y real;where x*y == x;claim 1 = 1":         "no random point meets an equation",
	"given n in 1..2, m in 1..2 beyond 3..4;claim 1 = 1": "only the size",

	doubling("domain d%d;  over d%[2]d, d%[2]d;") + "domain d40;over d0;claim 1 = 1": "this domain is past the nesting limit",
}

func TestFaultsOnLoading(t *testing.T) {
	for text, want := range faults {
		if _, err := load(text, false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80q gives the error %v, want %q", text, err, want)
		}
	}
	if _, err := load("claim 2j = j + j", true); err == nil || !strings.Contains(err.Error(), "write *j or *i") {
		t.Errorf("2j beside a variable j gives the error %v", err)
	}
	suppliers := doubling("def x%d = x%[2]d + y%[2]d;def y%[1]d = x%[2]d*y%[2]d;def f%[1]d(x%[1]d, y%[1]d) = 1;")
	if _, err := load(suppliers+"claim x0 = 1", true); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("parameters that double at each line give the error %v", err)
	}
}

func TestParametersOfDefinitions(t *testing.T) {
	for text, want := range map[string]string{
		"def f(q) = b*q + a*pi":                                 "a b",
		"def f = g(1);def g(a) = h;def h = a + b":               "b",
		"def f = (g with a = c);def g = a + b":                  "b c",
		"def f = sum(k*x for k in 1..k)":                        "k x",
		"def f(n) = a*g(n);def g(n) = b*h(n);def h(n) = c*f(n)": "a b c",
		"def f = z;def z = a":                                   "a",
		"def f = z;def z = a;def g(z) = f":                      "z",
		"def f = misprint(a, b)":                                "a b",
		"use b;def f = g + b.g;def g = x---def g = y":           "x y",
	} {
		library := mustLoad(t, text, false)
		if got := strings.Join(library.Files[0].Defs[0].Params, " "); got != want {
			t.Errorf("%s: the parameters are %q, want %q", text, got, want)
		}
	}
}

func TestDomainsAreCompleted(t *testing.T) {
	for text, want := range map[string]string{
		"claim x = y":                                         "x complex; y complex",
		"given 0 < x <= 1;claim x = I":                        "x > 0, x <= 1",
		"given x > y;claim 1 = 1":                             "y real; x > y",
		"given x, y real;where x < y and x*y < 1;claim 1 = 1": "x real; y > x; x*y < 1",
		"given abs(z) < r, w != 0;claim 1 = 1":                "z complex; r > abs(z); w complex; w != 0",
		"given n in 1..5, n > 2;claim 1 = 1":                  "n in 1..5; n > 2",
		"given x in (-inf, inf);claim x = 1":                  "x real",
		"given x != 0, x ∈ (-1, oo);claim x = 1":              "x > -1; x != 0",
		"given e > 0;claim e = 1":                             "e > 0",
		"domain d;  given a > 0;  regions a < 1;over d;where a < 2;claim 1 = 1;over d;claim 1 = 1": "a > 0",
	} {
		statements := mustLoad(t, text, true).Statements
		if got := syntax.FormatDomain(statements[len(statements)-1].Claims[0].Domain); got != want {
			t.Errorf("%s: the domain is %q, want %q", text, got, want)
		}
	}
}

func TestOtherLanguagesNamesAreBound(t *testing.T) {
	library := mustLoad(t, "def f = Sqrt[Pi] + ln(I) + np.arcsin(1) + Conjugate[1]", false)
	if got, want := syntax.Format(library.Files[0].Defs[0].Body), "sqrt(pi) + log(i) + asin(1) + conj(1)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTheGraphs(t *testing.T) {
	library := mustLoad(t, `equation 1 label first;  def f = misprint(1, 2);equation 2;  from first;  def g = f;`+
		`equation 3;  from 2, 1;  claim g = misprint(1, 2) = 2`, false)
	last, err := library.Statement("(3)")
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, step := range library.Ancestors(last) {
		got = append(got, step.ID)
	}
	for _, def := range library.UnderClaim(last.Claims[0]) {
		got = append(got, def.Name)
	}
	if got := fmt.Sprint(got, len(formula.Misprints(last))); got != "[1 2 g f] 1" {
		t.Errorf("the ancestors, the definitions and the count of misprints are %s", got)
	}
}

func FuzzLoad(f *testing.F) {
	for text := range faults {
		f.Add(text, false)
	}
	f.Fuzz(func(t *testing.T, text string, open bool) {
		if _, err := load(text, open); err != nil && !strings.Contains(err.Error(), ".fc:") {
			t.Errorf("%v has no place", err)
		}
	})
}
