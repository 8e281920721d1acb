package trial

import (
	"cmp"
	"math"
	"slices"
)

// vertex is a corner of a simplex.
type vertex struct {
	x      []float64
	height float64
}

const (
	// stepsPerSquare times the square of the dimension bounds the steps of a descent.
	stepsPerSquare = 400
	// A descent has ended where the heights of its simplex agree to flatness.
	flatness = 1e-5
)

// firstStep is short of the period of a sine, as long as that is not lost in x.
func firstStep(x float64) float64 { return min(math.Abs(x)/8, max(0.25, math.Abs(x)/(1<<16))) }

// minimise calls f at ever lower points, by the simplex method of Nelder and Mead,
// until that stalls or f says stop. No coordinate of the start may be 0.
func minimise(start []float64, f func(x []float64) (height float64, goesOn bool)) {
	goesOn := true
	at := func(x []float64) vertex {
		height, more := f(x)
		goesOn = goesOn && more
		return vertex{x, height}
	}
	// along returns the vertex at that share of the way from one point to another.
	along := func(from, to []float64, share float64) vertex {
		x := make([]float64, len(from))
		for k := range x {
			x[k] = from[k] + float64(share*(to[k]-from[k])) // not fused, so that all processors agree
		}
		return at(x)
	}
	n := len(start)
	simplex := []vertex{at(start)}
	for k, x := range start {
		corner := slices.Clone(start)
		corner[k] += math.Copysign(firstStep(x), x)
		simplex = append(simplex, at(corner))
	}
	for step := 0; goesOn && step < stepsPerSquare*n*n; step++ {
		slices.SortStableFunc(simplex, func(v, w vertex) int { return cmp.Compare(v.height, w.height) })
		best, worst := simplex[0], simplex[n]
		if worst.height-best.height <= flatness*math.Abs(best.height) {
			return
		}
		centre := make([]float64, n)
		for _, v := range simplex[:n] {
			for k := range centre {
				centre[k] += v.x[k] / float64(n)
			}
		}
		next := along(centre, worst.x, -1)
		if next.height < best.height {
			if further := along(centre, worst.x, -2); further.height < next.height {
				next = further
			}
		} else if next.height >= simplex[n-1].height {
			next = along(centre, worst.x, 0.5)
		}
		if next.height < worst.height {
			simplex[n] = next
			continue
		}
		for k := 1; k <= n; k++ {
			simplex[k] = along(best.x, simplex[k].x, 0.5)
		}
	}
}
