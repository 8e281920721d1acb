package diagnose

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/mutate"
)

// slip is a mutation, and the change that makes it alone.
type slip struct {
	mutate.Mutation
	*change
}

// changesOf lists every single change of a form, the likeliest first.
func (s *search) changesOf(f *form) []*change {
	if known, listed := s.changes[f]; listed {
		return known
	}
	slips := s.slipsOf(f.Def, f.root)
	bodies := []edit{{def: f.Def, body: f.root}}
	for _, def := range withoutStandard(s.library.Under(f.Def)) {
		if f.written[def.Body] == nil {
			slips, bodies = append(slips, s.slipsOf(def, def.Body)...), append(bodies, edit{def: def, body: def.Body})
		}
	}
	all := slices.Concat(misprints(bodies), s.misreadArguments(f))
	var rewritten []slip
	var repeatedInRewritten []*change
	for _, at := range bodies[1:] {
		for _, rewriting := range s.rewritings(f, at.def) {
			own := s.slipsIn(rewriting)
			rewritten, repeatedInRewritten = append(rewritten, own...), append(repeatedInRewritten, repeated(own)...)
		}
	}
	every := slices.Concat(slips, rewritten)
	for _, slip := range every {
		all = append(all, slip.change)
	}
	all = slices.Concat(all, repeated(slips), repeatedInRewritten, s.withoutCases(every))
	slices.SortStableFunc(all, func(x, y *change) int { return x.cost - y.cost })
	s.changes[f] = all
	return all
}

func (s *search) slipsOf(def *syntax.Def, body syntax.Expr) []slip {
	slips, listed := s.slips[body]
	if !listed {
		for _, m := range mutate.Repairs(s.library, body, mutate.Variables(def)) {
			c := newChange(m.String, costRare, []edit{{def, body, m.Node, m.Replacement, m.Context}})
			c.kind = m.Kind
			if m.Common {
				c.cost = costSlip
			}
			slips = append(slips, slip{m, c})
		}
		s.slips[body] = slips
	}
	return slices.Clip(slips)
}

// misprints copies each marked misprint, and then all of them.
func misprints(bodies []edit) (changes []*change) {
	var all []edit
	for _, at := range bodies {
		for _, mark := range formula.MisprintsIn(at.body) {
			at.node, at.replacement = mark, mark.Printed
			words := strings.TrimSuffix("a misprint is copied from the paper: "+oneLine(mark.Note), ": ")
			changes, all = append(changes, newChange(fixed(strings.TrimSuffix(words, ".")), costKnown, []edit{at})), append(all, at)
		}
	}
	if len(all) > 1 {
		changes = append(changes, newChange(fixed("the misprints are copied from the paper"), costKnown+costRepeat, all))
	}
	return changes
}

func fixed(words string) func() string { return func() string { return words } }

// misreadArguments gives the arguments other meanings throughout the formula.
func (s *search) misreadArguments(f *form) (changes []*change) {
	add := func(cost int, words string, bindings ...string) {
		with := &syntax.With{Span: f.root.Where(), Body: f.root}
		for binding := range slices.Chunk(bindings, 2) {
			e, err := syntax.ParseExpr(&syntax.Source{Name: "argument", Text: binding[1]})
			if err != nil || s.library.Bind(e, s.source.Def.Args...) != nil {
				return
			}
			with.Bindings = append(with.Bindings, syntax.Binding{Span: with.Span, Name: binding[0], Value: e})
		}
		changes = append(changes, newChange(fixed(words), cost, []edit{{node: f.root, replacement: with}}))
	}
	for k, column := range s.Columns {
		x := column.Name
		readings := []string{"-x", "2*x", "x/2", "1/x", "x^2", "sqrt(x)", "abs(x)", "conj(x)", "pi*x", "x*pi/180"}
		if column.Whole {
			readings = []string{"-x", "2*x", "x + 1", "x - 1", "abs(x)"}
		}
		for _, reading := range readings {
			if !column.List {
				text := strings.ReplaceAll(reading, "x", x)
				add(costSlip+costRepeat, fmt.Sprintf("%s stands for %s throughout", text, x), x, text)
				continue
			}
			element := x + "_k"
			text := strings.ReplaceAll(reading, "x", element)
			add(costSlip+costRepeat, fmt.Sprintf("%s stands for each element %s of %s", text, element, x), x, fmt.Sprintf("[%s for %s in %s]", text, element, x))
		}
		for _, other := range s.Columns[:k] {
			if y := other.Name; other.List == column.List && other.Whole == column.Whole {
				add(costSlip, fmt.Sprintf("%s and %s are exchanged", y, x), x, y, y, x)
			}
		}
	}
	return changes
}

// withoutCases makes the slips of a general case reach the special ones too. A
// program need not have the special cases that give the same as the general one.
func (s *search) withoutCases(slips []slip) (changes []*change) {
	for _, dropped := range slips {
		cases, ok := dropped.Node.(*syntax.Cases)
		if !ok || dropped.Replacement != cases.Else {
			continue
		}
		// The cases that follow are dropped too.
		var edits []edit
		var conditions []string
		var general syntax.Expr
		for ; ok && isEquality(cases.If); cases, ok = general.(*syntax.Cases) {
			general = cases.Else
			edits, conditions = append(edits, edit{node: cases, replacement: general}), append(conditions, syntax.Format(cases.If))
		}
		if edits == nil || syntax.Callee(general) == nil {
			continue
		}
		under := append(s.library.Under(syntax.Callee(general)), syntax.Callee(general))
		for _, slip := range slips {
			if slices.Contains(under, slip.edits[0].def) {
				words := func() string { return slip.String() + ", also where " + strings.Join(conditions, " or ") }
				changes = append(changes, &change{words: words, cost: slip.cost + costRepeat, edits: slices.Concat(slip.edits, edits), rewriting: slip.rewriting})
			}
		}
	}
	return changes
}

func isEquality(e syntax.Expr) bool {
	compare, ok := e.(*syntax.Compare)
	return ok && slices.Equal(compare.Ops, []syntax.Op{syntax.Equal})
}

// repeated makes each slip in all like places: those of one loop or call, of one
// definition, and of the whole formula.
func repeated(slips []slip) (changes []*change) {
	type key struct {
		likeness string
		within   syntax.Expr
	}
	groups, order := map[key][]int{}, []key(nil)
	for k, slip := range slips {
		for _, likeness := range slip.Likenesses() {
			for _, key := range []key{{likeness, slip.Context}, {likeness, slip.edits[0].body}, {likeness, nil}} {
				// Of several like edits of one node, the first is the likeliest.
				if members := groups[key]; members != nil && slips[members[len(members)-1]].Node == slip.Node {
					continue
				}
				groups[key] = append(groups[key], k)
				if len(groups[key]) == 2 {
					order = append(order, key)
				}
			}
		}
	}
	seen := map[string]bool{}
	for _, key := range order {
		members := groups[key]
		if id := fmt.Sprint(members); !seen[id] {
			seen[id] = true
			var alike []slip
			for _, k := range members {
				alike = append(alike, slips[k])
			}
			changes = append(changes, together(alike))
		}
	}
	return changes
}

// together returns the change that makes all these like slips.
func together(alike []slip) *change {
	if len(alike) == 1 {
		return alike[0].change
	}
	c := &change{cost: costDearest, kind: alike[0].Kind, alike: alike, rewriting: alike[0].rewriting, words: func() string { return repeatedWords(alike) }}
	for _, slip := range alike {
		c.cost, c.edits = min(c.cost, slip.cost+costRepeat), append(c.edits, slip.edits...)
	}
	return c
}

func repeatedWords(members []slip) string {
	texts := map[string]bool{}
	for _, slip := range members {
		texts[slip.String()] = true
	}
	first := members[0].String()
	delete(texts, first)
	switch {
	case len(texts) == 0:
		return fmt.Sprintf("%s, at %d places", first, len(members))
	case len(texts) == 1:
		return first + ", and " + slices.Collect(maps.Keys(texts))[0]
	}
	return fmt.Sprintf("%s, and likewise at %d more places", first, len(members)-1)
}
