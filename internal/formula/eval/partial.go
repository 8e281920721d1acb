package eval

import (
	"encoding/binary"
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// The terms of a series or a sequence often hold a sum or a product up to their own
// index, as harmonic numbers and rising factorials do. Its partial results are kept,
// so that one term after another costs one step each.

// Bounds on what one loop keeps.
const maxRuns, maxPartials = 8, 1 << 15

// partials are the results of a loop after none, one, two, … of its terms.
type partials[T any] struct {
	totals      []Value[T]
	isEstimated bool
}

// resumable compiles a sum or a product over one range.
func (c *compiler[T]) resumable(e *syntax.Loop, span *syntax.Binary, start Value[T]) code[T] {
	m, first, last := c.m, c.expr(span.X), c.expr(span.Y)
	slot, before := c.declareIndex(e.Fors[0].Name), len(c.read)
	begin := c.enterLoop(slot)
	inner := c.filtered(e.Fors[0].Ifs, e, nil)
	c.loops = c.loops[:len(c.loops)-1]
	captured := slices.DeleteFunc(slices.Clone(c.read[before:]), func(read int) bool { return read >= slot })
	runs := map[string]*partials[T]{}
	return func(frame []Value[T]) Value[T] {
		from, to := first(frame), last(frame)
		m.at = &span.Span
		k, end := m.integer(from), m.integer(to)
		key := binary.AppendVarint(make([]byte, 0, 64), int64(k))
		for _, read := range captured {
			word, _ := m.identify(&frame[read])
			key = binary.LittleEndian.AppendUint64(key, word)
		}
		run := runs[string(key)]
		if run == nil {
			if len(runs) == maxRuns {
				clear(runs)
			}
			run = &partials[T]{totals: []Value[T]{start}}
			runs[string(key)] = run
		}
		if run.isEstimated {
			m.estimates++
		}
		done := min(len(run.totals)-1, max(0, end-k+1))
		total, estimates := run.totals[done], m.estimates
		begin(frame, float64(end-k+1-done))
		for k += done; k <= end; k++ {
			frame[slot] = m.Int(int64(k))
			total = inner(frame, total)
			// A recursion may have gone on with this same run in the meantime.
			done++
			if done == len(run.totals) && done < maxPartials {
				run.totals, run.isEstimated = append(run.totals, total), run.isEstimated || m.estimates > estimates
			}
		}
		return total
	}
}
