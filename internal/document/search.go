package document

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/notation"
	"github.com/formcheck/formcheck/internal/trial"
)

// maxAttempts bounds those with further definitions that one search probes.
const maxAttempts = 32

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
	// agreement says where the step was true all the same, if that may be an accident.
	agreement string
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
	solved := ""        // for one that is true at a value that the text gives
	// The attempts with further definitions have a budget of their own.
	whole, further := j.meter, trial.NewMeter(furtherWork)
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
			solved = cmp.Or(solved, "it is an equation that "+def.String()+" solves")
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
		// Most of these are definitions, and none could be blamed.
		if j.head != nil && a.defs != nil && a.isDear() && !j.isClaim {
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
	if solved != "" {
		found.kind, found.reason = Condition, solved
	}
	for _, f := range found.failures {
		f.agreement = cmp.Or(solved, f.agreement)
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
	isAccident := false // the sides meet at some small integers, as n^2 and 2n do
	regions := a.regions(j.document.stated(j.entry, a.variables()))
	if j.isClaim {
		regions = regions[:min(len(regions), 2)]
	}
	mostDear := 8
	if a.mismatch() > 0 {
		mostDear = 4
	}
	for k, r := range regions {
		r = j.steered(a, r)
		if a.isDear() && k >= mostDear {
			break
		}
		c, last, meets := j.claim(a, r, a.isDear()), equal, false
		for _, point := range r.points(a) {
			o := j.probe(j.claim(a, r, r.conditions != nil && a.isDear()), point)
			if o.comparison == different && found.failures == nil {
				found.failures = []*failure{{attempt: a, outcome: o, region: r, point: point}}
			}
			found.reason, last = cmp.Or(found.reason, o.reason), o.comparison
			if last != equal {
				break
			}
			meets = !j.isVacuous(a, r)
		}
		// A formula with cases says itself where each is to hold, and one that fails is not made up for by another.
		isOneCase := found.failures != nil && r.except != nil && strings.Contains(a.Text, " else ")
		if isOneCase || last == different && slices.ContainsFunc(c.Given, isIntegerClause) {
			isAccident = isAccident || meets
		} else {
			isPartial = isPartial || meets
		}
		if last != equal || isOneCase || r.isRare || j.isVacuous(a, r) {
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
	case found.failures != nil && isAccident:
		found.kind, found.failures[0].agreement = Condition, trueInPart
	case found.failures != nil:
		found.kind = Condition
	}
	return found
}

// isVacuous reports whether the sides agree only because a choice of ours made both 0.
func (j *judge) isVacuous(a *attempt, r region) bool {
	isOurs := a.defs != nil || r.conditions != nil || r.reals != positive || r.counting("a") || r.counting("n")
	if !isOurs || a.Sides[0].Text == "0" || a.Sides[1].Text == "0" || a.Sides[1].Text == "" || a.Has&(notation.Order|notation.Antiderivative) != 0 {
		return false
	}
	c := j.claim(a, r, r.conditions != nil)
	c.Text = a.Sides[1].Text + " = 0"
	return !slices.ContainsFunc(r.points(a), func(point map[string]int) bool { return j.probe(c, point).comparison != equal })
}
