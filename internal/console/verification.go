package console

import (
	"strings"

	"github.com/formcheck/formcheck/proofs"
)

// Verification says whether a replay confirms a certificate, and what was compared.
func Verification(c *proofs.Certificate, v proofs.Verification) string {
	var p page
	for _, difference := range v.Differences {
		p.line("%s %s", name(difference.ID), difference.Text)
	}
	switch {
	case v.Differences != nil:
		p.line("The replay does not confirm the certificate: %s.", count(len(v.Differences), "difference"))
	case v.Earlier:
		p.line("The replay confirms the verdicts of the certificate.")
	default:
		p.line("The replay gives every result of the certificate.")
	}
	switch {
	case v.Earlier:
		p.line("It is from formcheck %s, which drew other points, so its verdicts and its witnesses were compared,", c.Version)
		p.line("and not its points, counts or wording. Witnesses that were computed again: %d.", v.Witnesses)
		p.field("reworded", withNote(v.Reworded, "these were compared with today's text"))
		p.field("revised", withNote(v.Revised, "these have changed too much to compare, and have the verdicts which that release is known to give; see formcheck show"))
		p.field("added", withNote(v.Added, "the certificate says nothing of them"))
		p.field("decided", withNote(v.Decided, "they were undecided then"))
	case v.Differences != nil && c.Version != proofs.Version:
		p.line("The certificate is from formcheck %s and this is %s, which may draw other points.", c.Version, proofs.Version)
	}
	if v.Differences == nil {
		p.totals(c)
	}
	return p.String()
}

func withNote(ids []string, note string) string {
	if ids == nil {
		return ""
	}
	return strings.TrimSpace(names(ids)) + "; " + note
}
