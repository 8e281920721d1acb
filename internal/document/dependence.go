package document

import (
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/notation"
)

// Authors write y for y(x). So a letter under a derivative or an integral may not be the constant that it is read as.

// dependent returns one of the variables that the text nearby uses as a function.
func (d *Document) dependent(e *entry, f *failure) string {
	const reach = 10
	variables := without(f.variables(), f.differentiatesBy())
	// Under a d/dx that is no partial derivative, some letters are functions by habit.
	if f.Has&notation.Derivative != 0 && !strings.Contains(e.Passage.Text(), `\partial`) {
		if k := slices.IndexFunc(variables, func(name string) bool { return among(name, "x y z u v w theta phi psi") }); k >= 0 {
			return variables[k]
		}
	}
	for _, other := range d.entries[max(0, e.number-reach):min(len(d.entries), e.number+reach)] {
		if other.Passage.Section != e.Passage.Section {
			continue
		}
		if unknown, ok := other.fault.(*notation.UnknownFunction); ok && slices.Contains(variables, unknown.Name) {
			return unknown.Name
		}
		// After I = ∫ f dx, the letter stands for a function.
		isIntegral := other.head != nil && strings.Contains(other.Right.LaTeX(), `\int`)
		if isIntegral && f.Has&notation.Antiderivative != 0 && slices.Contains(variables, other.head.name) {
			return other.head.name
		}
	}
	return ""
}

// isOverConstant reports whether a derivative, or else an integral or a sum, acts on letters
// none of which is known to depend on its variable. The author surely means that one does.
func (j *judge) isOverConstant(a *attempt, derivatives bool) bool {
	if a.features()&operations == 0 || a.Has&(notation.Antiderivative|notation.Order) != 0 {
		return false
	}
	_, claim, err := j.claim(a, a.screening(), false).Load()
	if err != nil {
		return false
	}
	roots := []syntax.Expr{claim.Left, claim.Right}
	for k := 0; k < len(roots); k++ {
		for node := range syntax.Walk(roots[k]) {
			if def := syntax.Callee(node); def != nil && def.Source == claim.Source && !slices.Contains(roots, def.Body) {
				roots = append(roots, def.Body)
			}
			body, variable, isDerivative := actsOn(node)
			if names := namesUnder(body); isDerivative == derivatives && names != nil && !slices.Contains(names, variable) {
				return true
			}
		}
	}
	return false
}

func actsOn(e syntax.Expr) (body syntax.Expr, variable string, isDerivative bool) {
	switch e := e.(type) {
	case *syntax.Call:
		if e.IsDerivative() {
			return e.Args[0], syntax.Format(e.Args[1]), true
		}
	case *syntax.Integral:
		return e.Body, e.Name, false
	case *syntax.Loop:
		return e.Body, e.Fors[len(e.Fors)-1].Name, false
	}
	return nil, "", false
}

// namesUnder returns the variables of a loaded expression, with those of the definitions that it uses.
func namesUnder(e syntax.Expr) (names []string) {
	for node := range syntax.Walk(e) {
		if def := syntax.Callee(node); def != nil {
			names = append(names, def.Params...)
		} else if name, ok := node.(*syntax.Name); ok && !name.Constant {
			names = append(names, name.Name)
		}
	}
	return names
}
