package report

import (
	"context"
	_ "embed"
	"errors"
	"html/template"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/console"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/formula/typeset"
	"github.com/formcheck/formcheck/proofs"
)

// The reports on the steps of documents. None has the ending of a document, so a slip
// on the command line cannot overwrite one.
func stepsRendererFor(path string) (renderer, error) {
	switch name := strings.ToLower(path); {
	case strings.HasSuffix(name, ".sarif"), strings.HasSuffix(name, ".sarif.json"):
		return writeSARIF, nil
	case slices.Contains([]string{".html", ".htm"}, filepath.Ext(name)):
		return writeStepsPage, nil
	case filepath.Ext(name) == ".json":
		return writeJSON, nil
	}
	return nil, errors.New("for a document, the name must end in .html, .sarif or .json")
}

// CheckSteps is Check for a report on documents.
func CheckSteps(path string) error { return check(path, stepsRendererFor) }

// WriteSteps is Write for a certificate of documents.
func WriteSteps(ctx context.Context, path string, certificate *proofs.Certificate) error {
	return write(ctx, path, certificate, stepsRendererFor)
}

var (
	//go:embed steps.html
	stepsTemplate string
	//go:embed steps.css
	stepsStyle string
)

// stepsPage is what the template reads.
type stepsPage struct {
	*proofs.Certificate
	Title, Totals string
	False, Steps  []step
	Verdicts      []verdictCount
	Style, Fonts  template.CSS
}

type verdictCount struct {
	Verdict proofs.Verdict
	Count   int
}

// step is a result with its mathematics set. What could not be set stays text.
type step struct {
	proofs.Result
	Number          int
	Place, Point    string
	Formula, Domain template.HTML
	Definitions     []template.HTML
}

func writeStepsPage(ctx context.Context, w io.Writer, c *proofs.Certificate) error {
	p := stepsPage{Certificate: c, Title: strings.Join(c.Subject.Documents, ", "), Style: template.CSS(pageStyle + stepsStyle), Fonts: fontFaces()}
	p.Totals, _ = console.StepTotals(c.Results)
	counts := map[proofs.Verdict]int{}
	for k, result := range c.Results {
		if err := ctx.Err(); err != nil {
			return err
		}
		s := step{Result: result, Number: k + 1, Place: console.Place(result), Point: console.StepWitness(result.Witness)}
		s.set()
		counts[result.Verdict]++
		p.Steps = append(p.Steps, s)
		if console.IsFalse(result) {
			p.False = append(p.False, s)
		}
	}
	for _, verdict := range []proofs.Verdict{proofs.Refuted, proofs.Suspect, proofs.Holds, proofs.Undecided, proofs.Definition, proofs.Condition, proofs.Unread} {
		if counts[verdict] > 0 {
			p.Verdicts = append(p.Verdicts, verdictCount{verdict, counts[verdict]})
		}
	}
	t, err := template.New("steps").Parse(stepsTemplate)
	if err != nil {
		return err
	}
	return t.Execute(w, p)
}

// set typesets the step as it was read. One that was not checked has no domain.
func (s *step) set() {
	if s.ReadAs == "" {
		return
	}
	var text strings.Builder
	for _, definition := range s.Using {
		text.WriteString("def " + definition + "\n")
	}
	for _, clause := range s.Given {
		text.WriteString("given " + clause + "\n")
	}
	file, err := syntax.ParseFile(&syntax.Source{Name: s.File, Text: text.String() + "claim " + s.ReadAs})
	if err != nil {
		return
	}
	library, err := formula.Load(formula.Options{Open: true}, file)
	if err != nil {
		return
	}
	setter, claim := typeset.Setter{Library: library}, library.Statements[0].Claims[0]
	s.Formula = template.HTML(setter.Chain(claim).MathML())
	if s.Given != nil {
		s.Domain = template.HTML(setter.Domain(claim.Domain).MathML())
	}
	for _, def := range file.Defs {
		s.Definitions = append(s.Definitions, template.HTML(setter.Def(def).MathML()))
	}
}
