package trial

// leastEvaluations must fit the budget of a search, or it is not begun.
const leastEvaluations = 16

// search looks where random points at the digits asked for see nothing: much deeper
// at one point, where all variables are equal, in the valleys of an inequality, and
// at the edges. Count is that of the size so far.
func (t *trial) search(p *plan, count tally) error {
	if !t.Stages.Search || t.effort.SearchWork == 0 || t.evidence.sizesPassed() >= specialSizes || count.passed == 0 {
		return nil
	}
	perPoint := count.work / int64(max(1, count.planned))
	if !t.isDear || perPoint < t.effort.Work/4 {
		if err := t.judgeDeeply(p.size.N, count); err != nil {
			return err
		}
	}
	if !t.domain.IsContinuous() || t.isDear && leastEvaluations*perPoint > t.effort.SearchWork {
		return nil
	}
	first := p.points[0]
	if _, err := t.judgeBatch(t.picked(p.size.N, first.Diagonal(0), first.Diagonal(1), first.Diagonal(-1))); err != nil {
		return err
	}
	lowest, err := t.searchValleys(p)
	if err != nil {
		return err
	}
	return t.searchEdges(p.size.N, append(lowest, p.points...))
}
