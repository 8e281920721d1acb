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
		s.emit(map[bool]tokenKind{true: symbolToken, false: digitToken}[digit == "-"], digit)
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
	s.emit(map[bool]tokenKind{true: letterToken, false: wordToken}[len(word) == 1], word)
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
		// Only a word above an equals sign says nothing of its meaning.
		start, above := s.start, s.rawArgument()
		if sign := decoratedEquals().FindString(s.rest()); sign != "" {
			s.offset += len(sign)
			s.emit(symbolToken, map[bool]string{true: ":=", false: "="}[strings.Contains(above, "def")])
		} else {
			panic(s.errorAt(extent{start, s.offset}, "a decorated sign is not understood"))
		}
	case name == "genfrac":
		s.generalFraction()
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

// tidied joins tokens that mean one thing, and drops those that mean nothing.
func tidied(tokens []token) (tidy []token) {
	ends := func(texts ...string) bool {
		for k, text := range texts {
			if at := len(tidy) - len(texts) + k; at < 0 || text != "" && tidy[at].text != text {
				return false
			}
		}
		return true
	}
	// join makes one token of the last few, with the meaning of kept.
	join := func(count int, kept token) {
		first := tidy[len(tidy)-count]
		kept.start, kept.end, kept.gap = first.start, tidy[len(tidy)-1].end, max(first.gap, kept.gap)
		tidy = append(tidy[:len(tidy)-count], kept)
	}
	for k, next := range tokens {
		if next.text == ">." || next.text == "<." && !opensEvaluation(tokens[k+1:]) {
			if k+1 < len(tokens) {
				tokens[k+1].gap = max(tokens[k+1].gap, next.gap)
			}
			continue
		}
		tidy = append(tidy, next)
		if ends("{", "", "}") && isLone(tidy[len(tidy)-2]) {
			join(3, tidy[len(tidy)-2])
			if ends("", ",") && tidy[len(tidy)-2].kind == digitToken && k+1 < len(tokens) && tokens[k+1].kind == digitToken {
				tidy[len(tidy)-1].text = "{,}" // within a number
			}
			next = tidy[len(tidy)-1]
		}
		switch {
		case ends("{", "}", "") && !among(next.text, "_ ^ { }") && len(tidy) > 3 && !among(tidy[len(tidy)-4].text, `} ^ _ ) ] \} \dv`), ends("{", "}", "") && among(next.text, "+ - ="):
			tidy = append(tidy[:len(tidy)-3], next) // empty braces only make space
		case ends("{", "}", "_", "", "F", "_", "") && isOrders(tidy):
			join(7, token{kind: wordToken, text: tidy[len(tidy)-4].text + "F" + next.text})
		case ends("{", "_", "", "}", "F", "_", "") && tidy[len(tidy)-5].kind == digitToken && next.kind == digitToken:
			join(7, token{kind: wordToken, text: tidy[len(tidy)-5].text + "F" + next.text})
		case ends("_", "", "F", "_", "") && isOrders(tidy) && (len(tidy) == 5 || tidy[len(tidy)-5].gap != noGap || !endsOperand(tidy[len(tidy)-6])):
			join(5, token{kind: wordToken, text: tidy[len(tidy)-4].text + "F" + next.text})
		case ends("*", "*", "*"), ends(".", ".", "."):
			join(3, token{kind: symbolToken, text: `\dots`})
		case ends("", "mod") && endsOperand(tidy[len(tidy)-2]) && next.gap != noGap:
			join(1, token{kind: symbolToken, text: `\mod`})
		case (ends("atan", "2", "(") || ends("arctan", "2", "(")) && tidy[len(tidy)-2].gap == noGap && hasComma(tokens[k+1:]):
			tidy[len(tidy)-3].text += "2"
			join(2, next)
		case ends(",", "else"):
			join(2, next)
		case ends(`\not`, "="):
			join(2, token{kind: symbolToken, text: "!="})
		case ends(next.text, next.text) && next.gap == rowGap && among(next.text, "+ - * ="):
			join(2, next) // a sign that is repeated on the next line
		}
	}
	return tidy
}

// hasComma reports whether one comes before the open bracket closes.
func hasComma(tokens []token) bool {
	depth := 0
	for _, t := range tokens {
		depth += bracketDepth(t.text)
		if depth < 0 || depth == 0 && t.text == "," {
			return depth == 0
		}
	}
	return false
}

// isOrders reports whether the tokens end with the two digits around the F of 2F1.
func isOrders(tokens []token) bool {
	return tokens[len(tokens)-4].kind == digitToken && tokens[len(tokens)-1].kind == digitToken
}

// isLone reports whether braces around this token alone change nothing.
func isLone(t token) bool {
	return t.kind != symbolToken || among(t.text, `+ - * / = , | ( ) [ ] \{ \} \pm \mp \partial`)
}

// withFractions spells the derivative {d \over dx} with \frac.
func withFractions(tokens []token) (changed []token) {
	overs := map[int]bool{}
	for k, t := range tokens {
		if t.text == "{" && among(tokens[k+1].text, `d \partial`) && (k == 0 || !among(tokens[k-1].text, `^ _ \frac \sqrt`)) {
			for over := k + 1; over < t.mate; over = max(over, tokens[over].mate) + 1 {
				if tokens[over].text == `\over` && among(tokens[over+1].text, `d \partial`) {
					overs[over] = true
					changed = append(changed, token{extent: t.extent, kind: symbolToken, text: `\frac`, gap: t.gap})
					break
				}
			}
		}
		if overs[k] {
			changed = append(changed, token{extent: t.extent, kind: symbolToken, text: "}"})
			t.text = "{"
		}
		changed = append(changed, t)
	}
	return changed
}

// withBareHeads drops the braces of {\sin^2}x and {J_n}(x), which part a function from its argument.
func withBareHeads(tokens []token) (kept []token) {
	closer := -1
	for k, t := range tokens {
		if t.text == "{" && isBracedHead(tokens, k) {
			closer, tokens[k+1].gap = t.mate, t.gap
		} else if k != closer {
			kept = append(kept, t)
		}
	}
	return kept
}

func isBracedHead(tokens []token, open int) bool {
	end, closer := open+2, tokens[open].mate
	for end < closer && among(tokens[end].text, "^ _") {
		end = max(end+1, tokens[end+1].mate) + 1
	}
	if end != closer || closer+1 == len(tokens) {
		return false
	}
	if open > 0 {
		before := min(open-1, tokens[open-1].mate)
		if among(tokens[open-1].text, `^ _ \frac \binom \sqrt \abs `+texAccents) || before > 0 && among(tokens[before-1].text, `\frac \binom \sqrt`) {
			return false
		}
	}
	return tokens[open+1].kind == wordToken || tokens[open+1].kind == letterToken && among(tokens[closer+1].text, "( '")
}

// opensEvaluation reports whether the \left. before these tokens ends in a bar.
func opensEvaluation(tokens []token) bool {
	depth := 0
	for k, t := range tokens {
		depth += bracketDepth(t.text)
		if depth < 0 {
			return t.text == ">|" && k+1 < len(tokens) && among(tokens[k+1].text, "_ ^")
		}
	}
	return false
}

// bracketDepth is 1 for an opening bracket and -1 for a closing one.
func bracketDepth(text string) int {
	switch text {
	case "(", "[", "{", `\{`, "<|", "<.", `\lfloor`, `\lceil`, `\langle`:
		return 1
	case ")", "]", "}", `\}`, ">|", `\rfloor`, `\rceil`, `\rangle`, `\end`:
		return -1
	}
	if strings.HasPrefix(text, `\begin `) {
		return 1
	}
	return 0
}

// pairBrackets sets the mates. An interval may close with the other kind of
// bracket, the brace before cases stays open, and a bar may close nothing.
func pairBrackets(r *reader, tokens []token) []token {
	var open []int
	for k := range tokens {
		t := &tokens[k]
		t.mate = k
		opener := ""
		if len(open) > 0 {
			opener = tokens[open[len(open)-1]].text
		}
		switch depth := bracketDepth(t.text); {
		case t.text == `\rangle` && opener != `\langle`, t.text == `\langle`:
			panic(r.errorAt(t.extent, "angle brackets, as of a mean or a state, are not understood"))
		case t.text == ">|" && !among(opener, "<| <. ["):
			t.text = "|"
		case t.text == `\{` && opensCases(tokens[k+1:]):
			t.text = `\cases`
		case depth > 0:
			open = append(open, k)
		case depth < 0 && (opener == "" || t.text == "}" && opener != "{" && !containsBrace(tokens, open)):
			panic(r.errorAt(t.extent, "this %s closes no bracket", r.quote(t.extent)))
		case depth < 0 && (opener == "{") != (t.text == "}"):
			panic(r.unclosed(tokens[open[len(open)-1]]))
		case depth < 0:
			t.mate, open = open[len(open)-1], open[:len(open)-1]
			tokens[t.mate].mate = k
		}
	}
	if len(open) > 0 {
		panic(r.unclosed(tokens[open[len(open)-1]]))
	}
	return tokens
}

func containsBrace(tokens []token, open []int) bool {
	for _, k := range open {
		if tokens[k].text == "{" {
			return true
		}
	}
	return false
}

// opensCases reports whether a table follows, with no brace after it.
func opensCases(tokens []token) bool {
	depth := 0
	for k, t := range tokens {
		if k == 0 && !strings.HasPrefix(t.text, `\begin `) {
			break
		}
		if t.text == `\end` {
			depth--
		} else if strings.HasPrefix(t.text, `\begin `) {
			depth++
		}
		if depth == 0 {
			return k+1 == len(tokens) || tokens[k+1].text != `\}`
		}
	}
	return false
}

func (r *reader) unclosed(opener token) error {
	return r.errorAt(opener.extent, "this bracket %s is never closed", r.quote(opener.extent))
}
