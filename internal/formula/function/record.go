// Package function is the table of the functions of the formula language. One
// Record says all there is to know of a function, and the binder, the evaluator,
// the typesetter, the exports and the search for slips read it from here.
//
// A family has a Go file with its records, and perhaps a .fc file that defines
// some of them by the others. Those files are the standard library; a
// definition in them that has no record is a helper, which users do not see.
//
// To add a function, write its kernel or its definition, its record, and its test.
package function

import (
	"context"
	"strings"

	"github.com/formcheck/formcheck/bigmath"
)

// Record describes a function of one number of arguments. A constant has none.
type Record struct {
	Name      string
	Args      []Arg
	Gives     Sort
	Doc       string   // what it is, with its convention, in one line
	Spellings []string // its names in other systems, in lower case

	// Reserved keeps the bare name from being a variable. A new function must
	// leave it unset, since a stored file may have a variable of that name.
	Reserved bool
	// Hidden shows it to the standard library alone.
	Hidden bool

	// Its value comes from exactly one of these three.
	Generic bool   // from the evaluator, in every arithmetic
	Ball    Kernel // in balls, and in the other arithmetics where the result is exact
	Defined bool   // from its definition in the standard library

	// Cost is the work of one call of Ball at 256 bits, in products of two balls.
	Cost int64
	// Analytic reports whether Ball, if it gives a value at all, is holomorphic
	// in the argument k all over those balls.
	Analytic func(args []bigmath.Number, k int) bool
	// Derivatives are formulas in the names of Args, one for each. Where there
	// is none, or it is "", the definition or else Cauchy's formula serves.
	Derivatives []string

	// It is typeset by one of these three.
	Operator string // a name such as "sin", which needs no brackets around a simple argument
	TeX      string // with #1 for the first argument
	Layout   bool   // the typesetter knows its shape, as for a root

	// Python, Julia and Mathematica are code, with #1 as a whole argument. Where
	// one is "", the definition is exported, and without one it is refused by name.
	Python, Julia, Mathematica string
	// Needs says in such a refusal what the language lacks, as "matrices".
	Needs string

	// MistakenFor lists what is typed in its place, the likeliest first. The
	// empty name stands for no function at all.
	MistakenFor []string
}

// Sort is the kind of an argument or a value.
type Sort int

// The sorts.
const (
	Numbers Sort = iota // any complex number
	Integers
	Lists
	Matrices
	Conditions
)

// Arg is an argument, by the name that formulas about the function give it.
type Arg struct {
	Name string
	Sort Sort
}

// Takes returns the arguments of those names. A name may be followed by a word
// for its sort, as in "k integer", "a list" or "m matrix".
func Takes(names ...string) []Arg {
	args := make([]Arg, len(names))
	for k, text := range names {
		name, sort, _ := strings.Cut(text, " ")
		args[k].Name = name
		switch sort {
		case "integer":
			args[k].Sort = Integers
		case "list":
			args[k].Sort = Lists
		case "matrix":
			args[k].Sort = Matrices
		}
	}
	return args
}

// Head returns the name with its arguments, as in "hyp1f1(a, b, z)".
func (r *Record) Head() string {
	if len(r.Args) == 0 {
		return r.Name
	}
	names := make([]string, len(r.Args))
	for k, arg := range r.Args {
		names[k] = arg.Name
	}
	return r.Name + "(" + strings.Join(names, ", ") + ")"
}

// Call is what a kernel is given.
type Call struct {
	Context   context.Context
	Precision bigmath.Precision
	Args      []bigmath.Number   // the arguments that are numbers, in order
	Lists     [][]bigmath.Number // those that are lists, in order
}

// Kernel encloses the value of a function. Its errors are those of bigmath, a
// *limit.Error or the context's.
type Kernel func(Call) (bigmath.Number, error)

// Unary makes a kernel of a function of one number.
func Unary(f func(context.Context, bigmath.Precision, bigmath.Number) (bigmath.Number, error)) Kernel {
	return func(c Call) (bigmath.Number, error) { return f(c.Context, c.Precision, c.Args[0]) }
}

// Binary makes a kernel of a function of two numbers.
func Binary(f func(ctx context.Context, p bigmath.Precision, x, y bigmath.Number) (bigmath.Number, error)) Kernel {
	return func(c Call) (bigmath.Number, error) { return f(c.Context, c.Precision, c.Args[0], c.Args[1]) }
}

// Ternary makes a kernel of a function of three numbers.
func Ternary(f func(ctx context.Context, p bigmath.Precision, x, y, z bigmath.Number) (bigmath.Number, error)) Kernel {
	return func(c Call) (bigmath.Number, error) {
		return f(c.Context, c.Precision, c.Args[0], c.Args[1], c.Args[2])
	}
}

// Meromorphic is Record.Analytic for a function without a cut. On a ball that
// holds a pole its kernel gives no value.
func Meromorphic([]bigmath.Number, int) bool { return true }

// Nowhere is Record.Analytic for a function that is not holomorphic.
func Nowhere([]bigmath.Number, int) bool { return false }
