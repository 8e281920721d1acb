package typeset

import "github.com/formcheck/formcheck/internal/formula/syntax"

// operatorOn sets an operator before its body, which reaches as far right as it can.
func operatorOn(parts ...*box) *box {
	b := loose(syntax.ProductLevel, parts...)
	b.open, b.whole = true, true
	return b
}

func (l *layout) integral(e *syntax.Integral) *box {
	from, to := l.script(e.From), l.script(e.To)
	symbol := composite(integralBox, "∫", 1+scriptWidth(from, to), from, to)
	symbol.tall = true
	measure := row(letter('d', roman), l.variable(e.Source, e.Name))
	return operatorOn(symbol, l.closedFactor(e.Body), space(thinSpace), measure)
}

// closedFactor sets e so that what follows cannot be taken for a part of it.
func (l *layout) closedFactor(e syntax.Expr) *box {
	b := l.at(syntax.ProductLevel, e)
	if _, isIntegral := plain[*syntax.Integral](l, e); b.slashed || b.open && !isIntegral {
		return parens(b)
	}
	return b
}

func (l *layout) limit(e *syntax.Limit) *box {
	approach := l.small(func() *box {
		target := l.expr(e.To)
		switch e.Side {
		case syntax.Greater:
			target = raised(target, sign("+"))
		case syntax.Less:
			target = raised(target, sign("−"))
		}
		return row(l.variable(e.Source, e.Name), relation("→"), target)
	})
	return operatorOn(large("lim", approach, nil), l.at(syntax.ProductLevel, e.Body))
}

// derivative writes ∂, which is right whether or not there are further variables.
func (l *layout) derivative(e *syntax.Call) *box {
	over, under := sign("∂"), l.expr(e.Args[1])
	if len(e.Args) == 3 && !l.isLiteral(e.Args[2], "1") {
		over, under = scripts(over, nil, l.script(e.Args[2])), raised(under, l.script(e.Args[2]))
	}
	return operatorOn(fraction(fractionBox, over, row(sign("∂"), under)), space(thinSpace), l.at(syntax.PowerLevel, e.Args[0]))
}
