package table

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/textfile"
)

// ReadValues returns the numbers that a program printed for points that have
// these columns: one on each line, or a table with the column of values. The
// caller checks their count.
func ReadValues(name string, data []byte, value Column, columns []Column, points []Row) ([]Row, error) {
	text, err := textfile.Decode(name, data)
	if err != nil {
		return nil, err
	}
	values := []Column{value}
	lines, numbers := &Table{columns: values}, &Table{columns: values}
	for k, line := range strings.Split(text, "\n") {
		line = clean(line)
		if line == "" {
			continue
		}
		lines.add(k+1, []string{line})
		// Among other text, 1,5 may be two cells and #### a rule, so neither counts.
		if _, err := parseNumber(line); err == nil && !isHashes(line) {
			numbers.add(k+1, []string{line})
		}
	}
	if numbers.Len() == len(points) && len(points) > 0 {
		return numbers.list(name) // the rest is a banner, or a report of progress
	}
	if _, err := findHeader(text, slices.Concat(columns, values)); err == nil {
		return readEcho(name, text, value, columns, points)
	}
	if _, err := findHeader(text, values); err == nil {
		return readEcho(name, text, value, nil, points)
	}
	rows, err := lines.list(name)
	if err != nil {
		return nil, fmt.Errorf("%w\neach of the %d points needs a line with its value and nothing else; there are %d such lines", err, len(points), numbers.Len())
	}
	return rows, nil
}

// list reads all the rows of a short table at once.
func (t *Table) list(name string) (rows []Row, err error) {
	if err := t.check(); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	for k := range t.Len() {
		rows = append(rows, t.At(k))
	}
	return rows, nil
}

// readEcho returns the values of a table that repeats the arguments, unless these
// show that its rows are not the points. Lists are not compared, since a program
// may print them in its own way.
func readEcho(name, text string, value Column, columns []Column, points []Row) ([]Row, error) {
	echo, err := split(text, slices.Concat([]Column{value}, columns))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	values := &Table{columns: []Column{value}}
	for k, line := range echo.lines {
		values.add(int(line), []string{echo.cell(k, 0)})
	}
	rows, err := values.list(name)
	if err != nil || len(rows) != len(points) {
		return rows, err
	}
	for k := range rows {
		for c, column := range columns {
			printed, err := parseNumber(echo.cell(k, 1+c))
			if given := points[k].Cells[c]; err == nil && !column.List && !isRoundingOf(printed, given[0]) {
				return nil, fmt.Errorf("%s: %s has %s = %s, but that point has %s = %s: print the rows in the order of the points, or save the table and compare the file",
					name, rows[k].Place(k), column.Name, echo.cell(k, 1+c), column.Name, Format(given))
			}
		}
	}
	return rows, nil
}

// isRoundingOf reports whether exact may have been printed as n.
func isRoundingOf(n, exact Number) bool {
	z := exact.Value.Complex128()
	slack := 1e-6 * cmplx.Abs(z) // single precision
	if n.Notation == Fixed || n.Notation == Scientific {
		slack += 2 * math.Pow10(n.Last)
	}
	return cmplx.Abs(n.Value.Complex128()-z) <= slack
}
