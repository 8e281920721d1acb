package special

import (
	"math/bits"
	"sync"
)

// tier rounds a precision up to one of a few, at which values are remembered.
// Serving each precision from its own tier, and not from the best one known,
// keeps results independent of history.
func tier(precision int64) int64 {
	step := int64(1) << max(6, bits.Len64(uint64(precision))-3)
	return (precision + step - 1) / step * step
}

// A memoKey names a value of a function at a short fraction, or a constant.
type memoKey struct {
	name     string
	num, den int64
	bits     int64
}

// memoSize bounds the memo. When it is full it starts afresh.
const memoSize = 4096

var memo struct {
	sync.Mutex
	values map[memoKey]number
}

// remembered returns the value of a formula that depends on the key alone.
func (c *calc) remembered(key memoKey, formula func(*calc) number) number {
	key.bits = tier(c.bits)
	memo.Lock()
	z, known := memo.values[key]
	memo.Unlock()
	if known {
		return z
	}
	fresh := &calc{ctx: c.ctx, bits: key.bits}
	z = formula(fresh)
	if fresh.err != nil {
		return c.fail(fresh.err)
	}
	memo.Lock()
	defer memo.Unlock()
	if memo.values == nil || len(memo.values) >= memoSize {
		memo.values = map[memoKey]number{}
	}
	memo.values[key] = z
	return z
}

// rememberedAt returns the value of a function at z, and remembers it if z is a
// short fraction. Those are the constant factors of the hypergeometric functions.
func (c *calc) rememberedAt(name string, z number, formula func(*calc) number) number {
	if !z.IsReal() {
		return formula(c)
	}
	re, _, exact := z.Rat()
	if !exact || re.Num().BitLen() > 12 || re.Denom().BitLen() > 12 {
		return formula(c)
	}
	return c.remembered(memoKey{name: name, num: re.Num().Int64(), den: re.Denom().Int64()}, formula)
}

func (c *calc) constant(name string, formula func(*calc) number) number {
	return c.remembered(memoKey{name: name}, formula)
}

func (c *calc) sqrtPi() number {
	return c.constant("√π", func(c *calc) number { return c.sqrt(c.pi()) })
}

func (c *calc) logTwoPi() number {
	return c.constant("log 2π", func(c *calc) number { return c.log(c.mul(two, c.pi())) })
}

// logOf returns log n.
func (c *calc) logOf(n int) number {
	return c.remembered(memoKey{name: "log", num: int64(n)}, func(c *calc) number { return c.log(whole(n)) })
}
