package proofs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/trial"
)

// region is a part of the plane where identities tend to begin or cease to hold.
type region struct {
	text   string // with # for the variable
	isReal bool
	within []string // the regions before it that contain it
}

const onRealLine = "# real"

var regions = []region{
	{"re(#) > 0", false, nil},
	{"re(#) < 0", false, nil},
	{"im(#) > 0", false, nil},
	{"im(#) < 0", false, nil},
	{"-pi < im(#) < pi", false, nil},
	{"-pi/2 < re(#) < pi/2", false, nil},
	{"abs(#) > 1", false, nil},
	{"abs(#) < 1", false, []string{"-pi < im(#) < pi", "-pi/2 < re(#) < pi/2"}},
	{onRealLine, true, []string{"-pi < im(#) < pi"}},
	{"# > 0", true, []string{onRealLine, "re(#) > 0"}},
	{"# < 0", true, []string{onRealLine, "re(#) < 0"}},
	{"# > 1", true, []string{"# > 0", "abs(#) > 1"}},
	{"# < -1", true, []string{"# < 0", "abs(#) > 1"}},
	{"-pi < # < pi", true, []string{onRealLine}},
	{"-pi/2 < # < pi/2", true, []string{"-pi < # < pi", "-pi/2 < re(#) < pi/2"}},
	{"0 < # < pi", true, []string{"-pi < # < pi", "# > 0"}},
	{"-1 < # < 1", true, []string{"-pi/2 < # < pi/2", "abs(#) < 1"}},
	{"0 < # < 1", true, []string{"-1 < # < 1", "0 < # < pi"}},
}

// maxRegionVariables bounds the variables whose regions are searched one by one.
const maxRegionVariables = 4

// holdsWhere returns conditions under each of which a refuted claim holds.
func (r *search) holdsWhere(claim *syntax.Claim) ([]string, error) {
	var numbers, reals, integers []string
	for _, clause := range claim.Domain {
		span, _ := clause.Expr.(*syntax.Binary)
		switch {
		case clause.Keys != nil:
		case clause.Kind == syntax.Element && span != nil && span.Op == syntax.Range:
			integers = append(integers, clause.Name)
		case clause.Kind == syntax.Real:
			reals = append(reals, clause.Name)
			fallthrough
		case clause.Kind == syntax.Complex:
			numbers = append(numbers, clause.Name)
		}
	}
	var found []string
	for _, name := range integers[:min(len(integers), maxRegionVariables)] {
		found = append(found, r.integersThatHold(claim, name)...)
	}
	before := len(found)
	for _, name := range numbers[:min(len(numbers), maxRegionVariables)] {
		found = append(found, r.regionsThatHold(claim, []string{name}, reals)...)
	}
	for k := 1; k < min(len(reals), maxRegionVariables) && len(found) == before; k++ {
		for _, order := range []string{" < ", " > "} {
			if text := reals[k-1] + order + reals[k]; r.holdsIf(claim, text) {
				found = append(found, text)
			}
		}
	}
	if len(found) == before && len(numbers) > 1 {
		found = append(found, r.regionsThatHold(claim, numbers, reals)...)
	}
	return found, r.runner.Err()
}

// regionsThatHold puts all the variables into one region at a time.
func (r *search) regionsThatHold(claim *syntax.Claim, names, reals []string) (found []string) {
	areReal := !slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(reals, name) })
	var covered []string
	for _, region := range regions {
		if slices.ContainsFunc(region.within, func(text string) bool { return slices.Contains(covered, text) }) {
			covered = append(covered, region.text)
			continue
		}
		if areReal && (!region.isReal || region.text == onRealLine) {
			continue
		}
		narrowed, texts := claim, make([]string, len(names))
		for k, name := range names {
			texts[k] = strings.ReplaceAll(region.text, "#", name)
			narrowed = region.narrow(narrowed, name, texts[k])
		}
		if r.confirms(inside(narrowed, trial.Detect)) {
			covered, found = append(covered, region.text), append(found, strings.Join(texts, " and "))
		}
	}
	return found
}

// narrow returns the claim with one variable held in the region. Bounds of a
// real variable guide the draws, where a condition would only reject them.
func (g region) narrow(claim *syntax.Claim, name, text string) *syntax.Claim {
	if !g.isReal {
		return withCondition(claim, text, true)
	}
	narrowed := *claim
	narrowed.Domain = slices.Clone(claim.Domain)
	clause := &narrowed.Domain[slices.IndexFunc(claim.Domain, func(c syntax.Clause) bool { return c.Declares() && c.Name == name })]
	clause.Kind, clause.Bounds = syntax.Real, slices.Clip(clause.Bounds)
	if chain, ok := condition(text).(*syntax.Compare); ok {
		for k, op := range chain.Ops {
			if left, ok := chain.Operands[k].(*syntax.Name); ok && !left.Constant {
				clause.Bounds = append(clause.Bounds, syntax.Bound{Op: op, Limit: chain.Operands[k+1]})
			} else {
				clause.Bounds = append(clause.Bounds, syntax.Bound{Op: op.Mirror(), Limit: chain.Operands[k]})
			}
		}
	}
	return &narrowed
}

// condition parses a text of this file, in which every name but pi is a variable.
func condition(text string) syntax.Expr {
	e, err := syntax.ParseExpr(&syntax.Source{Name: "region", Text: strings.TrimSuffix(text, " real")})
	if err != nil {
		panic(err)
	}
	for node := range syntax.Walk(e) {
		if name, ok := node.(*syntax.Name); ok {
			name.Constant = name.Name == "pi"
		}
	}
	return e
}

func withCondition(claim *syntax.Claim, text string, continuous bool) *syntax.Claim {
	narrowed, e := *claim, condition(text)
	narrowed.Domain = append(slices.Clip(claim.Domain), syntax.Clause{Span: e.Where(), Kind: syntax.Where, Expr: e, Continuous: continuous})
	return &narrowed
}

func (r *search) holdsIf(claim *syntax.Claim, text string) bool {
	return r.confirms(inside(withCondition(claim, text, true), trial.Detect))
}

// smallIntegers are where a formula that is true in general tends to fail, or a
// false one to hold.
var smallIntegers = []int{-1, 0, 1, 2, 3, 4, 5}

// firstFew integers are those at which a formula may fail by exception. A parity says
// less than a run that starts among them.
const firstFew = 4

// integersThatHold tries the parities, and the longest run from either end.
func (r *search) integersThatHold(claim *syntax.Claim, name string) []string {
	first := func(conditions []string) []string {
		for _, text := range conditions {
			if r.confirms(inside(withCondition(claim, text, false), trial.Detect)) {
				return []string{text}
			}
		}
		return nil
	}
	var atMost, atLeast []string
	for _, bound := range smallIntegers {
		atMost, atLeast = slices.Insert(atMost, 0, fmt.Sprint(name, " <= ", bound)), append(atLeast, fmt.Sprint(name, " >= ", bound))
	}
	if run := first(atLeast[:firstFew]); run != nil {
		return append(first(atMost), run...)
	}
	if parity := first([]string{"even(" + name + ")", "odd(" + name + ")"}); parity != nil {
		return parity
	}
	return append(first(atMost), first(atLeast[firstFew:])...)
}
