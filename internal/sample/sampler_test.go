package sample

import (
	"fmt"
	"slices"
	"testing"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/subject"
)

func samplerOf(t *testing.T, given ...string) Sampler {
	t.Helper()
	library, err := subject.Input{Equation: "0 = 0", Given: given}.Load()
	if err != nil {
		t.Fatal(err)
	}
	s, err := NewSampler(NewDomain(library.Statements[0].Claims[0].Domain, nil), eval.New(t.Context(), library, ball.New(128)))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestOutwardOrderTakesEachIntegerOnceBySize(t *testing.T) {
	for first := -6; first <= 3; first++ {
		for count := 1; count <= 12; count++ {
			s, taken := span{first, count, true}, []int(nil)
			for k := range count {
				taken = append(taken, s.at(k))
			}
			if !slices.Equal(s.sorted(slices.Clone(taken)), taken) || slices.Min(taken) != first || slices.Max(taken) != s.last() {
				t.Errorf("%d..%d is taken as %v", first, s.last(), taken)
			}
		}
	}
}

func TestASweepYieldsEachChoiceOnce(t *testing.T) {
	for _, test := range []struct {
		given []string
		want  int
	}{
		{[]string{"n in 1..100"}, 100},
		{[]string{"a in -3..20", "b in -9..2"}, 24 * 12},
		{[]string{"n in 0..20", "k in 0..n", "odd(k)"}, 110},
		{[]string{"n in 1..5", "s subset 1..n"}, 62},
		{[]string{"k[1..3] in 0..6", "sign in {1, -1}"}, 2 * 343},
	} {
		seen := map[string]int{}
		yielded := 0
		_, complete, err := samplerOf(t, test.given...).Sweep(1000, func() bool { return true }, func(p Point) bool {
			seen[fmt.Sprint(p)]++
			yielded++
			return true
		})
		if err != nil || !complete || len(seen) != test.want || yielded != test.want {
			t.Errorf("%q: %d choices, %d different, complete %v, error %v; want %d", test.given, yielded, len(seen), complete, err, test.want)
		}
	}
}

func TestAWindowNamesWhatWasSwept(t *testing.T) {
	s := samplerOf(t, "a in -2..inf", "b integer", "c in -40..-3")
	for widest := 1; widest <= 8; widest++ {
		var taken [3][]int
		window, complete, err := s.Sweep(widest, func() bool { return true }, func(p Point) bool {
			for k := range taken {
				taken[k] = append(taken[k], p[k].Picks[0])
			}
			return true
		})
		var want []string
		for k, values := range taken {
			want = append(want, fmt.Sprintf("%c = %d..%d", 'a'+k, slices.Min(values), slices.Max(values)))
		}
		if got := s.Window(window); err != nil || complete || !slices.Equal(got, want) {
			t.Errorf("the window %d is %q, want %q; complete %v, error %v", window, got, want, complete, err)
		}
	}
}

func TestSizesOfALongRangeHaveBothEndsAndTheLandmarks(t *testing.T) {
	sizes, all, err := samplerOf(t, "n in 3..5000").Sizes(NewRandom(1, "sizes", 0), 16, 777, 9999)
	for _, n := range []int{3, 4, 777, 5000} {
		if !slices.Contains(sizes, Size{N: n}) {
			t.Errorf("%d is not among %v", n, sizes)
		}
	}
	if err != nil || all || len(sizes) > 17 {
		t.Errorf("got %v, all %v, error %v", sizes, all, err)
	}
}

func TestChoicesAreAllOnlyIfNoneIsLeftOut(t *testing.T) {
	for given, want := range map[string]bool{"k in 1..30": true, "k in 1..31": false, "k in 1..inf": false} {
		if _, all, err := samplerOf(t, "n in 1..2", given).Choices(NewRandom(1, "choices", 0), 1, 30); err != nil || all != want {
			t.Errorf("%s: all is %v, with the error %v", given, all, err)
		}
	}
}

func TestPointsLieInTheDomain(t *testing.T) {
	s, r := samplerOf(t, "0 < x < 3", "y > x^2", "u = exp(y)", "1/(x - 1) < 2"), NewRandom(1, "points", 0)
	points, err := s.Points(r, []Point{make(Point, len(s.Clauses))}, 64, false)
	if err != nil || len(points) != 64 {
		t.Fatalf("got %d points and the error %v", len(points), err)
	}
	for _, p := range points {
		x, y := real(p[0].Numbers[0].Complex128()), real(p[1].Numbers[0].Complex128())
		if x < 0 || x > 3 || y < x*x*(1-1e-15) || x > 1 && x < 1.5 {
			t.Errorf("x = %g, y = %g lies outside", x, y)
		}
	}
}

func TestShrinkKeepsAFailureAndMakesItPlain(t *testing.T) {
	s := samplerOf(t, "x real")
	drawn, _ := bigmath.Parse("-4321/1234")
	plain := s.Shrink(Point{{Numbers: []bigmath.Number{drawn}}}, 0, func(p Point) bool { return real(p[0].Numbers[0].Complex128()) < -2.5 })
	if got := ExactText(plain[0].Numbers[0]); got != "-3" {
		t.Errorf("got %s", got)
	}
}
