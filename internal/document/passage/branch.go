package passage

import "strings"

// branch carries out a conditional. Where its truth is not known, prose is read in
// both branches, and in mathematics the command stays, so that the step is not read.
func (x *expander) branch(t Token) bool {
	switch t.Text {
	case `\else`, `\fi`:
		last := len(x.decided) - 1
		if last < 0 {
			return !x.inMath
		}
		wasDecided := x.decided[last]
		if t.Text == `\fi` || wasDecided {
			x.decided = x.decided[:last]
		}
		if t.Text == `\else` && wasDecided {
			x.skipBranch(false)
		}
		return wasDecided || !x.inMath
	case `\newif`:
		x.switches[strings.TrimPrefix(x.word(), `\if`)] = false
		return true
	case `\IfBooleanTF`, `\IfBooleanT`, `\IfBooleanF`:
		return x.choose(t, x.word() == starred)
	case `\IfNoValueTF`, `\IfNoValueT`, `\IfNoValueF`:
		return x.choose(t, x.word() == noValue)
	case `\IfValueTF`, `\IfValueT`, `\IfValueF`:
		return x.choose(t, x.word() != noValue)
	case `\@ifstar`:
		withStar, _ := x.argument()
		chosen, _ := x.argument()
		if x.take("*") {
			chosen = withStar
		}
		x.putBack(chosen...)
		return true
	}
	if x.setSwitch(t.Text[1:]) {
		return true
	}
	if !x.isConditional(t) {
		return false
	}
	isTrue, isKnown := x.truthOf(t)
	if isTrue || !isKnown || x.skipBranch(true) {
		x.decided = append(x.decided, isKnown)
	}
	return isKnown || !x.inMath
}

func (x *expander) setSwitch(command string) bool {
	for _, value := range []string{"true", "false"} {
		name, sets := strings.CutSuffix(command, value)
		if _, known := x.switches[name]; sets && known {
			x.switches[name] = value == "true"
			return true
		}
	}
	return false
}

// isConditional tells those that end in \fi from commands such as \iff and \ifthenelse.
func (x *expander) isConditional(t Token) bool {
	name, starts := strings.CutPrefix(t.Text, `\if`)
	if !starts {
		return false
	}
	switch name {
	case "", "true", "false", "mmode", "x", "num", "dim", "odd", "case", "cat", "defined", "csname", "hmode", "vmode", "inner", "void", "pdf", "xetex", "luatex":
		return true
	}
	_, known := x.switches[name]
	return known || strings.HasPrefix(name, "@")
}

func (x *expander) truthOf(t Token) (isTrue, isKnown bool) {
	switch t.Text {
	case `\iftrue`, `\iffalse`:
		return t.Text == `\iftrue`, true
	case `\ifmmode`:
		return x.inMath, true
	case `\if`:
		return false, x.take("0") // a way to comment text out
	case `\ifx`:
		x.nonSpace()
		x.nonSpace()
	case `\ifdefined`:
		x.nonSpace()
	}
	isTrue, isKnown = x.switches[t.Text[len(`\if`):]]
	return isTrue, isKnown
}

// skipBranch reads to the matching \fi, or to an \else if it may, and reports whether it was that.
func (x *expander) skipBranch(toElse bool) bool {
	for depth := 0; ; {
		switch t := x.raw(); {
		case t.Text == "", t.Text == `\fi` && depth == 0:
			return false
		case t.Text == `\else` && depth == 0 && toElse:
			return true
		case t.Text == `\fi`:
			depth--
		case x.isConditional(t):
			depth++
		}
	}
}

// choose keeps one of the arguments of a command whose name ends in T, F or TF.
func (x *expander) choose(t Token, isTrue bool) bool {
	var then, otherwise []Token
	if strings.HasSuffix(strings.TrimSuffix(t.Text, "F"), "T") {
		then, _ = x.argument()
	}
	if strings.HasSuffix(t.Text, "F") {
		otherwise, _ = x.argument()
	}
	if isTrue {
		x.putBack(then...)
	} else {
		x.putBack(otherwise...)
	}
	return true
}
