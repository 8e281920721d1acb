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
}

// Runner tries claims of one library, on all cores. It is safe for concurrent use.
//
// It and Meter hide their machines behind an interface, and their makers are not
// inlined. Otherwise Go compiles the whole evaluator again for each package that
// uses them.
type Runner struct {
	*Settings // may be changed before the first trial
	trials
}

type trials interface {
	Try(Case) (Outcome, error)
	PassesAt(Case, *Witness) (bool, error)
	FailsAt(Case, *Witness) (bool, error)
	Workers() int
	Err() error
}

type runner struct {
	Settings
	Library *formula.Library

	ctx   context.Context
	idle  chan *worker
	plans recentPlans
	dear  sync.Map // from a claim to whether it is dear
}

// NewRunner returns a runner that works until ctx is done.
//
//go:noinline
func NewRunner(ctx context.Context, library *formula.Library, settings Settings) *Runner {
	settings.Effort = cmp.Or(settings.Effort, Standard)
	r := &runner{Settings: settings, Library: library, ctx: ctx, idle: make(chan *worker, runtime.GOMAXPROCS(0))}
	for range cap(r.idle) {
		r.idle <- &worker{}
	}
	return &Runner{&r.Settings, r}
}

// Workers returns how many claims the runner can try at once.
func (r *runner) Workers() int { return cap(r.idle) }

// Err returns the error of the runner's context.
func (r *runner) Err() error { return r.ctx.Err() }

// worker keeps one core's machines. Claims of one file share points and
// definitions, so what it has memoised stays until it turns to another file.
type worker struct {
	counts   bool // its machines count their work
	method   int  // by which they estimate
	file     *syntax.File
	machines []machine
}

// machine computes in balls of one precision.
type machine struct {
	*eval.Machine[bigmath.Number]
	bits    uint
	factor  int64    // see workFactor
	counter *counter // nil unless its worker counts
}

func (r *runner) machine(w *worker, file *syntax.File, bits uint) *eval.Machine[bigmath.Number] {
	if w.file != file && !w.counts {
		w.file, w.machines = file, nil
	}
	for _, m := range w.machines {
		if m.bits == bits {
			return m.Machine
		}
	}
	m := machine{bits: bits, factor: workFactor(bits)}
	if w.counts {
		m.counter = &counter{Arithmetic: ball.New(bits)}
		m.Machine = eval.New(r.ctx, r.Library, m.counter)
	} else {
		m.Machine = eval.New(r.ctx, r.Library, ball.Fused{Arithmetic: ball.New(bits)})
	}
	m.UseMethod(w.method)
	w.machines = append(w.machines, m)
	return m.Machine
}

// work returns what the machines have done, or 0 unless they count it.
func (w *worker) work() (total int64) {
	if !w.counts {
		return 0
	}
	for _, m := range w.machines {
		total += (m.counter.work + m.Work()) * m.factor
	}
	return total
}

// withWorker runs task as soon as a worker is idle.
func (r *runner) withWorker[R any](task func(*worker) (R, error)) (result R, err error) {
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
func (r *runner) spread[R any](own *worker, count int, task func(w *worker, k int) (result R, stop bool)) []R {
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
