package mutate

import (
	"slices"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// sort is a guess at the type of a value. The language has no declared types,
// and a wrong guess only costs a mutant that ends in an error.
type sort uint8

// Of two guesses for a variable, the later one in this order wins.
const (
	unknown sort = iota
	number       // or a matrix
	integer
	numbers
	integers
	truth
)

func (s sort) isNumber() bool { return s == number || s == integer }
func (s sort) isList() bool   { return s == numbers || s == integers }

func (s sort) element() sort {
	if s == integers {
		return integer
	}
	return number
}

func (s sort) list() sort {
	if s == integer {
		return integers
	}
	return numbers
}

type variable struct {
	name  string
	sort  sort
	index bool
}

// scope holds the variables that can be read, the innermost last.
type scope []variable

func (s scope) find(name string) int {
	return slices.IndexFunc(s, func(v variable) bool { return v.name == name })
}

func (s scope) plus(v variable) scope {
	if k := s.find(v.name); k >= 0 {
		s = without(s, k)
	}
	return append(slices.Clip(s), v)
}

// signature holds the sorts of a function's arguments and of its value.
type signature struct {
	variables scope
	value     sort
}

func takes(value sort, args ...sort) signature {
	s := signature{value: value}
	for _, arg := range args {
		s.variables = append(s.variables, variable{sort: arg})
	}
	return s
}

// sortOf translates a sort of the table of functions.
func sortOf(s function.Sort) sort {
	switch s {
	case function.Integers:
		return integer
	case function.Lists:
		return numbers
	case function.Conditions:
		return truth
	case function.Matrices:
		return unknown // the slips of a number's argument do not suit it
	}
	return number
}

func signatureOf(r *function.Record) signature {
	args := make([]sort, len(r.Args))
	for k, arg := range r.Args {
		args[k] = sortOf(arg.Sort)
	}
	return takes(max(number, sortOf(r.Gives)), args...)
}

// sorts guesses sorts from the way in which names are used.
type sorts struct {
	library *formula.Library
	defs    map[*syntax.Def]signature
	nodes   map[syntax.Expr]sort
}

func newSorts(library *formula.Library) *sorts {
	return &sorts{library, map[*syntax.Def]signature{}, map[syntax.Expr]sort{}}
}

func (s *sorts) ofDef(def *syntax.Def) signature {
	known, seen := s.defs[def]
	if !seen {
		s.defs[def] = takes(number) // what a recursive use sees
		known.variables = s.infer(def.Body, Variables(def))
		known.value = s.of(def.Body, known.variables)
		s.defs[def] = known
	}
	return known
}

func (s *sorts) ofCall(e *syntax.Call) signature {
	switch r := record(s.library, e); {
	case r != nil:
		return signatureOf(r)
	case e.Def != nil:
		return s.ofDef(e.Def)
	case e.IsDerivative():
		return takes(number, number, number, integer)
	}
	return takes(number)
}

func (s *sorts) ofArgument(e *syntax.Call, k int) sort {
	if variables := s.ofCall(e).variables; k < len(variables) {
		return variables[k].sort
	}
	return unknown
}

// infer returns the variables with the sorts that their uses in e suggest.
func (s *sorts) infer(e syntax.Expr, names []string) scope {
	var found scope
	for _, name := range names {
		found = found.plus(variable{name: name})
	}
	note := func(name string, guess sort) {
		if k := found.find(name); k >= 0 {
			found[k].sort = max(found[k].sort, guess)
		}
	}
	var expect func(e syntax.Expr, guess sort)
	expect = func(e syntax.Expr, guess sort) {
		if def := syntax.Callee(e); def != nil {
			for _, v := range s.ofDef(def).variables {
				if slices.Contains(def.Params, v.name) {
					note(v.name, v.sort)
				}
			}
		}
		if name, ok := e.(*syntax.Name); ok && !name.Constant && name.Def == nil {
			note(name.Name, guess)
		}
		for k, child := range syntax.Children(e) {
			expect(child, s.ofChild(e, k, child, guess))
		}
	}
	expect(e, unknown)
	for k, v := range found {
		if supplier := s.library.Lookup(e.Where().Source, v.name, 0); supplier != nil {
			if guess := s.ofDef(supplier).value; guess.isList() == v.sort.isList() || v.sort == unknown {
				found[k].sort = max(v.sort, guess)
			}
		}
	}
	return found
}

// ofChild returns the sort that e, itself of the sort own, asks of its kth child.
func (s *sorts) ofChild(e syntax.Expr, k int, child syntax.Expr, own sort) sort {
	switch e := e.(type) {
	case *syntax.Call:
		return s.ofArgument(e, k)
	case *syntax.Index:
		return [...]sort{own.list(), integer}[k]
	case *syntax.Compare:
		if k > 0 && (e.Ops[k-1] == syntax.In || e.Ops[k-1] == syntax.NotIn) {
			return numbers
		}
	case *syntax.Loop:
		if slices.ContainsFunc(e.Fors, func(f syntax.For) bool { return f.Over == child || f.Keys == child }) {
			return numbers
		}
		return number
	case *syntax.Integral, *syntax.Limit:
		return number
	case *syntax.Unary:
		return max(own, number)
	case *syntax.Binary:
		switch {
		case e.Op == syntax.Without:
			return numbers
		case e.Op == syntax.Range, e.Op == syntax.Pow && k == 1 && isNegation(e.X):
			return integer
		case own == integer && e.Op != syntax.Pow:
			return integer
		}
		return number
	case *syntax.Misprint:
		return own
	}
	return unknown
}

func (s *sorts) index(clause syntax.For, in scope) variable {
	over := s.of(clause.Over, in)
	if clause.Keys == nil {
		over = over.element()
	}
	return variable{clause.Name, over, true}
}

// of returns the sort of e, which is read in the given scope.
func (s *sorts) of(e syntax.Expr, in scope) sort {
	known, seen := s.nodes[e]
	if !seen {
		known = s.deduce(e, in)
		s.nodes[e] = known
	}
	return known
}

func (s *sorts) allIntegers(exprs []syntax.Expr, in scope) sort {
	if slices.ContainsFunc(exprs, func(e syntax.Expr) bool { return s.of(e, in) != integer }) {
		return number
	}
	return integer
}

func (s *sorts) deduce(e syntax.Expr, in scope) sort {
	switch e := e.(type) {
	case *syntax.Number:
		if e.Value.IsInt() {
			return integer
		}
	case *syntax.Name:
		if e.Def != nil {
			return s.ofDef(e.Def).value
		}
		if k := in.find(e.Name); k >= 0 && !e.Constant {
			return in[k].sort
		}
	case *syntax.Call:
		if value := s.ofCall(e).value; e.Def != nil || value != numbers {
			return value
		}
		return max(numbers, s.of(e.Args[0], in))
	case *syntax.Index:
		return s.of(e.List, in).element()
	case *syntax.Unary:
		return s.of(e.X, in)
	case *syntax.Compare:
		return truth
	case *syntax.List:
		return s.allIntegers(e.Items, in).list()
	case *syntax.Misprint:
		return s.of(e.Corrected, in)
	case *syntax.Cases:
		then, otherwise := s.of(e.Then, in), s.of(e.Else, in)
		if then == unknown || otherwise == unknown {
			return max(then, otherwise)
		}
		return min(then, otherwise)
	case *syntax.With:
		inner := in
		for _, binding := range e.Bindings {
			inner = inner.plus(variable{name: binding.Name, sort: s.of(binding.Value, in)})
		}
		return s.of(e.Body, inner)
	case *syntax.Loop:
		for _, clause := range e.Fors {
			in = in.plus(s.index(clause, in))
		}
		if e.Kind == syntax.Collect {
			return s.of(e.Body, in).list()
		}
		return s.allIntegers([]syntax.Expr{e.Body}, in)
	case *syntax.Binary:
		switch e.Op {
		case syntax.And, syntax.Or:
			return truth
		case syntax.Range:
			return integers
		case syntax.Without:
			return max(numbers, s.of(e.X, in))
		case syntax.Div:
			return number
		}
		return s.allIntegers(syntax.Children(e), in)
	}
	return number
}
