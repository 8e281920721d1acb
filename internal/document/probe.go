package document

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/sample"
	"github.com/formcheck/formcheck/internal/trial"
)

// A probe tries a claim at one point, to few digits. It only guides the search, and
// takes no seed, so which steps are called false does not change from run to run.

// comparison is what a probe found.
type comparison int

const (
	valueless comparison = iota
	equal
	different
)

// outcome is a comparison with its cause or its values.
type outcome struct {
	comparison
	reason  string         // why there is no value
	witness *trial.Witness // if the sides differ
}

const (
	probeDigits = 10
	// probeWork bounds the terms at one point.
	probeWork = 100_000
	// stepWork is the budget of all the probes of one step: about a second.
	stepWork = 2_000_000
	// furtherWork is that of the attempts with definitions, most of which are in vain.
	furtherWork = 300_000
)

// probe pins variables to thousandths, and draws the others.
func probe(ctx context.Context, c Claim, point map[string]int, meter trial.Meter) outcome {
	library, claim, err := c.Load()
	if err != nil {
		return outcome{reason: withoutPlace(err).Error()}
	}
	pins := sample.Pins{}
	for name, thousandths := range point {
		value := big.NewRat(int64(thousandths), 1000)
		pins[name] = &syntax.Binary{Span: claim.Span, Op: syntax.Div, X: syntax.Integer(claim.Span, value.Num().Int64()), Y: syntax.Integer(claim.Span, value.Denom().Int64())}
	}
	runner := trial.NewRunner(ctx, library, trial.Settings{Digits: probeDigits, Points: 2, Pins: pins, Effort: trial.Quick})
	found, err := runner.Try(trial.Case{Claim: claim, Stages: trial.Survey, MaxWork: probeWork, Meter: meter})
	switch {
	case err != nil:
		return outcome{reason: withoutPlace(err).Error()}
	case found.Status == trial.Holds:
		return outcome{comparison: equal}
	case found.Witness != nil:
		return outcome{comparison: different, witness: found.Witness}
	case found.Status == trial.Empty:
		return outcome{reason: "no point was found in its domain"}
	}
	return outcome{reason: found.Reason}
}

// probe is that of the package, and remembers what it found.
func (j *judge) probe(c Claim, point map[string]int) outcome {
	key := fmt.Sprint(c.Using, c.Text, point)
	if len(point) < len(c.Given) {
		key += fmt.Sprint(c.Given)
	}
	found, known := j.probes[key]
	if !known && j.meter.IsSpent() {
		return outcome{reason: "it takes too long to evaluate"}
	}
	if !known {
		found = probe(j.ctx, c, point, j.meter)
		j.probes[key] = found
	}
	return found
}

// realValue reads a value of a witness. It is NaN if that is not real.
func realValue(text string) float64 {
	value, ok := new(big.Rat).SetString(strings.TrimRight(text, ".…"))
	if !ok {
		return math.NaN()
	}
	x, _ := value.Float64()
	return x
}

// ratio returns left/right, or NaN.
func (o outcome) ratio() float64 {
	if o.witness == nil {
		return math.NaN()
	}
	return realValue(o.witness.Ratio)
}

// isWithin reports whether the sides differ by less than that part of the right one.
func (o outcome) isWithin(part float64) bool { return math.Abs(o.ratio()-1) < part }
