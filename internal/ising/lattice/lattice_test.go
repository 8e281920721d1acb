package lattice

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/arith/field"
	"github.com/formcheck/formcheck/internal/limit"
)

const testBits = 250

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func number(text string) bigmath.Number {
	r, ok := new(big.Rat).SetString(text)
	if !ok {
		panic("not a number: " + text)
	}
	return bigmath.Rational(r, nil)
}

// checkClose fails unless x and y are proven to agree to 10^-48.
func checkClose(t *testing.T, what string, x, y bigmath.Number) {
	t.Helper()
	if _, gap := bigmath.Precision(testBits).Sub(x, y).AbsBounds(); gap.Cmp(big.NewFloat(1e-48)) > 0 {
		t.Errorf("%s = %v, want %v", what, x, y)
	}
}

// allStates lists the momenta of every state of a sector.
func allStates(n, sector int) [][]int {
	var states [][]int
	for set := range uint(1) << n {
		var momenta []int
		for place := range n {
			if set>>place&1 == 1 {
				momenta = append(momenta, n-(n+sector+1)%2-2*place)
			}
		}
		if bits.OnesCount(set)%2 == sector {
			states = append(states, momenta)
		}
	}
	return states
}

// dispersion returns √(x² - 2x cos(πk/n) + 1), for k = 1..n-1.
func dispersion[T any](ar arith.Arithmetic[T], n int, x T) []T {
	var roots []T
	for k := int64(1); k < int64(n); k++ {
		twoCos := ar.Add(must(ar.RootOfUnity(k, int64(2*n))), must(ar.RootOfUnity(-k, int64(2*n))))
		roots = append(roots, must(ar.Sqrt(ar.Add(ar.Mul(x, ar.Sub(x, twoCos)), ar.Int(1)))))
	}
	return roots
}

func isingRoots[T any](ar arith.Arithmetic[T], n int, a, b T) []T {
	roots, below := dispersion(ar, n, ar.Mul(b, b)), dispersion(ar, n, ar.Mul(a, a))
	for k := range roots {
		roots[k] = must(ar.Quo(roots[k], below[k]))
	}
	return roots
}

func fieldIsing(n int) (*field.Field, *Ising[field.Element]) {
	f := must(field.New(uint64(n), int64(4*n)))
	a, b := f.Symbol("a"), f.Symbol("b")
	return f, must(NewIsing(f, n, a, b, isingRoots(f, n, a, b)))
}

func TestReferenceTables(t *testing.T) {
	ar := ball.New(testBits)
	for name, model := range map[string]func(n int, couplings []string) *Model[bigmath.Number]{
		"chain": func(n int, c []string) *Model[bigmath.Number] {
			return must(NewChain(ar, n, number(c[0]), nil)).Model
		},
		"lattice": func(n int, c []string) *Model[bigmath.Number] {
			return must(NewIsing(ar, n, number(c[0]), number(c[1]), nil)).Model
		},
	} {
		text := must(os.ReadFile("../../../testdata/reference/" + name + ".csv"))
		for _, row := range must(csv.NewReader(strings.NewReader(string(text))).ReadAll())[1:] {
			n, last := must(strconv.Atoi(row[0])), len(row)-1
			m := model(n, row[1:last-2])
			state := func(list string) *State[bigmath.Number] {
				var momenta []int
				for k := range strings.FieldsSeq(list) {
					momenta = append(momenta, must(strconv.Atoi(k)))
				}
				return must(m.State(t.Context(), momenta))
			}
			checkClose(t, fmt.Sprint(name, row[:last]), must(m.SpinProduct(state(row[last-2]), state(row[last-1]), n)), number(row[last]))
		}
	}
}

// The states of a sector are complete, and σᶻ² = 1.
func TestSpinProductsSumToOneInTheField(t *testing.T) {
	for n := 2; n <= 7; n++ {
		f, ising := fieldIsing(n)
		g := f.Symbol("g")
		for _, m := range []*Model[field.Element]{ising.Model, must(NewChain(f, n, g, dispersion(f, n, g))).Model} {
			for _, qs := range allStates(n, 0) {
				sum := f.Int(0)
				for _, ps := range allStates(n, 1) {
					sum = f.Add(sum, must(m.SpinProduct(must(m.State(t.Context(), qs)), must(m.State(t.Context(), ps)), 1+len(qs)%n)))
				}
				if sum != f.Int(1) {
					t.Fatalf("n = %d, state %v: the sum is not 1", n, qs)
				}
			}
		}
	}
}

func TestTranslationIsTheTotalMomentum(t *testing.T) {
	const n = 5
	f, m := fieldIsing(n)
	for _, momenta := range append(allStates(n, 0), allStates(n, 1)...) {
		total := 0
		for _, k := range momenta {
			total += k
		}
		if must(m.Translation(t.Context(), must(m.State(t.Context(), momenta)))) != must(f.RootOfUnity(int64(total), 2*n)) {
			t.Errorf("state %v has another momentum", momenta)
		}
	}
}

func TestSpecialCouplings(t *testing.T) {
	ar, ctx := ball.New(testBits), t.Context()
	free := must(NewChain(ar, 6, number("0"), nil))
	vacuum := must(free.State(ctx, nil))
	checkClose(t, "the energy at g = 0", free.Energy(vacuum), number("-3"))
	checkClose(t, "the form factor at g = 0", must(free.SpinProduct(vacuum, must(free.State(ctx, []int{0})), 6)), number("1"))
	checkClose(t, "the correlation at g = 0", must(free.Correlation(vacuum, 3)), number("1"))

	// The labels are continuous where t(0) vanishes, and where a block is triangular.
	for _, c := range [][2]string{{"1/3", "1"}, {"3", "1"}, {"2", "2"}, {"2", "1/2"}} {
		product := func(b bigmath.Number) bigmath.Number {
			m := must(NewIsing(ball.New(4*testBits), 5, number(c[0]), b, nil))
			return must(m.SpinProduct(must(m.State(ctx, []int{1, -1})), must(m.State(ctx, []int{0})), 5))
		}
		checkClose(t, fmt.Sprint("the form factor at ", c), product(number(c[1])), product(ar.Add(number(c[1]), number("1e-60"))))
	}
}

// The eigenvectors of B are complete too.
func TestWeightsSumToOne(t *testing.T) {
	for n := 2; n <= 6; n++ {
		f, m := fieldIsing(n)
		for _, momenta := range [][]int{nil, {1, -1}, {2}} {
			sum := f.Int(0)
			for flipped := range 1 << (n - 1) {
				var zeros []field.Element
				for k, r := range m.roots {
					zeros = append(zeros, f.Mul(f.Int(int64(1-flipped>>k&1*2)), r))
				}
				sum = f.Add(sum, must(must(m.Auxiliary(t.Context(), zeros)).Weight(must(m.State(t.Context(), momenta)))))
			}
			if sum != f.Int(1) {
				t.Errorf("n = %d, state %v: the sum is not 1", n, momenta)
			}
		}
	}
}

func TestElementsFactorTheSpinProduct(t *testing.T) {
	const n = 5
	f, m := fieldIsing(n)
	x, y := must(m.State(t.Context(), []int{1, -3})), must(m.State(t.Context(), []int{2}))
	aux := must(m.Auxiliary(t.Context(), m.roots))
	r0 := must(f.Sqrt(aux.Square()))
	elements := f.Mul(must(aux.Element(x, y, r0)), must(aux.Element(y, x, r0)))
	if f.Mul(elements, f.Mul(must(aux.Weight(x)), must(aux.Weight(y)))) != must(m.SpinProduct(x, y, n)) {
		t.Error("the two elements and the two weights do not multiply to the spin product")
	}
	if _, err := aux.Element(x, y, f.Add(r0, r0)); !errors.Is(err, arith.ErrUnsupported) {
		t.Errorf("a wrong leading coefficient gives %v", err)
	}
}

func TestWrongRootsAreRefused(t *testing.T) {
	f, m := fieldIsing(4)
	m.roots[0] = f.Add(m.roots[0], f.Int(1))
	if _, err := m.State(t.Context(), nil); !errors.Is(err, arith.ErrUnsupported) {
		t.Errorf("a wrong root gives %v", err)
	}
	if _, err := m.Auxiliary(t.Context(), m.roots); !errors.Is(err, arith.ErrUnsupported) {
		t.Errorf("a wrong zero of B gives %v", err)
	}
}

func TestVerificationCanFail(t *testing.T) {
	ar := ball.New(testBits)
	m := must(NewIsing(ar, 4, number("1/2"), number("1/3"), nil))
	for _, side := range sides {
		clear(m.states)
		state := must(m.State(t.Context(), nil))
		state.vectors[side].at[3] = ar.Add(state.vectors[side].at[3], number("1e-55"))
		if _, err := m.Eigenvalue(t.Context(), state, number("2")); !errors.Is(err, errNotEigenvector) {
			t.Errorf("a spoilt vector on side %d gives %v", side, err)
		}
	}
}

func TestBadInput(t *testing.T) {
	f, m := fieldIsing(4)
	for want, momenta := range map[string][]int{"outside": {-4}, "name no state": {1}, "twice": {1, 1}} {
		if _, err := m.State(t.Context(), momenta); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("momenta %v give %v, want %q", momenta, err, want)
		}
	}
	for _, n := range []int{24, 64, 1 << 30} {
		_, err := NewChain(f, n, f.Int(2), nil)
		if tooLarge, ok := errors.AsType[*limit.Error](err); !ok || tooLarge.Limit != limit.Operators {
			t.Errorf("n = %d gives %v", n, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := m.State(ctx, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context gives %v", err)
	}
}

func benchmarkPair[T any](b *testing.B, ar arith.Arithmetic[T], n int, x, y T) {
	roots := isingRoots(ar, n, x, y)
	for b.Loop() {
		m := must(NewIsing(ar, n, x, y, roots))
		must(m.SpinProduct(must(m.State(b.Context(), []int{1, -3})), must(m.State(b.Context(), []int{2})), n))
	}
}

// BenchmarkPair builds and verifies two states, from nothing.
func BenchmarkPair(b *testing.B) {
	for _, n := range []int{6, 8} {
		b.Run(fmt.Sprint("balls/n=", n), func(b *testing.B) {
			benchmarkPair(b, ball.New(testBits), n, number("2/3"), number("1/5"))
		})
	}
	for _, n := range []int{6, 10, 18} {
		b.Run(fmt.Sprint("field/n=", n), func(b *testing.B) {
			f := must(field.New(1, int64(4*n)))
			benchmarkPair(b, f, n, f.Symbol("a"), f.Symbol("b"))
		})
	}
}
