package eval

import (
	"math"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// step runs the rest of a loop, and adds its terms to total.
type step[T any] func(frame []Value[T], total Value[T]) Value[T]

func (c *compiler[T]) loop(e *syntax.Loop) code[T] {
	start := c.m.Int(0)
	if e.Kind == syntax.Product {
		start = c.m.Int(1)
	}
	span, isBinary := e.Fors[0].Over.(*syntax.Binary)
	isOneRange := len(e.Fors) == 1 && e.Fors[0].Keys == nil && isBinary && span.Op == syntax.Range && c.isPlain(span) && !syntax.IsUnbounded(span)
	if isOneRange && e.Kind != syntax.Collect && c.m.isAtPoints() {
		return c.resumable(e, span, start)
	}
	run := c.steps(e, e.Fors)
	if e.Kind == syntax.Collect {
		return func(frame []Value[T]) Value[T] { return run(frame, List[T](nil)) }
	}
	total := func(frame []Value[T]) Value[T] { return run(frame, start) }
	if c.m.regional != nil {
		return c.m.unknownIfUncounted(total)
	}
	return total
}

func (c *compiler[T]) steps(e *syntax.Loop, fors []syntax.For) step[T] {
	if len(fors) == 0 {
		return c.gather(e)
	}
	m, clause := c.m, fors[0]
	if span, ok := c.edited(clause.Over).(*syntax.Binary); ok && syntax.IsUnbounded(span) {
		return c.series(e, span, fors)
	}
	var keys, over, first, last code[T]
	if clause.Keys != nil {
		keys = c.expr(clause.Keys)
	}
	if span, ok := clause.Over.(*syntax.Binary); ok && span.Op == syntax.Range && keys == nil && c.isPlain(span) {
		first, last = c.expr(span.X), c.expr(span.Y)
	} else {
		over = c.expr(clause.Over)
	}
	slot, at := c.declareIndex(clause.Name), clause.Over.Where()
	begin := c.enterLoop(slot)
	inner := c.filtered(clause.Ifs, e, fors[1:])
	c.loops = c.loops[:len(c.loops)-1]
	switch {
	case over == nil:
		return func(frame []Value[T], total Value[T]) Value[T] {
			from, to := first(frame), last(frame)
			m.at = &at
			k, end := m.integer(from), m.integer(to)
			for begin(frame, float64(end-k+1)); k <= end; k++ {
				frame[slot] = m.Int(int64(k))
				total = inner(frame, total)
			}
			return total
		}
	case keys == nil:
		return func(frame []Value[T], total Value[T]) Value[T] {
			list := over(frame)
			m.at = &at
			begin(frame, float64(len(m.items(list))))
			for _, item := range list.more.items {
				frame[slot] = item
				total = inner(frame, total)
			}
			return total
		}
	}
	return func(frame []Value[T], total Value[T]) Value[T] {
		keyList, list := keys(frame), over(frame)
		m.at = &at
		indices, options := m.integers(keyList), m.items(list)
		count := math.Pow(float64(len(options)), float64(len(indices)))
		begin(frame, count)
		for number := range int(math.Round(count)) {
			assigned := make([]Value[T], len(indices))
			for k := range assigned {
				assigned[k], number = options[number%len(options)], number/len(options)
			}
			frame[slot] = Family(indices, assigned)
			total = inner(frame, total)
		}
		return total
	}
}

// nestSlack is how far the product of the lengths of nested loops may overstate
// their work, as it does for triangular sums and for conditions.
const nestSlack = 64

// enterLoop returns what the loop with that index calls before each run. It stamps
// the run, and refuses one past the work limit at once.
func (c *compiler[T]) enterLoop(index int) func(frame []Value[T], length float64) {
	m, own, outer := c.m, new(float64), new(float64)
	*outer = 1
	if len(c.loops) > 0 {
		outer = c.loops[len(c.loops)-1]
	}
	c.loops = append(c.loops, own)
	return func(frame []Value[T], length float64) {
		frame[index-1] = m.newStamp()
		*own = *outer * length
		m.foresee(max(length, *own/nestSlack))
	}
}

func (c *compiler[T]) filtered(ifs []syntax.Expr, e *syntax.Loop, rest []syntax.For) step[T] {
	m, conditions := c.m, make([]func([]Value[T]) bool, len(ifs))
	for k, condition := range ifs {
		conditions[k] = c.condition(condition)
	}
	inner := c.steps(e, rest)
	return func(frame []Value[T], total Value[T]) Value[T] {
		m.at = &e.Span
		m.spend(m.termWork)
		for _, holds := range conditions {
			if !holds(frame) {
				return total
			}
		}
		return inner(frame, total)
	}
}

func (c *compiler[T]) gather(e *syntax.Loop) step[T] {
	m, body := c.m, c.expr(e.Body)
	combine := m.add
	switch e.Kind {
	case syntax.Product:
		combine = m.mul
	case syntax.Collect:
		combine = m.collect
	}
	return func(frame []Value[T], total Value[T]) Value[T] {
		term := body(frame)
		m.at = &e.Span
		return combine(total, term)
	}
}
