package allsizes

import "github.com/formcheck/formcheck/internal/formula/syntax"

// Keeping returns a prover that knows what p knows of the claims for which keep is true.
func (p *Prover) Keeping(keep func(*syntax.Claim) bool) *Prover {
	next := New(p.library, p.search)
	p.proofs.Range(func(claim, proof any) bool {
		if keep(claim.(*syntax.Claim)) {
			next.proofs.Store(claim, proof)
		}
		return true
	})
	return next
}
