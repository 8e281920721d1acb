package eval

import (
	"errors"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/matrix"
)

// A reading is a body compiled in an inner machine.
type reading[U any] struct {
	Func[U]
	program  *Program[U]
	fromBall func(bigmath.Number) U
}

// isAtPoints reports whether m is the inner machine for the values of a body.
func (m *Machine[T]) isAtPoints() bool { return m.nesting > 0 && m.regional == nil }

// foreseeDegree keeps a look far along a series from a polynomial of a high degree, or
// a Bernoulli number of a high index, whose work grows much faster than its record says.
func (m *Machine[T]) foreseeDegree(arg function.Arg, v Value[T]) {
	if x := v.small(); m.isAtPoints() && v.kind() == exactKind && (arg.Sort == function.Integers || x.num < 0) {
		degree := float64(x.num) / float64(x.den)
		m.foresee(degree * degree / 32)
	}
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
	c := r.program.compiler(b.names[:len(b.captured)])
	c.editing = b.editing
	c.declareIndex(b.names[len(b.captured)])
	c.compileInto(&r.procedure, b.expr)
	return r
}

// capture returns the arguments of a reading: the values that stay while its variable
// moves, their stamp, and room for the variable.
func capture[T, U any](b *body[T], frame []Value[T], balls Enclosing[T], r *reading[U]) []Value[U] {
	values := make([]Value[U], len(b.names)+1)
	values[len(b.captured)] = r.m.newStamp()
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
	// No other point would fare better.
	if past, isPast := errors.AsType[*limit.Error](err); isPast && past.Limit == limit.Constructs {
		panic(err)
	}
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
	return c.Arithmetic.Mul(c.shortened(x), c.shortened(y))
}

// shortened rounds a long fraction, such as a recurrence or a factorial makes from term to term.
func (c *countedBalls) shortened(x bigmath.Number) bigmath.Number {
	re, im, isExact := x.Rat()
	if isExact && max(re.Denom().BitLen(), im.Denom().BitLen(), re.Num().BitLen()/4, im.Num().BitLen()/4) > int(c.Precision()) {
		return c.Round(x)
	}
	return x
}

func (c *countedBalls) Quo(x, y bigmath.Number) (bigmath.Number, error) {
	c.spend(2)
	return c.Arithmetic.Quo(c.shortened(x), c.shortened(y))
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
