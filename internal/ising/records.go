package ising

import (
	"slices"

	"github.com/formcheck/formcheck/internal/formula/function"
)

// records describes the functions that reach the operators. The paper's files
// give their symbols.
func records() []function.Record {
	var all []function.Record
	// family starts a group whose functions share their first arguments.
	family := func(needs string, shared ...string) func(name, doc string, args ...string) {
		return func(name, doc string, args ...string) {
			all = append(all, function.Record{
				Name: name, Args: function.Takes(slices.Concat(shared, args)...), Doc: doc, Generic: true, Reserved: true, Needs: needs,
			})
		}
	}
	const operators = "the operators"

	add := family(operators, "n integer", "g", "roots list")
	add("chain_energy", "The eigenvalue of the chain's Hamiltonian", "state list")
	add("chain_spin_product", "The product of the spin's elements between two states of the chain", "x list", "y list", "m integer")
	add("chain_correlation", "The correlation of two spins in a state of the chain", "state list", "m integer")

	add = family(operators, "n integer", "a", "b", "roots list")
	add("ising_eigenvalue", "The eigenvalue of the transfer matrix", "state list", "lambda")
	add("ising_translation", "The eigenvalue of the translation", "state list")
	add("ising_spin_product", "The product of the spin's elements between two states", "x list", "y list", "m integer")
	add("ising_correlation", "The correlation of two spins", "state list", "m integer")
	add("ising_b_square", "The square of the leading coefficient of an eigenvalue of B")
	add("ising_weight", "The weight of a state on two eigenvectors of B", "state list", "zeros list")
	add("ising_element", "The spin's element, over that of a projector on an eigenvector of B", "x list", "y list", "r_0")
	add("ising_shift_left", "A between a state and an eigenvector of B, over their overlap", "state list", "zeros list", "lambda")
	add("ising_shift_right", "A between an eigenvector of B and a state, over their overlap", "state list", "zeros list", "lambda")

	add = family(operators, "N integer")
	add("weyl_u", "The shift matrix at a site", "n integer", "j integer")
	add("weyl_v", "The clock matrix at a site", "n integer", "j integer")
	add("radical", "One N-th root, without a jump on the negative axis", "x")

	add = family(operators, "N integer", "sites list")
	add("lax", "The L-operator of a site", "j integer", "lambda")
	add("monodromy", "The monodromy matrix", "lambda")
	add("monodromy_coefficient", "Its coefficient of λ^m", "m integer")
	add("transfer", "The transfer matrix", "lambda")
	add("t_eigenvalue", "The coefficients of an eigenvalue of the transfer matrix", "rho integer", "state integer")
	add("t_left", "A left eigenvector of the transfer matrix", "rho integer", "state integer")
	add("t_right", "A right eigenvector of the transfer matrix", "rho integer", "state integer")
	add("b_lead", "The leading coefficient of one eigenvalue of B")
	add("b_zeros", "The zeros of that eigenvalue")
	add("b_left", "A left eigenvector of B", "rho_0 integer", "rhos list")
	add("b_right", "A right eigenvector of B", "rho_0 integer", "rhos list")

	add = family("formcheck's tuned code", "n integer")
	add("tuned_chain", "The squared form factor of the chain", "g", "ns list", "r list")
	add("tuned_lattice", "The squared form factor of the transfer matrix", "a", "b", "ns list", "r list")
	return all
}
