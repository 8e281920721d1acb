package trial

import (
	"cmp"
	"fmt"
	"strings"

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
	among  int // how many sizes are tried
}

func (t *trial) random(purpose string, size int) sample.Random {
	return sample.NewRandom(t.Seed, t.Salt+purpose, size)
}

// isAboutIntegers reports whether each choice is a whole point, and gets its
// share of Effort.IntegerChoices.
func (t *trial) isAboutIntegers() bool {
	return t.effort.IntegerChoices > 0 && t.Points == 0 && !t.domain.IsContinuous()
}

// needsEveryChoice reports whether the run asks for choices that the plan lacks.
func (t *trial) needsEveryChoice(p *plan) bool { return t.Exhaustive && t.Stages.Strengthen && !p.all }

// integerWork is the budget for the sizes of a claim about integers alone.
const integerWork = 20_000_000

// chooseSizes returns the sizes to try, and whether those are all.
func (t *trial) chooseSizes() (sizes []sample.Size, all bool, err error) {
	sizes, all, err = t.someSizes(t.effort.Sizes)
	switch {
	case err != nil || all:
	case t.Exhaustive && t.Stages.Search:
		if count, err := t.sampler().SizeCount(); err == nil && int64(count) > limit.Points.Max {
			return nil, false, limit.Points.Exceeded("trying every size")
		}
		return t.someSizes(int(limit.Points.Max))
	case t.isAboutIntegers():
		most, err := t.affordable(sizes, integerWork)
		if err != nil {
			return nil, false, err
		}
		return t.someSizes(max(most, t.effort.Sizes))
	}
	return sizes, all, err
}

func (t *trial) someSizes(most int) ([]sample.Size, bool, error) {
	var landmarks []int
	if t.effort.Landmarks {
		landmarks = sample.IntegerLandmarks(t.Claim.Left, t.Claim.Right)
	}
	return t.sampler().Sizes(t.random("sizes", 0), most, landmarks...)
}

// plan returns the points at one size. Claims of one domain share them.
func (t *trial) plan(size sample.Size) (*plan, error) {
	var domain strings.Builder
	for _, clause := range t.domain.Clauses {
		fmt.Fprintln(&domain, clause.Source.Name, clause)
	}
	key := planKey{t.Claim.Statement.File, t.Salt + domain.String(), t.domain.IsPinned(), size, t.sizeCount}
	if made, known := t.plans.Load(key); known {
		return made.(*plan), nil
	}
	made, err := t.newPlan(size)
	if err == nil {
		t.plans.Store(key, made)
	}
	return made, err
}

func (t *trial) newPlan(size sample.Size) (p *plan, err error) {
	choices, points := cmp.Or(t.Points, t.effort.Choices), cmp.Or(t.Points, t.effort.Points)
	if t.isAboutIntegers() {
		choices = max(choices, t.effort.IntegerChoices/t.sizeCount)
		points = choices
	}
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

// specialPoints returns the points at which one variable has a special value.
// The usual angles are among them unless the sides are rational functions.
func (t *trial) specialPoints(p *plan, isRational bool) ([]sample.Point, error) {
	var landmarks []sample.Setting
	if t.effort.Landmarks {
		landmarks = sample.Landmarks(!isRational && !t.hidesFractions(p.points[0]), t.Claim.Left, t.Claim.Right)
	}
	return t.sampler().Specials(t.random("specials", p.size.N), p.choices, landmarks)
}
