package diagnose

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"strings"
)

// transform is a last step that turns a formula's values into the user's.
type transform struct {
	words string
	cost  int
	apply func(k int, z complex128) complex128
}

func pointwise(words string, f func(complex128) complex128) *transform {
	return &transform{"the values are " + words + " the right ones", costKnown, func(_ int, z complex128) complex128 { return f(z) }}
}

// fixedTransforms are those that have nothing to fit.
func fixedTransforms() []*transform {
	return []*transform{
		{"the values have the wrong sign", costKnown, func(_ int, z complex128) complex128 { return -z }},
		pointwise("the complex conjugates of", cmplx.Conj),
		pointwise("the square root of", cmplx.Sqrt),
		pointwise("the square of", func(z complex128) complex128 { return z * z }),
		pointwise("the reciprocals of", func(z complex128) complex128 { return 1 / z }),
		pointwise("the moduli of", func(z complex128) complex128 { return complex(cmplx.Abs(z), 0) }),
		pointwise("the real parts of", func(z complex128) complex128 { return complex(real(z), 0) }),
		pointwise("the fourth root of", func(z complex128) complex128 { return cmplx.Sqrt(cmplx.Sqrt(z)) }),
		pointwise("the logarithms of", cmplx.Log),
		pointwise("the exponentials of", cmplx.Exp),
	}
}

// sizeTerm is an integer that depends on the sizes, such as (K - L)^2.
type sizeTerm struct {
	text, meaning string
	isSum         bool
	at            func(k int) float64
}

// terms returns the sizes, and their combinations up to the second degree.
func (s *search) terms() (all []sizeTerm) {
	for _, q := range s.named {
		if q.whole && q.given {
			all = append(all, sizeTerm{q.name, q.meaning, false, func(k int) float64 { return real(q.at(k)) }})
		}
	}
	sizes := slices.Clone(all)
	for k, y := range sizes {
		for _, x := range sizes[:k] {
			combine := func(format string, isSum bool, f func(x, y float64) float64) {
				all = append(all, sizeTerm{fmt.Sprintf(format, x.text, y.text), x.meaning + ", " + y.meaning, isSum, func(k int) float64 { return f(x.at(k), y.at(k)) }})
			}
			combine("%s + %s", true, func(x, y float64) float64 { return x + y })
			combine("%s - %s", true, func(x, y float64) float64 { return x - y })
			combine("%s*%s", false, func(x, y float64) float64 { return x * y })
			combine("(%s - %s)^2", false, func(x, y float64) float64 { return (x - y) * (x - y) })
			combine("(%s + %s)^2", false, func(x, y float64) float64 { return (x + y) * (x + y) })
			combine("%[1]s*(%[1]s - 1) + %[2]s*(%[2]s - 1)", true, func(x, y float64) float64 { return x*(x-1) + y*(y-1) })
		}
	}
	for _, x := range sizes {
		all = append(all,
			sizeTerm{x.text + "^2", x.meaning, false, func(k int) float64 { return x.at(k) * x.at(k) }},
			sizeTerm{x.text + "*(" + x.text + " - 1)", x.meaning, false, func(k int) float64 { return x.at(k) * (x.at(k) - 1) }})
	}
	return all
}

// polynomial is a sum of terms and a constant, which is its last coefficient.
type polynomial struct {
	terms        []sizeTerm
	coefficients []float64
}

func (p polynomial) at(k int) float64 {
	total := p.coefficients[len(p.terms)]
	for j, t := range p.terms {
		total += p.coefficients[j] * t.at(k)
	}
	return total
}

// text writes sign times p.
func (p polynomial) text(sign float64) string {
	var text strings.Builder
	for j, c := range p.coefficients {
		if c == 0 {
			continue
		}
		text.WriteString(map[bool]string{true: " + ", false: " - "}[c*sign > 0])
		size := new(big.Rat).SetFloat64(math.Abs(c))
		if j == len(p.terms) {
			text.WriteString(size.RatString())
			continue
		}
		t := p.terms[j].text
		if p.terms[j].isSum && c*sign != 1 {
			t = "(" + t + ")"
		}
		text.WriteString(strings.TrimPrefix(size.Num().String()+"*", "1*") + t + strings.TrimSuffix("/"+size.Denom().String(), "/1"))
	}
	return strings.TrimPrefix(text.String(), " + ")
}

func (p polynomial) meaning() (meaning string) {
	for _, t := range p.terms {
		meaning += ", " + t.meaning
	}
	return meaning
}

// eighths rounds x to a multiple of 1/8, and reports whether it was close to one.
func eighths(x float64) (float64, bool) {
	rounded := math.Round(8*x) / 8
	return rounded, math.Abs(x-rounded) < 2e-3
}

// spareRows is how many more rows than coefficients a fit needs.
const spareRows = 3

// fit returns the polynomial of at most two terms that has these values at the rows.
func fit(terms []sizeTerm, rows []int, values []float64) (polynomial, bool) {
	choices := [][]sizeTerm{nil}
	for _, t := range terms {
		choices = append(choices, []sizeTerm{t})
	}
	for k, y := range terms {
		for _, x := range terms[:k] {
			choices = append(choices, []sizeTerm{x, y})
		}
	}
	for _, chosen := range choices {
		if len(chosen) > 0 && len(rows) <= len(chosen)+spareRows {
			break
		}
		if coefficients, ok := solve(chosen, rows, values); ok {
			return polynomial{chosen, coefficients}, true
		}
	}
	return polynomial{}, false
}

// solve finds the coefficients by Gauss–Jordan elimination over all the rows.
func solve(terms []sizeTerm, rows []int, values []float64) (coefficients []float64, ok bool) {
	unknowns, system := len(terms)+1, make([][]float64, len(rows))
	for j, k := range rows {
		for _, t := range terms {
			system[j] = append(system[j], t.at(k))
		}
		system[j] = append(system[j], 1, values[j])
	}
	isNonzero := func(column int) func([]float64) bool {
		return func(equation []float64) bool { return math.Abs(equation[column]) > 1e-9 }
	}
	for c := range unknowns {
		found := slices.IndexFunc(system[min(c, len(system)):], isNonzero(c))
		if found < 0 {
			return nil, false
		}
		system[c], system[c+found] = system[c+found], system[c]
		for j, equation := range system {
			if factor := equation[c] / system[c][c]; j != c {
				for column := range equation {
					equation[column] -= factor * system[c][column]
				}
			}
		}
	}
	ok = !slices.ContainsFunc(system[unknowns:], isNonzero(unknowns))
	for c := range unknowns {
		coefficient, isSimple := eighths(system[c][unknowns] / system[c][c])
		coefficients, ok = append(coefficients, coefficient), ok && isSimple
	}
	return coefficients, ok
}

// ratios returns the simple factors that fit these ratios of the user's values
// to a formula's.
func (s *search) ratios(rows []int, ratios []complex128) (found []*transform) {
	if len(rows) == 0 {
		return nil
	}
	terms := s.terms()
	constant := func(name string, x complex128) quantity {
		return quantity{name: name, given: true, at: func(int) complex128 { return x }}
	}
	factors := []*transform{{apply: func(_ int, z complex128) complex128 { return z }}}
	bases := []quantity{constant("2", 2), constant("pi", math.Pi)}
	for _, q := range s.named {
		// A size that the table never varies is just another name for a number.
		if !q.whole || slices.ContainsFunc(rows, func(k int) bool { return q.at(k) != q.at(rows[0]) }) {
			bases = append(bases, q)
		}
	}
	for _, base := range bases {
		if factor := power(base, terms, rows, ratios); factor != nil {
			factors = append(factors, factor)
		}
	}
	for _, factor := range factors {
		if whole := withPhase(factor, terms, rows, ratios); whole != nil && whole.words != "" {
			found = append(found, whole)
		}
	}
	if c := ratios[0]; found == nil && len(rows) > 1 {
		text := strings.Trim(fmt.Sprintf("%.10g", c), "()")
		if math.Abs(imag(c)) <= fitNoise*cmplx.Abs(c) {
			text = fmt.Sprintf("%.10g", real(c))
		}
		found = append(found, &transform{"the values are " + text + " times the right ones", costRare, func(_ int, z complex128) complex128 { return c * z }})
	}
	return found
}

// power fits the moduli of the ratios with a power of the base.
func power(base quantity, terms []sizeTerm, rows []int, ratios []complex128) *transform {
	var usable []int
	var exponents []float64
	for j, k := range rows {
		if size := math.Log(cmplx.Abs(base.at(k))); size != 0 {
			exponent, isSimple := eighths(math.Log(cmplx.Abs(ratios[j])) / size)
			if !isSimple {
				return nil
			}
			usable, exponents = append(usable, k), append(exponents, exponent)
		}
	}
	if !slices.ContainsFunc(exponents, func(e float64) bool { return e != 0 }) {
		return nil
	}
	p, ok := fit(terms, usable, exponents)
	if !ok {
		return nil
	}
	t := &transform{cost: costSlip + len(p.terms), apply: func(k int, z complex128) complex128 { return z * cmplx.Pow(base.at(k), complex(p.at(k), 0)) }}
	direction, sign := "large", 1.0
	if p.coefficients[0] < 0 {
		direction, sign = "small", -1
	}
	switch {
	case base.name == "2" && p.terms == nil && p.at(0) == math.Trunc(p.at(0)):
		t.words = fmt.Sprintf("the values are too %s by a factor %g", direction, math.Pow(2, sign*p.at(0)))
	default:
		t.words = fmt.Sprintf("the power of %s is too %s by %s", base.name, direction, p.text(sign)) + glossed(base.meaning, p.meaning())
	}
	if !base.given {
		t.cost++
	}
	return t
}

// withPhase completes a factor with the sign or the power of i that is left.
func withPhase(factor *transform, terms []sizeTerm, rows []int, ratios []complex128) *transform {
	try := func(text string, cost int, quarterTurns func(k int) float64) *transform {
		apply := func(k int, z complex128) complex128 {
			return factor.apply(k, z) * [...]complex128{1, 1i, -1, -1i}[int(quarterTurns(k))&3]
		}
		for j, k := range rows {
			if !(cmplx.Abs(apply(k, 1)/ratios[j]-1) < 1e-2) {
				return nil
			}
		}
		words := []string{factor.words, "the values have an extra factor " + text}
		if text == "1" {
			words = words[:1]
		}
		return &transform{strings.TrimPrefix(strings.Join(words, ", and "), ", and "), max(factor.cost, costKnown) + cost, apply}
	}
	for turns, text := range []string{"1", "i", "-1", "-i"} {
		if t := try(text, min(turns, 1), func(int) float64 { return float64(turns) }); t != nil {
			if text == "-1" && factor.words == "" {
				return nil // a fixed transform says it better
			}
			return t
		}
	}
	for _, t := range terms {
		for _, p := range []polynomial{{[]sizeTerm{t}, []float64{1, 0}}, {[]sizeTerm{t}, []float64{1, 1}}, {[]sizeTerm{t}, []float64{0.5, 0}},
			{[]sizeTerm{t}, []float64{0.5, 0.5}}, {[]sizeTerm{t}, []float64{0.5, -0.5}}, {[]sizeTerm{t}, []float64{0.5, 1}}} {
			if found := try("(-1)^("+p.text(1)+")"+glossed(t.meaning), 2, func(k int) float64 { return 2 * p.at(k) }); found != nil && len(rows) > 2*spareRows {
				return found
			}
		}
	}
	return nil
}
