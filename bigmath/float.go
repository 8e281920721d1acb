package bigmath

import "math/big"

// Float returns the finite re + i·im as a ball of radius zero. A nil part is 0.
func Float(re, im *big.Float) Number {
	var z Number
	if re != nil {
		z.re = pointOf(re)
	}
	if im != nil {
		z.im = pointOf(im)
	}
	return z
}

// MidFloat returns the parts of the midpoint of x, once it is rounded to that many bits.
func (x Number) MidFloat(bits uint) (re, im *big.Float) {
	x = Precision(bits).Round(x)
	return x.re.float(), x.im.float()
}
