package eval_test

import (
	"strings"
	"testing"
)

func TestFactorialsAndLogarithms(t *testing.T) {
	s := start(t.Context(), t)
	for text, want := range map[string]string{
		"[factorial(k) for k in [5, 3, 6, 0]]":             "[120, 6, 720, 1]",
		"[binomial(6, k) for k in -1..7]":                  "[0, 1, 6, 15, 20, 15, 6, 1, 0]",
		"[binomial(-2, 3), binomial(-2, -3)]":              "[-4, -2]",
		"factorial(1/2)^2*4/pi":                            "1.00000000000",
		"binomial(1, 1/2)*pi":                              "4.00000000000",
		"binomial(5/2, 3/2)":                               "5/2",
		"binomial(100000, 50000)/2^100000":                 "0.00252312621420",
		"factorial(100000)/(factorial(50000)^2*2^100000)":  "0.00252312621420",
		"binomial(1000000, 500000)/4^500000":               "0.000797884361332",
		"-3*gamma(1e6 + 1)/gamma(1e6)":                     "-3000000.00000",
		"[log10(1000), log(1/8, 2), log(2, 8), log(1, 5)]": "[3, -3, 1/3, 0]",
		"log(9/4)/log(2/3)":                                "-2",
		"floor(log10(10^40 - 1) - 1/2)":                    "39",
		"[trace(X^(10^9)), trace(X*X^-1)]":                 "[2, 2]",
		"log(12)/log(2)":                                   "3.58496250072",
		"factorial(100000)":                                "past the exponent limit",
		"2*factorial(100000)":                              "past the exponent limit",
		"log(3)/log(1)":                                    "pole",
		"[1..3000 for k in 1..3000]":                       "past the length limit",
	} {
		got, err := s.value(s.Program(nil), text)
		if got != want && (err == nil || !strings.Contains(err.Error(), want)) {
			t.Errorf("%s is %.60s, %v; want %s", text, got, err, want)
		}
	}
}
