package syntax

import (
	"slices"
	"strconv"

	"github.com/formcheck/formcheck/internal/suggest"
)

var (
	domainKeywords    = []string{"given", "where", "regions", "over"}
	blockKeywords     = []string{"section", "use", "notation", "equation", "statement", "domain", "function"}
	statementKeywords = []string{"def", "claim", "case", "only", "from", "inherits", "remark", "reconstructed", "cited"}
	functionKeywords  = []string{"form", "value", "pitfall", "prefer"}
	keywords          = slices.Concat(domainKeywords, blockKeywords, statementKeywords, functionKeywords)
)

// ParseFile parses a .fc file.
func ParseFile(source *Source) (file *File, err error) {
	defer Catch(&err)
	p := newParser(source)
	p.inFile = true
	file = &File{Source: source, Variables: p.variables}
	var loose []Clause // the domain of claims outside any block
	looseClaims, claimed := 0, false
	for p.tokens[p.next].kind != endToken {
		p.indentedBlock = false
		switch keyword := p.keyword(); keyword.text {
		case "paper":
			file.Paper = p.quoted()
		case "authors":
			file.Authors = p.quoted()
		case "section":
			file.Section, file.Title = p.word("the number of a section").Name, p.optionalString()
		case "use":
			file.Uses = append(file.Uses, p.words("the name of a file")...)
		case "def":
			file.Defs = append(file.Defs, p.def())
		case "notation":
			head := p.head()
			file.Notations = append(file.Notations, Notation{head.Name, len(head.Args), p.quoted()})
		case "domain":
			file.Domains = append(file.Domains, p.domain())
		case "equation", "statement":
			statement := p.statement(keyword)
			statement.File = file
			file.Statements, file.Defs = append(file.Statements, statement), append(file.Defs, statement.Defs...)
		case "function":
			function := p.function()
			file.Functions, file.Defs = append(file.Functions, function), append(file.Defs, function.Def)
		case "proof":
			file.Proofs = append(file.Proofs, p.proof())
		case "given", "where", "regions", "over":
			if claimed && keyword.text != "where" && keyword.text != "regions" {
				loose = nil
			}
			loose, claimed = slices.Concat(loose, p.domainClauses(keyword)), false
		case "claim":
			looseClaims++
			statement := &Statement{File: file, Loose: true, ID: strconv.Itoa(looseClaims), Claims: p.claims()}
			statement.Span, statement.Title, claimed = p.since(keyword), statement.Claims[0].Title, true
			for _, claim := range statement.Claims {
				claim.Domain = loose
			}
			file.Statements = append(file.Statements, numbered(statement))
		default:
			panic(keyword.Errorf("%q belongs in a block, indented", keyword.text))
		}
	}
	if loose != nil && !claimed {
		panic(loose[len(loose)-1].Errorf("no claim follows this: put it above its claim, or indent it under its block"))
	}
	file.Warnings = p.warnings
	return file, nil
}

// keyword reads the word that starts a clause. Those that are not among the
// keywords count only here, and stay free as names.
func (p *parser) keyword() token {
	if p.atKeyword() || p.atProof() || p.atLineOf("paper") || p.atLineOf("authors") || p.atLineOf("typo") {
		return p.advance()
	}
	next := p.tokens[p.next]
	if !next.newLine {
		p.expectEnd()
	}
	panic(next.Errorf("a line starts with a keyword such as def, given or claim, or goes on with an operator; found %.40q%s",
		next.Written(), suggest.Hint(next.text, keywords)))
}

// blockKeyword reads the keyword of the next clause if that belongs to the
// block being read. It must be indented, but for a statement written wholly at
// the margin, where only a def ends the block.
func (p *parser) blockKeyword(allowed []string) (token, bool) {
	next := p.tokens[p.next]
	if next.kind == endToken {
		return next, false
	}
	keyword := p.keyword()
	belongs := slices.Contains(domainKeywords, next.text) || slices.Contains(allowed, next.text)
	if !belongs || !next.indented && (p.indentedBlock || next.text == "def" || !slices.Contains(allowed, "claim")) {
		p.next--
		return next, false
	}
	p.indentedBlock = next.indented
	return keyword, true
}

// word reads tokens that touch, such as 30a or ME-IsCh.
func (p *parser) word(what string) Ref {
	first := p.peek()
	if first.newLine || first.kind != nameToken && first.kind != numberToken {
		panic(p.unexpected(what))
	}
	for end := p.advance().End; p.peek().Start == end && (p.at("-", ".") || p.peek().kind == nameToken || p.peek().kind == numberToken); {
		end = p.advance().End
	}
	span := p.since(first)
	return Ref{span, span.Written()}
}

func (p *parser) words(what string) []Ref {
	words := []Ref{p.word(what)}
	for p.accept(",") {
		p.tokens[p.next].newLine = p.atKeyword()
		words = append(words, p.word(what))
	}
	return words
}

func (p *parser) quoted() string { return p.expectKind(stringToken, "text in quotation marks").text }

func (p *parser) optionalString() string {
	if p.peek().kind != stringToken {
		return ""
	}
	return p.quoted()
}

// head parses name or name(args).
func (p *parser) head() *Def {
	name := p.expectKind(nameToken, "a name")
	def := &Def{Span: name.Span, Name: name.text}
	if opener := p.peek(); p.accept("(") {
		for more := true; more; more = p.accept(",") {
			arg := p.expectKind(nameToken, "the name of an argument")
			if slices.Contains(def.Args, arg.text) {
				panic(arg.Errorf("%s has two arguments named %s", def.Name, arg.text))
			}
			def.Args, p.variables[arg.text] = append(def.Args, arg.text), true
		}
		p.close(opener)
	}
	if p.accept("as") {
		def.Symbol = p.quoted()
	}
	return def
}

func (p *parser) def() *Def {
	def := p.head()
	def.Inline = p.accept("inline")
	p.expect("=")
	def.Body = p.expr()
	return def
}

func (p *parser) domain() *Domain {
	name := p.expectKind(nameToken, "the name of a domain")
	domain := &Domain{Span: name.Span, Name: name.text}
	for keyword, ok := p.blockKeyword(nil); ok; keyword, ok = p.blockKeyword(nil) {
		domain.Clauses = append(domain.Clauses, p.domainClauses(keyword)...)
	}
	return domain
}

func (p *parser) function() *Function {
	def := p.head()
	function := &Function{Span: def.Span, Def: def, Title: p.optionalString()}
	variant := func(label string) Variant {
		p.expect("=")
		return Variant{label, &Def{Span: def.Span, Name: def.Name, Args: def.Args, Symbol: def.Symbol, Body: p.expr()}}
	}
	for keyword, ok := p.blockKeyword(functionKeywords); ok; keyword, ok = p.blockKeyword(functionKeywords) {
		switch keyword.text {
		case "form":
			label := ""
			if !p.at("=") {
				label = p.word("the id of a display").Name
			}
			function.Forms = append(function.Forms, variant(label))
		case "pitfall":
			function.Pitfalls = append(function.Pitfalls, variant(p.quoted()))
		case "prefer":
			function.Prefer = append(function.Prefer, Variant{Def: &Def{Span: def.Span, Name: def.Name, Args: def.Args, Body: p.expr()}})
		case "value":
			p.accept("=")
			def.Body = p.expr()
		default:
			function.Domain = append(function.Domain, p.domainClauses(keyword)...)
		}
	}
	if function.Forms == nil {
		panic(def.Errorf("the function %s needs a formula: add an indented line form = …", def.Name))
	}
	if def.Body == nil {
		def.Body = function.Forms[0].Def.Body
	}
	return function
}
