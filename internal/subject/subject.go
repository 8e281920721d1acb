// Package subject loads what there is to check: the paper, a user's folder or
// file, or one equation. It is the one place where the engine is handed its paper.
package subject

import (
	"cmp"
	"io"
	"os"
	"sync"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/ising"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/textfile"
)

// BuiltIn is the paper that is certified by default, and whose functions every
// other text may call.
var BuiltIn = ising.Paper

// Paper returns the library of the built-in paper, which is loaded once.
func Paper() (*formula.Library, error) { return loadPaper() }

var loadPaper = sync.OnceValues(func() (*formula.Library, error) {
	files, err := syntax.ParseFiles(BuiltIn.Sources)
	if err != nil {
		return nil, err
	}
	return formula.Load(formula.Options{Builtins: BuiltIn.Builtins()}, files...)
})

var loadShortcuts = sync.OnceValues(func() (*formula.Library, error) {
	file, err := syntax.ParseFile(&syntax.Source{Name: "functions", Text: BuiltIn.Shortcuts})
	if err != nil {
		return nil, err
	}
	return formula.Load(formula.Options{Builtins: BuiltIn.Builtins()}, file)
})

// Read returns the text of a formula file.
func Read(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	// UTF-16 takes two bytes where the limit counts one.
	data, err := io.ReadAll(io.LimitReader(file, 2*limit.Size.Max+3))
	if err != nil {
		return "", err
	}
	if int64(len(data)) > 2*limit.Size.Max+2 {
		return "", limit.Size.Exceeded(path)
	}
	return textfile.Decode(path, data)
}

// Load returns the library of an equation, or else of a file, or else the paper.
func Load(equation string, givens []string, file, text string) (*formula.Library, error) {
	switch {
	case equation != "":
		return Equation(equation, givens)
	case file != "" || text != "":
		return File(cmp.Or(file, "file"), text)
	}
	return Paper()
}

// File loads the text of a user's file, which may call the paper's functions.
func File(name, text string) (*formula.Library, error) {
	file, err := syntax.ParseFile(&syntax.Source{Name: name, Text: text})
	if err != nil {
		return nil, err
	}
	return overPaper(false, file)
}

func overPaper(open bool, files ...*syntax.File) (*formula.Library, error) {
	base, err := Paper()
	if err != nil {
		return nil, err
	}
	return formula.Load(formula.Options{Builtins: BuiltIn.Builtins(), Base: base, Open: open}, files...)
}
