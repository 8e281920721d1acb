package proofs

import (
	"context"
	"fmt"
	"slices"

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

// Verification is what the replay of a certificate showed. The certificate is
// confirmed if there are no Differences.
type Verification struct {
	Differences []Difference `json:"differences"`

	// Earlier says that an earlier release made the certificate. That drew other
	// points, so only the verdicts and the witnesses were compared.
	Earlier   bool     `json:"earlier_release,omitempty"`
	Witnesses int      `json:"witnesses,omitempty"` // how many were computed again
	Reworded  []string `json:"reworded,omitempty"`  // statements whose text in formcheck has changed since
	Revised   []string `json:"revised,omitempty"`   // those of them whose old verdict is confirmed by record alone
	Added     []string `json:"added,omitempty"`     // statements that the paper has gained since
	Decided   []string `json:"decided,omitempty"`   // statements that were undecided then, and are not now
}

// Verify repeats the run that a certificate records, and returns where the two
// differ. Progress may be nil.
func Verify(ctx context.Context, c *Certificate, progress func(done, total int)) ([]Difference, error) {
	v, err := Replay(ctx, c, progress)
	return v.Differences, err
}

// Replay is Verify with an account of what was compared.
func Replay(ctx context.Context, c *Certificate, progress func(done, total int)) (Verification, error) {
	replay, err := repeat(ctx, c, progress)
	if err != nil {
		return Verification{}, err
	}
	v := Verification{Earlier: slices.Contains(earlierReleases, c.Version)}
	replayed := map[string]*Result{}
	for k, result := range replay.Results {
		replayed[result.ID] = &replay.Results[k]
	}
	seen := map[string]bool{}
	for _, stored := range c.Results {
		switch now := replayed[stored.ID]; {
		case seen[stored.ID]:
			v.differs(stored.ID, "the certificate has this statement twice")
		case now == nil:
			v.Differences = append(v.Differences, Difference{ID: stored.ID, Changed: true, Text: "the replay has no such statement"})
		case v.Earlier:
			err = v.compareEarlier(ctx, c, stored, *now)
		case stored.Hash != now.Hash:
			v.changed(stored, *now)
		default:
			err = v.compareFields(stored, *now)
		}
		if err != nil {
			return Verification{}, err
		}
		seen[stored.ID] = true
	}
	for _, result := range replay.Results {
		// The paper's displays are fixed, but which of them pinned values reach is not.
		mayBeNew := v.Earlier && c.Subject.kind() == subject.OurPaper && c.Subject.Select == nil && (!result.Display || c.Settings.Set != nil)
		switch {
		case seen[result.ID]:
		case mayBeNew:
			v.Added = append(v.Added, result.ID)
		default:
			v.differs(result.ID, "the certificate lacks this statement")
		}
	}
	return v, nil
}

// repeat runs those of the certificate's statements that still exist.
func repeat(ctx context.Context, c *Certificate, progress func(done, total int)) (*Certificate, error) {
	s, settings := c.Subject, c.Settings
	if len(s.Select) > 0 {
		library, err := subject.Input(s).Load()
		if err != nil {
			return nil, err
		}
		s.Select = slices.DeleteFunc(slices.Clone(s.Select), func(name string) bool {
			_, err := library.Statement(name)
			return err != nil
		})
		if len(s.Select) == 0 {
			return &Certificate{}, nil
		}
	}
	if slices.Contains(earlierReleases, c.Version) {
		settings.Mutants = false // their counts could not be compared
	}
	return Run(ctx, s, Options{Seed: c.Seed, Settings: settings, Progress: progress})
}

func (v *Verification) differs(id, text string) {
	v.Differences = append(v.Differences, Difference{ID: id, Text: text})
}

func (v *Verification) changed(stored, now Result) {
	text := fmt.Sprintf("the statement has changed since: its verdict was %q, and is now %q", stored.Verdict, now.Verdict)
	v.Differences = append(v.Differences, Difference{ID: stored.ID, Changed: true, Text: text})
}
