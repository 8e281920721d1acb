package proofs

import (
	"cmp"
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// Finding is what the points showed of a claim, or of all those of a statement.
type Finding struct {
	Verdict  Verdict  `json:"verdict"`
	Evidence Evidence `json:"evidence"`
	Reason   string   `json:"reason,omitempty"` // why it is undecided, restricted or cited, or where a pass was not seen

	// ProvedFor is set, as in "D >= 1", only if all of it is proved for all sizes.
	ProvedFor string `json:"proved_for,omitempty"`
	// Variables are the free ones, each with the domain that was taken for it, and
	// the conditions on them.
	Variables []string `json:"variables,omitempty"`
	// Relation is that of the claims, such as "<" or "~=", if none is an equation.
	Relation string `json:"relation,omitempty"`
	// Digits are those to which the sides agree, where the evidence is Estimated.
	Digits int `json:"digits,omitempty"`

	Size       string `json:"size,omitempty"` // the name of the variable that the sizes are values of
	Sizes      []int  `json:"sizes,omitempty"`
	ProvedAt   []int  `json:"proved_at,omitempty"`   // where only some sizes are proved
	FieldAlone []int  `json:"field_alone,omitempty"` // the sizes that were not tried in balls
	Undefined  []int  `json:"undefined,omitempty"`   // the sizes at which no point had a value
	Points     int    `json:"points"`
	Poles      int    `json:"poles,omitempty"`      // points that were of no use
	Exhaustive bool   `json:"exhaustive,omitempty"` // every discrete choice was tried
	Absolute   bool   `json:"absolute,omitempty"`   // somewhere both sides are 0, to an absolute bound

	// Swept names ranges, as in "a = 1..390, b = 1..390", of which every choice was tried.
	Swept string `json:"swept,omitempty"`
	// Choices of a finite domain were tried, if those are not all. There are
	// AllChoices, if that is known.
	Choices    int `json:"choices,omitempty"`
	AllChoices int `json:"all_choices,omitempty"`

	// FalsePassLog10, if negative, bounds the chance that a claim which is false
	// at one of the choices tried passes in the finite field.
	FalsePassLog10 int `json:"false_pass_log10,omitempty"`

	// Witness refutes the claim, or its printed form, or the claim outside its
	// true domain.
	Witness *Witness `json:"witness,omitempty"`
}

// Passes reports whether all is well: a corrected misprint included, but
// nothing refuted or undecided.
func (v Verdict) Passes() bool {
	return slices.Contains([]Verdict{Holds, Misprinted, Restricted, Definition, Cited}, v)
}

var (
	byGravity  = []Verdict{Holds, Restricted, Undecided, Suspect, Refuted}
	byWeakness = []Evidence{Proved, Exact, Enclosed, Estimated, NoEvidence}
)

// combine returns what the findings on several claims show of all of them.
func combine(findings []Finding) Finding {
	all := slices.MaxFunc(findings, func(x, y Finding) int {
		return cmp.Compare(slices.Index(byGravity, x.Verdict), slices.Index(byGravity, y.Verdict))
	})
	all.Points, all.Poles, all.Variables = 0, 0, nil
	for _, f := range findings {
		all.Points, all.Poles = all.Points+f.Points, all.Poles+f.Poles
		for _, variable := range f.Variables {
			if !slices.Contains(all.Variables, variable) {
				all.Variables = append(all.Variables, variable)
			}
		}
	}
	if !all.Verdict.Passes() {
		return all
	}
	all.Size, all.Sizes, all.FieldAlone, all.ProvedAt, all.Undefined = "", nil, nil, nil, nil
	var bounds []int
	for _, f := range findings {
		if slices.Index(byWeakness, f.Evidence) > slices.Index(byWeakness, all.Evidence) {
			all.Evidence = f.Evidence
		}
		all.Exhaustive, all.Absolute = all.Exhaustive && f.Exhaustive, all.Absolute || f.Absolute
		all.weaken(f)
		all.Size = cmp.Or(all.Size, f.Size)
		if f.Size == all.Size {
			all.Sizes, all.FieldAlone = union(all.Sizes, f.Sizes), union(all.FieldAlone, f.FieldAlone)
			all.Undefined = union(all.Undefined, f.Undefined)
		}
		if f.Evidence != Proved {
			bounds = append(bounds, f.FalsePassLog10)
		}
	}
	if all.Evidence == Proved {
		return all
	}
	all.FalsePassLog10 = slices.Max(bounds)
	for _, size := range all.Sizes {
		if !slices.ContainsFunc(findings, func(f Finding) bool { return !f.coversByProof(all.Size, size) }) {
			all.ProvedAt = append(all.ProvedAt, size)
		}
	}
	return all
}

// weaken leaves in f only what the pass of another claim shows too.
func (f *Finding) weaken(other Finding) {
	f.Reason = cmp.Or(f.Reason, other.Reason)
	if other.Digits > 0 {
		f.Digits = min(cmp.Or(f.Digits, other.Digits), other.Digits)
	}
	if other.Relation == "" || f.Relation == string(syntax.Approx) {
		f.Relation = other.Relation
	}
	if other.Choices > 0 && (f.Choices == 0 || other.Choices < f.Choices) {
		f.Choices, f.AllChoices = other.Choices, other.AllChoices
	}
	if other.Swept != f.Swept {
		f.Swept = ""
	}
}

// coversByProof reports whether all that the claim says at this size is proved.
func (f Finding) coversByProof(name string, size int) bool {
	return f.Evidence == Proved || f.Size == name && (slices.Contains(f.ProvedAt, size) || !slices.Contains(f.Sizes, size))
}

func union(x, y []int) []int {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(x, y))))
}
