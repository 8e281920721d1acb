package proofs

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/subject"
)

// command returns the shell command that checks one statement of the run's
// subject with these settings, and with the variables of point pinned too.
func (r *run) command(statement *syntax.Statement, settings Settings, point []Assignment) string {
	var words []string
	switch s := r.Subject; s.kind() {
	case subject.OurPaper:
		words = []string{"certify", statement.ID}
	case subject.OneFile:
		words = []string{"check", s.File, statement.ID}
	case subject.Folder:
		words = []string{"check", s.Folder, statement.ID}
	default:
		words = []string{"check", s.Equation}
		if s.Against != "" {
			words = append(words, "--against", s.Against)
		}
		if s.From != "" {
			words = append(words, "--from", s.From)
		}
		for _, given := range s.Given {
			words = append(words, "--given", given)
		}
	}
	words = append(words, "--seed", fmt.Sprint(r.Seed))
	if settings.Digits != DefaultDigits {
		words = append(words, "--digits", fmt.Sprint(settings.Digits))
	}
	if settings.Points != 0 {
		words = append(words, "--points", fmt.Sprint(settings.Points))
	}
	for _, name := range slices.Sorted(maps.Keys(settings.Set)) {
		if slices.Contains(r.variables(statement), name) {
			words = append(words, "--set", name+"="+settings.Set[name])
		}
	}
	for _, assignment := range point {
		words = append(words, "--set", assignment.Name+"="+strings.ReplaceAll(assignment.Value, ", ", ","))
	}
	if settings.Exhaustive {
		words = append(words, "--exhaustive")
	}
	if settings.Mutants {
		words = append(words, "--mutants")
	}
	for k, word := range words {
		words[k] = shellQuote(word)
	}
	return "formcheck " + strings.Join(words, " ")
}

func shellQuote(word string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_=/.,+"
	if word != "" && strings.Trim(word, plain) == "" {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
