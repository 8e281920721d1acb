package proofs

import (
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/mutate"
	"github.com/formcheck/formcheck/internal/sample"
	"github.com/formcheck/formcheck/internal/trial"
)

// site is a text that can be edited: a side of a claim, or the body of a definition.
type site struct {
	name      string
	root      syntax.Expr
	variables []string
	claims    []*syntax.Claim // that read it, the nearest first
	format    func(syntax.Printer) string
}

func (s site) edit(edits syntax.Edits, text string) Edit {
	return Edit{In: s.name, Text: text, Formula: s.format(syntax.Printer{Edits: edits})}
}

func sideSite(claim *syntax.Claim, side syntax.Expr) site {
	s := site{
		name: "claim " + claim.ID, root: side, variables: sample.NewDomain(claim.Domain, nil).Variables,
		format: func(p syntax.Printer) string { return p.Claim(claim) },
	}
	for _, other := range claim.Statement.Claims {
		if other.Left == side || other.Right == side {
			s.claims = append(s.claims, other)
		}
	}
	return s
}

func (r *run) defSite(def *syntax.Def) site {
	// An edit does not reach a domain, so only the sides count. A claim that is
	// few definitions away from def is cheap, and close to it.
	distances := map[*syntax.Claim]int{}
	for _, claim := range r.users[def] {
		switch k := slices.Index(r.library.UnderSides(claim), def); {
		case k >= 0 && claim.Statement == def.Owner:
			distances[claim] = 1
		case k >= 0:
			distances[claim] = 2 + k
		}
	}
	claims := slices.DeleteFunc(slices.Clone(r.users[def]), func(claim *syntax.Claim) bool { return distances[claim] == 0 })
	slices.SortStableFunc(claims, func(x, y *syntax.Claim) int { return distances[x] - distances[y] })
	return site{
		name: "def " + def.Head(), root: def.Body, variables: mutate.Variables(def), claims: claims,
		format: func(p syntax.Printer) string { return p.Def(def) },
	}
}

// sites returns the sides of a statement's claims and its definitions. A
// definition outside any block counts with the first statement that uses it.
func (r *run) sites(statement *syntax.Statement) (sites []site) {
	for _, claim := range statement.Claims {
		if !claim.Continues {
			sites = append(sites, sideSite(claim, claim.Left))
		}
		sites = append(sites, sideSite(claim, claim.Right))
	}
	for _, file := range r.library.Files {
		for _, def := range file.Defs {
			if users := r.users[def]; def.Owner == statement || def.Owner == nil && users != nil && users[0].Statement == statement {
				sites = append(sites, r.defSite(def))
			}
		}
	}
	return sites
}

// fate is what became of a mutant. Among several claims the greatest counts.
type fate int

const (
	unchanged fate = iota
	undecided
	faulty
	survived
	caught
)

const (
	// editWork bounds the terms at one point of an edited claim, where a slip in
	// a range could ask for any number.
	editWork = 200_000
	// nearestClaims must see no change in a mutant's value before it is left out.
	nearestClaims = 4
)

func (r *run) mutants(statement *syntax.Statement) (*Mutants, error) {
	count := &Mutants{}
	for _, s := range r.sites(statement) {
		slips := mutate.Slips(r.library, s.root, s.variables)
		fates := make([]fate, len(slips))
		var group errgroup.Group
		group.SetLimit(r.runner.Workers())
		for k, slip := range slips {
			group.Go(func() (err error) {
				fates[k], err = r.fate(s, slip)
				return err
			})
		}
		if err := group.Wait(); err != nil {
			return nil, err
		}
		for k, slip := range slips {
			switch fates[k] {
			case caught:
				count.Caught++
			case survived:
				count.Survivors = append(count.Survivors, s.edit(slip.Edits(), slip.String()))
			case undecided:
				count.Undecided++
			case faulty:
				count.Errors++
			}
		}
	}
	count.Tried = count.Caught + len(count.Survivors)
	return count, nil
}

// fate tries a mutant on the claims that read it: a glance at the nearest, then
// all their points, and only if it changes a value the finite field and the rest.
func (r *run) fate(s site, slip mutate.Mutation) (fate, error) {
	nearest := s.claims[:min(len(s.claims), nearestClaims)]
	worst := unchanged
	for _, stages := range []trial.Stages{trial.Glance, trial.Survey, trial.Detect} {
		if stages == trial.Detect && worst == survived {
			nearest = s.claims
		} else if stages == trial.Detect || worst == faulty {
			break
		}
		for _, claim := range nearest {
			next, err := r.fateIn(inside(claim, stages), slip)
			worst = max(worst, next)
			if worst == caught || err != nil {
				return worst, err
			}
		}
	}
	return worst, nil
}

func (r *run) fateIn(plain trial.Case, slip mutate.Mutation) (fate, error) {
	c := plain
	c.Edits, c.Watch, c.MaxWork = slip.Edits(), slip.Context, editWork
	outcome, err := r.runner.Try(c)
	switch {
	case err != nil:
		return faulty, r.runner.Err()
	case outcome.Witness != nil:
		if passes, err := r.runner.PassesAt(plain, outcome.Witness); passes || err != nil {
			return caught, err
		}
		return undecided, nil
	case outcome.Status == trial.Undecided:
		return undecided, nil
	case outcome.Poles > 0 && r.hasFewerPoles(plain, outcome.Poles):
		return faulty, nil
	case outcome.Changed:
		return survived, nil
	}
	return unchanged, nil
}

// hasFewerPoles reports whether the claim has a value where a mutant has none.
func (r *run) hasFewerPoles(plain trial.Case, poles int) bool {
	// Special values meet poles by chance, and Detect tries them.
	if plain.Stages == trial.Detect {
		return false
	}
	outcome, err := r.runner.Try(plain)
	return err == nil && outcome.Poles < poles
}
