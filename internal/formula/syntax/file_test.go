package syntax

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const everyClause = `section 3 "A  title
  over two lines"
use section1, section2
notation qt "\tilde q"
def s(q) as "s_{#1}" = q
  + 1
domain sizes
  given n in 2..8 beyond 9..10
equation 30a label ME-IsCh “Steps”
  def zeta inline = b/a
  typo "t"
  prefer b < a
  over sizes
  from 27,
    28b
  remark "r"
  claim "Chain" a = b < c
  case "Even"
  where even(n)
  only a < 1 "why"
  claim a == 1
given x real
claim x = x
where x > 0
claim x != 0
given y complex
claim y = y
function f(x) "F"
  given x > 0
  value 2*x
  form 30a = x + x
  pitfall "halved" = x
`

func claimsOf(file *File) []string {
	var lines []string
	for _, statement := range file.Statements {
		for _, claim := range statement.Claims {
			lines = append(lines, fmt.Sprintf("%s: %s | %s", claim.ID, Printer{}.Claim(claim), FormatDomain(claim.Domain)))
		}
	}
	return lines
}

func TestEveryClauseOfAFile(t *testing.T) {
	file, err := ParseFile(&Source{"in", everyClause})
	if err != nil {
		t.Fatal(err)
	}
	display, f := file.Statements[0], file.Functions[0]
	got := append(claimsOf(file),
		file.Title, file.Uses[1].Name, file.Notations[0].Symbol, Printer{}.Def(file.Defs[0]), file.Domains[0].Clauses[0].String(),
		display.Label, display.Title, display.From[1].Name, display.Defs[0].Name, display.Claims[2].Only.String(),
		Format(f.Def.Body), f.Forms[0].Label, f.Pitfalls[0].Label,
		fmt.Sprint(display.Defs[0].Inline), display.Typos[0], display.Claims[2].Prefer.String())
	want := []string{
		"30a.1: a = b | over sizes", "30a.2: b < c | over sizes", "30a.3: a = 1 | over sizes; even(n)",
		"1: x = x | x real", "2: x != 0 | x real; x > 0", "3: y = y | y complex",
		"A title over two lines", "section2", `\tilde q`, "s(q) = q + 1", "n in 2..8 beyond 9..10",
		"ME-IsCh", "Steps", "28b", "zeta", "a < 1",
		"2*x", "30a", "halved",
		"true", "t", "b < a",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestAStatementMayStandAtTheMargin(t *testing.T) {
	file, err := ParseFile(&Source{"in", "equation a\ngiven x real\nclaim x = x\ndef f = 1"})
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff([]string{"a: x = x | x real"}, claimsOf(file)); diff != "" || file.Defs[0].Owner != nil {
		t.Error(diff, file.Defs[0].Owner)
	}
}

var givens = map[string]string{
	"x, y real, z complex":             "x real; y real; z complex",
	"x in (0, 1], y in [a, b)":         "x > 0, x <= 1; y >= a, y < b",
	"x in (-inf, 0), y in (0, np.inf)": "x < 0; y > 0",
	"k in (1..3), s in {0, 1}":         "k in 1..3; s in {0, 1}",
	"k in [1, 2, 3]":                   "k in {1, 2, 3}",
	"r[1..D], u[D] complex":            "r[1..D] complex; u[D] complex",
	"qs subset NS, D = 1..size":        "qs subset NS; D = 1..size",
	"0 < x < 1, y > 0 and y < x":       "0 < x < 1; y > 0 and y < x",
}

func TestGivens(t *testing.T) {
	for text, want := range givens {
		if file, err := ParseEquation(&Source{"in", "1 == 1"}, []*Source{{"given", text}}); err != nil {
			t.Error(err)
		} else if got := FormatDomain(file.Statements[0].Claims[0].Domain); got != want {
			t.Errorf("%s is read as %s, want %s", text, got, want)
		}
	}
}

var fileFaults = map[string]string{
	"clam x = 1":                 `1:1: a line starts with a keyword such as def, given or claim, or goes on with an operator; found "clam"; did you mean claim?`,
	"def f = 1\n  x":             "2:3: a line starts with a keyword",
	"def f = (1 +\nclaim f = 1":  "1:13: expected a number",
	"claim x":                    `expected "=" and a right side`,
	"def f(x, x) = 1":            "two arguments named x",
	"given x\nclaim x = x":       "say what x ranges over",
	"given n natural":            "say what n ranges over",
	"given x in [0, 1]":          "write 0 <= x <= 1 or x in {0, 1}",
	"claim 1 = 1\n  where x > 0": "2:9: no claim follows this",
	`remark "r"`:                 `"remark" belongs in a block`,
	"equation\n  claim 1 = 1":    "expected an id",
	"equation 1\n  case \"c\"":   "this case has no claim",
	"equation 1\n  given x real\n  claim x = x\n  where x > 0": "would change the domain of the claim above it",
	"equation 1\n  only p\n  only q":                           "a case takes one only",
	"function f(x)\n  given x complex":                         "needs a formula",
}

func TestFaultsOfFiles(t *testing.T) {
	for text, want := range fileFaults {
		_, err := ParseFile(&Source{"in", text})
		wantError(t, text, err, want)
	}
}

func TestALineThatStartsWithABracketIsNoCall(t *testing.T) {
	for _, next := range []string{"(x)", "[1]"} {
		if _, err := ParseFile(&Source{"in", "def f = g\n  " + next}); err == nil || !strings.HasPrefix(err.Error(), "in:2:3:") {
			t.Errorf("%s gives %v", next, err)
		}
	}
}
