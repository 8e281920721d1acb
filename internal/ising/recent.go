package ising

import "github.com/formcheck/formcheck/internal/formula/eval"

// The claims of one domain come to the same points, and so to the same models. A machine
// keeps the recent ones, with the states that they have found.

// maxRecentBytes bounds those of one type, besides the latest, which is always kept.
const maxRecentBytes = 48 << 20

// sized is what is kept. It may grow while it is.
type sized interface{ Bytes() int64 }

// source has the keys of the values from which a thing was made.
type source [5]uint64

// remember returns what create makes of the values.
func remember[V sized, T any](m eval.Host[T], from []eval.Value[T], create func() (V, error)) V {
	recent := eval.State(m, func() map[source]V { return map[source]V{} })
	var key source
	for k := range from {
		key[k] = m.Key(&from[k])
	}
	if value, isKept := recent[key]; isKept {
		return value
	}
	bytes := int64(0)
	for _, value := range recent {
		bytes += value.Bytes()
	}
	if bytes > maxRecentBytes || len(recent) >= maxRecent {
		clear(recent)
	}
	value, err := create()
	m.Check(err)
	recent[key] = value
	return value
}

// maxRecent bounds their number, and so the time that adding up their sizes takes.
const maxRecent = 512
