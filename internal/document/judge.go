package document

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/document/chain"
	"github.com/formcheck/formcheck/internal/formula/syntax"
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

// maxAttempts bounds those with further definitions that one search probes.
const maxAttempts = 32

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

// finding is what a search came to.
type finding struct {
	step     *Step      // that holds
	failures []*failure // that may be blamed, if all attempts fail everywhere
	kind     Kind       // otherwise
	reason   string
}

// failure is an attempt whose sides differ wherever they have a value.
type failure struct {
	*attempt
	outcome
	region region
	point  map[string]int
}

const (
	trueInPart = "it is true for some values only"
	agreesOnce = "its sides agree at a first point, but could not be compared at others"
)

// search looks for an attempt that holds, and failing that for those to blame.
func (j *judge) search(readings []*reading) finding {
	plains, others, found := j.attempts(readings)
	tried := slices.Concat(plains, others)
	var partly *finding // for an attempt that agrees at some point
	// The attempts with further definitions have a budget of their own.
	whole, further := j.meter, trial.NewMeter(stepWork/2)
	for k, a := range tried {
		if k >= len(plains) {
			j.meter = further
		}
		found := j.screen(a)
		j.meter = whole
		if found != equal {
			continue
		}
		if def := a.pinning(); def != nil {
			partly = cmp.Or(partly, &finding{kind: Condition, reason: "it is an equation that " + def.String() + " solves"})
		} else if own := j.survey(a); own.step != nil {
			return own
		} else if own.reason == trueInPart || own.reason == agreesOnce {
			partly = cmp.Or(partly, &own)
		}
	}
	if step := j.rounded(tried); step != nil {
		return finding{step: step}
	}
	// The other regions are for the attempts that the author may have had in mind.
	meant := slices.Clone(plains)
	for _, r := range readings[:min(len(readings), 2)] {
		k := slices.IndexFunc(others, func(a *attempt) bool { return a.reading == r && a.mismatch() == 0 && a.pinning() == nil })
		if k >= 0 && !slices.ContainsFunc(plains, func(a *attempt) bool { return a.reading == r && a.mismatch() == 0 }) {
			meant = append(meant, others[k])
		}
	}
	for _, a := range meant {
		if left, right := a.oneSided(); len(left) > 0 && len(right) > 0 && !j.isClaim {
			continue
		}
		own := j.survey(a)
		switch {
		case own.step != nil:
			return own
		case own.reason == trueInPart || own.reason == agreesOnce:
			partly = cmp.Or(partly, &own)
		case j.mayBlame(a.reading, readings):
			found = finding{failures: append(found.failures, own.failures...), kind: own.kind, reason: own.reason}
		}
	}
	if partly != nil && !(j.isClaim && found.failures != nil) {
		return *partly
	}
	return found
}

// mayBlame reports whether a reading is the likeliest. So is the first without the author's
// functions, if those are only letters with an index, or Γ, which is always the usual one.
func (j *judge) mayBlame(r *reading, readings []*reading) bool {
	if r == readings[0] {
		return true
	}
	k := slices.IndexFunc(readings, func(r *reading) bool { return r.functions == nil })
	hasArguments := func(f notation.Function) bool {
		return f.Args > 0 && slices.Contains(readings[0].functions, functionKey(f.Name))
	}
	return k > 0 && r == readings[k] && (slices.ContainsFunc(r.Calls, isGamma) || !slices.ContainsFunc(j.known.functions, hasArguments))
}

// attempts returns those of each reading with no more definitions than it needs, and
// the others. The finding is that for when none of them is worth a probe.
func (j *judge) attempts(readings []*reading) (plains, others []*attempt, otherwise finding) {
	otherwise = finding{kind: Condition, reason: "its sides have different variables"}
	isIdle := func(a *attempt) bool { return a.features()&notation.Derivative != 0 && j.isOverConstant(a, true) }
	for k, r := range readings {
		if reason := j.whyNoNumbers(r); reason != "" {
			return nil, nil, finding{kind: Unread, reason: reason}
		}
		switch plain, more := j.document.attempts(r, j.entry); {
		case plain == nil && k == 0:
			otherwise = finding{kind: Unread, reason: fmt.Sprintf("the definition of %s was not understood", newAttempt(r).undefined())}
		case plain == nil:
		case isIdle(plain):
			others, otherwise.reason = append(others, more...), "it is not known how its letters depend on the variable of the derivative"
		case plain.isHopeless():
			others = append(others, more...)
		default:
			plains, others = append(plains, plain), append(others, more...)
		}
	}
	slices.SortStableFunc(others, byPromise)
	return plains, slices.DeleteFunc(others[:min(len(others), maxAttempts)], isIdle), otherwise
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
func (j *judge) survey(a *attempt) finding {
	found := finding{kind: Undecided}
	isPartial, isWhole := false, true
	regions := a.regions(j.document.stated(j.entry, a.variables()))
	if j.isClaim {
		regions = regions[:min(len(regions), 2)]
	}
	const mostDear = 8
	for k, r := range regions {
		r = j.steered(a, r)
		if a.isDear() && k >= mostDear {
			break
		}
		c, agrees := j.claim(a, r, a.isDear()), true
		for _, point := range r.points(a) {
			o := j.probe(j.claim(a, r, r.conditions != nil && a.isDear()), point)
			isPartial = isPartial || o.comparison == equal && !j.isVacuous(a, r)
			if o.comparison == different && found.failures == nil {
				found.failures = []*failure{{a, o, r, point}}
			}
			found.reason = cmp.Or(found.reason, o.reason)
			agrees = o.comparison == equal
			if !agrees {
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
			return finding{step: j.holds(a, c)}
		case status == trial.Refuted && j.isClaim && found.failures == nil:
			found.failures = []*failure{{attempt: a, region: r}}
		case status != trial.Refuted && isWhole:
			return finding{kind: Undecided, reason: agreesOnce}
		}
		isWhole = false
	}
	switch {
	case isPartial && !j.isClaim:
		return finding{kind: Condition, reason: trueInPart}
	case j.meter.IsSpent():
		return finding{kind: Undecided, reason: "it takes too long to evaluate"}
	case found.failures != nil:
		found.kind = Condition
	}
	return found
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
	for _, def := range a.defs {
		switch {
		case def.from == nil:
		case def.isInferred && j.head != nil && hasCue(j.document.proseAround(j.Passage, sentence/4, 0), introducing):
			return &Step{Kind: Definition} // the step before may hold by this one, and so cannot confirm it
		case def.from.readings != nil && def.from.readings[0].Text == a.Text,
			j.head != nil && def.name == j.head.function.Name && def.body == a.Sides[1].Text:
			return &Step{Kind: map[bool]Kind{true: Definition, false: Condition}[j.isNaming], Reason: fmt.Sprintf("it repeats line %d", def.from.line())}
		}
	}
	return &Step{Kind: Holds, Claim: c, Reason: a.explanation()}
}

// rounded compares the decimal that a side is, or starts with, to its printed digits.
func (j *judge) rounded(attempts []*attempt) *Step {
	for _, a := range attempts {
		for _, side := range []int{1, 0} {
			other := a.Sides[1-side].Text
			decimal, rest := coefficientOf(a.Sides[side].Text)
			if decimal == "" || other == "" || a.pinning() != nil || a.mismatch() > 0 && !a.isClosed() || isNumber(other) && j.Relation != chain.Approx {
				continue
			}
			if rest != "" {
				other = "(" + other + ")/(" + rest + ")"
			}
			r := a.screening()
			c := j.claim(a, r, true)
			c.Text = other + " ~= " + decimal
			if j.probe(c, nil).comparison == equal && j.prover.Prove(c) == trial.Holds {
				return j.holds(a, c)
			}
		}
	}
	return nil
}

// coefficientOf parts a product into the decimal that it starts with and the rest.
func coefficientOf(text string) (decimal, rest string) {
	e, err := syntax.ParseExpr(&syntax.Source{Text: text})
	if err != nil {
		return "", ""
	}
	first := e
	for product, ok := first.(*syntax.Binary); ok && (product.Op == syntax.Mul || product.Op == syntax.Div); product, ok = first.(*syntax.Binary) {
		first = product.X
	}
	if negated, ok := first.(*syntax.Unary); ok && first == e {
		decimal, rest = coefficientOf(syntax.Format(negated.X))
		return map[bool]string{true: "-" + decimal}[decimal != ""], rest
	}
	decimal = syntax.Format(first)
	if !isNumber(decimal) || !strings.Contains(decimal, ".") {
		return "", ""
	}
	if first != e {
		rest = strings.TrimPrefix(syntax.Printer{Edits: syntax.Edits{first: syntax.Integer(e.Where(), 1)}}.Format(e), "1*")
	}
	return decimal, rest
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
		if step == nil && isOpen && k == 0 && len(found.failures) == 1 && link.Relation == chain.Equal && link.Left.Doubt+link.Doubt == "" && earlier.head == nil {
			step = j.accuse(found.failures[0])
		}
		if step != nil && (step.Kind == Holds && !j.restsOnOwnChain(step, earlier) || step.Kind == False && (step.TrueAs != nil || j.follows())) {
			step.Reason = strings.TrimSuffix(fmt.Sprintf("its right side is compared with the left side of line %d; %s", earlier.line(), step.Reason), "; ")
			return step
		}
	}
	return nil
}

// restsOnOwnChain reports whether a step holds only by a value that its own chain gave its first side.
func (j *judge) restsOnOwnChain(step *Step, start *entry) bool {
	return start.head != nil && j.readings != nil && step.Claim.Using != nil
}
