package main

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/formcheck/formcheck/internal/console"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/subject"
	"github.com/formcheck/formcheck/proofs"
)

func certifyCommand() *cobra.Command {
	var flags runFlags
	cmd := &cobra.Command{
		Use:   "certify [ID|LABEL]...",
		Short: "Certify the whole paper, or the equations named",
		Example: `  formcheck certify
  formcheck certify 65 77 --seed 1
  formcheck certify 65 --set n=10 --exhaustive
  formcheck certify 84 --mutants
  formcheck certify --report report.html --report certificate.json`,
		RunE: func(cmd *cobra.Command, args []string) error { return flags.run(cmd, proofs.Subject{Select: args}) },
	}
	flags.addTo(cmd)
	return cmd
}

func checkCommand() *cobra.Command {
	var flags runFlags
	var givens []string
	cmd := &cobra.Command{
		Use:   "check 'LHS = RHS' | FILE.fc [ID]...",
		Short: "Check one equation, or the claims of a formula file",
		Long: `Check one equation, or the claims of a formula file. In an equation, a name that is not given ranges
over the complex plane. A refuted claim gets its smallest witness, where it does hold, and the edits
that would make it true.`,
		Example: `  formcheck check 'sqrt(x - 1)*sqrt(x + 1) = sqrt(x^2 - 1)'
  formcheck check 'prod(sin(k*pi/n) for k in 1..n-1) = n/2^(n-1)' --given 'n in 1..12'
  formcheck check mine.fc --mutants --report mine.html`,
		Args: needs(1, math.MaxInt, "an equation in quotes, or a file"),
		RunE: func(cmd *cobra.Command, args []string) error {
			s, err := checked(formulaArgument(args[0]), args[1:], givens)
			if err != nil {
				return err
			}
			return flags.run(cmd, s)
		},
	}
	flags.addTo(cmd)
	cmd.Flags().StringArrayVar(&givens, "given", nil, "a `condition` such as 'x real', 'x > 0', 'x in (0, 1)' or 'n in 1..12'; repeatable")
	return cmd
}

// checked tells a file from an equation, which has a relation in it.
func checked(first string, rest, givens []string) (s proofs.Subject, err error) {
	_, missing := os.Stat(first)
	isEquation := strings.ContainsAny(first, "=<>≠≤≥") || missing != nil && strings.ContainsAny(first, " +*^(")
	switch {
	case strings.TrimSpace(first) == "":
		return s, errors.New("the equation is empty")
	case isEquation && !strings.HasSuffix(strings.ToLower(first), ".fc") && len(rest) > 0, slices.Contains(rest, "="):
		return s, errors.New("check takes one equation: put all of it in quotes")
	case isEquation && !strings.HasSuffix(strings.ToLower(first), ".fc"):
		return proofs.Subject{Equation: first, Given: givens}, nil
	case givens != nil:
		return s, fmt.Errorf("--given is for an equation; in %s, write a line that starts with given", first)
	}
	text, err := subject.Read(first)
	return proofs.Subject{File: first, Text: text, Select: rest}, err
}

// runFlags are those of certify and check.
type runFlags struct {
	proofs.Options
	set, reports []string
	all          bool
}

// maxRandomSeed keeps a drawn seed short enough to type.
const maxRandomSeed = 1_000_000

func (f *runFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Uint64Var(&f.Seed, "seed", 0, "the seed of the random points (default: a new one, which is printed)")
	flags.IntVar(&f.Points, "points", 0, "how many points to try at each size")
	flags.IntVar(&f.Digits, "digits", proofs.DefaultDigits, "the digits to which the sides must agree")
	flags.StringArrayVar(&f.set, "set", nil, "pin a variable, as in `n=10`; repeatable")
	flags.BoolVar(&f.Exhaustive, "exhaustive", false, "try every discrete choice")
	flags.BoolVar(&f.Mutants, "mutants", false, "put slips into each formula, and count those that are caught")
	flags.StringArrayVar(&f.reports, "report", nil, "write a report to this `file`: .html, .md, .tex or .json; repeatable")
	flags.BoolVar(&f.all, "all", false, "give every result a line")
}

func (f *runFlags) complete(cmd *cobra.Command) error {
	if !cmd.Flags().Changed("seed") {
		f.Seed = rand.Uint64N(maxRandomSeed)
	}
	for _, setting := range f.set {
		name, value, _ := strings.Cut(setting, "=")
		name, value = strings.TrimSpace(name), strings.TrimSpace(value)
		if name == "" || value == "" {
			return fmt.Errorf("--set takes a name and a value, as in n=10, not %q", setting)
		}
		if f.Set[name] != "" {
			return fmt.Errorf("--set gives %s two values", name)
		}
		if f.Set == nil {
			f.Set = map[string]string{}
		}
		f.Set[name] = value
	}
	if cmd.Flags().Changed("points") {
		if err := limit.Points.Admit(f.Points, 1); err != nil {
			return err
		}
	}
	return limit.Digits.Admit(f.Digits, 1)
}

func (f *runFlags) run(cmd *cobra.Command, s proofs.Subject) error {
	if err := f.complete(cmd); err != nil {
		return err
	}
	if err := checkReports(f.reports); err != nil {
		return err
	}
	update, stop := showProgress("certifying")
	f.Progress = update
	certificate, err := proofs.Run(cmd.Context(), s, f.Options)
	if stop(); err != nil {
		return err
	}
	warn(cmd, certificate.Warnings)
	if err := answer(cmd, certificate, func() string { return console.Summary(certificate, f.all) }); err != nil {
		return err
	}
	if err := writeReports(cmd.Context(), f.reports, certificate); err != nil {
		return err
	}
	return statusOf(certificate)
}

func statusOf(c *proofs.Certificate) (status error) {
	for _, result := range c.Results {
		if result.Verdict == proofs.Refuted || result.Verdict == proofs.Suspect {
			return exitRefuted
		} else if !result.Verdict.Passes() {
			status = exitUndecided
		}
	}
	return status
}
