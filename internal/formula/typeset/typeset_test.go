package typeset

import (
	"encoding/xml"
	"io"
	"strings"
	"testing"
	"unicode"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

func load(text string) (*formula.Library, error) {
	file, err := syntax.ParseFile(&syntax.Source{Name: "test.fc", Text: text})
	if err != nil {
		return nil, err
	}
	return formula.Load(formula.Options{Open: true}, file)
}

// lastClaim loads a file and returns its last claim.
func lastClaim(t *testing.T, text string) (Setter, *syntax.Claim) {
	t.Helper()
	library, err := load(text)
	if err != nil {
		t.Fatal(err)
	}
	claims := library.Statements[len(library.Statements)-1].Claims
	return Setter{Library: library}, claims[len(claims)-1]
}

const symbols = `
def s(q) as "s_{#1}" = q
def Q(k, x) as "Q^{\mathrm{L}}_{#1}(#2)" = k*x
def twice(x) as "2#1" = 2*x
def broken(x) as "\input{#1}" = x
notation bra "\langle\Phi|"
notation ket "|\Psi\rangle"
notation qt "\tilde q"
notation D "\mathcal{D}"
`

func TestLaTeX(t *testing.T) {
	for text, want := range map[string]string{
		"a - (b - c)":                          `a - (b - c)`,
		"a*(-b)":                               `a\,(-b)`,
		"-a^2":                                 `-a^{2}`,
		"(-a)^2":                               `(-a)^{2}`,
		"(a^b)^c":                              `(a^{b})^{c}`,
		"-a*b/c":                               `-\frac{ab}{c}`,
		"2*(1/3)":                              `2 \cdot \frac{1}{3}`,
		"x^(a/(2*b))":                          `x^{a/(2b)}`,
		"1.5e-3":                               `1.5 \times 10^{-3}`,
		"sin(x)^2 + cos(x)*y":                  `\mathrm{sin}^{2}\,x + \mathrm{cos}(x)\,y`,
		"exp(i*pi)":                            `e^{\mathrm{i}\pi}`,
		"sqrt(x)^3":                            `(\sqrt{x})^{3}`,
		"alpha_prime + x1 + rho_l":             `\alpha^{\prime} + x_{1} + \rho_{l}`,
		"s(qt)^2":                              `s_{\tilde{q}}^{2}`,
		"Q(k + 1, x)":                          `Q_{k + 1}^{\mathrm{L}}(x)`,
		"twice(a + b)^2":                       `(2(a + b))^{2}`,
		"broken(x)":                            `\mathrm{broken}(x)`,
		"sum(k for k in 1..n)":                 `\sum\limits_{k = 1}^{n}k`,
		"prod(k for k in D)*x":                 `\prod\limits_{k \in \mathcal{D}}k \cdot x`,
		"prod(k + x for k in D \\ [1])":        `\prod\limits_{k \in \mathcal{D} \setminus \lbrace1\rbrace}(k + x)`,
		"sum(l for l in D for m in D if l <m)": `\sum\limits_{\substack{l,m \in \mathcal{D} \\ l < m}}l`,
		"matrix([[a, b], [c, d]])":             `\left(\begin{array}{cc}a & b \\ c & d\end{array}\right)`,
		"x^(1 if j == k else 0)":               `x^{\delta_{j,k}}`,
		"bra*ket":                              `\langle\Phi|\Psi\rangle`,
		"len(3..4)":                            `\lvert{\lbrace3,4\rbrace}\rvert`,
		"integral(x^2 + 1 for x in (0, inf))":  `\int_{0}^{\infty}(x^{2} + 1)\,\mathrm{d}x`,
		"integral(x for x in (-1, 1))*y":       `\int_{-1}^{1}x\,\mathrm{d}x \cdot y`,
		"limit(1/x for x -> 0 if x > 0)":       `\lim\limits_{x \to 0^{+}}\frac{1}{x}`,
		"sum(k for k in -inf..inf)":            `\sum\limits_{k = -\infty}^{\infty}k`,
		"diff(x*y, x, 2)":                      `\frac{{\partial}^{2}}{\partial x^{2}}\,(xy)`,
		"diff(sin(x + 1), x)^2":                `\left(\frac{\partial}{\partial x}\,\mathrm{sin}(x + 1)\right)^{2}`,
		"cbrt(x) + ceil(x)":                    `\sqrt[3]{x} + \lceil x\rceil`,
		"misprint(a, b)":                       `b`,
	} {
		setter, claim := lastClaim(t, symbols+"claim "+text+" = 0")
		if got := setter.Expr(claim.Left).LaTeX(); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestEveryFunctionShowsAllItsArguments(t *testing.T) {
	for _, record := range function.Standard().Records() {
		if record.TeX == "" {
			continue
		}
		args := make([]syntax.Expr, len(record.Args))
		for k := range args {
			args[k] = syntax.Integer(syntax.Span{}, int64(700+k))
		}
		b, ok := (&layout{budget: maxNodes, Width: defaultWidth}).fromTeX(record.TeX, args, true)
		if !ok {
			t.Errorf("%s: the typesetter cannot read %s", record.Head(), record.TeX)
			continue
		}
		tex := Formula{[]line{{b}}}.LaTeX()
		for _, arg := range args {
			if !strings.Contains(tex, syntax.Format(arg)) || strings.ContainsFunc(tex, func(r rune) bool { return r > unicode.MaxASCII }) {
				t.Errorf("%s is set as %s", record.Head(), tex)
			}
		}
	}
}

func TestAMisprintIsMarkedInBothReadings(t *testing.T) {
	setter, claim := lastClaim(t, "claim x*misprint(a + b, a) = 0")
	marks := formula.MisprintsIn(claim.Left)
	setter.Marked = []syntax.Expr{marks[0]}
	if got, want := setter.Expr(claim.Left).LaTeX(), `x\boxed{a}`; got != want {
		t.Errorf("corrected: got %s, want %s", got, want)
	}
	setter.Edits = formula.AsPrinted(marks...)
	if got, want := setter.Expr(claim.Left).LaTeX(), `x\,(\boxed{a + b})`; got != want {
		t.Errorf("printed: got %s, want %s", got, want)
	}
}

func TestDomain(t *testing.T) {
	setter, claim := lastClaim(t, "given n in 2..8, a > 0, b > 0, x in (0, 1)\nclaim a = b")
	want := `n \in \lbrace2,\ldots,8\rbrace;\quad a,b > 0;\quad0 < x < 1`
	if got := setter.Domain(claim.Domain).LaTeX(); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

func TestLongFormulasKeepToTheLine(t *testing.T) {
	terms := strings.Repeat("(a + b)*x^2 + ", 40) + "1"
	for _, text := range []string{terms, "(" + terms + ")^2", "1/(" + terms + ")", "sqrt(" + terms + ")", strings.Repeat("(a + b)*", 40) + "x/y"} {
		setter, claim := lastClaim(t, "claim "+text+" = 0")
		set := setter.Chain(claim)
		for _, l := range set.lines {
			if width := row(l...).width; width > defaultWidth {
				t.Errorf("%.20s… has a line of %.0f em", text, width)
			}
		}
		if got := strings.Count(set.LaTeX(), "b)"); got != 40 {
			t.Errorf("%.20s… keeps %d of its 40 brackets", text, got)
		}
	}
}

// FuzzSet checks that whatever loads is set as well-formed MathML, and as LaTeX
// that is balanced and holds no command of the user's.
func FuzzSet(f *testing.F) {
	for _, symbol := range []string{`s_{#1}`, `\input{x}`, `</math><script>`, `{`, `#1^#1^#1`, `{}`, `\tilde{}`, `%`, `\boldsymbol{\varphi\Gamma 1}`, `_`, `(#1`} {
		f.Add(symbol, "f(f(x)) + 1")
	}
	f.Add("f", strings.Repeat("1/(1 + ", 100)+"x"+strings.Repeat(")", 100))
	f.Add("#1#1#1#1", strings.Repeat("f(", 30)+"x"+strings.Repeat(")", 30))
	f.Add("f", "matrix([[], []]) + (x if x in [] else (x with x = 2))")
	f.Fuzz(func(t *testing.T, symbol, text string) {
		library, err := load(`def f(x) as "` + symbol + "\" = x\nclaim " + text + " = 0")
		if err != nil || len(library.Statements) == 0 || library.Statements[0].Claims == nil {
			return
		}
		set := Setter{Library: library}.Chain(library.Statements[0].Claims[0])
		for decoder := xml.NewDecoder(strings.NewReader(set.MathML())); ; {
			token, err := decoder.Token()
			if err == io.EOF {
				break
			}
			if start, ok := token.(xml.StartElement); err != nil || ok && start.Name.Local != "span" && start.Name.Local[0] != 'm' {
				t.Fatalf("%v in %s", err, set.MathML())
			}
		}
		tex := set.LaTeX()
		if strings.Count(tex, "{") != strings.Count(tex, "}") || strings.ContainsAny(tex, "%$#") || strings.Contains(tex, `\input`) ||
			strings.ContainsFunc(tex, func(r rune) bool { return r > unicode.MaxASCII }) {
			t.Fatalf("unsafe LaTeX: %s", tex)
		}
	})
}
