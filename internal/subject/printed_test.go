package subject

import (
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/export"
	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/formula/typeset"
	"github.com/formcheck/formcheck/internal/notation"
	"github.com/formcheck/formcheck/internal/trial"
)

// The readers are tested against the printers: what is typeset as LaTeX, or
// exported to Mathematica, must read back to the same value.

const (
	printedArgs  = "x, y, theta, n"
	printedPoint = "3/10, 2/5 + i/7, 7/10, 3"
)

// valueOf returns that of an expression in printedArgs, and its library.
func valueOf(t *testing.T, text string) (*formula.Library, complex128, error) {
	file, err := syntax.ParseFile(&syntax.Source{Name: "f.fc", Text: fmt.Sprintf("function f(%s) \"\"\n  form 1 = %s", printedArgs, text)})
	if err != nil {
		return nil, 0, err
	}
	library, err := formula.Load(formula.Options{}, file)
	if err != nil {
		return nil, 0, err
	}
	e, err := Expression(library, "point", "f("+printedPoint+")")
	if err != nil {
		return nil, 0, err
	}
	value, err := trial.Evaluate(t.Context(), library, e, 15)
	if err != nil || value.Number == nil {
		return nil, 0, fmt.Errorf("no number: %w", err)
	}
	re, im, _ := value.Number.Decimal(15)
	z, err := strconv.ParseComplex(re+"+"+im+"i", 128)
	return library, z, err
}

// mathematicaBody returns the formula in the export of f, without the program around it.
func mathematicaBody(library *formula.Library) (string, error) {
	program, err := export.Function(library, library.Functions[0], "mathematica")
	if err != nil {
		return "", err
	}
	_, body, _ := strings.Cut(program[strings.LastIndex(program, "\nf = "):], "},")
	body, _, _ = strings.Cut(body, "]];\n")
	return body, nil
}

// readsBack reports whether the text has a value at all.
func readsBack(t *testing.T, text string) bool {
	library, want, err := valueOf(t, text)
	if err != nil {
		return false
	}
	printed := map[notation.Notation]string{notation.LaTeX: typeset.Setter{Library: library}.Expr(library.Functions[0].Forms[0].Def.Body).LaTeX()}
	if body, err := mathematicaBody(library); err == nil && !strings.Contains(body, "Derivative[") {
		printed[notation.Mathematica] = body
	}
	for from, written := range printed {
		readings, err := notation.Read(&syntax.Source{Name: string(from), Text: written}, notation.Options{From: from, Variables: strings.Split(printedArgs, ", ")})
		if err != nil {
			t.Errorf("%s is printed as %s\n%v", text, written, err)
			continue
		}
		agrees := func(reading *notation.Reading) bool {
			_, got, err := valueOf(t, reading.Text)
			return err == nil && cmplx.Abs(got-want) <= 1e-12*(1+cmplx.Abs(want))
		}
		// The symbol E_n has three meanings, a bar in an exponent has two, and a product does not show its end.
		isAmbiguous := strings.HasPrefix(written, "E_") || written == "G" || strings.Contains(written, `^{\overline`) || strings.Contains(written, `\prod`)
		if !agrees(readings[0]) && !(isAmbiguous && slices.ContainsFunc(readings, agrees)) {
			t.Errorf("%s is printed as %s\nand read as %s", text, written, readings[0].Text)
		}
	}
	return true
}

func TestEveryFunctionReadsBack(t *testing.T) {
	count := 0
	for _, record := range function.Standard().Records() {
		args := make([]string, len(record.Args))
		for k, arg := range record.Args {
			args[k] = map[function.Sort]string{function.Numbers: []string{"x", "y", "theta"}[k%3], function.Integers: []string{"n", "2"}[min(k, 1)]}[arg.Sort]
		}
		text := record.Name
		if len(args) > 0 {
			text += "(" + strings.Join(args, ", ") + ")"
		}
		// These are printed as a letter that could be anything.
		isPlainLetter := slices.Contains([]string{"barnesg(x)", "fresnels(x)", "fresnelc(x)", "qp(x)", "glaisher"}, text)
		if !record.Hidden && !isPlainLetter && readsBack(t, text) {
			count++
		}
	}
	if count < 100 {
		t.Errorf("only %d functions had a value", count)
	}
}

func randomFormula(random *rand.Rand, depth int, names []string) string {
	if depth == 0 {
		return names[random.IntN(len(names))]
	}
	shapes := []string{
		"A + A", "A - (A)", "-(A)", "(A)*(A)", "(A)*(A)", "(A)/(A)", "(A)^(A)", "(A)^2", "(A)^-1", "2*(A)",
		"sqrt(A)", "exp(A)", "log(A)", "sin(A)", "cos(A)^2", "tanh(A)", "atan(A)", "abs(A)", "conj(A)", "re(A)", "gamma(A)",
		"binomial(A, n)", "factorial(n + 1)", "sum(B for K in 1..n)", "prod(B for K in 0..n - 1 if K != 1)", "(A if n > 2 else A)",
	}
	index := "ljmk"[depth-1 : depth]
	var text strings.Builder
	for _, c := range shapes[random.IntN(len(shapes))] {
		switch c {
		case 'A':
			text.WriteString(randomFormula(random, random.IntN(depth), names))
		case 'B':
			text.WriteString(randomFormula(random, depth-1, append([]string{index, index, index}, names...)))
		case 'K':
			text.WriteString(index)
		default:
			text.WriteRune(c)
		}
	}
	return text.String()
}

func TestRandomFormulasReadBack(t *testing.T) {
	count, random := 300, rand.New(rand.NewPCG(1, 2))
	if os.Getenv("FORMCHECK_LONG") != "" {
		count = 4000
	}
	for range count {
		a := func() string { return randomFormula(random, 4, strings.Fields("x y theta n 2 3 12 0.25 pi i")) }
		readsBack(t, fmt.Sprintf("(%s)%c(%s)", a(), "+-**/"[random.IntN(5)], a()))
	}
}
