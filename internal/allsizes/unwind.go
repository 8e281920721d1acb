package allsizes

import "fmt"

// The kernel ends a step early by a panic with one of the types below. None
// leaves the package, and none is ever taken for success.

// refusal says why a step cannot be taken. It refutes nothing.
type refusal string

func refuse(format string, args ...any) { panic(refusal(fmt.Sprintf(format, args...))) }

// exhausted says that the budget of work is spent, or that the context is done.
type exhausted struct{}

// split asks whoever owns an integer variable to divide its values into cases,
// and to start again in each. A split that nobody owns is a refusal.
type split struct {
	kind     splitKind
	variable *Term
	at       *Term
	modulus  int
	of       *Term
}

type splitKind int

const (
	below     splitKind = iota // variable < at, and the others
	single                     // variable = at, and the others
	residues                   // each residue of the modulus
	positions                  // variable - at is to be the rank of an element of the Set of
)

// fork asks whoever owns a discrete variable to try each of its options.
type fork struct {
	key     *Term
	options int
}

// catch runs f, and stops a panic with a P.
func catch[P any](f func()) (cause P, caught bool) {
	defer func() {
		fault := recover()
		cause, caught = fault.(P)
		if fault != nil && !caught {
			panic(fault)
		}
	}()
	f()
	return cause, false
}

// choices holds the options that are being tried.
type choices map[*Term]int

func (c choices) choose(key *Term, options int) int {
	option, chosen := c[key]
	if !chosen {
		panic(fork{key, options})
	}
	return option
}

// explore runs f for every option of each key that f asks for, and joins the results.
func explore[R any](c choices, f func() R, join func(key *Term, results []R) R) (result R) {
	asked, caught := catch[fork](func() { result = f() })
	if !caught {
		return result
	}
	defer delete(c, asked.key)
	results := make([]R, asked.options)
	for option := range results {
		c[asked.key] = option
		results[option] = explore(c, f, join)
	}
	return join(asked.key, results)
}

// forAll reports whether holds is true for all the options that it asks for.
func (c choices) forAll(holds func() bool) bool {
	ok := true
	return explore(c, func() bool {
		ok = ok && holds()
		return ok
	}, func(*Term, []bool) bool { return ok })
}

// succeeds reports whether step ends without a refusal.
func succeeds(step func()) bool {
	_, refused := catch[refusal](step)
	return !refused
}

// surely reports whether holds is true without any division into cases.
func surely(holds func() bool) (sure bool) {
	catch[split](func() { succeeds(func() { sure = holds() }) })
	return sure
}
