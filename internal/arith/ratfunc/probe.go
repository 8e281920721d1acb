package ratfunc

import (
	"slices"

	"github.com/formcheck/formcheck/internal/arith/field"
)

// A probe maps the ring to a finite field. Zero has the image zero, so an image
// that is not zero is a proof, however the point was chosen.
type probe struct {
	ring   *Ring
	field  *field.Field
	values map[*variable]field.Element
}

const (
	// maxProbes is how many fields are tried in search of one where the
	// radicands have roots. A complex radicand has one in half of them.
	maxProbes = 64
	// fieldSteps and valueSteps are the costs of a prime, and of a symbol's
	// value, a root or a quotient.
	fieldSteps = 500
	valueSteps = 25
)

// anyProbe reports whether try succeeds in some field.
func (r *Ring) anyProbe(try func(*probe) bool) bool {
	for k := range maxProbes {
		if k == len(r.fields) {
			r.spend(fieldSteps)
			f, err := field.New(uint64(k), r.order)
			if err != nil {
				return false
			}
			r.fields = append(r.fields, f)
		}
		if try(&probe{r, r.fields[k], map[*variable]field.Element{}}) {
			return true
		}
	}
	return false
}

// isUnit reports a proof that a is not the zero function for any signs of the
// roots. The product of its values over all signs is a rational function
// without roots, and it is enough that this has an image other than zero.
func (r *Ring) isUnit(a *atom) bool {
	if !a.probed {
		roots := r.rootsUnder([]factor{{a, 1}})
		a.probed, a.unit = true, roots == nil
		if roots != nil {
			r.anyProbe(func(p *probe) (complete bool) {
				a.unit, complete = p.neverZero(a, roots)
				return complete
			})
		}
	}
	return a.unit
}

// mayEqual is false if x and y differ at a point.
func (r *Ring) mayEqual(x, y Element) bool {
	roots, equal := r.rootsUnder(slices.Concat(x.factors, y.factors)), true
	r.anyProbe(func(p *probe) bool {
		if slices.ContainsFunc(roots, func(v *variable) bool { return !p.chooseRoot(v) }) {
			return false
		}
		valueX, okX := p.element(x)
		valueY, okY := p.element(y)
		equal = valueX == valueY
		return okX && okY
	})
	return equal
}

// rootsUnder lists the roots in the factors and in those roots' radicands, the
// inner ones first.
func (r *Ring) rootsUnder(factors []factor) []*variable {
	var roots []*variable
	for _, v := range slices.Backward(r.roots) {
		if slices.ContainsFunc(factors, func(f factor) bool { return v.slot.exponent(f.degrees) > 0 }) {
			roots, factors = append(roots, v), slices.Concat(factors, v.radicand.factors)
		}
	}
	slices.Reverse(roots)
	return roots
}

// neverZero tries a with all signs of the roots. The answer is not complete if
// the field lacks one of them.
func (p *probe) neverZero(a *atom, roots []*variable) (never, complete bool) {
	if len(roots) == 0 {
		return p.atom(a) != field.Element{}, true
	}
	if !p.chooseRoot(roots[0]) {
		return false, false
	}
	never, complete = p.neverZero(a, roots[1:])
	if !never {
		return never, complete
	}
	p.values[roots[0]] = p.field.Neg(p.values[roots[0]])
	return p.neverZero(a, roots[1:])
}

// chooseRoot gives v a value, once the roots in its radicand have theirs.
func (p *probe) chooseRoot(v *variable) bool {
	radicand, ok := p.element(v.radicand)
	root, err := p.field.Sqrt(radicand)
	p.values[v] = root
	return ok && err == nil
}

func (p *probe) variable(v *variable) field.Element {
	value, known := p.values[v]
	if known {
		return value
	}
	p.ring.spend(valueSteps)
	switch {
	case v.order > 0:
		value, _ = p.field.RootOfUnity(1, v.order) // the field was made for this order
	case v.symbol.phase:
		value = p.field.Phase(v.symbol.name)
	default:
		value = p.field.Symbol(v.symbol.name)
	}
	p.values[v] = value
	return value
}

func (p *probe) integer(c integer) field.Element {
	if c.small() {
		return p.field.Int(int64(c))
	}
	n, _ := p.ring.operands(c, 1)
	return p.field.BigInt(n)
}

func (p *probe) atom(a *atom) field.Element {
	f := p.field
	type table struct {
		slot
		powers []field.Element
	}
	var tables []table
	for _, v := range p.ring.variables {
		if degree := v.exponent(a.degrees); degree > 0 {
			value, powers := p.variable(v), append(make([]field.Element, 0, degree+1), f.Int(1))
			for k := range degree {
				powers = append(powers, f.Mul(powers[k], value))
			}
			tables = append(tables, table{v.slot, powers})
			p.ring.spend(int(degree) + len(a.polynomial)/2)
		}
	}
	var sum field.Element
	for _, t := range a.polynomial {
		value := p.integer(t.coefficient)
		for _, v := range tables {
			if e := v.exponent(t.monomial); e > 0 {
				value = f.Mul(value, v.powers[e])
			}
		}
		sum = f.Add(sum, value)
	}
	return sum
}

// element returns the image of x, unless the point is on a pole.
func (p *probe) element(x Element) (field.Element, bool) {
	p.ring.spend(valueSteps)
	f := p.field
	num, den := p.integer(x.num), p.integer(x.den)
	for _, g := range x.factors {
		if value := p.atom(g.atom); g.exponent > 0 {
			num = f.Mul(num, f.Power(value, g.exponent))
		} else {
			den = f.Mul(den, f.Power(value, -g.exponent))
		}
	}
	value, err := f.Quo(num, den)
	return value, err == nil
}
