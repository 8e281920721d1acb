package eval

import (
	"slices"

	"github.com/formcheck/formcheck/internal/limit"
)

func listBuiltins[T any]() map[string]builtin[T] {
	return map[string]builtin[T]{
		"len": func(m *Machine[T], args []Value[T]) Value[T] { return m.Int(int64(len(m.items(args[0])))) },
		"join": func(m *Machine[T], args []Value[T]) Value[T] {
			m.reserve(len(m.items(args[0])) + len(m.items(args[1])))
			return List(slices.Concat(args[0].more.items, args[1].more.items))
		},
		"sort": func(m *Machine[T], args []Value[T]) Value[T] {
			items := m.copyItems(args[0])
			slices.SortStableFunc(items, m.order)
			return List(items)
		},
		"replace": func(m *Machine[T], args []Value[T]) Value[T] {
			items := m.copyItems(args[0])
			items[m.place(args[0], args[1])] = args[2]
			return Family(args[0].more.keys, items)
		},
	}
}

// reserve accounts for a list that is about to be built.
func (m *Machine[T]) reserve(length int) {
	if int64(length) > limit.Length.Max {
		m.fail(limit.Length.Exceeded("this list"))
	}
	m.spend(int64(length))
}

// collect appends to a list that a rule is building.
func (m *Machine[T]) collect(list, item Value[T]) Value[T] {
	list.more.items, list.more.nested = append(list.more.items, item), list.more.nested+elements(item)
	if max(int64(len(list.more.items)), list.more.nested) > limit.Length.Max {
		m.fail(limit.Length.Exceeded("this list"))
	}
	return list
}

// elements counts what a list or a matrix holds.
func elements[T any](v Value[T]) int64 {
	switch v.kind() {
	case listKind:
		return int64(len(v.more.items)) + v.more.nested
	case matrixKind:
		return int64(extent(v.more.matrix))
	}
	return 0
}

func (m *Machine[T]) copyItems(list Value[T]) []Value[T] {
	m.reserve(len(m.items(list)))
	return slices.Clone(list.more.items)
}

func (m *Machine[T]) span(from, to Value[T]) Value[T] {
	first, last := m.integer(from), m.integer(to)
	length := max(0, last-first+1)
	m.reserve(length)
	items := make([]Value[T], length)
	for k := range items {
		items[k] = m.Int(int64(first + k))
	}
	return List(items)
}

func (m *Machine[T]) without(list, removed Value[T]) Value[T] {
	m.spend(int64(len(m.items(list))) * int64(len(m.items(removed))))
	return List(slices.DeleteFunc(m.copyItems(list), func(item Value[T]) bool { return m.contains(removed, item) }))
}
