package identities

import (
	"context"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/ising/formfactor"
	"github.com/formcheck/formcheck/internal/limit"
)

// Chain returns the squared form factor |⟨ns|σᶻ|r⟩|² of the quantum Ising chain
// of n sites in the transverse field g ≥ 0: equation (77), and its limit at
// g = 1.
//
// The lists hold the excited momenta πj/n as integers j, with −n < j ≤ n. In
// both phases ns has an even number of odd j, and r an odd number of even j.
//
// The result is a proven enclosure. It has at least that many digits right, and
// [bigmath.Number.Text] prints them, unless g is a ball too wide for that.
//
// The cost stops growing with n at about three sites for each digit, and further
// states at the same n, g and digits reuse most of the work. Chain is safe for
// concurrent use.
func Chain(ctx context.Context, n int, g bigmath.Number, ns, r []int, digits int) (bigmath.Number, error) {
	p, err := precisionFor(digits)
	if err != nil {
		return bigmath.Number{}, err
	}
	return formfactor.Chain(ctx, p, formfactor.States{N: n, NS: ns, R: r}, g)
}

// Lattice is [Chain] for the transfer matrix of the Ising lattice with the
// couplings a, b ≥ 0: the quantity (61). Where a = 1, b = 1, a = b or ab = 1 it
// is the limit from either side.
func Lattice(ctx context.Context, n int, a, b bigmath.Number, ns, r []int, digits int) (bigmath.Number, error) {
	p, err := precisionFor(digits)
	if err != nil {
		return bigmath.Number{}, err
	}
	return formfactor.Lattice(ctx, p, formfactor.States{N: n, NS: ns, R: r}, a, b)
}

func precisionFor(digits int) (bigmath.Precision, error) {
	// With these spare bits, the last digit is all but always the nearest.
	const spareBits = 32
	return bigmath.Precision(digits*10/3 + spareBits), limit.Digits.Admit(digits, 1)
}
