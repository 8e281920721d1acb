// Package sample chooses points of a domain, and gives their values in any
// arithmetic.
//
// A point is made in two passes. The discrete choices come first, and cannot
// depend on a real or complex variable. Those then get exact rational values,
// which an algebraic arithmetic ignores in favour of its indeterminates.
package sample

import (
	"errors"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// Pins sets variables to the values of expressions.
type Pins map[string]syntax.Expr

// Domain is the clauses of a loaded domain, with some variables pinned.
type Domain struct {
	Clauses   []syntax.Clause
	Variables []string // in the order of their clauses
	pins      Pins
	size      int // the place of the size's clause, or -1
}

// NewDomain returns the domain. Pins of other names, and of names for a value,
// have no effect.
func NewDomain(clauses []syntax.Clause, pins Pins) *Domain {
	d := &Domain{Clauses: clauses, pins: Pins{}, size: syntax.SizeClause(clauses)}
	for _, clause := range clauses {
		if clause.Declares() {
			d.Variables = append(d.Variables, clause.Name)
		}
		if pin := pins[clause.Name]; pin != nil && IsFree(clause) {
			d.pins[clause.Name] = pin
		}
	}
	return d
}

// IsFree reports whether the clause declares a variable that a point chooses.
func IsFree(clause syntax.Clause) bool { return clause.Declares() && clause.Kind != syntax.Let }

// SizeName returns the name of the size, or "".
func (d *Domain) SizeName() string {
	if d.size < 0 {
		return ""
	}
	return d.Clauses[d.size].Name
}

// IsPinned reports whether any variable is.
func (d *Domain) IsPinned() bool { return len(d.pins) > 0 }

// PinsNumber reports whether a real or complex variable is pinned.
func (d *Domain) PinsNumber() bool {
	return slices.ContainsFunc(d.Clauses, func(c syntax.Clause) bool { return isNumber(c) && d.pins[c.Name] != nil })
}

// IsContinuous reports whether a real or complex variable is left to draw.
func (d *Domain) IsContinuous() bool {
	return slices.ContainsFunc(d.Clauses, func(c syntax.Clause) bool { return isNumber(c) && d.pins[c.Name] == nil })
}

// IsDiscrete reports whether a range, a list or a subset is left to choose from.
func (d *Domain) IsDiscrete() bool { return slices.ContainsFunc(d.Clauses, d.chooses) }

// IsUnbounded reports whether an integer without a bound is left to choose.
func (d *Domain) IsUnbounded() bool { return slices.ContainsFunc(d.Clauses, d.isUnbounded) }

// hasUnboundedChoice is IsUnbounded at one size.
func (d *Domain) hasUnboundedChoice() bool {
	return slices.ContainsFunc(d.Clauses, func(c syntax.Clause) bool { return d.isUnbounded(c) && c.Name != d.SizeName() })
}

func (d *Domain) isUnbounded(c syntax.Clause) bool { return d.chooses(c) && syntax.IsUnbounded(c.Expr) }

func (d *Domain) chooses(c syntax.Clause) bool {
	return (c.Kind == syntax.Element || c.Kind == syntax.Subset) && d.pins[c.Name] == nil
}

// SizeOf returns the size of a point, or 0 if the domain has none to choose.
func (d *Domain) SizeOf(p Point) int {
	if d.size < 0 || len(p[d.size].Picks) == 0 {
		return 0
	}
	return p[d.size].Picks[0]
}

func isNumber(clause syntax.Clause) bool {
	return clause.Kind == syntax.Real || clause.Kind == syntax.Complex
}

// Point has one setting for each clause of its domain. Settings are shared
// between points, and never changed.
type Point []Setting

// Setting holds what was chosen for one variable, or for each of a family.
type Setting struct {
	// Picks are the values from a range, or else places in the clause's list.
	Picks   []int
	Numbers []bigmath.Number
	TimesPi bool // the values are π times the numbers
	Rounded bool // the values are balls around them
}

// ErrOutside means that a point breaks a condition of its domain.
var ErrOutside = errors.New("outside the domain")
