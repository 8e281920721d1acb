package trial

// screen judges the planned points of a size one by one, and passes over those
// at which a watched edit changes nothing. It keeps to one worker,
// since what it passes over depends on what that has seen.
func (t *trial) screen(planned batch) (tally, error) {
	points := planned.points
	if t.Stages.FirstPoints > 0 {
		points = points[:min(len(points), t.Stages.FirstPoints)]
	}
	s, err := t.sidesAt(t.judges(), t.goal.Start)
	if err != nil {
		return tally{}, err
	}
	var count tally
	for k, point := range points {
		if !t.affords(planned, k) {
			break
		}
		watched, more := point, tally{passed: 1, inexact: 1}
		if t.rounding != keepFractions {
			watched = point.Rounded()
		}
		if !s.isUnchanged(watched) {
			more, err = t.judgeBatch(t.ordinary(planned.size, point))
		}
		count.add(more)
		if err != nil {
			break
		}
	}
	t.evidence.add(count)
	return count, err
}
