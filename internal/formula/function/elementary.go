package function

// elementary are the functions that every arithmetic with order has built in.
func elementary() Family {
	return Family{Title: "Elementary functions", Records: []Record{
		{
			Name: "sqrt", Args: Takes("z"), Doc: "The principal square root",
			Generic: true, Reserved: true, Derivatives: []string{"1/(2*sqrt(z))"}, MistakenFor: []string{"", "abs"},
			Layout: true, Python: "sqrt(#1)", Julia: "sqrt(#1)", Mathematica: "Sqrt[#1]",
		},
		{
			Name: "exp", Args: Takes("z"), Doc: "The exponential, of a square matrix too",
			Generic: true, Reserved: true, Derivatives: []string{"exp(z)"}, MistakenFor: []string{"", "log"},
			Layout: true, Python: "exp(#1)", Julia: "exp(#1)", Mathematica: "Exp[#1]",
		},
		{
			Name: "log", Args: Takes("z"), Doc: "The natural logarithm, with imaginary part in (−π, π]",
			Generic: true, Reserved: true, Spellings: []string{"ln"}, Derivatives: []string{"1/z"}, MistakenFor: []string{"", "exp"},
			Operator: "log", Python: "mp.log(#1)", Julia: "log(#1)", Mathematica: "Log[#1]",
		},
		{
			Name: "sin", Args: Takes("z"), Doc: "The sine",
			Generic: true, Reserved: true, Derivatives: []string{"cos(z)"}, MistakenFor: []string{"sinh", "cos", "", "tan"},
			Operator: "sin", Python: "sin(#1)", Julia: "sin(#1)", Mathematica: "Sin[#1]",
		},
		{
			Name: "cos", Args: Takes("z"), Doc: "The cosine",
			Generic: true, Reserved: true, Derivatives: []string{"-sin(z)"}, MistakenFor: []string{"cosh", "sin", ""},
			Operator: "cos", Python: "cos(#1)", Julia: "cos(#1)", Mathematica: "Cos[#1]",
		},
		{
			Name: "tan", Args: Takes("z"), Doc: "The tangent",
			Generic: true, Reserved: true, Derivatives: []string{"1/cos(z)^2"}, MistakenFor: []string{"tanh", "sin", "atan"},
			Operator: "tan", Python: "tan(#1)", Julia: "tan(#1)", Mathematica: "Tan[#1]",
		},
		{
			Name: "sinh", Args: Takes("z"), Doc: "The hyperbolic sine",
			Generic: true, Reserved: true, Derivatives: []string{"cosh(z)"}, MistakenFor: []string{"sin", "cosh", "", "tanh", "exp"},
			Operator: "sinh", Python: "mp.sinh(#1)", Julia: "sinh(#1)", Mathematica: "Sinh[#1]",
		},
		{
			Name: "cosh", Args: Takes("z"), Doc: "The hyperbolic cosine",
			Generic: true, Reserved: true, Derivatives: []string{"sinh(z)"}, MistakenFor: []string{"cos", "sinh", "", "exp"},
			Operator: "cosh", Python: "mp.cosh(#1)", Julia: "cosh(#1)", Mathematica: "Cosh[#1]",
		},
		{
			Name: "tanh", Args: Takes("z"), Doc: "The hyperbolic tangent",
			Generic: true, Reserved: true, Derivatives: []string{"1/cosh(z)^2"}, MistakenFor: []string{"tan", "atanh", "sinh", ""},
			Operator: "tanh", Python: "mp.tanh(#1)", Julia: "tanh(#1)", Mathematica: "Tanh[#1]",
		},
		{
			Name: "asin", Args: Takes("z"), Doc: "The inverse sine, cut where z is real and |z| > 1",
			Generic: true, Reserved: true, Spellings: []string{"arcsin"}, Derivatives: []string{"1/(sqrt(1 - z)*sqrt(1 + z))"}, MistakenFor: []string{"asinh", "acos", "sin"},
			Operator: "arcsin", Python: "mp.asin(#1)", Julia: "asin(#1)", Mathematica: "ArcSin[#1]",
		},
		{
			Name: "acos", Args: Takes("z"), Doc: "The inverse cosine, cut where z is real and |z| > 1",
			Generic: true, Reserved: true, Spellings: []string{"arccos"}, Derivatives: []string{"-1/(sqrt(1 - z)*sqrt(1 + z))"}, MistakenFor: []string{"acosh", "asin", "cos"},
			Operator: "arccos", Python: "mp.acos(#1)", Julia: "acos(#1)", Mathematica: "ArcCos[#1]",
		},
		{
			Name: "atan", Args: Takes("z"), Doc: "The inverse tangent, cut where z is imaginary and |z| > 1",
			Generic: true, Reserved: true, Spellings: []string{"arctan"}, Derivatives: []string{"1/(1 + z^2)"}, MistakenFor: []string{"atanh", "tan"},
			Operator: "arctan", Python: "mp.atan(#1)", Julia: "atan(#1)", Mathematica: "ArcTan[#1]",
		},
		{
			Name: "asinh", Args: Takes("z"), Doc: "The inverse hyperbolic sine, cut where z is imaginary and |z| > 1",
			Generic: true, Reserved: true, Spellings: []string{"arcsinh", "arsinh"}, Derivatives: []string{"1/sqrt(1 + z^2)"}, MistakenFor: []string{"asin", "acosh", "sinh"},
			Operator: "arsinh", Python: "mp.asinh(#1)", Julia: "asinh(#1)", Mathematica: "ArcSinh[#1]",
		},
		{
			Name: "acosh", Args: Takes("z"), Doc: "The inverse hyperbolic cosine, cut where z < 1",
			Generic: true, Reserved: true, Spellings: []string{"arccosh", "arcosh"}, Derivatives: []string{"1/(sqrt(z - 1)*sqrt(z + 1))"}, MistakenFor: []string{"acos", "asinh", "cosh", "log", ""},
			Operator: "arcosh", Python: "mp.acosh(#1)", Julia: "acosh(#1)", Mathematica: "ArcCosh[#1]",
		},
		{
			Name: "atanh", Args: Takes("z"), Doc: "The inverse hyperbolic tangent, cut where z is real and |z| > 1",
			Generic: true, Reserved: true, Spellings: []string{"arctanh", "artanh"}, Derivatives: []string{"1/(1 - z^2)"}, MistakenFor: []string{"atan", "tanh", ""},
			Operator: "artanh", Python: "mp.atanh(#1)", Julia: "atanh(#1)", Mathematica: "ArcTanh[#1]",
		},
		{
			Name: "abs", Args: Takes("z"), Doc: "The absolute value",
			Generic: true, Reserved: true, Spellings: []string{"fabs"}, MistakenFor: []string{"", "re"},
			Layout: true, Python: "abs(#1)", Julia: "abs(#1)", Mathematica: "Abs[#1]",
		},
		{
			Name: "arg", Args: Takes("z"), Doc: "The argument, in (−π, π]; that of 0 is 0",
			Generic: true, Reserved: true, Spellings: []string{"phase", "angle"}, MistakenFor: []string{"abs"},
			Operator: "arg", Python: "mp.arg(#1)", Julia: "arg(#1)", Mathematica: "Arg[#1]",
		},
		{
			Name: "re", Args: Takes("z"), Doc: "The real part",
			Generic: true, Reserved: true, Spellings: []string{"real"}, MistakenFor: []string{"im", "", "abs"},
			Operator: "Re", Python: "re(#1)", Julia: "re(#1)", Mathematica: "Re[#1]",
		},
		{
			Name: "im", Args: Takes("z"), Doc: "The imaginary part",
			Generic: true, Reserved: true, Spellings: []string{"imag"}, MistakenFor: []string{"re", ""},
			Operator: "Im", Python: "im(#1)", Julia: "im(#1)", Mathematica: "Im[#1]",
		},
		{
			Name: "conj", Args: Takes("z"), Doc: "The complex conjugate, of each entry of a matrix",
			Generic: true, Reserved: true, Spellings: []string{"conjugate"}, MistakenFor: []string{""},
			Layout: true, Python: "conj(#1)", Julia: "conj(#1)", Mathematica: "Conjugate[#1]",
		},
		{
			Name: "floor", Args: Takes("z"), Gives: Integers, Doc: "Each part rounded down to an integer",
			Generic: true, Reserved: true,
			Layout: true, Python: "floor(#1)", Julia: "floor(#1)", Mathematica: "Floor[#1]",
		},
		{
			Name: "factorial", Args: Takes("n integer"), Gives: Integers, Doc: "n!, which is Γ(n + 1) for any number",
			Generic: true, Reserved: true,
			Layout: true, Python: "factorial(#1)", Julia: "factorial(#1)", Mathematica: "Factorial[#1]",
		},
		{
			Name: "binomial", Args: Takes("x", "k integer"), Doc: "x(x − 1)…(x − k + 1)/k!, and otherwise the limit of the quotient of gamma functions",
			Generic: true, Reserved: true, Spellings: []string{"comb"},
			Layout: true, Python: "binomial(#1, #2)", Julia: "binomial(#1, #2)", Mathematica: "Binomial[#1, #2]",
		},
		{
			Name: "mod", Args: Takes("k integer", "m integer"), Gives: Integers, Doc: "The remainder of k on division by m, with the sign of m",
			Generic: true, Reserved: true,
			Layout: true, Python: "mod(#1, #2)", Julia: "mod(#1, #2)", Mathematica: "Mod[#1, #2]",
		},
		{
			Name: "even", Args: Takes("k integer"), Gives: Conditions, Doc: "Whether k is even",
			Generic: true, Reserved: true,
			Layout: true, Python: "even(#1)", Julia: "even(#1)", Mathematica: "even[#1]",
		},
		{
			Name: "odd", Args: Takes("k integer"), Gives: Conditions, Doc: "Whether k is odd",
			Generic: true, Reserved: true,
			Layout: true, Python: "odd(#1)", Julia: "odd(#1)", Mathematica: "odd[#1]",
		},
		{
			Name: "is_integer", Args: Takes("x"), Gives: Conditions, Doc: "Whether x is known to be an integer; the two cases that it chooses between must agree where both apply",
			Generic: true, Hidden: true,
			TeX: `\mathrm{integer}(#1)`, Python: "is_integer(#1)", Julia: "is_integer(#1)", Mathematica: "IntegerQ[#1]",
		},
	}}
}
