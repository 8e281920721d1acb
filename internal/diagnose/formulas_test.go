package diagnose_test

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/internal/diagnose"
	"github.com/formcheck/formcheck/internal/subject"
)

func formulaOf(t *testing.T, text string, givens ...string) *diagnose.Function {
	t.Helper()
	formula, err := subject.ReadFormula(subject.Input{Equation: text, Given: givens})
	if err != nil {
		t.Fatal(err)
	}
	f, err := diagnose.New(formula.Library, formula.Function)
	if err != nil {
		t.Fatal(err)
	}
	f.Respell, f.RealValues = formula.Respell, formula.TakenAsReal != nil
	return f
}

func TestFormulas(t *testing.T) {
	const folder = "../../testdata/formulas/"
	list, err := os.ReadFile(folder + "slips.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(list)), "\n")[1:] {
		fields := strings.Split(line, "\t")
		name, formula, givens, want := fields[0], fields[1], fields[2], fields[4]
		t.Run(name, func(t *testing.T) {
			text, err := os.ReadFile(folder + name + ".csv")
			if err != nil {
				t.Fatal(err)
			}
			expect(t, compare(t, formulaOf(t, formula, strings.Split(givens, "; ")...), string(text), 0), want)
		})
	}
}

func TestAQuadratureMayBeLessAccurateThanADouble(t *testing.T) {
	f := formulaOf(t, "integral(cos(t) for t in (0, x))", "x in (0, 3)")
	for size, want := range map[float64]string{1e-9: "agrees in 5 rows, to 9 digits", 1e-5: "all that your quadrature"} {
		text := "x,value\n"
		for _, x := range []float64{0.25, 0.75, 1.25, 2.125, 2.5} {
			text += fmt.Sprintf("%v,%v\n", x, math.Sin(x)*(1+size*math.Cos(7*x)))
		}
		expect(t, compare(t, f, text, 0), want)
	}
}

func TestPointsSuitARealProgram(t *testing.T) {
	rows, err := formulaOf(t, "log(x)*sqrt(4 - y^2)").Points(t.Context(), diagnose.DefaultPoints)
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows {
		x, y := row.Cells[0][0].Value.Complex128(), row.Cells[1][0].Value.Complex128()
		if imag(x) != 0 || imag(y) != 0 || real(x) <= 0 || math.Abs(real(y)) > 2 {
			t.Errorf("x = %v, y = %v", x, y)
		}
	}
}

func TestACauseGoesBeforeItsSymptom(t *testing.T) {
	f := formulaOf(t, "exp(x)/2", "x real")
	text := "x,value\n"
	for _, x := range []float64{0.25, 0.75, 1.25, 2.125, 2.5} {
		text += fmt.Sprintf("%v,%v\n", x, math.Exp(x))
	}
	expect(t, compare(t, f, text, 0), "1. the divisor 2 is missing", "2. the values are too large by a factor 2")
}
