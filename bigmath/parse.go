package bigmath

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/cockroachdb/apd/v3"
)

// Parse returns the exact value of a real decimal such as "-1.5e-3", or of a
// quotient of two such as "22/7". A leading zero does not mean octal.
func Parse(s string) (Number, error) {
	top, bottom, isQuotient := strings.Cut(s, "/")
	if !isQuotient {
		bottom = "1"
	}
	value, topErr := parseDecimal(top)
	divisor, bottomErr := parseDecimal(bottom)
	err := cmp.Or(topErr, bottomErr)
	if err == nil && divisor.Sign() == 0 {
		err = ErrPole
	}
	if err != nil {
		return Number{}, fmt.Errorf("cannot read %.40q: %w", s, err)
	}
	if isQuotient {
		value.Quo(value, divisor)
	}
	return Rational(value, nil), nil
}

func parseDecimal(s string) (*big.Rat, error) {
	// apd also takes NaN, Inf and a sign after the point, and has no typed error.
	mantissa, exponent, scientific := strings.Cut(strings.ToLower(s), "e")
	whole, decimals, _ := strings.Cut(unsigned(mantissa), ".")
	if !isDigits(whole+decimals) || scientific && !isDigits(unsigned(exponent)) {
		return nil, errSyntax
	}
	if len(s) > 2*apd.MaxExponent {
		return nil, ErrRange
	}
	d, _, err := apd.NewFromString(s)
	if err != nil {
		return nil, ErrRange
	}
	num := d.Coeff.MathBigInt()
	if d.Negative {
		num.Neg(num)
	}
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(d.Exponent, -d.Exponent))), nil)
	if d.Exponent < 0 {
		return new(big.Rat).SetFrac(num, power), nil
	}
	return new(big.Rat).SetInt(num.Mul(num, power)), nil
}

var errSyntax = errors.New("not a decimal number or a fraction")

func unsigned(s string) string {
	if strings.HasPrefix(s, "+") || strings.HasPrefix(s, "-") {
		return s[1:]
	}
	return s
}

func isDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }
