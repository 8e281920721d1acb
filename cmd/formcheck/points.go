package main

import (
	"github.com/spf13/cobra"

	"github.com/formcheck/formcheck/internal/diagnose"
	"github.com/formcheck/formcheck/internal/table"
)

func pointsCommand() *cobra.Command {
	var choice functionFlags
	var count int
	cmd := &cobra.Command{
		Use:   "points (FUNCTION | --formula 'FORMULA')",
		Short: "Write a CSV of points at which to test your own program",
		Long: `Write a CSV of points at which to test your own program, the small ones first. A double holds each
number exactly. The elements of a list are separated by spaces. Add a column named value, and give
the table to compare.`,
		Example: `  formcheck points chain > points.csv
  formcheck points --formula '\sqrt{1 - 2g\cos q + g^2}' --given 'g > 0'
  formcheck points f --file mine.fc`,
		Args: func(cmd *cobra.Command, args []string) error {
			if hasFormula(cmd) {
				return needs(0, 0, "no function beside --formula")(cmd, args)
			}
			return needs(1, 1, "one function, or --formula")(cmd, args)
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			f, _, err := choice.function(cmd, args)
			if err != nil {
				return err
			}
			rows, err := f.Points(cmd.Context(), count)
			if err != nil {
				return err
			}
			return answerTable(cmd, table.Cells(f.Columns, rows, nil))
		},
	}
	addPointsFlag(cmd, &count)
	choice.addTo(cmd)
	return cmd
}

func addPointsFlag(cmd *cobra.Command, count *int) {
	cmd.Flags().IntVar(count, "points", diagnose.DefaultPoints, "how many points to choose")
}
