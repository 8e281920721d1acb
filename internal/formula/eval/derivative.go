package eval

import (
	"errors"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/calculus"
	"github.com/formcheck/formcheck/internal/calculus/region"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
)

// derivative compiles diff(f, x) or diff(f, x, n). Jets give it exactly. Where they
// have no rule, it is estimated from values.
func (c *compiler[T]) derivative(e *syntax.Call) code[T] {
	name, isName := e.Args[1].(*syntax.Name)
	if !isName {
		panic(e.Errorf("a derivative is taken by a variable"))
	}
	m, point, order := c.m, c.expr(name), constant(c.m.Int(1))
	if len(e.Args) == 3 {
		order = c.expr(e.Args[2])
	}
	body := c.body(e.Args[0], name.Name)
	return func(frame []Value[T]) Value[T] {
		x, count := point(frame), order(frame)
		m.at = &e.Span
		n := m.integer(count)
		if n < 0 {
			m.failf("the order of a derivative is at least 0, not %d", n)
		} else if int64(n) > limit.Order.Max {
			m.fail(limit.Order.Exceeded("this derivative"))
		}
		result, fault := m.attempt(func() Value[T] { return m.differentiate(body, frame, x, n, 0) })
		if _, encloses := m.ar.(Enclosing[T]); encloses && errors.Is(fault, arith.ErrPole) {
			// A quotient such as x/(e^x − 1) has the derivatives of its continuation.
			if extended, err := m.attempt(func() Value[T] { return m.differentiate(body, frame, x, n, mostCancelled) }); err == nil {
				return extended
			}
		}
		if fault == nil {
			return result
		}
		if !errors.Is(fault, errNoRule) && !errors.Is(fault, arith.ErrPole) || m.analytic == nil {
			panic(fault)
		}
		// Where the function itself has no value, it has no derivative.
		body.at(frame, x)
		m.at = &e.Span
		return body.solve(frame, []Value[T]{x, count}, func(s calculus.Solver, f calculus.Function, at []bigmath.Number) (calculus.Result, error) {
			return s.Derivative(f, at[0], n)
		})
	}
}

// mostCancelled is the highest power of h that is cancelled in a quotient.
const mostCancelled = 8

// differentiate lets spare powers of h cancel.
func (m *Machine[T]) differentiate(f *body[T], frame []Value[T], x Value[T], order, spare int) Value[T] {
	by := &variable{isReal: m.MayBeReal(x.value()), isLimit: spare > 0}
	return eachNumber(f.at(frame, m.moved(x, by, order+spare)), func(y Value[T]) Value[T] {
		if known(by, y) <= order {
			m.fail(errNoRule)
		}
		if y.kind() == truthKind {
			m.mismatch("a number", y)
		}
		return m.mul(m.factorial(m.Int(int64(order))), m.coefficient(y, by, order))
	})
}

// moved returns x + h, up to that power of a new variable h.
func (m *Machine[T]) moved(x Value[T], h *variable, order int) Value[T] {
	if !x.value().IsNumber() {
		m.mismatch("a number", x.value())
	}
	m.derivatives++
	h.serial = m.derivatives
	return tabulate(h, order+1, func(k int, _ []Value[T]) Value[T] {
		if k == 0 {
			return x
		}
		return m.Int(int64(max(0, 2-k)))
	})
}

// removedSingularity returns the limit of f at x if series show it, which they do
// where f is analytic but for quotients whose zeros cancel exactly.
func (m *Machine[T]) removedSingularity(f *body[T], frame []Value[T], x Value[T]) (Value[T], bool) {
	if _, encloses := m.ar.(Enclosing[T]); !encloses || latest(x) != nil || f.readsJets(frame) {
		return x, false
	}
	for _, order := range []int{2, mostCancelled} {
		h := &variable{isReal: true, isLimit: true}
		y, err := m.attempt(func() Value[T] { return m.coefficient(f.at(frame, m.moved(x, h, order)), h, 0) })
		if !errors.Is(err, errNoRule) {
			return y, err == nil && (y.IsNumber() || y.kind() == matrixKind)
		}
	}
	return x, false
}

// keepOffCuts gives up on the series of a limit where f may have a cut at x.
func (m *Machine[T]) keepOffCuts(f arith.Function, x Value[T]) {
	for ; x.kind() == jetKind; x = x.more.items[0] {
		if x.more.by.isLimit && !region.IsAnalyticAt(f, m.ar.(Enclosing[T]).ToBall(m.scalar(x.value()))) {
			m.fail(errNoRule)
		}
	}
}

// attempt returns the fault of a computation, and leaves the machine fit to go on.
func (m *Machine[T]) attempt(compute func() Value[T]) (result Value[T], err error) {
	defer func(free []Value[T], depth int64, at *syntax.Span) { m.free, m.depth, m.at = free, depth, at }(m.free, m.depth, m.at)
	defer syntax.Catch(&err)
	return compute(), nil
}

// elementaryOfJet differentiates along the real axis what is not holomorphic.
func (m *Machine[T]) elementaryOfJet(f arith.Function, x Value[T]) Value[T] {
	apply := func(v Value[T]) Value[T] { return m.apply(f, v) }
	isHolomorphic := !slices.Contains([]arith.Function{arith.Re, arith.Im, arith.Conj, arith.Abs, arith.Arg, arith.Floor}, f)
	switch {
	case isHolomorphic:
		return m.applyToJet(string(f), x, apply)
	case f == arith.Floor:
		if x.more.by.isLimit || !m.isReal(x) {
			m.fail(errNoRule)
		}
		m.valueApart(x, apply(x.value()))
		return apply(x.value())
	case !x.more.by.isReal:
		m.failf("%s has no derivative by a complex variable: declare the variable real", f)
	case f == arith.Abs:
		if m.MayBeReal(x.value()) && m.isReal(x) {
			return m.mul(m.Int(int64(m.order(x, m.Int(0)))), x)
		}
		re, im := m.apply(arith.Re, x), m.apply(arith.Im, x)
		return m.sqrt(m.add(m.mul(re, re), m.mul(im, im)))
	case f == arith.Arg:
		return m.apply(arith.Im, m.apply(arith.Log, x))
	}
	return mapJet(x, apply)
}

// isReal reports whether a number, or all of a jet, is certainly real.
func (m *Machine[T]) isReal(x Value[T]) bool {
	if x.kind() == jetKind {
		return !slices.ContainsFunc(x.more.items, func(v Value[T]) bool { return !m.isReal(v) })
	}
	return m.ordered("abs").IsZero(m.scalar(m.apply(arith.Im, x))) == arith.Yes
}

// applyToJet applies the function of that name, whose values f gives.
func (m *Machine[T]) applyToJet(name string, x Value[T], f func(Value[T]) Value[T]) Value[T] {
	if x.value().kind() == matrixKind {
		m.fail(errNoRule)
	}
	m.keepOffCuts(arith.Function(name), x)
	return m.byRules(m.library.Builtins.Find(name, 1), []Value[T]{x}, func(args []Value[T]) Value[T] { return f(args[0]) })
}

// byRules takes the partial derivatives from a record.
func (m *Machine[T]) byRules(record *function.Record, args []Value[T], f func([]Value[T]) Value[T]) Value[T] {
	at := m.at
	return m.chain(args, f, func(k int, args []Value[T]) Value[T] {
		def := formula.Derivative(record, k)
		rule := m.plain.procedure(def)
		if rule.body == nil {
			m.plain.compileInto(rule, def.Body, def.Args)
		}
		frame := make([]Value[T], rule.slots)
		copy(frame, args)
		m.spend(1)
		partial := blaming(*at, rule.body)(frame)
		m.at = at
		return partial
	})
}

// maxRuleOrder is the highest for which rules come first. Many name their function
// twice, so that their work doubles with each order.
const maxRuleOrder = 2

func (m *Machine[T]) kernelOfJets(record *function.Record, args []Value[T]) Value[T] {
	by := latest(args...)
	hasRules := !by.isLimit
	for k, arg := range args {
		hasRules = hasRules && (latest(arg) != by || arg.kind() == jetKind && formula.Derivative(record, k) != nil)
	}
	if !hasRules || known(by, args...) > maxRuleOrder+1 {
		result, err := m.attempt(func() Value[T] { return m.byCauchy(record, args, by) })
		switch {
		case err == nil:
			return result
		case !errors.Is(err, errNoRule) || !hasRules:
			panic(err)
		}
	}
	return m.byRules(record, args, func(args []Value[T]) Value[T] { return m.enclose(record, args) })
}

// byCauchy expands a kernel by its values on a circle.
func (m *Machine[T]) byCauchy(record *function.Record, args []Value[T], by *variable) Value[T] {
	balls, encloses := m.ar.(Enclosing[T])
	if !encloses || record.Analytic == nil {
		m.fail(errNoRule)
	}
	isExact := true
	var series [][]bigmath.Number
	eachOf(args, func(v Value[T]) Value[T] {
		terms := []Value[T]{v}
		if v.isJetIn(by) {
			terms = v.more.items
		}
		coefficients := make([]bigmath.Number, len(terms))
		for k, term := range terms {
			coefficients[k] = balls.ToBall(m.scalar(term))
			isExact = isExact && coefficients[k].IsExact()
		}
		series = append(series, coefficients)
		return v
	})
	f := func(p bigmath.Precision, h bigmath.Number) (bigmath.Number, error) {
		rest := series
		call := m.kernelCall(record, args, p, func(Value[T]) (x bigmath.Number) {
			for _, coefficient := range slices.Backward(rest[0]) {
				x = p.Add(p.Mul(x, h), coefficient)
			}
			rest = rest[1:]
			return x
		})
		for k, arg := range args {
			if latest(arg) == by && !isAnalytic(record, call, k) {
				return h, arith.ErrPrecision
			}
		}
		z, err := record.Ball(call)
		return z, ball.Translate(err, "the argument or the value of "+record.Name)
	}
	coefficients, err := m.solver(balls.Precision()).Taylor(f, known(by, args...), isExact)
	if errors.Is(err, arith.ErrPrecision) {
		err = errNoRule
	}
	m.check(err)
	return tabulate(by, len(coefficients), func(k int, _ []Value[T]) Value[T] { return Scalar(balls.FromBall(coefficients[k])) })
}

// isAnalytic reports whether a kernel is holomorphic in its argument k, at a call.
func isAnalytic(record *function.Record, call function.Call, k int) bool {
	if record.Analytic == nil || record.Args[k].Sort != function.Numbers {
		return false
	}
	// A record counts the arguments that are numbers.
	place := k
	for _, arg := range record.Args[:k] {
		if arg.Sort == function.Lists {
			place--
		}
	}
	return record.Analytic(call.Args, place)
}
