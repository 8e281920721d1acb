package report

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/formcheck/formcheck/internal/formula/typeset"
)

// wordPattern finds the number of a display or of a case, a word with its
// indices, and an exponent.
var wordPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\(\d+(\.\d+)*[a-z]?\)|\([iv]+\)|['’]?\pL+(_[\pL\d]+)*|\^([\pL\d]+|[−+])`)
})

var typography = strings.NewReplacer(" -", " −", "(-", "(−", "^-", "^−", ">=", "≥", "<=", "≤")

// written returns a title or a note. In those of a paper, numbers of displays
// become links, and names become the symbols that their file gives them.
func (e *entry) written(note string) prose {
	note = strings.Join(strings.Fields(note), " ")
	if e.doc.paper == nil {
		return text(note)
	}
	note = typography.Replace(clipped(note))
	var p prose
	done := 0
	for _, at := range wordPattern().FindAllStringIndex(note, -1) {
		word := note[at[0]:at[1]]
		// In Q(1) the brackets hold an argument.
		before, _ := utf8.DecodeLastRuneInString(note[:at[0]])
		var set prose
		switch id := strings.Trim(word, "()"); {
		case id != word && !unicode.IsLetter(before) && e.doc.isDisplay(id):
			set = e.doc.name(id)
		case word[0] == '^':
			set = prose{{kind: symbolSpan, text: word, math: e.doc.setter.Spelled(word)}}
		case isSymbol(word, note[at[1]:]):
			set = prose{{kind: symbolSpan, text: word, math: e.doc.setter.Variable(e.statement.Source, word)}}
		default:
			continue
		}
		p, done = slices.Concat(p, text(note[done:at[0]]), set), at[1]
	}
	return append(p, text(note[done:])...)
}

// isSymbol tells a symbol from a word of English, by itself and by what follows.
func isSymbol(word, rest string) bool {
	stem, _, _ := strings.Cut(word, "_")
	if word == "a" || word == "A" || word == "I" {
		rest = strings.TrimPrefix(rest, " ")
		return rest == "" || strings.IndexAny(rest, "=<>≤≥+−*/^(),.") == 0 || strings.HasPrefix(rest, "and ")
	}
	return typeset.IsGreek(stem) || len(stem) == 1
}
