package typeset

import (
	"math"
	"slices"
)

// gapKind says what a line break would come between.
type gapKind int

const (
	relationGap gapKind = iota
	listGap
	termGap
	factorGap
)

// What a break costs: in itself, by its kind, and for each bracket or ∏ around
// it. The unit is the cost of an empty line.
const (
	lineCost   = 1.0
	nestedCost = 1.2
	overrun    = 20.0 // for each line's width that a piece sticks out
	indent     = 2.0  // of each line but the first, in ems
)

var gapCosts = [...]float64{relationGap: 0, listGap: 0, termGap: 0.3, factorGap: 1.5}

// piece is what stays on one line, with the gap before it.
type piece struct {
	boxes []*box
	width float64
	gap   gapKind
	depth int
}

// line is pieces side by side. A narrow screen may wrap between them.
type line []*box

// breaker takes a box apart into pieces.
type breaker struct {
	pieces []piece
	widest float64
}

func (k *breaker) put(b *box, marked bool) {
	if marked {
		b = mark(b)
	}
	last := &k.pieces[len(k.pieces)-1]
	last.boxes, last.width = append(last.boxes, b), last.width+b.width
}

func (k *breaker) open(b *box, depth int, marked bool) {
	wide := b.width > k.widest
	switch {
	case b.kind == gapBox:
		k.pieces = append(k.pieces, piece{gap: b.gap, depth: depth})
	case b.kind == rowBox && (wide || !marked && !b.whole):
		if b.whole {
			depth++
		}
		for _, part := range b.parts {
			k.open(part, depth, marked)
		}
	case b.kind == markBox && wide:
		k.open(b.parts[0], depth, true)
	case b.kind == fenceBox && wide && (b.parts[0].kind == rowBox || b.parts[0].kind == fenceBox):
		left, right := b.delimiters()
		k.put(delimiter(left, b.tall), marked)
		k.open(b.parts[0], depth+1, marked)
		k.put(delimiter(right, b.tall), marked)
	case b.kind == scriptsBox && wide && b.parts[0].kind == fenceBox && !marked:
		k.open(b.parts[0], depth, false)
		last := &k.pieces[len(k.pieces)-1]
		end := &last.boxes[len(last.boxes)-1]
		*end = scripts(*end, b.parts[1], b.parts[2])
	default:
		k.put(b, marked && b.kind != spaceBox)
	}
}

// delimiter returns half of a fence that runs over several lines.
func delimiter(text string, tall bool) *box {
	b := leaf(delimiterBox, text, 2*fenceWidth)
	b.tall = tall
	return b
}

// breakLines breaks b into lines of at most width, as evenly and at as loose
// joints as it can.
func breakLines(b *box, width float64) []line {
	k := &breaker{pieces: make([]piece, 1), widest: widestPiece * width}
	k.open(b, 0, false)
	pieces := k.pieces
	if pieces[0].boxes == nil {
		return nil
	}
	// cost[j] is that of the best setting of pieces[:j], whose last line starts at start[j].
	cost, start := make([]float64, len(pieces)+1), make([]int, len(pieces)+1)
	for j := 1; j <= len(pieces); j++ {
		cost[j] = math.Inf(1)
		filled := 0.0
		for i := j - 1; i >= 0; i-- {
			filled += pieces[i].width
			slack, c := 1-filled/width, cost[i]
			if i > 0 {
				slack -= (indent + 1) / width
				c += lineCost + gapCosts[pieces[i].gap] + float64(nestedCost*float64(pieces[i].depth))
			}
			if slack < 0 && i < j-1 {
				break
			}
			c += float64(slack*slack) + float64(overrun*max(0, -slack))
			if c < cost[j] {
				cost[j], start[j] = c, i
			}
		}
	}
	var lines []line
	for j := len(pieces); j > 0; j = start[j] {
		lines = append(lines, lineOf(pieces[start[j]:j], start[j] > 0))
	}
	slices.Reverse(lines)
	return lines
}

// lineOf joins pieces. A product that goes on from the line above starts with ×.
func lineOf(pieces []piece, continued bool) line {
	var l line
	for k, p := range pieces {
		if k == 0 && continued && p.gap == factorGap {
			if joint := p.boxes[0]; joint.kind == binaryBox || joint.kind == spaceBox {
				p.boxes = p.boxes[1:]
			}
			p.boxes = append([]*box{binary("×")}, p.boxes...)
		}
		l = append(l, row(p.boxes...))
	}
	return l
}

// folded returns b on as many lines as it takes, for a place such as a numerator
// where the formula's own lines cannot break.
func folded(b *box, width float64) *box {
	if b.width <= width {
		return b
	}
	var rows []*box
	for k, l := range breakLines(b, width) {
		if k > 0 {
			l = append(line{space(indent / 2)}, l...)
		}
		rows = append(rows, row(l...))
	}
	return stack("l", rows)
}
