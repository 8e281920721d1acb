package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/formcheck/formcheck/internal/subject"
	"github.com/formcheck/formcheck/proofs"
)

// checkFlags are those that say how to read what is checked.
type checkFlags struct {
	givens, preambles []string
	from, against     string
}

func checkCommand() *cobra.Command {
	var run runFlags
	var reading checkFlags
	cmd := &cobra.Command{
		Use:   "check 'LHS = RHS' | FILE.fc [ID]... | FOLDER [ID]... | DOCUMENT...",
		Short: "Check an equation, formula files, or LaTeX, Markdown and notebook documents",
		Long: `Check one equation, the claims of a formula file or of a folder of them, or the steps of .tex, .md
and .ipynb documents. In an equation, a name that is not given ranges over the complex plane. A refuted
claim gets its smallest witness, where it does hold, and the edits that would make it true.`,
		Example: `  formcheck check 'sqrt(x - 1)*sqrt(x + 1) = sqrt(x^2 - 1)'
  formcheck check 'prod(sin(k*pi/n) for k in 1..n-1) = n/2^(n-1)' --given 'n in 1..12'
  formcheck check '\int_0^\infty e^{-ax^2} dx = \frac12 \sqrt{\pi/a}' --given 'a > 0'
  formcheck check '\sqrt{1 - 2g\cos q + g^2}' --against 'np.sqrt(1 - 2*g*np.cos(q) + g**2)'
  formcheck check paper.tex notes.md --report steps.html
  formcheck check mine.fc --mutants --report mine.html`,
		Args: needs(1, math.MaxInt, "an equation in quotes, a file or a folder"),
		RunE: func(cmd *cobra.Command, args []string) error {
			args[0] = formulaArgument(args[0])
			if isDocument(args[0]) {
				return checkDocuments(cmd, &run, reading, args)
			}
			s, err := reading.subject(args[0], args[1:])
			if err != nil {
				return err
			}
			return run.run(cmd, s)
		},
	}
	run.addTo(cmd)
	flags := cmd.Flags()
	flags.StringArrayVar(&reading.givens, "given", nil, "a `condition` such as 'x real', 'x > 0', 'x in (0, 1)' or 'n in 1..12'; repeatable")
	flags.StringVar(&reading.from, "from", "", "the `notation`: latex, mathematica, python, julia, matlab, fortran or c (default: detected)")
	flags.StringVar(&reading.against, "against", "", "a second `formula`, in its own notation, that the first is to equal")
	flags.StringArrayVar(&reading.preambles, "preamble", nil, "a `file` of macros to read before each document; repeatable")
	return cmd
}

// subject returns the equation, or reads the file or the folder, that first is.
func (f checkFlags) subject(first string, rest []string) (s proofs.Subject, err error) {
	isFormula := f.against != "" || isEquation(first)
	switch {
	case strings.TrimSpace(first) == "":
		return s, errors.New("the equation is empty")
	case f.preambles != nil:
		return s, errors.New("--preamble is for a .tex, .md or .ipynb document")
	case isFormula && len(rest) > 0, slices.Contains(rest, "="):
		return s, errors.New("check takes one equation: put all of it in quotes")
	case isFormula:
		return proofs.Subject{Equation: first, Given: f.givens, From: f.from, Against: f.against}, nil
	case f.givens != nil:
		return s, fmt.Errorf("--given is for an equation; in %s, write a line that starts with given", first)
	case f.from != "":
		return s, fmt.Errorf("--from is for an equation, and %s is read as formula files are", first)
	}
	input, err := subject.Open(first)
	input.Select = rest
	return proofs.Subject(input), err
}

// isEquation tells an equation from the name of a file or a folder.
func isEquation(arg string) bool {
	if _, err := os.Stat(arg); err == nil || strings.HasSuffix(strings.ToLower(arg), ".fc") {
		return false
	}
	return strings.ContainsAny(arg, `=<>≠≤≥≈ +*^(\`)
}
