package special

import (
	"context"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
)

// CarlsonJ returns R_J(x, y, z, p) = (3/2)·∫ dt/((t + p)·s(t)). For p < 0 that
// is the limit from above, and not the principal value.
func CarlsonJ(ctx context.Context, precision bigmath.Precision, x, y, z, p bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, precision, func(c *calc) number { return c.carlsonJ(c.rootsOf(x, y, z), c.sqrt(p)) }, x, y, z, p)
}

// carlsonJ takes the roots s of x, y and z, and the root w of p. It uses
//
//	R_J = R_J′/4 + 6·R_C(1, 1 + e)/d,
//
// where d = ∏ (w + s), e = ∏ u with u = (w − s)/(w + s), 1 + e = 2w·(p + λ)/d, and a
// prime marks the duplicated arguments (Carlson, Numerical computation of real or
// complex elliptic integrals, 1995). sheet says which branch of R_C is meant.
func (c *calc) carlsonJ(s triple, w number) number {
	switch {
	case w.IsZero():
		return c.fail(bigmath.ErrPole)
	case w.ContainsZero():
		return c.fail(bigmath.ErrPrecision)
	case c.diverges(s):
		return zero
	}
	sum, weight, hasStepped := zero, whole(3), false
	for k := 0; c.duplicates(k, s); k++ {
		if third, ok := c.seriesOfJ(s, w); ok {
			return c.add(sum, c.mul(weight, third))
		}
		grown := c.add(c.mul(w, w), c.mul(s[0], c.add(s[1], s[2])), c.mul(s[1], s[2])) // p + λ
		if grown.ContainsZero() {
			// Both terms are infinite here, though their sum is not.
			if hasStepped {
				return c.fail(bigmath.ErrPrecision)
			}
			var integral number
			integral, s, w = c.stepAlong(s, w)
			sum, hasStepped = c.add(sum, c.half(c.mul(weight, integral))), true
			continue
		}
		next := c.sqrt(grown)
		if negative(grown) && grown.Im().ContainsZero() {
			// The jumps of the two terms cancel, so both are continued from above.
			next = c.timesI(c.sqrt(grown.Neg()))
		}
		d := c.mul(c.add(w, s[0]), c.add(w, s[1]), c.add(w, s[2]))
		root := c.sqrt(c.quo(c.mul(two, w, grown), d))
		rc := c.add(c.carlsonF(triple{one, root, root}), c.sheet(s, w, next, root))
		sum = c.add(sum, c.quo(c.mul(two, weight, rc), d))
		s, w, weight = c.duplicate(s), c.half(next), c.mul(weight, ratio(1, 4))
	}
	return zero
}

// seriesOfJ returns R_J/3, if the four arguments are close together. If the cut
// runs between p and the others, the path of the integral passes the pole at
// t = −p on the other side than the series assumes, which adds its residue.
func (c *calc) seriesOfJ(s triple, w number) (third number, ok bool) {
	if zs, ok := c.deviations(w, s[:]...); ok {
		return c.quo(c.binomialIntegral(3, zs), c.mul(w, w, w)), true
	}
	side, _ := s[0].Im().Sign()
	if otherSide, _ := w.Im().Sign(); side*otherSide >= 0 {
		return zero, false
	}
	zs, ok := c.deviations(w.Neg(), s[:]...)
	if !ok {
		return zero, false
	}
	residue := c.timesI(c.mul(whole(side), c.pi()))
	for _, root := range s {
		residue = c.quo(residue, c.sqrt(c.mul(c.sub(root, w), c.add(root, w))))
	}
	return c.sub(residue, c.quo(c.binomialIntegral(3, zs), c.mul(w, w, w))), true
}

// sheet returns what is to be added to the principal R_C(1, 1 + e), given
// next = √(p + λ) and root = √(1 + e). It is 0 in the right half plane, to which
// Carlson keeps.
//
// With v = ±∏ √u, 2iv·R_C = log(1 + e) − 2·log(1 − iv). Let p come in from infinity
// along its ray, so that each u keeps its side of the real axis, and give v the
// sign of the side that most are on. Then 1 − iv never meets the cut. The first
// logarithm is log 2w + log(p + λ) − Σ log(w + s), which jumps only where R_J′ does.
// So written, R_C is also continuous across the rays through x, y and z: there
// either v is, or that sum is the principal logarithm. It therefore holds for all
// p, and n turns between the two logarithms add πn/v.
func (c *calc) sheet(s triple, w, next, root number) number {
	const rough = bigmath.Precision(16)
	if allReal(s[0], s[1], s[2], w) {
		return zero
	}
	arg := func(x number) number { return c.check(rough.Arg(x)) }
	angle := c.add(arg(w), c.mul(two, c.sub(arg(next), arg(root))))
	for _, root := range s {
		angle = c.sub(angle, arg(c.add(w, root)))
	}
	turns := c.check(rough.Floor(c.half(c.plus(c.quo(angle, rough.Pi()), 1))))
	if turns.IsZero() {
		return zero
	}
	var u triple
	for k, root := range s {
		u[k] = c.quo(c.sub(w, root), c.add(w, root))
	}
	return c.quo(c.mul(c.pi(), turns), c.signedRoot(u))
}

// signedRoot returns the v of sheet. A u that may lie on either side of the real
// axis does no harm, as long as both give the same v.
func (c *calc) signedRoot(u triple) number {
	var signs []int
	for _, sides := range [...][3]int{{1, 1, 1}, {1, 1, -1}, {1, -1, 1}, {-1, 1, 1}, {-1, -1, 1}, {-1, 1, -1}, {1, -1, -1}, {-1, -1, -1}} {
		sign := min(max(sides[0]+sides[1]+sides[2], -1), 1)
		for k, side := range sides {
			known, isKnown := u[k].Im().Sign()
			switch {
			case isKnown && (known >= 0) != (side > 0):
				sign = 0
			case negative(u[k]):
				sign *= side
			}
		}
		if sign != 0 && !slices.Contains(signs, sign) {
			signs = append(signs, sign)
		}
	}
	if len(signs) != 1 {
		return c.fail(bigmath.ErrPrecision)
	}
	v := whole(signs[0])
	for _, factor := range u {
		if negative(factor) {
			v = c.timesI(c.mul(v, c.sqrt(factor.Neg())))
		} else {
			v = c.mul(v, c.sqrt(factor))
		}
	}
	return v
}

// stepAlong returns the integral of 1/((t + p)·s(t)) from 0 to a small h, and the
// roots at t = h.
//
// It expands about t = −x if x is far smaller than the rest, and otherwise about
// t = 0. In the first case it integrates over u = √(t + x), and in the second
// over u = √t.
func (c *calc) stepAlong(s triple, w number) (integral number, _ triple, _ number) {
	for k := 1; k < len(s); k++ {
		if upper(s[k]).less(upper(s[0])) {
			s[0], s[k] = s[k], s[0]
		}
	}
	regular, origin, power := []number{s[0], s[1], s[2], w, w}, zero, 2
	if !slices.ContainsFunc(regular[1:], func(root number) bool { return lower(root).less(upper(s[0]).shift(2)) }) {
		regular, origin, power = regular[1:], s[0], 1
	}
	// Each regular factor is root·√(gap/root²)·√(1 + u²/gap).
	gaps, scale, least := make([]number, len(regular)), one, infinite
	for k, root := range regular {
		square := c.mul(root, root)
		gaps[k] = c.sub(square, c.mul(origin, origin))
		scale = c.mul(scale, root, c.sqrt(c.quo(gaps[k], square)))
		if lower(square).less(least) {
			least = lower(square)
		}
	}
	h := c.point(least.shift(-3))
	moved := func(root number) number { return c.sqrt(c.add(c.mul(root, root), h)) }
	antiderivative := func(u number) number {
		zs := make([]number, len(gaps))
		for k, gap := range gaps {
			zs[k] = c.quo(c.mul(u, u), gap).Neg()
		}
		return c.mul(c.pow(u, whole(power)), c.binomialIntegral(power, zs))
	}
	integral = c.quo(c.mul(two, c.sub(antiderivative(moved(origin)), antiderivative(origin))), scale)
	return integral, triple{moved(s[0]), moved(s[1]), moved(s[2])}, moved(w)
}
