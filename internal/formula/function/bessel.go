package function

import (
	"context"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/special"
)

// besselFamily are the cylinder functions and Airy's.
func besselFamily() Family {
	inZ := func(_ []bigmath.Number, k int) bool { return k == 0 }
	return Family{Title: "Bessel and Airy functions", Records: []Record{
		{
			Name: "besselj", Args: Takes("nu", "z"), Doc: "J_ν(z), cut where z ≤ 0 unless ν is an integer",
			Ball: Binary(special.BesselJ), Cost: 300, Analytic: cutUnlessIntegerOrder,
			Derivatives: []string{"", "(besselj(nu - 1, z) - besselj(nu + 1, z))/2"},
			Spellings:   []string{"jv", "cyl_bessel_j"}, MistakenFor: []string{"besseli", "bessely"},
			TeX: `J_{#1}(#2)`, Python: "mp.besselj(#1, #2)", Mathematica: "BesselJ[#1, #2]",
		},
		{
			Name: "bessely", Args: Takes("nu", "z"), Doc: "Y_ν(z), cut where z ≤ 0",
			Ball: Binary(special.BesselY), Cost: 1000, Analytic: cutOnTheLeft,
			Derivatives: []string{"", "(bessely(nu - 1, z) - bessely(nu + 1, z))/2"},
			Spellings:   []string{"yv", "cyl_neumann"}, MistakenFor: []string{"besselj", "besselk"},
			TeX: `Y_{#1}(#2)`, Python: "mp.bessely(#1, #2)", Mathematica: "BesselY[#1, #2]",
		},
		{
			Name: "besseli", Args: Takes("nu", "z"), Doc: "I_ν(z), cut where z ≤ 0 unless ν is an integer",
			Ball: Binary(special.BesselI), Cost: 300, Analytic: cutUnlessIntegerOrder,
			Derivatives: []string{"", "(besseli(nu - 1, z) + besseli(nu + 1, z))/2"},
			Spellings:   []string{"iv", "cyl_bessel_i"}, MistakenFor: []string{"besselj", "besselk"},
			TeX: `I_{#1}(#2)`, Python: "mp.besseli(#1, #2)", Mathematica: "BesselI[#1, #2]",
		},
		{
			Name: "besselk", Args: Takes("nu", "z"), Doc: "K_ν(z), cut where z ≤ 0",
			Ball: Binary(special.BesselK), Cost: 800, Analytic: cutOnTheLeft,
			Derivatives: []string{"", "-(besselk(nu - 1, z) + besselk(nu + 1, z))/2"},
			Spellings:   []string{"kv", "cyl_bessel_k"}, MistakenFor: []string{"besseli", "bessely"},
			TeX: `K_{#1}(#2)`, Python: "mp.besselk(#1, #2)", Mathematica: "BesselK[#1, #2]",
		},
		{
			Name: "hankel1", Args: Takes("nu", "z"), Doc: "J_ν(z) + iY_ν(z)",
			Ball: Binary(special.Hankel1), Cost: 1000, Analytic: cutOnTheLeft,
			Derivatives: []string{"", "(hankel1(nu - 1, z) - hankel1(nu + 1, z))/2"},
			Spellings:   []string{"hankelh1"}, MistakenFor: []string{"hankel2"},
			TeX: `H_{#1}^{(1)}(#2)`, Python: "mp.hankel1(#1, #2)", Mathematica: "HankelH1[#1, #2]",
		},
		{
			Name: "hankel2", Args: Takes("nu", "z"), Doc: "J_ν(z) − iY_ν(z)",
			Ball: Binary(special.Hankel2), Cost: 1000, Analytic: cutOnTheLeft,
			Derivatives: []string{"", "(hankel2(nu - 1, z) - hankel2(nu + 1, z))/2"},
			Spellings:   []string{"hankelh2"}, MistakenFor: []string{"hankel1"},
			TeX: `H_{#1}^{(2)}(#2)`, Python: "mp.hankel2(#1, #2)", Mathematica: "HankelH2[#1, #2]",
		},
		{
			Name: "airyai", Args: Takes("z"), Doc: "Airy's Ai(z)",
			Ball: airy(special.AiryAi), Cost: 600, Analytic: inZ, Derivatives: []string{"airyai(z, 1)"}, MistakenFor: []string{"airybi"},
			TeX: `\mathrm{Ai}(#1)`, Python: "mp.airyai(#1)", Mathematica: "AiryAi[#1]",
		},
		{
			Name: "airyai", Args: Takes("z", "n integer"), Doc: "The n-th derivative of Ai(z), for n ≥ 0",
			Ball: airy(special.AiryAi), Cost: 1000, Analytic: inZ, Derivatives: []string{"airyai(z, n + 1)"}, MistakenFor: []string{"airybi"},
			TeX: `\mathrm{Ai}^{(#2)}(#1)`, Python: "mp.airyai(#1, #2)", Mathematica: "Derivative[#2][AiryAi][#1]",
		},
		{
			Name: "airybi", Args: Takes("z"), Doc: "Airy's Bi(z)",
			Ball: airy(special.AiryBi), Cost: 600, Analytic: inZ, Derivatives: []string{"airybi(z, 1)"}, MistakenFor: []string{"airyai"},
			TeX: `\mathrm{Bi}(#1)`, Python: "mp.airybi(#1)", Mathematica: "AiryBi[#1]",
		},
		{
			Name: "airybi", Args: Takes("z", "n integer"), Doc: "The n-th derivative of Bi(z), for n ≥ 0",
			Ball: airy(special.AiryBi), Cost: 1000, Analytic: inZ, Derivatives: []string{"airybi(z, n + 1)"}, MistakenFor: []string{"airyai"},
			TeX: `\mathrm{Bi}^{(#2)}(#1)`, Python: "mp.airybi(#1, #2)", Mathematica: "Derivative[#2][AiryBi][#1]",
		},
	}}
}

func cutUnlessIntegerOrder(args []bigmath.Number, k int) bool {
	return cutOnTheLeft(args, k) || isExactInteger(args[0])
}

// airy returns the kernel of an Airy function, with or without the order of a derivative.
func airy(f func(context.Context, bigmath.Precision, bigmath.Number, int) (bigmath.Number, error)) Kernel {
	return func(c Call) (bigmath.Number, error) {
		var args [2]bigmath.Number
		copy(args[:], c.Args)
		n, err := derivativeOrder("an Airy function", args[1])
		if err != nil {
			return bigmath.Number{}, err
		}
		return f(c.Context, c.Precision, args[0], n)
	}
}
