package function

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/special"
)

// numberTheory ignores the signs of its arguments, but for isprime.
func numberTheory() Family {
	return Family{Title: "Number theory", Records: []Record{
		{
			Name: "gcd", Args: Takes("a integer", "b integer"), Gives: Integers, Doc: "The greatest common divisor, which is not negative; gcd(0, 0) is 0",
			Ball: ofTwo(integer, gcd), Cost: 2, Analytic: Nowhere, MistakenFor: []string{"lcm"},
			TeX: `\mathrm{gcd}(#1, #2)`, Python: "Exact(math.gcd(whole(#1), whole(#2)))", Julia: "exact(gcd(whole(#1), whole(#2)))", Mathematica: "GCD[#1, #2]",
		},
		{
			Name: "lcm", Args: Takes("a integer", "b integer"), Gives: Integers, Doc: "The least common multiple, which is not negative",
			Ball: ofTwo(integer, lcm), Cost: 2, Analytic: Nowhere, MistakenFor: []string{"gcd"},
			TeX: `\mathrm{lcm}(#1, #2)`, Python: "Exact(math.lcm(whole(#1), whole(#2)))", Julia: "exact(lcm(whole(#1), whole(#2)))", Mathematica: "LCM[#1, #2]",
		},
		{
			Name: "isprime", Args: Takes("n integer"), Gives: Conditions, Doc: "Whether n is one of 2, 3, 5, 7, 11, …",
			Defined: true, Spellings: []string{"is_prime", "primeq"},
			TeX: `\mathrm{prime}(#1)`,
		},
		{
			Name: "prime_indicator", Args: Takes("n integer"), Gives: Integers, Doc: "1 for a prime, and otherwise 0",
			Ball: ofOne(integer, primeIndicator), Cost: 20, Analytic: Nowhere, Hidden: true,
			TeX: `[\mathrm{prime}(#1)]`, Python: "prime_indicator(#1)", Mathematica: "Boole[Positive[#1] && PrimeQ[#1]]",
		},
		{
			Name: "totient", Args: Takes("n integer"), Gives: Integers, Doc: "Euler's φ: how many of 1, …, |n| are coprime to n",
			Ball: ofOne(integer, special.Totient), Cost: 10, Analytic: Nowhere, Spellings: []string{"eulerphi", "euler_phi"}, MistakenFor: []string{"moebius"},
			TeX: `\varphi(#1)`, Python: "totient(#1)", Mathematica: "EulerPhi[#1]",
		},
		{
			Name: "moebius", Args: Takes("n integer"), Gives: Integers, Doc: "Möbius's μ: (−1)^k if |n| is a product of k different primes, and otherwise 0",
			Ball: ofOne(integer, special.Moebius), Cost: 10, Analytic: Nowhere, Spellings: []string{"mobius", "moebiusmu"}, MistakenFor: []string{"totient"},
			TeX: `\mu(#1)`, Python: "moebius(#1)", Mathematica: "MoebiusMu[#1]",
		},
		{
			Name: "divisor_sigma", Args: Takes("s", "n integer"), Doc: "The sum of d^s over the positive divisors d of n, and 0 for n = 0",
			Ball: divisorSigma, Cost: 30, Analytic: func(_ []bigmath.Number, k int) bool { return k == 0 }, Spellings: []string{"divisorsigma"},
			TeX: `\sigma_{#1}(#2)`, Python: "divisor_sigma(#1, #2)", Mathematica: "DivisorSigma[#1, #2]",
		},
	}}
}

// integer returns an argument that must be one.
func integer(x bigmath.Number) (*big.Int, error) {
	re, _, isExact := x.Rat()
	switch {
	case !isExact:
		return nil, errors.New("expected an integer, found a number that is not known to be one")
	case !x.IsReal() || !re.IsInt():
		return nil, fmt.Errorf("expected an integer, found %s", x.Text(6))
	}
	return re.Num(), nil
}

// index returns an integer argument that counts or numbers something.
func index(x bigmath.Number) (int, error) {
	n, err := integer(x)
	switch {
	case err != nil:
		return 0, err
	case n.BitLen() > 30:
		return 0, limit.Work.Exceeded(fmt.Sprintf("a count or an index of %d bits", n.BitLen()))
	}
	return int(n.Int64()), nil
}

func exactly(n *big.Int, err error) (bigmath.Number, error) {
	if err != nil {
		return bigmath.Number{}, err
	}
	return bigmath.Rational(new(big.Rat).SetInt(n), nil), nil
}

// ofOne and ofTwo make kernels of functions with integer values. The function
// read, which is integer or index, checks and converts each argument.
func ofOne[T int | *big.Int](read func(bigmath.Number) (T, error), f func(context.Context, T) (*big.Int, error)) Kernel {
	return func(c Call) (bigmath.Number, error) {
		n, err := read(c.Args[0])
		if err != nil {
			return bigmath.Number{}, err
		}
		return exactly(f(c.Context, n))
	}
}

func ofTwo[T int | *big.Int](read func(bigmath.Number) (T, error), f func(context.Context, T, T) (*big.Int, error)) Kernel {
	return func(c Call) (bigmath.Number, error) {
		m, errM := read(c.Args[0])
		n, errN := read(c.Args[1])
		if err := cmp.Or(errM, errN); err != nil {
			return bigmath.Number{}, err
		}
		return exactly(f(c.Context, m, n))
	}
}

func gcd(_ context.Context, a, b *big.Int) (*big.Int, error) {
	return new(big.Int).GCD(nil, nil, a, b), nil
}

func lcm(_ context.Context, a, b *big.Int) (*big.Int, error) {
	product := new(big.Int).Mul(a, b)
	if product.Sign() == 0 {
		return product, nil
	}
	return product.Quo(product.Abs(product), new(big.Int).GCD(nil, nil, a, b)), nil
}

func primeIndicator(_ context.Context, n *big.Int) (*big.Int, error) {
	isPrime, err := special.IsPrime(n)
	if isPrime {
		return big.NewInt(1), nil
	}
	return new(big.Int), err
}

func divisorSigma(c Call) (bigmath.Number, error) {
	n, err := integer(c.Args[1])
	if err != nil {
		return bigmath.Number{}, err
	}
	return special.DivisorSigma(c.Context, c.Precision, c.Args[0], n)
}
