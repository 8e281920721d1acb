package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/formcheck/formcheck/internal/diagnose"
	"github.com/formcheck/formcheck/internal/subject"
)

// functionFlags choose the function that a program is held against.
type functionFlags struct {
	file, formula, from string
	givens              []string
}

func (f *functionFlags) addTo(cmd *cobra.Command) {
	addFileFlag(cmd, &f.file)
	flags := cmd.Flags()
	flags.StringVar(&f.formula, "formula", "", "a `formula` in any notation, in the place of a function; its variables are the columns")
	flags.StringArrayVar(&f.givens, "given", nil, "a `condition` on the formula's variables, such as 'x > 0' or 'n in 1..12'; repeatable")
	flags.StringVar(&f.from, "from", "", "the formula's `notation`: latex, mathematica, python, julia, matlab, fortran or c (default: detected)")
}

func hasFormula(cmd *cobra.Command) bool { return cmd.Flags().Changed("formula") }

// function returns that of --formula and how it is read, or else the one that the
// first argument names.
func (f *functionFlags) function(cmd *cobra.Command, args []string) (function *diagnose.Function, readAs string, err error) {
	switch {
	case !hasFormula(cmd) && (f.givens != nil || f.from != ""):
		return nil, "", errors.New("--given and --from are for --formula: a function has its own domain")
	case !hasFormula(cmd) && isEquation(args[0]):
		return nil, "", fmt.Errorf("%q is no name of a function: put --formula before a formula", args[0])
	case !hasFormula(cmd):
		function, err = functionOf(f.file, args[0])
		return function, "", err
	case f.file != "":
		return nil, "", errors.New("--file is for a function of that file, and not for --formula")
	}
	formula, err := subject.ReadFormula(subject.Input{Equation: f.formula, Given: f.givens, From: f.from})
	if err != nil {
		return nil, "", err
	}
	cmd.PrintErrln("read as", formula.ReadAs)
	if names := formula.TakenAsReal; names != nil {
		cmd.PrintErrf("taken as real: %s; --given can make a variable complex or an integer\n", strings.Join(names, ", "))
	}
	warn(cmd, formula.Warnings)
	function, err = diagnose.New(formula.Library, formula.Function)
	if err != nil {
		return nil, "", err
	}
	function.Respell, function.RealValues = formula.Respell, formula.TakenAsReal != nil
	return function, formula.ReadAs, nil
}

// functionOf finds a function of the paper, or of a user's file.
func functionOf(file, name string) (*diagnose.Function, error) {
	_, library, err := libraryOf(file)
	if err != nil {
		return nil, err
	}
	return diagnose.Find(library, name)
}
