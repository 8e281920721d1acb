package main

import (
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/formcheck/formcheck/internal/diagnose"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/table"
	"github.com/formcheck/formcheck/proofs"
)

// evalTable prints a table of arguments with the function's values beside them.
func evalTable(cmd *cobra.Command, file, name, path string, digits int) error {
	f, err := functionOf(file, name)
	if err != nil {
		return err
	}
	source, rows, err := readTable(cmd, path, f.Columns)
	if err != nil {
		return err
	}
	cells, size, isEstimated := table.Cells(f.WithValue(), nil, nil), int64(0), false
	update, stop := showProgress("rows")
	err = f.Evaluate(cmd.Context(), rows, digits, update, func(_ int, row table.Row, value diagnose.Value) error {
		isEstimated = isEstimated || value.Estimated
		texts := append(row.Texts(), table.Rounded(value.Number, digits))
		cells = append(cells, texts)
		for _, text := range texts {
			size += int64(len(text) + len(","))
		}
		if size > limit.Table.Max {
			return limit.Table.Exceeded("the table with its values")
		}
		return nil
	})
	stop()
	if err != nil {
		return fmt.Errorf("%s: %w", source, err)
	}
	if isEstimated {
		warn(cmd, []string{"these values are estimates, whose errors are not proven"})
	}
	return answerTable(cmd, cells)
}

// readTable reads a file, or standard input for "-". The name is for messages.
func readTable(cmd *cobra.Command, path string, columns []table.Column) (name string, rows *table.Table, err error) {
	name, input := "standard input", cmd.InOrStdin()
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return path, nil, err
		}
		defer file.Close()
		name, input = path, file
	}
	data, err := io.ReadAll(io.LimitReader(input, limit.Table.Max+1))
	if err != nil {
		return name, nil, err
	}
	if int64(len(data)) > limit.Table.Max {
		return name, nil, limit.Table.Exceeded(name)
	}
	rows, err = table.Read(name, data, columns)
	if err != nil {
		return name, nil, err
	}
	for _, note := range rows.Notes {
		fmt.Fprintf(cmd.ErrOrStderr(), "formcheck: note: %s: %s\n", name, note)
	}
	return name, rows, nil
}

// answerTable prints a header and its rows.
func answerTable(cmd *cobra.Command, cells [][]string) error {
	object := struct {
		Format  int        `json:"format"`
		Columns []string   `json:"columns"`
		Rows    [][]string `json:"rows"`
	}{proofs.Format, cells[0], cells[1:]}
	return answer(cmd, object, func() string { return table.CSV(cells) })
}
