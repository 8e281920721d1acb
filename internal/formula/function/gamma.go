package function

import (
	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/special"
)

// gammaFamily are the gamma and zeta functions, and the constants that they define.
func gammaFamily() Family {
	return Family{Title: "Gamma and zeta functions", Records: []Record{
		{
			Name: "gamma", Args: Takes("z"), Doc: "Γ(z), so that gamma(n + 1) is n!",
			Ball: Unary(special.Gamma), Cost: 200, Analytic: Meromorphic, Derivatives: []string{"gamma(z)*digamma(z)"},
			Spellings: []string{"tgamma"}, MistakenFor: []string{"factorial", "loggamma"},
			TeX: `\Gamma(#1)`, Python: "mp.gamma(#1)", Mathematica: "Gamma[#1]",
		},
		{
			Name: "rgamma", Args: Takes("z"), Doc: "1/Γ(z), which is 0 at the poles of Γ",
			Ball: Unary(special.ReciprocalGamma), Cost: 200, Analytic: Meromorphic, MistakenFor: []string{"gamma"},
			TeX: `\mathrm{rgamma}(#1)`, Python: "mp.rgamma(#1)", Mathematica: "(1/Gamma[#1])",
		},
		{
			Name: "loggamma", Args: Takes("z"), Doc: "The logarithm of Γ(z) that is continuous off its cut z ≤ 0; it may differ from log(gamma(z)) by a multiple of 2πi",
			Ball: Unary(special.LogGamma), Cost: 150, Analytic: cutOnTheLeft, Derivatives: []string{"digamma(z)"},
			Spellings: []string{"lngamma"}, MistakenFor: []string{"gamma"},
			TeX: `\mathrm{log}\Gamma(#1)`, Python: "mp.loggamma(#1)", Mathematica: "LogGamma[#1]",
		},
		{
			Name: "digamma", Args: Takes("z"), Doc: "ψ(z) = Γ′(z)/Γ(z)",
			Ball: digamma, Cost: 200, Analytic: Meromorphic, Derivatives: []string{"polygamma(1, z)"},
			Spellings: []string{"polygamma"}, MistakenFor: []string{"gamma", "loggamma"},
			TeX: `\psi(#1)`, Python: "mp.digamma(#1)", Mathematica: "PolyGamma[#1]",
		},
		{
			Name: "polygamma", Args: Takes("n integer", "z"), Doc: "The n-th derivative of ψ(z), for n ≥ 0",
			Ball: polygamma, Cost: 500, Analytic: func(_ []bigmath.Number, k int) bool { return k == 1 },
			Derivatives: []string{"", "polygamma(n + 1, z)"},
			TeX:         `\psi^{(#1)}(#2)`, Python: "mp.polygamma(#1, #2)", Mathematica: "PolyGamma[#1, #2]",
		},
		{
			Name: "beta", Args: Takes("a", "b"), Doc: "Γ(a)Γ(b)/Γ(a + b)",
			Defined: true,
			TeX:     `\mathrm{B}(#1, #2)`, Python: "mp.beta(#1, #2)", Mathematica: "Beta[#1, #2]",
		},
		{
			Name: "barnesg", Args: Takes("z"), Doc: "Barnes's G(z), with G(1) = 1 and G(z + 1) = Γ(z)G(z)",
			Ball: Unary(special.BarnesG), Cost: 500, Analytic: Meromorphic, MistakenFor: []string{"gamma"},
			TeX: `G(#1)`, Python: "mp.barnesg(#1)", Mathematica: "BarnesG[#1]",
		},
		{
			Name: "zeta", Args: Takes("s"), Doc: "Riemann's ζ(s)",
			Ball: zeta, Cost: 800, Analytic: Meromorphic, Derivatives: []string{"zeta(s, 1, 1)"},
			TeX: `\zeta(#1)`, Python: "mp.zeta(#1)", Mathematica: "Zeta[#1]",
		},
		{
			Name: "zeta", Args: Takes("s", "a"), Doc: "Hurwitz's ζ(s, a), the sum of the principal powers (a + k)^−s over k ≥ 0",
			Ball: zeta, Cost: 3000, Analytic: hurwitzIsAnalytic, Derivatives: []string{"zeta(s, a, 1)", "-1 if is_integer(s) and s == 0 else -s*zeta(s + 1, a)"},
			Spellings: []string{"hurwitzzeta", "hurwitz"},
			TeX:       `\zeta(#1, #2)`, Python: "mp.zeta(#1, #2)", Mathematica: "HurwitzZeta[#1, #2]",
		},
		{
			Name: "zeta", Args: Takes("s", "a", "n integer"), Doc: "The n-th derivative of ζ(s, a) by s, so that ζ′(−1) is zeta(-1, 1, 1)",
			Ball: zeta, Cost: 5000, Analytic: hurwitzIsAnalytic, Derivatives: []string{"zeta(s, a, n + 1)"},
			TeX: `\zeta^{(#3)}(#1, #2)`, Python: "mp.zeta(#1, #2, #3)", Mathematica: "Derivative[#3, 0][HurwitzZeta][#1, #2]",
		},
		{
			Name: "polylog", Args: Takes("s", "z"), Doc: "Li_s(z), the sum of z^k/k^s over k ≥ 1, cut where z ≥ 1",
			Ball: Binary(special.Polylog), Cost: 5000, Analytic: cutOnTheRight,
			Derivatives: []string{"", "1 if is_integer(z) and z == 0 else polylog(s - 1, z)/z"},
			TeX:         `\mathrm{Li}_{#1}(#2)`, Python: "mp.polylog(#1, #2)", Mathematica: "PolyLog[#1, #2]",
		},
		{
			Name: "lerchphi", Args: Takes("z", "s", "a"), Doc: "Lerch's Φ(z, s, a), the sum of z^k (a + k)^−s over k ≥ 0, continued a little past |z| = 1",
			Ball: Ternary(special.Lerch), Cost: 20000, Analytic: lerchIsAnalytic, Spellings: []string{"hurwitzlerchphi"},
			TeX: `\Phi(#1, #2, #3)`, Python: "mp.lerchphi(#1, #2, #3)", Mathematica: "HurwitzLerchPhi[#1, #2, #3]",
		},
		{
			Name: "euler", Doc: "Euler's constant γ = 0.577…",
			Defined: true, Spellings: []string{"eulergamma", "euler_gamma"},
			TeX: `\gamma_{\mathrm{E}}`, Python: "(+mp.euler)", Julia: "exact(big(Base.MathConstants.eulergamma))", Mathematica: "EulerGamma",
		},
		{
			Name: "catalan", Doc: "Catalan's constant G = 0.915…",
			Defined: true,
			TeX:     `G`, Python: "(+mp.catalan)", Julia: "exact(big(Base.MathConstants.catalan))", Mathematica: "Catalan",
		},
		{
			Name: "glaisher", Doc: "Glaisher's constant A = exp(1/12 − ζ′(−1)) = 1.282…",
			Defined: true,
			TeX:     `A`, Python: "(+mp.glaisher)", Mathematica: "Glaisher",
		},
	}}
}

func digamma(c Call) (bigmath.Number, error) {
	return special.Polygamma(c.Context, c.Precision, 0, c.Args[0])
}

func polygamma(c Call) (bigmath.Number, error) {
	n, err := derivativeOrder("polygamma", c.Args[0])
	if err != nil {
		return bigmath.Number{}, err
	}
	return special.Polygamma(c.Context, c.Precision, n, c.Args[1])
}

// zeta takes one, two or three arguments.
func zeta(c Call) (bigmath.Number, error) {
	args := []bigmath.Number{{}, bigmath.Int(1), {}}
	copy(args, c.Args)
	n, err := derivativeOrder("zeta", args[2])
	if err != nil {
		return bigmath.Number{}, err
	}
	return special.Zeta(c.Context, c.Precision, args[0], args[1], n)
}

// hurwitzIsAnalytic knows that an integer power of a + k has no cut.
func hurwitzIsAnalytic(args []bigmath.Number, k int) bool {
	return k == 0 || k == 1 && (avoidsLeftCut(args[1]) || len(args) == 2 && isExactInteger(args[0]))
}

func lerchIsAnalytic(args []bigmath.Number, k int) bool {
	return k == 0 && avoidsRightCut(args[0]) || k > 0 && hurwitzIsAnalytic(args[1:], k-1)
}
