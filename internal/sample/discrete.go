package sample

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
)

// odometer counts through the settings of one discrete clause.
type odometer struct {
	offered span
	base    int // so many of those are taken
	digits  []int
	subset  bool
}

// unboundedWindow is how many values are taken of an integer without a bound,
// unless it is the size or is swept.
const unboundedWindow = 25

// odometer returns the counter of a clause. One that chooses nothing has a
// single setting.
func (s Sampler) odometer(k, size int, values []value) (odometer, error) {
	clause := &s.compiled[k]
	before := values[:clause.place]
	if k == s.size && size != AnySize {
		return odometer{offered: span{first: size, count: 1}, base: 1, digits: []int{0}}, nil
	}
	if !s.chooses(clause.Clause) {
		return odometer{base: 1}, nil
	}
	offered, err := s.options(clause, before)
	if err != nil || clause.Kind == syntax.Subset {
		return odometer{base: 2, digits: make([]int, offered.count), subset: true}, err
	}
	keys, err := clause.indices(before)
	counter := odometer{offered: offered, base: offered.count, digits: make([]int, len(keys))}
	if offered.outward {
		counter.base = min(counter.base, unboundedWindow)
	}
	return counter, err
}

func (o odometer) isEmpty() bool { return o.base == 0 && len(o.digits) > 0 }

func (o odometer) next() bool {
	for k := range o.digits {
		o.digits[k]++
		if o.digits[k] < o.base {
			return true
		}
		o.digits[k] = 0
	}
	return false
}

// spin sets the digits at random. Subsets come sparse and dense as well, and
// the ends of a long range get more than their share.
func (o odometer) spin(r Random) {
	eighths := [...]int{4, 4, 4, 4, 4, 2, 2, 6}[r.Below(8)]
	for k := range o.digits {
		switch {
		case o.subset:
			o.digits[k] = min(1, r.Below(8)/(8-eighths))
		case o.base > 8 && r.Below(4) == 0:
			o.digits[k] = r.Below(2) * (o.base - 1)
		default:
			o.digits[k] = r.Below(o.base)
		}
	}
}

func (o odometer) setting() (setting Setting) {
	setting.Picks = slices.Grow(setting.Picks, len(o.digits))
	for k, digit := range o.digits {
		if !o.subset {
			setting.Picks = append(setting.Picks, o.offered.at(digit))
		} else if digit == 1 {
			setting.Picks = append(setting.Picks, k)
		}
	}
	return setting
}

// bindDiscrete follows clause k unless it waits for the second pass.
func (s Sampler) bindDiscrete(k int, p Point, values []value) error {
	if s.compiled[k].Continuous {
		return nil
	}
	err := s.follow(&s.compiled[k], p[k], values)
	if errors.Is(err, arith.ErrPole) {
		return ErrOutside // a named value does not exist
	}
	return err
}

var errEnough = errors.New("enough choices")

// Enumerate yields the discrete choices at one size, the plainest first, and
// reports whether that was all. It gives up after rejecting that many.
func (s Sampler) Enumerate(size, rejections int, yield func(Point) bool) (complete bool, err error) {
	p, values := make(Point, len(s.compiled)), make([]value, len(s.Variables))
	var descend func(k int) error
	descend = func(k int) error {
		if k == len(p) {
			if !yield(slices.Clone(p)) {
				return errEnough
			}
			return nil
		}
		counter, err := s.odometer(k, size, values)
		for more := !counter.isEmpty(); more && err == nil; more = counter.next() {
			p[k] = counter.setting()
			err = s.bindDiscrete(k, p, values)
			switch {
			case err == nil:
				err = descend(k + 1)
			case errors.Is(err, ErrOutside) && rejections == 0:
				return errEnough
			case errors.Is(err, ErrOutside):
				err, rejections = nil, rejections-1
			}
		}
		return err
	}
	err = descend(0)
	if errors.Is(err, errEnough) {
		return false, nil
	}
	return err == nil, err
}

// pick makes discrete choices at random, and also returns the logarithm, to
// base 2, of the number of options that it had on its way.
func (s Sampler) pick(r Random, size int) (p Point, options float64, err error) {
	p, values := make(Point, len(s.compiled)), make([]value, len(s.Variables))
	for k := range p {
		counter, err := s.odometer(k, size, values)
		if err == nil && counter.isEmpty() {
			err = ErrOutside
		}
		if err != nil {
			return nil, options, err
		}
		counter.spin(r)
		p[k], options = counter.setting(), options+float64(len(counter.digits))*math.Log2(float64(max(1, counter.base)))
		if err := s.bindDiscrete(k, p, values); err != nil {
			return nil, options, err
		}
	}
	return p, options, nil
}

// Pick makes one discrete choice at random, the size included.
func (s Sampler) Pick(r Random) (Point, error) {
	p, _, err := s.pick(r, AnySize)
	return p, err
}

// rejectionsPerChoice is how many rejected candidates one wanted choice may cost.
const rejectionsPerChoice = 64

// Choices returns that many different discrete choices at most, and whether
// those are all. The plainest comes first, and the others in random order.
func (s Sampler) Choices(r Random, size, most int) (choices []Point, all bool, err error) {
	patience := rejectionsPerChoice * max(most, rejectionsPerChoice)
	all, err = s.Enumerate(size, patience, func(p Point) bool {
		choices = append(choices, p)
		return len(choices) <= 2*most
	})
	if err != nil {
		return nil, false, err
	}
	if !all {
		choices = choices[:min(len(choices), 1, most/4)]
		seen := map[string]bool{fmt.Sprint(choices): true}
		for ; len(choices) < most && patience > 0; patience-- {
			p, _, err := s.pick(r, size)
			if err != nil && !errors.Is(err, ErrOutside) {
				return nil, false, err
			}
			if key := fmt.Sprint([]Point{p}); err == nil && !seen[key] {
				seen[key], choices = true, append(choices, p)
			}
		}
	} else if len(choices) > 0 {
		Shuffle(r, choices[1:])
	}
	return choices[:min(most, len(choices))], all && len(choices) <= most && !s.hasUnboundedChoice(), nil
}

// rejectedShare is how many candidates there may be for each point allowed.
const rejectedShare = 16

// Count returns the number of discrete choices, and refuses too many.
func (s Sampler) Count(r Random, size int) (count int, err error) {
	tooMany := limit.Points.Exceeded("trying every choice")
	if s.hasUnboundedChoice() {
		return 0, tooMany
	}
	// An estimate spares the count where it is far past the limit.
	const picks = 256
	estimate := 0.0
	for range picks {
		_, options, err := s.pick(r, size)
		if err == nil {
			estimate += math.Exp2(options) / picks
		}
		if options > math.Log2(float64(rejectedShare*limit.Points.Max)) || estimate > 2*float64(limit.Points.Max) {
			return 0, tooMany
		}
	}
	complete, err := s.Enumerate(size, int(rejectedShare*limit.Points.Max), func(Point) bool {
		count++
		return int64(count) <= limit.Points.Max
	})
	if err == nil && !complete {
		err = tooMany
	}
	return count, err
}

// withNumbers returns p with other numbers for clause k.
func (p Point) withNumbers(k int, numbers []bigmath.Number) Point {
	changed := slices.Clone(p)
	changed[k] = Setting{Numbers: numbers}
	return changed
}
