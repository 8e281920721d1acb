package calculus

import (
	"math"
	"sync"

	"github.com/formcheck/formcheck/bigmath"
)

// degrees are the numbers of Gauss nodes in use. They are few, so that their
// nodes are computed once, and even, so that no node is the middle of a path.
var degrees = [...]int{2, 4, 6, 8, 12, 16, 20, 24, 32, 40, 48, 64, 80, 96, 128, 192, 256}

// degreeFor returns the first degree that is at least n, or the last of all.
func degreeFor(n float64) int {
	for _, degree := range degrees {
		if float64(degree) >= n {
			return degree
		}
	}
	return degrees[len(degrees)-1]
}

// A node of a rule on [−1, 1] stands for itself and its negative.
type node struct{ at, weight number }

// table keeps what is dear to compute and the same for every function.
type table[K comparable, V any] struct{ entries sync.Map }

func (t *table[K, V]) get(key K, compute func() V) V {
	entry, known := t.entries.Load(key)
	if !known {
		entry, _ = t.entries.LoadOrStore(key, sync.OnceValue(compute))
	}
	return entry.(func() V)()
}

var gaussRules table[[2]int, []node]

// gaussRule encloses the positive zeros x of the Legendre polynomial P of an even
// degree n, with their weights 2/((1 − x²)·P′(x)²).
//
// Newton's method proposes a point. Some zero of a polynomial lies within
// n·|P/P′| of any point, which is the radius. On [−1, 1], |P″| ≤ n⁴/8, so that
// bounds how far P′ at the zero is from P′ at the point.
func gaussRule(p bigmath.Precision, n int) []node {
	return gaussRules.get([2]int{int(p), n}, func() []node {
		// The recurrence widens a ball by up to 1 + √2 at each step.
		accuracy := p + 64
		w := accuracy + bigmath.Precision(n*4/3+32)
		nodes := make([]node, n/2)
		for k := range nodes {
			x := float(legendreZero(n, k))
			value, slope := legendre(w, n, x)
			for size(value)-size(slope) > -float64(accuracy) {
				x = centre(w, w.Sub(x, quo(w, value, slope)))
				value, slope = legendre(w, n, x)
			}
			radius := math.Log2(float64(n)) + size(quo(w, value, slope))
			x, slope = widen(x, radius, true), widen(slope, radius+4*math.Log2(float64(n)), true)
			scale := w.Mul(w.Sub(bigmath.Int(1), w.Mul(x, x)), w.Mul(slope, slope))
			nodes[k] = node{p.Round(x), p.Round(quo(w, bigmath.Int(2), scale))}
		}
		return nodes
	})
}

// legendreZero returns the zero number k, counted down from 1, to 40 bits.
func legendreZero(n, k int) float64 {
	x := math.Cos(math.Pi * (float64(k) + 0.75) / (float64(n) + 0.5))
	for range 5 {
		previous, value := 1.0, x
		for j := 1.0; j < float64(n); j++ {
			previous, value = value, ((2*j+1)*x*value-j*previous)/(j+1)
		}
		x -= value * (x*x - 1) / (float64(n) * (x*value - previous))
	}
	// The last bits could differ between machines.
	return math.Round(x*0x1p40) * 0x1p-40
}

// legendre returns P and P′. It recurs on j!·Pⱼ, which needs no division.
func legendre(p bigmath.Precision, n int, x number) (value, slope number) {
	previous, value, factorial := bigmath.Int(1), x, float(1)
	for j := int64(1); j < int64(n); j++ {
		previous, value = value, p.Sub(p.Mul(p.Mul(bigmath.Int(2*j+1), x), value), p.Mul(bigmath.Int(j*j), previous))
		factorial = p.Mul(factorial, bigmath.Int(j+1))
	}
	degree := bigmath.Int(int64(n))
	value, previous = quo(p, value, factorial), quo(p, p.Mul(previous, degree), factorial)
	return value, quo(p, p.Mul(degree, p.Sub(p.Mul(x, value), previous)), p.Sub(p.Mul(x, x), bigmath.Int(1)))
}

// quadrature is what a Gauss rule gives on one path.
type quadrature struct {
	sum number
	// moment is the sum weighted by the place in [−1, 1]. It shows poles whose
	// parts of the sum cancel by symmetry.
	moment number
	mass   float64 // the size of the largest term
}

func (s Solver) gauss(f func(number) (number, error), a, b number, degree int) (quadrature, error) {
	p := s.Precision
	half := p.Round(p.Mul(p.Sub(b, a), fraction(1, 2)))
	middle := p.Add(a, half)
	q := quadrature{mass: nothing}
	for _, node := range gaussRule(p, degree) {
		offset := p.Mul(half, node.at)
		left, err := f(p.Sub(middle, offset))
		if err != nil {
			return q, err
		}
		right, err := f(p.Add(middle, offset))
		if err != nil {
			return q, err
		}
		left, right = p.Mul(left, node.weight), p.Mul(right, node.weight)
		q.sum, q.moment = p.Add(q.sum, p.Add(left, right)), p.Add(q.moment, p.Mul(p.Sub(right, left), node.at))
		q.mass = max(q.mass, size(left), size(right))
	}
	return quadrature{p.Mul(q.sum, half), p.Mul(q.moment, half), q.mass + size(half)}, nil
}
