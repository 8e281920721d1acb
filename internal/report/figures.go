package report

import (
	"context"
	"fmt"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/paper"
	"github.com/formcheck/formcheck/internal/subject"
)

// A curve is computed at plotBits, and each point must be known to plotError.
const (
	plotBits  = 128
	plotError = 1e-9
)

// figures computes the paper's figures about the displays that the report holds.
// An edited copy of the paper may no longer support one, so a figure that cannot
// be computed is left out with a warning.
func (d *document) figures(ctx context.Context) ([]*plot, error) {
	if d.paper == nil || d.paper.Figures == nil {
		return nil, nil
	}
	var plots []*plot
	for _, figure := range d.paper.Figures() {
		about := d.byID[figure.About]
		if about == nil {
			continue
		}
		switch p, err := about.plot(ctx, figure); {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case err != nil:
			d.Cautions = append(d.Cautions, sayf("The figure “%s” is left out: %v", figure.Name, err))
		default:
			plots = append(plots, p)
		}
	}
	return plots, nil
}

func (e *entry) plot(ctx context.Context, figure paper.Figure) (*plot, error) {
	p := &plot{Name: figure.Name, Caption: e.written(figure.Caption), XLabel: figure.XLabel, YLabel: figure.YLabel}
	for _, curve := range figure.Curves {
		s := series{Label: e.written(curve.Label), Style: curve.Style}
		for _, sample := range curve.Samples {
			y, err := height(ctx, e.doc.library, curve, sample)
			if err != nil {
				return nil, err
			}
			s.points = append(s.points, point{sample.X, y})
		}
		p.Series = append(p.Series, s)
	}
	return p, nil
}

func height(ctx context.Context, library *formula.Library, curve paper.Curve, sample paper.Sample) (float64, error) {
	x, err := evaluate(ctx, library, curve, sample)
	if err != nil {
		return 0, err
	}
	if curve.Digits {
		return float64(x.Digits()), nil
	}
	// A plot would hide an imaginary part or a wide ball.
	if radius, _ := x.Radius().Float64(); radius > plotError || !x.Im().ContainsZero() {
		return 0, fmt.Errorf("%s cannot be plotted", x.Text(10))
	}
	mid, _, _ := x.Re().Mid().Rat()
	y, _ := mid.Float64()
	return y, nil
}

func evaluate(ctx context.Context, library *formula.Library, curve paper.Curve, sample paper.Sample) (x bigmath.Number, err error) {
	e, err := subject.Expression(library, "figure", sample.Expression)
	if err != nil {
		return x, err
	}
	bits := sample.Bits
	if bits == 0 {
		bits = plotBits
	}
	machine := eval.New(ctx, library, ball.New(bits))
	if curve.Form == "" {
		f, err := machine.Program(nil).Compile(e, nil)
		if err != nil {
			return x, err
		}
		return f.Number()
	}
	call, ok := e.(*syntax.Call)
	if !ok {
		return x, fmt.Errorf("%s is not a call of a function", sample.Expression)
	}
	form, edits, err := formOf(library, call.Name, curve)
	if err != nil {
		return x, err
	}
	list, err := machine.Program(nil).Compile(&syntax.List{Span: call.Span, Items: call.Args}, nil)
	if err != nil {
		return x, err
	}
	args, err := list.Items()
	if err != nil {
		return x, err
	}
	f, err := machine.Program(edits).CompileDef(form)
	if err != nil {
		return x, err
	}
	return f.Number(args...)
}

// formOf returns the formula of a function that a curve asks for, and its reading.
func formOf(library *formula.Library, name string, curve paper.Curve) (*syntax.Def, syntax.Edits, error) {
	function, err := library.Function(name)
	if err != nil {
		return nil, nil, err
	}
	k := slices.IndexFunc(function.Forms, func(form syntax.Variant) bool { return form.Label == curve.Form })
	if k < 0 {
		return nil, nil, fmt.Errorf("%s has no form %s", name, curve.Form)
	}
	form := function.Forms[k].Def
	if !curve.AsPrinted {
		return form, nil, nil
	}
	roots := []syntax.Expr{form.Body}
	for _, def := range library.Under(form) {
		roots = append(roots, def.Body)
	}
	return form, formula.AsPrinted(formula.MisprintsIn(roots...)...), nil
}
