package function

// polynomials are defined by recurrences and sums, so that claims about them can
// be proved. A degree that is no natural number gives the hypergeometric function
// of the same name.
func polynomials() Family {
	return Family{Title: "Polynomials", Records: []Record{
		{
			Name: "legendre", Args: Takes("n", "x"), Doc: "Legendre's Pₙ(x), with Pₙ(1) = 1",
			Defined: true, Spellings: []string{"legendrep", "eval_legendre"}, MistakenFor: []string{"chebyt"},
			TeX: `P_{#1}(#2)`, Mathematica: "LegendreP[#1, #2]",
		},
		{
			Name: "chebyt", Args: Takes("n", "x"), Doc: "Chebyshev's Tₙ(x), with Tₙ(cos θ) = cos nθ",
			Defined: true, Spellings: []string{"chebyshevt", "eval_chebyt"}, MistakenFor: []string{"chebyu", "legendre"},
			TeX: `T_{#1}(#2)`, Mathematica: "ChebyshevT[#1, #2]",
		},
		{
			Name: "chebyu", Args: Takes("n", "x"), Doc: "Chebyshev's Uₙ(x), with Uₙ(cos θ) = sin((n + 1)θ)/sin θ",
			Defined: true, Spellings: []string{"chebyshevu", "eval_chebyu"}, MistakenFor: []string{"chebyt"},
			TeX: `U_{#1}(#2)`, Mathematica: "ChebyshevU[#1, #2]",
		},
		{
			Name: "hermite", Args: Takes("n", "x"), Doc: "The physicists' Hermite polynomial Hₙ(x), with H₁ = 2x",
			Defined: true, Spellings: []string{"hermiteh", "eval_hermite"},
			TeX: `H_{#1}(#2)`, Mathematica: "HermiteH[#1, #2]",
		},
		{
			Name: "laguerre", Args: Takes("n", "x"), Doc: "Laguerre's Lₙ(x), with Lₙ(0) = 1",
			Defined: true, Spellings: []string{"laguerrel", "eval_laguerre"},
			TeX: `L_{#1}(#2)`, Mathematica: "LaguerreL[#1, #2]",
		},
		{
			Name: "laguerre", Args: Takes("n", "a", "x"), Doc: "The generalised Laguerre polynomial, which is binomial(n + a, n) at x = 0",
			Defined: true, Spellings: []string{"laguerrel", "assoc_laguerre", "eval_genlaguerre"},
			TeX: `L_{#1}^{(#2)}(#3)`, Mathematica: "LaguerreL[#1, #2, #3]",
		},
		{
			Name: "gegenbauer", Args: Takes("n", "a", "x"), Doc: "Gegenbauer's polynomial, the coefficient of tⁿ in (1 − 2xt + t²)^−a",
			Defined: true, Spellings: []string{"gegenbauerc", "eval_gegenbauer"},
			TeX: `C_{#1}^{(#2)}(#3)`, Mathematica: "GegenbauerC[#1, #2, #3]",
		},
		{
			Name: "jacobi", Args: Takes("n", "a", "b", "x"), Doc: "Jacobi's polynomial for the weight (1 − x)^a·(1 + x)^b, which is binomial(n + a, n) at x = 1",
			Defined: true, Spellings: []string{"jacobip", "eval_jacobi"},
			TeX: `P_{#1}^{(#2, #3)}(#4)`, Mathematica: "JacobiP[#1, #2, #3, #4]",
		},
		{
			Name: "bernpoly", Args: Takes("n integer", "x"), Doc: "The Bernoulli polynomial, which is bernoulli(n) at x = 0",
			Defined: true, Spellings: []string{"bernoullib"}, MistakenFor: []string{"eulerpoly"},
			TeX: `B_{#1}(#2)`, Mathematica: "BernoulliB[#1, #2]",
		},
		{
			Name: "eulerpoly", Args: Takes("n integer", "x"), Doc: "The Euler polynomial, with Eₙ(x) + Eₙ(x + 1) = 2xⁿ",
			Defined: true, Spellings: []string{"eulere"}, MistakenFor: []string{"bernpoly"},
			TeX: `E_{#1}(#2)`, Mathematica: "EulerE[#1, #2]",
		},
	}}
}
