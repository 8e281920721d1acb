package calculus

import (
	"math"

	"github.com/formcheck/formcheck/bigmath"
)

// The double-exponential rule of Takahasi and Mori is the trapezoidal rule in t,
// for δ = e^(−u) and u = exp(t − e^(−t)). A power of δ then falls off doubly
// exponentially both ways, and each halving of the step about doubles the digits.

const (
	firstLevel = 2 // the first step is 2^−firstLevel
	// lastT is far enough for an exponent of 2^−30.
	lastT = 28
)

type exponentialNode struct {
	logDelta, delta, weight number // delta is 0 beyond lastDepth
	depth                   float64
}

type exponentialKey struct {
	bits bigmath.Precision
	t    float64
}

var exponentialNodes table[exponentialKey, exponentialNode]

func exponentialNodeAt(p bigmath.Precision, t float64) exponentialNode {
	return exponentialNodes.get(exponentialKey{p, t}, func() (n exponentialNode) {
		// All three are within range for the t that are used.
		inner, _ := p.Exp(float(-t))
		u, _ := p.Exp(p.Sub(float(t), inner))
		n.logDelta, n.weight = u.Neg(), p.Mul(u, p.Add(bigmath.Int(1), inner))
		n.depth = real(u.Complex128()) / math.Ln2
		if n.depth <= lastDepth {
			delta, _ := p.Exp(n.logDelta)
			n.delta = centre(p, delta)
		}
		return n
	})
}

// doubleExponential estimates the integral over an end, away from its base.
func (in *integration) doubleExponential(e end, l law) (number, error) {
	p := in.Precision
	lastLevel := int(math.Log2(in.rough())) + 1
	// Another method shifts the grid by what no level reaches.
	shift := float64(in.Method) * 0x1.5555p-4
	// Toward the mouth the weights alone are negligible from here on.
	first := -math.Ceil(4*math.Log((in.rough()+8)*math.Ln2))/4 - 0.25
	var sum, previous number
	last := float64(lastT)
	for level := firstLevel; level <= lastLevel; level++ {
		step := math.Ldexp(1, -level)
		start, stride := first+step, 2*step
		if level == firstLevel {
			start, stride = first, step
		}
		for t, faded := start, 0; t < last; t += stride {
			term, err := in.exponentialTerm(e, l, exponentialNodeAt(p, t+shift))
			if err != nil {
				return sum, err
			}
			sum = p.Add(sum, term)
			if noise(term) < size(term)-1 {
				in.scale = max(in.scale, size(term)-3)
			}
			// The first level finds where the terms have faded. The scan has shown
			// that nothing rises again beyond.
			faded++
			if t < 1 || size(term) > in.floor()-in.rough()-4 {
				faded = 0
			}
			if level == firstLevel && faded == 2 {
				last = t - step
			}
		}
		if last == lastT {
			break
		}
		value := p.Mul(sum, float(step))
		difference := in.distance(centre(p, value), centre(p, previous))
		if level > firstLevel && difference <= max(in.floor()-in.agreement(), noise(value)) {
			return widen(value, max(difference, in.floor()-in.rough()), value.IsReal()), nil
		}
		previous = value
	}
	return sum, unsettled("this integral converges too slowly %s", e.place())
}

func (in *integration) exponentialTerm(e end, l law, n exponentialNode) (number, error) {
	p := in.Precision
	if n.depth <= l.depth || !l.fits() {
		if n.depth > maxDepth && l.fades {
			return number{}, nil
		} else if n.depth > maxDepth {
			return number{}, ErrUnsettled
		}
		g, err := in.density(e, n.delta)
		if isOutOfRange(err) && l.fades && n.depth > l.depth {
			return number{}, nil
		}
		return p.Mul(g, n.weight), err
	}
	g, err := in.follow(l, n.logDelta)
	if err != nil {
		return g, err
	}
	// The misfit of an exponent grows with the distance from where it was fitted,
	// and that of a logarithm with its square.
	doubt := l.misfit + 2*math.Log2(2+(n.depth-l.depth)/lawStep)
	if l.misfit < -in.rough()/2 {
		doubt = l.misfit + math.Log2(2+(n.depth-l.depth)/lawStep)
	}
	g = widen(g, size(g)+doubt, g.IsReal())
	// A value that can still be computed may be the better one.
	if n.depth <= lastDepth && noise(g) > in.floor()-in.rough()-8 {
		if computed, err := in.density(e, n.delta); err == nil && noise(computed) < noise(g) {
			return p.Mul(computed, n.weight), nil
		}
	}
	// A law that fits only roughly, as to 1/(x log x), cannot tell that there is a value.
	if noise(g) > in.floor()-in.leastBits() {
		return g, ErrUnsettled
	}
	return p.Mul(g, n.weight), nil
}
