package calculus

import (
	"errors"
	"math"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
)

// Limit estimates the limit of f toward a point, from each of the sides: 1 is
// from the right, and −1 from the left. An infinite point has its one side.
func (s Solver) Limit(f Function, to Point, sides []int) (Result, error) {
	if to.Infinity != 0 {
		value, err := s.limitAlong(f, end{span: bigmath.Int(int64(to.Infinity)), isInfinite: true})
		return Result{value, true}, err
	}
	var value number
	for k, side := range sides {
		next, err := s.limitAlong(f, end{base: to.At, span: bigmath.Int(int64(side))})
		if err != nil {
			return Result{}, err
		}
		if k > 0 && s.distance(centre(s.Precision, value), centre(s.Precision, next)) > max(noise(value), noise(next))+8 {
			return Result{}, diverges("limit", "near "+to.At.Text(6)+": its two sides differ")
		}
		if k > 0 {
			next = widen(next, s.distance(value, next), value.IsReal() && next.IsReal())
		}
		value = next
	}
	return Result{value, true}, nil
}

var errTooDear = unsettled("this limit cannot be computed near enough")

// limitAlong turns to moderate arguments where deep ones fail.
func (s Solver) limitAlong(f Function, e end) (number, error) {
	value, err := s.approach(f, e)
	if errors.Is(err, errTooDear) || e.isInfinite && (errors.Is(err, ErrUnsettled) || errors.Is(err, arith.ErrPrecision)) {
		if moderate, errModerate := s.limitOfValuesOrLogs(f, e, false); errModerate == nil {
			return moderate, nil
		}
	}
	return value, err
}

// limitOfValuesOrLogs also tries the logarithms of the values. Those of an n-th root
// expand in 1/n and log n, where the root itself needs every power of log n.
func (s Solver) limitOfValuesOrLogs(f Function, e end, isWhole bool) (number, error) {
	value, err := s.limitOfSequence(f, e, isWhole)
	if !errors.Is(err, ErrUnsettled) {
		return value, err
	}
	logOf := func(at func(number) (number, error)) func(number) (number, error) {
		return func(x number) (number, error) {
			y, err := s.evaluate(f, at, x)
			if err != nil {
				return y, err
			}
			return s.Precision.Log(y)
		}
	}
	logs := Function{IsIrregular: f.IsIrregular, At: logOf(f.At), Try: logOf(f.Try), Over: opaque}
	log, errLog := s.limitOfSequence(logs, e, isWhole)
	if errLog != nil {
		return value, err
	}
	return s.Precision.Exp(log)
}

// Between returns a moderate argument of that sign that is no integer.
func (Solver) Between(sign int) number { return fraction(int64(sign)*437, 99) }

// LimitOfSequence is Limit for an f that has values at the integers alone.
func (s Solver) LimitOfSequence(f Function, infinity int) (Result, error) {
	value, err := s.limitOfValuesOrLogs(f, end{span: bigmath.Int(int64(infinity)), isInfinite: true}, true)
	return Result{value, true}, err
}

// approach samples an end as deep as the function can be computed, along two
// geometric sequences whose ratios are unrelated, so that no oscillation can keep
// step with both. Nearer depths are tried only if the bits or the range run out.
func (s Solver) approach(f Function, e end) (number, error) {
	p, bits := s.Precision, float64(s.Precision)
	at := func(depth float64) (number, error) { return s.evaluate(f, f.Try, e.point(p, dyadic(-depth))) }
	// Errors are held to the size of the function, since the limit may be 0.
	scale := nothing
	if y, err := at(2.6); err == nil {
		scale = size(y)
	}
	failure := errTooDear
	for _, depth := range []float64{maxDepth, bits, bits / 2, bits / 3, bits / 4, bits / 6, bits / 8, bits / 12} {
		depth = min(depth, maxDepth) * (1 - 0.07*float64(s.Method%4))
		deepest, err := at(depth + 0.41)
		if err == nil && noise(deepest) > max(size(deepest), scale)-s.rough() {
			err = arith.ErrPrecision
		}
		if errors.Is(err, arith.ErrPrecision) || errors.Is(err, arith.ErrPole) {
			failure = err
		}
		if err != nil {
			continue
		}
		first, errFirst := s.shanks(at, depth+0.41, depth/19.3, e)
		second, errSecond := s.shanks(at, depth*0.93+0.17, depth/22.1, e)
		if errors.Is(errFirst, ErrDiverges) && errors.Is(errSecond, ErrDiverges) && depth >= bits/7 {
			return first, errFirst
		}
		difference, height := s.distance(first, second), max(size(first), scale)
		if errFirst == nil && errSecond == nil && difference <= height-s.leastBits() {
			return widen(first, max(difference+2, height-s.rough()), first.IsReal()), nil
		}
		// What has not settled this deep must not be judged by a shallower look.
		if depth > bits/7 && errors.Join(errFirst, errSecond) == nil || errors.Is(errors.Join(errFirst, errSecond), ErrDiverges) {
			return first, unsettled("this limit is approached too slowly or too irregularly, if at all")
		}
	}
	return number{}, failure
}

// shanks extrapolates values at depths in equal steps, down to the deepest. Powers
// of δ, with or without logarithms, are geometric there, and Shanks's transformation
// removes them without knowing their exponents.
func (s Solver) shanks(at func(depth float64) (number, error), deepest, step float64, e end) (number, error) {
	const most = 6
	p := s.Precision
	var values, steps []number
	extend := func(n int) error {
		for len(values) < n {
			y, err := at(deepest - math.Round(step)*float64(len(values)))
			if err != nil {
				return err
			}
			if len(values) > 0 {
				steps = append(steps, p.Sub(values[len(values)-1], y))
			}
			values = append(values, y)
		}
		return nil
	}
	step = max(step, 1)
	if err := extend(5); err != nil {
		return number{}, err
	}
	recent, earlier := max(size(steps[0]), size(steps[1])), max(size(steps[2]), size(steps[3]))
	// One part of a step may be certain and yet far below the noise of the other.
	isLost := recent <= max(noise(steps[0]), noise(steps[1]))+2
	switch {
	case !isLost && recent > earlier-leastFall:
		return values[0], diverges("limit", e.place())
	case isLost || recent < size(values[0])-s.rough()-16:
		return widen(values[0], recent, values[0].IsReal()), nil
	}
	best, bestChange := values[0], recent
	for order := 1; order <= most && !steps[order-1].ContainsZero(); order++ {
		if err := extend(2*order + 1); err != nil {
			return number{}, err
		}
		rows := make([][]number, order+1)
		for k := range rows {
			rows[k] = append(append(rows[k], steps[k:k+order]...), values[k])
		}
		value, ok := s.eliminate(rows)
		change := s.distance(value, best)
		if !ok || order > 2 && change > bestChange {
			break
		}
		best, bestChange = value, change
		if change < size(value)-s.rough()-16 {
			break
		}
	}
	return widen(best, noise(values[0]), best.IsReal()), nil
}

// limitOfSequence extrapolates from δ = 1/n at moderate n, for a function that is dear
// or out of range at large ones. Unless isWhole, the second fit leaves the integers.
func (s Solver) limitOfSequence(f Function, e end, isWhole bool) (number, error) {
	p := s.Precision
	known := map[[2]int]number{}
	var failure error
	read := f.At
	at := func(n, variant int) number {
		if isWhole {
			variant = 0
		}
		y, isKnown := known[[2]int{n, variant}]
		if !isKnown && failure == nil {
			x := p.Add(bigmath.Int(int64(n)), fraction(int64(variant)*41, 99))
			y, failure = s.evaluate(f, read, e.nthPoint(p, x))
			known[[2]int{n, variant}] = y
		}
		return y
	}
	// Fits serve from firstFit to lastFit. Beyond, the values must settle by themselves.
	const start, firstFit, lastFit, lastLook = 4, 70, 3000, 1_000_000_000
	isFalling, isFar := false, false
	for n := 22 + 3*s.Method; n < lastLook && failure == nil; n = n * 10 / 3 {
		if n > lastFit {
			read, isFar = f.Try, true
		}
		last := at(n, 0)
		change := func(n int) float64 {
			return max(s.distance(at(n, 0), at(n-1, 0)), s.distance(at(n, 0), at(n*2/3, 1)))
		}
		height := max(size(last), size(at(start, 0)))
		recent, earlier := change(n), change(n/2)
		if failure == nil && recent <= height-s.agreement() && (recent <= earlier || recent <= noise(last)+4) {
			return s.confirmFarOut(f, e, n, widen(last, max(recent, height-s.rough()), last.IsReal()), last)
		}
		if failure == nil {
			isFalling = recent < earlier-leastFall
		}
		// A steep fall reaches the goal at the next step, which is cheaper than a fit.
		if !isFalling || f.IsIrregular || n < firstFit || n > lastFit || recent+4*(recent-earlier) < height-s.agreement() {
			continue
		}
		for order := range 3 {
			var fits [2]number
			isFitted := true
			for variant := range fits {
				var ok bool
				fits[variant], ok = sequence{s, start, n - start + 1, 0, func(k int) (sum, term number, ok bool) {
					sum = at(start+k, variant)
					if order > 0 {
						term = p.Sub(sum, at(start+k-1, variant))
					}
					return sum, term, failure == nil
				}}.levinSidi(order, variant)
				isFitted = isFitted && ok
			}
			difference := s.distance(fits[0], fits[1])
			approaches := s.distance(last, fits[0]) < s.distance(at(n/2, 0), fits[0])-leastFall
			if isFitted && approaches && difference <= height-s.agreement()+8 {
				return s.confirmFarOut(f, e, n, widen(fits[0], max(difference+1, noise(last), height-s.rough()), last.IsReal()), last)
			}
			// A fit that is on its way wants larger arguments, and no other model.
			// One that nearly serves may be spoilt by a small part that does not converge.
			if isFitted && difference <= max(height-s.rough()/2, s.distance(last, fits[0])-nearlyBits) {
				break
			}
		}
	}
	switch {
	case failure != nil && !isFar:
		return number{}, failure
	case !isFalling:
		return number{}, diverges("limit", e.place())
	}
	return number{}, unsettled("this limit is approached too slowly or too irregularly, if at all")
}

// confirmFarOut checks that values far out, as far as they can be had, keep coming
// nearer to the limit than the last one that was used.
func (s Solver) confirmFarOut(f Function, e end, reached int, limit, last number) (number, error) {
	p := s.Precision
	allowed := s.distance(last, limit) + 2
	for k, exponent := range []float64{15, 30, 60, 120, 180} {
		if exponent <= math.Log2(float64(reached)) {
			continue
		}
		y, err := s.evaluate(f, f.Try, e.nthPoint(p, p.Add(dyadic(exponent), bigmath.Int(int64(1-k%2)))))
		if err != nil || exponent > 60 && noise(y) > allowed {
			break
		}
		if certainSize(p.Sub(y, limit)) > allowed {
			return limit, unsettled("this sequence leaves its apparent limit again")
		}
		// A wave may be near its zero here, so that only the last look must be beaten.
		if exponent >= 120 {
			allowed = s.distance(y, limit) - 1
		}
	}
	return limit, nil
}
