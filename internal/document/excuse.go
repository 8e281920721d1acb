package document

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/document/chain"
	"github.com/formcheck/formcheck/internal/notation"
	"github.com/formcheck/formcheck/internal/trial"
)

// accuse calls a step false, unless something excuses it. A firm excuse doubts that the
// step was read as it is meant. A weak one yields to a slip (slip.go).
func (j *judge) accuse(f *failure) *Step {
	excused := func(reason string) *Step { return &Step{Kind: Condition, Reason: reason} }
	firm := j.excuse(f, j.byItsSign, j.byItsReading, j.byItsSides, j.byItsVariables, j.byRounding, j.byConvention, j.byWarning, j.byItsAlgebra)
	if firm != "" {
		return excused(firm)
	}
	weak := j.excuse(f, j.byItsDoubts, j.byDefinitions, j.byProse, j.byRelation, j.byItsTopic)
	if weak != "" && !j.mayBeSlip(f) {
		return excused(weak)
	}
	c := j.claim(f.attempt, f.region, f.isDear())
	isRefuted := j.prover.Prove(c) == trial.Refuted
	var repairs []string
	if isRefuted {
		repairs = j.prover.Repairs(c)
	}
	switch unrepaired := j.excuse(f, j.withoutRepair); {
	case weak != "" && !slices.ContainsFunc(repairs, f.isSlip):
		return excused(weak)
	case !isRefuted:
		return &Step{Kind: Undecided, Reason: "its sides seem to differ, but that could not be shown"}
	case unrepaired != "" && len(repairs) == 0:
		return excused(unrepaired)
	}
	step := &Step{Kind: False, Claim: c, Reason: f.explanation()}
	if f.substitution.name != "" {
		return step // its repairs are to a text that the author never wrote
	}
	for _, repair := range repairs {
		if text, ok := f.repaired(repair, j.written()); ok && !slices.Contains(step.TrueAs, text) {
			step.TrueAs = append(step.TrueAs, text)
		}
	}
	return step
}

// excuse returns the first that applies, or "". None does to what the author calls a claim.
func (j *judge) excuse(f *failure, excuses ...func(*failure) string) string {
	if j.isClaim {
		return ""
	}
	for _, excuse := range excuses {
		if reason := excuse(f); reason != "" {
			return reason
		}
	}
	return ""
}

// whyNoNumbers says why a reading is not about numbers, so that even a pass would mean nothing.
func (j *judge) whyNoNumbers(r *reading) string {
	capitals := 0
	for _, name := range r.Variables {
		if name[0] <= 'Z' && (len(name) == 1 || name[1] == '_') {
			capitals++
		}
	}
	switch {
	case j.isClaim:
	case r.Has&notation.Operator != 0:
		return "it has vectors or operators, which are not numbers"
	case slices.Contains(r.Variables, "d") && r.hasOperatorD():
		return "its d may be a differential, which is no factor"
	case strings.Count(r.Text, "^T") > 0 && strings.Count(r.Text, "^T") == strings.Count(r.Text, "T"):
		return "it may have a transpose, and matrices are not numbers"
	case capitals > 1 && r.Has&notation.Matrix == 0 && hasCue(j.document.proseAround(j.Passage, paragraphs, sentence), aboutMatrices):
		return "its capitals may be matrices or operators"
	}
	return ""
}

func (j *judge) byItsSign(*failure) string {
	switch j.Relation {
	case chain.Approx:
		return "it is an approximation"
	case chain.Loose:
		return "its sign makes no claim"
	}
	return cmp.Or(j.Doubt, j.Left.Doubt, j.Right.Doubt)
}

// byItsReading doubts the guesses that were made in reading it.
func (j *judge) byItsReading(f *failure) string {
	if f.guess != "" {
		return f.guess
	}
	start := newAttempt(f.reading)
	if f.isOpaque && j.Prev == nil || slices.ContainsFunc(start.left, isFunctionKey) && slices.ContainsFunc(start.right, isFunctionKey) {
		return "it may be an equation for a function"
	}
	has := f.features()
	if j.head != nil && j.head.function.Args > 0 && f.functions == nil && has&notation.Special == 0 {
		return "its left side was read as a product, and may be a function"
	}
	if has&notation.PlusMinus != 0 {
		if f.ratio() == -1 {
			return "it is true if its signs are paired the other way"
		}
		for _, sign := range []int{1000, -1000} {
			point := maps.Clone(f.point)
			point["pm"] = sign
			if j.probe(j.claim(f.attempt, f.region, false), point).comparison != different {
				return "it is true for one of its signs"
			}
		}
	}
	if slices.ContainsFunc(f.Calls, func(name string) bool { return among(name, "conj re im arg") }) {
		return "it is not sure what a star, a bar, Re or Im applies to, or which variables are real"
	}
	if slices.ContainsFunc(f.variables(), f.isWord) {
		return "a word in it may be a function"
	}
	if has&notation.Special != 0 && !slices.ContainsFunc(f.Calls, func(name string) bool { return j.isMeant(name, f) }) {
		return "a letter may not be the special function that it usually is"
	}
	if has&(notation.Derivative|notation.Antiderivative|notation.Integral) != 0 {
		if name := j.document.dependent(j.entry, f); name != "" {
			return name + " may depend on the variable"
		}
	}
	return ""
}

// byItsDoubts gives those that arose in reading and in probing it.
func (j *judge) byItsDoubts(f *failure) string {
	if f.features()&notation.GuessedProduct != 0 {
		return "a letter before a bracket may be a function"
	}
	if name := f.substitution.name; name != "" {
		return name + " may not be what was last said"
	}
	if slices.ContainsFunc(f.implied(), func(clause string) bool { return strings.HasPrefix(clause, declaredBy(clause)+"[") }) {
		return "the text may tie its indexed variables"
	}
	return f.agreement
}

// isMeant reports whether a function that was guessed from its letter is surely that one.
func (j *judge) isMeant(function string, f *failure) bool {
	const stem = 5
	if among(function, "gamma zeta") && f.Has&operations != 0 || isGamma(function) && f.Has&notation.Antiderivative != 0 {
		return true
	}
	return len(function) >= 4 && !among(function, "sqrt sinh cosh tanh binomial factorial floor") &&
		j.document.mentions(j.Passage, cmp.Or(map[string]string{"ellipk": "elliptic int", "ellipe": "elliptic int"}[function], function[:min(stem, len(function))]))
}

func isGamma(function string) bool { return strings.HasPrefix(function, "gamma") }

// byItsSides knows the shapes that leave something unsaid.
func (j *judge) byItsSides(f *failure) string {
	left, right := f.Sides[0].Text, f.Sides[1].Text
	if isNumber(left) && isNumber(right) && !strings.Contains(left+right, "/") {
		return "it sets one number equal to another"
	}
	for _, name := range f.variables() {
		if isUnit(name) && !(math.Abs(j.scaled(name, f).ratio()/f.ratio()-1) < 1e-8) {
			return "its sides have different units"
		}
	}
	if j.isOverConstant(f.attempt, false) {
		return "a letter under an integral or a sum may depend on its variable"
	}
	isConstant := func(side notation.Side) bool { return side.Has == 0 && len(side.Variables) == 0 }
	if f.Has&notation.Antiderivative != 0 && slices.ContainsFunc(f.Sides, isConstant) {
		return "an integral that equals a number has ends that are not shown"
	}
	return ""
}

// byItsVariables knows the shapes of laws and of equations to solve.
func (j *judge) byItsVariables(f *failure) string {
	left, right := f.Sides[0].Text, f.Sides[1].Text
	onlyLeft, onlyRight := f.oneSided()
	onlyLeft = slices.DeleteFunc(onlyLeft, func(name string) bool { return j.cancels(name, f) })
	onlyRight = slices.DeleteFunc(onlyRight, func(name string) bool { return j.cancels(name, f) })
	switch {
	case len(onlyLeft)+len(onlyRight) == 0:
		return ""
	case isNumber(left) || isNumber(right):
		return "it sets an expression equal to a number"
	case len(onlyRight) == 0 && len(onlyLeft) == 1 && j.losesFactor(onlyLeft[0], f):
		return ""
	}
	return "its sides have different variables"
}

// scaled probes a failure again, with one variable doubled.
func (j *judge) scaled(name string, f *failure) outcome {
	point := maps.Clone(f.point)
	point[name] *= 2
	if point[name] == 0 {
		return outcome{}
	}
	return j.probe(j.claim(f.attempt, f.region, false), point)
}

// cancels reports whether the value of a variable changes neither side.
func (j *judge) cancels(name string, f *failure) bool {
	o := j.scaled(name, f)
	same := func(x, y string) bool { return x == y || math.Abs(realValue(x)/realValue(y)-1) < 1e-8 }
	return o.comparison == different && same(o.witness.Left, f.witness.Left) && same(o.witness.Right, f.witness.Right) && f.Has&notation.Derivative == 0
}

// losesFactor reports whether an integral or a sum was evaluated but for a power of
// one variable, which is none that people set to 1.
func (j *judge) losesFactor(name string, f *failure) bool {
	if f.Sides[0].Has&(notation.Integral|notation.Series) == 0 || f.Sides[1].Has&operations != 0 || len(f.right) < 2 || among(name, "hbar c k k_B G A N C") {
		return false
	}
	o := j.scaled(name, f)
	if o.comparison != different {
		return false
	}
	power := math.Log2(o.ratio() / f.ratio())
	return math.Abs(math.Abs(power)-1) < 1e-8
}

// byDefinitions excuses a step that fails only with a definition that may not be meant.
func (j *judge) byDefinitions(f *failure) string {
	hasOperation := f.Has&operations != 0
	if j.head != nil && !(among(j.head.name, "pi e") && hasOperation && f.defs == nil) {
		return "it may give its name a new value"
	}
	for _, def := range f.defs {
		if def.from == nil && def.name == "beta" {
			continue
		}
		if !j.document.isCurrent(def, j.entry) || def.args == nil && (isNumber(def.body) || !hasOperation && j.Prev == nil) {
			return "it does not follow from " + def.String() + ", which may not be meant"
		}
	}
	if j.isNaming && !hasOperation {
		return "it may give its name a new value"
	}
	return ""
}

// byWarning excuses a step near words which say that its rules are not the usual ones.
func (j *judge) byWarning(f *failure) string {
	wide := j.prose(paragraphs, paragraphs/2)
	switch mistake := speaksOf("a mistake", wide, aboutMistakes); {
	case mistake != "":
		return mistake
	case strings.Contains(wide, `\choice`):
		return "it may be one of several answers to choose from"
	case strings.Contains(j.Passage.Text(), "mod"):
		return "it stands beside a modulus"
	case f.isEvaluated():
		return ""
	}
	return speaksOf("another arithmetic", wide, aboutOtherArithmetic)
}

// byProse excuses a step near words which say that it may be no identity.
func (j *judge) byProse(f *failure) string {
	// An equation to solve is short, unless the text says outright that it is one.
	const longEquation = 30
	near, wide := j.prose(sentence, sentence), j.prose(paragraphs, paragraphs/2)
	isEquation := !f.isClosed() && !f.isEvaluated() && (j.Prev == nil || j.Next == nil && !j.follows())
	isClose := !f.isClosed() || f.isWithin(0.5)
	for _, rule := range []struct {
		applies            bool
		topic, prose, cues string
	}{
		{true, "a contradiction", near, aboutContradictions},
		{!f.isEvaluated() && !j.follows(), "what may be false", near, aboutDoubts},
		{true, "another arithmetic", near, aboutOtherArithmetic},
		// A formal power series that converges has the value that the algebra gives it.
		{f.isDear() && (f.isClosed() && f.Has&notation.Limit == 0 || f.Has&notation.Integral != 0), "a formal or a divergent value", wide, aboutDivergence},
		{isClose && !j.isExactlyEvaluated(f), "an approximation", near, aboutApproximations},
		{isClose && !f.isEvaluated(), "an approximation", near, aboutSizes},
		{isEquation, "solving it", near, aboutSolving},
		{isEquation && j.Prev == nil, "solving it", wide, aboutEquations},
		{isEquation && len(f.Text) < longEquation, "a case", near, aboutCases},
	} {
		if reason := speaksOf(rule.topic, rule.prose, rule.cues); rule.applies && reason != "" {
			return reason
		}
	}
	return ""
}

// prose returns so much of it before and after the step, with the words in its row.
func (j *judge) prose(before, after int) string {
	return j.document.proseAround(j.Passage, before, after) + j.Words
}

// isExactlyEvaluated reports whether the step is one that nobody approximates: an
// antiderivative, a series as far as it is printed, or an integral that is off by a plain factor.
func (j *judge) isExactlyEvaluated(f *failure) bool {
	return f.Has&(notation.Antiderivative|notation.Order) != 0 || f.Has&notation.Integral != 0 && !f.isClosed() && j.isMonomial(f)
}

// isMonomial reports whether the sides differ by a factor that is a power of each variable.
func (j *judge) isMonomial(f *failure) bool {
	return !slices.ContainsFunc(f.variables(), func(name string) bool {
		power := math.Log2(j.scaled(name, f).ratio() / f.ratio())
		return !isWhole(power)
	})
}

// follows reports whether the step before this one in its chain is an identity.
func (j *judge) follows() bool { return j.Prev != nil && j.isIdentity(j.document.entryOf[j.Prev]) }

// byRelation excuses a step if an equation nearby ties its variables, and so could make it true.
func (j *judge) byRelation(f *failure) string {
	const reach = 20
	d, variables := j.document, f.variables()
	for _, other := range d.entries[max(0, j.number-reach):min(len(d.entries), j.number+lookahead)] {
		if other == j.entry || other.Relation == chain.Bound || other.readings == nil || other.Passage.Section != j.Passage.Section ||
			other.number > j.number && !explains(other.Link, j.Link) {
			continue
		}
		r := other.readings[0]
		// Those that are solved for a variable have been put in, and a step of a derivation ties nothing.
		if other.isNaming || other.Prev != nil && other.Next != nil || r.Has&operations != 0 || r.Variables == nil || len(without(r.Variables, variables)) > 0 {
			continue
		}
		if !d.shareChain(other, j.entry) && !d.shareChain(j.entry, other) && !j.isIdentity(other) && (f.Has&operations == 0 || j.couldMend(other)) {
			return fmt.Sprintf("the equation in line %d ties its variables", other.line())
		}
	}
	return ""
}

// couldMend reports whether an equation is near enough to bear on an integral or a sum.
func (j *judge) couldMend(other *entry) bool {
	const reach = 4
	return max(other.number-j.number, j.number-other.number) <= reach && other.Passage.Block == j.Passage.Block
}

// isIdentity reports whether an entry holds alone, as far as one point shows.
func (j *judge) isIdentity(e *entry) bool {
	return slices.ContainsFunc(e.readings, func(r *reading) bool {
		return r.functions == nil && j.screen(newAttempt(r)) == equal
	})
}

// withoutRepair says why a step would be excused, unless one small edit makes it true.
func (j *judge) withoutRepair(f *failure) string {
	isEvaluated := f.Has&operations != 0
	switch {
	case f.defs != nil && !isEvaluated:
		return "it does not follow from " + f.defs[0].String() + ", which may not be meant"
	case f.isOpaque:
		return "it has terms that are not understood"
	case f.isClosed(), isEvaluated:
		return ""
	case j.Prev != nil && j.Prev.Relation == chain.Equal:
		// In p(x) = x^3 = 2x, the chain only names the side of an equation.
		if j.Next != nil || j.document.entryOf[j.Prev].head == nil || len(f.variables()) > 1 {
			return ""
		}
	}
	return "it is no identity, and may be a law or an equation to solve"
}
