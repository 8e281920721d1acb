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
	known  notation.Options

	head     *head // that its left side is, or nil
	isNaming bool  // one of its sides is a head
	readings []*reading
	fault    error // why there are no readings

	given           []string // by the author's comments
	isClaim, isSkip bool
}

// reading is one meaning of a link, or of one side.
type reading struct {
	*notation.Reading
	functions []string // the keys of the document's own that it calls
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
	for k, link := range links {
		heads[k] = headOf(link)
	}
	for k, link := range links {
		e := &entry{Link: link, number: k, head: heads[k]}
		// A "where" may follow the formula that needs it.
		end := k + 1
		for end < min(len(links), k+lookahead) && explains(links[end], link) {
			end++
		}
		e.known = knownIn(slices.Concat(heads[max(0, k-memory):k], heads[k+1:end]))
		d.entries, d.entryOf[link] = append(d.entries, e), e
		d.steer(e)
		switch {
		case link.Passage.Fault != "":
			e.fault = errors.New(link.Passage.Fault)
		case link.Relation != chain.Other:
			e.readings, e.fault = e.readBetween(link.Left)
			d.noteDefinitions(e)
		}
	}
}

func knownIn(heads []*head) (known notation.Options) {
	for _, h := range heads {
		if h == nil {
			continue
		}
		if h.name != "" && !slices.Contains(known.Defined, h.name) {
			known.Defined = append(known.Defined, h.name)
		}
		if h.args != nil && !slices.Contains(known.Functions, h.function) {
			known.Functions = append(known.Functions, h.function)
		}
	}
	return known
}

// readBetween reads the link with that side in the place of its left one.
func (e *entry) readBetween(left *chain.Side) ([]*reading, error) {
	sign := "="
	if e.Relation == chain.Bound {
		sign = e.Sign.Text
	}
	if len(left.Tokens) == 0 || len(e.Right.Tokens) == 0 {
		return nil, errors.New("one of its sides is missing")
	}
	readings, err := e.read(left.LaTeX() + " " + sign + " " + e.Right.LaTeX())
	readings = slices.DeleteFunc(readings, func(r *reading) bool { return len(r.Sides) != 2 })
	if err == nil && len(readings) == 0 {
		err = errors.New("it has more than two sides")
	}
	return readings, err
}

// read returns the readings of a text with the document's own functions, and then
// those without: a name is often used anew for something else.
func (e *entry) read(text string) (readings []*reading, err error) {
	source := &syntax.Source{Name: "step", Text: text}
	options := []notation.Options{{}}
	if known := relevant(e.known, text); known.Functions != nil || known.Defined != nil {
		options = []notation.Options{known, {}}
	}
	for _, o := range options {
		o.From = notation.LaTeX
		found, fault := notation.Read(source, o)
		err = cmp.Or(err, fault)
		for _, r := range found {
			if !slices.ContainsFunc(readings, func(known *reading) bool { return known.Shown() == r.Shown() }) {
				// A constant of integration has dropped out.
				names := identifier().FindAllString(r.Text, -1)
				r.Variables = slices.DeleteFunc(r.Variables, func(name string) bool { return !slices.Contains(names, name) })
				readings = append(readings, &reading{r, ownCalls(r, o)})
			}
		}
	}
	if readings != nil {
		return readings, nil
	}
	return nil, withoutPlace(err)
}

// relevant keeps the names whose letter stands in the text.
func relevant(known notation.Options, text string) (o notation.Options) {
	isAbsent := func(name string) bool {
		letter, _, _ := strings.Cut(name, "_")
		return !strings.Contains(text, letter) && isASCII(text)
	}
	for _, name := range known.Defined {
		if !isAbsent(name) {
			o.Defined = append(o.Defined, name)
		}
	}
	for _, function := range known.Functions {
		if !isAbsent(function.Name) {
			o.Functions = append(o.Functions, function)
		}
	}
	return o
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > '~' })
}

func ownCalls(r *notation.Reading, o notation.Options) (keys []string) {
	for _, name := range r.Calls {
		if slices.ContainsFunc(o.Functions, func(f notation.Function) bool { return f.Name == name }) {
			keys = append(keys, functionKey(name))
		}
	}
	return keys
}

// withoutPlace drops the place of an error in a text that the author never wrote.
func withoutPlace(err error) error {
	if placed, ok := errors.AsType[*syntax.Error](err); ok {
		return placed.Err
	}
	return err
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

// isInChain reports whether an equals sign stands before or after the link's own.
func (e *entry) isInChain() bool {
	return e.Prev != nil || e.Next != nil && e.Next.Relation == chain.Equal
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
