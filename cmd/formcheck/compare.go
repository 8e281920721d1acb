package main

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/formcheck/formcheck/internal/diagnose"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/program"
	"github.com/formcheck/formcheck/internal/table"
	"github.com/formcheck/formcheck/proofs"
)

// defaultPatience allows for the start of a Julia or a Mathematica kernel.
const defaultPatience = 30 * time.Second

func compareCommand() *cobra.Command {
	var choice functionFlags
	var digits, count int
	var patience time.Duration
	cmd := &cobra.Command{
		Use:   "compare (FUNCTION | --formula 'FORMULA') (TABLE.csv | -- COMMAND...)",
		Short: "Compare your numbers with a function, and find your slip",
		Long: `Compare your numbers with a function or a formula, and find the slip that explains a difference.

A table has a column for each argument and one named value; - reads it from standard input.
A command is run without a shell. It reads what formcheck points writes, header included, and prints
one value a line.`,
		Example: `  formcheck compare chain table.csv
  formcheck compare chain -- python3 mine.py
  formcheck compare --formula '\sqrt{1 - 2g\cos q + g^2}' --given 'g > 0' -- python3 energy.py
  formcheck compare f --file mine.fc table.csv --digits 40`,
		Args: compareArgs,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := limit.Digits.Admit(digits, 1); err != nil && cmd.Flags().Changed("digits") {
				return err
			}
			f, readAs, err := choice.function(cmd, args)
			if err != nil {
				return err
			}
			if !hasFormula(cmd) {
				args = args[1:]
			}
			var source string
			var rows table.Rows
			if cmd.ArgsLenAtDash() < 0 {
				source, rows, err = readTable(cmd, args[0], f.WithValue())
			} else {
				source = strings.Join(args, " ")
				rows, err = tabulate(cmd, f, program.Program{Args: args, Patience: patience}, count)
			}
			if err != nil {
				return err
			}
			update, stop := showProgress("rows")
			report, err := f.Compare(cmd.Context(), rows, diagnose.Options{Digits: digits, Progress: update})
			stop()
			if err != nil {
				return fmt.Errorf("%s: %w", source, err)
			}
			return answerComparison(cmd, report, readAs)
		},
	}
	cmd.Flags().IntVar(&digits, "digits", 0, "how many digits must be right (default: those typed, less the noise of a double)")
	cmd.Flags().DurationVar(&patience, "timeout", defaultPatience, "how long the command may go without printing a line")
	addPointsFlag(cmd, &count)
	choice.addTo(cmd)
	return cmd
}

func compareArgs(cmd *cobra.Command, args []string) error {
	names, what := 1, "a function, and then a table or -- and a command"
	if hasFormula(cmd) {
		names, what = 0, "beside --formula a table, or -- and a command"
	}
	switch dash := cmd.ArgsLenAtDash(); {
	case dash == names && len(args) > names:
		return nil
	case dash >= 0:
		return errors.New("compare takes one function before --, or else --formula, and a command after it; see formcheck compare --help")
	case cmd.Flags().Changed("points") || cmd.Flags().Changed("timeout"):
		return errors.New("--points and --timeout are for a command after --, not for a table")
	}
	return needs(names+1, names+1, what)(cmd, args)
}

// tabulate returns the function's points with the values that a program gives.
func tabulate(cmd *cobra.Command, f *diagnose.Function, p program.Program, count int) (table.List, error) {
	if p.Patience <= 0 {
		return nil, fmt.Errorf("--timeout is %v, but must be positive", p.Patience)
	}
	rows, err := f.Points(cmd.Context(), count)
	if err != nil {
		return nil, err
	}
	output, err := p.Run(cmd.Context(), table.CSV(table.Cells(f.Columns, rows, nil)))
	if err != nil {
		return nil, err
	}
	values, err := table.ReadValues("the output of "+p.String(), output.Printed, f.Value(), f.Columns, rows)
	if err == nil && len(values) != len(rows) {
		err = fmt.Errorf("%s must print one value a line for the %d points under the header, but printed %d", p, len(rows), len(values))
	}
	if err != nil {
		return nil, output.Explain(err)
	}
	for k, value := range values {
		rows[k].Cells = append(rows[k].Cells, value.Cells[0])
	}
	return rows, nil
}

func answerComparison(cmd *cobra.Command, report *diagnose.Report, readAs string) error {
	type diagnosis struct {
		Text string `json:"text"`
	}
	object := struct {
		Format    int    `json:"format"`
		Verdict   string `json:"verdict"`
		Rows      int    `json:"rows"`
		Differing int    `json:"differing"`
		Digits    int    `json:"digits"`
		ReadAs    string `json:"read_as,omitempty"`
		Estimated bool   `json:"estimated,omitempty"`
		// Sample, for a long table, counts the rows that the diagnoses rest on.
		Sample int `json:"sample,omitempty"`
		// Explained tells a cause from a mere statement of where the rows differ,
		// which is the last diagnosis if there is one.
		Explained bool        `json:"explained"`
		Diagnoses []diagnosis `json:"diagnoses"`
	}{
		Format: proofs.Format, Verdict: "agrees", Rows: report.Rows, Differing: report.Differing, Digits: report.Digits,
		ReadAs: readAs, Estimated: report.Estimated, Explained: len(report.Diagnoses) > 0, Diagnoses: []diagnosis{},
	}
	if report.Searched < report.Rows {
		object.Sample = report.Searched
	}
	for _, d := range report.Diagnoses {
		object.Diagnoses = append(object.Diagnoses, diagnosis{d.String()})
	}
	if report.Where != "" {
		object.Diagnoses = append(object.Diagnoses, diagnosis{"where it differs: " + report.Where})
	}
	var status error
	if report.Differing > 0 {
		object.Verdict, status = "differs", exitRefuted
	}
	if err := answer(cmd, object, report.String); err != nil {
		return err
	}
	return status
}
