package formula

import (
	"slices"
	"strconv"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// No random point meets an equation, so each one in a domain is solved for a
// variable, which then is a name for a value. That must lose no family of
// solutions, or a claim could pass on a part of its domain.

// solution replaces the clause of one variable.
type solution struct {
	variable string
	clauses  []syntax.Clause
	// divisor is that of the solution, if it may be zero where the equation holds.
	divisor syntax.Expr
}

// solveEquations comes after all other clauses, since any of them may say that a
// variable is real.
func (d *domainBuilder) solveEquations() {
	for _, equation := range d.equations {
		var found []solution
		for _, clause := range slices.Backward(d.clauses) {
			if s, ok := d.solve(equation, clause); ok {
				found = append(found, s)
			}
		}
		if found == nil {
			panic(equation.Errorf("no random point meets an equation, and this one cannot be solved for a variable in which it is " +
				"linear or quadratic without losing solutions: solve it yourself, as in given y = 1/x, one case at a time"))
		}
		// The best has no divisor, and then no root to choose.
		best := slices.MinFunc(found, func(a, b solution) int { return a.cost() - b.cost() })
		if best.divisor != nil {
			d.warn(equation.Errorf("this is solved for %s, so points with %s = 0 are not tried", best.variable, syntax.Format(best.divisor)))
		}
		d.substitute(best)
	}
	d.equations = nil
}

func (s solution) cost() int {
	const ofDivisor = 100
	if s.divisor != nil {
		return ofDivisor + len(s.clauses)
	}
	return len(s.clauses)
}

func isContinuousVariable(c syntax.Clause) bool {
	return (c.Kind == syntax.Real || c.Kind == syntax.Complex) && c.Keys == nil
}

// dependents returns the variable with the names that are computed from it.
func (d *domainBuilder) dependents(variable string) []string {
	names := []string{variable}
	for _, clause := range d.clauses {
		if clause.Kind == syntax.Let && d.readsAny(clause.Expr, names) {
			names = append(names, clause.Name)
		}
	}
	return names
}

func (d *domainBuilder) readsAny(e syntax.Expr, names []string) bool {
	read, _ := d.walk(e)
	return slices.ContainsFunc(read, func(k int) bool { return slices.Contains(names, d.clauses[k].Name) })
}

// sources returns the free variables that e is computed from.
func (d *domainBuilder) sources(e syntax.Expr) (free []syntax.Clause) {
	for _, clause := range d.clauses {
		if clause.Declares() && clause.Kind != syntax.Let && d.readsAny(e, d.dependents(clause.Name)) {
			free = append(free, clause)
		}
	}
	return free
}

func (d *domainBuilder) solve(equation *syntax.Compare, unknown syntax.Clause) (solution, bool) {
	if !isContinuousVariable(unknown) {
		return solution{}, false
	}
	dependents := d.dependents(unknown.Name)
	x := expander{equation.Span, unknown.Name, map[string]syntax.Expr{}, func(e syntax.Expr) bool { return d.readsAny(e, dependents) }}
	for _, clause := range d.clauses {
		if clause.Kind == syntax.Let {
			x.values[clause.Name] = clause.Expr
		}
	}
	left, right := equation.Operands[0], equation.Operands[1]
	if !x.depends(left) {
		left, right = right, left
	}
	if part, ok := left.(*syntax.Call); ok && part.Def == nil && len(part.Args) == 1 && isName(part.Args[0], unknown.Name) && !x.depends(right) {
		return d.solvePart(x, unknown, part.Name, right)
	}
	// A real solution in complex coefficients is met by no random point either.
	if unknown.Kind == syntax.Real && slices.ContainsFunc(d.sources(equation), func(c syntax.Clause) bool { return c.Kind == syntax.Complex }) {
		return solution{}, false
	}
	return d.solvePolynomial(x, unknown, x.sum(x.expand(left), syntax.Sub, x.expand(right)))
}

func isName(e syntax.Expr, name string) bool {
	use, ok := e.(*syntax.Name)
	return ok && use.Name == name && use.Def == nil && !use.Constant
}

// solvePolynomial solves a v^2 + b v + c = 0 or b v + c = 0, after negative powers
// are cleared.
func (d *domainBuilder) solvePolynomial(x expander, unknown syntax.Clause, p polynomial) (solution, bool) {
	if len(p) == 0 {
		return solution{}, false
	}
	powers := p.powers()
	lowest, highest := min(powers[0], 0), powers[len(powers)-1]
	degree := highest - lowest
	if degree != 1 && degree != 2 {
		return solution{}, false
	}
	s := solution{variable: unknown.Name}
	leading, c := p[highest], x.coefficient(p, lowest)
	if !d.isNonzeroConstant(leading) && !d.isNonzeroConstant(c) {
		// Coefficients with a common factor, as in x*y = x, hide a second family.
		for _, variable := range d.sources(leading) {
			if isLiteral(c, 0) || d.readsAny(c, d.dependents(variable.Name)) {
				return s, false
			}
		}
		s.divisor = leading
		if minus, ok := leading.(*syntax.Unary); ok {
			s.divisor = minus.X
		}
	}
	value := x.combine(x.negative(c), syntax.Div, leading)
	if degree == 2 {
		choice, sign := d.signOf(x.at, unknown.Name)
		s.clauses = append(s.clauses, choice)
		root := func(square syntax.Expr) syntax.Expr { return x.combine(sign, syntax.Mul, callOf(x.at, "sqrt", square)) }
		if b := p[lowest+1]; b == nil {
			value = root(value)
		} else {
			fourAC := x.combine(x.combine(syntax.Integer(x.at, 4), syntax.Mul, leading), syntax.Mul, c)
			square := x.combine(x.combine(b, syntax.Pow, syntax.Integer(x.at, 2)), syntax.Sub, fourAC)
			value = x.combine(x.combine(root(square), syntax.Sub, b), syntax.Div, x.combine(syntax.Integer(x.at, 2), syntax.Mul, leading))
		}
	}
	let := syntax.Clause{Span: x.at, Kind: syntax.Let, Name: unknown.Name, Expr: value}
	if s.divisor != nil {
		let.Dividend = c
	}
	s.clauses = append(s.clauses, let)
	variable := &syntax.Name{Span: x.at, Name: unknown.Name}
	if unknown.Kind == syntax.Real {
		s.clauses = append(s.clauses, where(x.at, callOf(x.at, "im", variable), syntax.Equal, syntax.Integer(x.at, 0)))
	}
	if lowest < 0 && degree == 2 {
		s.clauses = append(s.clauses, where(x.at, variable, syntax.NotEqual, syntax.Integer(x.at, 0)))
	}
	return s, true
}

func (d *domainBuilder) isNonzeroConstant(e syntax.Expr) bool {
	return !isLiteral(e, 0) && d.sources(e) == nil
}

// solvePart solves abs(v) = value, re(v) = value or im(v) = value.
func (d *domainBuilder) solvePart(x expander, unknown syntax.Clause, part string, value syntax.Expr) (solution, bool) {
	s := solution{variable: unknown.Name}
	zero, i := syntax.Integer(x.at, 0), &syntax.Name{Span: x.at, Name: "i", Constant: true}
	let := func(e syntax.Expr) syntax.Clause {
		return syntax.Clause{Span: x.at, Kind: syntax.Let, Name: unknown.Name, Expr: e}
	}
	freeReal := func(prefix string, bounds ...syntax.Bound) syntax.Expr {
		name := d.unusedName(prefix + unknown.Name)
		s.clauses = append(s.clauses, syntax.Clause{Span: x.at, Kind: syntax.Real, Name: name, Bounds: bounds})
		return &syntax.Name{Span: x.at, Name: name}
	}
	if slices.ContainsFunc(d.sources(value), func(c syntax.Clause) bool { return c.Kind == syntax.Complex }) {
		return s, false
	}
	if literal(value) == nil {
		s.clauses = append(s.clauses, where(x.at, callOf(x.at, "im", value), syntax.Equal, zero))
	}
	if part == "abs" && (literal(value) == nil || literal(value).Sign() < 0) {
		s.clauses = append(s.clauses, where(x.at, value, syntax.GreaterEq, zero))
	}
	var result syntax.Expr
	switch isReal := unknown.Kind == syntax.Real; {
	case part == "abs" && isReal:
		choice, sign := d.signOf(x.at, unknown.Name)
		s.clauses, result = append(s.clauses, choice), x.combine(sign, syntax.Mul, value)
	case part == "abs":
		pi := &syntax.Name{Span: x.at, Name: "pi", Constant: true}
		angle := freeReal("arg_", syntax.Bound{Op: syntax.Greater, Limit: x.negative(pi)}, syntax.Bound{Op: syntax.LessEq, Limit: pi})
		result = x.combine(value, syntax.Mul, callOf(x.at, "exp", x.combine(i, syntax.Mul, angle)))
	case part == "re" && isReal:
		result = value
	case part == "re":
		result = x.combine(value, syntax.Add, x.combine(i, syntax.Mul, freeReal("im_")))
	case part == "im" && isLiteral(value, 0):
		unknown.Kind, unknown.Bounds = syntax.Real, nil
		return solution{variable: unknown.Name, clauses: []syntax.Clause{unknown}}, true
	case part == "im" && !isReal:
		result = x.combine(freeReal("re_"), syntax.Add, x.combine(i, syntax.Mul, value))
	default:
		return s, false
	}
	s.clauses = append(s.clauses, let(result))
	return s, true
}

// signOf returns a new variable that is 1 or -1, so that both roots are tried.
func (d *domainBuilder) signOf(at syntax.Span, variable string) (syntax.Clause, syntax.Expr) {
	name := d.unusedName("sign_" + variable)
	signs := &syntax.List{Span: at, Items: []syntax.Expr{syntax.Integer(at, 1), syntax.Integer(at, -1)}}
	return syntax.Clause{Span: at, Kind: syntax.Element, Name: name, Expr: signs}, &syntax.Name{Span: at, Name: name}
}

func (d *domainBuilder) unusedName(wanted string) string {
	name := wanted
	for k := 2; d.find(name) >= 0; k++ {
		name = wanted + strconv.Itoa(k)
	}
	return name
}

func callOf(at syntax.Span, name string, arg syntax.Expr) syntax.Expr {
	return &syntax.Call{Span: at, Name: name, Args: []syntax.Expr{arg}}
}

func where(at syntax.Span, x syntax.Expr, op syntax.Op, y syntax.Expr) syntax.Clause {
	return syntax.Clause{Span: at, Kind: syntax.Where, Expr: &syntax.Compare{Span: at, Operands: []syntax.Expr{x, y}, Ops: []syntax.Op{op}}}
}

// substitute puts the solution in place of its variable, and after it all that
// reads that variable. A bound of the variable, or by it, becomes a condition.
func (d *domainBuilder) substitute(s solution) {
	dependents := d.dependents(s.variable)
	reads := func(e syntax.Expr) bool { return d.readsAny(e, dependents) }
	var before, after []syntax.Clause
	var conditions []syntax.Expr
	for _, clause := range d.clauses {
		isSolved := clause.Declares() && clause.Name == s.variable
		if isContinuousVariable(clause) {
			bounds := clause.Bounds
			clause.Bounds = nil
			for _, bound := range bounds {
				if isSolved || reads(bound.Limit) {
					conditions = append(conditions, where(clause.Span, &syntax.Name{Span: clause.Span, Name: clause.Name}, bound.Op, bound.Limit).Expr)
				} else {
					clause.Bounds = append(clause.Bounds, bound)
				}
			}
		}
		switch {
		case isSolved:
		case slices.ContainsFunc(clause.Exprs(), reads):
			after = append(after, clause)
		default:
			before = append(before, clause)
		}
	}
	d.clauses = before
	for _, clause := range s.clauses {
		d.add(clause)
	}
	// Bounds come first, since a name for a value may exist only within them.
	for _, condition := range conditions {
		if !slices.ContainsFunc(dependents[1:], func(name string) bool { return mentions(condition, name) }) {
			d.addCondition(condition)
		} else {
			after = append(after, syntax.Clause{Span: condition.Where(), Kind: syntax.Where, Expr: condition})
		}
	}
	for _, clause := range after {
		d.add(clause)
	}
}
