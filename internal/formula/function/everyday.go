package function

// everyday are mostly defined by the elementary functions, so that every arithmetic
// and every export has them.
func everyday() Family {
	return Family{Title: "Everyday functions", Records: []Record{
		{
			Name: "cot", Args: Takes("z"), Doc: "cos z/sin z",
			Defined: true, Reserved: true, MistakenFor: []string{"coth", "tan"},
			TeX: `\mathrm{cot}(#1)`,
		},
		{
			Name: "sec", Args: Takes("z"), Doc: "1/cos z",
			Defined: true, Reserved: true, MistakenFor: []string{"csc", "sech", "cos"},
			TeX: `\mathrm{sec}(#1)`,
		},
		{
			Name: "csc", Args: Takes("z"), Doc: "1/sin z",
			Defined: true, Reserved: true, Spellings: []string{"cosec"}, MistakenFor: []string{"sec", "csch", "sin"},
			TeX: `\mathrm{csc}(#1)`,
		},
		{
			Name: "coth", Args: Takes("z"), Doc: "1/tanh z",
			Defined: true, Reserved: true, MistakenFor: []string{"cot", "tanh"},
			TeX: `\mathrm{coth}(#1)`,
		},
		{
			Name: "sech", Args: Takes("z"), Doc: "1/cosh z",
			Defined: true, Reserved: true, MistakenFor: []string{"csch", "sec", "cosh"},
			TeX: `\mathrm{sech}(#1)`,
		},
		{
			Name: "csch", Args: Takes("z"), Doc: "1/sinh z",
			Defined: true, Reserved: true, Spellings: []string{"cosech"}, MistakenFor: []string{"sech", "csc", "sinh"},
			TeX: `\mathrm{csch}(#1)`,
		},
		{
			Name: "acot", Args: Takes("z"), Doc: "atan(1/z), and π/2 at 0",
			Defined: true, Spellings: []string{"arccot"}, MistakenFor: []string{"atan", "acoth"},
			TeX: `\mathrm{arccot}(#1)`, Python: "mp.acot(#1)", Mathematica: "ArcCot[#1]",
		},
		{
			Name: "asec", Args: Takes("z"), Doc: "acos(1/z)",
			Defined: true, Spellings: []string{"arcsec"}, MistakenFor: []string{"acsc", "acos"},
			TeX: `\mathrm{arcsec}(#1)`, Mathematica: "ArcSec[#1]",
		},
		{
			Name: "acsc", Args: Takes("z"), Doc: "asin(1/z)",
			Defined: true, Spellings: []string{"arccsc"}, MistakenFor: []string{"asec", "asin"},
			TeX: `\mathrm{arccsc}(#1)`, Mathematica: "ArcCsc[#1]",
		},
		{
			Name: "acoth", Args: Takes("z"), Doc: "atanh(1/z), and iπ/2 at 0",
			Defined: true, Spellings: []string{"arccoth", "arcoth"}, MistakenFor: []string{"atanh", "acot"},
			TeX: `\mathrm{arcoth}(#1)`, Mathematica: "ArcCoth[#1]",
		},
		{
			Name: "asech", Args: Takes("z"), Doc: "acosh(1/z)",
			Defined: true, Spellings: []string{"arcsech", "arsech"}, MistakenFor: []string{"acsch", "acosh"},
			TeX: `\mathrm{arsech}(#1)`, Mathematica: "ArcSech[#1]",
		},
		{
			Name: "acsch", Args: Takes("z"), Doc: "asinh(1/z)",
			Defined: true, Spellings: []string{"arccsch", "arcsch"}, MistakenFor: []string{"asech", "asinh"},
			TeX: `\mathrm{arcsch}(#1)`, Mathematica: "ArcCsch[#1]",
		},
		{
			Name: "log", Args: Takes("z", "b"), Doc: "The logarithm of z to the base b",
			Defined: true, Spellings: []string{"ln"},
			TeX: `\mathrm{log}_{#2}(#1)`,
		},
		{
			Name: "log2", Args: Takes("z"), Doc: "The logarithm to the base 2",
			Defined: true, MistakenFor: []string{"log", "log10"},
			TeX: `\mathrm{log}_{2}(#1)`,
		},
		{
			Name: "log10", Args: Takes("z"), Doc: "The logarithm to the base 10",
			Defined: true, Reserved: true, MistakenFor: []string{"log", "log2"},
			TeX: `\mathrm{log}_{10}(#1)`,
		},
		{
			Name: "cbrt", Args: Takes("z"), Doc: "The principal cube root z^(1/3), which is not real for z < 0",
			Defined: true, MistakenFor: []string{"sqrt"},
			TeX: `\mathrm{cbrt}(#1)`,
		},
		{
			Name: "sinc", Args: Takes("z"), Doc: "sin z/z, and 1 at 0; there is no factor π",
			Ball: sinc, Cost: 30, Analytic: Meromorphic, MistakenFor: []string{"sin"},
			TeX: `\mathrm{sinc}(#1)`, Python: "mp.sinc(#1)", Mathematica: "Sinc[#1]",
		},
		{
			Name: "atan2", Args: Takes("y", "x"), Doc: "The argument of x + iy",
			Defined: true, Spellings: []string{"arctan2"},
			TeX: `\mathrm{atan2}(#1, #2)`,
		},
		{
			Name: "ceil", Args: Takes("z"), Gives: Integers, Doc: "Each part rounded up to an integer",
			Defined: true, Reserved: true, Spellings: []string{"ceiling"},
			TeX: `\mathrm{ceil}(#1)`,
		},
		{
			Name: "sign", Args: Takes("z"), Doc: "z/|z|, and 0 at 0",
			Defined: true, Reserved: true, Spellings: []string{"sgn"},
			TeX: `\mathrm{sign}(#1)`,
		},
		{
			Name: "min", Args: Takes("x", "y"), Doc: "The lesser of two real numbers",
			Defined: true, MistakenFor: []string{"max"},
			TeX: `\mathrm{min}(#1, #2)`,
		},
		{
			Name: "max", Args: Takes("x", "y"), Doc: "The greater of two real numbers",
			Defined: true, MistakenFor: []string{"min"},
			TeX: `\mathrm{max}(#1, #2)`,
		},
	}}
}
