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
	"github.com/formcheck/formcheck/internal/matrix"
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

	results[T]
	points *reading[bigmath.Number]
	spans  map[region.Bits]*reading[region.Span]
	tails  *reading[region.Tail]
}

func (c *compiler[T]) body(e syntax.Expr, name string) *body[T] {
	b := &body[T]{program: c.Program, expr: e, editing: c.editing, slot: c.declare(name)}
	before := len(c.read)
	b.code = c.expr(e)
	for _, slot := range c.read[before:] {
		if slot < b.slot && !slices.Contains(b.captured, slot) {
			b.captured, b.names = append(b.captured, slot), append(b.names, c.names[slot])
		}
	}
	b.names, c.names = append(b.names, name), c.names[:b.slot]
	return b
}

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
	return calculus.Solver{Precision: p, Method: m.method, IsInner: m.nesting > 0, Spend: m.spend}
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
	regionWork         = 20_000
	// spanCost is the cost of one step over a region or along a tail.
	spanCost = 30
)

// function returns b with the present values of its other variables.
func (b *body[T]) function(frame []Value[T], balls Enclosing[T]) calculus.Function {
	m := b.program.m
	if b.points == nil {
		counted := &countedBalls{Arithmetic: ball.New(uint(balls.Precision()))}
		b.points, b.spans = readIn(b, counted), map[region.Bits]*reading[region.Span]{}
		counted.spend = b.points.m.spend
	}
	size := int64(0)
	for range syntax.Walk(b.expr) {
		size++
	}
	// The values of the other variables are converted once for each reading.
	points, dearest := capture(b, frame, balls, b.points), int64(0)
	spans := map[region.Bits][]Value[region.Span]{}
	var tails []Value[region.Tail]
	at := func(x bigmath.Number, most int64) (bigmath.Number, error) {
		v := Scalar(x)
		if re, _, isExact := x.Rat(); isExact && x.IsReal() {
			v = b.points.m.Rat(re)
		}
		return look(b, b.points, points, v, most)
	}
	return calculus.Function{
		At: func(x bigmath.Number) (bigmath.Number, error) {
			before := m.work
			y, err := at(x, m.MaxWork)
			dearest = max(dearest, m.work-before)
			return y, err
		},
		Try: func(x bigmath.Number) (bigmath.Number, error) { return at(x, tryWork+tryFactor*dearest) },
		Over: func(bits region.Bits, x region.Span) (region.Span, bool) {
			// A machine keeps constants, so each serves one precision.
			bits = (bits + 63) / 64 * 64
			if b.spans[bits] == nil {
				b.spans[bits] = readIn(b, region.Spans{Bits: bits})
			}
			if spans[bits] == nil {
				spans[bits] = capture(b, frame, balls, b.spans[bits])
			}
			m.spend(size * spanCost)
			y, err := look(b, b.spans[bits], spans[bits], Scalar(x), regionWork)
			return y, err == nil
		},
		Tail: func(t region.Tails, x region.Tail) (region.Tail, bool) {
			if b.tails == nil {
				b.tails = readIn(b, &region.Sequences{})
			}
			if b.tails.m.ar.(*region.Sequences).Tails = t; tails == nil {
				tails = capture(b, frame, balls, b.tails)
			}
			m.spend(size * spanCost)
			y, err := look(b, b.tails, tails, Scalar(x), regionWork)
			return y, err == nil
		},
	}
}

// A reading is a body compiled in an inner machine.
type reading[U any] struct {
	Func[U]
	program  *Program[U]
	fromBall func(bigmath.Number) U
}

// innerArithmetic is that of a reading.
type innerArithmetic[U any] interface {
	arith.Arithmetic[U]
	FromBall(bigmath.Number) U
}

func readIn[T, U any](b *body[T], ar innerArithmetic[U]) *reading[U] {
	outer := b.program.m
	m := New(outer.ctx, outer.library, arith.Arithmetic[U](ar))
	m.method, m.nesting, m.under = outer.method, outer.nesting+1, outer.under
	r := &reading[U]{Func[U]{m: m, at: b.expr.Where()}, m.Program(b.program.edits), ar.FromBall}
	if m.regional == nil {
		r.program.watched = b.program.watched
	}
	r.program.compileInto(&r.procedure, b.expr, b.names, b.editing...)
	return r
}

// capture returns the arguments of a reading, with room for its variable.
func capture[T, U any](b *body[T], frame []Value[T], balls Enclosing[T], r *reading[U]) []Value[U] {
	values := make([]Value[U], len(b.names))
	for k, slot := range b.captured {
		values[k] = r.m.Named(convert(frame[slot], r.m, func(x T) U { return r.fromBall(balls.ToBall(x)) }))
	}
	return values
}

// convert takes a value into the machine m.
func convert[T, U any](v Value[T], m *Machine[U], number func(T) U) Value[U] {
	switch v.kind() {
	case exactKind, truthKind:
		return Value[U]{tag: v.tag}
	case listKind:
		items := make([]Value[U], len(v.more.items))
		for k, item := range v.more.items {
			items[k] = convert(item, m, number)
		}
		return Family(v.more.keys, items)
	case matrixKind:
		rows, cols := v.more.matrix.Size()
		return fromMatrix(matrix.Build(m.ar, rows, cols, func(add func(row, col int, x U)) {
			for at, x := range v.more.matrix.Entries() {
				add(at.Row, at.Col, number(x))
			}
		}))
	}
	return Scalar(number(v.x))
}

// look evaluates a reading within some work, and books what it took.
func look[T, U any](b *body[T], r *reading[U], args []Value[U], x Value[U], most int64) (U, error) {
	m := b.program.m
	args[len(args)-1], r.m.MaxWork = r.m.Named(x), min(most, m.MaxWork-m.work)
	estimates := r.m.estimates
	y, err := r.Number(args...)
	m.estimates += r.m.estimates - estimates
	b.program.changed = b.program.changed || r.program.changed
	m.spend(r.m.work)
	return y, err
}

// countedBalls books each operation as work, since one term of a formula may be
// evaluated many thousands of times.
type countedBalls struct {
	*ball.Arithmetic
	spend func(products int64)
}

// functionCost is that of an elementary function, in products.
const functionCost = 20

func (c *countedBalls) Mul(x, y bigmath.Number) bigmath.Number {
	c.spend(1)
	return c.Arithmetic.Mul(x, y)
}

func (c *countedBalls) Quo(x, y bigmath.Number) (bigmath.Number, error) {
	c.spend(2)
	return c.Arithmetic.Quo(x, y)
}

func (c *countedBalls) Sqrt(x bigmath.Number) (bigmath.Number, error) {
	c.spend(functionCost / 2)
	return c.Arithmetic.Sqrt(x)
}

// Pow rounds an exact base, whose powers would grow from term to term of a series.
func (c *countedBalls) Pow(x, y bigmath.Number) (bigmath.Number, error) {
	c.spend(2 * functionCost)
	if _, size := y.AbsBounds(); size.MantExp(nil) > maxExactPowerBits {
		if re, im, isExact := x.Rat(); !isExact || !re.IsInt() || !im.IsInt() || re.Num().BitLen()+im.Num().BitLen() > 1 {
			x = c.Round(x)
		}
	}
	return c.Arithmetic.Pow(x, y)
}

// maxExactPowerBits is the length of the largest exponent that keeps a power exact.
const maxExactPowerBits = 6

func (c *countedBalls) Apply(f arith.Function, x bigmath.Number) (bigmath.Number, error) {
	c.spend(functionCost)
	return c.Arithmetic.Apply(f, x)
}
