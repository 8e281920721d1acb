package formula

import (
	"math/big"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// A name that ends a range, as n does in sum(k for k in 1..n), can only be an
// integer. Unless the domain says which, it is taken as one from 0. This is
// settled before any name is bound, so that the variable is declared first.

// declareRangeEnds declares those names for a claim. The steps of one chain
// agree on them.
func (d *domainBuilder) declareRangeEnds(claim *syntax.Claim) {
	written := d.flatten(claim.Domain)
	finder := d.endFinderFor(claim.Source, written)
	var ends []rangeEnd
	for _, clause := range written {
		for _, e := range clause.Exprs() {
			ends = append(ends, finder.ends(e)...)
		}
	}
	for _, step := range chainOf(claim) {
		ends = slices.Concat(ends, finder.ends(step.Left), finder.ends(step.Right))
	}
	for _, end := range ends {
		name := end.Name.Name
		isListed := slices.ContainsFunc(written, func(c syntax.Clause) bool {
			return c.Declares() && c.Name == name && (c.Keys != nil || c.Kind != syntax.Real && c.Kind != syntax.Complex)
		})
		isGiven := slices.ContainsFunc(written, func(c syntax.Clause) bool { return c.Name == name || mentions(c.Expr, name) })
		hasMeaning := constants[name] != "" || d.Lookup(claim.Source, name, 0) != nil
		if isListed || d.find(name) >= 0 || isGiven && end.rounded || hasMeaning {
			continue
		}
		from0 := &syntax.Binary{Span: end.Span, Op: syntax.Range, X: syntax.Integer(end.Span, 0), Y: syntax.Infinite(end.Span, 1)}
		d.integers = append(d.integers, name)
		d.clauses = append(d.clauses, syntax.Clause{Span: end.Span, Kind: syntax.Element, Name: name, Expr: from0})
	}
}

// integersFirst lets "n > 5, n integer" say what "n integer, n > 5" does.
func integersFirst(clauses []syntax.Clause) []syntax.Clause {
	clauses = slices.Clone(clauses)
	for k, clause := range clauses {
		if clause.Kind != syntax.Element || clause.Keys != nil || !syntax.IsUnbounded(clause.Expr) {
			continue
		}
		bounded := slices.IndexFunc(clauses[:k], func(c syntax.Clause) bool {
			return c.Bounds != nil && c.Name == clause.Name || c.Kind == syntax.Constraint && mentions(c.Expr, clause.Name)
		})
		if bounded >= 0 {
			copy(clauses[bounded+1:k+1], clauses[bounded:k])
			clauses[bounded] = clause
		}
	}
	return clauses
}

// isTakenAsInteger reports whether a clause says no more than "real" or
// "complex" of a name that ends a range.
func (d *domainBuilder) isTakenAsInteger(clause syntax.Clause) bool {
	return (clause.Kind == syntax.Real || clause.Kind == syntax.Complex) && clause.Bounds == nil && slices.Contains(d.integers, clause.Name)
}

// flatten returns the clauses with those of each named domain, once.
func (d *domainBuilder) flatten(clauses []syntax.Clause) []syntax.Clause {
	all, seen := slices.Clone(clauses), map[*syntax.Domain]bool{}
	for k := 0; k < len(all); k++ {
		if all[k].Kind != syntax.Over {
			continue
		}
		if domain := d.scopeOf(all[k].Source).domains[all[k].Name]; domain != nil && !seen[domain] {
			seen[domain], all = true, append(all, domain.Clauses...)
		}
	}
	return all
}

// chainOf returns the steps of the chain x = y = z that claim is one of.
func chainOf(claim *syntax.Claim) []*syntax.Claim {
	claims := claim.Statement.Claims
	first := slices.Index(claims, claim)
	end := first + 1
	for claims[first].Continues {
		first--
	}
	for end < len(claims) && claims[end].Continues {
		end++
	}
	return claims[first:end]
}

func mentions(e syntax.Expr, name string) bool {
	if e == nil {
		return false
	}
	for node := range syntax.Walk(e) {
		if use, ok := node.(*syntax.Name); ok && use.Name == name && !use.Constant {
			return true
		}
	}
	return false
}

// rangeEnd is a name in the end of a range.
type rangeEnd struct {
	*syntax.Name
	rounded bool // it stands under floor or ceil, where a real number would do
}

// endFinder finds the free names that end ranges, in trees that need not be bound.
type endFinder struct {
	*Library
	ofDef     map[*syntax.Def][]rangeEnd
	variables []string // which hide the definitions of their names
}

// endFinderFor shares what is known of the definitions among the claims whose
// variables hide the same ones.
func (b *binder) endFinderFor(source *syntax.Source, domain []syntax.Clause) *endFinder {
	var hiding []string
	for _, clause := range domain {
		if b.Lookup(source, clause.Name, 0) != nil {
			hiding = append(hiding, clause.Name)
		}
	}
	key := strings.Join(hiding, " ")
	if b.endFinders[key] == nil {
		b.endFinders[key] = &endFinder{Library: b.Library, ofDef: map[*syntax.Def][]rangeEnd{}, variables: hiding}
	}
	return b.endFinders[key]
}

func (f *endFinder) ends(e syntax.Expr) (ends []rangeEnd) {
	var bound []string
	children := syntax.Children(e)
	switch e := e.(type) {
	case *syntax.Binary:
		if e.Op == syntax.Range {
			ends = append(namesIn(e.X, false), namesIn(e.Y, false)...)
		}
	case *syntax.Name:
		if slices.Contains(f.variables, e.Name) {
			return nil
		}
		return f.through(f.Lookup(e.Source, e.Name, 0), nil)
	case *syntax.Call:
		ends = f.through(f.Lookup(e.Source, e.Name, len(e.Args)), e.Args)
	case *syntax.Cases:
		children = []syntax.Expr{e.If} // a case may be meant for the integers alone
	case *syntax.Loop:
		for _, clause := range e.Fors {
			bound = append(bound, clause.Name)
		}
	case *syntax.With:
		for _, binding := range e.Bindings {
			bound = append(bound, binding.Name)
		}
	case *syntax.Integral:
		bound = []string{e.Name}
	case *syntax.Limit:
		bound = []string{e.Name}
	}
	outer := len(f.variables)
	f.variables = append(f.variables, bound...)
	for _, child := range children {
		ends = append(ends, f.ends(child)...)
	}
	f.variables = f.variables[:outer]
	return distinct(ends, bound)
}

// through returns the ends that a use of def passes to it, or leaves to it as
// parameters. Def may be nil.
func (f *endFinder) through(def *syntax.Def, args []syntax.Expr) (ends []rangeEnd) {
	if def == nil {
		return nil
	}
	if _, seen := f.ofDef[def]; !seen {
		f.ofDef[def] = nil // this ends a recursion
		outer := len(f.variables)
		f.variables = append(f.variables, def.Args...)
		f.ofDef[def], f.variables = f.ends(def.Body), f.variables[:outer]
	}
	for _, end := range f.ofDef[def] {
		switch k := slices.Index(def.Args, end.Name.Name); {
		case k >= 0:
			ends = append(ends, namesIn(args[k], end.rounded)...)
		case f.Lookup(end.Source, end.Name.Name, 0) == nil:
			ends = append(ends, end)
		}
	}
	return ends
}

// distinct leaves out the bound names, and repetitions.
func distinct(ends []rangeEnd, bound []string) (kept []rangeEnd) {
	for _, end := range ends {
		isKept := slices.ContainsFunc(kept, func(other rangeEnd) bool { return other.Name.Name == end.Name.Name && other.rounded == end.rounded })
		if !isKept && !slices.Contains(bound, end.Name.Name) {
			kept = append(kept, end)
		}
	}
	return kept
}

// namesIn returns the names that plain arithmetic makes the end of a range from.
func namesIn(e syntax.Expr, rounded bool) (ends []rangeEnd) {
	switch e := e.(type) {
	case *syntax.Name:
		if !e.Constant && e.Module == "" {
			return []rangeEnd{{e, rounded}}
		}
		return nil
	case *syntax.Call:
		rounded = rounded || e.Name == "floor" || e.Name == "ceil"
		if !slices.Contains([]string{"floor", "ceil", "min", "max"}, e.Name) {
			return nil
		}
	case *syntax.Unary, *syntax.Binary:
	default:
		return nil
	}
	for _, child := range syntax.Children(e) {
		ends = append(ends, namesIn(child, rounded)...)
	}
	return ends
}

// narrowRange puts a literal bound into a range that has an infinite end, so
// that "n integer, n > 0" is n in 1..inf. It reports whether it could.
func (d *domainBuilder) narrowRange(clause *syntax.Clause, op syntax.Op, end syntax.Expr) bool {
	bound, isLiteral := integerLiteral(end)
	if clause.Kind != syntax.Element || clause.Keys != nil || !syntax.IsUnbounded(clause.Expr) || !isLiteral {
		return false
	}
	span := *clause.Expr.(*syntax.Binary)
	replaced, inward := &span.X, int64(1)
	if op == syntax.Less || op == syntax.LessEq {
		replaced, inward = &span.Y, -1
	}
	if op == syntax.Less || op == syntax.Greater {
		bound += inward
	}
	old, wasLiteral := integerLiteral(*replaced)
	if !wasLiteral && syntax.Infinity(*replaced) == 0 {
		return false
	}
	if !wasLiteral || (bound-old)*inward > 0 {
		*replaced = syntax.Integer(end.Where(), bound)
	}
	clause.Expr = &span
	return true
}

// integerLiteral returns the value of a small integer that is written out.
func integerLiteral(e syntax.Expr) (int64, bool) {
	switch e := e.(type) {
	case *syntax.Number:
		return e.Value.Num().Int64(), e.Value.IsInt() && e.Value.Num().CmpAbs(big.NewInt(1<<60)) < 0
	case *syntax.Unary:
		n, ok := integerLiteral(e.X)
		return -n, ok && e.Op == syntax.Sub
	}
	return 0, false
}
