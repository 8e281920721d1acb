package eval_test

import (
	"strings"
	"testing"

	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/function"
)

func TestDerivatives(t *testing.T) {
	s := start(t.Context(), t)
	for text, want := range map[string]string{
		"(diff(tan(x), x, 7) with x = 0)":                                "272",
		"(diff(x/(exp(x) - 1), x, 4) with x = 0)":                        "-1/30",
		"(diff(x^3, x, 0) with x = 2)":                                   "8",
		"(diff(x^3, x, 2) with x = 0)":                                   "0",
		"(diff(1/(1 - x), x, 20) with x = 0)":                            "2432902008176640000",
		"(diff(diff(x^2*y^3, x), y) with x = 5, y = 2)":                  "120",
		"(diff(x*diff(x + y, y), x) with x = 1, y = 1)":                  "1",
		"(diff(x*(diff(x*y, y) with y = x), x) with x = 3)":              "6",
		"(diff(A(2), a) with a = 7, b = 1)":                              "2",
		"(diff(sum(x^k for k in 1..4), x) with x = 1)":                   "10",
		"(diff(x^2 if x > 0 else -x, x) with x = -3)":                    "-1",
		"(diff(abs(3 + i*x), x) with x = 4)":                             "4/5",
		"(diff([x, x^2], x) with x = 3)":                                 "[1, 6]",
		"(diff(trace((X*x + Z)^2), x) with x = 3)":                       "12",
		"(diff(entry(matrix([[1, x], [0, 2]])^-1, 1, 2), x) with x = 3)": "-1/2",
	} {
		if got, err := s.value(s.Program(nil), text); got != want || err != nil || s.Estimates() > 0 {
			t.Errorf("%s is %s with the error %v and %d estimates, want %s", text, got, err, s.Estimates(), want)
		}
	}
}

// Each rule is held against a difference quotient, whose error is of the order 10^-20.
func TestRulesAreDerivatives(t *testing.T) {
	library, err := formula.Load(formula.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := session{library, eval.New(t.Context(), library, ball.New(128))}
	for _, record := range function.Standard().Records() {
		for k, rule := range record.Derivatives {
			if rule == "" || record.Hidden || record.Defined {
				continue
			}
			call := func(x string) string {
				args := make([]string, len(record.Args))
				for j, arg := range record.Args {
					args[j] = map[function.Sort]string{function.Integers: "1", function.Lists: "[4/3]"}[arg.Sort]
					if arg.Sort == function.Numbers {
						args[j] = "(" + string(rune('2'+j)) + "/9 + i/5)"
					}
				}
				args[k] = x
				return record.Name + "(" + strings.Join(args, ", ") + ")"
			}
			text := "(abs(diff(" + call("x") + ", x) - (" + call("x + h") + " - " + call("x - h") + ")/(2*h)) < 10^-14 with x = 3/10 + i/7, h = 10^-10)"
			if got, err := s.value(s.Program(nil), text); got != "true" {
				t.Errorf("%s by %s: %s, with the error %v", record.Head(), record.Args[k].Name, got, err)
			}
		}
	}
}

func TestEachUseOfAnEstimateCounts(t *testing.T) {
	s := start(t.Context(), t)
	for _, c := range []struct {
		text        string
		isEstimated bool
	}{{"moment(-1/2)", true}, {"moment(2)", false}, {"moment(-1/2)", true}, {"moment(2)", false}} {
		before := s.Estimates()
		if _, err := s.value(s.Program(nil), c.text); err != nil || (s.Estimates() > before) != c.isEstimated {
			t.Errorf("%s takes %d estimates, with the error %v", c.text, s.Estimates()-before, err)
		}
	}
}
