package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/formcheck/formcheck/"

// layers lists the folders from the bottom up. A package may import from its own
// folder, and from the layers below its own.
var layers = [][]string{
	{"bigmath", "internal/limit", "internal/suggest"},
	{"internal/arith", "internal/special", "internal/textfile", "internal/program"},
	{"internal/matrix", "internal/calculus"},
	{"internal/formula"},
	{"internal/sample", "internal/mutate", "internal/notation", "internal/allsizes", "internal/table", "internal/paper"},
	{"internal/trial", "internal/summation"},
	{"internal/diagnose"},
	{"identities", "internal/ising"},
	{"internal/subject"},
	{"internal/document"},
	{"proofs"},
	{"internal/console"},
	{"internal/report"},
	{"cmd"},
}

// paperFolders know the model. The engine is handed it by package subject, and the
// command lists its catalogue.
var (
	paperFolders = []string{"identities", "internal/ising"}
	knowThePaper = []string{"identities", "internal/ising", "internal/subject", "cmd"}
)

func folderOf(path string) (folder string, layer int) {
	for layer, folders := range layers {
		for _, folder := range folders {
			if strings.HasPrefix(path+"/", folder+"/") {
				return folder, layer
			}
		}
	}
	return "", -1
}

func TestImportsRunOneWay(t *testing.T) {
	const root = "../.."
	files := 0
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") || strings.Contains(path, "testdata") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		files++
		path = strings.TrimPrefix(filepath.ToSlash(path), root+"/")
		own, level := folderOf(path)
		if level < 0 {
			t.Errorf("%s is in no layer", path)
		}
		for _, spec := range file.Imports {
			imported, isOurs := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module)
			other, otherLevel := folderOf(imported)
			switch {
			case strings.Contains(imported, "go-cmp"):
				t.Errorf("%s imports go-cmp, which is for tests", path)
			case !isOurs || other == own:
			case slices.Contains(paperFolders, other):
				if !slices.Contains(knowThePaper, own) {
					t.Errorf("%s imports %s, but the engine knows no paper", path, imported)
				}
			case otherLevel >= level:
				t.Errorf("%s imports %s, which is not below it", path, imported)
			}
		}
		return nil
	})
	if err != nil || files == 0 {
		t.Errorf("%d files were read: %v", files, err)
	}
}
