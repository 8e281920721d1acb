package formula

import (
	"fmt"
	"io/fs"
	"strings"
	"sync"

	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// standardName is the name of every source of the standard library. No file of
// a user's has it, since theirs end in .fc.
const standardName = "standard library"

func isStandard(source *syntax.Source) bool { return source != nil && source.Name == standardName }

// IsStandard reports whether a definition is one of the standard library.
func IsStandard(def *syntax.Def) bool { return isStandard(def.Source) }

// standard is loaded when a formula first calls a function that it defines.
var standard struct {
	once        sync.Once
	library     *Library
	derivatives sync.Map // from the text of a definition to its *syntax.Def
}

func standardLibrary() *Library {
	standard.once.Do(func() {
		var text strings.Builder
		// The files are part of the program, and its tests load them.
		names, _ := fs.Glob(function.Library(), "*.fc")
		for _, name := range names {
			source, _ := fs.ReadFile(function.Library(), name)
			text.Write(source)
		}
		standard.library = loadStandard(text.String(), nil)
	})
	return standard.library
}

func loadStandard(text string, base *Library) *Library {
	file, err := syntax.ParseFile(&syntax.Source{Name: standardName, Text: text})
	if err != nil {
		panic(fmt.Sprint("formula: ", err))
	}
	library, err := Load(Options{Base: base}, file)
	if err != nil {
		panic(fmt.Sprint("formula: ", err))
	}
	return library
}

// Standard returns a definition of the standard library, or nil.
func Standard(name string, arity int) *syntax.Def {
	return standardLibrary().public.defs[signature{name, arity}]
}

// Derivative returns the derivative of a function by its argument k, as a
// definition with the same arguments. It is nil if the record has no such rule.
func Derivative(record *function.Record, k int) *syntax.Def {
	if k >= len(record.Derivatives) || record.Derivatives[k] == "" {
		return nil
	}
	text := "def derivative_of_" + record.Head() + " = " + record.Derivatives[k]
	def, known := standard.derivatives.Load(text)
	if !known {
		def, _ = standard.derivatives.LoadOrStore(text, loadStandard(text, standardLibrary()).Files[0].Defs[0])
	}
	return def.(*syntax.Def)
}

// Record returns the record of the function that a loaded call applies. It is
// nil for a definition of a user's or of the paper's, and for diff.
func (l *Library) Record(call *syntax.Call) *function.Record {
	if call.Def != nil && !isStandard(call.Def.Source) {
		return nil
	}
	return l.Builtins.Find(call.Name, len(call.Args))
}
