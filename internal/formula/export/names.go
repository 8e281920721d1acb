package export

import (
	"strconv"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// names gives out identifiers, each once. The formula language keeps apart what
// others do not: a variable r, and the definitions r and r(k) of several files.
type names struct {
	spell     func(string) string
	taken     map[string]bool
	variables map[string]string
	defs      map[*syntax.Def]string
}

func newNames(d *dialect, r *runtime) *names {
	n := &names{spell: d.spell, taken: map[string]bool{}, variables: map[string]string{}, defs: map[*syntax.Def]string{}}
	for word := range strings.FieldsSeq(d.reserved) {
		n.taken[word] = true
	}
	for name := range r.home {
		n.taken[name] = true
	}
	return n
}

// fresh returns name if that is free, or else name with the suffix and a number.
func (n *names) fresh(name, suffix string) string {
	identifier := n.spell(name)
	for k := 1; n.taken[identifier]; k++ {
		identifier = n.spell(name + suffix)
		if k > 1 {
			identifier += strconv.Itoa(k)
		}
	}
	n.taken[identifier] = true
	return identifier
}

func (n *names) variable(name string) string {
	if n.variables[name] == "" {
		n.variables[name] = n.fresh(name, "_")
	}
	return n.variables[name]
}

func (n *names) def(def *syntax.Def) string {
	if n.defs[def] == "" {
		n.defs[def] = n.fresh(def.Name, "_of")
	}
	return n.defs[def]
}
