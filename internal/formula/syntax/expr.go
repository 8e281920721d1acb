package syntax

import (
	"iter"
	"math/big"
)

// Expr is a node of an expression. Nodes are pointers, so a node can key a map,
// and none is changed once its library is loaded. Brackets leave no node.
type Expr interface{ Where() Span }

// Op is an operator, spelled as the language prints it.
type Op string

// The operators.
const (
	Add     Op = "+"
	Sub     Op = "-"
	Mul     Op = "*"
	Div     Op = "/"
	Pow     Op = "^"
	Range   Op = ".."
	Without Op = `\`
	And     Op = "and"
	Or      Op = "or"
	Not     Op = "not"

	Equal     Op = "=="
	NotEqual  Op = "!="
	Less      Op = "<"
	LessEq    Op = "<="
	Greater   Op = ">"
	GreaterEq Op = ">="
	In        Op = "in"
	NotIn     Op = "not in"

	// Approx relates the sides of a claim, and is no condition: they agree to
	// the digits that are typed.
	Approx Op = "~="
)

// Number is a literal that is not negative.
type Number struct {
	Span
	Value *big.Rat
	Text  string // in decimal
}

// Name is a constant, a definition without arguments, or else a variable.
// Loading decides which.
type Name struct {
	Span
	Module, Name string
	Constant     bool // pi, e, i or inf
	Def          *Def
}

// Call applies a definition or, if Def is nil after loading, a built-in.
type Call struct {
	Span
	Module, Name string
	Args         []Expr
	Def          *Def
}

// Index is List[At].
type Index struct {
	Span
	List, At Expr
}

// Unary is Sub or Not before X.
type Unary struct {
	Span
	Op Op
	X  Expr
}

// Binary is X Op Y, for any operator but Not and the comparisons.
type Binary struct {
	Span
	Op   Op
	X, Y Expr
}

// Compare is a chain of comparisons, with Ops[k] after Operands[k].
type Compare struct {
	Span
	Operands []Expr
	Ops      []Op
}

// List is a list written out.
type List struct {
	Span
	Items []Expr
}

// LoopKind says what a Loop does with its terms.
type LoopKind string

// The kinds of loop.
const (
	Sum     LoopKind = "sum"
	Product LoopKind = "prod"
	Collect LoopKind = "list"
)

// Loop is a sum, a product or a list by rule.
type Loop struct {
	Span
	Kind LoopKind
	Body Expr
	Fors []For // outermost first
}

// For is "for Name in Over if Ifs...". With Keys it is "for Name[Keys] in
// Over", which runs over every assignment of an element to each key.
type For struct {
	Name string
	Keys Expr
	Over Expr
	Ifs  []Expr
}

// Cases is "Then if If else Else".
type Cases struct {
	Span
	If, Then, Else Expr
}

// With is Body with some names set anew.
type With struct {
	Span
	Body     Expr
	Bindings []Binding
}

// Binding is Name = Value.
type Binding struct {
	Span
	Name  string
	Value Expr
}

// Misprint holds both readings of a subexpression. It means Corrected, unless
// an edit puts Printed in its place.
type Misprint struct {
	Span
	Printed, Corrected Expr
	Note               string
}

// Edits replaces nodes without copying their tree. A replacement may contain
// the node that it replaces, which is then read as it stands.
type Edits map[Expr]Expr

// Integer returns the literal n, with a minus before it if need be.
func Integer(at Span, n int64) Expr {
	if n < 0 {
		return &Unary{at, Sub, Integer(at, -n)}
	}
	value := big.NewRat(n, 1)
	return &Number{at, value, value.RatString()}
}

// Children returns the direct subexpressions of e in the order of the text.
// Of a misprint it returns the corrected reading alone.
func Children(e Expr) []Expr {
	switch e := e.(type) {
	case *Call:
		return e.Args
	case *Index:
		return []Expr{e.List, e.At}
	case *Unary:
		return []Expr{e.X}
	case *Binary:
		return []Expr{e.X, e.Y}
	case *Compare:
		return e.Operands
	case *List:
		return e.Items
	case *Loop:
		children := []Expr{e.Body}
		for _, clause := range e.Fors {
			if clause.Keys != nil {
				children = append(children, clause.Keys)
			}
			children = append(append(children, clause.Over), clause.Ifs...)
		}
		return children
	case *Cases:
		return []Expr{e.Then, e.If, e.Else}
	case *With:
		children := []Expr{e.Body}
		for _, binding := range e.Bindings {
			children = append(children, binding.Value)
		}
		return children
	case *Integral:
		return []Expr{e.Body, e.From, e.To}
	case *Limit:
		return []Expr{e.Body, e.To}
	case *Instance:
		return e.Values()
	case *Misprint:
		return []Expr{e.Corrected}
	}
	return nil
}

// Walk yields e and all below it, parents first.
func Walk(e Expr) iter.Seq[Expr] {
	return func(yield func(Expr) bool) { walk(e, yield) }
}

func walk(e Expr, yield func(Expr) bool) bool {
	if !yield(e) {
		return false
	}
	for _, child := range Children(e) {
		if !walk(child, yield) {
			return false
		}
	}
	return true
}

// Callee returns the definition that e names or calls, if any.
func Callee(e Expr) *Def {
	switch e := e.(type) {
	case *Name:
		return e.Def
	case *Call:
		return e.Def
	}
	return nil
}
