package poly

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func randomPoly(random *rand.Rand) (p Poly) {
	for range random.IntN(5) {
		variables := make([]int, random.IntN(4))
		for k := range variables {
			variables[k] = []int{0, 1, 200, MaxVariable}[random.IntN(4)]
		}
		p = p.Add(Term(big.NewRat(random.Int64N(13)-6, 1+random.Int64N(4)), Of(variables...)))
	}
	return p
}

func same(p, q Poly) bool { return len(p.Sub(q)) == 0 }

func forPairs(check func(p, q Poly)) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		check(randomPoly(random), randomPoly(random))
	}
}

func TestOperationsCommuteWithEvaluation(t *testing.T) {
	at := func(p Poly) *big.Rat { return p.At(func(v int) int64 { return int64(v%97) - 11 }) }
	forPairs(func(p, q Poly) {
		if at(p.Sub(q)).Cmp(new(big.Rat).Sub(at(p), at(q))) != 0 || at(p.Mul(q)).Cmp(new(big.Rat).Mul(at(p), at(q))) != 0 {
			t.Fatalf("%v and %v", p, q)
		}
	})
}

func TestQuotientUndoesProduct(t *testing.T) {
	forPairs(func(p, q Poly) {
		if len(q) == 0 {
			return
		}
		if quotient, ok := p.Mul(q).Quo(q); !ok || !same(quotient, p) {
			t.Fatalf("%v times and over %v is %v", p, q, quotient)
		}
		if _, ok := p.Mul(q).Add(Int(1)).Quo(q); ok && q.Degree() > 0 {
			t.Fatalf("%v divides 1", q)
		}
	})
}

func TestPartsMakeTheWhole(t *testing.T) {
	forPairs(func(p, _ Poly) {
		var sum Poly
		power := Int(1)
		for _, c := range p.Coefficients(1) {
			sum, power = sum.Add(c.Mul(power)), power.Mul(Variable(1))
		}
		if !same(sum, p) {
			t.Fatalf("the coefficients of %v give %v", p, sum)
		}
		if len(p) == 0 {
			return
		}
		c, m, q := p.Primitive()
		again, none, _ := q.Primitive()
		if !same(Term(c, m).Mul(q), p) || again.Cmp(big.NewRat(1, 1)) != 0 || none != "" {
			t.Fatalf("%v is not %v times %q times the primitive %v", p, c, m, q)
		}
	})
}
