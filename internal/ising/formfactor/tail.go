package formfactor

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/formcheck/formcheck/bigmath"
)

// A tail stands for the momenta start ≤ j ≤ 2n − start in the products of a ring.
//
// The logarithm of a row is the alternating sum Σ w·f(j), where
// f(j) = log(x + y·e(πj/n)) and x, y ≥ 0. Summing by parts k times (Euler's
// transformation) leaves the k momenta at either end, j = start + i with the
// weight w·Prob(Binomial(k, ½) > i), and a rest of fewer than 2n terms
// ±2^−k·Δᵏf. In the strip 0 < Re j < 2n, u avoids the negative axis, so Re e > 0
// and |Im f| < π/2. Schwarz's formula on a disc of radius start then gives
// |Δᵏf| ≤ max |f⁽ᵏ⁾| ≤ π·k!/startᵏ, and the rest is at most
//
//	ε = 2πn·k!/(2·start)ᵏ,
//
// whatever the couplings. The grid is a sum of fewer than 2n rows, each way, so
// its logarithm is off by at most 4nε.
//
// Fractional weights call for logarithms, which come from one series. With
// t = (e − c)/(e + c) about a centre c, and t′ = (x − yc)/(x + yc) in [−1, 1],
//
//	x + y·e = (x + yc)(1 − tt′)/(1 − t).
//
// So the k momenta enter only through their moments M_p = Σ weight·t^p, in
// L(t′) = Σ M_p t′^p/p. If each |t| ≤ τ < 1, the terms after the P-th sum to at
// most δ = k·τ^(P+1)/(1 − τ).
//
// A small ring has no need of this. Its tail is the momentum π alone, with
// c = e(π), no moments and no error.
type tail struct {
	centre  number
	weight  int64    // the sum of the weights at both ends
	moments []number // M_1, M_2, …
	series  []number // the coefficients of L
	atOne   number   // L(1)
	tau     number

	rowError, gridError number // bounds for the logarithms
}

// window returns where the tail starts, and how many momenta stand for it. With
// start = 3k/2, each of the k gains log₂(3e) > 3 bits. That ratio about
// balances the work on the head and on the tail.
func window(p bigmath.Precision, n int64) (start, width int64) {
	width = (int64(p)+2*int64(bits.Len64(uint64(n)))+12)/3 + 1
	start = (3*width + 1) / 2
	if start+width > n {
		return n, 0
	}
	return start, width
}

func newTail(ctx context.Context, c *calc, p bigmath.Precision, n, start int64, energies []number) tail {
	k := int64(len(energies))
	t := tail{centre: c.Round(c.sqrt(c.Mul(energies[0], energies[k-1])).Mid()), weight: weight(start)}
	nodes := t.nodes(ctx, c, energies, one)

	// Exact couplings give τ < 0.13. The floor serves energies that are all equal.
	_, t.tau, _ = extent(append(nodes, c.pow(two, -40)))
	c.requireBelowHalf(t.tau)
	if c.err != nil {
		return t
	}
	// A power of τ tells the bits gained per term, to a fraction of a bit.
	const sample = 16
	_, power := c.pow(t.tau, sample).AbsBounds()
	terms := (int(p)+2*bits.Len64(uint64(k))+8)*sample/-power.MantExp(nil) + 1

	t.moments = sumPowers(ctx, c, nodes, eulerWeights(start, k), terms)
	t.series = make([]number, terms+1)
	for i, moment := range t.moments {
		t.series[i+1] = c.quo(moment, bigmath.Int(int64(i+1)))
	}
	t.atOne = c.Polynomial(t.series, one)

	// These are the ε and the δ of the type's comment, with 7 > 2π and τ ≤ ½.
	epsilon, step := bigmath.Int(7*n), c.Round(bigmath.Rational(big.NewRat(1, 2*start), nil))
	for i := range k {
		epsilon = c.product(epsilon, bigmath.Int(i+1), step)
	}
	delta := c.Mul(bigmath.Int(2*k), c.pow(t.tau, int64(terms+1)))
	t.rowError = c.Add(epsilon, c.Mul(four, delta))
	t.gridError = c.Add(c.Mul(bigmath.Int(4*n), epsilon), c.Mul(bigmath.Int(4*(2*start+k)), delta))
	return t
}

// eulerWeights returns w·Prob(Binomial(k, ½) > i) for j = start + i, 0 ≤ i < k.
func eulerWeights(start, k int64) []number {
	weights := make([]number, k)
	binomial, sum := big.NewInt(1), new(big.Int)
	for i := k - 1; i >= 0; i-- {
		sum.Add(sum, binomial)
		weights[i] = dyadic(new(big.Int).Mul(sum, big.NewInt(weight(start+i))), -int(k))
		binomial.Quo(binomial.Mul(binomial, big.NewInt(i+1)), big.NewInt(k-i))
	}
	return weights
}

// nodes returns scale·t for each energy.
func (t *tail) nodes(ctx context.Context, c *calc, energies []number, scale number) []number {
	return parallel(ctx, c, len(energies), 8*lightTasks, func(c *calc, k int) number {
		return c.quo(c.Mul(scale, c.Sub(energies[k], t.centre)), c.Add(energies[k], t.centre))
	})
}

// row returns the tail's share of ring.row.
func (t *tail) row(c *calc, x, y number) number {
	yc := c.Mul(y, t.centre)
	sum := c.Add(x, yc)
	log := c.Mul(two, c.Sub(t.atOne, c.Polynomial(t.series, c.quo(c.Sub(x, yc), sum))))
	return c.Mul(c.pow(sum, t.weight), c.exp(within(log, t.rowError)))
}

// grid returns what the moments add to ring.grid: the exponential of
// 4·(L(1) − 2·Σ_head w·L(t) − Σ M_p²/p).
func (t *tail) grid(ctx context.Context, c *calc, head []number) number {
	if len(t.moments) == 0 {
		return one
	}
	weights := make([]number, len(head))
	for k := range weights {
		weights[k] = bigmath.Int(weight(int64(k + 1)))
	}
	// The head's p-th powers meet a moment of size τ^p. Scaled by τ, they are
	// computed to no more bits than that needs.
	nodes := t.nodes(ctx, c, head, t.tau)
	log, unscale, inverse := t.atOne, two, c.quo(one, t.tau)
	for i, sum := range sumPowers(ctx, c, nodes, weights, len(t.moments)) {
		unscale = c.Mul(unscale, inverse)
		log = c.Sub(log, c.Mul(t.series[i+1], c.Add(c.Mul(sum, unscale), t.moments[i])))
	}
	return c.exp(within(c.Mul(four, log), t.gridError))
}
