package function

import (
	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/special"
)

// sequences are exact at the integers. Those that have a standard continuation
// take any number.
func sequences() Family {
	return Family{Title: "Sequences and factorials", Records: []Record{
		{
			Name: "fib", Args: Takes("n"), Doc: "The Fibonacci number, with fib(0) = 0 and fib(1) = 1; for any n, (φⁿ − cos(πn)/φⁿ)/√5",
			Ball: Unary(special.Fibonacci), Cost: 20, Analytic: Meromorphic, Spellings: []string{"fibonacci"},
			TeX: `F_{#1}`, Python: "mp.fib(#1)", Mathematica: "Fibonacci[#1]",
		},
		{
			Name: "bell", Args: Takes("n integer"), Gives: Integers, Doc: "The number of ways to divide n things into sets",
			Ball: ofOne(index, special.Bell), Cost: 50, Analytic: Nowhere, Spellings: []string{"bellb"}, MistakenFor: []string{"bernoulli"},
			TeX: `\mathrm{Bell}_{#1}`, Python: "mp.nint(mp.bell(whole(#1)))", Mathematica: "BellB[#1]",
		},
		{
			Name: "stirling1", Args: Takes("n integer", "k integer"), Gives: Integers, Doc: "The signed Stirling number of the first kind: the coefficient of x^k in ff(x, n)",
			Ball: ofTwo(index, special.Stirling1), Cost: 50, Analytic: Nowhere, Spellings: []string{"stirlings1"}, MistakenFor: []string{"stirling2", "binomial"},
			TeX: `s(#1, #2)`, Python: "Exact(int(mp.stirling1(whole(#1), whole(#2), exact=True)))", Mathematica: "StirlingS1[#1, #2]",
		},
		{
			Name: "stirling2", Args: Takes("n integer", "k integer"), Gives: Integers, Doc: "The number of ways to divide n things into k sets",
			Ball: ofTwo(index, special.Stirling2), Cost: 50, Analytic: Nowhere, Spellings: []string{"stirlings2"}, MistakenFor: []string{"stirling1", "binomial"},
			TeX: `S(#1, #2)`, Python: "Exact(int(mp.stirling2(whole(#1), whole(#2), exact=True)))", Mathematica: "StirlingS2[#1, #2]",
		},
		{
			Name: "npartitions", Args: Takes("n integer"), Gives: Integers, Doc: "The number of ways to write n as a sum of positive integers; 0 for n < 0",
			Ball: ofOne(index, special.Partitions), Cost: 10, Analytic: Nowhere, Spellings: []string{"partitionsp", "numbpart"},
			TeX: `p(#1)`, Python: "npartitions(#1)", Mathematica: "PartitionsP[#1]",
		},
		{
			Name: "bernoulli", Args: Takes("n integer"), Doc: "The Bernoulli number, with bernoulli(1) = −1/2",
			Ball: bernoulli, Cost: 10, Analytic: Nowhere, Spellings: []string{"bernoullib", "bernfrac"}, MistakenFor: []string{"eulernum"},
			TeX: `B_{#1}`, Python: "exact(Fraction(*map(int, mp.bernfrac(whole(#1)))))", Mathematica: "BernoulliB[#1]",
		},
		{
			Name: "eulernum", Args: Takes("n integer"), Gives: Integers, Doc: "The Euler number: 1, 0, −1, 0, 5, … from n = 0",
			Defined: true, Spellings: []string{"eulere"}, MistakenFor: []string{"bernoulli"},
			TeX: `E_{#1}`, Mathematica: "EulerE[#1]",
		},
		{
			Name: "harmonic", Args: Takes("n"), Doc: "1 + 1/2 + … + 1/n, which is digamma(n + 1) + euler for any n",
			Defined: true, Spellings: []string{"harmonicnumber"},
			TeX: `H_{#1}`, Mathematica: "HarmonicNumber[#1]",
		},
		{
			Name: "harmonic", Args: Takes("n", "s"), Doc: "1 + 1/2^s + … + 1/n^s, which is zeta(s) − zeta(s, n + 1) for any n",
			Defined: true, Spellings: []string{"harmonicnumber"},
			TeX: `H_{#1}^{(#2)}`, Mathematica: "HarmonicNumber[#1, #2]",
		},
		{
			Name: "fac2", Args: Takes("n"), Doc: "The double factorial n(n − 2)(n − 4)…, with fac2(0) = fac2(−1) = 1, continued as in mpmath",
			Defined: true, Spellings: []string{"factorial2", "doublefactorial"}, MistakenFor: []string{"factorial"},
			TeX: `(#1)!!`, Mathematica: "Factorial2[#1]",
		},
		{
			Name: "rf", Args: Takes("x", "n"), Doc: "The rising factorial x(x + 1)…(x + n − 1), which is Γ(x + n)/Γ(x) for any n",
			Defined: true, Spellings: []string{"pochhammer", "poch", "risingfactorial"}, MistakenFor: []string{"ff"},
			TeX: `(#1)_{#2}`, Mathematica: "Pochhammer[#1, #2]",
		},
		{
			Name: "ff", Args: Takes("x", "n"), Doc: "The falling factorial x(x − 1)…(x − n + 1), which is rf(x − n + 1, n)",
			Defined: true, Spellings: []string{"factorialpower", "fallingfactorial"}, MistakenFor: []string{"rf", "binomial"},
			TeX: `\mathrm{ff}(#1, #2)`,
		},
	}}
}

func bernoulli(c Call) (bigmath.Number, error) {
	n, err := index(c.Args[0])
	if err != nil {
		return bigmath.Number{}, err
	}
	b, err := special.Bernoulli(c.Context, n)
	return bigmath.Rational(b, nil), err
}
