package document

import (
	"math"
	"strings"

	"github.com/formcheck/formcheck/internal/document/chain"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/notation"
	"github.com/formcheck/formcheck/internal/trial"
)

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
			if roundsRight(c) && j.probe(c, nil).comparison == equal && j.prover.Prove(c) == trial.Holds {
				return j.holds(a, c)
			}
		}
	}
	return nil
}

// roundsRight reports whether a trial takes the right side as the rounded one.
func roundsRight(c Claim) bool {
	_, claim, err := c.Load()
	if err != nil {
		return false
	}
	side, _ := trial.Decimals(claim)
	return side == claim.Right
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

// Sides that differ by less than these parts may be rounded.
const (
	withoutDecimals         = 0.02
	withDecimals            = 0.1
	withRoundedCoefficients = 0.3
)

// byRounding excuses what is nearly true, unless both sides are whole numbers that
// do not look rounded.
func (j *judge) byRounding(f *failure) string {
	left, right := f.Sides[0].Text, f.Sides[1].Text
	isClosed, hasDecimals := f.isClosed(), f.features()&notation.Decimal != 0
	areWhole := !strings.ContainsAny(f.witness.Left+f.witness.Right, "./e")
	looksRounded := isNumber(right) && (strings.HasSuffix(right, "0") || strings.Contains(right, "10^"))
	power := math.Log10(f.ratio())
	switch {
	case hasDecimals && (f.isWithin(withDecimals) || !isClosed && f.isWithin(withRoundedCoefficients)),
		isClosed && looksRounded && f.isWithin(withDecimals),
		isClosed && !areWhole && f.isWithin(withoutDecimals) && (!f.witness.Exact || isNumber(right) && !strings.Contains(right, "/")),
		isClosed && isNumber(right) && math.Round(realValue(f.witness.Left)) == realValue(right) && right != "0" && !strings.Contains(right, "/"):
		return "it is true up to rounding"
	case isClosed && (isNumber(left) || isNumber(right)) && math.Abs(power) > 1.9 && math.Abs(power-math.Round(power)) < 0.01:
		return "its sides differ by a power of ten, as a percentage or another unit would"
	}
	return ""
}
