package report

import (
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/formcheck/formcheck/proofs"
)

// steady returns what a note says whichever points were drawn, and whether or not
// the displays that are right were checked too.
func steady(note string) []string {
	_, note, _ = strings.Cut(note, "## Corrections")
	note, _, _ = strings.Cut(note, "## How this was checked")
	return slices.DeleteFunc(strings.Split(note, "\n\n"), func(paragraph string) bool { return strings.HasPrefix(paragraph, "**Witness.**") })
}

func TestErrataAreCurrent(t *testing.T) {
	const path = "../../docs/errata.md"
	if *update {
		if err := Write(t.Context(), path, must(t, paperRun).certificate); err != nil {
			t.Fatal(err)
		}
	}
	// The order depends on all that was checked, so the entries are compared as a set.
	paragraphs := func(note string) []string {
		number := regexp.MustCompile(`### \d+\.`)
		return slices.Sorted(slices.Values(steady(number.ReplaceAllString(note, "###"))))
	}
	if diff := cmp.Diff(paragraphs(read(t, path)), paragraphs(read(t, must(t, errataRun).write(t, "errata.md")))); diff != "" {
		t.Errorf("docs/errata.md is stale: go test ./internal/report -run ErrataAreCurrent -update\n%s", diff)
	}
}

func TestTheNoteSpeaksThePapersLanguage(t *testing.T) {
	r := must(t, errataRun)
	note := strings.Join(steady(read(t, r.write(t, "erratum.md"))), "\n")
	if ours := regexp.MustCompile(`\(\d+[a-z]\)|_\{\(\d+\)\}|\\Sigma_|\\boxed\{1\}`).FindAllString(note, -1); ours != nil {
		t.Errorf("it has our own names: %q", ours)
	}
	for _, statement := range r.document(t).library.Statements {
		if strings.Contains(statement.ID, "-") && strings.Contains(note, statement.ID) {
			t.Errorf("it names %s", statement.ID)
		}
	}
}

func TestThePapersWitnessesArePhysical(t *testing.T) {
	for _, e := range must(t, errataRun).document(t).Faults {
		witnesses := []*proofs.Witness{e.Witness}
		for _, misprint := range e.Misprints {
			witnesses = append(witnesses, misprint.Witness)
		}
		for _, w := range witnesses {
			at := map[string]*big.Rat{}
			for _, variable := range w.Point {
				at[variable.Name], _ = new(big.Rat).SetString(variable.Value)
			}
			// The general model has a list of each.
			if a, b := at["a"], at["b"]; e.ID != "3" && (b.Cmp(a) >= 0 || new(big.Rat).Mul(a, b).Cmp(big.NewRat(1, 1)) >= 0) {
				t.Errorf("(%s) has its witness at %v", e.ID, w.Point)
			}
			if e.ID == "43" && at["l"].Num().Bit(0) == 0 {
				t.Errorf("(43) supposes l odd, and has its witness at %v", w.Point)
			}
		}
	}
}

func TestTheNoteFitsThreePages(t *testing.T) {
	need(t, "pdflatex")
	fits := func(t *testing.T, r run) {
		log, _ := r.compile(t, "erratum.tex")
		written := regexp.MustCompile(`\((\d+) pages?,`).FindStringSubmatch(log)
		if pages, _ := strconv.Atoi(written[1]); pages > 3 || strings.Contains(log, `Overfull \hbox`) {
			t.Errorf("it has %d pages, or a line that is too long", pages)
		}
	}
	t.Run("errata", func(t *testing.T) { fits(t, must(t, errataRun)) })
	t.Run("paper", func(t *testing.T) { fits(t, wholePaper(t)) })
}

func TestAnErratumWritesOutWhatIsInline(t *testing.T) {
	const file = `equation 1
  def term(k) as "T_{#1}" inline = k^2
  def clash(k) as "C_{#1}" inline = sum(j*k for j in 1..2)
  def side as "S" inline = misprint(1, 2)*sum(term(j) + 0*term(j + 1) + 0*clash(j) for j in 1..n)
  given n in 1..3
  claim n*(n + 1)*(2*n + 1)/3 = side
  claim side = n*(n + 1)*(2*n + 1)/3
`
	r := must(t, func() (run, error) { return certify(proofs.Subject{File: "f.fc", Text: file}, proofs.Settings{}) })
	passages := r.document(t).Faults[0].FaultyPassages()
	if len(passages) != 1 {
		t.Fatalf("the misprint is told %d times", len(passages))
	}
	// A second call keeps its name, and so does one whose argument a sum would capture.
	const sum = `\sum\limits_{j = 1}^{n}(j^{2} + 0T_{j + 1} + 0C_{j})`
	if printed := passages[0].Printed.LaTeX(); !strings.HasSuffix(printed, "= "+sum) {
		t.Errorf("printed: %s", printed)
	}
	if corrected := passages[0].Formula.LaTeX(); !strings.HasSuffix(corrected, `= \boxed{2}`+sum) {
		t.Errorf("corrected: %s", corrected)
	}
}
