package notation

import (
	"hash/fnv"
	"maps"
	"math"
	"math/cmplx"
	"slices"
	"strconv"
)

// point gives values to some names. Each other name has a value of its own.
type point map[string]complex128

// rough evaluates a tree in floating point, to recognise the pattern of a series
// and to tell whether two trees mean the same. No verdict rests on it. What it
// cannot compute it takes as an arbitrary function of its parts.
func (p point) rough(n *node) complex128 {
	args := make([]complex128, 0, 4)
	for _, kid := range n.kids {
		args = append(args, p.rough(kid))
	}
	switch n.kind {
	case numberNode:
		value, _ := strconv.ParseFloat(n.text, 64) // out of range it is infinite, and matches nothing
		return complex(value, 0)
	case nameNode, constantNode:
		if value, ok := p[n.text]; ok {
			return value
		}
		if n.text == "e" {
			return math.E
		}
	case unaryNode, binaryNode, callNode:
		if value, ok := roughOperation(n.text, args); ok {
			return value
		}
	}
	hash := fnv.New32a()
	hash.Write([]byte(n.text))
	phase := float64(hash.Sum32() % 100_003)
	for k, arg := range args {
		phase += math.Sqrt(float64(k)+2) * math.Asinh(real(arg)+math.Ln2*imag(arg))
	}
	return complex(0.6+0.3*math.Sin(phase), 0)
}

func roughOperation(name string, args []complex128) (complex128, bool) {
	if len(args) == 1 {
		switch x := args[0]; name {
		case "-":
			return 0 - x, true
		case "sqrt":
			return cmplx.Sqrt(x), true
		case "exp":
			return cmplx.Exp(x), true
		case "log":
			return cmplx.Log(x), true
		case "abs":
			return complex(cmplx.Abs(x), 0), true
		case "sin":
			return cmplx.Sin(x), true
		case "cos":
			return cmplx.Cos(x), true
		case "factorial":
			return complex(math.Gamma(real(x)+1), 0), true
		}
	}
	if len(args) == 2 {
		switch x, y := args[0], args[1]; name {
		case "+":
			return x + y, true
		case "-":
			return x - y, true
		case "*":
			return x * y, true
		case "/":
			return x / y, true
		case "^":
			return cmplx.Pow(x, y), !cmplx.IsNaN(y)
		case "binomial":
			top, bottom := real(x), real(y)
			return complex(math.Gamma(top+1)/math.Gamma(bottom+1)/math.Gamma(top-bottom+1), 0), true
		}
	}
	return 0, false
}

func isClose(x, y complex128) bool {
	const tolerance = 1e-10
	return !cmplx.IsInf(x) && !cmplx.IsInf(y) && cmplx.Abs(x-y) <= tolerance*cmplx.Abs(x)
}

// alike reports whether two trees differ at most by the laws of arithmetic.
func alike(x, y *node) bool { return same(x, y) || isClose(point{}.rough(x), point{}.rough(y)) }

// degree returns d if n is a multiple of name^d, for a whole or a half d.
func degree(n *node, name string) (float64, bool) {
	at := func(x complex128) complex128 { return point{name: x}.rough(n) }
	ratio := at(0.8) / at(0.4)
	d := math.Round(2*math.Log2(real(ratio))) / 2
	return d, isClose(ratio, complex(math.Exp2(d), 0)) && isClose(ratio, at(0.6)/at(0.3))
}

// linear is a sum of names with whole coefficients. The empty name stands for 1.
type linear map[string]int

// linearForm returns n as such a sum, or nil.
func linearForm(n *node) linear {
	if value, ok := n.integerValue(); ok {
		return linear{}.plus(value, linear{"": 1})
	}
	if n.kind == nameNode {
		return linear{n.text: 1}
	}
	if !n.is(binaryNode, "+", "-", "*") && !n.is(unaryNode, "-") {
		return nil
	}
	x, y := linear{}, linearForm(n.last())
	if n.kind == binaryNode {
		x = linearForm(n.kids[0])
	}
	switch {
	case x == nil || y == nil:
		return nil
	case n.text == "+":
		return x.plus(1, y)
	case n.text == "-":
		return x.plus(-1, y)
	case x.names() == nil:
		return linear{}.plus(x[""], y)
	case y.names() == nil:
		return linear{}.plus(y[""], x)
	}
	return nil
}

// plus returns l + factor*other, or nil if a coefficient grows large.
func (l linear) plus(factor int, other linear) linear {
	if l == nil || other == nil {
		return nil
	}
	sum := maps.Clone(l)
	for name, coefficient := range other {
		sum[name] += factor * coefficient
		if max(sum[name], -sum[name]) > math.MaxInt32 {
			return nil
		}
	}
	maps.DeleteFunc(sum, func(_ string, coefficient int) bool { return coefficient == 0 })
	return sum
}

// divided returns l/by, or nil if that is not whole.
func (l linear) divided(by int) linear {
	if l == nil || by == 0 {
		return nil
	}
	quotient := linear{}
	for name, coefficient := range l {
		if coefficient%by != 0 {
			return nil
		}
		quotient[name] = coefficient / by
	}
	return quotient
}

func (l linear) equals(other linear) bool { return maps.Equal(l, other) }

// isInteger reports whether the names in l are those of integers.
func (l linear) isInteger() bool {
	return !slices.ContainsFunc(l.names(), func(name string) bool { return !among(name, integerLetters) })
}

// hasParity reports whether l is even for all integers, or odd for all.
func (l linear) hasParity() bool {
	return !slices.ContainsFunc(l.names(), func(name string) bool { return l[name]%2 != 0 })
}

func (l linear) names() (names []string) {
	for _, name := range slices.Sorted(maps.Keys(l)) {
		if name != "" {
			names = append(names, name)
		}
	}
	return names
}

// node writes the names that are added, then the others, then the constant.
func (l linear) node() *node {
	var added, taken []operand
	for _, name := range append(l.names(), "") {
		size := max(l[name], -l[name])
		term := integer(size)
		if name != "" && size == 1 {
			term = variable(name)
		} else if name != "" {
			term = binary(term, "*", variable(name))
		}
		if l[name] > 0 && (name != "" || added == nil || taken == nil) {
			added = append(added, operand{"+", term})
		} else if l[name] > 0 {
			taken = append(taken, operand{"+", term})
		} else if l[name] < 0 {
			taken = append(taken, operand{"-", term})
		}
	}
	if added == nil && taken == nil {
		return integer(0)
	}
	return joined(append(added, taken...))
}

// shifted returns n + by, simplified if n is linear.
func shifted(n *node, by int) *node {
	switch form := linearForm(n).plus(by, linear{"": 1}); {
	case by == 0 || n.isInfinite():
		return n
	case form != nil:
		return form.node()
	case by < 0:
		return binary(n, "-", integer(-by))
	}
	return binary(n, "+", integer(by))
}
