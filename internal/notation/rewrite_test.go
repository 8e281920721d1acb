package notation

import (
	"strings"
	"testing"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

func TestARepairKeepsTheUsersSpelling(t *testing.T) {
	for _, c := range []struct {
		from                 Notation
		text, repaired, want string
	}{
		{"", `\left( a+b \right)^2 = a^2 - 2ab + b^2.`, "(a + b)^2 = a^2 + 2*a*b + b^2", `\left( a+b \right)^2 = a^2 + 2ab + b^2.`},
		{"", `\sin 2\theta = 2\sin\theta\sin\theta`, "sin(2*theta) = 2*sin(theta)*cos(theta)", `\sin 2\theta = 2\sin\theta\cos\theta`},
		{"", `\sin x + 1`, "sin(x + 1) + 1", `\sin (x + 1) + 1`},
		{"", `x^2 + \frac12`, "x^(n + 1) + 1/12", `x^{n + 1} + \frac1{12}`},
		{"", `\pi r`, "2*pi*r^2", `2\pi r^{2}`},
		{"", `\tfrac{\pi}{2} e^{-x}`, "sqrt(pi)/2*exp(x)", `\tfrac{\sqrt{\pi}}{2} e^{x}`},
		{"", `\sum_{k=1}^{n} k`, "sum(k for k in 0..n - 1)", `\sum_{k=0}^{n - 1} k`},
		{"", `J_\nu(z) \Gamma(z)`, "besselj(nu + 1, z)*gamma(z)", `J_{\nu + 1}(z) \Gamma(z)`},
		{"", `\int x\,dx = x^2 + C`, "x = diff(x^2/2, x)", `\int x\,dx = \frac{x^2}{2} + C`},
		{"", `e^x = 1 - x + O(x^2)`, "[(diff(e^x, x, k) with x = 0)/factorial(k) for k in 0..1] = [(diff(1 + x, x, k) with x = 0)/factorial(k) for k in 0..1]", `e^x = 1 + x + O(x^2)`},
		{"", `a \pm b`, "a - pm*b", `a \mp b`},
		{"", `1 + 2 + \cdots + n = n^2`, "sum(k for k in 1..n) = n^2/2", `1 + 2 + \cdots + n = \frac{n^2}{2}`},
		{"", "np.sqrt(1+g**2) * np.cos(q)", "sqrt(1 + g^2)*sin(q)", "np.sqrt(1+g**2) * np.sin(q)"},
		{"", "np.pi * x", "sqrt(pi)*x^2", "np.sqrt(np.pi) * x**2"},
		{"", "sum(k for k in range(n))", "sum(k for k in 0..n)", "sum(k for k in range(n + 1))"},
		{"", "sum(k for k in range(1, n + 1))", "sum(k for k in 1..n - 1)", "sum(k for k in range(1, n))"},
		{"", "Sqrt[2] Sin[x] == E^x", "sqrt(2)*asin(x) = exp(2*x)", "Sqrt[2] ArcSin[x] == E^(2*x)"},
		{"", "sum(k for k in range(n))", "sum(k for k in 1..n)", "sum(k for k in range(1, n + 1))"},
		{"", `\ln(S/K) + 2\sigma^2`, "log10(S/K) + 2*sigma^(-2)", `\log_{10}(S/K) + 2\sigma^{-2}`},
		{"", `\int_0^{\pi} x\,dx`, "integral(x for x in (0, pi/2))", `\int_0^{\frac{\pi}{2}} x\,dx`},
		{"", "Log[b, x]", "log(b, x)", "Log[x, b]"},
		{C, "pow(x, 1/2)", "x^(1/2)", "pow(x, 1.0/2)"},
		{Fortran, "X*DSIN(Y)", "x^2*sin(y)", "X**2*DSIN(Y)"},
		{MATLAB, "x.^2 - y", "x^2 + y", "x.^2 + y"},
		{"", "sin 2x = |x|", "sin(3*x) = abs(x)", "sin 3x = |x|"},
	} {
		readings, err := read(c.from, c.text)
		if err != nil {
			t.Fatal(err)
		}
		got, ok := readings[0].Rewrite(c.repaired)
		if !ok || got.Text != c.want || c.text[:got.Old.Start]+got.New+c.text[got.Old.End:] != got.Text {
			t.Errorf("%s as %s:\n got %s\nwant %s", c.text, c.repaired, got.Text, c.want)
		}
	}
}

func TestAPlaceInTheReadingLeadsToTheUsersText(t *testing.T) {
	readings, err := read("", `1 + \frac{\Gamma(n - 1)}{2}`)
	if err != nil {
		t.Fatal(err)
	}
	const part = "gamma(n - 1)"
	start := strings.Index(readings[0].Text, part)
	if got := readings[0].Locate(start, start+len(part)).Written(); got != `\Gamma(n - 1)` {
		t.Errorf("the place is %s", got)
	}
}

func TestGivensInAnyNotation(t *testing.T) {
	for text, want := range map[string]string{
		"x in (0, 1)":                        "x in (0, 1)",
		`0 < \theta \le \frac{\pi}2`:         "0 < theta, theta <= pi/2",
		`n \in \mathbb{Z}_{\ge 0}`:           "n integer, n >= 0",
		`k = 1, 2, \dots, n`:                 "k in 1..n",
		`\Re s > 1, \quad a, b > 0`:          "re(s) > 1, a > 0, b > 0",
		"|z| < 1":                            "abs(z) < 1",
		"Element[{x, y}, Reals]":             "x real, y real",
		"x > 0 && Abs[y] < E":                "x > 0, abs(y) < e",
		"n in range(1, 10)":                  "n in 1..9",
		"0 < q < np.pi":                      "0 < q < np.pi",
		`x_0 \in [0, \infty)`:                "x_0 >= 0",
		`\nu \in \mathbb{C} \setminus \{0\}`: "nu complex, nu != 0",
	} {
		if got, err := ReadGiven(&syntax.Source{Name: "given", Text: text}, Options{}); got != want {
			t.Errorf("%s: got %s (%v), want %s", text, got, err, want)
		}
	}
}

func TestWhatIsDeclaredWins(t *testing.T) {
	o := Options{
		Variables: []string{"e", "gamma", "J"}, Integers: []string{"n"}, Defined: []string{"y"},
		Functions: []Function{{"f", 0, 1}, {"g", 1, 1}},
	}
	for text, want := range map[string]string{
		`e^2 + \gamma \Gamma(x) + \mathrm{e}`: "e^2 + gamma*gamma(x) + exp(1)",
		`f'(2x) + g_n(x) + \frac{dy}{dx}`:     "(diff(f(t), t) with t = 2*x) + g(n, x) + diff(y, x)",
		"Exp[e] + E":                          "exp(e) + exp(1)",
	} {
		readings, err := Read(&syntax.Source{Name: "text", Text: text}, o)
		if err != nil || readings[0].Text != want {
			t.Errorf("%s: got %v (%v), want %s", text, readings, err, want)
		}
	}
}
