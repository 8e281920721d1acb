package main

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/spf13/cobra"

	"github.com/formcheck/formcheck/internal/console"
	"github.com/formcheck/formcheck/internal/limit"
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
	flags.StringArrayVar(&f.reports, "report", nil, "write a report to this `file`: .html, .md, .tex, .json or, for documents, .sarif; repeatable")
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
	stop()
	if err != nil {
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
