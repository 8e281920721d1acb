package field

import "github.com/formcheck/formcheck/internal/arith"

// RootOfUnity returns the image of e^(2πik/m), which has norm 1. It fails with
// an *arith.OrderError unless the denominator of k/m divides Order.
func (f *Field) RootOfUnity(k, m int64) (Element, error) {
	k %= m
	if k < 0 {
		k += m
	}
	common := gcd(m, k)
	k, m = k/common, m/common
	if f.order%m != 0 {
		return Element{}, &arith.OrderError{Order: m}
	}
	exponent := f.order / m * k
	root, known := f.unity[exponent]
	if !known {
		if f.unity == nil {
			f.unity = map[int64]Element{}
		}
		root = f.Power(f.primitive, exponent)
		f.unity[exponent] = root
	}
	return root, nil
}

// Sqrt returns a root of x, the same at each call, or arith.ErrNoRoot. The
// canonical root is a pseudo-random one of the two, fixed by the seed and x.
func (f *Field) Sqrt(x Element) (Element, error) {
	root, known := f.roots[x]
	if known || x == (Element{}) {
		return root, nil
	}
	root, ok := f.anyRoot(x)
	if !ok {
		return Element{}, arith.ErrNoRoot
	}
	if (f.drawSign(x)^f.signs>>(len(f.roots)%64))&1 == 1 {
		root = f.Neg(root)
	}
	if f.roots == nil {
		f.roots = map[Element]Element{}
	}
	f.roots[x] = root
	return root, nil
}

// Roots counts the distinct radicands, other than 0, whose root was taken.
func (f *Field) Roots() int { return len(f.roots) }

// anyRoot solves (s + it)² = x for x ≠ 0, by s² = (re x + |x|)/2 and 2st = im x.
func (f *Field) anyRoot(x Element) (Element, bool) {
	if x.im == 0 {
		return f.realRoot(x.re), true
	}
	length := f.realRoot(f.norm(x))
	if length.im != 0 {
		return Element{}, false
	}
	half := f.residue((f.p + 1) / 2)
	s := f.realRoot(f.mul(f.add(x.re, length.re), half))
	it, _ := f.Quo(Element{im: f.mul(x.im, half)}, s) // s ≠ 0, because im x ≠ 0
	return f.Add(s, it), true
}

// realRoot returns a root of an element of F_p. Since p ≡ -1 mod 4, the power
// (p+1)/4 of x is a root of x or of -x.
func (f *Field) realRoot(x uint64) Element {
	root := f.pow(x, (f.p+1)/4)
	if f.mul(root, root) == x {
		return Element{re: root}
	}
	return Element{im: root}
}
