package formula

import (
	"maps"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/suggest"
)

var (
	constants = map[string]string{"pi": "pi", "e": "e", "i": "i", "Pi": "pi", "I": "i", "inf": syntax.Inf, "oo": syntax.Inf, "Inf": syntax.Inf, "Infinity": syntax.Inf}
)

// binder binds the names of all definitions, each after those that it uses.
type binder struct {
	*Library
	bound      map[*syntax.Def]bool // false while in progress
	recursive  bool
	withs      []withUse
	endFinders map[string]*endFinder
}

// withUse is a With and the definitions that its body uses directly.
type withUse struct {
	with *syntax.With
	uses []*syntax.Def
	set  []local // one for each binding
}

// local is a name bound inside the expression or by its domain.
type local struct {
	name  string
	index bool
	given bool
	used  bool
	from  []string // for a name that is given a value, the variables which that is computed from
}

// freeName is a name that nothing binds, at its first use.
type freeName struct {
	name string
	at   syntax.Span
	by   *syntax.Def // whose parameter it is, or nil
}

// walker binds one expression, and gathers what that needs from outside.
type walker struct {
	*binder
	locals []local
	free   []freeName
	inDef  bool // the expression is a body, which may have parameters
	uses   []*syntax.Def
	read   map[string]bool // the given variables among locals that are used
}

func (l *Library) bindAll(open bool) {
	b := &binder{Library: l, bound: map[*syntax.Def]bool{}, endFinders: map[string]*endFinder{}}
	var defs []*syntax.Def
	for _, file := range l.Files {
		defs = append(defs, file.Defs...)
	}
	for _, function := range l.Functions {
		for _, variant := range slices.Concat(function.Forms, function.Pitfalls, function.Prefer) {
			defs = append(defs, variant.Def)
		}
	}
	// Recursive definitions learn each other's parameters one round at a time.
	for total := -1; ; {
		previous := total
		total, b.withs = 0, nil
		clear(b.bound)
		for _, def := range defs {
			b.bindDef(def)
			total += len(def.Params)
		}
		if !b.recursive || total == previous {
			break
		}
	}
	for _, function := range l.Functions {
		b.bindFunction(function)
	}
	for _, statement := range l.Statements {
		for _, claim := range statement.Claims {
			b.bindClaim(claim, open)
		}
	}
	b.bindProofs()
	b.checkWiths()
}

// Bind binds the names of an expression that stands outside any file.
func (l *Library) Bind(e syntax.Expr, variables ...string) (err error) {
	defer syntax.Catch(&err)
	w := &walker{binder: &binder{Library: l}}
	for _, name := range variables {
		w.locals = append(w.locals, local{name: name})
	}
	w.expr(e)
	w.refuseFree("")
	return nil
}

func (b *binder) bindDef(def *syntax.Def) {
	if b.bound == nil || b.scopes[def.Source] == nil {
		return // bound by an earlier load
	}
	if finished, seen := b.bound[def]; seen {
		b.recursive = b.recursive || !finished
		return
	}
	b.bound[def] = false
	w := &walker{binder: b, inDef: !slices.ContainsFunc(b.Functions, func(f *syntax.Function) bool { return f.Span == def.Span })}
	for _, arg := range def.Args {
		w.locals = append(w.locals, local{name: arg})
	}
	w.expr(def.Body)
	def.Params = nil
	for _, free := range w.free {
		def.Params = append(def.Params, free.name)
	}
	slices.Sort(def.Params)
	b.bound[def], b.defUses[def] = true, w.uses
}

func (w *walker) local(name string) (local, bool) {
	for k, candidate := range slices.Backward(w.locals) {
		if candidate.name == name {
			w.locals[k].used = true
			if candidate.given {
				w.read[name] = true
			}
			return candidate, true
		}
	}
	return local{}, false
}

func (w *walker) expr(e syntax.Expr) {
	outer := len(w.locals)
	switch e := e.(type) {
	case *syntax.Name:
		w.name(e)
	case *syntax.Call:
		w.call(e)
	case *syntax.Misprint:
		w.expr(e.Printed)
		w.expr(e.Corrected)
	case *syntax.Loop:
		for _, clause := range e.Fors {
			if clause.Keys != nil {
				w.expr(clause.Keys)
			}
			w.expr(clause.Over)
			w.locals = append(w.locals, local{name: clause.Name, index: true})
			for _, condition := range clause.Ifs {
				w.expr(condition)
			}
		}
		w.expr(e.Body)
	case *syntax.With:
		for _, binding := range e.Bindings {
			w.expr(binding.Value)
		}
		var set []local
		for _, binding := range e.Bindings {
			from := slices.DeleteFunc(w.sources(binding.Value), func(name string) bool {
				return slices.ContainsFunc(e.Bindings, func(other syntax.Binding) bool { return other.Name == name })
			})
			set = append(set, local{name: binding.Name, from: from})
		}
		w.locals = append(w.locals, set...)
		before := len(w.uses)
		w.expr(e.Body)
		w.withs = append(w.withs, withUse{e, slices.Clone(w.uses[before:]), slices.Clone(w.locals[outer:])})
	case *syntax.Integral:
		w.expr(e.From)
		w.expr(e.To)
		w.over(e.Span, e.Name, e.Body)
	case *syntax.Limit:
		w.expr(e.To)
		w.over(e.Span, e.Name, e.Body)
	default:
		for _, child := range syntax.Children(e) {
			w.expr(child)
		}
	}
	w.locals = w.locals[:outer]
}

// sources returns the variables that a bound expression is computed from.
func (w *walker) sources(e syntax.Expr) (names []string) {
	for node := range syntax.Walk(e) {
		if def := syntax.Callee(node); def != nil {
			names = append(names, def.Params...)
		} else if name, ok := node.(*syntax.Name); ok && !name.Constant {
			names = append(names, name.Name)
		}
	}
	for _, named := range w.locals {
		if slices.Contains(names, named.name) {
			names = append(names, named.from...)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(names)))
}

// over binds the body of an integral or a limit. Its variable reaches into
// definitions as one that is set by with does, but need not be used.
func (w *walker) over(at syntax.Span, name string, body syntax.Expr) {
	w.locals = append(w.locals, local{name: name})
	before := len(w.uses)
	w.expr(body)
	with := &syntax.With{Span: at, Body: body, Bindings: []syntax.Binding{{Span: at, Name: name}}}
	w.withs = append(w.withs, withUse{with, slices.Clone(w.uses[before:]), []local{{name: name, used: true}}})
}

func (w *walker) scopeFor(at syntax.Span, module string) *scope {
	s := w.scopeOf(at.Source)
	if module == "" {
		return s
	}
	if s.modules[module] == nil {
		panic(at.Errorf("%s is not a file that this one uses%s", module, suggest.Hint(module, slices.Collect(maps.Keys(s.modules)))))
	}
	return s.modules[module]
}

func (w *walker) name(e *syntax.Name) {
	if e.Constant {
		isJ := func(variable local) bool { return variable.name == "j" }
		if e.Written() == "j" && slices.ContainsFunc(w.locals, isJ) {
			panic(e.Errorf("j is a variable here, so this may be a product or an imaginary number: write *j or *i"))
		}
		return
	}
	if _, bound := w.local(e.Name); bound && e.Module == "" {
		return
	}
	s := w.scopeFor(e.Span, e.Module)
	standard := w.record(e.Source, e.Name, 0)
	switch def := s.defs[signature{e.Name, 0}]; {
	case def != nil && e.Module == "" && w.defers(e.Source, e.Name):
		w.refuseStale(e.Span, def)
		w.needs(freeName{name: e.Name, at: e.Span})
	case def != nil:
		e.Def = def
		w.use(e.Span, def, nil)
	case e.Module != "":
		panic(e.Errorf("%s does not define %s%s", e.Module, e.Name, suggest.Hint(e.Name, s.names(0))))
	case constants[e.Name] != "":
		e.Name, e.Constant = constants[e.Name], true
	case standard != nil && standard.Name == e.Name:
		e.Def = w.definition(e.Source, standard)
		w.use(e.Span, e.Def, nil)
	case w.isReserved(e.Name):
		panic(e.Errorf("%[1]s is a function: write %[1]s(…)", e.Name))
	default:
		w.needs(freeName{name: e.Name, at: e.Span})
	}
}

// isReserved reports whether a bare name must be a function that has lost its
// brackets. Spellings such as phase and angle are too useful as variables.
func (w *walker) isReserved(name string) bool {
	return slices.ContainsFunc(w.Builtins.Spelled(name), func(record *function.Record) bool {
		if record.Generic {
			return record.Reserved && (name == record.Name || slices.Contains(record.Spellings, name) && record.Operator != "" && !slices.Contains(plainWords, name))
		}
		return record.Reserved && name == record.Name && !w.inDef
	})
}

var plainWords = []string{"phase", "angle", "real", "imag"}

// defers reports whether a definition without arguments is to be a parameter
// here, because a variable of its name may hide it where this body is used.
func (w *walker) defers(source *syntax.Source, name string) bool {
	return w.inDef && w.scopeOf(source).variables[name]
}

// refuseStale fails if a deferred definition depends on a name that is set in
// this body. It is evaluated by the caller, and would see the old meaning.
func (w *walker) refuseStale(at syntax.Span, deferred *syntax.Def) {
	under := []*syntax.Def{deferred}
	for k := 0; k < len(under); k++ {
		w.bindDef(under[k])
		for _, param := range under[k].Params {
			if variable, bound := w.local(param); bound && !variable.index {
				panic(at.Errorf("%[1]s depends on %[2]s, which is set here, but %[1]s is also the name of a variable: rename one of the two", deferred.Name, param))
			}
			if supplier := w.Lookup(at.Source, param, 0); supplier != nil && !slices.Contains(under, supplier) {
				under = append(under, supplier)
			}
		}
	}
}

func (w *walker) needs(free freeName) {
	if !slices.ContainsFunc(w.free, func(known freeName) bool { return known.name == free.name }) {
		w.free = append(w.free, free)
	}
	if int64(len(w.free)) > limit.Nesting.Max {
		panic(&syntax.Error{Span: free.at, Err: limit.Nesting.Exceeded("the number of variables")})
	}
}

// use records a use of def, and finds each of its parameters. supplying holds
// the definitions that are themselves being supplied as parameters.
func (w *walker) use(at syntax.Span, def *syntax.Def, supplying []*syntax.Def) {
	w.bindDef(def)
	w.uses = append(w.uses, def)
	if int64(len(w.uses)) > limit.Length.Max {
		panic(&syntax.Error{Span: at, Err: limit.Length.Exceeded("the list of definitions used here")})
	}
	for _, param := range def.Params {
		variable, bound := w.local(param)
		supplier := w.Lookup(at.Source, param, 0)
		switch {
		case bound && variable.index:
			panic(at.Errorf("%s is an index here and a parameter of %s: pass it as an argument, or set it by with", param, def.Name))
		case bound:
		case supplier == nil:
			w.needs(freeName{param, at, def})
		case w.defers(at.Source, param):
			w.refuseStale(at, supplier)
			w.needs(freeName{param, at, def})
		case slices.Contains(supplying, supplier):
			panic(at.Errorf("%s needs %s, which needs %s in turn", def.Name, param, def.Name))
		default:
			w.use(at, supplier, append(supplying, supplier))
		}
	}
}

// refuseFree fails on the first name that nothing binds.
func (w *walker) refuseFree(advice string) {
	if w.free == nil {
		return
	}
	free := w.free[0]
	known := append(w.scopeOf(free.at.Source).names(0), "pi")
	for _, variable := range w.locals {
		known = append(known, variable.name)
	}
	hint := suggest.Hint(free.name, known)
	if len(free.name) == 1 || hint == "" {
		hint = strings.ReplaceAll(advice, "NAME", free.name)
	}
	if free.by != nil {
		panic(free.at.Errorf("%s uses %s, which is not given here%s", free.by.Name, free.name, hint))
	}
	panic(free.at.Errorf("unknown name %s%s", free.name, hint))
}

// checkWiths refuses a With that would miss a use of its name, or has none.
func (b *binder) checkWiths() {
	for _, use := range b.withs {
		for k, binding := range use.with.Bindings {
			if constants[binding.Name] != "" {
				refuseConstant(binding.Span, binding.Name, b.closure(use.uses))
			}
			if def := b.Lookup(binding.Source, binding.Name, 0); def != nil && slices.Contains(b.closure(use.uses), def) {
				panic(binding.Errorf("%s keeps its definition at %s inside another file: with reaches it only where that file has a variable of that name",
					def.Name, def.Place()))
			}
			if !use.set[k].used {
				panic(binding.Errorf("setting %[1]s changes nothing: the expression before with does not use %[1]s", binding.Name))
			}
		}
	}
}

// refuseConstant fails if a variable is named like a constant that one of defs,
// in the same file, uses. The user would expect it to be that variable there.
func refuseConstant(at syntax.Span, name string, defs []*syntax.Def) {
	for _, def := range defs {
		for node := range syntax.Walk(def.Body) {
			if use, ok := node.(*syntax.Name); ok && use.Constant && use.Source == at.Source && use.Written() == name {
				panic(at.Errorf("%s is a variable here, but the constant at %s: pass it as an argument", name, use.Place()))
			}
		}
	}
}
