package syntax

import (
	"slices"
	"strings"
)

// domainClauses parses what follows one of the keywords of a domain.
func (p *parser) domainClauses(keyword token) []Clause {
	if keyword.text == "given" {
		return p.givens()
	}
	var clauses []Clause
	regions := Clause{Kind: Regions}
	for more := true; more; more = p.accept(",") {
		first := p.peek()
		switch keyword.text {
		case "over":
			name := p.expectKind(nameToken, "the name of a domain")
			clauses = append(clauses, Clause{Span: name.Span, Kind: Over, Name: name.text})
		case "where":
			condition := p.expr()
			clauses = append(clauses, Clause{Span: p.since(first), Kind: Where, Expr: condition})
		case "regions":
			regions.Conditions = append(regions.Conditions, p.expr())
			regions.Span = p.since(keyword)
			clauses = []Clause{regions}
		}
	}
	return clauses
}

// givens parses variables separated by commas. A bare name takes the kind of
// the variable after it.
func (p *parser) givens() []Clause {
	var clauses, bare []Clause
	for more := true; more; more = p.accept(",") {
		first := p.peek()
		clause, described := p.given()
		clause.Span, p.variables[clause.Name] = p.since(first), true
		if len(clauses) > 0 && bare == nil {
			refuseSharedBounds(clauses[len(clauses)-1], clause)
		}
		if !described {
			bare = append(bare, clause)
			continue
		}
		for _, waiting := range bare {
			if !clause.Declares() || clause.Kind == Let {
				panic(undescribed(waiting))
			}
			shared := clause
			shared.Span, shared.Name, shared.Keys = waiting.Span, waiting.Name, waiting.Keys
			clauses = append(clauses, shared)
		}
		clauses, bare = append(clauses, clause), nil
	}
	if bare != nil {
		panic(undescribed(bare[0]))
	}
	return clauses
}

// refuseSharedBounds fails on 0 < x, y < 1, which on paper bounds both on both sides.
func refuseSharedBounds(first, second Clause) {
	lower, ok := first.Expr.(*Compare)
	if !ok || first.Kind != Constraint || len(lower.Ops) != 1 || len(second.Bounds) != 1 {
		return
	}
	name, ok := lower.Operands[1].(*Name)
	if upper := second.Bounds[0]; ok && name.Name != second.Name && lower.Ops[0][0] == upper.Op[0] {
		from, to := Format(lower.Operands[0])+" "+string(lower.Ops[0]), string(upper.Op)+" "+Format(upper.Limit)
		panic(second.Errorf("these bounds may hold for one variable each or for both: write %[1]s %[2]s and %[3]s %[4]s, or %[1]s %[2]s %[4]s, %[1]s %[3]s %[4]s",
			from, name.Name, second.Name, to))
	}
}

func undescribed(clause Clause) *Error {
	return clause.Errorf("say what %[1]s ranges over: %[1]s real, %[1]s complex, %[1]s integer, %[1]s > 0, %[1]s in (0, 1) or %[1]s in 1..8", clause.Name)
}

var mirrored = map[Op]Op{Less: Greater, LessEq: GreaterEq, Greater: Less, GreaterEq: LessEq}

// Mirror returns the inequality with its sides exchanged, or "" for another op.
func (op Op) Mirror() Op { return mirrored[op] }

func (p *parser) given() (clause Clause, described bool) {
	start := p.next
	if p.peek().kind == nameToken && !p.at("not") {
		clause.Name = p.expectKind(nameToken, "a name").text
		clause.Keys = p.keys()
		switch {
		case p.at(",") || p.peek().kind == endToken:
			return clause, false
		case p.accept("real"):
			clause.Kind = Real
		case p.accept("complex"):
			clause.Kind = Complex
		case p.at("integer"):
			at := p.advance().Span
			clause.Kind, clause.Expr = Element, &Binary{at, Range, Infinite(at, -1), Infinite(at, 1)}
		case p.at("positive", "int", "natural", "rational"):
			clause.Span = p.peek().Span
			panic(undescribed(clause))
		case p.accept("subset"):
			clause.Kind, clause.Expr = Subset, p.cases(p.without)
		case clause.Keys == nil && p.accept("="):
			clause.Kind, clause.Expr = Let, p.expr()
		case p.accept("in"):
			p.membership(&clause)
		case p.at("<", "<=", ">", ">="):
			clause.Kind, clause.Bounds = Real, []Bound{{Op(p.advance().text), p.sum()}}
		default:
			clause.Name = ""
		}
		if clause.Name != "" && !(clause.Kind == Real && p.at("<", "<=", ">", ">=", "and", "or")) {
			return clause, true
		}
	}
	p.next = start
	first, condition := p.peek(), p.or()
	if Level(condition) > CompareLevel && p.accept("=") {
		right := p.sum()
		condition = &Compare{p.since(first), []Expr{condition, right}, []Op{Equal}}
	}
	return Clause{Kind: Constraint, Expr: condition}, true
}

// membership parses what follows "in": an interval or a list.
func (p *parser) membership(clause *Clause) {
	start, opener := p.next, p.peek()
	if p.at("(", "[") && p.ahead(1) != "]" {
		p.advance()
		if lower := p.expr(); p.accept(",") {
			if upper := p.expr(); p.at(")", "]") {
				p.interval(clause, opener, lower, upper)
				return
			}
		}
	}
	p.next = start
	clause.Kind, clause.Expr = Element, p.cases(p.without)
	if span, ok := clause.Expr.(*Binary); ok && span.Op == Range && (isDecimal(span.X) || isDecimal(span.Y)) {
		panic(span.Errorf("a range holds integers alone: for an interval write %s <= %s <= %s", Format(span.X), clause.Name, Format(span.Y)))
	}
	if p.accept("beyond") {
		clause.Beyond = p.without()
	}
}

func isDecimal(e Expr) bool {
	number, ok := unsigned(e).(*Number)
	return ok && strings.Contains(number.Text, ".")
}

func (p *parser) interval(clause *Clause, opener token, lower, upper Expr) {
	closer := p.advance()
	if opener.text == "[" && closer.text == "]" {
		panic(p.since(opener).Errorf("this may be an interval or two numbers: write %[2]s <= %[1]s <= %[3]s or %[1]s in {%[2]s, %[3]s}",
			clause.Name, Format(lower), Format(upper)))
	}
	ends := map[string]Op{"(": Greater, "[": GreaterEq, ")": Less, "]": LessEq}
	clause.Kind = Real
	clause.Bounds = slices.DeleteFunc([]Bound{{ends[opener.text], lower}, {ends[closer.text], upper}}, isInfinite)
}

func isInfinite(bound Bound) bool {
	end := Format(bound.Limit)
	if bound.Op == Greater || bound.Op == GreaterEq {
		return end == "-inf" || end == "-oo"
	}
	return end == "inf" || end == "oo"
}
