package field

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/formcheck/formcheck/internal/arith"
)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

// forAll tries a law in many fields. Half of the coordinates are edge cases.
func forAll(t *testing.T, law func(f *Field, x, y, z Element) bool) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	for seed := range uint64(40) {
		f := must(New(seed, int64(seed+1)))
		edges := []uint64{0, 0, 1, 2, f.p - 1, f.p - 2, f.p / 2, f.p/2 + 1, f.one, f.p - f.one, 1 << 60, 1 << 32}
		coordinate := func() uint64 {
			if random.IntN(2) == 0 {
				return edges[random.IntN(len(edges))]
			}
			return random.Uint64N(f.p)
		}
		for range 500 {
			x, y, z := Element{coordinate(), coordinate()}, Element{coordinate(), coordinate()}, Element{coordinate(), coordinate()}
			if !law(f, x, y, z) {
				t.Fatalf("fails for p = %d at %v, %v, %v", f.p, x, y, z)
			}
		}
	}
}

func TestProductMatchesBigIntegers(t *testing.T) {
	forAll(t, func(f *Field, x, y, _ Element) bool {
		times := func(a, b uint64) *big.Int {
			return new(big.Int).Mul(big.NewInt(int64(f.reduce(0, a))), big.NewInt(int64(f.reduce(0, b))))
		}
		re := new(big.Int).Sub(times(x.re, y.re), times(x.im, y.im))
		im := new(big.Int).Add(times(x.re, y.im), times(x.im, y.re))
		return f.Mul(x, y) == Element{f.BigInt(re).re, f.BigInt(im).re}
	})
}

func TestResultsAreReduced(t *testing.T) {
	forAll(t, func(f *Field, x, y, _ Element) bool {
		quotient, _ := f.Quo(x, y)
		for _, z := range []Element{f.Add(x, y), f.Sub(x, y), f.Neg(x), f.Mul(x, y), quotient} {
			if z.re >= f.p || z.im >= f.p {
				return false
			}
		}
		return true
	})
}

func TestProductDistributesOverSum(t *testing.T) {
	forAll(t, func(f *Field, x, y, z Element) bool {
		return f.Mul(x, f.Add(y, z)) == f.Add(f.Mul(x, y), f.Mul(x, z))
	})
}

func TestDifferenceUndoesSum(t *testing.T) {
	forAll(t, func(f *Field, x, y, _ Element) bool {
		return f.Sub(f.Add(x, y), y) == x && f.IsZero(f.Add(x, f.Neg(x))) == arith.Yes
	})
}

func TestQuotientUndoesProduct(t *testing.T) {
	forAll(t, func(f *Field, x, y, _ Element) bool {
		quotient, err := f.Quo(f.Mul(x, y), y)
		if f.IsZero(y) == arith.Yes {
			return errors.Is(err, arith.ErrPole)
		}
		return err == nil && quotient == x
	})
}

func TestDotIsTheSumOfProducts(t *testing.T) {
	forAll(t, func(f *Field, x, y, z Element) bool {
		var left, right []Element
		var sum Element
		for range 20 {
			left, right = append(left, x, z), append(right, y, z)
			sum = f.Add(sum, f.Add(f.Mul(x, y), f.Mul(z, z)))
			if f.Dot(left, right) != sum {
				return false
			}
		}
		return true
	})
}

func TestEverySquareHasItsRoot(t *testing.T) {
	forAll(t, func(f *Field, x, _, _ Element) bool {
		root, err := f.Sqrt(f.Mul(x, x))
		return err == nil && (root == x || root == f.Neg(x))
	})
}

func TestRootExistsByEulersCriterion(t *testing.T) {
	forAll(t, func(f *Field, x, _, _ Element) bool {
		root, err := f.Sqrt(x)
		if f.pow(f.norm(x), f.p/2) == f.p-f.one {
			return errors.Is(err, arith.ErrNoRoot)
		}
		return err == nil && f.Mul(root, root) == x
	})
}

func TestSignsFollowTheChoice(t *testing.T) {
	canonical := must(New(7, 12))
	for choice := range uint64(8) {
		f := canonical.WithSigns(choice)
		for k, name := range []string{"x", "y", "z", "x"} {
			want := must(canonical.Sqrt(canonical.Symbol(name)))
			if choice>>(k%3)&1 == 1 {
				want = f.Neg(want)
			}
			if must(f.Sqrt(Element{})) != (Element{}) || must(f.Sqrt(f.Symbol(name))) != want {
				t.Errorf("choice %03b: wrong root of %s", choice, name)
			}
		}
		if f.Roots() != 3 {
			t.Errorf("counted %d radicands, want 3", f.Roots())
		}
	}
}

func TestCanonicalRootFavoursNoSign(t *testing.T) {
	positive := 0
	for seed := range uint64(400) {
		if f := must(New(seed, 4)); must(f.Sqrt(f.Int(1))) == f.Int(1) {
			positive++
		}
	}
	if positive < 160 || positive > 240 {
		t.Errorf("sqrt(1) = 1 in %d fields of 400", positive)
	}
}

func TestPrimesLieInTheProgression(t *testing.T) {
	for seed, order := range []int64{1, 2, 3, 4, 40, 72, 65537, MaxOrder - 5, MaxOrder} {
		f := must(New(uint64(seed), order))
		p := big.NewInt(int64(f.Prime()))
		if p.BitLen() != PrimeBits || !p.ProbablyPrime(0) || (f.p+1)%4 != 0 || (f.p+1)%uint64(order) != 0 {
			t.Errorf("order %d: p = %d", order, p)
		}
	}
	for _, order := range []int64{0, -4, MaxOrder + 1} {
		if _, err := New(1, order); !errors.Is(err, arith.ErrUnsupported) {
			t.Errorf("order %d: error %v", order, err)
		}
	}
}

func TestPrimalityMatchesBigIntegers(t *testing.T) {
	for n := int64(1<<60 + 1); n < 1<<60+20_000; n += 2 {
		if isPrime(uint64(n)) != big.NewInt(n).ProbablyPrime(0) {
			t.Fatalf("wrong about %d", n)
		}
	}
}

func TestRootsOfUnityFormOneCyclicGroup(t *testing.T) {
	for order := int64(1); order <= 60; order++ {
		f := must(New(uint64(order), order))
		seen := map[Element]bool{}
		for k := range order {
			root := must(f.RootOfUnity(k, order))
			seen[root] = true
			if f.Mul(root, must(f.RootOfUnity(-1, 4))) != must(f.RootOfUnity(4*k-order, 4*order)) || f.norm(root) != f.one {
				t.Fatalf("e^(2πi·%d/%d) is out of step", k, order)
			}
		}
		if len(seen) != int(order) || must(f.RootOfUnity(1, 4)) != (Element{im: f.one}) {
			t.Fatalf("order %d: %d distinct roots, or the wrong i", order, len(seen))
		}
	}
	var missing *arith.OrderError
	if _, err := must(New(1, 8)).RootOfUnity(2, 14); !errors.As(err, &missing) || missing.Order != 7 {
		t.Errorf("a seventh root gave %v", err)
	}
}

func TestSymbolsDependOnSeedAndNameAlone(t *testing.T) {
	f, again := must(New(3, 8)), must(New(3, 8))
	seen := map[Element]bool{}
	for k := range 100 {
		name := fmt.Sprint("r", k)
		x, z := f.Symbol(name), f.Phase(name)
		seen[x], seen[z] = true, true
		if z != again.Phase(name) || x != again.Symbol(name) || x.im != 0 || f.norm(z) != f.one {
			t.Fatalf("%s is %v and %v", name, x, z)
		}
	}
	if len(seen) != 200 {
		t.Errorf("%d distinct values of 200", len(seen))
	}
}

func TestRationalsReduce(t *testing.T) {
	f := must(New(5, 4))
	huge := new(big.Int).Lsh(big.NewInt(-1), 200)
	if f.Mul(f.Rat(new(big.Rat).SetFrac(huge, big.NewInt(3))), f.Int(-3)) != f.Power(f.Int(2), 200) ||
		f.Int(math.MinInt64) != f.Power(f.Int(-2), 63) || f.Err() != nil {
		t.Error("a large number reduced wrongly")
	}
	f.Rat(big.NewRat(1, int64(f.p)))
	if !errors.Is(f.Err(), arith.ErrPole) {
		t.Errorf("1/p gave the error %v", f.Err())
	}
}

var sink Element

func BenchmarkMul(b *testing.B) {
	f := must(New(1, 4))
	x, y := f.Phase("x"), f.Phase("y")
	for range b.N {
		x = f.Mul(x, y)
	}
	sink = x
}

func BenchmarkQuo(b *testing.B) {
	f := must(New(1, 4))
	x, y := f.Symbol("x"), f.Symbol("y")
	for range b.N {
		x, _ = f.Quo(y, f.Add(x, y))
	}
	sink = x
}

func BenchmarkDot1000(b *testing.B) {
	f := must(New(1, 4))
	x := make([]Element, 1000)
	for k := range x {
		x[k] = f.Phase(fmt.Sprint(k))
	}
	for b.Loop() {
		f.Dot(x, x)
	}
}

func BenchmarkNew(b *testing.B) {
	for seed := range uint64(b.N) {
		sink = must(New(seed, 40)).primitive
	}
}
