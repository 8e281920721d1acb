package calculus

import (
	"math"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
)

// Holomorphic is a function of balls at any precision, which fails unless it is
// analytic in the whole of its ball.
type Holomorphic func(p bigmath.Precision, h number) (number, error)

// Taylor encloses the first count Taylor coefficients of f at 0, by Cauchy's
// formula. isExact says that more bits make f as accurate as is asked.
//
// The mean of f(h)/hʲ over N points of the circle |h| = r is cⱼ + Σ c_(j+lN)·r^(lN),
// over l ≥ 1. If |f| ≤ M for |h| ≤ R, then |cₖ| ≤ M/Rᵏ, so with q = r/R ≤ 1/2 that
// sum is at most 2·M·qᴺ/Rʲ.
func (s Solver) Taylor(f Holomorphic, count int, isExact bool) ([]number, error) {
	var bound number
	err, logR := arith.ErrPrecision, 2.0
	for err != nil {
		logR -= 4
		if logR < -float64(s.Precision)/2 {
			return nil, err
		}
		bound, err = f(64+bigmath.Precision(-logR), widen(number{}, logR, false))
	}
	// A small circle needs few points, but cancels many bits.
	order, bits := float64(count-1), float64(s.Precision)
	logQ := -math.Max(3, math.Floor(32/order))
	p := s.Precision
	if isExact {
		logQ = -math.Ceil(bits / float64(count))
		p += bigmath.Precision(-order*(logR+logQ)) + 16
	}
	centre, err := f(s.Precision, number{})
	if err != nil {
		return nil, err
	}
	excess := min(size(bound)-size(centre), bits)
	if math.IsNaN(excess) {
		excess = 0
	}
	n := int64(max(float64(count), math.Ceil((bits+excess-order*logR)/-logQ)))
	coefficients := make([]number, count)
	for k := range n {
		y, err := f(p, p.Mul(dyadic(logR+logQ), p.RootOfUnity(k, n)))
		if err != nil {
			return nil, err
		}
		for j := 1; j < count; j++ {
			coefficients[j] = p.Add(coefficients[j], p.Mul(y, p.RootOfUnity(-k*int64(j), n)))
		}
	}
	// A function that is real along the real axis has real coefficients.
	path, err := f(64+bigmath.Precision(-logR), widen(number{}, logR-1, true))
	isReal := err == nil && path.IsReal()
	coefficients[0] = centre
	for j := 1; j < count; j++ {
		mean := p.Mul(coefficients[j], p.Mul(fraction(1, n), dyadic(-float64(j)*(logR+logQ))))
		coefficients[j] = s.Precision.Round(widen(mean, 1+size(bound)+float64(n)*logQ-float64(j)*logR, isReal))
	}
	return coefficients, nil
}

// Derivative estimates a derivative along the real direction, for a function that
// has only values. It interpolates at two unrelated sets of points on both sides
// of x. Neither is symmetric, so a kink makes them disagree.
func (s Solver) Derivative(f Function, x number, order int) (Result, error) {
	var best number
	bestError, height := unlimited, nothing
	reach := min(0, max(math.Floor(size(x)), -24)) - 5
	if x.ContainsZero() {
		reach = -5
	}
	var failure error
	for range 4 {
		first, largest, err := s.interpolate(f, x, order, reach, 0.31)
		var second number
		if err == nil {
			second, _, err = s.interpolate(f, x, order, reach-0.4-0.2*float64(s.Method), -0.23)
		}
		reach -= 4
		failure = err
		if err != nil {
			continue
		}
		difference := s.distance(centre(s.Precision, first), centre(s.Precision, second))
		if errorSize := max(difference, noise(first)); errorSize < bestError {
			best, bestError, height = first, errorSize, max(size(first), largest)
		}
		// Points that lie closer together could only add noise.
		if difference <= max(noise(first), height-s.agreement()) {
			return Result{widen(best, bestError, best.IsReal()), true}, nil
		}
	}
	switch {
	case bestError <= height-s.leastBits():
		return Result{widen(best, bestError, best.IsReal()), true}, nil
	case failure != nil:
		return Result{}, failure
	}
	return Result{}, unsettled("the difference quotients of this function do not converge")
}

// interpolate returns a derivative of the polynomial through values within 2^reach
// of x, and the size of the largest of them.
func (s Solver) interpolate(f Function, x number, order int, reach, skew float64) (derivative number, largest float64, err error) {
	p, count := s.Precision, order+int(s.rough()/7)
	offsets, table := make([]number, count), make([]number, count)
	largest = nothing
	for k := range offsets {
		place := math.Cos(math.Pi * (float64(k) + 0.5 + skew) / float64(count))
		offsets[k] = p.Mul(dyadic(reach), float(math.Round(place*4096)/4096))
		table[k], err = s.evaluate(f, f.At, p.Add(x, offsets[k]))
		if err != nil {
			return derivative, largest, err
		}
		largest = max(largest, size(table[k]))
	}
	// The derivative of Lagrange's polynomial k is read off its expansion about x.
	for k, value := range table {
		expansion, scale := make([]number, order+1), bigmath.Int(1)
		expansion[0] = bigmath.Int(1)
		for j, offset := range offsets {
			if j == k {
				continue
			}
			for i := order; i >= 0; i-- {
				expansion[i] = p.Mul(expansion[i], offset.Neg())
				if i > 0 {
					expansion[i] = p.Add(expansion[i], expansion[i-1])
				}
			}
			scale = p.Mul(scale, p.Sub(offsets[k], offset))
		}
		derivative = p.Add(derivative, p.Mul(value, quo(p, expansion[order], scale)))
	}
	for k := 2; k <= order; k++ {
		derivative = p.Mul(derivative, bigmath.Int(int64(k)))
	}
	return derivative, largest, nil
}
