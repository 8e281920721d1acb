package typeset

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

type kind int

const (
	letterBox    kind = iota // one letter, in a font
	numberBox                // digits
	wordBox                  // upright letters, and perhaps spaces
	signBox                  // a sign with no space around it
	binaryBox                // + and its like
	relationBox              // = and its like
	commaBox                 // punctuation with space after it
	largeBox                 // ∑, ∏ or lim, with limits under and over it
	integralBox              // ∫, with limits beside it
	spaceBox                 // as wide as its width
	gapBox                   // a place where a line may break
	rowBox                   // parts side by side
	fractionBox              // numerator and denominator
	binomialBox              // the same without a rule
	rootBox                  // a root, of the degree that is its text if it has one
	scriptsBox               // base, subscript and superscript
	accentBox                // an accent over one part
	fenceBox                 // one part between the two characters of text
	delimiterBox             // half of a fence
	tableBox                 // rows of cells; text is "c", "l" or "limits"
	markBox                  // a highlighted part
)

type font int

const (
	italic font = iota
	roman
	bold
	boldItalic
	calligraphic
	sansSerif
	blackboard
)

// box is a node of the layout. A missing script or limit is a nil part.
type box struct {
	kind  kind
	text  string
	font  font
	parts []*box
	gap   gapKind

	width float64           // an estimate, in ems
	tall  bool              // brackets around it have to grow
	level syntax.Precedence // how tightly it holds together on the page
	open  bool              // it ends in a ∑ or ∏, which would take in a factor after it

	factors []*box // of a product
	slashed bool   // it is a fraction on one line
	whole   bool   // a line should rather not break within it
	closed  *box   // of sin x, the form sin(x), for use before another factor
}

// Widths in ems, near those of Computer Modern.
const (
	thinSpace   = 1.0 / 6
	scriptScale = 0.7
	glyphWidth  = 0.53
	signWidth   = 0.78
	fenceWidth  = 0.39
)

func leaf(k kind, text string, width float64) *box {
	return &box{kind: k, text: text, width: width, level: syntax.AtomLevel}
}

func letter(r rune, f font) *box {
	b := leaf(letterBox, string(r), glyphWidth)
	b.font = f
	if unicode.IsUpper(r) || r == 'm' {
		b.width = 0.8
	}
	return b
}

func number(digits string) *box { return leaf(numberBox, digits, 0.5*float64(len(digits))) }
func word(text string) *box     { return leaf(wordBox, text, glyphWidth*float64(len(text))) }
func sign(text string) *box     { return leaf(signBox, text, 0.65) }
func binary(text string) *box   { return leaf(binaryBox, text, signWidth+0.44) }
func relation(text string) *box { return leaf(relationBox, text, signWidth+0.56) }
func comma(text string) *box    { return leaf(commaBox, text, 0.28+thinSpace) }
func space(width float64) *box  { return leaf(spaceBox, "", width) }
func gap(k gapKind) *box        { return &box{kind: gapBox, gap: k} }

func composite(k kind, text string, width float64, parts ...*box) *box {
	b := leaf(k, text, width)
	b.parts, b.tall = parts, slices.ContainsFunc(parts, func(part *box) bool { return part != nil && part.tall })
	return b
}

func row(parts ...*box) *box {
	if len(parts) == 1 {
		return parts[0]
	}
	b := composite(rowBox, "", 0, parts...)
	for _, part := range parts {
		b.width, b.open = b.width+part.width, part.open
	}
	return b
}

// loose returns a row that binds no more tightly than level.
func loose(level syntax.Precedence, parts ...*box) *box {
	b := *row(parts...)
	b.level = level
	return &b
}

// separated returns a row with the same boxes between each two items.
func separated(items []*box, between ...*box) *box {
	var parts []*box
	for k, item := range items {
		if k > 0 {
			parts = append(parts, between...)
		}
		parts = append(parts, item)
	}
	return row(parts...)
}

func commas(items []*box) *box { return separated(items, comma(","), gap(listGap)) }

func fraction(k kind, over, under *box) *box {
	b := composite(k, "", max(over.width, under.width)+0.24, over, under)
	b.tall, b.level = true, syntax.ProductLevel
	return b
}

// scriptWidth allows for the spaces that scripts lack around their signs.
func scriptWidth(scripts ...*box) (width float64) {
	for _, script := range scripts {
		if script != nil {
			width = max(width, scriptScale*script.width*0.9)
		}
	}
	return width
}

func large(text string, under, over *box) *box {
	b := composite(largeBox, text, max(1.4, scriptWidth(under, over))+thinSpace, under, over)
	b.tall = true
	return b
}

// scripts attaches scripts to base, beside those that it has if there is room.
func scripts(base, sub, sup *box) *box {
	if base.kind == scriptsBox {
		switch old := base.parts; {
		case sub != nil && old[1] != nil || sup != nil && old[2] != nil:
			base = parens(base)
		case sub == nil:
			base, sub = old[0], old[1]
		default:
			base, sup = old[0], either(sup, old[2])
		}
	}
	b := composite(scriptsBox, "", base.width+scriptWidth(sub, sup)+0.05, base, sub, sup)
	b.tall = base.tall
	return b
}

func either(first, second *box) *box {
	if first != nil {
		return first
	}
	return second
}

// fence puts b between the two characters of pair, where "." stands for none.
func fence(pair string, b *box) *box {
	width := fenceWidth
	if b.tall {
		width *= 2
	}
	return composite(fenceBox, pair, b.width+2*width, b)
}

func parens(b *box) *box { return fence("()", b) }

func (b *box) delimiters() (left, right string) {
	_, size := utf8.DecodeRuneInString(b.text)
	return b.text[:size], b.text[size:]
}

func accent(text string, b *box) *box { return composite(accentBox, text, b.width, b) }

func table(style string, rows ...[]*box) *box {
	b := composite(tableBox, style, 0)
	var columns []float64
	for _, cells := range rows {
		for k, cell := range cells {
			if k == len(columns) {
				columns = append(columns, 0)
			}
			columns[k] = max(columns[k], cell.width)
		}
		b.parts = append(b.parts, &box{kind: rowBox, parts: cells})
	}
	for k, width := range columns {
		b.width += width + float64(min(k, 1))
	}
	b.tall = true
	return b
}

// stack returns items one above the other.
func stack(style string, items []*box) *box {
	if len(items) == 1 {
		return items[0]
	}
	var rows [][]*box
	for _, item := range items {
		rows = append(rows, []*box{item})
	}
	return table(style, rows...)
}

func mark(b *box) *box {
	marked := composite(markBox, "", b.width+0.7, b)
	marked.level, marked.slashed = b.level, b.slashed
	marked.open = b.open || b.closed != nil
	return marked
}

// first returns the box at the left edge of b.
func (b *box) first() *box {
	if (b.kind == rowBox || b.kind == scriptsBox || b.kind == markBox) && len(b.parts) > 0 {
		return b.parts[0].first()
	}
	return b
}

// last returns the box at the right edge of b.
func (b *box) last() *box {
	if (b.kind == rowBox || b.kind == markBox) && len(b.parts) > 0 {
		return b.parts[len(b.parts)-1].last()
	}
	return b
}
