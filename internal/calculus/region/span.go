package region

import (
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
)

// A Span is a function of a point that runs along a straight path. It encloses
// the values on the path and, if it can, those of the analytic continuation from
// the path into a rectangle around it.
//
// The continuation need not be the formula's own value off the path. That of
// |x| from a path left of zero is −x, and that of a logarithm runs through the
// cut. It is all that a quadrature bound needs.
type Span struct {
	Path Box
	// Smooth says that no pole, cut, kink or jump lies on the path.
	Smooth bool
	// Analytic says that the continuation exists, and lies in Around.
	Analytic bool
	Around   Box
	// Guessed says that some part was sampled and not bounded, so that the rest
	// of the fields are only a guide.
	Guessed bool
	// IsConstant says that the function is the same all along the path.
	IsConstant bool
}

// Path returns the variable on the path from one ball to another.
func (b Bits) Path(from, to bigmath.Number) Span {
	x, y := b.Box(from), b.Box(to)
	return Span{Path: Box{Re: x.Re.hull(y.Re), Im: x.Im.hull(y.Im)}, Smooth: true}
}

// Around is Path with a rectangle about its middle, whose half sides are length
// and height times half the path.
func (b Bits) Around(from, to bigmath.Number, length, height float64) Span {
	p, half := bigmath.Precision(b+8), realBox(exactly(0.5))
	middle, radius := b.mulBoxes(b.Box(p.Add(from, to)), half), b.mulBoxes(b.Box(p.Sub(to, from)), half)
	x := b.Path(from, to)
	x.Around = b.addBoxes(middle, b.mulBoxes(radius, Box{Re: Between(-length, length), Im: Between(-height, height)}))
	x.Analytic = true
	return x
}

// Constant returns a function whose value is some fixed point of x.
func Constant(x Box) Span {
	return Span{Path: x, Smooth: true, Analytic: true, Around: x, IsConstant: true}
}

// settled makes a bounded constant analytic, even if it lies on a cut.
func (x Span) settled() Span {
	if x.IsConstant && x.Path.IsBounded() {
		x.Smooth, x.Analytic, x.Around = true, true, x.Path
	}
	return x
}

// Mean encloses every mean of functions that x encloses. A rectangle is convex,
// but a hole in it is not.
func (x Span) Mean() Span {
	x.Path.least, x.Around.least = nil, nil
	return x
}

func number(x float64) Span { return Constant(realBox(exactly(x))) }

// each applies a function that is entire.
func (x Span) each(f func(Box) Box) Span {
	x.Path = f(x.Path)
	if x.Analytic {
		x.Around = f(x.Around)
	}
	return x
}

func both(x, y Span, f func(x, y Box) Box) Span {
	z := Span{Path: f(x.Path, y.Path), Smooth: x.Smooth && y.Smooth, Analytic: x.Analytic && y.Analytic, Guessed: x.Guessed || y.Guessed}
	z.IsConstant = x.IsConstant && y.IsConstant
	if z.Analytic {
		z.Around = f(x.Around, y.Around)
	}
	return z
}

// smoothIf marks a singular point on the path unless the condition holds.
func (x Span) smoothIf(condition bool) Span {
	x.Smooth, x.Analytic = x.Smooth && condition, x.Analytic && condition
	return x
}

// Neg returns −x.
func (x Span) Neg() Span { return x.each(Box.neg) }

func (x Span) timesI() Span { return x.each(Box.timesI) }
func (x Span) overI() Span  { return x.timesI().Neg() }

// Add returns x + y.
func (b Bits) Add(x, y Span) Span { return both(x, y, b.addBoxes) }

// Mul returns x·y.
func (b Bits) Mul(x, y Span) Span { return both(x, y, b.mulBoxes) }

// Inverse returns 1/x.
func (b Bits) Inverse(x Span) Span {
	x = x.smoothIf(!x.Path.HoldsZero())
	x.Analytic = x.Analytic && !x.Around.HoldsZero()
	return x.each(b.inverseBox)
}

// Power returns x^n.
func (b Bits) Power(x Span, n int64) Span {
	switch {
	case n < 0:
		return b.Inverse(b.Power(x, -n))
	case n == 0:
		return b.Add(number(1), b.Mul(number(0), x))
	case n == 1:
		return x
	case n%2 == 1:
		return b.Mul(x, b.Power(x, n-1))
	}
	return b.Power(x, n/2).each(b.squareBox)
}

// Pow returns e^(y log x).
func (b Bits) Pow(x, y Span) Span { return b.Mul(y, b.logSpan(x)).each(b.expBox) }

// Sqrt returns the principal root.
func (b Bits) Sqrt(x Span) Span {
	if !x.Path.IsReal() {
		return b.Pow(x, number(0.5))
	}
	positive := func(x Interval) Interval { return Interval{greater(x.Lo, zero()), greater(x.Hi, zero())} }
	root := x.smoothIf(!x.Path.surroundsZero())
	if root.Analytic {
		root = b.Pow(x, number(0.5))
	}
	root.Path = Box{Re: b.sqrt(positive(x.Path.Re)), Im: b.sqrt(positive(x.Path.Re.neg()))}
	return root
}

func (b Bits) logSpan(x Span) Span {
	path, isContinuous := b.logBox(x.Path)
	log := x.smoothIf(isContinuous)
	log.Path = path
	switch {
	case !log.Analytic:
	case x.Around.Re.isBelow0():
		// Continue through the cut, from the side on which the path lies.
		turn := Box{Re: exactly(0), Im: b.pi()}
		if x.Path.Im.isBelow0() {
			turn = turn.neg()
		}
		log.Around, log.Analytic = b.logBox(x.Around.neg())
		log.Around = b.addBoxes(log.Around, turn)
	default:
		log.Around, log.Analytic = b.logBox(x.Around)
	}
	return log
}

// conj continues by Schwarz's reflection: the rectangle is its own mirror image
// in the path, so the conjugate of Around holds the continuation.
func (x Span) conj() Span {
	if x.Path.IsReal() {
		return x
	}
	return x.each(Box.conj)
}

func (b Bits) re(x Span) Span {
	if x.Path.IsReal() {
		return x
	}
	re := b.Mul(number(0.5), b.Add(x, x.conj()))
	re.Path = realBox(x.Path.Re)
	return re
}

func (b Bits) im(x Span) Span {
	if x.Path.IsReal() {
		return b.Mul(number(0), x)
	}
	return b.re(x.overI())
}

func (b Bits) abs(x Span) Span {
	switch {
	case x.Path.IsReal() && x.Path.Re.Lo.Sign() >= 0:
		return x
	case x.Path.IsReal() && x.Path.Re.Hi.Sign() <= 0:
		return x.Neg()
	}
	norm := b.Mul(x, x.conj())
	norm.Path = realBox(b.norm(x.Path))
	return b.Sqrt(norm)
}

func (b Bits) floor(x Span) Span {
	steps := func(x Interval) Interval { return Interval{floor(x.Lo), floor(x.Hi)} }
	value := Box{Re: steps(x.Path.Re), Im: steps(x.Path.Im)}
	z := Constant(value).smoothIf(x.Smooth && value.Re.isPoint() && value.Im.isPoint())
	z.Guessed, z.IsConstant = x.Guessed, x.IsConstant
	return z
}

func (b Bits) sinh(x Span) Span {
	return x.each(func(x Box) Box { sinh, _ := b.sinhCoshBox(x); return sinh })
}

func (b Bits) cosh(x Span) Span {
	return x.each(func(x Box) Box { _, cosh := b.sinhCoshBox(x); return cosh })
}

func (b Bits) tanh(x Span) Span {
	var z Span
	switch {
	case x.Path.Re.isBelow0():
		return b.tanh(x.Neg()).Neg()
	case x.Path.Re.Lo.Cmp(big.NewFloat(1)) > 0:
		// A quotient of two large values would be far too wide.
		z = b.Add(number(1), b.Mul(number(-2), b.Inverse(b.Add(number(1), b.Add(x, x).each(b.expBox)))))
	default:
		z = b.Mul(b.sinh(x), b.Inverse(b.cosh(x)))
	}
	return b.realOn(line(), z, x, bigmath.Precision.Tanh, Between(-1, 1))
}

// realOn narrows z = f(x), for an f that is real and rising on the domain.
func (b Bits) realOn(domain Interval, z, x Span, f realFunction, image Interval) Span {
	if path := x.Path.Re; x.Path.IsReal() && path.in(domain) {
		isInside := func(end, edge *big.Float) bool { return edge.IsInf() || end.Cmp(edge) != 0 }
		z.Path = realBox(b.rising(f, path, image))
		z.Smooth = x.Smooth && isInside(path.Lo, domain.Lo) && isInside(path.Hi, domain.Hi)
	}
	return z
}

// The inverse functions are logarithms, by formulas that are right on the cuts.

func (b Bits) asinh(x Span) Span {
	if x.Path.Re.isBelow0() {
		return b.asinh(x.Neg()).Neg()
	}
	z := b.logSpan(b.Add(x, b.Sqrt(b.Add(b.Power(x, 2), number(1)))))
	return b.realOn(line(), z, x, bigmath.Precision.Asinh, line())
}

func (b Bits) asin(x Span) Span {
	return b.realOn(Between(-1, 1), b.asinh(x.timesI()).overI(), x, bigmath.Precision.Asin, within(b.halfPi().Hi))
}

func (b Bits) acosh(x Span) Span {
	z := b.logSpan(b.Add(x, b.Mul(b.Sqrt(b.Add(x, number(1))), b.Sqrt(b.Add(x, number(-1))))))
	return b.realOn(Interval{big.NewFloat(1), infinity()}, z, x, bigmath.Precision.Acosh, Interval{zero(), infinity()})
}

func (b Bits) atanh(x Span) Span {
	z := b.Mul(number(0.5), b.Add(b.logSpan(b.Add(number(1), x)), b.logSpan(b.Add(number(1), x.Neg())).Neg()))
	return b.realOn(Between(-1, 1), z, x, bigmath.Precision.Atanh, line())
}

// sqrt joins the functions of package arith, which has a method for it.
const sqrt arith.Function = "sqrt"

// Apply returns an elementary function of x.
func (b Bits) Apply(f arith.Function, x Span) Span {
	switch f {
	case arith.Exp:
		return x.each(b.expBox)
	case arith.Log:
		return b.logSpan(x)
	case sqrt:
		return b.Sqrt(x)
	case arith.Sinh:
		return b.sinh(x)
	case arith.Cosh:
		return b.cosh(x)
	case arith.Tanh:
		return b.tanh(x)
	case arith.Sin:
		return b.sinh(x.timesI()).overI()
	case arith.Cos:
		return b.cosh(x.timesI())
	case arith.Tan:
		return b.tanh(x.timesI()).overI()
	case arith.Asinh:
		return b.asinh(x)
	case arith.Acosh:
		return b.acosh(x)
	case arith.Atanh:
		return b.atanh(x)
	case arith.Asin:
		return b.asin(x)
	case arith.Acos:
		return b.Add(Constant(realBox(b.halfPi())), b.asin(x).Neg())
	case arith.Atan:
		return b.realOn(line(), b.atanh(x.timesI()).overI(), x, bigmath.Precision.Atan, within(b.halfPi().Hi))
	case arith.Abs:
		return b.abs(x)
	case arith.Arg:
		return b.im(b.logSpan(x))
	case arith.Re:
		return b.re(x)
	case arith.Im:
		return b.im(x)
	case arith.Conj:
		return x.conj()
	case arith.Floor:
		return b.floor(x)
	}
	return Span{Path: plane()}
}

// lift applies a kernel. A real path may run along its cut, where the function is
// smooth although no rectangle shows it.
func (b Bits) lift(f Kernel, args []Span) Span {
	over := func(part func(Span) Box) (value Box, isAnalytic bool) {
		balls := make([]bigmath.Number, len(args))
		for k, arg := range args {
			var isBounded bool
			balls[k], isBounded = b.Ball(part(arg))
			if !isBounded {
				return plane(), false
			}
		}
		ball, err := f.Value(balls)
		if err != nil {
			return plane(), false
		}
		isAnalytic = true
		for k, arg := range args {
			isAnalytic = isAnalytic && (arg.IsConstant || f.Analytic(balls, k))
		}
		return b.Box(ball), isAnalytic
	}
	z, isReal := Span{Smooth: true, Analytic: true, IsConstant: true}, true
	for _, arg := range args {
		z.Smooth, z.Analytic, z.Guessed = z.Smooth && arg.Smooth, z.Analytic && arg.Analytic, z.Guessed || arg.Guessed
		// A large rectangle around a short path is not worth the kernel's time.
		z.Analytic = z.Analytic && arg.Around.extent() <= 4*max(longPath, arg.Path.extent())
		z.IsConstant, isReal = z.IsConstant && arg.IsConstant, isReal && (arg.IsConstant || arg.Path.IsReal())
	}
	path, isAnalytic := over(func(x Span) Box { return x.Path })
	z.Path, z.Smooth, z.Analytic = path, z.Smooth && (isAnalytic || isReal && path.IsBounded()), z.Analytic && isAnalytic
	if z.Analytic && !z.IsConstant {
		z.Around, z.Analytic = over(func(x Span) Box { return x.Around })
	}
	return z.settled()
}

// Within returns a constant that is some real number from low to high.
func Within(low, high float64) Span { return Constant(realBox(Between(low, high))) }

// IsAnalyticAt reports whether f is certainly off its cuts in a small square around x.
func IsAnalyticAt(f arith.Function, x bigmath.Number) bool {
	const b Bits = 64
	square := b.addBoxes(b.Box(x), disc(Between(0, 0x1p-40)))
	return b.Apply(f, Span{Path: square, Smooth: true}).Smooth
}
