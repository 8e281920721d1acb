package mutate_test

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/internal/arith/field"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/mutate"
	"github.com/formcheck/formcheck/internal/subject"
)

type lister func(*formula.Library, syntax.Expr, []string) []mutate.Mutation

// mutants returns the mutations of body, by the text that each gives.
func mutants(t *testing.T, list lister, body string) map[string]mutate.Mutation {
	t.Helper()
	library, err := subject.File("test.fc", "def odds = [j for j in 1..n if odd(j)]\ndef evens = [j for j in 1..n if even(j)]\ndef f = "+body)
	if err != nil {
		t.Fatal(err)
	}
	def := library.Files[0].Defs[2]
	found := map[string]mutate.Mutation{}
	for _, m := range slices.Backward(list(library, def.Body, mutate.Variables(def))) {
		found[syntax.Printer{Edits: m.Edits()}.Format(def.Body)] = m
	}
	return found
}

func TestSlips(t *testing.T) {
	for _, c := range []struct{ body, mutant, context, words string }{
		{"x*exp(-y)", "x*exp(y)", "exp(-y)", "the minus sign of -y is lost"},
		{"x*y*z", "x*z", "x*y", "the factor y is missing"},
		{"x*y", "x/y", "x*y", "the factor y divides instead"},
		{"x*y", "x*y*y", "x*y", "the factor y is there twice"},
		{"1 + sin((x - y)/2)^2", "1 + sin((y - x)/2)^2", "sin((x - y)/2)^2", "y - x stands for x - y"},
		{"sin(x/2)", "sin(x)", "sin(x/2)", "the divisor 2 is missing from x/2"},
		{"sinh(x)", "sin(x)", "sinh(x)", "sin stands for sinh in sinh(x)"},
		{"sqrt(x)", "x", "sqrt(x)", "the sqrt of x is not taken"},
		{"x/(y*z)", "x/y*z", "x/(y*z)", "the brackets around y*z are lost"},
		{"2*x^(len(y)/2)", "2*x^floor(len(y)/2)", "x^(len(y)/2)", "len(y)/2 is divided as integers, which rounds it down"},
		{"2*sum(k for k in 1..n)", "2*sum(k for k in 1..n - 1)", "sum(k for k in 1..n)", "the range 1..n ends one too early"},
		{"sum(k for k in odds)", "sum(k for k in evens)", "sum(k for k in odds)", "evens stands for odds"},
		{"sum(k for k in odds)", "prod(k for k in odds)", "sum(k for k in odds)", "sum(k for k in odds) is taken as a product"},
		{"sum(x[k] for k in 1..n for l in 1..k)", "sum(x[l] for k in 1..n for l in 1..k)", "x[k]", "l stands for k"},
		{"sum(k for k in odds if k < n)", "sum(k for k in odds if k <= n)", "sum(k for k in odds if k < n)", "k <= n stands for k < n"},
		{"sum(k for k in odds if k < n)", "sum(k for k in odds)", "sum(k for k in odds if k < n)", "the condition k < n is missing"},
		{"1 + (x if n > 2 else y)", "1 + (x if n > 3 else y)", "x if n > 2 else y", "3 stands for 2"},
		{"(x*y + y*z + z*x + x*y*z + sinh(x))^2", "(x*y + y*z + z*x + x*y*z + sinh(x))^4", "(x*y + y*z + z*x + x*y*z + sinh(x))^2", "(…)^4 stands for (…)^2"},
		{"besselj(n, x)", "besseli(n, x)", "besselj(n, x)", "besseli stands for besselj in besselj(n, x)"},
		{"cot(x)", "coth(x)", "cot(x)", "coth stands for cot in cot(x)"},
		{"atan2(y, x)", "atan2(x, y)", "atan2(y, x)", "atan2(x, y) stands for atan2(y, x)"},
		{"(2*n)!", "2*factorial(n)", "factorial(2*n)", "2*factorial(n) stands for factorial(2*n)"},
		{"integral(t*x for t in (0, inf))", "integral(t*x for t in (-inf, inf))", "integral(t*x for t in (0, inf))", "the integral over t runs from -inf to inf instead of from 0 to inf"},
		{"integral(t + x for t in (0, 1))", "integral(t + t for t in (0, 1))", "integral(t + x for t in (0, 1))", "t stands for x"},
		{"2*sum(x^k for k in 0..inf)", "2*sum(x^k for k in 1..inf)", "sum(x^k for k in 0..inf)", "the range 0..inf starts one too late"},
		{"limit(t for t -> 0 if t > 0)", "limit(t for t -> 0 if t < 0)", "limit(t for t -> 0 if t > 0)", "t tends to 0 from below instead of from above"},
		{"diff(x*y, x)", "diff(x*y, y)", "diff(x*y, x)", "the derivative is taken by y instead of x"},
		{"diff(sin(x), x, 2)", "diff(sin(x), x, 3)", "diff(sin(x), x, 2)", "3 stands for 2"},
		{"misprint(x, x + y)", "x - y", "x + y", "x - y stands for x + y"},
	} {
		m, found := mutants(t, mutate.Slips, c.body)[c.mutant]
		if !found {
			t.Errorf("%s is not among the slips of %s", c.mutant, c.body)
		} else if context := syntax.Format(m.Context); context != c.context || m.String() != c.words {
			t.Errorf("%s: a slip of %q, %q; want of %q, %q", c.mutant, context, m, c.context, c.words)
		}
	}
}

func TestRepairsUndoSlips(t *testing.T) {
	for body, repaired := range map[string]string{
		"x + y":                     "2*(x + y)",
		"x*y + 1":                   "(x*y + 1)/(x + y)",
		"x + y/2":                   "(x + y)/2",
		"sum(x^k for k in 1..n)":    "sum((-1)^k*x^k for k in 1..n)",
		"sum(x^k for k in 1..n)*2":  "sum(x^(k - 1) for k in 1..n)*2",
		"prod(k - n for k in odds)": "prod(k - n for k in odds if k != n)",
		"exp(x) - 1":                "exp(x - 1)",
		"2*n!":                      "factorial(2*n)",
		"n!":                        "gamma(n)",
		"ellipk(x)":                 "ellipk(x^2)",
		"sum(x^k for k in 0..inf)":  "sum(x^k/factorial(k) for k in 0..inf)",
		"x*y*z":                     "x*(y*z)^2",
		"sum(x[k] for k in 1..n)":   "sum(x[1] for k in 1..n)",

		"sum(x[k] for k in ks for l in ks)": "sum(x[l] for k in ks for l in ks)",
	} {
		if _, found := mutants(t, mutate.Repairs, body)[repaired]; !found {
			t.Errorf("%s is not among the repairs of %s", repaired, body)
		}
		if _, found := mutants(t, mutate.Slips, body)[repaired]; found {
			t.Errorf("%s counts as a slip in %s", repaired, body)
		}
	}
}

func TestEveryEditOfThePaperCompiles(t *testing.T) {
	paper, err := subject.Paper()
	if err != nil {
		t.Fatal(err)
	}
	f, err := field.New(1, 4)
	if err != nil {
		t.Fatal(err)
	}
	machine := eval.New(context.Background(), paper, f)
	slips, repairs := 0, 0
	for _, file := range paper.Files {
		for k, def := range file.Defs {
			if k%8 != 0 && os.Getenv("FORMCHECK_LONG") == "" {
				continue
			}
			slips += len(mutate.Slips(paper, def.Body, mutate.Variables(def)))
			for _, m := range mutate.Repairs(paper, def.Body, mutate.Variables(def)) {
				repairs++
				if _, err := machine.Program(m.Edits()).CompileDef(def); err != nil || strings.Contains(m.String(), "%!") {
					t.Fatalf("in %s, %s: %v", def.Name, m, err)
				}
				if !m.Context.Where().Holds(m.Node.Where()) {
					t.Fatalf("in %s, %s: the context does not hold the node", def.Name, m)
				}
			}
		}
	}
	if slips < 200 || repairs < 2*slips {
		t.Errorf("there are only %d slips and %d repairs", slips, repairs)
	}
}

func TestEveryEditOfAFunctionOrAConstructCompiles(t *testing.T) {
	bodies := []string{
		"integral(exp(-t*x) for t in (0, inf))", "integral(1/(x + cos(t)) for t in (-pi, pi))", "diff(x^n*y, x, n)",
		"sum(x^k/k! for k in 0..inf)", "prod(1 + x^(k^2) for k in -inf..inf)", "sum(x^k for k in -inf..n)",
		"limit((1 + x/t)^t for t -> inf)", "limit(sin(t*x)/t for t -> 0)",
	}
	for _, record := range function.Standard().Records() {
		if !record.Hidden && len(record.Args) > 0 {
			bodies = append(bodies, record.Name+"("+strings.Join([]string{"s", "t", "u", "v", "w", "x"}[:len(record.Args)], ", ")+")")
		}
	}
	var text strings.Builder
	for k, body := range bodies {
		fmt.Fprintf(&text, "def f%d = %s\n", k, body)
	}
	library, err := subject.File("test.fc", text.String())
	if err != nil {
		t.Fatal(err)
	}
	f, err := field.New(1, 4)
	if err != nil {
		t.Fatal(err)
	}
	machine := eval.New(t.Context(), library, f)
	for _, def := range library.Files[0].Defs {
		for _, m := range mutate.Repairs(library, def.Body, mutate.Variables(def)) {
			if _, err := machine.Program(m.Edits()).CompileDef(def); err != nil || strings.Contains(m.String(), "%!") {
				t.Errorf("in %s, %s: %v", syntax.Format(def.Body), m, err)
			}
		}
	}
}
