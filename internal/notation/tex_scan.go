package notation

import (
	"cmp"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/formcheck/formcheck/internal/limit"
)

type tokenKind uint8

const (
	endToken          tokenKind = iota
	digitToken                  // one digit in LaTeX, a whole literal elsewhere
	letterToken                 // Latin, or a Greek one by its name
	wordToken                   // several letters that belong together
	symbolToken                 // a sign, or a command with its backslash
	stringToken                 // in a program
	differentialToken           // the d of an integral, whose mate ends its variable
)

// gap is the space before a token.
type gap uint8

const (
	noGap    gap = iota
	blankGap     // which TeX does not print
	thinGap
	wideGap
	rowGap
)

type token struct {
	extent
	inner   extent // without the braces around a lone token
	kind    tokenKind
	text    string // in one spelling for each meaning
	gap     gap
	upright bool
	mate    int // the place of the other bracket of a pair, or else its own
}

// texScanner cuts LaTeX into tokens, and drops all that only changes its look.
type texScanner struct {
	*reader
	offset int
	tokens []token
	gap    gap
	groups []texGroup
	start  int    // of the token being read, with the \left before it
	side   string // "<" after \left, ">" after \right
	inWord bool   // letters run together, as in \text
}

// texGroup is an open brace or environment.
type texGroup struct {
	silent bool // its braces give no tokens
	table  bool // & and \\ part cells in it
	inWord bool // of the text around it
}

func scanTeX(r *reader) []token {
	s := &texScanner{reader: r}
	for s.offset < len(r.source.Text) {
		if s.side == "" {
			s.start = s.offset
		}
		s.next()
		if int64(len(s.tokens)) > limit.Symbols.Max {
			panic(limit.Symbols)
		}
	}
	return pairBrackets(r, withFractions(pairBrackets(r, withBareHeads(pairBrackets(r, tidied(s.tokens))))))
}

func (s *texScanner) rest() string { return s.source.Text[s.offset:] }

func (s *texScanner) emit(kind tokenKind, text string) {
	at := extent{s.start, s.offset}
	s.tokens = append(s.tokens, token{extent: at, inner: at, kind: kind, text: text, gap: s.gap, upright: s.inWord})
	s.gap, s.side, s.start = noGap, "", s.offset
}

func (s *texScanner) widen(to gap) { s.gap = max(s.gap, to) }

func (s *texScanner) inTable() bool { return len(s.groups) > 0 && s.groups[len(s.groups)-1].table }

func (s *texScanner) next() {
	c, size := utf8.DecodeRuneInString(s.rest())
	if isLetter(c) {
		s.letters()
		return
	}
	s.offset += size
	switch {
	case unicode.IsSpace(c) || unicode.Is(unicode.Cf, c):
		s.widen(blankGap)
	case isDigit(c):
		s.emit(digitToken, string(c))
	case c == '\\':
		s.command()
	case c == '%':
		comment, _, _ := strings.Cut(s.rest(), "\n")
		s.offset += len(comment)
	case c == '$':
		s.inWord = !s.inWord && len(s.groups) > 0 && s.groups[len(s.groups)-1].silent
	case c == '~':
		s.widen(thinGap)
	case c == '&' && !s.inTable():
	case c == '{':
		s.open(texGroup{})
	case c == '}':
		s.close()
	case superscriptDigit(c) != "":
		s.superscript(size)
	default:
		s.symbol(string(c))
	}
}

// superscript reads x² as x^{2}.
func (s *texScanner) superscript(size int) {
	s.offset -= size
	s.emit(symbolToken, "^")
	s.emit(symbolToken, "{")
	for _, c := range s.rest() {
		digit := superscriptDigit(c)
		if digit == "" {
			break
		}
		s.offset += utf8.RuneLen(c)
		if digit == "-" {
			s.emit(symbolToken, digit)
		} else {
			s.emit(digitToken, digit)
		}
	}
	s.emit(symbolToken, "}")
}

func (s *texScanner) open(group texGroup) {
	group.inWord = s.inWord
	s.groups = append(s.groups, group)
	if !group.silent {
		s.emit(symbolToken, "{")
	}
}

func (s *texScanner) close() {
	if len(s.groups) == 0 {
		panic(s.errorAt(extent{s.start, s.offset}, "this } closes no brace"))
	}
	group := s.groups[len(s.groups)-1]
	s.groups, s.inWord = s.groups[:len(s.groups)-1], group.inWord
	if !group.silent {
		s.emit(symbolToken, "}")
	}
}

func leadingLetters(text string) string {
	return text[:len(text)-len(strings.TrimLeftFunc(text, isLetter))]
}

// unmarked are the functions that are known without their backslash, each before
// those that it begins with.
const unmarked = "arcsinh arccosh arctanh arcsin arccos arctan sinh cosh tanh coth sech csch sinc sin cos tan cot sec csc exp log ln sqrt erfc erf det"

// letters reads a word in text, a function without its backslash, or one letter.
func (s *texScanner) letters() {
	word := leadingLetters(s.rest())
	isDifferential := len(word) == 2 && word[0] == 'd' && word != "dn" && word != "ds" && word != "dc"
	if !s.inWord || isDifferential {
		run := word
		word = word[:1]
		for name := range strings.FieldsSeq(unmarked) {
			// x_{ln} has two indices.
			if strings.HasPrefix(run, name) && !strings.HasSuffix(s.source.Text[:s.offset], "_{") {
				word = name
				break
			}
		}
	}
	s.offset += len(word)
	if len(word) == 1 {
		s.emit(letterToken, word)
	} else {
		s.emit(wordToken, word)
	}
}

// symbol emits a character or a command in its usual spelling.
func (s *texScanner) symbol(text string) {
	if usual := texAliases()[text]; usual != "" {
		text = usual
	}
	for _, pair := range [][2]string{{"...", `\dots`}, {":=", ":="}, {"=:", ":="}, {"<=", "<="}, {">=", ">="}, {"==", "="}} {
		if rest, ok := strings.CutPrefix(pair[0], text); ok && s.side == "" && strings.HasPrefix(s.rest(), rest) {
			s.offset, text = s.offset+len(rest), pair[1]
		}
	}
	switch name := strings.TrimPrefix(text, `\`); {
	case text == "." && s.side != "":
		s.emit(symbolToken, s.side+".")
	case text == "|" || text == `\|`:
		s.emit(symbolToken, strings.TrimPrefix(s.side, "=")+"|")
	case text == `\d`:
		s.emit(letterToken, "d")
		s.tokens[len(s.tokens)-1].upright = true
	case among(text, `\dx \dy \dz \dt \du`):
		s.emit(letterToken, "d")
		s.emit(letterToken, name[1:])
	case among(name, greekLetters):
		s.emit(letterToken, name)
	case len(name) > 1 && name != text && !among(text, texStructures) && isTeXFunction(name):
		s.emit(wordToken, name)
	default:
		s.emit(symbolToken, text)
	}
}

func (s *texScanner) command() {
	name := leadingLetters(s.rest())
	if name == "" {
		_, size := utf8.DecodeRuneInString(s.rest())
		name = s.rest()[:size]
	}
	s.offset += len(name)
	switch {
	case s.Symbols[`\`+name] != "":
		s.emit(letterToken, s.Symbols[`\`+name])
	case name == `\` || name == "cr" || name == "newline":
		s.skip(rowSpacing())
		if s.inTable() {
			s.emit(symbolToken, `\\`)
		} else {
			s.widen(rowGap)
		}
	case strings.TrimSpace(name) == "" || among(name, ", ; : > thinspace medspace thickspace enspace space"):
		s.widen(thinGap)
	case among(name, "quad qquad hfill"):
		s.widen(wideGap)
	case among(name, texIgnored):
	case among(name, "hspace mspace kern mkern hskip mskip"):
		s.skip(texLength())
		s.widen(thinGap)
	case among(name, texIgnoredWithArgument):
		s.rawArgument()
	case among(name, "left bigl Bigl biggl Biggl mleft"):
		s.side = "<"
	case among(name, "right bigr Bigr biggr Biggr mright"):
		s.side = ">"
	case among(name, "big Big bigg Bigg middle bigm Bigm"):
		s.side = "="
	case among(name, "stackrel overset underset"):
		s.decoratedSign()
	case name == "genfrac":
		s.generalFraction()
	case name == "bf":
		s.symbol(`\mathbf`)
	case among(name, "rm it sf"):
		s.inWord = true
	case among(name, "mathrm operatorname text textrm mbox hbox textnormal mathit textit mathsf textup mathup textsf mathtt texttt"):
		s.words()
	case name == "substack":
		s.skip(blanks())
		if strings.HasPrefix(s.rest(), "{") {
			s.offset++
			s.open(texGroup{table: true})
		}
	case name == "begin" || name == "end":
		s.environment(name == "begin")
	default:
		s.symbol(`\` + name)
	}
}

var (
	blanks          = pattern(`^\*?\s*`)
	rowSpacing      = pattern(`^\*?(\[\s*-?[\d.]+\s*[a-z]{2}\s*\])?`)
	texLength       = pattern(`^\*?\s*(\{[^{}]*\}|-?[\d.]+\s*[a-z]{2})?`)
	decoratedEquals = pattern(`^\s*(=|\{\s*=\s*\})`)
	oneToken        = pattern(`^(\\[A-Za-z]+|\\?.)`)
	placement       = pattern(`^\s*(\[[a-z]\])?`)
)

// pattern compiles an expression when it is first used.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

func (s *texScanner) skip(what *regexp.Regexp) { s.offset += len(what.FindString(s.rest())) }

// rawArgument passes over a group, and returns its text.
func (s *texScanner) rawArgument() string {
	s.skip(blanks())
	rest, depth := s.rest(), 0
	for k, c := range rest {
		if c == '{' {
			depth++
		} else if c == '}' {
			depth--
		}
		if depth <= 0 && k == 0 {
			break
		} else if depth == 0 {
			s.offset += k + 1
			return rest[1:k]
		}
	}
	panic(s.errorAt(extent{s.start, s.offset}, "%s lacks its argument in braces", s.quote(extent{s.start, s.offset})))
}

// decoratedSign reads an equals sign with a remark above it. On any other sign
// the remark may change the meaning.
func (s *texScanner) decoratedSign() {
	remark := s.rawArgument()
	sign := decoratedEquals().FindString(s.rest())
	s.offset += len(sign)
	switch {
	case sign == "":
		panic(s.errorAt(extent{s.start, s.offset}, "a decorated sign is not understood"))
	case strings.Contains(remark, "def"):
		s.emit(symbolToken, ":=")
	default:
		s.emit(symbolToken, "=")
	}
}

// generalFraction reads the arguments of \genfrac that give its look: two
// brackets, the thickness of the rule, and a style.
func (s *texScanner) generalFraction() {
	var look [4]string
	for k := range look {
		s.skip(blanks())
		if strings.HasPrefix(s.rest(), "{") {
			look[k] = strings.TrimSpace(s.rawArgument())
		} else {
			look[k] = oneToken().FindString(s.rest())
			s.offset += len(look[k])
		}
	}
	opener := cmp.Or(texAliases()[look[0]], look[0])
	switch hasRule := !strings.HasPrefix(look[2], "0") || strings.ContainsAny(look[2], "123456789"); {
	case hasRule:
		s.emit(symbolToken, `\frac`)
	case opener == "(":
		s.emit(symbolToken, `\binom`)
	default:
		s.emit(symbolToken, `\genfrac`+opener)
	}
}

// words starts the argument of \mathrm or \text. One word becomes one token.
func (s *texScanner) words() {
	s.skip(blanks())
	inside, braced := strings.CutPrefix(s.rest(), "{")
	word := leadingLetters(inside)
	if !braced {
		word = word[:min(1, len(word))]
	}
	if word != "" && (!braced || strings.HasPrefix(inside[len(word):], "}")) {
		outer, end := s.inWord, s.offset+len(word)
		if braced {
			s.offset, end = s.offset+1, end+1
		}
		for s.inWord = true; s.offset < end; {
			s.letters()
		}
		s.inWord = outer
		if last := &s.tokens[len(s.tokens)-1]; braced {
			s.offset++
			last.end, last.inner.end = s.offset, s.offset
		}
	} else if braced {
		s.offset++
		isScript := len(s.tokens) > 0 && among(s.tokens[len(s.tokens)-1].text, "^ _")
		s.open(texGroup{silent: !isScript})
		s.inWord = true
	}
}

// environment reads \begin{…} or \end{…}. Those that only lay out lines vanish.
func (s *texScanner) environment(begins bool) {
	name := strings.TrimSuffix(s.rawArgument(), "*")
	isLayout := among(name, "equation align aligned alignat alignedat split gather gathered multline multlined eqnarray displaymath math flalign subequations dmath")
	if begins {
		s.skip(placement())
		if among(name, "array subarray alignat alignedat") {
			s.rawArgument()
		}
	}
	switch {
	case isLayout:
	case begins:
		s.groups = append(s.groups, texGroup{table: true, inWord: s.inWord})
		s.emit(symbolToken, `\begin `+name)
	case s.inTable():
		s.groups = s.groups[:len(s.groups)-1]
		s.emit(symbolToken, `\end`)
	default:
		panic(s.errorAt(extent{s.start, s.offset}, `this \end has no \begin`))
	}
}
