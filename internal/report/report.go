// Package report writes a certificate as a page, as Markdown, as LaTeX or as JSON.
//
// It knows no paper. It loads the certificate's subject again, joins each result
// with its statement as a document, and hands that to the form that is asked for.
// A document says once what there is to say, in prose that holds no markup.
// Each form escapes that prose in one place, so a user's text stays text.
package report

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/formcheck/formcheck/proofs"
)

// renderer writes one form of a certificate.
type renderer func(context.Context, io.Writer, *proofs.Certificate) error

func rendererFor(path string) (renderer, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".html", ".htm":
		return writePage, nil
	case ".md":
		return runningText(new(markdown), path), nil
	case ".tex":
		return runningText(new(latex), path), nil
	case ".json":
		return writeJSON, nil
	}
	return nil, errors.New("the name must end in .html, .md, .tex or .json")
}

// runningText writes the note if the file is named as one, such as erratum.tex.
func runningText(m markup, path string) renderer {
	name := strings.ToLower(filepath.Base(path))
	isNote := strings.Contains(name, "erratum") || strings.Contains(name, "errata")
	return func(_ context.Context, w io.Writer, certificate *proofs.Certificate) error {
		content, err := compose(m, certificate, isNote)
		if err == nil {
			_, err = io.WriteString(w, content)
		}
		return err
	}
}

// Check returns the error that Write would meet at path, as far as it can be
// known beforehand. It leaves nothing behind.
func Check(path string) error { return check(path, rendererFor) }

// forms returns the renderer for the name of a file.
type forms func(path string) (renderer, error)

func check(path string, formOf forms) error {
	if _, err := formOf(path); err != nil {
		return cannotWrite(path, err)
	}
	draft, err := newDraft(path)
	if err != nil {
		return cannotWrite(path, err)
	}
	draft.discard()
	return nil
}

// Write writes the report whose form the extension of path names. If it fails,
// path is untouched.
func Write(ctx context.Context, path string, certificate *proofs.Certificate) error {
	return write(ctx, path, certificate, rendererFor)
}

func write(ctx context.Context, path string, certificate *proofs.Certificate, formOf forms) error {
	render, err := formOf(path)
	if err == nil {
		err = replace(path, func(w io.Writer) error { return render(ctx, w, certificate) })
	}
	if err != nil {
		return cannotWrite(path, err)
	}
	return nil
}

func writeJSON(_ context.Context, w io.Writer, certificate *proofs.Certificate) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(certificate)
}
