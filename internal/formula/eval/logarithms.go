package eval

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
)

// Two kinds of ordinary value are out of the reach of plain balls: a quotient of
// logarithms that is a whole number, under floor, and a modest product of
// factorials that are each past the exponent limit.

// product compiles x*y or x/y, given the plain code for it.
func (c *compiler[T]) product(e *syntax.Binary, plain code[T]) code[T] {
	if c.m.analytic == nil || c.m.regional != nil {
		return plain
	}
	if x, base := c.argumentOf(e.X, "log"), c.argumentOf(e.Y, "log"); e.Op == syntax.Div && x != nil && base != nil {
		return c.logarithmTo(x, base, plain)
	}
	factors := c.factors(e, 1, nil)
	if len(factors) > maxRescuedFactors || !slices.ContainsFunc(factors, func(f factor) bool { return f.isGamma }) {
		return plain
	}
	return c.rescued(e, factors, plain)
}

// argumentOf returns the x in a call name(x) of a function of the table, or nil.
func (c *compiler[T]) argumentOf(e syntax.Expr, name string) syntax.Expr {
	if call, ok := e.(*syntax.Call); ok && c.isPlain(e) && call.Def == nil && call.Name == name && len(call.Args) == 1 {
		return call.Args[0]
	}
	return nil
}

// logarithmTo gives log(x)/log(base) exactly where x is a whole power of the base,
// or the base one of x.
func (c *compiler[T]) logarithmTo(x, base syntax.Expr, plain code[T]) code[T] {
	if !isSimple(x) || !isSimple(base) {
		return plain
	}
	m, number, of := c.m, c.expr(x), c.expr(base)
	return func(frame []Value[T]) Value[T] {
		a, b := m.positiveRational(number(frame)), m.positiveRational(of(frame))
		if n, isPower := wholeLogarithm(a, b); isPower {
			return m.Int(n)
		}
		if n, isPower := wholeLogarithm(b, a); isPower && n != 0 {
			return m.quo(m.Int(1), m.Int(n))
		}
		return plain(frame)
	}
}

// isSimple reports whether e is small enough to be compiled a second time. Nested
// quotients would otherwise double the code at each level.
func isSimple(e syntax.Expr) bool {
	for node := range syntax.Walk(e) {
		switch node := node.(type) {
		case *syntax.Loop, *syntax.Integral, *syntax.Limit:
			return false
		case *syntax.Call:
			if slices.Contains([]string{"log", "gamma", "factorial", "binomial"}, node.Name) {
				return false
			}
		}
	}
	return true
}

func (m *Machine[T]) positiveRational(v Value[T]) *big.Rat {
	if v.kind() != exactKind && v.kind() != scalarKind {
		return nil
	}
	if r, isRational := m.rational(v); isRational && r.Sign() > 0 {
		return r
	}
	return nil
}

// wholeLogarithm returns the n with base^n = x, if there is one.
func wholeLogarithm(x, base *big.Rat) (int64, bool) {
	if x == nil || base == nil || base.Num().Cmp(base.Denom()) == 0 {
		return 0, false
	}
	// In lowest terms, the height num*den of a power is the power of the height.
	height := func(r *big.Rat) float64 {
		mantissa := new(big.Float).SetInt(new(big.Int).Mul(r.Num(), r.Denom()))
		exponent := mantissa.MantExp(mantissa)
		fraction, _ := mantissa.Float64()
		return float64(exponent) + math.Log2(fraction)
	}
	n := int64(math.Round(height(x) / height(base)))
	up, down := new(big.Int).Exp(base.Num(), big.NewInt(n), nil), new(big.Int).Exp(base.Denom(), big.NewInt(n), nil)
	if up.Cmp(x.Num()) == 0 && down.Cmp(x.Denom()) == 0 {
		return n, true
	}
	return -n, up.Cmp(x.Denom()) == 0 && down.Cmp(x.Num()) == 0
}

// factor is Γ(base + shift), or else base, to a whole power.
type factor struct {
	base    syntax.Expr
	isGamma bool
	shift   int64
	power   int64
}

const (
	maxRescuedFactors = 32
	maxFactorPower    = 64
)

// factors appends those of e to the given power.
func (c *compiler[T]) factors(e syntax.Expr, power int64, list []factor) []factor {
	if z := c.argumentOf(e, "gamma"); z != nil {
		return append(list, factor{z, true, 0, power})
	}
	if n := c.argumentOf(e, "factorial"); n != nil {
		return append(list, factor{n, true, 1, power})
	}
	if !c.isPlain(e) || len(list) > maxRescuedFactors {
		return append(list, factor{base: e, power: power})
	}
	switch e := e.(type) {
	case *syntax.Call:
		if e.Def == nil && e.Name == "binomial" {
			rest := &syntax.Binary{Span: e.Span, Op: syntax.Sub, X: e.Args[0], Y: e.Args[1]}
			return append(list, factor{e.Args[0], true, 1, power}, factor{e.Args[1], true, 1, -power}, factor{rest, true, 1, -power})
		}
	case *syntax.Binary:
		n, isLiteral := e.Y.(*syntax.Number)
		switch {
		case e.Op == syntax.Mul:
			return c.factors(e.Y, power, c.factors(e.X, power, list))
		case e.Op == syntax.Div:
			return c.factors(e.Y, -power, c.factors(e.X, power, list))
		case e.Op == syntax.Pow && isLiteral && c.isPlain(n) && n.Value.IsInt() && n.Value.Cmp(big.NewRat(maxFactorPower/max(power, -power, 1), 1)) <= 0:
			return c.factors(e.X, power*n.Value.Num().Int64(), list)
		}
	}
	return append(list, factor{base: e, power: power})
}

// rescued adds logarithms where the plain product leaves the range.
func (c *compiler[T]) rescued(e *syntax.Binary, factors []factor, plain code[T]) code[T] {
	if slices.ContainsFunc(factors, func(f factor) bool { return !isSimple(f.base) }) {
		return plain
	}
	m, logarithms := c.m, make([]polar[T], len(factors))
	for k, f := range factors {
		logarithms[k] = c.logarithmOf(f)
	}
	return func(frame []Value[T]) Value[T] {
		v, tooLarge := m.inRange(plain, frame)
		if tooLarge == nil {
			return v
		}
		total, sign := m.Int(0), m.Int(1)
		for k, logarithm := range logarithms {
			size, unit := logarithm(frame)
			total, sign = m.add(total, m.mul(m.Int(factors[k].power), size)), m.mul(sign, m.powInteger(unit, factors[k].power))
		}
		m.at = &e.Span
		return m.mul(sign, m.apply(arith.Exp, total))
	}
}

// polar gives a number as exp(logarithm)*unit. The unit takes the sign of a real
// factor, which would else leave a real product with a rounded imaginary part.
type polar[T any] func(frame []Value[T]) (logarithm, unit Value[T])

// logarithmOf compiles a factor without its power.
func (c *compiler[T]) logarithmOf(f factor) polar[T] {
	m, at := c.m, f.base.Where()
	base, exponent := f.base, syntax.Integer(at, 1)
	if power, ok := base.(*syntax.Binary); ok && power.Op == syntax.Pow && c.isPlain(power) && !f.isGamma {
		base, exponent = power.X, power.Y
	} else if z := c.argumentOf(base, "exp"); z != nil && !f.isGamma {
		base, exponent = &syntax.Name{Span: at, Name: "e", Constant: true}, z
	}
	x, y := c.expr(base), c.expr(exponent)
	return func(frame []Value[T]) (logarithm, unit Value[T]) {
		v, times := x(frame), y(frame)
		m.at = &at
		if f.isGamma {
			return m.special("loggamma", m.add(v, m.Int(f.shift))), m.Int(1)
		}
		size := m.apply(arith.Abs, v)
		return m.mul(times, m.apply(arith.Log, size)), m.pow(m.quo(v, size), times)
	}
}

// inRange runs code, and returns its fault if that is the exponent limit.
func (m *Machine[T]) inRange(run code[T], frame []Value[T]) (v Value[T], tooLarge *limit.Error) {
	free, depth := m.free, m.depth
	defer func() {
		fault := recover()
		if err, ok := fault.(*syntax.Error); ok && errors.As(err, &tooLarge) && tooLarge.Limit == limit.Exponent {
			m.free, m.depth = free, depth
		} else if fault != nil {
			panic(fault)
		}
	}()
	return run(frame), nil
}
