// Package lattice is the independent witness for the homogeneous Ising model:
// its operators on the 2^n-dimensional space, and their eigenvectors. It knows
// the L-operator, the Pauli matrices and Jordan–Wigner modes, and none of the
// paper's closed formulas. No matrix is stored: an operator costs O(n·2^n) each
// time that it is applied.
//
// # States
//
// The eigenvalues do not tell all states apart, so a state is built from its
// momenta. The vacuum has every σˣ = +1, and Σ_j e^(-iqj) c†_j creates the
// momentum q, with the string of c†_j to the left. A lone q, and q = 0 or π, is
// excited when that mode is filled. For a pair ±q with both or neither excited,
// a quadratic operator of the model has a 2×2 block on {empty, both filled},
// which is read from the operator itself; its larger eigenvalue is "neither".
// An Algebraic arithmetic has no order, and there the caller says which
// eigenvalue it takes for the larger, by passing the roots that it uses.
//
// # What an enclosure means
//
// Nothing here iterates or approximates. An eigenvector is a finite expression
// in the couplings, made of field operations and one square root for each pair,
// so balls enclose its exact value, and the same goes for whatever is computed
// from it. No perturbation bound is needed, and degeneracy does no harm. That
// the expression is an eigenvector is an algebraic identity. Each state is
// checked against the full operator, on both sides and in every component: an
// Algebraic arithmetic finds the residual to be exactly zero, and balls find
// that it contains zero.
package lattice
