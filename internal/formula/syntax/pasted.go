package syntax

import "strings"

// Spellings that arrive with formulas pasted from papers and other languages.

var pastedSymbols = map[rune]string{
	'−': "-", '–': "-", '×': "*", '·': "*", '⋅': "*", '∗': "*", '÷': "/", '≤': "<=", '≥': ">=", '≠': "!=",
	'∈': "in", '≈': "~=", '→': "->",
}

var superscripts = map[rune]rune{
	'⁰': '0', '¹': '1', '²': '2', '³': '3', '⁴': '4', '⁵': '5', '⁶': '6', '⁷': '7', '⁸': '8', '⁹': '9', '⁻': '-',
}

var characterHints = map[rune]string{
	'%':      ": write mod(k, m)",
	'|':      ": write abs(x), or the word or",
	'&':      ": write the word and",
	'√':      ", which does not show where the root ends: write sqrt(x)",
	'°':      ": angles are in radians, so write *pi/180",
	'\ufffd': ": the text is not UTF-8",
}

var greekNames = map[rune]string{
	'α': "alpha", 'β': "beta", 'γ': "gamma", 'δ': "delta", 'ε': "epsilon", 'ϵ': "epsilon", 'ζ': "zeta", 'η': "eta",
	'θ': "theta", 'ϑ': "theta", 'ι': "iota", 'κ': "kappa", 'ϰ': "kappa", 'λ': "lambda", 'μ': "mu", 'µ': "mu", 'ν': "nu",
	'ξ': "xi", 'π': "pi", 'ρ': "rho", 'σ': "sigma", 'τ': "tau", 'υ': "upsilon", 'φ': "phi", 'ϕ': "phi", 'χ': "chi",
	'ψ': "psi", 'ω': "omega", 'Γ': "Gamma", 'Δ': "Delta", 'Θ': "Theta", 'Λ': "Lambda", 'Ξ': "Xi", 'Σ': "Sigma",
	'Φ': "Phi", 'Ψ': "Psi", 'Ω': "Omega", 'ħ': "hbar", 'ℏ': "hbar",
}

// numericModules are the Python prefixes that add nothing to a name.
var numericModules = map[string]bool{
	"np": true, "numpy": true, "math": true, "cmath": true, "mp": true, "mpmath": true, "sp": true, "sympy": true,
}

// moduleConstants are the constants of those modules that the language has.
var moduleConstants = map[string]string{"pi": "pi", "e": "e", "E": "e", "I": "i", "j": "i", "inf": Inf, "oo": Inf}

// mathematicaFunctions may be called with square brackets.
var mathematicaFunctions = map[string]bool{
	"Sqrt": true, "Exp": true, "Log": true, "Sin": true, "Cos": true, "Tan": true, "Sinh": true, "Cosh": true,
	"Tanh": true, "ArcSin": true, "ArcCos": true, "ArcTan": true, "ArcSinh": true, "ArcCosh": true, "ArcTanh": true,
	"Abs": true, "Arg": true, "Re": true, "Im": true, "Conjugate": true, "Floor": true, "Binomial": true,
	"Factorial": true, "Mod": true, "Cot": true, "Sec": true, "Csc": true, "Coth": true, "Sech": true, "Csch": true,
	"Ceiling": true, "Sign": true, "Min": true, "Max": true,
}

// isFunctionName reports whether name is one of those, in any case of letters.
func isFunctionName(name string) bool {
	for function := range mathematicaFunctions {
		if strings.EqualFold(function, name) {
			return true
		}
	}
	return false
}

// IsGreek reports whether name is that of a Greek letter.
func IsGreek(name string) bool {
	for _, greek := range greekNames {
		if greek == name {
			return true
		}
	}
	return false
}
