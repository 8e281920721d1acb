package calculus_test

import (
	"errors"
	"maps"
	"math/cmplx"
	"os"
	"testing"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/calculus"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// The evaluator supplies the five readings of a function, so these tests are formulas.

const bits = 256

var isLong = os.Getenv("FORMCHECK_LONG") != ""

func evaluate(t testing.TB, text string, precision uint, method int) (calculus.Result, error) {
	t.Helper()
	library, err := formula.Load(formula.Options{})
	if err != nil {
		t.Fatal(err)
	}
	e, err := syntax.ParseExpr(&syntax.Source{Name: "test", Text: text})
	if err == nil {
		err = library.Bind(e)
	}
	if err != nil {
		t.Fatal(err)
	}
	m := eval.New(t.Context(), library, ball.New(precision))
	m.UseMethod(method)
	f, err := m.Program(nil).Compile(e, nil)
	if err != nil {
		t.Fatal(err)
	}
	value, err := f.Number()
	return calculus.Result{Value: value, Estimated: m.Estimates() > 0}, err
}

// expect checks that a ball holds the closed form, and has that many digits.
func expect(t *testing.T, text, closed string, precision uint, method, digits int, isEstimated bool) {
	t.Helper()
	want, err := evaluate(t, closed, 2*precision, 0)
	if err != nil {
		t.Fatal(err)
	}
	switch got, err := evaluate(t, text, precision, method); {
	case err != nil:
		t.Error(err)
	case !bigmath.Precision(2*precision).Sub(got.Value, want.Value).ContainsZero():
		t.Errorf("%s is %v at %d bits, which misses %v", text, got.Value, precision, want.Value)
	case got.Value.Digits() < digits || got.Estimated != isEstimated:
		t.Errorf("%s has %d digits at %d bits; estimated: %v", text, got.Value.Digits(), precision, got.Estimated)
	}
}

var enclosed = map[string]string{
	"integral(4/(1 + x^2) for x in (0, 1))":                        "pi",
	"integral(exp(-x^2) for x in (-inf, inf))":                     "sqrt(pi)",
	"integral(x^3*exp(-x) for x in (inf, 0))":                      "-6",
	"integral(exp(x) for x in (-inf, 0))":                          "1",
	"integral(1/cosh(x) for x in (inf, -inf))":                     "-pi",
	"integral(1/z for z in (-1 - i, -1 + i))":                      "-i*pi/2",
	"integral(sqrt(exp(i*t)) for t in (0, 2*pi))":                  "4",
	"integral(abs(x - 1/3) for x in (0, 1))":                       "5/18",
	"integral(floor(x) for x in (0, 4))":                           "6",
	"integral(max(x, 1 - x) for x in (0, 1))":                      "3/4",
	"integral(exp(-10^6*(x - 0.3)^2) for x in (0, 1))":             "sqrt(pi)/1000",
	"integral(digamma(x) for x in (1, 3))":                         "log(2)",
	"integral(diff(x^x, x) for x in (1, 2))":                       "3",
	"integral(integral(x*exp(y) for y in (0, x)) for x in (0, 1))": "1/2",

	"sum(1/k! for k in 0..inf)":                           "e",
	"sum(k^2*(-1/3)^k for k in 0..inf)":                   "-3/32",
	"sum(exp(-pi*k^2) for k in -inf..inf)":                "pi^(1/4)/gamma(3/4)",
	"sum(1/k^2 for k in 1..inf)":                          "pi^2/6",
	"sum(1/(k^2 + 9) for k in -inf..inf)":                 "pi*coth(3*pi)/3",
	"sum((-1)^k/(2*k + 1) for k in 0..inf)":               "pi/4",
	"sum((-1)^(k + 1)/(k + i)^2 for k in 1..inf)":         "(zeta(2, (1 + i)/2) - zeta(2, 1 + i/2))/4",
	"sum(binomial(12/25, k)*(2/5)^k for k in 0..inf)":     "(7/5)^(12/25)",
	"sum(rf(-40, k)/k!*(1/3)^k for k in 0..inf)":          "(2/3)^40",
	"sum(rf(1 + i, k)/rf(1/3, k)*3^k/k! for k in 0..inf)": "hyp1f1(1 + i, 1/3, 3)",
	"sum(2^k for k in -inf..3)":                           "16",
	"sum(1/2^k for k in 0..inf if odd(k))":                "2/3",
	"prod(cos(1/2^k) for k in 1..inf)":                    "sin(1)",

	"limit((tan(x) - sin(x))/x^3 for x -> 0)": "1/2",
	"limit((x^pi - 1)/log(x) for x -> 1)":     "pi",

	"(diff(zeta(s), s) with s = 0)":                              "-log(2*pi)/2",
	"(diff(gamma(x), x, 2) with x = 1)":                          "euler^2 + pi^2/6",
	"(diff(sinc(x), x, 6) with x = 0)":                           "-1/7",
	"(diff(besselj(nu, 1), nu) with nu = 0)":                     "pi/2*bessely(0, 1)",
	"(diff(integral(exp(t^2) for t in (x, x^2)), x) with x = 2)": "4*exp(16) - exp(4)",
}

func TestEnclosuresHoldTheValueAndAreTight(t *testing.T) {
	precisions := []uint{bits}
	if isLong {
		precisions = append(precisions, 128, 448)
	}
	for text, closed := range enclosed {
		for _, precision := range precisions {
			expect(t, text, closed, precision, 0, int(precision)/6, false)
		}
	}
}

var estimated = map[string]string{
	"integral(log(sin(x)) for x in (0, pi/2))":                     "-pi/2*log(2)",
	"integral(1/sqrt(1 - x^2) for x in (-1, 1))":                   "pi",
	"integral(x^(-0.99) for x in (0, 1))":                          "100",
	"integral(log(abs(x - 1/3)) for x in (0, 1))":                  "log(1/3)/3 + 2*log(2/3)/3 - 1",
	"sum((3^k - 1)*zeta(k + 1)/4^k for k in 1..inf)":               "pi",
	"integral(1/(1 + x^2) + exp(-(x - 10^6)^2) for x in (0, inf))": "pi/2 + sqrt(pi)",
	"sum(1/k^2 + exp(-(k - 300)^2) for k in 1..inf)":               "pi^2/6 + jtheta(3, 0, 1/e)",
	"integral(erfc(x) for x in (0, inf))":                          "1/sqrt(pi)",
	"integral(1/(1 + x^2) for x in (-inf, inf))":                   "pi",
	"integral(x^3/(exp(x) - 1) for x in (0, inf))":                 "pi^4/15",
	"integral(sin(x)/x for x in (0, inf))":                         "pi/2",

	"integral(x^(10^-13 - 1)*exp(-x) for x in (0, inf))": "gamma(10^-13)",
	"integral((x^(-0.99) - 1)/log(x) for x in (0, 1))":   "-log(100)",

	"sum((1 - 10^-13)^k/k^(3/2) for k in 1..inf)": "polylog(3/2, 1 - 10^-13)",
	"sum(1/k^(3/2) for k in 1..inf)":              "zeta(3/2)",
	"sum(log(k)/k^2 for k in 1..inf)":             "-zeta(2, 1, 1)",
	"sum(sin(k)/k for k in 1..inf)":               "(pi - 1)/2",
	"sum(1/(k^2 + 10^12) for k in 0..inf)":        "(1 + 10^6*pi*tanh(10^4))/(2*10^12)",
	"sum(1/k^2 for k in 1..inf if odd(k))":        "pi^2/8",
	"prod(1 - 1/(4*k^2) for k in 1..inf)":         "2/pi",

	"limit((1 + 1/n)^n for n -> inf)":                     "e",
	"limit(sum(1/k for k in 1..n) - log(n) for n -> inf)": "euler",
	"limit((z - 7*i)/sinh(pi*z) for z -> 7*i)":            "-1/pi",
	"limit(binomial(2*n, n)^(1/n) for n -> inf)":          "4",
	"limit((-1)^n*n*sin(pi*n + 1/n) for n -> inf)":        "1",
	"limit(x^x for x -> 0 if x > 0)":                      "1",
	"limit(atan(1/x) for x -> 0 if x < 0)":                "-pi/2",
	"limit(1/x^2 - 1/sin(x)^2 for x -> 0)":                "-1/3",

	"(diff(integral(1 if t < x else 0 for t in (0, 2)), x) with x = 1)": "1",
}

// dear are estimates that only a long run takes the time for.
var dear = map[string]string{
	"integral(x^(-0.9 + 5*i)*(1 - x) for x in (0, 1))":                    "beta(0.1 + 5*i, 2)",
	"sum(besselj(k, 1)*3^k for k in -inf..inf)":                           "exp(4/3)",
	"integral(sin(1/x) for x in (0, 1))":                                  "sin(1) - ci(1)",
	"sum(hermite(k, 3/5)*(-1/11)^k/k! for k in 0..inf)":                   "exp(-6/55 - 1/121)",
	"integral(sin(x)/x + exp(-10^4*(x - 300)^2) for x in (0, inf))":       "pi/2 + sqrt(pi)/100",
	"integral(x^(1/20 - 2*i)*exp(-x)/(1 - exp(-x)) for x in (0, inf))":    "gamma(21/20 - 2*i)*zeta(21/20 - 2*i)",
	"integral(1/sqrt((1 - x^2)*(1 - (1 - 10^-13)*x^2)) for x in (0, 1))":  "ellipk(1 - 10^-13)",
	"limit(sum(k*exp(-a*k) for k in 1..inf) - 1/a^2 for a -> 0 if a > 0)": "-1/12",
	"sum(laguerre(k, 1/3)/6^k for k in 0..inf)":                           "6/5*exp(-1/15)",
	"sum(npartitions(k)*0.95^k for k in 0..inf)":                          "1/qp(0.95)",
	"sum(bernoulli(k)*3^k/k! for k in 0..inf)":                            "3/(exp(3) - 1)",
	"sum(harmonic(k)/k^2 for k in 1..inf)":                                "2*zeta(3)",
	"integral(cos(x^2) for x in (0, inf))":                                "sqrt(pi/8)",
	"integral(1/(1 + (x - 10^5)^2) for x in (0, inf))":                    "pi/2 + atan(10^5)",
	"sum(1/k^2 for k in 1..inf if k != 500)":                              "pi^2/6 - 1/500^2",
}

func TestEstimatesHoldTheValueAndSaySo(t *testing.T) {
	methods, cases := 1, maps.Clone(estimated)
	if isLong {
		methods = 3
		maps.Copy(cases, dear)
	}
	for text, closed := range cases {
		for method := range methods {
			expect(t, text, closed, bits, method, 20, true)
		}
	}
}

func TestWhatDivergesHasNoValue(t *testing.T) {
	for _, text := range []string{
		"integral(1/x^2 for x in (-1, 1))",
		"integral(tan(x) for x in (0, pi))",
		"integral(x/(1 + x^2) for x in (-inf, inf))",
		"integral(sin(x) for x in (0, inf))",
		"integral(exp(-x) + 10^(-40)/(1 + x) for x in (0, inf))",
		"integral(sin(x)*(1 + 100/x) for x in (1, inf))",
		"integral(sin(x^2)*(x + 100) for x in (0, inf))",
		"sum((-1)^k for k in 0..inf)",
		"sum(cos(k)*(1 + 100/k) for k in 1..inf)",
		"sum(1/k^2 + 10^(-40)/k for k in 1..inf)",
		"sum((-1)^k*k!/100^k for k in 0..inf)",
		"sum(1/(k - 40)^2 for k in 0..inf)",
		"prod(1 + 1/k for k in 1..inf)",
		"limit(abs(x)/x for x -> 0)",
		"limit(sqrt(-1 + i*x) for x -> 0)",
		"limit(floor(x) for x -> 1)",
		"limit(sum((-1)^k for k in 1..n) for n -> inf)",
	} {
		if got, err := evaluate(t, text, bits, 0); !errors.Is(err, arith.ErrPole) {
			t.Errorf("%s gives %v and the error %v", text, got.Value, err)
		}
	}
}

func TestWhatCannotBeToldIsUnsettled(t *testing.T) {
	for _, text := range []string{
		"integral(1/(x*log(x)) for x in (2, inf))",
		"sum(1/(k*log(k)) for k in 2..inf)",
		"sum(cos(2*pi*k)/(k^2 + 10^12) for k in 0..inf)",
		"sum(1/k^2 for k in 1..inf if mod(k, 100003) != 0)",
		"sum(1/k^2 for k in 1..inf if gcd(k, 10007) == 1)",
		"sum(bernoulli(2*k)/(2*k*1000^(2*k)) for k in 1..inf)",
		"sum(cos(k/10^18)/k^2 for k in 1..inf)",
		"limit(1 + 1/n + (-1)^n/10^15 for n -> inf)",
		"limit(sin(1/x) for x -> 0)",
		"(diff(abs(x), x) with x = 0)",
	} {
		if got, err := evaluate(t, text, bits, 0); !errors.Is(err, calculus.ErrUnsettled) {
			t.Errorf("%s gives %v and the error %v", text, got.Value, err)
		}
	}
}

// Each of these is within 10^-6 of a simpler one, which a method could take it for.
func TestASmallPartIsNotLost(t *testing.T) {
	cases := map[string]string{
		"integral(sin(x)/x + cos(x)/10^25 for x in (0, inf))":                                    "pi/2",
		"integral(sum(x/2^k + exp(-10^8*(x - 0.3)^2)/10^3/k^2 for k in 1..inf) for x in (0, 1))": "1/2",
	}
	if isLong {
		cases["integral(integral(exp(-y)*(1 + exp(-10^8*(x - 0.3)^2)/10^3) for y in (0, inf)) for x in (0, 1))"] = "1"
		cases["sum(binomial(2*k, k)*((1 - 10^-14)/4)^k/(k + 1) for k in 0..inf)"] = "2"
	}
	for text, simpler := range cases {
		gap, err := evaluate(t, text+" - "+simpler, bits, 0)
		if err == nil && cmplx.Abs(gap.Value.Complex128()) < 1e-12 {
			t.Errorf("%s is taken for %s", text, simpler)
		}
	}
}

func BenchmarkConstructs(b *testing.B) {
	for name, text := range map[string]string{
		"smooth":      "integral(exp(-x^2) for x in (0, 1))",
		"singular":    "integral(log(sin(x)) for x in (0, pi/2))",
		"oscillating": "integral(sin(x)/x for x in (0, inf))",
		"rational":    "sum(1/(k^2 + 1) for k in 0..inf)",
		"accelerated": "sum(1/k^(3/2) for k in 1..inf)",
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := evaluate(b, text, bits, 0); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
