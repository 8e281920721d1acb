// Package document decides which steps of a LaTeX, Markdown or notebook document
// are claims, and what exactly they claim. docs/documents.md has the rules.
//
// Most equals signs in a document are no identities, and a false alarm costs more
// than a miss. So the work goes in this order:
//
//  1. Package passage finds the mathematics, and package chain cuts it into links:
//     two sides with a relation between them.
//  2. Each link is read, in every plausible way (entry.go, reading.go), and what it
//     may define is noted (head.go, definition.go, solve.go).
//  3. Its readings, alone and with definitions put in (attempt.go), are probed at a
//     few points (probe.go) of a few regions (region.go). One that passes goes to
//     the Prover, whose word alone makes a step hold (search.go).
//  4. A link that fails everywhere is called false only if it looks like a claim
//     and nothing around it excuses it (excuse.go, prose.go, algebra.go), or only
//     weakly where it is one slip from an identity (slip.go).
//
// judge.go takes one link through the last two, and export.go writes the outcome as
// a formula file.
package document

import (
	"context"
	"fmt"
	"runtime"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/formcheck/formcheck/internal/document/chain"
	"github.com/formcheck/formcheck/internal/document/passage"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/trial"
)

// Kind is what a step was found to be.
type Kind int

// The kinds of step.
const (
	Holds      Kind = iota
	False           // meant as an identity, and refuted or suspect
	Undecided       // it could not be evaluated
	Definition      // it gives a name a value
	Condition       // a law, an equation to solve, an approximation, an inequality
	Unread
)

// Step is one relation of a document, with the judgement on it.
type Step struct {
	Sign    passage.Span
	EndLine int // of its right side
	Display bool
	Label   string
	Written string // in the author's own text

	Kind   Kind
	Reason string
	Claim  Claim    // how it was read; the Prover has seen it if the step Holds or is False
	TrueAs []string // the repairs of a false step, in LaTeX
}

// Claim is a step in the formula language.
type Claim struct {
	Text  string
	Given []string // the clauses of its domain
	Using []string // definitions, each as "head = body"
}

// File returns the claim as a formula file.
func (c Claim) File() string {
	var text strings.Builder
	for _, definition := range c.Using {
		text.WriteString("def " + definition + "\n")
	}
	for _, clause := range c.Given {
		text.WriteString("given " + clause + "\n")
	}
	return text.String() + "claim " + c.Text + "\n"
}

// Load returns the library of c, with its first claim. Only a remainder O(…) makes a
// second one, which can keep the step from holding but says nothing against it.
func (c Claim) Load() (*formula.Library, *syntax.Claim, error) {
	file, err := syntax.ParseFile(&syntax.Source{Name: "step", Text: c.File()})
	if err != nil {
		return nil, nil, err
	}
	library, err := formula.Load(formula.Options{}, file)
	if err != nil {
		return nil, nil, err
	}
	return library, library.Statements[0].Claims[0], nil
}

// Prover gives the verdicts that count. It is called from several goroutines.
type Prover interface {
	// Prove tries a claim on its whole domain. A suspect claim counts as refuted.
	Prove(Claim) trial.Status
	// Repairs returns the texts, one small edit away from a refuted claim, that hold.
	Repairs(Claim) []string
}

// Document is a file that has been read, and is ready to be judged.
type Document struct {
	Name     string
	Warnings []string

	passages    []*passage.Passage
	places      map[*passage.Passage]int
	entries     []*entry
	entryOf     map[*chain.Link]*entry
	definitions map[string][]*definition // by key, in the order of the text
	macroNames  map[string]standing
	indexed     map[string]bool // letters whose superscripts are no powers
}

// Read reads a document and the files that it includes.
func Read(name string, preambles []string, files passage.Files) (*Document, error) {
	passages, warnings, err := passage.Read(name, preambles, files)
	if err != nil {
		return nil, err
	}
	d := &Document{
		Name: name, Warnings: warnings, passages: passages,
		places: map[*passage.Passage]int{}, entryOf: map[*chain.Link]*entry{}, definitions: map[string][]*definition{},
	}
	for k, p := range passages {
		d.places[p] = k
	}
	d.findMacroNames()
	d.findIndexed()
	d.readLinks(chain.Split(passages))
	return d, nil
}

// Len returns the number of calls that Judge makes to its progress function.
func (d *Document) Len() int { return len(d.entries) }

// Judge returns the steps in the order of the text. Its only error is that of ctx.
func (d *Document) Judge(ctx context.Context, prover Prover, progress func()) ([]*Step, error) {
	steps := make([]*Step, len(d.entries))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for k, e := range d.entries {
		group.Go(func() error {
			if e.isStep() && ctx.Err() == nil {
				steps[k] = newJudge(ctx, d, prover, e).step()
			}
			progress()
			return ctx.Err()
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	kept := steps[:0]
	for _, step := range steps {
		if step != nil {
			kept = append(kept, step)
		}
	}
	return kept, nil
}

// internalFault starts the reason of a step on which formcheck itself has failed.
const internalFault = "formcheck failed on it, which is a bug"

// contain, when deferred, lets a panic cost one step of a document and not all the others.
func contain(report func(fault error)) {
	if fault := recover(); fault != nil {
		report(fmt.Errorf("%s: %v", internalFault, fault))
	}
}

// among reports whether word is one of the words of list.
func among(word, list string) bool {
	for candidate := range strings.FieldsSeq(list) {
		if candidate == word {
			return true
		}
	}
	return false
}
