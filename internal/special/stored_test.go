package special

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/bigmath"
)

var storedFile = flag.String("stored", "testdata/hypergeometric.tsv", "the values from Arb that hypergeometric.py wrote")

type storedKernel func(ctx context.Context, p bigmath.Precision, x []number) (number, error)

func storedKernels() map[string]storedKernel {
	type P = bigmath.Precision
	unary := func(f func(context.Context, P, number) (number, error)) storedKernel {
		return func(ctx context.Context, p P, x []number) (number, error) { return f(ctx, p, x[0]) }
	}
	binary := func(f func(context.Context, P, number, number) (number, error)) storedKernel {
		return func(ctx context.Context, p P, x []number) (number, error) { return f(ctx, p, x[0], x[1]) }
	}
	airy := func(f func(context.Context, P, number, int) (number, error), n int) storedKernel {
		return func(ctx context.Context, p P, x []number) (number, error) { return f(ctx, p, x[0], n) }
	}
	hyper := func(above int) storedKernel {
		return func(ctx context.Context, p P, x []number) (number, error) {
			return Hyper(ctx, p, x[:above], x[above:len(x)-1], x[len(x)-1])
		}
	}
	order := func(x number) int { return int(realPart(x) + 0.5) }
	return map[string]storedKernel{
		"gamma": unary(Gamma), "rgamma": unary(ReciprocalGamma), "loggamma": unary(LogGamma), "barnesg": unary(BarnesG),
		"erf": unary(Erf), "erfc": unary(Erfc), "fresnels": unary(FresnelS), "fresnelc": unary(FresnelC),
		"ei": unary(Ei), "si": unary(Si), "ci": unary(Ci), "polylog": binary(Polylog), "classical": binary(Polylog),
		"besselj": binary(BesselJ), "bessely": binary(BesselY), "besseli": binary(BesselI), "besselk": binary(BesselK),
		"hankel1": binary(Hankel1), "hankel2": binary(Hankel2),
		"ai": airy(AiryAi, 0), "ai'": airy(AiryAi, 1), "bi": airy(AiryBi, 0), "bi'": airy(AiryBi, 1),
		"0f1": hyper(0), "1f1": hyper(1), "2f1": hyper(2), "2f2": hyper(2), "3f2": hyper(3),
		"digamma": func(ctx context.Context, p P, x []number) (number, error) { return Polygamma(ctx, p, 0, x[0]) },
		"riemann": func(ctx context.Context, p P, x []number) (number, error) { return Zeta(ctx, p, x[0], one, 0) },
		"hurwitz": func(ctx context.Context, p P, x []number) (number, error) { return Zeta(ctx, p, x[0], x[1], 0) },
		"hyperu":  func(ctx context.Context, p P, x []number) (number, error) { return HyperU(ctx, p, x[0], x[1], x[2]) },
		"lerch":   func(ctx context.Context, p P, x []number) (number, error) { return Lerch(ctx, p, x[0], x[1], x[2]) },
		"polygamma": func(ctx context.Context, p P, x []number) (number, error) {
			return Polygamma(ctx, p, order(x[0]), x[1])
		},
		"zeta": func(ctx context.Context, p P, x []number) (number, error) {
			return Zeta(ctx, p, x[0], x[1], order(x[2]))
		},
		"regularized": func(ctx context.Context, p P, x []number) (number, error) {
			return RegularizedGauss(ctx, p, x[0], x[1], x[2], x[3])
		},
	}
}

// A storedValue is a row of the file.
type storedValue struct {
	text   string
	kernel storedKernel
	args   []number
	value  number
}

func (s storedValue) agrees(z number) bool {
	return bigmath.Precision(4000).Sub(z, s.value).ContainsZero()
}

func storedValues(t *testing.T) (rows []storedValue) {
	data, err := os.ReadFile(*storedFile)
	if err != nil {
		t.Fatal(err)
	}
	parse := func(re, im string) number {
		x, okX := new(big.Rat).SetString(re)
		y, okY := new(big.Rat).SetString(im)
		if !okX || !okY {
			t.Fatalf("cannot read %s,%s", re, im)
		}
		return bigmath.Rational(x, y)
	}
	kernels := storedKernels()
	for line := range strings.Lines(string(data)) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		row := storedValue{text: fmt.Sprintf("%s(%s)", fields[0], fields[1]), kernel: kernels[fields[0]]}
		for arg := range strings.FieldsSeq(fields[1]) {
			re, im, _ := strings.Cut(arg, ",")
			row.args = append(row.args, parse(re, im))
		}
		row.value = widened(parse(fields[2], fields[3]), upper(parse(fields[4], "0")), true)
		rows = append(rows, row)
	}
	return rows
}

func TestExactArgumentsGiveTheStoredValueToFullPrecision(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, row := range storedValues(t) {
		p := bigmath.Precision(8 + random.Int64N(accuracy(row.value)))
		switch z, err := row.kernel(t.Context(), p, row.args); {
		case err != nil:
			t.Errorf("%s at %d bits: %v", row.text, p, err)
		case !row.agrees(z):
			t.Errorf("%s at %d bits = %v, want %v", row.text, p, z, row.value)
		case accuracy(z) < int64(p)-5:
			t.Errorf("%s has only %d of %d bits", row.text, accuracy(z), p)
		}
	}
}

// blurred returns a ball of radius 2^e with x somewhere in it, often at its edge.
func blurred(random *rand.Rand, x number, e int64, isComplex bool) number {
	c := &calc{bits: 600}
	offset := func() number { return c.mul(ratio(min(max(random.Int64N(33)-16, -8), 8), 8), c.point(pow2(e))) }
	x = c.add(x, offset())
	if isComplex {
		return widened(c.add(x, c.timesI(offset())), pow2(e), true)
	}
	return c.add(widened(x.Re(), pow2(e), false), c.timesI(x.Im()))
}

func TestBallsOfAnyWidthHoldTheStoredValue(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	rows, answered := storedValues(t), 0
	for _, row := range rows {
		e := []int64{1, -1, -3, -6, -12, -30, -100}[random.IntN(7)]
		args, surely := append([]number(nil), row.args...), random.IntN(len(row.args))
		for k := range args {
			isOrder := strings.HasPrefix(row.text, "polygamma") && k == 0 || strings.HasPrefix(row.text, "zeta") && k == 2
			if !isOrder && (k == surely || random.IntN(3) == 0) {
				args[k] = blurred(random, args[k], e, random.IntN(2) == 0)
			}
		}
		p := bigmath.Precision(30 + random.IntN(100))
		switch z, err := row.kernel(t.Context(), p, args); {
		case errors.Is(err, bigmath.ErrPrecision):
		case err != nil:
			t.Errorf("%s on %v at %d bits: %v", row.text, args, p, err)
		case !row.agrees(z):
			t.Errorf("%s on %v at %d bits = %v, want %v", row.text, args, p, z, row.value)
		default:
			answered++
		}
	}
	if answered < len(rows)*8/10 {
		t.Errorf("only %d of %d balls have an enclosure", answered, len(rows))
	}
}

// The ball in the last argument is to cost little more than the function's own
// change over it, which a difference of two exact values shows.
func TestNarrowBallsLoseFewBits(t *testing.T) {
	const p, width, allowed = 200, -200, 64
	c := &calc{bits: 2 * p}
	for _, row := range storedValues(t) {
		last := len(row.args) - 1
		if strings.HasPrefix(row.text, "zeta") {
			last = 0
		}
		if c.plus(row.args[last], -1).IsZero() || row.args[last].IsZero() {
			continue // perhaps a branch point
		}
		args := append([]number(nil), row.args...)
		args[last] = c.add(widened(args[last].Re(), pow2(width), false), c.timesI(args[last].Im()))
		z, err := row.kernel(t.Context(), p, args)
		if err != nil || !row.agrees(z) {
			t.Errorf("%s on a ball = %v, %v, want %v", row.text, z, err, row.value)
			continue
		}
		if accuracy(z) >= p-allowed {
			continue
		}
		args[last] = c.add(row.args[last], c.point(pow2(width)))
		moved, _ := row.kernel(t.Context(), 2*p, args)
		if change := upper(c.sub(moved, row.value)); change.shift(allowed).less(radius(z)) {
			t.Errorf("%s on a ball is 2^%d times wider than its values", row.text, radius(z).exp-change.exp)
		}
	}
}
