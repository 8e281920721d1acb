package table

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/formcheck/formcheck/internal/limit"
)

// split finds the header of a text, and returns the cells of the columns under it.
// It reads no number.
func split(text string, columns []Column) (*Table, error) {
	h, err := findHeader(text, columns)
	if err != nil {
		return nil, err
	}
	h.delimiter = h.bodyDelimiter()
	t := &Table{columns: columns}
	t.text.Grow(len(h.body))
	source := &io.LimitedReader{R: strings.NewReader(spaced(h.body, h.delimiter))}
	reader := newReader(source, h.delimiter)
	isNumbered, lastNumber := false, -1
	for {
		// The allowance is renewed for each row. The reader looks ahead by a buffer.
		source.N = limit.TableRow.Max + readAhead
		raw, err := reader.Read()
		switch {
		case source.N == 0:
			return nil, limit.TableRow.Exceeded(Row{}.Place(t.Len()))
		case errors.Is(err, io.EOF):
			return t, nil
		case err != nil:
			return nil, err
		}
		cells := tidy(raw, h.delimiter)
		if h.isFiller(cells) {
			continue
		}
		if int64(t.Len()) == limit.TableRows.Max {
			return nil, limit.TableRows.Exceeded("it")
		}
		line, _ := reader.FieldPos(0)
		row := Row{Line: h.line + line}
		if t.Len() == 0 && h.startsWithRowNumber(cells, columns) {
			isNumbered = true
			t.Notes = append(t.Notes, "the rows have one cell more than the header, so the first is taken as the row's number")
		}
		if isNumbered {
			number := rowNumber(cells[0])
			if number <= lastNumber || len(cells) <= len(h.names) {
				return nil, fmt.Errorf("%s does not go on with the row numbers that those above it seem to start with: name every column in the header", row.Place(t.Len()))
			}
			lastNumber, cells = number, cells[1:]
		}
		picked, err := h.pick(cells, columns)
		if err != nil {
			return nil, fmt.Errorf("%s%w", row.Place(t.Len()), err)
		}
		t.add(row.Line, picked)
	}
}

// readAhead is the size of the buffer of encoding/csv.
const readAhead = 4096

// spaced lets a tab count as a space where spaces are the delimiter.
func spaced(text string, delimiter rune) string {
	if delimiter == ' ' {
		return strings.ReplaceAll(text, "\t", " ")
	}
	return text
}

func newReader(source io.Reader, delimiter rune) *csv.Reader {
	reader := csv.NewReader(source)
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes = delimiter, -1, true
	reader.TrimLeadingSpace, reader.ReuseRecord = delimiter != '\t', true
	return reader
}

// cellsOf returns the cells of one line.
func cellsOf(line string, delimiter rune) []string {
	cells, _ := newReader(strings.NewReader(spaced(line, delimiter)), delimiter).Read() // only a blank line fails
	return tidy(cells, delimiter)
}

// clean removes the padding of a cell, and the marks that make a spreadsheet
// keep it as text.
func clean(cell string) string {
	cell = strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) || r == '\x1a' })
	if inner, ok := strings.CutPrefix(cell, `="`); ok {
		return strings.TrimSuffix(inner, `"`)
	}
	return strings.Trim(cell, "'")
}

// tidy cleans the cells, and joins those that a list without quotes fell into.
func tidy(cells []string, delimiter rune) []string {
	var joined []string
	depth, start := 0, 0
	for k, cell := range cells {
		for _, r := range cell {
			depth = max(0, depth+nesting(r))
		}
		if depth == 0 {
			joined, start = append(joined, clean(strings.Join(cells[start:k+1], string(delimiter)))), k+1
		}
	}
	for _, cell := range cells[start:] {
		joined = append(joined, clean(cell))
	}
	if delimiter == ' ' {
		return slices.DeleteFunc(joined, func(cell string) bool { return cell == "" })
	}
	return joined
}

// isFiller reports whether a row is blank, a comment, a rule, a fence or the header again.
func (h header) isFiller(cells []string) bool {
	hasContent := slices.ContainsFunc(cells, func(cell string) bool { return strings.Trim(cell, "-:=`") != "" })
	return !hasContent || slices.Equal(cells, h.names) || h.isComment(cells)
}

// isComment reports whether a row starts with the # of a comment. A spreadsheet
// starts cells with # too: #NUM! for an error, and #### in too narrow a column.
func (h header) isComment(cells []string) bool {
	first := cells[0]
	switch {
	case !strings.HasPrefix(first, "#"):
		return false
	case len(cells) >= len(h.names) && !slices.Contains(h.positions, 0):
		return false // a label such as #1, in a column that is not read
	case !isNoValue(first):
		return true
	case !isHashes(first):
		return false
	case h.delimiter == ' ':
		return len(cells) < len(h.names) || slices.ContainsFunc(h.positions, func(k int) bool { return isWord(cells[k]) })
	}
	return len(h.names) > 1 && strings.Join(cells[1:], "") == ""
}

func isHashes(text string) bool { return text != "" && strings.Trim(text, "#") == "" }

// isWord reports whether a cell is prose. Names as short as pi may be constants.
func isWord(cell string) bool {
	return len(cell) > len("pi") && !strings.ContainsAny(cell, "0123456789([{/") && !isNoValue(cell)
}

// startsWithRowNumber reports whether the first row has a number in front that
// the header does not name, as pandas and R print it. A decimal comma or a list
// without brackets makes one cell too many as well, so both must be ruled out.
func (h header) startsWithRowNumber(cells []string, columns []Column) bool {
	if len(cells) != len(h.names)+1 || cells[len(cells)-1] == "" || rowNumber(cells[0]) < 0 {
		return false
	}
	if h.delimiter == ',' && !strings.Contains(strings.Join(cells, ""), ".") {
		return false
	}
	for c, column := range columns {
		cell := cells[1+h.positions[c]]
		mayBeCut := strings.ContainsRune(",; ", h.delimiter) && cell != "" && !strings.ContainsAny(cell, "[{( ")
		if column.List && mayBeCut {
			return false
		}
	}
	return true
}

// rowNumber reads a label such as 3, 3: or [3,]. It returns -1 for any other cell.
func rowNumber(cell string) int {
	n, err := strconv.Atoi(strings.Trim(cell, "[,]:"))
	if err != nil {
		return -1
	}
	return n
}

// pick returns the cells of the columns. Its error goes on from the row's name.
func (h header) pick(cells []string, columns []Column) ([]string, error) {
	for len(cells) > len(h.names) && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	switch {
	case len(cells) > len(h.names):
		return nil, fmt.Errorf(" has %d cells, but the header has %d: put brackets around a list, and quotes around a number with a decimal comma", len(cells), len(h.names))
	case len(cells) < len(h.names) && h.delimiter == ' ':
		return nil, fmt.Errorf(" has %d cells, but the header has %d: write an empty list as []", len(cells), len(h.names))
	case slices.ContainsFunc(cells, h.swallowsRow):
		return nil, errors.New(" opens a quote that runs on over the next rows")
	}
	picked := make([]string, len(columns))
	for c, position := range h.positions {
		if position >= len(cells) {
			return nil, fmt.Errorf(", column %s: the row ends before this column", columns[c].Name)
		}
		picked[c] = cells[position]
	}
	return picked, nil
}

// swallowsRow reports whether a cell holds a line that looks like a whole row.
func (h header) swallowsRow(cell string) bool {
	_, rest, found := strings.Cut(cell, "\n")
	return found && strings.Count(rest, string(h.delimiter)) >= len(h.names)-1
}
