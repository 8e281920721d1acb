package sample

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// Sweep goes through the discrete choices of all sizes, the small integers
// first. It takes of each range the values nearest to 0, and widens that window
// again and again, until it has yielded every choice or has passed the widest.
// Before each candidate it asks goesOn, since conditions may reject very many.
//
// It returns the last window of which it has yielded all, and whether that holds
// the whole domain.
func (s Sampler) Sweep(widest int, goesOn func() bool, yield func(Point) bool) (window int, complete bool, err error) {
	w := sweeper{Sampler: s, goesOn: goesOn, yield: yield, point: make(Point, len(s.compiled)), values: make([]value, len(s.Variables))}
	ranges := 0
	for _, clause := range s.compiled {
		if clause.isRange {
			ranges++
		}
	}
	for w.inner < widest {
		// Each window has about twice the choices, so few are enumerated in vain.
		w.outer, w.isCut = min(widest, w.inner+max(1, w.inner/max(1, ranges*ranges))), false
		switch err := w.descend(0, w.inner == 0); {
		case errors.Is(err, errEnough):
			return w.inner, false, nil
		case err != nil || !w.isCut:
			return w.outer, err == nil, err
		}
		w.inner = w.outer
	}
	return w.inner, false, nil
}

// sweeper yields the choices that lie in the outer window but not in the inner.
type sweeper struct {
	Sampler
	goesOn       func() bool
	yield        func(Point) bool
	point        Point
	values       []value
	inner, outer int
	isCut        bool // a range has values outside the outer window
}

func (w *sweeper) descend(k int, isNew bool) error {
	if k == len(w.point) {
		if isNew && !w.yield(slices.Clone(w.point)) {
			return errEnough
		}
		return nil
	}
	counter, err := w.odometer(k, AnySize, w.values)
	isRange := w.compiled[k].isRange && len(counter.digits) > 0
	if isRange {
		counter.offered.outward, counter.base = true, min(counter.offered.count, w.outer)
		w.isCut = w.isCut || counter.offered.count > w.outer
	}
	if isRange && !isNew && len(counter.digits) == 1 && !slices.ContainsFunc(w.Clauses[k+1:], w.chooses) {
		counter.digits[0] = w.inner // the values before it can give nothing new
		if w.inner >= counter.base {
			return err
		}
	}
	for more := !counter.isEmpty(); more && err == nil; more = counter.next() {
		if !w.goesOn() {
			return errEnough
		}
		w.point[k] = counter.setting()
		err = w.bindDiscrete(k, w.point, w.values)
		if err == nil {
			err = w.descend(k+1, isNew || isRange && slices.Max(counter.digits) >= w.inner)
		} else if errors.Is(err, ErrOutside) {
			err = nil
		}
	}
	return err
}

// fixedRanges returns the spans of the clauses that choose, if each is a range of
// one variable whose ends depend on no other choice.
func (s Sampler) fixedRanges() (names []string, spans []span) {
	for k := range s.compiled {
		clause := &s.compiled[k]
		if !s.chooses(clause.Clause) {
			continue
		}
		if syntax.SizeClause(s.Clauses[k:k+1]) < 0 {
			return nil, nil
		}
		offered, err := s.options(clause, make([]value, clause.place))
		if err != nil {
			return nil, nil
		}
		names, spans = append(names, clause.Name), append(spans, offered)
	}
	return names, spans
}

// Window describes the choices in a window of Sweep, as in "a = 1..390", or
// returns nil if that takes more than a range for each variable.
func (s Sampler) Window(window int) (texts []string) {
	names, spans := s.fixedRanges()
	for k, offered := range spans {
		count := min(window, offered.count)
		if count == 0 {
			return nil
		}
		offered.outward = true
		ends := []int{offered.at(0), offered.at(count - 1), offered.at(max(0, count-2))}
		if first := offered.first; first < 0 && count > -2*first { // it has run out on one side
			ends = append(ends, first)
		}
		if last := offered.last(); last > 0 && offered.first < 0 && count > 2*last {
			ends = append(ends, last)
		}
		texts = append(texts, fmt.Sprintf("%s = %d..%d", names[k], slices.Min(ends), slices.Max(ends)))
	}
	return texts
}

// AllChoices returns the number of discrete choices over all sizes, or 0 if it is
// infinite, or unknown without going through them.
func (s Sampler) AllChoices() int {
	_, spans := s.fixedRanges()
	hasCondition := slices.ContainsFunc(s.Clauses, func(c syntax.Clause) bool { return c.Kind == syntax.Where && !c.Continuous })
	if spans == nil || hasCondition || s.IsUnbounded() {
		return 0
	}
	product := 1
	for _, offered := range spans {
		if offered.count > math.MaxInt/max(1, product) {
			return 0
		}
		product *= offered.count
	}
	return product
}
