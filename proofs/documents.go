package proofs

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/formcheck/formcheck/internal/document"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/trial"
)

// documentDigits are the default for a document, which has hundreds of integrals to evaluate.
const documentDigits = 20

// runDocuments gives a result for each step of the subject's documents.
func runDocuments(ctx context.Context, s Subject, options Options) (*Certificate, error) {
	if options.Set != nil || options.Mutants || options.Exhaustive || s.Select != nil {
		return nil, errors.New("a document is checked as a whole, without --set, --mutants or --exhaustive; formcheck import makes a formula file that takes them")
	}
	options.Digits = cmp.Or(options.Digits, documentDigits)
	if err := errors.Join(limit.Digits.Admit(options.Digits, 1), limit.Points.Admit(options.Points, 0)); err != nil {
		return nil, err
	}
	documents, err := document.ReadAll(s.Documents, s.Preambles, s.text)
	if err != nil {
		return nil, err
	}
	c := &Certificate{Format: Format, Version: Version, Seed: options.Seed, Settings: options.Settings, Subject: s, Results: []Result{}}
	p, progress := &prover{ctx: ctx, options: options}, counter(documents, options.Progress)
	ids := map[string]int{}
	for _, d := range documents {
		steps, err := d.Judge(ctx, p, progress)
		if err != nil {
			return nil, err
		}
		c.Warnings = append(c.Warnings, d.Warnings...)
		for _, step := range steps {
			result := p.result(step, c.documentCommand(d.Name))
			// One macro may make several steps, and one file may be included twice.
			ids[result.ID]++
			if ids[result.ID] > 1 {
				result.ID += fmt.Sprintf("#%d", ids[result.ID])
			}
			if result.Witness != nil {
				result.Witness.Claim = result.ID
			}
			c.Results = append(c.Results, result)
		}
	}
	return c, nil
}

// text returns that of one of the sources.
func (s Subject) text(name string) (string, error) {
	if k := slices.IndexFunc(s.Sources, func(source Source) bool { return source.Name == name }); k >= 0 {
		return s.Sources[k].Text, nil
	}
	return "", fmt.Errorf("%s: %w", name, fs.ErrNotExist)
}

// counter returns the function that is called once for each link of the documents.
func counter(documents []*document.Document, progress func(done, total int)) func() {
	var mutex sync.Mutex
	done, total := 0, 0
	for _, d := range documents {
		total += d.Len()
	}
	return func() {
		mutex.Lock()
		defer mutex.Unlock()
		done++
		if progress != nil {
			progress(done, total)
		}
	}
}

// documentCommand returns the shell command that checks one document again.
func (c *Certificate) documentCommand(name string) string {
	words := []string{"formcheck", "check", shellQuote(name)}
	for _, preamble := range c.Subject.Preambles {
		words = append(words, "--preamble", shellQuote(preamble))
	}
	words = append(words, "--seed", fmt.Sprint(c.Seed))
	if c.Settings.Digits != documentDigits {
		words = append(words, "--digits", fmt.Sprint(c.Settings.Digits))
	}
	if c.Settings.Points != 0 {
		words = append(words, "--points", fmt.Sprint(c.Settings.Points))
	}
	return strings.Join(words, " ")
}

// prover tries the claims that package document makes of steps, and keeps the findings.
type prover struct {
	ctx      context.Context
	options  Options
	findings memo[string, Finding]
}

const (
	// stepWork bounds the terms at one point.
	stepWork = 400_000
	// stepRepairWork is about a third of a second.
	stepRepairWork = 500_000
)

// start returns the run of one claim, as if it had been typed as an equation.
func (p *prover) start(c document.Claim) (*run, *syntax.Claim, error) {
	library, claim, err := c.Load()
	if err != nil {
		return nil, nil, err
	}
	r, err := newRun(p.ctx, library, Subject{Equation: c.Text, Given: c.Given}, p.options)
	if err != nil {
		return nil, nil, err
	}
	r.runner.Effort = trial.Quick
	return r, claim, nil
}

func (p *prover) finding(c document.Claim) (Finding, error) {
	return p.findings.get(c.File(), func() (Finding, error) {
		r, claim, err := p.start(c)
		if err != nil {
			return Finding{}, err
		}
		finding, err := r.tryStep(claim)
		for _, further := range claim.Statement.Claims[1:] {
			if err != nil || finding.Verdict != Holds {
				break
			}
			if other, fault := r.tryStep(further); fault != nil || other.Verdict != Holds {
				finding.Verdict = Undecided
			}
		}
		return finding, err
	})
}

// tryStep leaves the special values out if one of them cannot be evaluated, as the
// derivative of a root cannot at 0. Authors do not exclude such points.
func (r *run) tryStep(claim *syntax.Claim) (Finding, error) {
	c := trial.Case{Claim: claim, Stages: trial.Certify, MaxWork: stepWork}
	finding, err := r.try(c)
	if err != nil || finding.Verdict == Undecided {
		c.Stages.Specials, c.Stages.Search = false, false
		return r.try(c)
	}
	return finding, nil
}

func (p *prover) Prove(c document.Claim) trial.Status {
	switch finding, err := p.finding(c); {
	case err != nil:
	case finding.Verdict == Holds && finding.Poles > finding.Points:
		// The few points with a value are likely to be degenerate ones.
	case finding.Verdict == Holds:
		return trial.Holds
	case finding.Verdict == Refuted || finding.Verdict == Suspect:
		return trial.Refuted
	}
	return trial.Undecided
}

// Repairs leaves the definitions alone: the fault is sought in the step.
func (p *prover) Repairs(c document.Claim) (texts []string) {
	r, claim, err := p.start(c)
	if err != nil {
		return nil
	}
	// Whether a step is called false may turn on a repair, and so must not on the seed.
	r.runner.Seed = 0
	outcome, err := r.runner.Try(trial.Case{Claim: claim, Stages: trial.Survey, MaxWork: stepWork})
	if err != nil || outcome.Witness == nil {
		return nil
	}
	s := r.newSearch(outcome.Witness)
	s.meter = trial.NewMeter(stepRepairWork)
	repairs, _ := s.repairs(claim) // its only error is that of the context, which the caller sees
	for _, repair := range repairs {
		if strings.HasPrefix(repair.In, "claim ") {
			texts = append(texts, repair.Formula)
		}
	}
	return texts
}

func (p *prover) result(step *document.Step, replay string) Result {
	line, column := step.Sign.Position()
	result := Result{
		ID: step.Sign.Place(), Label: step.Label, Display: step.Display, Replay: replay,
		File: step.Sign.Source.Name, Line: line, Column: column, EndLine: step.EndLine, Cell: step.Sign.Source.Cell,
		Written: step.Written, ReadAs: step.Claim.Text, Given: step.Claim.Given, Using: step.Claim.Using, TrueAs: step.TrueAs,
		Hash: fmt.Sprintf("sha256:%x", sha256.Sum256([]byte(step.Written+"\n"+step.Claim.File()))),
	}
	unchecked := map[document.Kind]Verdict{document.Undecided: Undecided, document.Definition: Definition, document.Condition: Condition, document.Unread: Unread}
	if verdict, ok := unchecked[step.Kind]; ok {
		result.Finding = Finding{Verdict: verdict, Evidence: NoEvidence, Reason: step.Reason}
		return result
	}
	result.Finding, _ = p.finding(step.Claim) // which gave the step its kind, and so had no error
	result.Reason = cmp.Or(step.Reason, result.Reason)
	if result.Witness != nil {
		witness := *result.Witness
		result.Witness = &witness
		if step.Claim.Using != nil {
			witness.Replay = replay
		}
	}
	return result
}

// Import returns the subject's one document as a formula file, with warnings. The
// steps that were checked are its claims, and all others stand in comments.
func Import(ctx context.Context, s Subject, progress func(done, total int)) (text string, warnings []string, err error) {
	if len(s.Documents) != 1 {
		return "", nil, errors.New("one document is imported at a time")
	}
	documents, err := document.ReadAll(s.Documents, s.Preambles, s.text)
	if err != nil {
		return "", nil, err
	}
	d := documents[0]
	steps, err := d.Judge(ctx, &prover{ctx: ctx, options: Options{Settings: Settings{Digits: documentDigits}}}, counter(documents, progress))
	if err != nil {
		return "", nil, err
	}
	return document.Export(d.Name, steps), d.Warnings, nil
}
