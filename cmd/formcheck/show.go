package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/formcheck/formcheck/identities"
	"github.com/formcheck/formcheck/internal/console"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/subject"
	"github.com/formcheck/formcheck/internal/suggest"
	"github.com/formcheck/formcheck/proofs"
)

// builtin is a function of the language, with its convention.
type builtin struct {
	Head        string `json:"head"`
	Description string `json:"description"`
}

func listCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "list",
		Short:   "List the paper's equations, its other statements, and all functions",
		Example: "  formcheck list\n  formcheck list | grep -i elliptic",
		Args:    needs(0, 0, "no argument"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			library, err := subject.Paper()
			if err != nil {
				return err
			}
			object := struct {
				Format     int                `json:"format"`
				Statements []identities.Entry `json:"statements"`
				Functions  []string           `json:"functions"`
				Builtins   []builtin          `json:"builtins"`
			}{Format: proofs.Format}
			if wantsJSON(cmd) {
				object.Statements = identities.Catalogue()
			}
			for _, function := range library.Functions {
				object.Functions = append(object.Functions, function.Def.Head())
			}
			for _, record := range library.Builtins.Records() {
				if !record.Hidden {
					object.Builtins = append(object.Builtins, builtin{record.Head(), record.Doc})
				}
			}
			return answer(cmd, object, func() string { return console.List(library) })
		},
	}
}

// showSeed is fixed, so that a page of the catalogue always reads the same.
const showSeed = 1

func showCommand() *cobra.Command {
	var language, file string
	cmd := &cobra.Command{
		Use:   "show ID|LABEL|FUNCTION",
		Short: "Show an equation with its verdict, or export a formula",
		Example: `  formcheck show 65f
  formcheck show chain --as python > chain.py
  formcheck show 84 --as latex`,
		Args: needs(1, 1, "one equation or function"),
		RunE: func(cmd *cobra.Command, args []string) error {
			s, library, err := libraryOf(file)
			if err != nil {
				return err
			}
			function, statement, err := lookUp(library, args[0])
			if err != nil {
				return err
			}
			var shown struct {
				Format int            `json:"format"`
				Text   string         `json:"text"`
				Result *proofs.Result `json:"result,omitempty"`
			}
			var status error
			shown.Format = proofs.Format
			switch {
			case language != "text":
				shown.Text, err = exported(language, library, function, statement)
			case function != nil:
				shown.Text = console.Function(library, function)
			default:
				s.Select = []string{statement.ID}
				certificate, err := proofs.Run(cmd.Context(), s, proofs.Options{Seed: showSeed})
				if err != nil {
					return err
				}
				shown.Result, status = &certificate.Results[0], statusOf(certificate)
				shown.Text = console.Statement(library, statement, *shown.Result, certificate.Settings)
			}
			if err == nil {
				err = answer(cmd, shown, func() string { return shown.Text })
			}
			if err != nil {
				return err
			}
			return status
		},
	}
	cmd.Flags().StringVar(&language, "as", "text", "the `language`: text, latex, python, julia or mathematica")
	addFileFlag(cmd, &file)
	return cmd
}

func addFileFlag(cmd *cobra.Command, file *string) {
	cmd.Flags().StringVar(file, "file", "", "a formula `file` or a folder of your own, whose names are seen beside the paper's functions")
}

// libraryOf loads a user's file or folder, or the paper if there is none.
func libraryOf(path string) (proofs.Subject, *formula.Library, error) {
	var input subject.Input
	if path != "" {
		opened, err := subject.Open(path)
		if err != nil {
			return proofs.Subject{}, nil, err
		}
		input = opened
	}
	library, err := input.Load()
	return proofs.Subject(input), library, err
}

// lookUp finds a function, or else a statement.
func lookUp(library *formula.Library, name string) (*syntax.Function, *syntax.Statement, error) {
	if function, err := library.Function(name); err == nil {
		return function, nil, nil
	}
	statement, err := library.Statement(name)
	if err != nil {
		var functions []string
		for _, function := range library.Functions {
			functions = append(functions, function.Def.Name)
		}
		if hint := suggest.Hint(name, functions); hint != "" {
			err = errors.New("unknown equation or function " + name + hint)
		}
	}
	return nil, statement, err
}
