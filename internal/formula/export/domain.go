package export

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// A rule is a condition that a domain puts on the arguments.
type rule struct {
	condition syntax.Expr
	text      string
}

// enter follows a domain. It returns the scope in which its formula is read, and
// a call of require for each rule that the arguments alone decide.
func (p printer) enter(r routine) (inner printer, checks []string) {
	for k, clause := range r.domain {
		isArgument := slices.Contains(r.args, clause.Name)
		switch {
		case clause.Kind == syntax.Let && !isArgument:
			value := code{fault: p.obstacle(clause.Expr)}
			if value.fault == nil {
				value = p.expr(clause.Expr)
			}
			p = p.set(clause.Name, value)
			continue
		case clause.Declares() && !isArgument:
			p = p.set(clause.Name, code{fault: clause.Errorf("%s is no argument", clause.Name)})
			continue
		}
		for _, rule := range rules(clause, k == syntax.SizeClause(r.domain)) {
			if p.obstacle(rule.condition) == nil {
				condition := fold(p.expr(rule.condition).text)
				checks = append(checks, fmt.Sprintf(p.call, "require", condition+", "+strconv.Quote(rule.text)))
			}
		}
		if clause.Keys != nil && !countsFromOne(clause.Keys, r.domain) && p.obstacle(clause.Keys) == nil {
			p = p.set(clause.Name, p.builtin(clause.Span, "family", p.expr(clause.Keys).text, p.scope[clause.Name].text))
		}
	}
	if functionOf(p.library, r.def) != nil { // its formula sees the arguments alone
		maps.DeleteFunc(p.scope, func(name string, _ code) bool { return !slices.Contains(r.args, name) })
	}
	return p, checks
}

func (p printer) obstacle(e syntax.Expr) error {
	return p.attempt(func(scratch *module) {
		p.module = scratch
		p.expr(e)
	})
}

func countsFromOne(keys syntax.Expr, domain []syntax.Clause) bool {
	for _, clause := range slices.Backward(domain) {
		if name, ok := keys.(*syntax.Name); ok && clause.Kind == syntax.Let && clause.Name == name.Name {
			keys = clause.Expr
		}
	}
	span, ok := keys.(*syntax.Binary)
	return ok && span.Op == syntax.Range && syntax.Format(span.X) == "1"
}

// rules returns what a clause asks. The upper end of a size only bounds the
// checker's work, and is left out.
func rules(clause syntax.Clause, isSize bool) []rule {
	at, text := clause.Span, clause.String()
	x := &syntax.Name{Span: at, Name: clause.Name}
	call := func(name string, args ...syntax.Expr) syntax.Expr {
		return &syntax.Call{Span: at, Name: name, Args: args}
	}
	relation := func(left syntax.Expr, op syntax.Op, right syntax.Expr) syntax.Expr {
		return &syntax.Compare{Span: at, Operands: []syntax.Expr{left, right}, Ops: []syntax.Op{op}}
	}
	var conditions []syntax.Expr
	switch {
	case clause.Kind == syntax.Element && syntax.IsUnbounded(clause.Expr):
		ends := clause.Expr.(*syntax.Binary)
		conditions = append(conditions, relation(call("whole", x), syntax.Equal, x))
		if syntax.Infinity(ends.X) == 0 {
			conditions = append(conditions, relation(x, syntax.GreaterEq, ends.X))
		}
		if syntax.Infinity(ends.Y) == 0 {
			conditions = append(conditions, relation(x, syntax.LessEq, ends.Y))
		}
	case isSize:
		least := clause.Expr.(*syntax.Binary).X
		return []rule{{relation(call("whole", x), syntax.GreaterEq, least), clause.Name + " >= " + syntax.Format(least)}}
	case clause.Kind == syntax.Where:
		conditions = append(conditions, clause.Expr)
	case clause.Kind == syntax.Element:
		conditions = append(conditions, relation(x, syntax.In, clause.Expr))
	case clause.Kind == syntax.Subset:
		conditions = append(conditions, call("subset", x, clause.Expr))
	case clause.Kind == syntax.Real:
		conditions = append(conditions, call("is_real", x))
		for _, bound := range clause.Bounds {
			conditions = append(conditions, relation(x, bound.Op, bound.Limit))
		}
	}
	var all []rule
	if clause.Keys != nil {
		all = append(all, rule{relation(call("len", x), syntax.Equal, call("len", clause.Keys)), text})
	}
	if conditions == nil {
		return all
	}
	condition := conjunction(at, conditions)
	if clause.Keys != nil {
		passing := &syntax.Loop{Span: at, Kind: syntax.Collect, Body: x, Fors: []syntax.For{{Name: x.Name, Over: x, Ifs: conditions}}}
		condition = relation(call("len", passing), syntax.Equal, call("len", x))
	}
	return append(all, rule{condition, text})
}

func conjunction(at syntax.Span, conditions []syntax.Expr) syntax.Expr {
	all := conditions[0]
	for _, next := range conditions[1:] {
		all = &syntax.Binary{Span: at, Op: syntax.And, X: all, Y: next}
	}
	return all
}
