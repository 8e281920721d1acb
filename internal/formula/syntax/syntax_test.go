package syntax

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/internal/limit"
)

func parse(text string) (Expr, error) { return ParseExpr(&Source{"in", text}) }

// bracketed writes e with brackets around every operator.
func bracketed(e Expr) string {
	return Printer{Mark: func(e Expr, text string) string {
		if _, marked := e.(*Misprint); marked || Level(e) == AtomLevel {
			return text
		}
		return "‹" + text + "›"
	}}.Format(e)
}

func TestPrecedence(t *testing.T) {
	for text, want := range map[string]string{
		"a - b - c":                 "‹‹a - b› - c›",
		"a/b/c*d":                   "‹‹‹a/b›/c›*d›",
		"a + b*c^d":                 "‹a + ‹b*‹c^d›››",
		"-a^2":                      "‹-‹a^2››",
		"-a*b":                      "‹‹-a›*b›",
		"a^b**c":                    "‹a^‹b^c››",
		"2^-a*6":                    "‹‹2^‹(-a)››*6›",
		"r[k]^2":                    "‹r[k]^2›",
		`1..n - 1 \ [k]`:            `‹‹1..‹n - 1›› \ [k]›`,
		"not a < b <= c and d or f": "‹‹‹not ‹a < b <= c›› and d› or f›",
		"k not in 1..3":             "‹k not in ‹1..3››",
		"a if p else b if q else c": "‹a if p else ‹b if q else c››",
		"a + b with a = 1, b = -a":  "‹‹a + b› with a = 1, b = ‹-a››",
		"f(a with a = 1, b)":        "f(‹(a with a = 1)›, b)",
		"sum(a if p else b for k in D if k > 1 for r[D] in {0, 1})": "sum(‹a if p else b› for k in D if ‹k > 1› for r[D] in [0, 1])",
	} {
		if e, err := parse(text); err != nil {
			t.Error(err)
		} else if got := bracketed(e); got != want {
			t.Errorf("%s is read as %s, want %s", text, got, want)
		}
	}
}

func TestLiteralsAreExactAndDecimal(t *testing.T) {
	for text, want := range map[string]string{
		"0.1": "1/10", ".5": "1/2", "2.": "2", "010": "10", "1e-3": "1/1000", "1.5E+2": "150", "1.5*^-3": "3/2000", "2e−1": "1/5",
	} {
		if e, err := parse(text); err != nil {
			t.Error(err)
		} else if got := e.(*Number).Value.RatString(); got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
}

var pasted = map[string]string{
	"np.sqrt(x)*math.pi**2":        "sqrt(x)*pi^2",
	"sympy.E + sp.I + mp.j":        "e + i + i",
	"Sqrt[x] Binomial[n, k]":       "Sqrt(x)*Binomial(n, k)",
	"1/2j + 1.5j":                  "1/(2*i) + 1.5*i",
	"a − b × c · d ÷ f":            "a - b*c*d/f",
	"0 ≤ x ≠ y ≥ 1":                "0 <= x != y >= 1",
	"2πi α_k β1 Γ":                 "2*pi*i*alpha_k*beta1*Gamma",
	"2 pi x (a + b)(a - b)":        "2*pi*x(a + b)*(a - b)",
	"2e - x":                       "2*e - x",
	"x^2 y + x^(n) y + (a/b)c":     "x^2*y + x^n*y + a/b*c",
	"x² + x⁻¹² - sin(x)²":          "x^2 + x^(-12) - sin(x)^2",
	"2²^3":                         "(2^2)^3",
	"x²j - x⁻¹y":                   "x^2*j - x^(-1)*y",
	"sum([k for k in {1, 2}])":     "sum(k for k in [1, 2])",
	"\ufeffa\u00a0+\u200b\n b # c": "a + b",
	`misprint(a, b + c, "note")*d`: "(b + c)*d",
}

func TestPastedForms(t *testing.T) {
	for text, want := range pasted {
		if e, err := parse(text); err != nil {
			t.Error(err)
		} else if got := Format(e); got != want {
			t.Errorf("%s is read as %s, want %s", text, got, want)
		}
	}
}

var faults = map[string]string{
	"12/2 pi":             "1:1: ambiguous product without a sign: write (12/2)*pi or 12/(2*pi)",
	"e^2x":                "write (e^2)*x or e^(2*x)",
	"--x^n y":             "write (-(-x^n))*y or -(-x^(n*y))",
	"1/x²y":               "write (1/x^2)*y or 1/(x^2*y)",
	"e^x²y":               "write (e^x^2)*y or e^(x^2*y)",
	"7//2":                "write floor(x/y) or x/y",
	"x⁻⁻²":                "1:2: a superscript is a whole number",
	"math.tau":            "math.tau is neither pi, e nor i",
	"2*(3 + 4":            `1:3: this bracket "(" is never closed`,
	"(1]":                 `1:3: expected ")", found "]"`,
	"1)":                  `1:2: this ")" closes no bracket`,
	"":                    "1:1: expected a number, a name or a bracket, but the text ends",
	"2 3":                 `1:3: expected an operator or the end, found "3"`,
	"a if x = 1 else b":   `1:8: expected "else", found "=" (a condition takes "==")`,
	"n!!!":                "(n!)!",
	"√x":                  "write sqrt(x)",
	"α + \xff":            "1:5: unexpected character '\ufffd': the text is not UTF-8",
	"sum(k, 1, n)":        "write sum(term for k in 1..n)",
	`misprint(a, b, "c`:   "1:16: this quotation mark is never closed",
	"f with a = 1, a = 2": "1:15: a is set twice",
}

func wantError(t *testing.T, text string, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%q gives the error %v, want %q", text, err, want)
	}
}

func TestFaultsAreNamed(t *testing.T) {
	for text, want := range faults {
		_, err := parse(text)
		wantError(t, text, err, want)
	}
}

func TestAnErrorPointsAtItsPlace(t *testing.T) {
	long := strings.Repeat("x + ", 30)
	for text, want := range map[string]string{
		"def f = 1\n\tclaim α = 12/2 pi + 1\n": "mine.fc:2:12: ambiguous product without a sign: write (12/2)*pi or 12/(2*pi)\n" +
			"   claim α = 12/2 pi + 1\n             ^^^^^^^",
		"def f = " + long + "$" + long: "mine.fc:1:129: unexpected character '$'\n" +
			"  …" + long[50:] + "$" + long[:69] + "…\n" + strings.Repeat(" ", 73) + "^",
	} {
		if _, err := ParseFile(&Source{"mine.fc", text}); fmt.Sprint(err) != want {
			t.Errorf("got\n%v\nwant\n%s", err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	sum := strings.Repeat("+1", 1500)
	for _, c := range []struct {
		text  string
		limit limit.Limit
	}{
		{strings.Repeat(" ", 1<<20) + "1", limit.Size},
		{strings.Repeat("(", 3000), limit.Nesting},
		{strings.Repeat("-", 3000), limit.Nesting},
		{strings.Repeat("not ", 3000), limit.Nesting},
		{strings.Repeat("2^", 3000), limit.Nesting},
		{strings.Repeat("1 if p else ", 3000), limit.Nesting},
		{"x" + strings.Repeat("[1]", 3000), limit.Nesting},
		{"1" + sum + sum, limit.Nesting},
		{"(1" + sum + ")" + sum, limit.Nesting},
		{strings.Repeat("1", 10_001), limit.Digits},
		{"1e100001", limit.Exponent},
		{"1e-99999999999999999999", limit.Exponent},
	} {
		_, err := parse(c.text)
		if past, ok := errors.AsType[*limit.Error](err); !ok || past.Limit != c.limit {
			t.Errorf("%.30s… gives %v, want the %s limit", c.text, err, c.limit.Name)
		}
	}
	if _, err := parse("1e100000" + sum); err != nil {
		t.Error(err)
	}
}

func TestPrintingEdits(t *testing.T) {
	e, _ := parse("a*misprint(b - c, d)")
	a, mark := e.(*Binary).X, e.(*Binary).Y.(*Misprint)
	edits := Edits{mark: mark.Printed, a: &Binary{Op: Add, X: a, Y: Integer(Span{}, -1)}}
	if got, want := (Printer{Edits: edits}).Format(e), "(a + -1)*(b - c)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
