package function

import (
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/bigmath"
)

// The argument with a star is a ball of radius 1/10, and the others are points.
func TestEllipticRecordsKnowTheirCuts(t *testing.T) {
	for call, want := range map[string]bool{
		"ellipk *0.8": true, "ellipk *0.95": false, "ellipe *3": false, "ellipe *3+1i": true,
		"ellippi *0.5 2": true, "ellippi 0.5 *2": false,
		"agm *-1 -2": true, "agm *-1 2": false, "agm 1+1i *-1-1i": false, "agm *0 1": false,
		"elliprf *1 -1 2": true, "elliprf 1 *-1 2": false, "elliprj 1 2 3 *0.05": false,
		"ellipf *1.57 0.5": true, "ellipf *1 2": false, "ellipf *1.57+2i 0.5": false,
		"ellipf 0.1 *3": true, "ellipf 3.2 *3": false, "ellippi *3 3.2 0.5": false, "ellippi 3 *1 0.5": false,
		"jtheta 3 1 *-0.5 0": true, "jtheta 2 1 *-0.5 0": false, "jtheta 2 *1 -0.5 0": true,
		"lambertw *-0.2 0": true, "lambertw *-0.3 0": false, "lambertw *-0.2 -1": false, "lambertw *1 -1": true,
	} {
		words := strings.Fields(call)
		var args []bigmath.Number
		moving := 0
		for k, word := range words[1:] {
			text, isBall := strings.CutPrefix(word, "*")
			z, err := strconv.ParseComplex(text, 128)
			if err != nil {
				t.Fatal(err)
			}
			x := bigmath.Rational(new(big.Rat).SetFloat64(real(z)), new(big.Rat).SetFloat64(imag(z)))
			if isBall {
				x, moving = bigmath.Ball(x, big.NewFloat(0.1)), k
			}
			args = append(args, x)
		}
		if got := Standard().Find(words[0], len(args)).Analytic(args, moving); got != want {
			t.Errorf("%s is analytic: %v, want %v", call, got, want)
		}
	}
}
