package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/limit"
)

// header says where the columns are.
type header struct {
	line      int
	delimiter rune
	names     []string
	positions []int  // of each column that was asked for among the names, or -1
	body      string // the text under it
}

// delimiters are tried in this order.
const delimiters = ",;\t| "

// titleLines is how many lines that are not blank may stand above the header.
const titleLines = 100

// findHeader returns the first line that names all the columns. If there is none,
// its error says what the closest line lacks.
func findHeader(text string, columns []Column) (header, error) {
	best, mostFound := header{}, -1
	for line, titles := 1, 0; text != "" && titles < titleLines; line++ {
		var current string
		current, text, _ = strings.Cut(text, "\n")
		if int64(len(current)) > limit.TableRow.Max {
			return best, limit.TableRow.Exceeded(fmt.Sprint("line ", line))
		}
		if clean(current) == "" {
			continue
		}
		titles++
		for _, delimiter := range delimiters {
			h := header{line, delimiter, cellsOf(strings.TrimLeft(current, "#%"), delimiter), nil, text}
			found, err := h.locate(columns)
			if found == len(columns) && delimiter == ' ' && len(h.names) > 2*len(columns) {
				continue // a sentence that mentions the columns
			}
			if found == len(columns) {
				return h, err
			}
			if found > mostFound {
				best, mostFound = h, found
			}
		}
	}
	var all, missing []string
	for c, column := range columns {
		all = append(all, column.Name)
		if mostFound > 0 && best.positions[c] < 0 {
			missing = append(missing, column.Name)
		}
	}
	if missing == nil {
		return best, fmt.Errorf("there is no header: a line must name the columns %s", strings.Join(all, ", "))
	}
	return best, fmt.Errorf("line %d: the header has no column %s; it needs %s", best.line, strings.Join(missing, " and no column "), strings.Join(all, ", "))
}

// locate finds the columns among the names, and returns how many there are. The
// letter case counts only where it tells two names apart.
func (h *header) locate(columns []Column) (found int, err error) {
	for _, column := range columns {
		matches := func(name string) bool { return name == column.Name }
		if !slices.ContainsFunc(h.names, matches) {
			matches = func(name string) bool {
				return strings.EqualFold(name, column.Name) && !slices.ContainsFunc(columns, func(c Column) bool { return c.Name == name })
			}
		}
		position := slices.IndexFunc(h.names, matches)
		h.positions = append(h.positions, position)
		if position < 0 {
			continue
		}
		found++
		if other := slices.IndexFunc(h.names[position+1:], matches); other >= 0 {
			err = fmt.Errorf("line %d: the columns %d and %d are both named %s", h.line, position+1, position+other+2, column.Name)
		}
	}
	return found, err
}

// bodyDelimiter returns the delimiter of the rows. It need not be that of the
// header, which NumPy's savetxt copies from the user as free text.
func (h header) bodyDelimiter() rune {
	for line := range strings.Lines(h.body) {
		line = strings.TrimSpace(line)
		if int64(len(line)) > limit.TableRow.Max {
			break
		}
		cells := cellsOf(line, h.delimiter)
		if h.isFiller(cells) {
			continue
		}
		for _, other := range delimiters {
			isUnsplit := len(cells) == 1 || h.delimiter == ' ' && strings.HasSuffix(cells[0], string(other))
			if isUnsplit && len(h.names) > 1 && len(cellsOf(line, other)) == len(h.names) {
				return other
			}
		}
		break
	}
	return h.delimiter
}
