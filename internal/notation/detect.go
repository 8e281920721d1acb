package notation

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
)

// mark is something that only one notation writes. The clues spare most texts the expression.
type mark struct {
	from  Notation
	clues string
	match func() *regexp.Regexp
}

// marks has the surest first.
var marks = sync.OnceValue(func() []mark {
	return []mark{
		{Mathematica, `\[`, pattern(`\\\[[A-Z][A-Za-z]+\]`)},
		{LaTeX, `\ { $ ∫ ∑ ∏ ^*`, pattern(`[∫∑∏]|\^\*|\\[A-Za-z]{2}|\\[(,;!]|[\^_]\{|^\s*\$`)},
		{Mathematica, "[", pattern(`\b([A-Z][a-z][A-Za-z0-9]*|[DNO])\[|_\]\s*:?=`)},
		{C, "M_ ::", pattern(`\bM_[A-Z12_]+\b|\bstd::`)},
		{Python, ". range lambda def", pattern(`\b(np|numpy|math|cmath|mp|mpmath|sp|sympy|scipy|special|torch|jnp)\.[A-Za-z]|\b(range\(|lambda \w+:|def \w+\()`)},
		{Fortran, "_ d0 D0 .", pattern(`(?i)\d\.?_(dp|wp|8|real64)\b|\d\.\d*d[-+]?\d|\.(eq|ne|lt|le|gt|ge|and|or)\.`)},
		{Julia, "ℯ im", pattern(`ℯ|\dim\b|\bim\s*([-+*/)]|$)`)},
		{MATLAB, ".* ./ .^ @", pattern(`[A-Za-z)\]]\s*\.[*/^]|\.\^|@\(`)},
	}
})

// markedAs returns the notation that a text is plainly in, or "".
func markedAs(text string) Notation {
	for _, m := range marks() {
		hasClue := slices.ContainsFunc(strings.Fields(m.clues), func(clue string) bool { return strings.Contains(text, clue) })
		if hasClue && m.match().MatchString(text) {
			return m.from
		}
	}
	return ""
}

// Suits reports whether a text could be in a notation: it is not plainly in another.
func Suits(text string, from Notation) bool {
	marked := markedAs(text)
	return marked == "" || marked == from || marked == MATLAB && from == Julia
}

// detectAndRead takes a text as one of the formula language wherever it loads
// there and means the same. Otherwise its marks decide. Without any it is everyday
// text, or else it must mean the same in each language that can read it.
func detectAndRead(source *syntax.Source, o Options) ([]*Reading, error) {
	marked := markedAs(source.Text)
	native, nativeErr := readNative(source, o)
	if nativeErr == nil {
		nativeErr = native.fault(o)
	}
	if errors.As(nativeErr, new(*limit.Error)) {
		return nil, nativeErr
	}
	if marked != "" {
		readings, err := readFrom(source, o, marked)
		if err != nil && marked == MATLAB {
			if julia, failure := readFrom(source, o, Julia); failure == nil {
				return julia, nil
			}
		}
		if nativeErr != nil && (err == nil || !errors.Is(nativeErr, errUnlikely)) || err == nil && (readings[0].isForeign || marked == LaTeX || native.indexesFunction(o)) {
			return readings, err
		}
		if marked != LaTeX {
			native.style = marked
		}
	}
	if nativeErr == nil {
		return []*Reading{native}, nil
	}
	var agreed []*Reading
	for _, from := range unmarkedNotations(source.Text) {
		readings, err := readFrom(source, o, from)
		switch {
		case errors.Is(err, errDoubt) && agreed == nil:
			return nil, overlapping(nativeErr, err)
		case err != nil && from == Text && native == nil && errors.As(err, new(*UnknownFunction)):
			nativeErr = further(nativeErr, err)
		case err != nil:
		case native != nil && readings[0].Text == native.Plain() && !errors.Is(nativeErr, errUnlikely):
			return nil, nativeErr // the notation is not what is wrong with it
		case from == Text && agreed == nil:
			return readings, nil
		case from == Text:
		case agreed == nil:
			agreed = readings
		case agreed[0].Text != readings[0].Text && !slices.EqualFunc(agreed[0].sides, readings[0].sides, alike):
			whole := syntax.Span{Source: source, End: len(source.Text)}
			return nil, whole.Errorf("this is %s if it is %s, but %s if it is %s: say which with --from", agreed[0].Text, agreed[0].From, readings[0].Text, from)
		}
	}
	if agreed == nil && errors.Is(nativeErr, errUnlikely) {
		return []*Reading{native}, nil
	} else if agreed == nil {
		return nil, nativeErr
	}
	return agreed, nil
}

// unmarkedNotations returns those that a text without marks is tried in.
func unmarkedNotations(text string) []Notation {
	switch {
	case strings.Contains(text, "**"):
		return []Notation{Python, Text}
	case strings.Contains(text, "//") && strings.ContainsAny(text, "^√"):
		return []Notation{Julia}
	case strings.Contains(text, "%"):
		return []Notation{Text, Python, Julia} // in MATLAB the rest would be a comment
	}
	return []Notation{Text, Python, Julia, MATLAB}
}

// errUnlikely says that a text loads in the formula language but has no value there, as
// 2*[a + b] has none. It stays in that language only if no other can read it.
var errUnlikely = errors.New("this seems to be in another notation")

// fault returns why a text that parses in the formula language is none of it, or nil.
func (r *Reading) fault(o Options) error {
	if o.Expression && len(r.sides) > 1 && r.Relations[0] == Equal && !strings.Contains(r.Text, "==") {
		return r.Sides[0].Span.Errorf("expected an expression, and no equation")
	}
	for _, side := range r.sides {
		for n := range side.all() {
			isArithmetic := n.is(binaryNode, "+", "-", "*", "/", "^")
			if isArithmetic && slices.ContainsFunc(n.kids, func(kid *node) bool { return kid.kind == listNode && len(kid.kids) == 1 }) {
				return errUnlikely
			}
			if n.is(callNode, syntax.Diff) && len(n.kids) == 3 && among(n.kids[2].name(), "x y z t") && !slices.Contains(o.Integers, n.kids[2].text) {
				return errUnlikely // SymPy's diff(f, x, y)
			}
			if n.kind == elementNode && n.kids[0].kind == numberNode {
				return errUnlikely
			}
			if o.Loads == nil && n.kind == callNode && len(spelled(n.text)) == 0 && n.text != syntax.Diff && !slices.ContainsFunc(o.Functions, func(f Function) bool { return f.Name == n.text }) {
				return &syntax.Error{Span: syntax.Span{Source: r.source, Start: n.at.start, End: n.at.end}, Err: &UnknownFunction{n.text}}
			}
		}
	}
	if o.Loads != nil {
		return o.Loads()
	}
	return nil
}

// overlapping returns the first error if it is about the place of the second, and otherwise the second.
func overlapping(first, second error) error {
	var x, y *syntax.Error
	if errors.As(first, &x) && errors.As(second, &y) && x.Span.Start < y.Span.End && y.Span.Start < x.Span.End && x.Span.End >= y.Span.End {
		return first
	}
	return second
}

// indexesFunction reports whether the formula language takes such as Erf[x] for an element of a list.
func (r *Reading) indexesFunction(o Options) bool {
	return slices.ContainsFunc(r.sides, func(side *node) bool {
		return side.find(func(n *node) bool {
			name := ""
			if n.kind == elementNode {
				name = n.kids[0].name()
			}
			return len(spelled(name)) > 0 && side.mentions(name) && !slices.Contains(o.Families, name) && !slices.Contains(o.Variables, name)
		}) != nil
	})
}
