// Package special encloses the gamma, zeta and hypergeometric functions of
// complex arguments in balls, at any precision.
//
// Every function gives bigmath's guarantee: for each choice of points in the
// arguments, however wide they are, the true value lies in the result. A
// rational value of rational arguments stays exact where a finite formula gives
// it, and a value that is real for a plain reason has no imaginary part. The
// errors are bigmath's, the context's, and a limit for an argument or an order
// that would take too long. On a cut the value is the limit counterclockwise
// about its finite end. A ball across a cut gives an enclosure of both sides,
// or bigmath.ErrPrecision.
//
// A call goes through three layers. evaluate (calc.go) runs a formula, and runs
// it again with more bits if it cancelled. The formula, a method of calc, picks
// an expansion by rough floating-point estimates, which decide how narrow the
// result is and never whether it is right. The expansion is summed in discs
// (disc.go), and a proven bound of its remainder is added to the radius. Each
// bound stands above its code.
//
// DLMF is the NIST Digital Library of Mathematical Functions.
package special
