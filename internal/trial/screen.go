package trial

// screen judges the planned points of a size one by one, and passes over those
// at which a watched edit changes nothing. It keeps to the trial's own worker,
// since what it passes over depends on what that has seen.
func (t *trial) screen(p *plan) (basis, error) {
	points := p.points
	if t.Stages.FirstPoints > 0 {
		points = points[:min(len(points), t.Stages.FirstPoints)]
	}
	s, err := t.sidesAt(t.own, NewLadder(t.Digits).Start)
	if err != nil {
		return noPoints, err
	}
	var count tally
	for _, point := range points {
		watched, more := point, tally{passed: 1, inexact: 1}
		if t.rounding != keepFractions {
			watched = point.Rounded()
		}
		if !s.isUnchanged(watched) {
			more, err = t.judgeBatch(t.ordinary(p.size.N, point))
		}
		count.add(more)
		if err != nil {
			break
		}
	}
	t.evidence.add(count)
	return count.basis(), err
}
