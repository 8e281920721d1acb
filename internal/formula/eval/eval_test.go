package eval_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
)

const definitions = `
def A(q) = a*q + b
def zeta = b/a
def scaled = 2*zeta
def twice(a) = 2*A(1)
def r = 7
def r(k) = 10*k
def fib(n) = n if n < 2 else fib(n - 1) + fib(n - 2)
def forever(n) = forever(n + 1)
def tree(n) = [] if n == 0 else [tree(n - 1), tree(n - 1)]
def first(list) = list[1]
def second(list) = list[2]
def inner(x) = x + misprint(1, 2)
def outer(x) = 10*inner(x)
def X = matrix([[0, 1], [1, 0]])
def Z = matrix([[1, 0], [0, -1]])
def v = matrix([[1], [2]])
def hides(zeta) = scaled
def woven(n) = 1 if n == 0 else sum((n + 1) + woven(n - k) + (n + 1) for k in 1..n)
def moment(p) = integral(x^p for x in (0, 1))
def deeper(n) = integral(deeper(n + x) for x in (0, 1))
`

type session struct {
	library *formula.Library
	*eval.Machine[bigmath.Number]
}

func start(ctx context.Context, t testing.TB) session {
	file, err := syntax.ParseFile(&syntax.Source{Name: "defs", Text: definitions})
	if err != nil {
		t.Fatal(err)
	}
	library, err := formula.Load(formula.Options{}, file)
	if err != nil {
		t.Fatal(err)
	}
	return session{library, eval.New(ctx, library, ball.New(128))}
}

// value gives rationals exactly, and other numbers to 12 digits.
func (s session) value(program *eval.Program[bigmath.Number], text string) (string, error) {
	e, err := syntax.ParseExpr(&syntax.Source{Name: "in", Text: text})
	if err == nil {
		err = s.library.Bind(e)
	}
	if err != nil {
		return "", err
	}
	f, err := program.Compile(e, nil)
	if err != nil {
		return "", err
	}
	v, err := f.Call()
	if err != nil {
		return "", err
	}
	return v.Format(func(z bigmath.Number) string {
		if re, _, ok := z.Rat(); ok && z.IsReal() {
			return re.RatString()
		}
		return z.Text(12)
	}), nil
}

var values = map[string]string{
	"(-5^2) + 2^3^2 + 2^-1*6":                                                              "490",
	"[10^20*(3*0.1 - 0.3), 010/3, 0^0]":                                                    "[0, 10/3, 1]",
	"[2^31 - 1 + 1, -46341^2, 1/2^28/2]":                                                   "[2147483648, -2147488281, 1/536870912]",
	"[pi/2 + pi/3, i*i, 1/i, i*pi/pi, (2*i)^-3]":                                           "[5*pi/6, -1, -i, i, i/8]",
	"[sqrt(-4), (9/4)^(-3/2), abs(-i*pi), conj(i), re(i), im(i*pi)]":                       "[2*i, 8/27, pi, -i, 0, pi]",
	"[cos(pi), sin(5*pi/2), exp(i*pi), tan(0)]":                                            "[-1, 1, -1, 0]",
	"[floor(-7/2), floor(pi), mod(-7, 3), mod(7, -3), mod(-10^20, 7)]":                     "[-4, 3, 2, -2, 5]",
	"[even(-2), odd(-3), odd(10^20)]":                                                      "[true, true, false]",
	"[factorial(0), factorial(20)]":                                                        "[1, 2432902008176640000]",
	"[binomial(5, 2), binomial(2, 5), binomial(5, -1), binomial(1/2, 2), binomial(-1, 3)]": "[10, 0, 0, -1/8, -1]",
	"[binomial(-1, -3), binomial(-3, -1), binomial(cos(pi), -2), binomial(pi, -1)]":        "[1, 0, -1, 0]",

	`[1..3, 3..1, -1..1 \ [0, 5]]`:                             "[[1, 2, 3], [], [-1, 1]]",
	"[[4, 5][2], len(2..5), join([1], [2, 3])]":                "[5, 4, [1, 2, 3]]",
	"[sort([pi, 3, -pi/2, 4]), replace([1, 2], 2, 9)]":         "[[-pi/2, 3, pi, 4], [1, 9]]",
	"[sum(k for k in 5..2), prod(k for k in [])]":              "[0, 1]",
	"[[k, l] for k in 1..3 if odd(k) for l in k..3 if l != 2]": "[[1, 1], [1, 3], [3, 3]]",
	"sum(sum(k for k in 1..k) for k in 1..3)":                  "10",
	"sum(i for i in 1..3)*i":                                   "6*i",
	"[10*s[5] + s[2] for s[[2, 5]] in [0, 1]]":                 "[0, 1, 10, 11]",
	"[replace(s, 0, 7)[0] for s[0..0] in [1]]":                 "[7]",
	"[sum(1 for s[[]] in []), sum(1 for s[[1]] in [])]":        "[1, 0]",

	"[0 < 1 < 1, 3 < pi <= pi, 2*pi/4 in [pi/2], 1 not in [], [1, 2] == 1..2]": "[false, true, true, true, true]",
	"[1 < 2 or 1/0 > 0, 2 < 1 and 1/0 > 0, not 2 < 1 < 1/0]":                   "[true, false, true]",
	"1/0 if 1 > 2 else 3": "3",

	"A(3) with a = 2, b = 1":                                         "7",
	"(([a, b] with a = b, b = a) with a = 1, b = 2)":                 "[2, 1]",
	"[(scaled with a = 2, b = 3), (scaled with zeta = 5), hides(4)]": "[3, 10, 8]",
	"twice(5) with a = 100, b = 1":                                   "12",
	"[r, r(2), (r(r) with r = 3)]":                                   "[7, 20, 30]",
	"fib(90)":                                                        "2880067194370816120",
	"[first([1]), first([pi]), first([i]), first([[1]])]":            "[1, pi, i, [1]]",
	"[second(s) for keys in [[1, 2], [2, 1]] for s[keys] in [0, 1]]": "[0, 0, 1, 1, 0, 1, 0, 1]",

	"prod(m for m in [X, Z]) + 1":                                            "matrix([[1, -1], [1, 1]])",
	"[X^2/2, transpose(v)*X*v, v + sum(v for k in [])]":                      "[matrix([[1/2, 0], [0, 1/2]]), 4, matrix([[1], [2]])]",
	"[det(X), det(matrix([])), trace(identity(3)), entry(kron(X, Z), 2, 4)]": "[-1, 1, 3, -1]",
	"[block(matrix([[X, 2], [0, Z]]), 1, 2), block(Z, 2, 2)]":                "[matrix([[2, 0], [0, 2]]), -1]",
}

func TestValues(t *testing.T) {
	s := start(t.Context(), t)
	for text, want := range values {
		if got, err := s.value(s.Program(nil), text); err != nil || got != want {
			t.Errorf("%s = %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestPrincipalBranches(t *testing.T) {
	s := start(t.Context(), t)
	for _, difference := range []string{
		"sqrt(-2) - i*sqrt(2)", "log(-1) - i*pi", "(-8)^(1/3) - 1 - i*sqrt(3)", "(-2)^(3/2) + i*sqrt(8)", "arg(-1) - pi",
		"asin(2) - pi/2 + i*acosh(2)", "acos(2) - i*acosh(2)", "acosh(-2) - acosh(2) - i*pi", "atanh(2) - log(3)/2 + i*pi/2",
		"atan(2*i) - pi/2 - i*log(3)/2", "asinh(2*i) - acosh(2) - i*pi/2", "e^2 - cosh(2) - sinh(2)", "tanh(i) - i*tan(1)",
	} {
		if got, err := s.value(s.Program(nil), "abs("+difference+") < 1e-30"); got != "true" {
			t.Errorf("%s is not 0: %v", difference, err)
		}
	}
}

var faults = map[string]string{
	"1 + [1]":                    "in:1:1: expected a number, found a list",
	"2*(1 < 2)":                  "expected a number, found a condition",
	"1 if 1 else 2":              "in:1:6: expected a condition, found a number",
	"sum(k for k in 3)":          "in:1:16: expected a list, found a number",
	"sum(k for k in 1..5/2)":     "expected an integer, found 5/2",
	"even(sqrt(2))":              "expected an integer",
	"1 + [4, 5][0]":              "in:1:5: there is no element 0: the list has 2, counted from 1",
	"[s[1] for s[[2]] in [0]]":   "there is no element 1: the indices are [2]",
	"second([1])":                "in:1:1: there is no element 2",
	"v*v":                        "2×1 and 2×1",
	"v + 1":                      "do not fit",
	"det(v)":                     "expected a square matrix",
	"entry(X, 3, 1)":             "there is no place (3, 1)",
	"block(v, 1, 1)":             "has no quarters",
	"identity(0)":                "at least one row",
	"matrix([[1], []])":          "must have one length",
	"matrix([[X, identity(3)]])": "blocks of 2 and of 3 rows",

	"(diff(conj(z), z) with z = i)":            "no derivative by a complex variable",
	"(diff(x, x, -1) with x = 1)":              "at least 0",
	"(diff(x, x, 10^6) with x = 1)":            "order limit",
	"[k for k in 1..inf]":                      "only a sum or a product",
	"sum(1/k^2 for k in 1/2..inf)":             "expected an integer",
	"integral([x] for x in (0, 1))":            "expected a number",
	"deeper(0)":                                "limit of",
	"9^9^9^9":                                  "exponent limit",
	"factorial(10^6)":                          "exponent limit",
	"exp(10^10)":                               "exponent limit",
	"forever(0)":                               "the recursion of forever is past the nesting limit",
	"1..10^7":                                  "length limit",
	"sum(k for k in 1..10^9)":                  "work limit",
	"sum(k for k in 1..10^30)":                 "work limit",
	"sum(1 for k in 1..10^5 for l in 1..10^5)": "work limit",
	"sum(1 for s[1..99] in [0, 1])":            "work limit",
	"det(identity(1000))":                      "work limit",
}

func TestFaults(t *testing.T) {
	s := start(t.Context(), t)
	for text, want := range faults {
		if _, err := s.value(s.Program(nil), text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives the error %v, want %q", text, err, want)
		}
	}
	if got, err := s.value(s.Program(nil), "fib(10)"); got != "55" {
		t.Errorf("after the faults, fib(10) = %s, %v", got, err)
	}
}

func TestNumericalTroubleIsTyped(t *testing.T) {
	s := start(t.Context(), t)
	for want, texts := range map[error][]string{
		arith.ErrPole:      {"1/0", "0^-1", "0^(-1/2)", "log(0)", "tan(pi/2)", "1/sin(pi)", "mod(1, 0)", "factorial(-1)", "atanh(1)"},
		arith.ErrPrecision: {"sqrt(2)^2 == 2", "sqrt(2)^2 < 2", "1/(sqrt(2)^2 - 2)", "binomial(sqrt(2)^2 - 3, -1)"},
		arith.ErrNotReal:   {"i < 1", "sort([1, i])"},
	} {
		for _, text := range texts {
			if got, err := s.value(s.Program(nil), text); !errors.Is(err, want) {
				t.Errorf("%s = %s, %v; want %v", text, got, err, want)
			}
		}
	}
}

func TestOverflowAndUnderflowDecideNothing(t *testing.T) {
	s := start(t.Context(), t)
	for _, base := range []string{"3", "1/3", "sqrt(2)*i"} {
		tower := strings.Repeat("(", 21) + base + ")" + strings.Repeat("^16)", 20)
		for _, condition := range []string{"x == 0", "x == 2*x", "1/x == 0", "x - x == 1"} {
			if got, _ := s.value(s.Program(nil), condition+" with x = "+tower); got == "true" {
				t.Errorf("%s at x = %s", condition, tower)
			}
		}
	}
}

func TestAllWorkIsCounted(t *testing.T) {
	s := start(t.Context(), t)
	s.MaxWork = 10_000
	for _, text := range []string{"tree(60) == tree(60)", "sum(1 for k in L if k in L) with L = 1..2000", "binomial(pi, -10^9)"} {
		_, err := s.value(s.Program(nil), text)
		if past, ok := errors.AsType[*limit.Error](err); !ok || past.Limit != limit.Work {
			t.Errorf("%s gives the error %v", text, err)
		}
	}
}

func TestCancellationEndsALongSum(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	s := start(ctx, t)
	if _, err := s.value(s.Program(nil), "sum(sin(k) for k in 1..10^7)"); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("the error is %v", err)
	}
}

func TestReadingsKeepTheirValuesApart(t *testing.T) {
	s := start(t.Context(), t)
	body := s.library.Lookup(s.library.Files[0].Source, "inner", 1).Body.(*syntax.Binary)
	mark := body.Y.(*syntax.Misprint)
	for _, c := range []struct {
		edits   syntax.Edits
		want    string
		changed bool
	}{
		{nil, "50", false},
		{formula.AsPrinted(mark), "40", true},
		{syntax.Edits{body.X: &syntax.Unary{Span: body.Span, Op: syntax.Sub, X: body.X}}, "-10", true},
		{syntax.Edits{body.X: syntax.Integer(body.Span, 3)}, "50", false},
		{nil, "50", false},
	} {
		program := s.Program(c.edits)
		if c.edits != nil {
			program.Watch(body)
		}
		if got, err := s.value(program, "outer(3)"); got != c.want || program.Changed() != c.changed {
			t.Errorf("%s gives %s, %v, changed: %t", syntax.Printer{Edits: c.edits}.Format(body), got, err, program.Changed())
		}
	}
}

func TestAFullMemoStartsAfresh(t *testing.T) {
	s := start(t.Context(), t)
	if got, err := s.value(s.Program(nil), "sum(r(k) + first([k]) for round in 1..2 for k in 1..70000)"); got != "53900770000" {
		t.Errorf("got %s, %v", got, err)
	}
}

func FuzzEvaluate(f *testing.F) {
	for _, table := range []map[string]string{values, faults} {
		for text := range table {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		s := start(t.Context(), t)
		s.MaxWork = 2000
		first, err := s.value(s.Program(nil), text)
		if err != nil {
			if _, ok := errors.AsType[*syntax.Error](err); !ok || err.Error() == "" {
				t.Fatalf("%v has no place", err)
			}
		} else if again, err := s.value(s.Program(nil), text); again != first {
			t.Errorf("%s is %s, but from the memo %s, %v", text, first, again, err)
		}
	})
}
