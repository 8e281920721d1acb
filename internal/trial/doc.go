// Package trial judges one claim on its domain. What it finds depends on the
// seed, the settings and the claim alone, and never on the cores or the clock.
//
// Runner.Try takes the sizes of the domain in turn, through four stages:
//
//  1. Choose the points of the size (plan.go), with package sample.
//  2. Judge them in one arithmetic after another: in finite fields (field.go,
//     rounds.go); in balls, at a precision that rises until a point is decided
//     (balls.go, points.go); and in rational functions, for a proof (proof.go).
//  3. Search for a failure that random points would miss (search.go): below the
//     digits asked for (hidden.go), in a valley (valleys.go), at an edge (edges.go,
//     jumps.go), and at last among the integers that were left out (sweep.go).
//  4. Weigh the evidence of all the sizes (evidence.go).
//
// The first witness ends the trial, and so does a point that cannot be decided.
// A Case says which stages run, and an Effort how far each of them goes.
// Budgets are counted in work (work.go).
package trial
