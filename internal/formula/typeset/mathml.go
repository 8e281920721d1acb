package typeset

import (
	"fmt"
	"html"
	"strings"
	"unicode"
)

// MathML returns the formula as HTML: a span of class "line" for each line, and
// in it a math element for each piece, since browsers break no line within one.
// A marked part is an mrow of class "mark". It keeps to MathML Core.
func (f Formula) MathML() string {
	var w mathWriter
	for _, l := range f.lines {
		w.WriteString(`<span class="line">`)
		for _, piece := range joinNarrow(l) {
			w.WriteString(`<math displaystyle="true">`)
			w.inline(piece)
			w.WriteString("</math>")
		}
		w.WriteString("</span>")
	}
	return w.String()
}

// narrowPiece is the width, in ems, below which pieces are not worth parting.
const narrowPiece = 9

func joinNarrow(l line) line {
	joined := line{l[0]}
	for _, piece := range l[1:] {
		if last := &joined[len(joined)-1]; (*last).width+piece.width < narrowPiece {
			*last = row(*last, piece)
		} else {
			joined = append(joined, piece)
		}
	}
	return joined
}

type mathWriter struct {
	strings.Builder
	inScript bool
}

func (w *mathWriter) token(tag, attributes, text string) {
	fmt.Fprintf(w, "<%s%s>%s</%[1]s>", tag, attributes, html.EscapeString(text))
}

func (w *mathWriter) element(tag, attributes string, content func()) {
	w.WriteString("<" + tag + attributes + ">")
	content()
	w.WriteString("</" + tag + ">")
}

// inline writes b where several elements may stand for it.
func (w *mathWriter) inline(b *box) {
	if b.kind != rowBox {
		w.box(b)
		return
	}
	for _, part := range b.parts {
		w.inline(part)
	}
}

const tight = ` lspace="0" rspace="0"`

// box writes b as one element.
func (w *mathWriter) box(b *box) {
	parts := func() {
		for _, part := range b.parts {
			w.box(part)
		}
	}
	switch b.kind {
	case letterBox:
		if b.font == roman {
			w.token("mi", ` mathvariant="normal"`, b.text)
		} else {
			w.token("mi", "", string(styled([]rune(b.text)[0], b.font)))
		}
	case numberBox:
		w.token("mn", "", b.text)
	case wordBox:
		w.token("mtext", "", strings.NewReplacer(" ", "\u00a0", "_", "-").Replace(b.text))
	case signBox:
		w.sign(b.text)
	case binaryBox, relationBox, commaBox:
		if w.inScript {
			w.token("mo", tight, b.text)
		} else {
			// A sign at the start of a piece would be taken for a prefix.
			w.token("mo", ` form="infix"`, b.text)
		}
	case largeBox:
		w.scripts([3]string{"munder", "mover", "munderover"}, b.parts[0], b.parts[1], func() {
			w.token("mo", ` movablelimits="false" lspace="0"`, b.text)
		})
	case integralBox:
		w.scripts([3]string{"msub", "msup", "msubsup"}, b.parts[0], b.parts[1], func() { w.token("mo", tight, b.text) })
	case spaceBox:
		if !w.inScript {
			w.token("mspace", fmt.Sprintf(` width="%.2fem"`, b.width), "")
		}
	case rowBox:
		w.element("mrow", "", func() { w.inline(b) })
	case fractionBox:
		w.element("mfrac", "", parts)
	case binomialBox:
		w.element("mfrac", ` linethickness="0"`, parts)
	case rootBox:
		if b.text == "" {
			w.element("msqrt", "", parts)
		} else {
			w.element("mroot", "", func() { parts(); w.token("mn", "", b.text) })
		}
	case scriptsBox:
		w.scripts([3]string{"msub", "msup", "msubsup"}, b.parts[1], b.parts[2], func() { w.box(b.parts[0]) })
	case accentBox:
		w.accent(b)
	case fenceBox:
		w.fence(b)
	case delimiterBox:
		size := map[bool]string{false: "1.2em", true: "3em"}[b.tall]
		w.element("mrow", "", func() { w.delimiter(b.text, ` stretchy="true" symmetric="true" minsize="`+size+`"`+tight) })
	case tableBox:
		w.table(b)
	case markBox:
		w.element("mrow", ` class="mark"`, func() { w.inline(b.parts[0]) })
	}
}

func (w *mathWriter) sign(text string) {
	if text == "′" {
		// Fonts draw the prime raised already, unless they know that it is a script.
		w.token("mo", ` class="prime"`+tight, text)
	} else {
		w.token("mo", ` stretchy="false" largeop="false"`+tight, text)
	}
}

// scripts writes a base and its scripts, in the tag for one below, one above or both.
func (w *mathWriter) scripts(tags [3]string, below, above *box, base func()) {
	tag := tags[2]
	if above == nil {
		tag = tags[0]
	} else if below == nil {
		tag = tags[1]
	}
	w.element(tag, "", func() {
		base()
		defer func(outer bool) { w.inScript = outer }(w.inScript)
		w.inScript = true
		for _, script := range []*box{below, above} {
			if script != nil {
				w.box(script)
			}
		}
	})
}

func (w *mathWriter) accent(b *box) {
	if b.text == "‾" {
		w.element("mrow", ` style="border-top:.05em solid;padding-top:.12em"`, func() { w.inline(b.parts[0]) })
		return
	}
	w.element("mover", ` accent="true"`, func() {
		w.box(b.parts[0])
		w.token("mo", ` stretchy="false"`, b.text)
	})
}

func (w *mathWriter) fence(b *box) {
	left, right := b.delimiters()
	attributes := ` stretchy="false"`
	if b.tall {
		attributes = ""
	} else if left == "." {
		attributes = ` minsize="1.3em"`
	}
	if right == "|" {
		attributes += tight
	}
	w.element("mrow", "", func() {
		w.delimiter(left, attributes)
		w.inline(b.parts[0])
		w.delimiter(right, attributes)
	})
}

func (w *mathWriter) delimiter(text, attributes string) {
	if text != "." {
		w.token("mo", attributes, text)
	}
}

func (w *mathWriter) table(b *box) {
	attributes := ` class="` + b.text + `"`
	if !w.inScript {
		attributes += ` displaystyle="true"`
	}
	w.element("mtable", attributes, func() {
		for _, cells := range b.parts {
			w.element("mtr", "", func() {
				for _, cell := range cells.parts {
					w.element("mtd", "", func() { w.inline(cell) })
				}
			})
		}
	})
}

// alphabets holds where the capitals of each font start in Unicode. The small
// letters follow them.
var alphabets = map[font]rune{bold: '𝐀', boldItalic: '𝑨', calligraphic: '𝒜', sansSerif: '𝖠'}

// strays are the letters that Unicode keeps outside those alphabets.
var strays = map[font]map[rune]rune{
	calligraphic: {'B': 'ℬ', 'E': 'ℰ', 'F': 'ℱ', 'H': 'ℋ', 'I': 'ℐ', 'L': 'ℒ', 'M': 'ℳ', 'R': 'ℛ'},
	blackboard:   {'C': 'ℂ', 'R': 'ℝ', 'Z': 'ℤ'},
	boldItalic:   {'ϵ': '𝝐', 'ϑ': '𝝑', 'ϰ': '𝝒', 'ϕ': '𝝓', 'ϱ': '𝝔'},
}

// styled returns r in a font. MathML Core knows no font but italic, its default.
func styled(r rune, f font) rune {
	switch {
	case f == italic:
		return r
	case strays[f][r] != 0:
		return strays[f][r]
	case unicode.IsDigit(r):
		return '𝟎' + r - '0'
	case r >= 'α':
		return '𝜶' + r - 'α'
	case r >= 'Α':
		return '𝚨' + r - 'Α'
	case r >= 'a':
		return alphabets[f] + 26 + r - 'a'
	}
	return alphabets[f] + r - 'A'
}
