package unit

import (
	"fmt"
	"testing"
)

func TestParse(t *testing.T) {
	for latex, want := range map[string]string{
		`kg/m^3`:                    "1 [-3 1 0 0 0 0]",
		` cm^{-2}`:                  "10000 [-2 0 0 0 0 0]",
		`\kilo\metre\per\hour`:      "5/18 [1 0 -1 0 0 0]",
		`J/mol\,K`:                  "1 [2 1 -2 0 -1 -1]",
		`\mu F`:                     "1/1000000 [-2 -1 4 2 0 0]",
		`k\Omega`:                   "1000 [2 1 -3 -2 0 0]",
		`\metre\per\second\squared`: "1 [1 0 -2 0 0 0]",
		`apples`:                    "",
		`m^x`:                       "",
		``:                          "",
	} {
		got := ""
		if u, ok := Parse(latex); ok {
			got = fmt.Sprint(u.Factor.RatString(), " ", u.Powers)
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", latex, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`\kilo\gram\,m^{-3}/s`)
	f.Fuzz(func(t *testing.T, latex string) {
		if u, ok := Parse(latex); ok && u.Factor.Sign() <= 0 {
			t.Errorf("%q has the factor %v", latex, u.Factor)
		}
	})
}
