package region

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
)

// A tree is a random formula in one variable.
type tree struct {
	op       string // an operator, a function, "x", or "" for the constant
	constant *big.Rat
	x, y     *tree
}

var (
	holomorphic = []string{"+", "+", "*", "*", "/", "i", "exp", "sin", "cos", "tan", "sinh", "cosh", "tanh"}
	all         = append([]string{"^", "sqrt", "log", "asin", "acos", "atan", "asinh", "acosh", "atanh", "abs", "arg", "re", "im", "conj", "floor"}, holomorphic...)
)

func randomTree(random *rand.Rand, ops []string, depth int) *tree {
	switch {
	case depth > 0 && random.IntN(5) > 0:
		return &tree{op: ops[random.IntN(len(ops))], x: randomTree(random, ops, depth-1), y: randomTree(random, ops, depth-1)}
	case random.IntN(2) == 0:
		return &tree{op: "x"}
	}
	return &tree{constant: big.NewRat(random.Int64N(13)-6, 1+random.Int64N(4))}
}

func (e *tree) String() string {
	switch e.op {
	case "":
		return "(" + e.constant.RatString() + ")"
	case "x":
		return e.op
	case "+", "*", "/", "^":
		return "(" + e.x.String() + e.op + e.y.String() + ")"
	}
	return e.op + "(" + e.x.String() + ")"
}

func value[T any](ar arith.Analytic[T], e *tree, at T) (T, error) {
	switch e.op {
	case "":
		return ar.Rat(e.constant), nil
	case "x":
		return at, nil
	}
	x, err := value(ar, e.x, at)
	if err != nil {
		return x, err
	}
	switch e.op {
	case "i":
		i, err := ar.RootOfUnity(1, 4)
		return ar.Mul(i, x), err
	case "sqrt":
		return ar.Sqrt(x)
	case "+", "*", "/", "^":
	default:
		return ar.Apply(arith.Function(e.op), x)
	}
	switch y, err := value(ar, e.y, at); {
	case err != nil:
		return y, err
	case e.op == "+":
		return ar.Add(x, y), nil
	case e.op == "*":
		return ar.Mul(x, y), nil
	case e.op == "/":
		return ar.Quo(x, y)
	default:
		return ar.Pow(x, y)
	}
}

// meets reports whether a box and a ball have a point in common.
func meets(x Box, y bigmath.Number) bool {
	z := Bits(128).Box(y)
	overlaps := func(a, b Interval) bool { return a.Lo.Cmp(b.Hi) <= 0 && b.Lo.Cmp(a.Hi) <= 0 }
	return overlaps(x.Re, z.Re) && overlaps(x.Im, z.Im) && x.lower().Cmp(z.Upper()) <= 0
}

func randomPoint(random *rand.Rand, isReal bool) bigmath.Number {
	part := func() *big.Rat { return big.NewRat(random.Int64N(33)-16, 8) }
	if isReal {
		return bigmath.Rational(part(), nil)
	}
	return bigmath.Rational(part(), part())
}

func TestSpansHoldTheValuesOnAndAroundThePath(t *testing.T) {
	random, balls, spans := rand.New(rand.NewPCG(1, 1)), ball.New(128), Spans{Bits: 64}
	bounded := 0
	for round := range 1500 {
		ops, isReal := all, random.IntN(2) == 0
		if round%3 == 0 {
			ops = holomorphic
		}
		e, from := randomTree(random, ops, 3), randomPoint(random, isReal)
		half := balls.Mul(randomPoint(random, isReal), balls.Rat(big.NewRat(1, 1<<random.IntN(6))))
		middle := balls.Add(from, half)
		span, _ := value(spans, e, spans.Bits.Around(from, balls.Add(middle, half), 1, 0.5))
		if span.Analytic {
			bounded++
		}
		for range 4 {
			along, across := big.NewRat(random.Int64N(9)-4, 4), big.NewRat(random.Int64N(5)-2, 4)
			x := balls.Add(middle, balls.Mul(half, bigmath.Rational(along, nil)))
			if y, err := value(balls, e, x); err == nil && !meets(span.Path, y) {
				t.Fatalf("%v is %v at %v, outside %v", e, y, x, span.Path)
			}
			// Without a cut, the continuation is the formula's own value.
			x = balls.Add(middle, balls.Mul(half, bigmath.Rational(along, across)))
			if y, err := value(balls, e, x); round%3 == 0 && span.Analytic && err == nil && !meets(span.Around, y) {
				t.Fatalf("%v is %v at %v, outside %v", e, y, x, span.Around)
			}
		}
	}
	if bounded < 750 {
		t.Errorf("only %d spans are analytic", bounded)
	}
}

func TestAPoleOrACutOnThePathIsNotSmooth(t *testing.T) {
	const b Bits = 64
	i := bigmath.Rational(nil, big.NewRat(1, 1))
	p, one := bigmath.Precision(b), bigmath.Int(1)
	real, upright := b.Path(bigmath.Int(-1), bigmath.Int(2)), b.Path(p.Sub(bigmath.Int(-2), i), p.Add(bigmath.Int(-2), i))
	for name, span := range map[string]Span{
		"1/x": b.Inverse(real), "tan": b.Apply(arith.Tan, real), "abs": b.Apply(arith.Abs, real), "floor": b.Apply(arith.Floor, real),
		"log": b.Apply(arith.Log, upright), "sqrt": b.Sqrt(upright), "asin": b.Apply(arith.Asin, upright), "acosh": b.Apply(arith.Acosh, upright),
		"atan": b.Apply(arith.Atan, b.Path(p.Sub(p.Add(i, i), one), p.Add(p.Add(i, i), one))),
	} {
		if span.Smooth {
			t.Errorf("%s is smooth", name)
		}
	}
}

func TestTailsBoundTheirTermsAndSums(t *testing.T) {
	random, balls := rand.New(rand.NewPCG(2, 2)), ball.New(128)
	summable := 0
	for range 1500 {
		// A factor that falls makes many of the sums finite.
		fall := &tree{op: "^", x: &tree{constant: big.NewRat(random.Int64N(7)-3, 4)}, y: &tree{op: "x"}}
		e := &tree{op: "*", x: randomTree(random, all, 3), y: fall}
		tails := &Sequences{Tails{N: 1 + random.Int64N(12)}}
		tail, _ := value(tails, e, tails.Index(bigmath.Int(0), bigmath.Int(1)))
		bound, sum := tails.Sum(tail), new(big.Float).SetMode(down)
		if bound.IsInf() {
			continue
		}
		summable++
		for k := tails.N; k < tails.N+12; k++ {
			y, err := value(balls, e, bigmath.Int(k))
			if err != nil {
				continue
			}
			lower, _ := y.AbsBounds()
			sum.Add(sum, lower)
			if sum.Cmp(bound) > 0 || !meets(tails.Values(tail), y) {
				t.Fatalf("from %d to %d, %v adds up to %v, but its bound is %v", tails.N, k, e, sum, bound)
			}
		}
	}
	if summable < 500 {
		t.Errorf("only %d tails have a bound", summable)
	}
}
