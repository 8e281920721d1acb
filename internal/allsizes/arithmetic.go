package allsizes

import (
	"math/big"
	"slices"
)

// The constructors of terms. Each simplifies only by laws that hold wherever its
// operands are defined.

// coefficient splits t into a number and the remaining factors.
func (a *Algebra) coefficient(t *Term) (*big.Rat, *Term) {
	switch {
	case t.Op == Number:
		return t.Value, a.one
	case t.Op != Mul || t.Args[0].Op != Number:
		return a.one.Value, t
	}
	return t.Args[0].Value, a.list(Mul, t.Args[1:], a.one)
}

func (a *Algebra) list(op Op, args []*Term, empty *Term) *Term {
	switch len(args) {
	case 0:
		return empty
	case 1:
		return args[0]
	}
	return a.node(op, "", args...)
}

// Add returns the sum, in which like terms are collected.
func (a *Algebra) Add(terms ...*Term) *Term {
	coefficients := map[*Term]*big.Rat{}
	var kinds []*Term
	for _, t := range terms {
		for _, part := range t.Operands(Add) {
			c, kind := a.coefficient(part)
			if coefficients[kind] == nil {
				coefficients[kind], kinds = c, append(kinds, kind)
			} else {
				coefficients[kind] = new(big.Rat).Add(coefficients[kind], c)
			}
		}
	}
	slices.SortFunc(kinds, byID)
	var parts []*Term
	for _, kind := range kinds {
		switch c := a.Rat(coefficients[kind]); {
		case c == a.zero:
		case kind == a.one:
			parts = append(parts, c)
		case c == a.one:
			parts = append(parts, kind)
		default:
			parts = append(parts, a.node(Mul, "", append([]*Term{c}, kind.Operands(Mul)...)...))
		}
	}
	return a.list(Add, parts, a.zero)
}

// Sub returns x - y.
func (a *Algebra) Sub(x, y *Term) *Term { return a.Add(x, a.Neg(y)) }

// Neg returns -x.
func (a *Algebra) Neg(x *Term) *Term { return a.Mul(a.Int(-1), x) }

// Plus returns x + n.
func (a *Algebra) Plus(x *Term, n int) *Term { return a.Add(x, a.Int(n)) }

// Inverse returns 1/x.
func (a *Algebra) Inverse(x *Term) *Term { return a.Pow(x, a.Int(-1)) }

// Power splits t into a base and an exponent, which may be 1.
func (a *Algebra) Power(t *Term) (base, exponent *Term) {
	if t.Op == Pow {
		return t.Args[0], t.Args[1]
	}
	return t, a.one
}

// Mul returns the product, in which powers of one base are collected. A number
// times a single sum is multiplied out, so that affine forms have one spelling.
func (a *Algebra) Mul(terms ...*Term) *Term {
	c, exponents := a.one.Value, map[*Term]*Term{}
	var bases []*Term
	for _, t := range terms {
		for _, factor := range t.Operands(Mul) {
			switch base, exponent := a.Power(factor); {
			case factor.Op == Number && c == a.one.Value:
				c = factor.Value
			case factor.Op == Number:
				c = new(big.Rat).Mul(c, factor.Value)
			case exponents[base] == nil:
				exponents[base], bases = exponent, append(bases, base)
			default:
				exponents[base] = a.Add(exponents[base], exponent)
			}
		}
	}
	slices.SortFunc(bases, byID)
	factors, settled := []*Term{a.Rat(c)}, true
	for _, base := range bases {
		power := a.Pow(base, exponents[base])
		newBase, _ := a.Power(power)
		factors, settled = append(factors, power), settled && newBase == base && power.Op != Number
	}
	switch {
	case c.Sign() == 0:
		return a.zero
	case !settled:
		return a.Mul(factors...)
	case factors[0] == a.one:
		return a.list(Mul, factors[1:], a.one)
	case len(factors) == 2 && factors[1].Op == Add:
		return a.Add(each(factors[1].Args, func(t *Term) *Term { return a.Mul(factors[0], t) })...)
	}
	return a.list(Mul, factors, a.one)
}

// Pow returns base^exponent, with 0^0 = 1. The exponent has integer values, and
// the base is not zero unless the exponent is a natural number.
func (a *Algebra) Pow(base, exponent *Term) *Term {
	if exponent.Op != Number {
		exponent = a.Expanded(exponent)
	}
	n, small := exponent.Small()
	switch {
	case exponent == a.zero || base == a.one:
		return a.one
	case exponent == a.one:
		return base
	case base == a.zero && !isNatural(exponent):
		refuse("a division by zero")
	case exponent.Op == Number && !small:
		refuse("an exponent is a fraction, or too large")
	case base.Op == Mul:
		return a.Mul(each(base.Args, func(t *Term) *Term { return a.Pow(t, exponent) })...)
	case base.Op == Choice:
		return a.choice(base.Args[0], each(base.Args[1:], func(t *Term) *Term { return a.Pow(t, exponent) }))
	case base.Op == Pow:
		return a.Pow(base.Args[0], a.Mul(base.Args[1], exponent))
	case base.Op == Sqrt && small:
		return a.Mul(a.Pow(base.Args[0], a.Int(n>>1)), a.Pow(base, a.Int(n&1)))
	case base.Op == I && small:
		return a.Mul(a.Int(1-n&2), a.Pow(base, a.Int(n&1)))
	case base.Op == Number && small:
		num, den, k := base.Value.Num(), base.Value.Denom(), big.NewInt(int64(max(n, -n)))
		a.Spend((num.BitLen() + den.BitLen()) * max(n, -n) / 8)
		if n < 0 {
			num, den = den, num
		}
		return a.Rat(new(big.Rat).SetFrac(new(big.Int).Exp(num, k, nil), new(big.Int).Exp(den, k, nil)))
	}
	return a.node(Pow, "", base, exponent)
}

func (a *Algebra) sqrt(x *Term) *Term {
	if x.Op == Number && x.Value.Sign() >= 0 {
		root := a.Rat(new(big.Rat).SetFrac(new(big.Int).Sqrt(x.Value.Num()), new(big.Int).Sqrt(x.Value.Denom())))
		if a.Mul(root, root) == x {
			return root
		}
	}
	return a.node(Sqrt, "", x)
}

// Exp returns e^x.
func (a *Algebra) Exp(x *Term) *Term {
	c, unit := a.coefficient(x)
	quarters := a.Mul(a.Rat(c), a.Int(2))
	if _, small := quarters.Small(); small && unit == a.Mul(a.i, a.pi) {
		return a.Pow(a.i, quarters)
	}
	switch {
	case x == a.zero:
		return a.one
	case unit.Op == Log && c.IsInt():
		return a.Pow(unit.Args[0], a.Rat(c))
	}
	return a.node(Exp, "", x)
}

func (a *Algebra) log(x *Term) *Term {
	if x == a.one {
		return a.zero
	}
	return a.node(Log, "", x)
}

// Reciprocal returns 1/z!.
func (a *Algebra) Reciprocal(z *Term) *Term {
	z = a.Expanded(z)
	if n, small := z.Small(); small && n >= 0 {
		a.Spend(n)
		return a.Rat(new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).MulRange(1, int64(n))))
	}
	if a.integral(z) && a.nonnegative(a.Neg(a.Plus(z, 1))) {
		return a.zero
	}
	return a.node(Reciprocal, "", z)
}

func (a *Algebra) entry(family string, at *Term) *Term { return a.node(Entry, family, a.Expanded(at)) }

func (a *Algebra) choice(key *Term, options []*Term) *Term {
	if len(slices.Compact(slices.Clone(options))) == 1 {
		return options[0]
	}
	return a.node(Choice, "", append([]*Term{key}, options...)...)
}
