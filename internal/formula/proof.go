package formula

import (
	"maps"
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/suggest"
)

// bindProofs binds the hints of all files, once their claims are bound.
func (b *binder) bindProofs() {
	claims := map[string]*syntax.Claim{}
	for _, statement := range b.Statements {
		for _, claim := range statement.Claims {
			claims[claim.ID] = claim
		}
	}
	for _, file := range b.Files {
		for _, proof := range file.Proofs {
			b.bindProof(proof, claims)
		}
	}
}

// bindProof lets a hint see the variables of its claim, and then its own.
func (b *binder) bindProof(proof *syntax.Proof, claims map[string]*syntax.Claim) {
	proof.Claim = claims[proof.Name]
	switch {
	case proof.Claim == nil && claims[proof.Name+".1"] != nil:
		panic(proof.Errorf("%[1]s has several claims: name one, as in proof %[1]s.1", proof.Name))
	case proof.Claim == nil:
		panic(proof.Errorf("there is no claim %s to prove%s", proof.Name, suggest.Hint(proof.Name, slices.Collect(maps.Keys(claims)))))
	}
	d := &domainBuilder{binder: b, clauses: slices.Clone(proof.Claim.Domain)}
	bind := func(e syntax.Expr) {
		d.variables(e)
		for node := range syntax.Walk(e) {
			if instance, ok := node.(*syntax.Instance); ok && claims[instance.Of.Name] != nil {
				instance.Claim = claims[instance.Of.Name]
				proof.Uses = append(proof.Uses, instance.Claim)
			}
		}
	}
	for _, condition := range proof.Where {
		bind(condition)
	}
	for _, given := range proof.Givens {
		bind(given.Expr)
		if d.find(given.Name) >= 0 {
			panic(given.Errorf("%s is already given", given.Name))
		}
		d.clauses = append(d.clauses, given)
	}
	bind(proof.By)
}

// Proofs returns the hints for a claim, in the order of the files.
func (l *Library) Proofs(claim *syntax.Claim) (proofs []*syntax.Proof) {
	for _, file := range l.Files {
		for _, proof := range file.Proofs {
			if proof.Claim == claim {
				proofs = append(proofs, proof)
			}
		}
	}
	return proofs
}
