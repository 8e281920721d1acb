package eval

import (
	"cmp"
	"errors"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/calculus"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// edited returns what stands in the place of e.
func (c *compiler[T]) edited(e syntax.Expr) syntax.Expr {
	if replacement := c.edits[e]; replacement != nil && !c.isPlain(e) {
		return replacement
	}
	return e
}

// end compiles the end of a range or of a path, or the target of a limit. One that
// is infinite has that sign, and the value 0.
func (c *compiler[T]) end(e syntax.Expr) (value code[T], infinity int) {
	infinity = syntax.Infinity(c.edited(e))
	if infinity != 0 {
		return constant(c.m.Int(0)), infinity
	}
	return c.expr(e), 0
}

func (c *compiler[T]) integral(e *syntax.Integral) code[T] {
	from, fromInfinity := c.end(e.From)
	to, toInfinity := c.end(e.To)
	m, body := c.m, c.body(e.Body, e.Name)
	integrate := func(s calculus.Solver, f calculus.Function, ends []bigmath.Number) (calculus.Result, error) {
		return s.Integral(f, calculus.Point{At: ends[0], Infinity: fromInfinity}, calculus.Point{At: ends[1], Infinity: toInfinity})
	}
	return func(frame []Value[T]) Value[T] {
		var between func(ends []Value[T]) Value[T]
		between = func(ends []Value[T]) Value[T] {
			m.at = &e.Span
			switch {
			case latest(ends...) != nil && !body.readsJets(frame) && m.isReal(ends[0]) && m.isReal(ends[1]):
				// The fundamental theorem of calculus. A complex end would move the whole path.
				return m.chain(ends, between, func(k int, ends []Value[T]) Value[T] {
					return m.mul(m.Int(int64(2*k-1)), body.at(frame, ends[k]))
				})
			case m.regional != nil && fromInfinity == 0 && toInfinity == 0:
				return body.integralOverRegion(frame, ends[0], ends[1])
			case m.regional != nil && fromInfinity != 0:
				return body.guessOverRegion(frame, ends[1], m.Int(int64(fromInfinity)))
			case m.regional != nil:
				return body.guessOverRegion(frame, ends[0], m.Int(int64(toInfinity)))
			}
			return body.solve(frame, ends, integrate)
		}
		return between([]Value[T]{from(frame), to(frame)})
	}
}

func (c *compiler[T]) limit(e *syntax.Limit) code[T] {
	to, infinity := c.end(e.To)
	m, body := c.m, c.body(e.Body, e.Name)
	sides := map[syntax.Op][]int{syntax.Greater: {1}, syntax.Less: {-1}, "": {1, -1}}[e.Side]
	isSequence := infinity != 0 && alternatesIn(e.Body, e.Name)
	approach := func(s calculus.Solver, f calculus.Function, at []bigmath.Number) (calculus.Result, error) {
		if isSequence {
			return s.LimitOfSequence(f, infinity)
		}
		if infinity != 0 {
			// What has values at the integers alone is a sequence.
			if _, err := f.At(s.Between(infinity)); err != nil && !errors.Is(err, arith.ErrPole) && !errors.Is(err, arith.ErrPrecision) && !errors.Is(err, calculus.ErrUnsettled) {
				return s.LimitOfSequence(f, infinity)
			}
		}
		return s.Limit(f, calculus.Point{At: at[0], Infinity: infinity}, sides)
	}
	return func(frame []Value[T]) Value[T] {
		target := to(frame)
		m.at = &e.Span
		if m.regional != nil {
			return body.guessOverRegion(frame, target, m.Int(int64(cmp.Or(infinity, sides[0]))))
		}
		if infinity == 0 {
			if value, isKnown := m.removedSingularity(body, frame, target); isKnown {
				return value
			}
		}
		return body.solve(frame, []Value[T]{target}, approach)
	}
}

// alternatesIn reports whether e has a power such as (−1)ⁿ, which says that n is an integer.
func alternatesIn(e syntax.Expr, name string) bool {
	for node := range syntax.Walk(e) {
		power, isBinary := node.(*syntax.Binary)
		if !isBinary || power.Op != syntax.Pow || syntax.Format(power.X) != "-1" {
			continue
		}
		for inner := range syntax.Walk(power.Y) {
			if variable, isName := inner.(*syntax.Name); isName && variable.Name == name {
				return true
			}
		}
	}
	return false
}

// series compiles the loop over the first of fors, whose range has no end. The
// conditions and the further loops become part of its term.
func (c *compiler[T]) series(e *syntax.Loop, span *syntax.Binary, fors []syntax.For) step[T] {
	if e.Kind == syntax.Collect || fors[0].Keys != nil {
		panic(span.Errorf("only a sum or a product can run over a range without end"))
	}
	m, term := c.m, e.Body
	neutral, combine, total := int64(0), m.add, calculus.Solver.Sum
	if e.Kind == syntax.Product {
		neutral, combine, total = 1, m.mul, calculus.Solver.Product
	}
	if len(fors) > 1 {
		term = &syntax.Loop{Span: e.Span, Kind: e.Kind, Body: e.Body, Fors: fors[1:]}
	}
	for _, condition := range slices.Backward(fors[0].Ifs) {
		term = &syntax.Cases{Span: e.Span, If: condition, Then: term, Else: syntax.Integer(e.Span, neutral)}
	}
	from, fromInfinity := c.end(span.X)
	to, toInfinity := c.end(span.Y)
	if fromInfinity > 0 || toInfinity < 0 {
		panic(span.Errorf("a range rises: write -inf..k, k..inf or -inf..inf"))
	}
	body := c.body(term, fors[0].Name)
	ray := func(frame []Value[T], first Value[T], step int64) Value[T] {
		m.at = &e.Span
		if m.regional != nil {
			return body.guessOverRegion(frame, first, m.Int(step))
		}
		m.integer(first)
		return body.solve(frame, []Value[T]{first, m.Int(step)}, func(s calculus.Solver, f calculus.Function, at []bigmath.Number) (calculus.Result, error) {
			return total(s, f, at[0], step)
		})
	}
	return func(frame []Value[T], before Value[T]) Value[T] {
		switch {
		case fromInfinity == 0:
			return combine(before, ray(frame, from(frame), 1))
		case toInfinity == 0:
			return combine(before, ray(frame, to(frame), -1))
		}
		// Each half must converge by itself.
		return combine(before, combine(ray(frame, m.Int(0), 1), ray(frame, m.Int(-1), -1)))
	}
}
