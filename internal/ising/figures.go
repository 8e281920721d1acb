package ising

import (
	"fmt"

	"github.com/formcheck/formcheck/internal/paper"
)

func figures() []paper.Figure {
	return []paper.Figure{misprintFigure(), magnetisationFigure(), precisionFigure()}
}

// hundredths puts each x of a range, as an exact fraction, in the place of %[1]s.
func hundredths(from, to, step int, expression string) []paper.Sample {
	var samples []paper.Sample
	for k := from; k <= to; k += step {
		samples = append(samples, paper.Sample{X: float64(k) / 100, Expression: fmt.Sprintf(expression, fmt.Sprintf("(%d/100)", k))})
	}
	return samples
}

func misprintFigure() paper.Figure {
	formula := hundredths(10, 80, 2, "lattice(4, %[1]s, 1/20, [], [0])")
	return paper.Figure{
		About: "65", Name: "A main formula beside the operators", XLabel: "coupling 𝑎", YLabel: "squared form factor",
		Caption: "The squared form factor between the lowest states of the two sectors, at n = 4 and b = 1/20, in the disordered phase. " +
			"The lines are (65), with the definitions under it. The rings come from the eigenvectors of the transfer matrix.",
		Curves: []paper.Curve{
			{Label: "as printed", Style: paper.Printed, Samples: formula, Form: "65", AsPrinted: true},
			{Label: "as corrected", Style: paper.First, Samples: formula, Form: "65"},
			{Label: "operators", Style: paper.Marks, Samples: hundredths(10, 80, 10, "ising_spin_product(4, %[1]s, 1/20, [], [], [0], 4)")},
		},
	}
}

func magnetisationFigure() paper.Figure {
	ring := func(n string, style paper.Style) paper.Curve {
		return paper.Curve{Label: "n = " + n, Style: style, Samples: hundredths(0, 140, 2, "sqrt(chain("+n+", %[1]s, [], [0]))")}
	}
	return paper.Figure{
		About: "77", Name: "The magnetisation", XLabel: "field 𝑔", YLabel: "magnetisation",
		Caption: "The spin’s element between the two lowest states of the chain, from (77), and Onsager’s and Yang’s limit as n grows. " +
			"The picture shows the convergence, and does not prove it.",
		Curves: []paper.Curve{
			ring("4", paper.Third), ring("16", paper.Second), ring("64", paper.First),
			{Label: "limit", Style: paper.Limit, Samples: hundredths(0, 140, 1, "(1 - %[1]s^2)^(1/8) if %[1]s < 1 else 0")},
		},
	}
}

func precisionFigure() paper.Figure {
	near := func(label string, exponent int, style paper.Style) paper.Curve {
		curve := paper.Curve{Label: label, Style: style, Form: "77", Digits: true}
		// A decimal would be exact, and would hide the cancellation.
		call := fmt.Sprintf("chain(8, 1 + exp(-%d*log(10)), [], [0])", exponent)
		for bits := uint(100); bits <= 400; bits += 25 {
			curve.Samples = append(curve.Samples, paper.Sample{X: float64(bits), Expression: call, Bits: bits})
		}
		return curve
	}
	return paper.Figure{
		About: "77", Name: "Certified digits against working precision", XLabel: "working precision, bits", YLabel: "certified digits",
		Caption: "The digits of (77) that the error bounds guarantee, for the lowest states at n = 8. " +
			"Cancellation, here near the critical field, costs a fixed number of digits, so a run raises the precision until it has enough.",
		Curves: []paper.Curve{near("g = 1 + 10⁻¹", 1, paper.First), near("g = 1 + 10⁻¹²", 12, paper.Second), near("g = 1 + 10⁻²⁴", 24, paper.Third)},
	}
}
