package notation

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

//go:embed conventions.txt
var conventionsText string

// convention is a line of conventions.txt. It is parsed when its name is met.
type convention struct {
	systems  string // the notations and modules of its heading
	doubtful bool
	meaning  string
	trees    func() (pattern []*node, meaning *node)
}

var conventions = sync.OnceValue(func() map[string][]*convention {
	byName, systems := map[string][]*convention{}, ""
	for line := range strings.Lines(conventionsText) {
		line = strings.TrimSpace(line)
		head, meaning, isRule := strings.Cut(line, " = ")
		switch {
		case strings.HasPrefix(line, "["):
			systems = strings.Trim(line, "[]")
		case isRule && line[0] != '#':
			name, args, _ := strings.Cut(strings.TrimPrefix(head, "?"), "(")
			byName[name] = append(byName[name], &convention{systems, head[0] == '?', meaning, sync.OnceValues(func() ([]*node, *node) {
				return mustParse("[" + strings.TrimSuffix(args, ")") + "]").kids, mustParse(meaning)
			})})
		}
	}
	return byName
})

// mustParse parses a piece of the table, every line of which a test reads.
func mustParse(text string) *node {
	e, err := syntax.ParseExpr(&syntax.Source{Name: "conventions.txt", Text: text})
	if err != nil {
		panic(err)
	}
	return fromSyntax(e).mapped(func(n *node) *node { return n.placed(extent{}) })
}

// conventionsOf returns the lines for a name under any of the headings.
func conventionsOf(name string, systems ...string) (rules []*convention) {
	for _, rule := range conventions()[name] {
		if slices.ContainsFunc(systems, func(system string) bool { return among(system, rule.systems) }) {
			rules = append(rules, rule)
		}
	}
	return rules
}

func hasConvention(from Notation, name string) bool { return conventionsOf(name, string(from)) != nil }

// conventionsOfShape returns the lines for a LaTeX symbol with so many scripts and arguments.
func conventionsOfShape(name string, subs, sups, args int) []*convention {
	return slices.DeleteFunc(conventionsOf(name, string(LaTeX)), func(rule *convention) bool {
		pattern, _ := rule.trees()
		counts := map[string]int{}
		for _, part := range pattern {
			if part.is(callNode, "sub", "sup") {
				counts[part.text] = len(part.kids)
			} else {
				counts[""]++
			}
		}
		return counts["sub"] != subs || counts["sup"] != sups || counts[""] != args
	})
}

// marked returns the scripts and the arguments of a symbol as its pattern has them.
func marked(subs, sups, args []*node) (all []*node) {
	if subs != nil {
		all = append(all, call("sub", subs...))
	}
	if sups != nil {
		all = append(all, call("sup", sups...))
	}
	return append(all, args...)
}

// match reports whether the trees fit the patterns, and gives values to their names.
func match(patterns, trees []*node, values map[string]*node) bool {
	return slices.EqualFunc(patterns, trees, func(pattern, n *node) bool {
		switch {
		case pattern.kind != nameNode:
			return pattern.kind == n.kind && pattern.text == n.text && match(pattern.kids, n.kids, values)
		case values[pattern.text] != nil:
			return same(values[pattern.text], n)
		}
		values[pattern.text] = n
		return !n.is(callNode, "sub", "sup", "fn", "to", "is")
	})
}

// byConvention returns what the lines make of a name with these arguments, or nil if none fits.
func (r *reader) byConvention(name string, rules []*convention, args []*node) *node {
	var meanings []string
	var heading string
	var instances []func() *node
	for _, rule := range rules {
		pattern, meaning := rule.trees()
		values := map[string]*node{}
		// Of the lines under one heading for a program, the first that fits holds.
		isShadowed := rule.systems == heading && r.from != LaTeX
		if !isShadowed && match(pattern, args, values) && fits(meaning, values) && !slices.Contains(meanings, "is "+rule.meaning) {
			heading = rule.systems
			meanings = append(meanings, "is "+rule.meaning)
			instances = append(instances, func() *node { return r.instance(meaning, values) })
		}
	}
	switch len(instances) {
	case 0:
		return nil
	case 1:
		return instances[0]()
	}
	// The modulus of an elliptic function is k, and its parameter is m.
	if r.from == LaTeX && strings.Contains(meanings[1], "k^2") && strings.Contains(r.source.Text, "k") && !args[len(args)-1].mentions("m") {
		slices.Reverse(meanings)
		slices.Reverse(instances)
	}
	return instances[r.choose(name, meanings...)]()
}

// fits reports whether the values are names wherever the meaning binds them or
// differentiates by them, and lists only where it can take one.
func fits(meaning *node, values map[string]*node) bool {
	return meaning.find(func(n *node) bool {
		for k, kid := range n.kids {
			value := values[kid.text]
			if kid.kind != nameNode || value == nil {
				continue
			}
			needsName := (n.isBinder() || n.is(callNode, "antiderivative")) && k == 0 || n.is(callNode, "diff") && k == 1
			takesList := n.kind == loopNode && k == 1 || n.is(callNode, "matrix", "hyper", "total", "product", "assuming") || n.is(binaryNode, "in", "==")
			isOrder := n.is(callNode, "diff") && k == 2
			if needsName && value.kind != nameNode || value.kind == listNode && !takesList || isOrder && value.kind == nameNode && !among(value.text, integerLetters) {
				return true
			}
		}
		return false
	}) == nil
}

// instance returns the meaning with the values put in. Any other name in it is
// an index of its own, or a constant.
func (r *reader) instance(meaning *node, values map[string]*node) *node {
	for n := range meaning.all() {
		if n.isBinder() && values[n.kids[0].text] == nil {
			values[n.kids[0].text] = variable(r.fresh(n.kids[0].text, "k", "j", "m"))
		}
	}
	n := meaning.mapped(func(n *node) *node {
		switch {
		case n.kind != nameNode:
			return r.carriedOut(n)
		case values[n.text] == nil:
			return constant(n.text)
		}
		return values[n.text]
	})
	return n.inBrackets()
}

// carriedOut returns a node of a meaning once its parts are known. The words
// that conventions.txt adds to the formula language are carried out here.
func (r *reader) carriedOut(n *node) *node {
	switch {
	case n.is(callNode, "antiderivative"):
		return build(antiderivativeNode, "", n.kids...)
	case n.is(callNode, "order"):
		return build(orderNode, "O", n.kids...)
	case n.is(callNode, "shift"):
		by, _ := n.kids[1].integerValue()
		moved := shifted(n.kids[0], by).placed(n.kids[0].at)
		moved.shift = by
		return moved
	case n.is(callNode, "total"):
		return r.reduced("sum", n.kids[0])
	case n.is(callNode, "product"):
		return r.reduced("prod", n.kids[0])
	case n.is(callNode, "assuming"):
		r.conditions = append(r.conditions, conjuncts(n.kids[0])...)
		return n.kids[1]
	case n.is(callNode, "matrix"):
		return asMatrix(n.kids[0])
	case n.is(callNode, "floor") && n.find((*node).isInfinite) != nil:
		return infinity()
	case n.is(binaryNode, ".."):
		return binary(n.kids[0], "..", floorOf(n.kids[1]))
	case n.is(binaryNode, "^"):
		return power(n.kids[0], n.kids[1])
	case n.is(binaryNode, "in"):
		return membership(n.kids[0], n.kids[1])
	case n.kind == elementNode && n.kids[0].kind == nameNode:
		return build(subscriptNode, n.kids[0].text, n.kids[1])
	case n.kind == limitNode && n.kids[1].isInfinite():
		return build(limitNode, "", n.kids...)
	case n.kind == withNode:
		return valueAt(n.kids[2], n.kids[0].text, n.kids[1])
	}
	return n
}

// spelled returns the functions of the language that go by a name.
func spelled(name string) []*function.Record {
	return slices.DeleteFunc(slices.Clone(function.Standard().Spelled(name)), func(record *function.Record) bool {
		return record.Hidden || len(record.Args) == 0
	})
}

func (r *reader) hasFunction(name string) bool {
	return slices.ContainsFunc(r.Functions, func(f Function) bool { return f.Name == name })
}

// apply returns the call of a function by its name in the text. The conventions
// are those of the systems, or else of the notation.
func (r *reader) apply(name string, args []*node, at extent, systems ...string) *node {
	if slices.Contains(r.Functions, Function{name, 0, len(args)}) {
		return call(name, args...)
	}
	if systems == nil {
		systems = []string{string(r.from)}
	}
	rules := conventionsOf(name, systems...)
	if n := r.byConvention(name, rules, args); n != nil {
		if n.is(constantNode, "refused") {
			panic(r.errorAt(at, "%s is not understood: in this notation it is another function than its name suggests", name))
		}
		r.isForeign = r.isForeign || name != "diff"
		return n
	}
	if len(args) == 0 && isStandardConstant(name) {
		return constant(name)
	}
	records := spelled(name)
	isPlain := !slices.ContainsFunc(args, func(n *node) bool { return n.is(callNode, "sub", "sup", "fn", "to", "is") })
	for _, record := range records {
		switch {
		case isPlain && len(record.Args) == len(args):
			return call(record.Name, args...)
		case isPlain && len(args) > 2 && among(record.Name, "min max gcd lcm"):
			n := args[0]
			for _, arg := range args[1:] {
				n = call(record.Name, n, arg)
			}
			return n
		}
	}
	if rules == nil && len(records) == 0 {
		panic(r.unknownFunction(at, name))
	}
	hint := ""
	if len(records) > 0 && rules == nil {
		hint = fmt.Sprintf(": it is written %s", records[0].Head())
	}
	panic(r.errorAt(at, "%s is not understood with these arguments%s", name, hint))
}
