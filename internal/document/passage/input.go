package passage

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/limit"
)

// input is a stack of open files, each with the tokens that were put back before it.
type input struct {
	document string
	files    Files
	frames   []*frame
	sources  map[string]*Source
	spent    int64 // against limit.Tokens
	warnings []string
	err      error // ends the input
}

type frame struct {
	*lexer
	pending    []Token // the next is last
	isPreamble bool
}

// raw returns the next token as it stands, or one without text at the end of the input.
func (in *input) raw() Token {
	for len(in.frames) > 0 && in.err == nil {
		f := in.frames[len(in.frames)-1]
		if last := len(f.pending) - 1; last >= 0 {
			t := f.pending[last]
			f.pending = f.pending[:last]
			return t
		}
		if t, ok := f.next(); ok {
			return t
		}
		if len(in.frames) == 1 {
			break
		}
		in.frames = in.frames[:len(in.frames)-1]
	}
	return Token{}
}

func (in *input) top() *frame { return in.frames[len(in.frames)-1] }

// putBack makes the tokens the next ones.
func (in *input) putBack(tokens ...Token) {
	f := in.top()
	for _, t := range slices.Backward(tokens) {
		if t.Text != "" {
			f.pending = append(f.pending, t)
		}
	}
}

func (in *input) nonSpace() Token {
	for {
		if t := in.raw(); !t.IsSpace() {
			return t
		}
	}
}

// take reads the next token that is no space, if it has that text.
func (in *input) take(text string) bool {
	first := in.raw()
	t := first
	if first.IsSpace() {
		t = in.nonSpace()
	}
	if t.Text == text {
		return true
	}
	in.putBack(t)
	if first.IsSpace() {
		in.putBack(first)
	}
	return false
}

// argument reads one token or a group, and returns it without the braces, and its last token.
func (in *input) argument() (tokens []Token, last Token) {
	switch t := in.nonSpace(); t.Text {
	case "{":
		return in.until("}")
	case "}", "":
		in.putBack(t)
		return nil, Token{}
	default:
		return []Token{t}, t
	}
}

// optional reads an argument in square brackets, if one follows.
func (in *input) optional() (tokens []Token, present bool) {
	present = in.take("[")
	if present {
		tokens, _ = in.until("]")
	}
	return tokens, present
}

// until reads up to and with the delimiter, outside braces.
func (in *input) until(delimiter ...string) (tokens []Token, last Token) {
	for depth := 0; ; {
		t := in.raw()
		if t.Text == "" {
			return tokens, last
		}
		tokens, last = append(tokens, t), t
		in.spend(t.Span, 1)
		before := len(tokens) - len(delimiter)
		if depth == 0 && before >= 0 && slices.EqualFunc(tokens[before:], delimiter, func(t Token, text string) bool { return t.Text == text }) {
			return tokens[:before], last
		}
		switch {
		case t.Text == "{":
			depth++
		case t.Text == "}" && depth == 0:
			in.putBack(t)
			return tokens[:len(tokens)-1], last
		case t.Text == "}":
			depth--
		}
	}
}

// word reads an argument as text.
func (in *input) word() string {
	tokens, _ := in.argument()
	return Join(tokens)
}

func (in *input) spend(at Span, tokens int) {
	in.spent += int64(tokens)
	if in.spent > limit.Tokens.Max && in.err == nil {
		in.err = fmt.Errorf("%s: %w", at.Place(), limit.Tokens.Exceeded("the document"))
	}
}

func (in *input) warn(at Span, format string, args ...any) {
	const maxWarnings = 100
	if len(in.warnings) >= maxWarnings {
		return
	}
	if warning := at.Place() + ": " + fmt.Sprintf(format, args...); !slices.Contains(in.warnings, warning) {
		in.warnings = append(in.warnings, warning)
	}
}

// include opens the file that \input or its like names.
func (in *input) include(at Span, name string) {
	name = strings.Trim(name, `" `)
	source, err := in.find(at, name+".tex", name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		in.warn(at, "%s was not found, and is left out", name)
	case err != nil:
		in.warn(at, "%v; it is left out", err)
	case in.top().isPreamble && in.isOpen(source):
	case int64(len(in.frames)) > limit.Inclusion.Max || in.isOpen(source):
		what := source.Name
		if in.isOpen(source) {
			what += ", which includes itself,"
		}
		in.err = fmt.Errorf("%s: %w", at.Place(), limit.Inclusion.Exceeded(what))
	default:
		in.open(at, source, in.top().isPreamble)
	}
}

// usePackage opens a package of the document's own, once. Most packages are not among its files.
func (in *input) usePackage(at Span, name string) {
	known := len(in.sources)
	if source, _ := in.find(at, name); source != nil && len(in.sources) > known && int64(len(in.frames)) <= limit.Inclusion.Max {
		in.open(at, source, true)
	}
}

func (in *input) open(at Span, source *Source, isPreamble bool) {
	const costOfOpening = 1000
	in.spend(at, costOfOpening+len(source.Text))
	in.frames = append(in.frames, &frame{lexer: newLexer(source), isPreamble: isPreamble})
}

func (in *input) isOpen(source *Source) bool {
	return slices.ContainsFunc(in.frames, func(f *frame) bool { return filepath.Clean(f.source.Name) == source.Name })
}

// find looks beside the document, as TeX does, then beside the file that asks, and then
// in the folders above, from which a chapter is often compiled.
func (in *input) find(at Span, names ...string) (*Source, error) {
	fault := fs.ErrNotExist
	home := filepath.Dir(in.document)
	const beside = 2
	for k, folder := range []string{home, filepath.Dir(at.Source.Name), filepath.Join(home, ".."), filepath.Join(home, "../..")} {
		for _, name := range names {
			if !filepath.IsAbs(name) {
				name = filepath.Join(folder, name)
			}
			if in.sources[name] != nil {
				return in.sources[name], nil
			}
			const costOfLooking = 1000
			in.spend(at, costOfLooking)
			switch text, err := in.files(name); {
			case err == nil:
				in.sources[name] = newSource(name, text)
				return in.sources[name], nil
			case k < beside && !errors.Is(err, fs.ErrNotExist):
				fault = err
			}
		}
	}
	return nil, fault
}
