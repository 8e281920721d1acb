package eval_test

import (
	"testing"

	"github.com/formcheck/formcheck/internal/arith/field"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

func TestWhatALoopComputesOnceKeepsItsValue(t *testing.T) {
	s := start(t.Context(), t)
	for text, want := range map[string]string{
		"sum((j + 1)*k for j in 1..3 for k in 1..4)":                     "90",
		"sum(sum((a + j)*k for k in 1..2) with a = j^2 for j in 1..3)":   "60",
		"[sum(j^2 + k for k in 1..2) for j in 1..3]":                     "[5, 11, 21]",
		"sum(k + (1/a if k > 5 else 0) for k in 1..3) with a = 0":        "6",
		"sum(1/a for k in 1..0) with a = 0":                              "0",
		"sum(diff(x^3*k, x) with x = k + 1 for k in 1..2)":               "66",
		"sum(sum(rho[j]*(j + 1) for j in 1..2) for rho[1..2] in [0, 1])": "10",
		// The recursion runs the same loop, at another n, between two uses of n + 1.
		"woven(3)": "48",
	} {
		if got, err := s.value(s.Program(nil), text); err != nil || got != want {
			t.Errorf("%s = %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestALoopComputesItsFixedPartsOnce(t *testing.T) {
	s := start(t.Context(), t)
	if _, err := s.value(s.Program(nil), "sum(k*sum(j for j in 1..1000) for k in 1..1000)"); err != nil || s.Work() > 3000 {
		t.Errorf("that took %d terms, %v", s.Work(), err)
	}
}

func TestEachUseOfAnEstimateInALoopCounts(t *testing.T) {
	count := func(text string) int64 {
		s := start(t.Context(), t)
		if _, err := s.value(s.Program(nil), text); err != nil {
			t.Fatal(err)
		}
		return s.Estimates()
	}
	if few, many := count("sum(k*moment(-1/2) for k in 1..2)"), count("sum(k*moment(-1/2) for k in 1..5)"); few == 0 || many != few+3 {
		t.Errorf("two terms count %d estimates, and five %d", few, many)
	}
}

func TestARestartedMachineComputesAsANewOne(t *testing.T) {
	library := start(t.Context(), t).library
	e, err := syntax.ParseExpr(&syntax.Source{Name: "in", Text: "sum((fib(k) + 10^20*25!)*cos(pi/4)/3 + 123456789012/7 for k in 50..52)"})
	if err == nil {
		err = library.Bind(e)
	}
	if err != nil {
		t.Fatal(err)
	}
	compile := func(f *field.Field) (*eval.Machine[field.Element], *eval.Func[field.Element]) {
		m := eval.New(t.Context(), library, f)
		code, err := m.Program(nil).Compile(e, nil)
		if err != nil {
			t.Fatal(err)
		}
		return m, code
	}
	place, _ := field.New(0, 8)
	m, reused := compile(place)
	for seed := range uint64(4) {
		f, _ := field.New(seed, 8)
		_, fresh := compile(f)
		want, _ := fresh.Number()
		*place = *f.WithSigns(0)
		m.Restart()
		if got, err := reused.Number(); err != nil || got != want {
			t.Errorf("in the field %d it gives %v, %v; want %v", seed, got, err, want)
		}
	}
}
