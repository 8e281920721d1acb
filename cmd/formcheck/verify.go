package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/formcheck/formcheck/internal/console"
	"github.com/formcheck/formcheck/proofs"
)

func verifyCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "verify CERTIFICATE.json",
		Short:   "Repeat the run of a certificate, and show any difference",
		Example: "  formcheck certify 77 --report certificate.json\n  formcheck verify certificate.json",
		Args:    needs(1, 1, "one certificate"),
		RunE: func(cmd *cobra.Command, args []string) error {
			file, err := os.Open(args[0])
			if err != nil {
				return err
			}
			defer file.Close()
			certificate, err := proofs.Read(file)
			if err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			update, stop := showProgress("replaying")
			verification, err := proofs.Replay(cmd.Context(), certificate, update)
			stop()
			if err != nil {
				return fmt.Errorf("%s cannot be replayed: %w", args[0], err)
			}
			object := struct {
				Format   int  `json:"format"`
				Verified bool `json:"verified"`
				proofs.Verification
			}{proofs.Format, verification.Differences == nil, verification}
			object.Differences = append([]proofs.Difference{}, verification.Differences...) // a list, and never null
			if err := answer(cmd, object, func() string { return console.Verification(certificate, verification) }); err != nil || object.Verified {
				return err
			}
			return exitRefuted
		},
	}
}
