package mutate

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// likelySymbols is how many of the alternatives to a symbol count as slips.
const likelySymbols = 2

// shortPis are what is typed for π.
const shortPis = "3.14 3.142 3.1415 3.1416 3.14159 3.141592 3.141593 3.1415926 3.1415927 3.14159265"

func (c cursor) name(e *syntax.Name) {
	if e.Constant {
		if e.Name == "i" {
			c.replace(true, Sign, c.minus(e))
		}
		if e.Name == "pi" {
			for digits := range strings.FieldsSeq(shortPis) {
				value, _ := new(big.Rat).SetString(digits)
				c.replace(false, Constant, &syntax.Number{Span: e.Span, Value: value, Text: digits})
			}
		}
		return
	}
	own := c.sorts.of(e, c.scope)
	def := e.Def
	isIndex := false
	if k := c.scope.find(e.Name); def == nil && k >= 0 {
		isIndex = c.scope[k].index
		if !isIndex {
			def = c.library.Lookup(e.Source, e.Name, 0)
		}
	}
	var likely, unlikely []syntax.Expr
	if def != nil {
		for _, twin := range c.twinsOf(def) {
			likely = append(likely, &syntax.Name{Span: e.Span, Name: twin.Name, Def: twin})
		}
	}
	for _, v := range slices.Backward(c.scope) {
		switch {
		case v.name == e.Name || v.sort.isList() != own.isList():
		case c.mustBeInteger && v.sort != integer:
			// Nothing shows that an index over a list argument is an integer.
			if v.index && v.sort == own {
				unlikely = append(unlikely, c.read(v.name))
			}
		case v.sort == own && own != unknown && e.Def == nil && v.index == isIndex:
			likely = append(likely, c.read(v.name))
		default:
			unlikely = append(unlikely, c.read(v.name))
		}
	}
	for _, other := range c.neighbours(e.Def, 0, own) {
		unlikely = append(unlikely, &syntax.Name{Span: e.Span, Name: other.Name, Def: other})
	}
	if _, isSubscript := c.parent.(*syntax.Index); isSubscript && isIndex && c.mustBeInteger {
		unlikely = append(unlikely, c.int(1))
	}
	seen := map[string]bool{e.Name: true}
	for k, other := range slices.Concat(likely, unlikely) {
		if name := syntax.Format(other); !seen[name] {
			seen[name] = true
			c.replace(k < min(len(likely), likelySymbols), Symbol, other)
		}
	}
}

// twinsOf returns the definitions of the same file that have the shape of def,
// such as odds for evens, and that can stand here. The nearest come first.
func (c cursor) twinsOf(def *syntax.Def) []*syntax.Def {
	twins, known := c.twins[def]
	if !known {
		shape, value := outline(def.Body, false), c.sorts.ofDef(def).value
		for _, file := range c.library.Files {
			for _, other := range file.Defs {
				if other.Source == def.Source && other != def && len(other.Args) == len(def.Args) &&
					outline(other.Body, false) == shape && c.sorts.ofDef(other).value == value {
					twins = append(twins, other)
				}
			}
		}
		distance := func(other *syntax.Def) int { return max(other.Start-def.Start, def.Start-other.Start) }
		slices.SortStableFunc(twins, func(x, y *syntax.Def) int { return cmp.Compare(distance(x), distance(y)) })
		c.twins[def] = twins
	}
	return slices.DeleteFunc(slices.Clone(twins), func(twin *syntax.Def) bool { return !c.canUse(twin) })
}

// neighbours returns the definitions other than own that the whole expression
// uses, of that arity and of a sort like value. Slips need none of them.
func (c cursor) neighbours(own *syntax.Def, arity int, value sort) []*syntax.Def {
	if !c.withRepairs {
		return nil
	}
	var defs []*syntax.Def
	for _, def := range c.used {
		if other := c.sorts.ofDef(def).value; def != own && len(def.Args) == arity && other.isList() == value.isList() && c.canUse(def) {
			defs = append(defs, def)
		}
	}
	return defs
}

// canUse reports whether def finds its parameters here, and does not lead back
// to the expression that is edited.
func (c cursor) canUse(def *syntax.Def) bool {
	circular, known := c.circular[def]
	if !known {
		circular = slices.ContainsFunc(append(c.library.Under(def), def), func(d *syntax.Def) bool { return d.Body == c.root })
		c.circular[def] = circular
	}
	return !circular && !slices.ContainsFunc(def.Params, func(name string) bool {
		k := c.scope.find(name)
		return k < 0 || c.scope[k].index
	})
}
