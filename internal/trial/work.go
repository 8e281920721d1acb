package trial

import (
	"math"
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// Work is counted in products of balls at unitBits, so that a budget ends alike
// on every machine. Some three million of them take a second.
const (
	unitBits = 256
	// functionWork is that of an elementary function.
	functionWork = 20
	// An exact result costs a product more for each fractionBits of its length.
	fractionBits = 512
	// pointWork is that of binding one point and comparing its sides.
	pointWork = 8
	// trialWork is that of compiling a claim.
	trialWork = 200
)

// workFactor returns how much more a step costs at that precision than at unitBits.
func workFactor(bits uint) int64 { return int64(max(1, math.Pow(float64(bits)/unitBits, 1.5))) }

// counter computes in balls, and counts its work.
type counter struct {
	*ball.Arithmetic
	work     int64
	inKernel bool
}

// counted books the operation whose result is x.
func (c *counter) counted(work int64, x bigmath.Number) bigmath.Number {
	c.work += work
	if re, im, isExact := x.Rat(); isExact {
		length := int64(re.Num().BitLen()+im.Num().BitLen()) / fractionBits
		// A fraction is brought to its lowest terms, which takes quadratic time.
		below := int64(re.Denom().BitLen()+im.Denom().BitLen()) * 8 / fractionBits
		c.work += length + below + below*below/64
	}
	return x
}

func (c *counter) Add(x, y bigmath.Number) bigmath.Number {
	return c.counted(1, c.Arithmetic.Add(x, y))
}
func (c *counter) Sub(x, y bigmath.Number) bigmath.Number {
	return c.counted(1, c.Arithmetic.Sub(x, y))
}
func (c *counter) Mul(x, y bigmath.Number) bigmath.Number {
	return c.counted(1, c.Arithmetic.Mul(x, y))
}

// ToBall is called for the arguments of a kernel, and Rat or FromBall for its value.
func (c *counter) ToBall(x bigmath.Number) bigmath.Number {
	c.inKernel = true
	return x
}

func (c *counter) FromBall(x bigmath.Number) bigmath.Number {
	c.inKernel = false
	return x
}

// Rat charges the exact value of a kernel, such as a Bell number, by the square of its
// length. The cost in its record is that for small arguments.
func (c *counter) Rat(r *big.Rat) bigmath.Number {
	work := int64(0)
	if bits := int64(r.Num().BitLen()); c.inKernel {
		work = bits * bits / (fractionBits / 4)
	}
	c.inKernel = false
	return c.counted(work, c.Arithmetic.Rat(r))
}

func (c *counter) Quo(x, y bigmath.Number) (bigmath.Number, error) {
	z, err := c.Arithmetic.Quo(x, y)
	return c.counted(2, z), err
}

func (c *counter) Sqrt(x bigmath.Number) (bigmath.Number, error) {
	c.work += functionWork
	return c.Arithmetic.Sqrt(x)
}

func (c *counter) Pow(x, y bigmath.Number) (bigmath.Number, error) {
	z, err := c.Arithmetic.Pow(x, y)
	return c.counted(functionWork, z), err
}

func (c *counter) Apply(f arith.Function, x bigmath.Number) (bigmath.Number, error) {
	c.work += functionWork
	return c.Arithmetic.Apply(f, x)
}

func (c *counter) RootOfUnity(k, m int64) (bigmath.Number, error) {
	c.work += functionWork
	return c.Arithmetic.RootOfUnity(k, m)
}

// Meter counts the work of trials that run one after another. It has machines of
// its own, so what they have memoised, and with it the count, depends on nothing
// but those trials.
type Meter interface {
	// IsSpent reports whether the budget allows no further trial.
	IsSpent() bool
}

type meter struct {
	worker
	budget int64
	booked int64 // the work that was done outside its machines
}

// NewMeter returns a meter with that much work to spend.
//
//go:noinline
func NewMeter(budget int64) Meter { return &meter{counts: true, budget: budget} }

func (m *meter) IsSpent() bool { return m.total() >= m.budget }

func (m *meter) total() int64 { return m.booked + m.worker.work() }

// spent returns the work of the trial so far, or 0 if it has no meter.
func (t *trial) spent() int64 {
	if t.meter == nil {
		return 0
	}
	return t.meter.total() - t.workBefore
}

func (t *trial) book(work int64) {
	if t.meter != nil {
		t.meter.booked += work
	}
}

const (
	// leastPoints are judged of a claim, over all its sizes, even past the budget.
	leastPoints     = 8
	overdraftFactor = 20
)

// isOverdrawn reports whether the trial is to do no more than it must.
func (t *trial) isOverdrawn() bool { return t.spent() > t.overdraft() }

// overdraft is the work that the least points may take, and any later step that is
// not optional.
func (t *trial) overdraft() int64 { return overdraftFactor * min(t.effort.Work, openWork) }

// share returns the reading of the meter at which one of so many parts of the
// remaining budget is used up, or 0 if there is no budget.
func (t *trial) share(parts int) int64 {
	if t.meter == nil || t.Points > 0 || t.Exhaustive {
		return 0
	}
	return 1 + t.spent() + max(0, t.effort.Work-t.spent())/int64(parts)
}

// isDear reports whether a claim has a special function, an integral, an infinite
// sum or a limit, which cost a hundred to a million times an elementary function.
func (r *runner) isDear(claim *syntax.Claim) bool {
	if known, isKnown := r.dear.Load(claim); isKnown {
		return known.(bool)
	}
	isDear := hasDearNode(r.Library, claim.Left, claim.Right)
	r.dear.Store(claim, isDear)
	return isDear
}

// hasDearNode looks into the definitions too.
func hasDearNode(library *formula.Library, texts ...syntax.Expr) bool {
	seen := map[*syntax.Def]bool{nil: true}
	for k := 0; k < len(texts); k++ {
		for node := range syntax.Walk(texts[k]) {
			if isDearNode(library, node) {
				return true
			}
			if def := syntax.Callee(node); !seen[def] {
				seen[def], texts = true, append(texts, def.Body)
			}
		}
	}
	return false
}

// dearCost is the least cost of a kernel that makes a claim dear.
const dearCost = 100

func isDearNode(library *formula.Library, node syntax.Expr) bool {
	switch node := node.(type) {
	case *syntax.Integral, *syntax.Limit:
		return true
	case *syntax.Call:
		record := library.Record(node)
		return record != nil && record.Cost >= dearCost
	}
	return syntax.IsUnbounded(node)
}
