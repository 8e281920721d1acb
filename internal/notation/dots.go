package notation

import (
	"maps"
	"math"
	"slices"
)

// withoutDots puts the terms of a "sum" or the factors of a "prod" together, with
// a loop in place of any dots and of the operands that lead up to them.
func (r *reader) withoutDots(operands []operand, kind string, at extent) *node {
	isDots := func(o operand) bool {
		return o.kind == dotsNode || kind == "sum" && o.size <= 3 && o.holds(dotsNode) && o.kind != loopNode
	}
	dots := slices.IndexFunc(operands, isDots)
	if dots < 0 || len(operands) == 1 {
		return joined(operands)
	}
	r.has |= Dots
	before, after := operands[:dots], operands[dots+1:]
	if kind == "sum" && len(after) == 0 {
		if remainder := remainderOf(before); remainder != nil {
			return binary(joined(before), "+", remainder)
		}
	}
	isEndless := len(after) == 0 || isDots(after[len(after)-1])
	var later []operand // from the next dots on
	if next := slices.IndexFunc(after, isDots); next >= 0 {
		after, later = after[:next], after[next:]
	}
	if len(later) == 1 {
		later = nil
	}
	if len(later) > 1 && !isEndless && len(after) == 1 && !slices.ContainsFunc(later[1:], isDots) {
		// A general term between two dots only shows the rule again.
		if p := findProgression(before, later[1:]); p != nil && len(before) > 1 {
			return r.withoutDots(slices.Concat(before, later), kind, at)
		}
	}
	p := findProgression(before, after)
	if p == nil && kind == "prod" && len(after) > 1 && after[1].op == "*" {
		// The last factor of 2·4···2n is 2n.
		after = append([]operand{{after[0].op, binary(after[0].node, "*", after[1].node)}}, after[2:]...)
		p = findProgression(before, after)
	}
	if p == nil || isEndless && later == nil && p.right < len(after) {
		panic(r.errorAt(at, "the rule behind these dots is not understood: write a general term, or a sum or product sign"))
	}
	series := p.loop(kind, r.freshIndex(), isEndless && later == nil)
	return r.withoutDots(slices.Concat(before[:len(before)-p.left], []operand{series}, after[p.right:], later), kind, at)
}

// remainderOf returns o(x^d) if the terms are rising or falling powers of a
// variable that end with x^d, and otherwise nil. Such a series is compared as
// far as it is printed, and no rule is guessed for it.
func remainderOf(terms []operand) *node {
	if len(terms) < 2 {
		return nil
	}
	last := terms[len(terms)-1]
	var bases []*node
	for n := range last.all() {
		if n.is(binaryNode, "^") && n.kids[0].is(binaryNode, "+", "-") && n.kids[0].kids[0].kind == nameNode {
			bases = append(bases, n.kids[0])
		}
	}
	names := slices.DeleteFunc(last.free(), func(name string) bool { return among(name, "pi e i") })
	slices.SortStableFunc(names, func(x, y string) int { return expansionRank(x) - expansionRank(y) })
	for _, name := range names {
		bases = append(bases, variable(name))
	}
	for _, base := range bases {
		degreeOf := func(term operand) (float64, bool) {
			return degree(term.mapped(func(n *node) *node {
				if same(n, base) {
					return variable("#")
				}
				return n
			}), "#")
		}
		d, isPower := degreeOf(last)
		previous, wasPower := degreeOf(terms[len(terms)-2])
		if isPower && wasPower && d != previous && d == math.Trunc(d) && d != 0 && (d > previous) == (d > 0) {
			return build(orderNode, "o", binary(base, "^", integer(int(d))))
		}
	}
	return nil
}

// expansionRank is low for the letters in which series are usually expanded.
func expansionRank(name string) int {
	if among(name, "h epsilon varepsilon") {
		return 0
	}
	if among(name, "x z t") {
		return 1
	}
	return 2
}

// progression is the rule behind dots: in one printed operand, some integer
// parts go up or down by a fixed step from each operand to the next.
type progression struct {
	template   *node    // with the name #k in place of holes[k]
	holes      []linear // their values in the printed operand
	steps      []int
	sign       string // of the printed operand
	alternates bool

	first, last linear // the places of the operands that it explains, counted from the printed one
	left, right int    // how many those are on each side of the dots
}

func holeName(k int) string { return "#" + string(rune('0'+k)) }

// progressionSearch tries rules on the operands around dots, at one point.
type progressionSearch struct {
	before, after []operand
	point         point
	work          int
	best          *progression
}

const (
	maxHoles           = 6
	maxProgressionWork = 25_000 // nodes evaluated
)

// findProgression returns the simplest rule that explains the most operands, or nil.
func findProgression(before, after []operand) *progression {
	if len(before) == 0 {
		return nil
	}
	s := &progressionSearch{before: before, after: after, point: point{}}
	// Any values would do that keep n - k positive.
	maps.Copy(s.point, map[string]complex128{"n": 23, "N": 29, "m": 13, "M": 17, "k": 9, "j": 7, "l": 11})
	// Two operands side by side rule out most steps at once, so they come first.
	if len(before) > 1 {
		s.try(before[len(before)-1], false)
	}
	s.work = 0
	if len(after) > 0 {
		s.try(after[0], true)
	}
	if len(before) == 1 {
		s.try(before[0], false)
	}
	return s.best
}

func (s *progressionSearch) isDone() bool {
	return s.work > maxProgressionWork || s.best != nil && s.best.left == len(s.before)
}

// try takes an operand beside the dots as the template.
func (s *progressionSearch) try(printed operand, isAfter bool) {
	for _, form := range formsOf(printed.node, len(s.after) == 0) {
		p := progression{sign: printed.op}
		p.template = withHoles(form, &p.holes, isAfter && len(s.after) == 1 && len(printed.free()) > 0)
		for varying := 1; varying <= 3; varying++ {
			s.trySteps(p, make([]int, 0, len(p.holes)), varying, isAfter)
		}
	}
}

// trySteps goes through the steps in which so many more holes vary.
func (s *progressionSearch) trySteps(p progression, steps []int, varying int, isAfter bool) {
	switch {
	case s.isDone() || varying > len(p.holes)-len(steps):
	case len(steps) == len(p.holes):
		p.steps = slices.Clone(steps)
		s.tryRule(p, isAfter)
		p.alternates = true
		if slices.ContainsFunc(s.before, func(o operand) bool { return o.op == "-" }) {
			s.tryRule(p, isAfter)
		}
	default:
		choices := []int{0, 1, -1, 2, -2}
		if len(p.holes) < 3 || varying == 1 && !slices.ContainsFunc(steps, func(step int) bool { return step != 0 }) {
			choices = append(choices, 3, 4, 5, 6)
		}
		for _, step := range choices {
			if step == 0 {
				s.trySteps(p, append(steps, 0), varying, isAfter)
			} else if varying > 0 {
				s.trySteps(p, append(steps, step), varying-1, isAfter)
			}
		}
	}
}

// tryRule looks for the distance across the dots at which a rule gives the operands there.
func (s *progressionSearch) tryRule(p progression, isAfter bool) {
	if len(s.after) == 0 {
		p.left = s.explained(p, s.before, linear{}, -1)
		p.first = linear{}.plus(1-p.left, linear{"": 1})
		if p.left >= 3 && (s.best == nil || p.left > s.best.left) {
			s.best = &p
		}
		return
	}
	far := s.after[0]
	if isAfter {
		far = s.before[len(s.before)-1]
	} else if s.explained(p, s.before, linear{}, -1) < min(2, len(s.before)) {
		return
	}
	for _, place := range p.placesOf(far.node) {
		lastBefore, firstAfter := linear{}, place
		if isAfter {
			lastBefore, firstAfter = place, linear{}
		}
		distance := firstAfter.plus(-1, lastBefore)
		if s.valueOf(distance) < 2 && !slices.ContainsFunc(distance.names(), func(name string) bool { return distance[name] > 0 && s.point[name] == 0 }) ||
			p.alternates && !distance.hasParity() {
			continue
		}
		found := p
		found.left = s.explained(p, s.before, lastBefore, -1)
		if found.left < min(2, len(s.before)) || s.best != nil && found.left <= s.best.left {
			continue
		}
		found.right = s.explained(p, s.after, firstAfter, 1)
		if found.right > 0 {
			found.first, found.last = lastBefore.plus(1-found.left, linear{"": 1}), firstAfter.plus(found.right-1, linear{"": 1})
			s.best = &found
		}
	}
}

// placesOf returns where an operand could stand: where a hole would equal one of
// its integer parts, or a small number.
func (p *progression) placesOf(operand *node) (places []linear) {
	var values []linear
	withHoles(operand, &values, false)
	for small := range 5 {
		values = append(values, linear{}.plus(small, linear{"": 1}))
	}
	for k, step := range p.steps {
		for _, value := range values {
			place := value.plus(-1, p.holes[k]).divided(step)
			if place != nil && !slices.ContainsFunc(places, place.equals) {
				places = append(places, place)
			}
		}
	}
	return places
}

func (s *progressionSearch) valueOf(l linear) float64 {
	sum := float64(l[""])
	for _, name := range l.names() {
		sum += float64(l[name]) * real(s.point.rough(variable(name)))
	}
	return sum
}

// explained counts the operands that the rule gives, from the dots outwards. The
// one next to the dots stands at place.
func (s *progressionSearch) explained(p progression, operands []operand, place linear, direction int) (count int) {
	for ; count < len(operands); count++ {
		printed := operands[count]
		if direction < 0 {
			printed = operands[len(operands)-1-count]
		}
		at := s.valueOf(place) + float64(direction*count)
		for k, hole := range p.holes {
			s.point[holeName(k)] = complex(s.valueOf(hole)+float64(p.steps[k])*at, 0)
		}
		value := s.point.rough(p.template)
		if isOdd := (place[""]+count)%2 != 0; (printed.op == "-") != (p.sign == "-") != (p.alternates && isOdd) {
			value = -value
		}
		s.work += p.template.size + printed.size
		if (printed.op == "/") != (p.sign == "/") || !isClose(s.point.rough(printed.node), value) {
			break
		}
	}
	return count
}

// withHoles returns n with holes in place of its largest integer parts, and adds
// their values to holes. With onlyNamed a plain number stays.
func withHoles(n *node, holes *[]linear, onlyNamed bool) *node {
	form := linearForm(n)
	isMultiple := n.is(binaryNode, "*") && !among(n.kids[1].text, integerLetters) // the 2 of 2x may vary
	switch {
	case n.kind == nameNode && !among(n.text, integerLetters+" p r s"):
		return n
	case form != nil && !isMultiple && len(*holes) < maxHoles && (!onlyNamed || form.names() != nil):
		*holes = append(*holes, form)
		return variable(holeName(len(*holes) - 1))
	case n.isBinder():
		return n
	}
	kids := make([]*node, len(n.kids))
	for k, kid := range n.kids {
		kids[k] = withHoles(kid, holes, onlyNamed)
	}
	return n.withKids(kids...)
}

// formsOf returns an operand, and ways to write it that show more of its integer
// parts: x*y as x^1*y^1 and, without a general term, 24 as 4! and 8 as 2^3.
func formsOf(n *node, isEndless bool) []*node {
	forms := []*node{n}
	raised := n.mapped(func(m *node) *node {
		kids := slices.Clone(m.kids)
		for k, kid := range kids {
			if m.is(binaryNode, "*") && kid.kind == nameNode {
				kids[k] = binary(kid, "^", integer(1))
			}
		}
		return m.withKids(kids...)
	})
	if !same(raised, n) {
		forms = append(forms, raised)
	}
	for m := range n.all() {
		value, isLiteral := m.integerValue()
		if !isLiteral || !isEndless || m.kind != numberNode {
			continue
		}
		for k, factorial := 3, 6; factorial <= value; k, factorial = k+1, factorial*(k+1) {
			if factorial == value {
				forms = append(forms, n.replaced(m, call("factorial", integer(k))))
			}
		}
		for exponent := 2; 1<<exponent <= value; exponent++ {
			base := math.Round(math.Pow(float64(value), 1/float64(exponent)))
			if math.Pow(base, float64(exponent)) == float64(value) {
				forms = append(forms, n.replaced(m, binary(integer(int(base)), "^", integer(exponent))))
			}
		}
	}
	return forms
}

// loop returns the sum or the product of all that the rule explains.
func (p *progression) loop(kind, index string, isEndless bool) operand {
	// The index is the first hole that rises, as far as its step divides it. Otherwise it starts at 0.
	own := linear{}.plus(-1, p.first)
	if k := slices.IndexFunc(p.steps, func(step int) bool { return step > 0 }); k >= 0 {
		step := p.steps[k]
		if whole := p.holes[k].plus((step-p.holes[k][""]%step)%step, linear{"": 1}).divided(step); whole != nil && whole.isInteger() {
			own = whole
		}
	}
	offset := linear{index: 1}.plus(-1, own)
	values := map[string]*node{}
	for k, hole := range p.holes {
		values[holeName(k)] = hole.plus(p.steps[k], offset).node()
	}
	term := p.template.substituted(values).mapped(func(n *node) *node {
		if n.is(binaryNode, "^") && n.kids[1].equals(1) {
			return n.kids[0]
		}
		return n.placed(extent{})
	})
	if p.alternates {
		if p.sign == "-" {
			p.sign, offset = "+", offset.plus(1, linear{"": 1})
		}
		if own.hasParity() {
			offset = linear{index: 1}.plus(offset[""]&1, linear{"": 1})
		}
		term = times(binary(integer(-1), "^", offset.node()), term)
	}
	end := infinity()
	if !isEndless {
		end = own.plus(1, p.last).node()
	}
	return operand{p.sign, loop(kind, index, binary(own.plus(1, p.first).node(), "..", end), term)}
}
