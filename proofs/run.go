package proofs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/formcheck/formcheck/internal/allsizes"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/sample"
	"github.com/formcheck/formcheck/internal/subject"
	"github.com/formcheck/formcheck/internal/suggest"
	"github.com/formcheck/formcheck/internal/trial"
)

// Version is the version of the program.
const Version = "0.2.0"

// DefaultDigits is the number of digits to which enclosures must agree by default.
const DefaultDigits = 50

// Options are those of one run.
type Options struct {
	Seed uint64
	Settings
	// Progress, if set, is told how many statements are done. Calls do not overlap.
	Progress func(done, total int)
}

// run is the state of one call of Run.
type run struct {
	*Certificate
	library      *formula.Library
	runner       *trial.Runner
	prover       *allsizes.Prover
	users        map[*syntax.Def][]*syntax.Claim          // in the order of the library
	definedMarks map[*syntax.Statement][]*syntax.Misprint // those in its definitions

	claims   memo[*syntax.Claim, Finding]
	descents memo[descent, bool]
	verdicts memo[*syntax.Statement, Result]
}

// errOutside says that the pinned values leave no point to try.
var errOutside = errors.New("the values that are set lie outside its domain")

// Run gives each statement of the subject a verdict. A false claim is a result
// and no error. An error means bad input, or that ctx is done.
func Run(ctx context.Context, s Subject, options Options) (*Certificate, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	if s.kind() == subject.Documents {
		return runDocuments(ctx, s, options)
	}
	if s.kind() == subject.OneEquation {
		return runEquation(ctx, s, options, cancel)
	}
	library, err := subject.Input(s).Load()
	if err != nil {
		return nil, err
	}
	r, err := newRun(ctx, library, s, options)
	if err != nil {
		return nil, err
	}
	return r.complete(options.Progress, cancel)
}

// complete gives the run its results. An error calls stop.
func (r *run) complete(progress func(done, total int), stop func()) (*Certificate, error) {
	statements, err := r.selection()
	if err != nil {
		return nil, err
	}
	if err := r.checkPins(statements); err != nil {
		return nil, err
	}
	results, err := r.resultsOf(statements, progress, stop)
	if err != nil {
		return nil, err
	}
	r.Results = slices.DeleteFunc(results, func(result Result) bool { return result.ID == "" })
	if len(r.Results) == 0 {
		return nil, errors.New("the values that are set lie outside the domain of every claim")
	}
	return r.Certificate, nil
}

func newRun(ctx context.Context, library *formula.Library, s Subject, options Options) (_ *run, err error) {
	settings := options.Settings
	settings.Digits = cmp.Or(settings.Digits, DefaultDigits)
	if err := errors.Join(limit.Digits.Admit(settings.Digits, 1), limit.Points.Admit(settings.Points, 0)); err != nil {
		return nil, err
	}
	pins := sample.Pins{}
	for _, name := range slices.Sorted(maps.Keys(settings.Set)) {
		pins[name], err = subject.Expression(library, "the value of "+name, settings.Set[name])
		if err != nil {
			return nil, err
		}
	}
	effort := trial.Thorough
	if subject.Input(s).Paper() != nil {
		effort = trial.Standard // it has hundreds of claims
	}
	r := &run{
		Certificate:  &Certificate{Format: Format, Version: Version, Seed: options.Seed, Settings: settings, Subject: s},
		library:      library,
		prover:       newProver(library),
		users:        map[*syntax.Def][]*syntax.Claim{},
		definedMarks: map[*syntax.Statement][]*syntax.Misprint{},
		runner: trial.NewRunner(ctx, library, trial.Settings{
			Seed: options.Seed, Digits: settings.Digits, Points: settings.Points,
			Exhaustive: settings.Exhaustive, Pins: pins, Effort: effort,
		}),
	}
	for _, warning := range library.Warnings {
		r.Warnings = append(r.Warnings, warning.Error())
	}
	for _, statement := range library.Statements {
		for _, def := range statement.Defs {
			r.definedMarks[statement] = append(r.definedMarks[statement], formula.MisprintsIn(def.Body)...)
		}
		for _, claim := range statement.Claims {
			for _, def := range library.UnderClaim(claim) {
				r.users[def] = append(r.users[def], claim)
			}
		}
	}
	return r, nil
}

func (s Subject) kind() subject.Kind { return subject.Input(s).Kind() }

func (r *run) selection() ([]*syntax.Statement, error) {
	if len(r.library.Own()) == 0 {
		return nil, fmt.Errorf("%s has no claim to check; add a line such as: claim x + x = 2*x", cmp.Or(r.Subject.File, r.Subject.Folder))
	}
	if len(r.Subject.Select) == 0 {
		return r.library.Own(), nil
	}
	var statements []*syntax.Statement
	for _, name := range r.Subject.Select {
		statement, err := r.library.Statement(name)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(statements, statement) {
			statements = append(statements, statement)
		}
	}
	return statements, nil
}

// checkPins refuses a pin that no claim would notice.
func (r *run) checkPins(statements []*syntax.Statement) error {
	var names []string
	for _, statement := range statements {
		names = append(names, r.variables(statement)...)
	}
	for _, name := range slices.Sorted(maps.Keys(r.Settings.Set)) {
		if !slices.Contains(names, name) {
			return fmt.Errorf("there is no variable %q to set%s", name, suggest.Hint(name, names))
		}
	}
	return nil
}

// variables returns those of the claims that decide a statement's verdict.
func (r *run) variables(statement *syntax.Statement) (names []string) {
	claims := statement.Claims
	if claims == nil || r.definedMarks[statement] != nil {
		claims = r.judges(statement)
	}
	for _, claim := range claims {
		names = append(names, freeVariables(claim)...)
	}
	return names
}

func freeVariables(claim *syntax.Claim) (names []string) {
	for _, clause := range claim.Domain {
		if sample.IsFree(clause) {
			names = append(names, clause.Name)
		}
	}
	return names
}

// about names the statement, unless the error has a place in the user's text.
func (r *run) about(statement *syntax.Statement, err error) error {
	var placed *syntax.Error
	if kind := r.Subject.kind(); kind == subject.OneEquation || kind != subject.OurPaper && errors.As(err, &placed) {
		return err
	}
	return fmt.Errorf("(%s): %w", statement.ID, err)
}

// memo computes each value once, however many goroutines ask for it.
type memo[K comparable, V any] struct{ values sync.Map }

func (m *memo[K, V]) get(key K, compute func() (V, error)) (V, error) {
	once, _ := m.values.LoadOrStore(key, sync.OnceValues(compute))
	return once.(func() (V, error))()
}
