package function_test

import (
	"flag"
	"fmt"
	"math/big"
	"math/cmplx"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/proofs"
)

var update = flag.Bool("update", false, "rewrite the tables of docs/functions.md")

func TestTheManualListsEveryFunction(t *testing.T) {
	const name = "../../../docs/functions.md"
	const mark = "<!-- The rest is written by: go test ./internal/formula/function -run Manual -update -->\n"
	page, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	prose, tables, _ := strings.Cut(string(page), mark)
	var want strings.Builder
	cell := strings.NewReplacer("|", `\|`, "*", `\*`, "_", `\_`, "<", `\<`).Replace
	for _, family := range function.Standard().Families {
		fmt.Fprintf(&want, "\n## %s\n\n| Function | Meaning | Also spelled |\n|---|---|---|\n", family.Title)
		for _, record := range family.Records {
			if !record.Hidden {
				fmt.Fprintf(&want, "| `%s` | %s | %s |\n", record.Head(), cell(record.Doc), cell(strings.Join(record.Spellings, ", ")))
			}
		}
	}
	if *update {
		if err := os.WriteFile(name, []byte(prose+mark+want.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if tables != want.String() {
		t.Error("docs/functions.md differs from the records: run this test with -update")
	}
}

// typicalArguments returns the text of arguments at which every function has a value.
func typicalArguments(record *function.Record) []string {
	texts := make([]string, len(record.Args))
	for k, arg := range record.Args {
		switch arg.Sort {
		case function.Integers:
			texts[k] = "2"
		case function.Lists:
			texts[k] = []string{"[1/3, 5/4]", "[7/3]"}[k]
		default:
			texts[k] = fmt.Sprintf("(%d + i)/13", k+2)
		}
	}
	return texts
}

func TestRulesForDerivativesAgreeWithDifferences(t *testing.T) {
	var file strings.Builder
	var claims []string
	for _, record := range function.Standard().Records() {
		for k, rule := range record.Derivatives {
			if rule == "" || record.Hidden {
				continue
			}
			args := typicalArguments(record)
			point := args[k]
			at := func(x string) string {
				args[k] = x
				return record.Name + "(" + strings.Join(args, ", ") + ")"
			}
			claim := fmt.Sprintf("abs((diff(%s, t) with t = %s) - (%s - %s)/2e-15) < 1e-20", at("t"), point, at(point+" + 1e-15"), at(point+" - 1e-15"))
			claims = append(claims, claim)
			fmt.Fprintln(&file, "claim", claim)
		}
	}
	certificate, err := proofs.Run(t.Context(), proofs.Subject{File: "rules.fc", Text: file.String()}, proofs.Options{Seed: 1})
	if err != nil || len(certificate.Results) != len(claims) {
		t.Fatalf("%v in\n%s", err, &file)
	}
	for k, result := range certificate.Results {
		if result.Verdict != proofs.Holds {
			t.Errorf("%s: %s", result.Verdict, claims[k])
		}
	}
}

// A rigorous integral rests on Record.Analytic. Every cut lies along an axis, so
// a kernel that is called analytic on a ball across an axis must not jump there.
func TestNoKernelJumpsWhereItIsCalledAnalytic(t *testing.T) {
	const p = bigmath.Precision(64)
	complexOf := func(re, im, den int64) bigmath.Number {
		return bigmath.Rational(big.NewRat(re, den), big.NewRat(im, den))
	}
	step, judged := complexOf(1, 1, 1<<30), 0
	for _, record := range function.Standard().Records() {
		if record.Ball == nil || slices.ContainsFunc(record.Args, func(arg function.Arg) bool { return arg.Sort == function.Lists }) {
			continue
		}
		for k := range record.Args {
			for _, on := range [][2]int64{{-23, 0}, {-4, 0}, {7, 0}, {17, 0}, {0, 21}, {0, -21}} {
				args := make([]bigmath.Number, len(record.Args))
				for j, arg := range record.Args {
					args[j] = complexOf(int64(j)+2, 1, 13)
					if arg.Sort == function.Integers {
						args[j] = bigmath.Int(2)
					}
				}
				at := func(z bigmath.Number) (complex128, error) {
					args[k] = z
					value, err := record.Ball(function.Call{Context: t.Context(), Precision: p, Args: args})
					return value.Complex128(), err
				}
				point := complexOf(on[0], on[1], 10)
				if _, err := at(bigmath.Ball(point, big.NewFloat(0x1p-29))); err != nil || !record.Analytic(args, k) {
					continue
				}
				above, errAbove := at(p.Add(point, step))
				below, errBelow := at(p.Sub(point, step))
				if errAbove != nil || errBelow != nil || cmplx.Abs(above-below) > 1e-5*(1+cmplx.Abs(above)) {
					t.Errorf("%s goes from %v (%v) to %v (%v) at %s = %v", record.Head(), below, errBelow, above, errAbove, record.Args[k].Name, point)
				}
				judged++
			}
		}
	}
	if judged < 300 {
		t.Errorf("only %d balls were called analytic", judged)
	}
}
