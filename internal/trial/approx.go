package trial

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/formula/eval"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/sample"
)

// In x ~= 3.14 the decimal stands for every number that gives those digits when it
// is rounded or cut off: from 3.135 up to, but without, 3.15.

// Decimals returns the side of a claim that was typed from a calculation, and its
// rounded numbers: in each term or element, the one with the most digits. A number
// inside a function or an exponent is exact. There may be none.
func Decimals(claim *syntax.Claim) (side syntax.Expr, decimals []*syntax.Number) {
	left, right := decimalsOf(claim.Left), decimalsOf(claim.Right)
	if left == nil && right == nil { // as in exp(pi) - pi ~= 20
		left, right = soleInteger(claim.Left), soleInteger(claim.Right)
	}
	prefersLeft := left != nil && isNumeral(claim.Left) &&
		(!isNumeral(claim.Right) || right != nil && significant(left[0]) < significant(right[0]))
	if prefersLeft || right == nil {
		return claim.Left, left
	}
	return claim.Right, right
}

func decimalsOf(e syntax.Expr) (decimals []*syntax.Number) {
	switch e := e.(type) {
	case *syntax.Number:
		if strings.ContainsAny(e.Text, ".eE") {
			return []*syntax.Number{e}
		}
	case *syntax.Unary:
		return decimalsOf(e.X)
	case *syntax.List:
		for _, item := range e.Items {
			decimals = append(decimals, decimalsOf(item)...)
		}
	case *syntax.Call:
		if e.Name == "matrix" && len(e.Args) == 1 {
			return decimalsOf(e.Args[0])
		}
	case *syntax.Binary:
		x, y := decimalsOf(e.X), decimalsOf(e.Y)
		switch isProduct := e.Op == syntax.Mul || e.Op == syntax.Div; {
		case e.Op == syntax.Add || e.Op == syntax.Sub:
			return append(x, y...)
		case isProduct && (x == nil || y != nil && significant(y[0]) > significant(x[0])):
			return y
		case isProduct:
			return x
		}
	}
	return decimals
}

// soleInteger returns the integer that e is, but for a sign and a power of ten.
func soleInteger(e syntax.Expr) []*syntax.Number {
	switch e := e.(type) {
	case *syntax.Number:
		return []*syntax.Number{e}
	case *syntax.Unary:
		return soleInteger(e.X)
	case *syntax.Binary:
		if power, ok := e.Y.(*syntax.Binary); ok && e.Op == syntax.Mul && power.Op == syntax.Pow && syntax.Format(power.X) == "10" {
			return soleInteger(e.X)
		}
	}
	return nil
}

// isNumeral reports whether e has no function, and no name but i.
func isNumeral(e syntax.Expr) bool {
	for node := range syntax.Walk(e) {
		switch node := node.(type) {
		case *syntax.Number, *syntax.Unary, *syntax.Binary, *syntax.List:
		case *syntax.Name:
			if node.Name != "i" {
				return false
			}
		default:
			return false
		}
	}
	return true
}

// significant returns how many digits of x were typed, after any leading zeros.
func significant(x *syntax.Number) int {
	mantissa, _, _ := strings.Cut(strings.ToLower(x.Text), "e")
	return len(strings.TrimLeft(strings.Replace(mantissa, ".", "", 1), "0"))
}

// lastPlace returns the unit of the last digit of x.
func lastPlace(x *syntax.Number) *big.Rat {
	mantissa, power, _ := strings.Cut(strings.ToLower(x.Text), "e")
	_, fraction, _ := strings.Cut(mantissa, ".")
	shift, _ := strconv.Atoi(power)
	unit, _ := new(big.Rat).SetString(fmt.Sprintf("1e%d", shift-len(fraction)))
	return unit
}

// meant returns the ends of what a decimal stands for. An open end is moved in by
// 10^-50 of the last place, so that a ball around it can be told from the interval.
func meant(x *syntax.Number) (least, most *big.Rat) {
	unit := lastPlace(x)
	gap, _ := new(big.Rat).SetString("1e-50")
	most = new(big.Rat).Add(x.Value, unit)
	most.Sub(most, gap.Mul(gap, unit))
	if x.Value.Sign() == 0 {
		return new(big.Rat).Neg(most), most
	}
	return new(big.Rat).Sub(x.Value, unit.Quo(unit, big.NewRat(2, 1))), most
}

// compileEnds compiles the typed side once for each end of each of its decimals.
func (s *sides[T]) compileEnds(c Case) error {
	side, decimals := Decimals(c.Claim)
	if decimals == nil {
		return c.Claim.Errorf("~= needs a decimal number on one side, as in pi ~= 3.14; for a formula, write how near it is, as in abs(pi - 22/7) < 1/100")
	}
	s.typedIsLeft = side == c.Claim.Left
	for _, decimal := range decimals {
		if c.Edits[decimal] != nil {
			continue
		}
		least, most := meant(decimal)
		for _, end := range []*big.Rat{least, most} {
			edits := syntax.Edits{decimal: &syntax.Number{Span: decimal.Span, Value: end, Text: decimal.Text}}
			maps.Copy(edits, c.Edits)
			f, err := s.m.Program(edits).Compile(side, s.binder.Variables)
			if err != nil {
				return err
			}
			s.ends = append(s.ends, f)
		}
	}
	return nil
}

// changes returns what moving each decimal to an end adds to each left - right.
func (c comparer) changes(s *sides[bigmath.Number], p sample.Point, pairs []pair) ([][]bigmath.Number, error) {
	values, err := s.binder.Bind(p)
	if err != nil {
		return nil, err
	}
	typed := s.right
	if s.typedIsLeft {
		typed = s.left
	}
	plain, err := s.call(typed, values)
	changes := make([][]bigmath.Number, len(pairs))
	for k := 0; k < len(s.ends) && err == nil; k++ {
		var moved eval.Value[bigmath.Number]
		var groups [][]pair
		moved, err = s.call(s.ends[k], values)
		if err == nil {
			groups, err = s.m.Pairs(s.span, plain, moved)
		}
		for _, entry := range slices.Concat(groups...) {
			change := c.precision.Sub(entry.Left, entry.Right)
			if s.typedIsLeft {
				change = change.Neg()
			}
			if at := slices.IndexFunc(pairs, func(p pair) bool { return p.Where == entry.Where }); at >= 0 {
				changes[at] = append(changes[at], change)
			}
		}
	}
	return changes, err
}

// approximation reports whether the decimals can make up for each difference. They
// stand in separate terms, so the least and the most that they can add are sums.
func (c comparer) approximation(s *sides[bigmath.Number], p sample.Point, pairs []pair) (worst comparison, differing pair, err error) {
	changes, err := c.changes(s, p, pairs)
	if err != nil {
		return faulty, pair{}, err
	}
	worst = ordered
	for k, entry := range pairs {
		for _, part := range []func(bigmath.Number) bigmath.Number{bigmath.Number.Re, bigmath.Number.Im} {
			least := part(c.precision.Sub(entry.Left, entry.Right))
			most := least
			for _, change := range changes[k] {
				sign, certain := part(change).Sign()
				if sign < 0 || !certain {
					least = c.precision.Add(least, part(change))
				}
				if sign > 0 || !certain {
					most = c.precision.Add(most, part(change))
				}
			}
			zero := bigmath.Int(0)
			if found := max(c.inequality(syntax.LessEq, least, zero), c.inequality(syntax.LessEq, zero, most)); found > worst {
				worst, differing = found, entry
			}
		}
	}
	return worst, differing, nil
}
