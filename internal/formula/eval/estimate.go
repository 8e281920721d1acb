package eval

// estimation is what a machine remembers of integrals, series and limits.
type estimation struct {
	estimates   int64
	method      int
	nesting     int64 // how many of them lie around this machine
	isRough     bool  // its values serve an estimate
	derivatives int   // how many have been begun
}

// Estimates counts the values used so far whose radius is an estimate and no
// bound, memoised ones included. If it grows during a Call, the result or the
// error of that call rests on an estimate.
func (m *Machine[T]) Estimates() int64 { return m.estimates }

// UseMethod chooses among unrelated sets of nodes and sequences for estimates.
// The first is 0. Call it before anything is evaluated.
func (m *Machine[T]) UseMethod(method int) { m.method = method }

// results are memoised values. Estimates are kept apart, since each use of one counts.
type results[T any] struct{ memo, estimated memo[T] }

func (r *results[T]) tableFor(isEstimated bool) *memo[T] {
	if isEstimated {
		return &r.estimated
	}
	return &r.memo
}
