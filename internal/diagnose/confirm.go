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

// gap is a set of reasons why a formula gives no finite number at some rows.
type gap uint8

const (
	gapPole gap = 1 << iota
	gapRoot
	gapRange
	gapFault // which no program of the user's would survive
)

// outcome is what a guess gives at one row.
type outcome struct {
	double.Number
	gap gap
}

// formulaOf returns the values of a guess by row, before its closing and its
// transform.
func (s *search) formulaOf(g guess) func(k int) outcome {
	if g.form == nil {
		return func(k int) outcome { return outcome{Number: double.Rounded(s.rows[k].want)} }
	}
	s.overhead += compileCost
	var f *eval.Func[double.Number]
	if edits, distinct := g.edits(); distinct {
		f, _ = compileForm(s.caller, g.form, edits)
	}
	return func(k int) outcome {
		if f == nil {
			return outcome{gap: gapFault}
		}
		s.overhead += callCost
		x, err := f.Number(s.argumentsAt(k)...)
		switch {
		case errors.Is(err, arith.ErrPole):
			return outcome{gap: gapPole}
		case err != nil:
			s.overhead += compileCost
			return outcome{gap: gapFault}
		case !x.IsInRange():
			return outcome{gap: gapRange}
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
	edits, _ := g.edits()
	var x bigmath.Number
	f, err := compileForm(s.balls, g.form, edits)
	arguments, _ := s.balls.arguments(s.rows[k].Row)
	if err == nil {
		x, err = f.Number(arguments...)
	}
	if z := x.Complex128(); err == nil && isFinite(z) {
		return outcome{Number: double.Rounded(z)}
	}
	return outcome{gap: gapRange}
}

// extreme is how far a value lies from the right one if a factor that is 0 or ∞
// has come out as a rounding error or its reciprocal, and wild how far it lies
// at least if that factor is under a root or nearly cancels.
const extreme, wild = 1e10, 1e2

// slack returns how far the user's value may lie from that of a guess.
func (r *row) slack(size, relativeNoise float64) float64 {
	return math.Pow(10, r.logUnit) + size*min(noiseMargin*relativeNoise, mostNoise)
}

// match is how a guess reproduces a row.
type match struct {
	gap gap // if by having no proper value either
	// digits is how much of the user's error the guess accounts for. It is 0 if
	// either has no ordinary value.
	digits float64
}

func (s *search) match(g guess, k int, x outcome) (match, bool) {
	r := &s.rows[k]
	got, want := cmplx.Abs(r.got), cmplx.Abs(r.want)
	isWild := !r.isZero && (got > wild*want || want > wild*got)
	switch {
	case x.gap == gapFault:
		return match{}, false
	case x.gap != 0:
		return match{gap: x.gap}, !r.typed.Finite || x.gap == gapPole && isWild
	case !r.typed.Finite:
		return match{gap: gapRoot}, x.Strayed
	}
	z := closed(g.closing, x.Value)
	if g.closing == anyBranch && x.Strayed && s.strays(g.form, k) {
		z = turnedTo(r.got, z)
	}
	isLost := cmplx.Abs(z) <= noiseMargin*x.Noise // nothing but rounding errors
	noise := max(x.Noise/cmplx.Abs(z), fitNoise)
	if g.transform != nil {
		z = g.transform.apply(k, z)
	}
	size := cmplx.Abs(z)
	switch {
	case isLost && r.isZero:
		return match{}, !r.differs
	case isLost && x.Noise*extreme < want:
		return match{}, got*extreme < want
	case isLost && x.Noise*noiseMargin*wild < want && got <= x.Noise*noiseMargin:
		return match{}, true
	case isLost:
		return match{gap: gapPole}, isWild
	}
	slack := r.slack(size, noise)
	if off := cmplx.Abs(z - r.got); off > slack && off <= r.slack(size, mostNoise) {
		slack = r.slack(size, max(noise, s.excusedNoise(k)))
	}
	return match{digits: max(0, math.Log10(min(got, cmplx.Abs(r.got-r.want))/slack))}, isFinite(z) && cmplx.Abs(z-r.got) <= slack
}

// excusedNoise returns the relative noise that the verdict allows at a row, which
// a program with a slip has too.
func (s *search) excusedNoise(k int) float64 {
	noise, known := s.excused[k]
	if size := cmplx.Abs(s.rows[k].want); !known && !s.rows[k].isZero && size > 0 {
		noise = s.noise(s.rows[k].Row, size) / (noiseMargin * size)
		s.excused[k] = noise
	}
	return noise
}

// fitNoise is the least relative noise of a guess. The user's program need not
// be as well conditioned as the formula that explains it.
const fitNoise = 1e-11

// anyBranch is a closing that leaves the phase open where a root of a negative
// number was taken, since that depends on how a program groups its roots.
const anyBranch arith.Function = "any branch"

// strays reports whether a form as it stands leaves the real axis at a row. An
// edit that brings in such a root of its own must not gain a free phase by it.
func (s *search) strays(f *form, k int) bool {
	at := formRow{f, k}
	strayed, known := s.strayed[at]
	if !known {
		strayed = s.formulaOf(guess{form: f})(k).Strayed
		s.strayed[at] = strayed
	}
	return strayed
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

// closings lists the ways in which a user may have ended a form: as it does, in
// any way that leaves the right values alone, and on other branches.
func (s *search) closings(g guess) []arith.Function {
	if g.form == nil {
		return []arith.Function{""}
	}
	closings := append([]arith.Function{g.form.closing}, s.harmless...)
	if g.transform == nil {
		closings = append(closings, anyBranch)
	}
	return closings
}

// passes reports whether a guess gives the user's value at a row, with some closing.
func (s *search) passes(g guess, k int, x outcome) bool {
	return slices.ContainsFunc(s.closings(g), func(closing arith.Function) bool {
		g.closing = closing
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
			if x = formula(k); x.gap == gapRange && s.rows[k].typed.Finite {
				x = s.inRange(g, k)
			}
			known[k] = x
		}
		return x
	}
	var regional []guess
	for k, closing := range s.closings(g) {
		g.closing, g.reclosed, g.gaps, g.digits = closing, k > 0, 0, 0
		if !s.reproduces(&g, s.differing, at) {
			continue
		}
		if local := g; s.reproduces(&g, s.agreeing, at) && s.straysAlike(g, at) {
			return g, true
		} else if local.region = s.place.cost; local.region > 0 && local.gaps == 0 && closing != anyBranch {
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
	blank := 0
	for _, k := range rows {
		x := at(k)
		m, matches := s.match(*g, k, x)
		switch {
		case matches && s.rows[k].differs && !s.rows[k].isTelling():
			blank++
			fallthrough
		case matches:
			g.gaps, g.digits = g.gaps|m.gap, g.digits+m.digits
		case s.rows[k].differs || x.gap != gapPole || s.formulaOf(guess{form: s.forms[0]})(k).gap != gapPole:
			// Else the user is right where the form has no value, and has a case for it.
			return false
		}
	}
	g.digits += s.blankEvidence(blank)
	return s.ctx.Err() == nil
}

// blankEvidence is what it shows to hit that many rows without a proper value.
// They count only as far as other rows have one.
func (s *search) blankEvidence(blank int) float64 { return float64(min(blank, len(s.rows)-blank)) }

// straysAlike reports whether a guess that blames real arithmetic for some NaN
// does not leave the real axis at a row that has a value.
func (s *search) straysAlike(g guess, at func(k int) outcome) bool {
	return g.gaps&gapRoot == 0 || s.everyRow(func(k int) bool { return !s.rows[k].typed.Finite || !at(k).Strayed })
}

// evidence returns the most digits that a guess can account for.
func (s *search) evidence() float64 {
	digits, blank := 0.0, 0
	for _, k := range s.differing {
		if r := &s.rows[k]; r.isTelling() {
			digits += min(math.Log10(cmplx.Abs(r.got))-r.logUnit, -math.Log10(leastNoise))
		} else {
			blank++
		}
	}
	return digits + s.blankEvidence(blank)
}
