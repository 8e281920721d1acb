package diagnose

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/table"
	"github.com/formcheck/formcheck/internal/trial"
)

// Progress is told how many rows are done. Calls do not overlap.
type Progress func(done, total int)

// Value is that of a function at a row.
type Value struct {
	bigmath.Number
	// Estimated says that the radius is an estimate and no bound.
	Estimated bool
}

const (
	// batchNumbers bounds the rows that are held as numbers at one time.
	batchNumbers = 1 << 13
	// machineRows share a machine, whose memoised values would otherwise pile up.
	machineRows = 128
)

// Evaluate computes the function at each row, to that many digits or as a narrow
// ball around zero, and hands the values to use in the order of the rows. It stops
// at the first error. The progress may be nil.
func (f *Function) Evaluate(ctx context.Context, rows table.Rows, digits int, progress Progress, use func(k int, row table.Row, value Value) error) error {
	var counter sync.Mutex
	done := 0
	rowDone := func() {
		counter.Lock()
		defer counter.Unlock()
		done++
		if progress != nil {
			progress(done, rows.Len())
		}
	}
	for start := 0; start < rows.Len(); {
		var batch []table.Row
		for size := 0; size < batchNumbers && start+len(batch) < rows.Len(); {
			row := rows.At(start + len(batch))
			batch, size = append(batch, row), size+row.Size()
		}
		values, faults := f.evaluateBatch(ctx, batch, digits, rowDone)
		for j, row := range batch {
			if faults[j] != nil {
				return fmt.Errorf("%s: %w", row.Place(start+j), withoutPlace(faults[j]))
			}
			if err := use(start+j, row, values[j]); err != nil {
				return err
			}
		}
		start += len(batch)
	}
	return nil
}

// evaluateBatch works on all processors. The rows after a fault may be left out.
func (f *Function) evaluateBatch(ctx context.Context, rows []table.Row, digits int, rowDone func()) (values []Value, faults []error) {
	values, faults = make([]Value, len(rows)), make([]error, len(rows))
	var (
		workers sync.WaitGroup
		next    atomic.Int64
		failed  atomic.Bool
	)
	for range min(runtime.GOMAXPROCS(0), len(rows)) {
		workers.Go(func() {
			var e *encloser
			for count := 0; !failed.Load(); count++ {
				k := int(next.Add(1)) - 1
				if k >= len(rows) {
					return
				}
				if count%machineRows == 0 {
					e = f.newEncloser(ctx)
				}
				values[k], faults[k] = e.value(rows[k], digits)
				if faults[k] != nil {
					failed.Store(true)
				}
				rowDone()
			}
		})
	}
	workers.Wait()
	return values, faults
}

// encloser evaluates a function in balls, with one machine for each precision.
type encloser struct {
	*Function
	ctx     context.Context
	callers map[uint]*caller[bigmath.Number]
	bodies  map[uint]*eval.Func[bigmath.Number]
}

func (f *Function) newEncloser(ctx context.Context) *encloser {
	return &encloser{f, ctx, map[uint]*caller[bigmath.Number]{}, map[uint]*eval.Func[bigmath.Number]{}}
}

func (f *Function) inBalls(ctx context.Context, bits uint) *caller[bigmath.Number] {
	m := eval.New(ctx, f.library, ball.New(bits))
	return newCaller(f, m, exactIn(m))
}

func (e *encloser) at(bits uint, row table.Row) (x Value, err error) {
	if e.bodies[bits] == nil {
		e.callers[bits] = e.inBalls(e.ctx, bits)
		e.bodies[bits], err = e.callers[bits].m.Program(nil).CompileDef(e.source.Def)
		if err != nil {
			return x, err
		}
	}
	arguments, err := e.callers[bits].arguments(row)
	if err != nil {
		return x, err
	}
	m := e.callers[bits].m
	before := m.Estimates()
	x.Number, err = e.bodies[bits].Number(arguments...)
	x.Estimated = m.Estimates() > before
	return x, err
}

// value raises the precision until the function has that many digits at a row.
func (e *encloser) value(row table.Row, digits int) (Value, error) {
	ladder := trial.NewLadder(digits)
	if e.isApproximated {
		// Each doubling costs ten times as much, and seldom helps after the second.
		ladder.ZeroCeiling, ladder.Ceiling = 2*ladder.Start, 4*ladder.Start
	}
	for bits := ladder.Start; ; {
		x, err := e.at(bits, row)
		looksZero := err == nil && x.ContainsZero()
		switch {
		case errors.Is(err, arith.ErrPole):
			return x, fmt.Errorf("%s has no value here: %w", e.Name, withoutPlace(err))
		case err != nil && !errors.Is(err, arith.ErrPrecision):
			return x, err
		case err == nil && (x.IsZero() || x.Digits() > digits):
			return x, nil
		case looksZero && bits >= ladder.ZeroCeiling && magnitude(x.Number) < -float64(digits):
			return x, nil
		case bits >= ladder.Ceiling && err == nil && x.Estimated:
			return x, fmt.Errorf("%w: the estimate of %s is not good to %d digits here", arith.ErrPrecision, e.Name, digits)
		case bits >= ladder.Ceiling:
			return x, fmt.Errorf("%s may be on a pole or a cut here: %w at %d bits", e.Name, arith.ErrPrecision, bits)
		}
		bits = ladder.Next(bits, looksZero)
	}
}
