//go:build unix

package program

import (
	"os"
	"os/exec"
	"os/signal"
	"syscall"
)

// stopWithChildren gives the program a process group of its own, so that what a
// wrapper script started is stopped with it.
func stopWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(cmd.SysProcAttr)
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}

// onHangUp calls stop if the terminal closes or sends its quit key, until release
// is called. Neither signal reaches the program's own group, and each would end
// formcheck at once. A signal that is ignored, as under nohup, stays so.
func onHangUp(stop func(os.Signal)) (release func()) {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{syscall.SIGHUP, syscall.SIGQUIT} {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	go func() {
		for s := range signals {
			stop(s)
		}
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
	}
}
