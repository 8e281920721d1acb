package proofs

import (
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// isVacuous reports whether edits make a claim true whatever its formulas mean, as
// t(n) = t(n) is, or -abs(x) <= 1.
func isVacuous(claim *syntax.Claim, edits syntax.Edits) bool {
	edited, plain := reading{edits}, reading{}
	if edited.same(claim.Left, claim.Right) {
		// Two transcriptions of a longer formula are meant to become the same.
		return min(nodes(claim.Left), nodes(claim.Right)) <= shortSide
	}
	if edited.cancels(claim.Left) && !plain.cancels(claim.Left) || edited.cancels(claim.Right) && !plain.cancels(claim.Right) {
		return true
	}
	lesser, greater := claim.Left, claim.Right
	if claim.Relation == syntax.Greater || claim.Relation == syntax.GreaterEq {
		lesser, greater = greater, lesser
	}
	return claim.Relation != syntax.Equal && edited.signs(lesser)&positive == 0 && edited.signs(greater)&negative == 0
}

// shortSide is the size of a tree such as t(n + 1), in nodes.
const shortSide = 5

func nodes(e syntax.Expr) (count int) {
	for range syntax.Walk(e) {
		count++
	}
	return count
}

func isConstant(e syntax.Expr) bool {
	_, isNumber := e.(*syntax.Number)
	return isNumber
}

// reading is trees with some edits made.
type reading struct{ edits syntax.Edits }

// at returns what stands for e, and the reading of that. An edit may hold the node
// that it replaces, which then stands for itself.
func (r reading) at(e syntax.Expr) (syntax.Expr, reading) {
	if replacement := r.edits[e]; replacement != nil {
		return replacement, reading{}
	}
	return e, r
}

func (r reading) same(x, y syntax.Expr) bool {
	p := syntax.Printer{Edits: r.edits}
	return p.Format(x) == p.Format(y)
}

// cancels reports whether a part of e is subtracted from or divided by itself, or
// multiplied by 0.
func (r reading) cancels(e syntax.Expr) bool {
	e, r = r.at(e)
	if b, ok := e.(*syntax.Binary); ok {
		if (b.Op == syntax.Sub || b.Op == syntax.Div) && r.same(b.X, b.Y) && !isConstant(b.X) || b.Op == syntax.Mul && r.signs(e) == 0 {
			return true
		}
	}
	return slices.ContainsFunc(syntax.Children(e), r.cancels)
}

// signs is the set of the signs other than 0 that a real value may have.
type signs int

const (
	positive signs = 1 << iota
	negative
	either = positive | negative
)

func (s signs) negated() signs { return [...]signs{0, negative, positive, either}[s] }

func (s signs) times(other signs) signs {
	return [...]signs{0, other, other.negated(), other | other.negated()}[s]
}

// signs returns what the form of e shows of its sign.
func (r reading) signs(e syntax.Expr) signs {
	e, r = r.at(e)
	switch e := e.(type) {
	case *syntax.Number:
		return signs(e.Value.Sign())
	case *syntax.Unary:
		return r.signs(e.X).negated()
	case *syntax.Call:
		if slices.Contains([]string{"abs", "sqrt", "exp", "cosh"}, e.Name) {
			return positive
		}
	case *syntax.Binary:
		x, y := r.signs(e.X), r.signs(e.Y)
		switch e.Op {
		case syntax.Add:
			return x | y
		case syntax.Sub:
			return x | y.negated()
		case syntax.Mul, syntax.Div:
			return x.times(y)
		case syntax.Pow:
			if x == positive || (syntax.Printer{Edits: r.edits}).Format(e.Y) == "2" {
				return positive
			}
		}
	}
	return either
}
