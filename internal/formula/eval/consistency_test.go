package eval_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/arith/field"
	"github.com/formcheck/formcheck/internal/arith/ratfunc"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// rewrites are the rules from which random claims are built. A, B and C stand
// for smaller claims, and U and V for arguments of exponentials. The test does
// not know which rules are true.
var rewrites = []string{
	"A + B = B + A", "A - B = -(B - A)", "A*B = B*A", "A/B = A*B^-1", "A*(B + C) = A*B + A*C",
	"1/A + 1/B = (A + B)/(A*B)", "(A + B)^2 = A^2 + 2*A*B + B^2", "(A^3 - 1)/(A - 1) = sum(A^k for k in 0..2)",
	"sqrt(A) = A^(1/2)", "sqrt(A)^3 = A*sqrt(A)", "1/(sqrt(A) + B) = (sqrt(A) - B)/(A - B^2)",
	"exp(U + V) = exp(U)*exp(V)", "sin(U + V) = sin(U)*cos(V) + cos(U)*sin(V)", "cosh(2*U) = 1 + 2*sinh(U)^2",
	"tan(U) = -i*tanh(i*U)", "exp(log(A) - log(B)/2) = A/sqrt(B)", "cosh(acosh(A)) = A", "sinh(asinh(A)) = A",
	"exp(2*atanh(A)) = (1 + A)/(1 - A)", "exp(asinh(A)) = A + sqrt(A^2 + 1)", "binomial(A, 2) = A*(A - 1)/2",
	"cos(asin(A)) = sqrt(1 - A^2)", "exp(i*acos(A)) = A + i*sqrt(1 - A^2)", "exp(i*atan(A)) = sqrt(1 + i*A)/sqrt(1 - i*A)",
	"det(matrix([[A, B], [C, A]])) = A^2 - B*C", "prod(A - exp(2*pi*i*k/3) for k in 1..3) = A^3 - 1",

	"sqrt(A^2) = A", "sqrt(A*B) = sqrt(A)*sqrt(B)", "sqrt(1/A) = 1/sqrt(A)", "sinh(acosh(A)) = sqrt(A^2 - 1)",
	"exp(log(exp(2*U))/2) = exp(U)", "sqrt(-A) = i*sqrt(A)",

	"A - B = B - A", "cos(U + V) = cos(U)*cos(V)", "A = A + 10^-30",
}

var (
	claimVariables = []string{"x", "y"}
	claimLeaves    = []string{"x", "y", "x", "y", "0", "1", "-1", "2", "-4", "2/3", "i", "1 - 2*i", "pi", "e", "10^20"}
	claimExponents = []string{"x", "y", "-x/2", "i*y", "x + i*y/2", "pi/3", "pi/2", "i*pi/2", "pi*x", "1", "3*i/2", "0"}
)

func randomClaim(random *rand.Rand, depth int) (left, right string) {
	pick := func(from []string) string { return from[random.IntN(len(from))] }
	if depth == 0 {
		leaf := pick(claimLeaves)
		return leaf, leaf
	}
	left, right, _ = strings.Cut(pick(rewrites), " = ")
	for _, hole := range []string{"A", "B", "C", "U", "V"} {
		l := pick(claimExponents)
		r := l
		if hole < "U" {
			l, r = randomClaim(random, random.IntN(depth))
		}
		left, right = strings.ReplaceAll(left, hole, "("+l+")"), strings.ReplaceAll(right, hole, "("+r+")")
	}
	return left, right
}

// zeroIn evaluates e in an arithmetic, with the values that variable gives.
func zeroIn[T any](library *formula.Library, e syntax.Expr, ar arith.Arithmetic[T],
	variable func(*eval.Machine[T], string) eval.Value[T]) (arith.Truth, error) {
	m := eval.New(context.Background(), library, ar)
	f, err := m.Program(nil).Compile(e, claimVariables)
	if err != nil {
		return arith.Unknown, err
	}
	x, err := f.Number(variable(m, claimVariables[0]), variable(m, claimVariables[1]))
	if err != nil {
		return arith.Unknown, err
	}
	return ar.IsZero(x), nil
}

// answers counts what one arithmetic said at several points.
type answers map[arith.Truth]int

func (a answers) record(t *testing.T, truth arith.Truth, err error, excused ...error) {
	t.Helper()
	if err == nil {
		a[truth]++
		return
	}
	for _, excuse := range excused {
		if errors.Is(err, excuse) {
			return
		}
	}
	t.Fatal(err)
}

func inFields(t *testing.T, library *formula.Library, e syntax.Expr, seed uint64) answers {
	found := answers{}
	base, err := field.New(seed, 48)
	if err != nil {
		t.Fatal(err)
	}
	for choice := range uint64(8) {
		truth, err := zeroIn(library, e, base.WithSigns(choice), (*eval.Machine[field.Element]).Variable)
		found.record(t, truth, err, arith.ErrNoRoot, arith.ErrPole, arith.ErrUnsupported)
	}
	return found
}

// inBalls tries complex points, and real ones, which lie on the branch cuts.
func inBalls(t *testing.T, library *formula.Library, e syntax.Expr, random *rand.Rand) answers {
	found := answers{}
	part := func(scale int64) *big.Rat { return big.NewRat(scale*(random.Int64N(1<<22)-1<<21), 1<<19) }
	for point := range int64(4) {
		truth, err := zeroIn(library, e, ball.New(512), func(*eval.Machine[bigmath.Number], string) eval.Value[bigmath.Number] {
			return eval.Scalar(bigmath.Rational(part(1), part(point%2)))
		})
		found.record(t, truth, err, arith.ErrPole, arith.ErrPrecision)
	}
	return found
}

func TestTheThreeArithmeticsAgree(t *testing.T) {
	library, err := formula.Load(formula.Options{})
	if err != nil {
		t.Fatal(err)
	}
	proofs, witnessed := answers{}, 0
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 0))
		left, right := randomClaim(random, 3)
		text := fmt.Sprintf("(%s) - (%s)", left, right)
		e, err := syntax.ParseExpr(&syntax.Source{Name: "claim", Text: text})
		if err == nil {
			err = library.Bind(e, claimVariables...)
		}
		if err != nil {
			t.Fatal(err)
		}
		proof, err := zeroIn(library, e, ratfunc.New(200_000), (*eval.Machine[ratfunc.Element]).Variable)
		fields, balls := inFields(t, library, e, seed), inBalls(t, library, e, random)
		proofs.record(t, proof, err, arith.ErrPole, arith.ErrUnsupported, arith.ErrPrecision)
		switch {
		case errors.Is(err, arith.ErrPole) && len(fields)+len(balls) > 0:
			t.Errorf("%s is nowhere defined, but has the values %v in fields and %v in balls", text, fields, balls)
		case proof == arith.Yes && fields[arith.No]+balls[arith.No] > 0:
			t.Errorf("%s is proved zero, but has the values %v in fields and %v in balls", text, fields, balls)
		case proof == arith.No && fields[arith.Yes]+balls[arith.Yes] > 0:
			t.Errorf("%s is proved non-zero, but has the values %v in fields and %v in balls", text, fields, balls)
		case proof == arith.No && balls[arith.No] > 0:
			witnessed++
		}
	}
	if proofs[arith.Yes] < 500 || proofs[arith.No] < 100 || proofs[arith.Unknown] < 100 || witnessed < proofs[arith.No]*9/10 {
		t.Errorf("too few claims were decided: %v, and %d witnesses", proofs, witnessed)
	}
}
