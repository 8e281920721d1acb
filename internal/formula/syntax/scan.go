package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/formcheck/formcheck/internal/limit"
)

type tokenKind int

const (
	endToken tokenKind = iota
	nameToken
	numberToken
	superscriptToken
	stringToken
	symbolToken
)

type token struct {
	Span
	kind     tokenKind
	text     string // in the language's own spelling
	newLine  bool   // first on its line
	indented bool
}

// symbols has each longer spelling before its prefixes.
var symbols = []string{
	"**", "..", "==", "!=", "<=", ">=", "~=", "->", "+", "-", "*", "/", "^", `\`, "(", ")", "[", "]", "{", "}", ",", "=", "<", ">", ".", "!",
}

type scanner struct {
	source *Source
	offset int
	tokens []token

	warnings []*Error
}

func scan(source *Source) (tokens []token, warnings []*Error) {
	if int64(len(source.Text)) > limit.Size.Max {
		panic(&Error{Span{source, 0, 0}, limit.Size.Exceeded("the text")})
	}
	const bytesPerToken = 3 // in a typical file
	s := &scanner{source: source, tokens: make([]token, 0, len(source.Text)/bytesPerToken+1)}
	for {
		gap := s.skipBlank()
		first := len(s.tokens)
		if s.offset == len(source.Text) {
			end := 0
			if first > 0 {
				end = s.tokens[first-1].End
			}
			return append(s.tokens, token{Span: Span{source, end, end}, newLine: true}), s.warnings
		}
		s.scanToken()
		if lineEnd := strings.LastIndexByte(gap, '\n'); lineEnd >= 0 || first == 0 {
			s.tokens[first].newLine, s.tokens[first].indented = true, lineEnd < len(gap)-1
		}
	}
}

func (s *scanner) rest() string { return s.source.Text[s.offset:] }

// take moves past the characters that satisfy accept, and returns them.
func (s *scanner) take(accept func(rune) bool) string {
	rest := s.rest()
	taken := rest[:len(rest)-len(strings.TrimLeftFunc(rest, accept))]
	s.offset += len(taken)
	return taken
}

func (s *scanner) skipBlank() string {
	start := s.offset
	for {
		s.take(func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' })
		if !strings.HasPrefix(s.rest(), "#") {
			return s.source.Text[start:s.offset]
		}
		s.take(func(r rune) bool { return r != '\n' })
	}
}

func (s *scanner) emit(kind tokenKind, start int, text string) {
	s.tokens = append(s.tokens, token{Span: Span{s.source, start, s.offset}, kind: kind, text: text})
}

func (s *scanner) scanToken() {
	start, rest := s.offset, s.rest()
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case isDigit(r) || r == '.' && len(rest) > 1 && isDigit(rune(rest[1])):
		s.emit(numberToken, start, s.number())
	case isLetter(r) || greekNames[r] != "":
		s.emit(nameToken, start, s.name())
	case r == '"' || r == '“':
		s.offset += size
		text := s.take(func(c rune) bool { return c != '"' && (r == '"' || c != '”') })
		_, size := utf8.DecodeRuneInString(s.rest())
		if size == 0 {
			panic(Span{s.source, start, start + 1}.Errorf("this quotation mark is never closed"))
		}
		s.offset += size
		s.emit(stringToken, start, strings.Join(strings.FieldsFunc(text, isBlankOrControl), " "))
	case superscripts[r] != 0:
		exponent := strings.Map(func(r rune) rune { return superscripts[r] }, s.take(func(r rune) bool { return superscripts[r] != 0 }))
		if strings.LastIndexByte(exponent, '-') > 0 || exponent == "-" {
			panic(Span{s.source, start, s.offset}.Errorf("a superscript is a whole number: write any other exponent as ^(…)"))
		}
		s.emit(superscriptToken, start, exponent)
	case r == '∞':
		s.offset += size
		s.emit(nameToken, start, Inf)
	case strings.HasPrefix(rest, "!=="):
		s.offset += size
		s.emit(symbolToken, start, "!")
	case pastedSymbols[r] != "":
		s.offset += size
		s.emit(symbolToken, start, pastedSymbols[r])
	default:
		for _, symbol := range symbols {
			if strings.HasPrefix(rest, symbol) {
				s.offset += len(symbol)
				s.emit(symbolToken, start, strings.Replace(symbol, "**", "^", 1))
				return
			}
		}
		panic(Span{s.source, start, start + size}.Errorf("unexpected character %q%s", r, characterHints[r]))
	}
}

func (s *scanner) number() string {
	text := s.take(isDigit)
	if rest := s.rest(); strings.HasPrefix(rest, ".") && !strings.HasPrefix(rest, "..") {
		s.offset++
		text += "." + s.take(isDigit)
	}
	for _, marker := range []string{"e", "E", "*^"} {
		for _, sign := range []string{"", "+", "-", "−"} {
			if rest, ok := strings.CutPrefix(s.rest(), marker+sign); ok && rest != "" && isDigit(rune(rest[0])) {
				s.offset += len(marker + sign)
				return text + "e" + strings.Replace(sign, "−", "-", 1) + s.take(isDigit)
			}
		}
	}
	exponent := fortranExponent(s.rest())
	if exponent == "" {
		return text
	}
	literal := Span{s.source, s.offset - len(text), s.offset + len(exponent)}
	doubt := literal.Errorf("this may be a power of ten or a product: write %[1]se%[3]s or %[1]s*%[2]s", text, exponent, exponent[1:])
	if strings.Contains(text, ".") {
		panic(doubt)
	}
	// Without a point, 2d1 is a common way to write twice the variable d1.
	s.warnings = append(s.warnings, literal.Errorf("%s is read as %s*%s; for a power of ten write %[2]se%[4]s", literal.Written(), text, exponent, exponent[1:]))
	return text
}

// fortranExponent returns the d-3 with which text starts, or "".
func fortranExponent(text string) string {
	for _, marker := range []string{"d", "d+", "d-", "D", "D+", "D-"} {
		if rest, ok := strings.CutPrefix(text, marker); ok && rest != "" && isDigit(rune(rest[0])) {
			return text[:len(text)-len(strings.TrimLeftFunc(rest, isDigit))]
		}
	}
	return ""
}

// name reads a name. A Greek letter stands alone but for a subscript, so that
// 2πi and iπ are products.
func (s *scanner) name() string {
	var name strings.Builder
	for {
		r, size := utf8.DecodeRuneInString(s.rest())
		if greek := greekNames[r]; greek != "" {
			s.offset += size
			name.WriteString(greek + s.take(isDigit))
		} else {
			name.WriteString(s.take(func(r rune) bool { return isLetter(r) || isDigit(r) }))
		}
		underscores := s.take(func(r rune) bool { return r == '_' })
		if underscores == "" {
			return name.String()
		}
		name.WriteString(underscores)
	}
}

func isDigit(r rune) bool          { return '0' <= r && r <= '9' }
func isLetter(r rune) bool         { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }
func isBlankOrControl(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }
