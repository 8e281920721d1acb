package eval

import (
	"math/big"
	"slices"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

func (m *Machine[T]) mod(k, modulus Value[T]) Value[T] {
	a, smallK := k.Integer()
	b, smallModulus := modulus.Integer()
	if smallK && smallModulus && b != 0 {
		return m.Int(int64((a%b + b) % b))
	}
	if m.regional != nil {
		// Between the integers this shows where the remainder starts anew.
		return m.sub(k, m.mul(modulus, m.apply(arith.Floor, m.quo(k, modulus))))
	}
	x, y := m.bigInteger(k), m.bigInteger(modulus)
	if y.Sign() == 0 {
		m.failf("a remainder of division by zero: %w", arith.ErrPole)
	}
	remainder := new(big.Int).Rem(x, y)
	if remainder.Sign()*y.Sign() < 0 {
		remainder.Add(remainder, y)
	}
	return m.Rat(new(big.Rat).SetInt(remainder))
}

// A remainder such as mod(2^n - 2, n) is taken step by step, so that the power is never formed.

// polynomial is sums, products and powers of leaves, which are any other expressions.
type polynomial struct {
	*syntax.Binary // nil for a leaf
	x, y           *polynomial
	leaf           int
}

// hasPower reports whether e, as a polynomial, has a power whose exponent is no literal.
func (c *compiler[T]) hasPower(e syntax.Expr) bool {
	step := c.polynomialStep(e)
	if step == nil {
		return false
	}
	_, isLiteral := step.Y.(*syntax.Number)
	return step.Op == syntax.Pow && !isLiteral || c.hasPower(step.X) || step.Op != syntax.Pow && c.hasPower(step.Y)
}

func (c *compiler[T]) polynomialStep(e syntax.Expr) *syntax.Binary {
	step, isBinary := e.(*syntax.Binary)
	if isBinary && c.isPlain(e) && slices.Contains([]syntax.Op{syntax.Add, syntax.Sub, syntax.Mul, syntax.Pow}, step.Op) {
		return step
	}
	return nil
}

// remainder compiles the call mod(k, modulus).
func (c *compiler[T]) remainder(e *syntax.Call) code[T] {
	var leaves []code[T]
	var exponents []int
	leaf := func(e syntax.Expr) *polynomial {
		leaves = append(leaves, c.expr(e))
		return &polynomial{leaf: len(leaves) - 1}
	}
	var split func(e syntax.Expr) *polynomial
	split = func(e syntax.Expr) *polynomial {
		step := c.polynomialStep(e)
		if step == nil || !c.hasPower(e) {
			return leaf(e)
		}
		p := &polynomial{Binary: step, x: split(step.X)}
		if step.Op == syntax.Pow {
			p.y = leaf(step.Y)
			exponents = append(exponents, p.y.leaf)
		} else {
			p.y = split(step.Y)
		}
		return p
	}
	m, whole, modulus := c.m, split(e.Args[0]), leaf(e.Args[1]).leaf
	return func(frame []Value[T]) Value[T] {
		values, integers := make([]Value[T], len(leaves)), make([]*big.Int, len(leaves))
		for k, leaf := range leaves {
			values[k] = leaf(frame)
			if m.isInteger(values[k]) {
				integers[k] = m.bigInteger(values[k])
			}
		}
		isNegative := func(k int) bool { return integers[k].Sign() < 0 }
		var k Value[T]
		if slices.Contains(integers, nil) || integers[modulus].Sign() == 0 || slices.ContainsFunc(exponents, isNegative) {
			k = m.valueOf(whole, values)
		} else {
			m.at = &e.Span
			k = m.Rat(new(big.Rat).SetInt(m.residueOf(whole, integers, new(big.Int).Abs(integers[modulus]))))
		}
		m.at = &e.Span
		return m.mod(k, values[modulus])
	}
}

func (m *Machine[T]) valueOf(p *polynomial, leaves []Value[T]) Value[T] {
	if p.Binary == nil {
		return leaves[p.leaf]
	}
	x, y := m.valueOf(p.x, leaves), m.valueOf(p.y, leaves)
	m.at = &p.Span
	return m.operation(p.Op)(x, y)
}

// residueOf returns an integer that is congruent to p.
func (m *Machine[T]) residueOf(p *polynomial, leaves []*big.Int, modulus *big.Int) *big.Int {
	if p.Binary == nil {
		return leaves[p.leaf]
	}
	x, y, z := m.residueOf(p.x, leaves, modulus), m.residueOf(p.y, leaves, modulus), new(big.Int)
	switch p.Op {
	case syntax.Add:
		return z.Add(x, y)
	case syntax.Sub:
		return z.Sub(x, y)
	case syntax.Mul:
		return z.Mod(z.Mul(x, y), modulus)
	}
	words := int64(len(modulus.Bits()))
	work := int64(y.BitLen()) * (1 + words*words/wordsPerTerm)
	m.foresee(float64(work))
	m.spend(work)
	return z.Exp(z.Mod(x, modulus), y, modulus)
}
