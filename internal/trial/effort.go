package trial

import "cmp"

// Effort says how far each stage of a trial goes. docs/verdicts.md has the figures.
type Effort struct {
	// Sizes of a long range are tried.
	Sizes int
	// Points are judged in balls at each size, and Choices in the finite field.
	Points, Choices int
	// Signs is how many choices of sign the field tries where there are too many
	// square roots to try all.
	Signs int
	// ProofSteps may be taken by all the proofs of one claim.
	ProofSteps int64
	// NoSizeFactor multiplies the four above for a claim without a size.
	NoSizeFactor int

	// MaxBits, if not 0, caps the precision, unless the digits asked for need more.
	MaxBits uint
	// Work is the budget for those points. If it is 0, only a dear claim or one
	// without a largest size gets a budget.
	Work int64
	// SearchWork is the budget of the search at one size, and SweepWork that of the
	// sweep of a finite domain of integers.
	SearchWork, SweepWork int64
}

// The efforts in use.
var (
	// Quick is for the many steps of a document.
	Quick = Effort{Sizes: 5, Points: 4, Choices: 4, Signs: 1, NoSizeFactor: 1, MaxBits: 512, Work: 100_000}
	// Standard is for the hundreds of claims of a paper.
	Standard = Effort{Sizes: 64, Points: 12, Choices: 48, Signs: 1, ProofSteps: 500_000, NoSizeFactor: 4, SearchWork: 80_000}
	// Thorough is for a few claims.
	Thorough = Effort{
		Sizes: 64, Points: 48, Choices: 192, Signs: 4, ProofSteps: 2_000_000, NoSizeFactor: 4,
		Work: 3_000_000, SearchWork: 80_000, SweepWork: 8_000_000,
	}
)

// openWork is the most that a claim gets whose points no budget could make enough.
const openWork = 400_000

// openEnded returns the effort for a dear claim, or one without a largest size.
func (e Effort) openEnded() Effort {
	e.Work = min(cmp.Or(e.Work, openWork), openWork)
	return e
}

// withoutSize returns the effort for a claim whose points are all at one size.
func (e Effort) withoutSize() Effort {
	e.Points *= e.NoSizeFactor
	e.Choices *= e.NoSizeFactor
	e.Signs *= e.NoSizeFactor
	e.ProofSteps *= int64(e.NoSizeFactor)
	return e
}

// Stages says which parts of a trial run. The planned points are always judged
// in balls.
type Stages struct {
	FirstPoints int  // if not 0, only so many points of each size are judged
	Specials    bool // special values are judged too, and lost points drawn again
	Field       bool // the choices are judged in the finite field
	Search      bool // a failure is searched for
	Shrink      bool // a witness is made as plain as possible
	Strengthen  bool // a pass gets proofs, a bound, and the sizes beyond the range
}

// The stages in use, from the most work to the least.
var (
	// Certify finds the strongest evidence, or the plainest witness.
	Certify = Stages{Specials: true, Field: true, Search: true, Shrink: true, Strengthen: true}
	// Refute finds the plainest witness.
	Refute = Stages{Specials: true, Field: true, Search: true, Shrink: true}
	// Detect finds any witness, without a search.
	Detect = Stages{Specials: true, Field: true}
	// Survey finds any witness among the planned points.
	Survey = Stages{}
	// Glance finds any witness among the first few, which refutes most edits.
	Glance = Stages{FirstPoints: 3}
)
