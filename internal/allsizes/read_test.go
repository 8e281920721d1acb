package allsizes

import (
	"context"
	"fmt"
	"hash/fnv"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/formcheck/formcheck/internal/arith/double"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/subject"
)

// plain evaluates terms by their definitions, in floating point.
type plain struct {
	integers map[*Term]int
	signs    map[*Term]map[int]int // the options of each bound family
}

func scatter(name string, at, modulus int) int {
	hash := fnv.New32a()
	fmt.Fprint(hash, at, name, at)
	return int(hash.Sum32()>>8) % modulus
}

// sixtyFourths is the value of a variable, which every arithmetic holds exactly.
func sixtyFourths(name string, at int) int64 { return int64(40 + 7*at + scatter(name, 0, 60)) }

func (p plain) integer(t *Term) int { return int(math.Round(real(p.at(t)))) }

func (p plain) elements(set *Term) (elements []int) {
	for k := p.integer(set.Args[0]); k <= p.integer(set.Args[1]); k++ {
		if !slices.Contains(each(set.Args[2:], p.integer), k) {
			elements = append(elements, k)
		}
	}
	return elements
}

func (p plain) at(t *Term) complex128 {
	total := complex128(1)
	if t.Op == Add || t.Op == Sum || t.Op == Signs {
		total = 0
	}
	switch t.Op {
	case Number:
		x, _ := t.Value.Float64()
		return complex(x, 0)
	case I:
		return 1i
	case Pi:
		return math.Pi
	case Integer:
		return complex(float64(p.integers[t]), 0)
	case Symbol:
		return complex(float64(sixtyFourths(t.Name, 0))/64, 0)
	case Entry:
		return complex(float64(sixtyFourths(t.Name, p.integer(t.Args[0])))/64, 0)
	case Sqrt:
		return cmplx.Sqrt(complex(real(p.at(t.Args[0])), 0)) // the radicands here are real
	case Exp:
		return cmplx.Exp(p.at(t.Args[0]))
	case Log:
		return cmplx.Log(p.at(t.Args[0]))
	case Pow:
		return cmplx.Pow(p.at(t.Args[0]), p.at(t.Args[1]))
	case Reciprocal:
		if z := real(p.at(t.Args[0])); z >= 0 || z != math.Round(z) {
			return complex(1/math.Gamma(z+1), 0)
		}
		return 0
	case Choice:
		key := t.Args[0]
		if len(key.Args) > 1 {
			return p.at(t.Args[1+p.signs[key.Args[1]][p.integer(key.Args[0])]])
		}
		return p.at(t.Args[1+scatter(key.Name, p.integer(key.Args[0]), len(t.Args)-1)])
	case Add:
		for _, arg := range t.Args {
			total += p.at(arg)
		}
	case Mul:
		for _, arg := range t.Args {
			total *= p.at(arg)
		}
	case Signs:
		keys := p.elements(t.Args[0])
		options, _ := strconv.Atoi(t.Name)
		for number := range int(math.Pow(float64(options), float64(len(keys)))) {
			p.signs[t.Args[2]] = map[int]int{}
			for _, key := range keys {
				p.signs[t.Args[2]][key], number = number%options, number/options
			}
			total += p.at(t.Args[1])
		}
	default:
		elements := p.elements(t.Args[0])
		for n, k := range elements {
			p.integers[t.Args[2]] = k
			switch t.Op {
			case Sum:
				total += p.at(t.Args[1])
			case Product:
				total *= p.at(t.Args[1])
			case Pairs:
				for _, p.integers[t.Args[3]] = range elements[:n] {
					total *= p.at(t.Args[1])
				}
			}
		}
	}
	return total
}

// draw gives each variable of t a value.
func (p plain) draw(t *Term, random *rand.Rand) {
	for _, v := range t.integers {
		if _, drawn := p.integers[v]; !drawn && v.counter {
			p.integers[v] = random.IntN(3)
		} else if !drawn {
			p.draw(v.within, random)
			elements := p.elements(v.within)
			p.integers[v] = elements[random.IntN(len(elements))]
		}
	}
}

// evaluated returns a side of a claim from package eval, at the point that p gives the variables of s.
func evaluated(t *testing.T, library *formula.Library, claim *syntax.Claim, side syntax.Expr, r *reader, s *scope, p plain, random *rand.Rand) complex128 {
	m := eval.New(context.Background(), library, &double.Arithmetic{})
	number := func(x *Term) eval.Value[double.Number] {
		p.draw(x, random)
		return m.Rat(new(big.Rat).SetFloat64(real(p.at(x))))
	}
	var names []string
	var values []eval.Value[double.Number]
	compile := func(e syntax.Expr) *eval.Func[double.Number] {
		f, err := m.Program(nil).Compile(e, names)
		if err != nil {
			t.Fatal(err)
		}
		return f
	}
	for _, clause := range claim.Domain {
		var v eval.Value[double.Number]
		switch {
		case !clause.Declares():
			continue
		case clause.Kind == syntax.Let:
			v, _ = compile(clause.Expr).Call(values...)
		case clause.Keys == nil:
			v = number(s.find(clause.Name).(*Term))
		default:
			members := s.find(clause.Name).(*list).parts[0]
			keys := p.elements(members.set)
			v = eval.Family(keys, each(keys, func(key int) eval.Value[double.Number] { return number(members.at(r.Int(key))) }))
		}
		names, values = append(names, clause.Name), append(values, v)
	}
	x, err := compile(side).Number(values...)
	if err != nil {
		t.Fatalf("(%s): %v", claim.ID, err)
	}
	return x.Value
}

// compareReadings returns the number of sides that the kernel reads, each of
// which must have the evaluator's value, also after its sets are aligned.
func compareReadings(t *testing.T, library *formula.Library) (compared int) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, statement := range library.Statements {
		for _, claim := range statement.Claims {
			if !HasSize(claim) {
				continue
			}
			r := newReader(t.Context(), library, searchBudget)
			d := &points{reader: r, domain: claim.Domain}
			run(func() {
				d.cases(0, func() {
					d.each(0, nil, func(s *scope) {
						for _, side := range []syntax.Expr{claim.Left, claim.Right} {
							term, p := r.term(side, s), plain{map[*Term]int{}, map[*Term]map[int]int{}}
							want := evaluated(t, library, claim, side, r, s, p, random)
							for _, got := range []complex128{p.at(term), p.at(r.Align(term))} {
								if !(cmplx.Abs(got-want) <= 1e-5*(1+cmplx.Abs(want))) {
									t.Errorf("(%s) %s is %v, but is read as %v", claim.ID, syntax.Format(side), want, got)
								}
							}
							compared++
						}
					})
				})
			})
		}
	}
	return compared
}

func TestThePaperIsReadAsItIsEvaluated(t *testing.T) {
	library, err := subject.Paper()
	if err != nil {
		t.Fatal(err)
	}
	if compared := compareReadings(t, library); compared < 200 {
		t.Errorf("only %d sides were compared", compared)
	}
}

func TestConstructsAreReadAsTheyAreEvaluated(t *testing.T) {
	for _, side := range []string{
		"sum(k*x[k] for k in 1..n if odd(k) and k != 3)",
		"sum(min(k, n - k)*abs(2*k - n) + mod(k, 3) + floor(k/2) for k in -2..n)",
		"prod(x[k] + k for k in (1..n) \\ [s, 2])",
		"sum([x[k] for k in 1..n if k != s][j]^2 for j in 1..n - 1)",
		"sum(join([y, 2], replace(x, s, 7))[j]*j for j in 1..n + 2)",
		"prod(x[l] - x[m] for l in 1..n for m in l + 1..n)",
		"prod(x[l] + x[m] for l in 1..n for m in 1..n if l < m)/prod(x[l] + x[s] for l in 1..n if l != s)",
		"sum(prod(x[k] + r[k] for k in 1..n)*(2 if r[s] == 1 else y) for r[1..n] in [0, 1, 5])",
		"sum(binomial(k - 2, j) for k in -1..n for j in -3..2)",
		"binomial(y, n) + binomial(-n, s) + binomial(1/2, n) + binomial(n, s + 2)",
		"rf(-n, s) + rf(y, n) + ff(s, n) + rf(1/2, n) + fac2(n - 2) + fib(s - 3) + harmonic(n, 2) + gamma(n)",
		"prod(n + k for k in 1..s)*prod(y - s - k for k in 1..n)/prod(2*n - k for k in 0..n)",
		"sum((n - k)^k + k^n + 0^k for k in 0..n) + y^(n/2) + y^(y + n) + 2^sum(x[k] for k in 1..n)",
		"sum(tan(k*y) + cosh(k*y) + sin(pi*k/n) + log(k) for k in 1..n)",
		"(sum(k*y for k in 1..n) with n = n - 3, y = n)",
	} {
		library, err := subject.Equation(subject.Input{Equation: side + " = 0", Given: []string{"n in 1..4", "s in 1..n", "x[1..n], y real"}})
		if err != nil {
			t.Fatal(err)
		}
		if _, err := New(library, nil).Prove(t.Context(), library.Statements[0].Claims[0]); err == nil {
			t.Errorf("%s is proved to be 0", side)
		}
		if compareReadings(t, library) == 0 {
			t.Errorf("%s is not read", side)
		}
	}
}
