package chain

import (
	"slices"
	"strings"
	"unicode"

	"github.com/formcheck/formcheck/internal/document/passage"
	"github.com/formcheck/formcheck/internal/document/unit"
)

// separator is what stands between two cells, from the weakest.
type separator int

const (
	space separator = iota // & or \quad
	noun                   // words that may belong to the formula, as in 3 \text{ apples}
	comma                  // or a full stop
	words                  // that start a remark or a new clause
	therefore
)

// item is a token of a cell.
type item struct {
	passage.Token
	relation Relation // none inside brackets
	column   int      // how many & stand before it in its row
}

// cell is a run of a row without a separator.
type cell struct {
	items      []item
	before     separator
	ampersands int // between it and the cell before
	isIndented bool
	// Its first or its last side may reach further.
	startDoubt, endDoubt string
}

type row struct {
	cells        []*cell
	words, label string
	after        separator // its last cell
	end          passage.Token
}

// cutter cuts tidy tokens into rows of cells.
type cutter struct {
	rows   []*row
	asides [][]passage.Token // the mathematics within text

	row    *row
	cell   *cell // that is being filled, or waits for its first item
	column int

	braces, brackets, angles int // that are open; an environment counts as a brace
}

func (c *cutter) cut(tokens []passage.Token) {
	c.row, c.cell = &row{}, &cell{}
	for k := 0; k < len(tokens); k++ {
		t := tokens[k]
		if label, isLabel := strings.CutPrefix(t.Text, labelMark); isLabel {
			c.row.label = label
			continue
		}
		// A bracket that was left open ends with its step.
		if t.Text == `\\` && c.braces == 0 && startsWithRelation(tokens[k+1:]) {
			c.brackets = 0
		}
		if c.braces > 0 || c.brackets > 0 {
			c.add(t, none)
		} else {
			k = c.outermost(tokens, k)
		}
	}
	c.endRow(passage.Token{})
}

// outermost deals with a token outside all brackets, and returns the last that it took.
func (c *cutter) outermost(tokens []passage.Token, k int) int {
	switch t := tokens[k]; t.Text {
	case `\\`:
		c.endRow(t)
	case "&":
		c.separate(space)
		c.column++
		c.cell.ampersands++
	case `\quad`, `\qquad`, `\hfill`:
		c.separate(space)
	case ",", ";", ".":
		if c.angles > 0 || isInNumber(tokens, k) {
			c.add(t, none)
		} else {
			c.separate(comma)
		}
	case `\implies`, `\Rightarrow`, `\Longrightarrow`, `\iff`, `\Leftrightarrow`, `\Longleftrightarrow`, `\impliedby`, `\Leftarrow`, `\therefore`, `\leadsto`, "⇒", "⇔", "∴":
		c.separate(therefore)
	case `\forall`, `\exists`, `\because`, `\land`, `\lor`, `\checkmark`, `\square`, `\blacksquare`, `\qed`:
		c.separate(words)
	case `\text`, `\textrm`, `\mbox`, `\hbox`, `\textnormal`, `\textit`, `\textbf`, `\textup`, `\textsf`, `\mathrm`, `\intertext`, `\shortintertext`:
		return c.text(tokens, k)
	case "(":
		return c.bracket(tokens, k)
	default:
		relation := relationOf(t.Text)
		if k > 0 && among(tokens[k-1].Text, `\left \right \big \Big ^ _`) {
			relation = none
		}
		c.add(t, relation)
	}
	return k
}

func (c *cutter) add(t passage.Token, relation Relation) {
	if len(c.cell.items) == 0 && isBlank(t.Text) {
		return
	}
	if t.Text == "&" && c.braces == 0 {
		return
	}
	c.cell.items = append(c.cell.items, item{t, relation, c.column})
	switch {
	case t.Text == "{" || t.Begins() != "":
		c.braces++
	case t.Text == "}" || t.Ends() != "":
		c.braces = max(0, c.braces-1)
	case c.braces > 0:
	case among(t.Text, `( [ \{ \lbrace \lbrack`):
		c.brackets++
	case among(t.Text, `) ] \} \rbrace \rbrack`):
		c.brackets = max(0, c.brackets-1)
	case t.Text == `\langle`:
		c.angles++
	case t.Text == `\rangle` || relation != none:
		c.angles = 0
	}
}

func (c *cutter) separate(by separator) {
	items := c.cell.items
	for len(items) > 0 && isBlank(items[len(items)-1].Text) {
		items = items[:len(items)-1]
	}
	c.cell.items = items
	if len(items) > 0 {
		c.row.cells, c.cell = append(c.row.cells, c.cell), &cell{}
	}
	c.cell.before, c.cell.isIndented = max(c.cell.before, by), true
}

func (c *cutter) endRow(at passage.Token) {
	c.separate(space)
	c.row.after, c.row.end = c.cell.before, at
	c.rows = append(c.rows, c.row)
	c.row, c.cell, c.column, c.angles = &row{}, &cell{}, 0, 0
}

// connectives start a remark or a new clause, and so end the formula before them.
const connectives = "and or for if iff where with so then when whenever as by since because hence thus therefore i.e. e.g. ie that which while " +
	"otherwise else provided using from at in on let but is gives implies to via und für mit et pour si donc avec y para con"

// text takes words. A single one that is no connective may be a name, and stays.
func (c *cutter) text(tokens []passage.Token, k int) int {
	inside, end := passage.Group(tokens, k+1)
	text := strings.NewReplacer("~", " ", `\ `, " ", `\,`, " ", `\;`, " ", `\quad`, " ").Replace(passage.Join(inside))
	fields := strings.Fields(strings.ToLower(text))
	isScript := k > 0 && among(tokens[k-1].Text, "^ _")
	isConnective := len(fields) > 0 && (len(fields[0]) > 1 && among(strings.Trim(fields[0], ",:"), connectives) || strings.ContainsAny(fields[0][:1], "(,.;["))
	isSpaced := len(inside) > 0 && isBlank(inside[0].Text) && len(c.cell.items) > 0
	isName := len(fields) == 1 && !isConnective && !isSpaced && !strings.Contains(text, "$") && !strings.HasSuffix(tokens[k].Text, "intertext")
	if isUnit(inside) && len(c.cell.items) == 0 && len(c.row.cells) > 0 && c.cell.before == space && c.cell.ampersands == 0 {
		c.cell.startDoubt = "it may start with the unit of what stands before it"
	}
	if isScript || isName || isUnit(inside) && len(c.cell.items) > 0 || tokens[k].Text == `\mathrm` && !isConnective {
		c.add(tokens[k], none)
		return k
	}
	c.row.words += " " + text
	if isConnective {
		c.separate(words)
	} else if len(fields) > 0 {
		if len(c.cell.items) > 0 {
			c.cell.endDoubt = "words follow it, which may be a unit"
		}
		c.separate(noun)
	}
	c.takeAsides(inside)
	return end - 1
}

func isUnit(text []passage.Token) bool {
	_, ok := unit.Parse(passage.Join(text))
	return ok
}

// takeAsides keeps the formulas between the dollars of a text.
func (c *cutter) takeAsides(text []passage.Token) {
	isDelimiter := func(t passage.Token) bool { return among(t.Text, `$ \( \)`) }
	for isMath := false; ; isMath = !isMath {
		k := slices.IndexFunc(text, isDelimiter)
		if k < 0 {
			return
		}
		if isMath {
			c.asides = append(c.asides, text[:k])
		}
		text = text[k+1:]
	}
}

// bracket takes a remark in round brackets, such as (x > 0), as an aside.
func (c *cutter) bracket(tokens []passage.Token, k int) int {
	const longest = 200
	isSetOff := len(c.cell.items) == 0 && len(c.row.cells) > 0 || k > 0 && among(tokens[k-1].Text, `\; \, ~`) || k > 0 && tokens[k-1].Text == `\ `
	for end, depth := k, 0; isSetOff && end < min(len(tokens), k+longest); end++ {
		if tokens[end].Text == "(" {
			depth++
		} else if tokens[end].Text == ")" {
			depth--
		}
		if inside := trimmed(tokens[k+1 : max(k+1, end)]); depth == 0 {
			if len(inside) == 0 || !holdsRelation(inside) && !(among(inside[0].Text, `\text \textrm \mbox`) && len(c.cell.items) == 0) {
				break
			}
			c.separate(words)
			c.row.words += " " + passage.Join(inside)
			c.asides = append(c.asides, inside)
			return end
		}
	}
	c.add(tokens[k], none)
	return k
}

// isInNumber reports whether a point or a comma is no punctuation.
func isInNumber(tokens []passage.Token, k int) bool {
	text := func(k int) string {
		if k < 0 || k >= len(tokens) {
			return " "
		}
		return tokens[k].Text
	}
	isDigit := func(k int) bool { return unicode.IsDigit(rune(text(k)[0])) }
	if text(k) == "." {
		before := text(k - 1)
		if before == " " && text(k-2) != "." {
			before = text(k - 2)
		}
		return isDigit(k+1) || text(k+1) == "." || among(before, `. \left \right \big \Big \bigg \Bigg \bigl \bigr \Bigl \Bigr \biggl \biggr`) ||
			isDigit(k-1) && among(text(k+1), `\overline \bar \dot`)
	}
	return text(k) == "," && isDigit(k-1) && (isDigit(k+1) || text(k+1) == `\!`)
}

func startsWithRelation(tokens []passage.Token) bool {
	k := slices.IndexFunc(tokens, func(t passage.Token) bool { return t.Text != "&" && !isBlank(t.Text) })
	return k >= 0 && relationOf(tokens[k].Text) != none
}

func (c *cell) first() item { return c.items[0] }
func (c *cell) last() item  { return c.items[len(c.items)-1] }

func (c *cell) hasRelation() bool {
	return slices.ContainsFunc(c.items, func(it item) bool { return it.relation != none })
}

// glued joins the cells that only a space parts, where meets says so.
func glued(cells []*cell, meets func(left, right *cell) bool) (kept []*cell) {
	for _, c := range cells {
		if len(kept) == 0 || c.before != space || !meets(kept[len(kept)-1], c) {
			kept = append(kept, c)
			continue
		}
		left, gap := kept[len(kept)-1], c.first()
		gap.Text, gap.relation, gap.column = " ", none, left.last().column
		left.items, left.endDoubt = append(append(left.items, gap), c.items...), c.endDoubt
	}
	return kept
}

// glue leaves one cell for each formula of the row, and notes the doubts.
func (r *row) glue() {
	r.cells = glued(r.cells, func(left, right *cell) bool {
		startsColumn := right.ampersands > 1 && left.hasRelation()
		return left.last().relation != none || isOperator(left.last().Text) || right.first().relation != none && !startsColumn
	})
	r.cells = glued(r.cells, func(left, right *cell) bool {
		isUnfinished := !left.hasRelation() && slices.ContainsFunc(left.items, func(it item) bool { return among(it.Text, `\int \sum \prod \lim`) })
		return isUnfinished || isOperator(right.first().Text) && !(left.hasRelation() && right.hasRelation())
	})
	const doubt = "it is not clear where its side ends"
	for k, right := range r.cells {
		startsWithOperator := isOperator(right.first().Text)
		if right.before == noun && (k > 0 || startsWithOperator) {
			right.startDoubt = doubt
		}
		if k == 0 {
			continue
		}
		left := r.cells[k-1]
		isRemark := right.ampersands > 0 && among(right.first().Text, `\text \textrm \mbox`)
		if right.before <= comma && !right.hasRelation() && !isRemark || right.before == space && startsWithOperator {
			left.endDoubt = doubt
		}
		if right.before <= comma && !left.hasRelation() || right.before == space && startsWithOperator {
			right.startDoubt = doubt
		}
	}
}
