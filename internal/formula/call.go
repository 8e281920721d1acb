package formula

import (
	"cmp"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/suggest"
)

// call binds a call to a definition that its file sees, or else to diff, or else
// to a function of the table.
func (w *walker) call(e *syntax.Call) {
	for _, arg := range e.Args {
		w.expr(arg)
	}
	s := w.scopeFor(e.Span, e.Module)
	e.Def = s.defs[signature{e.Name, len(e.Args)}]
	if e.Def != nil {
		w.use(e.Span, e.Def, nil)
		return
	}
	if e.Name == syntax.Diff && e.Module == "" && s.heads(e.Name) == nil {
		w.derivative(e)
		return
	}
	record := w.record(e.Source, e.Name, len(e.Args))
	if record == nil || e.Module != "" || w.isHidden(e, record) {
		panic(w.unknownFunction(e, s))
	}
	e.Name = record.Name
	if record.Defined {
		e.Def = w.definition(e.Source, record)
		w.use(e.Span, e.Def, nil)
	}
}

// record returns the function that source sees under that name, or nil.
func (w *walker) record(source *syntax.Source, name string, arity int) *function.Record {
	record := w.Builtins.Find(name, arity)
	if record == nil || record.Hidden && !isStandard(source) {
		return nil
	}
	return record
}

// definition returns that of a Defined record. The standard library has its own
// in scope, and must not wait for itself to load.
func (w *walker) definition(source *syntax.Source, record *function.Record) *syntax.Def {
	if isStandard(source) {
		return w.Lookup(source, record.Name, len(record.Args))
	}
	return Standard(record.Name, len(record.Args))
}

// isHidden reports whether a user's own name wins over a function. Where gamma
// is a variable, gamma(x + 1) may be meant as a product.
func (w *walker) isHidden(e *syntax.Call, record *function.Record) bool {
	if record.Generic && record.Reserved || isStandard(e.Source) {
		return false
	}
	_, isVariable := w.local(e.Name)
	return isVariable && len(e.Args) == 1 || w.scopeOf(e.Source).heads(e.Name) != nil
}

func (w *walker) unknownFunction(e *syntax.Call, s *scope) *syntax.Error {
	var heads, names, defined []string
	for _, record := range w.Builtins.Spelled(e.Name) {
		if !record.Hidden {
			heads = append(heads, record.Head())
		}
	}
	_, isVariable := w.local(e.Name)
	switch own := s.heads(e.Name); {
	case own != nil:
		return e.Errorf("%s is defined as %s, but has %d arguments here", e.Name, strings.Join(own, " and "), len(e.Args))
	case isVariable && heads != nil && len(e.Args) == 1:
		return e.Errorf("%[1]s is a variable here, and also a function: write %[1]s*(…) for a product, or rename the variable", e.Name)
	case heads != nil:
		return e.Errorf("%s has %d argument(s) here, but is written %s", e.Name, len(e.Args), strings.Join(heads, " or "))
	case isVariable || constants[e.Name] != "" || len(e.Name) == 1:
		return e.Errorf("%[1]s is not a function: write %[1]s*(…) for a product, or %[1]s[…] for an element", e.Name)
	case e.Name == "integral":
		return e.Errorf("write integral(f for x in (a, b))")
	case e.Name == "limit":
		return e.Errorf("write limit(f for x -> a)")
	}
	for _, record := range w.Builtins.Records() {
		if record.Generic && !record.Hidden {
			names = append(names, record.Name)
		} else if !record.Hidden {
			defined = append(defined, record.Name)
		}
	}
	known := slices.Concat(s.names(len(e.Args)), []string{"sum", "prod"}, names)
	return e.Errorf("unknown function %s%s", e.Name, cmp.Or(suggest.Hint(e.Name, known), suggest.Hint(e.Name, defined)))
}

// derivative checks diff(f, x) or diff(f, x, n), whose arguments are bound.
func (w *walker) derivative(e *syntax.Call) {
	if len(e.Args) != 2 && len(e.Args) != 3 {
		panic(e.Errorf("write diff(f, x), or diff(f, x, n) for the n-th derivative"))
	}
	variable, isName := e.Args[1].(*syntax.Name)
	if !isName || variable.Constant || variable.Def != nil {
		panic(e.Args[1].Where().Errorf("a derivative is taken by a variable; at a point write (diff(f, x) with x = a)"))
	}
	// A name for a value is a number by the time that the derivative is taken.
	read, seen := w.sources(e.Args[0]), map[string]bool{variable.Name: true}
	for _, named := range slices.Backward(w.locals) {
		isVisible := !seen[named.name]
		seen[named.name] = true
		if named.name == variable.Name {
			break // what stands before it was computed from another variable of that name
		}
		if isVisible && slices.Contains(read, named.name) && slices.Contains(named.from, variable.Name) {
			panic(e.Errorf("%[1]s is computed from %[2]s before this derivative is taken, and would count as a constant: write out %[1]s inside diff, or make it a def",
				named.name, variable.Name))
		}
	}
}

// heads returns how name is defined, with any number of arguments.
func (s *scope) heads(name string) (heads []string) {
	for other, def := range s.defs {
		if other.name == name {
			heads = append(heads, def.Head())
		}
	}
	slices.Sort(heads)
	return heads
}

func (s *scope) names(arity int) []string {
	var names []string
	for known := range s.defs {
		if known.arity == arity || known.arity > 0 && arity > 0 {
			names = append(names, known.name)
		}
	}
	return names
}
