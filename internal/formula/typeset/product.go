package typeset

import (
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// Shares of a line.
const (
	widestPiece = 0.85 // anything wider is taken apart
	widestSlash = 0.1  // a fraction within a fraction takes a slash up to this
)

// quotient is a run of factors, and those that it is divided by.
type quotient struct{ over, under []syntax.Expr }

// product sets a chain of products and quotients. A fraction reaches back to
// the fraction before it, or to the start of its line in the source.
func (l *layout) product(e *syntax.Binary) *box {
	chain := l.spine(e, syntax.Mul, syntax.Div)
	runs := []*quotient{{over: []syntax.Expr{chain[0].X}}}
	for _, step := range chain {
		run := runs[len(runs)-1]
		_, afterFraction := l.binaryOf(run.over[len(run.over)-1], syntax.Div)
		switch {
		case step.Op == syntax.Div:
			run.under = append(run.under, step.Y)
		case run.under != nil || afterFraction || startsLine(step):
			runs = append(runs, &quotient{over: []syntax.Expr{step.Y}})
		default:
			run.over = append(run.over, step.Y)
		}
	}
	// A leading minus stands before the whole product, not in its numerator.
	minus, negated := plain[*syntax.Unary](l, chain[0].X)
	negated = negated && minus.Op == syntax.Sub
	if negated {
		runs[0].over[0] = minus.X
	}
	var factors []*box
	for _, run := range runs {
		factors = append(factors, l.quotient(run)...)
		if l.budget < 0 {
			break
		}
	}
	if negated {
		return negative(bracket(syntax.ProductLevel, juxtaposed(factors)))
	}
	return juxtaposed(factors)
}

func startsLine(e *syntax.Binary) bool {
	x, y := e.X.Where(), e.Y.Where()
	return x.Source != nil && x.Source == y.Source && x.End < y.Start && strings.Contains(x.Source.Text[x.End:y.Start], "\n")
}

// factors sets the expressions, with each product among them taken apart.
func (l *layout) factors(exprs []syntax.Expr) []*box {
	var boxes []*box
	for _, b := range l.each(exprs) {
		if b.factors != nil {
			boxes = append(boxes, b.factors...)
		} else {
			boxes = append(boxes, b)
		}
	}
	return boxes
}

// quotient returns the factors that a run is set as.
func (l *layout) quotient(run *quotient) []*box {
	if run.under == nil {
		return l.factors(run.over)
	}
	nested := l.inFraction
	l.inFraction = true
	over, under := l.factors(run.over), l.factors(run.under)
	l.inFraction = nested
	top, bottom := juxtaposed(over), juxtaposed(under)
	if l.inScript || nested && top.level >= syntax.ProductLevel && !top.tall && !bottom.tall && top.width+bottom.width < widestSlash*l.Width {
		if top.open || top.slashed {
			top = parens(top)
		}
		slashed := loose(syntax.ProductLevel, bracket(syntax.ProductLevel, top), sign("/"), bracket(syntax.PowerLevel, bottom))
		slashed.slashed = true
		return []*box{slashed}
	}
	// A fraction that is too wide becomes a product of fractions.
	widest := widestPiece * l.Width
	tops, bottoms := packed(over, widest), packed(under, widest)
	var factors []*box
	for len(tops) > len(bottoms) {
		factors, tops = append(factors, tops[0]...), tops[1:]
	}
	for k, group := range bottoms {
		top := number("1")
		if k < len(tops) {
			top = juxtaposed(tops[k])
		}
		factors = append(factors, fraction(fractionBox, folded(top, widest), folded(juxtaposed(group), widest)))
	}
	return factors
}

// packed splits factors into groups that are no wider than width, if they can be.
func packed(factors []*box, width float64) [][]*box {
	var groups [][]*box
	room := 0.0
	for _, factor := range factors {
		need := bracket(syntax.ProductLevel, factor).width + thinSpace
		if groups == nil || need > room {
			groups, room = append(groups, nil), width
		}
		groups[len(groups)-1], room = append(groups[len(groups)-1], factor), room-need
	}
	return groups
}

// juxtaposed sets factors side by side. A dot ends the reach of a ∑ or a ∏, and
// keeps a number apart from what comes before it.
func juxtaposed(factors []*box) *box {
	if len(factors) == 1 {
		return factors[0]
	}
	var parts []*box
	var before *box
	for k, factor := range factors {
		factor = bracket(syntax.ProductLevel, factor)
		switch {
		case factor.slashed:
			factor = parens(factor)
		case factor.closed != nil && k+1 < len(factors) && factors[k+1].closed == nil:
			factor = factor.closed
		}
		if ket := afterBra(before, factor); ket != nil {
			factor = ket
		} else if before != nil {
			parts = append(parts, gap(factorGap))
			parts = append(parts, between(before, factor)...)
		}
		parts, before = append(parts, factor), factor
	}
	b := loose(syntax.ProductLevel, parts...)
	b.factors = slices.Clone(factors)
	return b
}

// afterBra returns a ket without its bar, if it can share that of a bra before it.
func afterBra(bra, ket *box) *box {
	if bra == nil || bra.first().text != "⟨" || bra.last().text != "|" || ket.kind != rowBox || ket.last().text != "⟩" || ket.parts[0].text != "|" {
		return nil
	}
	return row(ket.parts[1:]...)
}

func between(x, y *box) []*box {
	end, start := x.last(), y.first()
	mixedNumber := end.kind == numberBox && start.kind == fractionBox && start.parts[0].kind == numberBox
	switch {
	case x.open || start.kind == numberBox || mixedNumber:
		return []*box{binary("⋅")}
	case end.kind == numberBox && start.kind != wordBox || end.kind == letterBox && start.kind == letterBox,
		end.kind == fenceBox && start.kind == fenceBox:
		return nil
	}
	return []*box{space(thinSpace)}
}
