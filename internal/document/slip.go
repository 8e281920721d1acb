package document

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Most excuses only say that a step may be no identity: it may be an equation to solve,
// an approximation or a new definition. Such a relation is hardly ever one sign or one
// number away from an identity, unless it is short. So a long step that is, is a slip.

// The fewest symbols of a step at which a slip is no accident.
const (
	shortestSlip     = 10
	shortestEquation = 20 // in one unknown, of which an exercise has many
	shortestNaming   = 14
)

// symbol matches a name, a number or an operator of a formula text, but no bracket.
var symbol = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[A-Za-z]\w*|\d+(\.\d+)?|[-+*/^]`) })

func symbolsOf(text string) []string { return symbol().FindAllString(text, -1) }

// mayBeSlip reports whether a failure is long enough, and its definitions near enough before it, for a slip to tell.
func (j *judge) mayBeSlip(f *failure) bool {
	shortest := shortestSlip
	switch {
	case j.isNaming:
		shortest = shortestNaming
	case j.Prev == nil && len(f.variables()) == 1 && f.Has&operations == 0:
		shortest = shortestEquation
	}
	isFar := func(def *definition) bool {
		return def.from != nil && (def.from.number > j.number || !isNear(def.from, j.entry))
	}
	// Any number can be put right by another.
	isValue := isNumber(f.Sides[0].Text) || isNumber(f.Sides[1].Text)
	return len(symbolsOf(f.Text)) >= shortest && !isValue && !slices.ContainsFunc(f.defs, isFar)
}

// isSlip reports whether a repair changes a sign, a number or a function of the step
// and no more. It tells nothing if a side is all but a copy of the other, or of a
// definition: that is how an equation or a second example looks.
func (a *attempt) isSlip(repair string) bool {
	return isSmallEdit(a.Text, repair) && !a.hasCopy(repair, isReordered) && !a.hasCopy(a.Text, isReordered) && !a.hasCopy(a.Text, isSmallEdit)
}

// hasCopy reports whether a side of the equation is like the other, or like a definition.
func (a *attempt) hasCopy(equation string, isLike func(x, y string) bool) bool {
	left, right, _ := strings.Cut(equation, " = ")
	return isLike(left, right) || slices.ContainsFunc(a.defs, func(def *definition) bool {
		body := a.withoutNames(def.body, def.args)
		return isLike(a.withoutNames(left, def.args), body) || isLike(a.withoutNames(right, def.args), body)
	})
}

// withoutNames makes the variables of a text alike if a function is compared, whose arguments have any names.
func (a *attempt) withoutNames(text string, args []string) string {
	return identifier().ReplaceAllStringFunc(text, func(name string) string {
		if args != nil && (slices.Contains(args, name) || slices.Contains(a.variables(), name)) {
			return "x"
		}
		return name
	})
}

func isSmallEdit(before, after string) bool {
	was, is := differing(symbolsOf(before), symbolsOf(after))
	if len(was) == 1 && len(is) == 1 {
		return slices.ContainsFunc([]string{"+ -", "sin cos", "sinh cosh"}, func(pair string) bool { return among(was[0], pair) && among(is[0], pair) }) ||
			isNumber(was[0]) && isNumber(is[0]) && was[0] != "0" && is[0] != "0"
	}
	return len(was) == 0 && isSignOrFactor(is) || len(is) == 0 && isSignOrFactor(was)
}

func isReordered(x, y string) bool {
	return slices.Equal(slices.Sorted(slices.Values(symbolsOf(x))), slices.Sorted(slices.Values(symbolsOf(y))))
}

// differing returns what is left of two lists without their common start and end.
func differing(x, y []string) (_, _ []string) {
	for len(x) > 0 && len(y) > 0 && x[0] == y[0] {
		x, y = x[1:], y[1:]
	}
	for len(x) > 0 && len(y) > 0 && x[len(x)-1] == y[len(y)-1] {
		x, y = x[:len(x)-1], y[:len(y)-1]
	}
	return x, y
}

// isSignOrFactor reports whether the symbols are a minus, or a number as a factor or a power.
// A whole term is none, since an approximation drops one.
func isSignOrFactor(symbols []string) bool {
	isScaling := func(op, number string) bool { return among(op, "* / ^") && isNumber(number) && number != "0" }
	return slices.Equal(symbols, []string{"-"}) || len(symbols) == 2 && (isScaling(symbols[0], symbols[1]) || isScaling(symbols[1], symbols[0]))
}
