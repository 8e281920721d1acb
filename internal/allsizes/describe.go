package allsizes

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// The words for a finished proof.

type rule int

const (
	use rule = iota
	recurrence
	telescope
	linearity
	cutoff
)

// step records the use of a rule.
type step struct {
	rule         rule
	claim        *syntax.Claim // that is used
	counter      *Term         // of a recurrence
	coefficients []*Term
}

func (p *attempt) note(s step) bool {
	p.steps = append(p.steps, s)
	return true
}

// provedCase is one case of the counters. It has no sizes if it has no points.
type provedCase struct {
	*Algebra
	names  []string
	values []*Term
	steps  []step
}

func (a *Algebra) caseOf(claim *syntax.Claim, s *scope) provedCase {
	c := provedCase{Algebra: a}
	for _, k := range sizes(claim.Domain) {
		name := claim.Domain[k].Name
		c.names, c.values = append(c.names, name), append(c.values, s.find(name).(*Term))
	}
	return c
}

// progression returns the first value of a size and its stride, if it has one counter at most.
func (c provedCase) progression(k int) (first, stride int, ok bool) {
	t := c.values[k]
	start := c.Rat(c.Poly(t).Constant())
	first, ok = start.Small()
	if len(t.integers) == 0 {
		return first, 0, ok
	}
	stride, even := c.Mul(c.Sub(t, start), c.Inverse(t.integers[0])).Small()
	return first, stride, ok && even
}

// String says which sizes the case has, as in "n = 3, 5, 7, …".
func (c provedCase) String() string {
	var texts []string
	for k, name := range c.names {
		first, stride, regular := c.progression(k)
		shared := slices.IndexFunc(c.values[:k], func(t *Term) bool { return slices.ContainsFunc(t.integers, c.values[k].Has) }) >= 0
		switch {
		case !regular || shared:
			texts = append(texts, "some "+name)
		case stride == 0:
			texts = append(texts, fmt.Sprintf("%s = %d", name, first))
		case stride == 1:
			texts = append(texts, fmt.Sprintf("%s >= %d", name, first))
		default:
			texts = append(texts, fmt.Sprintf("%s = %d, %d, %d, …", name, first, first+stride, first+2*stride))
		}
	}
	return strings.Join(texts, " and ")
}

func (a *Algebra) describe(claim *syntax.Claim, cases []provedCase) Theorem {
	a.budget = searchBudget // the proof is done, and must not fail for its wording
	theorem := Theorem{Sizes: sizesText(claim.Domain)}
	cases = slices.DeleteFunc(cases, func(c provedCase) bool { return c.Algebra == nil })
	slices.SortStableFunc(cases, func(x, y provedCase) int {
		return slices.CompareFunc(x.values, y.values, func(s, t *Term) int {
			return cmp.Or(cmp.Compare(len(s.integers), len(t.integers)), a.Poly(s).Constant().Cmp(a.Poly(t).Constant()))
		})
	})
	// Cases with the same argument share a line.
	var arguments []string
	where := map[string][]string{}
	for _, c := range cases {
		argument := c.argument(claim)
		if where[argument] == nil {
			arguments = append(arguments, argument)
		}
		if text := c.String(); !slices.Contains(where[argument], text) {
			where[argument] = append(where[argument], text)
		}
	}
	for _, argument := range arguments {
		if len(arguments) > 1 {
			argument = "for " + strings.Join(where[argument], " or ") + ": " + argument
		}
		theorem.Steps = append(theorem.Steps, argument)
	}
	return theorem
}

// argument words the steps of a case.
func (c provedCase) argument(goal *syntax.Claim) string {
	var used, words []string
	add := func(to *[]string, text string) {
		if !slices.Contains(*to, text) {
			*to = append(*to, text)
		}
	}
	steps := slices.Clone(c.steps)
	slices.SortStableFunc(steps, func(x, y step) int { return cmp.Compare(x.rule, y.rule) })
	for k, s := range steps {
		switch {
		case s.rule == use && s.claim == goal:
			add(&used, "the claim at a smaller size")
		case s.rule == use && s.claim.Statement.File == facts().Files[0]:
			add(&used, "the fact "+s.claim.ID)
		case s.rule == use:
			add(&used, "("+s.claim.ID+")")
		case s.rule == recurrence && (k == 0 || steps[k-1].rule != recurrence):
			add(&words, c.recurrenceText(s))
		case s.rule == telescope:
			add(&words, "a sum telescopes")
		case s.rule == linearity:
			add(&words, "sums cancel term by term")
		case s.rule == cutoff:
			add(&words, "products cancel factor by factor")
		}
	}
	if last := len(used) - 1; last > 0 {
		used = []string{strings.Join(used[:last], ", ") + " and " + used[last]}
	}
	if used != nil {
		words = append([]string{"from " + used[0]}, words...)
	}
	return cmp.Or(strings.Join(words, "; "), "the two sides expand to the same expression")
}

// longestRecurrence is the length of the longest one that is printed.
const longestRecurrence = 100

func (c provedCase) recurrenceText(s step) string {
	k := slices.IndexFunc(c.values, func(t *Term) bool { return t.Has(s.counter) })
	if k < 0 {
		return "by induction"
	}
	name, order := c.names[k], len(s.coefficients)-1
	text := "by induction on " + name
	first, stride, regular := c.progression(k)
	if !regular || order == 1 && c.Add(s.coefficients...) == c.zero {
		return text
	}
	n, total := c.node(Symbol, name), ""
	counter := c.Mul(c.Plus(n, -first), c.Inverse(c.Int(stride)))
	for j, coefficient := range slices.Backward(s.coefficients) {
		factor, plain := c.polynomialText(c.Substitute(coefficient, counter, s.counter))
		if !plain {
			return text
		}
		shifted, _ := c.polynomialText(c.Plus(n, j*stride))
		switch negated, _ := c.polynomialText(c.Neg(c.Substitute(coefficient, counter, s.counter))); {
		case factor == "0":
		case factor[0] == '-':
			total += " - " + times(negated, "f("+shifted+")")
		default:
			total += " + " + times(factor, "f("+shifted+")")
		}
	}
	if len(total) > longestRecurrence {
		return fmt.Sprintf("%s, with a recurrence of order %d", text, order)
	}
	return fmt.Sprintf("%s, as the difference f of the sides has %s = 0", text, strings.TrimSpace(strings.TrimPrefix(total, " +")))
}

func times(factor, other string) string {
	switch {
	case factor == "1":
		return other
	case strings.Contains(factor, " "):
		return "(" + factor + ")*" + other
	}
	return factor + "*" + other
}

// polynomialText writes t, if it is a polynomial in named variables.
func (a *Algebra) polynomialText(t *Term) (text string, plain bool) {
	p := a.Poly(t)
	for _, m := range p.Monomials() {
		var factors []string
		if size := new(big.Rat).Abs(p[m]).RatString(); size != "1" || m == "" {
			factors = append(factors, size)
		}
		for _, factor := range a.monomial(m).Operands(Mul) {
			switch base, exponent := a.Power(factor); {
			case m == "":
			case base.Op != Symbol || !isNatural(exponent):
				return "", false
			case exponent == a.one:
				factors = append(factors, base.Name)
			default:
				factors = append(factors, base.Name+"^"+exponent.Name)
			}
		}
		text += map[bool]string{false: " + ", true: " - "}[p[m].Sign() < 0] + strings.Join(factors, "*")
	}
	if rest, negative := strings.CutPrefix(text, " - "); negative {
		return "-" + rest, true
	}
	return cmp.Or(strings.TrimPrefix(text, " + "), "0"), true
}

// sizesText says which sizes a domain has. It adds the conditions on its integers,
// and the ranges that keep a fixed end, which a reader could take for sizes.
func sizesText(domain []syntax.Clause) string {
	var conditions, texts []string
	for k, clause := range domain {
		span, isBinary := clause.Expr.(*syntax.Binary)
		switch {
		case clause.Kind == syntax.Where && !clause.Continuous && isBinary && span.Op == syntax.Or:
			conditions = append(conditions, "("+syntax.Format(span)+")")
		case clause.Kind == syntax.Where && !clause.Continuous:
			conditions = append(conditions, syntax.Format(clause.Expr))
		case rangeOf(clause) != nil && !slices.Contains(sizes(domain), k) && isConstant(span.Y):
			conditions = append(conditions, clause.Name+" in "+syntax.Format(span))
		}
	}
	for _, k := range sizes(domain) {
		name, span := domain[k].Name, rangeOf(domain[k])
		text := "integers " + name
		if syntax.Infinity(span.X) == 0 {
			text = name + " >= " + syntax.Format(span.X)
		} else if syntax.Infinity(span.Y) == 0 {
			text = name + " <= " + syntax.Format(span.Y)
		}
		for _, parity := range []string{"odd", "even"} {
			at := slices.Index(conditions, parity+"("+name+")")
			if at >= 0 {
				text, conditions = parity+" "+text, slices.Delete(conditions, at, at+1)
			}
		}
		texts = append(texts, text)
	}
	if texts == nil || len(conditions) == 0 {
		return strings.Join(texts, ", ")
	}
	return strings.Join(texts, ", ") + " with " + strings.Join(conditions, " and ")
}

func isConstant(e syntax.Expr) bool {
	for node := range syntax.Walk(e) {
		name, isName := node.(*syntax.Name)
		if isName && name.Def == nil {
			return false
		}
	}
	return true
}
