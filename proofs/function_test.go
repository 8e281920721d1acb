package proofs_test

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/proofs"
)

// In a test, pass t.Context() and hand the error to t.Error.
func ExampleCompare() {
	energy := func(g, q float64) float64 {
		if q == 0 {
			return g - 1
		}
		return math.Sqrt(1 - 2*g*math.Sin(q) + g*g)
	}
	err := proofs.Compare(context.Background(), "energy", func(a proofs.Arguments) float64 {
		return energy(a.Float("g"), a.Float("q"))
	})
	_, diagnosis, _ := strings.Cut(err.Error(), "1. ")
	fmt.Println(diagnosis)
	// Output:
	// sin stands for cos in cos(q)
	//    in eps_root(q), in (76a)
	//      right: (1 - 2*g*cos(q) + g^2)^(1/2)
	//      yours: (1 - 2*g*sin(q) + g^2)^(1/2)
	//                      ^^^
}

func TestCompareAcceptsARightFunction(t *testing.T) {
	err := proofs.Compare(t.Context(), "energy", func(a proofs.Arguments) complex128 {
		if a.Float("q") == 0 {
			return a.Complex("g") - 1
		}
		g := a.Float("g")
		return complex(math.Hypot(g-math.Cos(a.Float("q")), math.Sin(a.Float("q"))), 0)
	})
	if err != nil {
		t.Error(err)
	}
}

func TestCompareRefuses(t *testing.T) {
	nan := func(a proofs.Arguments) float64 {
		return math.Sqrt(-float64(a.Int("n") + len(a.Ints("ns")) + len(a.Floats("r")) + len(a.Complexes("r"))))
	}
	for name, want := range map[string]string{"chain": "differs in 40 of 40 rows", "chian": "did you mean chain?"} {
		if err := proofs.Compare(t.Context(), name, nan); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}

func TestArgumentOfAnotherTypePanics(t *testing.T) {
	defer func() {
		if fault := fmt.Sprint(recover()); !strings.Contains(fault, "which is no int") {
			t.Errorf("got the panic %s", fault)
		}
	}()
	_ = proofs.Compare(t.Context(), "chain", func(a proofs.Arguments) float64 { return float64(a.Int("g")) })
}
