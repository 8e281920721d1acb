package document

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/document/chain"
	"github.com/formcheck/formcheck/internal/notation"
	"github.com/formcheck/formcheck/internal/trial"
)

// judge decides on one entry.
type judge struct {
	*entry
	ctx      context.Context
	document *Document
	prover   Prover
	probes   map[string]outcome
	meter    trial.Meter
}

func newJudge(ctx context.Context, d *Document, prover Prover, e *entry) *judge {
	return &judge{entry: e, ctx: ctx, document: d, prover: prover, probes: map[string]outcome{}, meter: trial.NewMeter(stepWork)}
}

func (j *judge) step() *Step {
	step := j.decide()
	step.Sign, step.EndLine, step.Display, step.Label = j.Sign.Span, j.endLine(), j.Passage.Display, j.Label
	step.Written = j.written()
	if step.Claim.Text == "" && j.readings != nil && j.fault == nil {
		step.Claim.Text = j.readings[0].Text
	}
	return step
}

func (e *entry) written() string {
	return strings.TrimSpace(e.Left.Written() + " " + signOf(e.Link) + " " + e.Right.Written())
}

func signOf(link *chain.Link) string {
	if strings.HasPrefix(link.Sign.Text, `\overset`) {
		return map[bool]string{true: "=", false: `\to`}[link.Relation == chain.Loose]
	}
	return link.Sign.Text
}

func (j *judge) decide() (step *Step) {
	defer contain(func(fault error) { step = &Step{Kind: Unread, Reason: fault.Error()} })
	switch {
	case j.isSkip:
		return &Step{Kind: Condition, Reason: "a comment says to skip it"}
	case j.Relation == chain.Bound:
		return &Step{Kind: Condition, Reason: "it is an inequality, or says what a variable ranges over"}
	case j.Relation == chain.Other:
		return &Step{Kind: Condition, Reason: "its sign does not say that the sides are equal"}
	case j.Relation == chain.Defines && !j.isClaim:
		return &Step{Kind: Definition}
	}
	found := j.search(j.readings)
	if found.step == nil {
		found.step = j.againstEarlier(found.kind == Undecided || j.fault != nil)
	}
	if found.step != nil {
		return found.step
	}
	step = &Step{Kind: found.kind, Reason: found.reason}
	for _, f := range slices.Backward(found.failures) {
		step = j.accuse(f)
		if step.Kind == False {
			return step
		}
	}
	switch {
	case j.isNaming && !j.isClaim:
		return &Step{Kind: Definition}
	case j.fault != nil:
		return &Step{Kind: Unread, Reason: j.fault.Error()}
	}
	return step
}

// holds returns the step for a claim that the prover has passed.
func (j *judge) holds(a *attempt, c Claim) *Step {
	for _, def := range a.defs {
		switch {
		case def.from == nil && a.states(def):
			return &Step{Kind: map[bool]Kind{true: Definition, false: Condition}[j.isNaming], Reason: "it says what " + def.name + " usually means"}
		case def.from == nil:
		case def.isInferred && j.head != nil && hasCue(j.document.proseAround(j.Passage, sentence/4, 0), introducing):
			return &Step{Kind: Definition} // the step before may hold by this one, and so cannot confirm it
		case def.from.readings != nil && def.from.readings[0].Text == a.Text,
			j.head != nil && def.name == j.head.function.Name && def.body == a.Sides[1].Text,
			def.name+" = "+def.body == a.Text, def.body+" = "+def.name == a.Text:
			return &Step{Kind: map[bool]Kind{true: Definition, false: Condition}[j.isNaming], Reason: fmt.Sprintf("it repeats line %d", def.from.line())}
		}
	}
	return &Step{Kind: Holds, Claim: c, Reason: a.explanation()}
}

// states reports whether the step is no more than a convention in another form, as p + q = 1 is.
func (a *attempt) states(convention *definition) bool {
	others := without(identifier().FindAllString(a.Text, -1), convention.uses)
	return slices.Equal(others, []string{convention.name})
}

// againstEarlier compares the right side with an earlier one of its chain. So one
// line that is false or not understood costs one step, and antiderivatives may
// differ by a constant. A step that could not be compared itself may be blamed in
// this way too, if there is a repair or the step before it holds.
func (j *judge) againstEarlier(isOpen bool) *Step {
	const reach, reachToIntegral = 2, 12
	link := j.Link
	j.meter = trial.NewMeter(stepWork)
	for k := 0; k < reachToIntegral && link.Prev != nil && (link.Prev.Relation == chain.Equal || link.Prev.Relation == chain.Loose); k++ {
		link = link.Prev
		earlier := j.document.entryOf[link]
		isIntegral := earlier.readings != nil && earlier.readings[0].Sides[0].Has&notation.Antiderivative != 0
		if k >= reach && !isIntegral || earlier.head != nil && earlier.readings != nil && j.readings != nil {
			continue
		}
		readings, _ := j.document.readBetween(link.Left, j.entry)
		if readings == nil {
			continue
		}
		found := j.search(readings)
		step := found.step
		if step == nil && isOpen && k == 0 && len(found.failures) == 1 && link.Relation == chain.Equal && link.Left.Doubt+link.Doubt == "" && earlier.head == nil && !j.breaks(link) && !j.breaks(link.Prev) {
			step = j.accuse(found.failures[0])
		}
		if step != nil && (step.Kind == Holds && !j.restsOnOwnChain(step, earlier) || step.Kind == False && (step.TrueAs != nil || j.follows())) {
			step.Reason = strings.TrimSuffix(fmt.Sprintf("its right side is compared with the left side of line %d; %s", earlier.line(), step.Reason), "; ")
			return step
		}
	}
	return nil
}

// breaks reports whether a link, which may be nil, is false as it stands. The wrong line is then not this one.
func (j *judge) breaks(link *chain.Link) bool {
	e := j.document.entryOf[link]
	return e != nil && !e.isNaming && e.readings != nil && e.readings[0].functions == nil && j.screen(newAttempt(e.readings[0])) == different
}

// restsOnOwnChain reports whether a step holds only by a value that its own chain gave its first side.
func (j *judge) restsOnOwnChain(step *Step, start *entry) bool {
	return start.head != nil && j.readings != nil && step.Claim.Using != nil
}
