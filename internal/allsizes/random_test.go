package allsizes_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/field"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// laws are the shapes of random claims. F(…) and G(…) are random terms at that
// index, and LO and HI are random ends. Each is true as a rule, and fails at an
// empty range, a pole or a first size; the last few fail more often than not.
var laws = []string{
	"sum(F(k + 1) - F(k) for k in LO..HI) = F(HI + 1) - F(LO)",
	"prod(F(k + 1)/F(k) for k in LO..HI) = F(HI + 1)/F(LO)",
	"sum(F(k) for k in LO..HI) = F(LO) + sum(F(k) for k in LO + 1..HI)",
	"sum(F(k) for k in LO..HI) = sum(F(k - 1) for k in LO + 1..HI + 1)",
	"sum(F(k) + G(k) for k in LO..HI) = sum(F(k) for k in LO..HI) + sum(G(k) for k in LO..HI if k != m) + G(m)",
	"sum(F(k) for k in LO..HI) = sum(F(k) for k in LO..HI if odd(k)) + sum(F(k) for k in LO..HI if even(k))",
	"sum(F(k) for k in LO..HI if k > m) = sum(F(k) for k in m + 1..HI)",
	"prod(F(k)*G(k) for k in LO..HI) = prod(F(k) for k in LO..HI)*prod(G(k) for k in LO..HI - 1)*G(HI)",
	"prod(F(j)*F(k) for j in LO..HI for k in j + 1..HI) = prod(F(k)^(HI - LO) for k in LO..HI)",
	"sum(prod(F(k) + s[k]*G(k) for k in LO..HI) for s[LO..HI] in [1, -1]) = prod(2*F(k) for k in LO..HI)",
	"sum(F(j)*G(k) for j in LO..HI for k in LO..HI) = sum(F(k) for k in LO..HI)*sum(G(k) for k in LO..HI)",
	"sum(sum(F(k + 1) - F(k) for k in j..HI - 1) + F(j) for j in LO..HI) = (HI - LO + 1)*F(HI)",
	"sum(binomial(HI, k)*F(1)^k for k in 0..HI) = (1 + F(1))^(HI)",
	"sum(binomial(LO, k)*binomial(HI, m - k) for k in 0..m) = binomial(LO + HI, m)",
	"sum((-1)^k*binomial(HI, k)*k^2 for k in 0..HI) = 0",
	"binomial(HI, LO) = binomial(HI, HI - LO)",
	"binomial(HI + 1, LO + 1) = binomial(HI, LO) + binomial(HI, LO + 1)",
	"(LO)*binomial(HI, LO) = (HI)*binomial(HI - 1, LO - 1)",
	"F(n)/F(n) = G(m)^0",
	"sum(F(j)*G(k) for j in LO..HI for k in LO..HI) = sum(F(k)*G(k) for k in LO..HI)",
	"prod(F(j) - F(k) for j in LO..HI for k in j + 1..HI) = prod(F(k) - F(j) for j in LO..HI for k in j + 1..HI)",
	"prod(F(k) for k in LO..HI) = F(LO)^(HI - LO + 1)",
	"sum(F(k) for k in LO..HI) = sum(G(k) for k in LO..HI)",
}

var (
	ends   = []string{"0", "1", "1", "2", "-1", "n", "n", "n", "n - 1", "n + 1", "n - 3", "2*n", "m", "n - m", "floor(n/2)", "-n", "3"}
	leaves = []string{
		"#", "#", "(# + 1)", "(# - 3)", "(n - #)", "(n + #)", "(2*# + 1)", "(#^2 + 1)", "(x + #)", "x", "n", "2", "(n - 5)", "(# - m)",
		"x^#", "(-1)^#", "2^#", "(1 - x^#)", "(-1)^(#*(# + 1)/2)", "x^(n*#)", "z[#]", "z[#]", "(z[#] - z[n])", "(z[#] + x)", "(z[#] - z[1])",
		"factorial(#)", "factorial(n - #)", "binomial(n, #)", "binomial(#, m)", "binomial(x, #)", "binomial(2*#, #)", "binomial(# - 2, 2)",
		"binomial(-n, #)", "rf(x, #)", "rf(-n, #)", "fib(#)", "harmonic(#)", "cos(#*x)", "sin(#*x)", "mod(#, 2)", "floor(#/2)",
		"(1 if # == m else 2)", "abs(# - 2)", "0^#", "(n - #)^#", "(1 + (-1)^#)", "sin(pi*#/2)",
	}
	holes = regexp.MustCompile(`[FG]\([^()]*\)`)
)

func randomTerm(random *rand.Rand, depth int) string {
	if depth == 0 {
		return leaves[random.IntN(len(leaves))]
	}
	return "(" + randomTerm(random, depth-1) + []string{"*", "*", "/", " + "}[random.IntN(4)] + randomTerm(random, random.IntN(depth)) + ")"
}

func randomClaim(random *rand.Rand) string {
	terms := map[byte]string{'F': randomTerm(random, random.IntN(3)), 'G': randomTerm(random, random.IntN(2))}
	claim := holes.ReplaceAllStringFunc(laws[random.IntN(len(laws))], func(hole string) string {
		return "(" + strings.ReplaceAll(terms[hole[0]], "#", hole[1:]) + ")"
	})
	return strings.NewReplacer("LO", "("+ends[random.IntN(len(ends))]+")", "HI", "("+ends[5+random.IntN(len(ends)-5)]+")").Replace(claim)
}

// What the kernel proves must be defined and true, at every size that is evaluated.
func TestRandomClaimsAgainstPlainEvaluation(t *testing.T) {
	const reach = 60 // of the subscripts of z
	proved, total := 0, 20000/stride(400, 50)
	for seed := range total {
		random := rand.New(rand.NewPCG(uint64(seed), 3))
		text, first, dependent := randomClaim(random), random.IntN(4), random.IntN(2) == 0
		row := fmt.Sprintf("%s ; n in %d..inf ; m in 0..%s ; x complex", text, first, map[bool]string{true: "n", false: "inf"}[dependent])
		names := []string{"n", "m", "x"}
		if strings.Contains(text, "z[") {
			row, names = row+" ; z[-3*n - m - 9..3*n + m + 9] complex", append(names, "z")
		}
		library, claim := load(t, row)
		if _, err := prove(library, claim); err != nil {
			continue
		}
		proved++
		ar, err := field.New(uint64(seed), 8)
		if err != nil {
			t.Fatal(err)
		}
		machine := eval.New(context.Background(), library, ar)
		difference, err := machine.Program(nil).Compile(&syntax.Binary{Span: claim.Span, Op: syntax.Sub, X: claim.Left, Y: claim.Right}, names)
		if err != nil {
			t.Fatal(err)
		}
		var keys []int
		var members []eval.Value[field.Element]
		for k := -reach; k <= reach; k++ {
			keys, members = append(keys, k), append(members, eval.Scalar(ar.Symbol(fmt.Sprint(k))))
		}
		last := first + 7
		if strings.Contains(text, " s[") {
			last = first + 2
		}
	sizes:
		for n := first; n <= last; n++ {
			for m := 0; m <= last && (m <= n || !dependent); m++ {
				values := []eval.Value[field.Element]{machine.Int(int64(n)), machine.Int(int64(m)), machine.Variable("x"), eval.Family(keys, members)}
				if x, err := difference.Number(values[:len(names)]...); err != nil || ar.IsZero(x) != arith.Yes {
					t.Errorf("%s is proved, but fails at n = %d, m = %d: %v", row, n, m, err)
					break sizes
				}
			}
		}
	}
	t.Logf("%d of %d claims were proved", proved, total)
	if proved < total/10 {
		t.Error("too few claims were proved for the test to mean anything")
	}
}
