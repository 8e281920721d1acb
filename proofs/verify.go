package proofs

import (
	"context"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/formcheck/formcheck/internal/subject"
)

// Difference is a way in which a certificate and its replay disagree.
type Difference struct {
	ID string `json:"id"`
	// Changed means that the statement itself, or a definition under it, is no
	// longer the one that was certified.
	Changed bool   `json:"changed,omitempty"`
	Text    string `json:"text"`
}

// Verify repeats the run that a certificate records, and returns where the two
// differ. Progress may be nil.
func Verify(ctx context.Context, c *Certificate, progress func(done, total int)) ([]Difference, error) {
	s := c.Subject
	library, err := subject.Input(s).Load()
	if err != nil {
		return nil, err
	}
	s.Select = slices.DeleteFunc(slices.Clone(s.Select), func(name string) bool {
		_, err := library.Statement(name)
		return err != nil
	})
	replay := &Certificate{}
	if len(s.Select) > 0 || len(c.Subject.Select) == 0 {
		if replay, err = Run(ctx, s, Options{Seed: c.Seed, Settings: c.Settings, Progress: progress}); err != nil {
			return nil, err
		}
	}
	var differences []Difference
	for _, stored := range c.Results {
		differences = append(differences, compareResults(stored, replay.result(stored.ID))...)
	}
	for _, result := range replay.Results {
		if c.result(result.ID) == nil {
			differences = append(differences, Difference{ID: result.ID, Text: "the certificate lacks this statement"})
		}
	}
	return differences, nil
}

func (c *Certificate) result(id string) *Result {
	if k := slices.IndexFunc(c.Results, func(result Result) bool { return result.ID == id }); k >= 0 {
		return &c.Results[k]
	}
	return nil
}

func compareResults(stored Result, replayed *Result) []Difference {
	switch {
	case replayed == nil:
		return []Difference{{ID: stored.ID, Changed: true, Text: "the replay has no such statement"}}
	case stored.Hash != replayed.Hash:
		text := fmt.Sprintf("the statement has changed since: its verdict was %q, and is now %q", stored.Verdict, replayed.Verdict)
		return []Difference{{ID: stored.ID, Changed: true, Text: text}}
	}
	reporter := &fieldReporter{id: stored.ID}
	cmp.Equal(stored, *replayed, cmpopts.EquateEmpty(), cmp.Reporter(reporter))
	return reporter.differences
}

// fieldReporter names each differing field as the JSON does.
type fieldReporter struct {
	id          string
	path        cmp.Path
	differences []Difference
}

func (r *fieldReporter) PushStep(step cmp.PathStep) { r.path = append(r.path, step) }
func (r *fieldReporter) PopStep()                   { r.path = r.path[:len(r.path)-1] }

func (r *fieldReporter) Report(result cmp.Result) {
	if result.Equal() {
		return
	}
	var place string
	for k, step := range r.path {
		switch step := step.(type) {
		case cmp.StructField:
			if name, _, _ := strings.Cut(r.path[k-1].Type().Field(step.Index()).Tag.Get("json"), ","); name != "" {
				place += "." + name
			}
		case cmp.SliceIndex:
			stored, replayed := step.SplitKeys()
			place += fmt.Sprintf("[%d]", max(stored, replayed))
		}
	}
	stored, replayed := r.path.Last().Values()
	text := fmt.Sprintf("%s: the certificate has %s, the replay %s", strings.TrimPrefix(place, "."), brief(stored), brief(replayed))
	r.differences = append(r.differences, Difference{ID: r.id, Text: text})
}

func brief(v reflect.Value) string {
	if !v.IsValid() {
		return "nothing"
	}
	text, err := json.Marshal(v.Interface())
	if err != nil || string(text) == "null" {
		return "nothing"
	}
	return fmt.Sprintf("%.120s", text)
}
