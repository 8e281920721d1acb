package trial

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/sample"
)

// about returns the real ball mid ± 2^-bits.
func about(mid int64, bits int) bigmath.Number {
	return bigmath.Ball(bigmath.Int(mid), new(big.Float).SetMantExp(big.NewFloat(1), -bits)).Re()
}

func TestEnclosuresAreComparedRelativeToTheSides(t *testing.T) {
	c, one := comparer{precision: 256, allowed: tolerance(50)}, bigmath.Int(1)
	for k, test := range []struct {
		left, right bigmath.Number
		want        comparison
	}{
		{one, one, equal},
		{one, about(1, 200), enclosed},
		{one, about(1, 100), tooWide},
		{one, about(2, 100), different},
		{bigmath.Int(0), about(0, 200), bothZero},
		{bigmath.Int(0), about(0, 100), tooWide},
		{halfTo(300), about(0, 200), tooWide},
	} {
		if got, _ := c.group(pair{Left: test.left, Right: test.right}); got != test.want {
			t.Errorf("case %d: got %d, want %d", k, got, test.want)
		}
	}
}

func TestATieSatisfiesOnlyAWeakInequalityAtTheLastPrecision(t *testing.T) {
	for _, relation := range []syntax.Op{syntax.Less, syntax.LessEq, syntax.NotEqual} {
		for _, isLast := range []bool{false, true} {
			got := comparer{256, tolerance(50), isLast}.inequality(relation, about(1, 200), bigmath.Int(1))
			if want := relation == syntax.LessEq && isLast; got.passes() != want || got == different {
				t.Errorf("%s, at the last precision %v: got %d", relation, isLast, got)
			}
		}
	}
}

func TestEvidenceIsThatOfTheWeakestSize(t *testing.T) {
	_, claim := load(t, "x^n = x^n | n in 1..3")
	e := evidence{everySize: true, sizes: []sizeEvidence{
		{size: 1, basis: inFieldAndBalls, proved: true, everyChoice: true},
		{size: 2, basis: noValues},
		{size: 3, basis: inEnclosures, everyChoice: true},
	}}
	out := e.weigh(sample.NewDomain(claim.Domain, nil))
	if out.Proved || out.Exact || out.Exhaustive || !slices.Equal(out.Sizes, []int{1, 3}) || !slices.Equal(out.ProvedAt, []int{1}) || !slices.Equal(out.Undefined, []int{2}) {
		t.Errorf("got %+v", out)
	}
}

func TestTheSimplexReachesTheFloorOfACurvedValley(t *testing.T) {
	lowest := math.Inf(1)
	minimise([]float64{-1.2, 1}, func(x []float64) (float64, bool) {
		height := math.Pow(1-x[0], 2) + 100*math.Pow(x[1]-x[0]*x[0], 2)
		lowest = min(lowest, height)
		return height, true
	})
	if lowest > 1e-12 {
		t.Errorf("it stopped at the height %g", lowest)
	}
}

func TestAValueIsZeroOnlyFarBelowItsTerms(t *testing.T) {
	evaluate := func(text string) (Value, error) {
		library, claim := load(t, text+" = 0")
		return Evaluate(t.Context(), library, claim.Left, 10)
	}
	for text, want := range map[string]string{"1 - tanh(1000)": "5.153071746e-869", "sin(1)^2 + cos(1)^2 - 1": "0 ± "} {
		if v, err := evaluate(text); err != nil || !strings.HasPrefix(v.Text, want) {
			t.Errorf("%s: got %q and the error %v, want %q", text, v.Text, err, want)
		}
	}
	if v, err := evaluate("1 - tanh(100000)"); !errors.Is(err, arith.ErrPrecision) {
		t.Errorf("a value that no precision reaches is %q, with the error %v", v.Text, err)
	}
}
