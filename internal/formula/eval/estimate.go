package eval

// estimation is what a machine remembers of integrals, series and limits.
type estimation struct {
	count  int64
	method int
}

func (m *Machine[T]) estimation() *estimation {
	return state(m, func() *estimation { return &estimation{} })
}

// Estimates counts the values used so far whose radius is an estimate and no
// bound, memoised ones included. If it grows during a Call, the result or the
// error of that call rests on an estimate.
func (m *Machine[T]) Estimates() int64 { return m.estimation().count }

// UseMethod chooses among unrelated sets of nodes and sequences for estimates.
// The first is 0. Call it before anything is evaluated.
func (m *Machine[T]) UseMethod(method int) { m.estimation().method = method }
