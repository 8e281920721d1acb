package notation

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A letter with a subscript is a name of its own, as x_0 and k_B are, unless a
// sum runs over its subscript. Then it is an element x[k] of a family of variables.

// subscriptedName returns the name of a letter with its subscripts: x_tm1 for x_{t-1}.
func subscriptedName(n *node) string {
	name := n.text
	for _, index := range n.kids {
		if form := linearForm(index); form != nil && index.is(binaryNode, "+", "-") {
			index = form.node() // 1 + n is n + 1
		}
		name += "_"
		for _, c := range format(index) {
			if !strings.ContainsRune("*() ", c) {
				name += nameOfSymbol(string(c))
			}
		}
	}
	return name
}

// nameOfSymbol returns the letters that stand for a symbol in a name.
func nameOfSymbol(symbol string) string {
	if word := map[string]string{"+": "p", "-": "m", "/": "o", "^": "e", "*": "star", "'": "prime", ",": "_", `\infty`: "inf"}[symbol]; word != "" {
		return word
	}
	letters := strings.Map(func(c rune) rune {
		if isLetter(c) || isDigit(c) || c == '_' {
			return c
		}
		return -1
	}, symbol)
	if letters == "" && !among(symbol, "{ }") {
		return fmt.Sprintf("x%x", symbol) // two labels must not share a name
	}
	return letters
}

// family is what the elements of one letter need: candidates for its first and its last index.
type family struct{ first, last []*node }

// withFamilies returns the trees with names or elements in place of subscripts,
// and the families with their keys.
func (r *reader) withFamilies(trees []*node) (_ []*node, heads []string) {
	families := map[string]*family{}
	for _, name := range r.Families {
		families[name] = &family{}
	}
	for _, tree := range trees {
		r.eachSubscript(tree, nil, func(n *node, around []*node) {
			if slices.ContainsFunc(around, func(binder *node) bool { return indexMentions(n, binder.kids[0].text) }) {
				families[n.text] = &family{}
			}
		})
	}
	for _, tree := range trees {
		r.eachSubscript(tree, nil, func(n *node, around []*node) {
			if own := families[n.text]; own != nil && n.kids[0].kind != opaqueNode {
				r.extend(own, n, around)
			}
		})
	}
	for _, name := range slices.Sorted(maps.Keys(families)) {
		if own := families[name]; !slices.Contains(r.Families, name) {
			keys := binary(r.extreme(own.first, "min"), "..", r.extreme(own.last, "max"))
			heads = append(heads, r.familyName(name, trees)+"["+format(keys)+"]")
		}
	}
	changed := make([]*node, len(trees))
	for k, tree := range trees {
		changed[k] = tree.mapped(func(n *node) *node {
			switch {
			case n.kind != subscriptNode:
				return n
			case families[n.text] != nil && n.kids[0].kind != opaqueNode:
				return build(elementNode, "", variable(r.familyName(n.text, trees)), n.kids[0]).placed(n.at).enclosed(n.outer)
			}
			return variable(n.name()).placed(n.at).enclosed(n.outer)
		})
	}
	return changed, heads
}

// familyName tells the family x_k from a variable x beside it.
func (r *reader) familyName(letter string, trees []*node) string {
	isTaken := !slices.Contains(r.Families, letter) && (r.isDeclared(letter) || among(letter, "e i pi") ||
		slices.ContainsFunc(trees, func(tree *node) bool { return tree.find(func(n *node) bool { return n.is(nameNode, letter) }) != nil }))
	if isTaken {
		return letter + "_"
	}
	return letter
}

func indexMentions(n *node, name string) bool {
	return slices.ContainsFunc(n.kids, func(index *node) bool { return index.mentions(name) })
}

// eachSubscript visits the subscripted letters, with the sums, products and
// limits around each, the outermost first.
func (r *reader) eachSubscript(n *node, around []*node, visit func(n *node, around []*node)) {
	if n.kind == subscriptNode {
		visit(n, around)
	}
	for k, kid := range n.kids {
		if n.binds(k) != "" && (n.kind == loopNode || n.kind == limitNode && among(n.binds(k), integerLetters)) {
			r.eachSubscript(kid, append(slices.Clip(around), n), visit)
		} else {
			r.eachSubscript(kid, around, visit)
		}
	}
}

// extend makes room in a family for an element, wherever the sums around it go.
func (r *reader) extend(f *family, element *node, around []*node) {
	index := element.kids[0]
	if len(element.kids) > 1 || index.is(binaryNode, "*") && linearForm(index) == nil {
		panic(r.errorAt(element.at, "a sum over a letter with two indices is not understood"))
	}
	for _, isLast := range []bool{false, true} {
		end := index
		for _, binder := range slices.Backward(around) {
			name := binder.kids[0].text
			if !end.mentions(name) {
				continue
			}
			form := linearForm(end)
			if binder.kind != loopNode || !binder.kids[1].is(binaryNode, "..") || form == nil && !end.is(callNode, "floor") {
				panic(r.unknownFunction(element.at, element.text))
			}
			bound := binder.kids[1].kids[0]
			if isLast == (form == nil || form[name] > 0) {
				bound = binder.kids[1].kids[1]
			}
			if bound.isInfinite() {
				panic(r.unknownFunction(element.at, element.text))
			}
			end = end.substituted(map[string]*node{name: bound})
			if form := linearForm(end); form != nil {
				end = form.node()
			}
		}
		for _, name := range end.free() {
			r.takeAsInteger(name, 0)
		}
		if isLast {
			f.last = append(f.last, end)
		} else {
			f.first = append(f.first, end)
		}
	}
}

// extreme returns the "min" or the "max" of some indices. Where x_1 and x_n both
// stand, n is meant to be at least 1.
func (r *reader) extreme(ends []*node, which string) *node {
	var kept []*node
	for _, end := range ends {
		k := slices.IndexFunc(kept, func(other *node) bool {
			gap := linearForm(end).plus(-1, linearForm(other))
			return same(end, other) || gap != nil && (gap.names() == nil || len(gap.names()) == 1 && (end.free() == nil || other.free() == nil))
		})
		if k < 0 {
			kept = append(kept, end)
			continue
		}
		gap := linearForm(end).plus(-1, linearForm(kept[k]))
		isAbove := gap[""] > 0
		if names := gap.names(); names != nil {
			slope := gap[names[0]]
			isAbove = slope > 0
			r.takeAsInteger(names[0], -gap[""]/slope)
		}
		if isAbove == (which == "max") {
			kept[k] = end
		}
	}
	n := kept[0]
	for _, end := range kept[1:] {
		n = call(which, n, end)
	}
	return n
}
