package subject

import (
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/paper"
)

// PaperOf is Paper for an input that has been loaded as library. A folder that
// bears the title of the built-in paper is a copy of it, and shares its figures.
func (in Input) PaperOf(library *formula.Library) *paper.Paper {
	if in.Kind() == Folder {
		if original, err := Paper(); err == nil && original.Title == library.Title {
			return BuiltIn
		}
	}
	return in.Paper()
}
