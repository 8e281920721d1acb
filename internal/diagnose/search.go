package diagnose

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/double"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// The search counts its work in operations on doubles, so that its outcome does
// not depend on the machine. The budget is a few seconds.
const (
	budget      = 36_000_000
	rowBudget   = 20_000 // more for each row, which a guess must be confirmed on
	compileCost = 500
	callCost    = 100
	ballCost    = 20
)

const (
	// sampleRows of each kind, differing and agreeing, guide the search.
	sampleRows = 100
	// mostDiagnoses are offered, which cost at most costSpread more than the best.
	mostDiagnoses = 3
	costSpread    = 1
	// mostFound are confirmed, to choose from among those of one cost.
	mostFound = 12
)

// search looks for guesses that reproduce a table.
type search struct {
	*comparison
	differing, agreeing []int // rows: the telling and the small ones first
	sample              []int
	known               map[int][]eval.Value[double.Number] // the arguments of the sample
	named               []quantity
	location            location
	neutralProjections  []arith.Function
	digits              float64 // of evidence
	balls               *caller[bigmath.Number]

	pitfalls      []*form
	changes       map[*form][]*change
	slips         map[syntax.Expr][]slip
	turnedComplex map[formRow]bool
	allowedNoises map[int]float64
	overhead      int64
	found         []guess
}

func newSearch(c *comparison) *search {
	s := &search{
		comparison: c, known: map[int][]eval.Value[double.Number]{}, allowedNoises: map[int]float64{},
		changes: map[*form][]*change{}, slips: map[syntax.Expr][]slip{}, turnedComplex: map[formRow]bool{},
	}
	s.overhead = -s.arithmetic.Operations
	ranks := make([]float64, len(c.rows))
	for k := range c.rows {
		r := &c.rows[k]
		ranks[k] = c.rowSize(r.Row)
		if !r.isInformative() || math.Log10(cmplx.Abs(r.got))-r.logUnit < min(6, float64(c.typed-2)) {
			ranks[k] += math.MaxInt32
		}
		if r.differs {
			s.differing = append(s.differing, k)
		} else {
			s.agreeing = append(s.agreeing, k)
		}
	}
	for _, rows := range [][]int{s.differing, s.agreeing} {
		slices.SortStableFunc(rows, func(j, k int) int { return cmp.Compare(ranks[j], ranks[k]) })
		s.sample = append(s.sample, spread(rows, sampleRows)...)
	}
	for _, k := range s.sample {
		s.known[k] = s.argumentsAt(k)
	}
	if c.all(func(r *row) bool { return r.isZero || math.Abs(imag(r.want)) <= leastNoise*math.Abs(real(r.want)) }) {
		s.neutralProjections = []arith.Function{"", arith.Re}
		if c.all(func(r *row) bool { return r.isZero || real(r.want) >= 0 }) {
			s.neutralProjections = append(s.neutralProjections, arith.Abs)
		}
	}
	for _, pitfall := range c.source.Pitfalls {
		s.pitfalls = append(s.pitfalls, c.newForm(pitfall, true))
	}
	if s.isApproximated {
		s.limitWork()
	}
	s.named, s.digits = s.quantities(), s.evidence()
	s.location = s.locate()
	return s
}

// limitWork gives up early on a guess that takes far longer than the formula
// itself. Its integral or series mostly diverges.
func (s *search) limitWork() {
	const factor, least = 4, 50_000
	most := int64(0)
	for _, k := range spread(s.sample, probeRows) {
		for _, plain := range s.plain {
			before := s.m.Work()
			_, _ = plain.Number(s.argumentsAt(k)...) // only its work is of interest
			most = max(most, s.m.Work()-before)
		}
	}
	s.m.MaxWork = min(mostTerms, least+factor*most)
}

// spread returns at most that many of the rows, evenly spaced from the first.
func spread(rows []int, most int) (some []int) {
	count := min(most, len(rows))
	for k := range count {
		some = append(some, rows[k*len(rows)/count])
	}
	return some
}

func (s *search) argumentsAt(k int) []eval.Value[double.Number] {
	arguments := s.known[k]
	if arguments == nil {
		arguments, _ = s.arguments(s.rows[k].Row) // the row has been evaluated before
	}
	return arguments
}

func (s *search) isSpent() bool {
	return s.arithmetic.Operations+s.overhead > budget+rowBudget*int64(len(s.rows)) || s.ctx.Err() != nil
}

// digitsPerCost is how many digits a guess must account for. The dearer it is,
// the more there are like it, of which one might fit by chance.
const digitsPerCost = 2

// wants reports whether a guess of that cost could still be offered.
func (s *search) wants(cost int) bool {
	if s.digits < digitsPerCost*float64(cost) || s.isSpent() {
		return false
	}
	return len(s.found) == 0 || cost <= s.found[0].cost()+costSpread &&
		(len(s.found) < mostDiagnoses || cost <= s.found[mostDiagnoses-1].cost() && len(s.found) < mostFound || cost < s.found[0].cost())
}

// offer keeps a guess if it reproduces every row and says something new.
func (s *search) offer(g guess) {
	if !s.wants(g.cost()) {
		return
	}
	g, confirmed := s.confirm(g)
	isShown := g.digits >= digitsPerCost*float64(g.cost()) && (!g.isPlain() || g.failures != 0 || g.digits >= digitsPerCost*costSlip)
	isNeeded := g.region == 0 || len(s.found) == 0 || g.cost() < s.found[0].cost()
	if confirmed && isShown && isNeeded && s.wants(g.cost()) && !slices.ContainsFunc(s.found, g.addsNothingTo) {
		g = s.pruned(g)
		g.keystrokes = keystrokes(g)
		s.found = append(s.found, g)
		slices.SortStableFunc(s.found, compareGuesses)
	}
}

// pruned drops the places of a repeated edit at which it makes no difference.
func (s *search) pruned(g guess) guess {
	for j, c := range g.changes {
		for k := len(c.alike) - 1; k >= 0 && len(c.alike) > 1 && !s.isSpent(); k-- {
			fewer := g.with()
			fewer.changes[j] = together(slices.Delete(slices.Clone(c.alike), k, k+1))
			if fewer, confirmed := s.confirm(fewer); confirmed && fewer.cost() <= g.cost() {
				g, c = fewer, fewer.changes[j]
			}
		}
	}
	return g
}

// addsNothingTo reports whether g is another guess again, or that with more parts.
func (g guess) addsNothingTo(other guess) bool {
	if other.transform != nil && (g.transform == nil || g.transform.words != other.transform.words) ||
		other.form != nil && other.form.isPitfall && other.form != g.form || other.projection == anyBranch && g.projection != anyBranch {
		return false
	}
	edits, _ := g.replacements()
	for _, c := range other.changes {
		isMade := func(at edit) bool { return edits[at.node] == at.replacement }
		isSaid := func(own *change) bool { return own.edits[0].def == nil && own.words() == c.words() }
		if !slices.ContainsFunc(c.edits, isMade) && !slices.ContainsFunc(g.changes, isSaid) {
			return false
		}
	}
	return true
}

// run tries the guesses from the simplest on, and describes the best.
func (s *search) run() (diagnoses []Diagnosis) {
	for _, f := range slices.Concat(s.forms, s.pitfalls) {
		s.offer(guess{form: f})
	}
	s.tryTransforms(guess{})
	probe := s.differing[0]
	var tried []attempt
	for cost := costKnown; cost <= costDearest && s.wants(cost); cost++ {
		for _, f := range s.forms {
			if !s.isOfInterest(f, cost) {
				continue
			}
			for _, c := range s.changesOf(f) {
				if c.cost == cost && s.wants(cost) {
					g := guess{form: f, changes: []*change{c}}
					tried = append(tried, attempt{guess: g, first: s.try(g, probe)})
				}
			}
		}
	}
	if len(s.found) == 0 || !s.isSettled() && s.found[0].cost() > 2*costSlip {
		s.tryPairs(tried)
	}
	for _, g := range s.best() {
		diagnoses = append(diagnoses, s.describe(g))
	}
	return diagnoses
}

// isOfInterest reports whether to look in a form for changes of that cost. One
// that is dearer than the best guess is of interest only in the same form.
func (s *search) isOfInterest(f *form, cost int) bool {
	if !s.isSettled() {
		return true
	}
	best := s.found[0]
	return f == best.form || f == s.forms[0] && !slices.Contains(s.forms, best.form) || cost < best.cost() || cost == best.cost() && best.changes != nil
}

// try offers a guess if it passes at one row, and returns its outcome there.
func (s *search) try(g guess, k int) outcome {
	x := s.formulaOf(g)(k)
	if s.passes(g, k, x) {
		s.offer(g)
	}
	return x
}

// tryTransforms looks for a simple function that turns the values of a guess
// into the user's.
func (s *search) tryTransforms(base guess) {
	formula := s.formulaOf(base)
	transforms := fixedTransforms()
	// A ratio may hold at all rows, or at those that differ.
	for _, rows := range [][]int{s.sample, s.sample[:min(len(s.differing), sampleRows)]} {
		var usable []int
		var ratios []complex128
		for _, k := range rows {
			r, x := &s.rows[k], formula(k)
			if r.isInformative() && math.Log10(cmplx.Abs(r.got))-r.logUnit > 3 && x.failure == 0 && cmplx.Abs(x.Value) > x.Noise && !r.isZero {
				usable, ratios = append(usable, k), append(ratios, r.got/x.Value)
			}
		}
		transforms = append(transforms, s.ratios(usable, ratios)...)
	}
	for _, transform := range transforms {
		base.transform = transform
		s.offer(base)
	}
}
