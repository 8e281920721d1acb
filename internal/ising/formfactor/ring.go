package formfactor

import (
	"context"
	"fmt"
	"math/bits"
	"strings"
	"sync"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/limit"
)

// A ring holds what all states of one model and size share. It is immutable.
//
// Its products run over all momenta q ≠ 0 with the exponents w = ±1. By the
// symmetry q → −q they are squares of products over the head, the first
// momenta j = 1, 2, …, and over a tail that stands for all the rest.
type ring struct {
	model
	n      int64
	head   []number // energies
	tail   tail
	pi     mode
	growth number // ∏ b(q)^(w/2)
	vacuum number // the part of ξ·ξ_T that does not involve the zero mode
	phases []phase
}

func newRing(ctx context.Context, p bigmath.Precision, n int64, m model) (*ring, error) {
	c := &calc{Precision: working(p, n)}
	start, width := window(p, n)
	if start*start/2+(start+width)*width > limit.Work.Max {
		return nil, limit.Work.Exceeded(fmt.Sprintf("a ring of %d sites at %d bits", n, p))
	}
	r := &ring{model: m, n: n, pi: m.mode(c, n, c.RootOfUnity(1, 4)), growth: m.growth(c, n)}
	halfAngles := powers(ctx, c, c.RootOfUnity(1, 4*n), int(start+width-1))
	energies := parallel(ctx, c, len(halfAngles), lightTasks, func(c *calc, k int) number {
		return m.mode(c, int64(k+1), halfAngles[k]).e
	})
	if c.err != nil {
		return nil, c.err
	}
	r.head = energies[:start-1]
	if width == 0 {
		r.tail = tail{centre: r.pi.e, weight: weight(n)}
	} else {
		r.tail = newTail(ctx, c, p, n, start, energies[start-1:])
	}
	if c.err != nil {
		return nil, c.err
	}
	// ξ_T⁴ holds the grid upside down.
	fourth := c.quo(c.Mul(c.square(r.pi.b), r.pi.e), c.Mul(bigmath.Int(8), r.grid(ctx, c)))
	r.vacuum = c.sqrt(c.sqrt(fourth))
	r.phases = r.findPhases(c)
	return r, c.err
}

// powers returns z, z², …, z^count. Each is the product of two of about half
// its exponent, since a long chain of rotations would inflate the boxes.
func powers(ctx context.Context, c *calc, z number, count int) []number {
	list := []number{z}
	for known := 1; known < count; known = len(list) {
		list = append(list, parallel(ctx, c, min(known, count-known), 8*lightTasks, func(c *calc, k int) number {
			return c.Mul(list[k], list[known-1])
		})...)
	}
	return list[:count]
}

// growth returns (1 + Qⁿ)/(1 + Q + … + Qⁿ⁻¹). For Q > 1 that is Q times its
// value at 1/Q, which cannot overflow.
func (m model) growth(c *calc, n int64) number {
	q, factor := m.q, one
	if sign, _ := c.Sub(q, one).Sign(); sign > 0 {
		q, factor = c.quo(one, q), q
	}
	power, sum := one, number{}
	for bit := bits.Len64(uint64(n)) - 1; bit >= 0; bit-- {
		sum, power = c.Mul(sum, c.Add(one, power)), c.square(power)
		if n>>bit&1 == 1 {
			sum, power = c.Add(sum, power), c.Mul(power, q)
		}
	}
	return c.quo(c.Mul(factor, c.Add(one, power)), c.Round(sum))
}

// headRow returns ∏ (x + y·e)^w over the head.
func (r *ring) headRow(c *calc, x, y number) number {
	return c.alternating(len(r.head), func(k int) (number, int64) {
		return c.Add(x, c.Mul(y, r.head[k])), weight(int64(k + 1))
	})
}

// row returns ∏ (x + y·e(q))^w over q ≠ 0, for x, y ≥ 0.
func (r *ring) row(c *calc, x, y number) number {
	return c.Mul(c.square(r.headRow(c, x, y)), r.tail.row(c, x, y))
}

// grid returns ∏ (e(q) + e(q′))^(ww′) over q, q′ ≠ 0.
func (r *ring) grid(ctx context.Context, c *calc) number {
	quarter := c.Mul(c.square(triangle(ctx, c, r.head)), c.pow(r.headRow(c, r.tail.centre, one), r.tail.weight))
	for _, e := range r.head {
		quarter = c.Mul(quarter, c.Add(e, e))
	}
	return c.product(c.square(c.square(quarter)), two, r.tail.centre, r.tail.grid(ctx, c, r.head))
}

// maxCachedRings bounds the cache, which starts afresh when it is full.
const maxCachedRings = 64

var cache = struct {
	sync.Mutex
	rings map[string]*ring
}{rings: map[string]*ring{}}

// cachedRing is newRing, remembered for further states.
func cachedRing(ctx context.Context, p bigmath.Precision, n int64, m model) (*ring, error) {
	var text strings.Builder
	fmt.Fprint(&text, p, n)
	for _, v := range []number{m.x, m.y, m.p, m.q, m.cross} {
		mid, _, ok := v.Mid().Rat()
		if !ok {
			return nil, bigmath.ErrRange
		}
		fmt.Fprintf(&text, " %x/%x %s", mid.Num(), mid.Denom(), v.Radius().Text('p', 0))
	}
	key := text.String()

	cache.Lock()
	r := cache.rings[key]
	cache.Unlock()
	if r != nil {
		return r, ctx.Err()
	}
	r, err := newRing(ctx, p, n, m)
	if err != nil {
		return nil, err
	}
	cache.Lock()
	defer cache.Unlock()
	if len(cache.rings) == maxCachedRings {
		clear(cache.rings)
	}
	cache.rings[key] = r
	return r, nil
}
