package trial

import (
	"github.com/formcheck/formcheck/internal/sample"
)

// search looks where random points at the digits asked for see nothing: much
// deeper at one point, where all variables are equal, and at the edges.
func (t *trial) search(p *plan) error {
	if !t.Stages.Search || t.effort.SearchWork == 0 || t.evidence.sizesPassed() >= specialSizes {
		return nil
	}
	first := p.points[0]
	deep := t.picked(p.size.N, first)
	deep.digits = max(t.Digits, deepDigits[0])
	if _, err := t.judgeBatch(deep); err != nil || !t.domain.IsContinuous() {
		return err
	}
	if _, err := t.judgeBatch(t.picked(p.size.N, first.Diagonal(0), first.Diagonal(1), first.Diagonal(-1))); err != nil {
		return err
	}
	return t.searchEdges(p)
}

// sweep gives one point to each of as many discrete choices as it can afford,
// where the plans have left some out.
func (t *trial) sweep(tried []sample.Size) error {
	out := t.evidence.weigh(t.domain.SizeName())
	if !t.Stages.Search || t.effort.SweepWork == 0 || t.Points > 0 || t.isAboutIntegers() || out.Exhaustive || out.FieldAlone != nil {
		return nil
	}
	most, err := t.affordable(tried, t.effort.SweepWork)
	if err != nil || most <= t.effort.Sizes {
		return err
	}
	sizes, _, err := t.someSizes(most)
	for k := 0; k < len(sizes) && err == nil; k++ {
		random := t.random("sweep", sizes[k].N)
		var points []sample.Point
		points, _, err = t.sampler().Choices(random, sizes[k].N, max(1, most/len(sizes)))
		if err == nil {
			points, err = t.sampler().Points(random, points, len(points), false)
		}
		if err == nil {
			_, err = t.record(t.picked(sizes[k].N, points...))
		}
	}
	return err
}

// affordable returns how many points fit in a budget, judging by the last size.
func (t *trial) affordable(sizes []sample.Size, budget int64) (int, error) {
	random, cost := t.random("cost", 0), int64(0)
	for k := len(sizes) - 1; k >= 0 && cost == 0; k-- {
		choices, _, err := t.sampler().Choices(random, sizes[k].N, 1)
		if err != nil {
			return 0, err
		}
		points, err := t.sampler().Points(random, choices, 1, false)
		if err != nil {
			return 0, err
		}
		for _, p := range points {
			c := t.Case
			c.MaxWork = budget / int64(t.effort.Sizes)
			cost, err = t.cost(c, p)
			if err != nil && t.classify(err) == faulty {
				return 0, nil // too dear to measure, or a fault that the trial will report
			}
		}
	}
	return int(min(int64(t.effort.IntegerChoices), budget/max(1, cost))), nil
}
