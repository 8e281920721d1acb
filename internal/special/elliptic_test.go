package special

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/bigmath"
)

// callElliptic calls a function by its name in testdata/elliptic.py.
func callElliptic(ctx context.Context, p bigmath.Precision, name string, x ...number) (number, error) {
	index := func(k int) int { return int(realPart(x[k])) }
	switch name {
	case "agm":
		return AGM(ctx, p, x[0], x[1])
	case "K":
		return EllipticK(ctx, p, x[0])
	case "E":
		return EllipticE(ctx, p, x[0])
	case "Pi":
		return EllipticPi(ctx, p, x[0], x[1])
	case "F(phi)":
		return IncompleteF(ctx, p, x[0], x[1])
	case "E(phi)":
		return IncompleteE(ctx, p, x[0], x[1])
	case "Pi(phi)":
		return IncompletePi(ctx, p, x[0], x[1], x[2])
	case "RF":
		return CarlsonF(ctx, p, x[0], x[1], x[2])
	case "RD":
		return CarlsonD(ctx, p, x[0], x[1], x[2])
	case "RG":
		return CarlsonG(ctx, p, x[0], x[1], x[2])
	case "RJ":
		return CarlsonJ(ctx, p, x[0], x[1], x[2], x[3])
	case "sn":
		return JacobiSN(ctx, p, x[0], x[1])
	case "cn":
		return JacobiCN(ctx, p, x[0], x[1])
	case "dn":
		return JacobiDN(ctx, p, x[0], x[1])
	case "theta":
		return Theta(ctx, p, index(0), x[1], x[2], index(3))
	case "euler":
		return EulerProduct(ctx, p, x[0])
	case "W":
		return LambertW(ctx, p, x[0], index(1))
	}
	panic("no function " + name)
}

// parsePoint reads "re im", or a real number.
func parsePoint(t testing.TB, text string) number {
	reText, imText, _ := strings.Cut(text, " ")
	re, okRe := new(big.Rat).SetString(reText)
	im, okIm := new(big.Rat).SetString(cmp.Or(imText, "0"))
	if !okRe || !okIm {
		t.Fatalf("%q is no number", text)
	}
	return bigmath.Rational(re, im)
}

// An ellipticRow is a call with a ball around its value from Arb.
type ellipticRow struct {
	text, name string
	args       []number
	want       number
}

// ellipticRows reads testdata/elliptic.tsv, or a longer table that ELLIPTIC_TABLE names.
func ellipticRows(t *testing.T) (rows []ellipticRow) {
	data, err := os.ReadFile(cmp.Or(os.Getenv("ELLIPTIC_TABLE"), "testdata/elliptic.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		last := len(fields) - 1
		row := ellipticRow{text: strings.Join(fields[:last], ", "), name: fields[0], want: parsePoint(t, fields[last])}
		row.want = widened(row.want, upper(row.want).shift(-199), true)
		for _, field := range fields[1:last] {
			row.args = append(row.args, parsePoint(t, field))
		}
		rows = append(rows, row)
	}
	return rows
}

func overlaps(x, y number) bool { return bigmath.Precision(2000).Sub(x, y).ContainsZero() }

func TestEllipticValuesEncloseArbsTightly(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, row := range ellipticRows(t) {
		p := bigmath.Precision(10 + random.IntN(190))
		if random.IntN(16) == 0 {
			p += 1000
		}
		got, err := callElliptic(t.Context(), p, row.name, row.args...)
		if err != nil || !overlaps(got, row.want) || accuracy(got) < int64(p)-4 {
			t.Errorf("%s at %d bits = %v, %v; want %v", row.text, p, got, err, row.want.Text(20))
		}
	}
}

// Each argument is put somewhere in a ball, which may reach across a cut.
func TestEllipticBallsHoldTheValuesOfTheirPoints(t *testing.T) {
	const p = bigmath.Precision(64)
	random := rand.New(rand.NewPCG(2, 0))
	calls, values := 0, 0
	for _, row := range ellipticRows(t) {
		for _, bits := range []int{random.IntN(4), 4 + random.IntN(6), 10 + random.IntN(40)} {
			args := append([]number(nil), row.args...)
			k := random.IntN(len(args))
			if row.name == "theta" {
				k = 1 + k%2
			} else if row.name == "W" {
				k = 0
			}
			size, isComplex := ratio(1, 1<<bits), !args[k].IsReal() || random.IntN(2) == 0
			offset := ratio(random.Int64N(3)-1, 1)
			if isComplex {
				offset = bigmath.Rational(big.NewRat(random.Int64N(3)-1, 1), big.NewRat(random.Int64N(3)-1, 1))
			}
			args[k] = widened(p.Add(args[k], p.Mul(size, offset)), upper(size), isComplex)
			got, err := callElliptic(t.Context(), p, row.name, args...)
			calls++
			switch {
			case errors.Is(err, bigmath.ErrPrecision):
			case err != nil || !overlaps(got, row.want):
				t.Errorf("%s with the ball %v ± 2^-%d = %v, %v; want %v", row.text, args[k].Mid(), bits, got, err, row.want.Text(20))
			default:
				values++
			}
		}
	}
	if 2*values < calls {
		t.Errorf("only %d of %d balls gave a value", values, calls)
	}
}

func TestEllipticSingularities(t *testing.T) {
	for _, c := range []struct{ call, want string }{
		{"K,1", "pole"}, {"Pi,1,1/2", "pole"}, {"Pi,1/2,1", "pole"}, {"F(phi),2,1", "pole"},
		{"RF,0,0,1", "pole"}, {"RD,1,2,0", "pole"}, {"RJ,1,2,3,0", "pole"}, {"RJ,0,2,0,1", "pole"},
		{"theta,3,0,1,0", "pole"}, {"theta,3,0,3/5 4/5,0", "pole"}, {"euler,-2", "pole"}, {"W,0,1", "pole"},
		{"E,1", "1"}, {"agm,3,0", "0"}, {"agm,2,-2", "0"}, {"agm,5/3,5/3", "5/3"}, {"RG,0,9,0", "3/2"}, {"RF,4,4,4", "1/2"},
		{"F(phi),7/3,0", "7/3"}, {"theta,1,0,9/10,0", "0"}, {"theta,3,0,1/2,5", "0"}, {"sn,0,5", "0"}, {"W,0,0", "0"},
	} {
		fields := strings.Split(c.call, ",")
		var args []number
		for _, field := range fields[1:] {
			args = append(args, parsePoint(t, field))
		}
		got, err := callElliptic(t.Context(), 64, fields[0], args...)
		if c.want == "pole" && !errors.Is(err, bigmath.ErrPole) || c.want != "pole" && (err != nil || !parsePoint(t, c.want).Contains(got)) {
			t.Errorf("%s = %v, %v; want %s", c.call, got, err, c.want)
		}
	}
}

func BenchmarkElliptic(b *testing.B) {
	const p = bigmath.Precision(256)
	z, w := p.Round(parsePoint(b, "3/7 1/7")), p.Round(parsePoint(b, "5/3 -2/7"))
	for _, c := range []struct {
		name string
		args []number
	}{
		{"K", []number{z}}, {"E", []number{z}}, {"F(phi)", []number{z, w}}, {"Pi", []number{z, w}}, {"RJ", []number{z.Neg(), w.Neg(), one, z}},
		{"sn", []number{w, z}}, {"theta", []number{one, w, z, zero}}, {"W", []number{w, zero}},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if _, err := callElliptic(b.Context(), p, c.name, c.args...); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func rounds(usually, ifLong int) int {
	if os.Getenv("FORMCHECK_LONG") != "" {
		return ifLong
	}
	return usually
}

// By partial fractions, (p − y)·R_J(x, y, y, p) = 3·(R_F(x, y, y) − R_F(x, p, p)).
func TestCarlsonJWithTwoEqualArguments(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 0))
	draw := func() number {
		return bigmath.Rational(big.NewRat(2*random.Int64N(9)-13, 1+random.Int64N(9)), big.NewRat(random.Int64N(5)-2, 1+random.Int64N(9)))
	}
	points := [][3]number{{zero, one, one.Neg()}, {one, one, whole(-3)}} // here p + λ = 0
	for range rounds(100, 1500) {
		points = append(points, [3]number{draw(), draw(), draw()})
	}
	const bits = bigmath.Precision(40)
	for _, point := range points {
		x, y, p := point[0], point[1], point[2]
		j, err := CarlsonJ(t.Context(), bits, x, y, y, p)
		first, _ := CarlsonF(t.Context(), bits, x, y, y)
		second, _ := CarlsonF(t.Context(), bits, x, p, p)
		if err != nil || accuracy(j) < 36 || !overlaps(bits.Mul(bits.Sub(p, y), j), bits.Mul(whole(3), bits.Sub(first, second))) {
			t.Errorf("R_J(%v, %v, %[2]v, %v) = %v, %v", x, y, p, j, err)
		}
	}
}

// Taylor steps along t ≥ 0 lead to the right half plane, where there is one sheet only.
func TestCarlsonJKeepsItsSheet(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	draw := func() number {
		im := big.NewRat(random.Int64N(9)-4, 1<<(3*random.IntN(3)))
		return bigmath.Rational(big.NewRat(random.Int64N(12)-9, 1+random.Int64N(2)), im)
	}
	c := &calc{ctx: t.Context(), bits: 64}
	for range rounds(4, 40) {
		x := [4]number{draw(), draw(), draw(), draw()}
		want, err := CarlsonJ(t.Context(), 64, x[0], x[1], x[2], x[3])
		if errors.Is(err, bigmath.ErrPole) || slices.ContainsFunc(x[:], func(x number) bool { return x.IsReal() && negative(x) }) {
			continue
		}
		s, w, sum := c.rootsOf(x[0], x[1], x[2]), c.sqrt(x[3]), zero
		for c.err == nil && slices.ContainsFunc([]number{s[0], s[1], s[2], w}, func(root number) bool { return !positive(c.mul(root, root)) }) {
			var piece number
			piece, s, w = c.stepAlong(s, w)
			sum = c.add(sum, piece)
			s, w = triple{s[0].Mid(), s[1].Mid(), s[2].Mid()}, w.Mid()
		}
		got := c.add(c.mul(sum, ratio(3, 2)), c.carlsonJ(s, w))
		if err != nil || c.err != nil || !upper(c.sub(got, want)).less(upper(want).shift(-30)) {
			t.Fatalf("R_J%v = %v, %v; by steps %v, %v", x, want, err, got, c.err)
		}
	}
}

// Points as formcheck draws them: of any size, and often on or next to an axis.
func TestEllipticFunctionsHaveValuesAtExtremePoints(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 0))
	part := func() *big.Rat {
		if random.IntN(6) == 0 {
			return nil
		}
		x, _ := big.NewFloat(math.Ldexp(float64(2*random.IntN(8)-7), random.IntN(1+80*random.IntN(3))*(2*random.IntN(2)-1)/2)).Rat(nil)
		return x
	}
	for _, name := range []string{"agm", "K", "E", "Pi", "RF", "RD", "RG", "RJ", "W"} {
		for range rounds(20, 300) {
			var x []number
			for range 4 {
				x = append(x, bigmath.Rational(part(), part()))
			}
			if name == "W" {
				x[1] = whole(random.IntN(5) - 2)
			}
			if got, err := callElliptic(t.Context(), 64, name, x...); !errors.Is(err, bigmath.ErrPole) && (err != nil || accuracy(got) < 60) {
				t.Errorf("%s%v = %v, %v", name, x, got, err)
			}
		}
	}
}
