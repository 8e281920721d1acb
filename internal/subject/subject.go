// Package subject loads what there is to check: the paper, a user's folder or
// file, or one equation. It is the one place where the engine is handed its paper.
package subject

import (
	"cmp"
	"errors"
	"slices"
	"sync"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/ising"
	"github.com/formcheck/formcheck/internal/paper"
)

// Input holds all the text of a subject, so that loading it reads nothing from
// the disk. Its fields are those of proofs.Subject, which describes them.
type Input struct {
	Equation string
	Given    []string
	From     string
	Against  string

	File string
	Text string

	Folder    string
	Documents []string
	Preambles []string
	Sources   []Source

	Select []string
}

// Source is the text of a file.
type Source struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

// Kind is the way in which a subject came.
type Kind int

// The kinds of subject.
const (
	OurPaper Kind = iota
	OneEquation
	OneFile
	Folder
	Documents
)

// Kind says which of the input's fields count.
func (in Input) Kind() Kind {
	switch {
	case in.Equation != "":
		return OneEquation
	case in.File != "" || in.Text != "":
		return OneFile
	case in.Folder != "":
		return Folder
	case len(in.Documents) > 0:
		return Documents
	}
	return OurPaper
}

// Paper returns the paper that the input is, and nil if it is less than one.
func (in Input) Paper() *paper.Paper {
	switch in.Kind() {
	case OurPaper:
		return BuiltIn
	case Folder:
		return &paper.Paper{Builtins: BuiltIn.Builtins}
	}
	return nil
}

// Load returns the library of an input that is not of the kind Documents.
func (in Input) Load() (*formula.Library, error) {
	switch in.Kind() {
	case OneEquation:
		return Equation(in)
	case OneFile:
		return File(cmp.Or(in.File, "file"), in.Text, in.Sources...)
	case Folder:
		return folder(in.Folder, in.Sources)
	case Documents:
		return nil, errors.New("a document is checked step by step; formcheck import makes a formula file of it")
	}
	return Paper()
}

// BuiltIn is the paper that is certified by default, and whose functions every
// other text may call.
var BuiltIn = ising.Paper

// Paper returns the library of the built-in paper, which is loaded once.
func Paper() (*formula.Library, error) { return loadPaper() }

var loadPaper = sync.OnceValues(loadPaperAnew)

func loadPaperAnew() (*formula.Library, error) {
	files, err := syntax.ParseFiles(BuiltIn.Sources)
	if err != nil {
		return nil, err
	}
	return formula.Load(formula.Options{Builtins: BuiltIn.Builtins()}, files...)
}

var loadShortcuts = sync.OnceValues(func() (*formula.Library, error) {
	file, err := syntax.ParseFile(&syntax.Source{Name: "functions", Text: BuiltIn.Shortcuts})
	if err != nil {
		return nil, err
	}
	return formula.Load(formula.Options{Builtins: BuiltIn.Builtins()}, file)
})

// File loads the text of a user's file, with the files that it uses. It may call
// the paper's functions.
func File(name, text string, used ...Source) (*formula.Library, error) {
	files, err := parse(append([]Source{{name, text}}, used...))
	if err != nil {
		return nil, err
	}
	for _, file := range files[1:] {
		file.QualifyLooseClaims(files)
		if shareAnID(files[0], file) {
			files[0].QualifyLooseClaims(files)
		}
	}
	return overPaper(formula.Options{Main: files[0]}, files...)
}

func shareAnID(x, y *syntax.File) bool {
	return slices.ContainsFunc(x.Statements, func(own *syntax.Statement) bool {
		return slices.ContainsFunc(y.Statements, func(other *syntax.Statement) bool { return other.ID == own.ID })
	})
}

func folder(name string, sources []Source) (*formula.Library, error) {
	files, err := parse(sources)
	if err != nil {
		return nil, err
	}
	if len(files) > 1 {
		for _, file := range files {
			file.QualifyLooseClaims(files)
		}
	}
	syntax.SortBySection(files)
	library, err := overPaper(formula.Options{}, files...)
	if err != nil {
		return nil, err
	}
	library.Title = cmp.Or(library.Title, name)
	return library, nil
}

func parse(sources []Source) ([]*syntax.File, error) {
	texts := make([]*syntax.Source, len(sources))
	for k, source := range sources {
		texts[k] = &syntax.Source{Name: source.Name, Text: source.Text}
	}
	return syntax.ParseAll(texts)
}

func overPaper(options formula.Options, files ...*syntax.File) (_ *formula.Library, err error) {
	options.Builtins = BuiltIn.Builtins()
	options.Base, err = Paper()
	if err != nil {
		return nil, err
	}
	return formula.Load(options, files...)
}
