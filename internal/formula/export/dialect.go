package export

import (
	_ "embed"
	"strings"
	"unicode"

	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// A dialect is what the printer needs to know of a programming language. Its
// forms are formats for fmt, which may hold the breaks of layout.go.
type dialect struct {
	title     string
	runtime   string                        // the arithmetic that formulas are written over
	usage     string                        // how to call the first formula: its name and arguments
	reserved  string                        // keywords, and the built-in names that the runtime needs
	spell     func(string) string           // makes a name an identifier
	template  func(*function.Record) string // the code for a function of the table
	functions map[string]string             // the constants, and the helpers that the runtime spells otherwise

	// inexactOps are those that leave exact arithmetic between two of the
	// language's own integers. Where there is none, every number is exact.
	inexactOps []syntax.Op
	ops        map[syntax.Op]string // where they differ from ours

	comment       func(string) string
	call, element string // a name or a list, and what it takes
	list          string // the items
	lambda        string // a variable and a body
	cases         string // the condition, then its two values
	namedArgument string // a name and a value, or "" if there are none
	loops         map[syntax.LoopKind]string
	loopFor       string // an index and a list
	loopIf        string

	opening, closing string // the module's name, and its public names
	public           string // one of those names
	formula          string // a name, its arguments, its domain and its body
	domain           string // a name, its arguments and its checks
	check            string // a call of require
	noDomain         string
}

var (
	//go:embed runtime/python.py
	pythonRuntime string
	//go:embed runtime/julia.jl
	juliaRuntime string
	//go:embed runtime/mathematica.wl
	mathematicaRuntime string
)

var generators = map[syntax.LoopKind]string{syntax.Sum: "sum(%s)", syntax.Product: "prod(%s)", syntax.Collect: "List(%s)"}

var python = &dialect{
	title:   "Python",
	runtime: pythonRuntime,
	usage: "Set mpmath's mp.dps, and call %[2]s(%[3]s). A number may be an int, a float, a complex, a Fraction, an mpf, " +
		`an mpc or a string such as "3/2". Write an angle with this module's pi, which is exact.`,
	reserved: `False None True and as assert async await break class continue def del elif else except finally for from global if
		import in is lambda nonlocal not or pass raise return try while with yield
		ArithmeticError FloatingPointError Fraction IndexError ValueError ZeroDivisionError abs bool complex enumerate float functools
		dict getattr hasattr int isinstance iter len list map math max mp NotImplemented object operator range sorted staticmethod str super threading tuple type zip`,
	spell:      func(name string) string { return name },
	template:   func(r *function.Record) string { return r.Python },
	inexactOps: []syntax.Op{syntax.Div, syntax.Pow},
	ops:        map[syntax.Op]string{syntax.Pow: "**", syntax.Not: "not "},

	comment:       hashComment,
	call:          "%s(%s)",
	element:       "%s[%s]",
	list:          "List([%s])",
	lambda:        "lambda %s: %s",
	cases:         "%[2]s if %[1]s" + space + "else %[3]s",
	namedArgument: "%s=%s",
	loops:         generators,
	loopFor:       space + "for %s in %s",
	loopIf:        space + "if %s",

	opening: "__all__ = [%[2]s]",
	public:  `"%s"`,
	formula: "@formula(%[3]s)\ndef %[1]s(%[2]s):\n    return %[4]s",
	domain:  "def %s(%s):%s",
	check:   "\n    %s",
}

var julia = &dialect{
	title:   "Julia",
	runtime: juliaRuntime,
	usage: "Include this file, set the precision of BigFloat, and call %[1]s.%[2]s(%[3]s). A number may be an integer, a rational, a float, " +
		`a complex or a string such as "3/2". Write an angle with %[1]s.pi, which is exact.`,
	reserved: `abstract baremodule begin break catch const continue do else elseif end export false finally for function global if import
		in isa let local macro module mutable outer primitive public quote return struct true try type using where while
		AbstractFloat AbstractString AbstractVector Any ArgumentError Base BigFloat BigInt Bool BoundsError Complex Core Dict DivideError
		DomainError Float64 Int Integer Irrational Main Rational Ref Tuple Union Vector abs2 all big ccall collect copy cospi count denominator
		div error eval findfirst foldl gcd lcm imag include inv iseven isequal isfinite isinteger isodd isqrt isreal iszero iterate length lowercase
		map nothing numerator occursin parse precision real rem rethrow setprecision sinpi split string strip throw vcat zero zip`,
	spell:      func(name string) string { return name },
	template:   func(r *function.Record) string { return r.Julia },
	inexactOps: []syntax.Op{syntax.Mul, syntax.Div, syntax.Pow},
	ops:        map[syntax.Op]string{syntax.And: "&&", syntax.Or: "||", syntax.Not: "!", syntax.NotIn: "∉"},

	comment: hashComment,
	call:    "%s(%s)",
	element: "%s[%s]",
	list:    "List(Base.tuple(%s))",
	cases:   "%s ? %s :" + space + "%s",
	loops:   generators,
	loopFor: space + "for %s in %s",
	loopIf:  space + "if %s",

	opening:  "module %s\n\nexport %s",
	closing:  "end",
	public:   "%s",
	formula:  "function %[1]s(args...)\n  formula(%[1]s, %[3]s, args...) do %[2]s\n    %[4]s\n  end\nend",
	domain:   "function %s(%s)%s\nend",
	check:    "\n    %s",
	noDomain: "nothing",
}

var mathematica = &dialect{
	title:   "Mathematica",
	runtime: mathematicaRuntime,
	usage: "Load this file with Get, and call %[2]s[%[3]s]. Set formcheckDigits for other than 30 digits. " +
		"This export is tested with Mathics3, and not with Mathematica itself.",
	reserved:  "for indexed running formcheckDigits",
	spell:     camelCase,
	template:  func(r *function.Record) string { return r.Mathematica },
	functions: map[string]string{"pi": "Pi", "i": "I", "in": "member", "inf": "Infinity"},
	ops:       map[syntax.Op]string{syntax.And: "&&", syntax.Or: "||", syntax.Not: "!"},

	// A backslash could spell the end of the comment.
	comment: func(text string) string {
		return "(* " + strings.ReplaceAll(strings.NewReplacer("(*", "( *", `\`, "∖").Replace(text), "*)", "* )") + " *)"
	},
	call:    "%s[%s]",
	element: "at[%s, %s]",
	list:    "{%s}",
	lambda:  "Function[%s," + space + "%s]",
	cases:   "If[%s," + space + "%s," + space + "%s]",
	loops:   map[syntax.LoopKind]string{syntax.Sum: "sum[%s]", syntax.Product: "prod[%s]", syntax.Collect: "each[%s]"},
	loopFor: "," + space + "for[%s, %s]",
	loopIf:  "," + space + "%s",

	opening:  "BeginPackage[\"%s`\"];\n{%s};\nBegin[\"`Private`\"];",
	closing:  "End[];\nEndPackage[];",
	public:   "%s",
	formula:  "%[1]s = formula[%[3]s, Function[{%[2]s},\n    %[4]s]];",
	domain:   "%s = Function[{%s},%s];",
	check:    "\n    %s;",
	noDomain: "List",
}

func hashComment(text string) string { return "# " + text }

// camelCase drops underscores, which are patterns in Mathematica, and keeps
// clear of its own names, which all start with a capital.
func camelCase(name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool { return r == '_' })
	if unicode.IsUpper(rune(name[0])) {
		words[0] = "big" + words[0]
	}
	for k, word := range words[1:] {
		words[k+1] = strings.ToUpper(word[:1]) + word[1:]
	}
	return strings.Join(words, "")
}
