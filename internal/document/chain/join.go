package chain

import (
	"cmp"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/document/passage"
)

// joiner makes links of the cells of rows.
type joiner struct {
	links []*Link
	above []*tail // the formulas of the last row that had any
	end   *row    // that row
}

// tail is the end of a chain, to which more may be added.
type tail struct {
	side    *Side
	link    *Link // before side, or nil
	columns []int // of its relations in the last row
	isMain  bool  // one of them follows an &
}

// place is what the links of one row have in common.
type place struct {
	*passage.Passage
	*row
	number  int
	label   string
	isAside bool
}

func (j *joiner) passage(p *passage.Passage) {
	rows, asides := rowsOf(p.Tokens)
	// A letter that the prose names does not end the calculation around it.
	if !p.Display && len(p.Tokens) <= len("{x}") && strings.TrimSpace(p.After) != "" && !holdsRelation(p.Tokens) {
		return
	}
	label := ""
	for _, r := range rows {
		label = cmp.Or(label, r.label)
	}
	isFirst, start := true, len(j.links)
	for number, r := range rows {
		if len(r.cells) == 0 {
			continue
		}
		if isFirst {
			j.resume(p, r.cells[0])
		}
		j.row(place{Passage: p, row: r, number: number, label: cmp.Or(r.label, label)}, isFirst)
		isFirst = false
	}
	for _, tokens := range asides {
		aside := &joiner{}
		rows, _ := rowsOf(tokens)
		aside.row(place{Passage: p, row: rows[0], isAside: true}, true)
		if aside.links == nil {
			continue
		}
		sign := aside.links[0].Sign
		next := slices.IndexFunc(j.links[start:], func(link *Link) bool { return link.Sign.Source == sign.Source && link.Sign.Start > sign.Start })
		if next < 0 {
			next = len(j.links) - start
		}
		j.links = slices.Insert(j.links, start+next, aside.links...)
	}
}

func rowsOf(tokens []passage.Token) (rows []*row, asides [][]passage.Token) {
	var d tidier
	var c cutter
	d.tidy(tokens)
	c.cut(d.tokens)
	for _, r := range c.rows {
		r.glue()
	}
	return c.rows, append(d.asides, c.asides...)
}

// resume lets a passage go on with the one before if no words part them, or if it is a
// display that starts with a relation.
func (j *joiner) resume(p *passage.Passage, first *cell) {
	isAdjacent := strings.TrimSpace(p.Before) == ""
	if isAdjacent && isOperator(first.first().Text) && !first.hasRelation() {
		return
	}
	if first.first().relation == none || !isAdjacent && !p.Display {
		for _, t := range j.above {
			if isAdjacent && isOperator(first.first().Text) {
				t.side.Doubt = "the next formula may continue it"
			}
		}
		j.above = nil
	}
}

func (j *joiner) row(at place, startsPassage bool) {
	var tails []*tail
	for k, c := range at.cells {
		t, doubt := &tail{side: &Side{Doubt: c.startDoubt}}, ""
		switch {
		case c.first().relation != none:
			if continued := j.continued(c, tails); continued != nil {
				t = continued
				// A calculation that is set further in stands between this row and its formula.
				isOutdented := c.first().column > 0 && len(t.columns) > 0 && c.first().column < t.columns[len(t.columns)-1]
				if k > 0 && c.before != space || k == 0 && (j.isAmbiguous() || isOutdented && !slices.Contains(t.columns, c.first().column)) {
					doubt = "it is not clear which formula it continues"
				} else if k == 0 && startsPassage && strings.TrimSpace(at.Before) != "" {
					doubt = "words part it from the formula that it continues"
				}
			}
		case k == 0 && len(j.above) > 0:
			t = cmp.Or(j.carriedOn(at, c, startsPassage), t)
		}
		j.add(t, c, at, doubt)
		if !slices.Contains(tails, t) {
			tails = append(tails, t)
		}
	}
	// A remark on a row of its own does not end the chain above it.
	if len(j.above) == 0 || at.words == "" || slices.ContainsFunc(tails, func(t *tail) bool { return t.link != nil }) {
		j.above, j.end = tails, at.row
	}
}

// continued returns the formula that a cell which starts with a relation goes on with.
func (j *joiner) continued(c *cell, inRow []*tail) *tail {
	for _, t := range j.above {
		if slices.Contains(t.columns, c.first().column) && !slices.Contains(inRow, t) && c.before == space {
			return t
		}
	}
	if len(inRow) > 0 {
		if c.before == space || c.before == noun {
			return inRow[len(inRow)-1]
		}
		return nil
	}
	return j.main()
}

// main returns the formula of the row above that is no remark.
func (j *joiner) main() *tail {
	for _, is := range []func(*tail) bool{
		func(t *tail) bool { return t.isMain },
		func(t *tail) bool { return t.link != nil },
		func(*tail) bool { return true },
	} {
		if k := slices.IndexFunc(j.above, is); k >= 0 {
			return j.above[k]
		}
	}
	return nil
}

// isAmbiguous reports whether the row above has a second equation, not in a column of its own.
func (j *joiner) isAmbiguous() bool {
	return j.end != nil && slices.ContainsFunc(j.end.cells[1:], func(c *cell) bool { return c.ampersands == 0 && c.hasRelation() })
}

// carriedOn returns the formula above, if the first cell of a row is more of its last side.
func (j *joiner) carriedOn(at place, c *cell, startsPassage bool) *tail {
	const doubt = "it is not clear whether its side goes on in the next row"
	t := j.main()
	tokens, first := trimmed(t.side.Tokens), c.first().Text
	isOpen := len(tokens) == 0 || isOperator(tokens[len(tokens)-1].Text)
	isMultline := at.Tokens[0].Begins() == "multline"
	switch {
	case isOpen:
	case c.before != space || j.end.after == comma && !isOperator(first):
		return nil
	case !isOperator(first) && c.hasRelation() && !isMultline:
		if t.link == nil {
			c.startDoubt = doubt
		}
		// A row that starts under the right side above may be a further factor of it.
		if t.isMain && c.first().column > 0 && c.last().column == c.first().column {
			t.side.Doubt, c.startDoubt = doubt, doubt
		}
		return nil
	case !isOperator(first), startsPassage:
		t.side.Doubt = doubt
	case first != "-" || !c.hasRelation() || t.link == nil || isMultline:
	case c.isIndented && j.end.after != comma:
		t.side.Doubt = doubt
	default:
		// -4x &= 10 is an equation of its own. Without the &, that is less sure.
		if c.last().column == 0 && j.end.after != comma {
			t.side.Doubt, c.startDoubt = doubt, doubt
		}
		return nil
	}
	if len(tokens) > 0 && !startsPassage {
		t.side.Tokens = append(t.side.Tokens, j.end.end)
	}
	return t
}

// add puts the items of a cell at the end of a chain.
func (j *joiner) add(t *tail, c *cell, at place, doubt string) {
	t.side.Doubt = cmp.Or(t.side.Doubt, c.startDoubt)
	for k, it := range c.items {
		switch {
		case it.relation == none:
			t.side.Tokens = append(t.side.Tokens, it.Token)
			continue
		case k == 0 && t.link != nil && len(trimmed(t.side.Tokens)) == 0:
			t.link.Sign = it.Token // the sign is repeated on the next row
		default:
			link := &Link{
				Sign: it.Token, Relation: it.relation, Left: t.side, Right: &Side{}, Prev: t.link,
				Passage: at.Passage, Row: at.number, Label: at.label, Words: at.words, Doubt: doubt, IsAside: at.isAside,
			}
			if t.link != nil {
				t.link.Next = link
			}
			t.side.Tokens = trimmed(t.side.Tokens)
			if link.Prev != nil && link.Prev.Row == at.number && link.Prev.Passage == at.Passage && hasGap(t.side.Tokens) {
				t.side.Doubt = "a space may part two equations"
			}
			t.link, t.side, doubt, j.links = link, link.Right, "", append(j.links, link)
		}
		if !slices.Contains(t.columns, it.column) {
			t.columns = append(t.columns, it.column)
		}
		t.isMain = t.isMain || it.column > 0 && (k == 0 || c.items[k-1].column < it.column)
	}
	t.side.Tokens, t.side.Doubt = trimmed(t.side.Tokens), cmp.Or(t.side.Doubt, c.endDoubt)
}

// hasGap reports whether a side has a thick space that is not beside an operator or before a dx.
func hasGap(tokens []passage.Token) bool {
	for k, t := range tokens {
		if t.Text != `\;` && t.Text != `\ ` && t.Text != "~" && t.Text != `\enspace` {
			continue
		}
		before, after := trimmed(tokens[:k]), trimmed(tokens[k:])
		if len(before) > 0 && len(after) > 0 && !isOperator(before[len(before)-1].Text) && !isOperator(after[0].Text) && !among(after[0].Text, `d \mathrm \d \dd \text`) {
			return true
		}
	}
	return false
}
