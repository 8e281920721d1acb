package notation

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/formcheck/formcheck/internal/limit"
)

// codeScanner cuts a line of a program, or everyday text, into tokens.
type codeScanner struct {
	*reader
	dialect
	pairs  []string
	offset int
	gap    gap
	tokens []token
}

func scanCode(r *reader, d dialect) []token {
	s := &codeScanner{reader: r, dialect: d, pairs: strings.Fields(d.operators + " " + sharedOperators)}
	for s.offset < len(r.source.Text) {
		s.next()
		if int64(len(s.tokens)) > limit.Symbols.Max {
			panic(limit.Symbols)
		}
	}
	end := len(strings.TrimRightFunc(r.source.Text, unicode.IsSpace))
	return append(s.tokens, token{extent: extent{end, end}})
}

func (s *codeScanner) emit(kind tokenKind, size int, text string) {
	s.tokens = append(s.tokens, token{extent: extent{s.offset, s.offset + size}, kind: kind, text: text, gap: s.gap})
	s.offset, s.gap = s.offset+size, noGap
}

var (
	// The point of 2.*x belongs to either, that of 1..n and of 1.eq.n to neither.
	codeNumber   = pattern(`^(\d+(?:_\d{3})*\.?\d*|\.\d+)((?:[eEdD]|\*\^)[-+]?\d+)?`)
	numberSuffix = pattern("^(_[A-Za-z0-9]+|[fFlLuU]+\\b|`+[\\d.]*)")
	skipped      = pattern(`^(?s:/\*.*?\*/|\(\*.*?\*\)|(\\|\.\.\.|&)[ \t]*\r?\n\s*&?)`)
	quoted       = pattern(`^("[^"]*"|'[^']*')`)
	namedLetter  = pattern(`^\\\[([A-Za-z]+)\]`)
)

func (s *codeScanner) next() {
	rest := s.source.Text[s.offset:]
	c, size := utf8.DecodeRuneInString(rest)
	spelling, operator := operatorAt(rest, s.pairs)
	switch {
	case c == '\n':
		s.offset, s.gap = s.offset+size, rowGap
	case unicode.IsSpace(c) || unicode.Is(unicode.Cf, c):
		s.offset, s.gap = s.offset+size, max(s.gap, blankGap)
	case strings.ContainsRune(`/(\.&`, c) && skipped().MatchString(rest):
		s.offset, s.gap = s.offset+len(skipped().FindString(rest)), blankGap
	case s.comment != "" && strings.HasPrefix(rest, s.comment):
		line, _, _ := strings.Cut(rest, "\n")
		s.offset += len(line)
	case isDigit(c) || c == '.' && len(rest) > 1 && isDigit(rune(rest[1])):
		s.number(rest)
	case isLetter(c) || c == '_' || c == '%' && s.products == everydayProducts && leadingLetters(rest[1:]) != "" || greekName(c) != "":
		s.name(rest)
	case c == '\\' && namedLetter().MatchString(rest):
		s.namedLetter(namedLetter().FindStringSubmatch(rest))
	case (c == '"' || c == '\'' && s.from == Python) && quoted().MatchString(rest):
		s.text(quoted().FindString(rest))
	case c == '∞':
		s.emit(wordToken, size, "inf")
	case superscriptDigit(c) != "":
		s.superscript(rest)
	case spelling != "" && !(spelling == "/." && len(rest) > 2 && isDigit(rune(rest[2]))):
		s.emit(symbolToken, len(spelling), operator)
	case c == '^' && (s.from == C || s.Options.From == Python):
		panic(s.errorAt(extent{s.offset, s.offset + size}, "^ is no power in this notation, but an exclusive or: write %s", map[Notation]string{C: "pow(x, y)", Python: "x**y"}[s.from]))
	default:
		s.emit(symbolToken, size, string(c))
	}
}

func (s *codeScanner) number(rest string) {
	parts := codeNumber().FindStringSubmatch(rest)
	digits, exponent := parts[1], parts[2]
	if after := rest[len(digits):]; strings.HasSuffix(digits, ".") {
		if spelling, _ := operatorAt("."+after, s.pairs); spelling != "" && exponent == "" {
			digits = digits[:len(digits)-1]
		}
	}
	marker := strings.TrimRight(exponent, "+-0123456789")
	if strings.EqualFold(marker, "d") && s.from != Fortran && s.from != MATLAB {
		exponent = ""
	}
	size := len(digits) + len(exponent)
	if s.truncates || s.squareCalls {
		size += len(numberSuffix().FindString(rest[size:]))
	}
	text := strings.ReplaceAll(digits, "_", "")
	if exponent != "" {
		text += "e" + strings.TrimPrefix(exponent[len(marker):], "+")
	}
	s.emit(digitToken, size, text)
}

// greekName returns that of a Greek letter, or "".
func greekName(c rune) string {
	name := strings.TrimPrefix(texAliases()[string(c)], `\`)
	if c == 'ℯ' {
		return "MathE"
	} else if c < utf8.RuneSelf || !among(name, greekLetters) {
		return ""
	}
	return name
}

// name reads one. A Greek letter stands alone but for what is below it, so that 2πi is a product.
func (s *codeScanner) name(rest string) {
	c, size := utf8.DecodeRuneInString(rest)
	name, isGreek := greekName(c), true
	if name == "" {
		name, isGreek = strings.Replace(string(c), "%", "Math", 1), false
	}
	for _, c := range rest[size:] {
		switch {
		case '₀' <= c && c <= '₉':
			if !isDigit(rune(name[len(name)-1])) {
				name += "_"
			}
			name += string('0' + c - '₀')
		case isDigit(c) || c == '_' || isLetter(c) && !isGreek:
			name, isGreek = name+string(c), isGreek && c != '_'
		case greekName(c) != "" && strings.HasSuffix(name, "_"):
			name += greekName(c)
		default:
			s.emitName(size, name)
			return
		}
		size += utf8.RuneLen(c)
	}
	s.emitName(size, name)
}

func (s *codeScanner) emitName(size int, name string) {
	if s.ignoresCase && !s.isDeclared(name) {
		for _, declared := range append([]string{strings.ToLower(name)}, s.Variables...) {
			if strings.EqualFold(declared, name) {
				name = declared
			}
		}
	}
	if name[0] == '_' {
		name = "u" + name
	}
	switch isKeyword := among(name, "and or not in if else for"); {
	case isKeyword && !s.squareCalls:
		s.emit(symbolToken, size, name)
	case isKeyword || among(name, "with subset beyond"):
		s.emit(wordToken, size, name+"_") // the formula language has a use for that word
	default:
		s.emit(wordToken, size, name)
	}
}

// namedLetter reads Mathematica's \[Alpha].
func (s *codeScanner) namedLetter(parts []string) {
	name := strings.ToLower(strings.TrimPrefix(parts[1], "Curly"))
	if capital, ok := strings.CutPrefix(parts[1], "Capital"); ok {
		name = capital
	}
	usual := map[string]string{"pi": "Pi", "infinity": "Infinity", "exponentiale": "E", "imaginaryi": "I", "degree": "Degree"}[name]
	switch {
	case name == "element":
		s.emit(symbolToken, len(parts[0]), "in")
	case usual != "":
		s.emit(wordToken, len(parts[0]), usual)
	case among(name, greekLetters):
		s.emit(wordToken, len(parts[0]), name)
	default:
		panic(s.errorAt(extent{s.offset, s.offset + len(parts[0])}, "the symbol %s is not understood", parts[0]))
	}
}

// text reads a string. One that holds a number is that, as in mpf("0.1"), and any other is an option.
func (s *codeScanner) text(literal string) {
	inside := literal[1 : len(literal)-1]
	if number := strings.TrimPrefix(inside, "-"); number != "" && codeNumber().FindString(number) == number && !strings.ContainsAny(number, "dD*_") {
		if number != inside {
			s.emit(symbolToken, 0, "-")
		}
		s.emit(digitToken, len(literal), strings.ToLower(number))
		return
	}
	option := ""
	for _, c := range inside {
		option += nameOfSymbol(string(c))
	}
	s.emit(stringToken, len(literal), option)
}

// superscript reads x² as x^(2).
func (s *codeScanner) superscript(rest string) {
	s.emit(symbolToken, 0, "^")
	s.emit(symbolToken, 0, "(")
	digits, size := "", 0
	for _, c := range rest {
		if digit := superscriptDigit(c); digit == "-" && size == 0 && digits == "" {
			s.emit(symbolToken, utf8.RuneLen(c), "-")
		} else if digit != "" && digit != "-" {
			digits, size = digits+digit, size+utf8.RuneLen(c)
		} else {
			break
		}
	}
	if digits != "" {
		s.emit(digitToken, size, digits)
	}
	s.emit(symbolToken, 0, ")")
}
