package formfactor

import (
	"context"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
)

// A mode is a momentum q = πj/n other than 0, with u = 4 sin²(q/2),
// b = y² + Qu and its energy e.
type mode struct {
	j         int64
	halfAngle number // e^(iq/2)
	u, b, e   number
}

// weight is +1 in the NS sector and −1 in the R sector.
func weight(j int64) int64 { return 2*(j&1) - 1 }

func (m model) mode(c *calc, j int64, halfAngle number) mode {
	u := c.Round(c.Mul(four, c.square(halfAngle.Im())))
	a, b := c.Add(c.square(m.x), c.Mul(m.p, u)), c.Add(c.square(m.y), c.Mul(m.q, u))
	return mode{j: j, halfAngle: halfAngle, u: u, b: b, e: c.sqrt(c.quo(a, b))}
}

func (m model) formFactor(ctx context.Context, p bigmath.Precision, s States) (number, error) {
	n := int64(s.N)
	c := &calc{Precision: working(p, n)}
	m = model{c.Round(m.x), c.Round(m.y), c.Round(m.p), c.Round(m.q), c.Round(m.cross)}
	r, err := cachedRing(ctx, p, n, m)
	if err != nil {
		return number{}, err
	}
	momenta := slices.DeleteFunc(slices.Concat(s.NS, s.R), func(j int) bool { return j == 0 })
	modes := parallel(ctx, c, len(momenta), lightTasks, func(c *calc, k int) mode {
		j := int64(momenta[k])
		return m.mode(c, j, c.RootOfUnity(j, 4*n))
	})
	excess := int64(len(s.NS) - len(s.R))
	legs := parallel(ctx, c, len(modes), lightTasks/4, func(c *calc, k int) number {
		return r.leg(c, modes[k], modes[:k], excess)
	})
	common := c.product(append(legs, r.vacuum, c.pow(r.growth, excess))...)

	// If a ball leaves the phase open, the true value is that of one candidate.
	var value number
	for k, phase := range r.phases {
		if c.err != nil {
			break
		}
		candidate := c.Mul(common, r.zeroMode(c, phase, modes, excess))
		if k > 0 {
			candidate = within(candidate, c.Sub(candidate, value))
		}
		value = candidate
	}
	if c.err != nil {
		return number{}, c.err
	}
	// The division checks the range.
	return p.Quo(value, one)
}

// leg returns the factors of an excited mode that do not involve the zero mode:
// its own, and those that it shares with the modes before it.
func (r *ring) leg(c *calc, q mode, before []mode, excess int64) number {
	pairs := c.alternating(2*len(before), func(k int) (number, int64) {
		other := before[k/2]
		sign := weight(q.j) * weight(other.j)
		if k%2 == 1 {
			return c.Add(q.e, other.e), -sign
		}
		return c.Mul(two, c.Mul(q.halfAngle, other.halfAngle.Conj()).Im()), sign
	})
	own := c.Mul(r.row(c, q.e, one), c.pow(q.b, -excess))
	return c.quo(c.Mul(c.square(pairs), c.pow(own, weight(q.j))), c.Mul(bigmath.Int(r.n), q.e))
}

// A phase writes z(q) = x + y·e(q) as ±ζ(q) with a positive ζ. In the ordered
// phase, where xy < 0 and the sum would cancel, it writes ±m·ζ(q).
type phase struct {
	ordered bool
	x, y    number // |x| and |y|
	product number // ∏ ζ(q)^w over q ≠ 0
}

func (f phase) zeta(c *calc, q mode) number {
	sum := c.Add(f.x, c.Mul(f.y, q.e))
	if f.ordered {
		return c.quo(q.u, c.Mul(q.b, sum))
	}
	return sum
}

// findPhases returns the phases that the balls x and y allow.
func (r *ring) findPhases(c *calc) []phase {
	x, y := c.keep(c.Abs(r.x)), c.keep(c.Abs(r.y))
	sign, certain := c.Mul(r.x, r.y).Sign()
	if x.IsZero() && y.IsZero() {
		// At a = b = 1 the limit is the same from all sides. Along ab = 1, where
		// m = 0, it does not depend on the scale of x and y.
		x, y, sign = one, one, -1
	}
	row := r.row(c, x, y)
	var phases []phase
	if sign >= 0 {
		phases = append(phases, phase{false, x, y, row})
	}
	if sign < 0 || !certain {
		// ∏ u^w = 4/n² and ∏ b^w = growth².
		product := c.quo(four, c.Mul(row, c.square(c.Mul(bigmath.Int(r.n), r.growth))))
		phases = append(phases, phase{true, x, y, product})
	}
	return phases
}

// zeroMode returns all the factors z(q), and the power of m. The powers of m
// that hide in z are collected first, which leaves no 0/0 where m vanishes.
func (r *ring) zeroMode(c *calc, f phase, modes []mode, excess int64) number {
	var balance int64
	for _, q := range modes {
		balance += weight(q.j)
	}
	zetas := c.alternating(len(modes), func(k int) (number, int64) { return f.zeta(c, modes[k]), weight(modes[k].j) })
	value := c.sqrt(c.Mul(f.zeta(c, r.pi), f.product))
	degree := 1 - balance
	if excited := balance != excess; excited {
		sines := c.alternating(len(modes), func(k int) (number, int64) { return modes[k].u, weight(modes[k].j) })
		value = c.quo(c.product(value, two, zetas), c.product(bigmath.Int(r.n), f.product, sines))
		degree = balance
	} else {
		value = c.quo(value, zetas)
	}
	// The degree in z is even in both cases, so the sign of z drops out.
	power := (excess*excess - 1) / 2
	if f.ordered {
		power += degree
	}
	return c.Mul(value, c.pow(r.cross, power))
}
