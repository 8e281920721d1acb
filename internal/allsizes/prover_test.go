package allsizes_test

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/internal/allsizes"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/subject"
	"github.com/formcheck/formcheck/internal/summation"
	"github.com/formcheck/formcheck/internal/trial"
)

var long = os.Getenv("FORMCHECK_LONG") == "1"

// rows returns the claims of a file in testdata, each with its given clauses.
func rows(t testing.TB, name string) (rows []string) {
	text, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(strings.Split(string(text), "\n"), func(row string) bool { return row == "" || row[0] == '#' })
}

func load(t testing.TB, row string) (*formula.Library, *syntax.Claim) {
	t.Helper()
	parts := strings.Split(row, " ; ")
	library, err := subject.Equation(subject.Input{Equation: parts[0], Given: parts[1:]})
	if err != nil {
		t.Fatal(err)
	}
	return library, library.Statements[0].Claims[0]
}

func prove(library *formula.Library, claim *syntax.Claim) (allsizes.Theorem, error) {
	return allsizes.New(library, summation.Search{}).Prove(context.Background(), claim)
}

func tried(library *formula.Library, claim *syntax.Claim) (trial.Status, error) {
	runner := trial.NewRunner(context.Background(), library, trial.Settings{Seed: 1, Digits: 30, Effort: trial.Standard})
	outcome, err := runner.Try(trial.Case{Claim: claim, Stages: trial.Detect})
	return outcome.Status, err
}

func TestTrueClaimsAreProved(t *testing.T) {
	for k, row := range rows(t, "proved.txt") {
		if long || k%3 == 0 {
			if _, err := prove(load(t, row)); err != nil {
				t.Errorf("%s: %v", row, err)
			}
		}
	}
}

func TestFalseClaimsAreRefused(t *testing.T) {
	for _, row := range rows(t, "refused.txt") {
		if theorem, err := prove(load(t, row)); err == nil {
			t.Errorf("%s is proved: %v", row, theorem)
		}
	}
}

// provedDisplays are those of which every claim is proved, with the sizes of the first that has any.
var provedDisplays = map[string]string{
	"5": "n >= 2 with N in 2..5", "13": "n >= 2", "14": "n >= 2", "15": "n >= 2", "15a": "n >= 2", "16": "n >= 2", "17": "n >= 1", "18": "n >= 2",
	"19": "n >= 2", "22": "n >= 2", "36": "odd n >= 3", "44": "n >= 2", "44a": "n >= 2", "51": "odd size >= 0",
	"59a": "n >= 2 with odd(size)", "79": "D >= 1", "80a": "D >= 1", "81": "n >= 2", "81a": "D >= 3", "82": "D >= 3", "83": "D >= 3",
	"84": "D >= 3", "87": "odd D >= 3", "88": "odd D >= 3", "89": "odd D >= 3", "89a": "odd D >= 3",
}

func TestThePaperIsProvedWithoutASearch(t *testing.T) {
	library, err := subject.Paper()
	if err != nil {
		t.Fatal(err)
	}
	prover := allsizes.New(library, nil)
	for _, statement := range library.Statements {
		var sizes []string
		for _, claim := range statement.Claims {
			if provedDisplays[statement.ID] == "" && library.Proofs(claim) == nil {
				continue
			}
			theorem, err := prover.Prove(t.Context(), claim)
			if err != nil {
				t.Errorf("(%s): %v", claim.ID, err)
			} else if theorem.Sizes != "" {
				sizes = append(sizes, theorem.Sizes)
			}
		}
		if want := provedDisplays[statement.ID]; want != "" && (sizes == nil || sizes[0] != want) {
			t.Errorf("(%s) is proved for %q, not for %s", statement.ID, sizes, want)
		}
	}
}

func TestTheSizesAreNamedWithAllThatLimitsThem(t *testing.T) {
	for row, want := range map[string]string{
		"binomial(n, 4) = 0 ; m in 1..3 ; n in 1..3":                    "m >= 1 with n in 1..3",
		"binomial(9, n)/binomial(9, n) = 1 ; n in 1..9 ; k in n..9":     "n >= 1 with k in n..9",
		"(n - 5)/(n - 5) = 1 ; n in 0..9 ; n < 3 or n > 6 ; n > 1":      "n >= 0 with (n < 3 or n > 6) and n > 1",
		"binomial(n, k) = binomial(n, n - k) ; n in 0..inf ; k in 0..n": "n >= 0",
	} {
		theorem, err := prove(load(t, row))
		if err != nil || theorem.Sizes != want {
			t.Errorf("%s: got %q, %v, want %s", row, theorem.Sizes, err, want)
		}
	}
}

// countdown is a context that is done after so many looks.
type countdown struct{ looks int }

func (c *countdown) Err() error {
	c.looks--
	if c.looks < 0 {
		return context.Canceled
	}
	return nil
}

func TestAProofStopsWithItsContext(t *testing.T) {
	library, claim := load(t, "sum((-1)^k*binomial(2*n, k)^3 for k in 0..2*n) = (-1)^n*(3*n)!/n!^3")
	ctx := &countdown{looks: 5}
	_, err := allsizes.New(library, summation.Search{}).Prove(ctx, claim)
	if !errors.Is(err, context.Canceled) || ctx.looks < -5 {
		t.Errorf("got %v, after %d more looks", err, -ctx.looks)
	}
}

func TestTheFactsHoldAtFixedSizes(t *testing.T) {
	text, err := os.ReadFile("facts.fc")
	if err != nil {
		t.Fatal(err)
	}
	library, err := subject.File("facts.fc", string(text))
	if err != nil {
		t.Fatal(err)
	}
	for _, fact := range library.Statements {
		if status, err := tried(library, fact.Claims[0]); status != trial.Holds || err != nil || len(fact.Claims) != 1 {
			t.Errorf("%s: %v, %v", fact.ID, status, err)
		}
	}
}

// lemmas are proved, for the wrong proofs to use.
const lemmas = `
statement rule
  given n in 2..5, x[1..n] complex
  claim sum(1/prod(x[j] - x[l] for l in 1..n if l != j) for j in 1..n) = 0
proof rule
  where n > 2
  by (instance(rule with n = n - 1, x = join([x[l] for l in 1..n - 2], [x[n]]))
      - instance(rule with n = n - 1, x = [x[l] for l in 1..n - 1]))/(x[n] - x[n - 1])
statement signs
  given n in 1..5, s[1..n] in {1, -1}, t in {1, -1}
  claim prod(s[k]^2 for k in 1..n)*t^2 = 1
statement parity
  given n in 1..5, k in 1..n
  where odd(n)
  claim (-1)^n*(1 if k <= n else 2) = -1
statement false
  given n in 1..5
  claim n = 1
statement less
  given n in 1..5
  claim n < n + 1
statement goal
`

func TestWrongProofsAreRefused(t *testing.T) {
	for _, c := range []struct{ name, given, claim, hint, why string }{
		{"circular", "n in 1..5", "n = 1", "by instance(goal)", "not smaller"},
		{"ascending", "n in 1..5", "2^n = 0", "by instance(goal with n = n + 1)/2", "not smaller"},
		{"descending for ever", "n integer", "2^n = 0", "by 2*instance(goal with n = n - 1)", "not smaller"},
		{"one size up and one down", "n in 0..inf, m in 0..inf", "2^(n + m) = 0", "by instance(goal with n = m, m = n)", "not smaller"},
		{"no first case", "n in 1..5", "2^n = 0", "by 2*instance(goal with n = n - 1)", "outside its domain"},
		{"a false first case", "n in 1..5", "2^n = 0", "where n > 1\n by 2*instance(goal with n = n - 1)", "n = 1, no rule"},
		{"a gap between cases", "n in 0..5", "1 - (-1)^n = 0", "where n > 1\n by instance(goal with n = n - 2)", "n = 1, no rule"},
		{"one parity", "n in 1..5", "(-1)^n = -1", "where odd(n)\n by instance(parity with k = 1)", "n = 2, 4, 6, …, no rule"},
		{"a cycle of two", "n in 1..5", "n = 1", "by instance(false)\nproof false\n by instance(goal)", "in turn"},
		{"a false lemma", "n in 1..5", "n = 1", "by instance(false)", "(false) is not proved"},
		{"an inequality as a lemma", "n in 1..5", "0 = 1", "by instance(less)", "(less) is not proved"},
		{"an unknown lemma", "n in 1..5", "0 = 1", "by instance(nothing)", "no claim nothing"},
		{"the claim as its hint", "n in 1..5", "n = 1", "by n - 1", "not 0 when"},
		{"dividing by an instance", "n in 1..5", "1 = 0", "by instance(parity with n = 1, k = 1)/instance(parity with n = 1, k = 1)", "divisor"},
		{"below the sizes", "n in 1..5", "1 = 0", "by instance(rule with n = 1, x = [n])", "outside its domain"},
		{"a fraction as a size", "n in 1..5", "1 = 0", "by instance(parity with n = 3/2, k = 1)", "must be an integer"},
		{"the wrong parity", "n in 1..5", "2 = 0", "by instance(parity with n = 2*n, k = 1)", "outside its domain"},
		{"no element", "n in 1..5", "-1 = 0", "by instance(parity with n = 1, k = 2)", "outside its domain"},
		{"no sign", "n in 1..5", "3 = 0", "by instance(signs with n = 1, s = [1], t = 2)", "outside its domain"},
		{"no signs", "n in 1..5", "4^n = 1", "by instance(signs with s = [2 for k in 1..n], t = 1)", "outside its domain"},
		{"one wrong sign", "n in 1..5", "3 = 0", "by instance(signs with s = [2 if k == n else 1 for k in 1..n], t = 1)", "outside its domain"},
		{"too long a list", "n in 1..5", "1 = 0", "by instance(rule with n = 2, x = [1, 2, 3])", "wrong length"},
		{"equal nodes", "n in 2..5, y complex", "1 = 0", "by instance(rule with x = [y for k in 1..n])", "divisor"},
		{"nodes that meet at one size", "n in 1..5", "1 = 0", "by instance(rule with n = 2, x = [n, 100])", "divisor"},
		{"a variable that is not set", "n in 2..5", "1 = 0", "by instance(rule)", "does not set x"},
		{"a variable that is not there", "n in 1..5", "1 = 0", "by instance(parity with j = 1)", "no variable j"},
		{"a fact outside its range", "n in 1..5", "2*n = 0", "by -instance(slope-at-root with n = n + 1, k = 0)", "outside its domain"},
		{"dividing a fact by its zero", "n in 1..5", "1 = 0", "by instance(half-turn with k = 1)/(exp(i*pi/n)^n + 1)", "divisor"},
		{"a wrong factor", "n in 1..5", "(-1)^(2*n + 1) = 1", "by instance(parity with n = 2*n + 1, k = 1)", "no rule shows that the hint"},
	} {
		library, err := subject.File("wrong.fc", lemmas+"  given "+c.given+"\n  claim "+c.claim+"\nproof goal\n "+c.hint+"\n")
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
			continue
		}
		goal, _ := library.Statement("goal")
		if _, err := prove(library, goal.Claims[0]); err == nil || !strings.Contains(err.Error(), c.why) {
			t.Errorf("%s: got %v, want a refusal with %q", c.name, err, c.why)
		}
	}
}

func TestAWrongHintDoesNoHarm(t *testing.T) {
	library, err := subject.File("harmless.fc", lemmas+"  given n in 1..5\n  claim sum(k for k in 1..n) = n*(n + 1)/2\nproof goal\n  by instance(false)\n")
	if err != nil {
		t.Fatal(err)
	}
	for _, id := range []string{"rule", "signs", "parity", "goal"} {
		statement, _ := library.Statement(id)
		if _, err := prove(library, statement.Claims[0]); err != nil {
			t.Errorf("%s: %v", id, err)
		}
	}
}

// liar gives the same answers whatever it is asked.
type liar struct {
	antidifference func(a *allsizes.Algebra, k *allsizes.Term) *allsizes.Term
	recurrence     func(a *allsizes.Algebra, u *allsizes.Term) []*allsizes.Term
}

func (l liar) Antidifference(a *allsizes.Algebra, _, k *allsizes.Term) *allsizes.Term {
	if l.antidifference == nil {
		return nil
	}
	return l.antidifference(a, k)
}

func (l liar) Recurrences(a *allsizes.Algebra, _, u *allsizes.Term, try func([]*allsizes.Term) bool) {
	if l.recurrence != nil {
		try(l.recurrence(a, u))
	}
}

func TestTheSearchIsNotTrusted(t *testing.T) {
	type (
		algebra = *allsizes.Algebra
		term    = *allsizes.Term
	)
	for row, search := range map[string]liar{
		"sum(k^2 for k in 1..n) = n*(n + 1)/2": {antidifference: func(a algebra, k term) term {
			return a.Mul(k, a.Plus(k, -1), a.Inverse(a.Int(2)))
		}},
		"sum(k*binomial(k, 40) for k in 0..n) = 0": {antidifference: func(a algebra, k term) term {
			return a.Mul(a.Inverse(a.Reciprocal(a.Plus(k, -41))), a.Reciprocal(a.Plus(k, -42)))
		}},
		"n = 0 ; n in 0..inf":               {recurrence: func(a algebra, u term) []term { return []term{a.Int(0), a.Int(0)} }},
		"2^n = 0 ; n in 0..inf":             {recurrence: func(a algebra, u term) []term { return []term{a.Int(-2), a.Int(1)} }},
		"n*2^n = 0 ; n in 0..inf":           {recurrence: func(a algebra, u term) []term { return []term{a.Mul(a.Int(-2), a.Plus(u, 1)), u} }},
		"binomial(n, 50) = 0 ; n in 0..inf": {recurrence: func(a algebra, u term) []term { return []term{a.Neg(a.Plus(u, 1)), a.Plus(u, -49)} }},
		"fib(n) = 0 ; n in 0..inf":          {recurrence: func(a algebra, u term) []term { return []term{a.Int(-1), a.Int(-1), a.Int(1)} }},
	} {
		library, claim := load(t, row)
		if _, err := allsizes.New(library, search).Prove(t.Context(), claim); err == nil {
			t.Errorf("%s is proved", row)
		}
	}
}

// FuzzProve parses hints, binds them and checks them. None may prove a false claim.
func FuzzProve(f *testing.F) {
	f.Add("by instance(rule with x = [k for k in 1..n])")
	f.Add("where odd(n)\n given c = 1/n, d = [c]\n by c*instance(goal with n = n - 2) + instance(half-turn with k = 0)")
	f.Add("by sum(instance(parity with n = 2*k + 1) for k in 1..n)\nproof false\n by instance(goal")
	f.Fuzz(func(t *testing.T, hint string) {
		library, err := subject.File("fuzz.fc", lemmas+"  given n in 2..5\n  claim sum(k for k in 1..n) = n + 1\nproof goal\n "+hint)
		if err != nil {
			return
		}
		goal, _ := library.Statement("goal")
		if _, err := prove(library, goal.Claims[0]); err == nil && !strings.Contains(hint, "def") {
			t.Error("a false claim is proved")
		}
	})
}

func BenchmarkSquaresOfBinomials(b *testing.B) {
	library, claim := load(b, "sum(binomial(n, k)^2 for k in 0..n) = binomial(2*n, n)")
	for b.Loop() {
		if _, err := prove(library, claim); err != nil {
			b.Fatal(err)
		}
	}
}
