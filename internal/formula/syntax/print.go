package syntax

import (
	"slices"
	"strings"
)

// Precedence orders the operators, from the loosest to the tightest.
type Precedence int

// The levels of precedence.
const (
	WithLevel Precedence = iota
	CasesLevel
	OrLevel
	AndLevel
	NotLevel
	CompareLevel
	WithoutLevel
	RangeLevel
	SumLevel
	ProductLevel
	SignLevel
	PowerLevel
	AtomLevel
)

var binaryLevels = map[Op]Precedence{
	Or: OrLevel, And: AndLevel, Without: WithoutLevel, Range: RangeLevel,
	Add: SumLevel, Sub: SumLevel, Mul: ProductLevel, Div: ProductLevel, Pow: PowerLevel,
}

// Level returns how tightly the outermost operator of e binds.
func Level(e Expr) Precedence {
	switch e := e.(type) {
	case *With:
		return WithLevel
	case *Cases:
		return CasesLevel
	case *Compare:
		return CompareLevel
	case *Binary:
		return binaryLevels[e.Op]
	case *Unary:
		if e.Op == Not {
			return NotLevel
		}
		return SignLevel
	}
	return AtomLevel
}

// Printer writes expressions on one line, in a form that parses to the same tree.
type Printer struct {
	Edits Edits
	// Mark, if set, may wrap the text of each node. An edited node is passed as
	// it was before the edit.
	Mark func(e Expr, text string) string

	editing []Expr
}

// Format returns e as text, with its misprints corrected.
func Format(e Expr) string { return Printer{}.Format(e) }

// Format returns e as text. A misprint is corrected unless it is edited.
func (p Printer) Format(e Expr) string { return p.at(WithLevel, e) }

// at prints e where an operator looser than least needs brackets.
func (p Printer) at(least Precedence, e Expr) string {
	if slices.Contains(p.editing, e) {
		return p.unedited(least, e)
	}
	var text string
	if replacement := p.Edits[e]; replacement != nil {
		p.editing = append(slices.Clip(p.editing), e)
		text = p.at(least, replacement)
	} else {
		text = p.unedited(least, e)
	}
	if p.Mark != nil {
		return p.Mark(e, text)
	}
	return text
}

func (p Printer) unedited(least Precedence, e Expr) string {
	if mark, ok := e.(*Misprint); ok {
		return p.at(least, mark.Corrected)
	}
	if Level(e) < least {
		return "(" + p.bare(e) + ")"
	}
	return p.bare(e)
}

func (p Printer) bare(e Expr) string {
	switch e := e.(type) {
	case *Number:
		return e.Text
	case *Name:
		return qualified(e.Module, e.Name)
	case *Call:
		return qualified(e.Module, e.Name) + "(" + p.list(e.Args) + ")"
	case *Index:
		return p.at(AtomLevel, e.List) + "[" + p.Format(e.At) + "]"
	case *List:
		return "[" + p.list(e.Items) + "]"
	case *Unary:
		if e.Op == Not {
			return "not " + p.at(NotLevel, e.X)
		}
		return "-" + p.at(PowerLevel, e.X)
	case *Binary:
		level := Level(e)
		switch e.Op {
		case Pow:
			return p.at(AtomLevel, e.X) + "^" + p.at(PowerLevel, e.Y)
		case Mul, Div:
			return p.at(level, e.X) + string(e.Op) + p.at(PowerLevel, e.Y)
		case Range:
			return p.at(level, e.X) + ".." + p.at(level+1, e.Y)
		}
		return p.at(level, e.X) + " " + string(e.Op) + " " + p.at(level+1, e.Y)
	case *Compare:
		text := p.at(WithoutLevel, e.Operands[0])
		for k, op := range e.Ops {
			text += " " + string(op) + " " + p.at(WithoutLevel, e.Operands[k+1])
		}
		return text
	case *Cases:
		return p.at(OrLevel, e.Then) + " if " + p.at(OrLevel, e.If) + " else " + p.at(CasesLevel, e.Else)
	case *With:
		var bindings []string
		for _, binding := range e.Bindings {
			bindings = append(bindings, binding.Name+" = "+p.at(CasesLevel, binding.Value))
		}
		return p.at(CasesLevel, e.Body) + " with " + strings.Join(bindings, ", ")
	case *Instance:
		return e.Written()
	case *Loop:
		return p.loop(e)
	case *Integral:
		return "integral(" + p.at(CasesLevel, e.Body) + " for " + e.Name + " in (" + p.at(SumLevel, e.From) + ", " + p.at(SumLevel, e.To) + "))"
	case *Limit:
		text := "limit(" + p.at(CasesLevel, e.Body) + " for " + e.Name + " -> " + p.at(SumLevel, e.To)
		if e.Side != "" {
			text += " if " + e.Name + " " + string(e.Side) + " " + p.at(SumLevel, e.To)
		}
		return text + ")"
	}
	panic("syntax: unknown node")
}

func (p Printer) loop(e *Loop) string {
	text := p.at(CasesLevel, e.Body)
	for _, clause := range e.Fors {
		text += " for " + p.indexed(clause.Name, clause.Keys) + " in " + p.at(WithoutLevel, clause.Over)
		for _, condition := range clause.Ifs {
			text += " if " + p.at(OrLevel, condition)
		}
	}
	if e.Kind == Collect {
		return "[" + text + "]"
	}
	return string(e.Kind) + "(" + text + ")"
}

func (p Printer) indexed(name string, keys Expr) string {
	if keys == nil {
		return name
	}
	return name + "[" + p.Format(keys) + "]"
}

func (p Printer) list(items []Expr) string {
	texts := make([]string, len(items))
	for k, item := range items {
		texts[k] = p.at(CasesLevel, item)
	}
	return strings.Join(texts, ", ")
}

func qualified(module, name string) string {
	if module == "" {
		return name
	}
	return module + "." + name
}

// Claim returns both sides of the claim and their relation.
func (p Printer) Claim(claim *Claim) string {
	relation := strings.Replace(string(claim.Relation), "==", "=", 1)
	return p.at(WithoutLevel, claim.Left) + " " + relation + " " + p.at(WithoutLevel, claim.Right)
}

// Def returns the head of the definition and its body.
func (p Printer) Def(def *Def) string { return def.Head() + " = " + p.Format(def.Body) }

// Head returns name or name(args).
func (d *Def) Head() string {
	if d.Args == nil {
		return d.Name
	}
	return d.Name + "(" + strings.Join(d.Args, ", ") + ")"
}

// FormatDomain returns the clauses of a loaded domain, separated by "; ". It
// leaves out the regions, which do not change the domain.
func FormatDomain(domain []Clause) string {
	var texts []string
	for _, clause := range domain {
		if clause.Kind != Regions {
			texts = append(texts, clause.String())
		}
	}
	return strings.Join(texts, "; ")
}

func (c Clause) String() string {
	var p Printer
	name := p.indexed(c.Name, c.Keys)
	switch c.Kind {
	case Element:
		text := name + " in " + Format(c.Expr)
		if text == name+" in -inf..inf" {
			text = name + " integer"
		}
		if list, ok := c.Expr.(*List); ok {
			text = name + " in {" + p.list(list.Items) + "}"
		}
		if c.Beyond != nil {
			text += " beyond " + Format(c.Beyond)
		}
		return text
	case Subset:
		return name + " subset " + Format(c.Expr)
	case Complex:
		return name + " complex"
	case Real:
		var bounds []string
		for _, bound := range c.Bounds {
			bounds = append(bounds, name+" "+string(bound.Op)+" "+Format(bound.Limit))
		}
		if bounds == nil {
			return name + " real"
		}
		return strings.Join(bounds, ", ")
	case Let:
		return name + " = " + Format(c.Expr)
	case Regions:
		return "regions " + p.list(c.Conditions)
	case Over:
		return "over " + name
	}
	return Format(c.Expr)
}
