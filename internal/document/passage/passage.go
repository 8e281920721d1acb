// Package passage finds the mathematics in a LaTeX file, in Markdown or in a
// notebook, as passages: displays and inline formulas with the prose around them.
//
// A lexer makes tokens, each of which knows its place. The expander replaces the
// author's macros and follows \input. The reader collects what stands between the
// delimiters of mathematics. Markdown has delimiters of its own, and hands what
// is between them to the same expander. No program is run, and all files come
// through one function, which Project confines to the document's own folder.
package passage

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/limit"
)

// Passage is one display or inline formula, with its macros expanded.
type Passage struct {
	Tokens  []Token
	Display bool
	Fault   string // why the tokens are not all of it, or ""

	// Before and After are the prose up to the neighbouring passages, with "\n"
	// where a paragraph ends. The names of environments count as words.
	Before, After string
	// Each of these counts grows where such a part of the document begins or ends.
	// A block is a theorem, an example or the like.
	Paragraph, Block, Section int

	Comments []Comment
}

// Text returns the passage as one line of LaTeX.
func (p *Passage) Text() string { return Join(p.Tokens) }

// Files returns the text of a file, or an error that wraps fs.ErrNotExist.
type Files func(name string) (string, error)

// IsDocument reports whether the name is that of a file which Read takes.
func IsDocument(name string) bool { return formatOf(name) != nil }

func formatOf(name string) func(*reader, *Source) {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".tex", ".ltx", ".latex":
		return (*reader).latex
	case ".md", ".markdown", ".qmd", ".rmd", ".mdx":
		return (*reader).markdown
	case ".ipynb":
		return (*reader).notebook
	}
	return nil
}

// Read returns the passages of a document in their order, with warnings about
// what it had to leave out. The preambles give macros only.
func Read(name string, preambles []string, files Files) (passages []*Passage, warnings []string, err error) {
	read := formatOf(name)
	if read == nil {
		return nil, nil, fmt.Errorf("%s is no document: its name must end in .tex, .md or .ipynb", name)
	}
	text, err := files(name)
	if err != nil {
		return nil, nil, err
	}
	r := newReader(name, files)
	r.preamble(newSource("the usual macros", usualMacros))
	for _, preamble := range preambles {
		macros, err := files(preamble)
		if err != nil {
			return nil, nil, err
		}
		r.preamble(newSource(preamble, macros))
	}
	read(r, newSource(name, text))
	r.finish()
	return r.passages, r.warnings, r.err
}

// reader gathers the passages of one document.
type reader struct {
	*expander
	passages []*Passage
	prose    strings.Builder // since the last passage

	paragraph, block, section int
	steering
}

func newReader(name string, files Files) *reader { return &reader{expander: newExpander(name, files)} }

// add takes a passage unless it is empty, as one that only defines macros is.
func (r *reader) add(p *Passage) {
	if !slices.ContainsFunc(p.Tokens, func(t Token) bool { return !t.IsSpace() && !t.isComment() }) {
		return
	}
	if int64(len(p.Tokens)) > limit.Passage.Max {
		p.Tokens, p.Fault = p.Tokens[:limit.Passage.Max], limit.Passage.Exceeded("this formula").Error()
	}
	r.finish()
	p.Before, p.Paragraph, p.Block, p.Section = r.prose.String(), r.paragraph, r.block, r.section
	r.prose.Reset()
	r.steer(p)
	r.passages = append(r.passages, p)
}

func (r *reader) finish() {
	if len(r.passages) > 0 {
		r.passages[len(r.passages)-1].After = r.prose.String()
	}
}

func (r *reader) endParagraph() {
	r.paragraph++
	r.prose.WriteByte('\n')
	if r.applied {
		r.waiting, r.applied = nil, false
	}
}

func (r *reader) endBlock() {
	r.block++
	r.endParagraph()
}

func (r *reader) endSection() {
	r.section++
	r.endBlock()
}
