package main

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

func isDocument(arg string) bool {
	return slices.Contains([]string{".tex", ".md", ".ipynb"}, strings.ToLower(filepath.Ext(arg)))
}

func checkDocuments(*cobra.Command, *runFlags, checkFlags, []string) error {
	return errors.New("documents cannot be checked")
}

func documentCommands() []*cobra.Command { return nil }
