package proofs_test

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/formcheck/formcheck/proofs"
)

// storedPath is a certificate of format 1. It is never written again: every
// later release must open it.
const storedPath = "../testdata/certificate-format1.json"

func stored(t testing.TB) (*proofs.Certificate, []byte) {
	t.Helper()
	data, err := os.ReadFile(storedPath)
	if err != nil {
		t.Fatal(err)
	}
	certificate, err := proofs.Read(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return certificate, data
}

func TestFormat1OpensWhole(t *testing.T) {
	certificate, data := stored(t)
	again, err := json.Marshal(certificate)
	if err != nil {
		t.Fatal(err)
	}
	var want, got map[string]any
	if json.Unmarshal(data, &want) != nil || json.Unmarshal(again, &got) != nil {
		t.Fatal("not JSON")
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

type forgery struct {
	want  string
	forge func(*proofs.Certificate)
}

// forgeries are shown whatever release made the certificate.
var forgeries = []forgery{
	{"", func(*proofs.Certificate) {}},
	{`verdict: the certificate has "holds", the replay "misprint"`, func(c *proofs.Certificate) { c.Results[0].Verdict = proofs.Holds }},
	{"witness", func(c *proofs.Certificate) { c.Results[0].Witness.Point[0].Value = "7" }},
	{"witness", func(c *proofs.Certificate) { c.Results[0].Witness.Left = "7" }},
	{"witness: the certificate has nothing", func(c *proofs.Certificate) { c.Results[0].Witness = nil }},
	{"proved_for", func(c *proofs.Certificate) { c.Results[0].ProvedFor = "n >= -7" }},
	{"the certificate lacks this statement", func(c *proofs.Certificate) { c.Results = c.Results[1:] }},
	{"has this statement twice", func(c *proofs.Certificate) { c.Results = append(c.Results, c.Results[0]) }},
	{"the replay has no such statement", func(c *proofs.Certificate) { c.Results[0].ID = "new" }},
	{"has changed since", func(c *proofs.Certificate) { c.Subject.Text = strings.Replace(c.Subject.Text, "x^3", "x^4", 1) }},
}

func showsEach(t *testing.T, data []byte, forgeries []forgery) {
	t.Helper()
	for _, c := range forgeries {
		certificate, err := proofs.Read(bytes.NewReader(data))
		if err != nil {
			t.Fatal(err)
		}
		c.forge(certificate)
		differences, err := proofs.Verify(t.Context(), certificate, nil)
		if err != nil {
			t.Fatal(err)
		}
		if (differences == nil) != (c.want == "") || differences != nil && !strings.Contains(differences[0].Text, c.want) {
			t.Errorf("the differences are %+v, want %q", differences, c.want)
		}
	}
}

func TestReplayShowsEachForgery(t *testing.T) {
	t.Parallel()
	earlier, data := stored(t)
	showsEach(t, data, forgeries)

	current, err := proofs.Run(t.Context(), earlier.Subject, proofs.Options{Seed: earlier.Seed})
	if err != nil {
		t.Fatal(err)
	}
	data, err = json.Marshal(current)
	if err != nil {
		t.Fatal(err)
	}
	showsEach(t, data, append([]forgery{
		{`witness.point[0].value: the certificate has "7"`, func(c *proofs.Certificate) { c.Results[0].Witness.Point[0].Value = "7" }},
		{"points: the certificate has 1000000", func(c *proofs.Certificate) { c.Results[0].Points = 1e6 }},
	}, forgeries...))
}

// The certificates in this folder were written by release 0.1.0, and stay as they are.
func TestCertificatesOfTheFirstReleaseVerify(t *testing.T) {
	t.Parallel()
	paths, _ := filepath.Glob("../testdata/release-0.1.0/*.json")
	if len(paths) == 0 {
		t.Fatal("there are no certificates")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			if strings.HasSuffix(path, "whole-paper.json") && os.Getenv("FORMCHECK_LONG") == "" {
				t.Skip("FORMCHECK_LONG=1 replays the whole paper")
			}
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			certificate, err := proofs.Read(bytes.NewReader(data))
			if err != nil {
				t.Fatal(err)
			}
			v, err := proofs.Replay(t.Context(), certificate, nil)
			if err != nil || v.Differences != nil || !v.Earlier {
				t.Fatalf("%+v, %v", v, err)
			}
			if len(certificate.Results) > 5 {
				return
			}
			first := &certificate.Results[0]
			if first.Verdict == proofs.Refuted {
				first.Verdict = proofs.Holds
			} else {
				first.Verdict = proofs.Refuted
			}
			if differences, err := proofs.Verify(t.Context(), certificate, nil); differences == nil || err != nil {
				t.Errorf("a forged verdict is confirmed: %v", err)
			}
		})
	}
}

type spaces struct{}

func (spaces) Read(p []byte) (int, error) { return copy(p, bytes.Repeat([]byte(" "), len(p))), nil }

func TestADamagedCertificateIsRefused(t *testing.T) {
	_, data := stored(t)
	edited := func(old, new string) io.Reader { return strings.NewReader(strings.Replace(string(data), old, new, 1)) }
	for want, input := range map[string]io.Reader{
		"damaged at line":                bytes.NewReader(data[:len(data)/2]),
		"has format 2":                   edited(`"format": 1`, `"format": 2, "novelty": []`),
		"not a certificate":              strings.NewReader(`{"name": "x"}`),
		"has no results":                 strings.NewReader(`{"format": 1}`),
		"this string does not fit there": edited(`"seed": 1`, `"seed": "one"`),
		`unknown field "verdikt"`:        edited(`"verdict"`, `"verdikt"`),
		`"verdict" stands twice`:         edited(`"verdict"`, `"verdict": "holds", "Verdict"`),
		`the result "1" stands twice`:    strings.NewReader(`{"format": 1, "results": [{"id": "1"}, {"id": "1"}]}`),
		"certificate size limit":         spaces{},
	} {
		if _, err := proofs.Read(input); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	_, data := stored(f)
	f.Add(data)
	f.Add([]byte(`{"format": 1, "results": [{"id": "1"}]}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		if certificate, err := proofs.Read(bytes.NewReader(data)); err == nil && (certificate.Format != 1 || len(certificate.Results) == 0 && certificate.Subject.Documents == nil) {
			t.Errorf("read %+v", certificate)
		}
	})
}
