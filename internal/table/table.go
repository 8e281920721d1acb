// Package table reads tables of numbers as people and their programs save them,
// and writes plain ones. What can be read in two ways is refused, with the row
// and the column.
//
// [Read] goes in this order:
//
//  1. It finds the header, and with it the delimiter (header.go).
//  2. It splits the rows, and keeps the text of the cells asked for (split.go).
//  3. It learns the decimal mark from all cells, and then checks that each is a
//     number or a list of them (cell.go, list.go, number.go).
//  4. It notes how many digits the results have (precision.go).
//
// An exact number takes ten times the memory of its text. So a [Table] holds the
// text, and makes the numbers of a row each time that it is asked for.
package table

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/formcheck/formcheck/internal/textfile"
)

// Column is a column that a table must have.
type Column struct {
	Name  string
	List  bool // each cell is a list
	Whole bool // of integers
	// Result marks computed numbers, which may be rounded, or not finite.
	Result bool
	// ReadConstant, unless nil, is offered the cells that are formulas, such as pi/3.
	ReadConstant func(text string) (n Number, ok bool)
}

// Row has the numbers of each column that was asked for, in that order.
type Row struct {
	Line  int // in the file, or 0
	Cells [][]Number
}

// Place names the kth row, counted from 0, in a message.
func (r Row) Place(k int) string {
	if r.Line == 0 {
		return fmt.Sprintf("row %d", k+1)
	}
	return fmt.Sprintf("row %d (line %d)", k+1, r.Line)
}

// Size counts the numbers of a row, as a measure of its memory. An empty list is one.
func (r Row) Size() (count int) {
	for _, cell := range r.Cells {
		count += max(1, len(cell))
	}
	return count
}

// Rows is a [Table] or a [List]. It serves one goroutine.
type Rows interface {
	Len() int
	At(k int) Row
	// Digits returns the most significant digits that a result is written with.
	Digits() int
}

// List is rows that are held as numbers. The result is the last cell of each.
type List []Row

func (l List) Len() int     { return len(l) }
func (l List) At(k int) Row { return l[k] }

func (l List) Digits() (most int) {
	for _, row := range l {
		most = max(most, row.Cells[len(row.Cells)-1][0].Digits)
	}
	return most
}

// Table is rows that are held as text.
type Table struct {
	// Notes say what was assumed in reading it, and should be shown to the user.
	Notes []string

	columns []Column
	text    strings.Builder // all cells, row by row
	ends    []int32         // of each cell in text
	lines   []int32         // of each row in the file
	parser  cellParser
	results precision
}

// Read returns the rows under the first line that names all the columns. Other
// columns are ignored. The name stands for the data in errors.
func Read(name string, data []byte, columns []Column) (*Table, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return nil, fmt.Errorf("%s is a workbook or an archive: save the table as CSV", name)
	}
	text, err := textfile.Decode(name, data)
	if err != nil {
		return nil, err
	}
	t, err := split(text, columns)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if t.Len() == 0 {
		return nil, fmt.Errorf("%s has no rows under its header", name)
	}
	if err := t.check(); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return t, nil
}

func (t *Table) Len() int    { return len(t.lines) }
func (t *Table) Digits() int { return t.results.digits }

func (t *Table) At(k int) Row {
	row, _ := t.parse(k) // check has read every row
	for c, column := range t.columns {
		if column.Result {
			t.results.restoreZeros(&row.Cells[c][0])
		}
	}
	return row
}

func (t *Table) add(line int, cells []string) {
	t.lines = append(t.lines, int32(line))
	for c, cell := range cells {
		t.text.WriteString(cell)
		t.ends = append(t.ends, int32(t.text.Len()))
		if !t.columns[c].List {
			t.parser.noteMark(cell)
		}
	}
}

// cell returns the text of the cth cell of the kth row.
func (t *Table) cell(k, c int) string {
	index, start := k*len(t.columns)+c, int32(0)
	if index > 0 {
		start = t.ends[index-1]
	}
	return t.text.String()[start:t.ends[index]]
}

// check reads every row once, so that a bad cell is found before any work is done.
func (t *Table) check() error {
	t.parser.cache = map[string]Number{}
	for k := range t.Len() {
		row, err := t.parse(k)
		if err != nil {
			return err
		}
		for c, column := range t.columns {
			if column.Result {
				t.results.include(row.Cells[c][0])
			}
		}
	}
	return nil
}

func (t *Table) parse(k int) (Row, error) {
	row := Row{int(t.lines[k]), make([][]Number, len(t.columns))}
	for c, column := range t.columns {
		numbers, err := t.parser.cell(column, t.cell(k, c))
		if err != nil {
			return row, fmt.Errorf("%s, column %s: %w", row.Place(k), column.Name, err)
		}
		row.Cells[c] = numbers
	}
	return row, nil
}
