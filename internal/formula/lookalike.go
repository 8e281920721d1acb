package formula

import (
	"slices"

	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// Some names are a constant to one reader and a variable to another. Where the
// text shows which is meant it is read so, and otherwise there is a warning.

// declareBoundedConstants makes e a variable in 0 < e < 1. Of the constant, a
// comparison that has no variable in it would say nothing.
func (d *domainBuilder) declareBoundedConstants(condition syntax.Expr) {
	for node := range syntax.Walk(condition) {
		chain, ok := node.(*syntax.Compare)
		if !ok {
			continue
		}
		for k := range chain.Ops {
			step := &syntax.Compare{Span: chain.Span, Operands: chain.Operands[k : k+2], Ops: chain.Ops[k : k+1]}
			name := d.onlyLetter(step)
			switch {
			case name == nil:
			case isOrdered(name.Name, step):
				d.declare(freeName{name: name.Name, at: name.Span}, syntax.Real)
			default:
				d.declare(freeName{name: name.Name, at: name.Span}, syntax.Complex)
			}
		}
	}
}

// onlyLetter returns the e, i or I in a comparison that has no other name but pi.
func (d *domainBuilder) onlyLetter(comparison syntax.Expr) (letter *syntax.Name) {
	for node := range syntax.Walk(comparison) {
		name, ok := node.(*syntax.Name)
		switch {
		case !ok || name.Constant:
		case constants[name.Name] == "" || d.find(name.Name) >= 0 || d.Lookup(name.Source, name.Name, 0) != nil:
			return nil
		case len(name.Name) == 1 && letter == nil:
			letter = name
		}
	}
	return letter
}

// foreignConstant gives our spelling for the constants of other systems.
func foreignConstant(name string) (ours string, isOne bool) {
	switch name {
	case "PI", "M_PI", "M_PIl":
		return "pi", true
	case "M_E", "Exp1":
		return "e", true
	case "M_PI_2", "M_PI_4":
		return "pi/" + name[len("M_PI_"):], true
	case "M_SQRT2":
		return "sqrt(2)", true
	case "M_SQRT1_2":
		return "sqrt(1/2)", true
	case "M_LN2", "M_LN10":
		return "log(" + name[len("M_LN"):] + ")", true
	case "Degree", "degree", "degrees", "deg":
		return "pi/180", true
	case "GoldenRatio", "golden", "goldenratio":
		return "(1 + sqrt(5))/2", true
	case "INF", "INFINITY", "infinity", "infty", "HUGE_VAL":
		return "inf", true
	case "NaN", "nan", "NAN", "Indeterminate", "ComplexInfinity", "zoo", "True", "False", "true", "false", "None",
		"M_1_PI", "M_2_PI", "M_2_SQRTPI", "M_LOG2E", "M_LOG10E", "DBL_EPSILON", "realmax", "realmin":
		return "", true
	}
	return "", false
}

// warnOfLookalike speaks of a name that nothing declares, and that has become a
// variable of the claim for that reason alone.
func (d *domainBuilder) warnOfLookalike(free freeName, claim syntax.Expr) {
	const advice = "If a variable is meant, say so with: given %[1]s complex"
	ours, isForeign := foreignConstant(free.name)
	if free.name == "E" && isBaseOfExponential(claim, free.name) {
		ours, isForeign = "e", true
	}
	// One or two letters, or a Greek one, are likelier a variable than a function.
	isWord := len(free.name) > 2 && !syntax.IsGreek(free.name)
	records := slices.DeleteFunc(slices.Clone(d.Builtins.Spelled(free.name)), func(r *function.Record) bool {
		return r.Hidden || len(r.Args) > 0 && r.Name != free.name
	})
	switch {
	case ours != "":
		d.warn(free.at.Errorf("%[1]s is read as a variable; for the constant write %[2]s. "+advice, free.name, ours))
	case isForeign:
		d.warn(free.at.Errorf("%[1]s is read as a variable, and not as the value that it is in other languages. "+advice, free.name))
	case isWord && len(records) > 0:
		d.warn(free.at.Errorf("%[1]s is read as a variable; what is built in is written %[2]s. "+advice, free.name, records[0].Head()))
	}
}

// isBaseOfExponential reports whether name is raised to a power that is no plain
// number, as in E^x. E^2 is as likely an energy.
func isBaseOfExponential(e syntax.Expr, name string) bool {
	for node := range syntax.Walk(e) {
		if power, ok := node.(*syntax.Binary); ok && power.Op == syntax.Pow && isName(power.X, name) && hasName(power.Y) {
			return true
		}
	}
	return false
}

func hasName(e syntax.Expr) bool {
	for node := range syntax.Walk(e) {
		if _, ok := node.(*syntax.Name); ok {
			return true
		}
	}
	return false
}

// warn keeps a warning once, although the steps of a chain share their text.
func (l *Library) warn(warning *syntax.Error) {
	if !slices.ContainsFunc(l.Warnings, func(known *syntax.Error) bool { return known.Err.Error() == warning.Err.Error() }) {
		l.Warnings = append(l.Warnings, warning)
	}
}
