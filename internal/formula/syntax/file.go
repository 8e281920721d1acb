package syntax

// File is a parsed .fc file.
type File struct {
	Source         *Source
	Section, Title string
	Paper, Authors string // of the paper that the file is part of
	Uses           []Ref
	Defs           []*Def // all that have a name, those of blocks included
	Notations      []Notation
	Domains        []*Domain
	Statements     []*Statement
	Functions      []*Function
	Proofs         []*Proof
	Variables      map[string]bool // every name that is given, an argument, or set by with
	Warnings       []*Error        // where the text may not mean what it is read as
}

// Ref is a word that names a file or a statement.
type Ref struct {
	Span
	Name string
}

// Def is a definition.
type Def struct {
	Span
	Name   string
	Args   []string
	Symbol string // TeX, or empty
	Inline bool   // the paper has no name for it, so an erratum writes it out
	Body   Expr
	Owner  *Statement // the block that it stands in, if any

	// Params, set on loading and sorted, are the free names of Body and of the
	// definitions that it uses. A use passes them as further arguments: the
	// variable of that name there, or else the definition without arguments.
	Params []string
}

// Notation gives the TeX symbol of a variable or of a function.
type Notation struct {
	Name   string
	Arity  int
	Symbol string
}

// Domain is a named group of clauses.
type Domain struct {
	Span
	Name    string
	Clauses []Clause
}

// ClauseKind says how a clause shapes a domain.
type ClauseKind int

// The kinds of clause. Loading replaces each Over and each Constraint.
const (
	Element    ClauseKind = iota // Name is an element of Expr
	Subset                       // Name is a subset of Expr
	Complex                      // Name is any complex number
	Real                         // Name is a real number within Bounds
	Let                          // Name is Expr
	Where                        // Expr is true
	Regions                      // each pattern of Conditions gets points
	Over                         // the clauses of the domain Name
	Constraint                   // Expr is true, and its new names are real
)

// Clause is one step in choosing a point. It sees the variables before it.
type Clause struct {
	Span
	Kind       ClauseKind
	Name       string
	Keys       Expr // if not nil, there is one variable Name[k] for each k in Keys
	Expr       Expr
	Beyond     Expr // further sizes
	Bounds     []Bound
	Conditions []Expr

	// Dividend is set on a Let that solves an equation by a division that may fail.
	// Where it is zero throughout, the equation has a second family of solutions.
	Dividend Expr

	// Continuous, set on loading, says that the clause is or depends on a real
	// or complex variable.
	Continuous bool
}

// Bound says that a real variable is Op Limit.
type Bound struct {
	Op    Op
	Limit Expr
}

// Statement is a display, or a claim of the running text.
type Statement struct {
	Span
	File             *File
	Display          bool
	Loose            bool   // it is a claim outside any block, and its id is still its number
	ID, Label, Title string // several labels are separated by spaces
	From, Inherits   []Ref
	Remarks          []string
	Typos            []string // slips of notation that change no value
	Reconstructed    string
	Cited            string
	Defs             []*Def
	Claims           []*Claim
}

// Claim says that Left Relation Right all over Domain. The steps of a chain
// share their middle node.
type Claim struct {
	Span
	Statement   *Statement
	ID          string // the statement's, with .1, .2, … if it has several
	Case, Title string
	Left, Right Expr
	Relation    Op
	Continues   bool // Left is the Right of the claim before
	Domain      []Clause
	Only        *Clause // if not nil, a Where for the part of Domain where the claim holds
	OnlyReason  string
	Prefer      *Clause // if not nil, a Where for the points that best show a misprint
}

// Function is a definition that has a domain, and perhaps several formulas.
type Function struct {
	Span
	Def      *Def // its body is the value, or else the first form
	Title    string
	Domain   []Clause
	Forms    []Variant // Label is the id of a display
	Pitfalls []Variant // Label says what went wrong
	Prefer   []Variant // conditions on the points chosen for a user's program
}

// Variant is another body for a function's arguments.
type Variant struct {
	Label string
	Def   *Def
}

// Declares reports whether the clause brings in a variable.
func (c Clause) Declares() bool { return c.Kind <= Let }

// Exprs returns the expressions of the clause.
func (c Clause) Exprs() []Expr {
	var exprs []Expr
	for _, e := range []Expr{c.Keys, c.Expr, c.Beyond} {
		if e != nil {
			exprs = append(exprs, e)
		}
	}
	for _, bound := range c.Bounds {
		exprs = append(exprs, bound.Limit)
	}
	return append(exprs, c.Conditions...)
}

// SizeClause returns the place in domain of its size, the first variable that
// runs over a range, or -1. A range that depends on a choice is no size.
func SizeClause(domain []Clause) int {
	for k, clause := range domain {
		span, ok := clause.Expr.(*Binary)
		if clause.Kind == Element && clause.Keys == nil && ok && span.Op == Range && !mentionsVariable(span) {
			return k
		}
	}
	return -1
}

func mentionsVariable(e Expr) bool {
	for node := range Walk(e) {
		if def := Callee(node); def != nil && len(def.Params) > 0 {
			return true
		}
		if name, ok := node.(*Name); ok && !name.Constant && name.Def == nil {
			return true
		}
	}
	return false
}
