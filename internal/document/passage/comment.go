package passage

import (
	"slices"
	"strings"
)

const commentPrefix = "formcheck:"

// The orders that a comment can give.
const (
	Given = "given"
	Claim = "claim"
	Skip  = "skip"
)

// Comment is what the author tells formcheck about a passage.
type Comment struct {
	Span
	Order, Text string
	// IsForLine says that it ends a row of a display, and is about that row alone.
	IsForLine bool
}

// steering holds the comments that wait for their passages. One that follows a
// formula on its line is about that formula. Any other is about all up to the end
// of the next display, or of the next paragraph that has an equation.
type steering struct {
	waiting []Comment
	applied bool // to an equation in this paragraph
	off     []Comment
}

func (r *reader) parseComment(t Token) (c Comment, ok bool) {
	text := strings.TrimSpace(strings.TrimPrefix(t.Text, "%"+commentPrefix))
	order, rest, _ := strings.Cut(text, " ")
	c = Comment{Span: Span{t.Source, t.Start, t.Start + 1}, Order: strings.TrimRight(order, ",.:;"), Text: strings.TrimSpace(rest)}
	switch c.Order {
	case Given, Claim, Skip:
		return c, true
	case "off":
		c.Order = Skip
		r.off = []Comment{c}
	case "on":
		r.off = nil
	default:
		r.warn(t.Span, "formcheck knows the comments given, claim, skip, off and on, but not %q", order)
	}
	return c, false
}

// comment takes one from the prose.
func (r *reader) comment(t Token) {
	c, ok := r.parseComment(t)
	if !ok {
		return
	}
	isTaken := false
	for _, p := range slices.Backward(r.passages) {
		last := p.Tokens[len(p.Tokens)-1]
		if last.Source != c.Source || last.End > c.Start || strings.Contains(c.Source.Text[last.End:c.Start], "\n") || !c.endsLine() {
			break
		}
		p.Comments, isTaken = append(p.Comments, c), true
	}
	if !isTaken {
		r.waiting = append(r.waiting, c)
	}
}

// endsLine reports whether something stands before the comment on its line.
func (c Comment) endsLine() bool {
	before := strings.TrimRight(c.Source.Text[:c.Start], " \t")
	return before != "" && !strings.HasSuffix(before, "\n")
}

// steer gives a passage the comments that wait, and those that stand in it.
func (r *reader) steer(p *Passage) {
	p.Comments = slices.Concat(r.off, r.waiting)
	hasRelation := false
	for k, t := range p.Tokens {
		hasRelation = hasRelation || t.Text == "="
		if !t.isComment() {
			continue
		}
		if c, ok := r.parseComment(t); ok {
			c.IsForLine = hasRelation && c.endsLine() && c.Order != Given
			p.Comments = append(p.Comments, c)
		}
		p.Tokens[k].Text = " "
	}
	r.applied = r.applied || hasRelation && r.waiting != nil
	if p.Display {
		r.waiting, r.applied = nil, false
	}
}
