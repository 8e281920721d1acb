package notation

import (
	"slices"
	"strings"
)

// table parses a matrix or cases.
func (t *tex) table() *node {
	isCases := t.accept(`\cases`)
	first, name := t.next, strings.TrimPrefix(t.peek().text, `\begin `)
	rows := slices.DeleteFunc(t.split(t.inside(), `\\`), func(row stretch) bool { return row.len() == 0 })
	switch {
	case len(rows) == 0:
		panic(t.errorAt(t.since(first), "this table is empty"))
	case isCases || strings.HasSuffix(name, "cases"):
		return t.cases(rows)
	case !strings.HasSuffix(name, "matrix") && name != "array":
		panic(t.errorAt(t.tokens[first].extent, "the environment %s is not understood", name))
	}
	var lists []*node
	for _, row := range rows {
		var entries []*node
		for _, cell := range t.split(row, "&") {
			if cell.len() == 0 {
				entries = append(entries, integer(0))
			} else {
				entries = append(entries, t.expression(cell))
			}
		}
		if lists != nil && len(entries) != len(lists[0].kids) {
			panic(t.errorAt(t.extentOf(row), "this row has %d entries, but the first has %d", len(entries), len(lists[0].kids)))
		}
		lists = append(lists, build(listNode, "", entries...))
	}
	matrix := call("matrix", build(listNode, "", lists...))
	if matrix.holds(dotsNode) {
		panic(t.errorAt(t.since(first), "a matrix with dots is not understood"))
	}
	if name == "vmatrix" {
		return call("det", matrix)
	}
	return matrix
}

func (t *tex) cases(rows []stretch) *node {
	n := undefined()
	for _, row := range slices.Backward(rows) {
		cells := t.split(row, "&")
		value, rest := cells[0], stretch{min(cells[0].to+1, row.to), row.to}
		if k := t.search(row, "if", "for", "when", "otherwise", "else"); len(cells) == 1 && k >= 0 {
			value, rest = stretch{row.from, k}, stretch{k, row.to}
		}
		if t.search(rest, "otherwise", "else", "elsewhere") >= 0 {
			n = t.expression(t.unpunctuated(value))
			continue
		}
		var condition *node
		t.within(t.unpunctuated(rest), func() { condition = allOf(t.conditionList()) })
		n = cases(t.expression(t.unpunctuated(value)), condition, n)
	}
	return n
}

// casesInLine parses "a if c, else b".
func (t *tex) casesInLine(s stretch) *node {
	defer t.descend()()
	condition, other := t.search(s, "if"), t.search(s, "else", "otherwise")
	var test *node
	t.within(t.unpunctuated(stretch{condition, other}), func() { test = allOf(t.conditionList()) })
	return cases(t.expression(t.unpunctuated(stretch{s.from, condition})), test, t.expression(stretch{other + 1, s.to}))
}

func (t *tex) unpunctuated(s stretch) stretch {
	for s.len() > 0 && among(t.tokens[s.to-1].text, ", . ; :") {
		s.to--
	}
	return s
}
