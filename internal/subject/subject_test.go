package subject

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

func TestRead(t *testing.T) {
	path := filepath.Join(t.TempDir(), "mine.fc")
	for data, want := range map[string]string{
		"\xff\xfea\x00\r\x00\n\x00": "a\n",
		"caf\xe9":                   "mine.fc:1: this is neither UTF-8 nor UTF-16",
		strings.Repeat(" ", 3<<20):  "mine.fc is past the size limit",
	} {
		if err := os.WriteFile(path, []byte(data), 0o600); err != nil {
			t.Fatal(err)
		}
		if text, err := Read(path); text != want && !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%.20q is read as %.20q, %v; want %q", data, text, err, want)
		}
	}
	for _, path := range []string{path + ".missing", filepath.Dir(path)} {
		if _, err := Read(path); err == nil || !strings.Contains(err.Error(), path) {
			t.Errorf("%s gives the error %v", path, err)
		}
	}
}

func TestAFileSeesThePapersFunctionsAlone(t *testing.T) {
	library, err := File("mine.fc", "def f = chain(2, 1, [], [0])\nfunction lattice(x)\n  form = x")
	if err != nil {
		t.Fatal(err)
	}
	if own, err := library.Function("lattice"); err != nil || own.Source.Name != "mine.fc" {
		t.Errorf("the file's own function does not come first: %v", err)
	}
	if _, err := File("mine.fc", "def f = eps(0)"); err == nil || !strings.HasPrefix(err.Error(), "mine.fc:1:9: unknown function eps") {
		t.Errorf("a definition of the paper gives the error %v", err)
	}
}

func TestOnlyAnEquationLeavesNamesOpen(t *testing.T) {
	library, err := Equation(Input{Equation: "x = y", Given: []string{"x > 0"}})
	if err != nil {
		t.Fatal(err)
	}
	if got := syntax.FormatDomain(library.Statements[0].Claims[0].Domain); got != "x > 0; y complex" {
		t.Errorf("the domain is %s", got)
	}
	_, inGiven := Equation(Input{Equation: "x = y", Given: []string{"x > 0", "y >"}})
	_, inFile := File("mine.fc", "claim x = 1")
	_, inExpression := Expression(library, "point", "2*x")
	for want, err := range map[string]error{"given #2:1:4:": inGiven, "mine.fc:1:7: unknown name x": inFile, "point:1:3: unknown name x": inExpression} {
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("the error is %v, want %s", err, want)
		}
	}
}

func TestTheShortcutsAreThePapersValues(t *testing.T) {
	shortcuts, err := loadShortcuts()
	if err != nil {
		t.Fatal(err)
	}
	paper, err := Paper()
	if err != nil {
		t.Fatal(err)
	}
	for _, def := range shortcuts.Files[0].Defs {
		function, err := paper.Function(def.Name)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := (syntax.Printer{}).Def(def), (syntax.Printer{}).Def(function.Def); got != want {
			t.Errorf("the shortcut is %s, and the paper has %s", got, want)
		}
	}
}
