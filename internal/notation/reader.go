package notation

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
)

// reader is the state of one pass over a text, which gives one reading. It
// unwinds by panicking with a *syntax.Error.
type reader struct {
	source *syntax.Source
	Options
	from Notation

	answers  map[string]int // to the questions that are not left at their first answer
	asked    []question
	choices  []string
	warnings []*syntax.Error
	isRare   bool // some answer is one that is seldom meant

	steps      int
	depth      int
	has        Feature
	conditions []*node        // that the text states after its claim
	least      map[string]int // the integer variables, with their least values
	kinds      []string       // implied clauses about the other variables
	auxiliary  []string       // names that the reading brings in
	plain      []string       // variables that are named like constants of the language
	reals      []string       // the variables that must be real
	rangeEnds  []string       // those that the formula language takes as integers by itself
	stated     []string       // the variables of the text's own conditions
	truncated  bool           // a decimal ends in dots
	isForeign  bool           // a name was read by a convention that the formula language lacks
}

// A grammar parses the whole text of its reader.
type grammar interface {
	claim() chain
	givens() []*node
}

// chain is the sides of a text, with relations[k] after sides[k].
type chain struct {
	sides     []*node
	places    []extent
	relations []Relation
}

func (r *reader) grammar() grammar {
	if r.from == LaTeX {
		return newTeX(r)
	}
	return newCode(r)
}

// question is an ambiguity. Those with the same key get the same answer, so that
// a symbol has one meaning in a formula.
type question struct {
	key     string
	answers int
}

// choose returns which of several meanings this pass gives to subject. The
// likeliest comes first.
func (r *reader) choose(subject string, meanings ...string) int {
	key := subject + "\x00" + strings.Join(meanings, "\x00")
	answer := r.answers[key]
	if !slices.ContainsFunc(r.asked, func(q question) bool { return q.key == key }) && len(r.asked) < maxQuestions {
		r.asked = append(r.asked, question{key, len(meanings)})
		r.choices = append(r.choices, subject+" "+meanings[answer])
	}
	return answer
}

// whether chooses between two meanings, and reports whether it is the first.
func (r *reader) whether(likely bool, subject, yes, no string) bool {
	if likely {
		return r.choose(subject, yes, no) == 0
	}
	return r.choose(subject, no, yes) == 1
}

// usually reports whether this pass gives subject its usual meaning. The other
// one is worth trying only where the usual one fails.
func (r *reader) usually(subject, usual, rare string) bool {
	isUsual := r.choose(subject, usual, rare) == 0
	r.isRare = r.isRare || !isUsual
	return isUsual
}

const (
	maxReadings  = 8
	maxPasses    = 24
	maxQuestions = 64
)

// explore reads a text once for each set of answers, those with the fewest
// unlikely answers first. It fails, as the first pass did, only if all do.
func explore(source *syntax.Source, o Options, from Notation, read func(*reader) *Reading) ([]*Reading, error) {
	type attempt struct {
		answers map[string]int
		settled int // so many questions keep their answers
	}
	var readings []*Reading
	var first error
	queue := []attempt{{answers: map[string]int{}}}
	for k := 0; k < len(queue) && len(readings) < maxReadings; k++ {
		r := newReader(source, o, from)
		r.answers = queue[k].answers
		var reading *Reading
		err := r.run(func() { reading = read(r) })
		isNew := err == nil && !slices.ContainsFunc(readings, func(known *Reading) bool { return known.Shown() == reading.Shown() })
		if isNew {
			readings = append(readings, reading)
		}
		first = cmp.Or(first, err)
		if errors.As(err, new(*limit.Error)) {
			return nil, err
		}
		for place := queue[k].settled; place < len(r.asked); place++ {
			for answer := 1; answer < r.asked[place].answers && len(queue) < maxPasses; answer++ {
				answers := maps.Clone(r.answers)
				answers[r.asked[place].key] = answer
				queue = append(queue, attempt{answers, place + 1})
			}
		}
	}
	if readings == nil {
		return nil, first
	}
	slices.SortStableFunc(readings, func(x, y *Reading) int { return CompareRare(x.Rare, y.Rare) })
	return readings, nil
}

func newReader(source *syntax.Source, o Options, from Notation) *reader {
	return &reader{source: source, Options: o, from: from, least: map[string]int{}}
}

// run calls a pass, and returns the error with which it unwinds.
func (r *reader) run(pass func()) (err error) {
	whole := r.span(extent{0, len(r.source.Text)})
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case *syntax.Error:
			err = fault
		case limit.Limit:
			err = &syntax.Error{Span: whole, Err: fault.Exceeded("this formula")}
		default:
			panic(fault)
		}
	}()
	if int64(len(r.source.Text)) > limit.Size.Max {
		panic(limit.Size)
	}
	pass()
	return nil
}

func (r *reader) span(at extent) syntax.Span {
	return syntax.Span{Source: r.source, Start: at.start, End: max(at.start, at.end)}
}

func (r *reader) errorAt(at extent, format string, args ...any) *syntax.Error {
	return r.span(at).Errorf(format, args...)
}

func (r *reader) unknownFunction(at extent, name string) *syntax.Error {
	return &syntax.Error{Span: r.span(at), Err: &UnknownFunction{name}}
}

// quote returns a piece of the text for a message.
func (r *reader) quote(at extent) string { return fmt.Sprintf("%.60s", r.span(at).Written()) }

// descend counts a level of recursion, and returns what undoes that.
func (r *reader) descend() (ascend func()) {
	r.depth, r.steps = r.depth+1, r.steps+1
	if int64(r.steps) > limit.Reading.Max {
		panic(limit.Reading) // some groups are parsed twice, which nesting multiplies
	}
	if int64(r.depth) > limit.Nesting.Max {
		panic(limit.Nesting)
	}
	return func() { r.depth-- }
}

// isDeclared reports whether the user has said what name is.
func (r *reader) isDeclared(name string) bool {
	return slices.Contains(r.Variables, name) || slices.Contains(r.Defined, name) || slices.Contains(r.Families, name) ||
		slices.Contains(r.stated, name)
}

// fresh returns the first of the names that the text does not hold, or else the
// first with a number after it.
func (r *reader) fresh(names ...string) string {
	words := strings.FieldsFunc(r.source.Text, func(c rune) bool { return !isLetter(c) && !isDigit(c) && c != '\\' })
	isTaken := func(name string) bool {
		return r.isDeclared(name) || slices.Contains(r.auxiliary, name) || slices.ContainsFunc(words, func(word string) bool {
			if r.from != LaTeX {
				return word == name
			}
			// Letters run together in LaTeX, but those of a command are no variables.
			letters, _, _ := strings.Cut(word, `\`)
			return len(name) == 1 && strings.Contains(letters, name) || letters == name
		})
	}
	for k := 0; ; k++ {
		name := names[0] + fmt.Sprint(k-len(names)+1)
		if k < len(names) {
			name = names[k]
		}
		if !isTaken(name) {
			r.auxiliary = append(r.auxiliary, name)
			return name
		}
	}
}

func (r *reader) freshIndex() string { return r.fresh("k", "j", "m", "l") }

// plusMinus returns the variable that stands for the upper or the lower sign.
func (r *reader) plusMinus(at extent) *node {
	const name = plusMinusName
	if r.has&PlusMinus == 0 {
		r.has |= PlusMinus
		r.auxiliary, r.kinds = append(r.auxiliary, name), append(r.kinds, name+" in {1, -1}")
	}
	return variable(name).placed(at)
}

const plusMinusName = "pm"

func isDigit(c rune) bool  { return '0' <= c && c <= '9' }
func isLetter(c rune) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

// among reports whether word is one of the words of list.
func among(word, list string) bool {
	for candidate := range strings.FieldsSeq(list) {
		if candidate == word {
			return true
		}
	}
	return false
}
