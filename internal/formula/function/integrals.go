package function

import "github.com/formcheck/formcheck/internal/special"

// integralFamily are the functions that name an integral of an elementary one.
func integralFamily() Family {
	return Family{Title: "Error functions and other integrals", Records: []Record{
		{
			Name: "erf", Args: Takes("z"), Doc: "2/√π times the integral of exp(−t²) from 0 to z",
			Ball: Unary(special.Erf), Cost: 200, Analytic: Meromorphic, Derivatives: []string{"2/sqrt(pi)*exp(-z^2)"}, MistakenFor: []string{"erfc", "erfi"},
			TeX: `\mathrm{erf}(#1)`, Python: "mp.erf(#1)", Mathematica: "Erf[#1]",
		},
		{
			Name: "erfc", Args: Takes("z"), Doc: "1 − erf z",
			Ball: Unary(special.Erfc), Cost: 200, Analytic: Meromorphic, Derivatives: []string{"-2/sqrt(pi)*exp(-z^2)"}, MistakenFor: []string{"erf"},
			TeX: `\mathrm{erfc}(#1)`, Python: "mp.erfc(#1)", Mathematica: "Erfc[#1]",
		},
		{
			Name: "erfi", Args: Takes("z"), Doc: "−i erf(iz)",
			Defined: true, Derivatives: []string{"2/sqrt(pi)*exp(z^2)"}, MistakenFor: []string{"erf"},
			TeX: `\mathrm{erfi}(#1)`, Python: "mp.erfi(#1)", Mathematica: "Erfi[#1]",
		},
		{
			Name: "fresnels", Args: Takes("z"), Doc: "The integral of sin(πt²/2) from 0 to z",
			Ball: Unary(special.FresnelS), Cost: 500, Analytic: Meromorphic, Derivatives: []string{"sin(pi*z^2/2)"}, MistakenFor: []string{"fresnelc"},
			TeX: `S(#1)`, Python: "mp.fresnels(#1)", Mathematica: "FresnelS[#1]",
		},
		{
			Name: "fresnelc", Args: Takes("z"), Doc: "The integral of cos(πt²/2) from 0 to z",
			Ball: Unary(special.FresnelC), Cost: 500, Analytic: Meromorphic, Derivatives: []string{"cos(pi*z^2/2)"}, MistakenFor: []string{"fresnels"},
			TeX: `C(#1)`, Python: "mp.fresnelc(#1)", Mathematica: "FresnelC[#1]",
		},
		{
			Name: "ei", Args: Takes("z"), Doc: "The exponential integral Ei(z). On its cut z < 0 it is real, the mean of both sides",
			Ball: Unary(special.Ei), Cost: 400, Analytic: cutOnTheLeft, Derivatives: []string{"exp(z)/z"},
			Spellings: []string{"expintegralei", "expi"}, MistakenFor: []string{"e1"},
			TeX: `\mathrm{Ei}(#1)`, Python: "mp.ei(#1)", Mathematica: "ExpIntegralEi[#1]",
		},
		{
			Name: "e1", Args: Takes("z"), Doc: "E₁(z), the integral of exp(−t)/t from z to ∞, cut where z ≤ 0",
			Defined: true, Derivatives: []string{"-exp(-z)/z"}, Spellings: []string{"exp1"}, MistakenFor: []string{"ei"},
			TeX: `E_{1}(#1)`, Python: "mp.e1(#1)", Mathematica: "ExpIntegralE[1, #1]",
		},
		{
			Name: "expint", Args: Takes("s", "z"), Doc: "E_s(z), the integral of exp(−zt)/t^s from 1 to ∞, cut where z ≤ 0",
			Defined: true, Derivatives: []string{"", "-expint(s - 1, z)"}, Spellings: []string{"expintegrale", "expn"},
			TeX: `E_{#1}(#2)`, Python: "mp.expint(#1, #2)", Mathematica: "ExpIntegralE[#1, #2]",
		},
		{
			Name: "li", Args: Takes("z"), Doc: "The logarithmic integral from 0, Ei(log z)",
			Defined: true, Derivatives: []string{"1/log(z)"}, Spellings: []string{"logintegral", "logint"},
			TeX: `\mathrm{li}(#1)`, Python: "mp.li(#1)", Mathematica: "LogIntegral[#1]",
		},
		{
			Name: "si", Args: Takes("z"), Doc: "Si(z), the integral of sin t/t from 0 to z",
			Ball: Unary(special.Si), Cost: 400, Analytic: Meromorphic, Derivatives: []string{"sinc(z)"},
			Spellings: []string{"sinintegral", "sinint"}, MistakenFor: []string{"ci", "shi"},
			TeX: `\mathrm{Si}(#1)`, Python: "mp.si(#1)", Mathematica: "SinIntegral[#1]",
		},
		{
			Name: "ci", Args: Takes("z"), Doc: "Ci(z), minus the integral of cos t/t from z to ∞, cut where z ≤ 0",
			Ball: Unary(special.Ci), Cost: 400, Analytic: cutOnTheLeft, Derivatives: []string{"cos(z)/z"},
			Spellings: []string{"cosintegral", "cosint"}, MistakenFor: []string{"si"},
			TeX: `\mathrm{Ci}(#1)`, Python: "mp.ci(#1)", Mathematica: "CosIntegral[#1]",
		},
		{
			Name: "shi", Args: Takes("z"), Doc: "The integral of sinh t/t from 0 to z",
			Defined: true, Spellings: []string{"sinhintegral", "sinhint"}, MistakenFor: []string{"si"},
			TeX: `\mathrm{Shi}(#1)`, Python: "mp.shi(#1)", Mathematica: "SinhIntegral[#1]",
		},
		{
			Name: "coshint", Args: Takes("z"), Doc: "Chi(z), cut where z ≤ 0. The name chi is left to the Greek letter",
			Defined: true, Derivatives: []string{"cosh(z)/z"}, Spellings: []string{"coshintegral"}, MistakenFor: []string{"ci"},
			TeX: `\mathrm{Chi}(#1)`, Python: "mp.chi(#1)", Mathematica: "CoshIntegral[#1]",
		},
		{
			Name: "gammainc", Args: Takes("a", "z"), Doc: "The upper incomplete Γ(a, z), from z to ∞, not divided by Γ(a)",
			Defined: true, Derivatives: []string{"", "-z^(a - 1)*exp(-z)"}, Spellings: []string{"gamma", "uppergamma"},
			TeX: `\Gamma(#1, #2)`, Python: "mp.gammainc(#1, #2)", Mathematica: "Gamma[#1, #2]",
		},
		{
			Name: "gammainc", Args: Takes("a", "x", "y"), Doc: "The integral of t^(a − 1) exp(−t) from x to y, so that gammainc(a, 0, z) is the lower γ(a, z)",
			Defined: true, Derivatives: []string{"", "-x^(a - 1)*exp(-x)", "y^(a - 1)*exp(-y)"}, Spellings: []string{"gamma"},
			TeX: `\Gamma(#1, #2, #3)`, Python: "mp.gammainc(#1, #2, #3)", Mathematica: "Gamma[#1, #2, #3]",
		},
		{
			Name: "betainc", Args: Takes("a", "b", "x", "y"), Doc: "The integral of t^(a − 1) (1 − t)^(b − 1) from x to y, not divided by B(a, b); from x = 0 it is continued in a",
			Defined: true, Derivatives: []string{"", "", "-x^(a - 1)*(1 - x)^(b - 1)", "y^(a - 1)*(1 - y)^(b - 1)"},
			TeX: `\mathrm{B}_{#3, #4}(#1, #2)`, Python: "mp.betainc(#1, #2, #3, #4)", Mathematica: "Beta[#3, #4, #1, #2]",
		},
	}}
}
