package function

import (
	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/special"
)

// ellipticIntegrals take the parameter m = k², as mpmath and Mathematica do.
func ellipticIntegrals() Family {
	return Family{Title: "Elliptic integrals", Records: []Record{
		{
			Name: "agm", Args: Takes("a", "b"), Doc: "The arithmetic-geometric mean, cut where b/a is negative",
			Ball: Binary(special.AGM), Cost: 60, Analytic: agmIsAnalytic, Spellings: []string{"arithmeticgeometricmean"},
			TeX: `\mathrm{agm}(#1, #2)`, Python: "agm(#1, #2)", Mathematica: "ArithmeticGeometricMean[#1, #2]",
		},
		{
			Name: "ellipk", Args: Takes("m"), Doc: "The complete integral K of the parameter m = k², cut where m ≥ 1",
			Ball: Unary(special.EllipticK), Cost: 60, Analytic: eachCutOnTheRight, Spellings: []string{"elliptick", "elliptic_k"},
			Derivatives: []string{"elliprd(0, 1, 1 - m)/6"}, MistakenFor: []string{"ellipe"},
			TeX: `K(#1)`, Python: "mp.ellipk(#1)", Mathematica: "EllipticK[#1]",
		},
		{
			Name: "ellipe", Args: Takes("m"), Doc: "The complete integral E of the parameter m = k², cut where m > 1",
			Ball: Unary(special.EllipticE), Cost: 80, Analytic: eachCutOnTheRight, Spellings: []string{"elliptice", "elliptic_e"},
			Derivatives: []string{"-elliprd(0, 1 - m, 1)/6"}, MistakenFor: []string{"ellipk"},
			TeX: `E(#1)`, Python: "mp.ellipe(#1)", Mathematica: "EllipticE[#1]",
		},
		{
			Name: "ellippi", Args: Takes("n", "m"), Doc: "The complete integral Π, with 1 − n·sin²θ in its denominator and m = k², cut where n ≥ 1 or m ≥ 1",
			Ball: Binary(special.EllipticPi), Cost: 1500, Analytic: eachCutOnTheRight, Spellings: []string{"ellipticpi", "elliptic_pi"},
			TeX: `\Pi(#1 \mid #2)`, Python: "mp.ellippi(#1, #2)", Mathematica: "EllipticPi[#1, #2]",
		},
		{
			Name: "ellipf", Args: Takes("phi", "m"), Doc: "The incomplete integral F of the amplitude phi, with m = k²",
			Ball: Binary(special.IncompleteF), Cost: 300, Analytic: ineachCutOnTheRight(0), Spellings: []string{"ellipticf", "elliptic_f", "ellipkinc"},
			Derivatives: []string{"1/sqrt(1 - m*sin(phi)^2)", ""}, MistakenFor: []string{"ellipe"},
			TeX: `F(#1 \mid #2)`, Python: "mp.ellipf(#1, #2)", Mathematica: "EllipticF[#1, #2]",
		},
		{
			Name: "ellipe", Args: Takes("phi", "m"), Doc: "The incomplete integral E of the amplitude phi, with m = k²",
			Ball: Binary(special.IncompleteE), Cost: 600, Analytic: ineachCutOnTheRight(0), Spellings: []string{"elliptice", "elliptic_e", "ellipeinc"},
			Derivatives: []string{"sqrt(1 - m*sin(phi)^2)", ""}, MistakenFor: []string{"ellipf"},
			TeX: `E(#1 \mid #2)`, Python: "mp.ellipe(#1, #2)", Mathematica: "EllipticE[#1, #2]",
		},
		{
			Name: "ellippi", Args: Takes("n", "phi", "m"), Doc: "The incomplete integral Π, with 1 − n·sin²θ in its denominator and m = k²",
			Ball: Ternary(special.IncompletePi), Cost: 1500, Analytic: ineachCutOnTheRight(1), Spellings: []string{"ellipticpi", "elliptic_pi"},
			Derivatives: []string{"", "1/((1 - n*sin(phi)^2)*sqrt(1 - m*sin(phi)^2))", ""},
			TeX:         `\Pi(#1; #2 \mid #3)`, Python: "mp.ellippi(#1, #2, #3)", Mathematica: "EllipticPi[#1, #2, #3]",
		},
		{
			Name: "elliprf", Args: Takes("x", "y", "z"), Doc: "Carlson's R_F; like his others, it takes a negative argument as the limit from above",
			Ball: Ternary(special.CarlsonF), Cost: 300, Analytic: eachCutOnTheLeft, Spellings: []string{"carlsonrf"},
			Derivatives: []string{"-elliprd(y, z, x)/6", "-elliprd(z, x, y)/6", "-elliprd(x, y, z)/6"}, MistakenFor: []string{"elliprd", "elliprg"},
			TeX: `R_F(#1, #2, #3)`, Python: "mp.elliprf(above_cut(#1), above_cut(#2), above_cut(#3))", Mathematica: "CarlsonRF[#1, #2, #3]",
		},
		{
			Name: "elliprc", Args: Takes("x", "y"), Doc: "R_F(x, y, y), which for y < 0 is not the principal value",
			Defined: true, Spellings: []string{"carlsonrc"},
			TeX: `R_C(#1, #2)`,
		},
		{
			Name: "elliprd", Args: Takes("x", "y", "z"), Doc: "Carlson's R_D, which is R_J(x, y, z, z)",
			Ball: Ternary(special.CarlsonD), Cost: 350, Analytic: eachCutOnTheLeft, Spellings: []string{"carlsonrd"}, MistakenFor: []string{"elliprf", "elliprg"},
			TeX: `R_D(#1, #2, #3)`, Python: "mp.elliprd(#1, #2, #3)", Mathematica: "CarlsonRD[#1, #2, #3]",
		},
		{
			Name: "elliprj", Args: Takes("x", "y", "z", "p"), Doc: "Carlson's R_J, which for p < 0 is not the principal value",
			Ball: carlsonJ, Cost: 1500, Analytic: eachCutOnTheLeft, Spellings: []string{"carlsonrj"},
			TeX: `R_J(#1, #2, #3, #4)`, Python: "mp.elliprj(#1, #2, #3, #4)", Mathematica: "CarlsonRJ[#1, #2, #3, #4]",
		},
		{
			Name: "elliprg", Args: Takes("x", "y", "z"), Doc: "Carlson's R_G, the mean of √(xa² + yb² + zc²) over the unit sphere",
			Ball: Ternary(special.CarlsonG), Cost: 650, Analytic: eachCutOnTheLeft, Spellings: []string{"carlsonrg"}, MistakenFor: []string{"elliprf", "elliprd"},
			TeX: `R_G(#1, #2, #3)`, Python: "mp.elliprg(above_cut(#1), above_cut(#2), above_cut(#3))", Mathematica: "CarlsonRG[#1, #2, #3]",
		},
	}}
}

func carlsonJ(c Call) (bigmath.Number, error) {
	return special.CarlsonJ(c.Context, c.Precision, c.Args[0], c.Args[1], c.Args[2], c.Args[3])
}

// cutPrecision serves to tell whether a ball keeps clear of a cut.
const cutPrecision = bigmath.Precision(128)

func eachCutOnTheLeft(args []bigmath.Number, k int) bool { return avoidsLeftCut(args[k]) }

func agmIsAnalytic(args []bigmath.Number, _ int) bool {
	return avoidsLeftCut(cutPrecision.Mul(args[0], args[1].Conj()))
}

func eachCutOnTheRight(args []bigmath.Number, k int) bool { return avoidsRightCut(args[k]) }

// ineachCutOnTheRight is Record.Analytic for an integral whose amplitude φ is
// that argument. Each other one, m, brings the cut of 1 − m·sin²φ, and beyond
// |Re φ| = π/2 that of the complete integral.
func ineachCutOnTheRight(amplitude int) func([]bigmath.Number, int) bool {
	return func(args []bigmath.Number, k int) bool {
		const p = cutPrecision
		phi := args[amplitude]
		sin, err := p.Sin(phi)
		if err != nil {
			return false
		}
		for j, m := range args {
			if j != amplitude && !avoidsRightCut(p.Mul(m, p.Mul(sin, sin))) {
				return false
			}
		}
		twice := p.Add(phi, phi)
		right, _ := p.Sub(p.Pi(), twice).Sign()
		left, _ := p.Add(p.Pi(), twice).Sign()
		return k == amplitude || right > 0 && left > 0 || avoidsRightCut(args[k])
	}
}
