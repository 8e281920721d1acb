package trial

import (
	"cmp"
	"fmt"
	"strings"
	"sync"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/sample"
)

// plan is the points of one domain at one size.
type plan struct {
	size    sample.Size
	choices []sample.Point // of the discrete variables alone
	all     bool           // choices has every one
	points  []sample.Point // choices with values for the other variables too
}

// planKey has all that a plan depends on, besides the settings of its run.
type planKey struct {
	file   *syntax.File
	domain string
	pinned bool
	size   sample.Size
	widest sample.Spread
}

func (t *trial) random(purpose string, size int) sample.Random {
	return sample.NewRandom(t.Seed, t.Salt+purpose, size)
}

// needsEveryChoice reports whether the run asks for choices that the plan lacks.
func (t *trial) needsEveryChoice(p *plan) bool {
	return t.Exhaustive && t.Stages.Strengthen && !p.all && !t.sweepsAll()
}

// chooseSizes returns the sizes to try, and whether those are all.
func (t *trial) chooseSizes() (sizes []sample.Size, all bool, err error) {
	if t.Exhaustive && t.Stages.Strengthen && t.domain.IsUnbounded() {
		return nil, false, t.Claim.Errorf("an integer without a bound has no end of choices: give it a range to try them all")
	}
	random, landmarks := t.random("sizes", 0), sample.IntegerLandmarks(t.Claim.Left, t.Claim.Right)
	sizes, all, err = t.sampler().Sizes(random, t.effort.Sizes, landmarks...)
	if err != nil || all || !t.Exhaustive || !t.Stages.Strengthen || t.sweepsAll() {
		return sizes, all, err
	}
	if count, err := t.sampler().SizeCount(); err == nil && int64(count) > limit.Points.Max {
		return nil, false, limit.Points.Exceeded("trying every size")
	}
	return t.sampler().Sizes(random, int(limit.Points.Max))
}

// plan returns the points at one size. Claims of one domain share them.
func (t *trial) plan(size sample.Size) (*plan, error) {
	var domain strings.Builder
	for _, clause := range t.domain.Clauses {
		fmt.Fprintln(&domain, clause.Source.Name, clause)
	}
	key := planKey{t.Claim.Statement.File, t.Salt + domain.String(), t.domain.IsPinned(), size, t.sampler().Widest}
	if t.meter != nil { // metered trials may have any number of domains and sizes
		return t.newPlan(size)
	}
	return t.plans.get(key, func() (*plan, error) { return t.newPlan(size) })
}

// recentPlans keeps those of the last few dozen claims. More would only give the
// garbage collector work.
type recentPlans struct {
	mutex        sync.Mutex
	newer, older map[planKey]func() (*plan, error)
}

const plansKept = 128

// get makes a plan only once, however many workers ask for it.
func (r *recentPlans) get(key planKey, create func() (*plan, error)) (*plan, error) {
	r.mutex.Lock()
	once := r.newer[key]
	if once == nil {
		once = r.older[key]
	}
	if once == nil {
		once = sync.OnceValues(create)
	}
	if r.newer == nil || len(r.newer) == plansKept {
		r.newer, r.older = map[planKey]func() (*plan, error){}, r.newer
	}
	r.newer[key] = once
	r.mutex.Unlock()
	return once()
}

func (t *trial) newPlan(size sample.Size) (p *plan, err error) {
	choices, points := cmp.Or(t.Points, t.effort.Choices), cmp.Or(t.Points, t.effort.Points)
	p = &plan{size: size}
	p.choices, p.all, err = t.sampler().Choices(t.random("choices", size.N), size.N, choices)
	if err != nil {
		return nil, err
	}
	p.points, err = t.sampler().Points(t.random("points", size.N), p.choices, points, t.Points == 0)
	return p, err
}

// specialSizes is how many of the smallest sizes get special values and a search.
const specialSizes = 2

// specialPoints returns the points at which one variable has a special value, and how
// many of them must be tried. An identity, which the field has passed, cannot fail at a landmark.
func (t *trial) specialPoints(p *plan, isRational bool) (_ []sample.Point, owed int, _ error) {
	var landmarks []sample.Setting
	if t.rounding != roundAll && t.effort.SearchWork > 0 {
		landmarks = sample.Landmarks(!isRational, t.Claim.Left, t.Claim.Right)
	}
	random := t.random("specials", p.size.N)
	points, err := t.sampler().Specials(random, p.choices, landmarks)
	if err != nil || !t.isDear {
		return points, 0, err
	}
	ends, err := t.sampler().NearEnds(random, p.choices)
	// The budget may end before the last variable has its turn.
	sample.Shuffle(random, ends)
	sample.Shuffle(random, points)
	return append(ends, points...), min(len(ends), owedEnds), err
}

// owedEnds are tried even past the budget, since a dear claim gets too few random points to come near one.
const owedEnds = 2
