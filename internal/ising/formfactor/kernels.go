package formfactor

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/formcheck/formcheck/bigmath"
)

// Nearly all the arithmetic is in the two loops of this file. They run in place
// on midpoints, and each takes one error bound at its end.

// dyadic returns n·2^exp, as a ball of radius zero.
func dyadic(n *big.Int, exp int) number {
	return bigmath.Dyadic(n, nil, int64(exp), bigmath.Magnitude{})
}

// fixed returns the midpoint of a real x times 2^shift, rounded toward zero.
func fixed(x number, shift int) *big.Int {
	var den big.Int
	num := new(big.Int)
	exp := x.Fraction(num, &den) + int64(shift)
	// A midpoint far below the last place must not cost a long divisor.
	exp = max(exp, -int64(num.BitLen()))
	return num.Quo(num.Lsh(num, uint(max(exp, 0))), den.Lsh(&den, uint(max(-exp, 0))))
}

// limb is the unit in which integers are cut: a whole number of words on every
// machine.
const limb = 64

func limbsFor(bits int) int { return (bits + limb - 1) / limb }

// dropLimbs points view at |x| without its lowest limbs.
func dropLimbs(view, x *big.Int, limbs int) *big.Int {
	words := x.Bits()
	return view.SetBits(words[min(len(words), limbs*limb/bits.UintSize):])
}

// extent returns the least and the greatest magnitude among xs, and the largest
// radius, as points.
func extent(xs []number) (least, greatest, radius number) {
	low, high, rad := new(big.Float).SetInf(false), new(big.Float), new(big.Float)
	for _, x := range xs {
		lower, upper := x.AbsBounds()
		if lower.Cmp(low) < 0 {
			low = lower
		}
		if upper.Cmp(high) > 0 {
			high = upper
		}
		if r := x.Radius(); r.Cmp(rad) > 0 {
			rad = r
		}
	}
	return bigmath.Float(low, nil), bigmath.Float(high, nil), bigmath.Float(rad, nil)
}

// triangle returns ∏ (e_j + e_k)^(w_j·w_k) over j < k, for positive energies.
//
// The energies are scaled to integers of at least 2^prec, and products are cut
// to no less. So each factor meets two roundings, which move its logarithm by
// less than 2^(2−prec) together. The radii move it by at most radius/least.
func triangle(ctx context.Context, c *calc, energies []number) number {
	if len(energies) < 2 {
		return one
	}
	least, _, radius := extent(energies)
	prec := int(c.Precision)
	perFactor := c.Add(c.quo(radius, least), c.pow(two, int64(2-prec)))
	if c.err != nil {
		return one
	}
	lower, _ := least.AbsBounds()
	shift := prec + 1 - lower.MantExp(nil)
	mids := make([]*big.Int, len(energies))
	for k, e := range energies {
		mids[k] = fixed(e, shift)
	}
	rows := parallel(ctx, c, len(mids), lightTasks, func(c *calc, k int) number {
		var sum, product, view big.Int
		sides, exponents := [2]*big.Int{big.NewInt(1), big.NewInt(1)}, [2]int{}
		for j, e := range mids[:k] {
			side := (k - j) % 2
			product.Mul(sides[side], sum.Add(e, mids[k]))
			excess := max(0, (product.BitLen()-prec-1)/limb)
			sides[side].Set(dropLimbs(&view, &product, excess))
			exponents[side] += excess*limb - shift
		}
		return c.quo(dyadic(sides[0], exponents[0]-exponents[1]), dyadic(sides[1], 0))
	})
	factors := int64(len(energies)) * int64(len(energies)-1) / 2
	return c.product(append(rows, c.exp(within(number{}, c.Mul(bigmath.Int(factors), perFactor))))...)
}

// sumPowers returns Σ weights[i]·nodes[i]^p for p = 1, …, terms. It needs
// |nodes[i]| ≤ ½, and points with |weights[i]| ≤ 1.
//
// The powers are taken in fixed point, so they get cheaper as they shrink. In
// units of the last place, each inherits at most half the error of the one
// before, and gains 1 from rounding the node, 1 from dropping the node's limbs
// that cannot reach the last place, and 1 from its own rounding: so it is off by
// at most 6. If |nodes[i]| ≤ ρ, a radius r moves a p-th power by at most p·r·ρ^(p−1).
func sumPowers(ctx context.Context, c *calc, nodes, weights []number, terms int) []number {
	const batches = 8
	_, rho, radius := extent(nodes)
	c.requireBelowHalf(rho)
	limbs := limbsFor(int(c.Precision))
	parts := parallel(ctx, c, batches, max(1, lightTasks*batches/len(nodes)), func(c *calc, batch int) []big.Int {
		sums := make([]big.Int, terms)
		var product, view big.Int
		for i := batch; i < len(nodes) && ctx.Err() == nil; i += batches {
			node, term := fixed(nodes[i], limbs*limb), fixed(weights[i], limbs*limb)
			sign := term.Sign()
			term.Abs(term)
			for p := 0; p < terms && term.Sign() != 0; p++ {
				kept := min(limbs, limbsFor(term.BitLen()))
				product.Mul(term, dropLimbs(&view, node, limbs-kept))
				term.Set(dropLimbs(&view, &product, kept))
				sign *= node.Sign()
				if sign < 0 {
					sums[p].Sub(&sums[p], term)
				} else {
					sums[p].Add(&sums[p], term)
				}
			}
		}
		return sums
	})
	sums := make([]number, terms)
	if c.err != nil {
		return sums
	}
	rounding, drift := dyadic(big.NewInt(6*int64(len(nodes))), -limbs*limb), c.Mul(bigmath.Int(int64(len(nodes))), radius)
	for p := range sums {
		total := &parts[0][p]
		for _, part := range parts[1:] {
			total.Add(total, &part[p])
		}
		sums[p] = within(dyadic(total, -limbs*limb), c.Add(rounding, c.Mul(bigmath.Int(int64(p+1)), drift)))
		drift = c.Mul(drift, rho)
	}
	return sums
}
