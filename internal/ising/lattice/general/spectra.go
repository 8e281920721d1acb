package general

import (
	"errors"
	"fmt"
	"sync"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/field"
)

// A finite field lacks the eigenvalues of most models, so a check draws many, and
// each claim about the model goes through the same draws. Their spectra are kept
// for the whole process. They depend on their key alone, so no result depends on
// what is kept.

// spectrum is some numbers of a model, or why there are none.
type spectrum[T any] struct {
	polynomial, roots []T
	err               error
}

const maxSpectra = 1 << 14

var spectra struct {
	sync.Mutex
	byKey map[string]spectrum[field.Element]
}

// kept returns the spectrum of that name, which find computes if it is not known.
func (m *Model[T]) kept(name string, find func() spectrum[T]) spectrum[T] {
	f, isFinite := any(m.ar).(*field.Field)
	if !isFinite {
		return find()
	}
	key := fmt.Sprint(name, f.Prime(), m.powers, m.sites)
	spectra.Lock()
	known, isKnown := spectra.byKey[key]
	spectra.Unlock()
	if isKnown {
		return any(known).(spectrum[T])
	}
	found := find()
	if found.err == nil || errors.Is(found.err, arith.ErrNoRoot) {
		spectra.Lock()
		defer spectra.Unlock()
		if spectra.byKey == nil || len(spectra.byKey) == maxSpectra {
			spectra.byKey = map[string]spectrum[field.Element]{}
		}
		spectra.byKey[key] = any(found).(spectrum[field.Element])
	}
	return found
}
