package general

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/arith/field"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/matrix"
)

var sizes = []struct{ order, length int }{{2, 1}, {2, 2}, {2, 3}, {2, 4}, {3, 2}, {3, 3}, {4, 2}}

func sure[V any](v V, err error) V {
	if err != nil {
		panic(err)
	}
	return v
}

func drawSites[T any](length int, draw func() T) []Site[T] {
	sites := make([]Site[T], length)
	for j := range sites {
		sites[j] = Site[T]{draw(), draw(), draw(), draw(), draw()}
	}
	return sites
}

func complexSites(length int) []Site[bigmath.Number] {
	source := rand.NewPCG(1, uint64(length))
	part := func() *big.Rat { return big.NewRat(int64(source.Uint64()%201)-100, 64) }
	return drawSites(length, func() bigmath.Number { return bigmath.Rational(part(), part()) })
}

func integerSites(rows ...[5]int64) (sites []Site[bigmath.Number]) {
	for _, p := range rows {
		sites = append(sites, Site[bigmath.Number]{
			bigmath.Int(p[0]), bigmath.Int(p[1]), bigmath.Int(p[2]), bigmath.Int(p[3]), bigmath.Int(p[4]),
		})
	}
	return sites
}

// equal asks for exact equality in the field, and for 40 digits in balls.
func equal[T any](ar arith.Arithmetic[T], x, y T) bool {
	gap := ar.Sub(x, y)
	if enclosure, ok := any(gap).(bigmath.Number); ok {
		return enclosure.ContainsZero() && enclosure.Radius().Cmp(big.NewFloat(1e-40)) < 0
	}
	return ar.IsZero(gap) == arith.Yes
}

func requireEqual[T any](t *testing.T, ar arith.Arithmetic[T], what string, x, y *matrix.Matrix[T]) {
	t.Helper()
	for at, gap := range sure(x.Add(y.Scale(ar.Int(-1)))).Entries() {
		if !equal(ar, gap, ar.Int(0)) {
			t.Fatalf("%s: the sides differ at %v by %v", what, at, gap)
		}
	}
}

// forEachModel runs one check, instantiated for both arithmetics, at each size.
// In the field it draws until the roots that the check needs exist.
func forEachModel(t *testing.T, inBalls func(*testing.T, *Model[bigmath.Number]) error, inField func(*testing.T, *Model[field.Element]) error) {
	for _, size := range sizes {
		t.Run(fmt.Sprintf("N=%d,n=%d", size.order, size.length), func(t *testing.T) {
			if err := inBalls(t, sure(New(ball.New(400), size.order, complexSites(size.length)))); err != nil {
				t.Fatal(err)
			}
			err := arith.ErrNoRoot
			for seed := uint64(0); errors.Is(err, arith.ErrNoRoot) && seed < 500; seed++ {
				f, count := sure(field.New(seed, 12)), 0
				sites := drawSites(size.length, func() field.Element { count++; return f.Symbol(fmt.Sprint(count)) })
				err = inField(t, sure(New(f, size.order, sites)))
			}
			if err != nil {
				t.Fatal(err)
			}
		})
	}
}

func TestWeylMatrices(t *testing.T) {
	ar := ball.New(200)
	space := sure(NewSpace(ar, 3, 2))
	state := func(index int) *matrix.Matrix[bigmath.Number] {
		return space.identity(9).Block(matrix.Position{Col: index}, 9, 1)
	}
	const digits12 = 1*3 + 2
	requireEqual(t, ar, "u_1", mul(sure(space.U(1)), state(digits12)), state(0*3+2))
	requireEqual(t, ar, "u_2", mul(sure(space.U(2)), state(digits12)), state(1*3+1))
	requireEqual(t, ar, "v_2", mul(sure(space.V(2)), state(digits12)), state(digits12).Scale(sure(ar.RootOfUnity(2, 3))))
}

func TestMonodromyIsTheProductOfLaxOperators(t *testing.T) {
	forEachModel(t, checkMonodromy, checkMonodromy)
}

func checkMonodromy[T any](t *testing.T, m *Model[T]) error {
	lambda := m.ar.Rat(big.NewRat(-5, 3))
	want, coefficients := m.identity(2*m.dim), pencil[T]{sure(m.Coefficient(t.Context(), 0))}
	for j := 1; j <= m.length; j++ {
		want = mul(want, sure(m.Lax(j, lambda)))
		coefficients = append(coefficients, sure(m.Coefficient(t.Context(), j)))
	}
	requireEqual(t, m.ar, "monodromy", sure(m.Monodromy(t.Context(), lambda)), want)
	requireEqual(t, m.ar, "coefficients", coefficients.at(lambda), want)
	trace := sure(want.Block(matrix.Position{}, m.dim, m.dim).Add(want.Block(matrix.Position{Row: m.dim, Col: m.dim}, m.dim, m.dim)))
	requireEqual(t, m.ar, "transfer", sure(m.Transfer(t.Context(), lambda)), trace)
	return nil
}

func TestStatesAreEigenvectorsOfTheFullTransferMatrix(t *testing.T) {
	forEachModel(t, checkStates, checkStates)
}

func checkStates[T any](t *testing.T, m *Model[T]) error {
	lambda := m.ar.Rat(big.NewRat(-5, 3))
	transfer, charge := sure(m.Transfer(t.Context(), lambda)), m.identity(m.dim)
	for j := 1; j <= m.length; j++ {
		charge = mul(charge, sure(m.V(j)))
	}
	for rho := range m.order {
		sector, err := m.sector(t.Context(), rho)
		if err != nil {
			return err
		}
		var seen []T
		for label := 1; label <= m.dim/m.order; label++ {
			state, value := sure(m.State(t.Context(), rho, label)), m.ar.Int(0)
			for _, coefficient := range slices.Backward(state.Eigenvalue) {
				value = m.ar.Add(m.ar.Mul(value, lambda), coefficient)
			}
			norm := sure(m.ar.Quo(m.ar.Int(1), mul(state.Left, state.Right).At(0, 0)))
			projector := mul(state.Right, state.Left).Scale(norm)
			requireEqual(t, m.ar, "right", mul(transfer, projector), projector.Scale(value))
			requireEqual(t, m.ar, "left", mul(projector, transfer), projector.Scale(value))
			requireEqual(t, m.ar, "charge", mul(charge, projector), projector.Scale(m.powers[rho]))
			if label <= len(sector.roots) && slices.ContainsFunc(seen, func(x T) bool { return equal(m.ar, x, value) }) {
				t.Errorf("state %d repeats another", label)
			}
			seen = append(seen, value)
		}
	}
	return nil
}

func TestCornerProjectorsAreEigenvectorsAndComplete(t *testing.T) {
	forEachModel(t, checkCorner, checkCorner)
}

func checkCorner[T any](t *testing.T, m *Model[T]) error {
	corner, err := m.Corner(t.Context())
	if err != nil {
		return err
	}
	lambda := m.ar.Rat(big.NewRat(-5, 3))
	b := sure(m.Monodromy(t.Context(), lambda)).Block(matrix.Position{Col: m.dim}, m.dim, m.dim)
	total := matrix.Scalar(m.ar, m.dim, m.ar.Int(0))
	for digits := range m.dim {
		phases := []int{digits % m.order}
		value := m.ar.Mul(m.ar.Mul(corner.Lead, m.powers[m.reduce(-digits)]), lambda)
		for _, zero := range corner.Zeros {
			digits /= m.order
			phases = append(phases, digits%m.order)
			value = m.ar.Mul(value, m.ar.Sub(lambda, m.ar.Mul(zero, m.powers[m.reduce(-digits)])))
		}
		projector := cornerProjector(t, corner, phases)
		requireEqual(t, m.ar, "right", mul(b, projector), projector.Scale(value))
		total = sure(total.Add(projector))
	}
	requireEqual(t, m.ar, "completeness", total, m.identity(m.dim))
	return nil
}

func cornerProjector[T any](t *testing.T, corner *Corner[T], phases []int) *matrix.Matrix[T] {
	ar, left, right := corner.model.ar, sure(corner.Left(t.Context(), phases)), sure(corner.Right(t.Context(), phases))
	return mul(right, left).Scale(sure(ar.Quo(ar.Int(1), mul(left, right).At(0, 0))))
}

func TestLabelsDoNotDependOnPrecision(t *testing.T) {
	// Real parameters give conjugate pairs, which tie in their real parts.
	sites := integerSites([5]int64{2, 1, -1, 5, 2}, [5]int64{1, -2, 4, 3, 1}, [5]int64{3, 1, 2, -7, 5})
	spectrum := func(bits uint) []bigmath.Number {
		m := sure(New(ball.New(bits), 3, sites))
		corner, sector := sure(m.Corner(t.Context())), sure(m.sector(t.Context(), 0))
		return slices.Concat(corner.Zeros, []bigmath.Number{corner.Lead}, sector.roots)
	}
	coarse, fine := spectrum(96), spectrum(400)
	for k := range coarse {
		if !coarse[k].Contains(fine[k]) {
			t.Errorf("value %d is %v at 96 bits and %v at 400", k, coarse[k], fine[k])
		}
	}
}

// The values come from a separate calculation.
func TestTwoSiteExample(t *testing.T) {
	ar := ball.New(256)
	m := sure(New(ar, 2, integerSites([5]int64{-2, 1, -1, 5, 2}, [5]int64{1, -2, 4, 1, 1})))
	is := func(x bigmath.Number, num, den int64) bool { return equal(ar, x, ar.Rat(big.NewRat(num, den))) }
	state := func(charge int, eigenvalue ...int64) *State[bigmath.Number] {
		for label := 1; label <= 2; label++ {
			state := sure(m.State(t.Context(), charge, label))
			if slices.EqualFunc(state.Eigenvalue, eigenvalue, func(x bigmath.Number, e int64) bool { return is(x, e, 1) }) {
				return state
			}
		}
		t.Fatalf("no state has the eigenvalue %v", eigenvalue)
		return nil
	}
	even, odd := state(0, -4, 18, 10), state(1, 6, 12, 6)
	corner := sure(m.Corner(t.Context()))
	phase := func(x bigmath.Number, num, den int64) int {
		k := slices.IndexFunc([]int64{num, -num}, func(num int64) bool { return is(x, num, den) })
		if k < 0 {
			t.Fatalf("%v is not ±%d/%d", x, num, den)
		}
		return k
	}
	twice := cornerProjector(t, corner, []int{phase(corner.Lead, 6, 1), phase(corner.Zeros[0], -1, 2)}).Scale(ar.Int(2))
	u, one := sure(m.U(2)), m.identity(4)
	for _, c := range []struct {
		name        string
		left, right *State[bigmath.Number]
		operator    *matrix.Matrix[bigmath.Number]
		num, den    int64
	}{
		{"element", even, odd, u, 10, 3},
		{"conjugate element", odd, even, u, 2, 5},
		{"even norm", even, even, one, 12, 5},
		{"odd norm", odd, odd, one, 8, 9},
	} {
		between := func(x *matrix.Matrix[bigmath.Number]) bigmath.Number {
			return mul(mul(c.left.Left, x), c.right.Right).At(0, 0)
		}
		if got := sure(ar.Quo(between(c.operator), between(twice))); !is(got, c.num, c.den) {
			t.Errorf("the %s is %v, want %d/%d", c.name, got, c.num, c.den)
		}
	}
}

func TestRootsInTheField(t *testing.T) {
	f := sure(field.New(5, 4))
	polys, i := polynomials[field.Element]{f}, sure(f.RootOfUnity(1, 4))
	// The first shift of the splitting is 1 + i, so its negative is a special root.
	want := []field.Element{f.Int(0), f.Neg(f.Add(f.Int(1), i)), f.Symbol("x"), f.Phase("y")}
	nonSquare := i
	for _, err := f.Sqrt(nonSquare); err == nil; _, err = f.Sqrt(nonSquare) {
		nonSquare = f.Add(nonSquare, f.Int(1))
	}
	p := []field.Element{f.Neg(nonSquare), f.Int(0), f.Int(1)}
	if _, err := roots(t.Context(), f, p); !errors.Is(err, arith.ErrNoRoot) {
		t.Errorf("an irreducible quadratic gives %v", err)
	}
	for _, root := range want {
		p = polys.mul(p, []field.Element{f.Neg(root), f.Int(1)})
	}
	got := sure(roots(t.Context(), f, p))
	if len(got) != len(want) || slices.ContainsFunc(want, func(x field.Element) bool { return !slices.Contains(got, x) }) {
		t.Errorf("got the roots %v, want %v", got, want)
	}
	if _, err := roots(t.Context(), f, polys.mul(p, p)); !errors.Is(err, arith.ErrPole) {
		t.Errorf("double roots give %v", err)
	}
}

func TestDegenerateModelsAreRefused(t *testing.T) {
	ar := ball.New(128)
	if _, err := New(ar, 2, integerSites([5]int64{1, 2, 3, 4, 0})); !errors.Is(err, arith.ErrPole) {
		t.Errorf("κ = 0 gives %v", err)
	}
	// Without a and b, B vanishes and t is the same on all states with two flipped sites.
	bare := [5]int64{0, 0, 3, 4, 1}
	m := sure(New(ar, 2, integerSites(bare, bare, bare)))
	if _, err := m.Corner(t.Context()); !errors.Is(err, arith.ErrPole) {
		t.Errorf("B = 0 gives %v", err)
	}
	if _, err := m.sector(t.Context(), 0); !errors.Is(err, arith.ErrPole) {
		t.Errorf("a multiple eigenvalue gives %v", err)
	}
	// Eigenvalues that are only close ask for more precision, and then come apart.
	near := integerSites(bare, bare, bare)
	for j := range near {
		near[j].Kappa = ar.Add(near[j].Kappa, ar.Rat(new(big.Rat).SetFloat64(float64(j)*1e-60)))
	}
	if _, err := sure(New(ar, 2, near)).sector(t.Context(), 0); !errors.Is(err, arith.ErrPrecision) {
		t.Errorf("close eigenvalues give %v at 128 bits", err)
	}
	if _, err := sure(New(ball.New(1024), 2, near)).sector(t.Context(), 0); err != nil {
		t.Errorf("close eigenvalues give %v at 1024 bits", err)
	}
}

func TestBadArguments(t *testing.T) {
	ar := ball.New(128)
	m := sure(New(ar, 2, complexSites(2)))
	failure := func(_ any, err error) error { return err }
	for name, err := range map[string]error{
		"N = 1":      failure(NewSpace(ar, 1, 2)),
		"no sites":   failure(New(ar, 2, nil)),
		"site 0":     failure(m.U(0)),
		"site 3":     failure(m.Lax(3, ar.Int(1))),
		"power 3":    failure(m.Coefficient(t.Context(), 3)),
		"state 3":    failure(m.State(t.Context(), 0, 3)),
		"few phases": failure(sure(m.Corner(t.Context())).Right(t.Context(), []int{0})),
	} {
		if err == nil {
			t.Errorf("%s is accepted", name)
		}
	}
	for name, err := range map[string]error{
		"many sites":  failure(New(ar, 2, complexSites(12))),
		"long space":  failure(NewSpace(ar, 2, math.MaxInt/2)),
		"large order": failure(NewSpace(ar, math.MaxInt/2, 3)),
	} {
		if exceeded, ok := errors.AsType[*limit.Error](err); !ok || exceeded.Limit != limit.Operators {
			t.Errorf("%s gives %v, want the memory limit", name, err)
		}
	}
}

func TestLongSpectraAreRefusedBeforehand(t *testing.T) {
	f := sure(field.New(1, 4))
	m := sure(New(f, 2, drawSites(9, func() field.Element { return f.Int(2) })))
	_, inSector := m.State(t.Context(), 0, 1)
	_, inCorner := m.Corner(t.Context())
	for _, err := range []error{inSector, inCorner} {
		if exceeded, ok := errors.AsType[*limit.Error](err); !ok || exceeded.Limit != limit.Work {
			t.Errorf("got %v, want the work limit", err)
		}
	}
}

func TestMemoryLimitFollowsThePrecision(t *testing.T) {
	sites := complexSites(8)
	if _, err := New(ball.New(256), 2, sites); err != nil {
		t.Errorf("256 bits give %v", err)
	}
	_, err := New(ball.New(32768), 2, sites)
	if exceeded, ok := errors.AsType[*limit.Error](err); !ok || exceeded.Limit != limit.Operators {
		t.Errorf("32768 bits give %v, want the memory limit", err)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	m := sure(New(ball.New(128), 2, complexSites(3)))
	_, inSector := m.sector(ctx, 0)
	_, inCorner := m.Corner(ctx)
	if !errors.Is(inSector, context.Canceled) || !errors.Is(inCorner, context.Canceled) {
		t.Errorf("got %v and %v", inSector, inCorner)
	}
}

func BenchmarkSpectraOfFourSites(b *testing.B) {
	sites := complexSites(4)
	for b.Loop() {
		m := sure(New(ball.New(256), 2, sites))
		sure(m.State(b.Context(), 0, 1))
		sure(sure(m.Corner(b.Context())).Right(b.Context(), []int{0, 0, 0, 0}))
	}
}
