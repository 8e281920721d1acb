package notation

import (
	"slices"
	"strings"
)

func texRelation(text string) Relation {
	switch text {
	case "=", "!=", "<", "<=", ">", ">=", ":=":
		return Relation(text)
	case `\equiv`:
		return Equal
	case `\approx`:
		return Approx
	case `\sim`, `\to`:
		return Other
	}
	return ""
}

func isTeXRelation(text string) bool { return texRelation(text) != "" }

// claim parses a chain of relations, and the conditions that follow it.
func (t *tex) claim() (c chain) {
	// A display may go on from the last one, or into the next.
	for t.end > 0 && among(t.tokens[t.end-1].text, ". , ; ? =") {
		t.end--
	}
	for t.isGroup(stretch{t.next, t.end}, "{") && t.search(stretch{t.next + 1, t.end - 1}, "=") >= 0 {
		t.next, t.end = t.next+1, t.end-1
	}
	t.accept("=")
	first, end := t.next, t.claimEnd()
	t.next = end
	modulus := t.modulus()
	t.trailingConditions()
	for k := first; k <= end; k = t.after(k) {
		if k < end && !isTeXRelation(t.tokens[k].text) {
			continue
		}
		side := stretch{first, k}
		first = k + 1
		isHead := t.Expression && k < end && among(t.tokens[k].text, `= := \equiv`)
		isLeftOut := side.len() == 1 && t.tokens[side.from].text == `\dots` && k < end && c.sides != nil && t.tokens[k].text == "="
		if isHead || isLeftOut {
			continue
		}
		n := t.expression(side)
		if modulus != nil {
			n = call("mod", n, modulus)
		}
		c.sides, c.places = append(c.sides, n), append(c.places, t.extentOf(side))
		if k < end {
			c.relations = append(c.relations, texRelation(t.tokens[k].text))
		}
	}
	return c
}

// modulus parses that of a congruence, or returns nil.
func (t *tex) modulus() *node {
	switch {
	case t.accept(`\pmod`):
		return t.expression(t.argument())
	case t.atModulus(t.next):
		s := t.inside()
		return t.expression(stretch{s.from + 1, s.to})
	}
	return nil
}

func (t *tex) atModulus(k int) bool {
	return t.token(k).text == "(" && among(t.token(k+1).text, `mod \mod`)
}

// claimEnd returns where the conditions after a claim begin.
func (t *tex) claimEnd() int {
	related := false
	for k := t.next; k < t.end; k = t.after(k) {
		here := t.tokens[k]
		if among(here.text, `, ; \forall \pmod`) || t.atModulus(k) || here.kind == wordToken && among(strings.ToLower(here.text), conditionWords) {
			return k
		}
		if related && here.gap >= wideGap && endsOperand(t.tokens[k-1]) && startsFactor(here) && t.startsRelation(k) {
			return k
		}
		related = related || isTeXRelation(here.text)
	}
	return t.end
}

// startsRelation reports whether the row from k on holds a relation of its own,
// and is no further factor.
func (t *tex) startsRelation(k int) bool {
	row := stretch{k, t.after(k)}
	for row.to < t.end && t.tokens[row.to].gap != rowGap {
		row.to = t.after(row.to)
	}
	if t.isGroup(row, "(") {
		row = stretch{k + 1, row.to - 1}
	}
	return t.search(row, "=", "!=", "<", "<=", ">", ">=", `\in`, `\notin`, "even", "odd") >= 0
}

// trailingConditions parses what follows a claim.
func (t *tex) trailingConditions() {
	if t.atEnd() {
		return
	}
	rest := stretch{t.next, t.end}
	isIntroduced := t.search(rest, "where", "with", "for", "if", "when") >= 0
	second := t.errorAt(t.extentOf(rest), `this looks like a second equation: check one at a time, or write \text{where} before it`)
	if parts := t.split(rest, "="); !isIntroduced && len(parts) > 1 && t.search(rest, `\dots`, "(") < 0 && len(t.split(parts[1], ",")) == 1 {
		panic(second)
	}
	t.conditions = t.conditionList()
	for _, condition := range t.conditions {
		if condition.is(binaryNode, "==") && (!isIntroduced || condition.kids[0].isBinder()) || condition.holds(antiderivativeNode, orderNode, dotsNode) {
			panic(second)
		}
		t.stated = slices.Concat(t.stated, subjectsOf(condition))
	}
}
