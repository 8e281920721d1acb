package formula

import (
	"maps"
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/suggest"
)

const giveAdvice = "; add a line such as: given NAME complex"

// domainBuilder turns clauses as written into clauses that a sampler can
// follow one after another.
type domainBuilder struct {
	*binder
	clauses   []syntax.Clause
	uses      []*syntax.Def
	open      bool
	within    []*syntax.Domain
	integers  []string          // the names that are taken as integers because they end a range
	equations []*syntax.Compare // between real or complex values, yet to be solved
	taken     int64             // clauses, those of the domains that it is over included
}

func (b *binder) bindClaim(claim *syntax.Claim, open bool) {
	d := &domainBuilder{binder: b, open: open}
	d.declareRangeEnds(claim)
	d.addAll(integersFirst(claim.Domain))
	d.solveEquations()
	before := len(d.uses)
	d.variables(claim.Left)
	d.variables(claim.Right)
	b.sideUses[claim] = slices.Clip(d.uses[before:])
	if open {
		d.walk(claim.Left) // a j on the right makes a 2j on the left ambiguous
	}
	for _, condition := range []*syntax.Clause{claim.Only, claim.Prefer} {
		if condition != nil {
			condition.Continuous = d.continuous(d.variables(condition.Expr))
		}
	}
	claim.Domain, b.claimUse[claim] = d.clauses, d.uses
	for _, clause := range d.clauses {
		if clause.Declares() && constants[clause.Name] != "" {
			refuseConstant(clause.Span, clause.Name, b.closure(d.uses))
		}
	}
}

func (b *binder) bindFunction(function *syntax.Function) {
	d := &domainBuilder{binder: b}
	d.addAll(function.Domain)
	d.solveEquations()
	for _, arg := range function.Def.Args {
		if d.find(arg) < 0 {
			d.clauses = append(d.clauses, syntax.Clause{Span: function.Span, Kind: syntax.Complex, Name: arg, Continuous: true})
		}
	}
	function.Domain = d.clauses
	for _, variant := range slices.Concat([]syntax.Variant{{Def: function.Def}}, function.Forms, function.Pitfalls, function.Prefer) {
		if params := variant.Def.Params; params != nil {
			panic(variant.Def.Body.Where().Errorf("this uses %s, which is not an argument of %s", params[0], function.Def.Name))
		}
	}
}

// find returns the place of the clause that declares name, or -1.
func (d *domainBuilder) find(name string) int {
	return slices.IndexFunc(d.clauses, func(c syntax.Clause) bool { return c.Declares() && c.Name == name })
}

// walk binds e. It returns the clauses of the variables that e reads, and a
// walker that holds the names which no clause declares.
func (d *domainBuilder) walk(e syntax.Expr) (read []int, w *walker) {
	w = &walker{binder: d.binder, read: map[string]bool{}}
	for _, clause := range d.clauses {
		if clause.Kind == syntax.Let {
			w.locals = append(w.locals, local{name: clause.Name, given: true, from: w.sources(clause.Expr)})
		} else if clause.Declares() {
			w.locals = append(w.locals, local{name: clause.Name, given: true})
		}
	}
	w.expr(e)
	for name := range w.read {
		read = append(read, d.find(name))
	}
	return read, w
}

// variables binds e, all of whose names must be known unless the domain is
// open, and returns the clauses of the variables that it reads.
func (d *domainBuilder) variables(e syntax.Expr) []int {
	read, w := d.walk(e)
	if w.free != nil && d.open {
		for _, free := range w.free {
			d.declare(free, syntax.Complex)
			d.warnOfLookalike(free, e)
		}
		read, w = d.walk(e)
	}
	w.refuseFree(giveAdvice)
	d.uses = append(d.uses, w.uses...)
	return read
}

func (d *domainBuilder) declare(free freeName, kind syntax.ClauseKind) {
	d.clauses = append(d.clauses, syntax.Clause{Span: free.at, Kind: kind, Name: free.name, Continuous: true})
}

func (d *domainBuilder) continuous(read []int) bool {
	return slices.ContainsFunc(read, func(k int) bool { return d.clauses[k].Continuous })
}

func (d *domainBuilder) addAll(clauses []syntax.Clause) {
	for _, clause := range clauses {
		d.taken++
		if d.taken > limit.Nesting.Max {
			panic(&syntax.Error{Span: clause.Span, Err: limit.Nesting.Exceeded("this domain")})
		}
		switch {
		case clause.Kind == syntax.Over:
			d.addDomain(clause)
		case d.isTakenAsInteger(clause):
		case clause.Kind == syntax.Let && d.find(clause.Name) >= 0 && isContinuousVariable(d.clauses[d.find(clause.Name)]):
			d.addCondition(where(clause.Span, &syntax.Name{Span: clause.Span, Name: clause.Name}, syntax.Equal, clause.Expr).Expr)
		case clause.Kind == syntax.Constraint:
			d.declareBoundedConstants(clause.Expr)
			d.declareNew(clause.Expr)
			d.addCondition(clause.Expr)
		case clause.Kind == syntax.Where:
			d.addCondition(clause.Expr)
		case clause.Kind == syntax.Real && clause.Keys == nil && len(clause.Bounds) > 0:
			for _, bound := range clause.Bounds {
				variable := &syntax.Name{Span: clause.Span, Name: clause.Name}
				d.declareNew(bound.Limit)
				if k := d.find(clause.Name); k < 0 {
					d.declare(freeName{name: clause.Name, at: clause.Span}, syntax.Real)
				} else if d.clauses[k].Kind == syntax.Complex && d.clauses[k].Keys == nil {
					d.clauses[k].Kind = syntax.Real // only a real number has bounds
				}
				d.addCondition(&syntax.Compare{Span: clause.Span, Operands: []syntax.Expr{variable, bound.Limit}, Ops: []syntax.Op{bound.Op}})
			}
		default:
			d.add(clause)
		}
	}
}

func (d *domainBuilder) addDomain(over syntax.Clause) {
	domains := d.scopeOf(over.Source).domains
	domain := domains[over.Name]
	if domain == nil {
		panic(over.Errorf("unknown domain %s%s", over.Name, suggest.Hint(over.Name, slices.Collect(maps.Keys(domains)))))
	}
	if slices.Contains(d.within, domain) {
		panic(over.Errorf("the domain %s contains itself", over.Name))
	}
	d.within = append(d.within, domain)
	d.addAll(domain.Clauses)
	d.within = d.within[:len(d.within)-1]
}

func (d *domainBuilder) add(clause syntax.Clause) {
	for _, e := range clause.Exprs() {
		read := d.variables(e)
		clause.Continuous = d.continuous(read) || clause.Continuous
		if d.continuous(read) && (e == clause.Keys || clause.Kind == syntax.Element || clause.Kind == syntax.Subset) {
			first := slices.Min(slices.DeleteFunc(read, func(k int) bool { return !d.clauses[k].Continuous }))
			panic(e.Where().Errorf("a list to choose from cannot depend on a real or complex variable, as %s is here: "+
				"give integers finite ranges before they are used, and write x real for the real line", d.clauses[first].Name))
		}
	}
	if clause.Declares() && d.find(clause.Name) >= 0 {
		panic(clause.Errorf("%s is already given, or used before this: say first what it ranges over, and once", clause.Name))
	}
	clause.Continuous = clause.Continuous || clause.Kind == syntax.Real || clause.Kind == syntax.Complex
	d.clauses = append(d.clauses, clause)
	if clause.Beyond != nil && syntax.SizeClause(d.clauses) != len(d.clauses)-1 {
		panic(clause.Errorf("only the size, the first range of a domain, takes beyond"))
	}
}

// declareNew declares the new names of a condition: real if it orders them, and
// complex if it only sees them through !=, abs, re, im or arg.
func (d *domainBuilder) declareNew(condition syntax.Expr) {
	_, w := d.walk(condition)
	for _, free := range w.free {
		kind := syntax.Complex
		if isOrdered(free.name, condition) {
			kind = syntax.Real
		}
		d.declare(free, kind)
	}
}

func isOrdered(name string, e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Name:
		return e.Name == name
	case *syntax.Call:
		if e.Def == nil && slices.Contains([]string{"abs", "re", "im", "arg"}, e.Name) {
			return false
		}
	case *syntax.Compare:
		if !slices.ContainsFunc(e.Ops, func(op syntax.Op) bool { return op.Mirror() != "" }) {
			return false
		}
	}
	return slices.ContainsFunc(syntax.Children(e), func(child syntax.Expr) bool { return isOrdered(name, child) })
}

// addCondition takes a condition apart, so that what bounds a real variable
// guides the draw instead of only rejecting it.
func (d *domainBuilder) addCondition(condition syntax.Expr) {
	switch e := condition.(type) {
	case *syntax.Binary:
		if e.Op == syntax.And {
			d.addCondition(e.X)
			d.addCondition(e.Y)
			return
		}
	case *syntax.Compare:
		if len(e.Ops) > 1 {
			for k := range e.Ops {
				d.addCondition(&syntax.Compare{Span: e.Span, Operands: e.Operands[k : k+2], Ops: e.Ops[k : k+1]})
			}
			return
		}
		x, op, y := e.Operands[0], e.Ops[0], e.Operands[1]
		isContinuous := d.continuous(d.variables(e))
		if isContinuous && op == syntax.Equal {
			d.equations = append(d.equations, e)
			return
		}
		if isContinuous && op == syntax.In {
			panic(e.Errorf("no random point lies in a list: choose from it, as in given y in {1, 2}"))
		}
		if op.Mirror() != "" && (d.addBound(x, op, y) || d.addBound(y, op.Mirror(), x)) {
			return
		}
	}
	d.add(syntax.Clause{Span: condition.Where(), Kind: syntax.Where, Expr: condition})
}

func (d *domainBuilder) addBound(x syntax.Expr, op syntax.Op, end syntax.Expr) bool {
	name, ok := x.(*syntax.Name)
	if !ok || name.Module != "" {
		return false
	}
	k := d.find(name.Name)
	if k >= 0 && d.narrowRange(&d.clauses[k], op, end) {
		return true
	}
	if k < 0 || d.clauses[k].Kind != syntax.Real || d.clauses[k].Keys != nil {
		return false
	}
	if slices.ContainsFunc(d.variables(end), func(read int) bool { return read >= k }) {
		return false
	}
	d.clauses[k].Bounds = append(slices.Clip(d.clauses[k].Bounds), syntax.Bound{Op: op, Limit: end})
	return true
}
