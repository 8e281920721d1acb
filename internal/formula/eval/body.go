package eval

import (
	"errors"
	"slices"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/calculus"
	"github.com/formcheck/formcheck/internal/calculus/region"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
)

// A body is the formula under a derivative, an integral, a series or a limit, as a
// function of its variable. Package calculus asks for it at points, over regions and
// along tails, so it is compiled again in an inner machine for each of those.
type body[T any] struct {
	program *Program[T]
	expr    syntax.Expr
	editing []syntax.Expr

	code     code[T]
	slot     int      // of its variable
	captured []int    // the other slots that it reads
	names    []string // of those, and last of its variable

	isIrregular bool

	results[T]
	points *reading[bigmath.Number]
	spans  map[region.Spans]*reading[region.Span]
	tails  *reading[region.Tail]
	ratios *reading[calculus.Ratio]
}

func (c *compiler[T]) body(e syntax.Expr, name string) *body[T] {
	b := &body[T]{program: c.Program, expr: e, editing: c.editing, slot: c.declare(name)}
	before := len(c.read)
	b.code, b.isIrregular = c.expr(e), c.m.usesDivisors(e)
	for _, slot := range c.read[before:] {
		if slot < b.slot && !slices.Contains(b.captured, slot) {
			b.captured, b.names = append(b.captured, slot), append(b.names, c.names[slot])
		}
	}
	b.names, c.names = append(b.names, name), c.names[:b.slot]
	return b
}

// usesDivisors reports whether e calls a function whose value at one integer says
// nothing of that at the next.
func (m *Machine[T]) usesDivisors(e syntax.Expr) bool {
	exprs := []syntax.Expr{e}
	for node := range syntax.Walk(e) {
		if def := syntax.Callee(node); def != nil {
			for _, under := range append(m.library.Under(def), def) {
				exprs = append(exprs, under.Body)
			}
		}
	}
	for _, e := range exprs {
		for node := range syntax.Walk(e) {
			if call, isCall := node.(*syntax.Call); isCall && slices.Contains(divisorFunctions, call.Name) {
				return true
			}
		}
	}
	return false
}

var divisorFunctions = []string{"gcd", "lcm", "isprime", "totient", "moebius", "divisor_sigma"}

// at evaluates b in its own machine.
func (b *body[T]) at(frame []Value[T], x Value[T]) Value[T] {
	frame[b.slot] = b.program.m.Named(x)
	return b.code(frame)
}

func (b *body[T]) readsJets(frame []Value[T]) bool {
	return slices.ContainsFunc(b.captured, func(slot int) bool { return latest(frame[slot]) != nil })
}

// A method is one of package calculus, given the ends or the point of a construct.
type method func(s calculus.Solver, f calculus.Function, at []bigmath.Number) (calculus.Result, error)

func (m *Machine[T]) solver(p bigmath.Precision) calculus.Solver {
	return calculus.Solver{Precision: p, Method: m.method, IsInner: m.nesting > 0, IsRough: m.isRough, Spend: m.spend}
}

// solve applies a method to b, and memoises the result.
func (b *body[T]) solve(frame, at []Value[T], compute method) Value[T] {
	m := b.program.m
	if m.regional != nil {
		return Scalar(m.regional.Unknown())
	}
	balls, encloses := m.ar.(Enclosing[T])
	switch {
	case !encloses:
		m.failf("an integral, a series or a limit is %w", arith.ErrUnsupported)
	case b.readsJets(frame):
		m.fail(errNoRule)
	case m.nesting >= limit.Constructs.Max:
		m.fail(limit.Constructs.Exceeded("this"))
	}
	var key []uint64
	var points []bigmath.Number
	for k := range at {
		word, _ := m.identify(&at[k])
		key, points = append(key, word), append(points, balls.ToBall(m.scalar(at[k])))
	}
	for _, slot := range b.captured {
		word, _ := m.identify(&frame[slot])
		key = append(key, word)
	}
	if known := b.memo.get(key); known != nil {
		return *known
	}
	if known := b.estimated.get(key); known != nil {
		m.estimates++
		return *known
	}
	place, estimates := m.at, m.estimates
	result, err := compute(m.solver(balls.Precision()), b.function(frame, balls), points)
	if result.Estimated {
		m.estimates++
	}
	m.at = place
	m.check(m.ctx.Err())
	if inner, isPlaced := errors.AsType[*syntax.Error](err); isPlaced {
		panic(inner)
	}
	m.check(err)
	value := m.Named(Scalar(balls.FromBall(result.Value)))
	b.tableFor(m.estimates > estimates).put(key, value, m.depth)
	return value
}

// The work that one look at a body may take, in products.
const (
	// tryWork, and tryFactor times the dearest value so far, serve a point far out.
	tryWork, tryFactor = 20_000, 4
	regionWork         = 200_000
	// spanCost is the cost of one step over a region or along a tail.
	spanCost = 30
	// regionalTermWork is that of a term or a call there.
	regionalTermWork = 5 * spanCost
)

// function returns b with the present values of its other variables.
func (b *body[T]) function(frame []Value[T], balls Enclosing[T]) calculus.Function {
	m := b.program.m
	if b.points == nil {
		counted := &countedBalls{Arithmetic: ball.New(uint(balls.Precision()))}
		b.points, b.spans = readIn(b, counted), map[region.Spans]*reading[region.Span]{}
		counted.spend = b.points.m.spend
	}
	size := int64(0)
	for range syntax.Walk(b.expr) {
		size++
	}
	// The values of the other variables are converted once for each reading.
	points, dearest := capture(b, frame, balls, b.points), int64(0)
	spans := map[region.Spans][]Value[region.Span]{}
	var tails []Value[region.Tail]
	at := func(x bigmath.Number, most int64, isRough bool) (bigmath.Number, error) {
		v := Scalar(x)
		if re, _, isExact := x.Rat(); isExact && x.IsReal() {
			v = b.points.m.Rat(re)
		}
		b.points.m.isRough = isRough || m.isRough
		y, err := look(b, b.points, points, v, most)
		if most == m.MaxWork {
			dearest = max(dearest, b.points.m.work)
		}
		return y, err
	}
	over := func(bits region.Bits, x region.Span, surveys bool) (region.Span, bool) {
		// A machine keeps constants, so each serves one precision.
		ar := region.Spans{Bits: (bits + 63) / 64 * 64, Surveys: surveys}
		if b.spans[ar] == nil {
			b.spans[ar] = readIn(b, ar)
		}
		if spans[ar] == nil {
			spans[ar] = capture(b, frame, balls, b.spans[ar])
		}
		m.spend(size * spanCost)
		y, err := look(b, b.spans[ar], spans[ar], Scalar(x), regionWork)
		return y, err == nil
	}
	return calculus.Function{
		IsIrregular: b.isIrregular,
		At:          func(x bigmath.Number) (bigmath.Number, error) { return at(x, m.MaxWork, false) },
		Roughly:     func(x bigmath.Number) (bigmath.Number, error) { return at(x, m.MaxWork, true) },
		Try:         func(x bigmath.Number) (bigmath.Number, error) { return at(x, tryWork+tryFactor*dearest, false) },
		Over:        func(bits region.Bits, x region.Span) (region.Span, bool) { return over(bits, x, false) },
		Survey:      func(bits region.Bits, x region.Span) (region.Span, bool) { return over(bits, x, true) },
		Ratio: func(x calculus.Ratio) (calculus.Ratio, bool) {
			if b.ratios == nil {
				b.ratios = readIn(b, calculus.NewRatios(balls.Precision()))
			}
			y, err := look(b, b.ratios, capture(b, frame, balls, b.ratios), Scalar(x), regionWork)
			return y, err == nil
		},
		Tail: func(t region.Tails, x region.Tail) (region.Tail, bool) {
			if b.tails == nil {
				b.tails = readIn(b, &region.Sequences{})
			}
			b.tails.m.ar.(*region.Sequences).Tails = t
			if tails == nil {
				tails = capture(b, frame, balls, b.tails)
			}
			m.spend(size * spanCost)
			y, err := look(b, b.tails, tails, Scalar(x), regionWork)
			return y, err == nil
		},
	}
}
