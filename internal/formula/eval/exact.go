package eval

import (
	"math"
	"strconv"
)

// exact is num/den times its unit, in lowest terms with 0 < den ≤ maxDen. Zero
// is 0/1 with the unit 1.
type exact struct {
	num, den int32
	unit     unit
}

// unit is a product of i and π, each at most once.
type unit uint8

const (
	unitI unit = 1 << iota
	unitPi
)

// maxDen leaves room for the unit in a tag.
const maxDen = 1<<28 - 1

// newExact reduces num/den, and reports whether the result is small enough.
func newExact(num, den int64, u unit) (exact, bool) {
	if num == 0 {
		return exact{den: 1}, true
	}
	if den != 1 {
		a, b := max(num, -num), max(den, -den)
		for b != 0 {
			a, b = b, a%b
		}
		if den < 0 {
			a = -a
		}
		num, den = num/a, den/a
	}
	return exact{int32(num), int32(den), u}, -math.MaxInt32 <= num && num <= math.MaxInt32 && den <= maxDen
}

func (x exact) isInteger() bool { return x.den == 1 && x.unit == 0 }

func (x exact) neg() exact { return exact{-x.num, x.den, x.unit} }

func (x exact) add(y exact) (exact, bool) {
	switch {
	case x.num == 0:
		return y, true
	case y.num == 0:
		return x, true
	case x.unit != y.unit:
		return x, false
	}
	return newExact(int64(x.num)*int64(y.den)+int64(y.num)*int64(x.den), int64(x.den)*int64(y.den), x.unit)
}

func (x exact) mul(y exact) (exact, bool) {
	num := int64(x.num) * int64(y.num)
	if x.unit&y.unit&unitI != 0 {
		num = -num
	}
	product, ok := newExact(num, int64(x.den)*int64(y.den), x.unit^y.unit)
	return product, ok && x.unit&y.unit&unitPi == 0
}

// quo divides by a y that is not zero.
func (x exact) quo(y exact) (exact, bool) {
	num := int64(x.num) * int64(y.den)
	if y.unit&^x.unit&unitI != 0 {
		num = -num
	}
	quotient, ok := newExact(num, int64(x.den)*int64(y.num), x.unit^y.unit)
	return quotient, ok && (num == 0 || y.unit&^x.unit&unitPi == 0)
}

// pow takes any power but a negative one of zero.
func (x exact) pow(n int64) (result exact, ok bool) {
	result, ok = one, true
	if n < 0 {
		x, ok = result.quo(x)
		n = -n
	}
	for ; ok && n > 0; n >>= 1 {
		if n&1 == 1 {
			result, ok = result.mul(x)
		}
		if ok && n > 1 {
			x, ok = x.mul(x)
		}
	}
	return result, ok
}

// sqrt returns the principal root of a rational that has a rational or an
// imaginary one.
func (x exact) sqrt() (exact, bool) {
	size := max(x.num, -x.num)
	root := exact{num: int32(math.Sqrt(float64(size))), den: int32(math.Sqrt(float64(x.den)))}
	if x.num < 0 {
		root.unit = unitI
	}
	return root, x.unit == 0 && root.num*root.num == size && root.den*root.den == x.den
}

func (x exact) String() string {
	text := strconv.Itoa(int(x.num))
	if x.unit != 0 {
		symbol := [...]string{unitI: "i", unitPi: "pi", unitI | unitPi: "i*pi"}[x.unit]
		if x.num == 1 || x.num == -1 {
			text = text[:len(text)-1] + symbol
		} else {
			text += "*" + symbol
		}
	}
	if x.den != 1 {
		text += "/" + strconv.Itoa(int(x.den))
	}
	return text
}
