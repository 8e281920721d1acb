package trial

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/sample"
)

// Settings are those of a whole run.
type Settings struct {
	Seed       uint64
	Digits     int
	Points     int // at each size; 0 for the default
	Exhaustive bool
	Pins       sample.Pins
	Effort     Effort // Standard if left out
	// Thorough stands for that Effort.
	Thorough bool
}

// Runner tries claims of one library, on all cores. It is safe for concurrent use.
type Runner struct {
	Settings
	Library *formula.Library

	ctx   context.Context
	idle  chan *worker
	plans sync.Map // from a planKey to its *plan
}

// NewRunner returns a runner that works until ctx is done.
func NewRunner(ctx context.Context, library *formula.Library, settings Settings) *Runner {
	if settings.Thorough {
		settings.Effort = Thorough
	}
	settings.Effort = cmp.Or(settings.Effort, Standard)
	r := &Runner{Settings: settings, Library: library, ctx: ctx, idle: make(chan *worker, runtime.GOMAXPROCS(0))}
	for range cap(r.idle) {
		r.idle <- &worker{}
	}
	return r
}

// Workers returns how many claims the runner can try at once.
func (r *Runner) Workers() int { return cap(r.idle) }

// Err returns the error of the runner's context.
func (r *Runner) Err() error { return r.ctx.Err() }

// worker keeps one core's machines. Claims of one file share points and
// definitions, so what it has memoised stays until it turns to another file.
type worker struct {
	file     *syntax.File
	machines map[uint]*eval.Machine[bigmath.Number]
}

func (r *Runner) machine(w *worker, file *syntax.File, bits uint) *eval.Machine[bigmath.Number] {
	if w.file != file {
		w.file, w.machines = file, map[uint]*eval.Machine[bigmath.Number]{}
	}
	if w.machines[bits] == nil {
		w.machines[bits] = eval.New(r.ctx, r.Library, ball.New(bits))
	}
	return w.machines[bits]
}

// withWorker runs task as soon as a worker is idle.
func withWorker[R any](r *Runner, task func(*worker) (R, error)) (result R, err error) {
	select {
	case w := <-r.idle:
		defer func() { r.idle <- w }()
		return task(w)
	case <-r.ctx.Done():
		return result, r.ctx.Err()
	}
}

// spread runs tasks on own and on any workers that are idle. It returns the
// results in order, up to the first for which task says stop, so they do not
// depend on the number of cores.
func spread[R any](r *Runner, own *worker, count int, task func(w *worker, k int) (result R, stop bool)) []R {
	results, stops := make([]R, count), make([]bool, count)
	var next atomic.Int64
	var stopped atomic.Bool
	step := func(w *worker) bool {
		if stopped.Load() {
			return false
		}
		k := int(next.Add(1)) - 1
		if k >= count {
			return false
		}
		results[k], stops[k] = task(w, k)
		if stops[k] {
			stopped.Store(true)
		}
		return true
	}
	var helpers sync.WaitGroup
	for more := true; more; more = step(own) {
		if int(next.Load()) >= count-1 {
			continue
		}
		select {
		case w := <-r.idle:
			helpers.Go(func() {
				for step(w) {
				}
				r.idle <- w
			})
		default:
		}
	}
	helpers.Wait()
	for k, stop := range stops {
		if stop {
			return results[:k+1]
		}
	}
	return results
}
