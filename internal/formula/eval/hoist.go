package eval

import (
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// A part of a loop that does not read its index is computed once for each run of the
// loop, when it is first needed. So is a part of an integrand that does not read the
// variable of integration.
//
// A run is known by its stamp, which lies in the slot before the index. The slots before
// the stamp keep their values during the run. Being in the frame, the stamp is still
// right after a recursion has run the same loop.

// declareIndex declares the index of a loop, and its stamp.
func (l *layout) declareIndex(name string) (slot int) {
	l.declare(stampName)
	return l.declare(name)
}

// stampName is no name of the language.
const stampName = "(stamp)"

func (m *Machine[T]) newStamp() Value[T] {
	m.stamps++
	return Value[T]{tag: m.stamps}
}

// hoisted compiles e so that it is computed once for each run of the outermost loop
// whose index it does not read, if there is one.
func (c *compiler[T]) hoisted(e syntax.Expr) code[T] {
	before, visible := len(c.read), len(c.names)
	compute, unread := c.node(e), 0
	for _, slot := range c.read[before:] {
		if slot < visible {
			unread = max(unread, slot+1)
		}
	}
	offset := slices.Index(c.names[unread:visible], stampName)
	if offset < 0 || isLeaf(e) {
		return compute
	}
	m, stamp := c.m, unread+offset
	var known struct {
		stamp       tag
		value       Value[T]
		isEstimated bool
	}
	return func(frame []Value[T]) Value[T] {
		if known.stamp != frame[stamp].tag {
			estimates := m.estimates
			value := compute(frame)
			if value.IsNumber() {
				value = m.Named(value)
			}
			known.stamp, known.value, known.isEstimated = frame[stamp].tag, value, m.estimates > estimates
		} else if known.isEstimated {
			m.estimates++
		}
		return known.value
	}
}

// isLeaf reports whether e is as quick to compute as to look up.
func isLeaf(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Number:
		return true
	case *syntax.Name:
		return e.Def == nil
	}
	return false
}
