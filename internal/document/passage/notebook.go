package passage

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// cell is one cell of a notebook, with the places of the JSON strings that hold its text.
type cell struct {
	kind    string
	strings [][2]int
}

func (r *reader) notebook(file *Source) {
	cells, _, err := cellsOf(file.Text)
	if err != nil {
		r.err = fmt.Errorf("%s is no notebook: %w", file.Name, err)
		return
	}
	for k, c := range cells {
		source := c.source(file, k+1)
		if c.kind == "markdown" || strings.HasPrefix(source.Text, "%%latex") || strings.HasPrefix(source.Text, "%%markdown") {
			r.markdown(source)
		}
	}
}

// cellsOf walks the JSON. It also returns the places of the strings in outputs and attachments.
func cellsOf(text string) (cells []cell, outputs [][2]int, err error) {
	decoder := json.NewDecoder(strings.NewReader(text))
	type level struct {
		isObject, wantsKey bool
		key                string
	}
	var path []level
	inCells := -1 // the depth of a cell's own keys
	for found := false; ; {
		before := int(decoder.InputOffset())
		token, err := decoder.Token()
		switch {
		case err == io.EOF && found && len(path) == 0:
			return cells, outputs, nil
		case err == io.EOF && len(path) == 0:
			return nil, nil, errors.New(`it has no "cells"`)
		case err != nil:
			return nil, nil, fmt.Errorf("its JSON is damaged at line %d", 1+strings.Count(text[:before], "\n"))
		}
		depth := len(path) - 1
		word, isString := token.(string)
		switch {
		case token == json.Delim('}'), token == json.Delim(']'):
			path = path[:depth]
			if depth < inCells {
				inCells = -1
			}
			continue
		case depth >= 0 && path[depth].wantsKey:
			path[depth].key, path[depth].wantsKey = word, false
			continue
		case depth >= 0:
			path[depth].wantsKey = path[depth].isObject
		}
		switch {
		case token == json.Delim('['):
			if inCells < 0 && depth >= 0 && path[depth].key == "cells" {
				inCells, found = depth+2, true
			}
			path = append(path, level{})
		case token == json.Delim('{'):
			path = append(path, level{isObject: true, wantsKey: true})
			if depth+1 == inCells {
				cells = append(cells, cell{})
			}
		case isString && inCells >= 0 && depth >= inCells && len(cells) > 0:
			place := [2]int{before + strings.IndexByte(text[before:], '"') + 1, int(decoder.InputOffset()) - 1}
			switch c := &cells[len(cells)-1]; path[inCells].key {
			case "cell_type":
				c.kind = word
			case "source":
				c.strings = append(c.strings, place)
			case "outputs", "attachments":
				outputs = append(outputs, place)
			}
		}
	}
}

// source undoes the escapes of JSON, and keeps the place of each byte in the file.
func (c cell) source(file *Source, number int) *Source {
	s := &Source{Name: file.Name, Cell: number, file: file}
	var text []byte
	end := 0
	for _, place := range c.strings {
		for at := place[0]; at < place[1]; {
			written, meant := file.Text[at:at+1], file.Text[at:at+1]
			if written == `\` {
				written, meant = unescaped(file.Text[at:])
			}
			for k := range len(meant) {
				if meant != "\r" {
					text, s.offsets = append(text, meant[k]), append(s.offsets, at)
				}
			}
			at += len(written)
		}
		end = place[1]
	}
	s.Text, s.offsets = string(text), append(s.offsets, end)
	return s
}

// unescaped reads the escape at the start of valid JSON text.
func unescaped(text string) (written, meant string) {
	written = text[:2]
	if written == `\u` {
		written = text[:len(`\u0000`)]
	}
	if json.Unmarshal([]byte(`"`+written+`"`), &meant) != nil {
		meant = string(utf8.RuneError)
	}
	return written, meant
}

// withoutOutputs empties the strings of a notebook's outputs, which are most of its
// size and have no place in a certificate. Lines stay, and so do the columns of the cells.
func withoutOutputs(notebook string) string {
	_, outputs, _ := cellsOf(notebook)
	var text strings.Builder
	at := 0
	for _, place := range outputs {
		if after := notebook[place[1]:]; strings.HasPrefix(after, "\"\n") || strings.HasPrefix(after, "\",\n") {
			text.WriteString(notebook[at:place[0]])
			at = place[1]
		}
	}
	return text.String() + notebook[at:]
}
