package export

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/function"
)

// An interpreter runs the modules of a dialect through a script of testdata, which
// defines check. That prints a line for each call, "agrees" if it does.
type interpreter struct {
	*dialect
	language string
	command  []string
	load     string                   // a module's path
	check    string                   // a module's name, a function's, its arguments, its value, and whether it may refuse
	skip     func(call) bool          // where the interpreter itself is known to be wrong
	value    func(text string) string // translates a list or a number of the formula language
}

var literals = regexp.MustCompile(`[\d.]+(e[-+]?\d+)?|[a-z]+|[][]`)

var (
	mathics = interpreter{
		dialect: mathematica, language: "mathematica", command: []string{"mathics3", "--quiet", "--file"},
		load: "Get[%q];", check: "check[%[1]s`%[2]s, %[3]s, %[4]s, %[5]t];",
		// It takes the other root of an exact negative multiple of i.
		skip: func(c call) bool { return c.Function == "branches" && c.Args == "[-2*i]" },
		value: func(text string) string {
			return literals.ReplaceAllStringFunc(text, func(word string) string {
				if mantissa, scale, _ := strings.Cut(word+"e0", "e"); word[0] <= '9' {
					units, decimals, _ := strings.Cut(mantissa, ".")
					return fmt.Sprintf("(%s%s*10^(%s - %d))", units, decimals, strings.TrimSuffix(scale, "e0"), len(decimals))
				}
				return map[string]string{"[": "{", "]": "}", "pi": "Pi", "i": "I", "true": "True", "false": "False"}[word]
			})
		},
	}
	juliaItself = interpreter{
		dialect: julia, language: "julia", command: []string{"julia", "--startup-file=no", "--compile=min", "--optimize=0", "--threads=2"},
		load: "include(%q)", check: "check(%[1]s, :%[2]s, (exact, pi, i) -> %[3]s, (exact, pi, i) -> %[4]s, %[5]t)",
		skip: func(call) bool { return false },
		value: func(text string) string {
			return literals.ReplaceAllStringFunc(text, func(word string) string {
				if word[0] <= '9' {
					return `exact("` + word + `")`
				}
				return strings.Replace(word, "[", "Any[", 1)
			})
		},
	}
)

// disagreements runs the functions of a library, and returns what went wrong.
func (in interpreter) disagreements(t *testing.T, library *formula.Library, names []string, spoil func(*call)) (faults []string) {
	t.Helper()
	if os.Getenv("FORMCHECK_LONG") == "" {
		t.Skip("FORMCHECK_LONG=1 runs", in.command[0])
	}
	if _, err := exec.LookPath(in.command[0]); err != nil {
		t.Skipf("%s is not installed", in.command[0])
	}
	folder, asked := t.TempDir(), []string{}
	script := string(must(os.ReadFile("testdata/compare." + in.language)))
	for _, name := range names {
		f := must(library.Function(name))
		text := must(Function(library, f, in.language))
		module := regexp.MustCompile(`Formcheck\w+`).FindString(text)
		script += fmt.Sprintf(in.load, save(t, folder, name, text)) + "\n"
		r := routine{args: f.Def.Args, domain: f.Domain, body: f.Def.Body}
		e := effort{sizes: 1, points: 1}
		if name == "branches" {
			e.points = 6
		}
		for _, c := range slices.DeleteFunc(sampled(t, library, r, newNames(in.dialect, newRuntime(in.runtime)).def(f.Def), e), in.skip) {
			spoil(&c)
			script += fmt.Sprintf(in.check, module, c.Function, in.value(c.Args), in.value(c.Want), c.MayRefuse) + "\n"
			asked = append(asked, name+c.Args)
		}
	}
	output, err := exec.CommandContext(t.Context(), in.command[0], append(in.command[1:], save(t, folder, "script", script))...).CombinedOutput()
	answers := regexp.MustCompile(`(?m)^(agrees|differs.*)$`).FindAllString(string(output), -1)
	if err != nil || len(answers) != len(asked) || len(asked) < len(names) {
		t.Fatalf("%d answers to %d calls: %v\n%s", len(answers), len(asked), err, output)
	}
	for k, answer := range answers {
		if answer != "agrees" {
			faults = append(faults, fmt.Sprintf("%.200s %.600s", asked[k], answer))
		}
	}
	return faults
}

// agrees holds some functions against the evaluator. The last call is given a
// wrong value, to show that the script would notice one.
func (in interpreter) agrees(t *testing.T, text string, names ...string) {
	t.Helper()
	library := load(t, text+"\nfunction control(x)\n  given x in {7777}\n  form = [x, sqrt(x)]\n")
	faults := in.disagreements(t, library, append(names, "control"), func(c *call) {
		if c.Function == "control" {
			c.Want = strings.Replace(c.Want, "7777", "7777 + 1e-6", 1)
		}
	})
	others := slices.DeleteFunc(slices.Clone(faults), func(fault string) bool { return strings.HasPrefix(fault, "control") })
	if len(others) == len(faults) {
		t.Error("a wrong value goes unnoticed")
	}
	for _, fault := range others {
		t.Error(fault)
	}
}

var (
	corners    = []string{"numbers", "branches", "momenta", "scopes", "lambda", "families", "fibonacci", "imported", "longindex"}
	constructs = []string{"integrals", "sums", "derivatives", "limits"}
)

func papersFunctions(t *testing.T) (names []string) {
	for _, f := range paper(t).Functions {
		names = append(names, f.Def.Name)
	}
	return names
}

func testdata(name string) string { return string(must(os.ReadFile("testdata/" + name))) }

// everyRecord returns a file with a function that calls each record of numbers,
// at arguments where all of them have a value.
func everyRecord(d *dialect, skip ...string) (text string, names []string) {
	for k, r := range function.Standard().Records() {
		var args []string
		for j, arg := range r.Args {
			args = append(args, map[function.Sort]string{
				function.Numbers: fmt.Sprintf("x/%d", 3+2*j), function.Integers: fmt.Sprint(3 - min(j, 1)), function.Lists: fmt.Sprintf("[x/%d]", 3+2*j),
			}[arg.Sort])
		}
		lacksIt := d.template(r) == "" && (d == julia || !r.Defined)
		if lacksIt || r.Hidden || r.Needs != "" || r.Generic || slices.Contains(skip, r.Name) {
			continue
		}
		name, call := fmt.Sprintf("of%d%s", k, strings.ReplaceAll(r.Name, "_", "")), r.Name
		if args != nil {
			call += "(" + strings.Join(args, ", ") + ")"
		}
		text, names = text+fmt.Sprintf("function %s(x)\n  given x in {8/7}\n  form = %s\n", name, call), append(names, name)
	}
	return text, names
}

func TestMathematicaAgreesWithTheEvaluator(t *testing.T) {
	t.Parallel()
	text, names := everyRecord(mathematica, mathicsLacks...)
	// Mathics3 has small limits on the digits of an integer, and on recursion. It
	// takes a binomial with a negative lower index as 0.
	text += strings.NewReplacer("^40000", "^40", "binomial(-1, -3)", "binomial(-1, 3)").Replace(testdata("corners.fc")) + testdata("calculus.fc")
	names = slices.Concat(corners, constructs, papersFunctions(t), names)
	mathics.agrees(t, text, slices.DeleteFunc(names, func(name string) bool { return name == "fibonacci" })...)
}

// mathicsLacks are the functions that Mathics3 lacks, or has only for some
// arguments. Their Mathematica has not been run.
var mathicsLacks = strings.Fields(`sinc divisor_sigma harmonic legendre laguerre gegenbauer jacobi barnesg zeta erfi li si ci shi coshint
	gammainc betainc hankel1 hankel2 hyp0f1 hyp1f1 hyp2f1 agm ellippi elliprf elliprc elliprd elliprj elliprg jacobi_sn jacobi_cn jacobi_dn
	jtheta qp lambertw lerchphi`)

func TestJuliaAgreesWithTheEvaluator(t *testing.T) {
	t.Parallel()
	text, names := everyRecord(julia)
	juliaItself.agrees(t, testdata("corners.fc")+text, slices.Concat(corners, papersFunctions(t), names)...)
}

func TestCalculusAndEveryRecordInPython(t *testing.T) {
	t.Parallel()
	text, names := everyRecord(python)
	library := load(t, testdata("calculus.fc")+text)
	var trials []trial
	for _, name := range slices.Concat(constructs, names) {
		f := must(library.Function(name))
		r := routine{args: f.Def.Args, domain: f.Domain, body: f.Def.Body}
		calls := sampled(t, library, r, newNames(python, newRuntime(pythonRuntime)).def(f.Def), effort{sizes: 1, points: 2})
		if calls == nil {
			t.Errorf("%s has no point", name)
		}
		trials = append(trials, trial{name, exported(t, library, name, "python"), calls})
	}
	compare(t, trials)
}
