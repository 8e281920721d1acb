package formula_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

func TestAnEquationIsSolvedForAVariable(t *testing.T) {
	for givens, want := range map[string]string{
		"a + b + c = 0":                   "a complex; b complex; c = -(a + b)",
		"a^2 + b^2 = 1":                   "a complex; sign_b in {1, -1}; b = sign_b*sqrt(1 - a^2)",
		"x^2 + y^2 = 1, x > 0, y > 0":     "x > 0; sign_y in {1, -1}; y = sign_y*sqrt(1 - x^2); im(y) == 0; y > 0",
		"x^2 + y = 1":                     "x complex; y = 1 - x^2",
		"1/p + 1/q = 1":                   "p complex; q = -1/(1/p - 1)",
		"x, y real, y = 2*x":              "x real; y = 2*x; im(y) == 0",
		"x real, z complex, z + x = 1":    "x real; z = 1 - x",
		"x real, 0 < y < x, x - 2*y = 1":  "x real; y = (1 - x)/(-2); im(y) == 0; y > 0; y < x",
		"abs(z) = 2":                      "arg_z > -pi, arg_z <= pi; z = 2*exp(i*arg_z)",
		"re(s) = 1/2":                     "im_s real; s = 1/2 + i*im_s",
		"im(x) == 0":                      "x real",
		"a + b = 1, a*b = 1, sign_a real": "sign_a real; sign_a2 in {1, -1}; a = (sign_a2*sqrt(1^2 - 4) - 1)/(-2); b = 1 - a",
	} {
		library := mustLoad(t, "given "+givens+";claim 1 = 1", false)
		if got := syntax.FormatDomain(library.Statements[0].Claims[0].Domain); got != want {
			t.Errorf("%s gives\n%s, want\n%s", givens, got, want)
		}
	}
}

func TestAnEquationThatWouldLoseSolutionsIsRefused(t *testing.T) {
	for _, equation := range []string{"x*y = 0", "x*y = x", "x^3 + x = 1", "sin(x) = 0", "x - x = 0", "x*(x + y) = y*(x + y)*x"} {
		if _, err := load("given "+equation+";claim 1 = 1", false); err == nil || !strings.Contains(err.Error(), "solve it yourself") {
			t.Errorf("%s gives the error %v", equation, err)
		}
	}
}

func TestALetterWithBoundsIsAVariable(t *testing.T) {
	for givens, want := range map[string]string{
		"0 < e < 1":  "e > 0, e < 1",
		"1 > I":      "I < 1",
		"abs(e) < 1": "e complex; abs(e) < 1",
		"0 < x < e":  "x > 0, x < e",
		"e < x < 10": "x > e, x < 10",
	} {
		library := mustLoad(t, "given "+givens+";claim 1 = 1", false)
		if got := syntax.FormatDomain(library.Statements[0].Claims[0].Domain); got != want {
			t.Errorf("%s gives %s, want %s", givens, got, want)
		}
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"claim sin(M_PI) = 0":                  "M_PI is read as a variable; for the constant write pi",
		"claim E^x = exp(x)":                   "for the constant write e",
		"claim 30*Degree = pi/6":               "write pi/180",
		"claim NaN = NaN":                      "not as the value that it is in other languages",
		"claim sinc = 1":                       "is written sinc(z)",
		"given a*d - b*c = 1;claim 1 = 1":      "points with b = 0 are not tried",
		"claim E^2 - p^2 = (E - p)*(E + p)":    "",
		"claim gamma*beta = beta*gamma":        "",
		"given Degree real;claim Degree^2 = 1": "",
	} {
		warnings := mustLoad(t, text, true).Warnings
		if (want == "") != (warnings == nil) || !strings.Contains(fmt.Sprint(warnings), want) {
			t.Errorf("%s gives the warnings %v, want %q", text, warnings, want)
		}
	}
}

func TestAnIntegerMayBeBoundedFirst(t *testing.T) {
	library := mustLoad(t, "given x real, n > 5, n integer;claim 1 = 1", false)
	if got := syntax.FormatDomain(library.Statements[0].Claims[0].Domain); got != "x real; n in 6..inf" {
		t.Errorf("the domain is %s", got)
	}
}
