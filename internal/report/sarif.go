package report

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/url"
	"path/filepath"
	"strings"

	"github.com/formcheck/formcheck/internal/console"
	"github.com/formcheck/formcheck/proofs"
)

// The part of SARIF 2.1.0 that code review tools show beside a line.
type (
	sarifLog struct {
		Schema  string     `json:"$schema"`
		Version string     `json:"version"`
		Runs    []sarifRun `json:"runs"`
	}
	sarifRun struct {
		Tool struct {
			Driver sarifDriver `json:"driver"`
		} `json:"tool"`
		ColumnKind string        `json:"columnKind"`
		Results    []sarifResult `json:"results"`
		Properties struct {
			Summary string `json:"summary"`
		} `json:"properties"`
	}
	sarifDriver struct {
		Name    string      `json:"name"`
		Version string      `json:"version"`
		Rules   []sarifRule `json:"rules"`
	}
	sarifRule struct {
		ID    proofs.Verdict `json:"id"`
		Short sarifText      `json:"shortDescription"`
		Full  sarifText      `json:"fullDescription"`
		Help  sarifText      `json:"help"`
	}
	sarifText struct {
		Text string `json:"text"`
	}
	sarifResult struct {
		Rule         proofs.Verdict    `json:"ruleId"`
		Level        string            `json:"level"`
		Message      sarifText         `json:"message"`
		Locations    []sarifLocation   `json:"locations"`
		Fingerprints map[string]string `json:"partialFingerprints"`
	}
	sarifLocation struct {
		Physical struct {
			Artifact struct {
				URI string `json:"uri"`
			} `json:"artifactLocation"`
			Region sarifRegion `json:"region"`
		} `json:"physicalLocation"`
	}
	sarifRegion struct {
		StartLine   int `json:"startLine"`
		StartColumn int `json:"startColumn"`
		EndLine     int `json:"endLine"`
	}
)

// writeSARIF lists the false steps alone, since a review shows every result.
func writeSARIF(_ context.Context, w io.Writer, c *proofs.Certificate) error {
	help := sarifText{`Correct the step. If it is no identity, put the comment "formcheck: skip" before it, or "formcheck: given" with the condition that it needs.`}
	run := sarifRun{ColumnKind: "unicodeCodePoints", Results: []sarifResult{}}
	run.Tool.Driver = sarifDriver{"formcheck", c.Version, []sarifRule{
		{proofs.Refuted, sarifText{"A false step"}, sarifText{"The two sides of the step provably differ at a witness."}, help},
		{proofs.Suspect, sarifText{"A suspect step"}, sarifText{"The two sides of the step differ by far more than their estimated error."}, help},
	}}
	run.Properties.Summary, _ = console.StepTotals(c.Results)
	for _, result := range c.Results {
		if console.IsFalse(result) {
			run.Results = append(run.Results, sarifResultOf(result))
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(sarifLog{"https://json.schemastore.org/sarif-2.1.0.json", "2.1.0", []sarifRun{run}})
}

func sarifResultOf(result proofs.Result) sarifResult {
	accusation := console.Accusation(result)
	lines := []string{fmt.Sprintf("%s%s: %s", strings.ToUpper(accusation[:1]), accusation[1:], result.Written), "Read as: " + result.ReadAs}
	for _, definition := range result.Using {
		lines = append(lines, "Using: "+definition)
	}
	lines = append(lines, "Witness: "+console.StepWitness(result.Witness))
	for _, repair := range result.TrueAs {
		lines = append(lines, "True as: "+repair)
	}
	// In a message of SARIF, [text](target) is a link. Formulas must not make one.
	message := strings.ReplaceAll(strings.Join(lines, "\n"), "](", "] (")

	var at sarifLocation
	at.Physical.Artifact.URI = uriOf(result.File)
	at.Physical.Region = sarifRegion{result.Line, result.Column, result.EndLine}
	level := "error"
	if result.Verdict == proofs.Suspect {
		level = "warning"
	}
	return sarifResult{result.Verdict, level, sarifText{message}, []sarifLocation{at}, map[string]string{"step/v1": result.Hash}}
}

func uriOf(path string) string {
	uri := url.URL{Path: filepath.ToSlash(filepath.Clean(path))}
	if filepath.IsAbs(path) {
		uri.Scheme, uri.Path = "file", "/"+strings.TrimPrefix(uri.Path, "/")
	}
	return uri.String()
}
