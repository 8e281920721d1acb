package main

import (
	"github.com/spf13/cobra"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/notation"
	"github.com/formcheck/formcheck/internal/subject"
	"github.com/formcheck/formcheck/internal/trial"
	"github.com/formcheck/formcheck/proofs"
)

func evalCommand() *cobra.Command {
	var digits int
	var file, tablePath, from string
	cmd := &cobra.Command{
		Use:   "eval 'EXPRESSION'",
		Short: "Evaluate an expression, with every printed digit right",
		Example: `  formcheck eval 'exp(pi*sqrt(163))'
  formcheck eval '\int_0^\infty \frac{\sin x}{x}\,dx'
  formcheck eval 'chain(1024, 101/100, [1,-3], [2])' --digits 100
  formcheck eval 'lattice(8, 1/2, 1/3, [], [0])' --json
  formcheck eval chain --table arguments.csv > values.csv`,
		Args: needs(1, 1, "one expression, in quotes"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := limit.Digits.Admit(digits, 1); err != nil {
				return err
			}
			if cmd.Flags().Changed("table") {
				return evalTable(cmd, file, args[0], tablePath, digits)
			}
			value, err := valueIn(file, formulaArgument(args[0]), from)
			if err != nil {
				return err
			}
			showReadings(cmd, value.Readings)
			result, err := trial.Evaluate(cmd.Context(), value.Library, value.Expr, digits)
			if err != nil {
				return value.Locate(err)
			}
			object := struct {
				Format int    `json:"format"`
				ReadAs string `json:"read_as,omitempty"`
				Re     string `json:"re,omitempty"`
				Im     string `json:"im,omitempty"`
				Radius string `json:"radius,omitempty"`
				Text   string `json:"text"` // alone for a list, a matrix or a condition

				Estimated bool `json:"estimated,omitempty"` // the radius is no bound
			}{Format: proofs.Format, ReadAs: value.Readings[0].Shown(), Text: result.Text, Estimated: result.Estimated}
			if result.Number != nil {
				object.Re, object.Im, object.Radius = result.Number.Decimal(digits)
			}
			return answer(cmd, object, func() string {
				if result.Estimated {
					return result.Text + "\n(estimated: the error is not bounded)\n"
				}
				return result.Text + "\n"
			})
		},
	}
	cmd.Flags().IntVar(&digits, "digits", proofs.DefaultDigits, "how many significant digits to print")
	cmd.Flags().StringVar(&tablePath, "table", "", "evaluate the function named at each row of this CSV `file` (- for standard input)")
	cmd.Flags().StringVar(&from, "from", "", "the `notation`: latex, mathematica, python, julia, matlab, fortran or c (default: detected)")
	addFileFlag(cmd, &file)
	return cmd
}

func valueIn(file, text, from string) (value *subject.Value, err error) {
	var library *formula.Library
	if file != "" {
		_, library, err = libraryOf(file)
		if err != nil {
			return nil, err
		}
	}
	return subject.Standalone(library, &syntax.Source{Name: "expression", Text: text}, from)
}

// showReadings says how a text in another notation is read. That goes to standard
// error, so that the output is the value alone.
func showReadings(cmd *cobra.Command, readings []*notation.Reading) {
	if shown := readings[0].Shown(); shown != "" && !wantsJSON(cmd) {
		cmd.PrintErrln("read as", shown)
	}
	for _, other := range readings[1:] {
		if !other.Rare {
			warn(cmd, []string{"the expression is ambiguous: it may also mean " + other.Text})
		}
	}
}
