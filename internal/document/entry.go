package document

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/document/chain"
	"github.com/formcheck/formcheck/internal/document/passage"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/notation"
)

// entry is a link as it was read.
type entry struct {
	*chain.Link
	number int // its place in the document
	known  knowledge

	head     *head // that its left side is, or nil
	isNaming bool  // one of its sides is a head
	readings []*reading
	fault    error // why there are no readings, or only those that guess

	given           []string // by the author's comments
	isClaim, isSkip bool
}

// isStep leaves out the inequalities of the prose, which only say what holds for others.
func (e *entry) isStep() bool {
	isEquation := e.Relation != chain.Bound && e.Relation != chain.Other
	return (isEquation || e.Passage.Display) && (!e.IsAside || e.Relation == chain.Equal) && len(e.Left.Tokens)+len(e.Right.Tokens) > 0
}

// memory is how many links back a definition still changes how a formula is read.
const memory = 150

func (d *Document) readLinks(links []*chain.Link) {
	heads := make([]*head, len(links))
	var templates []*template
	for k, link := range links {
		heads[k] = d.headOf(link, templates)
		if heads[k] != nil && heads[k].template != nil && !slices.Contains(templates, heads[k].template) {
			templates = append(templates[max(0, len(templates)-memory):], heads[k].template)
		}
	}
	for k, link := range links {
		e := &entry{Link: link, number: k, head: heads[k]}
		// A "where" may follow the formula that needs it.
		end := k + 1
		for end < min(len(links), k+lookahead) && explains(links[end], link) {
			end++
		}
		e.known = knownFrom(slices.Concat(heads[max(0, k-memory):k], heads[k+1:end]))
		d.entries, d.entryOf[link] = append(d.entries, e), e
		d.steer(e)
		switch {
		case link.Passage.Fault != "":
			e.fault = errors.New(link.Passage.Fault)
		case link.Relation != chain.Other:
			e.readings, e.fault = d.readBetween(link.Left, e)
			// f'(x) = … is a claim if f is known.
			if e.head != nil && strings.HasSuffix(e.head.name, "prime") && e.readings != nil && e.readings[0].Sides[0].Has&notation.Derivative != 0 {
				e.head, heads[k] = nil, nil
			}
			d.noteDefinitions(e)
		}
	}
}

// readBetween reads an entry with that side in the place of its left one.
func (d *Document) readBetween(left *chain.Side, e *entry) ([]*reading, error) {
	if len(left.Tokens) == 0 || len(e.Right.Tokens) == 0 {
		return nil, errors.New("one of its sides is missing")
	}
	sign, space := e.Sign, e.Sign
	space.Text = " "
	if e.Relation != chain.Bound {
		sign.Text = "="
	}
	readings, err := d.read(slices.Concat(left.Tokens, []passage.Token{space, sign, space}, e.Right.Tokens), e.known)
	readings = slices.DeleteFunc(readings, func(r *reading) bool { return len(r.Sides) != 2 })
	if len(readings) == 0 {
		return nil, cmp.Or(err, errors.New("it does not have two sides"))
	}
	return readings, err
}

// steer takes the comments that are about an entry.
func (d *Document) steer(e *entry) {
	first, _ := e.Sign.Lines()
	for _, comment := range e.Passage.Comments {
		if line, _ := comment.Lines(); comment.IsForLine && (line < first || line > e.endLine()) {
			continue
		}
		switch comment.Order {
		case passage.Skip:
			e.isSkip = true
		case passage.Claim:
			e.isClaim = true
		case passage.Given:
			clause, err := notation.ReadGiven(&syntax.Source{Name: "comment", Text: strings.ReplaceAll(comment.Text, "$", "")}, notation.Options{})
			if err == nil {
				e.given = append(e.given, clause)
			} else if warning := fmt.Sprintf("%s: this comment is left out: %v", comment.Place(), withoutPlace(err)); !slices.Contains(d.Warnings, warning) {
				d.Warnings = append(d.Warnings, warning)
			}
		}
	}
}

func (e *entry) line() int {
	line, _ := e.Sign.Position()
	return line
}

func (e *entry) endLine() int {
	_, last := e.Sign.Lines()
	if span, ok := e.Right.Span(); ok && span.Source == e.Sign.Source {
		_, end := span.Lines()
		last = max(last, end)
	}
	return last
}

// lookahead is how many links after a formula may still explain it.
const lookahead = 8

// explains reports whether a later link is such as says what a name in a formula means.
func explains(later, formula *chain.Link) bool {
	const nextParagraph = 1
	p, q := formula.Passage, later.Passage
	if p == q {
		return true
	}
	return p.Block == q.Block && q.Paragraph <= p.Paragraph+nextParagraph && (!q.Display || hasCue(lastOf(q.Before, sentence), introducing))
}
