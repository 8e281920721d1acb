// Package allsizes is the kernel that proves a claim for all sizes. It reads the
// claim itself, knows no formula of any paper, and checks every hint that it is
// given. A failed proof refutes nothing. docs/all-sizes.md says what one shows.
//
// In the order in which things happen:
//
//   - domain.go writes each size in counters, which are any integers from 0, and
//     divides them into cases when a later step asks for that (CASES).
//   - read.go, list.go and functions.go turn the two sides into a Term. They
//     decide conditions by integers.go, and check divisors by nonzero.go.
//   - use.go takes away a hint's instances of proved claims (USE, INDUCTION).
//   - zero.go shows that what is left is zero. It brings sums and products to
//     common sets and adds them term by term (SPLIT and LINEARITY, in split.go),
//     compares products (CUTOFF, in cutoff.go), and checks what a Search finds
//     (TELESCOPE, RECURRENCE).
//   - formal.go decides the identities of fixed size with which every rule ends.
//
// Beside these it trusts the facts in facts.fc, and packages ratfunc and poly.
// Only describe.go, which words a finished proof, needs no trust.
package allsizes

import (
	_ "embed"
	"fmt"
	"slices"
	"sync"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// Theorem is a claim that holds at every size, wherever both sides are defined.
type Theorem struct {
	Sizes string   // such as "odd D >= 3", or "" for a claim without a size
	Steps []string // the proof, for a reader
}

// Prover proves the claims of one library. It is safe for concurrent use.
type Prover struct {
	library *formula.Library
	search  Search
	proofs  sync.Map // from a claim to a function that proves it once
}

// New returns a prover that asks search, which may be nil, where a file has no hint.
func New(library *formula.Library, search Search) *Prover {
	return &Prover{library: library, search: search}
}

// The steps of work that the proof of a claim may take, with hints and without.
const hintedBudget, searchBudget = 6_000_000, 1_000_000

// maxInductions bounds how deeply the search may nest them.
const maxInductions = 2

// Context is the part of a context.Context that a proof needs.
type Context interface{ Err() error }

// Prove returns the theorem, or why there is none. A claim whose hints fail is
// still tried without them. Once ctx is done, its error is the answer, and the
// prover remembers that like any other.
func (p *Prover) Prove(ctx Context, claim *syntax.Claim) (Theorem, error) {
	once, _ := p.proofs.LoadOrStore(claim, sync.OnceValues(func() (Theorem, error) {
		hints := p.library.Proofs(claim)
		if hints == nil {
			return p.prove(ctx, claim, nil, searchBudget)
		}
		theorem, err := p.prove(ctx, claim, hints, hintedBudget)
		if err != nil {
			unaided, failed := p.prove(ctx, claim, nil, searchBudget)
			if failed == nil || ctx.Err() != nil {
				return unaided, failed
			}
		}
		return theorem, err
	}))
	return once.(func() (Theorem, error))()
}

// HasSize reports whether the domain of a claim has a size.
func HasSize(claim *syntax.Claim) bool { return sizes(claim.Domain) != nil }

func (p *Prover) prove(ctx Context, claim *syntax.Claim, hints []*syntax.Proof, budget int) (theorem Theorem, err error) {
	a := &attempt{reader: newReader(ctx, p.library, budget), search: p.search}
	d := &points{reader: a.reader, domain: claim.Domain}
	var proved []provedCase
	var where string // the case at hand
	proveCase := func() {
		a.steps, where = nil, ""
		var here provedCase
		d.each(0, nil, func(s *scope) {
			here = a.caseOf(claim, s)
			where = here.String()
			p.provePoint(a, claim, hints, s)
		})
		here.steps = a.steps
		proved = append(proved, here)
	}
	for _, d.bySize = range []bool{false, true} {
		proved, d.counters = nil, nil
		why := run(func() {
			d.cases(0, proveCase)
			theorem = a.describe(claim, proved)
		})
		switch {
		case why == "":
			return theorem, nil
		case ctx.Err() != nil:
			return Theorem{}, ctx.Err()
		case err == nil && where != "":
			err = fmt.Errorf("for %s, %s", where, why)
		case err == nil:
			err = fmt.Errorf("%s", why)
		}
		if !hasDependentRange(claim.Domain) {
			break
		}
	}
	return Theorem{}, err
}

// hasDependentRange reports whether reading by size could help. Beside a family,
// such a variable is one of its subscripts.
func hasDependentRange(domain []syntax.Clause) bool {
	if slices.ContainsFunc(domain, func(clause syntax.Clause) bool { return clause.Keys != nil }) {
		return false
	}
	for k, clause := range domain {
		if rangeOf(clause) != nil && !slices.Contains(sizes(domain), k) {
			return true
		}
	}
	return false
}

// run returns why a proof failed, or "".
func run(prove func()) (why refusal) {
	var refused, chosen bool
	_, spent := catch[exhausted](func() { _, chosen = catch[fork](func() { why, refused = catch[refusal](prove) }) })
	switch {
	case spent:
		return "the proof would take too much work"
	case chosen:
		return "a list or a condition of the domain depends on a discrete family"
	case refused:
		return why
	}
	return ""
}

// provePoint uses the first hint whose conditions hold.
func (p *Prover) provePoint(a *attempt, claim *syntax.Claim, hints []*syntax.Proof, s *scope) {
	k := slices.IndexFunc(hints, func(hint *syntax.Proof) bool {
		return all(hint.Where, func(condition syntax.Expr) bool { return a.holds(condition, s) })
	})
	goal := a.difference(claim, s)
	switch {
	case k < 0 && !a.isZero(goal, maxInductions):
		refuse("no rule shows that the two sides are equal")
	case k >= 0 && !a.byHint(goal, hints[k], s, func(e *syntax.Instance) *syntax.Claim { return p.lemma(a.ctx, claim, e) }):
		refuse("no rule shows that the hint is the left side minus the right side")
	}
}

// lemma returns the claim of an instance in the proof of goal. It is goal itself,
// a fact, or a claim that is proved and whose hints do not lead back to goal.
func (p *Prover) lemma(ctx Context, goal *syntax.Claim, e *syntax.Instance) *syntax.Claim {
	if e.Claim == nil {
		fact, err := facts().Statement(e.Of.Name)
		if err != nil {
			refuse("there is no claim %s", e.Of.Name)
		}
		return fact.Claims[0]
	}
	if e.Claim == goal {
		return goal
	}
	if slices.Contains(p.reach(e.Claim), goal) {
		refuse("the proof of (%s) rests on (%s) in turn", e.Claim.ID, goal.ID)
	}
	if _, err := p.Prove(ctx, e.Claim); err != nil {
		refuse("(%s) is not proved for all sizes", e.Claim.ID)
	}
	return e.Claim
}

// reach returns a claim and all that its hints use, directly or not.
func (p *Prover) reach(claim *syntax.Claim) []*syntax.Claim {
	claims := []*syntax.Claim{claim}
	for k := 0; k < len(claims); k++ {
		for _, hint := range p.library.Proofs(claims[k]) {
			for _, used := range hint.Uses {
				if !slices.Contains(claims, used) {
					claims = append(claims, used)
				}
			}
		}
	}
	return claims
}

//go:embed facts.fc
var factsText string

var facts = sync.OnceValue(func() *formula.Library {
	file, err := syntax.ParseFile(&syntax.Source{Name: "facts.fc", Text: factsText})
	if err != nil {
		panic(err) // the file is part of the program, and the tests load it
	}
	library, err := formula.Load(formula.Options{}, file)
	if err != nil {
		panic(err)
	}
	return library
})
