package function

import (
	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/special"
)

// ellipticFunctions are Jacobi's, with the products that his theta functions are made of.
func ellipticFunctions() Family {
	return Family{Title: "Elliptic and theta functions", Records: []Record{
		{
			Name: "jacobi_sn", Args: Takes("u", "m"), Doc: "Jacobi's sn, with m = k²",
			Ball: Binary(special.JacobiSN), Cost: 150, Analytic: Meromorphic, Spellings: []string{"jacobisn", "sn"},
			Derivatives: []string{"jacobi_cn(u, m)*jacobi_dn(u, m)", ""}, MistakenFor: []string{"jacobi_cn", "jacobi_dn"},
			TeX: `\mathrm{sn}(#1 \mid #2)`, Python: `mp.ellipfun("sn", #1, #2)`, Mathematica: "JacobiSN[#1, #2]",
		},
		{
			Name: "jacobi_cn", Args: Takes("u", "m"), Doc: "Jacobi's cn, with m = k²",
			Ball: Binary(special.JacobiCN), Cost: 150, Analytic: Meromorphic, Spellings: []string{"jacobicn", "cn"},
			Derivatives: []string{"-jacobi_sn(u, m)*jacobi_dn(u, m)", ""}, MistakenFor: []string{"jacobi_dn", "jacobi_sn"},
			TeX: `\mathrm{cn}(#1 \mid #2)`, Python: `mp.ellipfun("cn", #1, #2)`, Mathematica: "JacobiCN[#1, #2]",
		},
		{
			Name: "jacobi_dn", Args: Takes("u", "m"), Doc: "Jacobi's dn, with m = k²",
			Ball: Binary(special.JacobiDN), Cost: 150, Analytic: Meromorphic, Spellings: []string{"jacobidn", "dn"},
			Derivatives: []string{"-m*jacobi_sn(u, m)*jacobi_cn(u, m)", ""}, MistakenFor: []string{"jacobi_cn", "jacobi_sn"},
			TeX: `\mathrm{dn}(#1 \mid #2)`, Python: `mp.ellipfun("dn", #1, #2)`, Mathematica: "JacobiDN[#1, #2]",
		},
		{
			Name: "jtheta", Args: Takes("n integer", "z", "q"), Doc: "θ₁ to θ₄ of the nome |q| < 1, with θ₃ = Σ q^(k²)·e^(2ikz), and the principal q^(1/4) in θ₁ and θ₂",
			Defined: true, Spellings: []string{"elliptictheta"},
			TeX: `\vartheta_{#1}(#2, #3)`, Python: "mp.jtheta(whole(#1), #2, #3)", Mathematica: "EllipticTheta[#1, #2, #3]",
		},
		{
			Name: "jtheta", Args: Takes("n integer", "z", "q", "r integer"), Doc: "The r-th derivative of jtheta(n, z, q) by z",
			Ball: theta, Cost: 150, Analytic: thetaIsAnalytic,
			Derivatives: []string{"", "jtheta(n, z, q, r + 1)", "", ""},
			TeX:         `\vartheta_{#1}^{(#4)}(#2, #3)`, Python: "mp.jtheta(whole(#1), #2, #3, whole(#4))", Mathematica: "Derivative[0, #4, 0][EllipticTheta][#1, #2, #3]",
		},
		{
			Name: "qp", Args: Takes("q"), Doc: "Euler's product (1 − q)(1 − q²)…, for |q| < 1",
			Ball: Unary(special.EulerProduct), Cost: 100, Analytic: Meromorphic, Spellings: []string{"qpochhammer"},
			TeX: `\phi(#1)`, Python: "mp.qp(#1)", Mathematica: "QPochhammer[#1]",
		},
		{
			Name: "qp", Args: Takes("a", "q"), Doc: "The product (1 − a)(1 − aq)(1 − aq²)…, for |q| < 1",
			Ball: Binary(special.QPochhammer), Cost: 800, Analytic: Meromorphic, Spellings: []string{"qpochhammer"},
			TeX: `(#1; #2)_{\infty}`, Python: "mp.qp(#1, #2)", Mathematica: "QPochhammer[#1, #2]",
		},
		{
			Name: "qp", Args: Takes("a", "q", "n integer"), Doc: "The first n factors of qp(a, q), for any q",
			Defined: true, Spellings: []string{"qpochhammer"},
			TeX: `(#1; #2)_{#3}`, Mathematica: "QPochhammer[#1, #2, #3]",
		},
	}}
}

func theta(c Call) (bigmath.Number, error) {
	kind, err := index(c.Args[0])
	if err != nil {
		return bigmath.Number{}, err
	}
	order, err := index(c.Args[3])
	if err != nil {
		return bigmath.Number{}, err
	}
	return special.Theta(c.Context, c.Precision, kind, c.Args[1], c.Args[2], order)
}

// thetaIsAnalytic knows of one cut, that of q^(1/4) in θ₁ and θ₂.
func thetaIsAnalytic(args []bigmath.Number, k int) bool {
	kind, _ := index(args[0])
	return k == 1 || k == 2 && (kind > 2 || avoidsLeftCut(args[2]))
}
