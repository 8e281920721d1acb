package sample

import (
	"math"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// endless stands for an infinite end of a range. No count of integers overflows with it.
const endless = 1 << 61

// span is the integers that a discrete clause offers: its values, or else the
// places in its list.
type span struct {
	first, count int
	outward      bool // they are taken in the order 0, 1, -1, 2, -2, … and not upwards
}

func (s span) last() int { return s.first + s.count - 1 }

func (s span) contains(n int) bool { return s.first <= n && n <= s.last() }

// at returns the integer that comes after k others.
func (s span) at(k int) int {
	both := min(-s.first, s.last()) // so far it reaches in both directions
	switch {
	case !s.outward || s.first >= 0:
		return s.first + k
	case s.last() <= 0:
		return s.last() - k
	case k <= 2*both:
		return (k + 1) / 2 * (k%2*2 - 1)
	case s.last() > both:
		return k - both
	}
	return both - k
}

// options returns what a discrete clause offers, given the values before it.
func (s Sampler) options(clause *compiledClause[bigmath.Number], before []value) (span, error) {
	if !clause.isRange {
		items, err := clause.expr.Items(before...)
		return span{count: len(items)}, err
	}
	first, last := -endless, endless
	var err error
	if clause.first != nil {
		first, err = clause.first.Integer(before...)
	}
	if clause.last != nil && err == nil {
		last, err = clause.last.Integer(before...)
	}
	return span{first, max(0, last-first+1), syntax.IsUnbounded(clause.Expr)}, err
}

// Size is one value of a domain's size. A domain that has none has one Size, 0.
type Size struct {
	N      int
	Beyond bool // past the range
}

const (
	// AnySize leaves the size to be chosen like any other integer.
	AnySize = math.MinInt
	// HugeSize is a size that is pinned to more than an int holds.
	HugeSize = math.MaxInt
)

// Sizes returns about that many sizes at most, in order, and whether that is all.
// Those of further that lie in the range are among them.
func (s Sampler) Sizes(r Random, most int, further ...int) (sizes []Size, all bool, err error) {
	if s.size < 0 {
		return []Size{{}}, true, nil
	}
	clause := &s.compiled[s.size]
	before := make([]value, clause.place)
	offered, err := s.options(clause, before)
	if err != nil {
		return nil, false, err
	}
	if clause.pin != nil {
		size, err := s.pinnedSize(clause, before, offered)
		return []Size{size}, true, err
	}
	chosen := slices.DeleteFunc(slices.Clone(further), func(n int) bool { return !offered.contains(n) })
	for _, n := range offered.sorted(append(chosen, offered.some(r, most)...)) {
		sizes = append(sizes, Size{N: n})
	}
	past, err := s.beyond(clause)
	for _, n := range past {
		sizes = append(sizes, Size{n, true})
	}
	return sizes, offered.count <= most, err
}

func (s Sampler) pinnedSize(clause *compiledClause[bigmath.Number], before []value, offered span) (Size, error) {
	if _, err := s.pinned(clause, before); err != nil {
		return Size{}, err
	}
	n, err := clause.pin.Integer(before...)
	if err != nil { // it is an integer, so it is too large
		return Size{N: HugeSize}, nil
	}
	return Size{n, n > offered.last()}, nil
}

func (s Sampler) beyond(clause *compiledClause[bigmath.Number]) ([]int, error) {
	if clause.Beyond == nil {
		return nil, nil
	}
	list, err := s.m.Program(nil).Compile(clause.Beyond, nil)
	if err != nil {
		return nil, err
	}
	return list.Integers()
}

// largestSizes of a range with too many are kept.
const largestSizes = 3

// some returns the first two thirds of most integers, the last few, and random
// ones between. Where there is no last, the gaps widen after the first half.
func (s span) some(r Random, most int) (chosen []int) {
	if s.outward {
		const reach = 1 << 20
		for k := 0; k < reach && len(chosen) < most; k++ {
			if len(chosen) > most/2 {
				k += k/3 + r.Below(k/3+1)
			}
			chosen = append(chosen, s.at(k))
		}
		return chosen
	}
	for k := range min(s.count, most) {
		switch {
		case s.count <= most || k < most*2/3:
		case k < most-largestSizes:
			k = r.Below(s.count)
		default:
			k += s.count - most
		}
		chosen = append(chosen, s.at(k))
	}
	return chosen
}

// sorted puts some of the span's integers in its order, each once.
func (s span) sorted(chosen []int) []int {
	slices.Sort(chosen)
	chosen = slices.Compact(chosen)
	if s.outward {
		slices.Reverse(chosen)
		slices.SortStableFunc(chosen, func(m, n int) int { return max(m, -m) - max(n, -n) })
	}
	return chosen
}

// SizeCount returns the length of the range of the size, which there must be.
func (s Sampler) SizeCount() (int, error) {
	clause := &s.compiled[s.size]
	offered, err := s.options(clause, make([]value, clause.place))
	return offered.count, err
}
