package diagnose

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/table"
)

// condition is a property of rows, in words that follow "only".
type condition struct {
	words, meaning string
	holds          func(k int) bool
	pattern        *big.Int // over the sample
}

// location describes the rows that differ.
type location struct {
	words string
	// cost is that of a condition that holds at just those rows, or else 0.
	cost int
}

// mostRowsNamed is how many differing rows are named one by one.
const mostRowsNamed = 5

// locate finds the simplest description of the rows that differ. A condition
// counts only if it is unlikely to fit them by chance, among all that were tried.
func (s *search) locate() location {
	if len(s.agreeing) == 0 {
		return location{}
	}
	target := s.pattern(func(k int) bool { return s.rows[k].differs })
	surprise := bitsToChoose(len(s.rows), len(s.differing))
	conditions := s.conditions()
	fits := func(c condition) bool {
		return c.pattern.Cmp(target) == 0 && s.everyRow(func(k int) bool { return c.holds(k) == s.rows[k].differs })
	}
	for k, c := range conditions {
		if len(s.differing) > 1 && surprise > math.Log2(float64(k+1))+1 && fits(c) {
			return location{c.only(), costRegion}
		}
	}
	const spareBits = 6
	tried := math.Log2(float64(len(conditions) + 1))
	if surprise > 2*tried+spareBits {
		for k, y := range conditions {
			for _, x := range conditions[:k] {
				for _, c := range []condition{x.and(y), x.or(y)} {
					if fits(c) {
						return location{c.only(), 2 * costRegion}
					}
				}
			}
		}
	}
	if len(s.differing) <= mostRowsNamed {
		return location{words: s.namedRows(s.differing)}
	}
	var narrowest location
	for _, c := range conditions {
		if new(big.Int).AndNot(target, c.pattern).Sign() != 0 {
			continue
		}
		count := 0
		covers := s.everyRow(func(k int) bool {
			holds := c.holds(k)
			if holds {
				count++
			}
			return holds || !s.rows[k].differs
		})
		if gain := surprise - bitsToChoose(count, len(s.differing)); covers && gain > tried+spareBits {
			narrowest.words, tried = fmt.Sprintf("%s, in %d of those %d rows", c.only(), len(s.differing), count), gain-spareBits
		}
	}
	return narrowest
}

func (s *search) everyRow(holds func(k int) bool) bool {
	for k := range s.rows {
		if !holds(k) {
			return false
		}
	}
	return true
}

func bitsToChoose(n, k int) float64 {
	logFactorial := func(n int) float64 {
		x, _ := math.Lgamma(float64(n + 1))
		return x
	}
	return (logFactorial(n) - logFactorial(k) - logFactorial(max(0, n-k))) / math.Ln2
}

func (s *search) namedRows(rows []int) string {
	var numbers []string
	for _, k := range slices.Sorted(slices.Values(rows)) {
		numbers = append(numbers, fmt.Sprint(s.rows[k].index+1))
	}
	if len(numbers) == 1 {
		return "only row " + numbers[0]
	}
	return "only rows " + strings.Join(numbers[:len(numbers)-1], ", ") + " and " + numbers[len(numbers)-1]
}

func (c condition) only() string { return "only " + c.words + glossed(c.meaning) }

// glossed returns the meanings of names, in brackets, each once.
func glossed(meanings ...string) string {
	meanings = strings.Split(strings.Join(meanings, ", "), ", ")
	slices.Sort(meanings)
	if text := strings.TrimPrefix(strings.Join(slices.Compact(meanings), ", "), ", "); text != "" {
		return " (" + text + ")"
	}
	return ""
}

func (c condition) and(other condition) condition {
	return c.joined("and", other, new(big.Int).And(c.pattern, other.pattern), func(k int) bool { return c.holds(k) && other.holds(k) })
}

func (c condition) or(other condition) condition {
	return c.joined("or", other, new(big.Int).Or(c.pattern, other.pattern), func(k int) bool { return c.holds(k) || other.holds(k) })
}

func (c condition) joined(word string, other condition, pattern *big.Int, holds func(int) bool) condition {
	return condition{c.words + " " + word + " " + other.words, c.meaning + ", " + other.meaning, holds, pattern}
}

func (s *search) pattern(holds func(k int) bool) *big.Int {
	bits := new(big.Int)
	for bit, k := range s.sample {
		if holds(k) {
			bits.SetBit(bits, bit, 1)
		}
	}
	return bits
}

// conditions lists the conditions that split the sample, the likeliest first.
func (s *search) conditions() (all []condition) {
	seen := map[string]bool{"0": true, s.pattern(func(int) bool { return true }).String(): true}
	add := func(words, meaning string, holds func(k int) bool) {
		if pattern := s.pattern(holds); !seen[pattern.String()] {
			seen[pattern.String()], all = true, append(all, condition{words, meaning, holds, pattern})
		}
	}
	s.regionsAs(add)
	for _, q := range s.named {
		if q.whole && q.given {
			add("for even "+q.name, q.meaning, func(k int) bool { return math.Mod(real(q.at(k)), 2) == 0 })
			add("for odd "+q.name, q.meaning, func(k int) bool { return math.Abs(math.Mod(real(q.at(k)), 2)) == 1 })
		}
	}
	for k, q := range s.named {
		if k == len(s.Columns) {
			s.listsAs(add)
		}
		s.boundsAs(add, q)
	}
	s.listsAs(add)
	for k, y := range s.named {
		for _, x := range s.named[:k] {
			if x.given && y.given && x.whole == y.whole {
				for _, r := range relations {
					add("when "+x.name+r.sign+y.name, x.meaning+", "+y.meaning, func(k int) bool { return r.holds(real(x.at(k)), real(y.at(k))) })
				}
			}
		}
	}
	return all
}

type adder func(words, meaning string, holds func(k int) bool)

var relations = []struct {
	sign  string
	holds func(x, y float64) bool
}{
	{" ≥ ", func(x, y float64) bool { return x >= y }},
	{" = ", func(x, y float64) bool { return x == y }},
	{" ≤ ", func(x, y float64) bool { return x <= y }},
	{" ≠ ", func(x, y float64) bool { return x != y }},
	{" < ", func(x, y float64) bool { return x < y }},
	{" > ", func(x, y float64) bool { return x > y }},
}

func (s *search) regionsAs(add adder) {
	for _, region := range s.regionConditions() {
		variants := []syntax.Expr{region, &syntax.Unary{Span: region.Where(), Op: syntax.Not, X: region}}
		if compare, ok := region.(*syntax.Compare); ok && len(compare.Ops) == 1 {
			variants = nil
			for _, op := range []syntax.Op{syntax.Less, syntax.Greater, syntax.LessEq, syntax.GreaterEq, syntax.Equal} {
				variants = append(variants, relate(compare.Operands[0], op, compare.Operands[1]))
			}
		}
		for _, e := range variants {
			if f, err := s.m.Program(nil).Compile(e, s.source.Def.Args); err == nil {
				add("for "+strings.NewReplacer("<=", "≤", ">=", "≥", "==", "=").Replace(syntax.Format(e)), "", func(k int) bool {
					holds, _ := f.Holds(s.argumentsAt(k)...)
					return holds
				})
			}
		}
	}
}

// boundsAs compares an integer with each of its values, and any other argument
// with 0 and ±1.
func (s *search) boundsAs(add adder, q quantity) {
	word, bounds, usable := "for ", []float64{0, 1, -1}, slices.Concat(relations[4:], relations[:4])
	if q.whole {
		word, bounds, usable = "when ", nil, relations[:4]
		for _, k := range s.sample {
			bounds = append(bounds, real(q.at(k)))
		}
		slices.Sort(bounds)
		bounds = slices.Compact(bounds)
	} else if !q.given {
		return
	} else if slices.ContainsFunc(s.sample, func(k int) bool { return imag(q.at(k)) != 0 }) {
		add("for real "+q.name, "", func(k int) bool { return imag(q.at(k)) == 0 })
		add("for complex "+q.name, "", func(k int) bool { return imag(q.at(k)) != 0 })
		add("for re("+q.name+") < 0", "", func(k int) bool { return real(q.at(k)) < 0 })
		add("for im("+q.name+") < 0", "", func(k int) bool { return imag(q.at(k)) < 0 })
		return
	}
	for _, r := range usable {
		for _, bound := range bounds {
			add(fmt.Sprint(word, q.name, r.sign, bound), q.meaning, func(k int) bool { return r.holds(real(q.at(k)), bound) })
		}
	}
}

// listsAs asks what a list of integers holds.
func (s *search) listsAs(add adder) {
	for c, column := range s.Columns {
		if !column.List || !column.Whole {
			continue
		}
		has := func(k int, x complex128) bool {
			return slices.ContainsFunc(s.rows[k].Cells[c], func(n table.Number) bool { return n.Value.Complex128() == x })
		}
		either := func(what string, holds func(k int, x complex128) bool) {
			some := func(k int) bool {
				return slices.ContainsFunc(s.rows[k].Cells[c], func(n table.Number) bool { return holds(k, n.Value.Complex128()) })
			}
			add("when "+column.Name+" holds "+what, "", some)
			add("when "+column.Name+" does not hold "+what, "", func(k int) bool { return !some(k) })
		}
		either("0", func(_ int, x complex128) bool { return x == 0 })
		for j, size := range s.Columns {
			if size.Whole && !size.List {
				either(size.Name, func(k int, x complex128) bool { return x == s.named[j].at(k) })
			}
		}
		either("a pair j, -j", func(k int, x complex128) bool { return x != 0 && has(k, -x) })
		either("a negative number", func(_ int, x complex128) bool { return real(x) < 0 })
	}
}
