package bigmath

import (
	"errors"
	"slices"
)

// Polynomial returns Σ coefficients[k]·x^k.
func (p Precision) Polynomial(coefficients []Number, x Number) Number {
	var sum Number
	for _, c := range slices.Backward(coefficients) {
		sum = p.Add(p.Mul(sum, x), c)
	}
	return sum
}

// Roots returns the roots of Σ coefficients[k]·x^k. Each result is proven to
// hold exactly one, and a real root of a real polynomial comes out real. Roots
// that it cannot tell apart, as multiple ones, give [ErrPrecision].
//
// The order is that of Re x + Im x·π/1024, whatever the precision. The slant
// separates roots with equal real parts, which no enclosure could order.
func (p Precision) Roots(coefficients []Number) ([]Number, error) {
	c := coefficients
	for len(c) > 0 && c[len(c)-1].IsZero() {
		c = c[:len(c)-1]
	}
	switch {
	case len(c) == 0:
		return nil, errors.New("every number is a root of the zero polynomial")
	case slices.ContainsFunc(c, Number.isLost):
		return nil, ErrRange
	case c[len(c)-1].ContainsZero():
		return nil, ErrPrecision
	}
	var roots []Number
	for ; c[0].IsZero(); c = c[1:] {
		roots = append(roots, Number{})
	}
	w := p.guarded() + Precision(2*len(c))
	if len(c) == 2 {
		roots = append(roots, w.quo(c[0].Neg(), c[1]))
	} else {
		roots = append(roots, w.encloseRoots(c, w.approximateRoots(c))...)
	}
	for k, root := range roots {
		root, err := checked(p.trim(root))
		if err != nil {
			return nil, err
		}
		roots[k] = root
	}
	if !w.sortApart(roots) {
		return nil, ErrPrecision
	}
	return roots, nil
}

// sortApart sorts numbers along the slanted axis, and reports whether their
// shadows on it are disjoint, even with each taken as the disc around it.
func (p Precision) sortApart(roots []Number) bool {
	r := p.reals()
	slant := r.scale(r.pi(), -10)
	gap := func(x, y Number) *scalar {
		d := p.Sub(x, y)
		return r.add(d.re, r.mul(d.im, slant))
	}
	slices.SortFunc(roots, func(x, y Number) int { return gap(x, y).midSign() })
	for k := 1; k < len(roots); k++ {
		x, y := roots[k], roots[k-1]
		if r.widen(gap(x, y), x.radius().add(y.radius())).sign() <= 0 {
			return false
		}
	}
	return true
}

// encloseRoots returns boxes about the distinct points z. The roots are the
// eigenvalues of diag(z) − W·(1 … 1), with Weierstrass's corrections
// W_k = f(z_k) / (c_n ∏ (z_k − z_j)). So by Gershgorin's theorem, if the discs of
// radius n|W_k| about z_k are disjoint, each holds one root. For real
// coefficients, the one root in a disc about a real point is its own conjugate.
func (p Precision) encloseRoots(c, z []Number) []Number {
	radius := func(k int) mag {
		product := c[len(z)]
		for j := range z {
			if j != k {
				product = p.Mul(product, p.Sub(z[k], z[j]))
			}
		}
		return p.Polynomial(c, z[k]).upper().quo(product.lower()).mul(magUp(uint64(len(z)), 0))
	}
	isReal := !slices.ContainsFunc(c, func(x Number) bool { return !x.IsReal() })
	for k := range z {
		if isReal && z[k].im.lower().less(radius(k)) {
			z[k] = z[k].Re()
		}
	}
	boxes := make([]Number, len(z))
	for k := range z {
		boxes[k] = z[k].widen(radius(k))
		if isReal && z[k].IsReal() {
			boxes[k] = boxes[k].Re()
		}
	}
	return boxes
}

// approximateRoots runs Aberth's iteration until rounding hides every residual.
func (p Precision) approximateRoots(c []Number) []Number {
	// Convergence is cubic, after about a sweep for each bit that two roots share.
	const maxSweeps = 1000
	mids, derivative := make([]Number, len(c)), make([]Number, len(c))
	for k := range c {
		mids[k] = p.Round(c[k]).mid()
		derivative[k] = p.Mul(Int(int64(k)), mids[k])
	}
	z := p.startingPoints(c)
	for sweep, moved := 0, true; moved && sweep < maxSweeps; sweep++ {
		moved = false
		for k := range z {
			value := p.Polynomial(mids, z[k])
			if value.ContainsZero() {
				continue
			}
			pull := p.quo(p.Polynomial(derivative[1:], z[k]), value.mid())
			for j := range z {
				if j != k {
					pull = p.Sub(pull, p.quo(unit, p.Sub(z[k], z[j])))
				}
			}
			step := p.quo(unit, pull.mid()).mid()
			z[k] = p.Round(p.Sub(z[k], step)).mid()
			moved = moved || z[k].upper().scale(4-int64(p)).less(step.upper())
		}
	}
	return z
}

// startingPoints spreads points over the circles that the Newton polygon of the
// coefficients' sizes gives, at angles that no symmetry of the roots shares.
func (p Precision) startingPoints(c []Number) []Number {
	var z []Number
	for from := 0; from < len(c)-1; {
		to, size := 0, int64(0)
		for k := from + 1; k < len(c); k++ {
			s := (c[from].upper().exp - c[k].upper().exp) / int64(k-from)
			if !c[k].IsZero() && (to == 0 || s <= size) {
				to, size = k, s
			}
		}
		for k := from; k < to; k++ {
			direction := Precision(32).RootOfUnity(int64(101*k+7+from), int64(101*(to-from)))
			z = append(z, p.Mul(direction, Number{re: pow2(size).point()}).mid())
		}
		from = to
	}
	return z
}
