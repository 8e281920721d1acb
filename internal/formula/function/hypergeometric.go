package function

import (
	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/special"
)

// hypergeometricFamily are the hypergeometric functions and Legendre's.
func hypergeometricFamily() Family {
	return Family{Title: "Hypergeometric functions", Records: []Record{
		{
			Name: "hyper", Args: Takes("a list", "b list", "z"),
			Doc:  "pFq(a; b; z). It is a polynomial if some a is 0, −1, …; otherwise it is cut where z ≥ 1 if p = q + 1, and has no value if p > q + 1",
			Ball: hyper, Cost: 5000, Analytic: cutOnTheRight,
			Derivatives: []string{"", "", "0 if len([x for x in a if is_integer(x) and x == 0]) > 0 else prod(x for x in a)/prod(x for x in b)*hyper([x + 1 for x in a], [x + 1 for x in b], z)"},
			Spellings:   []string{"hypergeometricpfq", "hypergeom"},
			TeX:         `F(#1; #2; #3)`, Python: "mp.hyper(list(#1), list(#2), #3)", Mathematica: "HypergeometricPFQ[#1, #2, #3]",
		},
		{
			Name: "hyp0f1", Args: Takes("b", "z"), Doc: "₀F₁(; b; z)",
			Ball: hyperWith(0), Cost: 200, Analytic: Meromorphic, Derivatives: []string{"", "hyp0f1(b + 1, z)/b"},
			Spellings: []string{"hypergeometric0f1"},
			TeX:       `{}_{0}F_{1}(#1; #2)`, Python: "mp.hyp0f1(#1, #2)", Mathematica: "Hypergeometric0F1[#1, #2]",
		},
		{
			Name: "hyp1f1", Args: Takes("a", "b", "z"), Doc: "Kummer's M(a, b, z) = ₁F₁(a; b; z)",
			Ball: hyperWith(1), Cost: 400, Analytic: Meromorphic,
			Derivatives: []string{"", "", "0 if is_integer(a) and a == 0 else a/b*hyp1f1(a + 1, b + 1, z)"},
			Spellings:   []string{"hypergeometric1f1", "kummerm"}, MistakenFor: []string{"hyperu"},
			TeX: `{}_{1}F_{1}(#1; #2; #3)`, Python: "mp.hyp1f1(#1, #2, #3)", Mathematica: "Hypergeometric1F1[#1, #2, #3]",
		},
		{
			Name: "hyp2f1", Args: Takes("a", "b", "c", "z"), Doc: "Gauss's ₂F₁(a, b; c; z), cut where z ≥ 1",
			Ball: hyperWith(2), Cost: 2000, Analytic: cutUnlessPolynomial(2),
			Derivatives: []string{"", "", "", "0 if is_integer(a*b) and a*b == 0 else a*b/c*hyp2f1(a + 1, b + 1, c + 1, z)"},
			Spellings:   []string{"hypergeometric2f1"},
			TeX:         `{}_{2}F_{1}(#1, #2; #3; #4)`, Python: "mp.hyp2f1(#1, #2, #3, #4)", Mathematica: "Hypergeometric2F1[#1, #2, #3, #4]",
		},
		{
			Name: "regularized_gauss", Args: Takes("a", "b", "c", "z"), Doc: "₂F₁(a, b; c; z)/Γ(c), which is entire in c",
			Ball: regularizedGauss, Hidden: true, Cost: 2000, Analytic: cutUnlessPolynomial(2),
			Derivatives: []string{"", "", "", "0 if is_integer(a*b) and a*b == 0 else a*b*regularized_gauss(a + 1, b + 1, c + 1, z)"},
			TeX:         `\mathbf{F}(#1, #2; #3; #4)`, Mathematica: "Hypergeometric2F1Regularized[#1, #2, #3, #4]",
		},
		{
			Name: "hyp3f2", Args: Takes("a1", "a2", "a3", "b1", "b2", "z"), Doc: "₃F₂(a1, a2, a3; b1, b2; z), cut where z ≥ 1",
			Ball: hyperWith(3), Cost: 20000, Analytic: cutUnlessPolynomial(3),
			Derivatives: []string{5: "0 if is_integer(a1*a2*a3) and a1*a2*a3 == 0 else a1*a2*a3/(b1*b2)*hyp3f2(a1 + 1, a2 + 1, a3 + 1, b1 + 1, b2 + 1, z)"},
			TeX:         `{}_{3}F_{2}(#1, #2, #3; #4, #5; #6)`, Python: "mp.hyp3f2(#1, #2, #3, #4, #5, #6)", Mathematica: "HypergeometricPFQ[{#1, #2, #3}, {#4, #5}, #6]",
		},
		{
			Name: "hyperu", Args: Takes("a", "b", "z"), Doc: "Tricomi's U(a, b, z), cut where z ≤ 0",
			Ball: Ternary(special.HyperU), Cost: 1500,
			Analytic:    func(args []bigmath.Number, k int) bool { return cutOnTheLeft(args, k) || special.Ends(args[:1]) },
			Derivatives: []string{"", "", "0 if is_integer(a) and a == 0 else -a*hyperu(a + 1, b + 1, z)"},
			Spellings:   []string{"hypergeometricu", "kummeru"}, MistakenFor: []string{"hyp1f1"},
			TeX: `U(#1, #2, #3)`, Python: "mp.hyperu(#1, #2, #3)", Mathematica: "HypergeometricU[#1, #2, #3]",
		},
		{
			Name: "legenp", Args: Takes("n", "m", "x"), Doc: "Ferrers's associated Legendre function P_n^m(x), with the phase (−1)^m, cut where x is real and |x| > 1",
			Defined: true, Spellings: []string{"legendrep", "assoc_legendre"}, MistakenFor: []string{"legenq"},
			TeX: `P_{#1}^{#2}(#3)`, Python: "mp.legenp(#1, #2, #3)", Mathematica: "LegendreP[#1, #2, #3]",
		},
		{
			Name: "legenq", Args: Takes("n", "m", "x"), Doc: "Ferrers's function of the second kind Q_n^m(x), with the same cuts",
			Defined: true, Spellings: []string{"legendreq"}, MistakenFor: []string{"legenp"},
			TeX: `Q_{#1}^{#2}(#3)`, Python: "mp.legenq(#1, #2, #3)", Mathematica: "LegendreQ[#1, #2, #3]",
		},
	}}
}

func hyper(c Call) (bigmath.Number, error) {
	return special.Hyper(c.Context, c.Precision, c.Lists[0], c.Lists[1], c.Args[0])
}

// hyperWith returns the kernel whose arguments are p upper parameters, the lower ones and z.
func hyperWith(p int) Kernel {
	return func(c Call) (bigmath.Number, error) {
		last := len(c.Args) - 1
		return special.Hyper(c.Context, c.Precision, c.Args[:p], c.Args[p:last], c.Args[last])
	}
}

func regularizedGauss(c Call) (bigmath.Number, error) {
	return special.RegularizedGauss(c.Context, c.Precision, c.Args[0], c.Args[1], c.Args[2], c.Args[3])
}

// cutUnlessPolynomial is Record.Analytic for a kernel from hyperWith(p) with p − 1 lower parameters.
func cutUnlessPolynomial(p int) func([]bigmath.Number, int) bool {
	return func(args []bigmath.Number, k int) bool { return cutOnTheRight(args, k) || special.Ends(args[:p]) }
}
