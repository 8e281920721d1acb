package document

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/formcheck/formcheck/internal/document/chain"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/notation"
)

// A document seldom says where an identity holds, so it is tried on a few regions,
// and the one on which it holds is reported.

// span is what one variable ranges over. In its clauses, # stands for the variable.
type span struct {
	whole string
	near  string // a part of it, for what is too dear to evaluate everywhere
	// At probe k, the first variable has values[k] in thousandths, and each further one step more.
	values []int
	step   int
}

var (
	positive   = &span{"# > 0", "1/4 < # < 3", []int{413, 1709}, 67}
	small      = &span{"0 < # < 1", "1/8 < # < 3/4", []int{413}, 67}
	tiny       = &span{"0 < # < 1/8", "1/64 < # < 1/8", []int{41}, 11}
	large      = &span{"# > 1", "3/2 < # < 4", []int{1709}, 67}
	negative   = &span{"# < 0", "-3 < # < -1/4", []int{-413, -1709}, -67}
	fromOne    = &span{"# >= 1", "1 <= # <= 6", []int{2000, 3000}, 1000}
	fromThree  = &span{"# >= 3", "3 <= # <= 8", []int{3000, 4000}, 1000}
	unpinned   = &span{whole: "# real", near: "-4 < # < 4"}
	anyComplex = &span{whole: "# complex", near: "# complex"}
	anyInteger = &span{near: "# <= 8"}
)

func (s *span) isInteger() bool { return s == fromOne || s == fromThree || s == anyInteger }

// region gives each variable a span. The variables of its conditions are drawn at random.
type region struct {
	reals, integers *span
	// The variables that are integers, beyond those that the notation says are.
	counting func(name string) bool
	except   map[string]*span
	// conditions are clauses of the formula language.
	conditions []string
	isRare     bool // so rare that a step is not said to hold there
}

// integerLetters usually name integers, and as a rule each is less than the next.
const integerLetters = "i j r q k l ell m p n M N"

func isCounting(name string) bool {
	letter, _, _ := strings.Cut(name, "_")
	return among(letter, "i j k l ell m n M N") && name != "k_B"
}

func never(string) bool { return false }

// mayCount leaves out the letters that are all but never integers.
func mayCount(name string) bool { return !among(name, "x y z t theta phi omega") }

// screening is the region at whose first point every attempt is probed. Integers
// there do no harm to an identity that holds for all values.
func (a *attempt) screening() region {
	if a.features()&(notation.Derivative|notation.Antiderivative) != 0 {
		return region{reals: positive, integers: fromOne, counting: never}
	}
	return region{reals: positive, integers: fromOne, counting: isCounting}
}

var branching = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\b(sqrt|log|abs|a(sin|cos|tan)h?)\(|\^\(-?\d+/`) })

// maxRegionVariables is the most variables that are also tried one against the others.
const maxRegionVariables = 4

// regions returns those of an attempt, the widest and the most usual first.
func (a *attempt) regions(stated []string) []region {
	var regions []region
	add := func(r region) {
		clauses := r.clauses(a, false)
		if !slices.ContainsFunc(regions, func(other region) bool { return slices.Equal(other.clauses(a, false), clauses) }) {
			regions = append(regions, r)
		}
	}
	for _, reals := range []*span{positive, small} {
		add(region{reals: reals, integers: fromOne, counting: never})
		add(region{reals: reals, integers: fromOne, counting: isCounting})
	}
	counting := a.screening().counting
	if stated != nil {
		add(region{reals: positive, integers: fromOne, counting: counting, conditions: stated})
		if slices.ContainsFunc(a.implied(), isIntegerClause) {
			add(region{reals: positive, integers: fromOne, counting: mayCount, conditions: stated})
		}
	}
	if triangle := a.withinTriangle(); triangle != nil {
		add(region{reals: positive, integers: fromOne, counting: mayCount, conditions: triangle})
	}
	add(region{reals: large, integers: fromOne, counting: counting})
	add(region{reals: tiny, integers: fromOne, counting: counting})
	add(region{reals: positive, integers: fromThree, counting: counting})
	add(region{reals: positive, integers: fromOne, counting: mayCount})
	if !slices.ContainsFunc(a.variables(), isCounting) && a.Has&notation.Series != 0 {
		add(region{reals: positive, integers: fromThree, counting: mayCount}) // for one that is to be odd
	}
	if names := a.variables(); len(names) <= maxRegionVariables && len(names) > 1 {
		// An order among the variables may choose a branch or make a series converge. Otherwise it is an accident.
		isRare := !a.isDear() && !slices.ContainsFunc(a.texts(), branching().MatchString)
		for _, name := range names {
			add(region{reals: small, integers: fromOne, counting: counting, except: map[string]*span{name: large}, isRare: isRare})
			add(region{reals: large, integers: fromOne, counting: counting, except: map[string]*span{name: small}, isRare: isRare})
		}
	}
	// With its parameters negative too, an antiderivative only trades one root for the other.
	if a.Has&notation.Antiderivative == 0 || len(a.variables()) <= 2 {
		add(region{reals: negative, integers: fromOne, counting: counting, isRare: true})
	}
	return regions
}

// withinTriangle returns the conditions under which the step's binomials stand within
// Pascal's triangle. Its edge is left out, since too much is true there.
func (a *attempt) withinTriangle() (conditions []string) {
	isFree := func(e syntax.Expr) bool {
		return len(without(identifier().FindAllString(syntax.Format(e), -1), a.variables())) == 0
	}
	for _, call := range a.callsOf("binomial") {
		top, bottom := call.Args[0], call.Args[1]
		switch {
		case !isFree(top) || isNumber(syntax.Format(top)):
		case isFree(bottom):
			conditions = append(conditions, syntax.Format(top)+" > "+syntax.Format(bottom))
		default:
			conditions = append(conditions, syntax.Format(top)+" >= 0")
		}
	}
	return union(conditions, nil)
}

// declares reports whether a clause says what a variable ranges over, and is no mere condition.
func declares(clause string) bool {
	rest := strings.TrimPrefix(clause, declaredBy(clause))
	return slices.ContainsFunc([]string{"[", " in ", " real", " complex", " integer", " = "}, func(start string) bool { return strings.HasPrefix(rest, start) })
}

func isIntegerClause(clause string) bool {
	rest := strings.TrimPrefix(clause, declaredBy(clause))
	return strings.HasPrefix(rest, " in ") && strings.Contains(rest, "..") || strings.HasPrefix(rest, " integer")
}

// spanOf returns nil for a variable that a clause has settled, as that of a family or a sign does.
func (r region) spanOf(a *attempt, name string, clauses []string) (s *span, isDeclared bool) {
	k := slices.IndexFunc(clauses, func(clause string) bool { return declares(clause) && declaredBy(clause) == name })
	isOwn := k >= len(clauses)-len(r.conditions)
	isInteger := k >= 0 && isIntegerClause(clauses[k]) || k < 0 && r.counting(name)
	isBounded := slices.ContainsFunc(r.conditions, func(clause string) bool { return slices.Contains(identifier().FindAllString(clause, -1), name) })
	switch {
	case k >= 0 && (isOwn || !isInteger && clauses[k] != name+" complex" && clauses[k] != name+" real"):
		return nil, true
	case k < 0 && !isBounded && slices.Contains(a.complexVariables(), name):
		return anyComplex, false
	case isInteger && isBounded:
		return anyInteger, k >= 0
	case isInteger:
		return r.integers, k >= 0
	case isBounded:
		return unpinned, false
	case r.except[name] != nil:
		return r.except[name], false
	}
	return r.reals, false
}

// clauses returns the domain of an attempt: the integers, the reals, and then what depends on them.
func (r region) clauses(a *attempt, isNear bool) []string {
	implied := slices.DeleteFunc(a.implied(), func(clause string) bool {
		return declares(clause) && slices.ContainsFunc(r.conditions, func(own string) bool { return declares(own) && declaredBy(own) == declaredBy(clause) })
	})
	all := slices.Concat(implied, r.conditions)
	var integers, reals, taken []string
	for _, name := range a.ordered() {
		s, isDeclared := r.spanOf(a, name, all)
		if s == nil {
			continue
		}
		clause := s.whole
		if isNear {
			clause = s.near
		}
		clause = strings.ReplaceAll(clause, "#", name)
		declaration := slices.IndexFunc(all, func(clause string) bool { return declares(clause) && declaredBy(clause) == name })
		if declaration >= 0 {
			taken = append(taken, all[declaration])
		}
		switch {
		case !s.isInteger():
			reals = append(reals, clause)
		case isDeclared && all[declaration] != name+" in 0..inf":
			integers = append(integers, all[declaration], clause)
		default:
			integers = append(integers, s.integerRange(name, isNear))
		}
	}
	rest := without(all, taken)
	// An integer that the author declares may end the range of a family.
	slices.SortStableFunc(rest, func(x, y string) int { return order(x) - order(y) })
	return slices.DeleteFunc(slices.Concat(integers, reals, rest), func(clause string) bool { return clause == "" })
}

func order(clause string) int {
	switch {
	case isIntegerClause(clause):
		return 0
	case declares(clause):
		return 1
	}
	return 2
}

func (s *span) integerRange(name string, isNear bool) string {
	first, last := 0, 8
	if s != anyInteger {
		first = map[*span]int{fromOne: 1, fromThree: 3}[s]
		last = first + 5
	}
	if isNear {
		return fmt.Sprintf("%s in %d..%d", name, first, last)
	}
	return fmt.Sprintf("%s in %d..inf", name, first)
}

// ordered returns the variables of the attempt, the usual integers in their usual order.
func (a *attempt) ordered() []string {
	names := a.variables()
	letters := strings.Fields(integerLetters)
	slices.SortStableFunc(names, func(x, y string) int { return slices.Index(letters, x) - slices.Index(letters, y) })
	return names
}

// points returns the values of the variables at each probe of the region.
func (r region) points(a *attempt) (points []map[string]int) {
	all := slices.Concat(a.implied(), r.conditions)
	for k := range 2 {
		point, counts, isNew := map[string]int{}, map[bool]int{}, k == 0
		for _, name := range a.ordered() {
			if s, _ := r.spanOf(a, name, all); s != nil && s.values != nil {
				const turn = 8 // keeps many variables inside the span
				place := counts[s.isInteger()]
				point[name] = s.values[min(k, len(s.values)-1)] + s.step*(place%turn) + place/turn*map[bool]int{false: 1, true: 1000}[s.isInteger()]
				counts[s.isInteger()]++
				isNew = isNew || k < len(s.values)
			}
		}
		if isNew {
			points = append(points, point)
		}
	}
	return points
}

// stated returns the inequalities around an entry that are about these variables alone.
func (d *Document) stated(e *entry, variables []string) (conditions []string) {
	const reach, most = 8, 4
	for distance := 1; distance <= reach; distance++ {
		for _, k := range []int{e.number + distance, e.number - distance} {
			if k < 0 || k >= len(d.entries) || len(conditions) == most {
				continue
			}
			other := d.entries[k]
			if other.Relation != chain.Bound || other.readings == nil || other.Passage.Block != e.Passage.Block || k > e.number && !explains(other.Link, e.Link) {
				continue
			}
			r := other.readings[0]
			if r.Has == 0 && r.functions == nil && r.Variables != nil && len(without(r.Variables, variables)) == 0 && !slices.Contains(conditions, r.Text) {
				conditions = append(conditions, r.Text)
			}
		}
	}
	return conditions
}
