package special

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"
	"sync"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/limit"
)

// Fibonacci returns (φᶻ − cos(πz)·φ⁻ᶻ)/√5 with the golden ratio φ, which at the
// integers is the Fibonacci number.
func Fibonacci(ctx context.Context, p bigmath.Precision, z bigmath.Number) (bigmath.Number, error) {
	// Up to this index the number is short enough for bigmath to keep it exact.
	const exactIndex = 57_000
	return evaluate(ctx, p, func(c *calc) number {
		if n, ok := smallInteger(z); ok && max(n, -n) <= exactIndex {
			return alternate(min(n+1, 0), fromInteger(fibonacci(uint(max(n, -n)))))
		}
		root := c.sqrt(whole(5))
		power := c.pow(c.half(c.plus(root, 1)), z)
		return c.quo(c.sub(power, c.quo(c.sinPi(c.add(z, ratio(1, 2))), power)), root)
	}, z)
}

func fromInteger(n *big.Int) number { return bigmath.Rational(new(big.Rat).SetInt(n), nil) }

// fibonacci doubles the index, by F(2k) = F(k)·(2F(k + 1) − F(k)) and
// F(2k + 1) = F(k)² + F(k + 1)².
func fibonacci(n uint) *big.Int {
	this, next := new(big.Int), big.NewInt(1)
	for bit := bits.Len(n) - 1; bit >= 0; bit-- {
		even := new(big.Int).Lsh(next, 1)
		even.Mul(even.Sub(even, this), this)
		this, next = even, next.Add(this.Mul(this, this), next.Mul(next, next))
		if n>>bit&1 == 1 {
			this, next = next, this.Add(this, next)
		}
	}
	return this
}

// Stirling1 returns the signed Stirling number of the first kind: the coefficient
// of xᵏ in x(x − 1)…(x − n + 1).
func Stirling1(ctx context.Context, n, k int) (*big.Int, error) {
	return stirlingEntry(ctx, n, k, func(row, _ int) int { return 1 - row })
}

// Stirling2 returns the number of ways to divide n things into k sets.
func Stirling2(ctx context.Context, n, k int) (*big.Int, error) {
	return stirlingEntry(ctx, n, k, func(_, column int) int { return column })
}

// stirlingEntry returns s(n, k) in the triangle with s(0, 0) = 1 and
// s(n, k) = s(n − 1, k − 1) + weight(n, k)·s(n − 1, k).
func stirlingEntry(ctx context.Context, n, k int, weight func(row, column int) int) (*big.Int, error) {
	if err := admitRow(n); err != nil {
		return nil, err
	}
	if k < 0 || k > n {
		return new(big.Int), nil
	}
	entries := make([]big.Int, k+1)
	entries[0].SetInt64(1)
	var factor big.Int
	for row := 1; row <= n && ctx.Err() == nil; row++ {
		// Entries farther left cannot reach column k in the rows that remain.
		for column := min(row, k); column >= max(1, k-(n-row)); column-- {
			entry := &entries[column]
			entry.Add(entry.Mul(entry, factor.SetInt64(int64(weight(row, column)))), &entries[column-1])
		}
		entries[0].SetInt64(0)
	}
	return &entries[k], ctx.Err()
}

func admitRow(n int) error {
	switch {
	case n < 0:
		return bigmath.ErrPole
	case int64(n) > limit.Triangle.Max:
		return limit.Triangle.Exceeded(fmt.Sprintf("the index %d", n))
	}
	return nil
}

// Bell returns the number of ways to divide n things into sets, from Aitken's
// triangle: a row starts with the end of the one before, and adds that row up.
func Bell(ctx context.Context, n int) (*big.Int, error) {
	if err := admitRow(n); err != nil {
		return nil, err
	}
	row := []*big.Int{big.NewInt(1)} // from its end to its start
	for len(row) <= n && ctx.Err() == nil {
		row = append(row, new(big.Int).Set(row[0]))
		for k := len(row) - 2; k >= 0; k-- {
			row[k].Add(row[k], row[k+1])
		}
	}
	return row[len(row)-1], ctx.Err()
}

var partitionTable struct {
	sync.Mutex
	counts []*big.Int
}

// Partitions returns the number of ways to write n as a sum of positive integers,
// by Euler's recurrence over the pentagonal numbers.
func Partitions(ctx context.Context, n int) (*big.Int, error) {
	switch {
	case n < 0:
		return new(big.Int), nil
	case int64(n) > limit.Partitions.Max:
		return nil, limit.Partitions.Exceeded(fmt.Sprintf("npartitions(%d)", n))
	}
	partitionTable.Lock()
	defer partitionTable.Unlock()
	if partitionTable.counts == nil {
		partitionTable.counts = []*big.Int{big.NewInt(1)}
	}
	for m := len(partitionTable.counts); m <= n; m++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		var sums [2]big.Int // over even and over odd k
		for k := 1; k*(3*k-1)/2 <= m; k++ {
			for _, rest := range [...]int{m - k*(3*k-1)/2, m - k*(3*k+1)/2} {
				if rest >= 0 {
					sums[k%2].Add(&sums[k%2], partitionTable.counts[rest])
				}
			}
		}
		partitionTable.counts = append(partitionTable.counts, new(big.Int).Sub(&sums[1], &sums[0]))
	}
	return new(big.Int).Set(partitionTable.counts[n]), nil
}
