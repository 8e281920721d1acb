// Package program runs a user's program as a filter, and reports its failures
// together with its own error output.
//
// [Program.Run] starts it in a process group of its own, writes the input, and
// collects the output. It stops the whole group if the program falls silent or
// prints without end, and if formcheck itself is interrupted or hung up on.
package program

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/formcheck/formcheck/internal/limit"
)

// Program is a command with its arguments, which no shell reads.
type Program struct {
	Args []string
	// Patience is how long it may go without printing a line.
	Patience time.Duration
}

func (p Program) String() string { return strings.Join(p.Args, " ") }

// Output is what a program wrote.
type Output struct {
	Printed []byte
	errors  lastBytes
}

const (
	// spareLines more than those of the input may be printed, before a program
	// counts as one that never ends.
	spareLines = 1000
	// lingering is how long a child of the program may keep its output open.
	lingering = time.Second
	// keptBytes and keptLines bound the error output that is shown.
	keptBytes, keptLines = 4096, 20
)

// unbuffered asks the runtimes that take such a request to print each line at once.
// They hold back what they write to a pipe, and would look silent while they work.
// The user's own environment comes after it, and wins.
var unbuffered = []string{"PYTHONUNBUFFERED=1", "GFORTRAN_UNBUFFERED_PRECONNECTED=y"}

// Run gives the program that input, and waits for it to end.
func (p Program) Run(ctx context.Context, input string) (*Output, error) {
	running, abort := context.WithCancelCause(ctx)
	defer abort(nil)
	silence := time.AfterFunc(p.Patience, func() {
		abort(fmt.Errorf("printed no line for %v, and was stopped; --timeout allows it more, "+
			"and if it buffers its output, flush that after each line", p.Patience))
	})
	defer silence.Stop()
	defer onHangUp(func(s os.Signal) { abort(fmt.Errorf("was stopped, since formcheck got the signal %v", s)) })()
	output, lines, mostLines := new(Output), 0, 2*strings.Count(input, "\n")+spareLines
	cmd := exec.CommandContext(running, p.Args[0], p.Args[1:]...)
	cmd.Stdin, cmd.Stderr, cmd.WaitDelay = strings.NewReader(input), &output.errors, lingering
	cmd.Env = slices.Concat(unbuffered, os.Environ())
	cmd.Stdout = writer(func(data []byte) {
		if count := bytes.Count(data, []byte("\n")); count > 0 {
			lines += count
			silence.Reset(p.Patience)
		}
		switch {
		case lines > mostLines:
			abort(errors.New("printed far more lines than there are points, and was stopped"))
		case int64(len(output.Printed)) > limit.Table.Max:
			abort(fmt.Errorf("was stopped: %w", limit.Table.Exceeded("its output")))
		default:
			output.Printed = append(output.Printed, data...)
		}
	})
	stopWithChildren(cmd)
	// Linux ties the program to the thread that starts it, which must outlive it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if err := cmd.Start(); err != nil {
		hint := ""
		if strings.Contains(p.Args[0], " ") {
			hint = "; no shell reads the command, so leave out the quotes around it"
		}
		return nil, fmt.Errorf("cannot run %s: %w%s", p.Args[0], errors.Unwrap(err), hint)
	}
	err := cmd.Wait()
	switch cause := context.Cause(running); {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case cause != nil:
		return nil, output.Explain(fmt.Errorf("%s %w", p, cause))
	case err != nil && !errors.Is(err, exec.ErrWaitDelay):
		return nil, output.Explain(fmt.Errorf("%s failed (%w), with %d of its values printed", p, err, lines))
	}
	return output, nil
}

// Explain adds the end of the program's error output to err.
func (o *Output) Explain(err error) error {
	text := strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return -1
		}
		return r
	}, string(o.errors)))
	if text == "" {
		return err
	}
	lines := strings.Split(text, "\n")
	return fmt.Errorf("%w\nits error output ends with:\n  %s", err, strings.Join(lines[max(0, len(lines)-keptLines):], "\n  "))
}

type writer func(data []byte)

func (w writer) Write(data []byte) (int, error) {
	w(data)
	return len(data), nil
}

// lastBytes keeps the end of what is written to it.
type lastBytes []byte

func (t *lastBytes) Write(data []byte) (int, error) {
	*t = append(*t, data...)
	*t = (*t)[max(0, len(*t)-keptBytes):]
	return len(data), nil
}
