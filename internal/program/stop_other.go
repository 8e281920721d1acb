//go:build !unix

package program

import (
	"os"
	"os/exec"
)

// stopWithChildren leaves the default, which stops the program alone.
func stopWithChildren(*exec.Cmd) {}

// onHangUp has nothing to do: the program shares the console, and ends with it.
func onHangUp(func(os.Signal)) (release func()) { return func() {} }
