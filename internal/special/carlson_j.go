package special

import (
	"context"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
)

// CarlsonJ returns R_J(x, y, z, w) = (3/2)·∫ dt/((t + w)·s(t)). For w < 0 that
// is the limit from above, and not the principal value.
func CarlsonJ(ctx context.Context, p bigmath.Precision, x, y, z, w bigmath.Number) (bigmath.Number, error) {
	return evaluate(ctx, p, func(c *calc) number { return c.carlsonJ(c.rootsOf(x, y, z), c.sqrt(w)) }, x, y, z, w)
}

// A quadruple holds √x, √y, √z and √w.
type quadruple [4]number

// carlsonJ takes the roots of its arguments. Duplication finds the right branch
// only if the arguments lie in the right half plane. Others are first turned
// about the origin, and then moved to the right by integrating from t = 0.
func (c *calc) carlsonJ(s triple, w number) number {
	switch {
	case w.IsZero():
		return c.fail(bigmath.ErrPole)
	case w.ContainsZero():
		return c.fail(bigmath.ErrPrecision)
	case c.diverges(s):
		return zero
	}
	roots := quadruple{s[0], s[1], s[2], w}
	if allReal(roots[:]...) {
		return c.duplicateJ(roots)
	}
	slices.SortStableFunc(roots[:3], func(a, b number) int { return compareSizes(upper(a), upper(b)) })
	// The phase of a root that is far smaller than the rest does not matter, and
	// may be unknown.
	leading := roots[:]
	hasSmall := upper(roots[0]).shift(2).less(lower(roots[1])) && upper(roots[0]).shift(2).less(lower(roots[2])) && upper(roots[0]).shift(2).less(lower(w))
	if hasSmall {
		leading = roots[1:]
	}
	turn := c.centringTurn(leading)
	for k := range roots {
		roots[k] = c.mul(roots[k], turn)
	}
	if slices.ContainsFunc(leading, func(root number) bool { return !positive(root) }) {
		return c.fail(bigmath.ErrPrecision)
	}
	head := zero
	if hasSmall && !c.areRootsOfRightHalf(roots) {
		head, roots = c.leaveBranchPoint(roots)
	}
	for steps := 1; c.err == nil && !c.areRootsOfRightHalf(roots) && c.affords(float64(steps)*stepTerms); steps++ {
		var piece number
		piece, roots = c.stepRight(roots)
		head = c.add(head, piece)
	}
	return c.mul(c.add(c.mul(head, ratio(3, 2)), c.duplicateJ(roots)), turn, turn, turn)
}

// stepTerms is about the length of the series for one step.
const stepTerms = 100

func compareSizes(a, b mag) int {
	switch {
	case a.less(b):
		return -1
	case b.less(a):
		return 1
	}
	return 0
}

// centringTurn returns a short number that turns the roots to lie evenly about
// the positive axis. R_J is homogeneous of degree −3 in them, as long as they stay
// in the right half plane.
func (c *calc) centringTurn(roots []number) number {
	least, most := math.Pi, -math.Pi
	for _, root := range roots {
		direction := c.quo(root, c.point(upper(root))) // within the range of a float64
		angle := cmplx.Phase(direction.Complex128())
		least, most = min(least, angle), max(most, angle)
	}
	const grain = 1 << 40
	sin, cos := math.Sincos(-(least + most) / 2)
	return bigmath.Rational(big.NewRat(int64(max(cos, 0)*grain), grain), big.NewRat(int64(sin*grain), grain))
}

// areRootsOfRightHalf reports whether each root is 0 or within 45° of the positive axis.
func (c *calc) areRootsOfRightHalf(roots quadruple) bool {
	return !slices.ContainsFunc(roots[:], func(root number) bool {
		return !root.IsZero() && !(positive(root) && positive(c.mul(root, root)))
	})
}

// leaveBranchPoint returns the integral of 1/((t + w)·s(t)) from 0 to some h, and
// the roots at t = h, for a first root below a quarter of the others. In
// u = √(t + x) the integrand is 2/((w − x + u²)·√(y − x + u²)·√(z − x + u²)).
func (c *calc) leaveBranchPoint(roots quadruple) (integral number, moved quadruple) {
	x := c.mul(roots[0], roots[0])
	var gaps quadruple // y − x, z − x and w − x, from index 1
	product, least := one, infinite
	for k := 1; k < len(roots); k++ {
		square := c.mul(roots[k], roots[k])
		gaps[k] = c.sub(square, x)
		if lower(square).less(least) {
			least = lower(square)
		}
		if k < 3 {
			product = c.mul(product, roots[k], c.sqrt(c.quo(gaps[k], square)))
		}
	}
	antiderivative := func(u number) number {
		z := func(k int) number { return c.quo(c.mul(u, u), gaps[k]).Neg() }
		return c.mul(u, c.binomialIntegral(1, 1, []number{z(1), z(2), z(3), z(3)}))
	}
	moved = c.shifted(roots, c.point(least.shift(-2)))
	return c.quo(c.mul(two, c.sub(antiderivative(moved[0]), antiderivative(roots[0]))), c.mul(product, gaps[3])), moved
}

// stepRight is leaveBranchPoint for roots with positive real parts. It expands
// about the middle of a step that goes half way to the nearest singularity.
func (c *calc) stepRight(roots quadruple) (integral number, moved quadruple) {
	nearest := slices.MinFunc(roots[:], func(a, b number) int { return compareSizes(lower(a), lower(b)) })
	least := lower(nearest)
	if least.less(radius(nearest).shift(3)) {
		return c.fail(bigmath.ErrPrecision), roots
	}
	half := c.point(least.mul(least).shift(-2))
	middle := c.shifted(roots, half)
	z := func(k int) number { return c.quo(half, c.mul(middle[k], middle[k])) }
	sum := c.binomialIntegral(2, 2, []number{z(0), z(1), z(2), z(3), z(3)})
	integral = c.quo(c.mul(whole(4), half, sum), c.mul(middle[0], middle[1], middle[2], middle[3], middle[3]))
	return integral, c.shifted(roots, c.add(half, half))
}

// shifted returns the roots of the arguments plus h.
func (c *calc) shifted(roots quadruple, h number) quadruple {
	for k, root := range roots {
		roots[k] = c.sqrt(c.add(c.mul(root, root), h))
	}
	return roots
}

// duplicateJ uses R_J = R_J′/4 + 6·R_C(1, 1 + e)/d, where d = ∏ (√w + √x) and
// 1 + e = 8·√w·w′/d (Carlson, Numerical computation of real or complex elliptic
// integrals, 1995). In the right half plane |e| < 1, so all its parts are analytic.
func (c *calc) duplicateJ(roots quadruple) number {
	s, w := triple(roots[:3]), roots[3]
	sum, weight := zero, whole(3)
	for k := 0; c.duplicates(k, s); k++ {
		if zs, ok := c.deviations(w, s[:]...); ok {
			return c.add(sum, c.quo(c.mul(weight, c.binomialIntegral(3, 1, zs)), c.mul(w, w, w)))
		}
		d := c.mul(c.add(w, s[0]), c.add(w, s[1]), c.add(w, s[2]))
		grown := c.add(c.mul(w, w), c.mul(s[0], c.add(s[1], s[2])), c.mul(s[1], s[2])) // w + λ
		root := c.sqrt(c.quo(c.mul(two, w, grown), d))
		sum = c.add(sum, c.quo(c.mul(two, weight, c.carlsonF(triple{one, root, root})), d))
		s, w, weight = c.duplicate(s), c.half(c.sqrt(grown)), c.mul(weight, ratio(1, 4))
	}
	return zero
}
