// Package formfactor computes the squared form factors of the Ising chain and
// lattice as proven enclosures, at a cost that stops growing with the size.
//
// Both models have the energies e(q) = √((x² + Pu)/(y² + Qu)), u = 4 sin²(q/2),
// with the signed e(0) = x/y. docs/formfactors.md derives the one formula that
// serves both, and its error bounds.
package formfactor

import (
	"context"
	"fmt"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/limit"
)

type number = bigmath.Number

var (
	one  = bigmath.Int(1)
	two  = bigmath.Int(2)
	four = bigmath.Int(4)
)

// States names an eigenstate in each sector of a ring of N sites, by its
// excited momenta πj/N.
type States struct {
	N     int
	NS, R []int
}

// A model holds the four real parameters of the energies, with P, Q ≥ 0, and
// the cross term m = Py² − Qx², formed without cancellation.
type model struct{ x, y, p, q, cross number }

// Chain returns the squared form factor of the quantum chain in the field g,
// to about the precision p if g is that accurate.
func Chain(ctx context.Context, p bigmath.Precision, s States, g number) (number, error) {
	if err := checkInput(s, coupling{"g", g}); err != nil {
		return number{}, err
	}
	w := working(p, int64(s.N))
	return model{x: w.Sub(g, one), y: one, p: g, cross: g}.formFactor(ctx, p, s)
}

// Lattice returns the squared form factor of the transfer matrix with the
// couplings a and b, to about the precision p if they are that accurate.
func Lattice(ctx context.Context, p bigmath.Precision, s States, a, b number) (number, error) {
	if err := checkInput(s, coupling{"a", a}, coupling{"b", b}); err != nil {
		return number{}, err
	}
	w := working(p, int64(s.N))
	squares := func(u, v number) number { return w.Mul(w.Sub(u, v), w.Add(u, v)) }
	m := model{
		x: squares(one, a), y: squares(one, b), p: w.Mul(a, a), q: w.Mul(b, b),
		cross: w.Mul(squares(a, b), squares(one, w.Mul(a, b))),
	}
	return m.formFactor(ctx, p, s)
}

type coupling struct {
	name  string
	value number
}

func checkInput(s States, couplings ...coupling) error {
	switch {
	case s.N < 1:
		return fmt.Errorf("n is %d, but the ring needs at least one site", s.N)
	case int64(s.N) > limit.Sites.Max:
		return limit.Sites.Exceeded(fmt.Sprintf("n = %d", s.N))
	}
	if count := int64(len(s.NS) + len(s.R)); count*count/2 > limit.Work.Max {
		return limit.Work.Exceeded(fmt.Sprintf("the product over pairs of %d momenta", count))
	}
	if err := checkSector("ns", s.N, s.NS, 1); err != nil {
		return err
	}
	if err := checkSector("r", s.N, s.R, 0); err != nil {
		return err
	}
	for _, c := range couplings {
		switch sign, certain := c.value.Sign(); {
		case !c.value.Im().ContainsZero() || sign < 0:
			return fmt.Errorf("%s is %s, but must be real and not negative", c.name, c.value.Text(6))
		case !certain || !c.value.IsReal():
			return fmt.Errorf("cannot tell whether %s is real and not negative: %w", c.name, bigmath.ErrPrecision)
		}
	}
	return nil
}

// checkSector checks momenta that have this parity, and a count of the other.
func checkSector(name string, n int, momenta []int, parity int) error {
	words := [2]string{"even", "odd"}
	seen := make(map[int]bool, len(momenta))
	for _, j := range momenta {
		switch {
		case j <= -n || j > n:
			return fmt.Errorf("%s has the momentum %d, but each must lie in -n < j <= n, here %d..%d", name, j, 1-n, n)
		case j&1 != parity:
			return fmt.Errorf("%s has the momentum %d, but its momenta must be %s", name, j, words[parity])
		case seen[j]:
			return fmt.Errorf("%s has the momentum %d twice, but each can be excited only once", name, j)
		}
		seen[j] = true
	}
	if len(momenta)&1 == parity {
		return fmt.Errorf("%s must list an %s number of momenta, but lists %d", name, words[1-parity], len(momenta))
	}
	return nil
}
