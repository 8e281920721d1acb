// Package diagnose compares a user's numbers with a function, and looks for the
// slip that would give those numbers.
//
// [Function.Points] chooses the arguments at which a program is tested (points.go).
// [Function.Compare] then goes in this order:
//
//  1. It encloses the right value of each row in a ball (values.go).
//  2. It judges the row, allowing for the digits typed and for the rounding errors
//     of a program in doubles (row.go, verdict.go). This alone decides the verdict.
//  3. If rows differ, it looks for a condition that describes them (where.go).
//  4. It searches for a cause (search.go). A guess is one of the function's formulas
//     with some changes (guess.go, changes.go, pairs.go), perhaps followed by a simple
//     transform of the value (transform.go). Each is tried on one row in doubles,
//     and kept only if it then reproduces every row (confirm.go).
//  5. Failing that, it asks whether coarse rounding is to blame (explain.go).
//  6. It puts the likeliest guesses into words (rank.go, describe.go, marks.go, report.go).
package diagnose
