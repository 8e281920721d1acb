package diagnose

import (
	"fmt"
	"strings"
)

// Report is the outcome of a comparison.
type Report struct {
	Function string
	Rows     int
	// Differing counts the rows that differ, and Examples shows the first ones.
	Differing int
	Examples  []Example
	// Digits is the agreement of the worst row.
	Digits int
	// AsTyped says that every digit given is right.
	AsTyped bool
	// Estimated says that the error of some right value is estimated and not bounded.
	Estimated bool
	// Searched counts the rows that Where and Diagnoses rest on. Of a long table it
	// is a sample, and it is 0 if no row differs.
	Searched int
	// Where says which rows differ, as in "only for even n", or is empty.
	Where string
	// Diagnoses each reproduce every row. The simplest comes first.
	Diagnoses []Diagnosis
}

// Example is a row that differs.
type Example struct{ Place, Arguments, Got, Want string }

// Diagnosis is one way to get the user's numbers.
type Diagnosis struct {
	Cause string
	Marks []Mark
}

// Mark shows one edited place. Each reading is the text before the place, the
// location itself, and the text after it.
type Mark struct {
	In           string
	Right, Yours [3]string
}

// String returns the cause, and under it each place with carets.
func (d Diagnosis) String() string {
	lines := []string{d.Cause}
	for _, m := range d.Marks {
		lines = append(lines, "  in "+m.In)
		for k, reading := range [][3]string{m.Right, m.Yours} {
			label := [...]string{"    right: ", "    yours: "}[k]
			lines = append(lines, label+strings.Join(reading[:], ""))
			// The carets go under the user's text, unless something is missing there.
			if (k == 0) == (m.Yours[1] == "") {
				lines = append(lines, strings.Repeat(" ", len([]rune(label+reading[0])))+strings.Repeat("^", len([]rune(reading[1]))))
			}
		}
	}
	return strings.Join(lines, "\n")
}

// String returns the report as the command prints it.
func (r *Report) String() string {
	var text strings.Builder
	if r.Estimated {
		text.WriteString("The right values are estimates, whose errors are not proven.\n")
	}
	if r.Differing == 0 {
		fmt.Fprintf(&text, "%s agrees in %s, to %s", r.Function, counted(r.Rows, "row"), counted(r.Digits, "digit"))
		if r.AsTyped {
			text.WriteString(" or more: every digit given is right")
		}
		return text.String() + ".\n"
	}
	fmt.Fprintf(&text, "%s differs in %d of %s", r.Function, r.Differing, counted(r.Rows, "row"))
	if r.Where != "" {
		text.WriteString(": " + r.Where)
	}
	text.WriteString(".")
	if r.Digits > 1 {
		fmt.Fprintf(&text, " The worst row is right to %d digits.", r.Digits)
	}
	text.WriteString("\n\n")
	for _, e := range r.Examples {
		fmt.Fprintf(&text, "  %s: %s is %s; yours is %s\n", e.Place, e.Arguments, e.Want, e.Got)
	}
	if r.Searched < r.Rows {
		fmt.Fprintf(&text, "\nAll rows were compared. Where and why they differ is judged on a sample of %d, which \"every row\" means below.\n", r.Searched)
	}
	switch len(r.Diagnoses) {
	case 0:
		text.WriteString("\nNo explanation was found that reproduces every row.\n")
	case 1:
		text.WriteString("\nThis accounts for every row:\n")
	default:
		text.WriteString("\nEach of these accounts for every row, the simplest first:\n")
	}
	for k, d := range r.Diagnoses {
		fmt.Fprintf(&text, "\n%d. %s\n", k+1, strings.ReplaceAll(d.String(), "\n", "\n "))
	}
	return text.String()
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
