package notation

import (
	"slices"
	"strings"
)

const (
	// conditionWords lead to a condition, or join two.
	conditionWords = "for if when whenever where with and provided all any every each valid given such that assuming otherwise else or"
	// propertyWords say what a variable is.
	propertyWords = "is are an even odd integer integers real complex positive negative number numbers"
)

func (t *tex) givens() []*node {
	t.end = t.unpunctuated(stretch{t.next, t.end}).to
	return t.conditionList()
}

func (t *tex) skipConditionWords() {
	for t.at(",", ";", ":", `\forall`, `\\`, "&", `\land`, `\wedge`) || t.peek().kind == wordToken && among(strings.ToLower(t.peek().text), conditionWords) && !t.at("or") {
		t.next++
	}
}

// conditionList parses conditions to the end of the stretch. In "a, b > 0" the
// condition holds for each name.
func (t *tex) conditionList() (conditions []*node) {
	for t.skipConditionWords(); !t.atEnd(); t.skipConditionWords() {
		if t.at("(") && (t.after(t.next) == t.end || among(t.token(t.after(t.next)).text, ", ;")) {
			t.within(t.inside(), func() { conditions = append(conditions, t.conditionList()...) })
			continue
		}
		next := t.condition()
		for t.accept("or", `\lor`, `\vee`) {
			next = []*node{binary(allOf(next), "or", allOf(t.condition()))}
		}
		conditions = append(conditions, next...)
	}
	if conditions == nil {
		panic(t.unexpected("a condition"))
	}
	return conditions
}

func allOf(conditions []*node) *node {
	var operands []operand
	for _, condition := range conditions {
		operands = append(operands, operand{"and", condition})
	}
	return joined(operands)
}

// conditionEnd returns where the expression that comes next in a condition ends.
func (t *tex) conditionEnd() int {
	k := t.next
	for ; k < t.end; k = t.after(k) {
		here := t.tokens[k]
		isWord := here.kind == wordToken && !startsFactor(here)
		if isWord || isTeXRelation(here.text) || among(here.text, `, ; : \\ & \in \notin \land \lor \wedge \vee`) || k > t.next && here.gap >= wideGap {
			break
		}
	}
	return k
}

// values parses expressions that are separated by commas, as far as one that
// starts a further condition. The relation before them is "" at the start.
func (t *tex) values(relation string) (values []*node) {
	// The j, k of 1 \le j, k \le n are both between the bounds.
	end := t.next
	for t.token(end).kind == letterToken && t.token(end+1).text == "," {
		end += 2
	}
	areShared := t.token(t.next-2).kind == digitToken && t.token(end+1).text == relation
	for {
		s := stretch{t.next, t.conditionEnd()}
		values, t.next = append(values, t.expression(s)), s.to
		if !t.at(",") {
			return values
		}
		t.next++
		after := t.token(t.conditionEnd()).text
		isOwn := isTeXRelation(after) || among(after, `\in \notin `+propertyWords)
		goesOn := relation == "" || areShared && t.next <= end || among(relation, "= !=") && !isOwn
		if t.conditionEnd() == t.next || !goesOn {
			t.next--
			return values
		}
	}
}

// condition parses one chain of comparisons, or a membership, into its parts.
func (t *tex) condition() (parts []*node) {
	first := t.next
	if among(t.peek().text, propertyWords) {
		properties := t.properties()
		return described(t.values(""), properties)
	}
	if bar := t.search(stretch{first, t.conditionEnd()}, "|", `\nmid`); bar == first+1 && len(t.split(stretch{first, t.conditionEnd()}, "|", `\nmid`)) == 2 {
		t.next = t.conditionEnd()
		op := map[string]string{"|": "==", `\nmid`: "!="}[t.tokens[bar].text]
		return []*node{binary(call("mod", t.expression(stretch{bar + 1, t.next}), t.expression(stretch{first, bar})), op, integer(0))}
	}
	left := t.values("")
	if among(t.peek().text, propertyWords) {
		return described(left, t.properties())
	}
	if t.accept(`\in`) {
		return t.membership(left)
	}
	for t.at("=", "!=", "<", "<=", ">", ">=") {
		op := t.advance().text
		if op == "=" && t.isBelowSum && t.accept(`\pm`) {
			return append(parts, t.withBothSigns(left)...)
		}
		right := t.values(op)
		for _, x := range left {
			if op == "=" && t.isBelowSum && t.areEnds(right, t.since(first)) {
				parts = append(parts, binary(x, "in", binary(right[0], "..", right[1])))
				continue
			}
			if op == "=" && len(right) > 1 {
				parts = append(parts, binary(x, "in", t.listed(right, t.since(first))))
				continue
			}
			if op == "!=" && len(right) > 1 {
				parts = append(parts, t.excluded(x, right)...)
				continue
			}
			for _, y := range right {
				parts = append(parts, binary(x, comparison(op), y).placed(t.since(first)))
			}
		}
		left = right
	}
	if parts == nil && (t.atEnd() || t.at(`\\`)) && !slices.ContainsFunc(left, func(n *node) bool { return n.kind != nameNode }) {
		return left // a bare index, or the x of "for all x"
	} else if parts == nil {
		panic(t.unexpected("a relation"))
	}
	return parts
}

// areEnds settles whether two values below a sum are the ends of a range, as in the
// i = 1, N of programmers. For 0, 1 both readings are one.
func (t *tex) areEnds(values []*node, at extent) bool {
	if len(values) != 2 || values[1].kind == dotsNode || values[1].mentions(plusMinusName) || !values[0].equals(0) && !values[0].equals(1) {
		return false
	}
	first, _ := values[0].integerValue()
	last, isLiteral := values[1].integerValue()
	mayBeEnd := isLiteral && last > first+1 || values[1].free() != nil && !values[1].mentions("pi")
	return mayBeEnd && t.whether(true, t.quote(at), "is a range", "is two values")
}

// withBothSigns parses the 1 of \sigma = \pm 1, which may be left out.
func (t *tex) withBothSigns(indices []*node) (parts []*node) {
	size := integer(1)
	if s := (stretch{t.next, t.conditionEnd()}); s.len() > 0 {
		size, t.next = t.expression(s), s.to
	}
	for _, x := range indices {
		parts = append(parts, binary(x, "in", build(listNode, "", size, negative(size))))
	}
	return parts
}

// excluded returns the conditions of x \ne 0, -1, -2, \dots. What the dots stand
// for are poles, which are passed over anyway.
func (t *tex) excluded(x *node, values []*node) (parts []*node) {
	for _, value := range values {
		if !value.holds(dotsNode) && !value.mentions("pm") {
			parts = append(parts, binary(x, "!=", value))
		}
	}
	return append(parts, binary(x, "!=", values[0]))[:max(1, len(parts))]
}

func (t *tex) properties() (words []string) {
	for among(t.peek().text, propertyWords) || t.at("a") && t.peek().upright {
		words = append(words, t.advance().text)
	}
	return words
}

// described returns the conditions that words such as "a positive integer" put on each value.
func described(values []*node, words []string) (parts []*node) {
	for _, x := range values {
		for _, word := range slices.Backward(words) {
			word = strings.TrimSuffix(word, "s")
			switch word {
			case "even", "odd":
				parts = append(parts, call(word, x))
			case "positive":
				parts = append(parts, binary(x, ">", integer(0)))
			case "negative":
				parts = append(parts, binary(x, "<", integer(0)))
			case "integer", "real", "complex":
				parts = append(parts, member(x, word))
			}
		}
	}
	return parts
}

// listed returns the list that 1, 2, \dots, n stands for.
func (t *tex) listed(values []*node, at extent) *node {
	dots := slices.IndexFunc(values, func(n *node) bool { return n.kind == dotsNode })
	if dots < 0 {
		var items []*node
		for _, value := range values {
			if t.isBelowSum && value.mentions(plusMinusName) {
				items = append(items, value.substituted(map[string]*node{plusMinusName: integer(1)}))
				value = value.substituted(map[string]*node{plusMinusName: negative(integer(1))})
			}
			items = append(items, value)
		}
		return build(listNode, "", items...)
	}
	if slices.ContainsFunc(values, func(n *node) bool { return n.mentions(plusMinusName) }) {
		for k, value := range values[:dots] {
			if dots != len(values)-1 || !alike(value.substituted(map[string]*node{plusMinusName: integer(1)}), integer(k)) {
				panic(t.errorAt(at, `dots after both signs are understood as 0, \pm 1, \pm 2, \dots alone`))
			}
		}
		return binary(negative(infinity()), "..", infinity())
	}
	last := values[len(values)-1]
	if last.kind == dotsNode {
		last = infinity()
	}
	for step := 1; step <= maxStep && dots > 0 && dots >= len(values)-2; step++ {
		isRising := true
		for k := range dots {
			isRising = isRising && alike(shifted(values[0], k*step), values[k])
		}
		switch {
		case isRising && step == 1:
			return binary(values[0], "..", last)
		case isRising && t.isBelowSum:
			return call(stepsName, values[0], last, integer(step))
		}
	}
	panic(t.errorAt(at, "dots in a list are understood where it rises by one, or below a sum by equal steps"))
}

// maxStep is the largest of a list such as 1, 3, 5, \dots
const maxStep = 12

// membership parses the set after \in.
func (t *tex) membership(values []*node) (parts []*node) {
	first, opener := t.next, t.peek()
	var conditions func(x *node) []*node
	switch {
	case opener.text == `\{`:
		list := t.listed(t.expressions(t.split(t.inside(), ",")), t.since(first))
		conditions = func(x *node) []*node { return []*node{binary(x, "in", list)} }
	case t.at("(", "["):
		closer := t.tokens[opener.mate].text
		ends := t.expressions(t.split(t.inside(), ","))
		if len(ends) != 2 {
			panic(t.errorAt(t.since(first), "an interval has two ends"))
		}
		conditions = func(x *node) (parts []*node) {
			ops := map[string]string{"(": ">", "[": ">=", ")": "<", "]": "<="}
			for k, bracket := range []string{opener.text, closer} {
				if !ends[k].isInfinite() {
					parts = append(parts, binary(x, ops[bracket], ends[k]))
				}
			}
			if parts == nil {
				return []*node{member(x, "real")}
			}
			return parts
		}
	default:
		conditions = t.numberSet()
	}
	var excluded []*node
	if t.at(`\setminus`, `\backslash`, "-") && t.token(t.next+1).text == `\{` {
		t.next++
		excluded = t.expressions(t.split(t.inside(), ","))
	}
	for _, x := range values {
		parts = append(parts, conditions(x)...)
		if excluded != nil {
			parts = append(parts, t.excluded(x, excluded)...)
		}
	}
	return parts
}

// numberSet parses such as \mathbb{Z}_{\ge 0}.
func (t *tex) numberSet() func(x *node) []*node {
	first := t.next
	t.accept(`\mathbb`, `\mathbf`)
	letter := strings.TrimPrefix(t.advance().text, `\`)
	kind := map[string]string{"N": "integer", "Z": "integer", "R": "real", "C": "complex"}[letter]
	s := t.scripts()
	mark := ""
	for _, script := range []stretch{s.sub, s.sup} {
		for _, here := range t.tokens[script.from:script.to] {
			mark += here.text
		}
	}
	bounds := map[string]string{"": "", "+": ">", ">0": ">", ">=1": ">", ">=0": ">=", "0": ">=", "-": "<", "<0": "<", "*": "!="}
	op, isKnown := bounds[mark]
	if kind == "" || !isKnown {
		panic(t.errorAt(t.since(first), "this set is not understood"))
	}
	if letter == "N" && op == "" && t.whether(true, `\mathbb{N}`, "starts at 1", "starts at 0") || letter == "N" && op == "!=" {
		op = ">"
	} else if letter == "N" && op == "" {
		op = ">="
	}
	return func(x *node) []*node {
		if op == "" {
			return []*node{member(x, kind)}
		}
		return []*node{member(x, kind), binary(x, op, integer(0))}
	}
}
