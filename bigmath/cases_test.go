package bigmath

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"sync"
	"testing"

	"github.com/ALTree/bigfloat"
)

// number reads "re" or "re im".
func number(t testing.TB, text string) Number {
	t.Helper()
	re, im, _ := strings.Cut(text+" 0", " ")
	x, err := Parse(re)
	y, imErr := Parse(strings.Fields(im)[0])
	if err != nil || imErr != nil {
		t.Fatal(err, imErr)
	}
	return Number{re: x.re, im: y.re}
}

// call applies the function of that name, or raises x to a power "^y".
func call(t testing.TB, p Precision, name string, x Number) (Number, error) {
	if y, ok := strings.CutPrefix(name, "^"); ok {
		return p.Pow(x, number(t, y))
	}
	for _, c := range functions {
		if c.name == name {
			return c.f(p, x)
		}
	}
	return p.Floor(x)
}

func TestExactResultsStayExact(t *testing.T) {
	for _, c := range [][3]string{
		{"sqrt", "9/4", "3/2"}, {"sqrt", "-4", "0 2"}, {"sqrt", "-3 -4", "1 -2"}, {"sqrt", "0 2", "1 1"},
		{"^1/3", "8", "2"}, {"^-2/3", "27/8", "4/9"}, {"^3/2", "-4", "0 -8"}, {"^1/4", "-4", "1 1"},
		{"^-3", "1 1", "-1/4 -1/4"}, {"^0", "0", "1"}, {"^1/3 5", "0", "0"}, {"^1e40", "-1", "1"},
		{"^100000000000000000003", "0 1", "0 -1"}, {"^1/3 2", "1", "1"}, {"^1/50", "1e100", "100"},
		{"exp", "0", "1"}, {"log", "1", "0"}, {"abs", "3 4", "5"}, {"arg", "7", "0"}, {"floor", "-1/2 5/2", "-1 2"},
		{"sin", "0", "0"}, {"cos", "0", "1"}, {"tan", "0", "0"}, {"asin", "0", "0"}, {"acos", "1", "0"},
		{"atan", "0", "0"}, {"asinh", "0", "0"}, {"acosh", "1", "0"}, {"atanh", "0", "0"},
	} {
		if z, err := call(t, 64, c[0], number(t, c[1])); err != nil || !z.IsExact() || !z.Contains(number(t, c[2])) {
			t.Errorf("%s of %s = %v, %v; want exactly %s", c[0], c[1], z, err, c[2])
		}
	}
}

// The values are mpmath's. A part that is not shown must be exactly zero.
func TestValuesOnCutsAndAtExtremes(t *testing.T) {
	for _, c := range [][3]string{
		{"log", "-2", "0.693147 + 3.14159i"}, {"arg", "-2", "3.14159"}, {"^1/3", "-8", "1 + 1.73205i"},
		{"asin", "2", "1.57080 - 1.31696i"}, {"asin", "-2", "-1.57080 + 1.31696i"},
		{"acos", "2", "1.31696i"}, {"acos", "-2", "3.14159 - 1.31696i"},
		{"atanh", "2", "0.549306 - 1.57080i"}, {"atanh", "-2", "-0.549306 + 1.57080i"},
		{"atan", "0 2", "1.57080 + 0.549306i"}, {"atan", "0 -2", "-1.57080 - 0.549306i"},
		{"asinh", "0 2", "1.31696 + 1.57080i"}, {"asinh", "0 -2", "-1.31696 - 1.57080i"},
		{"acosh", "-2", "1.31696 + 3.14159i"}, {"acosh", "1/2", "1.04720i"}, {"atan", "1e50", "1.57080"},
		{"exp", "-745", "2.82235e-324"}, {"sin", "1e1000", "0.653360"}, {"tanh", "1e30", "1.00000"},
		{"log", "1e-99999", "-230256"}, {"cos", "0 1", "1.54308"}, {"sinh", "1e-90000", "1.00000e-90000"},
	} {
		if z, err := call(t, 64, c[0], number(t, c[1])); err != nil || z.Text(6) != c[2] {
			t.Errorf("%s of %s = %s, %v; want %s", c[0], c[1], z.Text(6), err, c[2])
		}
	}
}

func TestTroubleIsTyped(t *testing.T) {
	const p = Precision(64)
	fuzzy := Ball(Number{}, big.NewFloat(1e-10))
	overflow, underflow := p.Round(Int(3)), p.Round(number(t, "1/3"))
	for range 100 {
		overflow, underflow = p.Mul(overflow, overflow), p.Mul(underflow, underflow)
	}
	if !overflow.Radius().IsInf() || underflow.IsZero() || !underflow.ContainsZero() {
		t.Errorf("a chain of squares ended in %v and %v", overflow, underflow)
	}
	for _, c := range []struct {
		name string
		x    Number
		want error
	}{
		{"log", Number{}, ErrPole}, {"atanh", Int(-1), ErrPole}, {"atan", number(t, "0 1"), ErrPole},
		{"^-1/2", Number{}, ErrPole}, {"^0 1", Number{}, ErrPole},
		{"log", fuzzy, ErrPrecision}, {"^-1", fuzzy, ErrPrecision}, {"floor", fuzzy, ErrPrecision},
		{"arg", p.Sub(fuzzy, unit), ErrPrecision}, {"tan", p.Mul(p.Pi(), number(t, "1/2")), ErrPrecision},
		{"exp", Ball(Number{}, big.NewFloat(1e20)), ErrPrecision},
		{"exp", number(t, "1e30"), ErrRange}, {"exp", number(t, "-1e30"), ErrRange}, {"sin", number(t, "0 1e6"), ErrRange},
		{"^387420489", Int(9), ErrRange}, {"^-400000", Int(2), ErrRange}, {"^1e99999", Int(-2), ErrRange},
		{"^9000000000000000000", number(t, "1/3 1/3"), ErrRange},
		{"sqrt", overflow, ErrRange}, {"log", underflow, ErrRange}, {"^-1", underflow, ErrRange},
	} {
		if z, err := call(t, p, c.name, c.x); !errors.Is(err, c.want) {
			t.Errorf("%s of %v = %v, %v; want %v", c.name, c.x, z, err, c.want)
		}
	}
	for _, c := range []struct {
		y    Number
		want error
	}{{Number{}, ErrPole}, {fuzzy, ErrPrecision}, {underflow, ErrRange}} {
		if _, err := p.Quo(Number{}, c.y); !errors.Is(err, c.want) {
			t.Errorf("0/(%v) gave %v", c.y, err)
		}
	}
	for _, coefficients := range [][]Number{{unit, Int(-2), unit}, {{}, {}, unit}, {unit, unit, fuzzy}} {
		if roots, err := p.Roots(coefficients); !errors.Is(err, ErrPrecision) {
			t.Errorf("%v has the roots %v, %v", coefficients, roots, err)
		}
	}
}

func TestPowersOfABallAroundZeroAreSmall(t *testing.T) {
	x := Ball(Number{}, big.NewFloat(1e-60))
	for _, name := range []string{"sqrt", "^1/3", "^2/3 1", "^5"} {
		if z, err := call(t, 64, name, x); err != nil || !z.ContainsZero() || pow2(-60).less(z.upper()) {
			t.Errorf("%s gave %v, %v", name, z, err)
		}
	}
}

func TestLongFractionsTurnIntoBalls(t *testing.T) {
	const p = Precision(64)
	x := number(t, "3/2")
	for k := range 17 {
		if x.IsExact() != (k < 15) {
			t.Errorf("(3/2)^(2^%d): exact is %v", k, x.IsExact())
		}
		x = p.Mul(x, x)
	}
}

func TestHighPrecision(t *testing.T) {
	const p = Precision(12_000)
	x := number(t, "7/10 1/5")
	for _, pair := range [][2]string{{"exp", "log"}, {"sin", "asin"}, {"cosh", "acosh"}, {"tan", "atan"}} {
		y, _ := call(t, p, pair[0], x)
		if z, err := call(t, p, pair[1], y); err != nil || !z.Contains(x) || !tight(z, p, 8) {
			t.Errorf("%v gave %v to %d digits, %v", pair, z, z.Digits(), err)
		}
	}
	// bigfloat takes the logarithm by another method, the AGM.
	want := bigfloat.Log(new(big.Float).SetPrec(900).SetInt64(7))
	if z, _ := Precision(800).Log(Int(7)); !z.Contains(Number{re: pointOf(want)}) {
		t.Errorf("log 7 = %v", z)
	}
}

// The caches of π and of conversions must neither race nor show in a result.
func TestResultsDoNotDependOnOtherGoroutines(t *testing.T) {
	x := number(t, "22/7 -1/3")
	var results [4][40]string
	var group sync.WaitGroup
	for g := range results {
		group.Go(func() {
			for step := range results[g] {
				k := (step + 10*g) % len(results[g])
				p := Precision(50 + 50*k)
				z, err := functions[k%len(functions)].f(p, p.Mul(x, p.Pi()))
				results[g][k] = fmt.Sprint(z.Mid().Text(1000), z.Radius(), err)
			}
		})
	}
	group.Wait()
	for g := range results {
		if results[g] != results[0] {
			t.Errorf("goroutine %d got other results", g)
		}
	}
}

func BenchmarkArithmetic(b *testing.B) {
	const p = Precision(256)
	x, y := number(b, "1/3 2/7"), number(b, "-5/11 9/13")
	for _, c := range []struct {
		name string
		x, y Number
	}{
		{"complex", p.Round(x), p.Round(y)}, {"real", p.Round(x.Re()), p.Round(y.Re())}, {"mixed", x, p.Round(y)},
		{"fraction", x.Re(), y.Re()}, {"integer", Int(12), Int(-35)},
	} {
		for _, operation := range []struct {
			name string
			f    func(x, y Number) Number
		}{{"add", p.Add}, {"mul", p.Mul}, {"quo", p.quo}} {
			b.Run(operation.name+"/"+c.name, func(b *testing.B) {
				for b.Loop() {
					operation.f(c.x, c.y)
				}
			})
		}
	}
}

func BenchmarkFunctions(b *testing.B) {
	for _, p := range []Precision{256, 33_220} {
		x := p.Round(number(b, "5/7"))
		for _, name := range []string{"exp", "log", "sqrt", "sin", "atan"} {
			b.Run(fmt.Sprintf("%s/bits=%d", name, p), func(b *testing.B) {
				for b.Loop() {
					if _, err := call(b, p, name, x); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func TestArithmeticAllocatesOnlyItsResult(t *testing.T) {
	const p = Precision(256)
	z, fraction := p.Round(number(t, "1/3 2/7")), number(t, "-5/11")
	x := z.Re()
	for name, c := range map[string]struct {
		f     func()
		parts float64
	}{
		"x + x": {func() { p.Add(x, x) }, 1}, "x·x": {func() { p.Mul(x, x) }, 1}, "x/x": {func() { p.quo(x, x) }, 1},
		"x·fraction": {func() { p.Mul(x, fraction) }, 1}, "z·z": {func() { p.Mul(z, z) }, 2}, "√x": {func() { p.reals().sqrt(x.re) }, 1},
	} {
		if got := testing.AllocsPerRun(10, c.f); wordBits == 64 && got > c.parts {
			t.Errorf("%s allocates %v times", name, got)
		}
	}
}
