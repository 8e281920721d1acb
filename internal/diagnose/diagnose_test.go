package diagnose_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/formcheck/formcheck/internal/diagnose"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/subject"
	"github.com/formcheck/formcheck/internal/table"
)

const ownFile = `
function wave(n, x) "A sum with a closed form"
  given n in 1..8, x in (0, 3)
  form closed = sin(n*x/2)*cos((n + 1)*x/2)/sin(x/2)

function small(x) "A difference that cancels"
  given x > 0
  form direct = sqrt(1 + x^2) - 1

function spiral(z) "A complex value"
  form direct = exp(i*z)/(1 + z^2)

function roots(x) "Two roots, whose phases add up"
  given x in (0, 3)
  form direct = sqrt(x - 1)*sqrt(x - 2)*sinh(x)

function twofold(x) "Two forms that differ"
  given x real
  form square = x^2
  form cube = x^3

function tiny(x) "A value that underflows"
  given x in (1, 2)
  form direct = exp(-2000*x)

function fringe(x) "A length in metres"
  given x in (4/10^7, 8/10^7)
  form direct = sin(10^7*x)

function moment(m, w) "A family"
  given m in 1..4, w[0..m] real
  form direct = sum(k*w[k] for k in 0..m)
`

var ownLibrary = sync.OnceValues(func() (*formula.Library, error) { return subject.File("own.fc", ownFile) })

// isLong reports whether the searches that take seconds are to run too.
func isLong() bool { return os.Getenv("FORMCHECK_LONG") != "" }

func skipUnlessLong(t *testing.T) {
	t.Helper()
	if !isLong() {
		t.Skip("FORMCHECK_LONG is not set")
	}
}

func find(t testing.TB, name string) *diagnose.Function {
	t.Helper()
	library, err := ownLibrary()
	if err != nil {
		t.Fatal(err)
	}
	f, err := diagnose.Find(library, name)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func compare(t testing.TB, f *diagnose.Function, text string, digits int) *diagnose.Report {
	t.Helper()
	rows, err := table.Read("table", []byte(text), f.WithValue())
	if err != nil {
		t.Fatal(err)
	}
	report, err := f.Compare(t.Context(), rows, diagnose.Options{Digits: digits})
	if err != nil {
		t.Fatal(err)
	}
	return report
}

var chosen = map[string][]table.Row{}

func points(t testing.TB, f *diagnose.Function) []table.Row {
	t.Helper()
	if chosen[f.Name] == nil {
		rows, err := f.Points(t.Context(), diagnose.DefaultPoints)
		if err != nil || len(rows) != diagnose.DefaultPoints {
			t.Fatalf("%s has %d points: %v", f.Name, len(rows), err)
		}
		chosen[f.Name] = rows
	}
	return chosen[f.Name]
}

// tabulate returns the table of what a program prints at the function's points.
func tabulate(t testing.TB, f *diagnose.Function, program func(k int, args [][]complex128) string) string {
	t.Helper()
	rows := points(t, f)
	values := make([]string, len(rows))
	for k, row := range rows {
		args := make([][]complex128, len(row.Cells))
		for c, cell := range row.Cells {
			for _, n := range cell {
				args[c] = append(args[c], n.Value.Complex128())
			}
		}
		values[k] = program(k, args)
	}
	return table.CSV(table.Cells(f.WithValue(), rows, values))
}

func expect(t *testing.T, report *diagnose.Report, wanted ...string) {
	t.Helper()
	t.Log(report)
	for _, want := range wanted {
		if !strings.Contains(report.String(), want) {
			t.Errorf("the report lacks %q", want)
		}
	}
}

func TestExampleTables(t *testing.T) {
	for name, want := range map[string]string{
		"correct":          "agrees in 40 rows, to 14 digits",
		"not-squared":      "1. the values are the square root of the right ones",
		"no-xi-T":          "1. the factor xi_T is missing",
		"integer-division": "1. (K - L)^2/2 is divided as integers",
		"eta-sign":         "1. the minus sign of -eta(p) is lost",
		"noise":            "No explanation was found",
	} {
		t.Run(name, func(t *testing.T) {
			if name == "noise" {
				skipUnlessLong(t) // it spends the whole budget
			}
			text, err := os.ReadFile("../../testdata/tables/chain." + name + ".csv")
			if err != nil {
				t.Fatal(err)
			}
			expect(t, compare(t, find(t, "chain"), string(text), 0), want)
		})
	}
}

// chain is (77) in doubles, with the slips that are named.
func chain(args [][]complex128, slips ...string) float64 {
	unless := func(slip string, right, wrong complex128) complex128 {
		if slices.Contains(slips, slip) {
			return wrong
		}
		return right
	}
	n, g := args[0][0], args[1][0]
	eps := func(j complex128) complex128 {
		if j == 0 {
			return unless("zero mode", g-1, complex(cmplx.Abs(g-1), 0))
		}
		return cmplx.Sqrt(1 - unless("cosine", 2, -2)*g*cmplx.Cos(math.Pi*j/n) + g*g)
	}
	var sectors [2][]complex128
	for j := 1 - int(real(n)); j <= int(real(n)); j++ {
		sectors[j&1] = append(sectors[j&1], complex(float64(j), 0))
	}
	sums := func(j complex128, parity int, power complex128) complex128 {
		product := complex(1, 0)
		for _, other := range sectors[parity] {
			product *= cmplx.Pow(complex(real(eps(j)+eps(other)), 0), power)
		}
		return product
	}
	pair := func(j, k complex128) complex128 {
		x := 2 * cmplx.Sin(math.Pi*(j-k)/n/2) / (eps(j) + eps(k))
		return x * x
	}
	excess := complex(float64(len(args[2])-len(args[3])), 0)
	x := cmplx.Pow(g, excess*excess/2) * cmplx.Pow(g*g-1, 0.25)
	for parity, sector := range sectors {
		for _, j := range sector {
			x *= sums(j, 1-parity, 0.25) / sums(j, parity, 0.25)
		}
		excited := args[3-parity]
		for place, j := range excited {
			x *= sums(j, parity, 1) / sums(j, 1-parity, 1) / (unless("n", n, 1) * eps(j))
			for _, k := range excited[:place] {
				x *= pair(j, k)
			}
		}
	}
	for _, j := range args[2] {
		for _, k := range args[3] {
			x /= pair(j, k)
		}
	}
	return cmplx.Abs(x)
}

func TestSlipsInTheChain(t *testing.T) {
	f := find(t, "chain")
	for slips, wanted := range map[string][]string{
		"":          {"agrees in 40 rows"},
		"zero mode": {"only for g < 1", "1. the zero mode has lost its sign"},
		"n":         {"the power of n is too large by K + L (K = len(ns), L = len(r))"},
		"cosine":    {"in eps_root(q), in (76a)", "yours: (1 + 2*g*cos(q) + g^2)^(1/2)"},
		"cosine+n":  {"the factor n is missing", "1 + 2*g*cos(q)"},
	} {
		t.Run(slips, func(t *testing.T) {
			if strings.Contains(slips, "+") {
				skipUnlessLong(t)
			}
			text := tabulate(t, f, func(_ int, args [][]complex128) string { return fmt.Sprint(chain(args, strings.Split(slips, "+")...)) })
			expect(t, compare(t, f, text, 0), wanted...)
		})
	}
}

func TestSlipsInAnotherSpellingOfADefinition(t *testing.T) {
	f := find(t, "energy")
	text := tabulate(t, f, func(_ int, args [][]complex128) string {
		g, q := real(args[0][0]), real(args[1][0])
		if q == 0 {
			return fmt.Sprint(g - 1)
		}
		return fmt.Sprint(math.Sqrt((g-1)*(g-1) + 2*g*math.Pow(math.Sin(q/2), 2)))
	})
	expect(t, compare(t, f, text, 0), "1. 2*g stands for 4*g", "in (76a)", "yours: ((g - 1)^2 + 2*g*sin(q/2)^2)")
}

func TestSlipWithRootsGroupedOtherwise(t *testing.T) {
	f := find(t, "roots")
	text := tabulate(t, f, func(_ int, args [][]complex128) string {
		x := args[0][0]
		return fmt.Sprint(cmplx.Sqrt(complex(real((x-1)*(x-2)), 0)) * cmplx.Sin(x))
	})
	expect(t, compare(t, f, text, 0), "1. sin stands for sinh in sinh(x); roots of negative numbers are grouped otherwise")
}

func TestWhereAndRatio(t *testing.T) {
	skipUnlessLong(t)
	f := find(t, "chain")
	for _, c := range []struct {
		factor func(k, n, count int) float64
		wanted []string
	}{
		{func(_, n, _ int) float64 { return float64(2 - n%2) }, []string{"rows: only for even n.", "too large by a factor 2"}},
		{func(_, _, count int) float64 { return float64(1 - min(count, 2)) }, []string{"only when K ≥ 2 (K = len(ns))", "wrong sign"}},
		{func(k, _, _ int) float64 { return map[bool]float64{true: math.NaN(), false: 1}[k == 17] }, []string{"only row 18.", "No explanation"}},
		{func(_, n, count int) float64 { return math.Pow(2, float64(n-count)/2) }, []string{"the power of 2 is too large by (n - K)/2"}},
		{func(_, _, count int) float64 { return math.Pow(-1, float64(count/2)) }, []string{"an extra factor (-1)^(K/2)"}},
		{func(int, int, int) float64 { return 1.7 }, []string{"1.7 times the right ones"}},
	} {
		t.Run(c.wanted[0], func(t *testing.T) {
			text := tabulate(t, f, func(k int, args [][]complex128) string {
				return fmt.Sprint(chain(args) * c.factor(k, int(real(args[0][0])), len(args[2])))
			})
			expect(t, compare(t, f, text, 0), c.wanted...)
		})
	}
}

func TestWhereAndRatioInASmallFormula(t *testing.T) {
	f := find(t, "wave")
	for want, factor := range map[string]func(n float64) float64{
		"only for even n: the values are 3 times the right ones": func(n float64) float64 { return 3 - 2*math.Mod(n, 2) },
		"the power of 2 is too large by n/2":                     func(n float64) float64 { return math.Pow(2, n/2) },
	} {
		text := tabulate(t, f, func(_ int, args [][]complex128) string {
			n, x := real(args[0][0]), real(args[1][0])
			return fmt.Sprint(factor(n) * math.Sin(n*x/2) * math.Cos((n+1)*x/2) / math.Sin(x/2))
		})
		expect(t, compare(t, f, text, 0), want)
	}
}

func TestASizeThatNeverVariesIsNotBlamed(t *testing.T) {
	text := "n,x,value\n"
	for _, x := range []float64{0.3, 0.7, 1.1, 1.9, 2.3} {
		text += fmt.Sprintf("4,%g,%v\n", x, 16*math.Sin(2*x)*math.Cos(2.5*x)/math.Sin(x/2))
	}
	report := compare(t, find(t, "wave"), text, 0)
	expect(t, report, "too large by a factor 16")
	if strings.Contains(report.String(), "power of n") {
		t.Error("the report blames n")
	}
}

func TestDigits(t *testing.T) {
	f := find(t, "chain")
	for _, c := range []struct {
		format string
		digits int
		want   string
	}{
		{"%.5e", 0, "agrees in 40 rows, to 6 digits"},
		{"%.6f", 0, "agrees in 40 rows"},
		{"%.20g", 0, "agrees in 40 rows, to 1"},
		{"%.5e", 10, "the values have at most 6 digits, and 10 were asked for"},
		{"%.49e", 0, "a double has leaked in: of the 50 digits given, only 1"},
		{"%.49e", 12, "agrees"},
	} {
		text := tabulate(t, f, func(_ int, args [][]complex128) string { return fmt.Sprintf(c.format, chain(args)) })
		expect(t, compare(t, f, text, c.digits), c.want)
	}
	for constant, want := range map[string]string{"0": "the same in every row", "0.0": "the same", "1": "the same"} {
		text := tabulate(t, f, func(int, [][]complex128) string { return constant })
		expect(t, compare(t, f, text, 0), "differs in 40 of 40", want)
	}
}

func TestNoiseFollowsTheConditioning(t *testing.T) {
	f := find(t, "small")
	at := func(x float64, factor float64) string {
		return fmt.Sprintf("x,value\n%g,%.17g\n", x, (math.Sqrt(1+x*x)-1)*factor)
	}
	expect(t, compare(t, f, at(1e-3, 1), 0), "agrees")
	scaled := "x,value\n"
	for _, x := range []float64{1e-3, 2e-3, 3e-3, 5e-4, 7e-4} {
		scaled += fmt.Sprintf("%g,%.17g\n", x, 1.7*(math.Sqrt(1+x*x)-1))
	}
	expect(t, compare(t, f, scaled, 0), "times the right ones")
	expect(t, compare(t, f, at(1.1, 1+1e-10), 0), "differs")
	expect(t, compare(t, f, at(1e-7, 1), 0), "differs", "ill-conditioned")
}

func TestRoundingIsBlamedLast(t *testing.T) {
	f := find(t, "energy")
	energy := func(g, q float64) float64 {
		if q == 0 {
			return g - 1
		}
		return math.Hypot(g-math.Cos(q), math.Sin(q))
	}
	single := tabulate(t, f, func(_ int, args [][]complex128) string {
		return fmt.Sprint(float64(float32(energy(real(args[0][0]), real(args[1][0])))))
	})
	expect(t, compare(t, f, single, 0), "as in single precision")
	rounded := "g,q,value\n"
	for k := range 8 {
		g := math.Sqrt(float64(k) + 2.5)
		rounded += fmt.Sprintf("%.5f,1,%v\n", g, energy(g, 1))
	}
	expect(t, compare(t, f, rounded, 0), "the arguments may have been rounded")
}

func TestRowsWithoutAValue(t *testing.T) {
	f := find(t, "chain")
	text := tabulate(t, f, func(_ int, args [][]complex128) string {
		if real(args[1][0]) < 1 {
			return "nan"
		}
		return fmt.Sprint(chain(args))
	})
	expect(t, compare(t, f, text, 0), "only for g < 1", "(77) takes a root or a logarithm of a negative number")
}

func TestOwnFunctions(t *testing.T) {
	for _, c := range []struct {
		name    string
		program func(args [][]complex128) complex128
		want    string
	}{
		{"wave", func(args [][]complex128) complex128 {
			n, x := args[0][0], args[1][0]
			return cmplx.Sin(n*x/2) * cmplx.Cos((n-1)*x/2) / cmplx.Sin(x/2)
		}, "1. n - 1 stands for n + 1"},
		{"spiral", func(args [][]complex128) complex128 {
			z := args[0][0]
			return cmplx.Conj(cmplx.Exp(1i*z) / (1 + z*z))
		}, "1. the values are the complex conjugates"},
		{"twofold", func(args [][]complex128) complex128 { return args[0][0] * args[0][0] * args[0][0] }, "1. these are the values of the form cube"},
		{"tiny", func(args [][]complex128) complex128 { return cmplx.Exp(-2000 * args[0][0]) }, "too small for a double"},
		{"fringe", func(args [][]complex128) complex128 { return cmplx.Sin(1e7 * args[0][0]) }, "agrees in 40 rows"},
		{"moment", func(args [][]complex128) (total complex128) {
			for k, w := range args[1] {
				total += complex(float64(k), 0) * w
			}
			return total
		}, "agrees in 40 rows"},
	} {
		f := find(t, c.name)
		expect(t, compare(t, f, tabulate(t, f, func(_ int, args [][]complex128) string { return fmt.Sprint(c.program(args)) }), 0), c.want)
	}
}

// Each function of the paper has points that a double holds, and its own values
// agree with it to all their digits.
func TestEveryFunctionOfThePaper(t *testing.T) {
	paper, err := subject.Paper()
	if err != nil {
		t.Fatal(err)
	}
	for _, function := range paper.Functions {
		f := find(t, function.Def.Name)
		rows := points(t, f)
		texts := make([]string, len(rows))
		err := f.Evaluate(t.Context(), table.List(rows), 30, nil, func(k int, _ table.Row, value diagnose.Value) error {
			texts[k] = table.Rounded(value.Number, 30)
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
		for _, row := range rows {
			for _, n := range slices.Concat(row.Cells...) {
				if x, _, _ := n.Value.Rat(); 4096%x.Denom().Int64() != 0 {
					t.Errorf("%s has the argument %v", f.Name, x)
				}
			}
		}
		if report := compare(t, f, table.CSV(table.Cells(f.WithValue(), rows, texts)), 0); report.Differing > 0 {
			t.Error(report)
		}
	}
}

func TestPointsOfTheLatticeHaveRealCouplingsInBothPhases(t *testing.T) {
	ordered := 0
	tabulate(t, find(t, "lattice"), func(_ int, args [][]complex128) string {
		a, b := real(args[1][0]), real(args[2][0])
		if b >= a || a*b >= 1 {
			t.Errorf("a = %g, b = %g", a, b)
		}
		if a > 1 {
			ordered++
		}
		return ""
	})
	if ordered < 15 || ordered > 25 {
		t.Errorf("%d of 40 points are in the ordered phase", ordered)
	}
}

func TestConstantsInCells(t *testing.T) {
	// The energy is |g - exp(i*q)|, but g - 1 at q = 0.
	const text = "g,q,value\n1,pi/3,1\n1,-pi/2,sqrt(2)\n1/2,pi,1.5\nsqrt(3),2*pi/12,1\n2^-1,0*pi,-1/2\n"
	f := find(t, "energy")
	expect(t, compare(t, f, text, 100), "agrees in 5 rows, to 100 digits")
	expect(t, compare(t, f, text+"1,pi/4,sqrt(2)\n", 0), "only row 6", "energy(1, pi/4) is 0.765")
	for _, cell := range []string{"3-4", "2024-01-02", "02-Mar", "1.5e", "1.5e-", "2 e", "pi/0", "x"} {
		if _, err := table.Read("t", []byte("g,q,value\n1,"+cell+",1"), f.WithValue()); err == nil {
			t.Errorf("%s is taken for a number", cell)
		}
	}
}

func TestALongTableIsComparedWholeAndExplainedOnASample(t *testing.T) {
	var text strings.Builder
	text.WriteString("x,value\n")
	for k := 1; k <= 15_000; k++ {
		fmt.Fprintf(&text, "%d,%d\n", k, k*k)
	}
	text.WriteString("3,10\n")
	report := compare(t, find(t, "twofold"), text.String(), 0)
	expect(t, report, "differs in 1 of 15001 rows: only row 15001.", "judged on a sample of")
	if report.Searched > 10_001 || report.Searched < 4000 {
		t.Errorf("the sample has %d rows", report.Searched)
	}
}

func BenchmarkUnexplained(b *testing.B) {
	text, err := os.ReadFile("../../testdata/tables/chain.noise.csv")
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		compare(b, find(b, "chain"), string(text), 0)
	}
}
