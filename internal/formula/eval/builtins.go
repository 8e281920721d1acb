package eval

import (
	"maps"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
	"github.com/formcheck/formcheck/internal/formula/function"
)

// builtin computes a function of the table. It reports trouble through m.fail
// and its like, and must not keep args.
type builtin[T any] func(m *Machine[T], args []Value[T]) Value[T]

// generic returns the values of the standard records that are Generic.
func generic[T any]() map[string]builtin[T] {
	all := numberBuiltins[T]()
	maps.Copy(all, listBuiltins[T]())
	maps.Copy(all, matrixBuiltins[T]())
	for _, name := range linearFunctions {
		all[name] = termByTerm(all[name])
	}
	return all
}

// builtin returns the way to compute a record that has no definition.
func (m *Machine[T]) builtin(record *function.Record) builtin[T] {
	if record.Ball != nil {
		return func(m *Machine[T], args []Value[T]) Value[T] { return m.enclose(record, args) }
	}
	if m.builtins == nil {
		m.builtins = generic[T]()
	}
	if m.builtins[record.Name] == nil {
		m.builtins[record.Name] = m.ofPaper(record.Name)
	}
	return m.builtins[record.Name]
}

// ofPaper finds a function among the kernels that a paper brings.
func (m *Machine[T]) ofPaper(name string) builtin[T] {
	for _, family := range m.library.Builtins.Families {
		for _, instance := range family.Kernels {
			if kernels, fits := instance.(Kernels[T]); fits && kernels.Has(name) {
				kernel := kernels()[name]
				return func(m *Machine[T], args []Value[T]) Value[T] { return kernel(host[T]{m}, args) }
			}
		}
	}
	return func(m *Machine[T], _ []Value[T]) (none Value[T]) {
		m.failf("%s is %w", name, arith.ErrUnsupported)
		return none
	}
}

// Enclosing is an arithmetic whose numbers can be handed to a kernel in balls.
type Enclosing[T any] interface {
	Precision() bigmath.Precision
	ToBall(x T) bigmath.Number
	FromBall(x bigmath.Number) T
}

// enclose calls the kernel of a record.
func (m *Machine[T]) enclose(record *function.Record, args []Value[T]) Value[T] {
	if latest(args...) != nil {
		return m.kernelOfJets(record, args)
	}
	if m.regional != nil {
		return m.kernelOverRegion(record, args)
	}
	balls, encloses := m.ar.(Enclosing[T])
	if !encloses {
		return m.exactly(record, args)
	}
	z := m.callKernel(record, args, balls.Precision(), func(v Value[T]) bigmath.Number { return balls.ToBall(m.scalar(v)) })
	if re, _, isExact := z.Rat(); isExact && z.IsReal() {
		return m.Rat(re)
	}
	return Scalar(balls.FromBall(z))
}

// exactBits is the precision of a kernel of which only an exact result is wanted.
const exactBits = 64

// exactly is enclose in an arithmetic without order. That can hold the result
// only where a kernel takes rationals to a rational, as for gamma(5) or fib(n).
func (m *Machine[T]) exactly(record *function.Record, args []Value[T]) Value[T] {
	z := m.callKernel(record, args, exactBits, func(v Value[T]) bigmath.Number {
		if v.kind() != exactKind || v.small().unit != 0 {
			m.failf("%s is %w", record.Name, arith.ErrUnsupported)
		}
		r, _ := m.rational(v)
		return bigmath.Rational(r, nil)
	})
	re, _, isExact := z.Rat()
	if !isExact || !z.IsReal() {
		m.failf("%s is %w", record.Name, arith.ErrUnsupported)
	}
	return m.Rat(re)
}

func (m *Machine[T]) callKernel(record *function.Record, args []Value[T], p bigmath.Precision, convert func(Value[T]) bigmath.Number) bigmath.Number {
	z, err := record.Ball(m.kernelCall(record, args, p, convert))
	m.check(ball.Translate(err, "the argument or the value of "+record.Name))
	return z
}

// kernelCall converts the numbers among args in their order, and books the call.
func (m *Machine[T]) kernelCall(record *function.Record, args []Value[T], p bigmath.Precision, convert func(Value[T]) bigmath.Number) function.Call {
	call := function.Call{Context: m.ctx, Precision: p}
	for k, arg := range args {
		if record.Args[k].Sort != function.Lists {
			m.foreseeDegree(record.Args[k], arg)
			call.Args = append(call.Args, convert(arg))
			continue
		}
		list := make([]bigmath.Number, len(m.items(arg)))
		for j, item := range arg.more.items {
			list[j] = convert(item)
		}
		m.spend(int64(len(list)))
		call.Lists = append(call.Lists, list)
	}
	m.spend(record.Cost)
	return call
}
