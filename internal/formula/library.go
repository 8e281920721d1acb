// Package formula loads parsed files into a library: it binds each name, checks
// arities, works out the parameters of definitions and completes the domains.
package formula

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/suggest"
)

// Library is a set of loaded files. It is safe for concurrent reading.
type Library struct {
	Title, Authors string // from the lines paper and authors of any file

	Builtins   *function.Table
	Files      []*syntax.File
	Statements []*syntax.Statement
	Functions  []*syntax.Function // its own, then those of its base
	Warnings   []*syntax.Error    // where the text may not mean what it is read as

	base     *Library
	main     *syntax.File
	scopes   map[*syntax.Source]*scope
	public   *scope // what an expression or a user's file sees
	byName   map[string]*syntax.Statement
	defUses  map[*syntax.Def][]*syntax.Def
	claimUse map[*syntax.Claim][]*syntax.Def
	sideUses map[*syntax.Claim][]*syntax.Def
}

// signature tells definitions of one name apart.
type signature struct {
	name  string
	arity int
}

// scope is what the expressions of one file see.
type scope struct {
	defs    map[signature]*syntax.Def
	symbols map[signature]string
	domains map[string]*syntax.Domain
	modules map[string]*scope

	variables map[string]bool // the names that the file itself binds anywhere
}

func newScope() *scope {
	return &scope{map[signature]*syntax.Def{}, map[signature]string{}, map[string]*syntax.Domain{}, map[string]*scope{}, nil}
}

func (s *scope) include(other *scope) {
	maps.Copy(s.defs, other.defs)
	maps.Copy(s.symbols, other.symbols)
	maps.Copy(s.domains, other.domains)
	maps.Copy(s.modules, other.modules)
}

// Options says what files are loaded against.
type Options struct {
	Builtins *function.Table // nil for the standard one
	Base     *Library        // whose functions the files may call, or nil
	// Main, if set, is the file that is to be checked. The others only serve it.
	Main *syntax.File
	// Open lets a name that is not given range over the complex plane.
	Open bool
}

// Load checks the files and binds their names in place.
func Load(options Options, files ...*syntax.File) (_ *Library, err error) {
	defer syntax.Catch(&err)
	l := &Library{
		Files: files, base: options.Base, main: options.Main, Builtins: cmp.Or(options.Builtins, function.Standard()), public: newScope(),
		scopes:   map[*syntax.Source]*scope{},
		byName:   map[string]*syntax.Statement{},
		defUses:  map[*syntax.Def][]*syntax.Def{},
		claimUse: map[*syntax.Claim][]*syntax.Def{},
		sideUses: map[*syntax.Claim][]*syntax.Def{},
	}
	if l.base != nil {
		l.public.include(l.base.public)
	}
	for _, file := range files {
		l.Statements, l.Functions = append(l.Statements, file.Statements...), append(l.Functions, file.Functions...)
		l.Warnings = append(l.Warnings, file.Warnings...)
		l.Title, l.Authors = cmp.Or(l.Title, file.Paper), cmp.Or(l.Authors, file.Authors)
		l.buildScope(file, nil)
	}
	for _, function := range l.Functions {
		l.public.defs[signatureOf(function.Def)] = function.Def
	}
	if len(files) == 1 {
		l.main = files[0]
	}
	if l.main != nil {
		l.public = l.scopes[l.main.Source]
	}
	l.indexStatements()
	l.checkGraph()
	l.bindAll(options.Open)
	if l.base != nil {
		l.Functions = append(l.Functions, l.base.Functions...)
	}
	return l, nil
}

func signatureOf(def *syntax.Def) signature { return signature{def.Name, len(def.Args)} }

func (l *Library) buildScope(file *syntax.File, users []*syntax.File) *scope {
	if built := l.scopes[file.Source]; built != nil {
		return built
	}
	s := newScope()
	s.include(l.public)
	s.variables = file.Variables
	users = append(users, file)
	for _, use := range file.Uses {
		k := slices.IndexFunc(l.Files, func(f *syntax.File) bool { return syntax.ModuleName(f.Source.Name) == use.Name })
		switch {
		case k < 0:
			panic(use.Errorf("there is no file %s to use: it would be %[1]s.fc beside this one. The paper's functions need no use", use.Name))
		case slices.Contains(users, l.Files[k]):
			panic(use.Errorf("%s uses this file in turn", use.Name))
		}
		used := l.buildScope(l.Files[k], users)
		s.include(used)
		s.modules[use.Name] = used
	}
	for _, def := range file.Defs {
		if earlier := s.defs[signatureOf(def)]; earlier != nil && earlier.Source == def.Source {
			panic(def.Errorf("%s is already defined at %s", def.Head(), earlier.Place()))
		}
		s.defs[signatureOf(def)] = def
	}
	for _, notation := range file.Notations {
		s.symbols[signature{notation.Name, notation.Arity}] = notation.Symbol
	}
	for _, domain := range file.Domains {
		if earlier := s.domains[domain.Name]; earlier != nil && earlier.Source == domain.Source {
			panic(domain.Errorf("the domain %s is already defined at %s", domain.Name, earlier.Place()))
		}
		s.domains[domain.Name] = domain
	}
	l.scopes[file.Source] = s
	return s
}

// scopeOf returns the scope of a file, and the public one for any other text.
func (l *Library) scopeOf(source *syntax.Source) *scope {
	for owner := l; owner != nil; owner = owner.base {
		if s := owner.scopes[source]; s != nil {
			return s
		}
	}
	if isStandard(source) {
		return standardLibrary().public
	}
	return l.public
}

// Lookup returns the definition that name and arity mean in source, or nil.
func (l *Library) Lookup(source *syntax.Source, name string, arity int) *syntax.Def {
	return l.scopeOf(source).defs[signature{name, arity}]
}

// Notation returns the TeX that a notation line gives name in source, or "".
func (l *Library) Notation(source *syntax.Source, name string, arity int) string {
	return l.scopeOf(source).symbols[signature{name, arity}]
}

// Own returns the statements to check: those of the main file, or else all.
func (l *Library) Own() []*syntax.Statement {
	if l.main != nil {
		return l.main.Statements
	}
	return l.Statements
}

// Statement finds a statement by its id or its label.
func (l *Library) Statement(name string) (*syntax.Statement, error) {
	if statement := l.byName[strings.Trim(name, "()")]; statement != nil {
		return statement, nil
	}
	return nil, fmt.Errorf("unknown equation %q%s", name, suggest.Hint(name, slices.Collect(maps.Keys(l.byName))))
}

// Function finds a function by its name.
func (l *Library) Function(name string) (*syntax.Function, error) {
	var names []string
	for _, function := range l.Functions {
		if function.Def.Name == name {
			return function, nil
		}
		names = append(names, function.Def.Name)
	}
	hint := suggest.Hint(name, names)
	if hint == "" {
		hint = "; the functions are " + strings.Join(names, ", ")
	}
	return nil, fmt.Errorf("unknown function %q%s", name, hint)
}

// Under returns the definitions that def uses, directly or not, nearest first.
func (l *Library) Under(def *syntax.Def) []*syntax.Def { return l.closure(l.usesOf(def)) }

// UnderClaim returns the definitions that a claim and its domain use, directly
// or not, nearest first.
func (l *Library) UnderClaim(claim *syntax.Claim) []*syntax.Def { return l.closure(l.claimUse[claim]) }

// UnderSides is UnderClaim without the domain.
func (l *Library) UnderSides(claim *syntax.Claim) []*syntax.Def { return l.closure(l.sideUses[claim]) }

func (l *Library) usesOf(def *syntax.Def) []*syntax.Def {
	uses, own := l.defUses[def]
	if !own && l.base != nil {
		return l.base.usesOf(def)
	}
	return uses
}

func (l *Library) closure(start []*syntax.Def) []*syntax.Def {
	var all []*syntax.Def
	seen := map[*syntax.Def]bool{}
	add := func(defs []*syntax.Def) {
		for _, def := range defs {
			if !seen[def] {
				seen[def], all = true, append(all, def)
			}
		}
	}
	add(start)
	for k := 0; k < len(all); k++ {
		add(l.usesOf(all[k]))
	}
	return all
}

// Misprints returns the marks in a statement's definitions and claims, in order.
func Misprints(statement *syntax.Statement) []*syntax.Misprint {
	var roots []syntax.Expr
	for _, def := range statement.Defs {
		roots = append(roots, def.Body)
	}
	for _, claim := range statement.Claims {
		roots = append(roots, claim.Left, claim.Right)
	}
	return MisprintsIn(roots...)
}

// MisprintsIn returns the marks in the expressions, each once.
func MisprintsIn(roots ...syntax.Expr) []*syntax.Misprint {
	var marks []*syntax.Misprint
	for _, root := range roots {
		for node := range syntax.Walk(root) {
			if mark, ok := node.(*syntax.Misprint); ok && !slices.Contains(marks, mark) {
				marks = append(marks, mark)
			}
		}
	}
	return marks
}

// AsPrinted returns the edits that choose the printed reading of the marks.
func AsPrinted(marks ...*syntax.Misprint) syntax.Edits {
	edits := syntax.Edits{}
	for _, mark := range marks {
		edits[mark] = mark.Printed
	}
	return edits
}

// IsImported reports whether a user's text calls a standard function, or one of
// the paper.
func (l *Library) IsImported(call *syntax.Call) bool {
	if call.Def != nil && isStandard(call.Def.Source) {
		return !isStandard(call.Source)
	}
	paper := l
	if l.base != nil {
		paper = l.base
	}
	return call.Def != nil && paper.scopes[call.Source] == nil && paper.scopes[call.Def.Source] != nil
}
