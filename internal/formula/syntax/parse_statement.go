package syntax

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// group gathers the clauses of one case, or those above the first case.
type group struct {
	at         Span
	title      string
	domain     []Clause
	claims     []*Claim
	only       Expr
	onlyReason string
	prefer     Expr
}

func (p *parser) statement(opening token) *Statement {
	id := p.word("an id, such as 84")
	statement := &Statement{Span: id.Span, Display: opening.text == "equation", ID: id.Name}
	var labels []string
	for p.accept("label") {
		labels = append(labels, p.word("a label").Name)
	}
	statement.Label = strings.Join(labels, " ")
	statement.Title = p.optionalString()
	groups := []*group{{}}
	allowed := slices.Concat(statementKeywords, []string{"prefer", "typo"})
	for keyword, ok := p.blockKeyword(allowed); ok; keyword, ok = p.blockKeyword(allowed) {
		current := groups[len(groups)-1]
		switch keyword.text {
		case "def":
			def := p.def()
			def.Owner, statement.Defs = statement, append(statement.Defs, def)
		case "case":
			groups = append(groups, &group{at: keyword.Span, title: p.quoted()})
		case "claim":
			current.claims = append(current.claims, p.claims()...)
		case "only":
			if current.only != nil {
				panic(keyword.Errorf("a case takes one only: join the conditions with and"))
			}
			current.only, current.onlyReason = p.expr(), p.optionalString()
		case "prefer":
			if current.prefer != nil {
				panic(keyword.Errorf("a case takes one prefer: join the conditions with and"))
			}
			current.prefer = p.expr()
		case "typo":
			statement.Typos = append(statement.Typos, p.quoted())
		case "from":
			statement.From = append(statement.From, p.words("the id of an earlier step")...)
		case "inherits":
			statement.Inherits = append(statement.Inherits, p.words("the id of an earlier step")...)
		case "remark":
			statement.Remarks = append(statement.Remarks, p.quoted())
		case "reconstructed":
			statement.Reconstructed = p.quoted()
		case "cited":
			statement.Cited = p.quoted()
		default:
			if current.claims != nil {
				panic(keyword.Errorf(`this would change the domain of the claim above it: put it before that claim, or after a line case "Title"`))
			}
			current.domain = append(current.domain, p.domainClauses(keyword)...)
		}
	}
	common := groups[0]
	for _, g := range groups {
		domain := g.domain
		if g != common {
			if g.claims == nil {
				panic(g.at.Errorf("this case has no claim"))
			}
			domain = slices.Concat(common.domain, g.domain)
		}
		if g.only == nil {
			g.only, g.onlyReason = common.only, common.onlyReason
		}
		for _, claim := range g.claims {
			claim.Case, claim.Domain, claim.OnlyReason = g.title, domain, g.onlyReason
			if g.only != nil {
				claim.Only = &Clause{Span: g.only.Where(), Kind: Where, Expr: g.only}
			}
			if prefer := cmp.Or(g.prefer, common.prefer); prefer != nil {
				claim.Prefer = &Clause{Span: prefer.Where(), Kind: Where, Expr: prefer}
			}
		}
		statement.Claims = append(statement.Claims, g.claims...)
	}
	return numbered(statement)
}

// numbered gives each claim its statement and its id.
func numbered(statement *Statement) *Statement {
	for k, claim := range statement.Claims {
		claim.Statement, claim.ID = statement, statement.ID
		if len(statement.Claims) > 1 {
			claim.ID += "." + strconv.Itoa(k+1)
		}
	}
	return statement
}

// claims parses a chain of relations into one claim for each step.
func (p *parser) claims() []*Claim {
	title := p.optionalString()
	first := p.peek()
	left := p.cases(p.without)
	var claims []*Claim
	for p.at("=", "==", "!=", "<", "<=", ">", ">=", "~=") {
		p.warnOfFactorial()
		relation := Op(p.advance().text)
		if relation == "=" {
			relation = Equal
		}
		next := p.peek()
		right := p.cases(p.without)
		claims = append(claims, &Claim{Span: p.since(first), Title: title, Left: left, Right: right, Relation: relation, Continues: claims != nil})
		first, left = next, right
	}
	if claims == nil {
		panic(p.unexpected(`"=" and a right side`))
	}
	return claims
}

// warnOfFactorial looks at the relation that comes next. In n!=m the mark touches
// what could be the argument of a factorial.
func (p *parser) warnOfFactorial() {
	if relation := p.peek(); relation.Written() == "!=" && p.tokens[p.next-1].End == relation.Start {
		p.warnings = append(p.warnings, relation.Errorf(`"!=" is read as "not equal"; for a factorial put a space before the "=", and otherwise before the "!"`))
	}
}
