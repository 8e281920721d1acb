package document

import (
	"path/filepath"
	"slices"

	"github.com/formcheck/formcheck/internal/document/passage"
	"github.com/formcheck/formcheck/internal/subject"
)

// Gather reads the documents and the files that they include from the disk, so that
// checking them needs none. The warnings say which files were refused, and why.
func Gather(names, preambles []string) (sources []subject.Source, warnings []string, err error) {
	project, texts := passage.Project(slices.Concat(names, preambles)...), map[string]string{}
	keep := func(name string) (string, error) {
		if text, known := texts[name]; known {
			return text, nil
		}
		text, err := project(name)
		if err == nil {
			texts[name], sources = text, append(sources, subject.Source{Name: name, Text: text})
		}
		return text, err
	}
	for _, name := range names {
		_, own, err := passage.Read(name, preambles, keep)
		if err != nil {
			return nil, nil, err
		}
		warnings = append(warnings, own...)
	}
	return sources, warnings, nil
}

// ReadAll reads several documents. One that another includes is checked as a part
// of that one, with its macros, and not again alone.
func ReadAll(names, preambles []string, files passage.Files) (documents []*Document, err error) {
	seen := map[string]bool{}
	for _, name := range names {
		if seen[filepath.Clean(name)] {
			continue
		}
		d, err := Read(name, preambles, files)
		if err != nil {
			return nil, err
		}
		own := map[string]bool{filepath.Clean(name): true}
		for _, p := range d.passages {
			own[filepath.Clean(p.Tokens[0].Source.Name)] = true
		}
		documents = append(slices.DeleteFunc(documents, func(part *Document) bool { return own[filepath.Clean(part.Name)] }), d)
		for name := range own {
			seen[name] = true
		}
	}
	return documents, nil
}
