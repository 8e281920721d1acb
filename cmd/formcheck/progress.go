package main

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"
)

const (
	// progressInterval is also the wait before the bar first shows, so that a quick
	// run has none.
	progressInterval = 250 * time.Millisecond
	progressWidth    = 30
)

// showProgress draws a bar on standard error, if that is a terminal, until stop
// is called. The usual library for this links net/http, which slows every start.
func showProgress(description string) (update func(done, total int), stop func()) {
	if !term.IsTerminal(int(os.Stderr.Fd())) {
		return func(int, int) {}, func() {}
	}
	var done, total atomic.Int64
	var drawing sync.WaitGroup
	stopped := make(chan struct{})
	drawing.Go(func() {
		start, line := time.Now(), ""
		for {
			select {
			case <-stopped:
				fmt.Fprintf(os.Stderr, "\r%*s\r", len(line), "")
				return
			case <-time.After(progressInterval):
				line = progressLine(description, done.Load(), total.Load(), time.Since(start))
				fmt.Fprint(os.Stderr, "\r", line)
			}
		}
	})
	update = func(count, all int) {
		total.Store(int64(all))
		done.Store(int64(count))
	}
	return update, func() {
		close(stopped)
		drawing.Wait()
	}
}

// progressLine never gets shorter as the work goes on, so it covers the last one.
func progressLine(description string, done, total int64, spent time.Duration) string {
	total = max(total, done, 1)
	bar := strings.Repeat("=", int(progressWidth*done/total))
	return fmt.Sprintf("%s [%-*s] %d/%d, %d s", description, progressWidth, bar, done, total, int(spent.Seconds()))
}
