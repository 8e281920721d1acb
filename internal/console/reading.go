package console

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/formcheck/formcheck/proofs"
)

// readAs writes how an equation in another notation was read.
func (p *page) readAs(result proofs.Result) { p.formula("read as", result.ReadAs) }

// otherReadings writes what else an ambiguous equation may mean.
func (p *page) otherReadings(result proofs.Result) {
	for _, other := range result.OtherReadings {
		p.formula("or as", other.ReadAs)
		p.field("", "if "+other.Choice+"; then the verdict is: "+string(other.Verdict))
	}
}

// trueAs writes a repair. In the user's own notation it is not folded, so that it
// can be copied, and carets mark the change.
func (p *page) trueAs(repair proofs.Edit) {
	w := repair.Written
	if w == nil {
		p.formula("true as", repair.Formula)
		p.field("", "in which "+repair.Text)
		return
	}
	label, offset := "true as", 0
	for line := range strings.SplitSeq(w.Text, "\n") {
		shown := []rune(strings.Map(func(c rune) rune {
			if unicode.IsControl(c) {
				return ' '
			}
			return c
		}, line))
		p.unfolded(label, string(shown))
		if start, end := max(w.Start-offset, 0), min(max(w.End, w.Start+1)-offset, len(shown)); start < end {
			p.unfolded("", strings.Repeat(" ", start)+strings.Repeat("^", end-start))
		}
		label, offset = "", offset+len(shown)+1
	}
	which := map[string]string{"formula": "in the first formula, ", "against": "in the second formula, "}[w.In]
	p.field("", cmp.Or(which, "in which ")+repair.Text)
}
