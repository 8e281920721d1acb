package notation

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

var update = flag.Bool("update", false, "rewrite the readings in testdata")

// A file in testdata is named for its notation, or "detected". It has a text on
// each line, and indented below it its plausible readings or its error.
func eachText(t testing.TB, visit func(from Notation, line string) (answers []string)) map[string]string {
	paths, err := filepath.Glob("testdata/*.txt")
	if err != nil || paths == nil {
		t.Fatal("no texts:", err)
	}
	files := map[string]string{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		from := Notation(strings.TrimPrefix(strings.TrimSuffix(filepath.Base(path), ".txt"), "detected"))
		for line := range strings.Lines(string(data)) {
			if !strings.HasPrefix(line, "\t") {
				files[path] += line
			}
			line = strings.TrimSuffix(line, "\n")
			if line != "" && line[0] != '\t' && line[0] != '#' {
				for _, answer := range visit(from, line) {
					files[path] += "\t" + answer + "\n"
				}
			}
		}
	}
	return files
}

func read(from Notation, text string) ([]*Reading, error) {
	return Read(&syntax.Source{Name: "text", Text: text}, Options{From: from})
}

func TestReadings(t *testing.T) {
	files := eachText(t, func(from Notation, text string) (answers []string) {
		readings, err := read(from, text)
		if placed, ok := errors.AsType[*syntax.Error](err); ok {
			return []string{fmt.Sprintf("error at «%s»: %v", placed.Span.Written(), placed.Err)}
		}
		for k, reading := range readings {
			if _, err := parseNative(&syntax.Source{Text: reading.Text}); err != nil {
				t.Errorf("%s is read as no formula: %v", text, err)
			}
			shown := reading.Shown()
			if from == "" {
				shown = strings.TrimSpace(string(reading.From) + ": " + shown)
			}
			if k == 0 || !reading.Rare {
				answers = append(answers, shown)
			}
		}
		return answers
	})
	for path, got := range files {
		want, _ := os.ReadFile(path)
		if *update {
			if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
				t.Fatal(err)
			}
		} else if diff := cmp.Diff(string(want), got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", path, diff)
		}
	}
}

func TestEveryConventionParses(t *testing.T) {
	for name, rules := range conventions() {
		for _, rule := range rules {
			if _, meaning := rule.trees(); meaning == nil {
				t.Errorf("%s has no meaning", name)
			}
		}
	}
}
