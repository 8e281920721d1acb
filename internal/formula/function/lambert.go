package function

import (
	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/special"
)

func lambert() Family {
	return Family{Title: "Lambert's function", Records: []Record{
		{
			Name: "lambertw", Args: Takes("z"), Doc: "The principal solution of w·e^w = z, cut where z < −1/e",
			Defined: true, Spellings: []string{"productlog", "lambert_w"}, MistakenFor: []string{"log"},
			TeX: `W(#1)`, Python: "mp.lambertw(#1)", Mathematica: "ProductLog[#1]",
		},
		{
			Name: "lambertw", Args: Takes("z", "k integer"), Doc: "The solution on the branch k, which for k ≠ 0 is cut where z ≤ 0; branch −1 is real for −1/e ≤ z < 0",
			Ball: lambertW, Cost: 150, Analytic: lambertIsAnalytic, Spellings: []string{"lambert_w"},
			Derivatives: []string{"exp(-lambertw(z, k))/(1 + lambertw(z, k))", ""},
			TeX:         `W_{#2}(#1)`, Python: "mp.lambertw(#1, whole(#2))", Mathematica: "ProductLog[#2, #1]",
		},
	}}
}

func lambertW(c Call) (bigmath.Number, error) {
	branch, err := index(c.Args[1])
	if err != nil {
		return bigmath.Number{}, err
	}
	return special.LambertW(c.Context, c.Precision, c.Args[0], branch)
}

func lambertIsAnalytic(args []bigmath.Number, k int) bool {
	z := args[0]
	if args[1].IsZero() {
		inverseOfE, _ := cutPrecision.Exp(bigmath.Int(-1))
		z = cutPrecision.Add(z, inverseOfE)
	}
	return k == 0 && avoidsLeftCut(z)
}
