package proofs_test

import (
	"context"
	"flag"
	"math/rand/v2"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/formcheck/formcheck/identities"
	"github.com/formcheck/formcheck/internal/console"
	"github.com/formcheck/formcheck/proofs"
)

var seed = flag.Uint64("seed", 1, "the seed at which the paper is certified")

var wholePaper = sync.OnceValues(func() (*proofs.Certificate, error) {
	return proofs.Run(context.Background(), proofs.Subject{}, proofs.Options{Seed: *seed})
})

// certified returns the certificate of one statement. It comes from one run of
// the whole paper, unless -run picks subtests.
func certified(t *testing.T, id string) *proofs.Certificate {
	if strings.Contains(flag.Lookup("test.run").Value.String(), "/") {
		return mustRun(t, proofs.Subject{Select: []string{id}}, proofs.Options{Seed: *seed})
	}
	whole, err := wholePaper()
	if err != nil {
		t.Fatal(err)
	}
	part := *whole
	part.Results = []proofs.Result{resultOf(t, whole, id)}
	return &part
}

func TestPaper(t *testing.T) {
	for _, entry := range identities.Catalogue() {
		t.Run(entry.ID, func(t *testing.T) {
			certificate := certified(t, entry.ID)
			if t.Log("\n" + console.Summary(certificate, true)); !certificate.Results[0].Verdict.Passes() {
				t.Fail()
			}
		})
	}
}

func TestMostOfThePaperIsExactOrProved(t *testing.T) {
	whole, err := wholePaper()
	if err != nil {
		t.Fatal(err)
	}
	var claiming, exact, proved, cited int
	count := func(counter *int, yes bool) {
		if yes {
			*counter++
		}
	}
	for _, result := range whole.Results {
		if result.Display {
			count(&claiming, result.Claims != nil)
			count(&exact, result.Claims != nil && (result.Evidence == proofs.Exact || result.Evidence == proofs.Proved))
			count(&proved, result.Evidence == proofs.Proved || result.ProvedAt != nil)
			count(&cited, result.Verdict == proofs.Cited)
		}
	}
	t.Logf("of %d displays with a claim, %d are exact or better, and %d proved at some or all sizes", claiming, exact, proved)
	if 100*exact < 80*claiming || proved < 25 || cited > 3 {
		t.Errorf("want 80%% exact, 25 proved and at most 3 cited; %d are cited", cited)
	}
}

func TestAResultDoesNotDependOnTheSelectionOrTheCores(t *testing.T) {
	whole, err := wholePaper()
	if err != nil {
		t.Fatal(err)
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for cores, id := range map[int]string{1: "65f", 3: "77", 5: "64a", 8: "17"} {
		runtime.GOMAXPROCS(cores)
		alone := mustRun(t, proofs.Subject{Select: []string{id}}, proofs.Options{Seed: *seed})
		if diff := cmp.Diff(resultOf(t, whole, id), alone.Results[0]); diff != "" {
			t.Errorf("%s (-in the whole paper +alone on %d cores):\n%s", id, cores, diff)
		}
	}
}

func TestASampleOfThePapersMutantsIsCaught(t *testing.T) {
	const statements = 6
	catalogue, random := identities.Catalogue(), rand.New(rand.NewPCG(*seed, 0))
	var ids []string
	for _, k := range random.Perm(len(catalogue))[:statements] {
		ids = append(ids, catalogue[k].ID)
	}
	certificate := mustRun(t, proofs.Subject{Select: ids}, proofs.Options{Seed: *seed, Mutants: true})
	tried, caught := 0, 0
	for _, result := range certificate.Results {
		if result.Mutants == nil || result.Display && result.Mutants.Caught == 0 {
			t.Fatalf("%s catches no mutant", result.ID)
		}
		tried, caught = tried+result.Mutants.Tried, caught+result.Mutants.Caught
	}
	// The aim of 98% is for the whole paper. A sample may hold more than its share of symmetries.
	if tried < 100 || 100*caught < 95*tried {
		t.Error(console.Summary(certificate, false))
	}
}

func BenchmarkPaper(b *testing.B) {
	for b.Loop() {
		if _, err := proofs.Run(b.Context(), proofs.Subject{}, proofs.Options{Seed: *seed}); err != nil {
			b.Fatal(err)
		}
	}
}
