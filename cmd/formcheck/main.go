// Formcheck certifies the derivation of the Ising model's finite-lattice form
// factors, checks a user's own formulas, and finds the slips in them.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/proofs"
)

// exitStatus is an error that has nothing to add to the output.
type exitStatus int

const (
	exitRefuted     exitStatus = 1 // or differing
	exitBadInput    exitStatus = 2
	exitUndecided   exitStatus = 3
	exitInterrupted exitStatus = 130
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// interruptGrace is how long work may take to notice an interrupt and clean up.
const interruptGrace = 500 * time.Millisecond

func main() {
	spaceOutCollections()
	ctx, _ := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, func() {
		time.Sleep(interruptGrace)
		os.Exit(int(explain(ctx, ctx.Err())))
	})
	root := rootCommand()
	root.SetArgs(shieldMinus(os.Args[1:]))
	os.Exit(int(explain(ctx, root.ExecuteContext(ctx))))
}

// explain prints an error, and returns the status to exit with.
func explain(ctx context.Context, err error) (status exitStatus) {
	switch {
	case err == nil || errors.As(err, &status):
		return status
	case ctx.Err() != nil:
		fmt.Fprintln(os.Stderr, "formcheck: interrupted")
		return exitInterrupted
	}
	fmt.Fprintln(os.Stderr, "formcheck:", strings.TrimRight(err.Error(), "\n"))
	if errors.Is(err, arith.ErrPrecision) {
		return exitUndecided
	}
	return exitBadInput
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "formcheck",
		Short: "Certify the Ising form-factor paper, and check your own formulas",
		Long: `formcheck certifies, step by step, the derivation of the Ising model's finite-lattice form factors
by von Gehlen, Iorgov, Pakuliak, Shadura and Tykhyy. It also checks your own formulas and documents
as they are written, finds the slip in your program, and computes form factors with every digit right.

Exit status: 0 all is well (a corrected misprint included), 1 refuted, suspect or differing,
2 bad input, 3 undecided.`,
		Example: `  formcheck certify
  formcheck show 65f
  formcheck check 'sin(2*x) = 2*sin(x)*cos(x)'
  formcheck check paper.tex
  formcheck eval 'chain(8, 3/2, [1, -3], [2])'
  formcheck compare chain -- python3 mine.py`,
		Version:           proofs.Version,
		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{HiddenDefaultCmd: true},
	}
	root.SetVersionTemplate("formcheck {{.Version}}\n")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	root.PersistentFlags().Bool("json", false, "print one JSON object")
	root.AddCommand(
		certifyCommand(),
		listCommand(),
		showCommand(),
		checkCommand(),
		evalCommand(),
		pointsCommand(),
		compareCommand(),
		verifyCommand(),
	)
	root.AddCommand(documentCommands()...)
	return root
}

// shield marks an argument as no flag. No argument can hold it.
const shield = "\x00"

// shieldMinus lets a formula start with a minus sign. formulaArgument undoes it.
func shieldMinus(args []string) []string {
	takesFormula := false
	for k, arg := range args {
		if arg == "--" {
			break
		}
		followsFlag := k > 0 && isFlag(args[k-1]) && !strings.Contains(args[k-1], "=") && !isSwitch(args[k-1])
		if takesFormula && strings.HasPrefix(arg, "-") && !isFlag(arg) && !followsFlag {
			args[k] = shield + arg
		}
		takesFormula = takesFormula || arg == "check" || arg == "eval"
	}
	return args
}

func isFlag(arg string) bool {
	name, isLong := strings.CutPrefix(arg, "--")
	name, _, _ = strings.Cut(name, "=")
	return arg == "-h" || arg == "-v" || isLong && name != "" && name[0] != '-' && strings.Trim(name, "abcdefghijklmnopqrstuvwxyz-") == ""
}

func isSwitch(flag string) bool {
	return flag == "--json" || flag == "--exhaustive" || flag == "--mutants" || flag == "--all"
}

func formulaArgument(arg string) string { return strings.TrimPrefix(arg, shield) }

// needs returns a check that there are from least to most arguments.
func needs(least, most int, what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return fmt.Errorf("%s takes %s, and got %d arguments; see %s --help", cmd.Name(), what, len(args), cmd.CommandPath())
		}
		return nil
	}
}

func wantsJSON(cmd *cobra.Command) bool {
	set, _ := cmd.Flags().GetBool("json")
	return set
}

// answer prints the object if --json is set, and the text otherwise.
func answer[T any](cmd *cobra.Command, object T, text func() string) error {
	if !wantsJSON(cmd) {
		_, err := fmt.Fprint(cmd.OutOrStdout(), text())
		return err
	}
	encoder := json.NewEncoder(cmd.OutOrStdout())
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(object)
}

func warn(cmd *cobra.Command, warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), "formcheck: warning:", warning)
	}
}
