package notation

import "slices"

// A bracket whose derivatives have nothing to act on, as (d²/dx² + k²) or (x d/dx), is an
// operator. Its terms act on what follows it, each from right to left.

// maxOperatorPower keeps the formula short, since each power repeats it in every term.
const maxOperatorPower = 4

// operatorTerm is a term of an operator, with the sign before it.
type operatorTerm struct {
	sign    string
	factors []operatorFactor
}

// operatorFactor multiplies, or else differentiates.
type operatorFactor struct {
	times     *node
	variables []by
}

// bareDerivativeEnd returns the end of a d/dx or a \partial_x at k, and otherwise k.
func (t *tex) bareDerivativeEnd(k int) int {
	end := k
	switch {
	case t.token(k).text == `\frac` && t.isDerivativeAt(k):
		afterD := t.withoutBraces(k+1) + 1
		if t.token(afterD).text == "^" {
			afterD = t.after(afterD + 1)
		}
		if t.token(afterD).text == "}" || afterD == t.after(k+1) {
			end = t.after(t.after(k + 1))
		}
	case t.token(k).text == `\partial` && t.token(k+1).text == "_":
		for end = k + 1; among(t.token(end).text, "_ ^"); {
			end = t.after(end + 1)
		}
	}
	return end
}

// isOperator reports whether a term of s ends in a bare derivative.
func (t *tex) isOperator(s stretch) bool {
	for k := s.from; k < s.to; k = t.after(k) {
		if end := t.bareDerivativeEnd(k); end > k && (end == s.to || among(t.token(end).text, "+ -")) {
			return !t.isDeclared("d")
		}
	}
	return false
}

// operatorApplied parses the power of the operator s, and what it acts on.
func (t *tex) operatorApplied(s stretch, first int) *node {
	terms, count := t.operatorTerms(s), 1
	if t.at("^") {
		var isLiteral bool
		count, isLiteral = t.expression(t.script()).integerValue()
		if !isLiteral || count < 1 || count > maxOperatorPower {
			panic(t.errorAt(t.since(first), "a power of an operator is understood up to the number %d", maxOperatorPower))
		}
	}
	n := t.differentiand()
	for range count {
		var sum *node
		for _, term := range terms {
			image := n
			for _, factor := range slices.Backward(term.factors) {
				if factor.times != nil {
					image = binary(factor.times, "*", image)
				} else {
					image = t.differentiated(image, factor.variables, first)
				}
			}
			switch {
			case sum != nil:
				sum = binary(sum, term.sign, image)
			case term.sign == "-":
				sum = negative(image)
			default:
				sum = image
			}
		}
		n = sum
	}
	return n.inBrackets()
}

func (t *tex) operatorTerms(s stretch) (terms []operatorTerm) {
	term, from := operatorTerm{sign: "+"}, s.from
	endFactor := func(k int) {
		if k > from {
			term.factors = append(term.factors, operatorFactor{times: t.expression(stretch{from, k})})
		}
	}
	for k := s.from; k < s.to; {
		switch end := t.bareDerivativeEnd(k); {
		case end > k:
			endFactor(k)
			term.factors = append(term.factors, operatorFactor{variables: t.bareDerivative(stretch{k, end})})
			k, from = end, end
		case among(t.tokens[k].text, "+ -"):
			endFactor(k)
			if k > s.from {
				terms = append(terms, term)
			}
			term, k, from = operatorTerm{sign: t.tokens[k].text}, k+1, k+1
		case among(t.tokens[k].text, `\pm \mp`):
			panic(t.errorAt(t.extentOf(stretch{k, k + 1}), "two signs in an operator are not understood"))
		case among(t.tokens[k].text, "^ _"):
			k = t.after(k + 1)
		default:
			k = t.after(k)
		}
	}
	endFactor(s.to)
	terms = append(terms, term)
	if slices.ContainsFunc(terms, func(term operatorTerm) bool { return term.factors == nil }) {
		panic(t.errorAt(t.extentOf(s), "a term of this operator is missing"))
	}
	return terms
}

// bareDerivative parses what bareDerivativeEnd has found.
func (t *tex) bareDerivative(s stretch) (variables []by) {
	t.within(s, func() {
		if t.advance().text == `\partial` {
			variables = t.partialVariables(s.from)
			return
		}
		top, bottom := t.argument(), t.argument()
		variables, _ = t.derivativeFraction(top, bottom, s.from)
	})
	return variables
}
