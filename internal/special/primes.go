package special

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"math/bits"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/limit"
)

// IsPrime reports whether n is a prime. The test of Baillie, Pomerance, Selfridge
// and Wagstaff is known to be right below 2^64, and beyond that only where it
// finds n composite.
func IsPrime(n *big.Int) (bool, error) {
	// One test of a longer number takes seconds.
	const testedBits = 8192
	switch {
	case n.Sign() <= 0 || n.BitLen() <= testedBits && !n.ProbablyPrime(0):
		return false, nil
	case !n.IsUint64():
		return false, errLongFactor(n)
	}
	return true, nil
}

func errLongFactor(n *big.Int) error {
	return limit.Factor.Exceeded(fmt.Sprintf("a number of %d bits", n.BitLen()))
}

// Totient returns how many of 1, …, |n| have no factor in common with n.
func Totient(ctx context.Context, n *big.Int) (*big.Int, error) {
	powers, err := factorise(ctx, n)
	count := new(big.Int).Abs(n)
	for p := range powers {
		count.Mul(count.Quo(count, new(big.Int).SetUint64(p)), new(big.Int).SetUint64(p-1))
	}
	return count, err
}

// Moebius returns (−1)^k if |n| is a product of k different primes, and otherwise 0.
func Moebius(ctx context.Context, n *big.Int) (*big.Int, error) {
	powers, err := factorise(ctx, n)
	sign := int64(n.Sign() * n.Sign())
	for _, exponent := range powers {
		sign = -sign
		if exponent > 1 {
			sign = 0
		}
	}
	return big.NewInt(sign), err
}

// DivisorSigma returns Σ dˢ over the positive divisors d of n, and 0 for n = 0.
func DivisorSigma(ctx context.Context, p bigmath.Precision, s bigmath.Number, n *big.Int) (bigmath.Number, error) {
	powers, err := factorise(ctx, n)
	if err != nil || n.Sign() == 0 {
		return zero, err
	}
	return evaluate(ctx, p, func(c *calc) number {
		product := one
		for _, prime := range slices.Sorted(maps.Keys(powers)) {
			sum, power := one, c.pow(fromInteger(new(big.Int).SetUint64(prime)), s)
			for range powers[prime] {
				sum = c.plus(c.mul(sum, power), 1)
			}
			product = c.mul(product, sum)
		}
		return product
	}, s)
}

// factorise returns the exponent of each prime in n, and none for 0. What remains
// after the primes below 2^16 must fit a word.
func factorise(ctx context.Context, n *big.Int) (map[uint64]int, error) {
	powers := map[uint64]int{}
	rest := new(big.Int).Abs(n)
	var divisor, quotient, remainder big.Int
	for d := uint64(2); !rest.IsUint64(); {
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case d == 1<<16:
			return nil, errLongFactor(rest)
		}
		quotient.QuoRem(rest, divisor.SetUint64(d), &remainder)
		if remainder.Sign() != 0 {
			d++
			continue
		}
		powers[d]++
		rest.Set(&quotient)
	}
	for pending := []uint64{rest.Uint64()}; len(pending) > 0; pending = pending[1:] {
		m := pending[0]
		if m <= 1 {
			continue
		}
		if d := properDivisor(m); d != 0 {
			pending = append(pending, d, m/d)
		} else {
			powers[m]++
		}
	}
	return powers, nil
}

// properDivisor returns one of n > 1, or 0 for a prime. Beyond small divisors it
// uses Pollard's rho method, which takes about n^(1/4) steps.
func properDivisor(n uint64) uint64 {
	for d := uint64(2); d < 1<<10; d++ {
		switch {
		case d*d > n:
			return 0
		case n%d == 0:
			return d
		}
	}
	if new(big.Int).SetUint64(n).ProbablyPrime(0) {
		return 0
	}
	for increment := uint64(1); ; increment++ {
		step := func(x uint64) uint64 {
			high, low := bits.Mul64(x, x)
			low, carry := bits.Add64(low, increment, 0)
			return bits.Rem64(high+carry, low, n)
		}
		slow, fast, d := uint64(2), uint64(2), uint64(1)
		for d == 1 {
			slow, fast = step(slow), step(step(fast))
			d = n
			for rest := max(slow, fast) - min(slow, fast); rest != 0; {
				d, rest = rest, d%rest
			}
		}
		if d != n {
			return d
		}
	}
}
