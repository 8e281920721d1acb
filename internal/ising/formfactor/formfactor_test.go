package formfactor

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/formcheck/formcheck/bigmath"
)

func parse(t testing.TB, text string) number {
	t.Helper()
	x, err := bigmath.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

// compute is Chain for one coupling and Lattice for two.
func compute(ctx context.Context, p bigmath.Precision, s States, couplings ...number) (number, error) {
	if len(couplings) == 1 {
		return Chain(ctx, p, s, couplings[0])
	}
	return Lattice(ctx, p, s, couplings[0], couplings[1])
}

func parseAll(t testing.TB, texts ...string) (xs []number) {
	for _, text := range texts {
		xs = append(xs, parse(t, text))
	}
	return xs
}

func value(t testing.TB, p bigmath.Precision, s States, couplings ...number) number {
	t.Helper()
	z, err := compute(t.Context(), p, s, couplings...)
	if err != nil {
		t.Fatalf("%v at %v: %v", s, couplings, err)
	}
	return z
}

// near reports whether x and y provably differ by less than 2^−bits.
func near(x, y number, bits int) bool {
	_, gap := bigmath.Precision(64).Sub(x, y).AbsBounds()
	return gap.Sign() == 0 || gap.MantExp(nil) <= -bits
}

func TestReferenceValuesFromEigenvectors(t *testing.T) {
	integers := func(text string) (list []int) {
		for field := range strings.FieldsSeq(text) {
			j, err := strconv.Atoi(field)
			if err != nil {
				t.Fatal(err)
			}
			list = append(list, j)
		}
		return list
	}
	for _, name := range []string{"chain", "lattice"} {
		data, err := os.ReadFile("../../../testdata/reference/" + name + ".csv")
		if err != nil {
			t.Fatal(err)
		}
		rows, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
		if err != nil || len(rows) < 2 {
			t.Fatalf("%s: %d rows, %v", name, len(rows), err)
		}
		for _, row := range rows[1:] {
			last := len(row) - 1
			s := States{integers(row[0])[0], integers(row[last-2]), integers(row[last-1])}
			got := value(t, 200, s, parseAll(t, row[1:last-2]...)...).Text(50)
			if !near(parse(t, got), parse(t, row[last]), 1000) {
				t.Errorf("%s %v: got %s", name, row, got)
			}
		}
	}
}

func TestReferenceValuesFromArb(t *testing.T) {
	for _, c := range []struct {
		n       int
		g, want string
	}{
		{16, "3/2", "0.0303689966964392894249806286014848598969101534271051902276522"},
		{1024, "101/100", "0.00783305107182010369380344567687855010671410335220470611782704"},
	} {
		if got := value(t, 230, States{c.n, []int{1, -3}, []int{2}}, parse(t, c.g)).Text(60); got != c.want {
			t.Errorf("n = %d: got %s, want %s", c.n, got, c.want)
		}
	}
}

// couplings has the chain in each phase, and the lattice in each region and on
// each boundary.
var couplings = [][]string{
	{"0"}, {"1e-30"}, {"1/2"}, {"299/300"}, {"1"}, {"1.000000000000000000001"}, {"301/300"}, {"7"}, {"1e30"},
	{"1/2", "1/4"}, {"1/4", "1/2"}, {"2", "1/4"}, {"1/4", "2"}, {"3", "1/2"}, {"1/2", "3"}, {"3", "2"}, {"2", "3"},
	{"1", "1/2"}, {"1", "3"}, {"1/2", "1"}, {"3", "1"}, {"2/3", "2/3"}, {"2", "2"}, {"2", "1/2"}, {"1/3", "3"},
	{"1", "1"}, {"1.001", "0.998"}, {"1/2", "0"}, {"0", "1/2"},
}

func randomStates(random *rand.Rand, n int) States {
	pick := func(parity int, count int) (momenta []int) {
		for _, k := range random.Perm(min(n, 6))[:count] {
			j := (2*k - 4 + parity + 3*n - 1) % (2 * n)
			momenta = append(momenta, j-n+1)
			if k == 5 && n > 12 {
				momenta[len(momenta)-1] = n - (n+parity)&1
			}
		}
		return momenta
	}
	return States{n, pick(1, 2*random.IntN(3)), pick(0, 1+2*random.IntN(2))}
}

// A ring of this size has a tail at 64 bits, and none at 500.
func TestTailEnclosesTheFullProduct(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, texts := range couplings {
		n := 150 + random.IntN(100)
		_, low := window(64, int64(n))
		if _, high := window(500, int64(n)); low == 0 || high != 0 {
			t.Fatalf("n = %d has windows of %d and %d", n, low, high)
		}
		for range 4 {
			s, xs := randomStates(random, n), parseAll(t, texts...)
			short, full := value(t, 64, s, xs...), value(t, 500, s, xs...)
			if !short.Contains(full) || short.Digits() < 16 || full.Digits() < 146 {
				t.Errorf("%v at %v: %v to %d digits, %v to %d", s, texts, short, short.Digits(), full, full.Digits())
			}
		}
	}
}

// The final rounding could hide a remainder that is claimed too small, so this
// looks at the products themselves, with far more bits than the window is for.
func TestRemainderBoundsHold(t *testing.T) {
	const n, start, width = 90, 12, 8
	for _, g := range parseAll(t, "1", "91/90", "1/2", "5") {
		c := &calc{Precision: working(300, n)}
		full, err := newRing(t.Context(), 300, n, model{x: c.Sub(g, one), y: one, p: g, cross: g})
		if err != nil {
			t.Fatal(err)
		}
		for _, seriesBits := range []bigmath.Precision{1, 200} {
			short := ring{head: full.head[:start-1], tail: newTail(t.Context(), c, seriesBits, n, start, full.head[start-1:][:width])}
			if got, want := short.grid(t.Context(), c), full.grid(t.Context(), c); !got.Contains(want) || got.ContainsZero() && seriesBits > 1 {
				t.Errorf("g = %v: grid %v, want %v", g, got, want)
			}
			for _, xy := range [][2]number{{one, one}, {{}, one}, {one, {}}} {
				if got, want := short.row(c, xy[0], xy[1]), full.row(c, xy[0], xy[1]); !got.Contains(want) || got.ContainsZero() {
					t.Errorf("g = %v: row %v is %v, want %v", g, xy, got, want)
				}
			}
		}
		if c.err != nil {
			t.Fatal(c.err)
		}
	}
}

// σᶻ squares to 1, and the states of a sector are complete.
func TestFormFactorsOfOneStateSumToOne(t *testing.T) {
	const p = bigmath.Precision(128)
	for _, texts := range couplings {
		for n := 1; n <= 5; n++ {
			for _, ns := range [][]int{{}, {1, -1}, {3, 1}}[:min(n, 3)] {
				var sum number
				for subset := range 1 << n {
					s := States{N: n, NS: ns}
					for k := range n {
						if subset>>k&1 == 1 {
							s.R = append(s.R, n-n&1-2*k)
						}
					}
					if len(s.R)%2 == 1 {
						sum = p.Add(sum, value(t, p, s, parseAll(t, texts...)...))
					}
				}
				if !sum.Contains(one) || !near(sum, one, 100) {
					t.Errorf("n = %d, ns = %v at %v: the sum is %v", n, ns, texts, sum)
				}
			}
		}
	}
}

func TestBallsEncloseTheirPoints(t *testing.T) {
	const p = bigmath.Precision(128)
	random := rand.New(rand.NewPCG(3, 4))
	offset := parse(t, "1e-20")
	for _, texts := range couplings {
		exact := parseAll(t, texts...)
		for k, x := range exact {
			// A ball may not reach below 0, nor leave both 1 − a and 1 − b in doubt.
			if x.IsZero() || strings.Join(texts, " ") == "1 1" {
				continue
			}
			s := randomStates(random, []int{7, 8, 1001}[random.IntN(3)])
			with := func(x number) []number { return append(append(exact[:k:k], x), exact[k+1:]...) }
			step := p.Mul(x, offset)
			ball := value(t, p, s, with(within(x, p.Add(step, step)))...)
			for _, point := range []number{x, p.Add(x, step), p.Sub(x, step)} {
				if z := value(t, p, s, with(point)...); !ball.Contains(z) || !near(ball, z, 25) {
					t.Errorf("%v at %v: %v should hug %v", s, with(point), ball, z)
				}
			}
		}
	}
}

func TestAllBoundariesMeetContinuously(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	values := parseAll(t, "1", "1.000000000001", "1.000000000003", "0.999999999998")
	for range 40 {
		s := randomStates(random, 6+random.IntN(2))
		want := value(t, 64, s, one, one)
		for k := range 16 {
			if got := value(t, 64, s, values[k/4], values[k%4]); !near(got, want, 30) {
				t.Errorf("%v at %v, %v: %v, but %v at a = b = 1", s, values[k/4], values[k%4], got, want)
			}
		}
	}
}

// Far from the critical point, finite-size corrections are exponentially small.
func TestHugeRingHasTheSpontaneousMagnetisation(t *testing.T) {
	const p = bigmath.Precision(200)
	got := value(t, p, States{1_000_000_000, nil, []int{0}}, parse(t, "3/5"))
	want, _ := p.Root(parse(t, "16/25"), 4)
	if !near(got, want, 190) {
		t.Errorf("got %v, want %v", got.Text(60), want.Text(60))
	}
}

func TestBadInputNamesTheRule(t *testing.T) {
	valid := States{4, nil, []int{0}}
	for _, c := range []struct {
		s         States
		couplings []number
		want      string
	}{
		{States{0, nil, []int{0}}, []number{one}, "at least one site"},
		{States{2_000_000_000, nil, []int{0}}, []number{one}, "sites limit"},
		{States{1 << 20, make([]int, 10_000), nil}, []number{one}, "work limit"},
		{States{4, []int{1}, []int{0}}, []number{one}, "ns must list an even number of momenta, but lists 1"},
		{States{4, nil, nil}, []number{one}, "r must list an odd number"},
		{States{4, []int{1, 2}, []int{0}}, []number{one}, "ns has the momentum 2, but its momenta must be odd"},
		{States{4, nil, []int{-1}}, []number{one}, "must be even"},
		{States{4, nil, []int{-4}}, []number{one}, "-n < j <= n, here -3..4"},
		{States{4, []int{1, 1}, []int{0}}, []number{one}, "twice"},
		{valid, []number{one.Neg()}, "g is -1, but must be real and not negative"},
		{valid, []number{two, bigmath.Rational(nil, big.NewRat(1, 1))}, "b is 1i"},
		{valid, []number{within(number{}, one)}, "cannot tell"},
	} {
		if _, err := compute(t.Context(), 64, c.s, c.couplings...); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
	if _, err := Chain(t.Context(), 33_000, States{100_000, nil, []int{0}}, one); err == nil || !strings.Contains(err.Error(), "work limit") {
		t.Errorf("a huge ring at a huge precision gave %v", err)
	}
}

func TestCancellationIsReportedAndNotCached(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s, g := States{5000, nil, []int{0}}, parse(t, "13/11")
	for range 2 {
		if _, err := Chain(ctx, 64, s, g); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
		if z := value(t, 64, s, g); z.Digits() < 16 {
			t.Errorf("got %v", z)
		}
	}
}

func TestConcurrentCallsAgree(t *testing.T) {
	var results [4]strings.Builder
	var group sync.WaitGroup
	for k := range results {
		group.Go(func() {
			for n := range maxCachedRings + 10 {
				z, err := Chain(t.Context(), 40, States{40 + n, []int{1, 3}, []int{0}}, two)
				fmt.Fprintln(&results[k], z.Mid().Text(100), z.Radius(), err)
			}
		})
	}
	group.Wait()
	for k := range results {
		if results[k].String() != results[0].String() {
			t.Errorf("goroutine %d got other results", k)
		}
	}
}

func BenchmarkChain(b *testing.B) {
	for _, c := range []struct {
		n      int
		g      string
		digits int
	}{{8, "3/2", 50}, {1024, "101/100", 100}, {10_000, "1.0001", 50}, {100_000, "1.00001", 50}, {1_000_000_000, "1", 50}} {
		s, g, p := States{c.n, []int{1, -3}, []int{2}}, parse(b, c.g), bigmath.Precision(c.digits*10/3+16)
		for _, state := range []string{"first", "further"} {
			b.Run(fmt.Sprintf("n=%d/digits=%d/%s", c.n, c.digits, state), func(b *testing.B) {
				for b.Loop() {
					if state == "first" {
						clear(cache.rings)
					}
					value(b, p, s, g)
				}
			})
		}
	}
}
