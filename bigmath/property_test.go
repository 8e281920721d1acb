package bigmath

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"os"
	"testing"
)

// A sampler draws test inputs, half of them edge cases.
type sampler struct{ *rand.Rand }

func newSampler(seed uint64) sampler { return sampler{rand.New(rand.NewPCG(seed, 0))} }

// rounds returns how often to draw: five times as often in a long run.
func rounds(usually int) int {
	if os.Getenv("FORMCHECK_LONG") != "" {
		return 5 * usually
	}
	return usually
}

var edgeCases = []string{
	"0", "0", "0", "0", "0", "0", "1", "1", "2", "1/2", "1/3", "9/4", "1e-30", "1/256", "1/255", "257/256",
	"1.000000000000000000000001", "0.999999999999999999999999", "355/113", "355/226", "745", "20000",
}

func (s sampler) rat() *big.Rat {
	r := big.NewRat(s.Int64N(1<<s.IntN(62))+1, s.Int64N(1<<s.IntN(62))+1)
	for r.Cmp(big.NewRat(1000, 1)) > 0 {
		r.Quo(r, big.NewRat(999, 1))
	}
	if s.IntN(2) == 0 {
		r.SetString(edgeCases[s.IntN(len(edgeCases))])
	}
	if s.IntN(2) == 0 {
		r.Neg(r)
	}
	return r
}

func (s sampler) exact() Number { return Rational(s.rat(), s.rat()) }

// precision is now and then high enough for the methods that take over there.
func (s sampler) precision() Precision {
	if s.IntN(12) == 0 {
		return Precision(tableBits - 100 + s.IntN(400))
	}
	return Precision(minPrecision + s.IntN(300))
}

// ballAbout returns a ball, from hairline to wide, that has x at its centre, on
// its edge or in between.
func (s sampler) ballAbout(x Number) Number {
	part := func(x Number) Number {
		if s.IntN(4) == 0 {
			return x
		}
		size := big.NewRat(1, 1).SetFrac(big.NewInt(s.Int64N(15)+1), new(big.Int).Lsh(intOne, uint(s.IntN(1<<s.IntN(9)))))
		offset := new(big.Rat).Mul(size, big.NewRat(s.Int64N(5)-2, 2))
		return Ball(Precision(64).Add(x, Rational(offset, nil)), new(big.Float).SetRat(size)).Re()
	}
	return Number{re: part(x.Re()).re, im: part(x.Im()).re}
}

// slowly converts an exact x, with bits to spare for a test at the precision p.
func slowly(p Precision, x Number) slow {
	re, im, _ := x.Rat()
	return newSlow(re, im, uint(p)+640)
}

// encloses reports whether z holds want, up to the error of the slow method.
func encloses(z Number, want slow) bool {
	value := Number{re: pointOf(want.re), im: pointOf(want.im)}
	noise := pow2(int64(max(0, want.exponent()) - int(want.bits) + 300))
	return Precision(want.bits).Sub(z, value).widen(noise).ContainsZero()
}

// tight reports whether z has lost at most that many bits of p.
func tight(z Number, p Precision, lost int64) bool {
	return !z.upper().scale(lost - int64(p)).less(z.radius())
}

func TestFunctionsEncloseTightly(t *testing.T) {
	s := newSampler(1)
	for _, c := range functions {
		for range rounds(80) {
			p, x := s.precision(), s.exact()
			z, err := c.f(p, x)
			if errors.Is(err, ErrPole) {
				continue
			}
			want := c.slow(slowly(p, x))
			if err != nil || !encloses(z, want) || !tight(z, p, 4) {
				t.Errorf("%s(%v) at %d bits = %v ± %.2g, %v; want %.20g, %.20g", c.name, x, p, z, z.Radius(), err, want.re, want.im)
			}
			for range 6 {
				ball := s.ballAbout(x)
				if z, err := c.f(p, ball); !errors.Is(err, ErrPrecision) && (err != nil || !encloses(z, want)) {
					t.Errorf("%s(%v about %v) at %d bits = %v, %v", c.name, ball, x, p, z, err)
				}
			}
		}
	}
}

// Away from cuts and poles, a narrow ball must stay about as narrow.
func TestFunctionsPassOnRadiiFairly(t *testing.T) {
	s := newSampler(2)
	for _, c := range functions {
		for range 50 {
			x := Rational(big.NewRat(s.Int64N(40)-20, 10), big.NewRat(s.Int64N(8)+1, 10))
			if z, err := c.f(200, x.widen(pow2(-100))); err != nil || pow2(-88).less(z.radius()) {
				t.Errorf("%s(%v ± 2^-100) has the radius %.2g, %v", c.name, x, z.Radius(), err)
			}
		}
	}
}

func TestPowersEncloseTightly(t *testing.T) {
	s := newSampler(3)
	for range rounds(300) {
		p, x, y := s.precision(), s.exact(), s.exact()
		if s.IntN(2) == 0 {
			y = Rational(big.NewRat(s.Int64N(41)-20, s.Int64N(8)+1), nil)
		}
		if x.IsZero() || y.upper().exp > 10 {
			continue
		}
		want := slowly(p, y).mul(slowly(p, x).log()).exp()
		if z, err := p.Pow(x, y); err != nil || !encloses(z, want) || !tight(z, p, 4) {
			t.Errorf("(%v)^(%v) at %d bits = %v, %v", x, y, p, z, err)
		}
		bx, by := s.ballAbout(x), s.ballAbout(y)
		if z, err := p.Pow(bx, by); !errors.Is(err, ErrPrecision) && (err != nil || !encloses(z, want)) {
			t.Errorf("(%v)^(%v) at %d bits = %v, %v", bx, by, p, z, err)
		}
	}
}

func TestFieldOperationsAgreeWithBigRat(t *testing.T) {
	mul := func(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
	add := func(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }
	sub := func(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }
	s := newSampler(4)
	for range rounds(2000) {
		p, a, b, c, d := s.precision(), s.rat(), s.rat(), s.rat(), s.rat()
		x, y := Rational(a, b), Rational(c, d)
		check := func(name string, f func(x, y Number) Number, re, im *big.Rat) {
			// String tells a fraction that is not in lowest terms.
			if gotRe, gotIm, ok := f(x, y).Rat(); !ok || gotRe.String() != re.String() || gotIm.String() != im.String() {
				t.Fatalf("%v %s %v = %v, %v; want %v, %v", x, name, y, gotRe, gotIm, re, im)
			}
			want := Rational(re, im)
			if z := f(s.ballAbout(x), s.ballAbout(y)); !z.Contains(want) {
				t.Fatalf("%v %s %v at %d bits: %v misses %v", x, name, y, p, z, want)
			}
			z := f(p.Round(x), y)
			if cancels := name == "+" || name == "-"; !z.Contains(want) || !cancels && !tight(z, p, 5) {
				t.Fatalf("%v %s %v at %d bits: %v ± %.2g for %v", x, name, y, p, z, z.Radius(), want)
			}
		}
		check("+", p.Add, add(a, c), add(b, d))
		check("-", p.Sub, sub(a, c), sub(b, d))
		check("*", p.Mul, sub(mul(a, c), mul(b, d)), add(mul(a, d), mul(b, c)))
		if !y.IsZero() {
			norm := new(big.Rat).Inv(add(mul(c, c), mul(d, d)))
			check("/", p.quo, mul(norm, add(mul(a, c), mul(b, d))), mul(norm, sub(mul(b, c), mul(a, d))))
		}
	}
}

func TestPredicatesAgreeWithTheEndsOfABall(t *testing.T) {
	s := newSampler(5)
	for range rounds(3000) {
		x := s.ballAbout(s.exact()).Re()
		mid, _, _ := x.Mid().Rat()
		radius, _ := x.Radius().Rat(nil)
		low, high := new(big.Rat).Sub(mid, radius), new(big.Rat).Add(mid, radius)
		sign, certain := x.Sign()
		if certain != (low.Sign() == high.Sign()) || certain && sign != low.Sign() || x.ContainsZero() != (low.Sign()*high.Sign() <= 0) {
			t.Fatalf("[%v, %v] has the sign %d, %v", low, high, sign, certain)
		}
		outside := new(big.Rat).Add(high, new(big.Rat).SetFloat64(1e-300))
		if !x.Contains(Rational(low, nil)) || !x.Contains(x) || x.Contains(Rational(outside, nil)) {
			t.Fatalf("Contains misplaces the ends of [%v, %v]", low, high)
		}
		if floor, err := Precision(64).Floor(x); err == nil {
			for _, end := range []*big.Rat{low, high} {
				if want := new(big.Int).Div(end.Num(), end.Denom()); floor.re.rat().Num().Cmp(want) != 0 {
					t.Fatalf("the floor of [%v, %v] is not %v", low, high, floor)
				}
			}
		}
	}
}

func TestAbsBoundsAreTight(t *testing.T) {
	s := newSampler(6)
	for range 500 {
		x := s.exact()
		lower, upper := x.AbsBounds()
		abs, _ := Precision(200).Abs(x)
		bounds := Number{re: pointOf(lower), im: pointOf(upper)}
		below, _ := Precision(200).Sub(bounds.Re(), abs).Sign()
		above, _ := Precision(200).Sub(bounds.Im(), abs).Sign()
		if gap := Precision(200).Sub(bounds.Im(), bounds.Re()); below > 0 || above < 0 || abs.upper().scale(-24).less(gap.upper()) {
			t.Fatalf("|%v| is not just between %v and %v", x, lower, upper)
		}
	}
}

func TestMagnitudesRoundOutward(t *testing.T) {
	s := newSampler(7)
	draw := func() (mag, *big.Rat) {
		a := magUp([]uint64{1, 1<<magBits - 1, s.Uint64()}[s.IntN(3)], s.Int64N(80)-40)
		return a, a.point().exactMid().rat()
	}
	for range 5000 {
		a, x := draw()
		b, y := draw()
		difference := new(big.Rat).Sub(x, y)
		if difference.Sign() < 0 {
			difference.SetInt64(0)
		}
		for _, c := range []struct {
			got  mag
			want *big.Rat
			side int
		}{
			{a.add(b), new(big.Rat).Add(x, y), 1}, {a.mul(b), new(big.Rat).Mul(x, y), 1},
			{a.quo(b), new(big.Rat).Quo(x, y), 1}, {a.subDown(b), difference, -1},
		} {
			normal := c.got.isZero() || c.got.man>>(magBits-1) == 1
			if !normal || c.got.point().exactMid().rat().Cmp(c.want) == -c.side {
				t.Fatalf("%v and %v gave %v for %v", a, b, c.got, c.want)
			}
		}
	}
}

func TestRootsOfUnity(t *testing.T) {
	const p = Precision(100)
	pi := slowly(p, Int(-1)).log()
	if !encloses(p.Pi().timesI(), pi) || !tight(p.Pi(), p, 2) {
		t.Errorf("π = %v", p.Pi())
	}
	for _, m := range []int64{1, 2, 3, 4, 7, 12, 24, 1 << 62} {
		for k := int64(-13); k <= 25; k++ {
			z := p.RootOfUnity(k, m)
			want := pi.mul(slowly(p, Rational(big.NewRat(2*k, m), nil))).exp()
			if !encloses(z, want) || !tight(z.Re(), p, 2) || !tight(z.Im(), p, 2) || z.re.isExact() != (6*k%m == 0 || 4*k%m == 0) {
				t.Errorf("e^(2πi·%d/%d) = %v", k, m, z)
			}
		}
	}
}

func TestRootsAreIsolatedAndOrdered(t *testing.T) {
	s := newSampler(8)
	const exact = Precision(64)
	for round := range 80 {
		var want []Number
		coefficients := []Number{Int(3)}
		adjoin := func(root Number) {
			for _, known := range want {
				if known.Contains(root) {
					return
				}
			}
			want = append(want, root)
			coefficients = append([]Number{{}}, coefficients...)
			for k := range len(want) {
				coefficients[k] = exact.Sub(coefficients[k], exact.Mul(root, coefficients[k+1]))
			}
		}
		isReal := round%2 == 0
		for range s.IntN(6) {
			root := s.exact()
			adjoin(root)
			if isReal {
				adjoin(root.Conj())
			}
		}
		low, err := Precision(400).Roots(coefficients)
		high, highErr := Precision(700).Roots(coefficients)
		if err != nil || highErr != nil || len(low) != len(want) {
			t.Fatalf("roots %v: got %v, %v, %v", want, low, err, highErr)
		}
		for _, root := range want {
			holders := 0
			for k := range low {
				if low[k].Contains(root) {
					holders++
					if !high[k].Contains(root) || !tight(high[k], 700, 350) || isReal && low[k].IsReal() != root.IsReal() {
						t.Errorf("the root %v came out as %v and %v", root, low[k], high[k])
					}
				}
			}
			if holders != 1 {
				t.Errorf("%d of %v hold %v", holders, low, root)
			}
		}
	}
}

// Quadrature needs that a wide ball which keeps clear of a singularity gives a value.
func TestWideRealBallsStayNearTheirRange(t *testing.T) {
	const p = Precision(64)
	x := Int(2).widen(pow2(0)).Re()
	for name, f := range map[string]func(Number) (Number, error){
		"exp": p.Exp, "log": p.Log, "sqrt": p.Sqrt, "sinh": p.Sinh, "cosh": p.Cosh,
		"1/x": func(x Number) (Number, error) { return p.Quo(unit, x) },
		"x²":  func(x Number) (Number, error) { return p.Pow(x, Int(2)) },
	} {
		z, err := f(x)
		low, _ := f(Int(1))
		high, _ := f(Int(3))
		if spread := p.Sub(high, low).upper(); err != nil || !z.Contains(low.Mid()) || !z.Contains(high.Mid()) || spread.mul(magUp(33, -6)).less(z.radius()) {
			t.Errorf("%s on [1, 3] = %v ± %.3g, %v", name, z.Mid(), z.Radius(), err)
		}
	}
}

func TestPartsRebuildTheirBall(t *testing.T) {
	s := newSampler(11)
	for range 500 {
		x := s.ballAbout(s.exact()).Re()
		var num, den big.Int
		exp := x.Fraction(&num, &den)
		lower, upper, radius := x.Magnitudes()
		if lower.mag() != x.lower() || upper.mag() != x.upper() || radius.mag() != x.radius() {
			t.Fatalf("%v has the magnitudes %v, %v and %v", x, lower, upper, radius)
		}
		if x.IsExact() {
			if exp != 0 || !Rational(new(big.Rat).SetFrac(&num, &den), nil).Contains(x) {
				t.Fatalf("%v is not %v/%v·2^%d", x, &num, &den, exp)
			}
		} else if y := Dyadic(num.Lsh(&num, 3), nil, exp-3, radius); !y.Contains(x) || !x.Contains(y) {
			t.Fatalf("%v came back as %v", x, y)
		}
	}
}
