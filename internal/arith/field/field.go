// Package field is the finite field F_p[i], for a random prime p ≡ -1 mod 4.
//
// Its elements of norm 1 form a cyclic group of order p+1, which stands in for
// the unit circle, and every element of F_p has a square root in it.
// docs/exact.md says what a check in this field shows.
package field

import (
	"fmt"
	"math/big"
	"math/bits"

	"github.com/formcheck/formcheck/internal/arith"
)

// MaxOrder bounds the order of the roots of unity, so that millions of primes
// remain to draw from.
const MaxOrder = 1 << 32

// Element is re + i·im. Equal elements are ==, and the zero value is 0.
type Element struct{ re, im uint64 }

// Field is one prime, one value for each symbol and one sign for each root.
type Field struct {
	modulus
	seed      uint64
	order     int64   // a multiple of 4 that divides p+1
	primitive Element // of that order, and i is its power order/4
	signs     uint64

	unity map[int64]Element   // powers of primitive
	roots map[Element]Element // by radicand
	err   error
}

var _ arith.Algebraic[Element] = (*Field)(nil)

// New returns the field of that seed which has the roots of unity of that
// order. Its prime is uniform among those of PrimeBits bits that are -1 modulo
// lcm(4, order).
func New(seed uint64, order int64) (*Field, error) {
	if order < 1 || order > MaxOrder {
		return nil, fmt.Errorf("%w: roots of unity of order %d, outside 1..%d", arith.ErrUnsupported, order, int64(MaxOrder))
	}
	f := &Field{seed: seed, order: order * (4 / gcd(4, order))}
	f.modulus = newModulus(f.drawPrime())
	f.primitive = f.drawPrimitive()
	return f, nil
}

// WithSigns returns a fresh field with the same prime, symbols and roots of
// unity. In it the root of the k-th distinct radicand, counting from 0, is the
// negative of the canonical one if bit k mod 64 of choice is set.
func (f *Field) WithSigns(choice uint64) *Field {
	return &Field{modulus: f.modulus, seed: f.seed, order: f.order, primitive: f.primitive, signs: choice}
}

// Prime returns p.
func (f *Field) Prime() uint64 { return f.p }

// Order returns lcm(4, order) for the order given to New.
func (f *Field) Order() int64 { return f.order }

// Err reports that Rat met a multiple of p as a denominator, after which no
// value means anything. It wraps arith.ErrPole: another seed will do.
func (f *Field) Err() error { return f.err }

// Int returns n mod p.
func (f *Field) Int(n int64) Element {
	if n < 0 {
		return Element{re: f.sub(0, f.residue(-uint64(n)))}
	}
	return Element{re: f.residue(uint64(n))}
}

// Rat returns r mod p. If there is no such thing it sets Err.
func (f *Field) Rat(r *big.Rat) Element {
	if r.IsInt() {
		return f.BigInt(r.Num())
	}
	x, err := f.Quo(f.BigInt(r.Num()), f.BigInt(r.Denom()))
	if err != nil {
		f.err = fmt.Errorf("%w: the prime %d divides a denominator", err, f.p)
	}
	return x
}

// BigInt returns n mod p.
func (f *Field) BigInt(n *big.Int) Element {
	if !n.IsInt64() {
		n = new(big.Int).Mod(n, new(big.Int).SetUint64(f.p))
	}
	return f.Int(n.Int64())
}

// Add returns x + y.
func (f *Field) Add(x, y Element) Element { return Element{f.add(x.re, y.re), f.add(x.im, y.im)} }

// Sub returns x - y.
func (f *Field) Sub(x, y Element) Element { return Element{f.sub(x.re, y.re), f.sub(x.im, y.im)} }

// Neg returns -x.
func (f *Field) Neg(x Element) Element { return f.Sub(Element{}, x) }

// Mul returns x·y.
func (f *Field) Mul(x, y Element) Element {
	reHi, reLo := bits.Mul64(x.re, y.re)
	imHi, imLo := bits.Mul64(x.re, y.im)
	return Element{f.reduce(mulAdd(reHi, reLo, f.p-x.im, y.im)), f.reduce(mulAdd(imHi, imLo, x.im, y.re))}
}

// Dot returns the sum of x[k]·y[k], for slices of one length.
func (f *Field) Dot(x, y []Element) Element {
	var reHi, reLo, imHi, imLo uint64
	y = y[:len(x)]
	for k, a := range x {
		b := y[k]
		reHi, reLo = mulAdd(reHi, reLo, a.re, b.re)
		reHi, reLo = mulAdd(reHi, reLo, f.p-a.im, b.im)
		imHi, imLo = mulAdd(imHi, imLo, a.re, b.im)
		imHi, imLo = mulAdd(imHi, imLo, a.im, b.re)
		// A step adds less than p/4 to a high word, which must end below p.
		if k >= 3 {
			reHi, imHi = f.lift(reHi-f.p), f.lift(imHi-f.p)
		}
	}
	return Element{f.reduce(reHi, reLo), f.reduce(imHi, imLo)}
}

// Quo returns x/y, or arith.ErrPole.
func (f *Field) Quo(x, y Element) (Element, error) {
	if y == (Element{}) {
		return Element{}, arith.ErrPole
	}
	divisor := y.re
	if y.im != 0 {
		x, divisor = f.Mul(x, f.conjugate(y)), f.norm(y)
	}
	inverse := f.invert(divisor)
	return Element{f.mul(x.re, inverse), f.mul(x.im, inverse)}, nil
}

// IsZero is never arith.Unknown.
func (f *Field) IsZero(x Element) arith.Truth {
	if x == (Element{}) {
		return arith.Yes
	}
	return arith.No
}

func (f *Field) conjugate(x Element) Element { return Element{x.re, f.sub(0, x.im)} }

func (f *Field) norm(x Element) uint64 { return f.add(f.mul(x.re, x.re), f.mul(x.im, x.im)) }

// Power returns x^n, for n ≥ 0.
func (f *Field) Power(x Element, n int64) Element {
	result, _ := arith.Power(f, x, n) // only a negative n can fail
	return result
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
