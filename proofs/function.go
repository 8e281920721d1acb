package proofs

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/diagnose"
	"github.com/formcheck/formcheck/internal/subject"
	"github.com/formcheck/formcheck/internal/table"
)

// Compare checks f against the paper's function of that name, such as "chain",
// at the points that the command formcheck points writes. It returns nil if they
// agree to within the noise of double precision. Otherwise the error says where
// they differ and, if it finds one, which slip in the formula gives f's values.
//
// Compare calls f from the calling goroutine, one point at a time.
func Compare[T float64 | complex128](ctx context.Context, function string, f func(Arguments) T) error {
	library, err := subject.Paper()
	if err != nil {
		return err
	}
	target, err := diagnose.Find(library, function)
	if err != nil {
		return err
	}
	rows, err := target.Points(ctx, diagnose.DefaultPoints)
	if err != nil {
		return err
	}
	for k, row := range rows {
		var z complex128
		switch value := any(f(Arguments{target, row})).(type) {
		case float64:
			z = complex(value, 0)
		case complex128:
			z = value
		}
		rows[k].Cells = append(row.Cells, []table.Number{table.Double(z)})
	}
	report, err := target.Compare(ctx, table.List(rows), diagnose.Options{})
	if err == nil && report.Differing > 0 {
		err = errors.New(strings.TrimSpace(report.String()))
	}
	return err
}

// Arguments are those of a function of the paper at one point, by name. Like a
// failed type assertion, a method panics if there is no such argument of its type.
type Arguments struct {
	function *diagnose.Function
	row      table.Row
}

// Int returns an integer argument.
func (a Arguments) Int(name string) int { return argument(a, name, false, asInt)[0] }

// Float returns a real argument, which a float64 holds exactly.
func (a Arguments) Float(name string) float64 { return argument(a, name, false, asFloat)[0] }

// Complex returns any argument that is a number.
func (a Arguments) Complex(name string) complex128 { return argument(a, name, false, asComplex)[0] }

// Ints returns a list of integers.
func (a Arguments) Ints(name string) []int { return argument(a, name, true, asInt) }

// Floats returns a list of real numbers.
func (a Arguments) Floats(name string) []float64 { return argument(a, name, true, asFloat) }

// Complexes returns any list.
func (a Arguments) Complexes(name string) []complex128 { return argument(a, name, true, asComplex) }

func asInt(z complex128) (int, bool)            { return int(real(z)), z == complex(float64(int(real(z))), 0) }
func asFloat(z complex128) (float64, bool)      { return real(z), imag(z) == 0 }
func asComplex(z complex128) (complex128, bool) { return z, true }

func argument[T int | float64 | complex128](a Arguments, name string, isList bool, convert func(complex128) (T, bool)) []T {
	k := slices.IndexFunc(a.function.Columns, func(c table.Column) bool { return c.Name == name && c.List == isList })
	if k < 0 {
		panic(fmt.Sprintf("proofs: %s has no argument %q that is %s", a.function.Name, name, map[bool]string{true: "a list", false: "a number"}[isList]))
	}
	values := make([]T, len(a.row.Cells[k]))
	for j, n := range a.row.Cells[k] {
		var fits bool
		values[j], fits = convert(n.Value.Complex128())
		if !fits {
			panic(fmt.Sprintf("proofs: the argument %s of %s holds %s, which is no %T", name, a.function.Name, table.Format([]table.Number{n}), values[j]))
		}
	}
	return values
}
