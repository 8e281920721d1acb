package document

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/formcheck/formcheck/internal/document/passage"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/notation"
)

// reading is one meaning of a link, or of one side.
type reading struct {
	*notation.Reading
	*spelling
	functions []string // the keys of the document's own that it calls
	isOpaque  bool     // some of its variables stand for terms
}

// read returns the readings of some tokens with the document's own functions, and then
// those without: a name is often used anew for something else. The error says why
// there is none but those that guess.
func (d *Document) read(tokens []passage.Token, known knowledge) (readings []*reading, err error) {
	take := func(s *spelling, o notation.Options, isOpaque bool) error {
		o.Symbols = s.names
		found, err := readLaTeX(passage.Join(s.tokens), o)
		for _, r := range found {
			// A hidden term may depend on the variable of a sum or a derivative.
			isUnsound := isOpaque && r.Has&(operations&^notation.Matrix|notation.Order) != 0
			if !isUnsound && !slices.ContainsFunc(readings, func(known *reading) bool { return known.Shown() == r.Shown() }) {
				// A constant of integration has dropped out.
				names := identifier().FindAllString(r.Text, -1)
				r.Variables = slices.DeleteFunc(r.Variables, func(name string) bool { return !slices.Contains(names, name) })
				readings = append(readings, &reading{r, s, ownCalls(r, o), isOpaque})
			}
		}
		return err
	}
	s := d.spell(tokens, known.templates)
	s.hideMeans()
	hasMeans, informed := s.notes != nil, known.about(passage.Join(s.tokens), s.names)
	for _, other := range s.byChainRule(informed.Defined) {
		_ = take(other, informed, hasMeans)
	}
	// Otherwise the d of p dp = m dE would be read as a factor.
	if all, _ := s.substitutes(); all != nil && s.find(`\int`) < 0 && !slices.Contains(informed.Defined, "d") {
		if readings == nil {
			return nil, errors.New("a differential is understood only of a name that is defined")
		}
		return readings, nil
	}
	if informed.Functions != nil || informed.Defined != nil {
		err = take(s, informed, hasMeans)
	}
	fault := take(s, notation.Options{}, hasMeans)
	err = cmp.Or(err, fault)
	if readings == nil && err == nil {
		err = errors.New("a mean or a probability is not understood within a sum, an integral or a derivative")
	}
	if len(readings) > 0 {
		err = nil
	}
	if other := s.withUsualLimits(); other != nil {
		_ = take(other, informed, hasMeans) // the author's own spelling gives the error
	}
	for s = s.clone(); s.hideAt(fault); s = s.clone() {
		fault = take(s, notation.Options{}, true)
	}
	return readings, withoutPlace(err)
}

// knowledge is what the definitions so far say about how a formula is to be read.
type knowledge struct {
	defined   []string
	functions []notation.Function
	templates []*template
}

func knownFrom(heads []*head) (known knowledge) {
	for _, h := range heads {
		if h == nil {
			continue
		}
		if h.name != "" && !slices.Contains(known.defined, h.name) {
			known.defined = append(known.defined, h.name)
		}
		if h.args != nil && !slices.Contains(known.functions, h.function) {
			known.functions = append(known.functions, h.function)
			if h.template != nil {
				known.templates = append(known.templates, h.template)
			}
		}
	}
	return known
}

// about keeps the names whose letter stands in the text.
func (known knowledge) about(text string, symbols map[string]string) (o notation.Options) {
	for _, name := range symbols {
		text += " " + name
	}
	isASCII := isASCII(text)
	isPresent := func(name string) bool {
		letter, _, _ := strings.Cut(name, "_")
		return !isASCII || strings.Contains(text, letter)
	}
	for _, name := range known.defined {
		if isPresent(name) {
			o.Defined = append(o.Defined, name)
		}
	}
	for _, function := range known.functions {
		if isPresent(function.Name) {
			o.Functions = append(o.Functions, function)
		}
	}
	return o
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > '~' })
}

func ownCalls(r *notation.Reading, o notation.Options) (keys []string) {
	for _, name := range r.Calls {
		if slices.ContainsFunc(o.Functions, func(f notation.Function) bool { return f.Name == name }) {
			keys = append(keys, functionKey(name))
		}
	}
	return keys
}

// withoutPlace drops the place of an error in a text that the author never wrote.
func withoutPlace(err error) error {
	if placed, ok := errors.AsType[*syntax.Error](err); ok {
		return placed.Err
	}
	return err
}

// repaired returns the step with a repair in it, given as formula text. If the repair
// touches no macro, the rest stays as written, and otherwise macros are expanded.
func (r *reading) repaired(formula, written string) (string, bool) {
	rewritten, ok := r.Rewrite(formula)
	if !ok {
		return "", false
	}
	offsets := passage.Offsets(r.tokens)
	from, isStart := slices.BinarySearch(offsets, rewritten.Old.Start)
	to, _ := slices.BinarySearch(offsets, rewritten.Old.End)
	// The text around the change, as far as no macro made it, finds the place in the author's.
	first, last := from, to
	for first > 0 && !r.tokens[first-1].Expanded {
		first--
	}
	for last < len(r.tokens) && !r.tokens[last].Expanded {
		last++
	}
	if isStart && from < to && !slices.ContainsFunc(r.tokens[from:to], func(t passage.Token) bool { return t.Expanded }) && last-first < len(r.tokens) {
		text := passage.Join(r.tokens)
		before, after := text[offsets[first]:rewritten.Old.Start], text[rewritten.Old.End:min(len(text), max(rewritten.Old.End, offsets[last]))]
		if old := before + text[rewritten.Old.Start:rewritten.Old.End] + after; strings.Count(written, old) == 1 {
			return strings.Replace(written, old, before+r.restored(rewritten.New)+after, 1), true
		}
	}
	return r.restored(rewritten.Text), true
}

// callsOf returns those of a function that have two arguments or more.
func (r *reading) callsOf(function string) (calls []*syntax.Call) {
	if !strings.Contains(r.Text, function+"(") {
		return nil
	}
	file, err := syntax.ParseEquation(&syntax.Source{Text: r.Text}, nil)
	if err != nil {
		return nil
	}
	claim := file.Statements[0].Claims[0]
	for node := range syntax.Walk(&syntax.List{Items: []syntax.Expr{claim.Left, claim.Right}}) {
		if call, ok := node.(*syntax.Call); ok && call.Name == function && len(call.Args) > 1 {
			calls = append(calls, call)
		}
	}
	return calls
}

// differentiatesBy returns the variables of the reading's derivatives.
func (r *reading) differentiatesBy() (names []string) {
	for _, call := range r.callsOf(syntax.Diff) {
		names = append(names, syntax.Format(call.Args[1]))
	}
	return names
}

var complexPart = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\b(?:conj|re|im|arg)\(([^()]*)`) })

// complexVariables returns those of which a conjugate or a part is taken. On the
// positive numbers such a step would hold for no good reason.
func (a *attempt) complexVariables() (names []string) {
	for _, match := range complexPart().FindAllStringSubmatch(strings.Join(a.texts(), "; "), -1) {
		inside := identifier().FindAllString(match[1], -1)
		// In x + iy, both are real.
		if !slices.Contains(inside, "i") && !slices.Contains(inside, "exp") {
			names = append(names, inside...)
		}
	}
	return names
}
