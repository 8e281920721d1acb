package mutate

import (
	"slices"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// likelyFunctions is how many of those that a function is mistaken for count as slips.
const likelyFunctions = 2

// record returns that of the standard function which e calls, or nil. A paper's
// own built-in stands for a thing itself, and is no formula to be transcribed.
func record(library *formula.Library, e *syntax.Call) *function.Record {
	if library.Record(e) == nil {
		return nil
	}
	return function.Standard().Find(e.Name, len(e.Args))
}

// takesOneNumber reports whether e calls a standard function such as sin or gamma.
func (c cursor) takesOneNumber(e *syntax.Call) bool {
	r := record(c.library, e)
	return r != nil && len(r.Args) == 1 && sortOf(r.Args[0].Sort).isNumber() && sortOf(r.Gives).isNumber()
}

// withArgs returns the same call with other arguments.
func withArgs(e *syntax.Call, args ...syntax.Expr) syntax.Expr {
	edited := *e
	edited.Args = args
	return &edited
}

func (c cursor) call(e *syntax.Call) {
	r := record(c.library, e)
	if r != nil {
		c.otherFunctions(e, r)
		c.argumentBrackets(e, r)
	} else if e.Def != nil {
		c.otherDefinitions(e)
	}
	for k, arg := range e.Args {
		wanted := c.sorts.ofArgument(e, k)
		if wanted == number && c.sorts.of(arg, c.scope) != integer && !isNegation(arg) && !isOp(arg, syntax.Sub) && e.Name != "sqrt" {
			c.replace(true, Sign, withArgs(e, slices.Replace(slices.Clone(e.Args), k, k+1, c.minus(arg))...))
		}
		for j, earlier := range e.Args[:k] {
			if wanted == unknown || wanted != c.sorts.ofArgument(e, j) {
				continue
			}
			args := slices.Clone(e.Args)
			args[j], args[k] = arg, earlier
			// The order in which lists are joined seldom matters.
			c.replace(j == k-1 && (r == nil || !wanted.isList()), Symbol, withArgs(e, args...))
		}
	}
}

func (c cursor) otherDefinitions(e *syntax.Call) {
	twins := c.twinsOf(e.Def)
	for k, other := range slices.Concat(twins, c.neighbours(e.Def, len(e.Args), c.sorts.of(e, c.scope))) {
		if k < len(twins) || !slices.Contains(twins, other) {
			c.replace(k < min(len(twins), likelySymbols), Symbol, &syntax.Call{Span: e.Span, Name: other.Name, Args: e.Args, Def: other})
		}
	}
}

// otherFunctions puts in what a function is mistaken for and, to undo a slip,
// what is mistaken for it.
func (c cursor) otherFunctions(e *syntax.Call, r *function.Record) {
	switch {
	case e.Name == "even":
		c.replace(true, Condition, c.apply("odd", e.Args[0]))
	case e.Name == "odd":
		c.replace(true, Condition, c.apply("even", e.Args[0]))
	case r.MistakenFor == nil && len(r.Args) == 1 && givesWhatItTakes(r):
		c.otherFunction(true, e, "")
	}
	for k, name := range r.MistakenFor {
		// A root is often lost, but nobody types abs for it.
		c.otherFunction(k < likelyFunctions && (k == 0 || e.Name != "sqrt"), e, name)
	}
	if !c.withRepairs {
		return
	}
	for _, other := range function.Standard().Records() {
		if len(other.Args) == len(r.Args) && slices.Contains(other.MistakenFor, r.Name) && !slices.Contains(r.MistakenFor, other.Name) {
			c.otherFunction(false, e, other.Name)
		}
	}
}

// givesWhatItTakes reports whether a formula still makes sense without the function.
func givesWhatItTakes(r *function.Record) bool {
	return r.Gives == r.Args[0].Sort || sortOf(r.Gives).isNumber() && sortOf(r.Args[0].Sort).isNumber()
}

// otherFunction applies the function of that name instead, or none for "".
func (c cursor) otherFunction(common bool, e *syntax.Call, name string) {
	if name == "" {
		c.add(common, Function, e.Args[0], "the "+e.Name+" of %s is not taken", e.Args[:1])
		return
	}
	other := function.Standard().Find(name, len(e.Args))
	if other == nil || c.library.Lookup(e.Source, name, len(e.Args)) != nil || c.scope.find(name) >= 0 {
		return // the name means something else here
	}
	call := &syntax.Call{Span: e.Span, Name: name, Args: e.Args}
	if other.Defined {
		call.Def = formula.Standard(name, len(e.Args))
	}
	c.add(common, Function, call, name+" stands for "+e.Name+" in %s", []syntax.Expr{e})
}

// argumentBrackets lets a function reach only a part of its argument.
func (c cursor) argumentBrackets(e *syntax.Call, r *function.Record) {
	if !c.takesOneNumber(e) {
		return
	}
	inner, ok := asOp(e.Args[0], syntax.Add, syntax.Sub, syntax.Mul, syntax.Div)
	if !ok {
		return
	}
	c.replace(r.MistakenFor != nil, Bracket, c.op(withArgs(e, inner.X), inner.Op, inner.Y))
	if isPostfix(e) {
		c.replace(true, Bracket, c.op(inner.X, inner.Op, withArgs(e, inner.Y)))
	}
}

// isPostfix reports whether e is written after its argument, where lost brackets
// turn (2n)! into 2n!.
func isPostfix(e *syntax.Call) bool { return e.Def == nil && e.Name == "factorial" }

// wideBrackets lets a call that is one operand of e take in the other.
func (c cursor) wideBrackets(e *syntax.Binary) {
	last, within := e.X, func(x syntax.Expr) syntax.Expr { return x }
	if x, ok := asOp(e.X, syntax.Add, syntax.Sub, syntax.Mul, syntax.Div); ok && syntax.Level(x) >= syntax.Level(e) {
		last, within = x.Y, func(y syntax.Expr) syntax.Expr { return c.op(x.X, x.Op, y) }
	}
	if call, ok := last.(*syntax.Call); ok && c.takesOneNumber(call) {
		c.edit(Bracket, within(withArgs(call, c.op(call.Args[0], e.Op, e.Y))), "the bracket of %s closes too late, after %s", call, e.Y)
	}
	if call, ok := e.Y.(*syntax.Call); ok && isPostfix(call) {
		c.replace(false, Bracket, withArgs(call, c.op(e.X, e.Op, call.Args[0])))
	}
}
