package eval

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/formcheck/formcheck/internal/limit"
)

// Named returns v with an identity, so that calls which take it are memoised.
// A caller that passes one value many times should name it first.
func (m *Machine[T]) Named(v Value[T]) Value[T] {
	m.identify(&v)
	return v
}

// Shared returns what create makes, with an identity that is the same again for the
// same key. What was memoised at a point then serves the next claim.
func (m *Machine[T]) Shared(key []byte, create func() Value[T]) Value[T] {
	v, known := m.shared[string(key)]
	if !known {
		if len(m.shared) >= maxCached {
			clear(m.shared)
		}
		v = m.Named(create())
		m.shared[string(key)] = v
	}
	return v
}

// identify returns a key that only values equal to v have. It reports false
// if v had to be given a new one.
func (m *Machine[T]) identify(v *Value[T]) (key uint64, known bool) {
	switch {
	case v.tag.identifies():
		return uint64(v.tag), true
	case v.kind() == listKind:
		id, known := m.identifyList(v.more)
		v.tag |= tag(id)
		return uint64(v.tag), known
	}
	v.tag |= tag(m.newID())
	return uint64(v.tag), false
}

func (m *Machine[T]) newID() uint32 {
	if m.lastID == math.MaxUint32 {
		m.fail(limit.Work.Exceeded("the run at these parameters"))
	}
	m.lastID++
	return m.lastID
}

// indexMark sets the indices of a family apart from the keys of its elements.
const indexMark = 0xf << kindShift

// identifyList gives lists of the same elements the same id.
func (m *Machine[T]) identifyList(list *compound[T]) (id uint32, known bool) {
	if list.id != 0 {
		return list.id, true
	}
	content := make([]byte, 0, 256)
	for k := range list.items {
		key, _ := m.identify(&list.items[k])
		content = binary.LittleEndian.AppendUint64(content, key)
	}
	for _, index := range list.keys {
		content = binary.LittleEndian.AppendUint64(content, uint64(index)|indexMark)
	}
	list.id, known = m.listIDs[string(content)]
	if !known {
		if len(m.listIDs) >= maxCached {
			clear(m.listIDs)
		}
		list.id = m.newID()
		m.listIDs[string(content)] = list.id
	}
	return list.id, known
}

// memo is a hash table from the keys of a call's arguments to its value. It
// starts afresh when it is full.
type memo[T any] struct {
	slots  []int32 // 1 + the number of an entry, or 0
	keys   []uint64
	values []Value[T]

	// A table whose old entries were never asked for only fills the processor's
	// cache. So it then starts afresh early, a number of times.
	usedOld     bool
	earlyStarts int
}

const (
	// recentEntries is how many of the latest entries do not count as old.
	recentEntries = 64
	// A table is full at fullEntries, or at earlyEntries if it starts afresh early.
	fullEntries, earlyEntries = maxCached / 4, 8 * recentEntries
	// earlyStreak early starts are followed by a full one, in case the use has changed.
	earlyStreak = 512
)

// slot returns where key is, or where it would go.
func (t *memo[T]) slot(key []uint64) *int32 {
	var hash uint64
	for _, word := range key {
		hash = (hash ^ word) * 0x9e3779b97f4a7c15
		hash ^= hash >> 29
	}
	for mask := uint64(len(t.slots) - 1); ; hash++ {
		slot := &t.slots[hash&mask]
		if end := int(*slot) * len(key); *slot == 0 || slices.Equal(t.keys[end-len(key):end], key) {
			return slot
		}
	}
}

func (t *memo[T]) get(key []uint64) *Value[T] {
	if t.slots != nil {
		if entry := *t.slot(key); entry != 0 {
			t.usedOld = t.usedOld || int(entry) < len(t.values)-recentEntries
			return &t.values[entry-1]
		}
	}
	return nil
}

// empty keeps the memory of the table.
func (t *memo[T]) empty() {
	clear(t.slots)
	*t = memo[T]{slots: t.slots, keys: t.keys[:0], values: t.values[:0]}
}

// put stores the value of a call at that depth. A deep recursion never starts
// afresh early, since it might then repeat itself without end.
func (t *memo[T]) put(key []uint64, value Value[T], depth int64) {
	early := t.earlyStarts > 0 && !t.usedOld && depth < recentEntries
	switch {
	case len(t.values) >= fullEntries && !t.usedOld:
		*t = memo[T]{earlyStarts: earlyStreak}
	case len(t.values) >= fullEntries, len(t.values) >= earlyEntries && early:
		left := max(0, t.earlyStarts-1)
		t.empty()
		t.earlyStarts = left
	}
	if 2*len(t.values) >= len(t.slots) {
		t.slots = make([]int32, max(8, 4*len(t.slots)))
		for k := range t.values {
			*t.slot(t.keys[k*len(key) : (k+1)*len(key)]) = int32(k + 1)
		}
	}
	slot := t.slot(key)
	t.keys, t.values = append(t.keys, key...), append(t.values, value)
	*slot = int32(len(t.values))
}
