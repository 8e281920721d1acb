package document

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Export writes steps as a formula file. Those that were checked become claims, with
// the definitions that they use, and the others comments.
func Export(name string, steps []*Step) string {
	x := &exporter{meanings: map[string][]string{}, taken: map[string]bool{}, written: map[string]bool{}}
	for _, step := range steps {
		if step.isChecked() {
			x.note(step.Claim)
		}
	}
	fmt.Fprintf(x, "# Imported from %s. Each domain is the one on which the step was tried.\n", oneLine(name))
	for _, step := range steps {
		x.step(step)
	}
	return x.String()
}

func (s *Step) isChecked() bool { return s.Kind == Holds || s.Kind == False }

// exporter gives each meaning of a name a name of its own, since a document may
// define one anew and a formula file may not.
type exporter struct {
	strings.Builder
	meanings map[string][]string // of each key, in order; "" for a variable or a built-in
	taken    map[string]bool     // ids
	written  map[string]bool     // definitions
}

// replaceKeys returns a text with each name replaced.
func replaceKeys(text string, replace func(name, key string) string) string {
	var result strings.Builder
	end := 0
	for _, at := range identifier().FindAllStringIndex(text, -1) {
		name := text[at[0]:at[1]]
		key := name
		if strings.HasPrefix(text[at[1]:], "(") {
			key = functionKey(name)
		}
		result.WriteString(text[end:at[0]] + replace(name, key))
		end = at[1]
	}
	return result.String() + text[end:]
}

// meaningsIn returns, for each key that a claim defines, its definition with all those below it.
func meaningsIn(c Claim) map[string]string {
	own := map[string]string{}
	for _, text := range c.Using {
		head, _, _ := strings.Cut(text, " = ")
		name, _, isFunction := strings.Cut(head, "(")
		if isFunction {
			name = functionKey(name)
		}
		own[name] = text
	}
	meanings := map[string]string{}
	for key, text := range own {
		below := []string{text}
		for k := 0; k < len(below); k++ {
			replaceKeys(below[k], func(name, key string) string {
				if own[key] != "" && !slices.Contains(below, own[key]) {
					below = append(below, own[key])
				}
				return name
			})
		}
		meanings[key] = strings.Join(below, "\n")
	}
	return meanings
}

func (x *exporter) note(c Claim) {
	meanings := meaningsIn(c)
	replaceKeys(c.File(), func(name, key string) string {
		if !slices.Contains(x.meanings[key], meanings[key]) {
			x.meanings[key] = append(x.meanings[key], meanings[key])
		}
		return name
	})
}

func (x *exporter) step(step *Step) {
	line, _ := step.Sign.Position()
	if !step.isChecked() {
		kind := map[Kind]string{Undecided: "undecided", Definition: "definition", Condition: "condition", Unread: "not understood"}[step.Kind]
		if step.Reason != "" {
			kind += " (" + step.Reason + ")"
		}
		fmt.Fprintf(x, "\n# %s\n#   %s\n", oneLine(fmt.Sprintf("%s:%d, %s:", step.Sign.Source.Name, line, kind)), oneLine(step.Written))
		return
	}
	meanings := meaningsIn(step.Claim)
	renamed := func(text string) string {
		return replaceKeys(text, func(name, key string) string {
			if meanings[key] == "" || len(x.meanings[key]) == 1 {
				return name
			}
			return fmt.Sprintf("%s_def%d", name, 1+slices.Index(x.meanings[key], meanings[key]))
		})
	}
	x.WriteString("\n")
	for _, text := range step.Claim.Using {
		text = renamed(text)
		if !x.written[text] {
			x.written[text] = true
			fmt.Fprintf(x, "def %s\n\n", text)
		}
	}
	keyword := "statement"
	if step.Display {
		keyword = "equation"
	}
	fmt.Fprintf(x, "# %s\n", oneLine(step.Written))
	fmt.Fprintf(x, "%s %s \"%s:%d\"\n", keyword, x.id(step.Label, line), strings.ReplaceAll(oneLine(step.Sign.Source.Name), `"`, "'"), line)
	if step.Claim.Given != nil {
		fmt.Fprintf(x, "  given %s\n", strings.Join(step.Claim.Given, "\n  given "))
	}
	fmt.Fprintf(x, "  claim %s\n", renamed(step.Claim.Text))
}

// id returns a new one: the label with hyphens for what an id cannot hold, or else the line.
func (x *exporter) id(label string, line int) string {
	words := strings.FieldsFunc(label, func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_'
	})
	base := cmp.Or(strings.Join(words, "-"), fmt.Sprintf("line%d", line))
	if !unicode.IsLetter(rune(base[0])) {
		base = "eq-" + base
	}
	id := base
	for k := 2; x.taken[id]; k++ {
		id = fmt.Sprintf("%s-%d", base, k)
	}
	x.taken[id] = true
	return id
}

// oneLine keeps a user's text inside a comment or a title.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " ")
}
