package syntax

import (
	"fmt"
	"slices"

	"github.com/formcheck/formcheck/internal/limit"
)

// parser descends recursively, and unwinds by panicking with an *Error.
type parser struct {
	tokens []token
	next   int
	depth  int
	inFile bool // a keyword at the start of a line ends an expression

	indentedBlock bool // the block being read has an indented clause
	inProof       bool // instance(…) names a claim
	variables     map[string]bool
	warnings      []*Error
}

func newParser(source *Source) *parser {
	tokens, warnings := scan(source)
	return &parser{tokens: tokens, warnings: warnings, variables: map[string]bool{}}
}

// ParseExpr parses a text that is one expression.
func ParseExpr(source *Source) (e Expr, err error) {
	defer Catch(&err)
	p := newParser(source)
	e = p.expr()
	p.expectEnd()
	return e, nil
}

// ParseEquation parses an equation and what is given, each a text of its own,
// into a file of one statement.
func ParseEquation(equation *Source, givens []*Source) (file *File, err error) {
	defer Catch(&err)
	file = &File{Source: equation}
	var domain []Clause
	for _, given := range givens {
		p := newParser(given)
		domain = append(domain, p.sentenceOfGivens()...)
		file.Warnings = append(file.Warnings, p.warnings...)
	}
	p := newParser(equation)
	statement := &Statement{File: file, ID: "1", Claims: p.claims()}
	statement.Span = p.since(p.tokens[0])
	if p.atTrailingWhere() {
		domain = append(domain, p.sentenceOfGivens()...)
	}
	p.expectEnd()
	file.Warnings = append(file.Warnings, p.warnings...)
	for _, claim := range statement.Claims {
		claim.Domain = domain
	}
	file.Statements = append(file.Statements, numbered(statement))
	return file, nil
}

// sentenceOfGivens parses to the end of a text outside a file, such as
// "z complex where re(z) > 0". The keywords of a file may stand in it.
func (p *parser) sentenceOfGivens() (clauses []Clause) {
	for more := true; more; more = p.atTrailingWhere() {
		if p.atTrailingWhere() || p.at("where") && p.ahead(1) == "(" {
			p.advance()
		}
		clauses = append(clauses, p.givens()...)
	}
	p.expectEnd()
	return clauses
}

// peek returns the next token, or an end token where the clause ends.
func (p *parser) peek() token {
	next := p.tokens[p.next]
	if p.atKeyword() {
		end := p.tokens[max(0, p.next-1)].End
		return token{Span: Span{next.Source, end, end}, newLine: true}
	}
	return next
}

func (p *parser) atKeyword() bool {
	next := &p.tokens[p.next]
	return p.inFile && next.newLine && next.kind == nameToken && slices.Contains(keywords, next.text)
}

func (p *parser) advance() token {
	p.next++
	return p.tokens[p.next-1]
}

// at reports whether the next token is one of these words or symbols.
func (p *parser) at(texts ...string) bool {
	next := &p.tokens[p.next]
	return next.kind != stringToken && slices.Contains(texts, next.text) && !p.atKeyword()
}

// ahead returns the text of the token that many places after the next.
func (p *parser) ahead(places int) string {
	return p.tokens[min(p.next+places, len(p.tokens)-1)].text
}

func (p *parser) accept(text string) bool {
	found := p.at(text)
	if found {
		p.next++
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		panic(p.unexpected(fmt.Sprintf("%q", text)))
	}
}

func (p *parser) expectKind(kind tokenKind, what string) token {
	if next := p.peek(); next.kind != kind || kind == nameToken && slices.Contains(operatorWords, next.text) {
		panic(p.unexpected(what))
	}
	return p.advance()
}

func (p *parser) expectEnd() {
	switch next := p.peek(); {
	case p.at(")", "]", "}"):
		panic(next.Errorf("this %q closes no bracket", next.text))
	case next.kind != endToken:
		panic(p.unexpected("an operator or the end"))
	}
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}"}

func (p *parser) close(opener token) {
	if p.peek().kind == endToken {
		panic(opener.Errorf("this bracket %q is never closed", opener.text))
	}
	p.expect(closers[opener.text])
}

func (p *parser) unexpected(want string) *Error {
	next := p.peek()
	switch {
	case next.kind == endToken:
		return next.Errorf("expected %s, but the text ends", want)
	case p.at("="):
		return next.Errorf(`expected %s, found "=" (a condition takes "==")`, want)
	}
	return next.Errorf("expected %s, found %.40q", want, next.Written())
}

// since returns the span from first to the last token read.
func (p *parser) since(first token) Span {
	return Span{first.Source, first.Start, max(first.Start, p.tokens[max(0, p.next-1)].End)}
}

// deepen counts one more level of the tree being built. Callers restore depth.
func (p *parser) deepen() {
	p.depth++
	if int64(p.depth) > limit.Nesting.Max {
		panic(&Error{p.peek().Span, limit.Nesting.Exceeded("this expression")})
	}
}

// refuseTall bounds the height of a finished tree. The count of deepen misses
// the levels that a chain of operators puts above its first operand.
func refuseTall(e Expr, level int64) {
	if level > limit.Nesting.Max {
		panic(&Error{e.Where(), limit.Nesting.Exceeded("this expression")})
	}
	for _, child := range Children(e) {
		refuseTall(child, level+1)
	}
}

func (p *parser) restore(depth int) { p.depth = depth }
