package trial

import (
	"errors"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/sample"
)

// Work is counted in products of balls at unitBits, so that a budget ends alike
// on every machine.
const (
	unitBits = 256
	// functionWork is that of an elementary function.
	functionWork = 20
	// An exact result costs a product more for each fractionBits of its denominator.
	fractionBits = 512
)

// counter computes in balls, and counts its work.
type counter struct {
	*ball.Arithmetic
	work int64
}

// counted books the operation whose result is x.
func (c *counter) counted(x bigmath.Number) bigmath.Number {
	c.work++
	if re, im, isExact := x.Rat(); isExact {
		c.work += int64(re.Denom().BitLen()+im.Denom().BitLen()) / fractionBits
	}
	return x
}

func (c *counter) Add(x, y bigmath.Number) bigmath.Number { return c.counted(c.Arithmetic.Add(x, y)) }
func (c *counter) Mul(x, y bigmath.Number) bigmath.Number { return c.counted(c.Arithmetic.Mul(x, y)) }

func (c *counter) Sqrt(x bigmath.Number) (bigmath.Number, error) {
	c.work += functionWork
	return c.Arithmetic.Sqrt(x)
}

func (c *counter) Pow(x, y bigmath.Number) (bigmath.Number, error) {
	c.work += functionWork
	return c.Arithmetic.Pow(x, y)
}

func (c *counter) Apply(f arith.Function, x bigmath.Number) (bigmath.Number, error) {
	c.work += functionWork
	return c.Arithmetic.Apply(f, x)
}

// cost returns the work of evaluating a case at p, with any error that ended it.
func (t *trial) cost(c Case, p sample.Point) (int64, error) {
	ar := &counter{Arithmetic: ball.New(unitBits)}
	s, err := t.freshSides(c, ar)
	if err != nil {
		return 0, err
	}
	_, err = s.at(p)
	return ar.work + s.m.Work(), err
}

// Meter is a budget for the trials of one search, which run one after another.
// It charges the work of the claim as written.
type Meter struct {
	left  int64
	costs map[costKey]int64
}

type costKey struct {
	size    int
	rounded bool
}

// NewMeter returns a meter with that many products, or their like, to spend.
func NewMeter(budget int64) *Meter { return &Meter{left: budget, costs: map[costKey]int64{}} }

// IsSpent reports whether the search is to start no further trial.
func (m *Meter) IsSpent() bool { return m.left < 0 }

// charge books one judgement. Its cost grows about as fast as its precision.
func (t *trial) charge(size int, j judgement) {
	if t.Meter == nil {
		return
	}
	key := costKey{size, j.rounded}
	if t.Meter.costs[key] == 0 {
		t.Meter.costs[key] = t.uneditedCost(j)
	}
	t.Meter.left -= t.Meter.costs[key] * int64(max(1, j.bits/unitBits))
}

// uncountedWork stands for a built-in function that refuses a counter.
const uncountedWork = 2000

// uneditedCost returns the cost of the claim as written, or 0 if it has no value there.
func (t *trial) uneditedCost(j judgement) int64 {
	if j.rounded {
		j.point = j.point.Rounded()
	}
	switch cost, err := t.cost(Case{Claim: t.Claim}, j.point); {
	case errors.Is(err, arith.ErrUnsupported):
		return uncountedWork
	case err == nil:
		return cost
	}
	return 0
}
