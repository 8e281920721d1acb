package diagnose_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// explanations has, for each table of testdata/transcriptions, what the report
// must say. They are model-labelled against slips.tsv there.
var explanations = map[string][]string{
	"chain.77-correct":          {"agrees"},
	"chain.cross-not-squared":   {"the exponent of ((eps(p) + eps(q))/(2*sin((p - q)/2)))^2 is missing"},
	"chain.dispersion-no-2":     {"the factor 2 is missing from 2*g"},
	"chain.dispersion-no-half":  {"the divisor 2 is missing from q/2"},
	"chain.doubled-energy":      {"an H without the factor 1/2"},
	"chain.doubled-momentum":    {"yours: (1 - 2*g*cos(2*q) + g^2)"},
	"chain.energy-in-numerator": {"the brackets around n*eps(q) are lost, and the brackets around n*eps(p)"},
	"chain.eta-skips-self":      {"is restricted to q2 != q", "is restricted to p != q"},
	"chain.k-plus-l":            {"K + L stands for K - L"},
	"chain.no-2-and-xi-root":    {"1/2 stands for 1/4; the factor 2 is missing from 2*sin"},
	"chain.no-n-in-R":           {"the factor n is missing", "exp(-eta(p))/eps(p)"},
	"chain.no-square-and-cos":   {"the exponent of (K - L)^2 is missing; cos stands for sin"},
	"chain.ordered-labels":      {"the states have the ferromagnetic labels"},
	"chain.pairs-off-by-one":    {"only when L ≥ 3", "the range l + 1..L ends one too early"},
	"chain.pairs-twice":         {"takes each pair twice"},
	"chain.pi-left-out":         {"the range 1 - n..n ends one too early, at 2 places"},
	"chain.power-bracket":       {"the brackets around (K - L)^2/2"},
	"chain.sine-no-half":        {"the divisor 2 is missing", "likewise at 2 more places"},
	"chain.unsigned-zero-mode":  {"the zero mode has lost its sign"},
	"chain.xi-T-no-diagonal":    {"leaves out the diagonal"},
	"chain.xi-T-sector":         {"NS stands for R, at 2 places"},
	"chain.xi-eighth-root":      {"1/8 stands for 1/4"},
	"chain.xi-inverse-g":        {"the exponent of g^2 has the wrong sign"},

	"lattice.64-correct":              {"agrees"},
	"lattice.64-factor-2-once":        {"2^len(D) is too large by 1; the factor 2 is missing from 2*plus_r(k)"},
	"lattice.64-no-reflection":        {"r_k is not reflected in (64)"},
	"lattice.64-q-tilde-sign":         {"the term l is missing from sigma(q(l)) + len(D) + l"},
	"lattice.65-as-printed":           {"only for even n", "1. a misprint is copied from the paper"},
	"lattice.65-as-printed-no-square": {"1. a misprint is copied from the paper", "the exponent of (s(q) + s(p))^2 is missing"},
	"lattice.65-correct":              {"agrees"},
	"lattice.65-p-pi-sign":            {"the minus sign of -P_0_even is lost"},
	"lattice.65-sines-swapped":        {"sin((alpha + beta)/2)/sin((alpha - beta)/2) divides instead"},
	"lattice.65-unsigned-s0":          {"only for a > 1", "s_0 has lost its sign"},
	"lattice.67-correct":              {"agrees"},
	"lattice.67-ratio-inverted":       {"((t_y - 1/t_y)/(t_x - 1/t_x))^((K - L)^2/2) divides instead"},
	"lattice.67-sin-for-sinh":         {"sin stands for sinh", "likewise at 2 more places"},
	"lattice.67-sinh-no-half":         {"the divisor 2 is missing", "likewise at 9 more places"},
	"lattice.67-unsigned-gamma":       {"gamma(0) has lost its sign"},

	// These get an edit that is the same algebraically, not the one that was made.
	"lattice.64-delta-always-1": {"(len(D) - delta)/2 is divided as integers", "in delta"},
	"lattice.67-dual-coupling":  {"the factor sinh(2*K_y) divides instead"},
}

var quick = []string{
	"chain.77-correct", "lattice.64-correct", "lattice.65-correct", "lattice.67-correct",
	"lattice.65-as-printed", "lattice.67-unsigned-gamma",
}

func TestTranscriptions(t *testing.T) {
	paths, err := filepath.Glob("../../testdata/transcriptions/tables/*.csv")
	if err != nil || len(paths) != len(explanations) {
		t.Fatalf("%d tables for %d explanations: %v", len(paths), len(explanations), err)
	}
	for name, wanted := range explanations {
		if !isLong() && !slices.Contains(quick, name) {
			continue
		}
		t.Run(name, func(t *testing.T) {
			text, err := os.ReadFile("../../testdata/transcriptions/tables/" + name + ".csv")
			if err != nil {
				t.Fatal(err)
			}
			function, _, _ := strings.Cut(name, ".")
			expect(t, compare(t, find(t, function), string(text), 0), wanted...)
		})
	}
}
