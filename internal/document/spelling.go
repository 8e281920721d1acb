package document

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/formcheck/formcheck/internal/document/passage"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/notation"
)

// Documents name things in more ways than the reader of one formula can know: by a
// word, by a label as a superscript, by a macro whose file is missing. Each such
// name is handed to the reader as a command of its own.

// spelling is the tokens of a formula, some of which stand in for others.
type spelling struct {
	tokens    []passage.Token
	names     map[string]string // of each command that is a name
	originals map[string]string // the LaTeX that each stands in for

	guess string   // why a step is not called false in this spelling, or ""
	notes []string // what a user must know to follow the reading

	substitution substitution // by which its differentials are read, if they are
}

func (s *spelling) clone() *spelling {
	return &spelling{slices.Clone(s.tokens), maps.Clone(s.names), maps.Clone(s.originals), s.guess, slices.Clone(s.notes), s.substitution}
}

// command returns the one that stands for a name.
func (s *spelling) command(name, original string) string {
	command := `\name` + strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) {
			return r
		}
		return 'A' + r%26
	}, name)
	s.names[command], s.originals[command] = name, original
	return command
}

// replace puts new tokens, in their place, for tokens[from:to].
func (s *spelling) replace(from, to int, texts ...string) {
	made := make([]passage.Token, len(texts))
	for k, text := range texts {
		made[k] = passage.Token{Text: text, Span: s.tokens[min(from, len(s.tokens)-1)].Span, Expanded: true}
	}
	s.tokens = slices.Replace(s.tokens, from, to, made...)
}

// text returns that of a token, or "" past the ends.
func (s *spelling) text(k int) string {
	if k < 0 || k >= len(s.tokens) {
		return ""
	}
	return s.tokens[k].Text
}

// shown returns the place of the nearest token from k on, in that direction, that is no blank.
func (s *spelling) shown(k, direction int) int {
	for s.text(k) == " " || s.text(k) == `\ ` || among(s.text(k), `~ \, \; \! \left \right \big \Big \bigl \bigr \Bigl \Bigr`) {
		k += direction
	}
	return k
}

// spell returns the tokens with all their names as the reader takes them.
func (d *Document) spell(tokens []passage.Token, templates []*template) *spelling {
	s := &spelling{tokens: slices.Clone(tokens), names: map[string]string{}, originals: map[string]string{}}
	for _, t := range templates {
		t.apply(s)
	}
	s.takeUnits()
	hasMatrix := slices.ContainsFunc(tokens, func(t passage.Token) bool { return t.Begins() != "" })
	for k := 0; k < len(s.tokens); k++ {
		s.guess = cmp.Or(s.guess, d.guessAt(s, k))
		switch text := s.text(k); {
		case text == "_" && s.endsPartial(k-1):
			_, end := passage.Group(s.tokens, k+1)
			s.replace(k, end, " ")
			s.guess = "its definitions may not be in the variables that are held constant"
		case text == "_" || text == "^":
			if script, end := passage.Group(s.tokens, k+1); isLabel(script) {
				k = end - 1
			}
		case d.macroNames[text] != unknown:
			s.names[text] = nameFrom(s.tokens[k : k+1])
			if d.macroNames[text] == probable {
				s.guess = "the macro " + text + " is not defined"
			}
		case isWordCommand(text):
			s.takeWord(k)
		case text == "I" && !among(s.text(k+1), "_ [") && !hasMatrix:
			// In a definition of the formula language, I is the imaginary unit.
			s.replace(k, k+1, s.command("I_", "I"))
		}
		if isLetter(s.text(k)) || s.names[s.text(k)] != "" {
			s.takeLabel(k)
		}
	}
	return s
}

func isLetter(text string) bool {
	const greek = `\alpha \beta \gamma \delta \epsilon \varepsilon \zeta \eta \theta \kappa \lambda \mu \nu \xi \rho \sigma \tau \phi \varphi \chi \psi \omega ` +
		`\Gamma \Delta \Theta \Lambda \Xi \Pi \Sigma \Phi \Psi \Omega \ell`
	return len(text) == 1 && unicode.IsLetter(rune(text[0])) || len(text) > 2 && among(text, greek)
}

func isWordCommand(text string) bool {
	return len(text) > len(`\rm`) && among(text, `\text \textrm \mathrm \operatorname \texttt \mathtt \mathsf \textsf \mathit \textit \mbox \textnormal \textsc`)
}

// isLabel reports whether a script is a word or a mark, and no exponent or index.
func isLabel(script []passage.Token) bool {
	text := strings.Trim(canonical(script), "{}")
	if among(text, `+ - \square \bigcirc \perp \parallel \uparrow \downarrow \bullet \sharp \flat < >`) {
		return true
	}
	for _, command := range []string{`\text`, `\mathrm`, `\rm`, `\mbox`, `\textrm`, `\scriptstyle`, `\scriptsize`, `\tiny`, `\mathsf`, `\operatorname`} {
		word := strings.NewReplacer(command, "", `\scriptsize`, "", `\tiny`, "", `\text`, "", "{", "", "}", "").Replace(text)
		if strings.HasPrefix(text, command) && len(word) > 1 && !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLetter(r) }) {
			return true
		}
	}
	return false
}

func isNumbered(script []passage.Token) bool {
	return len(script) == len("(1)") && script[0].Text == "(" && script[2].Text == ")"
}

// endsPartial reports whether the token at k closes a bracket that starts with a partial
// derivative. A subscript there names what is held constant.
func (s *spelling) endsPartial(k int) bool {
	if s.text(k) != ")" {
		return false
	}
	for depth := 0; k >= 0; k-- {
		if s.text(k) == ")" {
			depth++
		} else if s.text(k) == "(" {
			depth--
		}
		if depth == 0 {
			return strings.HasPrefix(strings.TrimPrefix(canonical(s.tokens[k+1:]), `\frac{`), `\partial`)
		}
	}
	return false
}

// takeLabel makes one name of the letter at k and a label that it has as a superscript.
func (s *spelling) takeLabel(k int) {
	next := k + 1
	for s.text(next) == "}" && s.text(k-(next-k)) == "{" && !among(s.text(k-(next-k)-1), `^ _ } \frac \sqrt`) {
		next++ // of an accent or a font
	}
	if s.text(next) == "_" {
		_, next = passage.Group(s.tokens, next+1)
	}
	label, end := passage.Group(s.tokens, next+1)
	// x^{(1)} is the first x, but f^{(1)}(x) a derivative.
	isCounted := isNumbered(label) && s.text(k) != "e" && s.text(s.shown(end, 1)) != "("
	if s.text(next) != "^" || !isLabel(label) && !isCounted || among(s.text(s.shown(k-1, -1)), `\to \rightarrow _ ^`) {
		return
	}
	whole := slices.Concat(s.tokens[k:k+1], s.tokens[next:end])
	name := strings.TrimPrefix(s.text(k), `\`)
	if s.names[s.text(k)] != "" {
		name = s.names[s.text(k)]
	}
	command := s.command(name+"_"+nameFrom(label), "{"+passage.Join(whole)+"}")
	s.replace(next, end)
	s.replace(k, k+1, command)
}

// takeWord makes a name of \mathrm{Area}, unless the reader knows the word.
func (s *spelling) takeWord(k int) {
	inside, end := passage.Group(s.tokens, k+1)
	word := passage.Join(inside)
	if len(word) < 3 || !isName(word) || strings.Contains(word, "_") || strings.HasPrefix(word, "const") {
		return
	}
	if s.text(k) == `\operatorname` && isLetter(s.text(s.shown(end, 1))) {
		return // it acts on that letter, and is no factor
	}
	if _, err := readLaTeX(`\operatorname{`+word+`}(x)`, notation.Options{}); !isUnknownFunction(err) || among(word, "mod") {
		return
	}
	s.replace(k, end, s.command(word, passage.Join(s.tokens[k:end])))
}

// isWord reports whether a name was made of a word.
func (s *spelling) isWord(name string) bool {
	original := strings.ReplaceAll(s.originals[`\name`+name], " ", "")
	return !isUnit(name) && strings.HasSuffix(original, "{"+name+"}")
}

func readLaTeX(text string, o notation.Options) (readings []*notation.Reading, err error) {
	defer contain(func(fault error) { readings, err = nil, fault })
	o.From = notation.LaTeX
	return notation.Read(&syntax.Source{Name: "step", Text: text}, o)
}

// canonical returns the same text for tokens that differ only in spaces and in the size of brackets.
func canonical(tokens []passage.Token) string {
	var kept []string
	for _, t := range tokens {
		if t.IsSpace() || t.Text == `\ ` || among(t.Text, `\left \right \big \Big \bigl \bigr \Bigl \Bigr \, \; \! ~`) {
			continue
		}
		if last := len(kept) - 1; t.Text == "}" && last > 1 && kept[last-1] == "{" && among(kept[last-2], "^ _") {
			kept = append(kept[:last-1], kept[last])
		} else {
			kept = append(kept, t.Text)
		}
	}
	return strings.Join(kept, "")
}

// nameFrom makes a name of the formula language. Tokens that differ get different names.
func nameFrom(tokens []passage.Token) string {
	text := canonical(tokens)
	plain := strings.NewReplacer(`\name`, "", `\mathrm`, "", `\mathbb`, "", `\operatorname`, "", `\textrm`, "", `\text`, "", `\rm`, "", `\scriptsize`, "",
		`\langle`, "mean ", `\rangle`, "", "+", " plus ", "-", " minus ").Replace(text)
	words := strings.FieldsFunc(plain, func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	const mostWords = 5
	name := strings.Join(words[:min(len(words), mostWords)], "_")
	if name == "" || !unicode.IsLetter(rune(name[0])) {
		name = "x" + name
	}
	// With one pair of brackets and no operator, the words say it all.
	if len(words) <= mostWords && !strings.ContainsAny(plain, "^_/*|,;=<>'!") && strings.Count(plain, "(")+strings.Count(plain, "[")+strings.Count(plain, "{") <= 1 && isASCII(plain) {
		return name
	}
	hash := fnv.New32a()
	hash.Write([]byte(text))
	return fmt.Sprintf("%s_%05x", name, hash.Sum32()>>12)
}

// standing is what is known of a macro that the document uses and does not define.
type standing int

const (
	unknown  standing = iota
	probable          // it stands where only a number can
	certain           // and it is also spoken of alone, or given a value
)

// findMacroNames looks at how the undefined macros are used. One that ever takes an
// argument is no name.
func (d *Document) findMacroNames() {
	uses, refused := map[string]standing{}, map[string]bool{}
	for _, p := range d.passages {
		s := &spelling{tokens: p.Tokens}
		for k, t := range p.Tokens {
			if !t.IsCommand() || !isName(t.Text[1:]) {
				continue
			}
			before, after := s.shown(k-1, -1), s.shown(k+1, 1)
			isScript := among(s.text(before), "^ _") || s.text(before) == "{" && among(s.text(before-1), "^ _") && s.text(after) == "}"
			switch {
			case s.text(k+1) == "{" || s.text(k+1) == "[":
				refused[t.Text] = true
			case isScript:
			case before < 0 && among(s.text(after), `= \equiv`):
				uses[t.Text] = certain
			case among(s.text(after), "} ) ^ / + - ="):
				uses[t.Text] = max(uses[t.Text], probable)
			}
		}
	}
	d.macroNames = map[string]standing{}
	for command, use := range uses {
		_, err := readLaTeX("x + "+command, notation.Options{})
		const symbols = `\dagger \top \perp \bot \square \bullet \cdots \vdots \ddots \ldots \dots \emptyset \varnothing \aleph \triangle \angle \Pr \degree \mid \bf \rm`
		if !refused[command] && err != nil && strings.Contains(err.Error(), "the command "+command) && !among(command, symbols) {
			d.macroNames[command] = use
		}
	}
}
