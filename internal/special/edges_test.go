package special

import (
	"context"
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/limit"
)

// call evaluates a text such as "besselj 1/2 3,-1" with the kernels of the stored values.
func call(ctx context.Context, text string) (number, error) {
	fields := strings.Fields(text)
	var args []number
	for _, field := range fields[1:] {
		re, im, _ := strings.Cut(field, ",")
		x, _ := new(big.Rat).SetString(re)
		y, _ := new(big.Rat).SetString(im)
		args = append(args, bigmath.Rational(x, y))
	}
	return storedKernels()[fields[0]](ctx, 128, args)
}

func TestRationalValuesStayExact(t *testing.T) {
	for text, want := range map[string]string{
		"gamma 5": "24", "rgamma -3": "0", "barnesg 5": "12", "barnesg -2": "0", "loggamma 2": "0",
		"riemann -3": "1/120", "riemann 0": "-1/2", "riemann -1000000": "0", "hurwitz -1 1/3": "1/36",
		"polylog -2 1/2": "6", "erf 0": "0", "erfc 0": "1", "si 0": "0",
		"besselj 0 0": "1", "besselj -2 0": "0", "besseli 1/2 0": "0",
		"2f1 -2 3 -4 1/2": "2", "1f1 -1 -1 3": "4", "hyperu -2 1 3": "-1", "3f2 -1 2 3 4 5 10": "-2",
	} {
		z, err := call(t.Context(), text)
		if re, _, isExact := z.Rat(); err != nil || !isExact || !z.IsReal() || re.RatString() != want {
			t.Errorf("%s = %v, %v, want exactly %s", text, z, err, want)
		}
	}
}

func TestRealValuesHaveNoImaginaryPart(t *testing.T) {
	for _, text := range []string{
		"gamma -7/2", "digamma -200/3", "barnesg -7/2", "riemann -7/2", "hurwitz 3 -7/2", "polylog 5/2 -3", "polylog 2 9/10", "lerch -1 1/2 1/3",
		"erf -30", "erfc 30", "fresnels 5", "ei -3", "ei 300", "si -300", "ci 300", "ai -90", "ai 9", "bi' 90",
		"besselj 2 -500", "bessely 1/3 2", "besseli 1/3 500", "besselk 0,2 3", "0f1 1/3 -50000", "1f1 1/3 2 -500", "hyperu 1/3 2 3",
		"2f1 1/3 1/3 2 -50", "2f1 1/3 2/3 2 99/100", "3f2 1/3 1/5 1 2 3 -4", "3f2 1/3 1/5 1 2 3 1",
	} {
		if z, err := call(t.Context(), text); err != nil || !z.IsReal() {
			t.Errorf("%s = %v, %v", text, z, err)
		}
	}
}

func TestPolesHaveNoValue(t *testing.T) {
	for _, text := range []string{
		"gamma 0", "loggamma -1", "digamma -2", "polygamma 2 -3", "riemann 1", "hurwitz 1/2 -2", "zeta -1 0 1", "polylog 1 1", "polylog -1 1",
		"ei 0", "ci 0", "besselj -1/2 0", "bessely 0 0", "besselk 1 0", "hankel1 1 0", "hyperu 1 1 0",
		"0f1 -1 2", "1f1 -3 -2 1", "2f1 1/2 1/2 1 1", "2f1 1 2 2 1", "3f2 1 1 1 3/2 3/2 1",
	} {
		if z, err := call(t.Context(), text); !errors.Is(err, bigmath.ErrPole) {
			t.Errorf("%s = %v, %v, want a pole", text, z, err)
		}
	}
}

func TestWhatWouldTakeTooLongIsRefused(t *testing.T) {
	for _, text := range []string{
		"riemann 1/2,1e6", "riemann 1/2,1e400", "hurwitz 1/2 -1e9,1", "zeta 2 1 300", "polygamma 1000000000 1/2", "polylog -100000 1/2", "lerch 5 2 1/3",
		"barnesg -1e9,1", "besselj 100000 100000", "besselk 1000000 1", "bessely 1e30 1", "1f1 1e9 1/2 -1000", "1f1 1/2 -1000000001/2 1",
		"hyperu 1e9 1/2 1", "2f1 -1000000000 1/2 1/3 1/2", "2f1 1e9 1e9 1/3 1/2", "2f2 1 1 2 2 -1e9", "3f2 1 1 1 2 2 -1e9000", "3f2 1 1e9 1 2 2e9 1",
		"gamma 1e9", "erfc 1e9", "besseli 0 1e9", "bi 1e9",
	} {
		z, err := call(t.Context(), text)
		if _, isLimit := errors.AsType[*limit.Error](err); !isLimit && !errors.Is(err, bigmath.ErrRange) {
			t.Errorf("%s = %v, %v, want a limit", text, z, err)
		}
	}
}

func TestOnlyATinyValueUnderflows(t *testing.T) {
	for text, isTiny := range map[string]bool{"erfc 1e9": true, "besselk 0 1e6": true, "ai 1e5": true, "rgamma 30000": true, "gamma 30000": false, "besseli 0 1e6": false} {
		if _, err := call(t.Context(), text); !errors.Is(err, bigmath.ErrRange) || errors.Is(err, ErrUnderflow) != isTiny {
			t.Errorf("%s gives the error %#v", text, err)
		}
	}
}

func TestHugeArgumentsHaveTheirAsymptoticValues(t *testing.T) {
	for text, want := range map[string]string{
		"erf 1e400": "1", "erfc -1e9": "2", "riemann 1e9": "1", "riemann 1e400": "1", "si 1e400": "1.570796327", "fresnelc 1e30": "0.5",
		"hurwitz 2 1e400": "1e-400", "hyperu 1 1/2 1e400": "1e-400", "2f1 1 1 2 -1e400": "9.210340372e-398", "digamma 1e400": "921.0340372",
	} {
		z, err := call(t.Context(), text)
		near, _ := bigmath.Parse(want)
		if err != nil || !upper(bigmath.Precision(64).Sub(z, near)).less(upper(near).times(1e-9)) {
			t.Errorf("%s = %v, %v, want %s", text, z, err, want)
		}
	}
}

func TestACancelledContextEndsALongSum(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, text := range []string{"riemann 1/2,1000", "besselj 100 1000", "2f1 1/3 1/5 2 1/2,7/8", "3f2 1/3 1/5 1 2 3 1"} {
		if z, err := call(ctx, text); !errors.Is(err, context.Canceled) {
			t.Errorf("%s = %v, %v", text, z, err)
		}
	}
}
