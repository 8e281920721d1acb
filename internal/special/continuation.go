package special

import (
	"math"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
)

// With θ = z·d/dz, the function y = pFq(a; b; z) for p = q + 1 satisfies
// P(θ)·y = z·Q(θ)·y, where P(θ) = θ·∏(θ + b − 1) and Q(θ) = ∏(θ + a) (DLMF 16.8.3).
// For the vector Y = (y, θy, …, θ^q·y) that is the system
//
//	Y′ = A·Y/z + e·(v·Y)/(1 − z).
//
// A moves the entries up, and has −P's lower coefficients in its last row. The
// row v holds those of Q − P, and e is the last unit vector.
type system struct {
	lastRow, v []*disc
	// The norm of a vector is the largest |Y_j|/2^(j·scale), since θ multiplies by
	// about the size of the parameters. These bound the norms of A and of Y ↦ e·(v·Y).
	scale          int64
	rowNorm, vNorm mag
}

// expand returns the coefficients of ∏(x + root), the constant first.
func (c *calc) expand(roots []number) []number {
	coefficients := list(one)
	for _, root := range roots {
		coefficients = append(list(zero), coefficients...)
		for k := range len(coefficients) - 1 {
			coefficients[k] = c.add(coefficients[k], c.mul(root, coefficients[k+1]))
		}
	}
	return coefficients
}

func (c *calc) system(a, b []number) system {
	p, q := c.expand(append(c.addToEach(b, one.Neg()), zero)), c.expand(a)
	var s system
	for _, x := range slices.Concat(a, b) {
		s.scale = max(s.scale, upper(x).exp)
	}
	for k := range a {
		weight := int64(k+1-len(a)) * s.scale
		s.lastRow, s.v = append(s.lastRow, c.disc(p[k].Neg())), append(s.v, c.disc(c.sub(q[k], p[k])))
		s.rowNorm, s.vNorm = s.rowNorm.add(upper(p[k]).shift(weight)), s.vNorm.add(s.v[k].upper().shift(weight))
	}
	s.rowNorm, s.vNorm = s.rowNorm.max(pow2(s.scale)), s.vNorm.max(unit)
	return s
}

// stride is the share of the distance to 0 or 1 that one step covers.
const stride = 0.4

// continued returns pFq(a; b; z) for p = q + 1, by Taylor steps along a path from
// near 0. If z is not left of 1, the path goes round 1 on the side of z.
func (c *calc) continued(a, b []number, z number) number {
	w := c.sub(one, z)
	path := list(z.Mid())
	s := c.system(a, b)
	// Radii grow by about e^(growth/2) in a step, so large parameters favour the series.
	growth := s.rowNorm.add(s.vNorm).float()
	switch {
	case (z.ContainsZero() || growth > 64) && upper(z).less(magOf(0.97)):
		return c.sum(hypergeometric(a, b, z))
	case z.ContainsZero() || w.ContainsZero() || crossesCut(w):
		return c.fail(bigmath.ErrPrecision)
	case !positive(w):
		path = list(c.sub(one, c.timesI(whole(side(w)))), z.Mid())
	}
	if !c.affords(growth * float64(8*len(a)*len(a))) {
		return zero
	}
	at := c.mul(path[0], c.short(magOf(0.5).quo(upper(path[0]))))
	y := c.eulerDerivatives(a, b, at)
	steps := 0
	for _, target := range path {
		for c.err == nil {
			reach := c.clearance(at).times(stride)
			gap := c.sub(target, at)
			if upper(gap).less(reach) {
				break
			}
			// A step costs about as many terms as there are bits.
			steps++
			c.affords(float64(steps) * (64 + 2*growth))
			next := c.add(at, c.mul(gap, c.short(reach.quo(upper(gap)))))
			y, at = c.step(s, y, at, next), next
		}
	}
	return realIf(allReal(a...) && allReal(b...) && z.IsReal() && positive(w), c.number(c.step(s, y, at, z)[0]))
}

// clearance bounds the distance from z to the singular points, from below.
func (c *calc) clearance(z number) mag {
	if near := lower(c.sub(one, z)); near.less(lower(z)) {
		return near
	}
	return lower(z)
}

// short returns a dyadic number of a few bits, a little below x.
func (c *calc) short(x mag) number { return c.point(mag{math.Floor(x.man*32) / 32, x.exp}).Mid() }

// eulerDerivatives returns Y at a z within the unit circle. The series of θ^j·y
// has the terms k^j·t_k, and from k = 1 on that is hypergeometric again.
func (c *calc) eulerDerivatives(a, b []number, z number) []*disc {
	y := []*disc{c.disc(c.sum(hypergeometric(a, b, z)))}
	first := c.mul(z, c.firstRatio(a, b))
	s := hypergeometric(c.addToEach(a, one), c.addToEach(b, one), z)
	for range b {
		y = append(y, c.disc(c.mul(first, c.sum(s))))
		s.a, s.b = append(s.a, two), append(s.b, one)
	}
	return y
}

// step carries Y from z₀ to z₀ + h. Write Y, U = h·Y/z and V = h·(v·Y)/(1 − z) as
// series in t = (z − z₀)/h. Their coefficients obey
//
//	U_k = (Y_k − U_(k−1))·h/z₀,  V_k = (v·Y_k + V_(k−1))·h/(1 − z₀),
//	(k + 1)·Y_(k+1) = A·U_k + e·V_k.
//
// Let m_k = max(‖U_k‖, ‖e·V_k‖/‖e·v‖), ν = ‖A‖ + ‖e·v‖, and let ρ bound |h/z₀| and
// |h/(1 − z₀)|. Then ‖Y_(k+1)‖ ≤ ν·m_k/(k + 1) and m_(k+1) ≤ ρ·(1 + ν/(k + 1))·m_k,
// so a geometric series bounds the terms after Y_k.
func (c *calc) step(s system, start []*disc, from, to number) []*disc {
	d, n := &c.discs, len(start)
	h := c.disc(c.sub(to, from))
	overZ, overW := d.quo(new(disc), h, c.disc(from)), d.quo(new(disc), h, c.disc(c.sub(one, from)))
	rho, nu := overZ.upper().max(overW.upper()), s.rowNorm.add(s.vNorm)
	total, y, u := newDiscs(n), newDiscs(n), newDiscs(n)
	var size mag
	for j, x := range start {
		total[j].set(y[j].set(x))
		size = size.max(x.upper().shift(-int64(j) * s.scale))
	}
	if !rho.less(magOf(0.95)) || size.isInf() {
		c.fail(bigmath.ErrPrecision)
	}
	v, product, count := new(disc), new(disc), new(disc)
	for k := 0; c.continues(k); k++ {
		var m mag
		for j := range n {
			d.add(v, v, d.mul(product, s.v[j], y[j]))
			d.mul(u[j], d.add(u[j], u[j].neg(), y[j]), overZ)
			m = m.max(u[j].upper().shift(-int64(j) * s.scale))
		}
		m = m.max(d.mul(v, v, overW).upper().shift(int64(1-n) * s.scale).quo(s.vNorm))
		spread := nu.quo(magOf(float64(k + 1)))
		tail := m.mul(spread).mul(rho.mul(unit.add(spread)).geometric())
		if tail.less(size.shift(-c.bits).max(total[0].rad.shift(-12))) {
			for j, x := range total {
				x.widen(tail.shift(int64(j) * s.scale)).complex = true
			}
			break
		}
		count.setInt(int64(k + 1))
		last := y[n-1].set(v)
		for j := range n {
			d.add(last, last, d.mul(product, s.lastRow[j], u[j]))
		}
		for j := range n - 1 {
			y[j].set(u[j+1])
		}
		for j := range n {
			d.add(total[j], total[j], d.quo(y[j], y[j], count))
		}
	}
	return total
}

func newDiscs(n int) []*disc {
	all := make([]*disc, n)
	for k := range all {
		all[k] = new(disc)
	}
	return all
}
