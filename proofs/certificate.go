package proofs

import "github.com/formcheck/formcheck/internal/subject"

// Format is the version of the JSON form of a certificate.
const Format = 1

// Certificate is the record of one run. It holds all that is needed to repeat
// the run, and nothing that depends on the machine or the clock.
type Certificate struct {
	Format   int      `json:"format"`
	Version  string   `json:"version"` // of the program
	Seed     uint64   `json:"seed"`
	Settings Settings `json:"settings"`
	Subject  Subject  `json:"subject"`
	Results  []Result `json:"results"`

	// Warnings name the places where the text may not mean what it was read as.
	Warnings []string `json:"warnings,omitempty"`
}

// Settings say how far a run goes. The zero value gives the defaults.
type Settings struct {
	Digits     int               `json:"digits"`           // to which enclosures agree; 50 by default
	Points     int               `json:"points,omitempty"` // at each size
	Set        map[string]string `json:"set,omitempty"`    // an expression for each pinned variable
	Exhaustive bool              `json:"exhaustive,omitempty"`
	Mutants    bool              `json:"mutants,omitempty"`
}

// Subject says what is checked: one equation, else a formula file, a folder of
// them or some documents, else the paper.
type Subject struct {
	Equation string   `json:"equation,omitempty"`
	Given    []string `json:"given,omitempty"`   // the domain of Equation
	From     string   `json:"from,omitempty"`    // the notation of Equation, such as "latex"; detected if empty
	Against  string   `json:"against,omitempty"` // a second formula, which Equation is then to equal

	File string `json:"file,omitempty"` // the name that stands for Text in messages
	Text string `json:"text,omitempty"`

	// Folder names a paper whose formula files are the Sources.
	Folder string `json:"folder,omitempty"`
	// Documents names the LaTeX, Markdown and notebook files among the Sources that
	// are checked, and Preambles those that are read before each for their macros.
	Documents []string `json:"documents,omitempty"`
	Preambles []string `json:"preambles,omitempty"`
	// Sources are the further files that are read, so that a replay needs none on disk.
	Sources []Source `json:"sources,omitempty"`

	Select []string `json:"select,omitempty"` // ids or labels; none means all
}

// Source is a file: its Name and its Text.
type Source = subject.Source

// Verdict is what a run found out about a statement.
type Verdict string

// The verdicts. docs/verdicts.md says what each guarantees.
const (
	Holds      Verdict = "holds"      // as printed, on its whole domain
	Misprinted Verdict = "misprint"   // the printed form is refuted, and the corrected one holds
	Restricted Verdict = "restricted" // true on less than is stated or implied
	Definition Verdict = "definition" // nothing to compare; a claim that holds depends on it
	Cited      Verdict = "cited"      // rests on something that only an earlier paper defines
	Refuted    Verdict = "refuted"    // the sides provably differ at a witness
	Undecided  Verdict = "undecided"  // neither; never a pass
	Suspect    Verdict = "suspect"    // the sides differ by far more than an estimated error
	Condition  Verdict = "condition"  // a step of a document that is not meant as an identity
	Unread     Verdict = "unread"     // a step of a document that was not understood
)

// Evidence is what a verdict rests on.
type Evidence string

// The kinds of evidence, from the strongest.
const (
	Proved     Evidence = "proved"    // an identity of rational functions, for all values
	Exact      Evidence = "exact"     // equal at each point, in rationals or in a finite field
	Enclosed   Evidence = "enclosed"  // rigorously within the digits asked for, at each point
	Estimated  Evidence = "estimated" // as Enclosed, but some error is estimated and not bounded
	NoEvidence Evidence = "none"      // nothing was compared, or nothing was decided
)

// Result is the verdict on one statement: a display, or a claim of the text.
type Result struct {
	ID      string `json:"id"`
	Label   string `json:"label,omitempty"` // in the paper's LaTeX source; several are separated by spaces
	Title   string `json:"title,omitempty"`
	Display bool   `json:"display,omitempty"`
	Hash    string `json:"hash"`              // of the statement and of the definitions under it
	ReadAs  string `json:"read_as,omitempty"` // the claim in the formula language, if it came in another form

	OtherReadings []Reading `json:"other_readings,omitempty"` // of an ambiguous equation

	// In a document, the step's relation sign stands on Line, and its right side
	// ends on EndLine. They are lines of the file, for a notebook too.
	File    string `json:"file,omitempty"`
	Line    int    `json:"line,omitempty"`
	Column  int    `json:"column,omitempty"`
	EndLine int    `json:"end_line,omitempty"`
	Cell    int    `json:"cell,omitempty"` // of a notebook, from 1

	Written string   `json:"written,omitempty"` // the step of a document, in the author's own text
	Given   []string `json:"given,omitempty"`   // the domain that was taken from the text around it
	Using   []string `json:"using,omitempty"`   // the document's definitions that it rests on
	TrueAs  []string `json:"true_as,omitempty"` // its repairs, in the author's notation

	Finding
	Claims    []Claim    `json:"claims,omitempty"`
	Misprints []Misprint `json:"misprints,omitempty"`
	Mutants   *Mutants   `json:"mutants,omitempty"`
	Proof     []string   `json:"proof,omitempty"` // the steps of the proof for all sizes

	From        []string `json:"from,omitempty"`         // the steps that it follows from
	Inherits    []string `json:"inherits,omitempty"`     // whose misprint it repeats, or would fail with
	Affects     []string `json:"affects,omitempty"`      // those that inherit its misprint
	SupportedBy string   `json:"supported_by,omitempty"` // for a definition, a claim that holds with it
	Earliest    string   `json:"earliest,omitempty"`     // for a failure, the first step before it that fails
	Replay      string   `json:"replay"`                 // the command that repeats this result
}

// Claim is the finding on one step of a statement.
type Claim struct {
	ID string `json:"id"`
	Finding
	HoldsWhere []string `json:"holds_where,omitempty"` // conditions under each of which a refuted claim holds
	Repairs    []Edit   `json:"repairs,omitempty"`     // edits of which each makes a refuted claim hold
}

// Witness is a point at which the two sides of a claim provably differ.
type Witness struct {
	Claim  string       `json:"claim"`
	Point  []Assignment `json:"point"`
	Where  string       `json:"where,omitempty"` // the place in a list or a matrix
	Left   string       `json:"left"`
	Right  string       `json:"right"`
	Ratio  string       `json:"ratio,omitempty"` // left/right, unless the right side may be 0
	Replay string       `json:"replay"`          // the command that tries this point
}

// Assignment gives a variable an exact value, written in the formula language.
type Assignment struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Misprint is one marked place of a statement.
type Misprint struct {
	Printed   string   `json:"printed"`
	Corrected string   `json:"corrected"`
	Note      string   `json:"note,omitempty"`
	Witness   *Witness `json:"witness,omitempty"` // against this place alone, with all else corrected
}

// Edit is a change to a formula.
type Edit struct {
	In      string `json:"in"` // the claim or the definition
	Text    string `json:"text"`
	Formula string `json:"formula"` // with the change made

	Written *Written `json:"written,omitempty"` // the same in the user's notation, if that is another
}

// Mutants counts the slips that were put into a statement, one at a time. Those
// that change no value are left out.
type Mutants struct {
	Tried     int    `json:"tried"`  // caught, or survived
	Caught    int    `json:"caught"` // refuted with a witness
	Errors    int    `json:"errors"`
	Undecided int    `json:"undecided"`
	Survivors []Edit `json:"survivors,omitempty"`
}
