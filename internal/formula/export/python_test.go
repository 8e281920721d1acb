package export

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/sample"
)

// trial is a module, and what testdata/compare.py is to ask of it.
type trial struct {
	Name, Text string
	Calls      []call
}

// call has its arguments and its value in the formula language.
type call struct {
	Function, Args, Want string
	MayRefuse            bool
}

// runPython fails if the script does, or if it prints anything.
func runPython(t *testing.T, folder string, args ...string) {
	t.Helper()
	interpreters := []string{"python3", "/usr/bin/python3"}
	k := slices.IndexFunc(interpreters, func(path string) bool { return exec.Command(path, "-c", "import mpmath").Run() == nil })
	if k < 0 {
		t.Skip("no python3 here can import mpmath: pip install mpmath")
	}
	cmd := exec.CommandContext(t.Context(), interpreters[k], args...)
	cmd.Env = append(os.Environ(), "PYTHONPATH="+folder, "PYTHONOPTIMIZE=")
	if output, err := cmd.CombinedOutput(); err != nil || len(output) > 0 {
		t.Errorf("%v\n%s", err, output)
	}
}

func compare(t *testing.T, trials []trial) {
	t.Helper()
	folder := t.TempDir()
	runPython(t, folder, "testdata/compare.py", save(t, folder, "trials.json", string(must(json.Marshal(trials)))))
}

func decimal(z bigmath.Number) string {
	if z.ContainsZero() {
		return "0"
	}
	if z.IsExact() {
		return sample.ExactText(z)
	}
	re, im, _ := z.Decimal(60)
	return fmt.Sprintf("(%s + %s*i)", re, im)
}

// largestSize keeps Python's quadratic products quick.
const largestSize = 20

// effort says how many points to take at each of how many sizes, from the second
// if there is one. At a special value the formula may be 0/0.
type effort struct{ sizes, points, specials int }

// sampled evaluates a routine at points of its domain.
func sampled(t *testing.T, library *formula.Library, r routine, name string, e effort) (calls []call) {
	m, domain := eval.New(t.Context(), library, ball.New(768)), sample.NewDomain(r.domain, nil)
	sampler, random := must(sample.NewSampler(domain, m)), sample.NewRandom(1, name, 0)
	variables := domain.Variables
	if r.def == nil { // a function, whose formula sees its arguments alone
		variables = r.args
	}
	f := must(m.Program(nil).Compile(r.body, variables))
	sizes, _, err := sampler.Sizes(random, 100)
	if err != nil {
		t.Fatal(err)
	}
	sizes = sizes[min(1, len(sizes)-1):]
	for _, size := range sizes[:min(e.sizes, len(sizes))] {
		if size.N > largestSize {
			break
		}
		choices, _, err := sampler.Choices(random, size.N, max(3, e.points))
		if err != nil {
			t.Fatal(err)
		}
		slices.Reverse(choices) // the plainest comes first
		points := must(sampler.Points(random, choices, e.points, e.points > 1))
		ordinary := len(points)
		if e.specials > 0 && len(choices) > 0 {
			further := must(sampler.Specials(random, choices, nil))
			points = append(points, further[:min(e.specials, len(further))]...)
		}
		for k, point := range points {
			values := must(sampler.Bind(point))
			named := func(names []string) (chosen []eval.Value[bigmath.Number]) {
				for _, name := range names {
					chosen = append(chosen, values[slices.Index(domain.Variables, name)])
				}
				return chosen
			}
			want, err := f.Call(named(variables)...)
			if errors.Is(err, arith.ErrPole) || errors.Is(err, arith.ErrPrecision) {
				continue
			} else if err != nil {
				t.Fatal(err)
			}
			calls = append(calls, call{name, eval.List(named(r.args)).Format(decimal), want.Format(decimal), k >= ordinary})
		}
	}
	return calls
}

func TestFunctionsInPythonAgreeWithTheEvaluator(t *testing.T) {
	library := load(t, string(must(os.ReadFile("testdata/corners.fc"))))
	var trials []trial
	for _, function := range library.Functions {
		def := function.Def
		r := routine{args: def.Args, domain: function.Domain, body: def.Body}
		calls := sampled(t, library, r, newNames(python, newRuntime(pythonRuntime)).def(def), effort{sizes: 2, points: 6, specials: 8})
		if !slices.ContainsFunc(calls, func(c call) bool { return !c.MayRefuse }) {
			t.Errorf("%s has no point", def.Name)
		}
		trials = append(trials, trial{def.Name, must(Function(library, function, "python")), calls})
	}
	compare(t, trials)
}

func TestSidesInPythonAgreeWithTheEvaluator(t *testing.T) {
	var trials []trial
	sides := 0
	for _, statement := range paper(t).Statements {
		text, err := Statement(paper(t), statement, "python")
		if _, placed := errors.AsType[*syntax.Error](err); placed && strings.Contains(err.Error(), "it needs ") {
			continue
		} else if err != nil && statement.Cited == "" {
			t.Error(err)
		}
		// mpmath takes many seconds over a limit of the paper.
		if strings.Contains(text, "limit(") && os.Getenv("FORMCHECK_LONG") == "" {
			continue
		}
		var calls []call
		for _, claim := range statement.Claims {
			for _, r := range []routine{side(claim, "left", claim.Left), side(claim, "right", claim.Right)} {
				if strings.Contains(text, "def "+r.def.Name+"(") {
					calls = append(calls, sampled(t, paper(t), r, r.def.Name, effort{sizes: 1, points: 1})...)
				}
			}
		}
		trials, sides = append(trials, trial{statement.ID, text, calls}), sides+len(calls)
	}
	if t.Logf("%d sides", sides); sides < 200 {
		t.Errorf("only %d sides were compared", sides)
	}
	compare(t, trials)
}

// At the critical point the module must refuse, or be right, and its advice must
// give the value.
func TestPythonGivesTheReferenceValues(t *testing.T) {
	var trials []trial
	for _, name := range []string{"chain", "lattice"} {
		rows := must(csv.NewReader(strings.NewReader(string(must(os.ReadFile(filepath.Join("../../../testdata/reference", name+".csv")))))).ReadAll())
		var calls []call
		for _, row := range rows[1:] {
			last := len(row) - 1
			states := strings.ReplaceAll(fmt.Sprintf("[%s],[%s]", row[last-2], row[last-1]), " ", ",")
			at := func(shift string) string {
				return fmt.Sprintf("[%s, %s + %s]", row[0], shift, strings.Join(append(slices.Clone(row[1:last-2]), states), ", "))
			}
			critical := row[1] == "1"
			if calls = append(calls, call{name, at("0"), row[last], critical}); critical {
				calls = append(calls, call{name, at("1e-100"), row[last], false})
			}
		}
		trials = append(trials, trial{name, exported(t, paper(t), name, "python"), calls})
	}
	compare(t, trials)
}

func TestPythonAsItsHeaderDescribesIt(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"chain", "energy"} {
		save(t, folder, name+".py", exported(t, paper(t), name, "python"))
	}
	runPython(t, folder, "testdata/use.py", pythonRuntime, python.reserved)
}

func TestTitlesStayTextInPython(t *testing.T) {
	library := load(t, titles)
	compare(t, []trial{{"f", exported(t, library, "f", "python"), []call{{Function: "f", Args: "[3]", Want: "6"}}}})
}
