package typeset

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// maxSymbol bounds the length of a symbol's TeX and of a part of a name.
const maxSymbol = 200

var greek = map[string]rune{
	"alpha": 'α', "beta": 'β', "gamma": 'γ', "delta": 'δ', "epsilon": 'ϵ', "varepsilon": 'ε', "zeta": 'ζ', "eta": 'η',
	"theta": 'θ', "vartheta": 'ϑ', "iota": 'ι', "kappa": 'κ', "varkappa": 'ϰ', "lambda": 'λ', "mu": 'μ', "nu": 'ν', "xi": 'ξ',
	"pi": 'π', "rho": 'ρ', "varrho": 'ϱ', "sigma": 'σ', "tau": 'τ', "upsilon": 'υ', "phi": 'ϕ', "varphi": 'φ', "chi": 'χ',
	"psi": 'ψ', "omega": 'ω', "Gamma": 'Γ', "Delta": 'Δ', "Theta": 'Θ', "Lambda": 'Λ', "Xi": 'Ξ', "Pi": 'Π',
	"Sigma": 'Σ', "Upsilon": 'Υ', "Phi": 'Φ', "Psi": 'Ψ', "Omega": 'Ω',
}

var (
	accents = map[string]string{"tilde": "˜", "hat": "ˆ", "breve": "˘", "check": "ˇ", "bar": "¯", "dot": "˙"}
	fonts   = map[string]font{"mathrm": roman, "operatorname": roman, "mathbf": bold, "boldsymbol": boldItalic, "mathcal": calligraphic, "mathsf": sansSerif}
	// signs are the further tokens that a symbol may hold.
	signs = map[string]string{
		"+": "+", "-": "−", "*": "∗", "/": "/", "|": "|", "!": "!", ".": ".", ":": ":", "=": "=", "<": "<", ">": ">",
		"[": "[", "]": "]", `\pm`: "±", `\prime`: "′", `\langle`: "⟨", `\rangle`: "⟩", `\dagger`: "†", `\sum`: "∑",
		`\infty`: "∞", `\partial`: "∂", `\wp`: "℘", `\mid`: "|",
	}
)

// IsGreek reports whether name is a Greek letter, or the name of one.
func IsGreek(name string) bool { return greekOf(name) != 0 }

func greekOf(name string) rune {
	if first, _ := utf8.DecodeRuneInString(name); first > unicode.MaxASCII {
		name = strings.TrimPrefix(Spelling(name), `\`)
	}
	return greek[name]
}

// fromName sets a name by its spelling: eta_plus2 as η with "plus2" below, x1 as
// x with 1 below, and q_prime as q′.
func fromName(name string) *box {
	parts := strings.FieldsFunc(name, func(r rune) bool { return r == '_' })
	if len(parts) == 0 {
		return word(name)
	}
	base, below := parts[0], parts[1:]
	if stem := strings.TrimRight(base, "0123456789"); stem != base && stem != "" {
		base, below = stem, slices.Insert(below, 0, base[len(stem):])
	}
	b := spelled(base)
	var subscripts []*box
	for _, part := range below {
		switch {
		case part == "prime":
			b = scripts(b, nil, sign("′"))
		case accents[part] != "" && b.kind == letterBox:
			b = accent(accents[part], b)
		default:
			subscripts = append(subscripts, spelled(part))
		}
	}
	if subscripts == nil {
		return b
	}
	return scripts(b, separated(subscripts, comma(",")), nil)
}

func spelled(part string) *box {
	switch {
	case IsGreek(part):
		return greekLetter(greekOf(part), italic)
	case part == "+" || part == "−":
		return sign(part)
	case strings.Trim(part, "0123456789") == "":
		return literal(part)
	case len(part) == 1:
		return letter(rune(part[0]), italic)
	case len(part) > maxSymbol:
		return row(word(part[:maxSymbol]), sign("…"))
	}
	return word(part)
}

// greekLetter follows TeX, in which capitals are upright and only \boldsymbol
// changes the font.
func greekLetter(r rune, f font) *box {
	switch upper := unicode.IsUpper(r); {
	case upper && (f == bold || f == boldItalic):
		return letter(r, bold)
	case upper:
		return letter(r, roman)
	case f == boldItalic:
		return letter(r, f)
	}
	return letter(r, italic)
}

// texReader sets the TeX of a symbol, with arguments in the places of #1 to #9.
type texReader struct {
	*layout
	tokens     []string
	next       int
	args       []syntax.Expr
	font       font
	isStandard bool // it is the symbol of a standard function
	failed     bool
}

// fromTeX reports false if tex is empty, or is not within the part of TeX that
// docs/reports.md describes.
func (l *layout) fromTeX(tex string, args []syntax.Expr, isStandard bool) (*box, bool) {
	if len(tex) > maxSymbol {
		return nil, false
	}
	r := &texReader{layout: l, tokens: texTokens(tex), args: args, isStandard: isStandard}
	if r.tokens == nil {
		return nil, false
	}
	l.budget -= len(r.tokens) / 8
	return r.group(""), !r.failed
}

func texTokens(tex string) []string {
	var tokens []string
	for tex != "" {
		size := 1
		if len(tex) > 1 && (tex[0] == '\\' || tex[0] == '#') {
			size = 2
			for tex[0] == '\\' && isLetter(tex[1]) && size < len(tex) && isLetter(tex[size]) {
				size++
			}
		}
		if tex[0] != ' ' {
			tokens = append(tokens, tex[:size])
		}
		tex = tex[size:]
	}
	return tokens
}

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

func (r *texReader) token(k int) string {
	if k < 0 || k >= len(r.tokens) {
		return ""
	}
	return r.tokens[k]
}

func (r *texReader) take() string {
	r.next++
	return r.token(r.next - 1)
}

// group reads up to and past the closer, which is "" for the end of the text.
func (r *texReader) group(closer string) *box {
	var items []*box
	for r.token(r.next) != closer && !r.failed {
		item := r.scripted()
		if last := len(items) - 1; last >= 0 && isUpright(items[last]) && isUpright(item) {
			items[last] = word(items[last].text + item.text)
		} else {
			items = append(items, item)
		}
	}
	r.next++
	if len(items) == 1 {
		return items[0]
	}
	return loose(levelOf(items), items...)
}

func isUpright(b *box) bool {
	return b.kind == wordBox || b.kind == letterBox && b.font == roman && isLetter(b.text[0])
}

// levelOf judges how tightly the items of a symbol hold together.
func levelOf(items []*box) syntax.Precedence {
	level, depth, factors := syntax.AtomLevel, 0, 0
	for k, item := range items {
		text := item.first().text
		switch {
		case text == "⟨":
			depth, factors = depth+1, factors+1
		case text == "⟩":
			depth--
		case depth > 0:
		case item.isAccentedSign() || item.kind == signBox && strings.Contains("+−±/", text):
			return syntax.SumLevel
		case item.isPrescript():
		case item.kind != fenceBox || k == 0 || items[k-1].kind == numberBox:
			factors++
		}
	}
	if factors > 1 {
		level = syntax.ProductLevel
	}
	return level
}

// isPrescript reports whether b is a script without a base, as in ₂F₁.
func (b *box) isPrescript() bool {
	return b.kind == scriptsBox && b.parts[0].kind == rowBox && len(b.parts[0].parts) == 0
}

// scripted reads an item with its scripts.
func (r *texReader) scripted() *box {
	b := r.item()
	for !r.failed {
		switch r.token(r.next) {
		case "'":
			r.next++
			b = scripts(b, nil, sign("′"))
		case "_":
			r.next++
			b = scripts(b, r.small(r.item), nil)
		case "^":
			r.next++
			b = scripts(b, nil, r.small(r.item))
		default:
			return b
		}
	}
	return b
}

func (r *texReader) item() *box {
	token := r.take()
	command, isCommand := strings.CutPrefix(token, `\`)
	f, isFont := fonts[command]
	switch {
	case token == "{":
		return r.group("}")
	case token == "(":
		return parens(r.group(")"))
	case token == "," || token == ";":
		return comma(token)
	case token == `\frac`:
		return fraction(fractionBox, r.item(), r.item())
	case token == `\binom`:
		return parens(fraction(binomialBox, r.item(), r.item()))
	case token == `\sqrt`:
		return r.root("", r.item())
	case token == `\,`:
		return space(thinSpace)
	case signs[token] != "":
		return sign(signs[token])
	case isCommand && greek[command] != 0:
		return greekLetter(greek[command], r.font)
	case isCommand && accents[command] != "":
		return accent(accents[command], r.item())
	case isCommand && isFont:
		defer func(outer font) { r.font = outer }(r.font)
		r.font = f
		return r.item()
	case len(token) == 2 && token[0] == '#' && '1' <= token[1] && int(token[1]-'0') <= min(9, len(r.args)):
		return r.argument(r.args[token[1]-'1'])
	case len(token) == 1 && isLetter(token[0]):
		if r.font == calligraphic && token[0] >= 'a' {
			return letter(rune(token[0]), italic)
		}
		return letter(rune(token[0]), r.font)
	case len(token) == 1 && '0' <= token[0] && token[0] <= '9':
		if r.font == bold || r.font == boldItalic {
			return letter(rune(token[0]), bold)
		}
		return number(token)
	}
	r.failed = true
	return row()
}

// argument sets the argument whose place was just read, in brackets unless its
// neighbours delimit it.
func (r *texReader) argument(e syntax.Expr) *box {
	before, after := r.token(r.next-2), r.token(r.next)
	switch list, isList := plain[*syntax.List](r.layout, e); {
	case isList && r.isStandard && (before == ";" || after == ";"):
		// Semicolons part the lists of parameters, as in F(a, b; c; z).
		if len(list.Items) == 0 {
			return sign("−")
		}
		return commas(r.each(list.Items))
	case before == "_" || before == "^":
	case after == "_" || after == "^" || after == "'":
		return r.at(syntax.AtomLevel, e)
	case !strings.Contains("{([,;|", before) || !strings.Contains("})],;|", after):
		// In a row of its own, a bracket is a factor and not a list of arguments.
		factor := r.at(syntax.ProductLevel, e)
		return composite(rowBox, "", factor.width, factor)
	}
	return r.expr(e)
}
