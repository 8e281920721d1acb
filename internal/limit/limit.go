// Package limit names the bounds that keep bad input from costing unbounded
// time or memory. Each lies well above real use.
package limit

import "fmt"

// A Limit is a named bound.
type Limit struct {
	Name string
	Max  int64
	Unit string
}

// The limits on formulas and on their evaluation. docs/language.md lists them.
var (
	Size      = Limit{"size", 1 << 20, "bytes of formula text"}
	Nesting   = Limit{"nesting", 2000, "levels"}
	Digits    = Limit{"digits", 10_000, "digits"}
	Exponent  = Limit{"exponent", 100_000, "as a power of ten"}
	Integer   = Limit{"integer", 40_000, "bits in a sum or a product that must stay a whole number"}
	Length    = Limit{"length", 1_000_000, "elements in a list"}
	Family    = Limit{"family", 10_000, "variables under one name"}
	Work      = Limit{"work", 20_000_000, "terms at one point"}
	Points    = Limit{"points", 5_000_000, "points at one size"}
	Sites     = Limit{"sites", 1_000_000_000, "sites in a form factor"}
	Table     = Limit{"table", 1 << 28, "bytes in a table"}
	Operators = Limit{"memory", 2 << 30, "bytes of operators and states"}

	Folder      = Limit{"folder size", 8 << 20, "bytes of formula files"}
	Certificate = Limit{"certificate size", 32 << 20, "bytes"}
)

// Error reports input past a limit.
type Error struct {
	Limit Limit
	What  string
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s is past the %s limit of %d %s", e.What, e.Limit.Name, e.Limit.Max, e.Limit.Unit)
}

// Exceeded returns the error that says what is past l.
func (l Limit) Exceeded(what string) error { return &Error{l, what} }

// Admit checks a requested number of l's units against l and a least value.
func (l Limit) Admit(n, least int) error {
	switch {
	case n < least:
		return fmt.Errorf("%d %s were asked for, but there must be at least 1", n, l.Name)
	case int64(n) > l.Max:
		return l.Exceeded(fmt.Sprintf("a request for %d %s", n, l.Name))
	}
	return nil
}
