package special

import (
	"context"
	"fmt"
	"math/big"
	"sync"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/limit"
)

// Bernoulli returns the Bernoulli number B_n, with B_1 = −1/2. The caller owns
// the result. A negative n gives bigmath.ErrPole.
func Bernoulli(ctx context.Context, n int) (*big.Rat, error) {
	switch {
	case n < 0:
		return nil, bigmath.ErrPole
	case n == 0:
		return big.NewRat(1, 1), nil
	case n == 1:
		return big.NewRat(-1, 2), nil
	case n%2 == 1:
		return new(big.Rat), nil
	case int64(n) > limit.Bernoulli.Max:
		return nil, limit.Bernoulli.Exceeded(fmt.Sprintf("bernoulli(%d)", n))
	}
	bernoulliTable.Lock()
	defer bernoulliTable.Unlock()
	for len(bernoulliTable.even) < n/2 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		bernoulliTable.extend()
	}
	return new(big.Rat).Set(bernoulliTable.even[n/2-1]), nil
}

var bernoulliTable tangentTriangle

// A tangentTriangle yields B_2, B_4, … from the tangent numbers T_j, by
//
//	B_2j = (−1)^(j−1)·2j·T_j / (4^j·(4^j − 1)).
//
// T_j = t(j, j) in the triangle with t(j, 1) = (j − 1)! and
// t(j, k) = (j − k)·t(j − 1, k) + (j − k + 2)·t(j, k − 1), which needs only short
// factors (Brent and Harvey, Fast computation of Bernoulli, tangent and secant
// numbers, 2011).
type tangentTriangle struct {
	sync.Mutex
	row  []*big.Int // t(j, 1), …, t(j, j) for the last j
	even []*big.Rat // B_2, …, B_2j
}

func (t *tangentTriangle) extend() {
	j := int64(len(t.row) + 1)
	t.row = append(t.row, big.NewInt(1))
	var factor, above, left big.Int
	t.row[0].Mul(t.row[0], factor.SetInt64(max(j-1, 1)))
	for k := int64(2); k <= j; k++ {
		above.Mul(t.row[k-1], factor.SetInt64(j-k))
		left.Mul(t.row[k-2], factor.SetInt64(j-k+2))
		t.row[k-1].Add(&above, &left)
	}
	// By von Staudt and Clausen the denominator is the product of the primes p
	// for which p − 1 divides 2j. That spares a long search for common factors.
	b := new(big.Rat).SetInt64(1)
	for d := int64(1); d <= 2*j; d++ {
		if 2*j%d == 0 && smallestFactor(int(d+1)) == int(d+1) {
			b.Denom().Mul(b.Denom(), factor.SetInt64(d+1))
		}
	}
	num := b.Num().Mul(t.row[j-1], factor.Mul(b.Denom(), big.NewInt(2*j)))
	factor.Sub(factor.Lsh(big.NewInt(1), uint(2*j)), big.NewInt(1))
	num.Quo(num.Rsh(num, uint(2*j)), &factor)
	if j%2 == 0 {
		num.Neg(num)
	}
	t.even = append(t.even, b)
}

// smallestFactor returns the least prime that divides n > 1.
func smallestFactor(n int) int {
	for p := 2; p*p <= n; p++ {
		if n%p == 0 {
			return p
		}
	}
	return n
}

func (c *calc) bernoulli(n int) number {
	b, err := Bernoulli(c.ctx, n)
	if err != nil {
		return c.fail(err)
	}
	return bigmath.Rational(b, nil)
}

// A bernoulliWeights lists B_2k / (2k(2k − 1)…), with a fixed number of factors
// in the denominator, as discs of a fixed precision. They are only ever read.
type bernoulliWeights struct {
	factors int
	bits    int64
}

// allFactors makes the denominator (2k)!.
const allFactors = 1 << 30

var weightTable struct {
	sync.Mutex
	lists map[bernoulliWeights][]*disc
}

// weights returns the list for that many factors, indexed by k, up to k = n at
// least. It is nil if the calculation has failed.
func (c *calc) weights(factors, n int) []*disc {
	key := bernoulliWeights{factors, tier(c.bits)}
	weightTable.Lock()
	defer weightTable.Unlock()
	list := weightTable.lists[key]
	if len(list) > n {
		return list
	}
	d := discs{bits: key.bits}
	for k := len(list); k <= n; k++ {
		b, err := Bernoulli(c.ctx, 2*k)
		if err != nil {
			c.fail(err)
			return nil
		}
		num, den := new(disc), new(disc)
		num.re.Set(b.Num())
		den.re.Mul(b.Denom(), new(big.Int).MulRange(int64(max(1, 2*k-factors+1)), int64(2*k)))
		d.quo(num, num, den)
		list = append(list, d.round(new(disc), &num.re, &num.im, num.exp, num.rad))
	}
	if weightTable.lists == nil {
		weightTable.lists = map[bernoulliWeights][]*disc{}
	}
	weightTable.lists[key] = list
	return list
}
