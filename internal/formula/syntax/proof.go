package syntax

import (
	"maps"
	"slices"
)

// Proof is a hint towards a proof of one claim for all sizes, in one case of it.
// Package allsizes checks it, so a wrong one does no harm.
type Proof struct {
	Ref             // the id of the claim
	Claim  *Claim   // set on loading
	Where  []Expr   // the case
	Givens []Clause // each is a Let, which names a value
	By     Expr     // a combination of instances that equals the claim's left side minus its right side
	Uses   []*Claim // of its instances, set on loading
}

// Instance is the left side minus the right side of a claim, with some of its
// variables set. It stands only in a Proof.
type Instance struct {
	Span
	Of       Ref
	Claim    *Claim // set on loading, unless no claim of the library has that id
	Bindings []Binding
}

// Values returns what the instance sets its variables to.
func (e *Instance) Values() (values []Expr) {
	for _, binding := range e.Bindings {
		values = append(values, binding.Value)
	}
	return values
}

// atProof reports whether a proof starts here. It is asked only where a keyword
// must follow, so "proof" and "by" remain free as names.
func (p *parser) atProof() bool { return p.inFile && p.atLineOf("proof") }

func (p *parser) atLineOf(word string) bool {
	next := p.tokens[p.next]
	return next.newLine && next.kind == nameToken && next.text == word
}

func (p *parser) proof() *Proof {
	// The names of a file's variables decide what its definitions mean, and a
	// hint must not change that.
	defer func(variables map[string]bool) { p.variables, p.inProof = variables, false }(p.variables)
	p.variables, p.inProof = maps.Clone(p.variables), true

	proof := &Proof{Ref: p.word("the id of a claim, such as 82 or 81.1")}
	for p.atLineOf("where") || p.atLineOf("given") {
		for _, clause := range p.domainClauses(p.advance()) {
			switch {
			case clause.Kind == Where:
				proof.Where = append(proof.Where, clause.Expr)
			case clause.Kind == Let:
				proof.Givens = append(proof.Givens, clause)
			default:
				panic(clause.Errorf("a proof can only name a value, as in given c = 1/a"))
			}
		}
	}
	if !p.atLineOf("by") {
		panic(proof.Errorf("this proof needs a last line such as: by 2*instance(81 with x = y)"))
	}
	p.advance()
	proof.By = p.expr()
	return proof
}

// instance parses what follows "instance(".
func (p *parser) instance(first, opener token) Expr {
	instance := &Instance{Of: p.word("the id of a claim")}
	for more := p.accept("with"); more; more = p.accept(",") {
		name := p.expectKind(nameToken, "a name")
		if slices.ContainsFunc(instance.Bindings, func(b Binding) bool { return b.Name == name.text }) {
			panic(name.Errorf("%s is set twice", name.text))
		}
		p.expect("=")
		instance.Bindings = append(instance.Bindings, Binding{name.Span, name.text, p.cases(p.or)})
	}
	p.close(opener)
	instance.Span = p.since(first)
	return instance
}
