package notation

import "strings"

// After the scanner, these passes give tokens one spelling for each meaning, and pair the brackets.

// tidied joins tokens that mean one thing, and drops those that mean nothing.
func tidied(tokens []token) (tidy []token) {
	ends := func(texts ...string) bool {
		for k, text := range texts {
			if at := len(tidy) - len(texts) + k; at < 0 || text != "" && tidy[at].text != text {
				return false
			}
		}
		return true
	}
	// join makes one token of the last few, with the meaning of kept.
	join := func(count int, kept token) {
		first := tidy[len(tidy)-count]
		kept.start, kept.end, kept.gap = first.start, tidy[len(tidy)-1].end, max(first.gap, kept.gap)
		tidy = append(tidy[:len(tidy)-count], kept)
	}
	for k, next := range tokens {
		if next.text == ">." || next.text == "<." && !opensEvaluation(tokens[k+1:]) {
			if k+1 < len(tokens) {
				tokens[k+1].gap = max(tokens[k+1].gap, next.gap)
			}
			continue
		}
		tidy = append(tidy, next)
		if ends("{", "", "}") && isLone(tidy[len(tidy)-2]) {
			join(3, tidy[len(tidy)-2])
			if ends("", ",") && tidy[len(tidy)-2].kind == digitToken && k+1 < len(tokens) && tokens[k+1].kind == digitToken {
				tidy[len(tidy)-1].text = "{,}" // within a number
			}
			next = tidy[len(tidy)-1]
		}
		switch {
		case ends("{", "}", "") && !among(next.text, "_ ^ { }") && len(tidy) > 3 && !among(tidy[len(tidy)-4].text, `} ^ _ ) ] \} \dv`), ends("{", "}", "") && among(next.text, "+ - ="):
			tidy = append(tidy[:len(tidy)-3], next) // empty braces only make space
		case ends("{", "}", "_", "", "F", "_", "") && isOrders(tidy):
			join(7, token{kind: wordToken, text: tidy[len(tidy)-4].text + "F" + next.text})
		case ends("{", "_", "", "}", "F", "_", "") && tidy[len(tidy)-5].kind == digitToken && next.kind == digitToken:
			join(7, token{kind: wordToken, text: tidy[len(tidy)-5].text + "F" + next.text})
		case ends("_", "", "F", "_", "") && isOrders(tidy) && (len(tidy) == 5 || tidy[len(tidy)-5].gap != noGap || !endsOperand(tidy[len(tidy)-6])):
			join(5, token{kind: wordToken, text: tidy[len(tidy)-4].text + "F" + next.text})
		case ends("*", "*", "*"), ends(".", ".", "."):
			join(3, token{kind: symbolToken, text: `\dots`})
		case ends("", "mod") && endsOperand(tidy[len(tidy)-2]) && next.gap != noGap:
			join(1, token{kind: symbolToken, text: `\mod`})
		case (ends("atan", "2", "(") || ends("arctan", "2", "(")) && tidy[len(tidy)-2].gap == noGap && hasComma(tokens[k+1:]):
			tidy[len(tidy)-3].text += "2"
			join(2, next)
		case ends(",", "else"):
			join(2, next)
		case ends(`\not`, "="):
			join(2, token{kind: symbolToken, text: "!="})
		case ends(next.text, next.text) && next.gap == rowGap && among(next.text, "+ - * ="):
			join(2, next) // a sign that is repeated on the next line
		}
	}
	return tidy
}

// hasComma reports whether one comes before the open bracket closes.
func hasComma(tokens []token) bool {
	depth := 0
	for _, t := range tokens {
		depth += bracketDepth(t.text)
		if depth < 0 || depth == 0 && t.text == "," {
			return depth == 0
		}
	}
	return false
}

// isOrders reports whether the tokens end with the two digits around the F of 2F1.
func isOrders(tokens []token) bool {
	return tokens[len(tokens)-4].kind == digitToken && tokens[len(tokens)-1].kind == digitToken
}

// isLone reports whether braces around this token alone change nothing.
func isLone(t token) bool {
	return t.kind != symbolToken || among(t.text, `+ - * / = , | ( ) [ ] \{ \} \pm \mp \partial`)
}

// withFractions spells the derivative {d \over dx} with \frac.
func withFractions(tokens []token) (changed []token) {
	overs := map[int]bool{}
	for k, t := range tokens {
		if t.text == "{" && among(tokens[k+1].text, `d \partial`) && (k == 0 || !among(tokens[k-1].text, `^ _ \frac \sqrt`)) {
			for over := k + 1; over < t.mate; over = max(over, tokens[over].mate) + 1 {
				if tokens[over].text == `\over` && among(tokens[over+1].text, `d \partial`) {
					overs[over] = true
					changed = append(changed, token{extent: t.extent, kind: symbolToken, text: `\frac`, gap: t.gap})
					break
				}
			}
		}
		if overs[k] {
			changed = append(changed, token{extent: t.extent, kind: symbolToken, text: "}"})
			t.text = "{"
		}
		changed = append(changed, t)
	}
	return changed
}

// withBareHeads drops the braces of {\sin^2}x and {J_n}(x), which part a function from its argument.
func withBareHeads(tokens []token) (kept []token) {
	closer := -1
	for k, t := range tokens {
		if t.text == "{" && isBracedHead(tokens, k) {
			closer, tokens[k+1].gap = t.mate, t.gap
		} else if k != closer {
			kept = append(kept, t)
		}
	}
	return kept
}

func isBracedHead(tokens []token, open int) bool {
	end, closer := open+2, tokens[open].mate
	for end < closer && among(tokens[end].text, "^ _") {
		end = max(end+1, tokens[end+1].mate) + 1
	}
	if end != closer || closer+1 == len(tokens) {
		return false
	}
	if open > 0 {
		before := min(open-1, tokens[open-1].mate)
		if among(tokens[open-1].text, `^ _ \frac \binom \sqrt \abs `+texAccents) || before > 0 && among(tokens[before-1].text, `\frac \binom \sqrt`) {
			return false
		}
	}
	return tokens[open+1].kind == wordToken || tokens[open+1].kind == letterToken && among(tokens[closer+1].text, "( '")
}

// opensEvaluation reports whether the \left. before these tokens ends in a bar.
func opensEvaluation(tokens []token) bool {
	depth := 0
	for k, t := range tokens {
		depth += bracketDepth(t.text)
		if depth < 0 {
			return t.text == ">|" && k+1 < len(tokens) && among(tokens[k+1].text, "_ ^")
		}
	}
	return false
}

// bracketDepth is 1 for an opening bracket and -1 for a closing one.
func bracketDepth(text string) int {
	switch text {
	case "(", "[", "{", `\{`, "<|", "<.", `\lfloor`, `\lceil`, `\langle`:
		return 1
	case ")", "]", "}", `\}`, ">|", `\rfloor`, `\rceil`, `\rangle`, `\end`:
		return -1
	}
	if strings.HasPrefix(text, `\begin `) {
		return 1
	}
	return 0
}

// pairBrackets sets the mates. An interval may close with the other kind of
// bracket, the brace before cases stays open, and a bar may close nothing.
func pairBrackets(r *reader, tokens []token) []token {
	var open []int
	for k := range tokens {
		t := &tokens[k]
		t.mate = k
		opener := ""
		if len(open) > 0 {
			opener = tokens[open[len(open)-1]].text
		}
		switch depth := bracketDepth(t.text); {
		case t.text == `\rangle` && opener != `\langle`, t.text == `\langle`:
			panic(r.errorAt(t.extent, "angle brackets, as of a mean or a state, are not understood"))
		case t.text == ">|" && !among(opener, "<| <. ["):
			t.text = "|"
		case t.text == `\{` && opensCases(tokens[k+1:]):
			t.text = `\cases`
		case depth > 0:
			open = append(open, k)
		case depth < 0 && (opener == "" || t.text == "}" && opener != "{" && !containsBrace(tokens, open)):
			panic(r.errorAt(t.extent, "this %s closes no bracket", r.quote(t.extent)))
		case depth < 0 && (opener == "{") != (t.text == "}"):
			panic(r.unclosed(tokens[open[len(open)-1]]))
		case depth < 0:
			t.mate, open = open[len(open)-1], open[:len(open)-1]
			tokens[t.mate].mate = k
		}
	}
	if len(open) > 0 {
		panic(r.unclosed(tokens[open[len(open)-1]]))
	}
	return tokens
}

func containsBrace(tokens []token, open []int) bool {
	for _, k := range open {
		if tokens[k].text == "{" {
			return true
		}
	}
	return false
}

// opensCases reports whether a table follows, with no brace after it.
func opensCases(tokens []token) bool {
	depth := 0
	for k, t := range tokens {
		if k == 0 && !strings.HasPrefix(t.text, `\begin `) {
			break
		}
		if t.text == `\end` {
			depth--
		} else if strings.HasPrefix(t.text, `\begin `) {
			depth++
		}
		if depth == 0 {
			return k+1 == len(tokens) || tokens[k+1].text != `\}`
		}
	}
	return false
}

func (r *reader) unclosed(opener token) error {
	return r.errorAt(opener.extent, "this bracket %s is never closed", r.quote(opener.extent))
}
