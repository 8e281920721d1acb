package diagnose

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/double"
	"github.com/formcheck/formcheck/internal/formula/eval"
)

// failure is a set of reasons why a formula gives no finite number at some rows.
type failure uint8

const (
	failPole failure = 1 << iota
	failRoot
	failRange
	failError // which no program of the user's would survive
)

// outcome is what a guess gives at one row.
type outcome struct {
	double.Number
	failure failure
}

// formulaOf returns the values of a guess by row, before its projection and its
// transform.
func (s *search) formulaOf(g guess) func(k int) outcome {
	if g.form == nil {
		return func(k int) outcome { return outcome{Number: double.Rounded(s.rows[k].want)} }
	}
	s.overhead += compileCost
	var f *eval.Func[double.Number]
	if edits, distinct := g.replacements(); distinct {
		f, _ = compileForm(s.caller, g.form, edits)
	}
	return func(k int) outcome {
		if f == nil {
			return outcome{failure: failError}
		}
		s.overhead += callCost
		before := s.m.Work()
		x, err := f.Number(s.argumentsAt(k)...)
		if s.needsBalls {
			s.overhead += s.m.Work() - before
		}
		switch {
		case errors.Is(err, arith.ErrPole):
			return outcome{failure: failPole}
		case err != nil:
			s.overhead += compileCost
			return outcome{failure: failError}
		case !x.IsInRange():
			return outcome{failure: failRange}
		}
		return outcome{Number: x}
	}
}

// inRange evaluates a guess in balls, at a row where its products overflow a double.
func (s *search) inRange(g guess, k int) outcome {
	if s.balls == nil {
		s.balls = s.inBalls(s.ctx, pointBits)
		s.balls.m.MaxWork = mostTerms / ballCost
	}
	edits, _ := g.replacements()
	var x bigmath.Number
	f, err := compileForm(s.balls, g.form, edits)
	arguments, _ := s.balls.arguments(s.rows[k].Row)
	if err == nil {
		x, err = f.Number(arguments...)
	}
	if z := x.Complex128(); err == nil && isFinite(z) {
		return outcome{Number: double.Rounded(z)}
	}
	return outcome{failure: failRange}
}

// extremeRatio is how far a value lies from the right one if a factor that is 0 or ∞
// has come out as a rounding error or its reciprocal, and farRatio how far it lies
// at least if that factor is under a root or nearly cancels.
const extremeRatio, farRatio = 1e10, 1e2

// tolerance returns how far the user's value may lie from that of a guess.
func (r *row) tolerance(size, relativeNoise float64) float64 {
	return math.Pow(10, r.logUnit) + size*min(noiseMargin*relativeNoise, mostNoise)
}

// match is how a guess reproduces a row.
type match struct {
	failure failure // if by having no proper value either
	// digits is how much of the user's error the guess accounts for. It is 0 if
	// either has no ordinary value.
	digits float64
}

func (s *search) match(g guess, k int, x outcome) (match, bool) {
	r := &s.rows[k]
	got, want := cmplx.Abs(r.got), cmplx.Abs(r.want)
	isFarOff := !r.isZero && (got > farRatio*want || want > farRatio*got)
	switch {
	case x.failure == failError:
		return match{}, false
	case x.failure != 0:
		return match{failure: x.failure}, !r.typed.Finite || x.failure == failPole && isFarOff
	case !r.typed.Finite:
		return match{failure: failRoot}, x.TurnedComplex
	}
	z := project(g.projection, x.Value)
	if g.projection == anyBranch && x.TurnedComplex && s.turnsComplex(g.form, k) {
		z = turnedTo(r.got, z)
	}
	isOnlyNoise := cmplx.Abs(z) <= noiseMargin*x.Noise // nothing but rounding errors
	noise := max(x.Noise/cmplx.Abs(z), fitNoise)
	if g.transform != nil {
		z = g.transform.apply(k, z)
	}
	size := cmplx.Abs(z)
	switch {
	case isOnlyNoise && r.isZero:
		return match{}, !r.differs
	case isOnlyNoise && x.Noise*extremeRatio < want:
		return match{}, got*extremeRatio < want
	case isOnlyNoise && x.Noise*noiseMargin*farRatio < want && got <= x.Noise*noiseMargin:
		return match{}, true
	case isOnlyNoise:
		return match{failure: failPole}, isFarOff
	}
	tolerance := r.tolerance(size, noise)
	if off := cmplx.Abs(z - r.got); off > tolerance && off <= r.tolerance(size, mostNoise) {
		tolerance = r.tolerance(size, max(noise, s.allowedNoise(k)))
	}
	return match{digits: max(0, math.Log10(min(got, cmplx.Abs(r.got-r.want))/tolerance))}, isFinite(z) && cmplx.Abs(z-r.got) <= tolerance
}

// allowedNoise returns the relative noise that the verdict allows at a row, which
// a program with a slip has too.
func (s *search) allowedNoise(k int) float64 {
	noise, known := s.allowedNoises[k]
	if size := cmplx.Abs(s.rows[k].want); !known && !s.rows[k].isZero && size > 0 {
		noise = s.noise(s.rows[k].Row, size) / (noiseMargin * size)
		s.allowedNoises[k] = noise
	}
	return noise
}

// fitNoise is the least relative noise of a guess. The user's program need not
// be as well conditioned as the formula that explains it.
const fitNoise = 1e-11

// anyBranch is a projection that leaves the phase open where a root of a negative
// number was taken, since that depends on how a program groups its roots.
const anyBranch arith.Function = "any branch"

// turnsComplex reports whether a form as it stands leaves the real axis at a row. An
// edit that brings in such a root of its own must not gain a free phase by it.
func (s *search) turnsComplex(f *form, k int) bool {
	at := formRow{f, k}
	turnedComplex, known := s.turnedComplex[at]
	if !known {
		turnedComplex = s.formulaOf(guess{form: f})(k).TurnedComplex
		s.turnedComplex[at] = turnedComplex
	}
	return turnedComplex
}

type formRow struct {
	*form
	row int
}

// turnedTo returns the multiple of z by an eighth root of unity that is nearest to goal.
func turnedTo(goal, z complex128) complex128 {
	const step = math.Pi / 4
	return z * cmplx.Rect(1, step*math.Round((cmplx.Phase(goal)-cmplx.Phase(z))/step))
}

// projections lists the ways in which a user may have made a form real: as it does, in
// any way that leaves the right values alone, and on other branches.
func (s *search) projections(g guess) []arith.Function {
	if g.form == nil {
		return []arith.Function{""}
	}
	projections := append([]arith.Function{g.form.projection}, s.neutralProjections...)
	if g.transform == nil {
		projections = append(projections, anyBranch)
	}
	return projections
}

// passes reports whether a guess gives the user's value at a row, with some projection.
func (s *search) passes(g guess, k int, x outcome) bool {
	return slices.ContainsFunc(s.projections(g), func(projection arith.Function) bool {
		g.projection = projection
		_, matches := s.match(g, k, x)
		return matches
	})
}

// confirm returns the guess, completed, if it reproduces every row.
func (s *search) confirm(g guess) (guess, bool) {
	formula, known := s.formulaOf(g), map[int]outcome{}
	at := func(k int) outcome {
		x, seen := known[k]
		if !seen {
			x = formula(k)
			if x.failure == failRange && s.rows[k].typed.Finite {
				x = s.inRange(g, k)
			}
			known[k] = x
		}
		return x
	}
	var regional []guess
	for k, projection := range s.projections(g) {
		g.projection, g.reprojected, g.failures, g.digits = projection, k > 0, 0, 0
		if !s.reproduces(&g, s.differing, at) {
			continue
		}
		local := g
		local.region = s.location.cost
		if s.reproduces(&g, s.agreeing, at) && s.isRealWhereFinite(g, at) {
			return g, true
		}
		if local.region > 0 && local.failures == 0 && projection != anyBranch {
			regional = append(regional, local)
		}
	}
	if regional == nil {
		return g, false
	}
	return regional[0], true
}

// reproduces reports whether a guess matches these rows, and adds up its evidence.
func (s *search) reproduces(g *guess, rows []int, at func(k int) outcome) bool {
	valueless := 0
	for _, k := range rows {
		x := at(k)
		m, matches := s.match(*g, k, x)
		switch {
		case matches && s.rows[k].differs && !s.rows[k].isInformative():
			valueless++
			fallthrough
		case matches:
			g.failures, g.digits = g.failures|m.failure, g.digits+m.digits
		case s.rows[k].differs || x.failure != failPole || s.formulaOf(guess{form: s.forms[0]})(k).failure != failPole:
			// Else the user is right where the form has no value, and has a case for it.
			return false
		}
	}
	g.digits += s.valuelessEvidence(valueless)
	return s.ctx.Err() == nil
}

// valuelessEvidence is what it shows to hit that many rows without a proper value.
// They count only as far as other rows have one.
func (s *search) valuelessEvidence(valueless int) float64 {
	return float64(min(valueless, len(s.rows)-valueless))
}

// isRealWhereFinite reports whether a guess that blames real arithmetic for some NaN
// does not leave the real axis at a row that has a value.
func (s *search) isRealWhereFinite(g guess, at func(k int) outcome) bool {
	return g.failures&failRoot == 0 || s.everyRow(func(k int) bool { return !s.rows[k].typed.Finite || !at(k).TurnedComplex })
}

// evidence returns the most digits that a guess can account for.
func (s *search) evidence() float64 {
	digits, valueless := 0.0, 0
	for _, k := range s.differing {
		if r := &s.rows[k]; r.isInformative() {
			digits += min(math.Log10(cmplx.Abs(r.got))-r.logUnit, -math.Log10(leastNoise))
		} else {
			valueless++
		}
	}
	return digits + s.valuelessEvidence(valueless)
}
