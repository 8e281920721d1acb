package notation

import (
	"cmp"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// Rewritten is the user's text with a repair in it.
type Rewritten struct {
	Text string
	Old  syntax.Span // all that changes lies here
	New  string      // what stands there instead
}

// change is a place where two trees differ, with the pairs of nodes above it, the nearest last.
type change [][2]*node

// edit puts a text in place of a part of the user's.
type edit struct {
	extent
	text string
}

// Rewrite returns the user's text, changed so that it means the repaired formula
// text, which has as many sides as Text. Their spelling stays wherever the meaning does.
//
// A small edit may read differently in its place, as x + 1 does under \sin. So
// each attempt is read back, and the next one has more brackets or replaces more.
func (r *Reading) Rewrite(repaired string) (Rewritten, bool) { return r.RewriteFrom(0, repaired) }

// RewriteFrom is Rewrite for a text that replaces only some sides, from the first one given.
func (r *Reading) RewriteFrom(first int, repaired string) (rewritten Rewritten, ok bool) {
	pass := newReader(r.source, r.options, r.From)
	err := pass.run(func() {
		goal, err := parseNative(&syntax.Source{Text: repaired})
		if err != nil || first+len(goal.sides) > len(r.sides) {
			return
		}
		goal.sides = slices.Concat(r.sides[:first], goal.sides, r.sides[first+len(goal.sides):])
		var changes []change
		for k, side := range r.sides {
			changes = append(changes, differences(side, goal.sides[k], nil)...)
		}
		const maxLift = 4
		for attempt := 0; attempt < 3*maxLift && !ok && changes != nil; attempt++ {
			if edits := r.edits(changes, attempt/3, attempt%3); edits != nil {
				rewritten = r.applied(edits)
				ok = r.means(rewritten.Text, goal.sides)
			}
		}
	})
	return rewritten, ok && err == nil
}

// meaningOf returns a text that is the same for trees that differ only in spelling.
func meaningOf(n *node) string {
	return format(n.mapped(func(m *node) *node {
		if m.is(callNode, "log2", "log10") {
			return call("log", append(slices.Clip(m.kids), literal(m.text[len("log"):]))...)
		}
		if usual := map[string]string{"Pi": "pi", "I": "i"}[m.text]; usual != "" && m.kind == nameNode {
			return variable(usual)
		}
		return m
	}))
}

func differences(old, goal *node, above change) (changes []change) {
	if meaningOf(old) == meaningOf(goal) {
		return nil
	}
	here := append(slices.Clip(above), [2]*node{old, goal})
	if old.shift != 0 || old.kind != goal.kind || old.text != goal.text || len(old.kids) != len(goal.kids) {
		return []change{here}
	}
	for k, kid := range old.kids {
		changes = append(changes, differences(kid, goal.kids[k], here)...)
	}
	return changes
}

// edits returns one for each change, made so many levels above it, or nil. The
// higher the wrapping, the more brackets it has.
func (r *Reading) edits(changes []change, lift, wrapping int) (edits []edit) {
	for _, c := range changes {
		k := len(c) - 1 - lift
		if k < 0 {
			return nil
		}
		next, isSmall := r.smallEdit(c[k][0], c[k][1])
		if !isSmall {
			for k >= 0 && c[k][0].at.isEmpty() {
				k--
			}
			if k < 0 {
				return nil
			}
			next = r.replacement(c[k][0], c[k][1], wrapping)
		}
		edits = append(edits, next)
	}
	slices.SortFunc(edits, func(x, y edit) int { return cmp.Or(x.start-y.start, y.end-x.end) })
	kept := edits[:1]
	for _, next := range edits[1:] {
		if next.start >= kept[len(kept)-1].end {
			kept = append(kept, next)
		}
	}
	return kept
}

// replacement returns the edit that writes goal in the place of old.
func (r *Reading) replacement(old, goal *node, wrapping int) edit {
	goal = shifted(goal, -old.shift)
	before := strings.TrimSpace(r.source.Text[:old.at.start])
	if r.style == LaTeX && (strings.HasSuffix(before, "^") || strings.HasSuffix(before, "_")) {
		if text := r.spell(goal, 0); len(text) > 1 {
			return edit{old.at, "{" + text + "}"}
		}
		wrapping = 0
	}
	text := r.spell(goal, wrapping)
	if strings.HasPrefix(text, "-") && before != "" && !strings.ContainsAny(before[len(before)-1:], "([{=,;&<>|$") {
		text = "(" + text + ")"
	}
	return edit{old.at, text}
}

// smallEdit returns the edit of one sign or of a function's name, if no more has changed.
func (r *Reading) smallEdit(old, goal *node) (edit, bool) {
	text := r.source.Text
	if old.kind != goal.kind || !slices.EqualFunc(old.kids, goal.kids, func(x, y *node) bool { return meaningOf(x) == meaningOf(y) }) {
		return edit{}, false
	}
	switch {
	case old.shift != 0:
	case old.is(binaryNode, "+", "-") && goal.is(binaryNode, "+", "-") && old.kids[1].outer.isEmpty():
		sign := old.kids[1].find(func(n *node) bool { return n.is(nameNode, plusMinusName) })
		if sign != nil && !sign.at.isEmpty() {
			return edit{sign.at, map[string]string{"+": `\pm`, "-": `\mp`}[goal.text]}, true
		}
	case old.is(binaryNode, "+", "-") && goal.is(binaryNode, "+", "-") && !old.kids[1].outer.isEmpty():
		before := text[:old.kids[1].outer.start]
		if k := strings.LastIndexAny(before, "+-−"); k >= 0 {
			return edit{extent{k, k + len(string([]rune(before[k:])[0]))}, goal.text}, true
		}
	case old.kind == callNode && !old.at.isEmpty():
		for _, word := range words().FindAllStringIndex(text[old.at.start:old.at.end], 3) {
			at := extent{old.at.start + word[0], old.at.start + word[1]}
			if records := spelled(text[at.start:at.end]); len(records) > 0 && records[0].Name == old.text {
				return edit{at, r.nameOf(goal)}, true
			}
		}
	}
	return edit{}, false
}

var words = pattern(`[A-Za-z][A-Za-z0-9]*`)

func (r *Reading) applied(edits []edit) Rewritten {
	text := r.source.Text
	old := syntax.Span{Source: r.source, Start: edits[0].start, End: edits[len(edits)-1].end}
	var changed strings.Builder
	end := old.Start
	for _, e := range edits {
		changed.WriteString(text[end:e.start])
		if r.style == LaTeX {
			e.text = keptApart(text[:e.start], e.text)[e.start:]
			e.text = strings.TrimSuffix(keptApart(e.text, text[e.end:]), text[e.end:])
		}
		changed.WriteString(e.text)
		end = e.end
	}
	return Rewritten{text[:old.Start] + changed.String() + text[old.End:], old, changed.String()}
}

// means reports whether a text, read as this one was, has these sides.
func (r *Reading) means(text string, sides []*node) bool {
	readings, err := readFrom(&syntax.Source{Name: r.source.Name, Text: text}, r.options, r.From)
	return err == nil && slices.ContainsFunc(readings, func(other *Reading) bool {
		isSettledAlike := other == readings[0] || slices.Equal(other.Choices, r.Choices)
		return isSettledAlike && slices.EqualFunc(other.sides, sides, func(x, y *node) bool { return meaningOf(x) == meaningOf(y) || alike(x, y) })
	})
}

// Locate returns the place in the user's text of the bytes start..end-1 of the Plain one.
func (r *Reading) Locate(start, end int) syntax.Span {
	at := extent{0, len(r.source.Text)}
	written, err := parseNative(&syntax.Source{Text: r.Plain()})
	for own, parsed := r.sides, written.sides; err == nil && len(own) == len(parsed); {
		k := slices.IndexFunc(parsed, func(n *node) bool { return n.at.start <= start && end <= n.at.end })
		if k < 0 {
			break
		}
		if !own[k].at.isEmpty() {
			at = own[k].at
		}
		own, parsed = own[k].kids, parsed[k].kids
	}
	return syntax.Span{Source: r.source, Start: at.start, End: at.end}
}
