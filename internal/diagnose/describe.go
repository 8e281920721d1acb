package diagnose

import (
	"strings"
	"unicode"

	"github.com/formcheck/formcheck/internal/arith"
)

// mostMarks is how many places of one change are shown.
const mostMarks = 3

var commas = strings.NewReplacer(" ", ", ")

func (s *search) describe(g guess) (d Diagnosis) {
	var causes []string
	if g.form != nil && g.form.isPitfall {
		causes = append(causes, oneLine(g.form.Label))
	}
	for _, c := range g.changes {
		if words := c.words(); len(causes) > 0 && causes[len(causes)-1] == words {
			causes[len(causes)-1] += ", at 2 places"
		} else {
			causes = append(causes, words)
		}
		for _, at := range c.edits[:min(len(c.edits), mostMarks)] {
			if at.def != nil {
				d.Marks = append(d.Marks, s.mark(g.form, at))
			}
		}
	}
	if g.transform != nil && causes != nil {
		causes = append(causes, "apart from that, "+g.transform.words)
	} else if g.transform != nil {
		causes = append(causes, g.transform.words)
	}
	if g.projection == anyBranch {
		causes = append(causes, "roots of negative numbers are grouped otherwise than in "+formName(g.form)+", which changes the phase")
	} else if g.reprojected {
		causes = append(causes, map[arith.Function]string{
			"": "the result is left complex", arith.Re: "the real part is taken at the end", arith.Abs: "the modulus is taken at the end",
		}[g.projection])
	}
	var failures []string
	for k, words := range []string{
		"divides by zero", "takes a root or a logarithm of a negative number, which needs complex arithmetic", "overflows a double",
	} {
		if g.failures&(1<<k) != 0 {
			failures = append(failures, words)
		}
	}
	if failures != nil {
		causes = append(causes, "where there is no proper value, "+formName(g.form)+" "+strings.Join(failures, ", or "))
	}
	if causes == nil {
		causes = []string{"these are the values of the form " + g.form.Label + ", which itself differs from " + s.Name}
	}
	d.Cause = strings.Join(causes, "; ")
	if g.region > 0 {
		d.Cause = s.location.words + ": " + d.Cause
	}
	return d
}

// formName names a form after its display, if it has one.
func formName(f *form) string {
	if f.isPitfall || !isDisplay(f.Label) {
		return "the formula"
	}
	return "(" + f.Label + ")"
}

func isDisplay(id string) bool { return id != "" && unicode.IsDigit(rune(id[0])) }
