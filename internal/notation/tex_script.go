package notation

import "slices"

// scripts are what stands above and below a symbol. One that is absent has no tokens.
type scripts struct {
	sub, sup stretch
	primes   int
}

func (t *tex) scripts() (s scripts) {
	for {
		switch {
		case t.accept("'"):
			s.primes++
		case t.at("_") && s.sub.len() == 0:
			s.sub = t.script()
		case t.at("^") && s.sup.len() == 0:
			s.sup = t.script()
			if s.sup.len() > 0 && !slices.ContainsFunc(t.tokens[s.sup.from:s.sup.to], func(t token) bool { return t.text != "'" }) {
				s.primes, s.sup = s.primes+s.sup.len(), stretch{}
			}
		default:
			return s
		}
	}
}

// script reads what follows _ or ^. TeX takes one token, but who types x^-1 or
// x^10 means more.
func (t *tex) script() stretch {
	first := t.next + 1
	t.next++
	if t.at("-") && t.peek().inner == t.peek().extent && t.token(first+1).gap == noGap && t.token(first+1).kind == digitToken {
		t.next += 1 + max(1, t.digitsAt(first+1))
		return stretch{first, t.next}
	}
	if digits := t.digitsAt(first); digits > 1 {
		base := t.token(first - 2)
		likely := base.kind != wordToken && t.tokens[first-1].text == "^" && t.token(first+digits).text != "^" && !t.inLimits(first-2)
		if t.whether(likely, t.quote(t.extentOf(stretch{first - 1, first + digits})), "takes all its digits", "takes one digit, as in TeX") {
			t.next += digits
			return stretch{first, t.next}
		}
	}
	return t.argument()
}

// inLimits reports whether the token at k is a large operator, or ends its first script.
func (t *tex) inLimits(k int) bool {
	if start := min(k, t.token(k).mate); among(t.token(start-1).text, "_ ^") {
		k = start - 2
	}
	return among(t.token(k).text, `\sum \prod \int | >|`)
}

// scripted applies scripts to an operand that is no letter.
func (t *tex) scripted(n *node, s scripts, first int) *node {
	opener := t.tokens[first].text
	isPochhammer := s.sub.len() > 0 && t.search(s.sub, "=") < 0 && (opener == "(" || opener == "{" && t.token(first+1).text == "(")
	switch {
	case isPochhammer && s.sup.len() > 0 && t.variable != "" && n.mentions(t.variable):
		return t.evaluated(n, s, first)
	case isPochhammer && t.usually("(x)_n", "is the rising factorial", "is the falling factorial"):
		n = call("rf", n, t.expression(s.sub))
	case isPochhammer:
		n = call("ff", n, t.expression(s.sub))
	case s.sub.len() > 0 && among(opener, `( [ \{ <.`):
		return t.evaluated(n, s, first)
	case s.sub.len() > 0:
		panic(t.errorAt(t.since(first), "a subscript is not understood on this"))
	}
	if s.primes > 0 {
		n = derivative(n, t.variableOf(n, t.since(first)), integer(s.primes))
	}
	return t.raised(n, s.sup)
}

// raised returns n with a superscript, which may be absent.
func (t *tex) raised(n *node, sup stretch) *node {
	if sup.len() == 0 {
		return n
	}
	switch only := t.tokens[sup.from].text; {
	case sup.len() == 1 && only == "*":
		return call("conj", n)
	case sup.len() == 1 && among(only, `\circ \degree`):
		return inDegrees(n)
	case sup.len() == 1 && n.isMatrix() && among(only, `T t \top \intercal`):
		return call("transpose", n)
	case sup.len() == 1 && n.isMatrix() && among(only, `H \dagger`):
		return call("conj", call("transpose", n))
	case among(only, `\underline \overline`) && t.after(sup.from+1) == sup.to && t.isFactorialPower(n, sup):
		return call(map[string]string{`\underline`: "ff", `\overline`: "rf"}[only], n, t.expression(stretch{sup.from + 1, sup.to}))
	}
	if n.is(constantNode, "e") || n.is(nameNode, "e") && !t.isVariable("e") {
		return call("exp", t.expression(sup))
	}
	return power(n, t.expression(sup))
}

// isFactorialPower settles whether the line over or under an exponent makes a factorial.
func (t *tex) isFactorialPower(base *node, sup stretch) bool {
	if t.tokens[sup.from].text == `\underline` {
		return true
	}
	count := linearForm(t.expression(stretch{sup.from + 1, sup.to}))
	return count != nil && base.text != "e" && t.whether(count.isInteger(), "the bar in an exponent", "makes a rising factorial", "is the conjugate")
}
