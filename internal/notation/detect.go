package notation

import (
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

func likelyNotations(text string) ([]Notation, bool) {
	return []Notation{LaTeX}, strings.Contains(text, `\`)
}

func detectAndRead(source *syntax.Source, o Options) ([]*Reading, error) {
	if _, isLaTeX := likelyNotations(source.Text); isLaTeX {
		return readFrom(source, o, LaTeX)
	}
	return readFrom(source, o, Formula)
}
