package table

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
)

// Number is a number as it was typed.
type Number struct {
	Value bigmath.Number // 0 unless Finite, and exact unless there is a Constant
	// Constant is the formula of an irrational cell such as pi/3, or else nil.
	// Value then encloses it to more digits than a double has.
	Constant syntax.Expr
	// Finite is false of a NaN, an infinity and a spreadsheet's error value.
	Finite bool
	// Digits counts the significant digits of the longer part, and Last is the
	// power of ten of the last digit of the coarser one. Both are 0 for a
	// fraction or a constant, which is not rounded.
	Digits, Last int
	Notation     Notation
}

// Notation is the way in which a number is written.
type Notation int8

// The notations.
const (
	Fraction Notation = iota
	Integer
	Fixed
	Scientific
)

type patterns struct {
	notFinite, wrapped, imaginary, constant, cutExponent, grouped, thousands, looseSign *regexp.Regexp
}

var pattern = sync.OnceValue(func() patterns {
	return patterns{
		notFinite: regexp.MustCompile(`^[-+(]*(?:(?:nan|inf|infinity|∞)(?:[-+*ij()].*)?|[\d.e]+[-+]+(?:nan|inf)\*?(?:[ij]|im)\)?|` +
			`na|none|indeterminate|complexinfinity|#[\pL\d/¡¿._]+[!?]|#n/?[avd]|#{2,}|err:\d{3}|1\.#(?:inf|ind|qnan)\d*|\*{3,})$`),
		wrapped:     regexp.MustCompile(`^(?:(?:np|numpy)\.(?:float|complex|int)\d+|mpf|decimal)\('?(.*?)'?\)$`),
		constant:    regexp.MustCompile(`^[\pL\d\\.+\-−*/^()[\]{}√ ]{1,200}$`),
		cutExponent: regexp.MustCompile(`(?i)[\d.] *[edq](?:\PL|$)`),
		imaginary:   regexp.MustCompile(`^(.*?)\*?(?:im|i|j)$`),
		grouped:     regexp.MustCompile(`^[-+−]?[1-9]\d{0,2}[.,]\d{3}$`),
		thousands:   regexp.MustCompile(`^[-+−]?\d{1,3}(?:[.,]\d{3})+[.,]\d+$`),
		looseSign:   regexp.MustCompile(`\s*([-+*/×(),])\s*|\s+([eij])`),
	}
})

var errNotNumber = errors.New("is not a number")

// isNoValue reports whether text stands where a number could not be computed or shown.
func isNoValue(text string) bool { return pattern().notFinite.MatchString(strings.ToLower(text)) }

// parseNumber reads a real or complex number with a decimal point, as the
// common languages print it.
func parseNumber(text string) (Number, error) {
	text = strings.ToLower(strings.ReplaceAll(text, "−", "-"))
	if n, err := parseReal(text); !errors.Is(err, errNotNumber) {
		return n, err
	}
	isSum := strings.Contains(text, " - ") || strings.Contains(text, " + ")
	text = pattern().looseSign.ReplaceAllString(text, "$1$2")
	if inner := pattern().wrapped.FindStringSubmatch(text); inner != nil {
		text = inner[1]
	}
	if isNoValue(text) {
		return Number{}, nil
	}
	if strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")") {
		text = text[1 : len(text)-1]
		if re, im, isPair := strings.Cut(text, ","); isPair {
			return parseParts(re, im)
		}
	}
	parts := pattern().imaginary.FindStringSubmatch(strings.ReplaceAll(text, "+-", "-"))
	switch {
	case parts == nil && isSum:
		return Number{}, errNotNumber // closed up, 0.5 - 100 would have a Fortran exponent
	case parts == nil:
		return parseReal(text)
	}
	re, im := "0/1", parts[1]
	for k := len(im) - 1; k > 0; k-- {
		if (im[k] == '+' || im[k] == '-') && !strings.ContainsRune("edq^", rune(im[k-1])) {
			re, im = im[:k], im[k:]
			break
		}
	}
	if im == "" || im == "+" || im == "-" {
		im += "1"
	}
	return parseParts(re, im)
}

func parseParts(reText, imText string) (Number, error) {
	re, reErr := parseReal(reText)
	im, imErr := parseReal(imText)
	if reErr != nil {
		return re, reErr
	}
	if imErr != nil {
		return im, imErr
	}
	x, _, _ := re.Value.Rat()
	y, _, _ := im.Value.Rat()
	// A part that is short beside the other, as in 0.5 + 0.123456j, is not rounded.
	n := re
	if im.Digits > re.Digits {
		n = im
	}
	for _, part := range []Number{re, im} {
		if part.Digits >= max(shortDigits, n.Digits-shortDigits) {
			n.Last = max(n.Last, part.Last)
		}
	}
	n.Value = bigmath.Rational(x, y)
	return n, nil
}

func parseReal(text string) (Number, error) {
	if top, bottom, isFraction := strings.Cut(strings.Replace(text, "//", "/", 1), "/"); isFraction {
		value, err := bigmath.Parse(top + "/" + bottom)
		if err != nil {
			return Number{}, errNotNumber
		}
		return Number{Value: value, Finite: true}, nil
	}
	sign, rest := cutSign(text)
	whole, rest := cutDigits(rest)
	rest, hasPoint := strings.CutPrefix(rest, ".")
	decimals, rest := cutDigits(rest)
	if strings.HasPrefix(rest, "`") { // Mathematica's mark of precision, as in 1.5`20.
		rest = strings.TrimLeft(strings.TrimLeft(rest, "`"), "0123456789.")
	}
	exponent := exponentOf(rest, len(whole) <= 1 && decimals != "")
	digits := whole + decimals
	if digits == "" || exponent == "" && rest != "" {
		return Number{}, errNotNumber
	}
	n := Number{Finite: true, Digits: len(strings.TrimLeft(digits, "0")), Last: -len(decimals), Notation: Integer}
	if int64(len(digits)) > limit.Digits.Max {
		return n, limit.Digits.Exceeded("it")
	}
	if hasPoint {
		n.Notation = Fixed
	}
	if exponent != "" {
		power, err := strconv.Atoi(exponent)
		if err != nil || math.Abs(float64(power)) > float64(limit.Exponent.Max) {
			return n, limit.Exponent.Exceeded("it")
		}
		n.Last, n.Notation = n.Last+power, Scientific
	}
	value, err := bigmath.Parse(sign + digits + "e" + strconv.Itoa(n.Last))
	if err != nil {
		return n, limit.Exponent.Exceeded("it")
	}
	n.Value = value
	return n, nil
}

// exponentOf returns the power of ten that a suffix such as e-3 gives, or "". After
// a normalised mantissa Fortran drops the letter to make room for a third digit,
// as in 0.1000-119.
func exponentOf(suffix string, isNormalised bool) string {
	for _, marker := range [...]string{"e", "d", "q", "*^", "*10^", "×10^", ""} {
		exponent, found := strings.CutPrefix(suffix, marker)
		sign, rest := cutSign(exponent)
		digits, rest := cutDigits(rest)
		isFortran := isNormalised && sign != "" && len(digits) == 3 && digits[0] != '0'
		if found && digits != "" && rest == "" && (marker != "" || isFortran) {
			return exponent
		}
	}
	return ""
}

func cutSign(text string) (sign, rest string) {
	if strings.HasPrefix(text, "-") || strings.HasPrefix(text, "+") {
		return text[:1], text[1:]
	}
	return "", text
}

func cutDigits(text string) (digits, rest string) {
	rest = strings.TrimLeft(text, "0123456789")
	return text[:len(text)-len(rest)], rest
}
