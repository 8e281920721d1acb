//go:build unix

package program

import (
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestPythonDoesNotHoldItsLinesBack(t *testing.T) {
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip("there is no python3")
	}
	t.Setenv("PYTHONUNBUFFERED", "") // restores the variable afterwards
	os.Unsetenv("PYTHONUNBUFFERED")
	// os._exit drops whatever is still in a buffer.
	output, err := Program{[]string{"python3", "-c", "import os; print(1); os._exit(0)"}, time.Minute}.Run(t.Context(), "")
	if err != nil || string(output.Printed) != "1\n" {
		t.Errorf("got %v, %v", output, err)
	}
}

func TestAHangUpStopsTheProgramAndItsChildren(t *testing.T) {
	if signal.Ignored(syscall.SIGHUP) {
		t.Skip("hang-ups are ignored here")
	}
	// The child holds a named pipe open, whose reader sees the end once it has died.
	pipe := filepath.Join(t.TempDir(), "pipe")
	if err := exec.Command("mkfifo", pipe).Run(); err != nil {
		t.Skip(err)
	}
	script := `(echo up; kill -HUP $PPID; sleep 20; echo survived) > "$0" & wait`
	seen := make(chan []byte)
	go func() {
		data, _ := os.ReadFile(pipe)
		seen <- data
	}()
	_, err := Program{[]string{"sh", "-c", script, pipe}, time.Minute}.Run(t.Context(), "")
	if err == nil || !strings.Contains(err.Error(), "signal hangup") {
		t.Errorf("got %v", err)
	}
	if data := string(<-seen); data != "up\n" {
		t.Errorf("the child wrote %q", data)
	}
}
