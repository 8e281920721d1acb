package formfactor

import (
	"cmp"
	"context"
	"math/bits"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/formcheck/formcheck/bigmath"
)

// working returns the precision to compute with. Its guard bits cover the
// roundings of limit.Work factors, and the sines of close momenta.
func working(p bigmath.Precision, n int64) bigmath.Precision {
	return p + 30 + bigmath.Precision(bits.Len64(uint64(n)))
}

// A calc is a precision that remembers its first error, so that a formula can
// be written as one. It serves one goroutine.
type calc struct {
	bigmath.Precision
	err error
}

func (c *calc) keep(z number, err error) number {
	c.err = cmp.Or(c.err, err)
	return z
}

func (c *calc) quo(x, y number) number       { return c.keep(c.Quo(x, y)) }
func (c *calc) sqrt(x number) number         { return c.keep(c.Sqrt(x)).Re() }
func (c *calc) exp(x number) number          { return c.keep(c.Exp(x)) }
func (c *calc) square(x number) number       { return c.Mul(x, x) }
func (c *calc) pow(x number, n int64) number { return c.keep(c.Pow(x, bigmath.Int(n))) }

func (c *calc) product(factors ...number) number {
	z := factors[0]
	for _, factor := range factors[1:] {
		z = c.Mul(z, factor)
	}
	return z
}

// alternating returns ∏ factor(k)^sign(k) over 0 ≤ k < count, for signs ±1.
func (c *calc) alternating(count int, factor func(k int) (value number, sign int64)) number {
	num, den := one, one
	for k := range count {
		if value, sign := factor(k); sign > 0 {
			num = c.Mul(num, value)
		} else {
			den = c.Mul(den, value)
		}
	}
	return c.quo(num, den)
}

// requireBelowHalf fails unless x < ½, which only too wide a ball can miss.
func (c *calc) requireBelowHalf(x number) {
	if sign, _ := c.Sub(c.Mul(two, x), one).Sign(); sign >= 0 {
		c.err = cmp.Or(c.err, bigmath.ErrPrecision)
	}
}

// within returns the real ball about x whose radius bounds |slack|.
func within(x, slack number) number {
	_, radius := slack.AbsBounds()
	return bigmath.Ball(x, radius).Re()
}

// lightTasks is how many tasks of a few microseconds pay for waking a core.
const lightTasks = 32

// parallel returns f(0), …, f(count−1), computed on as many cores as can each
// get minShare tasks. The results do not depend on who computes which. They are
// meaningless once c has an error.
func parallel[T any](ctx context.Context, c *calc, count, minShare int, f func(c *calc, k int) T) []T {
	results := make([]T, count)
	if c.err != nil {
		return results
	}
	errs := make([]error, count)
	var next atomic.Int64
	work := func() {
		own := calc{Precision: c.Precision}
		for k := int(next.Add(1)) - 1; k < count && ctx.Err() == nil; k = int(next.Add(1)) - 1 {
			results[k] = f(&own, k)
			errs[k], own.err = own.err, nil
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), count/minShare) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
	c.err = cmp.Or(ctx.Err(), cmp.Or(errs...))
	return results
}
