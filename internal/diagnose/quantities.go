package diagnose

import (
	"math/cmplx"
	"slices"

	"github.com/formcheck/formcheck/internal/arith/double"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// quantity is something with a name and a value at each row: an argument, the
// length of a list, or a definition without arguments under a form.
type quantity struct {
	name    string
	meaning string // as in "K = len(xs)", for a name that a user may not know
	at      func(k int) complex128
	whole   bool
	// given is true of an argument and of its length.
	given bool
}

// quantities returns those of the arguments, then those of the definitions.
func (s *search) quantities() (all []quantity) {
	for c, column := range s.Columns {
		q := quantity{name: column.Name, given: true, whole: column.Whole || column.List}
		q.at = func(k int) complex128 { return s.rows[k].Cells[c][0].Value.Complex128() }
		if column.List {
			q.name = "len(" + column.Name + ")"
			q.at = func(k int) complex128 { return complex(float64(len(s.rows[k].Cells[c])), 0) }
		}
		all = append(all, q)
	}
	for _, form := range s.forms {
		for _, def := range s.library.Under(form.Def) {
			q, ok := s.defined(form, def)
			if !ok || slices.ContainsFunc(all, func(known quantity) bool { return known.name == q.name }) {
				continue
			}
			isSame := func(known quantity) bool {
				return !slices.ContainsFunc(s.sample, func(k int) bool { return known.at(k) != q.at(k) })
			}
			if k := s.sample[0]; cmplx.Abs(q.at(k)-s.rows[k].want) < fitNoise*cmplx.Abs(s.rows[k].want) && !q.whole {
				continue // the function itself
			}
			call, _ := def.Body.(*syntax.Call)
			switch k := slices.IndexFunc(all, isSame); {
			case k < 0:
				all = append(all, q)
			case k < len(s.Columns) && s.Columns[k].List && call != nil && call.Name == "len" && all[k].meaning == "":
				all[k].name, all[k].meaning = q.name, q.name+" = "+all[k].name
			}
		}
	}
	return all
}

// defined returns a definition as the form sees it, or the length of its list.
func (s *search) defined(form *form, def *syntax.Def) (q quantity, ok bool) {
	if len(def.Args) > 0 || def.Owner == nil && len(def.Params) == 0 {
		return q, false
	}
	var e syntax.Expr = &syntax.Name{Span: def.Span, Name: def.Name, Def: def}
	if with, ok := form.root.(*syntax.With); ok {
		e = &syntax.With{Span: with.Span, Body: e, Bindings: with.Bindings}
	}
	f, err := s.m.Program(nil).Compile(e, s.source.Def.Args)
	if err != nil {
		return q, false
	}
	first, err := f.Call(s.argumentsAt(s.sample[0])...)
	_, isList := first.Items()
	if err != nil || !isList && !first.IsNumber() {
		return q, false
	}
	_, whole := first.Integer()
	q = quantity{name: def.Name, whole: whole || isList}
	if isList {
		q.name = "len(" + def.Name + ")"
	}
	q.at = func(k int) complex128 { return s.measure(f, isList, k) }
	return q, true
}

func (s *search) measure(f *eval.Func[double.Number], isList bool, k int) complex128 {
	switch {
	case s.isSpent():
	case isList:
		if items, err := f.Items(s.argumentsAt(k)...); err == nil {
			return complex(float64(len(items)), 0)
		}
	default:
		if x, err := f.Number(s.argumentsAt(k)...); err == nil {
			return x.Value
		}
	}
	return cmplx.NaN()
}
