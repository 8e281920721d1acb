package typeset

import (
	"fmt"
	"slices"
	"strings"
)

// texSigns spells each character that is not its own TeX.
var texSigns = map[string]string{
	"−": "-", "∗": "*", "≔": ":=", "{": `\lbrace`, "}": `\rbrace`, "⟨": `\langle`, "⟩": `\rangle`, "⌊": `\lfloor`, "⌋": `\rfloor`,
	"≠": `\ne`, "≤": `\le`, "≥": `\ge`, "∈": `\in`, "∉": `\notin`, "⊆": `\subseteq`, "→": `\to`, "∖": `\setminus`,
	"×": `\times`, "⋅": `\cdot`, "⊔": `\sqcup`, "⊗": `\otimes`, "±": `\pm`, "′": `\prime`, "†": `\dagger`, "…": `\ldots`,
	"∫": `\int`, "∂": `\partial`, "∞": `\infty`, "≈": `\approx`, "lim": `\lim`, "⌈": `\lceil`, "⌉": `\rceil`, "℘": `\wp`,
	"∅": `\varnothing`, "∑": `\sum`, "∏": `\prod`, "‾": `\overline`, "[": `\lbrack`, "]": `\rbrack`,
}

var texFonts = map[font]string{
	roman: `\mathrm`, bold: `\mathbf`, boldItalic: `\boldsymbol`, calligraphic: `\mathcal`, sansSerif: `\mathsf`, blackboard: `\mathbb`,
}

// LaTeX returns the formula for math mode, in ASCII. It needs amsmath and
// amssymb, and keeps to what GitHub's MathJax knows. A marked part is boxed.
func (f Formula) LaTeX() string {
	var w texWriter
	if len(f.lines) == 1 {
		w.box(row(f.lines[0]...))
		return strings.TrimSpace(w.String())
	}
	w.put(`\begin{aligned}`, "\n")
	for k, l := range f.lines {
		if k > 0 {
			w.put(` \\`, "\n", `&\qquad{}`)
		} else {
			w.put("&")
		}
		w.box(row(l...))
	}
	w.put("\n", `\end{aligned}`)
	return w.String()
}

type texWriter struct {
	strings.Builder
	inScript     bool
	afterCommand bool
}

// put writes tokens, with a space where a letter would run into a command.
func (w *texWriter) put(tokens ...string) {
	for _, token := range tokens {
		if w.afterCommand && isLetter(token[0]) {
			w.WriteByte(' ')
		}
		w.WriteString(token)
		w.afterCommand = strings.Contains(token, `\`) && isLetter(token[len(token)-1])
	}
}

func (w *texWriter) group(before string, b *box) {
	w.put(before + "{")
	w.box(b)
	w.put("}")
}

func (w *texWriter) scripts(sub, sup *box) {
	defer func(outer bool) { w.inScript = outer }(w.inScript)
	w.inScript = true
	if sub != nil {
		w.group("_", sub)
	}
	if sup != nil {
		w.group("^", sup)
	}
}

// Spelling returns the TeX of a Greek letter or a sign, for math mode, and any
// other text unchanged.
func Spelling(text string) string {
	if tex := texSigns[text]; tex != "" {
		return tex
	}
	for name, r := range greek {
		if string(r) == text {
			return `\` + name
		}
	}
	for name, accent := range accents {
		if accent == text {
			return `\` + name
		}
	}
	return text
}

func (w *texWriter) box(b *box) {
	switch b.kind {
	case letterBox:
		w.letter(b)
	case numberBox, commaBox:
		w.put(b.text)
	case wordBox:
		if text := strings.ReplaceAll(b.text, "_", "-"); strings.ContainsAny(text, " -") {
			w.put(`\text{` + text + "}")
		} else {
			w.put(`\mathrm{` + text + "}")
		}
	case signBox:
		if b.text == "∑" {
			w.put(`{\textstyle\sum}`)
		} else {
			w.put(Spelling(b.text))
		}
	case binaryBox, relationBox:
		w.put(" ", Spelling(b.text), " ")
	case largeBox:
		w.put(Spelling(b.text), `\limits`)
		w.scripts(b.parts[0], b.parts[1])
	case integralBox:
		w.put(Spelling(b.text))
		w.scripts(b.parts[0], b.parts[1])
	case spaceBox:
		if b.width > thinSpace {
			w.put(`\quad`)
		} else if !w.inScript {
			w.put(`\,`)
		}
	case rowBox:
		for _, part := range b.parts {
			w.box(part)
		}
	case fractionBox:
		w.group(`\frac`, b.parts[0])
		w.group("", b.parts[1])
	case binomialBox:
		w.group(`\genfrac{}{}{0pt}{}`, b.parts[0])
		w.group("", b.parts[1])
	case rootBox:
		if b.text == "" {
			w.group(`\sqrt`, b.parts[0])
		} else {
			w.group(`\sqrt[`+b.text+"]", b.parts[0])
		}
	case scriptsBox:
		if base := b.parts[0]; base.kind == rowBox || base.kind == signBox {
			w.group("", base)
		} else {
			w.box(base)
		}
		w.scripts(b.parts[1], b.parts[2])
	case accentBox:
		w.group(Spelling(b.text), b.parts[0])
	case fenceBox:
		w.fence(b)
	case delimiterBox:
		w.put(map[bool]string{false: `\big`, true: `\Bigg`}[b.tall], Spelling(b.text))
	case tableBox:
		w.table(b)
	case markBox:
		w.put(`\boxed{`)
		if w.inScript {
			w.put(`\scriptstyle`)
		}
		w.box(b.parts[0])
		w.put("}")
	}
}

func (w *texWriter) letter(b *box) {
	tex := Spelling(b.text)
	if b.font == italic || b.font == roman && tex != b.text {
		w.put(tex)
	} else {
		w.put(texFonts[b.font] + "{" + tex + "}")
	}
}

func (w *texWriter) fence(b *box) {
	left, right := b.delimiters()
	switch {
	case b.tall || left == "." || right == ".":
		w.put(`\left`, Spelling(left))
		w.box(b.parts[0])
		w.put(`\right`, Spelling(right))
	case left == "|":
		w.group(`\lvert`, b.parts[0])
		w.put(`\rvert`)
	default:
		w.put(Spelling(left))
		w.box(b.parts[0])
		w.put(Spelling(right))
	}
}

func (w *texWriter) table(b *box) {
	columns := len(slices.MaxFunc(b.parts, func(x, y *box) int { return len(x.parts) - len(y.parts) }).parts)
	begin, end := fmt.Sprintf(`\begin{array}{%s}`, strings.Repeat(b.text, max(1, columns))), `\end{array}`
	if b.text == "limits" {
		begin, end = `\substack{`, "}"
	}
	w.put(begin)
	for k, cells := range b.parts {
		if k > 0 {
			w.put(` \\ `)
		}
		for column, cell := range cells.parts {
			if column > 0 {
				w.put(" & ")
			}
			if cell.tall && !w.inScript {
				w.put(`\displaystyle`)
			}
			w.box(cell)
		}
	}
	w.put(end)
}
