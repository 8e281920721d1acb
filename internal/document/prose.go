package document

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/formcheck/formcheck/internal/document/passage"
)

// Cues are words of the prose, parted by commas. One that ends in - is a stem. The
// lists err on the side of silence.
const (
	introducing = "where, with, here, in which, having, defin-, denot-"

	restricting = "if, for, when, otherwise, at, as, on"

	aboutMistakes = "incorrect-, wrong-, mistak-, erroneous-, is false, are false, be false, or false, true false, false proof-, false statement-, falsely, not true, untrue, not correct, not valid, invalid, fallac-, absurd-, " +
		"nonsens-, tempt-, blunder-, flaw-, bogus, misconception-, pitfall-, find the error-, spot the error-, an error in, common error-, a student, fix it, is the following, is this correct, multiplechoice, selectall"
	aboutContradictions  = "not equal, contradict-, paradox-, false, naive-, naïve-, does not hold, impossible, no solution-"
	aboutDoubts          = "cannot, never, in general, whether"
	aboutDivergence      = "formally, formal, regulari-, divergent, diverges, principal value, analytic continuation"
	aboutOtherArithmetic = "mod, modulo, modular, congruen-, binary, octal, hexadecimal, finite field-, characteristic two, boolean, xor, floating, " +
		"in base, integer division, permutation-, tropical, adic, quaternion-, grassmann, anticommut-, nilpotent, ordinal-, semiring-"
	aboutApproximations = "approximat-, neglect-, first order, second order, lowest order, leading, lineari-, truncat-, asymptotic-, ignor-"
	aboutSizes          = "order, small, large, taylor, expansion, estimat-, roughly, drop-, in the limit, this limit"
	aboutSolving        = "solv-, solution-, root-, satisf-, such that, iff, only if, requir-, condition-, equating, equate, setting, " +
		"impos-, demand-, intersect-, constraint-, fixed point-, eigen-"
	aboutCases     = "so that, if, when, whenever, suppos-, assum-, equation-, set, must, need-, want-, find, unless, provided, let, determin-"
	aboutEquations = "solv-, solution-, root-, equating"
	largerUnits    = "minute-, hour-, day-, week-, month-, year-, dozen-, thousand-, million-, billion-, feet, foot, yard-, mile-, pound-, byte-"
	aboutMatrices  = "matri-, operator-, commut-, tensor-, group, ring"
)

// How much prose is looked at, in bytes.
const (
	sentence   = 120
	paragraphs = 600
)

// hasCue reports whether the prose holds one of the cues.
func hasCue(prose, cues string) bool { return cueIn(prose, cues) != "" }

// speaksOf returns the excuse that one of the cues gives, or "". It quotes the cue, so
// that an author can see why a step was let off.
func speaksOf(topic, prose, cues string) string {
	if cue := cueIn(prose, cues); cue != "" {
		return fmt.Sprintf("the text speaks of %s (%q)", topic, cue)
	}
	return ""
}

// cueIn returns the words of the prose that match a cue, or "".
func cueIn(prose, cues string) string {
	words := strings.FieldsFunc(strings.ToLower(prose), func(r rune) bool { return !unicode.IsLetter(r) })
	text := " " + strings.Join(words, " ") + " "
	for cue := range strings.SplitSeq(cues, ", ") {
		stem, isStem := strings.CutSuffix(cue, "-")
		if !isStem {
			stem += " "
		}
		if _, after, found := strings.Cut(text, " "+stem); found && isStem {
			ending, _, _ := strings.Cut(after, " ")
			return stem + ending
		} else if found {
			return cue
		}
	}
	return ""
}

func lastOf(prose string, length int) string { return prose[max(0, len(prose)-length):] }

func firstOf(prose string, length int) string { return prose[:min(len(prose), length)] }

// proseAround returns so much of the prose before and after a passage, within its section.
func (d *Document) proseAround(p *passage.Passage, before, after int) string {
	const mostPassages = 30
	place := d.places[p]
	var parts []string
	for k := place; k >= max(0, place-mostPassages) && before > 0 && d.passages[k].Section == p.Section; k-- {
		part := lastOf(folded(d.passages[k].Before), before)
		parts, before = append(parts, part), before-len(part)-weight(d.passages[k], k != place)
	}
	slices.Reverse(parts)
	for k := place; k < min(len(d.passages), place+mostPassages) && after > 0 && d.passages[k].Section == p.Section; k++ {
		part := firstOf(folded(d.passages[k].After), after)
		parts, after = append(parts, part), after-len(part)-weight(d.passages[k], k != place)
	}
	return strings.Join(parts, " ") + " "
}

// weight is how much prose another passage counts for.
func weight(p *passage.Passage, isOther bool) int {
	const display = 40
	if isOther && p.Display {
		return display
	}
	return 0
}

func folded(prose string) string { return strings.Join(strings.Fields(prose), " ") }

// mentions reports whether the text uses a word in its opening, or some pages before a passage.
func (d *Document) mentions(p *passage.Passage, word string) bool {
	const pages = 200 // passages
	place := d.places[p]
	return slices.ContainsFunc(slices.Concat(d.passages[:1], d.passages[max(0, place-pages):place+1]), func(other *passage.Passage) bool {
		return strings.Contains(strings.ToLower(other.Before), word)
	})
}
