package region

import (
	"math/big"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
)

// Spans and Tails are arithmetics, so that the evaluator reads a formula in them.
var (
	_ arith.Analytic[Span] = Spans{}
	_ arith.Analytic[Tail] = (*Sequences)(nil)
)

// A Kernel is a special function of balls.
type Kernel struct {
	Name  string
	Value func(args []bigmath.Number) (bigmath.Number, error)
	// Analytic reports whether it is holomorphic in the argument k, all over those balls.
	Analytic func(args []bigmath.Number, k int) bool
}

func (x Box) sign() (int, error) {
	if !x.IsReal() || x.Re.holdsZero() && !x.isZero() {
		return 0, arith.ErrPrecision
	}
	return x.Re.Lo.Sign(), nil
}

func (x Box) vanishes() arith.Truth {
	switch {
	case x.isZero():
		return arith.Yes
	case x.HoldsZero():
		return arith.Unknown
	}
	return arith.No
}

func (x Box) exact() (*big.Rat, bool) {
	if !x.IsReal() || !x.Re.isPoint() {
		return nil, false
	}
	r, _ := x.Re.Lo.Rat(nil)
	return r, true
}

// maxPower is the largest that is taken by squaring.
const maxPower = 1 << 20

// whole returns x if it is an integer up to maxPower.
func (x Box) whole() (int64, bool) {
	n, _ := x.Re.Lo.Int64()
	return n, x.IsReal() && x.Re.isPoint() && x.Re.Lo.IsInt() && -maxPower <= n && n <= maxPower
}

// Spans is the arithmetic of spans at one precision. Its methods are those of
// [arith.Analytic], and what the evaluator needs for kernels and for cases.
type Spans struct {
	Bits Bits
	// Surveys leaves a kernel unknown on a long path, where it would be slow to give a
	// useless bound.
	Surveys bool
}

// longPath is the length from which a path is long for a kernel.
const longPath = 8

func (s Spans) Precision() bigmath.Precision   { return bigmath.Precision(s.Bits) }
func (s Spans) FromBall(x bigmath.Number) Span { return Constant(s.Bits.Box(x)) }
func (s Spans) Int(n int64) Span               { return s.FromBall(bigmath.Int(n)) }
func (s Spans) Rat(r *big.Rat) Span            { return s.FromBall(bigmath.Rational(r, nil)) }
func (s Spans) Pi() Span                       { return s.FromBall(s.Precision().Pi()) }
func (s Spans) Add(x, y Span) Span             { return s.Bits.Add(x, y) }
func (s Spans) Sub(x, y Span) Span             { return s.Bits.Add(x, y.Neg()) }
func (s Spans) Neg(x Span) Span                { return x.Neg() }
func (s Spans) Power(x Span, n int64) Span     { return s.Bits.Power(x, n) }
func (s Spans) Mul(x, y Span) Span             { return s.Bits.Mul(x, y) }
func (s Spans) Quo(x, y Span) (Span, error)    { return s.Mul(x, s.Bits.Inverse(y)), nil }
func (s Spans) Sqrt(x Span) (Span, error)      { return s.Bits.Sqrt(x).settled(), nil }

func (s Spans) RootOfUnity(k, m int64) (Span, error) {
	return s.FromBall(s.Precision().RootOfUnity(k, m)), nil
}

func (s Spans) Pow(x, y Span) (Span, error) {
	if n, isWhole := y.Path.whole(); isWhole && y.IsConstant && !y.Guessed {
		return s.Power(x, n), nil
	}
	return s.Bits.Pow(x, y).settled(), nil
}

func (s Spans) Apply(f arith.Function, x Span) (Span, error) {
	return s.Bits.Apply(f, x).settled(), nil
}

func (s Spans) IsZero(x Span) arith.Truth {
	if x.Guessed {
		return arith.Unknown
	}
	return x.Path.vanishes()
}

func (s Spans) Sign(x Span) (int, error) {
	if x.Guessed {
		return 0, arith.ErrUnsupported
	}
	return x.Path.sign()
}

func (s Spans) Exact(x Span) (*big.Rat, bool) {
	r, isExact := x.Path.exact()
	return r, isExact && !x.Guessed
}

// Either returns a function that may jump between x and y.
func (s Spans) Either(x, y Span) Span {
	return Span{Path: x.Path.hull(y.Path), Guessed: x.Guessed || y.Guessed}
}

// Unknown stands for a part that cannot be followed, so that the poles and peaks
// of the other parts still show. Its value is one that is special to no formula.
func (s Spans) Unknown() Span {
	x := number(0.7310585786)
	x.Guessed, x.IsConstant = true, false
	return x
}

// UnknownLike is Unknown, but grows steeply off the path if one of the samples does.
// Their other features may cancel in what it stands for, and are left out.
func (s Spans) UnknownLike(samples []Span) Span {
	const tameBits = 12
	x := s.Unknown()
	for _, sample := range samples {
		if !sample.Analytic {
			continue
		}
		excess := Log2(sample.Around.Upper()) - max(0, Log2(sample.Path.Upper())) - tameBits
		if excess > 0 {
			x.Around = x.Around.hull(disc(Interval{zero(), power2(int(min(excess, 1<<20)))}))
		}
	}
	return x
}

// Lift applies a kernel.
func (s Spans) Lift(f Kernel, args []Span) Span {
	if s.Surveys && slices.ContainsFunc(args, func(x Span) bool { return x.Path.extent() > longPath }) {
		return s.Unknown()
	}
	return s.Bits.lift(f, args)
}

// Sequences is the arithmetic of tails, with the methods of [Spans]. Its N may
// change between evaluations, since no constant depends on it.
type Sequences struct{ Tails }

func (s *Sequences) Precision() bigmath.Precision   { return bigmath.Precision(tailBits) }
func (s *Sequences) FromBall(x bigmath.Number) Tail { return s.Constant(x) }
func (s *Sequences) Int(n int64) Tail               { return s.Constant(bigmath.Int(n)) }
func (s *Sequences) Rat(r *big.Rat) Tail            { return s.Constant(bigmath.Rational(r, nil)) }
func (s *Sequences) Pi() Tail                       { return s.Constant(s.Precision().Pi()) }
func (s *Sequences) Sub(x, y Tail) Tail             { return s.Add(x, s.Neg(y)) }
func (s *Sequences) Quo(x, y Tail) (Tail, error)    { return s.Mul(x, s.Inverse(y)), nil }
func (s *Sequences) Sqrt(x Tail) (Tail, error)      { return s.Tails.Apply(sqrt, x), nil }
func (s *Sequences) IsZero(x Tail) arith.Truth      { return s.Values(x).vanishes() }
func (s *Sequences) Sign(x Tail) (int, error)       { return s.Values(x).sign() }
func (s *Sequences) Exact(x Tail) (*big.Rat, bool)  { return s.Values(x).exact() }

func (s *Sequences) RootOfUnity(k, m int64) (Tail, error) {
	return s.Constant(s.Precision().RootOfUnity(k, m)), nil
}

func (s *Sequences) Pow(x, y Tail) (Tail, error) {
	if n, isWhole := s.Values(y).whole(); isWhole {
		return s.Power(x, n), nil
	}
	return s.Tails.Pow(x, y), nil
}

func (s *Sequences) Apply(f arith.Function, x Tail) (Tail, error) { return s.Tails.Apply(f, x), nil }

// Either returns a sequence each of whose terms is that of x or that of y.
func (s *Sequences) Either(x, y Tail) Tail {
	some := new(steady(Between(0, 1)))
	return Tail{rest: s.addGrowths(mulGrowths(s.growth(x), some), mulGrowths(s.growth(y), some)), isComplex: x.isComplex || y.isComplex}
}

// Lift applies a kernel. Of unbounded arguments it follows Γ, 1/Γ and sinc alone.
func (s *Sequences) Lift(f Kernel, args []Tail) Tail {
	balls := make([]bigmath.Number, len(args))
	for k, arg := range args {
		var isBounded bool
		balls[k], isBounded = tailBits.Ball(s.Values(arg))
		switch {
		case isBounded:
		case f.Name == "sinc":
			return s.Mul(s.Tails.Apply(arith.Sin, arg), s.Inverse(arg))
		case f.Name == "gamma":
			return s.gamma(arg, f)
		case f.Name == "rgamma":
			return s.Inverse(s.gamma(arg, Kernel{Value: func(args []bigmath.Number) (bigmath.Number, error) {
				y, err := f.Value(args)
				if err != nil {
					return y, err
				}
				return s.Precision().Quo(bigmath.Int(1), y)
			}}))
		default:
			return s.Unknown()
		}
	}
	value, err := f.Value(balls)
	if err != nil {
		return s.Unknown()
	}
	return s.Constant(value)
}
