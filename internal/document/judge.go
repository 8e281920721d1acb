package document

import (
	"cmp"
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
	spent    int // against budget
}

func newJudge(ctx context.Context, d *Document, prover Prover, e *entry) *judge {
	return &judge{entry: e, ctx: ctx, document: d, prover: prover, probes: map[string]outcome{}}
}

// The attempts with further definitions that one step may probe cost so much in all.
const (
	budget   = 24
	dearCost = 5
)

func (j *judge) step() *Step {
	step := j.decide()
	step.Sign, step.EndLine, step.Display, step.Label = j.Sign.Span, j.endLine(), j.Passage.Display, j.Label
	step.Written = j.Left.Written() + " " + signOf(j.Link) + " " + j.Right.Written()
	if step.Claim.Text == "" && j.readings != nil {
		step.Claim.Text = j.readings[0].Text
	}
	return step
}

func signOf(link *chain.Link) string {
	if strings.HasPrefix(link.Sign.Text, `\overset`) {
		return map[bool]string{true: "=", false: `\to`}[link.Relation == chain.Loose]
	}
	return link.Sign.Text
}

func (j *judge) decide() *Step {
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
	if found.step != nil {
		return found.step
	}
	if step := j.againstEarlier(); step != nil {
		return step
	}
	var step *Step
	switch {
	case j.readings == nil:
		step = &Step{Kind: Unread, Reason: j.fault.Error()}
	case found.failure != nil:
		step = j.accuse(found.failure)
	default:
		step = &Step{Kind: found.kind, Reason: found.reason}
	}
	if j.isNaming && step.Kind != False && !j.isClaim {
		return &Step{Kind: Definition}
	}
	return step
}

// finding is what the search among the attempts came to.
type finding struct {
	step    *Step    // that holds
	failure *failure // of the likeliest attempt, if all fail everywhere
	kind    Kind     // otherwise
	reason  string
}

// failure is an attempt whose sides differ wherever they have a value.
type failure struct {
	*attempt
	outcome
	region region
	point  map[string]int
}

// search looks for an attempt that holds, and failing that for the one to blame.
func (j *judge) search(readings []*reading) finding {
	var plains, others []*attempt
	fallback := finding{kind: Condition, reason: "its sides have different variables"}
	for k, r := range readings {
		if reason := j.whyNoNumbers(r); reason != "" {
			return finding{kind: Unread, reason: reason}
		}
		plain, more := j.document.attempts(r, j.entry)
		if plain == nil && k == 0 {
			fallback = finding{kind: Unread, reason: fmt.Sprintf("the definition of %s was not understood", newAttempt(r).undefined())}
		} else if plain != nil && !plain.isHopeless() {
			plains = append(plains, plain)
		}
		others = append(others, more...)
	}
	slices.SortStableFunc(others, byPromise)
	tried := plains
	for _, a := range others {
		if j.spent += map[bool]int{false: 1, true: dearCost}[a.isDear()]; j.spent <= budget {
			tried = append(tried, a)
		}
	}
	isPartial := false
	for _, a := range tried {
		if j.screen(a) != equal {
			continue
		}
		if step, _ := j.survey(a); step != nil {
			return finding{step: step}
		}
		isPartial = isPartial || !j.isVacuous(a, a.screening())
	}
	if step := j.rounded(tried); step != nil {
		return finding{step: step}
	}
	// The rest of the regions are for the attempts that the author may have had in mind.
	meant := slices.Clone(plains)
	if k := slices.IndexFunc(others, func(a *attempt) bool { return a.mismatch() == 0 }); k >= 0 && (plains == nil || plains[0].mismatch() > 0 || plains[0].features()&notation.Derivative != 0) {
		meant = append(meant, others[k])
	}
	found := fallback
	for k, a := range meant {
		left, right := a.oneSided()
		if len(left) > 0 && len(right) > 0 && !j.isClaim {
			continue
		}
		step, own := j.survey(a)
		if step != nil {
			return finding{step: step}
		}
		isPartial = isPartial || own.kind == Condition
		isLikeliest := a.reading == readings[0] || k == 0 && fallback.kind != Unread && len(readings[0].functions) == 0
		if isLikeliest && (found == fallback || own.failure != nil && a.mismatch() == 0 && a.defs != nil) {
			found = own
		}
	}
	if isPartial && !j.isClaim {
		return finding{kind: Condition, reason: "it is true for some values only"}
	}
	return found
}

func (j *judge) claim(a *attempt, r region, isNear bool) Claim {
	return Claim{Text: a.Text, Using: a.using(), Given: r.clauses(a, isNear)}
}

// steered returns a region with the conditions of the author's comments, as far as they are about the attempt.
func (j *judge) steered(a *attempt, r region) region {
	var given []string
	for _, clause := range j.given {
		if slices.ContainsFunc(identifier().FindAllString(clause, -1), func(name string) bool { return slices.Contains(a.variables(), name) }) {
			given = append(given, clause)
		}
	}
	if given != nil {
		r.conditions = given
	}
	return r
}

func (j *judge) screen(a *attempt) comparison {
	r := j.steered(a, a.screening())
	return j.probe(j.claim(a, r, false), r.points(a)[0]).comparison
}

// survey goes through the regions of an attempt, up to the first on which it holds.
func (j *judge) survey(a *attempt) (*Step, finding) {
	found := finding{kind: Undecided}
	isPartial, isWhole := false, true
	regions := a.regions(j.document.stated(j.entry, a.variables()))
	if j.isClaim {
		regions = regions[:min(len(regions), 2)]
	}
	const mostDear = 8
	for k, r := range regions {
		if r = j.steered(a, r); a.isDear() && k >= mostDear {
			break
		}
		c, agrees := j.claim(a, r, a.isDear()), true
		for _, point := range r.points(a) {
			o := j.probe(j.claim(a, r, r.conditions != nil && a.isDear()), point)
			isPartial = isPartial || o.comparison == equal && !j.isVacuous(a, r)
			if o.comparison == different && found.failure == nil {
				found.failure = &failure{a, o, r, point}
			}
			found.reason = cmp.Or(found.reason, o.reason)
			if agrees = o.comparison == equal; !agrees {
				break
			}
		}
		if !agrees || r.isRare || j.isVacuous(a, r) {
			isWhole = false
			continue
		}
		status := j.prover.Prove(c)
		if status == trial.Undecided && !a.isDear() {
			c = j.claim(a, r, true)
			status = j.prover.Prove(c)
		}
		switch {
		case status == trial.Holds:
			return j.holds(a, c), found
		case status == trial.Refuted && j.isClaim && found.failure == nil:
			found.failure = &failure{attempt: a, region: r}
		case status != trial.Refuted && isWhole:
			return nil, finding{kind: Undecided, reason: "its sides agree at a first point, but could not be compared at others"}
		}
		isWhole = false
	}
	if isPartial && !j.isClaim {
		return nil, finding{kind: Condition}
	}
	return nil, found
}

// isVacuous reports whether the sides agree only because a choice of ours made both 0.
func (j *judge) isVacuous(a *attempt, r region) bool {
	isOurs := a.defs != nil || r.conditions != nil || r.reals != positive || r.counting("x") || r.counting("n")
	if !isOurs || a.Sides[0].Text == "0" || a.Sides[1].Text == "0" || a.Sides[1].Text == "" || a.Has&(notation.Order|notation.Antiderivative) != 0 {
		return false
	}
	c := j.claim(a, r, r.conditions != nil)
	c.Text = a.Sides[1].Text + " = 0"
	return !slices.ContainsFunc(r.points(a), func(point map[string]int) bool { return j.probe(c, point).comparison != equal })
}

// holds returns the step for a claim that the prover has passed.
func (j *judge) holds(a *attempt, c Claim) *Step {
	start := newAttempt(a.reading)
	for _, def := range a.defs {
		switch {
		case start.pins(def):
			return &Step{Kind: Condition, Reason: "it is an equation that " + def.String() + " solves"}
		case def.from != nil && def.from.readings != nil && def.from.readings[0].Text == a.Text,
			j.head != nil && def.name == j.head.function.Name && def.body == a.Sides[1].Text:
			return &Step{Kind: map[bool]Kind{true: Definition, false: Condition}[j.isNaming], Reason: fmt.Sprintf("it repeats line %d", def.from.line())}
		}
	}
	return &Step{Kind: Holds, Claim: c}
}

// rounded compares with a decimal to its printed digits.
func (j *judge) rounded(attempts []*attempt) *Step {
	for _, a := range attempts {
		left, right := a.Sides[0].Text, a.Sides[1].Text
		if isNumber(left) && !isNumber(right) {
			left, right = right, left
		}
		if len(a.variables()) > 0 || !isNumber(right) || !strings.Contains(right, ".") || left == "" {
			continue
		}
		c := Claim{Text: left + " ~= " + right, Using: a.using()}
		if j.probe(c, nil).comparison == equal && j.prover.Prove(c) == trial.Holds {
			return j.holds(a, c)
		}
	}
	return nil
}

// againstEarlier compares the right side with an earlier one of its chain. So one
// line that is false or not understood costs one step, and antiderivatives may
// differ by a constant.
func (j *judge) againstEarlier() *Step {
	const reach, reachToIntegral = 2, 12
	link := j.Link
	for k := 0; k < reachToIntegral && link.Prev != nil && (link.Prev.Relation == chain.Equal || link.Prev.Relation == chain.Loose); k++ {
		link = link.Prev
		earlier := j.document.entryOf[link]
		isIntegral := earlier.readings != nil && earlier.readings[0].Sides[0].Has&notation.Antiderivative != 0
		if k >= reach && !isIntegral || earlier.head != nil && earlier.readings != nil && j.readings != nil {
			continue
		}
		readings, _ := j.readBetween(link.Left)
		if step := j.search(readings).step; step != nil && step.Kind == Holds && !j.restsOnOwnChain(step, earlier) {
			step.Reason = fmt.Sprintf("its right side is compared with the left side of line %d", earlier.line())
			return step
		}
	}
	return nil
}

// restsOnOwnChain reports whether a step holds only by a value that its own chain gave its first side.
func (j *judge) restsOnOwnChain(step *Step, start *entry) bool {
	return start.head != nil && j.readings != nil && step.Claim.Using != nil
}
