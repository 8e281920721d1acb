package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/formcheck/formcheck/internal/console"
	"github.com/formcheck/formcheck/internal/document"
	"github.com/formcheck/formcheck/internal/document/passage"
	"github.com/formcheck/formcheck/internal/report"
	"github.com/formcheck/formcheck/proofs"
)

func isDocument(arg string) bool { return passage.IsDocument(arg) }

func checkDocuments(cmd *cobra.Command, run *runFlags, reading checkFlags, names []string) error {
	if reading.givens != nil || reading.from != "" || reading.against != "" {
		return errors.New("--given, --from and --against are for an equation; in a document, write a comment such as % formcheck: given x > 0")
	}
	if err := run.complete(cmd); err != nil {
		return err
	}
	if !cmd.Flags().Changed("digits") {
		run.Digits = 0 // documents have a default of their own
	}
	for _, path := range run.reports {
		if err := report.CheckSteps(path); err != nil {
			return err
		}
	}
	s, warnings, err := gather(names, reading.preambles)
	if err != nil {
		return err
	}
	update, stop := showProgress("checking")
	run.Progress = update
	certificate, err := proofs.Run(cmd.Context(), s, run.Options)
	stop()
	if err != nil {
		return err
	}
	warn(cmd, merged(warnings, certificate.Warnings))
	if err := answer(cmd, certificate, func() string { return console.Steps(certificate, run.all) }); err != nil {
		return err
	}
	for _, path := range run.reports {
		err = errors.Join(err, report.WriteSteps(cmd.Context(), path, certificate))
	}
	if err == nil && slices.ContainsFunc(certificate.Results, console.IsFalse) {
		return exitRefuted
	}
	return err
}

func gather(names, preambles []string) (s proofs.Subject, warnings []string, err error) {
	s = proofs.Subject{Documents: names, Preambles: preambles}
	s.Sources, warnings, err = document.Gather(names, preambles)
	return s, warnings, err
}

// merged gives one warning for each place. Those from the disk come first, since
// they know why a file was left out.
func merged(fromDisk, fromRun []string) (warnings []string) {
	seen := map[string]bool{}
	for _, warning := range slices.Concat(fromDisk, fromRun) {
		if place, _, _ := strings.Cut(warning, ": "); !seen[place] {
			seen[place], warnings = true, append(warnings, warning)
		}
	}
	return warnings
}

func documentCommands() []*cobra.Command {
	var preambles []string
	cmd := &cobra.Command{
		Use:   "import DOCUMENT",
		Short: "Write a LaTeX, Markdown or notebook document as a formula file",
		Long: `Write the steps of a .tex, .md or .ipynb document as a formula file, to standard output. The steps that
could be checked become claims, with their labels as ids. All others stand in comments, with the reason.`,
		Example: "  formcheck import notes.tex > notes.fc\n  formcheck check notes.fc --mutants",
		Args:    needs(1, 1, "one document"),
		RunE: func(cmd *cobra.Command, args []string) error {
			s, warnings, err := gather(args, preambles)
			if err != nil {
				return err
			}
			update, stop := showProgress("reading")
			text, further, err := proofs.Import(cmd.Context(), s, update)
			stop()
			if err != nil {
				return err
			}
			warn(cmd, merged(warnings, further))
			object := struct {
				Format int    `json:"format"`
				Text   string `json:"text"`
			}{proofs.Format, text}
			return answer(cmd, object, func() string { return text })
		},
	}
	cmd.Flags().StringArrayVar(&preambles, "preamble", nil, "a `file` of macros to read before the document; repeatable")
	return []*cobra.Command{cmd}
}
