package calculus

import (
	"errors"
	"math"
	"math/big"

	"github.com/formcheck/formcheck/bigmath"
)

// A wave is an end that oscillates, as a function of y = 1/δ from 1 to infinity.
// It is cut into panels, whose integrals are summed as a series.
type wave struct {
	*integration
	end end
}

func (w wave) at(y number) (number, error) {
	delta := quo(w.Precision, bigmath.Int(1), y)
	g, err := w.density(w.end, delta)
	return w.Precision.Mul(g, delta), err
}

// oscillating estimates the integral over an end, away from its base.
func (in *integration) oscillating(e end, _ law) (number, error) {
	p, w := in.Precision, wave{in, e}
	start, halfPeriod, isChirp, err := w.measure()
	if err != nil {
		return number{}, err
	}
	// Equal panels are a little shorter than half a period, so that neither the
	// wave nor its first harmonics look constant from one to the next.
	length := float64(float32(halfPeriod * (0.7 - 0.13*float64(in.Method%2))))
	edge := func(k number) number { return p.Add(float(start), p.Mul(k, float(length))) }
	degree := degreeFor(in.rough() / 6)
	panel := func(from, to number) (number, error) {
		q, err := in.gauss(w.at, from, to, degree)
		return q.sum, err
	}
	t := &terms{Solver: in.Solver, what: "integral", place: e.place(), offset: int(start / length), first: 48, last: 1800}
	t.at = func(k number) (number, error) { return panel(edge(k), edge(p.Add(k, bigmath.Int(1)))) }
	t.far = t.at
	from, to := edge(bigmath.Int(0)), edge(bigmath.Int(1))
	if isChirp {
		if !w.keepsFalling() {
			return number{}, diverges("integral", e.place())
		}
		z := &zeros{wave: w, spacing: halfPeriod, from: start}
		from, to, err = z.panel(0)
		if err != nil {
			return number{}, err
		}
		t.far, t.offset, t.last = nil, t.offset/3, 200
		t.at = func(k number) (number, error) {
			from, to, err := z.panel(int(real(k.Complex128())))
			if err != nil {
				return number{}, err
			}
			return panel(from, to)
		}
	}
	// The first panel is the nearest to any singular point, so it sets the degree.
	degree, err = w.degreeFor(from, to, degree)
	if err != nil {
		return number{}, err
	}
	value, err := t.accelerate()
	if err != nil {
		return value, err
	}
	return value, w.integrateHead(from)
}

// integrateHead adds the part of the end before its first panel to the total.
func (w wave) integrateHead(y number) error {
	p := w.Precision
	a, b := w.end.mouth(p), w.end.nthPoint(p, y)
	if w.end.isInfinite == w.end.isReversed {
		a, b = b, a
	}
	if err := w.planPath(a, b, false, false); err != nil {
		return err
	}
	return w.integrateSegments()
}

func (w wave) degreeFor(from, to number, degree int) (int, error) {
	for range 4 {
		next := degreeFor(float64(degree + 1))
		coarse, errCoarse := w.gauss(w.at, from, to, degree)
		fine, errFine := w.gauss(w.at, from, to, next)
		if err := errors.Join(errCoarse, errFine); err != nil {
			return 0, err
		}
		if w.distance(coarse.sum, fine.sum) <= max(fine.mass-w.rough()-4, noise(fine.sum)+2) {
			return degree, nil
		}
		degree = next
	}
	return 0, unsettled("this integrand is too rough %s", w.end.place())
}

const (
	gridPoints = 44
	// A stretch is measured once it holds this many half periods, and no more
	// than a grid can tell from noise.
	fewestTurns, mostTurns = 6, 16
)

// measure finds the half period, a y from which it is short beside y itself, and
// whether it changes with y.
func (w wave) measure() (start, halfPeriod float64, isChirp bool, err error) {
	width := 1.0
	for range 24 {
		start = 1 + 2*width
		turns, err := w.turns(start, width)
		switch {
		case err != nil:
			return 0, 0, false, err
		case turns > mostTurns:
			width *= 0.15
		case turns < fewestTurns:
			width *= 2
		default:
			later, err := w.turns(5*start, width)
			return start, width / float64(turns), 2*later >= 3*turns || 3*later <= 2*turns, err
		}
	}
	return 0, 0, false, unsettled("this integral converges too slowly, if at all, %s", w.end.place())
}

// turns counts half periods on a stretch. Fourth differences take away a smooth
// background, and bring out the fastest wave.
func (w wave) turns(from, width float64) (int, error) {
	p := w.Precision
	values := make([]number, gridPoints)
	for k := range values {
		var err error
		values[k], err = w.at(float(from + width*float64(k)/(gridPoints-5)))
		if err != nil {
			return 0, err
		}
	}
	for range 4 {
		for k := range len(values) - 1 {
			values[k] = p.Sub(values[k+1], values[k])
		}
		values = values[:len(values)-1]
	}
	count := 0
	for k := 1; k < len(values); k++ {
		if side(p, values[k-1])*side(p, values[k]) < 0 {
			count++
		}
	}
	return count, nil
}

// shadow projects x on a line that suits real and imaginary functions alike.
func shadow(p bigmath.Precision, x number) number { return p.Add(x.Re(), x.Im()) }

func side(p bigmath.Precision, x number) int {
	sign, _ := shadow(p, x).Sign()
	return sign
}

// zeros are the edges of the panels of a wave whose period changes, like sin x².
type zeros struct {
	wave
	found         []number
	from, spacing float64 // where the search goes on, and the last distance between zeros
}

func (z *zeros) panel(k int) (from, to number, err error) {
	for len(z.found) < k+2 && err == nil {
		err = z.findNext()
	}
	if err != nil {
		return from, to, err
	}
	return z.found[k], z.found[k+1], nil
}

func (z *zeros) findNext() error {
	p, step := z.Precision, z.spacing/3.3
	a := float(z.from)
	fa, err := z.at(a)
	for k := 1.0; k < 40 && err == nil; k++ {
		b := float(z.from + k*step)
		var fb number
		fb, err = z.at(b)
		if err != nil || side(p, fa)*side(p, fb) > 0 {
			a, fa = b, fb
			continue
		}
		zero, err := z.refine(a, b, shadow(p, fa), shadow(p, fb))
		place := real(zero.Complex128())
		if len(z.found) > 0 {
			z.spacing = place - real(z.found[len(z.found)-1].Complex128())
		}
		z.found, z.from = append(z.found, zero), place+z.spacing/2
		return err
	}
	if err != nil {
		return err
	}
	return unsettled("this integrand oscillates irregularly %s", z.end.place())
}

// refine runs the secant method, from two points on either side of a zero.
func (z *zeros) refine(a, b, fa, fb number) (number, error) {
	p := z.Precision
	for range 24 {
		slope := p.Sub(fb, fa)
		if slope.ContainsZero() || z.distance(a, b) < math.Log2(z.spacing)-z.rough()*0.7 {
			return b, nil
		}
		a, fa, b = b, fb, centre(p, p.Sub(b, quo(p, p.Mul(fb, p.Sub(b, a)), slope)))
		if re, _ := b.MidFloat(64); re.Cmp(big.NewFloat(z.from)) < 0 {
			break
		}
		value, err := z.at(b)
		if err != nil {
			return b, err
		}
		fb = shadow(p, value)
	}
	return b, unsettled("this integrand oscillates irregularly %s", z.end.place())
}
