package table

import (
	"fmt"
	"strings"
	"unicode"
)

// items takes a list apart.
func (p *cellParser) items(column Column, text string) ([]string, error) {
	inner := unbracketed(text)
	separators := ",;"
	if p.comma && !column.Whole && strings.Contains(strings.ReplaceAll(inner, ", ", " "), ",") {
		if !strings.ContainsAny(inner, " ;") && strings.Count(inner, ",") == 1 {
			return nil, fmt.Errorf("%s may be one number or two: write it with a decimal point, or with a space after the comma", quote(text))
		}
		if strings.ContainsAny(inner, " ;") {
			inner, separators = strings.ReplaceAll(inner, ", ", ";"), ";"
		}
	}
	items := splitOutside(inner, func(r rune) bool { return strings.ContainsRune(separators, r) })
	var all []string
	for k, item := range items {
		// Spaces separate too, but not those of 1 + 2j.
		for _, joint := range [...]string{" + ", " - ", " I"} {
			item = strings.ReplaceAll(item, joint, strings.TrimSpace(joint))
		}
		if strings.TrimSpace(item) == "" && k < len(items)-1 {
			return nil, fmt.Errorf("%s has an empty element", quote(text))
		}
		for _, word := range splitOutside(item, unicode.IsSpace) {
			if word != "" {
				all = append(all, word)
			}
		}
	}
	return all, nil
}

// unbracketed removes the brackets around a whole list.
func unbracketed(text string) string {
	text = strings.TrimPrefix(strings.TrimPrefix(text, "Int64"), "Any") // Julia's empty lists
	if len(text) < 2 || !strings.Contains("[] {} ()", text[:1]+text[len(text)-1:]) {
		return text
	}
	depth := 0
	for _, r := range text[:len(text)-1] {
		depth += nesting(r)
		if depth == 0 {
			return text
		}
	}
	return strings.TrimSpace(text[1 : len(text)-1])
}

// nesting returns by how much a character changes the depth of brackets.
func nesting(r rune) int {
	switch r {
	case '(', '[', '{':
		return 1
	case ')', ']', '}':
		return -1
	}
	return 0
}

// splitOutside splits text at the separators that no bracket encloses.
func splitOutside(text string, isSeparator func(rune) bool) []string {
	var parts []string
	depth, start := 0, 0
	for k, r := range text {
		depth += nesting(r)
		if depth == 0 && isSeparator(r) {
			parts, start = append(parts, text[start:k]), k+len(string(r))
		}
	}
	return append(parts, text[start:])
}
