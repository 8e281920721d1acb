package eval

import (
	"math"
	"math/big"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/limit"
)

const (
	// maxFactorial is the last whose size is within limit.Exponent.
	maxFactorial = 25205
	// maxKeptFactorial bounds the memory of those that a machine keeps.
	maxKeptFactorial = 2000
	// wordsPerTerm is how many words of an integer are multiplied for the work of a term.
	wordsPerTerm = 64
)

// factorials are those that a machine has met. A sum asks for one after another,
// so the last is a good start for the next.
type factorials[T any] struct {
	kept  map[int]Value[T]
	last  int
	value *big.Int
}

// special returns a function of the table of one argument.
func (m *Machine[T]) special(name string, z Value[T]) Value[T] {
	return m.builtin(m.library.Builtins.Find(name, 1))(m, []Value[T]{z})
}

// factorial is Γ(x + 1).
func (m *Machine[T]) factorial(x Value[T]) Value[T] {
	if !m.isInteger(x) {
		return m.special("gamma", m.add(x, m.Int(1)))
	}
	k := m.integer(x)
	if k < 0 {
		m.failf("the factorial of a negative integer: %w", arith.ErrPole)
	}
	if k > maxFactorial {
		m.fail(limit.Exponent.Exceeded("this factorial"))
	}
	f := state(m, func() *factorials[T] { return &factorials[T]{kept: map[int]Value[T]{}, value: big.NewInt(1)} })
	// The work that is booked does not depend on what was asked before.
	m.spend(1 + int64(k)/wordsPerTerm)
	if v, known := f.kept[k]; known {
		return v
	}
	if k < f.last {
		f.last, f.value = 0, big.NewInt(1)
	}
	f.last, f.value = k, new(big.Int).Mul(f.value, new(big.Int).MulRange(int64(f.last)+1, int64(k)))
	v := m.Rat(new(big.Rat).SetInt(f.value))
	if k <= maxKeptFactorial {
		f.kept[k] = v
	}
	return v
}

// binomial returns x(x-1)…(x-k+1)/k!, and otherwise the limit of the quotient of
// gamma functions. For a negative integer k that is 0, unless x is one too.
func (m *Machine[T]) binomial(x, lower Value[T]) Value[T] {
	if rest := m.sub(x, lower); !m.isInteger(lower) {
		if m.isInteger(rest) {
			return m.binomial(x, rest)
		}
		if m.isConstantAlongTail(x) {
			return m.reflectedBinomial(x, lower)
		}
		one := m.Int(1)
		return m.mul(m.factorial(x), m.mul(m.special("rgamma", m.add(lower, one)), m.special("rgamma", m.add(rest, one))))
	}
	k := m.integer(lower)
	if m.isAtPoints() && k > longestProduct && !m.isInteger(x) {
		return m.reflectedBinomial(x, lower)
	}
	n, whole := x.Integer()
	for j := -1; !whole && j >= k; j-- {
		m.spend(1)
		n, whole = j, m.equal(x, m.Int(int64(j)))
	}
	if whole && (n >= 0 && n-k < k || n < 0 && k < 0) {
		k = n - k
	}
	switch {
	case k < 0:
		return m.Int(0)
	case whole && n >= 0:
		return m.choose(n, k)
	}
	denominator, product := m.factorial(m.Int(int64(k))), m.Int(1)
	for j := range k {
		m.spend(1)
		product = m.mul(product, m.sub(x, m.Int(int64(j))))
	}
	return m.quo(product, denominator)
}

// longestProduct is the k beyond which the terms of a binomial series are cheaper by Γ.
const longestProduct = 64

// reflectedBinomial is (−1)ᵏ·Γ(k − x)/(Γ(−x)·k!), whose arguments rise with the integer k.
func (m *Machine[T]) reflectedBinomial(x, k Value[T]) Value[T] {
	rising := m.mul(m.special("gamma", m.sub(k, x)), m.special("rgamma", m.neg(x)))
	return m.mul(m.pow(m.Int(-1), k), m.mul(rising, m.special("rgamma", m.add(k, m.Int(1)))))
}

// lastBinomial is where a sum along a row of Pascal's triangle has got to.
type lastBinomial struct {
	n, k  int
	value *big.Int
}

// choose returns the binomial coefficient for 0 ≤ k ≤ n/2.
func (m *Machine[T]) choose(n, k int) Value[T] {
	logFactorial := func(j int) float64 { value, _ := math.Lgamma(float64(j) + 1); return value }
	digits := (logFactorial(n) - logFactorial(k) - logFactorial(n-k)) / math.Ln10
	if digits > float64(limit.Exponent.Max) {
		m.fail(limit.Exponent.Exceeded("this binomial coefficient"))
	}
	m.spend(1 + int64(k)/wordsPerTerm)
	last, value := state(m, func() *lastBinomial { return &lastBinomial{value: big.NewInt(1)} }), new(big.Int)
	switch {
	case n == last.n && k == last.k:
		value = last.value
	case n == last.n && k == last.k+1:
		value.Quo(value.Mul(last.value, big.NewInt(int64(n-k+1))), big.NewInt(int64(k)))
	case n == last.n && k == last.k-1:
		value.Quo(value.Mul(last.value, big.NewInt(int64(k+1))), big.NewInt(int64(n-k)))
	default:
		value.Quo(value.MulRange(int64(n-k+1), int64(n)), new(big.Int).MulRange(1, int64(k)))
	}
	*last = lastBinomial{n, k, value}
	return m.Rat(new(big.Rat).SetInt(value))
}
