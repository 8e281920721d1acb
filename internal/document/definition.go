package document

import (
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/document/chain"
	"github.com/formcheck/formcheck/internal/notation"
)

// definition is a value that the document may have given a name.
type definition struct {
	name     string
	args     []string
	body     string   // "" if it could not be read, and only hides older ones
	uses     []string // the keys in the body
	givens   []string // that the body implies
	has      notation.Feature
	notes    []string
	isOpaque bool // some variables of the body stand for terms, which may depend on anything

	from *entry // nil for a convention
	// isInferred says that the author did not write it as a definition. It may
	// confirm a step, but no step is called false on its word.
	isInferred bool
}

// A key is the name of a variable, or that of a function with brackets after it.
func functionKey(name string) string { return name + "()" }
func isFunctionKey(key string) bool  { return strings.HasSuffix(key, "()") }

func (def *definition) key() string {
	if def.args != nil {
		return functionKey(def.name)
	}
	return def.name
}

func (def *definition) String() string {
	if def.args != nil {
		return def.name + "(" + strings.Join(def.args, ", ") + ") = " + def.body
	}
	return def.name + " = " + def.body
}

// isValue reports whether a definition gives a value of the moment, as x = 2 or θ = π/4 does,
// and names no constant such as the golden ratio.
func (def *definition) isValue() bool {
	isPlain := !strings.Contains(def.body, "^") && len(without(identifier().FindAllString(def.body, -1), []string{"pi"})) == 0
	return len(def.uses) == 0 && def.from != nil && (isPlain || def.isInferred) || isNumber(def.body)
}

// conventionFor returns what a name so often means that authors leave it unsaid.
func conventionFor(name string) *definition {
	def := &definition{name: name, isInferred: true}
	switch name {
	case "j":
		def.body = "i"
	case "beta":
		def.body, def.uses = "1/(k_B*T)", []string{"T", "k_B"}
	case "T":
		def.body, def.uses = "1/(k_B*beta)", []string{"beta", "k_B"}
	case "hbar":
		def.body, def.uses = "h/(2*pi)", []string{"h"}
	case "q":
		def.body, def.uses = "1 - p", []string{"p"}
	case "phi", "varphi":
		def.body = "(1 + sqrt(5))/2"
	default:
		return nil
	}
	return def
}

// noteDefinitions keeps what an equation may define. In a chain that starts with a
// name, each side is a value of that name.
func (d *Document) noteDefinitions(e *entry) {
	if e.Relation == chain.Bound {
		return
	}
	const longestChain = 50
	start := e
	for k := 0; k < longestChain && start.Prev != nil && start.Prev.Relation != chain.Bound && start.Prev.Relation != chain.Other; k++ {
		start = d.entryOf[start.Prev]
	}
	isInferred := e.Relation == chain.Approx || e.Doubt+e.Left.Doubt+e.Right.Doubt != "" || e.IsAside ||
		hasCue(e.Words, restricting) || hasCue(firstOf(e.Passage.After, len(", unless ")), "if, when, unless")
	if start.head != nil {
		d.define(e, start.head, e.Right, isInferred)
	}
	if e.head != nil && e != start {
		d.define(e, e.head, e.Right, true)
	}
	// A term such as E[X^2] is a name in the readings that hide it.
	for _, r := range start.readings {
		if r.isOpaque && isName(r.Sides[0].Text) && (start.head == nil || start.head.name != r.Sides[0].Text) {
			d.define(e, &head{name: r.Sides[0].Text}, e.Right, true)
			e.isNaming = e == start && e.fault != nil
			break
		}
	}
	last := d.parseHead(e.Right.Tokens, e.Left.Tokens)
	if last != nil {
		d.define(e, last, e.Left, true)
	}
	e.isNaming = e.isNaming || e.head != nil || last != nil
	if e.fault == nil && e.readings != nil && !e.readings[0].isOpaque && e.Prev == nil && e.Relation != chain.Approx {
		for _, def := range solutions(e.readings[0]) {
			def.from = e
			d.add(def)
		}
	}
}

func (d *Document) define(e *entry, h *head, side *chain.Side, isInferred bool) {
	def := definition{from: e, isInferred: isInferred}
	if readings, _ := d.read(side.Tokens, e.known); readings != nil && len(readings[0].Sides) == 1 && readings[0].Has&(notation.Antiderivative|notation.Order) == 0 {
		r := readings[0]
		def.body, def.uses, def.givens, def.has = r.Text, slices.Concat(r.Variables, r.functions), r.Givens, r.Has
		def.notes, def.isOpaque, def.isInferred = r.notes, r.isOpaque, isInferred || r.guess != "" || r.isOpaque
	}
	if h.args != nil {
		function := def
		function.name, function.args = h.function.Name, h.args
		function.uses = slices.DeleteFunc(slices.Clone(def.uses), func(key string) bool { return slices.Contains(h.args, key) })
		function.givens = slices.DeleteFunc(slices.Clone(def.givens), func(clause string) bool { return slices.Contains(h.args, declaredBy(clause)) })
		// P(A) = 1/2 and u = f(x) say nothing of the function at other arguments.
		lacksArguments := len(function.uses) == len(def.uses)
		if def.isOpaque || lacksArguments && (def.isInferred || len(def.uses) < 2) {
			function.body = ""
		}
		function.isInferred = def.isInferred || lacksArguments
		d.add(&function)
	}
	// After f(x) = x^2, a bare f may stand for x^2.
	def.name, def.isInferred = h.name, def.isInferred || h.args != nil
	if h.name != "" {
		d.add(&def)
	}
}

func (d *Document) add(def *definition) {
	if slices.Contains(def.uses, def.key()) {
		def.body = ""
	}
	d.definitions[def.key()] = append(d.definitions[def.key()], def)
}

// Of the definitions of one name, so many are looked at, and so many are tried.
const (
	definitionsSeen  = 24
	definitionsTried = 4
)

// candidates returns the definitions that a name may have at an entry, the likeliest first.
func (d *Document) candidates(key string, e *entry) (found []*definition) {
	all := d.definitions[key]
	next, _ := slices.BinarySearchFunc(all, e.number, func(def *definition, number int) int { return def.from.number - number })
	take := func(def *definition, most int) {
		isKnown := slices.ContainsFunc(found, func(other *definition) bool { return other.body == def.body })
		if def.body != "" && !isKnown && len(found) < most {
			found = append(found, def)
		}
	}
	before := all[max(0, next-definitionsSeen):next]
	for _, isInferred := range []bool{false, true} {
		most := len(found) + definitionsTried/2
		for _, def := range slices.Backward(before) {
			if def.isInferred == isInferred && def.lastsTo(e) {
				take(def, most)
			}
		}
	}
	// Those that came after the first may have been claims about special cases.
	if next > 0 && all[0].args != nil && all[0].lastsTo(e) {
		take(all[0], len(found)+1)
	}
	most := len(found) + 1
	for _, def := range all[next:min(len(all), next+lookahead)] {
		if def.from.number-e.number < lookahead && explains(def.from.Link, e.Link) && !d.shareChain(def.from, e) && (def.from.head != nil || def.from.IsAside) {
			take(def, most)
		}
	}
	if def := conventionFor(key); def != nil {
		take(def, len(found)+1)
	}
	return found
}

// lastsTo reports whether an earlier definition may still be meant at an entry.
func (def *definition) lastsTo(e *entry) bool {
	const example = 40 // links
	distance, isSameSection := e.number-def.from.number, def.from.Passage.Section == e.Passage.Section
	switch {
	case def.args != nil && among(def.name, "f g h u v y"):
		// The next theorem is about any f, and must not be confirmed for this one.
		return isSameSection && distance < example
	case def.isInferred || def.isValue():
		return isSameSection && distance < memory
	}
	return true
}

// isNear reports whether two entries stand in the same thought.
func isNear(x, y *entry) bool {
	const reach = 25
	return max(x.number-y.number, y.number-x.number) <= reach && x.Passage.Block == y.Passage.Block
}

// shareChain reports whether later is e, or comes after it in its chain.
func (d *Document) shareChain(later, e *entry) bool {
	for link := e.Link; link != nil && d.entryOf[link].number <= later.number; link = link.Next {
		if link == later.Link {
			return true
		}
	}
	return false
}

// isCurrent reports whether a definition is the author's last word on its name
// before an entry, and stands in the same thought.
func (d *Document) isCurrent(def *definition, e *entry) bool {
	if def.isInferred || def.from.number > e.number || !isNear(def.from, e) {
		return false
	}
	all := d.definitions[def.key()]
	for _, later := range all[slices.Index(all, def)+1:] {
		if later.from.number >= e.number {
			break
		}
		if !d.shareChain(later.from, def.from) && (!later.isInferred || later.from.head != nil) {
			return false
		}
	}
	return true
}

// declaredBy returns the name that a clause starts with, as x in "x[1..n] complex".
func declaredBy(clause string) string { return identifier().FindString(clause) }
