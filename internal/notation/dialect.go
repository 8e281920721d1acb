package notation

import "strings"

// dialect is all that sets one notation apart from the others that share the
// grammar in code.go. Its functions and constants are in conventions.txt.
type dialect struct {
	systems []string // its headings there

	// operators has pairs of a spelling and the operator that it stands for.
	operators string
	comment   string // starts one that runs to the end of the line
	variables string // those of e, i and pi that are no constants in it
	prefixes  string // that a function's name may have for a type, as dsin has
	suffixes  string

	products    products
	indexShift  int  // 1 where lists count from 0
	squareCalls bool // f[x], with {…} for a list
	rows        bool // [a b; c d] is a matrix
	leftPowers  bool // a^b^c is (a^b)^c
	truncates   bool // the quotient of two integers is an integer
	ignoresCase bool
}

// products says what a product without its sign means.
type products uint8

const (
	noProducts       products = iota
	coefficients              // 2x binds tighter than a slash
	plainProducts             // a b is a*b
	everydayProducts          // so too, but not where a reader could doubt it; sin x needs no brackets
)

// sharedOperators are those of every dialect, unless it spells something else so.
const sharedOperators = `** ^  == ==  != !=  <= <=  >= >=  && and  := =  − -  – -  × *  · *  ⋅ *  ∗ *  ÷ /  ≤ <=  ≥ >=  ≠ !=  ≈ ~=  ∈ in  → ->`

func dialectOf(from Notation) dialect {
	d := map[Notation]dialect{
		Text: {
			operators: `.. ..  -> ->  <> !=  ~= ~=`, comment: "#",
			products: everydayProducts,
		},
		Mathematica: {
			operators: `|| or  === ==  -> ->  :> ->  /. /.  // then`, variables: "e i pi",
			products: plainProducts, squareCalls: true,
		},
		Python: {
			systems:   []string{"python", "sympy", "mpmath", "numpy", "scipy"},
			operators: `|| or  // floordiv  % mod  @ *  & and  | or`, comment: "#", variables: "i",
			indexShift: 1,
		},
		Julia: {
			operators: `|| or  .* *  ./ /  .^ ^  .+ +  .- -  // ratio  ÷ quot  % rem  -> fn  : range`, comment: "#", variables: "e i",
			products: coefficients, rows: true,
		},
		MATLAB: {
			operators: `|| or  .* *  ./ /  .^ ^  .' transpose  ~= !=  ~ not  & and  | or  : range`, comment: "%",
			rows: true, leftPowers: true,
		},
		Fortran: {
			operators: `/= !=  .eq. ==  .ne. !=  .lt. <  .le. <=  .gt. >  .ge. >=  .and. and  .or. or  .not. not`, comment: "!", variables: "e i",
			prefixes: "d c z cd", truncates: true, ignoresCase: true,
		},
		C: {
			operators: `|| or  % rem  :: .  -> .`, comment: "//", variables: "e i",
			prefixes: "c", suffixes: "f l", truncates: true, indexShift: 1,
		},
	}[from]
	if d.systems == nil {
		d.systems = []string{string(from)}
	}
	d.systems = append(d.systems, "code")
	return d
}

// operatorAt returns the longest spelling with which a text starts, and its operator.
func operatorAt(text string, pairs []string) (spelling, operator string) {
	for k := 0; k < len(pairs); k += 2 {
		if len(pairs[k]) > len(spelling) && len(text) >= len(pairs[k]) && strings.EqualFold(text[:len(pairs[k])], pairs[k]) {
			spelling, operator = pairs[k], pairs[k+1]
		}
	}
	return spelling, operator
}

// moduleSystems returns the headings for a name after a module's prefix, or nil if it is no module.
func (d dialect) moduleSystems(module string) []string {
	switch module {
	case "np", "numpy", "jnp", "torch", "tf", "math", "cmath":
		return []string{"python", "numpy", "code"}
	case "scipy", "special", "sc", "sps", "spec", "integrate":
		return []string{"python", "scipy", "numpy", "code"}
	case "mp", "mpmath":
		return []string{"python", "mpmath", "code"}
	case "sympy", "sym", "sy", "smp", "S":
		return []string{"python", "sympy", "code"}
	case "sp", "std", "Math", "Base", "SpecialFunctions", "MathConstants", "numbers", "linalg":
		return d.systems
	}
	return nil
}
