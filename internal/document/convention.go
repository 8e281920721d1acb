package document

import (
	"math"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/notation"
)

// convention is another meaning that authors give to some functions without saying so.
type convention struct {
	name         string
	sign         string   // that the author's text must have
	replacements []string // in formula text: old, new, …
	definitions  []string
}

func conventions() []convention {
	degrees := convention{name: "angles in degrees"}
	for _, function := range []string{"sin", "cos", "tan"} {
		degrees.replacements = append(degrees.replacements, "a"+function+"(", "a"+function+"_deg(", function+"(", function+"_deg(")
		degrees.definitions = append(degrees.definitions, function+"_deg(x) = "+function+"(x*pi/180)", "a"+function+"_deg(x) = a"+function+"(x)*180/pi")
	}
	all := []convention{degrees, {"sinc(x) = sin(πx)/(πx)", "sinc", []string{"sinc(", "sinc_pi("}, []string{"sinc_pi(x) = sinc(pi*x)"}}}
	all = append(all, convention{"lg to the base 2", "lg", []string{"log10(", "log2("}, nil})
	for _, base := range []string{"2", "10"} {
		name, definitions := "logarithms to the base "+base, []string{"log_base(x) = log(x)/log(" + base + ")"}
		// The second is for a step that also has ln 2 or ln 10.
		all = append(all, convention{name, "log", []string{"log(", "log_base("}, definitions},
			convention{name, "log", []string{"log(" + base + ")", "log(" + base + ")", "log(", "log_base("}, definitions})
	}
	return all
}

// byConvention excuses a step that is true if its signs have another of their usual meanings.
func (j *judge) byConvention(f *failure) string {
	for _, other := range conventions() {
		c := j.claim(f.attempt, f.region, false)
		text := strings.NewReplacer(other.replacements...).Replace(c.Text)
		if text == c.Text || !strings.Contains(j.Left.LaTeX()+j.Right.LaTeX(), other.sign) {
			continue
		}
		c.Text, c.Using = text, slices.Concat(other.definitions, c.Using)
		if o := j.probe(c, f.point); o.comparison == equal || f.Has&notation.Decimal != 0 && o.isWithin(withDecimals) {
			return "it is true with " + other.name
		}
	}
	isReal := func(value string) bool { return !strings.Contains(value, "i") }
	names := identifier().FindAllString(f.Text, -1)
	switch ratio := f.ratio(); {
	case isReal(f.witness.Left) != isReal(f.witness.Right) && f.isClosed() && (!slices.Contains(names, "i") || slices.Contains(names, "log")):
		return "it may mean another root or logarithm than the principal one"
	case f.isClosed() && math.Abs(math.Abs(math.Log(ratio))-math.Log(180/math.Pi)) < withoutDecimals:
		return "one side is in degrees and the other is not"
	case f.isClosed() && strings.Count(f.Text, "pi/180") == 2 && isWhole((realValue(f.witness.Left)-realValue(f.witness.Right))/(2*math.Pi)):
		return "its sides are the same angle"
	case ratio == -1 && f.substitution.name != "" && f.Has&notation.Antiderivative == 0 && len(f.variables()) > 1:
		return "a measure leaves out the sign of a differential"
	case f.isClosed() && isNumber(f.Sides[1].Text) && j.Next == nil && isWhole(max(ratio, 1/ratio)) && hasCue(firstOf(j.Passage.After, sentence/8), largerUnits):
		return "the words after it may change its unit"
	}
	return ""
}

func isWhole(x float64) bool { return math.Abs(x-math.Round(x)) < 1e-8 }
